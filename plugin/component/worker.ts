import type { Progress } from "../detail/inputs.ts";
import { InputError } from "../input-error.ts";
import type { Message, Request } from "./engine/protocol.ts";
import { Session } from "./engine/session.ts";

/** In ms. More messages than the page can show would only slow it. */
const PROGRESS_INTERVAL = 50;

// A bundler takes each of these for a file to carry along, so a host has nothing to copy.
const OWN_WASM = new URL("web-ifc/web-ifc.wasm", import.meta.url).href;
const OWN_FONTS = {
  normal: new URL("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf", import.meta.url).href,
  bold: new URL("dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf", import.meta.url).href,
};

function post(message: Message): void {
  self.postMessage(message);
}

function progressPoster(): (progress: Progress) => void {
  let last = 0;
  return (progress) => {
    const isEdge = progress.done === 0 || progress.done === progress.total;
    if (!isEdge && performance.now() - last < PROGRESS_INTERVAL) return;
    last = performance.now();
    post({ progress });
  };
}

const session = new Session();

self.addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    const request = { ...data, wasmPath: data.wasmPath ?? OWN_WASM, fonts: data.fonts ?? OWN_FONTS };
    post({ reply: await session.handle(request, progressPoster()) });
  } catch (fault) {
    const message = fault instanceof Error ? fault.message : String(fault);
    post({ fault: { message, isInput: fault instanceof InputError } });
  }
});
