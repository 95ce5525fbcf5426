import { bondCondition, GOOD_BOND } from "../../calc/ec2/bond.ts";
import { barPoints, segmentLength } from "../bar/bar.ts";
import { joinSegments } from "../bar/canonical.ts";
import { boundsOf, type Rectangle } from "../solid/polygon.ts";
import {
  type Axis,
  acrossOf,
  add,
  DEGREE,
  distance,
  distanceInPlane,
  type Interval,
  levelOn,
  scale,
  type Vec2,
  type Vec3,
} from "../vector.ts";
import { type Turn, turnsOf } from "./bends-of.ts";
import type { Member, NamedBar } from "./member.ts";

/** A straight of a bar that runs along the member. */
export interface Run {
  readonly id: string;
  readonly diameter: number;
  /** In the section. */
  readonly at: Vec2;
  readonly from: number;
  readonly to: number;
  /** Whether the bar ends there. */
  readonly freeAt: { readonly from: boolean; readonly to: boolean };
}

/** A bar that is bent in a plane across the member. */
export interface Link extends NamedBar {
  readonly level: number;
  readonly bounds: Rectangle;
  readonly turns: readonly Turn[];
  readonly tail: number;
  /** Its whole turn, in radians. */
  readonly angle: number;
}

/** A piece of a bar that passes through the plane of a link at a fair angle, between two levels. */
export interface Passage extends NamedBar {
  readonly from: Vec3;
  readonly to: Vec3;
  readonly low: number;
  readonly high: number;
}

/** The bars of a member as a checking engineer sorts them: by their shape and their place alone. */
export interface Steelwork {
  readonly runs: readonly Run[];
  readonly links: readonly Link[];
  readonly bent: readonly (NamedBar & { readonly turns: readonly Turn[] })[];
  /** Bends included. */
  readonly passing: readonly Passage[];
}

const PARALLEL = Math.cos(3 * DEGREE);

/** A link is flat to within this, even where its hooks are drawn side by side. */
const LINK_THICKNESS = 60;

const SAG = 1;

function runsOf({ id, bar }: NamedBar, axis: Axis): Run[] {
  const path = joinSegments(bar.path);
  return path.flatMap((segment, i): Run[] => {
    const rise = levelOn(axis, segment.to) - levelOn(axis, segment.from);
    if (segment.kind === "arc" || Math.abs(rise) < PARALLEL * segmentLength(segment)) return [];
    const [first, last] = [i === 0, i === path.length - 1];
    const [low, high] = rise > 0 ? [segment.from, segment.to] : [segment.to, segment.from];
    const freeAt = rise > 0 ? { from: first, to: last } : { from: last, to: first };
    const at = acrossOf(axis, scale(add(low, high), 0.5));
    return [{ id, diameter: bar.diameter, at, from: levelOn(axis, low), to: levelOn(axis, high), freeAt }];
  });
}

/** A narrow hairpin along the member is as thin as a link, but is bent about another axis. */
function isAbout(axis: Axis, turn: Turn): boolean {
  return Math.abs(levelOn(axis, turn.axis)) > Math.SQRT1_2;
}

export function steelworkIn({ bars, axis }: Pick<Member, "bars" | "axis">): Steelwork {
  const runs: Run[] = [];
  const links: Link[] = [];
  const bent: Steelwork["bent"][number][] = [];
  const passing: Passage[] = [];
  for (const named of bars) {
    const { id, bar } = named;
    const { turns, tail } = turnsOf(bar);
    if (turns.length > 0) bent.push({ id, bar, turns });
    const points = barPoints(bar, SAG);
    const levels = points.map((point) => levelOn(axis, point));
    const [low, high] = [Math.min(...levels), Math.max(...levels)];
    const angle = turns.reduce((sum, turn) => sum + turn.angle, 0);
    if (high - low <= LINK_THICKNESS && angle > Math.PI - DEGREE && turns.some((turn) => isAbout(axis, turn))) {
      const bounds = boundsOf(points.map((point) => acrossOf(axis, point)));
      links.push({ id, bar, level: (low + high) / 2, bounds, turns, tail, angle });
      continue;
    }
    runs.push(...runsOf(named, axis));
    for (let i = 1; i < points.length; i++) {
      const from = points[i - 1]!;
      const to = points[i]!;
      const low = Math.min(levels[i - 1]!, levels[i]!);
      const high = Math.max(levels[i - 1]!, levels[i]!);
      if (high - low > distance(from, to) / 2) passing.push({ id, bar, from, to, low, high });
    }
  }
  return { runs, links: links.sort((a, b) => a.level - b.level), bent, passing };
}

export function shared(a: Run, b: Run): Interval {
  return [Math.max(a.from, b.from), Math.min(a.to, b.to)];
}

export function sharedLength(a: Run, b: Run): number {
  return Math.min(a.to, b.to) - Math.max(a.from, b.from);
}

export function clearBetween(a: Run, b: Run): number {
  return distanceInPlane(a.at, b.at) - (a.diameter + b.diameter) / 2;
}

export function pointOf(axis: Axis, { at }: Pick<Run, "at">, level: number): Vec3 {
  return axis === "x" ? [level, at[0], at[1]] : [at[0], at[1], level];
}

/** η₁ of EC2 Figure 8.2. An upright bar is in good bond. */
export function bondOf({ axis, outline }: Member, run: Run): number {
  if (axis === "z") return GOOD_BOND;
  const { min, max } = boundsOf(outline);
  return bondCondition({ height: max[1] - min[1], depth: max[1] - run.at[1] });
}

/** The sets of items that reach each other through neighbours. */
export function clustersOf<Item>(items: readonly Item[], areNeighbours: (a: Item, b: Item) => boolean): Item[][] {
  const left = new Set(items);
  const clusters: Item[][] = [];
  for (const first of left) {
    const cluster = [first];
    left.delete(first);
    for (const item of cluster) {
      for (const other of left) if (areNeighbours(item, other) && left.delete(other)) cluster.push(other);
    }
    clusters.push(cluster);
  }
  return clusters;
}
