import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { equilibriumOf } from "../../../calc/section/equilibrium.ts";
import { type CrossSection, type Forces, forcesOf, type StrainPlane } from "../../../calc/section/forces.ts";
import { type BarLaw, bilinear, parabolaRectangle, rectangularBlock } from "../../../calc/section/laws.ts";
import { axialLimits, resistanceForAxis, resistanceForMoment } from "../../../calc/section/ultimate.ts";
import { B500, grade, ring, type Slab, solved, stack } from "./sections.ts";

// The fibres, stresses and strain limits here are written out from EC2, and share no code with the solver.

type Fibre = readonly [y: number, z: number, A: number];
const range = (count: number) => Array.from({ length: count }, (_, i) => (i + 0.5) / count);
const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

function slabs(...parts: Slab[]) {
  const fibres = parts.flatMap(([left, right, from, to]) => {
    const [across, down] = [range((right - left) / 2.5), range((to - from) / 2.5)];
    return across.flatMap((s) => down.map((t): Fibre => [left + s * (right - left), -from - t * (to - from), 6.25]));
  });
  const [[left, right], [l, r, , h]] = [parts[0]!, parts.at(-1)!];
  const places = [left + 40, right - 40].map((y) => [y, -40]);
  return { outline: stack(...parts), fibres, places: [...places, [l + 40, 40 - h], [r - 40, 40 - h]] };
}

/** A regular polygon, cut into a fan of thin triangles and those into strips. */
function round() {
  const outline = ring(220, 24);
  const fibres = outline.flatMap(([y_1, z_1], i) => {
    const [y_2, z_2] = outline[(i + 1) % 24]!;
    const A = Math.abs(y_1 * z_2 - y_2 * z_1) / (8 * 60);
    return range(8).flatMap((s) =>
      range(60).map((t): Fibre => [t * (y_1 + s * (y_2 - y_1)), t * (z_1 + s * (z_2 - z_1)), t * A]),
    );
  });
  return { outline, fibres, places: ring(170, 4, -Math.PI / 4) };
}

const SHAPES = {
  rectangle: slabs([-150, 150, 0, 500]),
  L: slabs([0, 250, 0, 350], [0, 450, 350, 550]),
  "inverted T": slabs([-125, 125, 0, 300], [-275, 275, 300, 500]),
  I: slabs([-200, 200, 0, 120], [-50, 50, 120, 550], [-150, 150, 550, 700]),
  round: round(),
};

const parabola = (f_cd: number, epsilon_c: number, n: number) => (e: number) =>
  f_cd * (1 - (1 - clamp(e / epsilon_c, 0, 1)) ** n);

/** The solver's law, the same by hand, and ε_c and ε_cu in ‰. */
const CONCRETES = {
  "parabola C30": [parabolaRectangle(grade("C30/37")), parabola(20, 0.002, 2), 2, 3.5],
  "parabola C70": [parabolaRectangle(grade("C70/85")), parabola(70 / 1.5, 0.0024, 1.45), 2.4, 2.7],
  "parabola C90": [parabolaRectangle(grade("C90/105")), parabola(60, 0.0026, 1.4), 2.6, 2.6],
  "bilinear C60": [bilinear(grade("C60/75")), (e: number) => clamp((40 * e) / 0.0019, 0, 40), 1.9, 2.9],
  "block C60": [
    rectangularBlock({ ...grade("C60/75"), narrows: true }),
    (e: number) => (e > 0.225 * 0.0029 ? 0.9 * 0.95 * 40 : 0),
    1.9,
    2.9,
  ],
  cracked: [{ kind: "elastic", E: 12_000, tension: false }, (e: number) => Math.max(0, 12_000 * e), 0, 0],
  uncracked: [{ kind: "elastic", E: 33_000, tension: true }, (e: number) => 33_000 * e, 0, 0],
} as const;

function steel(E: number, f_d: number, prestrain: number, inclined?: { k: number; epsilon_uk: number }) {
  const epsilon_ud = inclined ? 0.9 * inclined.epsilon_uk : Number.POSITIVE_INFINITY;
  const law: BarLaw = { kind: "steel", E, f_d, inclined: inclined && { ...inclined, epsilon_ud } };
  const slope = inclined ? (inclined.k * f_d - f_d) / (inclined.epsilon_uk - f_d / E) : 0;
  const sigma = (e: number) => Math.sign(e) * Math.min(E * Math.abs(e), f_d + slope * (Math.abs(e) - f_d / E));
  return { law, prestrain, sigma, epsilon_ud };
}

const FLAT = { ...steel(200_000, 500 / 1.15, 0), law: B500, A: 490 };
const CLASS_A = { ...steel(200_000, 500 / 1.15, 0, { k: 1.05, epsilon_uk: 0.025 }), A: 200 };
const STRAND = { ...steel(195_000, 1426, 0.005), A: 200 };
const INCLINED_STRAND = { ...steel(195_000, 1426, 0.0055, { k: 1.13, epsilon_uk: 0.022 }), A: 100 };
const STEELS = [
  [FLAT, FLAT, FLAT, FLAT],
  [CLASS_A, CLASS_A, CLASS_A, FLAT],
  [FLAT, FLAT, STRAND, STRAND],
  [CLASS_A, FLAT, INCLINED_STRAND, INCLINED_STRAND],
];

const between = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((i) => low + ((high - low) * i) / 1e6);
const samples = (seed: number) =>
  fc.sample(fc.record({ share: between(-0.2, 0.85), angle: between(-3.14, 3.14) }), { seed, numRuns: 8 });

describe.each(Object.entries(SHAPES))("%s", (_, { outline, fibres, places }) => {
  const sum = (of: (fibre: Fibre) => number) => fibres.reduce((total, fibre) => total + of(fibre) * fibre[2], 0);
  const A_c = sum(() => 1);
  const [y_c, z_c] = [sum(([y]) => y) / A_c, sum(([, z]) => z) / A_c];
  const strain = (p: StrainPlane, y: number, z: number) => p.epsilon_0 + p.kappa_y * (z - z_c) + p.kappa_z * (y - y_c);

  test.each(Object.entries(CONCRETES))("%s", (name, [law, sigma_c, epsilon_c, epsilon_cu]) => {
    for (const [i, { share, angle }] of samples(fibres.length + 31 * name.length + epsilon_cu * 10).entries()) {
      const bars = STEELS[i % 4]!.map((bar, j) => ({ ...bar, y: places[j]![0]!, z: places[j]![1]! }));
      const section: CrossSection = { outline, law, bars, displaced: i < 4 ? "deducted" : "ignored" };

      /** The grid is coarse where a stress jumps, so the block has a wider margin. */
      function expectForces(plane: StrainPlane, expected: Forces) {
        let [N, M_y, M_z, gross] = [0, 0, 0, 0];
        function add(y: number, z: number, force: number) {
          N += force;
          M_y += force * (z - z_c);
          M_z += force * (y - y_c);
          gross += Math.abs(force);
        }
        for (const [y, z, A] of fibres) add(y, z, A * sigma_c(strain(plane, y, z)));
        for (const { y, z, A, sigma, prestrain } of bars) {
          const e = strain(plane, y, z);
          add(y, z, A * (sigma(e - prestrain) - (i < 4 ? sigma_c(e) : 0)));
        }
        const error = Math.hypot(N - expected.N, (M_y - expected.M_y) / 250, (M_z - expected.M_z) / 250);
        expect(error / gross).toBeLessThan(law.kind === "block" ? 0.005 : 0.001);
      }

      const any = { epsilon_0: share / 500, kappa_y: 8e-6 * Math.cos(angle), kappa_z: 8e-6 * Math.sin(angle) };
      expectForces(any, solved(forcesOf(section, any)));
      const towards = (N: number, M: number) => ({ N, M_y: M * Math.cos(angle), M_z: M * Math.sin(angle) });
      if (law.kind === "elastic") {
        const forces = towards(share * 1e6, 30e6);
        expectForces(solved(equilibriumOf(section, forces)).plane, forces);
        continue;
      }

      const { N_min, N_max } = solved(axialLimits(section));
      const N = share * (share < 0 ? -N_min : N_max);
      const held = solved(resistanceForAxis(section, { N, angle }));
      expectForces(held.plane, { ...held, N });
      expect(Math.atan2(held.plane.kappa_z, held.plane.kappa_y)).toBeCloseTo(angle, 9);
      const free = solved(resistanceForMoment(section, { N, angle }));
      expectForces(free.plane, towards(N, free.M_Rd));

      for (const { plane } of [held, free]) {
        const corners = outline.map(([y, z]) => 1000 * strain(plane, y, z));
        const [top, bottom] = [Math.max(...corners), Math.min(...corners)];
        const A = bars.map(({ y, z, prestrain, epsilon_ud }) => (prestrain - strain(plane, y, z)) / epsilon_ud);
        const C = (bottom + ((top - bottom) * epsilon_c) / epsilon_cu) / epsilon_c;
        expect(Math.max(...A, top / epsilon_cu, C)).toBeCloseTo(1, 8);
      }

      if (law.kind === "block") continue;
      for (const used of [0, 0.6, 0.995]) {
        const forces = towards(N, used * free.M_Rd);
        expectForces(solved(equilibriumOf(section, forces)).plane, forces);
      }
      expect(equilibriumOf(section, towards(N, 1.005 * free.M_Rd))).toHaveProperty("refused");
    }
  });
});
