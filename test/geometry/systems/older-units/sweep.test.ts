import { expect, test } from "vitest";
import { ANNEX_NAMES, annex } from "../../../../calc/ec2/annex.ts";
import { Solver } from "../../../../geometry/solve/solver.ts";
import { allBars, deepestOverlap } from "../../measure.ts";
import { seeded } from "../../solve/sweep.ts";
import { columnJoint, errorsOf, type TestBeam } from "../../test-joints.ts";

/** The checks that depend on load, section and concrete alone. Any other failure counts against the layout. */
const CALCULATION =
  /^(shear-compression|rear-bearing|least-depth|front-(bars|thread)|column-unit-capacity|(lower|upper)-(threaded-bar|anchor-.*))$/;

const UNITS = [
  { unit: "BCC800", capacity: 800, height: 800 },
  { unit: "BSF200/50", capacity: 700, height: 700 },
];

/** One or two beams from 300 wide and the least depth up, at 30 to 100 % of capacity, in a column of 500 to 800. */
function sweptJoint(random: () => number) {
  const between = (low: number, high: number, step = 1) =>
    low + step * Math.floor(random() * ((high - low) / step + 1));
  const pick = <T>(items: readonly T[]) => items[between(0, items.length - 1)]!;
  const rules = { annex: annex(pick(ANNEX_NAMES)) };
  const beams = pick([[0], [0], [0, 2], [0, 1]]).map((face): TestBeam => {
    const { unit, capacity, height } = pick(UNITS);
    const size = [between(300, 600, 10), between(height, height + 500, 10)] as const;
    return {
      unit,
      face,
      size,
      rules,
      kN: between(0.3 * capacity, capacity),
      concrete: pick(["C35/45", "C45/55", "C55/67"]),
    };
  });
  const size = Math.max(between(500, 800, 50), ...beams.map((beam) => beam.size[0]));
  const description = `${rules.annex.name}, column ${size}: ${JSON.stringify(beams.map(({ rules: _, ...beam }) => beam))}`;
  return { joint: columnJoint({ size, concrete: "C55/67" }, beams), description };
}

test("of 120 seeded joints none passes with a clash, and 95 % of those that calculate can be built", () => {
  const random = seeded(1);
  const ends = { calculated: 0, built: 0 };
  for (let i = 0; i < 120; i++) {
    const { joint, description } = sweptJoint(random);
    for (const solution of new Solver().solve(joint)) {
      const errors = errorsOf(solution);
      if (errors.some(({ code }) => CALCULATION.test(code))) continue;
      ends.calculated++;
      if (errors.length > 0) continue;
      ends.built++;
      for (const cage of [solution.beamCage!, solution.hostCage!]) {
        expect(
          cage.clashes.filter(({ kind }) => kind !== "spacing"),
          description,
        ).toEqual([]);
        if (i % 12 === 0) expect(deepestOverlap(allBars(cage)), description).toBeLessThan(0.55);
      }
    }
  }
  expect(ends.calculated).toBeGreaterThan(130);
  expect(ends.built / ends.calculated).toBeGreaterThanOrEqual(0.95);
}, 120_000);
