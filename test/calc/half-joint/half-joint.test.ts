import { describe, expect, it } from "vitest";
import { annex } from "../../../calc/ec2/annex.ts";
import type { HalfJointOptions } from "../../../calc/half-joint/options.ts";
import { checksOf } from "../../../calc/sheet.ts";
import { design, errorsOf, example, MANUAL_BARS } from "../../geometry/systems/half-joint/ends.ts";
import { HALF_JOINT } from "../../verification/half-joint.ts";

function calculate(options: HalfJointOptions = {}, rules = {}) {
  const result = design(example({ ...MANUAL_BARS, ...options }, rules));
  const check = (id: string) => checksOf(result.calculation).find((candidate) => candidate.id === id)!;
  return { ...result, ...result.calculation, findings: result.findings, check };
}

describe("the sources", () => {
  it.each(HALF_JOINT.rows)("$where: $quantity", ({ printed, right, computed }) => {
    expect(Math.abs(computed() / (right ?? printed) - 1)).toBeLessThan(0.01);
  });

  it("passes the manual's example, with the manual's bars and with its own", () => {
    expect(errorsOf(calculate())).toEqual([]);
    expect(errorsOf(design(example()))).toEqual([]);
  });
});

// By hand, for the manual's bars: d_1 = 25 + 8 + 1 + 7 + 35 / 2 = 58.5, e_h = 25 + 7 + 35 / 2 = 49.5,
// h′ = 325 − 58.5 − 25 = 241.5 and σ_Rd = 0.75 × 25.5 = 19.125.
describe("the truss", () => {
  it("stresses node 2 to its strength", () => {
    const { values } = calculate();
    const a_4 = 2 * (241.5 - values.h_c!);
    expect(values.l_c).toBeCloseTo(160 + 49.5 + 0.2 * 58.5);
    expect(((values.F_ZH! - 40) * 1000) / (400 * a_4)).toBeCloseTo(19.125);
  });

  it("has a shorter run where the horizontal load acts at the loops", () => {
    expect(calculate({ horizontalLevel: "tie" }).values.l_c).toBeCloseTo(209.5);
  });

  it("takes 0.2 F_Ed and no inclined share by default, and says so", () => {
    const { values, assumptions } = calculate({ horizontal: undefined, inclinedShare: undefined });
    expect([values.F_ZV, values.F_ZS]).toEqual([200, 0]);
    expect(values.F_ZH! - (200 * values.l_c!) / values.h_c!).toBeCloseTo(40);
    expect(assumptions.join()).toMatch(/0\.2 F_Ed.*No inclined share/);
  });

  it("leaves a load near the support in the strut, but hangs none of it up", () => {
    const { values } = calculate({ loadNearSupport: 50_000 });
    expect(values.F_ZV).toBeCloseTo(105);
    expect(values.F_ZS).toBeCloseTo(45 / Math.sin((40 * Math.PI) / 180));
    expect(values.F_ZH).toBeCloseTo((155 * values.l_c!) / values.h_c! + 40);
  });

  it("adds H_Ed h_c / z to the hangers for the back-anchorage", () => {
    const { values } = calculate({ backAnchorage: true, topBarDepth: 45, bottomBarDepth: 45 });
    expect(values.h_c).toBeCloseTo(325 - 58.5 - 45);
    expect(values.F_ZV).toBeCloseTo(140 + (40 * 221.5) / 570);
  });

  it("keeps a given hanger position, and refuses one that leaves no cover", () => {
    expect(calculate({ hangerPosition: 80, horizontalLevel: "tie" }).values.l_c).toBeCloseTo(240);
    expect(errorsOf(calculate({ hangerPosition: 35 }))).toContain("hanger-position");
  });

  it("refuses a strut under 30°, and says what would mend it", () => {
    const { values, findings } = calculate({ hangerPosition: 260 });
    expect(values.strut_angle).toBeLessThan(30);
    expect(findings.find(({ code }) => code === "strut-angle")).toMatchObject({
      severity: "error",
      message: expect.stringContaining("higher nib"),
    });
  });

  it("counts a slab in the top chord alone", () => {
    const [plain, withSlab] = [calculate(), calculate({ slabWidth: 500, slabHeight: 100 })];
    expect(withSlab.check("top-chord").demand).toBeCloseTo((plain.check("top-chord").demand * 400) / 500);
    expect(withSlab.values.F_ZH).toBe(plain.values.F_ZH);
  });
});

// σ_sd = 173.02 kN / 615.75 mm² = 281.0 MPa, so l_b,rqd = 3.5 × 281.0 / 4.05 = 242.8 mm in good bond.
describe("the loops' anchorage", () => {
  it("has the manual's bond conditions: good in the nib, poor in the beam", () => {
    const { check } = calculate();
    expect(check("nib-anchorage").capacity).toBe(220);
    expect(check("nib-anchorage").demand).toBeCloseTo((2 / 3) * 242.8, 0);
    expect(check("beam-anchorage").demand).toBeCloseTo(242.8 / 0.7, 0);
    expect(calculate({ bondInBeam: "good" }).check("beam-anchorage").demand).toBeCloseTo(242.8, 0);
  });

  it("takes α₅ for the pressure outside Germany", () => {
    const { values, check } = calculate({ loopMandrel: undefined }, { annex: annex("EN") });
    const l_b_rqd = (3.5 * values.F_ZH! * 1000) / 615.75 / 4.05;
    expect(check("nib-anchorage").demand).toBeCloseTo((1 - 0.04 * 2.6455) * l_b_rqd, 1);
  });

  it("counts no pressure on loops that reach beyond its spread, unless told to", () => {
    const short = { plateLength: 60, loadDistance: 60 };
    const [without, told] = [calculate(short), calculate({ ...short, transversePressure: true })];
    const isReduced = ({ steps }: typeof told) =>
      steps.flatMap((step) => step.lines).some((line) => line.symbol === "l_bd_dir");
    expect([isReduced(without), isReduced(told)]).toEqual([false, true]);
  });

  it("finds a smaller mandrel by (8.1) than by the German table, and warns of a link's", () => {
    const by = (loopMandrel: HalfJointOptions["loopMandrel"]) => calculate({ loopMandrel, plateLength: 150 });
    expect(by("table").check("loops-mandrel").demand).toBe(20 * 14);
    expect(by("link").check("loops-mandrel").demand).toBe(4 * 14);
    expect(by("link").findings.map(({ code }) => code)).toContain("tight-bend");
    // On a mandrel of 65: F_bt = 43255 − π × 14 × 4.05 × (190 − 32.5 − 14) = 17693 N.
    const { demand, capacity } = by("formula").check("loops-mandrel");
    expect(capacity).toBe(65);
    expect(demand).toBeCloseTo((17_693 * (1 / 17.5 + 1 / 28)) / 25.5, 1);
  });

  it("lays at least the layers that are asked for", () => {
    const { cage } = calculate({ leastLoopLayers: 3 });
    expect(cage!.parts.filter((part) => part.id.startsWith("loop/"))).toHaveLength(3);
  });
});

describe("what the user is told", () => {
  it("gives the force for which the bottom bars must be anchored", () => {
    const { values } = calculate();
    // The strut from the foot of the hangers balances the loops, but for rounding its run up.
    expect(values.F_Zu! / (values.F_ZH! - 40)).toBeCloseTo(1.01, 1);
  });

  it("flags national values that are unconfirmed", () => {
    expect(calculate({}, { annex: annex("EN") }).unconfirmed).toEqual([]);
    expect(calculate({}, { annex: annex("NO") }).unconfirmed.join()).toMatch(/k_2.*mandrel/);
  });

  it.each<HalfJointOptions>([
    { inclinedShare: 0.71 },
    { inclinedShare: Number.NaN },
    { inclinedAngle: 24 },
    { inclinedAngle: 76 },
    { horizontal: -1 },
    { loadNearSupport: 200_000 },
    { loadDistance: 300 },
    { plateWidth: 401 },
    { loopLegs: 3 },
    { leastLoopLayers: 1.5 },
    { hangerDiameter: 0 },
    { slabWidth: 800 },
  ])("refuses %o", (options) => {
    const result = calculate(options);
    expect(errorsOf(result)).toEqual(["half-joint-option"]);
    expect(result.cage).toBeUndefined();
  });

  it("fails a crushed bearing, an overloaded nib and a bearing beyond the nib", () => {
    expect(errorsOf(calculate({ plateWidth: 100, plateLength: 100 }))).toContain("bearing");
    expect(errorsOf(design({ ...example(), load: 3_000_000 }))).toContain("node-2");
    expect(errorsOf(calculate({ loadDistance: 250 }))).toEqual(["bearing-outside-nib"]);
  });
});
