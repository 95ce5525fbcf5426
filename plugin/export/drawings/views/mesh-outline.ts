import { IDENTITY } from "../../../../geometry/frame.ts";
import { turn } from "../../../../geometry/solid/polygon.ts";
import type { Mesh } from "../../../../geometry/solid/solid.ts";
import { type Triangle, trianglesIn } from "../../../../geometry/solid/triangles.ts";
import type { Vec2, Vec3 } from "../../../../geometry/vector.ts";
import { facing, project, projectAll, type View } from "../../figure/projection.ts";
import { clipLine } from "./clip.ts";
import { type Range, reachAlong } from "./stations.ts";

/** Twice the area, in mm², under which a triangle is seen edge on. */
const EDGE_ON = 1e-3;

function keyOf(point: readonly number[]): string {
  return point.map((value) => Math.round(value * 10)).join();
}

/** The edges between the triangles that face the eye and those that do not. */
function silhouette(triangles: readonly Triangle[], view: View): [Vec3, Vec3][] {
  const edges = new Map<string, [Vec3, Vec3]>();
  for (const triangle of triangles) {
    const [a, b, c] = projectAll(view, triangle);
    if (turn(a!, b!, c!) < EDGE_ON) continue;
    const keys = triangle.map(keyOf);
    for (const [from, to] of [0, 1, 2].map((corner) => [corner, (corner + 1) % 3] as const)) {
      if (edges.delete(`${keys[to]} ${keys[from]}`)) continue;
      edges.set(`${keys[from]} ${keys[to]}`, [triangle[from]!, triangle[to]!]);
    }
  }
  return [...edges.values()];
}

function chained(edges: readonly (readonly [Vec2, Vec2])[]): Vec2[][] {
  const byStart = new Map(edges.map((edge) => [keyOf(edge[0]), edge]));
  const left = new Set(edges);
  const lines: Vec2[][] = [];
  for (const first of left) {
    const points = [first[0]];
    for (let edge: typeof first | undefined = first; edge && left.delete(edge); edge = byStart.get(keyOf(edge[1]))) {
      points.push(edge[1]);
    }
    lines.push(points);
  }
  return lines;
}

/** The outline of a bar that the model gives only as a mesh. A section shows the whole of one that it meets. */
export function meshOutline(mesh: Mesh, view: View, axis: Vec3, range: Range): Vec2[][] {
  const triangles = trianglesIn(IDENTITY, mesh);
  const reach = reachAlong(triangles.flat(), axis);
  if (reach[1] < range[0] || reach[0] > range[1]) return [];
  const shown = facing(view, axis) === 0 ? range : reach;
  const edges = silhouette(triangles, view).flatMap(([from, to]) => {
    const kept = clipLine(from, to, axis, shown);
    return kept ? [[project(view, kept[0]), project(view, kept[1])] as const] : [];
  });
  return chained(edges);
}
