import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Schema } from "../../../plugin/model/model.ts";
import { frameIfc, loadsCsv } from "../../../samples/frame-ifc.ts";
import { type GridOptions, gridFrame } from "../../../samples/grid-frame.ts";
import { type Measurement, measure, median } from "./measure.ts";

export interface Bench {
  /** The built command. */
  readonly command: string;
  /** For all that is written. */
  readonly folder: string;
  readonly runs: number;
}

export interface Job {
  readonly model: string;
  readonly loads: readonly string[];
  /** Else a run in which an end fails is refused, since it would have done less. */
  readonly mayFail?: boolean;
}

export interface Run extends Measurement {
  readonly ends: number;
  readonly bars: number;
  readonly ifc: string;
  readonly ifcBytes: number;
  readonly outputBytes: number;
}

export interface Comparison {
  readonly floor: Measurement;
  readonly detail: Run;
}

/** Bytes of IFC added for each bar. */
export interface Weight {
  readonly single: number;
  readonly grouped: number;
}

const FLOOR = fileURLToPath(new URL("floor.cjs", import.meta.url));
const REAL_MODEL = "revit-precast-10-storey.ifc";

export function realJob(): Job | undefined {
  const folder = process.env.SADDLEBAR_MODELS;
  if (!folder) return undefined;
  const model = join(folder, REAL_MODEL);
  if (!existsSync(model)) throw new Error(`SADDLEBAR_MODELS holds no ${REAL_MODEL}`);
  return { model, loads: ["--load", "150"] };
}

/** Every model of the folder, by its name. */
export function modelJobs(): [string, Job][] {
  const folder = process.env.SADDLEBAR_MODELS;
  const names = folder ? readdirSync(folder).filter((name) => name.endsWith(".ifc")) : [];
  return names.sort().map((name) => [name, { model: join(folder!, name), loads: ["--load", "150"], mayFail: true }]);
}

/** The office, which lies in the folder `buildings` beside that of the models. */
export function officeJobs(): [string, Job][] {
  const folder = join(process.env.SADDLEBAR_MODELS ?? "", "../buildings");
  const job = { model: join(folder, "office.ifc"), loads: ["--loads", join(folder, "office-loads.csv")] };
  return existsSync(job.model) ? [["office", withWholeBeams(job)]] : [];
}

export function sampleJob(): Job {
  const [model, table] = ["frame.ifc", "frame-loads.csv"].map((name) =>
    fileURLToPath(new URL(`../../../samples/${name}`, import.meta.url)),
  );
  return { model: model!, loads: ["--loads", table!] };
}

export function withWholeBeams(job: Job): Job {
  return { ...job, loads: [...job.loads, "--whole-beams"], mayFail: true };
}

export function gridJob({ folder }: Bench, grid: GridOptions, schema: Schema = "IFC4"): Job {
  const frame = gridFrame(grid);
  const [model, table] = [join(folder, "grid.ifc"), join(folder, "loads.csv")];
  writeFileSync(model, frameIfc(frame, { schema }));
  writeFileSync(table, loadsCsv(frame.loads));
  return { model, loads: ["--loads", table] };
}

function countIn(summary: string, pattern: RegExp): number {
  return Number(pattern.exec(summary)?.[1] ?? 0);
}

/** Each run writes into an empty folder. */
export function detail(bench: Bench, { model, loads, mayFail }: Job, options: readonly string[], name = "out"): Run {
  const out = join(bench.folder, name);
  rmSync(out, { recursive: true, force: true });
  const run = measure([bench.command, "detail", model, ...loads, ...options, "--out", out], mayFail);
  const files = readdirSync(out, { recursive: true, encoding: "utf8" }).map((file) => join(out, file));
  const ifc = files.find((file) => file.endsWith(".ifc"))!;
  return {
    ...run,
    ends: countIn(run.stdout, /(\d+) beam ends/),
    bars: countIn(run.stdout, /(\d+) bars of/),
    ifc,
    ifcBytes: statSync(ifc).size,
    outputBytes: files.reduce((sum, file) => sum + statSync(file).size, 0),
  };
}

/** The two take turns, so that a busy spell of the machine slows both. */
export function compare(bench: Bench, job: Job, options = ["--formats", "ifc,csv"]): Comparison {
  const pairs = Array.from({ length: bench.runs }, () => ({
    floor: measure([FLOOR, job.model]),
    detail: detail(bench, job, options),
  }));
  return { floor: median(pairs.map((pair) => pair.floor)), detail: median(pairs.map((pair) => pair.detail)) };
}

export function weigh(bench: Bench, job: Job): Weight {
  function perBar(...options: string[]): number {
    const { ifcBytes, bars } = detail(bench, job, ["--formats", "ifc", ...options]);
    return (ifcBytes - statSync(job.model).size) / bars;
  }
  return { single: perBar(), grouped: perBar("--group-bars") };
}
