import { describe, expect, it } from "vitest";
import { squareColumn } from "../../../samples/layout.ts";
import { codesOf, LEVEL, messageOf, open } from "../detail/frames.ts";
import { beamOf, detailed, frameOf, tableOf } from "./beams.ts";

// The knives of a BSF225 or BSF300 bear 75 mm behind each end face, so this beam spans 6150.
const BEAM = { web: 350, height: 650, length: 6000 };

/** Rows are `x in m, Vz, My`. */
const analysis = (...rows: string[]) =>
  tableOf("Name,Case,dx [m],Vz [kN],My [kNm]", ...rows.map((row) => `B1,ULS,${row}`));

async function spanOf(inputs, beam = BEAM) {
  const { beam: result } = await detailed(beam, { deferRemedies: true, ...inputs });
  const doubts = result.findings.filter(({ severity }) => severity !== "note").map(({ code }) => code);
  return { ...result, ...result.calculation?.values, doubts };
}

describe("the load on the span", () => {
  it("is a line load on the beam's length", async () => {
    const { status, span, calculation, M_Ed, V_Ed } = await spanOf({ lineLoad: 50 });
    expect([status, calculation!.values.span, span !== undefined]).toEqual(["ok", 6150, true]);
    expect(M_Ed).toBeCloseTo(150 * (3.075 - 1.5), 3);
    expect(V_Ed).toBeCloseTo(150, 3);
  });

  it("gains a carried beam's reaction where that hangs, and its twist", async () => {
    const { M_Ed, T_Ed, doubts } = await spanOf({ lineLoad: 40 }, { ...BEAM, carried: [3000] });
    expect(M_Ed).toBeCloseTo(120 * (3.075 - 1.5) + (80 * 6.15) / 4, 2);
    expect(T_Ed).toBeCloseTo((80 * 0.175) / 2, 2);
    expect(doubts).toContain("torsion");
    expect(doubts).not.toContain("stirrup-hooks");
  });

  it("warns where it twists a web so narrow that links close with 90° bends", async () => {
    const { doubts } = await spanOf({ lineLoad: 40 }, { web: 300, height: 450, length: 4000, carried: [2000] });
    expect(doubts).toEqual(expect.arrayContaining(["torsion", "stirrup-hooks"]));
  });

  it("is the straight line that gives the reactions where only those are known, with a warning", async () => {
    const { M_Ed, doubts } = await spanOf({ table: await tableOf("Tag,End,Load", "B1,start,100", "B1,end,200") });
    // A triangle of 300 kN.
    expect(M_Ed).toBeCloseTo((2 * 300 * 6.15) / (9 * Math.sqrt(3)), 0);
    expect(doubts).toEqual(["span-load-assumed"]);
  });

  it.each([
    [160, 160, []],
    [200, 200, ["span-load-assumed"]],
  ])("is never less than a reaction of %i kN beside a line load that gives 150", async (kN, shear, codes) => {
    const { V_Ed, doubts } = await spanOf({ lineLoad: 50, table: await tableOf("Tag,Load", `B1,${kN}`) });
    expect(V_Ed).toBeCloseTo(shear, 2);
    expect(doubts).toEqual(codes);
  });

  it("fails where it gives an end more than that is designed for", async () => {
    const { status, doubts, span } = await spanOf({ lineLoad: 50, table: await tableOf("Tag,Load", "B1,120") });
    expect([status, doubts, span]).toEqual(["failed", ["span-over-end"], undefined]);
  });

  it("comes from an analysis table before a line load", async () => {
    const table = await analysis("0,120,0", "3.075,120,369", "3.075,-120,369", "6.15,-120,0");
    const { M_Ed, status, stations } = await spanOf({ table, lineLoad: 10 });
    expect([status, Math.round(M_Ed)]).toEqual(["ok", 369]);
    expect(stations.find(({ x }) => x === 2900)!.V_Ed).toBeCloseTo(120e3);
  });

  it("peaks between two stations where the shears say so", async () => {
    // 240 kN at mid-span, where the table has no station.
    const { M_Ed } = await spanOf({ table: await analysis("0,120,0", "2,120,240", "4.15,-120,240", "6.15,-120,0") });
    expect(M_Ed).toBeCloseTo(369, 0);
  });

  it.each([
    ["no moment at mid-span", ["0,150,0", "3.075,0,0", "6.15,-150,0"]],
    ["moments in the wrong unit", ["0,150,0", "3.075,0,0.23", "6.15,-150,0"]],
    ["half the moment", ["0,150,0", "1.5375,75,86", "3.075,0,115", "4.6125,-75,86", "6.15,-150,0"]],
  ])("is what the shears add up to where the table has %s", async (_, rows) => {
    const { M_Ed, M_Rd, doubts } = await spanOf({ table: await analysis(...rows) });
    expect(Math.min(M_Ed, M_Rd)).toBeGreaterThanOrEqual((150 * 6.15) / 4 - 0.01);
    expect(doubts).toEqual(["span-moments-doubtful"]);
  });

  it.each([
    ["0,0", []],
    ["7,-7", []],
    ["0,-8", ["span-other-moment"]],
    ["8,0", ["span-other-moment"]],
  ])(
    "warns of a torsion and a minor-axis moment of %s beside 369 kNm, if over a fiftieth of it",
    async (others, codes) => {
      const rows = ["0,120,0,0,0", `3.075,120,369,${others}`, `3.075,-120,369,${others}`, "6.15,-120,0,0,0"];
      const titles = "Name,Case,dx [m],Vz [kN],My [kNm],Mx [kNm],Mz [kNm]";
      const { doubts } = await spanOf({ table: await tableOf(titles, ...rows.map((row) => `B1,ULS,${row}`)) });
      expect(doubts).toEqual(codes);
    },
  );

  it("is refused where the analysis holds the ends against turning", async () => {
    const { status, doubts } = await spanOf({ table: await analysis("0,150,-150", "3.075,0,80", "6.15,-150,-150") });
    expect([status, doubts]).toEqual(["skipped", ["span-not-simple"]]);
  });

  it("is not known under a column", async () => {
    const frame = frameOf(BEAM);
    const post = { ...squareColumn("P", [3000, 0], 300, LEVEL + 2000), foot: LEVEL };
    const detailer = await open({ ...frame, columns: [...frame.columns, post] });
    const beam = beamOf(detailer.detail({ wholeBeams: true, lineLoad: 50 }));
    expect([beam.status, codesOf(beam)]).toEqual(["skipped", ["span-load-unknown"]]);
    expect(messageOf(beam, "span-load-unknown")).toContain("moments and shears");
  });

  const across = { tag: "S", section: { width: 300, height: 400 }, from: [3000, 195, LEVEL], to: [3000, 6195, LEVEL] };
  const corbel = { name: "Corbel", min: [2800, 175, LEVEL - 650], max: [3200, 425, LEVEL - 400] };
  const postAt = (x: number, y: number, foot: number) => ({ ...squareColumn("P", [x, y], 500, LEVEL + 3000), foot });
  async function withMembers({ beams = [], columns = [], blocks = [] }) {
    const frame = frameOf(BEAM);
    const more = { beams: [...frame.beams, ...beams], columns: [...frame.columns, ...columns], blocks };
    return beamOf((await open(more)).detail({ wholeBeams: true, lineLoad: 50, deferRemedies: true }));
  }

  it.each([
    ["a beam on a corbel at its side", { beams: [across], blocks: [corbel] }],
    ["a dapped beam with no seat", { beams: [{ ...across, daps: { start: { height: 200, length: 200 } } }] }],
    ["a steel beam", { beams: [{ ...across, material: "Steel S355" }] }],
    ["a column whose middle lies beside it", { columns: [postAt(3000, 200, LEVEL)] }],
    ["a column on the floor over it", { columns: [postAt(3000, 0, LEVEL + 265)] }],
  ])("is not known under %s", async (_, members) => {
    const beam = await withMembers(members);
    expect([beam.status, codesOf(beam)]).toEqual(["skipped", ["span-load-unknown"]]);
  });

  it("is in doubt where a wall stands across under it", async () => {
    const wall = { name: "Wall", ifcClass: "IfcWall", min: [2900, -3000, 600], max: [3100, 3000, LEVEL - BEAM.height] };
    const beam = await withMembers({ blocks: [wall] });
    expect([beam.status, messageOf(beam, "span-wall")]).toEqual([
      "warning",
      expect.stringMatching(/If it holds the beam up/),
    ]);
  });

  it("is in doubt where only the beam's end has a fire class", async () => {
    const settings = { ends: [{ tag: "B1", end: "end", fire: "R30" }] };
    expect((await spanOf({ lineLoad: 50, settings })).doubts).toContain("span-settings");
  });

  it("gains nothing from members that pass it by", async () => {
    const beside = { ...across, material: "Steel S355", from: [500, -340, LEVEL], to: [2500, -340, LEVEL] };
    const columns = [postAt(3000, 425, LEVEL), postAt(4500, 0, LEVEL + 2000)];
    expect((await withMembers({ beams: [beside], columns })).status).toBe("ok");
  });

  it("gains the lever that a table of a shorter span lacks", async () => {
    const table = await analysis("0,150,0", "1.45,75,163.125", "2.9,0,217.5", "4.35,-75,163.125", "5.8,-150,0");
    expect((await spanOf({ table })).M_Ed).toBeCloseTo(217.5 + (150 * (6.15 - 5.8)) / 2, 2);
  });

  it("is in service never less than the beam's weight, and a tiny share warns", async () => {
    const inService = (serviceLoad: number) => spanOf({ lineLoad: 50, settings: { span: { serviceLoad } } });
    const [tiny, ownWeight] = [await inService(1), await inService(25 * 0.35 * 0.65)];
    expect(tiny.w_k).toBeCloseTo(ownWeight.w_k, 6);
    expect(tiny.doubts).toEqual(["span-service-load"]);
  });
});

describe("a beam that passes by its ratio of span to depth", () => {
  it("says how far it sags, if that is over L/250", async () => {
    const slender = await spanOf({ lineLoad: 30 }, { web: 400, height: 450, length: 9000 });
    // By hand, fully cracked with about 3500 mm²: 45 mm from the load and 11 from shrinkage.
    const sag = Number(/at (\d+) mm/.exec(messageOf(slender, "span-sag")!)![1]);
    expect(Math.abs(sag - 56)).toBeLessThan(5);
    expect(codesOf(await spanOf({ lineLoad: 50 }))).not.toContain("span-sag");
  });
});

describe("like beams", () => {
  async function three(header: string, loads: readonly number[], settings) {
    const frames = loads.map((_, i) => ({ y: 3000 * i, tag: `B${i + 1}`, ...frameOf(BEAM) }));
    const detailer = await open({
      columns: frames.flatMap(({ y, tag, columns }) =>
        columns.map((column) => ({ ...column, tag: tag + column.tag, at: [column.at[0], y] })),
      ),
      beams: frames.map(({ y, tag, beams: [beam] }) => ({ ...beam, tag, from: [0, y, LEVEL], to: [6000, y, LEVEL] })),
    });
    const table = await tableOf(header, ...loads.map((load, i) => `B${i + 1},${load}`));
    return detailer.detail({ wholeBeams: true, table, settings });
  }
  const marks = ({ beams }) => new Set(beams.map(({ pieceMark }) => pieceMark)).size;
  const steel = ({ cages, marks }) =>
    cages.flatMap(({ cage }) => cage.parts).reduce((sum, part) => sum + (marks.get(part)?.mass ?? 0), 0);

  it("share one mark for the worst load, and the run says what steel that costs", async () => {
    const own = await three("Tag,Line load", [25, 45, 70], {});
    const grouped = await three("Tag,Line load", [25, 45, 70], { likeBeams: "worst-load" });
    expect([marks(own), marks(grouped)]).toEqual([3, 1]);
    expect(beamOf(grouped).calculation).toEqual(beamOf(own, "B3").calculation);
    const [, kg] = /1 piece mark in place of 3, for (\d+) kg more/.exec(messageOf(grouped, "like-beams")!)!;
    expect(Math.abs(Number(kg) - (steel(grouped) - steel(own)))).toBeLessThan(1);
    expect(Number(kg)).toBeGreaterThan(50);
  });

  it("keep the doubt about a load that is known by its reactions alone", async () => {
    const grouped = await three("Tag,Load,Line load", ["100,", ",70"], { likeBeams: "worst-load" });
    expect(marks(grouped)).toBe(1);
    expect(grouped.beams!.map(({ status }) => status)).toEqual(["warning", "ok"]);
  });
});
