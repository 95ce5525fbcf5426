import { describe, expect, test } from "vitest";
import { annex } from "../../../../calc/ec2/annex.ts";
import { straightBar } from "../../../../geometry/bar/bender.ts";
import { box } from "../../../../geometry/solid/solid.ts";
import { Solver } from "../../../../geometry/solve/solver.ts";
import { sectionOf } from "../../../../geometry/survey/section.ts";
import { explained } from "../../explained.ts";
import { allBars, barsOf, deepestOverlap, extent, isSmooth, mandrelsOf } from "../../measure.ts";
import {
  columnJoint,
  EXAMPLES,
  errorsOf,
  modelLink,
  type TestBeam,
  type TestColumn,
  valuesOf,
} from "../../test-joints.ts";

const solver = new Solver();
const solve = (beam: TestBeam, column: TestColumn = { size: 500, concrete: "C45/55" }) =>
  explained(columnJoint(column, [beam]), solver)[0]!;
const codesOf = (beam: TestBeam) => errorsOf(solve(beam)).map(({ code }) => code);
const messageOf = (beam: TestBeam, code: string) =>
  solve(beam).findings.find((finding) => finding.code === code)?.message ?? "";

// From Memo 521: the saddles, x of their centroids, the block's diameter, the lap, and the knife's length.
const MEMO = [
  { front: 2, rear: 2, x: [40, 380], block: 76, lap: 905, knife: 510 },
  { front: 3, rear: 2, x: [50, 380], block: 76, lap: 843, knife: 510 },
  { front: 4, rear: 2, x: [70, 502.5], block: 76, lap: 865, knife: 645 },
  { front: 3, rear: 3, x: [70, 490], block: 175, lap: 1250, knife: 645 },
  { front: 4, rear: 3, x: [86, 790], block: 175, lap: 1350, knife: 980 },
];

describe.each(EXAMPLES.map((example, i) => ({ ...example, memo: MEMO[i]! })))(
  "the example beam for $unit",
  ({ unit, kN, size, column, memo }) => {
    const solution = solve({ kN, size }, column);
    const cage = solution.beamCage!;
    const uprightAt = (role: string) => barsOf(cage, role).map((bar) => bar.path[2]!.from[0]);
    const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

    test("is chosen and can be built, with not even a warning", () => {
      expect(solution.unit).toBe(unit);
      expect(solution.findings.filter(({ severity }) => severity !== "note")).toEqual([]);
      expect(deepestOverlap([...allBars(cage), ...cage.guides.map((guide) => guide.bar)])).toBeLessThan(0.5);
      expect(allBars(cage).every(isSmooth)).toBe(true);
    });

    test("has the standard saddles where the memo has them", () => {
      expect([uprightAt("Front saddle").length, uprightAt("Rear saddle").length]).toEqual([memo.front, memo.rear]);
      expect(mean(uprightAt("Front saddle"))).toBeCloseTo(memo.x[0]!);
      expect(mean(uprightAt("Rear saddle"))).toBeCloseTo(memo.x[1]!);
      for (const bar of barsOf(cage, "Front saddle")) {
        expect(mandrelsOf(bar)).toEqual([
          valuesOf(solution).mandrel_front,
          memo.block,
          valuesOf(solution).mandrel_front,
        ]);
        expect(bar.path[0]!.from[0] - bar.path[0]!.to[0]).toBeGreaterThanOrEqual(memo.lap);
      }
      const toEnd = barsOf(cage, "Rear saddle").every((bar) => bar.path[0]!.from[0] < bar.path[0]!.to[0]);
      expect(toEnd).toBe(!solution.findings.some(({ message }) => message.includes("point into the span")));
    });

    test("has the stirrups that its report claims, to 200 mm past the unit and inside the cover", () => {
      const stirrups = barsOf(cage, "Stirrup");
      const xs = cage.parts.flatMap((part) =>
        part.kind === "bar" && part.role.name === "Stirrup" ? [part.asBent!.path[0]!.from[0]] : [],
      );
      const widest = Math.max(...xs.slice(1).map((x, i) => x - xs[i]!));
      const { diameter } = stirrups[0]!;
      expect((1000 * Math.PI * diameter ** 2) / 2 / widest).toBeCloseTo(valuesOf(solution).Asw_s);
      expect(valuesOf(solution).Asw_s).toBeGreaterThanOrEqual(valuesOf(solution).Asw_s_rqd);
      expect(xs.at(-1)).toBeGreaterThanOrEqual(memo.knife + 200);
      expect(extent(stirrups, 1)[1] + diameter / 2).toBeCloseTo(size[0] / 2 - 30);
      expect(extent(stirrups, 2)[0] - diameter / 2).toBeCloseTo(30 - size[1]);
    });
  },
);

describe("selection", () => {
  test.each([
    [225, "BSF225"],
    [225.1, "BSF300"],
    [301, "BSF450"],
    [451, "BSF700"],
    [701, "BSF1100"],
  ])("%d kN takes %s", (kN, unit) => {
    expect(solve({ kN, size: [700, 1000] }).unit).toBe(unit);
  });

  test("the BSF450 example fails at full load, and each remedy works where one step less does not", () => {
    const beam: TestBeam = { kN: 450, size: [350, 550] };
    expect(codesOf(beam)).toEqual(["shear-compression", "remedy"]);
    const [width, height, , , load] = messageOf(beam, "remedy").match(/\d+/g)!.map(Number);
    expect(messageOf(beam, "remedy")).toContain("C40/50");
    for (const mended of [
      { size: [width!, 550] },
      { size: [350, height!] },
      { concrete: "C40/50" },
      { kN: load! },
    ] as const) {
      expect(codesOf({ ...beam, ...mended })).toEqual([]);
    }
    for (const size of [
      [width! - 10, 550],
      [350, height! - 10],
    ] as const)
      expect(codesOf({ ...beam, size })).toContain("shear-compression");
    expect(codesOf({ ...beam, kN: load! + 1 })).toContain("shear-compression");
  });

  test("loads within one kN share a cage, and each is checked for itself", () => {
    const [low, high] = [199.2, 199.9].map((kN) => solve({ kN, size: [300, 450] }));
    expect(low!.beamCage).toBe(high!.beamCage);
    // R_VO = F_V × (460 + 0.2 × 195) / 330, on 804.2 mm².
    expect(valuesOf(low!).R_VO).toBeCloseTo(301.215, 3);
    expect(valuesOf(low!).lb_rqd).toBeCloseTo((4 * 301215) / 804.25 / 2.805, 1);
  });

  test("a beam that is too small says just that", () => {
    expect(codesOf({ kN: 100, size: [300, 350] })).toEqual(["beam-height", "remedy"]);
    expect(messageOf({ kN: 100, size: [150, 300] }, "remedy")).toMatch(/a beam of \d+×\d+ mm/);
  });

  test.each([
    [20, 600],
    [300, 100],
    [1, 1],
    [5000, 5000],
  ])("a %d×%d beam gets a verdict, not an exception", (width, height) => {
    expect(solve({ kN: 100, size: [width, height] }).calculations.length).toBeGreaterThan(0);
  });

  test("a block gets no cage, and says so", () => {
    expect(codesOf({ kN: 100, size: [5000, 5000] })).toEqual(["massive-section"]);
  });

  test("a load beyond every unit, or beyond the one asked for, fails", () => {
    expect(messageOf({ kN: 1200, size: [700, 1000] }, "remedy")).toContain("1100 kN");
    expect(codesOf({ kN: 250, size: [300, 500], unit: "BSF225" })).toContain("unit-capacity");
  });

  test("weak concrete under an anchor plate moves the choice to the next unit", () => {
    // 0.2 × 440 kN on the M16's 4699 mm² is 18.7 MPa, against the 17 MPa of C30/37.
    expect(codesOf({ kN: 440, size: [550, 800], concrete: "C30/37", unit: "BSF450" })).toContain("rear-anchor-bearing");
    expect(solve({ kN: 440, size: [550, 800], concrete: "C30/37" }).unit).toBe("BSF700");
  });
});

describe("rules", () => {
  test("a deep beam gets U-bars of b + 40Ø under the unit, in front of the saddles and outside their legs", () => {
    const solution = solve({ kN: 225, size: [300, 850] });
    const uBars = barsOf(solution.beamCage, "U-bar");
    const { z, Ash_s_rqd } = valuesOf(solution);
    expect(Ash_s_rqd).toBeCloseTo((1000 * 115227) / (z * 434.78), 0);
    expect(uBars.length).toBeGreaterThanOrEqual(3);
    expect(extent(uBars, 0)[0] + 5).toBeLessThanOrEqual(22);
    expect(extent(uBars, 0)[1] - extent(uBars, 0)[0] + 5).toBeCloseTo(730);
    expect(extent(uBars, 1)[1]).toBeGreaterThan(46 + 13);
    expect(extent(uBars, 2)[1]).toBeLessThan(-295);
  });

  test("designing for capacity uses the unit's load", () => {
    expect(valuesOf(solve({ kN: 100, size: [300, 450], rules: { designFor: "capacity" } })).R_VO).toBeCloseTo(340.2, 1);
  });

  test("the rear tails turn into the span when asked", () => {
    const cage = solve({ kN: 200, size: [300, 450], rules: { rearTails: "into-span" } }).beamCage;
    expect(extent(barsOf(cage, "Rear saddle"), 0)[0]).toBeGreaterThan(360);
  });

  test("thick cover sets the unit deeper in beam and column", () => {
    const solution = solve({ kN: 200, size: [400, 550], rules: { cover: 55 } });
    expect(errorsOf(solution)).toEqual([]);
    expect(solution.beamCage!.levels[0]!.point[2]).toBe(-110);
    expect(solution.hostCage!.levels[0]!.point[2]).toBe(-305);
  });

  test("full cover at the joint face cannot be met, and says so", () => {
    expect(codesOf({ kN: 200, size: [300, 450], unit: "BSF225", rules: { jointFaceCover: 30 } })).toContain("cover");
  });

  test("Germany's rules lengthen the lap and widen the bends", () => {
    const values = valuesOf(solve({ kN: 150, size: [300, 600], rules: { annex: annex("DE") } }));
    expect(values.l0_min).toBeCloseTo(2 * values.lb_rqd);
    expect(values.mandrel_front).toBeGreaterThanOrEqual(15 * 16);
  });

  test("main bars that anchor slowly lengthen the tails, and too few fail", () => {
    const withBars = (count: number, diameter: number, bundle: 1 | 2): TestBeam => ({
      kN: 225,
      size: [300, 450],
      rules: { mainBars: { count, diameter, bundle } },
    });
    expect(codesOf(withBars(6, 25, 2))).toEqual([]);
    expect(codesOf(withBars(2, 20, 1))).toContain("main-bars-at-tail-end");
    expect(codesOf(withBars(30, 32, 1))).toContain("main-bars-room");
    const slow = valuesOf(
      solve({ kN: 150, size: [400, 450], rules: { mainBars: { count: 2, diameter: 32, bundle: 1 } } }),
    );
    expect(slow.l0).toBeGreaterThan(slow.l0_min + 150);
  });
});

describe("doubtful input", () => {
  const mains = (from: number, z: number) =>
    [-120, -80, 80, 120].map((y) => ({
      id: `${y}`,
      globalId: `${y}`,
      bar: straightBar(25, [from, y, z], [5000, y, z]),
    }));

  test("the model's main bars do not count where they begin beyond the bends, or lie outside the stirrups", () => {
    expect(codesOf({ kN: 200, size: [400, 700], existing: mains(30, -640) })).toEqual([]);
    expect(messageOf({ kN: 200, size: [400, 700], existing: mains(800, -640) }, "main-bars-room")).toContain(
      "None of the model's",
    );
    expect(codesOf({ kN: 200, size: [400, 700], existing: mains(30, -662), rules: { cover: 55 } })).toContain(
      "main-bars-room",
    );
  });

  test("too few bars in the model are told how much is needed, and no other size of beam is offered", () => {
    const beam: TestBeam = { kN: 200, size: [400, 700], existing: mains(30, -640).slice(1, 2) };
    expect(messageOf(beam, "main-bars")).toMatch(/at least \d+ mm²/);
    expect(messageOf(beam, "remedy")).toContain("the model's own bars");
    expect(messageOf(beam, "remedy")).not.toMatch(/width|height/);
  });

  test("only the middle of a very wide beam counts, and its stirrups stand there", () => {
    const solution = solve({ kN: 200, size: [1200, 450] });
    expect(solution.findings.filter(({ severity }) => severity !== "note")).toEqual([]);
    // The saddles' 108 mm and the height, in whole centimetres, less the box.
    expect(valuesOf(solution).V_Rd_max).toBeCloseTo((520 * valuesOf(solution).z * 0.516 * 19.833) / 2000, 1);
    expect(extent(barsOf(solution.beamCage, "Stirrup"), 1)[1]).toBeLessThan(275);
    expect(extent(barsOf(solution.beamCage, "Flange link"), 1)[1]).toBeGreaterThan(550);
  });

  test.each([{ frontBlockX: 120 }, { knifeLength: 300 }, { recessHeight: 100 }, { boxLength: 200 }, { loadPoint: 10 }])(
    "the catalogue with %o is no unit",
    (BSF225) =>
      expect(codesOf({ kN: 200, size: [300, 450], unit: "BSF225", rules: { catalogue: { BSF225 } } })).toContain(
        "catalogue",
      ),
  );

  test("a thinner plate than the maker's is warned of", () => {
    const rules = { catalogue: { BSF225: { plateThickness: 10 } } };
    expect(messageOf({ kN: 200, size: [300, 450], rules }, "catalogue")).toContain("plateThickness");
  });

  test("a unit that is passed over is named, with the reason", () => {
    expect(messageOf({ kN: 440, size: [550, 800], concrete: "C30/37" }, "unit-not-used")).toMatch(
      /^BSF450 .* Concrete under the plate/,
    );
  });
});

describe("real beams", () => {
  test("an inverted T gets links in its ledges", () => {
    const outline = [
      [-350, -700],
      [350, -700],
      [350, -480],
      [200, -480],
      [200, 0],
      [-200, 0],
      [-200, -480],
      [-350, -480],
    ] as const;
    const solution = solve({ kN: 280, size: [0, 0], section: sectionOf(outline) });
    expect(errorsOf(solution)).toEqual([]);
    expect(extent(barsOf(solution.beamCage, "Stirrup"), 1)[1]).toBeLessThan(170);
    expect(extent(barsOf(solution.beamCage, "Flange link"), 1)[1]).toBeGreaterThan(310);
  });

  test("stirrups follow a web with sloping sides", () => {
    const solution = solve({
      kN: 200,
      size: [0, 0],
      section: sectionOf([
        [-150, -500],
        [150, -500],
        [220, 0],
        [-220, 0],
      ]),
    });
    expect(errorsOf(solution)).toEqual([]);
    expect(extent(barsOf(solution.beamCage, "Stirrup"), 1)[1]).toBeGreaterThan(170);
  });

  test("an opening fails the end within the struts, and warns beside the laps", () => {
    const hole = (x: number, size = 120): TestBeam => ({
      kN: 200,
      size: [300, 600],
      voids: [box([x, -150, -300], [x + size, 150, size - 300])],
    });
    expect(codesOf(hole(560))).toContain("opening");
    expect(codesOf(hole(400, 50))).toContain("opening");
    expect(solve(hole(900, 50)).findings.find(({ code }) => code === "opening")?.severity).toBe("note");
    expect(solve(hole(900)).findings.find(({ code }) => code === "opening")?.severity).toBe("warning");
  });

  test("the model's main bars are lapped and passed, and its stirrups in the end zone are replaced", () => {
    const named = (id: string, bar: ReturnType<typeof straightBar>) => ({ id, globalId: id, bar });
    const mains = [-125, -46, 46, 125].map((y) => named(`main${y}`, straightBar(25, [30, y, -540], [5000, y, -540])));
    const stirrups = [100, 400, 700, 1000, 1300].map((x) =>
      modelLink(
        `stirrup${x}`,
        [
          [-170, -570],
          [170, -30],
        ],
        8,
        "x",
        x,
      ),
    );
    const solution = solve({ kN: 200, size: [400, 600], existing: [...mains, ...stirrups] });
    expect(errorsOf(solution)).toEqual([]);
    expect(solution.beamCage!.replaces).toEqual(["stirrup100", "stirrup400", "stirrup700"]);
    expect(solution.findings.map(({ code }) => code)).not.toContain("main-bars-assumed");
    expect(
      deepestOverlap([...allBars(solution.beamCage!), ...mains.map(({ bar }) => bar), stirrups[3]!.bar]),
    ).toBeLessThan(0.5);
  });
});

// By hand, at d = 327 and f_cd = 25.5: the concrete takes 0.295 × 300 × 327² × 25.5 = 241 kNm, and the other 295 need
// 295e6 / (0.85 × 327 × 435) = 2440 mm² at the top. With 4510 mm² at the bottom that is 5.1 % of 300 × 450.
test("a span whose top and bottom bars would be over 4 % of the section is in doubt", () => {
  const designed = (momentArm: number) =>
    new Solver().solve(
      columnJoint({ size: 450 }, [{ kN: 183, size: [300, 450], concrete: "C45/55", span: { momentArm, relief: 0 } }]),
    )[0]!;
  const doubtOf = ({ findings }) => findings.find(({ code }) => code === "span-doubtful")?.message;
  const [, top] = /and (\d+) mm² of top bars/.exec(doubtOf(designed(2930)))!;
  expect(Number(top) / 2440).toBeCloseTo(1, 1);
  const lighter = designed(1800);
  expect(doubtOf(lighter)).toBeUndefined();
  expect(lighter.calculations[0]!.assumptions.join()).toContain("of top bars in compression");
});
