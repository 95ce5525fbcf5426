import { describe, expect, it } from "vitest";
import type { Joint } from "../../../geometry/layout/request.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { readLoadsTable } from "../../../plugin/input/loads/read-loads.ts";
import type { BeamDescription, FrameDescription } from "../../../samples/description.ts";
import { between, squareColumn } from "../../../samples/layout.ts";
import { codesOf, endOf, LEVEL, messageOf, open, portal, SECTION, solverWith, utf8 } from "../detail/frames.ts";

const table = (rows: string) => readLoadsTable(utf8(`Tag,End,Load (kN)\n${rows}\n`), "loads.csv");

const beam = (tag: string, from: [number, number], to: [number, number], level = LEVEL): BeamDescription => ({
  tag,
  section: SECTION,
  from: [...from, level],
  to: [...to, level],
});

/** The girder B1 runs from x = 220 to 6220. S, 4000 long, hangs in its side at a quarter of that. */
function girder(more: Partial<FrameDescription> = {}): FrameDescription {
  const { columns, beams } = portal();
  return {
    columns: [...columns, squareColumn("C3", [1720, 4390], 400, LEVEL), ...(more.columns ?? [])],
    beams: [...beams, beam("S", [1720, 170], [1720, 4170]), ...(more.beams ?? [])],
  };
}

const inspect = async (frame, inputs) => (await open(frame)).inspect(inputs);
const kNAt = (detailing, tag, end) => endOf(detailing, tag, end).load!.value / 1e3;

describe("a line load", () => {
  it("gains the carried reactions by the lever rule", async () => {
    const result = await inspect(girder(), { lineLoad: 50 });
    expect(kNAt(result, "B1", "start")).toBeCloseTo(150 + 0.75 * 100);
    expect(kNAt(result, "B1", "end")).toBeCloseTo(150 + 0.25 * 100);
    expect(endOf(result, "B1").load!.origin).toContain("plus 75 kN from the beams that it carries");
  });

  it("gains them through two girders, from a beam that rests on top", async () => {
    const frame = girder({
      columns: [squareColumn("C4", [5790, 2170], 400, LEVEL + 500)],
      beams: [beam("T", [1570, 2170], [5570, 2170], LEVEL + 500)],
    });
    const result = await inspect(frame, { lineLoad: 50 });
    expect(kNAt(result, "S", "start")).toBeCloseTo(100 + 50);
    expect(kNAt(result, "B1", "start")).toBeCloseTo(150 + 0.75 * 150);
  });

  it("is solved round a ring", async () => {
    // Each beam starts at a column and ends in the middle of the next: R = 100 + R / 2.
    const turn = ([x, y]: number[], times: number) => (times === 0 ? [x, y] : turn([-y!, x!], times - 1));
    const quarters = [0, 1, 2, 3];
    const frame = {
      columns: quarters.map((i) => squareColumn(`C${i}`, turn([-3305, -1085], i), 400, LEVEL)),
      beams: quarters.map((i) => beam(`R${i}`, turn([-3085, -1085], i), turn([915, -1085], i))),
    };
    const result = await inspect(frame, { lineLoad: 50 });
    for (const end of result.ends) expect(end.load!.value / 1e3).toBeCloseTo(200, 3);
  });

  it("fails below the beam's own weight as a design load", async () => {
    const detailer = await open(portal());
    const light = endOf(detailer.inspect({ lineLoad: 5 }), "B1");
    expect(light.status).toBe("failed");
    expect(messageOf(light, "loads-contradict")).toContain("weighs 3.75 kN/m, or 5.063 kN/m with the load factor");
    expect(codesOf(endOf(detailer.inspect({ lineLoad: 5.07 }), "B1"))).not.toContain("loads-contradict");
  });

  it("warns of a column that stands on a beam, down to the girder under it", async () => {
    const post = { ...squareColumn("P", [1720, 2000], 300, LEVEL + 3000), foot: LEVEL, top: LEVEL + 3000 };
    const detailer = await open(girder({ columns: [post] }));
    const result = detailer.inspect({ lineLoad: 50 });
    for (const tag of ["S", "B1"]) expect(messageOf(endOf(result, tag), "statics-uncertain")).toContain("column P");
    expect(codesOf(endOf(detailer.inspect({ load: 200 }), "S"))).not.toContain("statics-uncertain");
  });

  it("warns of a beam that passes over a girder, but not of one that clears it", async () => {
    const crossed = (clear: number) => {
      const z = LEVEL + 500 + clear;
      const columns = [-3000, 5000].map((y) => squareColumn(`P${y}`, [3000, y], 400, z));
      const over = { tag: "S", section: { width: 300, height: 500 }, ...between(columns[0]!, columns[1]!, z) };
      return inspect(
        { columns: [...portal().columns, ...columns], beams: [...portal().beams, over] },
        { lineLoad: 40 },
      );
    };
    const resting = await crossed(10);
    expect(messageOf(endOf(resting, "B1"), "statics-uncertain")).toMatch(/beam S.* is a continuous beam/);
    expect(messageOf(endOf(resting, "S"), "statics-uncertain")).toContain("continuous");
    expect((await crossed(300)).ends.flatMap(codesOf)).not.toContain("statics-uncertain");
  });

  it("warns where the beam has a support between its ends", async () => {
    const prop = { ...squareColumn("P", [3000, 0], 300, LEVEL), top: LEVEL - 500 };
    const result = await inspect({ ...portal(), columns: [...portal().columns, prop] }, { lineLoad: 50 });
    expect(messageOf(endOf(result, "B1"), "statics-uncertain")).toContain("continuous");
  });
});

describe("a given reaction", () => {
  it("fails where it is less than the end carries, and passes at the load that the remedy names", async () => {
    const detailer = await open(girder());
    const result = detailer.inspect({ table: await table("B1,,100\nS,,200") });
    // 200 × 4800 / 6600 with the supports on their axes, and 0.85 × 1.35 times half of 22.5 kN.
    expect(messageOf(endOf(result, "B1"), "loads-contradict")).toMatch(/100 kN.* 158.4 kN.*beam S.* 159 kN or more/);
    expect([endOf(result, "B1").status, endOf(result, "B1", "end").status]).toEqual(["failed", "warning"]);
    const mended = detailer.inspect({ table: await table("B1,,159\nS,,200") });
    expect(endOf(mended, "B1")).toMatchObject({ status: "warning", load: { value: 159e3 } });
  });

  it("only warns on a cantilever", async () => {
    const frame = girder();
    const columns = frame.columns.filter(({ tag }) => tag !== "C2");
    const root = endOf(await inspect({ ...frame, columns }, { table: await table("B1,,100\nS,,200") }), "B1");
    expect(root.status).toBe("warning");
    expect(codesOf(root)).toContain("statics-uncertain");
  });
});

describe("torsion", () => {
  it("is stated for a load on one side, and not for two that balance", async () => {
    const oneSided = await inspect(girder(), { lineLoad: 50 });
    expect(messageOf(endOf(oneSided, "B1"), "torsion")).toContain("11.25 kNm");
    const opposite = {
      columns: [squareColumn("C4", [1720, -4390], 400, LEVEL)],
      beams: [beam("O", [1720, -170], [1720, -4170])],
    };
    expect(codesOf(endOf(await inspect(girder(opposite), { lineLoad: 50 }), "B1"))).toEqual([]);
  });
});

describe("what an end knows of its span", () => {
  async function spansOf(frame, inputs) {
    const { model, survey } = await open(frame);
    const solver = new Solver();
    const spans = new Map();
    const solve = (joint: Joint) => {
      for (const { beam } of joint.ends) spans.set(Math.round(beam.load / 1e3), beam.span);
      return solver.solve(joint);
    };
    new Detailer(model, survey, solverWith(solve)).detail(inputs);
    return spans;
  }

  it("is a quarter of the length and no relief, from reactions alone", async () => {
    expect((await spansOf(portal(), { load: 150 })).get(150)).toEqual({ momentArm: 1500, relief: 0 });
  });

  it("follows from the line load and the carried beams", async () => {
    const span = (await spansOf(girder(), { lineLoad: 50 })).get(225);
    // The shear is zero 3.5 m from the far end: M = 175² / (2 × 50) = 306.25 kNm, over 225 kN.
    expect(span.momentArm).toBe(1375);
    expect(span.relief).toBeCloseTo(22e-5, 9);
  });
});
