import { setFlagsFromString } from "node:v8";

const LESS_INLINING = [
  "--max-inlined-bytecode-size=100",
  "--max-inlined-bytecode-size-cumulative=200",
  "--max-inlined-bytecode-size-absolute=400",
  "--no-turbo-inline-array-builtins",
  "--no-turbo-loop-peeling",
];

/** In a run of a few seconds, Node 20's optimising compiler takes as much processor time as the work itself. */
export function spareTheCompiler(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(LESS_INLINING.join(" "));
}
