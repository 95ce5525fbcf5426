import { setFlagsFromString } from "node:v8";

const FOR_SHORT_RUNS = [
  // Less inlining, which is much of the optimiser's work.
  "--max-inlined-bytecode-size=100",
  "--max-inlined-bytecode-size-cumulative=200",
  "--max-inlined-bytecode-size-absolute=400",
  "--no-turbo-inline-array-builtins",
  "--no-turbo-loop-peeling",
  // The quick compiler takes over from the interpreter sooner.
  "--baseline-batch-compilation-threshold=512",
  "--interrupt-budget-for-feedback-allocation=200",
  // Only the hottest parts of web-ifc are optimised.
  "--wasm-tiering-budget=18000000",
];

/**
 * In a run of a few seconds, Node 20's optimising compiler takes as much processor time as the work itself. Other
 * versions have other flags, and are left as they are.
 */
export function spareTheCompiler(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString(FOR_SHORT_RUNS.join(" "));
}
