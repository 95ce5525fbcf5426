import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openModel } from "../../../plugin/detail/open-model.ts";
import { between, squareColumn } from "../../../samples/layout.ts";
import { describeWithModels, modelBytes } from "../../models.ts";
import { applyEveryRemedy } from "./apply-remedies.ts";
import { LEVEL, open } from "./frames.ts";

const stepped = (min, max, step) => fc.integer({ min: min / step, max: max / step }).map((count) => count * step);
const section = fc.record({ width: stepped(200, 360, 20), height: stepped(340, 620, 20) });

/** Two or three beams at a column, and perhaps one that hangs in the first. Most such frames fail, and narrowly. */
const frames = fc.record({
  column: fc.constantFrom(250, 300, 400, 500),
  above: fc.constantFrom(0, 1500),
  beams: fc.array(fc.record({ section, axes: fc.constantFrom(2100, 2700, 5000, 7200) }), {
    minLength: 2,
    maxLength: 3,
  }),
  hung: fc.option(section, { freq: 2 }),
  loads: fc.oneof(fc.record({ load: stepped(120, 340, 20) }), fc.record({ lineLoad: stepped(30, 90, 10) })),
  settings: fc.constantFrom(
    {},
    { concrete: "C30/37" },
    { cover: 50, columnCover: 45 },
    { stirrupDiameters: [8], columnStirrupDiameters: [8] },
    { mainBars: { count: 2, diameter: 16 } },
    { unit: "BSF225" },
    { exposure: "XC3", cover: 25 },
  ),
});

function frameOf({ column, above, beams, hung }) {
  const at = (tag, x, y) => squareColumn(tag, [x, y], column, LEVEL + above);
  const middle = at("M", 0, 0);
  const outer = beams.map(({ axes }, i) => at(`C${i}`, [axes, 0, -axes][i], [0, axes, 0][i]));
  const main = beams.map(({ section }, i) => ({ tag: `B${i}`, section, ...between(middle, outer[i], LEVEL) }));
  if (!hung) return { columns: [middle, ...outer], beams: main };
  const x = beams[0].axes / 2;
  const from = [x, -beams[0].section.width / 2 - 20, LEVEL];
  const carried = { tag: "H", section: hung, from, to: [x, column / 2 + 20 - 4000, LEVEL] };
  return { columns: [middle, ...outer, at("CH", x, -4000)], beams: [...main, carried] };
}

describe("every remedy, once applied, mends its failure and harms no neighbour", () => {
  const kinds = new Set();

  test.each(fc.sample(frames, { seed: 22, numRuns: 16 }).map((frame, i) => [i, frame]))(
    "in seeded frame %i",
    async (i, frame) => {
      const inputs = { ...frame.loads, settings: frame.settings, wholeBeams: i % 4 === 3 };
      const { remedies, faults } = applyEveryRemedy(await open(frameOf(frame)), inputs);
      expect(faults, JSON.stringify(frame)).toEqual([]);
      for (const { kind, partial } of remedies) kinds.add(partial ? "partial" : kind);
    },
  );

  test("where mending an end changes which end of a short neighbour leads", async () => {
    const beams = [
      { section: { width: 220, height: 540 }, axes: 2700 },
      { section: { width: 340, height: 480 }, axes: 5000 },
      { section: { width: 320, height: 460 }, axes: 2100 },
    ];
    const inputs = { load: 280, settings: { stirrupDiameters: [8], columnStirrupDiameters: [8] } };
    const { remedies, faults } = applyEveryRemedy(await open(frameOf({ column: 400, above: 1500, beams })), inputs);
    expect(remedies.length).toBeGreaterThan(3);
    expect(faults).toEqual([]);
  });

  test("and those frames had remedies of many kinds", () => {
    expect([...kinds]).toEqual(
      expect.arrayContaining(["beam", "column", "concrete", "cover", "load", "loadShare", "partial"]),
    );
  });

  describeWithModels("in a real model", () => {
    test.each([
      ["bonsai-revit-house.ifc", 40],
      ["allplan-frame.ifc", 6],
      ["tekla-ledge-beams.ifc", 36],
      ["revit-frame-rebar.ifc", 40],
      ["revit-tower-walls.ifc", 300],
    ])("%s", async (name, least) => {
      const { remedies, faults } = applyEveryRemedy(await openModel(modelBytes(name)), { load: 150 });
      expect(faults).toEqual([]);
      expect(remedies.length).toBeGreaterThanOrEqual(least);
    });

    test("revit-precast-10-storey.ifc, with one storey at 220 kN", async () => {
      const detailer = await openModel(modelBytes("revit-precast-10-storey.ifc"));
      const { ends } = detailer.inspect({ load: 150 });
      const storey = ends.filter(({ beam }) => beam.storey.name === ends[0].beam.storey.name);
      const edits = Object.fromEntries(storey.map(({ id }) => [id, { load: 220 }]));
      const { remedies, faults } = applyEveryRemedy(detailer, { load: 150 }, edits);
      expect(faults).toEqual([]);
      expect(remedies.map(({ kind }) => kind)).toContain("load");
    });
  });
});
