import { describe, expect, test } from "vitest";
import { CONCRETE_CLASSES } from "../../../calc/ec2/concrete.ts";
import { equilibriumOf } from "../../../calc/section/equilibrium.ts";
import { type CrossSection, forcesOf } from "../../../calc/section/forces.ts";
import { type BarLaw, bilinear, parabolaRectangle, rectangularBlock, stressOf } from "../../../calc/section/laws.ts";
import type { Point } from "../../../calc/section/polygon.ts";
import { risingRoot } from "../../../calc/section/root.ts";
import { axialLimits, resistanceForAxis, resistanceForMoment } from "../../../calc/section/ultimate.ts";
import { B500, grade, perimeterBars, rectangle, ring, solved } from "./sections.ts";

function expectNear(actual: number, expected: number, share: number) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThanOrEqual(share);
}

const block = (name: string, alpha_cc = 1) => rectangularBlock({ ...grade(name, alpha_cc), narrows: false });
const elastic = (E: number, tension = true) => ({ kind: "elastic", E, tension }) as const;
const SAGGING = { N: 0, angle: 0 };
const COLUMN: CrossSection = {
  outline: rectangle(400, 400),
  law: parabolaRectangle(grade("C40/50")),
  bars: perimeterBars({ b: 400, h: 400, a: 50, phi: 20, n_b: 3, n_h: 3 }),
  displaced: "ignored",
};

describe("published cases", () => {
  test.each([
    [300, 500, "C50/60", 12, 4, 56, 2645, 285.208, 174.985, 0.001],
    [350, 500, "C30/37", 12, 3, 46, 1907, 203.707, 147.175, 0.001],
    [350, 400, "C25/30", 12, 3, 39, 729, 124.074, 120.368, 0.001],
    [250, 450, "C30/37", 32, 3, 51, 1070, 331.466, 189.981, 0.005],
    [400, 300, "C40/50", 12, 3, 44, 435, 84.5841, 118.245, 0.001],
  ])("The Concrete Centre's TCC53: %d × %d in %s", (b, h, name, phi, n_h, a, kN, M_y, M_z, share) => {
    const bars = perimeterBars({ b, h, a, phi, n_b: 2, n_h });
    const section: CrossSection = { outline: rectangle(b, h), law: block(name, 0.85), bars, displaced: "deducted" };
    for (const resistance of [resistanceForAxis, resistanceForMoment]) {
      expectNear(solved(resistance(section, { N: kN * 1e3, angle: 0 })).M_y, M_y * 1e6, share);
      expectNear(solved(resistance(section, { N: kN * 1e3, angle: Math.PI / 2 })).M_z, M_z * 1e6, share);
    }
  });

  test("TCC54: a round column, whose figure is read off a chart", () => {
    const bars = ring(136, 6, Math.PI / 6).map(([y, z]) => ({ y, z, A: 804.25, law: B500 }));
    const law = parabolaRectangle(grade("C32/40", 0.85));
    const section: CrossSection = { outline: ring(200, 180), law, bars, displaced: "deducted" };
    expectNear(solved(resistanceForMoment(section, { N: 620e3, angle: 0 })).M_Rd, 241.645e6, 0.01);
  });

  test("Mosley, Bungey and Hulse, Example 11.10: wires of which one layer yields", () => {
    const law: BarLaw = { kind: "steel", E: 205_000, f_d: 1600 / 1.15 };
    const bars = [-175, -275].map((z) => ({ y: 0, z, A: 98, law, prestrain: (0.9 * 0.7 * 1120) / 205_000 }));
    const beam: CrossSection = { outline: rectangle(120, 300), law: block("C35/45", 0.85), bars, displaced: "ignored" };
    const { M_Rd, sigma_s, plane } = solved(resistanceForMoment(beam, SAGGING));
    expectNear(M_Rd, 43.1e6, 0.002);
    expectNear(0.0035 / plane.kappa_y, 123, 0.005);
    expectNear(sigma_s[0]!, -1000, 0.01);
    expectNear(sigma_s[1]!, -1390, 0.001);
  });

  test("Mosley, Bungey and Hulse, Example 11.1: fibre stresses under an eccentric force", () => {
    const beam: CrossSection = { outline: rectangle(150, 300), law: elastic(30_000), bars: [], displaced: "ignored" };
    const { sigma_c } = solved(equilibriumOf(beam, { N: 193e3, M_y: -193e3 * 65, M_z: 0 }));
    expectNear(sigma_c.min, -1.3, 0.011);
    expectNear(sigma_c.max, 9.9, 0.005);
  });

  test("Gilbert, Mickleborough and Ranzi, Example 5.7: a cracked prestressed section", () => {
    const law = elastic(200_000);
    const bars = [
      { y: 0, z: -50, A: 500, law },
      { y: 0, z: -700, A: 1000, law },
      { y: 0, z: -575, A: 750, law, prestrain: 0.006 },
    ];
    const beam = { outline: rectangle(200, 750), law: elastic(30_000, false), bars, displaced: "deducted" } as const;
    const { sigma_c, sigma_s } = solved(equilibriumOf(beam, { N: 0, M_y: 400e6, M_z: 0 }));
    expectNear(sigma_c.max, 18, 0.001);
    for (const [i, sigma] of [108.1, -45.6, -1216].entries()) expectNear(sigma_s[i]!, sigma, 0.001);
  });
});

describe("hand calculations", () => {
  test.each([
    [0, 176.85, 177.24],
    [1000, 293.18, 294.61],
    [2000, 324.51, 328.06],
    [3000, 275.22, 283.14],
    [4000, 185.61, 199.93],
  ])("the project's own interaction diagram at %d kN", (kN, byParabola, byBlock) => {
    const loading = { N: kN * 1e3, angle: 0 };
    expectNear(solved(resistanceForAxis(COLUMN, loading)).M_Rd, byParabola * 1e6, 0.0005);
    expectNear(solved(resistanceForAxis({ ...COLUMN, law: block("C40/50") }, loading)).M_Rd, byBlock * 1e6, 0.0005);
  });

  test("equal moments about both axes", () => {
    const { M_y, M_z } = solved(resistanceForMoment(COLUMN, { N: 2000e3, angle: Math.PI / 4 }));
    for (const M of [M_y, M_z]) expectNear(M, 192.21e6, 0.0005);
  });

  test("centric strain stops at ε_c2 or ε_c3, short of yield", () => {
    const [A_s, f_cd] = [800 * Math.PI, 40 / 1.5];
    const N_max = (change: Partial<CrossSection>) => solved(axialLimits({ ...COLUMN, ...change })).N_max;
    expectNear(N_max({}), 160_000 * f_cd + 400 * A_s, 1e-12);
    expectNear(N_max({ displaced: "deducted" }), (160_000 - A_s) * f_cd + 400 * A_s, 1e-12);
    expectNear(N_max({ law: bilinear(grade("C40/50")) }), 160_000 * f_cd + 350 * A_s, 1e-12);
    expectNear(solved(axialLimits(COLUMN)).N_min, (-500 / 1.15) * A_s, 1e-12);
  });

  test.each(CONCRETE_CLASSES)("$name: the parabola follows Table 3.1, and its integral the closed form", (concrete) => {
    const law = parabolaRectangle({ concrete, f_cd: 1 });
    const f_ck = Math.max(50, concrete.f_ck);
    expect(Math.abs(law.n - (1.4 + 23.4 * ((90 - f_ck) / 100) ** 4))).toBeLessThan(0.015);
    expect(law.epsilon_c * 1000).toBeCloseTo(2 + 0.085 * (f_ck - 50) ** 0.53, 1);
    expect(law.epsilon_cu * 1000).toBeCloseTo(2.6 + 35 * ((90 - f_ck) / 100) ** 4, 1);
    const plane = { epsilon_0: law.epsilon_cu / 2, kappa_y: law.epsilon_cu / 400, kappa_z: 0 };
    const { N, M_y } = solved(forcesOf({ ...COLUMN, law, bars: [] }, plane));
    const r = law.epsilon_c / law.epsilon_cu;
    const share = law.n === 2 ? 1e-12 : 1e-4;
    expectNear(N, 400 ** 2 * (1 - r / (law.n + 1)), share);
    expectNear(M_y + 200 * N, 400 ** 3 * (0.5 - r ** 2 / ((law.n + 1) * (law.n + 2))), share);
  });

  test("pivot A: a strand's prestrain counts towards ε_ud", () => {
    const inclined = { k: 1860 / 1640, epsilon_uk: 0.035, epsilon_ud: 0.02 };
    const law: BarLaw = { kind: "steel", E: 195_000, f_d: 1640 / 1.15, inclined };
    // 1426.09 + (1617.39 - 1426.09) × (20 - 7.313) / (35 - 7.313)
    expectNear(stressOf(law, -0.02), -1513.75, 1e-5);
    const beam = { ...COLUMN, bars: [{ y: 0, z: -350, A: 50, law, prestrain: 0.006 }] };
    const { plane, sigma_s } = solved(resistanceForAxis(beam, SAGGING));
    expectNear(plane.epsilon_0 - 150 * plane.kappa_y, -0.014, 1e-9);
    expectNear(sigma_s[0]!, -1513.75, 1e-5);
  });

  test("the outline's origin, sense and repeated first point change nothing", () => {
    const outline = [...COLUMN.outline, COLUMN.outline[0]!].map(([y, z]): Point => [y + 9000, z - 7000]).reverse();
    const bars = COLUMN.bars.map((bar) => ({ ...bar, y: bar.y + 9000, z: bar.z - 7000 }));
    const { M_Rd, centroid } = solved(resistanceForMoment({ ...COLUMN, outline, bars }, { N: 2000e3, angle: 0 }));
    expectNear(M_Rd, 324.51e6, 0.0005);
    expect(centroid).toEqual([9000, -7200]);
  });
});

describe("refusals", () => {
  const points = (...ys: number[]) => ys.flatMap((y, i): Point[] => (i % 2 === 0 ? [[y, ys[i + 1]!]] : []));
  const shaped = (outline: Point[]) => ({ outline, bars: [] });
  const withBar = (change: object) => ({ bars: [{ ...COLUMN.bars[0]!, ...change }] });
  const inclined = { k: 1.08, epsilon_uk: 0.05, epsilon_ud: 0.045 };

  test.each<[string, Partial<CrossSection>]>([
    ["no outline", shaped([])],
    ["a line", shaped(points(0, 0, 100, 100, 300, 300))],
    ["a bow tie", shaped(points(0, 0, 400, 300, 400, 0, 0, 100))],
    ["a bow tie through a corner", shaped(points(0, 0, 100, 100, 400, 400, 400, -200, 100, 100, 0, 200))],
    ["an outline drawn twice", shaped([...COLUMN.outline, ...COLUMN.outline])],
    ["a corner at NaN", shaped(points(0, 0, 400, 0, Number.NaN, 400))],
    ["a corner at infinity", shaped(points(0, 0, 400, 0, Number.POSITIVE_INFINITY, 400))],
    ["a bar outside", withBar({ z: -450 })],
    ["a bar at NaN", withBar({ y: Number.NaN })],
    ["a negative area", withBar({ A: -314 })],
    ["a prestrain of NaN", withBar({ prestrain: Number.NaN })],
    ["a prestrain of the wrong sign", withBar({ prestrain: -0.005 })],
    ["a prestrain past ε_ud", withBar({ prestrain: 0.05, law: { ...B500, inclined } })],
    ["ε_ud past ε_uk", withBar({ law: { ...B500, inclined: { ...inclined, epsilon_ud: 0.06 } } })],
    ["an endless f_yd", withBar({ law: { ...B500, f_d: Number.POSITIVE_INFINITY } })],
    ["an f_cd of NaN", { law: parabolaRectangle({ ...grade("C40/50"), f_cd: Number.NaN }) }],
    ["C100", { law: parabolaRectangle({ concrete: { ...grade("C90/105").concrete, f_ck: 100 }, f_cd: 60 }) }],
  ])("%s", (_, change) => {
    const section = { ...COLUMN, ...change };
    const results = [
      forcesOf(section, { epsilon_0: 0.001, kappa_y: 0, kappa_z: 0 }),
      axialLimits(section),
      resistanceForAxis(section, SAGGING),
      resistanceForMoment(section, SAGGING),
      equilibriumOf(section, { N: 1e5, M_y: 0, M_z: 0 }),
    ];
    for (const result of results) expect(result).toEqual({ refused: "bad-input" });
  });

  test.each([resistanceForAxis, resistanceForMoment])("%o: loads and laws without a resistance", (resistance) => {
    for (const N of [5273e3, -1093e3])
      expect(resistance(COLUMN, { N, angle: 0 })).toEqual({ refused: "beyond-limits" });
    const results = [
      resistance(COLUMN, { N: Number.NaN, angle: 0 }),
      resistance(COLUMN, { N: 0, angle: Number.NaN }),
      resistance({ ...COLUMN, law: elastic(30_000) }, SAGGING),
      resistance({ ...COLUMN, ...withBar({ law: elastic(200_000) }) }, SAGGING),
    ];
    for (const result of results) expect(result).toEqual({ refused: "bad-input" });
  });

  test("a force that the section carries only off its centroid has no resistance in any direction", () => {
    const section = { ...COLUMN, bars: [-150, 150].map((y) => ({ y, z: -50, A: 2000, law: B500 })) };
    for (const N of [5600e3, -1000e3]) {
      for (const angle of [0, Math.PI]) {
        expect(resistanceForAxis(section, { N, angle })).toEqual({ refused: "needs-moment" });
      }
      for (let angle = 0; angle < 6.3; angle += 0.3) {
        expect(Object.keys(resistanceForMoment(section, { N, angle }))).toEqual(["refused"]);
      }
    }
  });

  test("a block on a corner must give up its 10 %", () => {
    const skew = { N: 1000e3, angle: 0.5 };
    expect(resistanceForMoment({ ...COLUMN, law: block("C40/50") }, skew)).toEqual({ refused: "block-narrows" });
    const law = rectangularBlock({ ...grade("C40/50"), narrows: true });
    expectNear(solved(resistanceForMoment({ ...COLUMN, law }, skew)).sigma_c.max, 24, 1e-12);
  });

  test("forces that no plane carries have no equilibrium", () => {
    const plain = { ...COLUMN, law: elastic(30_000, false), bars: [] };
    const results = [
      equilibriumOf(COLUMN, { N: 6000e3, M_y: 0, M_z: 0 }),
      equilibriumOf(COLUMN, { N: 2000e3, M_y: 325e6, M_z: 0 }),
      equilibriumOf(COLUMN, { N: 0, M_y: Number.NaN, M_z: 0 }),
      equilibriumOf({ ...COLUMN, law: block("C40/50") }, { N: 1e6, M_y: 0, M_z: 0 }),
      equilibriumOf(plain, { N: -1e3, M_y: 0, M_z: 0 }),
      equilibriumOf(plain, { N: 1e5, M_y: 1e5 * 201, M_z: 0 }),
      forcesOf(COLUMN, { epsilon_0: 0, kappa_y: Number.NaN, kappa_z: 0 }),
    ];
    for (const result of results) expect(Object.keys(result)).toEqual(["refused"]);
  });

  test("a search without a root gives NaN", () => {
    expect(risingRoot((x) => x + 2, -1, 1)).toBeNaN();
    expect(risingRoot((x) => (Math.abs(x) < 1 ? Number.NaN : x), -1, 1)).toBeNaN();
  });
});
