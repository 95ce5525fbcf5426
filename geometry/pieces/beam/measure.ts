import { stateFullLapFactor, widestLapGap } from "../../../calc/ec2/bond.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import type { Hole } from "../../../calc/span/basis.ts";
import { isLedge, type Outstand, type SpanInput, type SpanSection } from "../../../calc/span/basis.ts";
import type { Band } from "../../../calc/span/section.ts";
import type { LedgeTie, LinkSteel, LongSteel } from "../../../calc/span/steel.ts";
import { type Bar, barLength } from "../../bar/bar.ts";
import type { ExistingBar, Part } from "../../cage/part.ts";
import { smallHoles } from "../../layout/beam/openings.ts";
import { namedBars } from "../../layout/finish-cage.ts";
import { RUNS_ON } from "../../review/find-laps.ts";
import { legsOf } from "../../review/links.ts";
import type { NamedBar } from "../../review/member.ts";
import { clearBetween, type Link, type Run, sharedLength, steelworkIn } from "../../review/steelwork.ts";
import { distanceToOutline, stretchesInside } from "../../solid/polygon.ts";
import type { Section } from "../../survey/beam-end.ts";
import type { Interval, Vec2 } from "../../vector.ts";
import type { SpanRequest } from "./request.ts";
import { fullDepthOf } from "./request.ts";

// What the calculation needs to know is measured from the concrete and the bars, whoever laid them.

/** A shorter straight is a hook or a leg of something else. */
const LEAST_RUN = 200;

/** Links nearer to each other than this stand at one place. */
const ONE_PLACE = 34;

/** An outer leg lies no further than this inside the cover. */
const NEAR_FACE = 40;

/** No closed link can be bent lower than this. */
export const LOWEST_LINK = 85;

/** From one side of the concrete to the other at a depth, as (right, left) pairs of y. */
function chordsAt(outline: readonly Vec2[], depth: number): Interval[] {
  return stretchesInside([outline], 1, -depth);
}

function bandsOf(outline: readonly Vec2[], widthOf: (chords: Vec2[]) => number): Band[] {
  const depths = [...new Set(outline.map(([, z]) => 0 - z))].sort((a, b) => a - b);
  return depths.slice(1).map((to, i) => {
    const from = depths[i]!;
    const [b_1, b_2] = [from + 1e-9, to - 1e-9].map((depth) => widthOf(chordsAt(outline, depth)));
    return { from, to, b_1: b_1!, b_2: b_2! };
  });
}

/** A top flange that is too thin for a link at this `cover` takes no compression. */
export function spanSection({ outline, height, webWidth, flanges }: Section, L: number, cover = 0): SpanSection {
  const outstands = flanges.flatMap(({ min, max }) =>
    ([1, -1] as const).flatMap((side): Outstand[] => {
      const width = (side > 0 ? max[0] : -min[0]) - webWidth / 2;
      return width > 1 ? [{ side, width, from: 0 - max[1], to: 0 - min[1] }] : [];
    }),
  );
  const isThin = outstands.some((each) => !isLedge(each) && each.to - each.from - 2 * cover < LOWEST_LINK);
  /** EC2 5.3.2.1 (5.7a). */
  const effective = (b_i: number): number => (isThin ? 0 : Math.min(b_i, 0.2 * b_i + 0.1 * L, 0.2 * L));
  function symmetric(chords: Vec2[]): number {
    const [right, left] = chords.find(([from, to]) => from <= 0 && to >= 0) ?? [0, 0];
    const half = Math.min(left, -right);
    return half > webWidth / 2 ? webWidth + 2 * effective(half - webWidth / 2) : 2 * half;
  }
  const whole = (chords: Vec2[]): number => chords.reduce((sum, [from, to]) => sum + to - from, 0);
  return {
    h: height,
    b_w: webWidth,
    bands: bandsOf(outline, whole),
    effective: bandsOf(outline, symmetric),
    outstands,
  };
}

export function inputOf(request: SpanRequest): SpanInput {
  const { concrete, length, actions, options } = request;
  const { steel, annex, cover } = request.rules;
  const section = spanSection(request.section, actions.supports[1] - actions.supports[0], cover);
  const holes = smallHoles(request).map(
    ({ min, max }): Hole => ({ along: [min[0], max[0]], depths: [-max[2], -min[2]] }),
  );
  return { concrete, steel, annex, section, length, fullDepth: fullDepthOf(request), holes, cover, actions, options };
}

/** Bars that touch for most of their length bond as one. Two that only lap do not. */
function bundleDiameterOf(run: Run, runs: readonly Run[]): number {
  const isBundled = (other: Run) =>
    clearBetween(run, other) < 1 && sharedLength(run, other) > 0.7 * Math.max(run.to - run.from, other.to - other.from);
  return Math.hypot(...runs.filter(isBundled).map(({ diameter }) => diameter));
}

/** Whether `next` begins beside `run`, and goes on past its end. */
function lapsOnto(run: Run, next: Run): boolean {
  const overlaps = next.from > run.from + RUNS_ON && next.from < run.to && next.to > run.to + RUNS_ON;
  return overlaps && run.freeAt.to && next.freeAt.from && clearBetween(run, next) <= widestLapGap(run.diameter);
}

export function longSteelOf(bars: readonly NamedBar[], { section, rules }: SpanRequest): LongSteel[] {
  const { outline, webWidth } = section;
  // No link is as long along the beam, and sorting them costs the most.
  const long = bars.filter(({ bar }) => bar.path.some(({ from, to }) => Math.abs(to[0] - from[0]) >= LEAST_RUN / 4));
  const runs = steelworkIn({ axis: "x", bars: long }).runs.filter(({ from, to }) => to - from >= LEAST_RUN);
  const lengths = new Map(long.map(({ id, bar }) => [id, barLength(bar)]));
  return runs.flatMap((run) => {
    const { diameter: phi, at, from, to, freeAt } = run;
    const chord = chordsAt(outline, -at[1]).find(([right, left]) => right < at[0] && left > at[0]);
    if (!chord) return [];
    const rest = (lengths.get(run.id)! - (to - from)) / (freeAt.from || freeAt.to ? 1 : 2);
    const factor = (isLapped: boolean): number => (isLapped ? stateFullLapFactor(scratchSheet(), rules.annex, phi) : 1);
    return {
      phi,
      phi_n: bundleDiameterOf(run, runs),
      d: -at[1],
      y: at[0],
      a: distanceToOutline(outline, at),
      a_side: Math.min(at[0] - chord[0], chord[1] - at[0]),
      from,
      to,
      beyond: [freeAt.from ? 0 : rest, freeAt.to ? 0 : rest],
      alpha_6: [factor(runs.some((other) => lapsOnto(other, run))), factor(runs.some((other) => lapsOnto(run, other)))],
      inWeb: Math.abs(at[0]) < webWidth / 2,
    };
  });
}

function outsideOf({ bar, bounds: { min, max } }: Link, { side }: Outstand): LedgeTie {
  const phi = bar.diameter;
  const [tip, root] = side > 0 ? [max[0], min[0]] : [-min[0], -max[0]];
  return { phi, tip: tip + phi / 2, root: root - phi / 2, height: max[1] - min[1] + phi };
}

/** The area with which a link ties the top of an outstand to the web. One that lies low counts for less. */
function tieOf(
  { bar, bounds: { min, max } }: Link,
  { side, width, from, to }: Outstand,
  b_w: number,
  cover: number,
): number {
  const [tip, root] = side > 0 ? [max[0], min[0]] : [-min[0], -max[0]];
  const top = -max[1];
  const crosses = tip > b_w / 2 + width / 2 - NEAR_FACE / 2 && root < b_w / 2 - NEAR_FACE;
  if (!crosses || top < from || top >= (from + to) / 2) return 0;
  return barArea(bar.diameter) * Math.min(1, (to - top) / (to - from - cover));
}

/** Each bar is sorted once, however many layouts it is part of. */
const AS_LINKS = new WeakMap<Bar, readonly Link[]>();

/** By rising x. */
export function linksIn(parts: readonly (Part | ExistingBar)[]): readonly Link[] {
  const links = namedBars(parts).flatMap((named) => {
    if (!AS_LINKS.has(named.bar)) AS_LINKS.set(named.bar, steelworkIn({ axis: "x", bars: [named] }).links);
    return AS_LINKS.get(named.bar)!.map((link) => ({ ...link, id: named.id }));
  });
  return links.sort((a, b) => a.level - b.level);
}

export function thickestLink(parts: readonly Part[]): number {
  return Math.max(0, ...linksIn(parts).map(({ bar }) => bar.diameter));
}

/** One for each place along the beam. */
export function linkSteelOf(all: readonly Link[], { outline }: Section, { section, cover }: SpanInput): LinkSteel[] {
  const places: Link[][] = [];
  for (const link of all) {
    const last = places.at(-1);
    if (last && link.level - last.at(-1)!.level < Math.min(ONE_PLACE, 2.2 * link.bar.diameter)) last.push(link);
    else places.push([link]);
  }
  const half = section.b_w / 2;
  return places.map((links) => {
    const legs = links.flatMap(({ bar, level, bounds }) => {
      // A flange's link may be tall, but ties the chords together only if it reaches both.
      const isWhole = bounds.max[1] - bounds.min[1] > section.h - 2 * (cover + 2 * NEAR_FACE);
      return isWhole ? legsOf(bar, outline).map((y) => ({ y, level, area: barArea(bar.diameter) })) : [];
    });
    const areaOf = (counted: typeof legs): number => counted.reduce((sum, { area }) => sum + area, 0);
    const outer = [1, -1].map((side) => legs.filter(({ y }) => side * y > half - cover - NEAR_FACE));
    return {
      x: outer[0]![0]?.level ?? links[0]!.level,
      phi: Math.max(...links.map(({ bar }) => bar.diameter)),
      legs: areaOf(legs),
      outerLeg: Math.min(...outer.map(areaOf)),
      outstands: section.outstands.map((outstand) =>
        links.reduce((sum, link) => sum + tieOf(link, outstand, section.b_w, cover), 0),
      ),
      ties: section.outstands.map((outstand) =>
        links.filter((link) => tieOf(link, outstand, section.b_w, cover) > 0).map((link) => outsideOf(link, outstand)),
      ),
    };
  });
}

/** The least cover of the links between two sections. */
export function linkCoverOf(
  all: readonly Link[],
  { outline }: Section,
  [from, to]: readonly [number, number],
): { phi: number; cover: number } | undefined {
  const links = all.filter(({ level }) => level >= from && level <= to);
  const covers = links.map(({ bar }) => {
    const ends = bar.path.map(({ to: [, y, z] }) => distanceToOutline(outline, [y, z]));
    return { phi: bar.diameter, cover: Math.round(10 * (Math.min(...ends) - bar.diameter / 2)) / 10 };
  });
  return covers.sort((a, b) => a.cover - b.cover || b.phi - a.phi)[0];
}
