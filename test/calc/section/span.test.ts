import fc from "fast-check";
import { expect, test } from "vitest";
import { CONCRETE_CLASSES } from "../../../calc/ec2/concrete.ts";
import { equilibriumOf } from "../../../calc/section/equilibrium.ts";
import { type CrossSection, forcesOf } from "../../../calc/section/forces.ts";
import { rectangularBlock } from "../../../calc/section/laws.ts";
import { resistanceForAxis } from "../../../calc/section/ultimate.ts";
import { deepestAxis, resistance } from "../../../calc/span/bending.ts";
import { centroidOf, cracked, E_S, evenBand } from "../../../calc/span/section.ts";
import { concreteModulus, steelStress } from "../../../calc/span/service.ts";
import { B500, grade, type Slab, solved, stack } from "./sections.ts";

/** The hand formulas find their neutral axis to a billionth of the height. */
const ROUNDING = 1e-6;
const SAGGING = { N: 0, angle: 0 };

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const SIZES = fc
  .record({
    b: whole(200, 500),
    h: whole(400, 900),
    outstand: whole(100, 250),
    flangePercent: whole(20, 75),
    permille: whole(3, 35),
    topPercent: whole(10, 60),
    upperPercent: fc.constantFrom(0, 30),
    name: fc.noBias(fc.constantFrom(...CONCRETE_CLASSES.slice(2).map(({ name }) => name))),
  })
  .map(({ flangePercent, ...sizes }) => ({ ...sizes, flange: Math.round((sizes.h * flangePercent) / 100) }));
type Sizes = typeof SIZES extends fc.Arbitrary<infer T> ? T : never;

const SHAPES: Record<string, (sizes: Sizes) => Slab[]> = {
  rectangle: ({ b, h }) => [[-b / 2, b / 2, 0, h]],
  T: ({ b, h, outstand, flange }) => [
    [-b / 2 - outstand, b / 2 + outstand, 0, flange],
    [-b / 2, b / 2, flange, h],
  ],
  L: ({ b, h, outstand, flange }) => [
    [-b / 2, b / 2, 0, h - flange],
    [-b / 2, b / 2 + outstand, h - flange, h],
  ],
  "inverted T": ({ b, h, outstand, flange }) => [
    [-b / 2, b / 2, 0, h - flange],
    [-b / 2 - outstand, b / 2 + outstand, h - flange, h],
  ],
};

/** One beam as the span sees it and as the solver does. Its bars lie in the web, in pairs. */
function beamOf(slabs: Slab[], sizes: Sizes, hasTopSteel: boolean) {
  const { b, h, permille, topPercent, upperPercent, name } = sizes;
  const A_s = (b * h * permille) / 1000;
  const bottom = [
    { A_s: A_s * (1 - upperPercent / 100), d: h - 50 },
    { A_s: (A_s * upperPercent) / 100, d: h - 100 },
  ].filter((layer) => layer.A_s > 0);
  const layers = hasTopSteel ? [...bottom, { A_s: (A_s * topPercent) / 100, d: 50 }] : bottom;
  const bars = layers.flatMap(({ A_s, d }) =>
    [-1, 1].map((i) => ({ y: i * (b / 2 - 50), z: -d, A: A_s / 2, law: B500 })),
  );
  // A span counts only the concrete that is symmetric about its web.
  const bands = slabs.map(([left, right, from, to]) => evenBand(2 * Math.min(-left, right), from, to));
  const strengths = { ...grade(name), f_yd: 500 / 1.15 };
  const law = rectangularBlock({ ...strengths, narrows: false });
  const section: CrossSection = { outline: stack(...slabs), law, bars, displaced: "deducted" };
  return { sizes, hasTopSteel, bands, layers, d: centroidOf(bottom), strengths, section };
}
type Beam = ReturnType<typeof beamOf>;

/** With the 10 % of EC2 3.1.7(3) taken off where the solver asks for it. */
function ultimateOf({ section, strengths }: Beam) {
  const full = resistanceForAxis(section, SAGGING);
  if (!("refused" in full) || full.refused !== "block-narrows") return { ...solved(full), narrows: false };
  const law = rectangularBlock({ ...strengths, narrows: true });
  return { ...solved(resistanceForAxis({ ...section, law }, SAGGING)), narrows: true };
}

/** The stress at the centroid of the bottom bars, by hand and by the solver. */
function serviceStresses({ bands, layers, d, strengths, section }: Beam, displaced: CrossSection["displaced"]) {
  const E = concreteModulus({ f_ck: strengths.concrete.f_ck }) / 3;
  const M_qp = 0.5 * resistance(bands, layers, strengths).M_Rd;
  const { x, I } = cracked(bands, layers, E_S / E);
  const bars = section.bars.map((bar) => ({ ...bar, law: { kind: "elastic", E: E_S, tension: true } as const }));
  const law = { kind: "elastic", E, tension: false } as const;
  const { plane, centroid } = solved(equilibriumOf({ ...section, law, bars, displaced }, { N: 0, M_y: M_qp, M_z: 0 }));
  const solver = -E_S * (plane.epsilon_0 + plane.kappa_y * (-d - centroid[1]) - plane.kappa_z * centroid[0]);
  return { x, hand: steelStress({ alpha_e: E_S / E, M_qp, d, x, I_cr: I }), solver };
}

const BEAMS = Object.entries(SHAPES).flatMap(([shape, slabsOf], seed) =>
  fc.sample(SIZES, { seed, numRuns: 150 }).map((sizes, i) => {
    const beam = beamOf(slabsOf(sizes), sizes, i % 2 === 0);
    const service = serviceStresses(beam, "deducted");
    const hand = resistance(beam.bands, beam.layers, beam.strengths);
    const isLopsided = shape === "L" && service.x > sizes.h - sizes.flange;
    return { ...beam, shape, hand, solver: ultimateOf(beam), service, isLopsided };
  }),
);
type Compared = (typeof BEAMS)[number];

/** Holds one figure to at most another in every beam, and names the worst beam. */
function expectAtMost(beams: Compared[], figuresOf: (beam: Compared) => [number, number]) {
  expect(beams.length).toBeGreaterThan(0);
  const rows = beams.map((beam) => ({ beam, figures: figuresOf(beam) }));
  const ratioOf = ({ figures }: (typeof rows)[number]) => figures[0] / figures[1];
  const over = rows.filter((row) => !(ratioOf(row) <= 1 + ROUNDING)).sort((a, b) => ratioOf(b) - ratioOf(a));
  const worst = over[0] && [over[0].beam.shape, over[0].beam.sizes, over[0].beam.hasTopSteel, over[0].figures];
  expect(over.length, `Of ${beams.length} beams, the worst is ${JSON.stringify(worst)}`).toBe(0);
}

/** A bar at the block's edge balances both just inside the block and just outside, so there are two answers. */
function straddlesBar({ hand, solver, strengths, hasTopSteel }: Compared): boolean {
  const { lambda, epsilon_cu } = rectangularBlock({ ...strengths, narrows: false });
  const [byHand, bySolver] = [hand.x, epsilon_cu / solver.plane.kappa_y].map((x) => lambda * x > 50);
  return hasTopSteel && byHand !== bySolver;
}

test("the span's M_Rd is never above the solver's, and is the same until x/d caps it", () => {
  const even = BEAMS.filter((beam) => !beam.solver.narrows && !straddlesBar(beam));
  expectAtMost(even, ({ hand, solver }) => [hand.M_Rd, solver.M_Rd]);
  const uncapped = even.filter(({ hand, strengths }) => hand.x < 0.999 * deepestAxis(strengths) * hand.d);
  expectAtMost(uncapped, ({ hand, solver }) => [solver.M_Rd, hand.M_Rd]);
});

test("the span's state is in equilibrium by the solver where the block ends at the top bars", () => {
  for (const { section, hand, solver, strengths } of BEAMS.filter(straddlesBar)) {
    const kappa_y = strengths.concrete.epsilon_cu3 / hand.x;
    const epsilon_0 = kappa_y * (hand.x + solver.centroid[1]);
    const { N, M_y } = solved(forcesOf(section, { epsilon_0, kappa_y, kappa_z: 0 }));
    expect(Math.abs(N / hand.F_c)).toBeLessThan(ROUNDING);
    expect(Math.abs(M_y / hand.M_Rd - 1)).toBeLessThan(ROUNDING);
  }
});

test("the span's M_Rd is never above the solver's where the block ends at the top bars", () => {
  expectAtMost(BEAMS.filter(straddlesBar), ({ hand, solver }) => [hand.M_Rd, solver.M_Rd]);
});

test("the span's M_Rd is never above the solver's where the block reaches down into a ledge", () => {
  const narrowing = BEAMS.filter(({ solver }) => solver.narrows);
  expectAtMost(narrowing, ({ hand, solver }) => [hand.M_Rd, solver.M_Rd]);
});

test("the span's service stress is the solver's, if neither deducts the concrete that bars displace", () => {
  for (const beam of BEAMS.filter(({ isLopsided }) => !isLopsided)) {
    const { hand, solver } = serviceStresses(beam, "ignored");
    expect(Math.abs(hand / solver - 1)).toBeLessThan(ROUNDING);
  }
});

// The hand formulas take the usual cracked section: α_e for every bar, and a level neutral axis.
test("the span's service stress is within 1 % of the solver's where top bars displace concrete", () => {
  const beams = BEAMS.filter(({ hasTopSteel, isLopsided }) => hasTopSteel && !isLopsided);
  expectAtMost(beams, ({ service }) => [service.solver, 1.01 * service.hand]);
});

test("the span's service stress is within 2 % of the solver's where the one ledge of an L is compressed", () => {
  const beams = BEAMS.filter(({ isLopsided }) => isLopsided);
  expectAtMost(beams, ({ service }) => [service.solver, 1.02 * service.hand]);
});
