import { describe, expect, test } from "vitest";
import { annex } from "../../../calc/ec2/annex.ts";
import { checksOf } from "../../../calc/sheet.ts";
import { type Bar, barPoints } from "../../../geometry/bar/bar.ts";
import type { Cage } from "../../../geometry/cage/cage.ts";
import { IDENTITY } from "../../../geometry/frame.ts";
import type { Joint } from "../../../geometry/layout/request.ts";
import type { EndSolution } from "../../../geometry/pieces/outcome.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { sectionOf } from "../../../geometry/survey/section.ts";
import { barsOf, extent } from "../measure.ts";
import { beamJoint, beamRequest, columnJoint, errorsOf, modelLink, type TestBeam, valuesOf } from "../test-joints.ts";

// Joints that look sound and are not, or need more than a first look gives them. The bars are measured here, apart from the review.

const solver = new Solver();
const solve = (joint: Joint) => solver.solve(joint)[0]!;
const atColumn = (beam: TestBeam, size = 800) => solve(columnJoint({ size, concrete: "C45/55" }, [beam]));
const area = (diameter: number) => (Math.PI * diameter ** 2) / 4;
const middle = (bar: Bar, axis: 0 | 1 | 2) => extent([bar], axis).reduce((a, b) => a + b) / 2;
const finding = ({ findings }: EndSolution, code: string) => findings.find((each) => each.code === code);

function utilisationOf({ calculations }: EndSolution, id: string) {
  const { demand, capacity } = calculations.flatMap(checksOf).find((check) => check.id === id)!;
  return demand / capacity;
}

function widestGap(levels: number[]) {
  const sorted = levels.toSorted((a, b) => a - b);
  return Math.max(...sorted.slice(1).map((level, i) => level - sorted[i]!));
}

describe("the model's own links", () => {
  test("Ø12 at 75 in a beam make way for no less than 3,016 mm²/m", () => {
    const existing = Array.from({ length: 30 }, (_, i) =>
      modelLink(
        `s${i}`,
        [
          [-120, -570],
          [120, -30],
        ],
        12,
        "x",
        50 + 75 * i,
      ),
    );
    const solution = atColumn({ kN: 120, size: [300, 600], existing });
    expect(errorsOf(solution)).toEqual([]);
    const ours = barsOf(solution.beamCage, "Stirrup");
    expect(valuesOf(solution).Asw_s).toBeGreaterThanOrEqual(3015);
    expect(ours.length * area(ours[0]!.diameter)).toBeGreaterThanOrEqual(solution.beamCage!.replaces.length * area(12));
  });

  test("a girder's stirrup that crosses a BB box is put back beside it", () => {
    const joint = beamJoint([300, 600], [{ kN: 200, size: [300, 500], face: 1 }]);
    const existing = [-600, -400, -200, 0, 200, 400, 600].map((x) =>
      modelLink(
        `s${x}`,
        [
          [-120, -570],
          [120, -30],
        ],
        10,
        "x",
        x,
      ),
    );
    const solution = solve({ ...joint, host: { ...joint.host!, existing } });
    expect(errorsOf(solution)).toEqual([]);
    expect(solution.hostCage!.replaces).toEqual(["s0"]);
    expect(barsOf(solution.hostCage, "Stirrup").map((bar) => bar.diameter)).toEqual([10]);
  });

  test("that are too light over the laps give a warning", () => {
    const outline = [
      [-120, -470],
      [120, -30],
    ] as const;
    const withLinks = (diameter: number, spacing: number) => {
      const existing = Array.from({ length: 20 }, (_, i) =>
        modelLink(`s${i}`, outline, diameter, "x", 820 + spacing * i),
      );
      return atColumn({ kN: 200, size: [300, 500], existing });
    };
    // 200 kN / (0.39 m × 435) is about 1,180 mm²/m. Ø8 at 200 give 503, and Ø10 at 100 give 1,571.
    expect(finding(withLinks(8, 200), "own-stirrups-light")).toMatchObject({ severity: "warning" });
    expect(finding(withLinks(10, 100), "own-stirrups-light")).toBeUndefined();
  });

  test("a girder's stirrups whose hooks meet the hangers are put back, as many and as thick", () => {
    const joint = beamJoint([400, 700], [{ kN: 200, size: [300, 500], face: 1 }]);
    const existing = Array.from({ length: 21 }, (_, i) =>
      modelLink(
        `s${i}`,
        [
          [-170, -670],
          [170, -30],
        ],
        12,
        "x",
        (i - 10) * 100,
      ),
    );
    const solution = solve({ ...joint, host: { ...joint.host!, existing } });
    expect(errorsOf(solution)).toEqual([]);
    const { replaces } = solution.hostCage!;
    expect(replaces.length).toBeGreaterThan(1);
    expect(barsOf(solution.hostCage, "Stirrup").map(({ diameter }) => diameter)).toEqual(replaces.map(() => 12));
  });

  test("a column's heavy ties make way for as much steel", () => {
    const existing = Array.from({ length: 25 }, (_, i) =>
      modelLink(
        `t${i}`,
        [
          [-170, -170],
          [170, 170],
        ],
        12,
        "z",
        -1800 + 100 * i,
      ),
    );
    const solution = solve(columnJoint({ size: 400, existing }, [{ kN: 100, size: [300, 500] }]));
    const round = ["Zone-1 stirrup", "Tie", "Stirrup over the recess"].flatMap((role) =>
      barsOf(solution.hostCage, role),
    );
    expect(errorsOf(solution)).toEqual([]);
    expect(solution.hostCage!.replaces.length).toBeGreaterThan(2);
    expect(round.reduce((sum, bar) => sum + area(bar.diameter), 0)).toBeGreaterThanOrEqual(
      solution.hostCage!.replaces.length * area(12),
    );
  });
});

describe("a column", () => {
  /** The levels of the links that are bent round a bar: they pass it on three sides or at its corner, within reach. */
  function tiedAt(cage: Cage, { path: [{ from }] }: Bar) {
    const links = cage.parts.flatMap((part) =>
      part.kind === "bar" && part.role.kind === "ligature" ? [part.bar] : [],
    );
    const goesRound = (bar: Bar) =>
      bar.path.some(
        (arc) => arc.kind === "arc" && Math.hypot(arc.centre[0] - from[0], arc.centre[1] - from[1]) < arc.radius,
      );
    return links.filter(goesRound).map((bar) => middle(bar, 2));
  }

  test.each([
    [400, [{ kN: 430, size: [350, 600] }]],
    [500, [{ kN: 1100, size: [700, 1000] }]],
    [
      500,
      [
        { kN: 430, size: [350, 700] },
        { kN: 200, size: [300, 600], face: 1 },
        { kN: 200, size: [300, 600], face: 3 },
      ],
    ],
  ] as const)("of %d has each corner bar tied at 240 mm or less, beside its recesses too", (size, beams) => {
    const solutions = solver.solve(columnJoint({ size, concrete: "C45/55" }, [...beams]));
    const cage = solutions[0]!.hostCage!;
    expect(solutions.flatMap(errorsOf)).toEqual([]);
    expect(cage.guides).toHaveLength(4);
    for (const { bar } of cage.guides) {
      expect(widestGap(tiedAt(cage, bar))).toBeLessThanOrEqual(240);
      expect(Math.max(...tiedAt(cage, bar))).toBeGreaterThan(-100);
    }
  });

  test("counts no stirrup for a unit whose plate it does not go round", () => {
    const beams: TestBeam[] = [
      { kN: 450, size: [400, 600] },
      { kN: 200, size: [300, 500], face: 1 },
      { kN: 200, size: [300, 500], face: 3 },
    ];
    const solutions = solver.solve(columnJoint({ size: 400 }, beams));
    for (const [i, solution] of solutions.entries()) {
      const axis = i === 0 ? 0 : 1;
      const underPlate = barsOf(solution.hostCage, "Zone-1 stirrup").filter(
        (bar) => extent([bar], axis)[1] > 150 || extent([bar], axis)[0] < -150,
      );
      const { capacity } = solution.calculations.flatMap(checksOf).find(({ id }) => id === "zone-1")!;
      expect(capacity).toBeLessThanOrEqual(underPlate.reduce((sum, bar) => sum + area(bar.diameter), 0) + 0.01);
    }
  });

  test("lowers a small unit that finds no level for its stirrups beside a deeper one's recess", () => {
    const beams = [
      { unit: "BSF300", kN: 211, size: [340, 560], face: 0 },
      { unit: "BSF450", kN: 335, size: [370, 550], face: 2 },
      { unit: "BSF450", kN: 448, size: [350, 850], face: 3 },
      { unit: "BSF1100", kN: 883, size: [700, 1020], face: 1 },
    ] as const;
    const solutions = solver.solve(columnJoint({ size: 700, concrete: "C45/55" }, [...beams]));
    expect(solutions.flatMap(errorsOf)).toEqual([]);
    // The plates lie 350 and 485 below the top as standard.
    const [, , small, deep] = solutions[0]!.hostCage!.levels.map(({ point }) => point[2]);
    expect(small! - deep!).toBeLessThan(485 - 350);
  });

  test("anchors 0.7 F_H at its top with U-bars, and needs none further down", () => {
    const anchors = (to: number) =>
      barsOf(solve(columnJoint({ size: 400, to }, [{ kN: 300, size: [300, 500] }])).hostCage, "Top anchor");
    expect(anchors(1000)).toEqual([]);
    // 0.7 × 0.3 × 300 kN on one leg of each.
    expect(anchors(0).reduce((sum, bar) => sum + area(bar.diameter) * 434.8, 0)).toBeGreaterThanOrEqual(63_000);
    expect(extent(anchors(0), 2)[1]).toBeGreaterThan(-45);
  });

  test("that is short and thick leans on the knife more than friction holds, unless it takes the moment", () => {
    const couple = (rules = {}) =>
      solve(columnJoint({ size: 800, from: -1500 }, [{ kN: 200, size: [300, 500], rules }]));
    // (400 − 55) / 1500 against 0.2.
    expect(utilisationOf(couple(), "column-couple")).toBeCloseTo(1.15, 2);
    expect(errorsOf(couple({ columnTakesMoment: true }))).toEqual([]);
  });
});

describe("a beam", () => {
  test("with one ledge warns of its torsion", () => {
    const section = sectionOf([
      [-150, -600],
      [300, -600],
      [300, -400],
      [150, -400],
      [150, 0],
      [-150, 0],
    ]);
    expect(finding(atColumn({ kN: 300, size: [0, 0], section }), "torsion")).toMatchObject({
      severity: "warning",
      message: expect.stringContaining("67.5 kNm"),
    });
  });

  test("that is short has its main bars relieved by the load on its span", () => {
    const tension = (relief: number) => {
      const solution = atColumn({
        kN: 296,
        unit: "BSF300",
        size: [300, 500],
        span: { momentArm: 740, relief },
        rules: { mainBars: { count: 4, diameter: 25, bundle: 2 } },
      });
      return solution.calculations.flatMap(checksOf).find(({ id }) => id === "main-bars-at-tail-end")!.demand;
    };
    // 200 kN/m over about 1.1 m takes 120 kNm off the moment, and 110 kN off the shear's share.
    expect(tension(0) - tension(200 / 296e3)).toBeGreaterThan(350e3);
  });

  test.each([
    [300, [300, 500]],
    [450, [350, 600]],
    [700, [550, 800]],
    [1100, [700, 1000]],
  ] as const)("for %d kN has its tails apart, or in pairs one above the other", (kN, size) => {
    const solution = atColumn({ kN, size });
    const tails = barsOf(solution.beamCage, "Front saddle").map(({ path, diameter }) => ({
      diameter,
      z: path[0]!.from[2],
    }));
    const gaps = tails
      .slice(1)
      .map(({ z, diameter }, i) => Math.abs(z - tails[i]!.z) - (diameter + tails[i]!.diameter) / 2);
    const isOpen = gaps.map((gap, i) => gap >= Math.max(21, tails[i]!.diameter));
    expect(errorsOf(solution)).toEqual([]);
    expect(isOpen.some((open, i) => !open && isOpen[i + 1] === false)).toBe(false);
  });

  test("that is wide bends its saddles as a group", () => {
    expect(valuesOf(atColumn({ kN: 450, size: [700, 600] })).mandrel_front).toBeGreaterThanOrEqual(450);
  });

  test("has links over the whole of a Ø25 lap, and half the bar's area in each outer third", () => {
    const cage = atColumn({ kN: 700, size: [550, 800] }).beamCage;
    const links = [...barsOf(cage, "Stirrup"), ...barsOf(cage, "Link over the laps")];
    for (const {
      path: [
        {
          from: [end],
          to: [start],
        },
      ],
    } of barsOf(cage, "Front saddle")) {
      const inLastThird = links.filter((bar) => middle(bar, 0) > end - (end - start) / 3 && middle(bar, 0) < end);
      expect(inLastThird.reduce((sum, bar) => sum + area(bar.diameter), 0)).toBeGreaterThanOrEqual(area(25) / 2);
    }
    expect(widestGap(links.map((bar) => middle(bar, 0)))).toBeLessThanOrEqual(150);
  });
});

describe("a BB box", () => {
  const inGirder = (size: readonly [number, number], beam: TestBeam) => solve(beamJoint(size, [{ ...beam, face: 1 }]));

  test.each([850, 900, 1200])("has its cone checked in a girder %d mm wide", (width) => {
    const cone = utilisationOf(
      inGirder([width, 480], { kN: 450, size: [350, 600], unit: "BSF450" }),
      "cut-bar-anchorage",
    );
    expect(cone).toBeCloseTo(1.16, 1);
  });

  test("has no plate whose sides could spare its threaded bars", () => {
    const solution = inGirder([400, 600], { kN: 300, size: [300, 500], unit: "BSF300" });
    // 90 kN × (50 + 8) / 100 on an M12's 48.4 kN.
    expect(utilisationOf(solution, "support-threaded-bar")).toBeCloseTo(1.08, 2);
    expect(errorsOf(solution)).not.toEqual([]);
  });

  test("in a narrow girder has flat hangers, anchored from their bends", () => {
    const solution = inGirder([300, 600], { kN: 225, size: [300, 500] });
    expect(errorsOf(solution)).toEqual([]);
    for (const bar of barsOf(solution.hostCage, "Hanger")) {
      expect(new Set(barPoints(bar, 1).map(([, y]) => Math.round(y))).size).toBe(1);
      // Two Ø16 that touch: 22.6 / 4 × 280 MPa / (0.7 × 2.8 MPa), less the steep half of the bend.
      expect((extent([bar], 0)[1] - extent([bar], 0)[0]) / 2).toBeGreaterThan(700);
    }
  });
});

describe("an older unit", () => {
  const rules = { annex: annex("EN") };

  test("BSF200/50 gets the cross bars that its memo asks for", () => {
    const solution = atColumn({ kN: 700, size: [400, 700], unit: "BSF200/50", concrete: "C45/55", rules });
    expect(errorsOf(solution)).toEqual([]);
    expect(
      barsOf(solution.beamCage, "Cross bar").reduce((sum, bar) => sum + area(bar.diameter), 0),
    ).toBeGreaterThanOrEqual(864);
  });

  test("BCC800 warns that its pass rests on an assumed thread", () => {
    const solution = atColumn({ kN: 800, size: [500, 900], unit: "BCC800", concrete: "C45/55", rules });
    expect(finding(solution, "assumed-dimension")).toMatchObject({
      severity: "warning",
      message: expect.stringContaining("M30"),
    });
  });
});

describe("a half joint", () => {
  function dapped(kN: number, height: number, nib: readonly [number, number], halfJoint: object) {
    const beam = beamRequest({
      kN,
      size: [400, height],
      nib: { height: nib[0], length: nib[1] },
      rules: { halfJoint: { plateWidth: 300, plateLength: 150, ...halfJoint } },
    });
    return solve({ ends: [{ beam, frame: IDENTITY, gap: 20 }] });
  }

  test("on a 50 mm bearing fails, and on a dry one above 0.3 f_cd", () => {
    expect(
      utilisationOf(dapped(200, 800, [450, 300], { plateLength: 50, loadDistance: 120 }), "bearing-net-length"),
    ).toBeCloseTo(140 / 50);
    const on = (bedding?: string) =>
      finding(dapped(400, 800, [450, 300], { loadDistance: 140, bedding }), "bearing-pressure")?.severity;
    expect([on("dry"), on(), on("bedded")]).toEqual(["error", "warning", undefined]);
  });

  test("anchors its inclined bars for l_bd", () => {
    const solution = dapped(400, 800, [450, 300], { loadDistance: 140, inclinedShare: 0.7 });
    const check = solution.calculations.flatMap(checksOf).find(({ id }) => id === "inclined-anchorage")!;
    expect(check.demand).toBeGreaterThanOrEqual(289);
    expect(errorsOf(solution).length > 0 || check.capacity >= check.demand).toBe(true);
  });

  test("with a steep strut gets level links of a quarter of its tie", () => {
    const solution = dapped(500, 1200, [800, 250], { loadDistance: 120 });
    const legs = barsOf(solution.beamCage, "Level link").reduce((sum, bar) => sum + 2 * area(bar.diameter), 0);
    expect(errorsOf(solution)).toEqual([]);
    expect(legs).toBeGreaterThanOrEqual((0.25 * valuesOf(solution).F_ZH * 1000) / 434.8);
  });
});
