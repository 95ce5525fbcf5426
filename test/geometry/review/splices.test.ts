import { describe, expect, it } from "vitest";
import { barThrough } from "../../../geometry/bar/bender.ts";
import { beam, brokenIn, column, every, link, named, straight } from "./by-hand.ts";

/** A Ø20 bar that goes on as another on top of it, with a lap of 1000 from `start`. */
const lapped = (y: number, z: number, start = 2000) => [
  straight(20, [y, z], [0, start + 1000]),
  straight(20, [y, z + 20], [start, 8000]),
];
const whole = (y: number, z: number) => straight(20, [y, z], [0, 8000]);

describe("laps in tension", () => {
  it("may all lie in one section in one layer, 2 Ø apart", () => {
    expect(brokenIn(beam([...lapped(-30, -550), ...lapped(30, -550)]))).toEqual([]);
    expect(brokenIn(beam([...lapped(-25, -550), ...lapped(25, -550)]))).toEqual(["lap-spacing"]);
  });

  it("may lie closer if they are 0.3 l_0 apart along the beam", () => {
    expect(brokenIn(beam([...lapped(-25, -550), ...lapped(25, -550, 3300)]))).toEqual([]);
    expect(brokenIn(beam([...lapped(-25, -550), ...lapped(25, -550, 3250)]))).toEqual(["lap-spacing"]);
  });

  it("are half of several layers at most", () => {
    const half = [...lapped(-90, -550), ...lapped(90, -550), whole(-90, -480), whole(90, -480)];
    expect(brokenIn(beam(half))).toEqual([]);
    expect(brokenIn(beam([...half, ...lapped(0, -550)]))).toEqual(["lap-stagger"]);
  });
});

describe("a lap in compression needs a link within 4 Ø outside each end", () => {
  const judged = { extents: [[1500, 3500]] as const };

  it("in the top of a beam that sags", () => {
    const links = (first: number) =>
      [first, ...every(100, 2020, 3020)].map((x) => link(x, { min: [-90, -540], max: [90, -60], phi: 10 }));
    const rules = (first: number, sags = true) =>
      brokenIn(beam([...lapped(0, -80), ...links(first)], { ...judged, sags }));
    expect(rules(1920)).not.toContain("lap-end-links");
    expect(rules(1910)).toContain("lap-end-links");
    expect(rules(1910, false)).not.toContain("lap-end-links");
  });

  it("in a column", () => {
    const bars = [straight(20, [0, 180], [0, 3000], "z"), straight(20, [0, 160], [2000, 6000], "z")];
    const ties = (last: number) =>
      [...every(100, 1950, 2950), last].map((z) => link(z, { min: [-190, -190], max: [190, 190], axis: "z" }));
    expect(brokenIn(column([...bars, ...ties(3080)], judged))).not.toContain("lap-end-links");
    expect(brokenIn(column([...bars, ...ties(3100)], judged))).toContain("lap-end-links");
  });
});

it("the diameters in a bundle are within 1.7 of each other", () => {
  const bundle = (thin: number) => beam([straight(25, [0, -550]), straight(thin, [(25 + thin) / 2, -550])]);
  expect([brokenIn(bundle(16)), brokenIn(bundle(14))]).toEqual([[], ["bundle-diameters"]]);
});

it("a thin anchor that laps a column's corner bar is no bundle", () => {
  const anchor = named(
    barThrough(
      10,
      [
        [180, 162.5, 2400],
        [180, 162.5, 2950],
        [0, 162.5, 2950],
      ],
      40,
    ),
  );
  expect(brokenIn(column([straight(25, [180, 180], [0, 2970], "z"), anchor]))).toEqual([]);
});
