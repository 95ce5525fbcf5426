import DxfParser from "dxf-parser";
import { describe, expect, it, vi } from "vitest";
import { barLength } from "../../../../geometry/bar/bar.ts";
import { bentBar, placePart } from "../../../../geometry/cage/part.ts";
import { ROLES } from "../../../../geometry/cage/roles.ts";
import { Solver } from "../../../../geometry/solve/solver.ts";
import { designJoint } from "../../../../plugin/detail/design-joint.ts";
import { drawingsDxf } from "../../../../plugin/export/drawings/dxf.ts";
import { exportFiles } from "../../../../plugin/export/export-files.ts";
import { passingLink } from "../../../geometry/bar/sample-bars.ts";
import { detailingOf, placed, textOf } from "../paper-fixtures.ts";

vi.mock("jspdf", () => {
  throw new Error("The DXF must not load the PDF library");
});

const joint = { load: 200, beam: { width: 300, height: 500 }, column: { width: 400, depth: 400 } };
const { detailing } = designJoint(joint, new Solver());
const { cage } = detailing.cages[0];

const open = (file) => new DxfParser().parseSync(textOf(file));
const barsOf = (role) => cage.parts.filter((part) => part.role.name === role).map(bentBar);
const distinct = (values) => [...new Set(values.map((value) => value.toFixed(2)))].sort();
const textsIn = (dxf) => dxf.entities.filter(({ type }) => type === "TEXT").map(({ text }) => text);

it("puts a notice in place of a sheet that cannot be drawn, and draws the others", () => {
  const [first, ...others] = detailing.cages;
  const bodiless = { ...first.cage, concrete: { ...first.cage.concrete, body: undefined } };
  const [broken, sound] = drawingsDxf({ ...detailing, cages: [{ ...first, cage: bodiless }, ...others] }).map(open);
  expect(textsIn(broken).join()).toMatch(/Saddlebar failed on this drawing.*do not cast/);
  expect(textsIn(sound).join()).not.toContain("failed on");
});

function lengthOf({ type, radius, startAngle, endAngle, vertices }) {
  if (type === "ARC") return radius * ((endAngle - startAngle + 2 * Math.PI) % (2 * Math.PI));
  return Math.hypot(vertices[1].x - vertices[0].x, vertices[1].y - vertices[0].y);
}

describe("a beam end's DXF", () => {
  const dxf = open(drawingsDxf(detailing)[0]);
  const on = (layer, type) => dxf.entities.filter((entity) => entity.layer === layer && entity.type === type);

  it("is in mm, and declares each layer that it uses", () => {
    expect(dxf.header.$INSUNITS).toBe(4);
    const layers = Object.keys(dxf.tables.layer.layers);
    expect(layers).toEqual(
      expect.arrayContaining(["CONCRETE", "FRONT_SADDLE", "STIRRUP", "DIMENSIONS", "MAIN_BARS_BY_OTHERS"]),
    );
    expect(dxf.entities.filter(({ layer }) => !layers.includes(layer))).toEqual([]);
  });

  it("has the section at its real size", () => {
    const [{ vertices }] = on("CONCRETE", "LWPOLYLINE").filter((entity) => entity.shape);
    expect(distinct(vertices.map((to, i) => lengthOf({ vertices: [vertices.at(i - 1), to] })))).toEqual([
      "300.00",
      "500.00",
    ]);
  });

  it("has true arcs for both of a saddle's mandrels, on its axis and on its edges", () => {
    const arcs = barsOf("Front saddle").flatMap(({ path, diameter }) =>
      path.filter(({ kind }) => kind === "arc").map(({ radius }) => ({ radius, diameter })),
    );
    const drawn = (layer) => distinct(on(layer, "ARC").map(({ radius }) => radius));
    expect(drawn("FRONT_SADDLE_AXIS")).toHaveLength(2);
    expect(drawn("FRONT_SADDLE_AXIS")).toEqual(distinct(arcs.map(({ radius }) => radius)));
    expect(drawn("FRONT_SADDLE")).toEqual(
      distinct(arcs.flatMap(({ radius, diameter }) => [radius - diameter / 2, radius + diameter / 2])),
    );
  });

  it("has lines and arcs that join up into a stirrup of the cut length", () => {
    const pieces = [...on("STIRRUP_AXIS", "LINE"), ...on("STIRRUP_AXIS", "ARC")].map((entity) => {
      const { center, radius, startAngle, endAngle, vertices } = entity;
      const at = (angle) => ({ x: center.x + radius * Math.cos(angle), y: center.y + radius * Math.sin(angle) });
      return {
        ends: vertices ?? [at(startAngle), at(endAngle)],
        length: lengthOf(entity),
        turn: lengthOf(entity) / radius,
      };
    });
    const touch = (a, b) => a.ends.some((p) => b.ends.some((q) => Math.hypot(p.x - q.x, p.y - q.y) < 0.01));
    // Hooks of 90° lie on each other, so the stirrup to follow is one with hooks of 135°.
    const joined = new Set([pieces.find(({ turn }) => Math.abs(turn - 0.75 * Math.PI) < 1e-4)]);
    for (const piece of joined) for (const other of pieces) if (touch(piece, other)) joined.add(other);
    const length = [...joined].reduce((sum, piece) => sum + piece.length, 0);
    expect(distinct(barsOf("Stirrup").map(barLength))).toContain(length.toFixed(2));
  });
});

describe("the DXF files", () => {
  it("come without the PDF library, one for each type, the same each time", async () => {
    const make = async () => (await exportFiles(detailing, { formats: ["dxf"] })).slice(1);
    const files = await make();
    expect(files.map(({ name }) => name)).toEqual(["drawings/B1.dxf", "drawings/C1.dxf"]);
    expect(files.map(textOf)).toEqual((await make()).map(textOf));
  });

  it("have safe names that differ on any disk, and leave failed ends out", () => {
    const cages = ["../b1", "B1", "b1", "nul"].map((type, id) => placed(cage, { id, type }));
    const names = drawingsDxf(detailingOf([...cages, placed(cage, { id: 9, type: "B9", failed: true })])).map(
      ({ name }) => name,
    );
    expect(names.sort()).toEqual(["B1-2", "___b1", "b1", "nul_"].map((stem) => `drawings/${stem}.dxf`));
  });

  it("keep text in any script as text, and codes as the characters typed", () => {
    const project = { name: "梁 Балка", author: "a\n0\nEOF", number: "%%d", revision: "^J" };
    const texts = textsIn(open(drawingsDxf(detailingOf([placed(cage, { name: "\\U+0041" })], project))[0]));
    expect(texts).toEqual(expect.arrayContaining(["梁 Балка", "a 0 EOF", "%%%%%%d", "^ J", "1 of 1"]));
    expect(texts).toContainEqual(expect.stringMatching(/\\U\+005CU\+0041 /));
  });

  it("give a level its sign in a character that every font has", () => {
    expect(textsIn(open(drawingsDxf(detailing)[0]))).toContainEqual(expect.stringMatching(/top of knife at -\d/));
  });

  it("draw and dimension a link whose ends pass each other as the flat link", () => {
    const frame = { origin: [300, -115, -440], x: [0, 1, 0], y: [0, 0, 1], z: [1, 0, 0] };
    const drawn = (link) => {
      const part = placePart({ kind: "bar", id: "link", role: ROLES.stirrup, ...link }, frame);
      return textOf(drawingsDxf(detailingOf([placed({ ...cage, parts: [...cage.parts, part] })]))[0]);
    };
    expect(drawn(passingLink()) === drawn({ bar: passingLink().asBent })).toBe(true);
  });

  it("are replaced by a word where no end passed", () => {
    const files = drawingsDxf(detailingOf([placed(cage, { failed: true })]));
    expect(files.map(textOf)).toEqual([expect.stringMatching(/^There is no DXF drawing, since no end passed/)]);
  });

  it("list every member, beside the sheet if need be", () => {
    const cages = Array.from({ length: 500 }, (_, id) => placed(cage, { id }));
    expect(textsIn(open(drawingsDxf(detailingOf(cages))[0])).filter((text) => /^Beam \d+ \[/.test(text))).toHaveLength(
      500,
    );
  });
});
