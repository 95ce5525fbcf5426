import { describe, expect, test } from "vitest";
import { annex } from "../../../calc/ec2/annex.ts";
import { checksOf } from "../../../calc/sheet.ts";
import { type Bar, segmentLength } from "../../../geometry/bar/bar.ts";
import { frameAlong } from "../../../geometry/frame.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { sectionOf } from "../../../geometry/survey/section.ts";
import { DEGREE, type Vec2 } from "../../../geometry/vector.ts";
import { barsOf, extent, mandrelsOf } from "../measure.ts";
import { columnJoint, errorsOf, type TestBeam, valuesOf } from "../test-joints.ts";

// Sheets recomputed from Memo 521 and Eurocode 2 by a separate script, for C35/45 (f_ctk = 2.2) and f_yd = 434.8.
//   R_VO = F (a + b + 0.2 c) / b, with a, b and c of Memo 551 Table 3.
//   node = R_VO / (b_eff × 0.516 f_cd × 0.5), where b_eff is the web less the box.
//   group = R_VO / 2 × (1 / a_b + 1 / (2 Ø_n)) / f_cd: EC2 (8.1) on the legs of one side.
//   l_0 = 1.5 × Ø / 4 × R_VO / A_s / f_bd.    struts = V_Rd,max / z = b_eff ν₁ f_cd / 2, in N/mm.
//   weldedBar: the plate as a plane section in 2,000 strips, with the knife off centre.

const F_YD = 500 / 1.15;
const area = (diameter: number) => (Math.PI * diameter ** 2) / 4;
const mirrored = (half: Vec2[]) => sectionOf([...half, ...half.map(([y, z]): Vec2 => [-y, z]).reverse()]);
const under = (name: Parameters<typeof annex>[0], count = 4, diameter = 25) => ({
  annex: annex(name),
  mainBars: { count, diameter, bundle: 1 as const },
});

interface Recomputed {
  name: string;
  beam: TestBeam;
  column?: number;
  skew?: number;
  hand: Record<"R_VO" | "node" | "group" | "l_0" | "struts" | "weldedBar", number>;
}

const SHEETS: Recomputed[] = [
  {
    // f_cd = 19.83, f_bd = 2.805. The flange counts for nothing: b_eff = 300 − 30. R_VO = 280 × 507 / 320.
    name: "a T beam",
    beam: {
      kN: 280,
      unit: "BSF300",
      size: [300, 700],
      section: mirrored([
        [150, -700],
        [150, -150],
        [400, -150],
        [400, 0],
      ]),
      rules: under("BSF"),
    },
    hand: { R_VO: 443.6, node: 321.1, group: 444.9, l_0: 786.6, struts: 1381.6, weldedBar: 70.4 },
  },
  {
    // b_eff = 240 − 40. R_VO = 350 × 640 / 422.5. The main bars are assumed.
    name: "an I beam",
    beam: {
      kN: 350,
      unit: "BSF450",
      size: [240, 900],
      section: mirrored([
        [250, -900],
        [250, -740],
        [120, -680],
        [120, -200],
        [250, -150],
        [250, 0],
      ]),
    },
    hand: { R_VO: 530.2, node: 518.1, group: 499.4, l_0: 705, struts: 1023.4, weldedBar: 97.3 },
  },
  {
    // The knife lies along the beam, so its arms are those of a square end. R_VO = 210 × 499 / 330.
    name: "a beam skewed by 3°",
    beam: { kN: 210, unit: "BSF225", size: [300, 550], rules: under("BSF") },
    skew: 3,
    hand: { R_VO: 317.5, node: 229.8, group: 350.9, l_0: 844.6, struts: 1381.6, weldedBar: 66 },
  },
  {
    // α_cc = α_ct = 0.85, as in the memo.
    name: "annex NO",
    beam: { kN: 260, unit: "BSF300", size: [300, 600], rules: under("NO") },
    hand: { R_VO: 411.9, node: 298.2, group: 413.1, l_0: 730.4, struts: 1381.6, weldedBar: 65.4 },
  },
  {
    // f_cd = 35 / 1.5 = 23.33, f_bd = 2.25 × 2.2 / 1.5 = 3.3. b_eff = 310.
    name: "annex AT",
    beam: { kN: 350, unit: "BSF450", size: [350, 650], rules: under("AT", 4, 32) },
    hand: { R_VO: 530.2, node: 284.1, group: 424.5, l_0: 599.3, struts: 1866.2, weldedBar: 86.3 },
  },
  {
    // γ_c = 1.4: f_cd = 25, f_bd = 3.536. b_eff = 450, a_b = 100. R_VO = 650 × 646 / 410.
    name: "annex PL",
    beam: { kN: 650, unit: "BSF700", size: [500, 850], rules: under("PL", 5, 32) },
    column: 500,
    hand: { R_VO: 1024.1, node: 352.8, group: 441.3, l_0: 922, struts: 2902.5, weldedBar: 116.7 },
  },
  {
    // f_cd = 19.83 but f_bd = 3.3. ν₁ = 0.5 in the web, and the memo's node has 0.6 × 0.83 in place of 0.516.
    name: "annex IT",
    beam: { kN: 200, unit: "BSF225", size: [300, 500], rules: under("IT") },
    hand: { R_VO: 302.4, node: 226.8, group: 334.2, l_0: 683.7, struts: 1338.8, weldedBar: 62.8 },
  },
];

function solve({ beam, column = 400, skew = 0 }: Recomputed) {
  const joint = columnJoint({ size: column }, [beam]);
  const ends = joint.ends.map((end) => ({
    ...end,
    frame: frameAlong(end.frame.origin, [Math.cos(skew * DEGREE), Math.sin(skew * DEGREE), 0]),
  }));
  return new Solver().solve({ ...joint, ends })[0]!;
}

/** Of the lowest parts of some bars, below the beam's top. */
function meanDepth(bars: readonly Bar[]) {
  const depths = bars.map((bar) => -extent([bar], 2)[0]);
  return depths.reduce((a, b) => a + b) / depths.length;
}

describe.each(SHEETS)("$name", (sheet) => {
  const { hand, beam } = sheet;
  const solution = solve(sheet);
  const values = valuesOf(solution);

  test("has the recomputed figures", () => {
    expect(errorsOf(solution)).toEqual([]);
    const printed = {
      R_VO: values.R_VO,
      node: values.mandrel_front_min,
      l_0: values.l0_min,
      struts: (1000 * values.V_Rd_max) / values.z,
    };
    for (const [name, value] of Object.entries(printed)) {
      expect(value / hand[name as keyof typeof printed], name).toBeCloseTo(1, 3);
    }
    const mandrel = solution.calculations.flatMap(checksOf).find(({ id }) => id === "front-mandrel")!;
    expect(mandrel.demand).toBeCloseTo(Math.max(hand.node, hand.group), 0);
    expect(Math.abs(values.F_column_bar / hand.weldedBar - 1)).toBeLessThan(0.01);
  });

  test("has bars that meet them", () => {
    for (const saddle of barsOf(solution.beamCage, "Front saddle")) {
      expect(segmentLength(saddle.path[0]!)).toBeGreaterThanOrEqual(hand.l_0);
      expect(mandrelsOf(saddle)[0]).toBeGreaterThanOrEqual(Math.max(hand.node, hand.group));
    }

    // Memo 521 §2.5.2. Assumed main bars earn no credit.
    const { guides } = solution.beamCage!;
    const main = meanDepth(
      guides.flatMap((guide) => (guide.kind === "bar" && guide.role.name === "Main bar" ? guide.bar : [])),
    );
    const tails = meanDepth(barsOf(solution.beamCage, "Front saddle"));
    const z = 0.9 * (beam.rules && Math.abs(main / tails - 1) <= 0.05 ? main : Math.min(main, tails));
    expect(values.z).toBeCloseTo(z, 0);
    const stirrups = barsOf(solution.beamCage, "Stirrup");
    const levels = stirrups.map((bar) => extent([bar], 0)[0]).sort((a, b) => a - b);
    const spacing = Math.max(...levels.slice(1).map((level, i) => level - levels[i]!));
    expect((2 * area(stirrups[0]!.diameter) * F_YD * z) / spacing).toBeGreaterThanOrEqual(1000 * hand.R_VO);

    const rings = barsOf(solution.hostCage, "Zone-1 stirrup");
    expect(rings.length * area(rings[0]!.diameter) * F_YD).toBeGreaterThanOrEqual(400 * beam.kN);
  });
});
