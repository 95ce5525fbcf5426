export type Point = readonly [y: number, z: number];
export type Edge = readonly [from: Point, to: Point];

/** Twice the area of a triangle, positive if it runs from +y towards +z. */
function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

function meet([a, b]: Edge, [c, d]: Edge): boolean {
  const isClear = (i: 0 | 1): boolean =>
    Math.max(a[i], b[i]) < Math.min(c[i], d[i]) || Math.max(c[i], d[i]) < Math.min(a[i], b[i]);
  return !isClear(0) && !isClear(1) && turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
}

/** Edges about the centroid, running from +y towards +z. Undefined unless the outline is simple, of 1 mm² or more. */
export function polygonOf(outline: readonly Point[]): { edges: Edge[]; centroid: Point } | undefined {
  const all = outline.map((from, i): Edge => [from, outline[(i + 1) % outline.length]!]);
  const sides = all.filter(([from, to]) => from[0] !== to[0] || from[1] !== to[1]);
  let [A, S_y, S_z] = [0, 0, 0];
  for (const [from, to] of sides) {
    const area = turn([0, 0], from, to) / 2;
    A += area;
    S_z += (area * (from[0] + to[0])) / 3;
    S_y += (area * (from[1] + to[1])) / 3;
  }
  // The first side is the neighbour of the last.
  const crosses = sides.some((side, i) => sides.slice(i + 2, i === 0 ? -1 : undefined).some((far) => meet(side, far)));
  if (!Number.isFinite(A) || Math.abs(A) < 1 || crosses) return undefined;
  const moved = ([y, z]: Point): Point => [y - S_z / A, z - S_y / A];
  const edges = sides.map(([from, to]): Edge => (A > 0 ? [moved(from), moved(to)] : [moved(to), moved(from)]));
  return { edges, centroid: [S_z / A, S_y / A] };
}

/** A point in axes turned so that the second points `angle` from +z towards +y. */
export function turned([y, z]: Point, angle: number): Point {
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  return [y * cos - z * sin, y * sin + z * cos];
}

/** The y at which the line at height `z` enters and leaves the polygon, in order. */
export function crossingsAt(edges: readonly Edge[], z: number): number[] {
  const crossing = edges.filter(([from, to]) => from[1] > z !== to[1] > z);
  return crossing.map(([a, b]) => a[0] + ((z - a[1]) / (b[1] - a[1])) * (b[0] - a[0])).sort((a, b) => a - b);
}
