import { barArea } from "../../../calc/ec2/materials.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import { skinSteelNeeded } from "../../../calc/span/check-section.ts";
import { TORSION_BAR_SPACING } from "../../../calc/span/check-torsion.ts";
import { ringOf } from "../../layout/beam/end-zone.ts";
import { smallHoles, withCover } from "../../layout/beam/openings.ts";
import { RIB_ROOM } from "../../layout/link.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import type { Interval, Vec2 } from "../../vector.ts";
import type { Room } from "./added-bars.ts";
import { atMidspan, inSteps, LENGTH_STEP, type LongBar } from "./long-bars.ts";
import { fullDepthOf } from "./request.ts";
import type { Sized } from "./sizing.ts";

// The thin bars along the inside of the web's links: against cracks in a deep web, and all round a twisted one.

/** Skin bars against cracks lie closer. The other leaves a bar room to step aside at a lap. */
const SPACING = { skin: 250, torsion: TORSION_BAR_SPACING - 15 };
const DIAMETERS = [10, 12, 16, 20];
const SEARCH_STEP = 10;
const NEAREST = 50;
const SHORTEST = 500;

/** The room for a skin bar to move and still be counted. */
const PLAY = 45;

interface Face {
  /** The two bars that are there already, by their distance along the face. */
  readonly between: Interval;
  readonly spacing: number;
  readonly diameter: number;
  readonly placesAt: (along: number) => Vec2[];
}

/** In a twisted beam a bar goes on behind whatever stops it. */
function barsAt({ request, basis, lanes }: Room, at: Vec2, diameter: number): LongBar[] {
  const place = { at, diameter };
  const stretches = basis.T_Ed > 0 ? lanes.stretchesFor(place) : [lanes.freeFor(place) ?? ([0, 0] as const)];
  const long = stretches.filter(([from, to]) => to - from >= SHORTEST);
  const bars = long.map((stretch): LongBar => ({ kind: "skin", ...place, ...inSteps(stretch, LENGTH_STEP.through) }));
  // The middle piece of a lapped bar steps aside, and must pass the holes there too.

  const isBlocked = (bar: LongBar): boolean => {
    const middle = atMidspan(bar, request);
    if (middle === bar) return false;
    const holes = new Obstacles("x", [withCover(smallHoles(request), request.rules.cover)]);
    return holes.blockingAt(middle.at, diameter / 2).length > 0;
  };
  return bars.filter((bar) => !isBlocked(bar));
}

/** Each bar takes the place where it runs the furthest, and of those the nearest to an even spacing. */
function fillFace(room: Room, { between: [first, last], spacing, diameter, placesAt }: Face): LongBar[] {
  if (last - first <= spacing) return [];
  const even = first + (last - first) / roundUp((last - first) / spacing, 1);
  const furthest = roundDown(Math.min(first + spacing, last - NEAREST), 5);
  const count = Math.floor((furthest - first - NEAREST) / SEARCH_STEP) + 1;
  const places = Array.from({ length: count }, (_, i) => furthest - i * SEARCH_STEP);
  const [start, end] = fullDepthOf(room.request);
  const endZone = room.basis.section.h / 3;
  const lengthOf = ({ from, to }: LongBar): number => Math.min(to, end - endZone) - Math.max(from, start + endZone);
  const whole = placesAt(even).length * (end - start - 2 * endZone);
  let best = { along: even, bars: [] as LongBar[], length: 0 };
  for (const along of places.sort((a, b) => Math.abs(a - even) - Math.abs(b - even))) {
    const bars = placesAt(along).flatMap((at) => barsAt(room, at, diameter));
    const length = bars.reduce((sum, bar) => sum + lengthOf(bar), 0);
    if (length > best.length + 1) best = { along, bars, length };
    if (best.length >= whole - 1) break;
  }
  room.lanes.add(best.bars);
  return [...best.bars, ...fillFace(room, { between: [best.along, last], spacing, diameter, placesAt })];
}

/** `link` is the thickest that they pass. */
export function faceBars(room: Room, { bars }: Sized, link: number): LongBar[] {
  const { request, basis } = room;
  const needed = skinSteelNeeded(basis);
  if (needed === 0 && basis.T_Ed === 0) return [];
  const { min, max } = ringOf(request, link);
  const inset = (diameter: number): number => link + (diameter + RIB_ROOM) / 2;
  const inWeb = bars.filter(({ at }) => Math.abs(at[0]) < max[0]);
  const heights = inWeb.map(({ at }) => at[1]);
  const [top, bottom] = [Math.max(...heights), Math.min(...heights)];

  const spacing = needed > 0 ? SPACING.skin : SPACING.torsion;
  const gaps = roundUp((top - bottom) / spacing, 1);
  const depths = Array.from({ length: gaps - 1 }, (_, i) => ((top - bottom) * (i + 1)) / gaps - top);
  const counted = 2 * depths.filter((depth) => depth > basis.section.h / 3 + PLAY).length;
  const diameter = DIAMETERS.find((each) => counted * barArea(each) >= needed) ?? DIAMETERS.at(-1)!;
  const y = max[0] - inset(diameter);
  const atSides = (depth: number): Vec2[] => [-y, y].map((side) => [side, -depth]);
  const sides = fillFace(room, { between: [-top, -bottom], spacing, diameter, placesAt: atSides });
  if (basis.T_Ed === 0) return sides;

  const thinnest = DIAMETERS[0]!;
  function across(level: number, z: number): LongBar[] {
    const row = inWeb.filter(({ at }) => Math.abs(at[1] - level) < NEAREST / 2).map(({ at }) => at[0]);
    const face = { spacing: TORSION_BAR_SPACING, diameter: thinnest, placesAt: (side: number): Vec2[] => [[side, z]] };
    row.sort((a, b) => a - b);
    return row.slice(1).flatMap((next, i) => fillFace(room, { ...face, between: [row[i]!, next] }));
  }
  return [...sides, ...across(top, max[1] - inset(thinnest)), ...across(bottom, min[1] + inset(thinnest))];
}
