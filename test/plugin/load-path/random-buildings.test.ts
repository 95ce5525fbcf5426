import fc from "fast-check";
import { expect, test } from "vitest";
import { endOf, LEVEL, open } from "../detail/frames.ts";
import { block, building, HEIGHT, OFFICE, WEB, weightOfBeam } from "./buildings.ts";

const places = (least: number, most: number) =>
  fc
    .array(fc.integer({ min: least / 100, max: most / 100 }), { minLength: 1, maxLength: 3 })
    .map((bays) => [0, ...bays.map((_, i) => 100 * bays.slice(0, i + 1).reduce((a, b) => a + b))]);

const grids = fc.record({
  xs: places(4000, 8000),
  ys: places(4000, 11_000),
  storeys: fc.integer({ min: 1, max: 2 }),
  ledges: fc.boolean(),
  plankClass: fc.constantFrom("IfcSlab", "IfcBeam"),
});
const files = fc.record({
  rotation: fc.constantFrom(0, 17, 90, 233),
  lengthUnit: fc.constantFrom("mm", "m"),
  origin: fc.constantFrom([0, 0, 0], [4e8, 6e9, 9e4]),
});

test.each(fc.sample(fc.noBias(fc.tuple(grids, files)), { seed: 23, numRuns: 14 }))(
  "building %#: its feet get what a hand sum of its floors and weights gives",
  async (grid, file) => {
    const { xs, ys, storeys, ledges } = grid;
    const { loadPath, findings } = (await open(building(grid), file)).inspect({ settings: OFFICE });
    const sum = (key: string) => loadPath!.feet.reduce((total, { action }) => total + (action[key] ?? 0), 0) / 1e3;
    const beams = storeys * ys.length * (xs.at(-1)! - 440 * (xs.length - 1)) * weightOfBeam(ledges) * 1e-3;
    const columns = xs.length * ys.length * 4 * (storeys * LEVEL + 900) * 1e-3;
    const floor = sum("B") / 3 / storeys;
    // At least all between the outer columns and over the outer webs, and at most all within the outer faces.
    expect(floor).toBeGreaterThan(0.999e-6 * (xs.at(-1)! - 440) * (ys.at(-1)! + WEB));
    expect(floor).toBeLessThan(1e-6 * (xs.at(-1)! + 400) * (ys.at(-1)! + WEB + 300));
    expect(sum("permanent")).toBeCloseTo(5 * floor * storeys + beams + columns, 0);
    expect([loadPath!.takedown!.balance.holds, findings]).toEqual([true, []]);
  },
);

const bodies = fc.record({
  ifcClass: fc.constantFrom(
    "IfcWall",
    "IfcSlab",
    "IfcBeam",
    "IfcMember",
    "IfcPlate",
    "IfcBuildingElementProxy",
    "IfcTank",
  ),
  material: fc.constantFrom("Concrete C30/37", "Steel S355", "Brick", null),
  at: fc.constantFrom(0, 0.02, 0.3, 0.5, 0.97, 1),
  size: fc.tuple(fc.constantFrom(250, 600, 2000), fc.constantFrom(200, 400, 3000), fc.constantFrom(200, 800, 2500)),
  where: fc.constantFrom("top", "bedded", "sunk", "side", "under"),
  loads: fc.constantFrom({ settings: { addedLoads: [{ tag: "B*", gk: 20 }] } }, { lineLoad: 40 }),
});

test.each(fc.sample(fc.noBias(bodies), { seed: 9, numRuns: 120 }))(
  "no beam stays ok with the same loads under %j",
  async (body) => {
    const { ifcClass, material, at, size, where, loads } = body;
    const frame = { ...building({ xs: [0, 6440], ys: [0] }), blocks: [] };
    const x = 220 + at * (6000 - size[0]);
    const y = where === "side" ? WEB / 2 + 10 : -size[1] / 2;
    const height = where === "under" || where === "side" ? Math.min(size[2], 800) : size[2];
    const z = LEVEL + { top: 0, bedded: 30, sunk: -60, side: -400, under: -HEIGHT - height }[where];
    const blocks = [block("X", ifcClass, [x, y, z], [x + size[0], y + size[1], z + height], { material })];
    const [before, after] = await Promise.all(
      [frame, { ...frame, blocks }].map(async (each) => (await open(each)).inspect(loads)),
    );
    const ends = (result) => (["start", "end"] as const).map((end) => endOf(result, "B1.0.0", end));
    const total = (result) => ends(result).reduce((sum, { load }) => sum + load!.value, 0);
    expect(ends(before).map(({ status }) => status)).toEqual(["ok", "ok"]);
    const isPlank =
      size[1] === 3000 && material !== "Steel S355" && material !== "Brick" && !/Wall|Tank/.test(ifcClass);
    const isSlab = isPlank || (ifcClass === "IfcSlab" && Math.max(size[0], size[1]) > 800);
    // A slab that only lies beside a beam, or under it, is the one thing that does not load it.
    const isSlabApart = (where === "side" || where === "under") && isSlab;
    expect(isSlabApart || total(after) > total(before) + 100 || ends(after).some(({ status }) => status !== "ok")).toBe(
      true,
    );
  },
);
