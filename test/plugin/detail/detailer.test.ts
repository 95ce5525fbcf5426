import { describe, expect, it } from "vitest";
import type { Joint } from "../../../geometry/layout/request.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { DEGREE } from "../../../geometry/vector.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import type { Inputs } from "../../../plugin/detail/inputs.ts";
import { readLoadsTable } from "../../../plugin/input/loads/read-loads.ts";
import type { FrameDescription } from "../../../samples/description.ts";
import { codesOf, endOf, LEVEL, messageOf, open, portal, solverWith, tee, utf8 } from "./frames.ts";

const solver = new Solver();

async function detailerOf(frame: FrameDescription, using: Solver = solver) {
  const { model, survey } = await open(frame);
  return new Detailer(model, survey, using);
}

const run = async (frame: FrameDescription, inputs: Inputs = { load: 150 }) => (await detailerOf(frame)).detail(inputs);

const table = (rows: string) => readLoadsTable(utf8(`Tag,End,Load (kN)\n${rows}\n`), "loads.csv");

function withFirstColumn(change: object): FrameDescription {
  const frame = portal();
  return { ...frame, columns: [{ ...frame.columns[0]!, ...change }, frame.columns[1]!] };
}

describe("loads", () => {
  it("come from the table, the model, the line load and the load, in that order", async () => {
    const properties = { Design: { DesignReaction: { type: "IfcForceMeasure", value: 120e3 } } };
    const frame = tee();
    const beams = frame.beams.map((beam) => (beam.tag === "W" ? beam : { ...beam, properties }));
    const detailer = await detailerOf({ ...frame, beams });
    const inputs = { table: await table("E,start,260"), load: 150 };

    const detailing = detailer.detail({ ...inputs, lineLoad: 40 });
    expect(endOf(detailing, "E")).toMatchObject({ unit: "BSF300", load: { value: 260e3, source: "file" } });
    expect(endOf(detailing, "E", "end")).toMatchObject({ unit: "BSF225", load: { value: 120e3, source: "model" } });
    // 6000 between the axes, less two half columns and two gaps.
    expect(endOf(detailing, "W").load).toMatchObject({
      value: (40 * (6000 - 250 - 200 - 40)) / 2,
      source: "line-load",
    });
    expect(endOf(detailer.inspect(inputs), "W").load).toMatchObject({ value: 150e3, source: "option" });
  });
});

describe("statuses", () => {
  it("ok: both ends have a cage in the beam and one in the column", async () => {
    const { ends, cages } = await run(portal());
    expect(ends.map((end) => end.status)).toEqual(["ok", "ok"]);
    expect(cages.map(({ type, host }) => `${type} ${host.tag}`)).toEqual(["B1 B1", "C1 C1", "B1 B1", "C1 C2"]);
  });

  it("skipped: no load, filtered out, or no system", async () => {
    const partly = await run(portal(), { table: await table("B1,start,150") });
    expect(endOf(partly, "B1", "end")).toMatchObject({ status: "skipped", findings: [{ code: "no-load" }], cages: [] });

    const filtered = await run(portal(), { load: 150, settings: { filters: { exclude: { tag: "B1" } } } });
    expect(filtered.ends.map(codesOf)).toEqual([["filtered-out"], ["filtered-out"]]);
    expect(filtered.cages).toEqual([]);

    const cantilever = { ...portal(), columns: portal().columns.slice(0, 1) };
    for (const inputs of [{ load: 150 }, {}]) {
      const tip = endOf(await run(cantilever, inputs), "B1", "end");
      expect(tip).toMatchObject({ status: "skipped", findings: [{ code: "free-end" }] });
    }
  });

  it("failed: an uplift, a unit that cannot serve the end, or a support of lightweight concrete", async () => {
    expect(endOf(await run(portal(), { table: await table("B1,start,-20"), load: 150 }), "B1").status).toBe("failed");
    expect(endOf(await run(portal(), { load: 150, choices: { unit: "half-joint" } }), "B1").status).toBe("failed");
    const lightweight = await run(withFirstColumn({ material: "Concrete LC35/38" }));
    expect(lightweight.ends.map((end) => end.status)).toEqual(["failed", "ok"]);
    expect(codesOf(lightweight.ends[0]!)).toContain("lightweight-concrete");
  });

  it("lists a steel beam as left out", async () => {
    const { ends, leftOut, findings } = await run(portal({ material: "S355" }));
    expect(ends).toEqual([]);
    expect(leftOut).toMatchObject([{ identity: { tag: "B1" }, finding: { code: "not-concrete" } }]);
    expect(codesOf({ findings })).toContain("no-beam-ends");
  });

  it("inspects without a load and without designing", async () => {
    const idle = { solve: () => expect.unreachable() };
    const detailer = await detailerOf({ ...portal(), columns: portal().columns.slice(0, 1) }, idle);
    expect(detailer.inspect().ends.map((end) => [end.status, ...codesOf(end)])).toEqual([
      ["ok"],
      ["skipped", "free-end"],
    ]);
  });

  it("fails only the joint whose solving throws", async () => {
    function solve(joint: Joint) {
      if (joint.ends[0]!.beam.load === 111e3) throw new RangeError("z has no value");
      return solver.solve(joint);
    }
    const detailer = await detailerOf(portal(), solverWith(solve));
    const { ends } = detailer.detail({ table: await table("B1,start,111"), load: 150 });
    expect(ends.map((end) => end.status)).toEqual(["failed", "ok"]);
    expect(messageOf(ends[0]!, "internal-error")).toContain("z has no value");
  });
});

describe("the concrete class", () => {
  it("comes from the single end, the option, the settings and the model, in that order", async () => {
    const detailer = await detailerOf(portal());
    const classes = (inputs: Inputs) => detailer.inspect(inputs).ends.map((end) => end.concrete?.name);
    const settings = { concrete: "C40/50", ends: [{ tag: "B1", end: "end" as const, concrete: "C55/67" }] };
    expect(classes({})).toEqual(["C45/55", "C45/55"]);
    expect(classes({ settings })).toEqual(["C40/50", "C55/67"]);
    expect(classes({ settings, choices: { concrete: "C50/60" } })).toEqual(["C50/60", "C55/67"]);
  });

  it("is assumed with a warning on the ends that depend on it, and the column is designed in it", async () => {
    const frame = withFirstColumn({ material: null });
    const { ends } = await run(frame);
    expect(ends.map((end) => end.status)).toEqual(["warning", "ok"]);
    expect(codesOf(ends[0]!)).toContain("unknown-material");
    expect(messageOf(ends[0]!, "concrete-assumed")).toMatch(/for its column, so C35\/45/);
    const sheets = ends[0]!.calculations.map(({ steps }) => steps.flatMap((step) => step.lines));
    const strengths = sheets.map((lines) => lines.find((line) => line.symbol === "f_ck")?.value);
    expect(strengths).toEqual([45, 35]);
    const given = await run(frame, { load: 150, choices: { concrete: "C45/55" } });
    expect(codesOf(given.ends[0]!)).not.toContain("concrete-assumed");
  });
});

describe("an end that is out of square", () => {
  const inspected = async (frame: FrameDescription) => (await detailerOf(frame)).inspect().ends[0]!;
  const rising = (degrees: number) => portal({ to: [6220, 0, LEVEL + 6000 * Math.tan(degrees * DEGREE)] });

  it("is refused over 5° of skew or 3° of slope, and gets no cage", async () => {
    const [skewed] = (await run(withFirstColumn({ rotation: 7 }))).ends;
    expect(skewed).toMatchObject({ status: "failed", cages: [] });
    expect(messageOf(skewed!, "skewed")).toMatch(/by 7°.*limit is 5°/);
    expect(messageOf(await inspected(rising(4)), "sloped")).toMatch(/by 4°.*limit is 3°/);
  });

  it("is told its narrowest gap", async () => {
    // The face lies 200 / cos 3° from the axis, and the corner is 150 sin 3° nearer: 220 − 200.27 − 7.85.
    const end = await inspected(withFirstColumn({ rotation: 3 }));
    expect(end.status).toBe("warning");
    expect(messageOf(end, "out-of-square")).toMatch(/gap of 11\.8 mm/);
    expect((await inspected(withFirstColumn({ rotation: 0.4 }))).status).toBe("ok");
  });

  it("fails where a corner would touch", async () => {
    // 300 sin 4.5° = 23.5 mm, in a gap of 19.4.
    const frame = {
      ...withFirstColumn({ rotation: 4.5 }),
      beams: portal({ section: { width: 600, height: 500 } }).beams,
    };
    expect(messageOf(await inspected(frame), "corner-touches")).toMatch(/runs 4\.2 mm into the column/);
  });
});

describe("a second run", () => {
  it("keeps the ids of the cages, and the cages that the change does not reach", async () => {
    const detailer = await detailerOf(tee());
    const before = detailer.detail({ load: 150 });
    const after = detailer.detail({ load: 150, table: await table("N,start,260") });
    expect(after.cages.map(({ id }) => id)).toEqual(before.cages.map(({ id }) => id));
    expect(new Set(after.cages.map(({ id }) => id)).size).toBe(6 + 4);
    expect(endOf(after, "N").unit).toBe("BSF300");
    expect(endOf(after, "E", "end").calculations).toBe(endOf(before, "E", "end").calculations);

    for (const tag of ["E", "N", "W"]) {
      const alone = detailer.detail({ table: await table(`${tag},start,150`) });
      expect(endOf(alone, tag).cages[1]!.placed.id).toBe(endOf(before, tag).cages[1]!.placed.id);
    }
  });
});
