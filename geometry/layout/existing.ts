import type { BarGroup } from "../../calc/connection/main-bars.ts";
import { barPoints, bodyDiameter, segmentLength, tangentAt } from "../bar/bar.ts";
import type { ExistingBar } from "../cage/part.ts";
import { containsPoint } from "../solid/polygon.ts";
import type { Section } from "../survey/beam-end.ts";
import { LAYOUT_SAG } from "../tolerances.ts";
import { type Axis, DEGREE, type Interval, type Vec2, type Vec3 } from "../vector.ts";

/** A stirrup is flat to within this, even where its hooks are drawn side by side. */
const STIRRUP_THICKNESS = 60;

/** A bar that runs along the member for less than this is no main bar. */
const LEAST_MAIN_BAR = 1000;

/** EC2 Figure 8.2: the bottom zone, where bond is good. */
export const BOTTOM_ZONE = 250;

function pointsOf(existing: ExistingBar): Vec3[] {
  if (existing.bar) return barPoints(existing.bar, LAYOUT_SAG);
  const { positions } = existing.mesh;
  return Array.from({ length: positions.length / 3 }, (_, i) => [
    positions[3 * i]!,
    positions[3 * i + 1]!,
    positions[3 * i + 2]!,
  ]);
}

function extentOf(points: readonly Vec3[], index: number): Interval {
  const low = points.reduce((least, point) => Math.min(least, point[index]!), Number.POSITIVE_INFINITY);
  return [low, points.reduce((most, point) => Math.max(most, point[index]!), Number.NEGATIVE_INFINITY)];
}

/** The member's stirrups that lie across `axis` within `zone`. */
export function stirrupsWithin(
  existing: readonly ExistingBar[],
  member: { readonly axis: Axis; readonly outline: readonly Vec2[] },
  zone: Interval,
): ExistingBar[] {
  const [along, u, v] = member.axis === "x" ? ([0, 1, 2] as const) : ([2, 0, 1] as const);
  return existing.filter((bar) => {
    const points = pointsOf(bar);
    const [from, to] = extentOf(points, along);
    if (to - from > STIRRUP_THICKNESS || to < zone[0] || from > zone[1]) return false;
    const spansBothWays = [u, v].map((index) => extentOf(points, index)).every(([a, b]) => b - a > STIRRUP_THICKNESS);
    return spansBothWays && points.every((point) => containsPoint(member.outline, [point[u], point[v]]));
  });
}

/** The straight part of a bar that runs along a member. */
export interface LongBar {
  /** In the member's section. */
  readonly at: Vec2;
  readonly diameter: number;
  readonly drawnDiameter?: number;
  readonly from: number;
  readonly to: number;
}

/** Strands are not among them: they neither bond nor yield as ribbed bars do. */
export function longBars(existing: readonly ExistingBar[], axis: Axis, outline: readonly Vec2[]): LongBar[] {
  const index = axis === "x" ? 0 : 2;
  return existing.flatMap(({ bar, tendon }) => {
    const run = bar?.path.find((segment) => {
      if (segment.kind !== "straight" || segmentLength(segment) < LEAST_MAIN_BAR) return false;
      return Math.abs(tangentAt(segment, "from")[index]) > Math.cos(2 * DEGREE);
    });
    if (!bar || !run || tendon) return [];
    const [near, far] = run.from[index] < run.to[index] ? [run.from, run.to] : [run.to, run.from];
    const at: Vec2 = axis === "x" ? [near[1], near[2]] : [near[0], near[1]];
    const { path: _, ...sizes } = bar;
    return containsPoint(outline, at) ? [{ at, ...sizes, from: near[index], to: far[index] }] : [];
  });
}

/** Whether a tendon runs along inside a beam. Those of a floor that rests on it or crosses it do not. */
export function hasTendons(existing: readonly ExistingBar[], { outline }: Section): boolean {
  return existing.some((bar) => {
    const inside = bar.tendon ? pointsOf(bar).filter(([, y, z]) => containsPoint(outline, [y, z])) : [];
    const [from, to] = extentOf(inside, 0);
    return to - from >= LEAST_MAIN_BAR;
  });
}

export function bottomBars(bars: readonly LongBar[], section: Section): LongBar[] {
  const highest = -section.height + Math.min(BOTTOM_ZONE, section.height / 3);
  return bars.filter((bar) => bar.at[1] <= highest && bar.to > LEAST_MAIN_BAR);
}

/** Bars that touch are a bundle, and bond as one. */
export function barGroups(bars: readonly LongBar[]): BarGroup[] {
  const groups = new Map<string, BarGroup>();
  for (const bar of bars) {
    const bundle = bars.filter((other) => {
      const apart = Math.hypot(other.at[0] - bar.at[0], other.at[1] - bar.at[1]);
      return apart < 0.6 * (bodyDiameter(bar) + bodyDiameter(other)) && other.from < bar.to && bar.from < other.to;
    }).length;
    const diameter = Math.round(bar.diameter * 10) / 10;
    // A bar has no bond where it runs on past the end face as detailed.
    const from = Math.ceil(Math.max(0, bar.from));
    const to = Math.floor(bar.to);
    const key = [diameter, bundle, from, to].join();
    groups.set(key, { count: (groups.get(key)?.count ?? 0) + 1 / bundle, bundle, diameter, from, to });
  }
  return [...groups.values()];
}
