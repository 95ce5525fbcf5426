import { straightBar } from "../bar/bender.ts";
import { directionToParent, IDENTITY } from "../frame.ts";
import { type Mesh, type Prism, prismCorners, type Solid } from "../solid/solid.ts";
import { trianglesIn } from "../solid/triangles.ts";
import { COINCIDENT } from "../tolerances.ts";
import { cross, dot, norm, normalise, scale, subtract, type Vec3 } from "../vector.ts";
import { type Bounds, boundsAt, enclose } from "./bounds.ts";
import { type Piece, pieceBounds, pieceExtreme, pieceReach, piecesOf } from "./piece.ts";

/** A convex body with flat faces: a prism, or one triangle of a mesh. */
export interface Hull {
  readonly kind: "hull";
  readonly corners: readonly Vec3[];
  /** Unit vectors, pointing out of its faces. */
  readonly normals: readonly Vec3[];
  readonly edges: readonly Vec3[];
}

export type Shape = Piece | Hull;

export interface Boxed<S extends Shape = Shape> {
  readonly shape: S;
  readonly bounds: Bounds;
}

export function opposite(n: Vec3): Vec3 {
  return [-n[0], -n[1], -n[2]];
}

/** How far a shape extends along the unit direction `n`. */
export function reach(shape: Shape, n: Vec3): number {
  return shape.kind === "piece" ? pieceReach(shape, n) : dot(extreme(shape, n), n);
}

/** The point of a shape that lies farthest along the unit direction `n`. */
export function extreme(shape: Shape, n: Vec3): Vec3 {
  if (shape.kind === "piece") return pieceExtreme(shape, n);
  let farthest = shape.corners[0]!;
  let most = -Infinity;
  for (const corner of shape.corners) {
    const extent = dot(corner, n);
    if (extent > most) {
      most = extent;
      farthest = corner;
    }
  }
  return farthest;
}

export function boxed<S extends Shape>(shape: S): Boxed<S> {
  return { shape, bounds: shape.kind === "piece" ? pieceBounds(shape) : enclose(shape.corners.map(boundsAt)) };
}

/** Shapes that are measured as one, with the bounds of them all. */
export interface Group {
  readonly shapes: readonly Boxed[];
  readonly bounds: Bounds;
}

export function groupOf(members: readonly Shape[]): Group {
  const shapes = members.map(boxed);
  return { shapes, bounds: enclose(shapes.map(({ bounds }) => bounds)) };
}

export function prismHull(prism: Prism): Hull {
  const { frame, profile } = prism;
  const normals = [frame.z, opposite(frame.z)];
  const edges = [frame.z];
  profile.forEach((point, i) => {
    const next = profile[(i + 1) % profile.length]!;
    const side: Vec3 = [next[0] - point[0], next[1] - point[1], 0];
    if (norm(side) < COINCIDENT) return;
    const edge = directionToParent(frame, normalise(side));
    normals.push(cross(edge, frame.z));
    if (edges.every((other) => dot(other, edge) > COINCIDENT - 1)) edges.push(edge);
  });
  return { kind: "hull", corners: prismCorners(prism), normals, edges };
}

export function solidShapes(solid: Solid): Shape[] {
  return solid.kind === "prism" ? [prismHull(solid)] : piecesOf(straightBar(solid.diameter, solid.from, solid.to));
}

/** The triangles that have an area. The normals of each point out of the mesh, into it, then across each edge. */
export function triangleHulls(mesh: Mesh): Hull[] {
  const hulls: Hull[] = [];
  for (const [a, b, c] of trianglesIn(IDENTITY, mesh)) {
    const edges = [subtract(b, a), subtract(c, b), subtract(a, c)];
    const area = cross(edges[0]!, edges[1]!);
    if (!(norm(area) > COINCIDENT)) continue;
    const normal = scale(area, 1 / norm(area));
    const sides = edges.map((edge) => normalise(cross(edge, normal)));
    const normals = [normal, opposite(normal), ...sides];
    hulls.push({ kind: "hull", corners: [a, b, c], normals, edges: edges.map(normalise) });
  }
  return hulls;
}
