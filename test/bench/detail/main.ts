// npm run bench -- [CASE...] [--runs 3] [--command dist/plugin/cli/main.js] [--before MAIN_OF_AN_EARLIER_RELEASE]
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { GridOptions } from "../../../samples/grid-frame.ts";
import {
  type Bench,
  compare,
  detail,
  gridJob,
  modelJobs,
  officeJobs,
  realJob,
  sampleJob,
  weigh,
  withWholeBeams,
} from "./cases.ts";
import { printTables, type Results } from "./tables.ts";

type Case = (bench: Bench, results: Results) => void;

const LARGEST = 50_000;

function onGrid(name: string, grid: GridOptions): [string, Case] {
  return [name, (bench, { comparisons }) => comparisons.set(name, compare(bench, gridJob(bench, grid)))];
}

const NO_MODELS = "Left out, since SADDLEBAR_MODELS is not set.";

function onModels(bench: Bench, { comparisons }: Results): void {
  const jobs = modelJobs();
  if (jobs.length === 0) console.error(NO_MODELS);
  for (const [name, job] of jobs) comparisons.set(name, compare(bench, job));
}

function wholeBuilding(bench: Bench, { comparisons }: Results): void {
  const job = realJob();
  if (job) comparisons.set("10-storey-whole", compare(bench, withWholeBeams(job)));
  else console.error(NO_MODELS);
}

function sample(bench: Bench, { comparisons }: Results): void {
  comparisons.set("sample", compare(bench, sampleJob(), []));
  const command = values.before;
  if (command) comparisons.set("sample-before", compare({ ...bench, command }, { ...sampleJob(), mayFail: true }, []));
}

/** The models whose joints differ most, each followed by the earlier release if one is given. */
function sideBySide(bench: Bench, { comparisons }: Results): void {
  const failing = modelJobs().filter(([name]) => /^(bonsai-revit-house|revit-tower-walls)/.test(name));
  if (failing.length === 0) console.error(NO_MODELS);
  for (const [name, job] of [...officeJobs(), ...failing]) {
    comparisons.set(name, compare(bench, job));
    if (values.before) comparisons.set(`${name}, before`, compare({ ...bench, command: values.before }, job));
  }
}

function wholeGrid(ends: number): [string, Case] {
  const name = `whole-${ends}`;
  return [
    name,
    (bench, { comparisons }) => comparisons.set(name, compare(bench, withWholeBeams(gridJob(bench, { ends })))),
  ];
}

function sizes(bench: Bench, { weights }: Results): void {
  const job = realJob();
  if (job) weights.set("10-storey (IFC2X3)", weigh(bench, job));
  for (const schema of ["IFC4", "IFC2X3"] as const) {
    weights.set(schema, weigh(bench, gridJob(bench, { ends: 10_000 }, schema)));
  }
}

function allFormats(bench: Bench, { others }: Results): void {
  others.set("Every format", detail(bench, gridJob(bench, { ends: LARGEST }), []));
}

function rerun(bench: Bench, { others }: Results): void {
  const job = gridJob(bench, { ends: LARGEST });
  const options = ["--formats", "ifc,csv"];
  const first = detail(bench, job, options);
  const second = detail(bench, { ...job, model: first.ifc }, options, "again");
  const [before, after] = [first, second].map(({ ifc }) => createHash("sha256").update(readFileSync(ifc)).digest());
  if (!before!.equals(after!)) throw new Error("The run on our own output gave other bytes");
  others.set("`ifc,csv` on its own output", second);
}

const CASES = new Map<string, Case>([
  ["models", onModels],
  ["10-storey-whole", wholeBuilding],
  ["sample", sample],
  ["side-by-side", sideBySide],
  ...[1000, 10_000, LARGEST].map((ends) => onGrid(String(ends), { ends })),
  ...[1000, 10_000].map(wholeGrid),
  onGrid("own-loads", { ends: 1000, ownLoads: true }),
  ["sizes", sizes],
  ["all-formats", allFormats],
  ["rerun", rerun],
]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    before: { type: "string" },
    runs: { type: "string", default: "3" },
    command: { type: "string", default: "dist/plugin/cli/main.js" },
  },
});
const runs = Number(values.runs);
if (!Number.isInteger(runs) || runs < 1 || positionals.some((name) => !CASES.has(name))) {
  console.error(`Give --runs a whole number from 1, and choose cases from: ${[...CASES.keys()].join(", ")}.`);
  process.exit(2);
}

const bench = { command: values.command, runs, folder: mkdtempSync(join(tmpdir(), "saddlebar-bench-")) };
const results: Results = { comparisons: new Map(), weights: new Map(), others: new Map() };
// Ctrl-C then ends only the child. That is a fault here, after which the folder is removed.
process.on("SIGINT", () => undefined);
try {
  for (const [name, run] of CASES) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    console.error(`Running ${name}`);
    run(bench, results);
  }
} finally {
  rmSync(bench.folder, { recursive: true, force: true });
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const clocks = `Times are wall time, with processor time in brackets. Runs of each comparison: ${runs}.`;
  console.log(`${machine}, Node ${process.versions.node} on ${process.platform}. ${clocks}\n\n${printTables(results)}`);
}
