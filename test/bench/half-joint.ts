// How many of a seeded sample of dapped ends can be built, and why the rest cannot: npx tsx test/bench/half-joint.ts
import fc from "fast-check";
import { anyEnd, design, errorsOf } from "../geometry/systems/half-joint/ends.ts";

const ends = fc.sample(anyEnd, { seed: 7, numRuns: 1000 });
const failures = new Map<string, number>();
let built = 0;
let withClash = 0;
const start = performance.now();
for (const end of ends) {
  const result = design(end);
  const [first] = errorsOf(result);
  if (first) failures.set(first, (failures.get(first) ?? 0) + 1);
  else built++;
  if (!first && result.cage?.clashes.length !== 0) withClash++;
}
const each = (performance.now() - start) / ends.length;
console.log(`${built} of ${ends.length} ends pass, ${withClash} of them with a clash; ${each.toFixed(0)} ms each`);
console.table(Object.fromEntries(failures));

const LEAST_BUILT = 0.9;
process.exitCode = Number(withClash > 0 || built < LEAST_BUILT * ends.length);
