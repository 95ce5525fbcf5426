import { widestLapGap } from "../../calc/ec2/bond.ts";
import { leastClearSpacing } from "../../calc/ec2/detailing.ts";
import { roundDown } from "../../calc/quantity.ts";
import { pointOnArc } from "../bar/bar.ts";
import { straightBar } from "../bar/bender.ts";
import type { BarPart, ExistingBar, Part, Role } from "../cage/part.ts";
import { LEAST_RUN } from "../clash/spacing.ts";
import type { Turn } from "../review/bends-of.ts";
import { type EmptyCorner, emptyCorners, holds } from "../review/links.ts";
import { clearBetween, clustersOf, pointOf, type Run, sharedLength, steelworkIn } from "../review/steelwork.ts";
import { snap } from "../solid/outline.ts";
import { type Axis, acrossOf, DEGREE, type Interval, subtract, type Vec2 } from "../vector.ts";
import { namedBars } from "./finish-cage.ts";
import { DIMENSION_STEP, RIB_ROOM } from "./link.ts";
import { isFree, Obstacles } from "./obstacles.ts";
import { widestGap } from "./placing.ts";

export interface Holding {
  readonly axis: Axis;
  /** The start of their ids. */
  readonly name: string;
  readonly role: Role;
  readonly diameter: number;
  readonly aggregate: number;
  /** Where along the member a bar may end. */
  readonly extent: Interval;
}

/** A holding bar runs this far past its last link, and at least the lesser where something is in its way. */
const OVERRUN = { wanted: 50, least: 6 };

/** Degrees round the bend from its middle, in the order to try them. */
const SHIFTS = [0, 30, -30, 60, -60, 90, -90];

/** The places for a bar in a bend: tied into it, then along its legs and towards its centre. */
function placesIn(turn: Turn, { axis, diameter }: Holding): Vec2[] {
  const [u, v] = acrossOf(axis, turn.centre);
  const middle = acrossOf(axis, subtract(pointOnArc(turn, turn.angle / 2), turn.centre));
  const play = Math.max(0, (turn.mandrel - diameter) / 2 - RIB_ROOM);
  // The two hooks of a link share a corner, which lies on the diagonal.
  const heading = Math.atan2(middle[1], middle[0]);
  const corner = turn.angle > 170 * DEGREE ? heading : (Math.floor(heading / (Math.PI / 2)) + 0.5) * (Math.PI / 2);
  return [play, 0, play + diameter].flatMap((radius) =>
    SHIFTS.map(
      (shift): Vec2 => [
        snap(u + radius * Math.cos(corner + shift * DEGREE)),
        snap(v + radius * Math.sin(corner + shift * DEGREE)),
      ],
    ),
  );
}

/** Straight bars for the corners of these links that no bar in the cage fills. A corner with no room stays empty. */
export function holdingBars(
  links: readonly BarPart[],
  inCage: readonly (Part | ExistingBar)[],
  holding: Holding,
): BarPart[] {
  const { axis, diameter, aggregate, extent } = holding;
  const steelwork = steelworkIn({ axis, bars: namedBars([...inCage, ...links]) });
  const ids = new Set(links.map(({ id }) => id));
  const empty = emptyCorners(axis, { ...steelwork, links: steelwork.links.filter(({ id }) => ids.has(id)) });
  if (empty.length === 0) return [];

  const obstacles = new Obstacles(axis, [...inCage, ...links]);
  const laid: Run[] = [];
  function runAt(at: Vec2, levels: readonly number[]): Run | undefined {
    const [low, high] = [Math.min(...levels), Math.max(...levels)];
    const blocked = obstacles.blockingAt(at, diameter / 2);
    if (!isFree(blocked, low - OVERRUN.least, high + OVERRUN.least)) return undefined;
    // Past the end of a bar beside it, it would look like a short lap.
    const beside = steelwork.runs.filter(
      (other) => clearBetween({ at, diameter } as Run, other) <= widestLapGap(diameter),
    );
    blocked.push(
      ...beside
        .filter(({ from, to }) => to <= low - OVERRUN.least || from >= high + OVERRUN.least)
        .map(({ from, to }): Interval => [from, to]),
    );
    const from = Math.ceil(
      Math.max(extent[0], low - OVERRUN.wanted, ...blocked.filter(([, end]) => end <= low).map(([, end]) => end)),
    );
    const limit = Math.min(
      extent[1],
      high + OVERRUN.wanted,
      ...blocked.filter(([start]) => start >= high).map(([start]) => start),
    );
    const run = {
      id: "",
      diameter,
      at,
      from,
      to: from + roundDown(limit - from, DIMENSION_STEP),
      freeAt: { from: true, to: true },
    };
    const isClear = (other: Run): boolean =>
      sharedLength(run, other) < LEAST_RUN ||
      clearBetween(run, other) >= leastClearSpacing(Math.max(diameter, other.diameter), aggregate);
    return run.to > run.from && [...steelwork.runs, ...laid].every(isClear) ? run : undefined;
  }

  const sameCorner = (a: EmptyCorner, b: EmptyCorner): boolean =>
    holds(axis, a.turn, { at: acrossOf(axis, b.turn.centre), diameter: -a.turn.mandrel / 2 });
  function hold(corners: readonly EmptyCorner[]): void {
    const levels = corners.map(({ link }) => link.level);
    const places = placesIn(corners[0]!.turn, holding).filter((at) =>
      corners.every(({ turn }) => holds(axis, turn, { at, diameter })),
    );
    const place = places.find((at) => runAt(at, levels));
    if (place) laid.push(runAt(place, levels)!);
    if (place || widestGap(levels) === 0) return;
    // Something crosses the corner between two links, most likely where they lie furthest apart.
    const cut = levels.findIndex((level, i) => level - levels[i - 1]! === widestGap(levels));
    for (const some of [corners.slice(0, cut), corners.slice(cut)]) hold(some);
  }
  for (const corners of clustersOf(empty, sameCorner)) hold(corners.sort((a, b) => a.link.level - b.link.level));
  return laid.map((run, i): BarPart => {
    const bar = straightBar(diameter, pointOf(axis, run, run.from), pointOf(axis, run, run.to));
    return { kind: "bar", id: `${holding.name}/${i + 1}`, role: holding.role, bar };
  });
}
