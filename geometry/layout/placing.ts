import { leastClearSpacing } from "../../calc/ec2/detailing.ts";
import { roundDown, roundUp } from "../../calc/quantity.ts";
import type { ExistingBar, Part } from "../cage/part.ts";
import { type Frame, translation } from "../frame.ts";
import { LAYOUT_SAG } from "../tolerances.ts";
import { type Axis, type Interval, X, Y, Z } from "../vector.ts";
import { namedBars } from "./finish-cage.ts";
import { DIMENSION_STEP, type Link, placeLink } from "./link.ts";
import { type Chord, chordsOf, isFree, Obstacles } from "./obstacles.ts";

/** The frame of a flat bar at this level of a member. Across a beam its (x, y) become the beam's (y, z). */
export function levelFrame(axis: Axis, level: number): Frame {
  return axis === "z" ? translation([0, 0, level]) : { origin: [level, 0, 0], x: Y, y: Z, z: X };
}

/** A flat bar or a link. What is known of it holds in any cage, and is worked out when it is first asked for. */
export class FlatShape {
  readonly link: Link;
  /** The levels that its steel takes up. */
  readonly thickness: Interval;
  #chords?: Chord[];
  #asObstacle?: Obstacles;
  readonly #placed = new Map<string, Link>();
  readonly #beside = new Map<number, Map<FlatShape, Interval | null>>();

  constructor(link: Link) {
    const levels = link.bar.path.map(({ to }) => to[2]);
    const radius = link.bar.diameter / 2 + 2 * LAYOUT_SAG;
    this.link = link;
    this.thickness = [
      Math.min(link.bar.path[0]!.from[2], ...levels) - radius,
      Math.max(link.bar.path[0]!.from[2], ...levels) + radius,
    ];
  }

  blockedBy(obstacles: Obstacles, clear: number): Interval[] {
    this.#chords ??= chordsOf(this.link.bar);
    return obstacles.blocking(this.#chords, clear);
  }

  /** The offsets from another link at which this one would come nearer to it than `clear`. Null, if at none. */
  tooNear(other: FlatShape, clear: number): Interval | null {
    const known = this.#beside.get(clear) ?? this.#beside.set(clear, new Map()).get(clear)!;
    let near = known.get(other);
    if (near === undefined) {
      other.#asObstacle ??= new Obstacles("z", [{ id: "", globalId: "", bar: other.link.bar }]);
      const blocked = this.blockedBy(other.#asObstacle, clear);
      near = blocked[0] ? [blocked[0][0], blocked.at(-1)![1]] : null;
      known.set(other, near);
    }
    return near;
  }

  at(axis: Axis, level: number): Link {
    const key = `${axis} ${level}`;
    if (!this.#placed.has(key)) this.#placed.set(key, placeLink(this.link, levelFrame(axis, level)));
    return this.#placed.get(key)!;
  }
}

/** A flat bar or a link in one cage, and where it cannot stand. That is worked out when it is first asked for. */
export class Candidate {
  readonly flat: FlatShape;
  readonly diameter: number;
  readonly #obstacles: Obstacles;
  readonly #thinner: number;
  #blocked?: Interval[];

  /** One that is meant to touch other bars is tried a little thinner, since free positions are found on chords. */
  constructor(link: Link | FlatShape, obstacles: Obstacles, { touches = false } = {}) {
    this.flat = link instanceof FlatShape ? link : new FlatShape(link);
    this.diameter = this.flat.link.bar.diameter;
    this.#thinner = touches ? 2 * LAYOUT_SAG : 0;
    this.#obstacles = obstacles;
  }

  fits(from: number, to = from): boolean {
    this.#blocked ??= this.flat.blockedBy(this.#obstacles, -this.#thinner);
    return isFree(this.#blocked, from, to);
  }

  at(axis: Axis, level: number): Link {
    return this.flat.at(axis, level);
  }
}

export interface PlacedLink {
  readonly shape: Candidate;
  readonly level: number;
}

/** Whether a link would lie against those that it is `tiedTo`, or beside them, and leave the concrete room at all others. */
export function hasRoom(
  link: PlacedLink,
  placed: readonly PlacedLink[],
  aggregate: number,
  tiedTo: readonly PlacedLink[] = [],
): boolean {
  const { shape, level } = link;
  return (
    shape.fits(level) &&
    placed.every((other) => {
      const clear = tiedTo.includes(other)
        ? 0
        : leastClearSpacing(Math.max(shape.diameter, other.shape.diameter), aggregate);
      const offset = level - other.level;
      const below = other.shape.flat.thickness[0] - shape.flat.thickness[1] - offset;
      const above = offset + shape.flat.thickness[0] - other.shape.flat.thickness[1];
      if (below >= clear || above >= clear) return true;
      const near = shape.flat.tooNear(other.shape.flat, clear);
      return !near || isFree([near], offset);
    })
  );
}

/** The level at which a link touches another, before it (−1) or behind it (1). */
export function against(shape: Candidate, other: PlacedLink, side: 1 | -1): number {
  const near = shape.flat.tooNear(other.shape.flat, 0) ?? [-shape.diameter, shape.diameter];
  return other.level + (side > 0 ? Math.ceil(near[1]) : Math.floor(near[0]));
}

/** Bars that links must leave a clear distance from, as obstacles. */
export function withClearance(bars: readonly (Part | ExistingBar)[], aggregate: number): ExistingBar[] {
  return namedBars(bars).map(({ id, bar: { diameter, path } }) => ({
    id,
    globalId: id,
    bar: { diameter: diameter + 2 * leastClearSpacing(diameter, aggregate), path },
  }));
}

/**
 * Goes from `from` towards `to`, and adds a link wherever those at `levels` would leave more than `largest`. With
 * `mayGiveUp`, it stops at the first gap that stays.
 */
export function fillGaps(
  levels: readonly number[],
  [from, to]: Interval,
  largest: number,
  add: (level: number) => boolean,
  mayGiveUp = false,
): void {
  let at = from;
  for (const stop of [...levels.filter((level) => level > from && level < to).sort((a, b) => a - b), to]) {
    while (stop - at > largest) {
      const even = at + (stop - at) / Math.ceil((stop - at) / largest);
      const furthest = roundDown(at + largest, DIMENSION_STEP);
      const places = Array.from(
        { length: Math.floor(largest / DIMENSION_STEP) - 1 },
        (_, i) => furthest - i * DIMENSION_STEP,
      );
      // Where none finds room the gap stays, for the review to name.
      const found = places.sort((a, b) => Math.abs(a - even) - Math.abs(b - even)).find(add);
      if (found === undefined && mayGiveUp) return;
      at = found ?? furthest;
    }
    at = stop;
  }
}

export function candidates(
  links: readonly (Link | FlatShape | undefined)[],
  obstacles: Obstacles,
  options?: { touches: boolean },
): Candidate[] {
  return links.flatMap((link) => (link ? [new Candidate(link, obstacles, options)] : []));
}

export interface Run {
  /** Where the first bar and the last may stand. */
  readonly first: Interval;
  readonly last: Interval;
  /** The least and the largest distance between neighbours. */
  readonly spacing: Interval;
  readonly isFree: (position: number) => boolean;
  /** Places that a wider gap may straddle, and how wide that may be. */
  readonly jumps?: { readonly over: readonly number[]; readonly widest: number };
}

/** Positions in whole steps, as widely spaced as the obstacles allow. None, if they leave too wide a gap. */
export function spread(run: Run): number[] | undefined {
  const start = roundUp(run.first[0], DIMENSION_STEP);
  const count = Math.floor((run.last[1] - start) / DIMENSION_STEP) + 1;
  const least = Math.max(1, Math.ceil(run.spacing[0] / DIMENSION_STEP));
  const most = Math.floor(run.spacing[1] / DIMENSION_STEP);
  const deadEnds = new Set<number>();

  function onwardsFrom(index: number): number[] | undefined {
    const position = start + index * DIMENSION_STEP;
    if (deadEnds.has(index) || !run.isFree(position)) return undefined;
    if (position >= run.last[0]) return [position];
    for (let next = Math.min(count - 1, index + most); next >= index + least; next--) {
      const rest = onwardsFrom(next);
      if (rest) return [position, ...rest];
    }
    const { over = [], widest = 0 } = run.jumps ?? {};
    for (let next = index + most + 1; next < count && (next - index) * DIMENSION_STEP <= widest; next++) {
      const rest = over.some((x) => x > position && x < start + next * DIMENSION_STEP) && onwardsFrom(next);
      if (rest) return [position, ...rest];
    }
    deadEnds.add(index);
    return undefined;
  }

  for (let index = 0; index < count && start + index * DIMENSION_STEP <= run.first[1]; index++) {
    const positions = onwardsFrom(index);
    if (positions) return positions;
  }
  return undefined;
}

export function widestGap(positions: readonly number[]): number {
  return positions.reduce(
    (widest, position, i) => Math.max(widest, Math.abs(position - (positions[i - 1] ?? position))),
    0,
  );
}

/** Levels from the top of an interval down to its bottom. */
export function stepsDown([bottom, top]: Interval, step: number): number[] {
  return Array.from({ length: Math.max(0, Math.floor((top - bottom) / step) + 1) }, (_, i) => top - i * step);
}
