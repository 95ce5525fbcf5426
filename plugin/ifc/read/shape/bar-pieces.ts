import { type Arc, type Bar, reversedSegment, type Segment, tangentAt } from "../../../../geometry/bar/bar.ts";
import { closestApproach, segmentDistance } from "../../../../geometry/clash/distance.ts";
import {
  add,
  along,
  angleBetween,
  DEGREE,
  distance,
  dot,
  scale,
  subtract,
  type Vec3,
} from "../../../../geometry/vector.ts";
import { arcThrough, polyline, withoutPoints } from "./path.ts";

/** In diameters. Pieces that overlap at a corner end 0.71 apart, and bars that lie side by side 1. */
const WIDEST_JOINT = 0.75;

/** A piece that doubles back more sharply lies on the other, and is a second bar. */
const SHARPEST_JOINT = 150 * DEGREE;

/** A facet of a bend turns by no more than this, and is no longer than so many diameters. */
const FACET = { turn: 47 * DEGREE, length: 12 };

/** How far a corner may lie off the line or the arc that stands for it. */
const OFF_LINE = 0.05;
const OFF_ARC = 0.3;

const TANGENT = 3 * DEGREE;

/** Ends 2n and 2n + 1 are the start and the end of piece n. */
function partnersOf(pieces: readonly Bar[]): Map<number, number> {
  const ends = pieces.flatMap(({ diameter, path }, i) => [
    { id: 2 * i, diameter, point: path[0]!.from, out: scale(tangentAt(path[0]!, "from"), -1) },
    { id: 2 * i + 1, diameter, point: path.at(-1)!.to, out: tangentAt(path.at(-1)!, "to") },
  ]);
  // Along a slanting direction, the ends of a row of bars do not pile up.
  const rank = ({ point }: (typeof ends)[number]): number => dot(point, [0.48, 0.6, 0.64]);
  ends.sort((a, b) => rank(a) - rank(b));
  const joints: { a: number; b: number; gap: number }[] = [];
  for (const [i, a] of ends.entries()) {
    const widest = WIDEST_JOINT * a.diameter;
    for (let j = i + 1; j < ends.length && rank(ends[j]!) - rank(a) <= widest; j++) {
      const b = ends[j]!;
      const gap = distance(a.point, b.point);
      if (gap > widest || a.id >> 1 === b.id >> 1 || Math.abs(a.diameter - b.diameter) > 0.05 * a.diameter) continue;
      if (Math.PI - angleBetween(a.out, b.out) < SHARPEST_JOINT) joints.push({ a: a.id, b: b.id, gap });
    }
  }
  const partners = new Map<number, number>();
  for (const { a, b } of joints.sort((first, second) => first.gap - second.gap)) {
    if (!partners.has(a) && !partners.has(b)) partners.set(a, b).set(b, a);
  }
  return partners;
}

/** The bars that the pieces of one element make where they meet end to end. A whole bar stays the same object. */
export function joinPieces(pieces: readonly Bar[]): Bar[] {
  if (pieces.length < 2) return [...pieces];
  const partners = partnersOf(pieces);
  const used = new Set<number>();
  return pieces.flatMap((piece, index) => {
    if (used.has(index)) return [];
    let first = 2 * index;
    for (let end = partners.get(first); end !== undefined && end >> 1 !== index; end = partners.get(first))
      first = end ^ 1;
    const path: Segment[] = [];
    for (let end: number | undefined = first; end !== undefined && !used.has(end >> 1); end = partners.get(end ^ 1)) {
      used.add(end >> 1);
      const own = pieces[end >> 1]!.path;
      append(path, end % 2 === 0 ? own : own.map(reversedSegment).reverse(), piece.diameter);
    }
    return path.length === piece.path.length
      ? piece
      : withBends({ diameter: piece.diameter, path: withoutPoints(path) });
  });
}

/** Straights are cut or lengthened to the point where they meet. */
function append(path: Segment[], more: readonly Segment[], diameter: number): void {
  const [last, next] = [path.at(-1), more[0]!];
  if (!last) path.push(next);
  else if (last.kind === "arc") path.push(next.kind === "arc" ? next : { ...next, from: last.to });
  else if (next.kind === "arc") path.splice(-1, 1, { ...last, to: next.from }, next);
  else {
    const [before, after] = [tangentAt(last, "to"), tangentAt(next, "from")];
    const [from, to] = [along(last.to, before, -diameter), along(last.to, before, diameter)];
    const { s } = closestApproach(from, to, along(next.from, after, -diameter), along(next.from, after, diameter));
    const isInLine = angleBetween(before, after) < TANGENT;
    const corner = isInLine ? scale(add(last.to, next.from), 0.5) : along(from, subtract(to, from), s);
    path.splice(-1, 1, { ...last, to: corner }, { ...next, from: corner });
  }
  path.push(...more.slice(1));
}

/** With straights in line made one, and an arc for each run of facets that lie on a circle. */
export function withBends({ diameter, path }: Bar): Bar {
  const smoothed: Segment[] = [];
  let run: Vec3[] = [];
  const flush = (): number => smoothed.push(...bent(run, diameter));
  for (const segment of path) {
    if (segment.kind === "arc") {
      flush();
      run = [];
      smoothed.push(segment);
      continue;
    }
    if (run.length === 0) run.push(segment.from);
    else if (segmentDistance(run.at(-2)!, segment.to, run.at(-1)!, run.at(-1)!) < OFF_LINE) run.pop();
    run.push(segment.to);
  }
  flush();
  return { diameter, path: smoothed };
}

function bent(points: readonly Vec3[], diameter: number): Segment[] {
  const chords = polyline(points);
  const path: Segment[] = [];
  for (let first = 0; first < chords.length; ) {
    let best: { arc: Arc; count: number } | undefined;
    for (let count = 2; first + count <= chords.length; count++) {
      const arc = arcAlong(points.slice(first, first + count + 1), diameter);
      if (!arc) break;
      const meets = (chord: Segment | undefined, end: "from" | "to"): boolean =>
        chord !== undefined && angleBetween(tangentAt(chord, end), tangentAt(arc, end)) < TANGENT;
      // Any three corners lie on a circle.
      if (count > 2 || (meets(chords[first - 1], "from") && meets(chords[first + count], "to"))) best = { arc, count };
    }
    path.push(best?.arc ?? chords[first]!);
    first += best?.count ?? 1;
  }
  return path;
}

function arcAlong(points: readonly Vec3[], diameter: number): Arc | undefined {
  const arc = arcThrough(points[0]!, points[points.length >> 1]!, points.at(-1)!);
  if (arc.kind !== "arc") return undefined;
  const chords = points.slice(1).map((to, i) => distance(points[i]!, to));
  const longest = Math.max(...chords);
  const isFaceted = longest <= Math.min(FACET.length * diameter, 2 * arc.radius * Math.sin(FACET.turn / 2));
  const isOnArc = (point: Vec3): boolean =>
    Math.hypot(distance(point, arc.centre) - arc.radius, dot(subtract(point, arc.centre), arc.axis)) < OFF_ARC;
  const isOneTurn = chords.reduce((sum, chord) => sum + chord) <= arc.radius * arc.angle + OFF_ARC;
  return isFaceted && isOneTurn && points.every(isOnArc) ? arc : undefined;
}
