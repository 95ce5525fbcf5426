import { describe, expect, it } from "vitest";
import { checkAnchorage, checkTie } from "../../../calc/bearing/loops.ts";
import { checkSeat } from "../../../calc/bearing/seat.ts";
import { checkSpreading } from "../../../calc/ec2/bearings.ts";
import { concreteClass } from "../../../calc/ec2/concrete.ts";
import { stateMaterials } from "../../../calc/ec2/materials.ts";
import { checksOf, Sheet, scratchSheet } from "../../../calc/sheet.ts";
import { DEFAULT_RULES } from "../../../geometry/cage/rules.ts";

// Every figure is worked by hand, for C35/45 with f_cd = 0.85 × 35 / 1.5 = 19.83 MPa.
const { steel, annex } = DEFAULT_RULES;
const strengths = stateMaterials(scratchSheet(), { concrete: concreteClass("C35/45"), steel, annex });
const COLUMN = {
  shape: "column",
  material: "concrete",
  concrete: concreteClass("C35/45"),
  cover: 30,
  from: 0,
  to: 300,
};
const PAD = { isPad: true, from: 40, to: 190, width: 240, holeArea: 0, beamLength: 6000, cover: 30, under: COLUMN };

/** Straight on a support that ends at `to`. */
const direct = (to, under = {}) => ({ isPad: false, from: 0, to, width: 300, under: { ...COLUMN, to, ...under } });

function resultOf(sheet) {
  const calculation = sheet.finish();
  const [checks, { findings }] = [checksOf(calculation), calculation];
  const pair = (id) => checks.filter((check) => check.id === id).flatMap(({ demand, capacity }) => [demand, capacity]);
  const codes = (severity) => findings.filter((finding) => finding.severity === severity).map(({ code }) => code);
  return { pair, errors: codes("error"), warnings: codes("warning"), text: findings.map((f) => f.message).join(" ") };
}

function seated(kN, seat = {}) {
  const sheet = new Sheet("");
  const net = checkSeat(sheet, { ...PAD, ...seat }, kN * 1000, strengths);
  return { net, ...resultOf(sheet) };
}

const near = (...values) => values.map((value) => expect.closeTo(value, value > 50 ? 0 : 1));

describe("the seat", () => {
  it("counts all of a pad that lies clear of the beam's end", () => {
    const { net, pair, errors, warnings } = seated(150);
    expect(net).toMatchObject({ a_1: 150, b_1: 240, edge: 190, face: 190 });
    // 150 000 / (150 × 240) against 0.85 f_cd. That is 0.21 f_cd, so Table 10.2 asks for 110 mm.
    expect(pair("bearing-pressure")).toEqual(near(4.17, 16.86));
    expect(pair("bearing-net-length")).toEqual([110, 150]);
    expect([...errors, ...warnings]).toEqual([]);
  });

  // 200 − (30 + l / 2500) − max(a₂, c + r) − Δa₂.
  it.each([
    ["a column", {}, 6000, 100, 200 - 32.4 - 10 - 10],
    ["a column", {}, 6000, 200, 200 - 32.4 - 15 - 10],
    ["a column", {}, 6000, 400, 200 - 32.4 - 25 - 10],
    ["a column", {}, 18000, 200, 200 - 37.2 - 15 - 15],
    ["a column in C25/30", { concrete: concreteClass("C25/30") }, 6000, 200, 200 - 32.4 - 25 - 10],
    ["a column of no known class", { concrete: undefined }, 6000, 100, 200 - 32.4 - 20 - 10],
    ["a wall of no known class", { shape: "wall", concrete: undefined }, 6000, 200, 200 - 32.4 - 25 - 15],
    ["steel", { shape: "ledge", material: "steel", concrete: undefined }, 6000, 200, 200 - 32.4 - 10 - 10],
    ["a ledge", { shape: "ledge" }, 6000, 200, 200 - 32.4 - 30 - 20 - 10],
    ["a corbel", { shape: "corbel", cover: 40 }, 6000, 200, 200 - 32.4 - 40 - 32 - 10],
    ["a wall that begins 50 mm from the end", { shape: "wall", from: 50 }, 6000, 150, 150 - 2 * (15 + 15)],
  ])("takes edges and tolerances off %s", (_, under, beamLength, kN, a_1) => {
    expect(seated(kN, { ...direct(200, under), beamLength }).net.a_1).toBeCloseTo(a_1, 6);
  });

  it("loses c + Δa₂ at a corbel with level loops, and 20 mm under an isolated beam", () => {
    expect(seated(200, { ...direct(200, { shape: "corbel" }), supportBendRadius: 0 }).net.a_1).toBeCloseTo(127.6);
    expect(seated(150, { isolated: true }).net.a_1).toBe(130);
  });

  it("counts no more than 600 mm of width unless it is bedded, and no dowel hole", () => {
    const wide = { width: 800, holeArea: 3600 };
    expect(seated(300, { ...wide, isPad: false }).net.sigma_Ed).toBeCloseTo(300_000 / (150 * 600 - 3600), 6);
    expect(seated(300, wide).net.sigma_Ed).toBeCloseTo(300_000 / (150 * 800 - 3600), 6);
  });

  it("fails a dry bearing above 0.3 f_cd, and warns where the bedding is not given", () => {
    // 0.3 × 19.83 × 150 × 240 = 214.2 kN.
    expect(seated(214, { bedding: "dry" }).errors).toEqual([]);
    expect(seated(215, { bedding: "dry" }).errors).toEqual(["bearing-pressure"]);
    expect(seated(215).warnings).toContain("bearing-pressure");
  });

  it("takes the weaker member's strength", () => {
    const under = { ...COLUMN, concrete: concreteClass("C20/25") };
    expect(seated(150, { under }).pair("bearing-pressure")[1]).toBeCloseTo((0.85 * 0.85 * 20) / 1.5);
  });

  it("needs a padstone on brickwork above 0.4 f_cd", () => {
    // 0.4 × 19.83 × 150 × 240 = 285.6 kN.
    const under = { ...COLUMN, shape: "wall", material: "masonry", concrete: undefined };
    expect([seated(285, { under }).errors, seated(286, { under }).errors]).toEqual([[], ["padstone"]]);
  });

  it("warns of a pad with nothing under it", () => {
    expect(seated(100, { under: undefined }).warnings).toEqual(["support-unchecked"]);
  });

  it("needs steel across a narrow bearing and a soft pad", () => {
    // 0.25 × 20 / 200 × 400 = 10 kN from the pad, and (500 − 200) / 500 × 400 / 4 = 60 kN from splitting.
    const sheet = new Sheet("");
    checkSpreading(sheet, { F_Ed: 400_000, f_yd: 400, b: 500, b_1: 200, t: 20 }, { links: 50, loops: 100 });
    const { pair, errors } = resultOf(sheet);
    expect([pair("pad-steel"), pair("bearing-splitting")]).toEqual([near(25, 50), near(175, 150)]);
    expect(errors).toEqual(["bearing-splitting"]);
  });

  it("asks to move a pad that lies under the cover, and fails one that is too short wherever it lies", () => {
    const moved = seated(100, { from: 0, to: 120 });
    // 120 − 30 − 2.4 is left, of the 110 mm that are needed.
    expect(moved.net).toMatchObject({ a_1: 87.6, edge: 120, face: 143 });
    expect([moved.errors, moved.warnings]).toEqual([[], ["pad-place"]]);
    expect(moved.text).toContain("moving the pad 23 mm");
    expect(seated(100, { from: 40, to: 140 }).errors).toEqual(["bearing-net-length"]);
    expect(seated(100, direct(120)).errors).toEqual(["bearing-net-length"]);
  });

  it("fails where nothing is left", () => {
    expect(seated(10, direct(45))).toMatchObject({
      net: undefined,
      errors: ["bearing-net-length"],
    });
  });
});

describe("three U-bars Ø10 under 150 kN, in a beam 600 deep", () => {
  const basis = { F_Ed: 150_000, height: 600, net: seated(150).net, holeWidth: 0, softPad: 0, strengths };
  const loops = { diameter: 10, levels: [75, 120, 165], x: 35, y: 100, gap: 0 };

  function checked(changes = {}) {
    const sheet = new Sheet("");
    const tie = checkTie(sheet, basis, { ...loops, ...changes });
    checkAnchorage(sheet, basis, { ...loops, ...changes }, tie, { mandrel: 150, room: 150 });
    return { tie, ...resultOf(sheet) };
  }

  it("carry the tie", () => {
    const { tie, pair, errors } = checked();
    // z = 0.9 × 480 = 432; k_A = 0.5 + (75 + 120) / 432 = 0.9514; F = 150 (0.9514 + 0.2 × 1.2778).
    expect(tie.F_t / 1000).toBeCloseTo(181.04, 1);
    expect(pair("loops")).toEqual(near(416.4, 471.2));
    // 150 000 × 1.9051 / ((150 + 228.3) × 240) against 0.85 × 0.86 × 19.83.
    expect(pair("bearing-node")).toEqual(near(3.147, 14.5));
    // 30.17 kN × (1 / 22.5 + 1 / 20) / 19.83.
    expect(pair("loops-mandrel")[0]).toBe(150);
    expect(tie.mandrel).toBeCloseTo(143.7, 0);
    expect(errors).toEqual([]);
  });

  it("carry 0.25 × 10 / 150 × 150 kN more over a soft pad of 10 mm", () => {
    expect(checkTie(new Sheet(""), { ...basis, softPad: 10 }, loops).F_t / 1000).toBeCloseTo(181.04 + 2.5, 1);
  });

  it("are anchored and lapped", () => {
    // σ_sd = 384.2; f_bd = 2.25 × 0.85 × 2.2 / 1.5 = 2.805; l_b,rqd = 342.4; α₅ = 1 − 0.04 × 4.167 = 0.8333.
    // There is 190 − 35 + 100 − 0.4292 × 80 up to the middle of the loop.
    expect(checked().pair("bearing-anchorage")).toEqual(near(0.7 * 0.8333 * 342.4, 220.7));
    expect(checked().tie.lap).toBeCloseTo(1.5 * 342.4, 0);
    expect(checked({ gap: 60 }).tie.lap).toBeCloseTo(1.5 * 342.4 + 60, 0);
  });

  it("get no credit for pressure where their legs lie beside the pad", () => {
    expect(checked({ y: 125 }).pair("bearing-anchorage")[0]).toBeCloseTo(0.7 * 342.4, 0);
  });

  it("are one more than would fail", () => {
    expect(checked({ levels: [75, 120] }).errors).toContain("loops");
  });
});
