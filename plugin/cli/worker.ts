// The command's second thread. It has one kind of task, which comes on the port that it is started with.
import { once } from "node:events";
import { type MessagePort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Finding } from "../../calc/finding.ts";
import { byBeam, type RemedyRequest } from "../../geometry/solve/solution.ts";
import type { Detailing } from "../model/detailing.ts";

export type Task = "remedies" | "calculations";

export type Question = readonly [index: number, request: RemedyRequest];
export type Answer = readonly [index: number, remedy: Finding | undefined];

/** The numbers of a list arrive boxed. Code that meets one such vector boxes all others, and slows down. */
function unboxed<Data>(data: Data): Data {
  const objects = new Set<unknown>([data]);
  for (const object of objects as Set<Record<string, unknown>>) {
    if (object instanceof Map) for (const entry of object) objects.add(entry);
    for (const key of Object.keys(object)) {
      const value = object[key];
      if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) continue;
      if (Array.isArray(value) && value.every((item) => typeof item === "number")) object[key] = copyOf(value);
      else objects.add(value);
    }
  }
  return data;
}

function copyOf(numbers: readonly number[]): number[] {
  const copy: number[] = [];
  for (const number of numbers) copy.push(number);
  return copy;
}

async function next<Message>(port: MessagePort): Promise<Message> {
  return unboxed((await once(port, "message"))[0]);
}

async function findRemedies(port: MessagePort): Promise<void> {
  const { Solver } = await import("../../geometry/solve/solver.ts");
  const solver = new Solver();
  const waiting: Question[] = [];
  for (;;) {
    for (let sent = receiveMessageOnPort(port); sent; sent = receiveMessageOnPort(port)) {
      waiting.push(unboxed(sent.message));
    }
    // The main thread begins with the smallest beams.
    const [index, request] = waiting.sort((a, b) => byBeam(a[1], b[1])).pop() ?? (await next<Question>(port));
    port.postMessage([index, solver.remedyFor(request)] satisfies Answer);
  }
}

async function writeCalculations(port: MessagePort): Promise<void> {
  // These load while the main thread reads the model.
  await import("../export/calculations/pdf.ts");
  const { filesOf } = await import("../export/export-files.ts");
  const { loadFont } = await import("./fonts.ts");
  const files = await filesOf(await next<Detailing>(port), { formats: ["calc"], loadFont });
  port.postMessage(files.map((file) => ({ ...file, chunks: [...file.chunks] })));
}

const { task, port }: { task: Task; port: MessagePort } = workerData;
await (task === "remedies" ? findRemedies(port) : writeCalculations(port));
