import type { BarGroup } from "../../../calc/connection/main-bars.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import type { BarPart } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { MainBars } from "../../cage/rules.ts";
import { COINCIDENT } from "../../tolerances.ts";
import type { Vec2 } from "../../vector.ts";
import { BOTTOM_ZONE, barGroups, bottomBars, type LongBar } from "../existing.ts";
import { RIB_ROOM } from "../link.ts";
import { cornerInset } from "../link-room.ts";
import type { Obstacles } from "../obstacles.ts";
import { type EndZone, guideAt, type Ring } from "./end-zone.ts";

export interface LongBarPlace {
  readonly at: Vec2;
  readonly diameter: number;
}

/** The bottom bars that a cage is laid round and lapped with. They are the user's, and are never written. */
export interface BottomBars {
  readonly origin: "model" | "settings" | "assumed";
  readonly groups: readonly BarGroup[];
  readonly bars: readonly LongBarPlace[];
  /** Of their centroid, below the top of the beam. */
  readonly depth: number;
}

const ASSUMED_DIAMETERS = [12, 16, 20, 25, 32];
const MOST_LAYERS = 3;
const SEARCH_STEP = 5;

function withDepth(bars: Omit<BottomBars, "depth">): BottomBars {
  const area = bars.bars.reduce((sum, bar) => sum + bar.diameter ** 2, 0);
  const moment = bars.bars.reduce((sum, bar) => sum + bar.diameter ** 2 * bar.at[1], 0);
  return { ...bars, depth: -moment / area };
}

export function barsFromModel(
  endZone: EndZone,
  counts: (bar: LongBar) => boolean = () => true,
): BottomBars | undefined {
  const bars = bottomBars(endZone.longBars, endZone.request.section).filter(counts);
  return bars.length > 0 ? withDepth({ origin: "model", groups: barGroups(bars), bars }) : undefined;
}

/** Finds the places in the bottom of the web where bars of one kind pass all that is in the cage. */
export class BarRoom {
  readonly #endZone: EndZone;
  readonly ring: Ring;
  readonly #obstacles: Obstacles;
  readonly #layers = new Map<string, Vec2[]>();

  readonly #inner: readonly Ring[];
  readonly #tails: readonly LongBarPlace[];

  /** The corners of the `inner` rings get a bar first. */
  constructor(
    endZone: EndZone,
    ring: Ring,
    obstacles: Obstacles,
    { inner = [], tails = [] }: { inner?: readonly Ring[]; tails?: readonly LongBarPlace[] } = {},
  ) {
    this.#endZone = endZone;
    this.ring = ring;
    this.#obstacles = obstacles;
    this.#inner = inner;
    this.#tails = tails;
  }

  /** The bars in as few layers as hold them. None, if there is no room. */
  place(wanted: MainBars, origin: BottomBars["origin"]): BottomBars | undefined {
    const { diameter, bundle } = wanted;
    const count = Math.ceil(wanted.count / bundle);
    const places: Vec2[] = [];
    for (let layer = 0; layer < MOST_LAYERS && places.length < count; layer++) {
      const free = this.#layer(wanted, layer);
      const left = count - places.length;
      const middle = free.length % 2 === 1 && left % 2 === 1 && left < free.length ? [free.at(-1)!] : [];
      places.push(...free.slice(0, left - middle.length), ...middle);
    }
    const lopsided = Math.abs(places.reduce((sum, [y]) => sum + y, 0)) > 1;
    if (places.length < count || (lopsided && origin === "assumed")) return undefined;

    const stacked = places.flatMap(([y, z]): Vec2[] => Array.from({ length: bundle }, (_, i) => [y, z + i * diameter]));
    const bars = stacked.slice(0, wanted.count).map((at) => ({ at, diameter }));
    const ends = { diameter, from: this.#endZone.request.rules.cover, to: Number.POSITIVE_INFINITY };
    const groups = [{ ...ends, count: Math.floor(wanted.count / bundle), bundle: bundle as number }];
    if (wanted.count % bundle > 0) groups.push({ ...ends, count: 1, bundle: 1 });
    return withDepth({ origin, groups, bars });
  }

  /** Pairs in the corners and from the sides inwards, then the middle if it is free. */
  #layer({ diameter, bundle }: MainBars, layer: number): Vec2[] {
    const key = `${diameter} ${bundle} ${layer}`;
    const known = this.#layers.get(key);
    if (known) return known;

    const { rules, section } = this.#endZone.request;
    const ring = this.ring;
    const clear = leastClearSpacing(diameter * Math.sqrt(bundle), rules.aggregate);
    const inset = cornerInset(ring.diameter, diameter);
    const z = ring.min[1] + inset + layer * (bundle * diameter + clear);
    const below =
      layer > 0 ? Array.from({ length: layer }, (_, i) => this.#layer({ count: 0, diameter, bundle }, i)).flat() : [];
    const places: Vec2[] = [];
    const levelsAt = (level: number): number[] => (bundle === 1 ? [level] : [level, level + diameter]);
    const gapTo = (tail: LongBarPlace, [y, level]: Vec2): number =>
      Math.min(...levelsAt(level).map((at) => Math.hypot(tail.at[0] - y, tail.at[1] - at))) -
      (tail.diameter + diameter) / 2;
    // A tail may lie close to the one bar that it laps, and keeps its distance from all others.
    const crowds = (place: Vec2): boolean =>
      this.#tails.some((tail) => {
        const isClose = (other: Vec2): boolean => gapTo(tail, other) < Math.max(clear, tail.diameter);
        return isClose(place) && [...below, ...places].some(isClose);
      });
    const pitch = diameter + clear;
    const isFree = (y: number): boolean =>
      places.every(([other]) => Math.abs(other - y) >= pitch - COINCIDENT) &&
      !crowds([y, z]) &&
      levelsAt(z).every((level) => this.#obstacles.blockingAt([y, level], (diameter + RIB_ROOM) / 2).length === 0);
    if (z + section.height <= Math.min(BOTTOM_ZONE, section.height / 2)) {
      const corners = [ring, ...this.#inner].map(({ max }) => max[0] - inset);
      const between = Array.from(
        { length: Math.max(0, Math.floor(corners[0]! / SEARCH_STEP)) },
        (_, i) => corners[0]! - i * SEARCH_STEP,
      );
      for (const y of [...corners, ...between]) {
        if (y >= pitch / 2 && isFree(y) && isFree(-y)) places.push([-y, z], [y, z]);
      }
      if (isFree(0)) places.push([0, z]);
    }
    this.#layers.set(key, places);
    return places;
  }
}

/** Sets of bars that might be assumed, with at least this area, lightest first. */
export function barsToAssume(leastArea: number): MainBars[] {
  const sets = ASSUMED_DIAMETERS.flatMap((diameter) => {
    const fewest = Math.max(2, Math.ceil(leastArea / ((Math.PI * diameter ** 2) / 4)));
    return Array.from({ length: 8 }, (_, extra): MainBars => ({ count: fewest + extra, diameter, bundle: 1 }));
  });
  // A detailer would sooner take the next size than fill the beam with thin bars.
  const effort = ({ count, diameter }: MainBars): number => count * (diameter ** 2 + 150);
  return sets.sort((a, b) => effort(a) - effort(b));
}

/** The largest clear distance from one of these tails to the main bar nearest to it. */
export function lapGap(bottom: BottomBars, tails: readonly Vec2[], tailDiameter: number): number {
  const gaps = tails.map(([y, z]) => {
    const distances = bottom.bars.map(({ at, diameter }) => Math.hypot(at[0] - y, at[1] - z) - diameter / 2);
    return Math.min(...distances) - tailDiameter / 2;
  });
  return Math.max(0, ...gaps);
}

export function bothSides(points: readonly Vec2[], diameter: number): LongBarPlace[] {
  return points.flatMap(([y, z]) => [-y, y].map((side): LongBarPlace => ({ at: [side, z], diameter })));
}

export function mainBarGuides(endZone: EndZone, bottom: BottomBars, to: number): BarPart[] {
  if (bottom.origin === "model") return [];
  return bottom.bars.map((bar, i) => guideAt(endZone, { ...bar, id: `main-bar/${i + 1}`, role: ROLES.mainBar, to }));
}
