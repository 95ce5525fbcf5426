import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { OutputFile } from "../export/output-file.ts";
import type { Detailing } from "../model/detailing.ts";

/** A copy of a larger result would cost more memory than its time is worth. */
const MOST_ENDS = 5000;

/** Under a cap on addresses (ulimit -v), to start a thread may end the whole process. */
function isCapped(): boolean {
  const limits = "/proc/self/limits";
  return existsSync(limits) && /^Max address space +\d/m.test(readFileSync(limits, "utf8"));
}

/** The built worker, where there is a core for it. */
export function workerScript(): URL | undefined {
  const script = new URL("./worker.js", import.meta.url);
  return availableParallelism() > 1 && existsSync(script) && !isCapped() ? script : undefined;
}

/**
 * Writes the calculations, which take as long as all the other files together. It only saves time: whatever it does not
 * deliver, for any reason, the main thread does, and reports the faults of.
 */
export class SecondThread {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #ended: Promise<unknown>;

  constructor(script: URL) {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    this.#worker = new Worker(script, { workerData: port2, transferList: [port2], stdout: true, stderr: true });
    this.#worker.on("error", () => undefined);
    this.#ended = new Promise((resolve) => this.#worker.once("exit", resolve));
  }

  /** Nothing comes of it where they are to be written here. */
  async calculations(detailing: Detailing): Promise<OutputFile[] | undefined> {
    if (detailing.ends.length > MOST_ENDS) return undefined;
    try {
      this.#port.postMessage(detailing);
    } catch {
      return undefined;
    }
    await this.#ended;
    return receiveMessageOnPort(this.#port)?.message;
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
