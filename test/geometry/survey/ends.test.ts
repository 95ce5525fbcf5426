import { describe, expect, test } from "vitest";
import { circleOutline } from "../../../geometry/solid/polygon.ts";
import { box } from "../../../geometry/solid/solid.ts";
import type { Body } from "../../../geometry/survey/beam-end.ts";
import { survey } from "../../../geometry/survey/survey.ts";
import {
  beam,
  body,
  COLUMNS,
  column,
  endOf,
  extruded,
  mapped,
  plan,
  points,
  sideView,
  turned,
  withTriangles,
} from "./bodies.ts";

const SHAFT = box([-200, -200, 0], [200, 200, 4000]);
const dapped = body(
  "beam",
  "beam",
  sideView(points(220, 2750, 470, 2750, 470, 2500, 5780, 2500, 5780, 3000, 220, 3000)),
);
const across = (id: string, x: number, from: number, to: number, soffit = 2500) =>
  body(id, "beam", box([x - 150, from, soffit], [x + 150, to, 3000]));

describe("at a column", () => {
  test.each([
    [210, 10, 210, undefined],
    [230, 30, 230, undefined],
    [200, 0, 220, "cut 20 mm"],
    [350, 150, 220, "add 130 mm"],
    [0, -200, 220, "cut 220 mm"],
    [-200, -400, 220, "cut 420 mm"],
  ])("a face at %d has a gap of %d and is detailed at %d", (from, gap, x, remedy) => {
    const { support, frame, length, findings } = endOf([...COLUMNS, beam(from, 5780)]);
    expect(support).toMatchObject({ kind: "column", id: "A", gap, skew: 0, offset: 0 });
    expect([frame.origin, length]).toEqual([[x, 0, 3000], 5780 - x]);
    expect(findings).toMatchObject(remedy ? [{ code: "trim-beam", message: expect.stringContaining(remedy) }] : []);
  });

  test("the frame at the far end looks back into the span", () => {
    const { frame } = endOf([...COLUMNS, beam(220, 5780)], "beam", "end");
    expect([frame.origin, frame.x[0], frame.z[2]]).toEqual([[5780, 0, 3000], -1, 1]);
  });

  test("the body's direction decides which end is the start", () => {
    expect(
      endOf([
        ...COLUMNS,
        {
          ...beam(220, 5780),
          directions: [
            [0, 0, 1],
            [-1, 0, 0],
          ],
        },
      ]).support.id,
    ).toBe("B");
  });

  test("a wide beam cut round the column is measured on its centre line", () => {
    const outline = points(0, -350, 5780, -350, 5780, 350, 0, 350, 0, 215, 215, 215, 215, -215, 0, -215);
    const end = endOf([...COLUMNS, body("beam", "beam", plan(outline))]);
    expect(end).toMatchObject({ support: { gap: 15 }, section: { width: 700 }, voids: [], findings: [] });
  });

  test("skew and offset are measured", () => {
    const skewed = turned(beam(20, 5000), 10, [200, 60, 0]);
    expect(endOf([column("A", 0), skewed]).support).toMatchObject({ gap: 20, skew: 10, offset: 59.1 });
  });

  test("a beam whose centre line misses the column still names it", () => {
    expect(endOf([column("A", 0), turned(beam(220, 5000), 0, [0, -260, 0])]).support).toMatchObject({ offset: -260 });
  });

  test("off the centre of a round column, the face is the tangent", () => {
    const round = body("A", "column", plan(circleOutline(400), 0, 4000));
    const { support } = endOf([round, turned(beam(200, 5000), 0, [0, 100, 0])]);
    expect(support).toMatchObject({ gap: 26.8, skew: 30, offset: 100 });
  });

  test("a sloped beam's gap is measured 300 mm below its top", () => {
    const [cos, sin] = [Math.cos(Math.PI / 36), Math.sin(Math.PI / 36)];
    const square = mapped(beam(0, 5000), ([x, y, z]) => [
      200 + x * cos - (z - 3000) * sin,
      y,
      3000 + x * sin + (z - 3000) * cos,
    ]);
    expect(endOf([column("A", 0), square])).toMatchObject({
      slope: 5,
      support: { gap: expect.closeTo(300 * sin, 0) },
      voids: [],
    });
    expect(endOf([square], "beam", "end").slope).toBe(-5);
    const plumb = endOf([column("A", 0), mapped(beam(220, 5000), ([x, y, z]) => [x, y, z + (x * sin) / cos])]);
    expect(plumb).toMatchObject({ slope: 5, support: { gap: 20 }, section: { height: 498.1 } });
    expect(plumb.nib).toBeUndefined();
  });

  test("two beams that meet inside it both belong to it", () => {
    const { ends } = survey([column("A", 0), beam(-5000, 0, "left"), beam(0, 5000), across("side", 0, 0, 5000)]);
    expect(ends.map(({ support }) => support.id)).toEqual([undefined, "A", "A", undefined, "A", undefined]);
  });

  test("a split at the soffit is no seat for a beam that runs into the piece above", () => {
    const pieces = [column("lower", 0, 0, 2500), column("upper", 0, 2500, 5000)];
    expect(endOf([...pieces, beam(0, 5000)]).support).toMatchObject({ kind: "column", id: "upper" });
  });

  test("a dowel that is modelled as a column is none", () => {
    const dowel = body("dowel", "column", box([300, -15, 2000], [330, 15, 3000]));
    expect(endOf([dowel, ...COLUMNS, beam(220, 5780)]).support.id).toBe("A");
  });

  test("a column in mid-span is reported", () => {
    expect(endOf([...COLUMNS, column("C", 3000), beam(220, 5780)]).findings).toMatchObject([{ code: "passes-column" }]);
  });
});

describe("resting", () => {
  test.each<[string, Body[]]>([
    ["column", [body("seat", "column", box([0, -200, 0], [400, 200, 2500]))]],
    ["corbel", [body("seat", "column", SHAFT, box([200, -150, 2200], [450, 150, 2490]))]],
    ["corbel", [column("A", 0), body("seat", "other", box([200, -150, 2200], [450, 150, 2500]))]],
    [
      "pad",
      [
        column("A", 0),
        body("corbel", "other", box([200, -150, 2200], [450, 150, 2490])),
        body("seat", "beam", box([250, -100, 2490], [400, 100, 2500])),
      ],
    ],
    [
      "pocket",
      [
        body(
          "seat",
          "column",
          box([0, -300, 0], [500, 300, 2500]),
          box([0, 170, 2500], [500, 300, 3000]),
          box([0, -300, 2500], [500, -170, 3000]),
        ),
      ],
    ],
    ["wall", [body("seat", "other", box([200, -3000, 0], [400, 3000, 2500]))]],
    ["beam", [body("seat", "beam", box([150, -3000, 2000], [450, 3000, 2500]))]],
  ])("on a %s", (on, others) => {
    const { support, findings, frame } = endOf([...others, beam(220, 5780)]);
    expect(support).toMatchObject({ kind: "bearing", id: "seat", on });
    expect(findings).toMatchObject([{ severity: "note", code: "rests-on-support" }]);
    expect(frame.origin[0]).toBe(220);
  });

  test.each([
    ["a slab in its top", box([-3000, -3000, 2800], [3000, 3000, 3000])],
    ["a slab as deep as it", box([-3000, -3000, 2500], [3000, 3000, 3000])],
    ["a wall beside it", box([200, 150, 0], [5000, 350, 2500])],
    ["a wall that it lies in", box([200, -100, 0], [5000, 100, 3000])],
    ["a plate cast into its soffit", box([250, -100, 2500], [450, 100, 2510])],
    ["a corbel for a lower beam", box([200, -150, 2000], [450, 150, 2300])],
  ])("%s is no bearing", (_, solid) => {
    expect(endOf([column("A", 0), body("other", "other", solid), beam(220, 5780)]).support.kind).toBe("column");
  });
});

describe("dapped", () => {
  test("a recess too shallow for a dap still rests on its corbel", () => {
    const recessed = body(
      "beam",
      "beam",
      sideView(points(220, 2545, 470, 2545, 470, 2500, 5780, 2500, 5780, 3000, 220, 3000)),
    );
    const end = endOf([column("A", 0), body("seat", "other", box([200, -150, 2200], [450, 150, 2540])), recessed]);
    expect([end.nib, end.support.id]).toEqual([undefined, "seat"]);
  });

  test("on a pad: the nib, the patch and the full section", () => {
    const pad = body("pad", "other", box([260, -100, 2740], [420, 100, 2750]));
    expect(endOf([column("A", 0), pad, dapped])).toMatchObject({
      nib: { height: 250, length: 250 },
      section: { height: 500 },
      support: { kind: "bearing", on: "pad", patch: { min: [40, -100], max: [200, 100] } },
      voids: [],
      findings: [],
    });
  });

  test("with nothing under it, it is still dapped and takes no knife", () => {
    expect(endOf([column("A", 0), dapped])).toMatchObject({
      nib: { height: 250 },
      support: { kind: "none" },
      findings: [{ code: "no-bearing" }],
    });
  });
});

describe("at another beam", () => {
  test("at its side", () => {
    const { support, frame } = endOf([across("main", 0, -3000, 3000), beam(0, 5000)]);
    expect(support).toMatchObject({ kind: "beam", id: "main", face: "side", gap: -150, beam: { length: 6000 } });
    expect(frame.origin[0]).toBe(170);
  });

  test("at the tip of a ledge that stands in its way", () => {
    const ledged = turned(
      body(
        "main",
        "beam",
        extruded(points(-300, -600, 150, -600, 150, 0, -150, 0, -150, -400, -300, -400), -3000, 3000),
      ),
      90,
    );
    expect(endOf([ledged, beam(320, 5000)]).support).toMatchObject({ kind: "beam", gap: 20 });
  });

  test("at one that lies on a column, though the column is in reach of its foot", () => {
    const deep = body("beam", "beam", box([220, -150, 2200], [5000, 150, 3000]));
    expect(endOf([column("A", 0, 0, 2500), across("main", 50, -3000, 3000), deep]).support.id).toBe("main");
  });

  test.each([
    ["runs past", across("main", 0, -150, 5000), beam(150, 4000)],
    ["runs further through", across("main", 0, -150, 5000), beam(0, 4000)],
    ["is deeper", across("main", 0, -150, 5000, 2300), beam(-150, 4000)],
    ["is shorter", across("main", 0, -150, 3000), beam(-150, 4000)],
  ])("at a corner the beam that %s carries", (_, main, other) => {
    for (const bodies of [
      [main, other],
      [other, main],
    ]) {
      expect([endOf(bodies).support.kind, endOf(bodies, "main").support.kind]).toEqual(["beam", "none"]);
    }
  });

  test("at the end of a cantilever", () => {
    const bodies = [column("A", 0, 0, 2500), beam(-6000, 1200, "arm"), beam(1220, 6000)];
    expect(endOf(bodies).support).toMatchObject({ kind: "beam", id: "arm", face: "end", gap: 20 });
    expect(endOf(bodies, "arm", "end").support.kind).toBe("none");
  });

  test("a cantilever that meets an edge beam is queried", () => {
    const { findings } = endOf([column("A", 1500, 0, 2500), across("edge", 0, -3000, 3000), beam(170, 7000)]);
    expect(findings).toMatchObject([{ code: "which-carries" }]);
  });
});

describe("with no support", () => {
  const steel: Body = { ...column("A", 0), substance: "steel" };
  const aside = (y: number): Body => ({
    ...body("A", "column", box([-100, y, 0], [100, y + 200, 4000])),
    substance: "steel",
  });
  const channel = plan(points(-100, -100, 100, -100, 100, 100, 90, 100, 90, -90, -100, -90), 0, 4000);

  test.each<[string, string, Body[]]>([
    ["free", "is free", [column("A", 0), beam(501, 5000)]],
    ["free", "cantilever, 1300 mm", [column("A", 0), beam(-1500, 5000)]],
    ["continuous", "through column A", [column("A", 0), beam(-600, 5000)]],
    ["continuous", "over column A", [column("A", 0, 0, 2500), beam(-600, 5000)]],
    ["continuous", "continues as beam left", [beam(-5000, 0, "left"), beam(0, 5000)]],
    ["steel", "column A, which is steel", [steel, beam(220, 5000)]],
    ["steel", "column A, which is steel", [steel, beam(-5000, 0, "left"), beam(0, 5000)]],
    ["steel", "column A, which is steel", [{ ...body("A", "column", channel), substance: "unknown" }, beam(120, 5000)]],
    ["steel", "column A, which is steel", [aside(160), beam(0, 5000)]],
    ["free", "column A, which is steel, lies within 300 mm", [aside(400), beam(0, 5000)]],
    ["free", "no column or beam lies", [aside(460), beam(0, 5000)]],
    ["other", "column A, which is timber", [{ ...steel, substance: "timber" }, beam(220, 5000)]],
    ["other", "meets wall", [body("wall", "other", box([-200, -3000, 0], [200, 3000, 4000])), beam(0, 5000)]],
    ["other", "A, whose mesh is broken", [withTriangles(column("A", 0), (all) => all.slice(0, -1)), beam(220, 5000)]],
    [
      "other",
      "A, whose mesh is broken",
      [mapped(column("A", 0), ([x, y, z]) => [x < 0 ? Number.NaN : x, y, z]), beam(220, 5000)],
    ],
  ])("%s: %s", (why, words, bodies) => {
    const { support, findings } = endOf(bodies);
    expect(support).toMatchObject({ kind: "none", why });
    expect(findings).toMatchObject([{ message: expect.stringContaining(words) }]);
  });
});
