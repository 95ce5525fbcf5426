import { describe, expect, test } from "vitest";
import { annex } from "../../../../calc/ec2/annex.ts";
import { checksOf } from "../../../../calc/sheet.ts";
import { barLength } from "../../../../geometry/bar/bar.ts";
import { straightBar } from "../../../../geometry/bar/bender.ts";
import type { BeamDesign, Placing } from "../../../../geometry/layout/request.ts";
import type { EndSolution } from "../../../../geometry/pieces/outcome.ts";
import { box } from "../../../../geometry/solid/solid.ts";
import { Solver } from "../../../../geometry/solve/solver.ts";
import { OLDER_UNITS } from "../../../../geometry/systems/older-units/system.ts";
import { allBars, barsOf, deepestOverlap, extent, isSmooth, mandrelsOf } from "../../measure.ts";
import { beamRequest, columnJoint, type TestBeam, type TestColumn, valuesOf } from "../../test-joints.ts";

const MEMO = { concrete: "C45/55", rules: { annex: annex("EN") } };
const BCC = { ...MEMO, unit: "BCC800", kN: 800, size: [400, 900] } as const;
const BSF = { ...MEMO, unit: "BSF200/50", kN: 700, size: [400, 700] } as const;

const solve = (beams: TestBeam[], column: Partial<TestColumn> = {}) =>
  new Solver().solve(columnJoint({ size: 600, concrete: "C45/55", ...column }, beams));

const design = (beam: TestBeam, placing: Partial<Placing> = {}) =>
  OLDER_UNITS.find(({ units }) => units[0] === beam.unit)!.designBeam(
    beamRequest(beam),
    { unit: beam.unit!, drop: 0, ...placing },
    "verdict",
  );

const codes = ({ findings }: BeamDesign | EndSolution) =>
  findings.filter(({ severity }) => severity === "error").map(({ code }) => code);

const withRules = (beam: TestBeam, rules: TestBeam["rules"]) => ({ ...beam, rules: { ...beam.rules, ...rules } });

describe.each([
  { beam: BCC, reactions: [1080, 280, 93], stirrupsTo: 575 + 300 },
  // The memo has 939, 239 and 88. Our saddles stand a few mm further back, for the concrete to pass between them.
  { beam: BSF, reactions: [943, 243, 90], stirrupsTo: 580 + 200 },
])("$beam.unit at full load", ({ beam, reactions, stirrupsTo }) => {
  const [solution] = solve([beam]) as [EndSolution];

  test("passes with the memo's reactions, and warns only of the dimensions that are assumed", () => {
    expect(solution.findings.filter(({ severity }) => severity !== "note")).toMatchObject([
      { severity: "warning", code: "assumed-dimension" },
    ]);
    const { R_CO, R_CU, l_CU, z, V_Rd_max } = valuesOf(solution);
    expect([R_CO, R_CU, l_CU].map(Math.round)).toEqual(reactions);
    expect(V_Rd_max).toBeCloseTo((300 * z * 0.492 * 30) / 2 / 1000, 6);
  });

  test("has smooth bars on legal mandrels, none through another", () => {
    for (const cage of [solution.beamCage!, solution.hostCage!]) {
      const bars = allBars(cage);
      expect(bars.every(isSmooth)).toBe(true);
      for (const bar of bars) {
        expect(Math.min(...mandrelsOf(bar))).toBeGreaterThan((bar.diameter > 16 ? 7 : 4) * bar.diameter - 1e-6);
      }
      expect(deepestOverlap(bars)).toBeLessThan(0.55);
    }
  });

  test("has front bars of whole outer dimensions that divide a 12 m bar", () => {
    const bars = [...barsOf(solution.beamCage, "Front bar"), ...barsOf(solution.beamCage, "Front saddle")];
    expect(bars).toHaveLength(beam === BCC ? 4 : 5);
    for (const bar of bars) {
      const length = barLength(bar);
      expect(12000 / Math.floor(12000 / length) - length).toBeLessThan(11);
      const [near, far] = extent([bar], 0);
      const steps = (far - near + bar.diameter / 2) / 5;
      expect(steps).toBeCloseTo(Math.round(steps), 6);
    }
  });

  test("has stirrups past the unit, and more of them at its rear", () => {
    expect(extent(barsOf(solution.beamCage, "Stirrup"), 0)[1]).toBeGreaterThanOrEqual(stirrupsTo);
    const rear = barsOf(solution.beamCage, "Rear stirrup");
    const area = rear.reduce((sum, { diameter }) => sum + (Math.PI * diameter ** 2) / 2, 0);
    expect(area * 0.435).toBeGreaterThan(reactions[1]!);
    expect(extent(rear, 0).map((x) => Math.abs(x - 535) < 150)).toEqual([true, true]);
  });

  test("names a check on its sheet for each part", () => {
    const ids = solution.calculations.flatMap(checksOf).map(({ id }) => id);
    const parts = [...solution.beamCage!.parts, ...solution.hostCage!.parts];
    expect(parts.filter(({ check }) => check && !ids.includes(check))).toEqual([]);
  });

  test("fails one kN further, and in a beam under the recommended depth", () => {
    expect(codes(design({ ...beam, kN: beam.kN + 1 }))).toContain("unit-capacity");
    expect(codes(design({ ...beam, kN: 200, size: [400, beam === BCC ? 795 : 695] }))).toEqual(["beam-height"]);
  });

  test("says on the sheet when the strengths are not the memo's", () => {
    const says = (result: BeamDesign) => result.calculation.assumptions.some((text) => text.includes("annex EN"));
    expect([says(design(beam)), says(design({ ...beam, rules: {} }))]).toEqual([false, true]);
  });

  test("moves down with its drop, and a probe gives the same verdict", () => {
    const deep = { ...beam, size: [400, 950] } as const;
    const [standard, lowered] = [design(deep), design(deep, { drop: 40 })];
    expect(standard.cage!.levels[0]!.point[2] - lowered.cage!.levels[0]!.point[2]).toBe(40);
    expect([codes(lowered), codes(design(deep, { drop: 40, probe: true }))]).toEqual([[], []]);
    expect(codes(design(deep, { drop: -15, probe: true }))).toContain("cover");
  });

  test.each([
    [1, 1],
    [90, 900],
    [220, 900],
    [400, 300],
    [400, 480],
    [3000, 400],
  ] as const)("fails in a %d×%d beam, without an exception", (width, height) => {
    const result = design({ ...beam, size: [width, height] });
    expect(codes(result).join()).toMatch(/beam-(width|height)/);
    expect(Object.keys(result.calculation.values)).toEqual(expect.arrayContaining(["R_CO", "z", "V_Rd_max"]));
  });

  test("gets a verdict whatever a dimension is set to", () => {
    for (const key of OLDER_UNITS.find(({ units }) => units[0] === beam.unit)!.dimensions) {
      for (const value of [/(length|height|width|thickness|diameter)$/i.test(key) ? 5 : 0, 3000]) {
        const [result] = solve([withRules({ ...beam, kN: 300 }, { catalogue: { [beam.unit]: { [key]: value } } })]);
        expect(result!.calculations[0]!.assumptions.join(), key).toContain(`${value} mm, as the settings require`);
      }
    }
  }, 120_000);
});

test("Memo 39c's own 300×800 beam fails in shear compression", () => {
  const [solution] = solve([{ ...BCC, size: [300, 800] }]);
  expect(codes(solution!)).toContain("shear-compression");
  expect(valuesOf(solution!).V_Rd_max).toBeLessThan(959.4);
});

test("an older unit is never chosen unasked", () => {
  expect(solve([{ ...BCC, unit: undefined, kN: 750, size: [700, 1000] }], { size: 800 })[0]!.unit).toBe("BSF1100");
});

test("concrete that cannot balance the unit fails", () => {
  // By hand: 6.8 × 100 × 490² / 2 = 81.6 kNm, against 800 × 0.155 = 124.
  const result = design({ ...BCC, concrete: "C12/15", rules: {} });
  expect(codes(result)).toEqual(["rear-bearing"]);
  expect(checksOf(result.calculation).at(-1)!.capacity / 1e6).toBeCloseTo(81.6, 1);
});

test("cross bars go into the bend only where the depth forces a tight mandrel", () => {
  const weak = { ...BSF, kN: 590, concrete: "C35/45", rules: {} };
  const [tight, deep] = [design({ ...weak, size: [450, 700] }), design({ ...weak, size: [450, 1600] })];
  expect([codes(tight), codes(deep)]).toEqual([[], []]);
  expect(barsOf(deep.cage, "Cross bar")).toEqual([]);
  const area = barsOf(tight.cage, "Cross bar").reduce((sum, bar) => sum + (Math.PI * bar.diameter ** 2) / 4, 0);
  expect(area * 0.435).toBeGreaterThan(0.4 * tight.calculation.values.R_CO!);
  expect(deepestOverlap(allBars(tight.cage!))).toBeLessThan(0.55);
});

test("a thinner thread on the BCC's front bars fails at full load", () => {
  expect(codes(design(withRules(BCC, { catalogue: { BCC800: { threadDiameter: 30 } } })))).toEqual(["front-thread"]);
});

test("the tails are lifted over the model's main bars, which must be enough", () => {
  const bars = (diameter: number) =>
    [-135, -70, 0, 70, 135].map((y) => ({
      id: `${y}`,
      globalId: `${y}`,
      bar: straightBar(diameter, [30, y, -835], [5000, y, -835]),
    }));
  const enough = design({ ...BCC, kN: 600, existing: bars(32) });
  expect(codes(enough)).toEqual([]);
  expect(extent(barsOf(enough.cage, "Front bar"), 2)[0]).toBeGreaterThanOrEqual(-835 + 32);
  expect(codes(design({ ...BCC, kN: 600, existing: bars(16) }))).toContain("main-bars-at-tail-end");
});

test("an opening in the end zone fails", () => {
  expect(codes(design({ ...BCC, voids: [box([600, -200, -650], [700, 200, -550])] }))).toContain("opening");
});

test("a short beam's stirrups stop at its middle, and bars that leave it fail", () => {
  const short = (length: number) => design({ ...BSF, kN: 300, short: { length, opposite: [], shared: true } });
  expect(codes(short(1500))).toEqual([]);
  expect(extent(barsOf(short(1500).cage, "Stirrup"), 0)[1]).toBeLessThan(750);
  expect(codes(short(800))).toContain("cover");
});

describe("in the column", () => {
  const hardware = ({ hostCage }: EndSolution) =>
    hostCage!.parts.flatMap((part) => (part.kind === "hardware" && part.role.kind === "fastener" ? [part.name] : []));

  test("opposite BCC units share through-bars at both levels", () => {
    const solutions = solve([
      { ...BCC, face: 0 },
      { ...BCC, face: 2 },
    ]);
    expect(solutions.flatMap(codes)).toEqual([]);
    // 600 − 2 × 120 between the plates, and 1.5 diameters into each.
    expect(hardware(solutions[0]!)).toEqual(["Threaded bar M24 8.8 × 432", "Threaded bar M12 8.8 × 396"]);
  });

  test("older units and a BSF unit share one cage", () => {
    const deep = { kN: 400, size: [400, 1000] } as const;
    const solutions = solve(
      [
        { ...BCC, ...deep },
        { ...BSF, ...deep },
        { ...MEMO, kN: 280, size: [300, 600] },
      ],
      { size: 700 },
    );
    expect(solutions.flatMap(codes)).toEqual([]);
    expect(new Set(solutions.map(({ hostCage }) => hostCage)).size).toBe(1);
    expect(deepestOverlap(allBars(solutions[0]!.hostCage!))).toBeLessThan(0.55);
  });

  test.each([BCC, BSF])("that ends level with the beam, $unit moves down if the beam is deep enough", (beam) => {
    // The cover of its Ø32 bars has set the BCC 15 mm down already.
    const to = beam === BCC ? -15 : 0;
    const [deep] = solve([{ ...beam, size: [400, 1000] }], { to });
    expect([codes(deep!), deep!.findings.some(({ code }) => code === "unit-level")]).toEqual([[], true]);
    const [shallow] = solve([{ ...beam, size: [400, beam === BCC ? 800 : 700] }], { to });
    expect(codes(shallow!)).toContain("column-top");
  });

  test("weaker concrete lowers the capacity, and a shallow column cannot anchor the U-bars", () => {
    expect(codes(solve([BSF], { concrete: "C40/50" })[0]!)).toContain("column-unit-capacity");
    expect(codes(solve([BSF], { size: [340, 500] })[0]!)).toContain("lower-loop-anchorage");
  });
});
