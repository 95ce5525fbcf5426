import { describe, expect, it } from "vitest";
import { checksOf } from "../../../calc/sheet.ts";
import { withEdits } from "../../../plugin/detail/edits.ts";
import { squareColumn } from "../../../samples/layout.ts";
import { codesOf, endOf, LEVEL, messageOf, open, portal } from "../detail/frames.ts";
import { beamOf, frameOf, tableOf } from "../span/beams.ts";
import { block } from "./buildings.ts";

// B1 runs from x = 0 to 7200. Its knives bear 75 mm behind its faces.
const PLAIN = { web: 300, height: 600, length: 7200 };
const LEDGED = { shape: "inverted T", web: 400, height: 800, length: 7200 } as const;
const ON_LEDGE = LEVEL - 600;

async function run(beam, { beams = [], columns = [], blocks = [] }, inputs) {
  const frame = frameOf(beam);
  const detailer = await open({ beams: [...frame.beams, ...beams], columns: [...frame.columns, ...columns], blocks });
  const detailing = detailer.detail({ wholeBeams: true, remedies: false, ...inputs });
  const piece = beamOf(detailing);
  const check = (id: string) => checksOf(piece.calculation!).find((each) => each.id === id)!;
  return {
    detailer,
    detailing,
    piece,
    check,
    values: piece.calculation?.values,
    kN: piece.ends.map(({ load }) => load!.value / 1e3),
  };
}

const crossWall = (x: number) => block("W", "IfcWall", [x - 100, -3000, LEVEL], [x + 100, 3000, LEVEL + 3000]);

/** Beams 250 wide and 4 m long, that rest on both ledges at x. */
function onLedges(x: number) {
  const section = { width: 250, height: 600 };
  return {
    beams: [1, -1].map((side) => ({
      tag: `S${side}`,
      section,
      from: [x, side * 220, LEVEL],
      to: [x, side * 4220, LEVEL],
    })),
    columns: [1, -1].map((side) => squareColumn(`K${side}`, [x, side * 4440], 400, LEVEL)),
  };
}

describe("a wall", () => {
  it("beside a knife passes through it", async () => {
    const { kN } = await run(PLAIN, { blocks: [crossWall(180)] }, { lineLoad: 60 });
    expect(kN[0]).toBeCloseTo(216 + (1.35 * 90 * 7020) / 7200, 3);
  });

  it("across the span adds its moment", async () => {
    const { values } = await run(PLAIN, { blocks: [crossWall(3600)] }, { lineLoad: 45 });
    expect(values.M_Ed).toBeCloseTo(162 * (3.675 - 1.8) + (1.35 * 90 * 7.35) / 4, 1);
  });

  const along = (more = {}, top = 3200) => block("W", "IfcWall", [0, -100, LEVEL], [7200, 100, LEVEL + top], more);

  it.each([
    [20, "failed"],
    [27, "failed"],
    [28, "ok"],
  ])("along the span is held against a line load of %i", async (lineLoad, status) => {
    const { piece } = await run(PLAIN, { blocks: [along()] }, { lineLoad });
    expect(piece.status).toBe(status);
    expect(piece.ends[0].findings.map(({ message }) => message).join()).toMatch(
      status === "ok" ? /include wall W/ : /wall W.* 27.68 kN.m/,
    );
  });

  it("of brick has no weight until the settings give one", async () => {
    const blocks = [along({ material: "Brick" })];
    expect(messageOf((await run(PLAIN, { blocks }, { lineLoad: 20 })).piece.ends[0], "statics-uncertain")).toContain(
      "weight of wall W",
    );
    const settings = { elementLoads: [{ material: "Brick", unitWeight: 18 }] };
    expect(
      messageOf((await run(PLAIN, { blocks }, { lineLoad: 20, settings })).piece.ends[0], "loads-contradict"),
    ).toContain("16.02 kN/m");
  });

  it("through the beams of two storeys loads each with its own", async () => {
    const columns = portal().columns.map((column) => ({ ...column, top: 3 * LEVEL }));
    const [lower] = portal().beams;
    const upper = { ...lower, tag: "B2", from: [220, 0, 2 * LEVEL], to: [6220, 0, 2 * LEVEL] };
    const blocks = [block("W", "IfcWall", [220, -100, LEVEL], [6220, 100, 2 * LEVEL + 1000])];
    const result = (await open({ columns, beams: [lower, upper], blocks })).inspect({
      settings: { floors: [{ gk: 1, qk: 1 }] },
    });
    expect(["B1", "B2"].map((tag) => Math.round(endOf(result, tag).load!.action!.permanent! / 3))).toEqual([
      3750 + 18_000,
      3750 + 5000,
    ]);
  });

  it("that stands on nothing hangs from the beam beside it, and twists it", async () => {
    const panel = block("F", "IfcWall", [0, 170, LEVEL - 1000], [7200, 320, LEVEL + 1000]);
    const { kN, values } = await run(PLAIN, { blocks: [panel] }, { settings: { addedLoads: [{ tag: "B1", gk: 1 }] } });
    // The columns' faces lie 20 mm past its ends, and take no length of it.
    expect(kN[0]).toBeCloseTo(1.35 * 3.6 * (4.5 + 1 + 7.5), 0);
    // Its weight acts through its own middle, 245 mm from the axis.
    expect(values.T_Ed).toBeCloseTo(1.35 * 3.6 * 7.5 * 0.245, 1);
  });
});

describe("a load that is not known", () => {
  const steel = {
    tag: "X",
    material: "Steel S355",
    section: { width: 200, height: 400 },
    from: [180, -150, LEVEL + 400],
    to: [180, 6000, LEVEL + 400],
  };
  const tank = block("X", "IfcTank", [3000, -500, LEVEL], [4000, 500, LEVEL + 1500], { material: null });

  it.each([
    ["a steel beam beside the knife", { beams: [steel] }],
    ["a tank", { blocks: [tank] }],
  ])("stops the piece under %s, until the settings give it", async (_, members) => {
    const unknown = await run(PLAIN, members, { lineLoad: 30 });
    expect([unknown.piece.status, unknown.piece.ends[0].status]).toEqual(["skipped", "warning"]);
    expect(messageOf(unknown.piece, "span-load-unknown")).toMatch(/ X .*elementLoads/);
    const known = await run(PLAIN, members, {
      lineLoad: 30,
      settings: { elementLoads: [{ tag: "X", unitWeight: 0, Gk: 20, Qk: 10 }] },
    });
    expect(known.piece.status).toBe("ok");
    expect(known.kN[0] + known.kN[1]).toBeCloseTo(216 + 1.35 * 20 + 1.5 * 10, 3);
  });

  it("of a column on a beam's end refuses the piece, and goes through that end once it is known", async () => {
    const under = [0, 7000].map((x) => ({ ...squareColumn(`C${x}`, [x, 0], 500, 0), top: LEVEL - 600 }));
    const upper = { tag: "U", at: [0, 0], foot: LEVEL, top: LEVEL + 3000, section: { width: 400, depth: 300 } };
    const beams = [{ tag: "B1", section: { width: 300, height: 600 }, from: [-250, 0, LEVEL], to: [7250, 0, LEVEL] }];
    const settings = { elementLoads: [{ tag: "U", Gk: 500 }] };
    const piece = beamOf(
      (await open({ columns: [...under, upper], beams })).detail({
        wholeBeams: true,
        lineLoad: 40,
        settings,
        remedies: false,
      }),
    );
    expect(messageOf(piece, "span-not-simple")).toMatch(/clamped.* column U/);
    expect(piece.ends[0].load!.value / 1e3).toBeCloseTo(150 + 1.35 * 509, 1);
  });
});

it("a beam that passes over a girder puts five quarters of a span's load on it", async () => {
  const columns = [-6220, 6220].map((y) => squareColumn(`K${y}`, [3600, y], 400, LEVEL + 600));
  const beams = [
    {
      tag: "B2",
      section: { width: 300, height: 600 },
      from: [3600, -6000, LEVEL + 600],
      to: [3600, 6000, LEVEL + 600],
    },
  ];
  const { kN } = await run(PLAIN, { columns, beams }, { lineLoad: 45 });
  expect(kN[0]).toBeCloseTo(162 + (1.25 * 45 * 6) / 2, 0);
});

describe("a ledge", () => {
  it("takes the whole line load where the slab lies on it alone", async () => {
    const slab = block("S", "IfcSlab", [0, 220, ON_LEDGE], [7200, 8000, ON_LEDGE + 320]);
    const { values, piece } = await run(LEDGED, { blocks: [slab] }, { lineLoad: 50 });
    // The beam weighs 9.5 kN/m, and the slab bears from y = 220 to 350.
    expect(values.T_Ed).toBeCloseTo((50 - 9.5) * 3.6 * 0.285, 2);
    expect(messageOf(piece.ends[0], "torsion")).toContain("41.55 kNm");
  });

  it("is checked under a bearing at the very end", async () => {
    const { check } = await run(LEDGED, onLedges(130), {
      table: await tableOf("Tag,Line load", "B1,15", "S1,50", "S-1,50"),
    });
    const { title, demand } = check("ledge-tie");
    expect(title).toContain("from x = 0 to 260");
    // 100 kN, 123 mm from the hanger and 162 above the soffit, with friction of 0.2.
    expect(demand * 260).toBeGreaterThan((100e3 * (123 / 162 + 0.2)) / 435);
  });

  const forces = (at: number) =>
    tableOf(
      "Name,Case,dx [m],Vz [kN],My [kNm]",
      ...[0, 1.8, at - 0.001, at + 0.001, 5.4, 7.2].map((x) => {
        const V = 36 - 10 * x + (x < at ? 300 * (1 - at / 7.2) : (-300 * at) / 7.2);
        const M = 5 * x * (7.2 - x) + (300 * Math.min(x, at) * (7.2 - Math.max(x, at))) / 7.2;
        return `B1,ULS,${x},${V},${M}`;
      }),
    );

  it("gets the jump of a table where beams rest on it, whichever way the table runs", async () => {
    for (const at of [2.4, 4.8]) {
      const { check } = await run(LEDGED, onLedges(2400), { table: await forces(at) });
      // 150 kN on each ledge, over the bearing's 250 mm and the ledge's depth of 200.
      expect(check("ledge-tie").demand).toBeGreaterThan((150e3 / 450) * ((123 / 162 + 0.2) / 435));
      expect(check("ledge-tie").demand).toBeLessThan((300e3 / 450) * ((123 / 162 + 0.2) / 435));
    }
  });

  it("is not designed for a jump where the model shows nothing", async () => {
    const { piece } = await run(LEDGED, {}, { table: await forces(3.6) });
    expect([piece.status, codesOf(piece)]).toEqual(["skipped", ["span-load-unplaced"]]);
  });

  it("fails its piece where an edit makes an end weaker than the table's shear", async () => {
    const inputs = { wholeBeams: true, remedies: false, table: await forces(3.6) };
    const { detailer, piece } = await run(PLAIN, {}, inputs);
    const edited = beamOf(detailer.detail(withEdits(detailer, inputs, { [piece.ends[0].id]: { load: 120 } })));
    expect([piece.status, edited.status]).toEqual(["ok", "failed"]);
    expect(messageOf(edited, "span-over-end")).toMatch(/186 kN.* 120 kN/);
  });
});
