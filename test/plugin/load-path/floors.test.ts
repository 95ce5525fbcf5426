import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openModel } from "../../../plugin/detail/open-model.ts";
import { calculationsHtml } from "../../../plugin/export/calculations/html.ts";
import { actionRows } from "../../../plugin/export/columns/table.ts";
import { loadPathFacts } from "../../../plugin/export/load-path/wording.ts";
import { inspectReport } from "../../../plugin/export/report.ts";
import { describeWithModels, modelBytes, modelPath } from "../../models.ts";
import { bytesOf, codesOf, endOf, LEVEL, messageOf, open } from "../detail/frames.ts";
import { beamOf, frameOf, tableOf } from "../span/beams.ts";
import { block, building, OFFICE, partsOn, weightOfBeam } from "./buildings.ts";

const GRID = { xs: [0, 6440, 12_880, 19_320], ys: [0, 8000, 14_000], ledges: true };
const BAY = { xs: [0, 6440], ys: [0, 8000] };

const inspect = async (frame, settings = OFFICE, more = {}) => (await open(frame)).inspect({ settings, ...more });

/** One slab in the place of a bay's planks. */
const withSlabs = (...slabs) => ({ ...building(BAY), blocks: slabs });
const slab = (tag: string, [x0, y0], [x1, y1], z = LEVEL) => block(tag, "IfcSlab", [x0, y0, z], [x1, y1, z + 250]);

describe("planks", () => {
  it.each([
    ["IfcSlab", true],
    ["IfcSlab", false],
    ["IfcBeam", true],
  ])("as %s give an inner beam its whole bay (on ledges: %s)", async (plankClass, ledges) => {
    const result = await inspect(building({ ...GRID, ledges, plankClass }), {
      ...OFFICE,
      span: { heldAgainstTwist: true },
    });
    const { G, Q } = partsOn(result, "B1.1.1");
    expect(Q).toBeCloseTo(3 * 7 * 6.44, 1);
    expect(G).toBeCloseTo(5 * 7 * 6.44 + 6 * weightOfBeam(ledges), 0);
    expect(result.ends.length).toBe(18);
    expect(endOf(result, "B1.1.1")).toMatchObject({
      status: "ok",
      load: { source: "floors", value: expect.closeTo(500 * (1.35 * G + 1.5 * Q), -1) },
    });
  });

  it("do not load a beam that they lie beside, which warns", async () => {
    const frame = building(BAY);
    const beside = {
      tag: "E",
      section: { width: 300, height: 600 },
      from: [0, 220, LEVEL + 330],
      to: [0, 7780, LEVEL + 330],
    };
    const result = await inspect({ ...frame, beams: [...frame.beams, beside] });
    expect(partsOn(result, "E")).toEqual({ G: expect.closeTo(4.5 * 7.56, 6), Q: 0 });
    expect(codesOf(endOf(result, "E"))).toEqual(["carries-nothing"]);
  });

  it("that stop at an opening hang on their neighbours", async () => {
    const frame = building(BAY);
    const whole = await inspect(frame);
    const blocks = frame.blocks.map((each, i) => (i === 2 ? { ...each, max: [each.max[0], 5000, each.max[2]] } : each));
    const cut = await inspect({ ...frame, blocks });
    // The opening takes 1.2 × 3.2 m of floor, from y = 5000 to the far side of the beam. The bearings lie at 110 and 7890.
    const [inSpan, overBeam] = [1.2 * 2.89, 1.2 * 0.31];
    const lost = (tag: string) => (partsOn(whole, tag).Q - partsOn(cut, tag).Q) / 3;
    expect(lost("B1.0.0")).toBeCloseTo((inSpan * 1.445) / 7.78, 1);
    expect(lost("B1.1.0")).toBeCloseTo((inSpan * 6.335) / 7.78 + overBeam, 1);
    expect(cut.findings).toEqual([]);
  });

  it("are not relieved by a wall under their middle", async () => {
    const frame = building(BAY);
    const wall = block("W", "IfcWall", [220, 3900, 0], [6220, 4100, LEVEL + 10]);
    const result = await inspect({ ...frame, blocks: [...frame.blocks, wall] });
    expect(partsOn(result, "B1.0.0")).toEqual(partsOn(await inspect(frame), "B1.0.0"));
  });

  it("hand on a wall that stands on them, by the lever rule", async () => {
    const frame = building(BAY);
    const wall = block("W", "IfcWall", [220, 1955, LEVEL + 330], [6220, 2155, LEVEL + 3330]);
    const result = await inspect({ ...frame, blocks: [...frame.blocks, wall] });
    expect(partsOn(result, "B1.0.0").G - partsOn(await inspect(frame), "B1.0.0").G).toBeCloseTo(0.75 * 90, 1);
  });

  it("need no load on their topping", async () => {
    const frame = building(BAY);
    const result = await inspect(
      { ...frame, blocks: [...frame.blocks, slab("T", [220, -200], [6220, 8200], LEVEL + 330)] },
      { floors: [{ tag: "P*", gk: 5, qk: 3 }] },
    );
    expect([result.findings, endOf(result, "B1.0.0").findings.filter(({ code }) => code !== "torsion")]).toEqual([
      [],
      [],
    ]);
  });

  it("with no floor load leave no beam under them ok", async () => {
    const result = await inspect(building(BAY), { floors: [{ tag: "P1.0.0.0", gk: 5, qk: 3 }] });
    expect(messageOf(endOf(result, "B1.0.0"), "statics-uncertain")).toMatch(/slab P1.0.0.1.* floors/);
  });
});

describe("a slab", () => {
  const sides = [0, 6440].map((x) => ({
    tag: `E${x}`,
    section: { width: 400, height: 700 },
    from: [x, 220, LEVEL],
    to: [x, 7780, LEVEL],
  }));
  const frame = withSlabs(slab("S", [-200, -200], [6640, 8200]));
  const fourSided = { ...frame, beams: [...frame.beams, ...sides] };

  it("on four sides is named, with the setting that says its span", async () => {
    const result = await inspect(fourSided);
    for (const tag of ["B1.0.0", "E0"])
      expect(messageOf(endOf(result, tag), "statics-uncertain")).toMatch(/slab S.* spans/);
    expect(result.loadPath!.takedown!.balance.holds).toBe(true);
  });

  it.each([
    ["X", "E0", 3.42 * 7.56],
    ["Y", "B1.0.0", 4.2 * 6],
  ])("spans along %s where the settings say so", async (spans, tag, area) => {
    const result = await inspect(fourSided, { floors: [{ gk: 5, qk: 3, category: "B", spans }] });
    expect(partsOn(result, tag).Q / (3 * area)).toBeCloseTo(1, 1);
    expect(result.findings).toEqual([]);
  });

  it("that overhangs gives its bearing the lever, and its other bearing no relief", async () => {
    const result = await inspect(withSlabs(slab("S", [220, -200], [6220, 10_200])));
    const width = partsOn(result, "B1.0.0").Q / (3 * 4.2);
    expect(width).toBeGreaterThanOrEqual(5.99);
    expect(partsOn(result, "B1.1.0").Q).toBeGreaterThan(3 * 5.99 * (4.2 + 2 * (1 + 1.2 / 8)));
  });

  it("that nothing holds fails every load from the floors, and is named", async () => {
    const frame = building(BAY);
    const result = await inspect({
      ...frame,
      blocks: [
        ...frame.blocks,
        slab("X", [20_000, 0], [24_000, 5000]),
        block("W", "IfcWall", [19_000, 0, 0], [19_200, 5000, 3000]),
      ],
    });
    expect(result.ends.map(({ status }) => status)).toEqual(Array(4).fill("failed"));
    expect(messageOf(result, "load-balance")).toMatch(/100 kN of permanent load and 60 kN.* slab X/);
  });
});

describe("the parts of a load", () => {
  const whole = async (frame, settings, more = {}) =>
    (await open(frame)).detail({ wholeBeams: true, remedies: false, settings, ...more });
  const lineOf = (piece, symbol: string) =>
    piece.calculation.steps.flatMap(({ lines }) => lines).find((line) => line.symbol === symbol).value;
  const BEAM = frameOf({ web: 350, height: 650, length: 6000 });

  it("give the service moment by ψ₂, from the settings and from a table alike", async () => {
    const weight = 25 * 0.35 * 0.65;
    const added = beamOf(await whole(BEAM, { addedLoads: [{ tag: "B1", gk: 20, qk: 10, category: "B" }] }));
    const tabled = beamOf(
      await whole(
        BEAM,
        { imposedCategory: "B" },
        { table: await tableOf("Tag,Gk (kN/m),Qk (kN/m)", `B1,${20 + weight},10`) },
      ),
    );
    for (const piece of [added, tabled]) {
      expect(piece.ends[0].load!.value).toBeCloseTo(3000 * (1.35 * (20 + weight) + 15), 3);
      expect(lineOf(piece, "M_qp") / 1e6).toBeCloseTo((20 + weight + 3) * 3 * (3.075 - 1.5), 2);
    }
  });

  it.each([
    ["B1,100,50", 210],
    ["B1,100,0", 135],
    ["B1,100,", undefined],
    ["B1,x,50", undefined],
  ])("as reactions in the row %s give %s kN", async (row, kN) => {
    const { load, status } = endOf(await inspect(BEAM, {}, { table: await tableOf("Tag,Gk,Qk", row) }), "B1");
    expect([load && Math.round(load.value / 1e3), status]).toEqual([kN, kN ? "ok" : "failed"]);
  });

  it("combine with either the imposed load or the snow leading", async () => {
    const at = (category: string, Qk: number) => ({ tag: "B1", category, pointLoad: { at: 0, Qk } });
    const { load } = endOf(
      await inspect(BEAM, { combination: "6.10ab", annex: "NO", addedLoads: [at("B", 40), at("snow", 100)] }),
      "B1",
    );
    expect(load!.value / 1e3).toBeCloseTo(1.2 * 3 * 5.6875 + 150 + 1.05 * 40, 6);
  });

  it("twist an inner beam with the imposed load on one side, and in erection with planks on one ledge", async () => {
    const frame = building({ xs: [0, 6440], ys: [0, 6000, 12_000], ledges: true });
    const piece = beamOf(
      await whole(frame, { filters: { include: { tag: "B1.1.0" } }, floors: [{ ...OFFICE.floors[0], selfWeight: 4 }] }),
      "B1.1.0",
    );
    // Each side has 3 × 6 m of floor, 285 mm from the axis, and each end takes half.
    expect(piece.calculation!.values.T_Ed).toBeCloseTo(1.5 * 3 * 9 * 0.285, 0);
    expect(piece.calculation!.values.T_erection).toBeCloseTo((1.35 * 4 + 1.5) * 9 * 0.285, 0);
    expect(messageOf(piece, "erection-torsion")).toContain("Prop the loaded side");
  });

  it("are reduced only where the settings ask", async () => {
    const detailer = await open(building({ ...GRID, storeys: 4 }));
    const [full, reduced] = [[], ["area", "storeys"]].map((imposedReductions) =>
      detailer.inspect({ settings: { ...OFFICE, imposedReductions } }),
    );
    const Q = 3 * 7 * 6.44;
    const atEnd = (result) => endOf(result, "B1.1.1").load!.value / 1e3;
    expect(atEnd(full) - atEnd(reduced)).toBeCloseTo(0.75 * Q * (1 - 0.5 - 10 / (7 * 6.44)), 1);
    const atFoot = ({ loadPath }) => loadPath.feet.find(({ identity }) => identity.tag === "C1.1");
    expect((atFoot(full).N_Ed - atFoot(reduced).N_Ed) / atFoot(full).action.B).toBeCloseTo(1.5 * (1 - 0.85), 6);
  });

  it("go before --line-load, and after a table, which warns where it is well under them", async () => {
    const result = await inspect(building(BAY), OFFICE, {
      lineLoad: 500,
      table: await tableOf("Tag,Line load", "B1.0.0,42"),
    });
    expect(["B1.0.0", "B1.1.0"].map((tag) => endOf(result, tag).load!.source)).toEqual(["line-load", "floors"]);
    expect(codesOf(endOf(result, "B1.0.0"))).toContain("load-under-floors");
  });
});

describe("the columns", () => {
  it("get their ends' own loads under worst-load, and their feet all that stands over them", async () => {
    const settings = { ...OFFICE, likeBeams: "worst-load", span: { heldAgainstTwist: true } };
    const detailer = await open(building({ xs: [0, 6440], ys: [0, 5000, 9000] }));
    const [own, grouped] = [detailer.inspect({ settings }), detailer.detail({ wholeBeams: true, settings })];
    const rows = actionRows(grouped);
    const light = endOf(own, "B1.2.0").load!.value;
    expect(endOf(grouped, "B1.2.0").load!.value).toBeGreaterThan(1.5 * light);
    expect(rows.find((row) => row.kind === "knife" && row.end!.beam.tag === "B1.2.0")!.forces.F_V).toBeCloseTo(
      light / 1e3,
      2,
    );
    expect(rows.find((row) => row.kind === "foot" && row.foot.identity.tag === "C2.0")!.forces.F_V).toBeCloseTo(
      light / 1e3 + 1.35 * 4 * 4.5,
      2,
    );
    expect(bytesOf(calculationsHtml(grouped).chunks).toString()).toMatch(
      /Loads<.*The loads balance.*Loads at the feet.*Load plan.*Summary of whole beams/s,
    );
  });

  it("get the reaction on a corbel, at the middle of its bearing", async () => {
    const rows = actionRows(
      await inspect(frameOf({ web: 400, height: 700, length: 6000, dapped: true }), {}, { lineLoad: 50 }),
    );
    expect(
      rows
        .filter(({ kind }) => kind === "bearing")
        .map(({ forces }) => [forces.F_V, Math.hypot(forces.e_x!, forces.e_y!)]),
    ).toEqual([
      [150, 490],
      [150, 490],
    ]);
  });
});

describeWithModels("the office", () => {
  it("agrees with its takedown by tributary widths", async () => {
    const text = (name: string) => readFileSync(modelPath(`../buildings/${name}`), "utf8");
    const result = (await openModel(modelBytes("../buildings/office.ifc"))).inspect({
      settings: JSON.parse(text("office.json")),
    });
    // The inner beams of the bays that are 7.2 and 8.4 m long, and have planks on both sides of both their columns.
    const inner = text("office-takedown.csv")
      .split("\n")
      .map((line) => line.split(","))
      .filter(([tag]) => /^\dB[234]$/.test(tag!));
    expect(inner.length).toBe(9);
    expect(result.ends.flatMap(codesOf)).not.toContain("statics-uncertain");
    for (const [tag, , q_k] of inner) {
      const { Qk } = inspectReport(result)
        .ends.filter(({ beam }) => beam.tag === tag)
        .reduce((sum, { load }) => ({ Qk: sum.Qk + load!.Qk! }), { Qk: 0 });
      expect(Qk / (Number(q_k) * (tag!.endsWith("3") ? 8.4 : 7.2))).toBeCloseTo(1, 1.6);
    }
    expect(Object.fromEntries(loadPathFacts(result.loadPath!))).toMatchObject({
      Slabs: "180 of 180 have a load",
      Balance: "holds",
    });
  });
});
