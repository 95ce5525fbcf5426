import { describe, expect, test } from "vitest";
import { straightBar } from "../../../../geometry/bar/bender.ts";
import type { Cage } from "../../../../geometry/cage/cage.ts";
import { Solver } from "../../../../geometry/solve/solver.ts";
import { explained } from "../../explained.ts";
import { allBars, barsOf, deepestOverlap, extent } from "../../measure.ts";
import { beamJoint, columnJoint, errorsOf, type TestBeam, type TestColumn } from "../../test-joints.ts";

const solver = new Solver();
const beam = (kN: number, face: number, more: Partial<TestBeam> = {}): TestBeam => ({
  kN,
  face,
  size: [300, 500],
  ...more,
});
const solve = (column: TestColumn, ...beams: TestBeam[]) => explained(columnJoint(column, beams), solver);
const codes = (solutions: ReturnType<typeof solve>) => solutions.flatMap(errorsOf).map(({ code }) => code);
const warningsOf = ({ findings }: ReturnType<typeof solve>[number]) =>
  findings.filter(({ severity }) => severity !== "note").map(({ code }) => code);
const rodsOf = (cage: Cage) =>
  cage.parts.flatMap((part) => (part.kind === "hardware" && part.role.kind === "fastener" ? [part] : []));
const areaOf = (cage: Cage) =>
  barsOf(cage, "Zone-1 stirrup").reduce((sum, bar) => sum + (Math.PI * bar.diameter ** 2) / 4, 0);

describe("a column", () => {
  test("with one BSF225 is Memo 521's: three Ø10 under the plate, anchors at the rear, and a rear bar", () => {
    const cage = solve({ size: 400 }, beam(225, 0))[0]!.hostCage!;
    const rings = barsOf(cage, "Zone-1 stirrup");
    expect(rings.map((bar) => bar.diameter)).toEqual([10, 10, 10]);
    const tops = rings.map((bar) => extent([bar], 2)[1]);
    expect(tops[0]).toBeCloseTo(-322);
    // The memo's 50 mm, and what the passing ends of the links add.
    for (const i of [1, 2]) expect(tops[i - 1]! - tops[i]!).toSatisfy((pitch: number) => pitch >= 50 && pitch <= 65);
    expect(extent(barsOf(cage, "Welded bar"), 2)).toEqual([-915, -315]);
    expect(barsOf(cage, "Rear bar")).toHaveLength(1);
    expect(extent(barsOf(cage, "Centre stirrup"), 2)[0]).toBeLessThan(-830);
    for (const {
      solids: [rod],
    } of rodsOf(cage))
      expect(rod!.kind === "rod" && rod!.to[0]).toBeLessThan(-165);
  });

  test("with four units shares through-bars, moves one pair, and sizes one set of stirrups for all", () => {
    const solutions = solve({ size: 400 }, ...[0, 1, 2, 3].map((face) => beam(200, face)));
    const cage = solutions[0]!.hostCage!;
    expect(codes(solutions)).toEqual([]);
    expect(solutions.every((solution) => solution.hostCage === cage)).toBe(true);
    expect(rodsOf(cage).map((rod) => rod.solids.length)).toEqual([1, 1, 1, 1]);
    expect(cage.levels.map(({ point }) => point[2])).toEqual([-295, -310, -295, -310]);
    expect(solutions.map(({ beamCage }) => beamCage!.levels[0]!.point[2])).toEqual([-100, -115, -100, -115]);
    expect(areaOf(cage)).toBeGreaterThanOrEqual((0.4 * 800e3) / 434.8);
    expect(areaOf(cage)).toBeLessThan((0.4 * 800e3) / 434.8 + 240);
    expect(barsOf(cage, "Rear bar")).toEqual([]);
    expect(deepestOverlap(allBars(cage))).toBeLessThan(0.5);
  });

  test("serves units of different sizes, and beams at different levels", () => {
    const mixed = solve({ size: 600 }, beam(200, 0), beam(650, 2, { size: [550, 800] }), beam(280, 1, { level: -400 }));
    expect(mixed.map(({ unit }) => unit)).toEqual(["BSF225", "BSF700", "BSF300"]);
    expect(codes(mixed)).toEqual([]);
    expect(areaOf(mixed[0]!.hostCage!)).toBeGreaterThanOrEqual((0.4 * 1130e3) / 434.8);
    expect(deepestOverlap(allBars(mixed[0]!.hostCage!))).toBeLessThan(0.5);
  });

  test("that is oblong has its zone-1 stirrups within its lesser side, and its anchors clear of its corner bars", () => {
    const solutions = solve({ size: [900, 350] }, beam(700, 0, { size: [550, 800] }));
    expect(codes(solutions)).toEqual([]);
    expect(extent(barsOf(solutions[0]!.hostCage, "Zone-1 stirrup"), 2)[0]).toBeGreaterThanOrEqual(-445 - 350 - 24);
  });

  test("takes 35 mm of cover round a BSF225's welded bar, and names the cover where 45 mm is too much", () => {
    expect(solve({ size: 400 }, beam(150, 0, { rules: { columnCover: 35 } }))[0]!.unit).toBe("BSF225");
    expect(errorsOf(solve({ size: 400 }, beam(150, 0, { rules: { columnCover: 45 } }))[0]!).at(-1)!.message).toContain(
      "a cover of 30 mm",
    );
  });

  test("gets thinner stirrups where its own corner bars lie too far out for a Ø10's bend, and names bars that none can pass", () => {
    const withBars = (at: number) => {
      const corners = [
        [-at, -at],
        [at, -at],
        [at, at],
        [-at, at],
      ] as const;
      const existing = corners.map(([x, y]) => ({
        id: `${x},${y}`,
        globalId: `${x},${y}`,
        bar: straightBar(25, [x, y, -1900], [x, y, 900]),
      }));
      return solve({ size: 400, existing }, beam(180, 0))[0]!;
    };
    expect([144, 147.5].map((at) => barsOf(withBars(at).hostCage, "Zone-1 stirrup")[0]!.diameter)).toEqual([10, 8]);
    expect(errorsOf(withBars(147.5))).toEqual([]);
    const messages = errorsOf(withBars(155)).map(({ message }) => message);
    expect(messages[0]).toContain("into the existing bar");
    expect(messages.at(-1)).toContain("the model's own bars in the support");
  });

  test("that is round gets hoops", () => {
    const solutions = solve({ size: 500, round: true }, beam(200, 0), beam(200, 1));
    expect(codes(solutions)).toEqual([]);
    for (const hoop of barsOf(solutions[0]!.hostCage, "Zone-1 stirrup")) {
      expect(hoop.path.every((segment) => segment.kind === "arc" && segment.radius > 205)).toBe(true);
    }
  });

  test("warns at its top, unless another continues above", () => {
    const warns = (to: number) =>
      solve({ size: 400, to }, beam(200, 0))[0]!.findings.some(({ code }) => code === "column-top");
    expect([warns(0), warns(800)]).toEqual([true, false]);
    // The knife's top lies 100 mm down, so a column that stops 200 mm down needs it 100 mm lower.
    expect(solve({ size: 400, to: -200 }, beam(150, 0))[0]!.beamCage!.levels[0]!.point[2]).toBe(-200);
    expect(codes(solve({ size: 400, to: -200 }, beam(150, 0, { size: [300, 400] })))).toContain("column-top");
  });

  test("refuses a unit that is too far off centre, and gives the offset", () => {
    expect(codes(solve({ size: 600 }, beam(200, 0, { offset: 100 })))).toEqual([]);
    expect(errorsOf(solve({ size: 400 }, beam(200, 0, { offset: 130 }))[0]!)[0]!.message).toContain("130 mm off");
  });

  test("needs C45/55 for a BSF1100, and names it", () => {
    const errors = errorsOf(solve({ size: 700 }, beam(800, 0, { size: [700, 1000] }))[0]!);
    expect(errors.map(({ code }) => code)).toEqual(["column-concrete", "remedy"]);
    expect(errors[1]!.message).toContain("C45/55");
  });

  test("that has no room for all its units fails the least loaded, and solves the rest without it", () => {
    const big = { size: [550, 800] as const };
    const [kept, lost] = solve({ size: 400 }, beam(700, 0, big), beam(600, 1, big));
    expect(errorsOf(kept!)).toEqual([]);
    expect(kept!.hostCage!.levels).toHaveLength(1);
    expect(errorsOf(lost!).at(-1)!.message).toMatch(/a column \d+ mm larger/);
  });

  test("with no room for the welded bars takes a BB box, or fails and says why both do not serve", () => {
    const [hung] = solve({ size: 400, from: -600 }, beam(120, 0));
    expect([hung!.system, errorsOf(hung!)]).toEqual(["BSF with BB box", []]);
    const [failed] = solve({ size: 400, from: -340 }, beam(120, 0));
    expect(failed!.findings.map(({ code }) => code)).toEqual(expect.arrayContaining(["column-foot", "unit-not-used"]));
  });
});

describe("BB boxes", () => {
  // Memo 551 Table 11.
  test.each([
    [225, [300, 450], 2, 16, 2, "M12"],
    [275, [300, 500], 2, 16, 2, "M12"],
    [450, [400, 600], 3, 16, 1, "M20"],
    [700, [550, 800], 2, 25, 2, "M20"],
    [1100, [700, 1000], 3, 25, 2, "M24"],
  ] as const)("carry %d kN on the standard bars", (kN, size, hangers, diameter, rods, thread) => {
    const [solution] = solver.solve(beamJoint([kN > 700 ? 900 : 700, 1300], [beam(kN, 1, { size })], "C45/55"));
    const cage = solution!.hostCage!;
    expect([solution!.unit, errorsOf(solution!)]).toEqual([`BSF${kN === 275 ? 300 : kN}`, []]);
    expect(barsOf(cage, "Hanger").map((bar) => bar.diameter)).toEqual(Array(hangers).fill(diameter));
    expect(rodsOf(cage).map(({ name }) => name.split(" ")[2])).toEqual(Array(rods).fill(thread));
    expect(extent(barsOf(cage, "Hanger"), 2)[1]).toBeGreaterThan(-135);
    expect(deepestOverlap(allBars(cage))).toBeLessThan(0.5);
  });

  test("on one side twist the beam, and their threaded bars are cut to its width", () => {
    const [solution] = solver.solve(beamJoint([300, 500], [beam(150, 1)]));
    // 150 kN at 150 − 55 mm.
    expect(solution!.findings.find(({ code }) => code === "torsion")).toMatchObject({
      severity: "warning",
      message: expect.stringContaining("14.25 kNm"),
    });
    expect(rodsOf(solution!.hostCage!)[0]!.name).toBe("Threaded bar M12 8.8 × 175");
    // By hand: h_ef = 92 + 175 − 23 = 244, so 8.9 × √35 × 244^1.5 × (500 × 807 / 732²) × (0.7 + 0.2 × 197 / 244) / 1.5.
    const cone = solution!.calculations[1]!.steps.flatMap((step) => step.checks).find(
      ({ id }) => id === "cut-bar-anchorage",
    );
    expect(cone!.capacity / 1000).toBeCloseTo(86.8, 0);
  });

  test("on opposite sides share their threaded bars, and their hangers pass each other", () => {
    const solutions = solver.solve(beamJoint([500, 800], [beam(200, 1), beam(200, 3)]));
    expect(new Set(solutions.flatMap(warningsOf))).toEqual(new Set(["assumed-dimension"]));
    expect(rodsOf(solutions[0]!.hostCage!)).toHaveLength(2);
    expect(deepestOverlap(allBars(solutions[0]!.hostCage!))).toBeLessThan(0.5);
  });

  test("side by side share the concrete of their cones", () => {
    const cone = (...offsets: number[]) => {
      const [solution] = solver.solve(
        beamJoint(
          [600, 600],
          offsets.map((offset) => beam(100, 1, { offset })),
        ),
      );
      return solution!.calculations[1]!.steps.flatMap((step) => step.checks).find(
        ({ id }) => id === "cut-bar-anchorage",
      )!.capacity;
    };
    expect(cone(-200, 200)).toBeLessThan(0.7 * cone(0));
  });

  test("in a beam's end keep the maker's length, and twist nothing", () => {
    const [solution] = solver.solve(beamJoint([300, 500], [beam(200, 2)]));
    expect(new Set(warningsOf(solution!))).toEqual(new Set(["assumed-dimension"]));
    expect(rodsOf(solution!.hostCage!)[0]!.name).toContain("× 650");
  });

  test("fail in a beam that is too shallow, with the size that would do", () => {
    const errors = errorsOf(explained(beamJoint([300, 350], [beam(100, 1)]))[0]!);
    expect(errors[0]!.code).toBe("box-height");
    expect(errors.at(-1)!.message).toContain("a supporting beam of 300×400");
  });
});
