import { Solver } from "../../geometry/solve/solver.ts";
import { isBuildable, passesCalculation, sweptJoints } from "../geometry/solve/sweep.ts";
import { errorsOf } from "../geometry/test-joints.ts";

// Prints how many seeded joints can be built, and what stops the rest. `--list` names those joints.
const count = Number(process.argv[2]) || 2000;
const groups = [true, false].map((roomy) => ({
  roomy,
  joints: 0,
  calculated: 0,
  built: 0,
  causes: new Map<string, number>(),
}));
for (const { joint, roomy, description } of sweptJoints(count, 1)) {
  const solutions = new Solver().solve(joint);
  const group = groups.find((candidate) => candidate.roomy === roomy)!;
  group.joints++;
  if (!passesCalculation(solutions)) continue;
  group.calculated++;
  if (isBuildable(solutions)) {
    group.built++;
    continue;
  }
  const errors = solutions.flatMap(errorsOf);
  group.causes.set(errors[0]!.code, (group.causes.get(errors[0]!.code) ?? 0) + 1);
  if (process.argv.includes("--list")) {
    const failed = solutions.flatMap((solution, i) => (errorsOf(solution).length > 0 ? [i + 1] : []));
    console.log(
      `${roomy ? "roomy" : "small"} ${description}\n    end ${failed}: ${errors.map(({ message }) => message).join(" ")}`,
    );
  }
}
for (const { roomy, joints, calculated, built, causes } of groups) {
  const rate = ((100 * built) / calculated).toFixed(1);
  console.log(
    `${roomy ? "Example sections and larger" : "Smaller sections"}: ${joints} joints, ${calculated} pass the calculation, ${built} buildable (${rate} %)`,
  );
  for (const [code, times] of [...causes].sort((a, b) => b[1] - a[1])) console.log(`  ${times} × ${code}`);
}

/** Of the joints in the examples' sections and larger that pass the calculation. */
const LEAST_BUILT = 0.98;
process.exitCode = Number(groups[0]!.built < LEAST_BUILT * groups[0]!.calculated);
