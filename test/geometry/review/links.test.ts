import { describe, expect, it } from "vitest";
import { annex } from "../../../calc/ec2/annex.ts";
import { Bender, barThrough } from "../../../geometry/bar/bender.ts";
import { circleOutline } from "../../../geometry/solid/polygon.ts";
import { rectangle } from "../../../geometry/solid/solid.ts";
import { Y, Z } from "../../../geometry/vector.ts";
import { beam, brokenIn, column, cornersOf, every, type LinkShape, link, named, straight } from "./by-hand.ts";

const IN_BEAM: LinkShape = { min: [-96, -546], max: [96, -54] };

const barsIn = (shape: LinkShape, phi = 16) => cornersOf(shape).map((at) => straight(phi, at, [0, 3000], shape.axis));

describe("a beam's links, with d = 546 mm", () => {
  const extents = [[0, 3000]] as const;

  it("lie at most 0.75 d = 409.5 mm apart (EC2 9.2.2(6))", () => {
    const at = (levels) => brokenIn(beam([...barsIn(IN_BEAM), ...levels.map((x) => link(x, IN_BEAM))], { extents }));
    expect(at(every(409.5))).toEqual([]);
    expect(at(every(411))).toEqual(["link-spacing"]);
    expect(at(every(300, 0, 2400))).toEqual(["link-spacing"]);
    expect(at([])).toEqual(["link-spacing"]);
  });

  function wide(legs: number, inner: LinkShape[] = [], height = 600) {
    const shapes = [{ min: [20 - legs / 2, 54 - height], max: [legs / 2 - 20, -54] } as LinkShape, ...inner];
    const links = shapes.flatMap((shape, i) => every(300).map((x) => link(x + 8 * i, shape)));
    const outline = rectangle([-400, -height], [400, 0]);
    return brokenIn(beam([...shapes.flatMap((shape) => barsIn(shape)), ...links], { extents, outline }));
  }

  it("have legs at most 0.75 d apart, and never more than 600 mm (9.2.2(8))", () => {
    expect(wide(409.5)).toEqual([]);
    expect(wide(411)).toEqual(["link-legs"]);
    expect(wide(700, [IN_BEAM])).toEqual([]);
    expect(wide(600, [], 1200)).toEqual([]);
    expect(wide(602, [], 1200)).toEqual(["link-legs"]);
  });

  it("count no leg that spans less than half of the height", () => {
    expect(wide(700, [{ min: [-96, -546], max: [96, -350] }])).toEqual(["link-legs"]);
  });

  it("have a bar in each corner, which reaches into the circle of the bend (8.5(1))", () => {
    const withBar = (...last) => brokenIn(beam([...barsIn(IN_BEAM).slice(1), ...last, link(1500, IN_BEAM)]));
    expect(withBar(straight(16, [-96 + 24, -546]))).toEqual([]);
    expect(withBar(straight(16, [-96 + 26, -546]))).toEqual(["link-corner"]);
    expect(withBar(straight(16, [-96, -546], [0, 1450]))).toEqual(["link-corner"]);
    expect(brokenIn(beam([link(1500, IN_BEAM)]), { hasMainBars: false })).toEqual([]);
  });

  it("give as much steel as those that they replace", () => {
    const removed = every(100, 0, 200).map((x) => link(x, { ...IN_BEAM, phi: 12 }));
    function replacedBy(count) {
      const links = every(60, 60, 60 * count).map((x) => link(x, IN_BEAM));
      const replacement = { removed, added: new Set(links.map(({ id }) => id)) };
      return brokenIn(beam([...barsIn(IN_BEAM), ...links]), { replacement });
    }
    // Three Ø12 have the area of 6.75 Ø8.
    expect(replacedBy(7)).toEqual([]);
    expect(replacedBy(6)).toEqual(["replaced-steel"]);
  });
});

describe("the ends of a link, EC2 Figure 8.5", () => {
  it.each([
    [135, 8, 50],
    [135, 12, 60],
    [90, 6, 70],
    [90, 10, 100],
  ])("after %i° in Ø%i are %i mm long", (hook, phi, least) => {
    const ending = (tail) => brokenIn(beam([...barsIn(IN_BEAM), link(1500, { ...IN_BEAM, phi, hook, tail })]));
    expect(ending(least)).toEqual([]);
    expect(ending(least - 1)).toEqual(["link-anchorage"]);
  });

  it("are not anchored with no bend", () => {
    const corners = [
      [1500, -116, -34],
      [1500, -116, -566],
      [1500, 116, -566],
      [1500, 116, -34],
    ] as const;
    expect(brokenIn(beam([...barsIn(IN_BEAM), named(barThrough(8, corners, 32))]))).toEqual(["link-anchorage"]);
  });

  it("of a hoop lap by 200 mm", () => {
    function hoop(lap) {
      const bender = new Bender(8, [200, 0, 1500], Y);
      for (const angle of [2, 2, 2 * Math.PI - 4 + lap / 200]) bender.turn(Z, angle, 392);
      return brokenIn(column([named(bender.finish())], { outline: circleOutline(500) }));
    }
    expect(hoop(200)).toEqual([]);
    expect(hoop(198)).toEqual(["link-anchorage"]);
  });
});

describe("a column's ties, EC2 9.5.3", () => {
  const tieIn = (side, phi = 8): LinkShape => {
    const reach = side / 2 - 55;
    return { min: [-reach, -reach], max: [reach, reach], phi, axis: "z" };
  };
  const extents = [[0, 3000]] as const;
  const tied = (bar, shape, levels, { side = 500, beams = [], more = [], name = "EN" } = {}, options = {}) =>
    brokenIn(
      column(
        [...barsIn(shape, bar), ...levels.map((z) => link(z, shape)), ...more],
        { extents, beams, annex: annex(name) },
        side,
      ),
      options,
    );

  it("are 6 mm thick, and a quarter of the bar", () => {
    expect(tied(24, tieIn(500, 6), every(300))).toEqual([]);
    expect(tied(25, tieIn(500, 6), every(300))).toEqual(["tie-size"]);
    expect(tied(16, tieIn(500, 5), every(300))).toEqual(["tie-size"]);
  });

  it.each([
    ["20 Ø", 12, 500, 240],
    ["the column's side", 25, 300, 300],
    ["400 mm", 25, 500, 400],
  ])("are no farther apart than %s", (_, bar, side, most) => {
    expect(tied(bar, tieIn(side), every(most), { side })).toEqual([]);
    expect(tied(bar, tieIn(side), every(most + 1), { side })).toEqual(["tie-spacing"]);
  });

  it("are sized by the thickest and spaced by the thinnest of all long bars", () => {
    const shape = tieIn(500, 6);
    const withBar = (phi: number, spacing: number) => {
      const corners = cornersOf(shape).map((at) => straight(20, at, [0, 3000], "z"));
      const between = straight(phi, [0, shape.max[1]], [0, 3000], "z");
      const bars = [...corners, between, ...every(spacing).map((level) => link(level, shape))];
      return brokenIn(column(bars, { extents: [[0, 3000]] }));
    };
    expect([withBar(12, 240), withBar(12, 250), withBar(28, 300)]).toEqual([[], ["tie-spacing"], ["tie-size"]]);
  });

  it.each([
    [16, 192],
    [25, 250],
  ])("round Ø%i are %i mm apart in Italy", (bar, most) => {
    const inItaly = (spacing: number) => tied(bar, tieIn(500), every(spacing), { name: "IT" });
    expect([inItaly(most), inItaly(most + 1)]).toEqual([[], ["tie-spacing"]]);
  });

  it("keep 0.6 of that within the column's side of a beam", () => {
    const near = (levels) => tied(25, tieIn(500), [200, 600, ...levels, 2800], { beams: [[1500, 1940]] });
    expect(near(every(240, 1000, 2440))).toEqual([]);
    expect(near([1000, 1242, ...every(240, 1480, 2440)])).toEqual(["tie-spacing"]);
  });

  it("hold a corner bar only with a bend, so a tie that stops short of a recess leaves two untied", () => {
    const shape = tieIn(500);
    const short = link(1500, { ...shape, max: [0, shape.max[1]] });
    const holders = [-195, 195].map((v) => straight(12, [0, v], [1000, 2000], "z"));
    const levels = every(300).filter((z) => z !== 1500);
    expect(tied(25, shape, levels, { more: [link(1500, shape), ...holders] })).toEqual([]);
    expect(tied(25, shape, levels, { more: [short, ...holders] })).toEqual(["tie-spacing"]);
  });

  it("hold nothing unless they are anchored, which a check of a model tells only once", () => {
    const loose = { ...tieIn(500), tail: 30 };
    expect(tied(25, loose, every(300))).toEqual(["link-anchorage", "tie-spacing"]);
    expect(tied(25, loose, every(300), {}, { everyTieHolds: true })).toEqual(["link-anchorage"]);
  });
});
