import earcut from "earcut";
import { COINCIDENT } from "../tolerances.ts";
import type { Interval, Vec2, Vec3 } from "../vector.ts";

/** Twice the area of the triangle: positive where a, b, c turn left. */
export function turn(a: Vec2, b: Vec2, c: Vec2): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** Positive for an anticlockwise polygon, negative for a clockwise one. */
export function polygonArea(polygon: readonly Vec2[]): number {
  let doubled = 0;
  for (let i = 2; i < polygon.length; i++) doubled += turn(polygon[0]!, polygon[i - 1]!, polygon[i]!);
  return doubled / 2;
}

/** For either winding. A point on the outline may fall on either side. */
export function containsPoint(polygon: readonly Vec2[], point: Vec2): boolean {
  let inside = false;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const a = polygon[j]!;
    const b = polygon[i]!;
    if (a[1] > point[1] === b[1] > point[1]) continue;
    if (point[0] < a[0] + ((point[1] - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) inside = !inside;
  }
  return inside;
}

export function distanceToEdge(a: Vec2, b: Vec2, point: Vec2): number {
  const edgeX = b[0] - a[0];
  const edgeY = b[1] - a[1];
  const toX = point[0] - a[0];
  const toY = point[1] - a[1];
  const squared = edgeX * edgeX + edgeY * edgeY;
  const share = squared === 0 ? 0 : Math.min(1, Math.max(0, (toX * edgeX + toY * edgeY) / squared));
  return Math.sqrt((toX - share * edgeX) ** 2 + (toY - share * edgeY) ** 2);
}

/** Never negative, whether the point is inside or outside. */
export function distanceToOutline(polygon: readonly Vec2[], point: Vec2): number {
  let least = Infinity;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    least = Math.min(least, distanceToEdge(polygon[j]!, polygon[i]!, point));
  }
  return least;
}

/** Anticlockwise from the lowest of the leftmost points, with no collinear points. */
export function convexHull(points: readonly Vec2[]): Vec2[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  if (sorted.length < 2) return sorted;
  return [...leftTurningChain(sorted), ...leftTurningChain(sorted.reverse())];
}

function leftTurningChain(sorted: readonly Vec2[]): Vec2[] {
  const chain: Vec2[] = [];
  for (const point of sorted) {
    while (chain.length >= 2 && turn(chain[chain.length - 2]!, chain[chain.length - 1]!, point) <= 0) chain.pop();
    chain.push(point);
  }
  chain.pop();
  return chain;
}

/** The triangles of an outline and its holes, anticlockwise, as indices into their points. */
export function triangulated(loops: readonly (readonly Vec2[])[]): [number, number, number][] {
  const points = loops.flat();
  let start = 0;
  const holes = loops.slice(0, -1).map((loop) => (start += loop.length));
  const corners = earcut(points.flat(), holes);
  return Array.from({ length: corners.length / 3 }, (_, i) => {
    const [a, b, c] = [corners[3 * i]!, corners[3 * i + 1]!, corners[3 * i + 2]!];
    return turn(points[a]!, points[b]!, points[c]!) < 0 ? [a, c, b] : [a, b, c];
  });
}

export function boundsOf(points: readonly Vec2[]): Rectangle {
  const min: [number, number] = [Infinity, Infinity];
  const max: [number, number] = [-Infinity, -Infinity];
  for (const point of points) {
    min[0] = Math.min(min[0], point[0]);
    min[1] = Math.min(min[1], point[1]);
    max[0] = Math.max(max[0], point[0]);
    max[1] = Math.max(max[1], point[1]);
  }
  return { min, max };
}

/** Anticlockwise about the origin, with its corners on the circle and the first on the x axis. */
export function circleOutline(diameter: number, sides: number = 48): Vec2[] {
  return Array.from({ length: sides }, (_, i): Vec2 => {
    const angle = (2 * Math.PI * i) / sides;
    return [(diameter / 2) * Math.cos(angle), (diameter / 2) * Math.sin(angle)];
  });
}

export interface Rectangle {
  readonly min: Vec2;
  readonly max: Vec2;
}

/** How far a line from `point` runs inside an outline before it leaves it for the last time. */
export function reachWithin(outline: readonly Vec2[], point: Vec3, direction: Vec3): number {
  let reach = 0;
  outline.forEach((a, i) => {
    const b = outline[(i + 1) % outline.length]!;
    const side: Vec2 = [b[0] - a[0], b[1] - a[1]];
    const across = direction[0] * side[1] - direction[1] * side[0];
    if (Math.abs(across) < COINCIDENT) return;
    const onSide = ((a[0] - point[0]) * direction[1] - (a[1] - point[1]) * direction[0]) / across;
    const onLine = ((a[0] - point[0]) * side[1] - (a[1] - point[1]) * side[0]) / across;
    if (onSide >= -COINCIDENT && onSide <= 1 + COINCIDENT) reach = Math.max(reach, onLine);
  });
  return reach;
}

/** Where the line on which coordinate `axis` equals `level` runs inside some loops, as rising stretches of the other. */
export function stretchesInside(loops: readonly (readonly Vec2[])[], axis: 0 | 1, level: number): Interval[] {
  const cuts: number[] = [];
  for (const loop of loops) {
    for (const [i, a] of loop.entries()) {
      const b = loop[(i + 1) % loop.length]!;
      if (a[axis] > level === b[axis] > level) continue;
      cuts.push(a[1 - axis]! + ((level - a[axis]) / (b[axis] - a[axis])) * (b[1 - axis]! - a[1 - axis]!));
    }
  }
  cuts.sort((a, b) => a - b);
  return cuts.flatMap((from, i): Interval[] => (i % 2 === 0 ? [[from, cuts[i + 1]!]] : []));
}

/** Stretches that overlap, or lie within `gap` of each other, as one. They come in rising order. */
export function joined(stretches: readonly Interval[], gap: number): Interval[] {
  const result: [number, number][] = [];
  for (const [from, to] of stretches.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1] + gap) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result;
}
