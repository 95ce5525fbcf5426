import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { OutputFile } from "../export/output-file.ts";
import type { Detailing } from "../model/detailing.ts";
import type { Task } from "./worker.ts";

/** A copy of a larger result would cost more memory than its time is worth. */
const MOST_ENDS = 5000;

/** In MB. A search makes much that it soon drops, and with more room less of it is ever copied. */
const YOUNG_HEAP = 96;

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

/** It only saves time: whatever it does not deliver, for any reason, the main thread does, and reports the faults of. */
export class SecondThread {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly ended: Promise<undefined>;

  constructor(script: URL, task: Task) {
    const { port1, port2: port } = new MessageChannel();
    this.#port = port1;
    const options = { workerData: { task, port }, transferList: [port], stdout: true, stderr: true };
    this.#worker = new Worker(script, { ...options, resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP } });
    this.#worker.on("error", () => undefined);
    this.ended = new Promise((resolve) => this.#worker.once("exit", () => resolve(undefined)));
  }

  send(message: object): void {
    try {
      this.#port.postMessage(message);
    } catch {
      this.stop();
    }
  }

  /** Those that have come since it was last asked. */
  *answers<Answer>(): Generator<Answer> {
    for (let sent = receiveMessageOnPort(this.#port); sent; sent = receiveMessageOnPort(this.#port)) yield sent.message;
  }

  stop(): void {
    void this.#worker.terminate();
  }
}

/** Has the thread begin the calculations. Nothing comes of it where they are to be written here. */
export async function calculationsFrom(
  thread: SecondThread | undefined,
  detailing: Detailing,
): Promise<OutputFile[] | undefined> {
  if (!thread || detailing.ends.length > MOST_ENDS) return undefined;
  thread.send(detailing);
  await thread.ended;
  const [files] = thread.answers<OutputFile[]>();
  return files;
}
