import fc from "fast-check";
import { expect, test } from "vitest";
import { continuousShares, simpleShares } from "../../../calc/actions/shares.ts";

test("two equal spans give the reactions of the textbook", () => {
  // A load at the middle of one span: 13/32, 22/32 and −3/32.
  for (const [i, share] of continuousShares([0, 6000, 12_000], 3000).entries())
    expect(share).toBeCloseTo([13, 22, -3][i]! / 32, 9);
});

test("an overhang lifts the support behind it", () => {
  expect(simpleShares([0, 4000], 5000)).toEqual([-0.25, 1.25]);
});

test("a continuous beam is in equilibrium, and deflects to a straight line through its supports", () => {
  const spans = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 2, maxLength: 5 });
  const property = fc.property(spans, fc.integer({ min: -20, max: 120 }), (lengths, percent) => {
    const supports = [0, ...lengths.map((_, i) => lengths.slice(0, i + 1).reduce((a, b) => a + b))];
    const x = (supports.at(-1)! * percent) / 100;
    const forces = [...continuousShares(supports, x).map((R, i) => ({ R, at: supports[i]! })), { R: -1, at: x }];
    const sum = (of) => forces.reduce((total, force) => total + of(force), 0);
    expect(sum(({ R }) => R)).toBeCloseTo(0, 9);
    expect(sum(({ R, at }) => R * at)).toBeCloseTo(0, 9);
    // Macaulay's method, but for a rigid movement.
    const w = supports.map((place) => sum(({ R, at }) => (R * Math.max(0, place - at) ** 3) / 6));
    for (const [i, place] of supports.entries())
      expect(w[i]).toBeCloseTo(w[0]! + ((w.at(-1)! - w[0]!) * place) / supports.at(-1)!, 6);
  });
  fc.assert(property, { seed: 1990, numRuns: 200 });
});
