import { describe, expect, it } from "vitest";
import { openModel } from "../../../plugin/detail/open-model.ts";
import { frameBytes } from "../../../samples/frame-ifc.ts";
import { codesOf, endOf, LEVEL, messageOf, open } from "../detail/frames.ts";
import { block, building, OFFICE, PLANK, partsOn } from "./buildings.ts";

const BAY = building({ xs: [0, 6440], ys: [0, 8000] });
const [SOFFIT, FLOOR] = [LEVEL + 10, LEVEL + 10 + PLANK];

const inspect = async (frame, settings = {}) => (await open(frame)).inspect({ settings: { ...OFFICE, ...settings } });
const withBlocks = (...blocks) => ({ ...BAY, blocks: [...BAY.blocks, ...blocks] });
const alongX = (tag, ifcClass, [y0, y1], [z0, z1], more = {}) =>
  block(tag, ifcClass, [220, y0, z0], [6220, y1, z1], more);

/** What some blocks add to the permanent load of the first beam, in kN. */
async function addedBy(blocks, settings = {}) {
  const [bare, loaded] = [await inspect(BAY), await inspect(withBlocks(...blocks), settings)];
  expect(loaded.loadPath.takedown.balance.holds).toBe(true);
  return partsOn(loaded, "B1.0.0").G - partsOn(bare, "B1.0.0").G;
}

/** 6 × 0.2 × 3 m of concrete. The planks' bearings lie at y = 110 and 7890. */
const WALL = 90;
const shareAt = (y: number) => (7890 - y) / 7780;

describe("glazing and partitions", () => {
  it("do not take a wall off the planks above them", async () => {
    const wall = alongX("W", "IfcWall", [1900, 2100], [FLOOR, FLOOR + 3000]);
    for (const material of ["Plasterboard", "Brick"]) {
      const under = alongX("U", "IfcWall", [1940, 2060], [0, SOFFIT - 20], { material });
      expect(await addedBy([wall, under])).toBeCloseTo(WALL * shareAt(2000), 0);
    }
  });

  it("do not take a panel off the beam that it hangs on", async () => {
    const panel = alongX("W", "IfcWall", [-430, -230], [LEVEL - 700, LEVEL + 2300]);
    const glazing = alongX("G", "IfcCurtainWall", [-380, -280], [0, LEVEL - 720], { material: "Glass" });
    // The floor is taken to run on to the panel's outer face.
    expect(await addedBy([panel, glazing])).toBeCloseTo(WALL + 5 * 6 * 0.23, 3);
  });

  it("do not prop a cantilever", async () => {
    const slab = alongX("S", "IfcSlab", [-2000, 8200], [LEVEL, FLOOR]);
    const glazing = alongX("G", "IfcWall", [-1950, -1900], [0, LEVEL - 20], { material: "Glass" });
    const [free, glazed] = [
      await inspect({ ...BAY, blocks: [slab] }),
      await inspect({ ...BAY, blocks: [slab, glazing] }),
    ];
    expect(partsOn(glazed, "B1.0.0")).toEqual(partsOn(free, "B1.0.0"));
    expect(partsOn(glazed, "B1.0.0").Q).toBeGreaterThan(3 * 6 * 6);
  });

  it("are not weighed as solid steel, nor as nothing", async () => {
    const studs = alongX("W", "IfcWall", [1900, 2100], [FLOOR, FLOOR + 3000], { material: "Metal Stud Layer" });
    const result = await inspect(withBlocks(studs), { elementLoads: [{ tag: "W", Qk: 1 }] });
    expect(messageOf(endOf(result, "B1.0.0"), "statics-uncertain")).toMatch(/the weight of wall W/);
    expect(await addedBy([studs], { elementLoads: [{ tag: "W", Gk: 9 }] })).toBeCloseTo(9 * shareAt(2000), 1);
  });

  it("in a ceiling or a screed are part of the slab's load", async () => {
    const ceiling = alongX("C", "IfcCovering", [300, 7700], [SOFFIT - 100, SOFFIT], { material: "Insulation" });
    const screed = alongX("S", "IfcCovering", [300, 7700], [FLOOR, FLOOR + 100]);
    expect(await addedBy([ceiling, screed])).toBeCloseTo(0, 6);
  });
});

describe("a wall of masonry on a beam, under the middle of a slab", () => {
  const frame = building({ xs: [0, 6440], ys: [0, 6000, 12_000], storeys: 2 });
  const masonry = {
    ...frame,
    beams: frame.beams.filter(({ tag }) => ["B1.1.0", "B2.0.0", "B2.2.0"].includes(tag)),
    blocks: [
      alongX("W", "IfcWall", [5900, 6100], [LEVEL, 2 * LEVEL], { material: "Brick" }),
      alongX("S", "IfcSlab", [-200, 12_200], [2 * LEVEL, 2 * LEVEL + 250]),
    ],
  };
  const run = (bears?: boolean) =>
    inspect(masonry, {
      floors: [{ ...OFFICE.floors[0], spans: "Y" }],
      elementLoads: [{ tag: "W", unitWeight: 18, bears }],
    });

  it("keeps that beam from being ok until the settings say whether it bears", async () => {
    expect(messageOf(endOf(await run(), "B1.1.0"), "statics-uncertain")).toMatch(/may bear on it.*bears/);
    const [bearing, free] = [await run(true), await run(false)];
    expect(partsOn(bearing, "B1.1.0").Q).toBeGreaterThanOrEqual(3 * 6 * 6 - 0.01);
    expect(partsOn(free, "B1.1.0").Q).toBe(0);
    for (const result of [bearing, free]) expect(codesOf(endOf(result, "B1.1.0"))).not.toContain("statics-uncertain");
  });
});

describe("a body that touches nothing", () => {
  it.each([100, 280, 2100])("loads the floor %i mm under it, if it is a wall", async (gap) => {
    const wall = alongX("W", "IfcWall", [1900, 2100], [FLOOR + gap, FLOOR + gap + 3000]);
    expect(await addedBy([wall])).toBeCloseTo(WALL * shareAt(2000), 0);
  });

  it("hangs on a beam across its insulation", async () => {
    expect(await addedBy([alongX("W", "IfcWall", [-550, -350], [LEVEL - 700, LEVEL + 2300])])).toBeCloseTo(WALL, 3);
  });

  it("brings down the load that the settings give it, or fails the balance", async () => {
    const tank = (gap: number) =>
      block("T", "IfcBuildingElementProxy", [2000, 1000, FLOOR + gap], [4000, 3000, FLOOR + gap + 1500], {
        material: "Plastic",
      });
    const settings = { elementLoads: [{ tag: "T", Gk: 100 }] };
    expect(await addedBy([tank(150)], settings)).toBeCloseTo(100 * shareAt(2000), 0);
    const lost = endOf(await inspect(withBlocks(tank(900)), settings), "B1.0.0");
    expect(messageOf(lost, "load-balance")).toMatch(/100 kN of permanent load.* T /);
  });

  it("is named at the beam beside it, if it is a balcony or a stair, and at no other", async () => {
    const result = await inspect(withBlocks(alongX("BAL", "IfcSlab", [-2100, -300], [LEVEL, LEVEL + 200])));
    expect(messageOf(endOf(result, "B1.0.0"), "statics-uncertain")).toMatch(/slab BAL/);
    expect(codesOf(endOf(result, "B1.1.0"))).toEqual(["torsion"]);
  });
});

describe("bodies that are no boxes", () => {
  const across = (tag, outline, from, to) => ({ tag, section: { outline }, from, to });

  it("put a gable's weight towards its high end", async () => {
    const triangle = [
      [-3000, -3000],
      [3000, -3000],
      [3000, 0],
    ];
    const gable = across("W", triangle, [3220, -100, LEVEL + 3000], [3220, 100, LEVEL + 3000]);
    const { ends } = await inspect({ ...BAY, beams: [...BAY.beams, gable], blocks: [] });
    const own = ends.filter(({ beam }) => beam.tag === "B1.0.0").map(({ load }) => load.action.permanent / 1e3);
    expect(own.sort((a, b) => a - b)).toEqual([expect.closeTo(21 + 15, 0), expect.closeTo(21 + 30, 0)]);
  });

  it("span a double tee along its stems", async () => {
    const half = [
      [540, -60],
      [540, -500],
      [660, -500],
      [660, -60],
      [1200, -60],
      [1200, 0],
    ];
    const outline = [...half, ...half.map(([y, z]) => [-y, z]).reverse()];
    const tee = across("T", outline, [3220, -200, LEVEL + 510], [3220, 8200, LEVEL + 510]);
    const result = await inspect({ ...BAY, beams: [...BAY.beams, { ...tee, name: "TT 2400" }], blocks: [] });
    expect(partsOn(result, "B1.0.0").Q).toBeCloseTo(3 * 2.4 * 4.2, 0);
    expect(codesOf(endOf(result, "B1.0.0"))).not.toContain("statics-uncertain");
  });

  it("do not leave a ramp that rises to a beam on the ground, and weigh it along its slope", async () => {
    const ramp = {
      tag: "R",
      name: "Slab",
      section: { width: 3000, height: 200 },
      from: [3220, -6200, 0],
      to: [3220, -320, LEVEL],
    };
    const text = new TextDecoder().decode(frameBytes({ ...BAY, beams: [...BAY.beams, ramp], blocks: [] }));
    const model = await openModel(new TextEncoder().encode(text.replace(/IFCBEAM(?=\(.*'Slab')/, "IFCRAMP")));
    const result = await model.inspect({ settings: OFFICE });
    expect(messageOf(endOf(result, "B1.0.0"), "statics-uncertain")).toMatch(/ R /);
    const { permanent, B } = result.loadPath.takedown.balance.floors;
    expect(permanent / B).toBeGreaterThan(((5 / 3) * Math.hypot(5880, LEVEL)) / 5880 - 0.02);
  });
});

it("counts no landing as a storey", async () => {
  const frame = building({ xs: [0, 6440], ys: [0, 8000], storeys: 2 });
  const landings = [0.5, 1.5].map((n) =>
    block(`L${n}`, "IfcSlab", [-700, -700, n * LEVEL], [700, 700, n * LEVEL + 200]),
  );
  const corbels = [0.5, 1.5].map((n) => block(`K${n}`, undefined, [200, -200, n * LEVEL - 300], [500, 200, n * LEVEL]));
  const model = { ...frame, blocks: [...frame.blocks, ...landings, ...corbels] };
  const [full, reduced] = [await inspect(model), await inspect(model, { imposedReductions: ["storeys"] })];
  expect(full.loadPath.feet[0].action.B).toBeGreaterThan(full.loadPath.feet[1].action.B);
  expect(reduced.loadPath.feet[0].N_Ed).toBeCloseTo(full.loadPath.feet[0].N_Ed, 3);
});

describe("loads that are easily lost", () => {
  it("on a small plate come down", async () => {
    const plate = block("BP", "IfcPlate", [3000, 1850, FLOOR], [3300, 2150, FLOOR + 20], { material: "Steel" });
    expect(await addedBy([plate], { elementLoads: [{ tag: "BP", Gk: 100 }] })).toBeCloseTo(100 * shareAt(2000), 0);
  });

  it("on two lengths of column with nothing on them are not known", async () => {
    const length = (tag, z) => block(tag, "IfcColumn", [3000, -150, z], [3300, 150, z + 3000]);
    const result = await inspect({ ...BAY, blocks: [length("P1", LEVEL), length("P2", LEVEL + 3000)] });
    expect(messageOf(endOf(result, "B1.0.0"), "statics-uncertain")).toMatch(/the load of column P1/);
  });

  it("on a trimmer that planks stop against are named", async () => {
    const blocks = BAY.blocks.map((each, i) => (i === 2 ? { ...each, max: [each.max[0], 5000, each.max[2]] } : each));
    const trimmer = {
      tag: "H",
      section: { width: 200, height: 300 },
      from: [1520, 5110, FLOOR],
      to: [4920, 5110, FLOOR],
    };
    const posts = [1300, 5140].map((x) => ({ ...BAY.columns[0], tag: `H${x}`, at: [x, 5110] }));
    const result = await inspect({ columns: [...BAY.columns, ...posts], beams: [...BAY.beams, trimmer], blocks });
    expect(messageOf(endOf(result, "H"), "statics-uncertain")).toMatch(/stops against beam H/);
  });

  it("are not suspected where a plank's edge lies past the end of the beam that it bears on", async () => {
    const frame = building({ xs: [0, 6440], ys: [0, 8000], ledges: true });
    const [first, ...others] = frame.blocks;
    const widened = { ...first, min: [180, first.min[1], first.min[2]] };
    const shifted = frame.beams.map((beam, i) =>
      i === 0 ? beam : { ...beam, from: [170, beam.from[1], beam.from[2]] },
    );
    const result = await inspect({ ...frame, beams: shifted, blocks: [widened, ...others] });
    expect(codesOf(endOf(result, "B1.0.0"))).not.toContain("statics-uncertain");
  });

  it("in a gk that leaves out the slab are named or refused", async () => {
    const light = await inspect(BAY, { floors: [{ gk: 1.5, qk: 3 }] });
    expect(messageOf(endOf(light, "B1.0.0"), "statics-uncertain")).toMatch(/weighs more than its gk of 1.5/);
    await expect(inspect(BAY, { floors: [{ gk: 3, qk: 3, selfWeight: 4 }] })).rejects.toThrow(
      /includes the slab's own/,
    );
  });

  it.each([{ gk: 9, from: 1.5, to: 4.5 }, { pointLoad: { at: 2.4, Gk: 9 } }])(
    "at places in metres are refused",
    async (load) => {
      await expect(inspect(BAY, { addedLoads: [{ tag: "B*", ...load }] })).rejects.toThrow(/looks like metres/);
    },
  );
});
