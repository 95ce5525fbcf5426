import { type Arc, pointOnArc, reversedSegment, type Segment, segmentLength } from "../../../../geometry/bar/bar.ts";
import { COINCIDENT } from "../../../../geometry/tolerances.ts";
import {
  add,
  along,
  angleBetween,
  cross,
  distance,
  dot,
  norm,
  normalise,
  scale,
  subtract,
  type Vec2,
  type Vec3,
} from "../../../../geometry/vector.ts";

export const TURN = 2 * Math.PI;

/** A chord then stands off its circle by half a percent of the radius. */
export const CIRCLE_SIDES = 32;

/** Radians. A smaller turn is no bend. */
const STRAIGHT = 1e-6;

export function polyline(points: readonly Vec3[]): Segment[] {
  return points.slice(1).map((to, index) => ({ kind: "straight", from: points[index]!, to }));
}

/** A straight if the points lie in line. */
export function arcThrough(from: Vec3, via: Vec3, to: Vec3): Segment {
  const [a, b] = [subtract(from, via), subtract(to, via)];
  const normal = cross(b, a);
  if (norm(normal) <= STRAIGHT * norm(a) * norm(b)) return { kind: "straight", from, to };
  const towardsCentre = cross(subtract(scale(a, dot(b, b)), scale(b, dot(a, a))), normal);
  const centre = along(via, towardsCentre, 1 / (2 * dot(normal, normal)));
  // The angle at a point of the arc is half of what the rest of the circle turns.
  const angle = TURN - 2 * angleBetween(a, b);
  return { kind: "arc", from, to, centre, axis: normalise(normal), radius: distance(centre, from), angle };
}

/** The part between two fractions of a segment. */
export function partOf(segment: Segment, start: number, end: number): Segment {
  if (segment.kind === "straight") {
    const run = subtract(segment.to, segment.from);
    return { kind: "straight", from: along(segment.from, run, start), to: along(segment.from, run, end) };
  }
  const [from, to] = [pointOnArc(segment, segment.angle * start), pointOnArc(segment, segment.angle * end)];
  return { ...segment, from, to, angle: segment.angle * (end - start) };
}

/** The arc that rounds the corner between two straights, made smaller where it would take more than `room` of them. */
export function roundedCorner(first: Segment, second: Segment, radius: number, room = Infinity): Arc | undefined {
  const corner = first.to;
  const [before, after] = [normalise(subtract(corner, first.from)), normalise(subtract(second.to, corner))];
  const angle = angleBetween(before, after);
  if (!(angle > STRAIGHT && angle < Math.PI - STRAIGHT)) return undefined;
  const setback = Math.min(radius * Math.tan(angle / 2), room);
  const fitted = setback / Math.tan(angle / 2);
  const [from, to] = [along(corner, before, -setback), along(corner, after, setback)];
  const axis = normalise(cross(before, after));
  return { kind: "arc", from, to, centre: add(from, scale(cross(axis, before), fitted)), axis, radius: fitted, angle };
}

/** Rounds each corner of a run of straights, and the one where it closes. A fillet with no room is made as large as fits. */
export function filleted(path: readonly Segment[], radius: number): Segment[] {
  const [first, last] = [path[0]!, path.at(-1)!];
  const isClosed = path.length > 2 && distance(first.from, last.to) <= COINCIDENT;
  const closing =
    isClosed && roundedCorner(last, first, radius, Math.min(segmentLength(first), segmentLength(last)) / 2);
  if (!closing) return withInnerFillets(path, radius);
  const opened = [{ ...first, from: closing.to }, ...path.slice(1, -1), { ...last, to: closing.from }];
  return [...withInnerFillets(opened, radius), closing];
}

function withInnerFillets(path: readonly Segment[], radius: number): Segment[] {
  const rounded: Segment[] = [];
  let from = path[0]?.from;
  for (const [index, leg] of path.entries()) {
    const next = path[index + 1];
    const room = next ? Math.min(distance(from!, leg.to), segmentLength(next) / (index + 2 < path.length ? 2 : 1)) : 0;
    const arc = next && roundedCorner(leg, next, radius, room);
    rounded.push({ kind: "straight", from: from!, to: arc?.from ?? leg.to }, ...(arc ? [arc] : []));
    from = arc?.to ?? leg.to;
  }
  return withoutPoints(rounded);
}

/** How many chords stand for an arc of this angle. */
export function facetsOf(angle: number): number {
  return Math.max(1, Math.ceil((Math.abs(angle) * CIRCLE_SIDES) / TURN - 1e-6));
}

/** The corners of a path in the x–y plane, with its arcs as chords. */
export function flatPoints(path: readonly Segment[]): Vec2[] {
  const ends = path.flatMap((segment) => {
    if (segment.kind === "straight") return [segment.to];
    const count = facetsOf(segment.angle);
    return Array.from({ length: count }, (_, i) => pointOnArc(segment, (segment.angle * (i + 1)) / count));
  });
  return [path[0]!.from, ...ends].map(([x, y]) => [x, y]);
}

/** Turns round the segments that are written backwards. Nothing if a gap remains. */
export function joined(path: readonly Segment[], widestGap: number): Segment[] | undefined {
  const [first, second] = path;
  if (!first || !second) return [...path];
  const gapAfter = ({ to }: Segment): number => Math.min(distance(to, second.from), distance(to, second.to));
  const run = [gapAfter(first) > widestGap ? reversedSegment(first) : first];
  for (const segment of path.slice(1)) {
    const end = run.at(-1)!.to;
    if (distance(end, segment.from) <= widestGap) run.push(segment);
    else if (distance(end, segment.to) <= widestGap) run.push(reversedSegment(segment));
    else return undefined;
  }
  return run;
}

/** Drops the segments of no length, which have no direction. */
export function withoutPoints(path: readonly Segment[]): Segment[] {
  return path.filter((segment) => segmentLength(segment) > COINCIDENT);
}
