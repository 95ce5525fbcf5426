import { expect, test } from "vitest";
import { checksOf } from "../../../calc/sheet.ts";
import { findClashes } from "../../../geometry/clash/find-clashes.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { allBars, deepestOverlap } from "../measure.ts";
import { errorsOf } from "../test-joints.ts";
import { isBuildable, passesCalculation, sweptJoints } from "./sweep.ts";

test("of 400 seeded joints none passes with a clash, and 98 % of the roomy ones can be built", async () => {
  const roomy = { calculated: 0, built: 0 };
  for (const [index, swept] of sweptJoints(400, 1).entries()) {
    const solutions = new Solver().solve(swept.joint);
    const passed = solutions.filter((solution) => errorsOf(solution).length === 0);
    const checks = passed.flatMap((solution) => solution.calculations.flatMap(checksOf));
    expect(
      checks.filter(({ demand, capacity }) => demand > capacity * (1 + 1e-9)),
      swept.description,
    ).toEqual([]);
    for (const cage of new Set(passed.flatMap(({ beamCage, hostCage }) => [beamCage!, hostCage!]))) {
      expect(
        cage.clashes.filter(({ kind }) => kind !== "spacing"),
        swept.description,
      ).toEqual([]);
      if (index % 20 > 1) continue;
      // A sample is checked again with no overlap excused, and by brute force.
      const bare = cage.parts.map((part) => (part.kind === "bar" ? { ...part, joins: [] } : part));
      expect(findClashes({ parts: bare, concrete: cage.concrete }), swept.description).toEqual([]);
      expect(deepestOverlap(allBars(cage)), swept.description).toBeLessThan(0.55);
    }
    if (swept.roomy && passesCalculation(solutions)) {
      roomy.calculated++;
      roomy.built += Number(isBuildable(solutions));
    }
    // Lets the test runner's own messages through.
    if (index % 50 === 0) await new Promise((resume) => setTimeout(resume));
  }
  expect(roomy.calculated).toBeGreaterThan(180);
  expect(roomy.built / roomy.calculated).toBeGreaterThanOrEqual(0.98);
}, 900_000);
