import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkBeamEnd, type PlacedSteel, stateBasis } from "../../../calc/bsf/beam-end.ts";
import { bsfUnit } from "../../../calc/bsf/catalogue.ts";
import { utilisation } from "../../../calc/check.ts";
import { ANNEX_NAMES, annex } from "../../../calc/ec2/annex.ts";
import { concreteClass } from "../../../calc/ec2/concrete.ts";
import { calculateHalfJoint } from "../../../calc/half-joint/half-joint.ts";
import { type Calculation, checksOf, Sheet } from "../../../calc/sheet.ts";
import { DEFAULT_RULES } from "../../../geometry/cage/rules.ts";
import { IDENTITY } from "../../../geometry/frame.ts";
import type { Joint } from "../../../geometry/layout/request.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { SYSTEMS } from "../../../geometry/systems/registry.ts";
import { beamJoint, beamRequest, columnJoint, type TestBeam } from "../test-joints.ts";

const CLASSES = ["C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"];
const anyAnnex = fc.constantFrom(...ANNEX_NAMES).map((name) => annex(name));
const steps = (min: number, max: number, step: number) =>
  fc.noBias(fc.integer({ min: min / step, max: max / step })).map((n) => n * step);

/** The checks whose utilisation is lower in `worse`. */
function lowered(better: Calculation, worse: Calculation, except: string[] = []) {
  const after = new Map(checksOf(worse).map((check) => [check.id, utilisation(check)]));
  const compared = checksOf(better).filter(({ id }) => !except.includes(id));
  expect(compared.length).toBeGreaterThan(10);
  return compared
    .filter((check) => !(after.get(check.id)! >= utilisation(check) - 1e-9))
    .map((check) => `${check.id}: ${utilisation(check)} to ${after.get(check.id)}`);
}

describe("on the same bars", () => {
  test.each([
    ["BSF225", 225, [300, 600]],
    ["BSF450", 450, [400, 700]],
    ["BSF1100", 1100, [700, 1100]],
    ["BCC800", 800, [500, 900]],
    ["BSF200/50", 700, [450, 800]],
  ] as const)("more load on a %s lowers no utilisation", (unit, capacity, size) => {
    const system = SYSTEMS.find(({ units }) => units.includes(unit))!;
    const property = fc.property(anyAnnex, steps(50, 95, 5), steps(1, 30, 1), (annex, share, more) => {
      const beam = beamRequest({ kN: (capacity * share) / 100, size, concrete: "C45/55", rules: { annex } });
      const design = system.designBeam(beam, { unit, drop: 0 }, "verdict");
      fc.pre(design.placed !== undefined);
      const under = (load: number) => system.recheckBeam!(design, load).calculation;
      expect(lowered(under(beam.load), under(beam.load * (1 + more / 100)))).toEqual([]);
    });
    fc.assert(property, { seed: 11, numRuns: 7 });
  });

  test("weaker concrete round a BSF225 lowers none but the least links, which grow with f_ck", () => {
    const unit = bsfUnit("BSF225");
    function sheetOf(concrete: string, rules: { annex: ReturnType<typeof annex> }, F_V: number) {
      const sheet = new Sheet("");
      const basis = stateBasis(sheet, {
        ...DEFAULT_RULES,
        ...rules,
        concrete: concreteClass(concrete)!,
        unit,
        load: F_V,
        F_V,
        width: 300,
        height: 600,
        drop: 0,
      });
      const set = { splay: 0, legSpacing: 92, sideCover: 96, b_eff: basis.b_eff };
      const placed: PlacedSteel = {
        front: {
          set: { ...set, id: "front", diameters: [16, 16], force: basis.R_VO, inContact: true },
          mandrel: 400,
          depth: 530,
          lap: 950,
          gap: 20,
          x_1: 260,
          x_2: 1200,
        },
        rear: {
          set: { ...set, id: "rear", diameters: [10, 10], force: basis.R_VU },
          mandrel: 125,
          height: 600,
          depth: 60,
          leg: 200,
          tail: 300,
          straight: 250,
        },
        mainBars: [{ count: 4, diameter: 25, bundle: 1, from: 30, to: 5000 }],
        depths: { mainBars: 545, tails: 540, mainBarsKnown: true },
        stirrups: { diameter: 10, legs: 2, spacing: 80, legSpacing: 230, reach: 720, overLaps: 150 },
      };
      checkBeamEnd(sheet, basis, placed);
      return sheet.finish();
    }
    const property = fc.property(anyAnnex, steps(1, 5, 1), steps(50, 225, 5), (annex, i, kN) => {
      const [strong, weak] = [i, i - 1].map((k) => sheetOf(CLASSES[k]!, { annex }, kN * 1000));
      expect(lowered(strong!, weak!, ["least-stirrups"])).toEqual([]);
    });
    fc.assert(property, { seed: 12 });
  });

  test("more load, weaker concrete or more cover in a half joint lowers none on the same truss", () => {
    function sheetOf(rules: { annex: ReturnType<typeof annex> }, load: number, concrete: string, cover: number) {
      const given = (value: number) => ({ value, source: "Settings" as const });
      const bearing = { width: given(300), length: given(160), distance: given(150) };
      const sizes = { width: 400, height: 800, nibHeight: 450, nibLength: 300 };
      const row = { count: 3, pitch: 40 };
      const steel = {
        hangers: { diameter: 12, legs: 2, front: row, rear: row, l_r: 400, spacing: 320, legSpacing: 328 },
        loops: { diameter: 12, legs: 2, layers: 3, lowest: 50, pitch: 35, width: 300, mandrel: 120, tail: 700 },
        nibLinks: { diameter: 10, count: 3, pitch: 80 },
        levelLinks: { diameter: 8, legs: 4 },
      };
      const input = {
        ...DEFAULT_RULES,
        ...rules,
        ...sizes,
        load,
        cover,
        bearing,
        concrete: concreteClass(concrete)!,
        options: {},
      };
      return calculateHalfJoint("", input, { centroids: { d_1: 85, e_h: 80, d_u: 55 }, steel });
    }
    const property = fc.property(
      anyAnnex,
      steps(1, 5, 1),
      steps(80e3, 220e3, 5e3),
      steps(25, 35, 5),
      (annex, i, load, cover) => {
        const before = sheetOf({ annex }, load, CLASSES[i]!, cover);
        const worse = [
          sheetOf({ annex }, load * 1.1, CLASSES[i]!, cover),
          sheetOf({ annex }, load, CLASSES[i - 1]!, cover),
          sheetOf({ annex }, load, CLASSES[i]!, cover + 5),
        ];
        // The truss is drawn anew for each concrete and cover. A deeper node 2 spreads the strut and the top chord.
        const redrawn = ["least-stirrups", "nib-links", "top-chord"];
        expect(worse.flatMap((sheet, k) => lowered(before, sheet, k === 0 ? [] : redrawn))).toEqual([]);
      },
    );
    fc.assert(property, { seed: 13 });
  });
});

describe("10 mm more of any size makes no check appear or vanish", () => {
  const solver = new Solver();
  /** These belong to a bend or a second layer, and come and go with it. */
  const OF_A_SHAPE = /second-mandrel|-spacing$/;
  const idsOf = (joint: Joint) => {
    const ids = solver
      .solve(joint)[0]!
      .calculations.flatMap(checksOf)
      .map(({ id }) => id);
    return [...new Set(ids.filter((id) => !OF_A_SHAPE.test(id)))].sort();
  };
  type Sizes = readonly [width: number, height: number, support: number];
  const JOINTS: Record<string, (beam: TestBeam, support: number) => Joint> = {
    column: (beam, size) => columnJoint({ size }, [{ ...beam, unit: "BSF225" }]),
    "top of a column": (beam, size) => columnJoint({ size, to: size - 400 }, [{ ...beam, unit: "BSF225" }]),
    girder: (beam, width) => beamJoint([width, 800], [{ ...beam, face: 1, unit: "BSF225" }]),
    "older unit": (beam, size) =>
      columnJoint({ size }, [{ ...beam, size: [beam.size[0] + 150, beam.size[1] + 300], unit: "BCC800" }]),
    "half joint": (beam) => ({
      ends: [
        { beam: beamRequest({ ...beam, nib: { height: 0.6 * beam.size[1], length: 260 } }), frame: IDENTITY, gap: 20 },
      ],
    }),
  };

  test.each(Object.entries(JOINTS))("%s", (_, jointOf) => {
    const sizes = fc.tuple(steps(300, 450, 10), steps(550, 900, 10), steps(400, 900, 10));
    const property = fc.property(anyAnnex, sizes, (annex, [width, height, support]) => {
      const at = ([width, height, support]: Sizes) =>
        idsOf(jointOf({ kN: 150, size: [width, height], rules: { annex } }, support));
      const ids = at([width, height, support]);
      expect(ids.length).toBeGreaterThan(15);
      for (const grown of [
        [width + 10, height, support],
        [width, height + 10, support],
        [width, height, support + 10],
      ] as const)
        expect(at(grown)).toEqual(ids);
    });
    fc.assert(property, { seed: 14, numRuns: 6, endOnFailure: true });
  });
});
