import { type Frame, IDENTITY, toParent } from "../frame.ts";
import { add, along, cross, norm, ORIGIN, subtract, type Vec3 } from "../vector.ts";
import { type Mesh, type Prism, prismCorners } from "./solid.ts";

export type Triangle = readonly [Vec3, Vec3, Vec3];

export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

export type Axis = 0 | 1 | 2;

/** No point on Earth lies further out, in mm, in any map projection. */
export const FURTHEST = 1e11;

/** Of the vertices that triangles use. Not finite if one of those is not. */
export function meshBounds({ positions, indices }: Mesh): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < indices.length; i++) {
    const at = 3 * indices[i]!;
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis]!, positions[at + axis]!);
      max[axis] = Math.max(max[axis]!, positions[at + axis]!);
    }
  }
  return { min, max };
}

/** Without the triangles that have a corner which is missing, not a number or off the Earth. */
export function soundPart({ positions, indices }: Mesh): Mesh {
  const isSound = (i: number): boolean =>
    [0, 1, 2].every((axis) => Math.abs(positions[3 * indices[i]! + axis]!) < FURTHEST);
  return { positions, indices: indices.filter((_, i) => [0, 1, 2].every((corner) => isSound(i - (i % 3) + corner))) };
}

/** Visits the vertices of a mesh as seen from a frame, without making a point of each. */
export function forEachLocal(mesh: Mesh, frame: Frame, visit: (x: number, y: number, z: number) => void): void {
  const { positions, indices } = mesh;
  const { origin, x, y, z } = frame;
  for (let i = 0; i < indices.length; i++) {
    const at = 3 * indices[i]!;
    const a = positions[at]! - origin[0];
    const b = positions[at + 1]! - origin[1];
    const c = positions[at + 2]! - origin[2];
    visit(a * x[0] + b * x[1] + c * x[2], a * y[0] + b * y[1] + c * y[2], a * z[0] + b * z[1] + c * z[2]);
  }
}

/** The box round a mesh, in a frame. */
export function boundsIn(frame: Frame, mesh: Mesh): Box {
  const range = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  forEachLocal(mesh, frame, (x, y, z) => {
    if (x < range[0]!) range[0] = x;
    if (y < range[1]!) range[1] = y;
    if (z < range[2]!) range[2] = z;
    if (x > range[3]!) range[3] = x;
    if (y > range[4]!) range[4] = y;
    if (z > range[5]!) range[5] = z;
  });
  return { min: [range[0]!, range[1]!, range[2]!], max: [range[3]!, range[4]!, range[5]!] };
}

export function trianglesIn(frame: Frame, mesh: Mesh): Triangle[] {
  const triangles: Triangle[] = [];
  let corners: Vec3[] = [];
  forEachLocal(mesh, frame, (x, y, z) => {
    if (corners.push([x, y, z]) < 3) return;
    triangles.push([corners[0]!, corners[1]!, corners[2]!]);
    corners = [];
  });
  return triangles;
}

export function mapCorners(triangles: readonly Triangle[], move: (corner: Vec3) => Vec3): Triangle[] {
  return triangles.map(([a, b, c]) => [move(a), move(b), move(c)]);
}

/** Its length is twice the area. */
export function normalOf([a, b, c]: Triangle): Vec3 {
  return cross(subtract(b, a), subtract(c, a));
}

/** Where the line through `point` along an axis meets the triangles, as rising coordinates on that axis. */
export function piercings(triangles: readonly Triangle[], point: Vec3, axis: Axis): number[] {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const weight = (a: Vec3, b: Vec3): number =>
    (a[u]! - point[u]!) * (b[v]! - point[v]!) - (a[v]! - point[v]!) * (b[u]! - point[u]!);
  const found: number[] = [];
  for (const [a, b, c] of triangles) {
    const [ofA, ofB, ofC] = [weight(b, c), weight(c, a), weight(a, b)];
    const total = ofA + ofB + ofC;
    if (Math.abs(total) < 1e-3 || Math.min(ofA / total, ofB / total, ofC / total) < -1e-9) continue;
    found.push((ofA * a[axis] + ofB * b[axis] + ofC * c[axis]) / total);
  }
  return found.sort((a, b) => a - b);
}

/** The part of a convex face inside a box, whose bounds may be infinite. */
export function clipToBox(face: readonly Vec3[], { min, max }: Box): readonly Vec3[] {
  let clipped = face;
  for (const axis of [2, 0, 1] as const) {
    clipped = clipToSide(clipped, (point) => point[axis] - min[axis]);
    clipped = clipToSide(clipped, (point) => max[axis] - point[axis]);
  }
  return clipped;
}

/** The part of a convex face at which the height is not negative. */
export function clipToSide(face: readonly Vec3[], heightOf: (point: Vec3) => number): readonly Vec3[] {
  if (face.every((point) => heightOf(point) >= 0)) return face;
  const kept: Vec3[] = [];
  face.forEach((point, i) => {
    const next = face[(i + 1) % face.length]!;
    const [here, there] = [heightOf(point), heightOf(next)];
    if (here >= 0) kept.push(point);
    if (here >= 0 !== there >= 0) kept.push(along(point, subtract(next, point), here / (here - there)));
  });
  return kept;
}

export function boxRound(points: readonly Vec3[]): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis]!, point[axis]!);
      max[axis] = Math.max(max[axis]!, point[axis]!);
    }
  }
  return { min, max };
}

export function boxOf(prism: Prism): Box {
  return boxRound(prismCorners(prism));
}

export function grown({ min, max }: Box, by: number): Box {
  return { min: [min[0] - by, min[1] - by, min[2] - by], max: [max[0] + by, max[1] + by, max[2] + by] };
}

export function boxesMeet(a: Box, b: Box): boolean {
  for (let axis = 0; axis < 3; axis++) if (a.min[axis]! > b.max[axis]! || b.min[axis]! > a.max[axis]!) return false;
  return true;
}

/** The bounds, in the frame's parent, of a box that is given in the frame. */
export function placedBox({ min, max }: Box, frame: Frame): Box {
  const corner = (bits: number): Vec3 => [
    (bits & 1 ? max : min)[0],
    (bits & 2 ? max : min)[1],
    (bits & 4 ? max : min)[2],
  ];
  return boxRound(Array.from({ length: 8 }, (_, bits) => toParent(frame, corner(bits))));
}

/** Moves a ray off the edges and corners of meshes, which lie at round numbers. In mm. */
export const JOG: Vec3 = [0.001_37, 0.000_91, 0.000_53];

/** By a ray upwards. Parity holds however the faces are wound, and winding however the shells overlap. */
export function encloses({ positions, indices }: Mesh, point: Vec3): { byParity: boolean; byWinding: boolean } {
  const [x, y, z] = add(point, JOG);
  let crossings = 0;
  let winding = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i]!;
    const b = 3 * indices[i + 1]!;
    const c = 3 * indices[i + 2]!;
    const ofC = (positions[a]! - x) * (positions[b + 1]! - y) - (positions[a + 1]! - y) * (positions[b]! - x);
    const ofA = (positions[b]! - x) * (positions[c + 1]! - y) - (positions[b + 1]! - y) * (positions[c]! - x);
    if (ofC * ofA <= 0) continue;
    const ofB = (positions[c]! - x) * (positions[a + 1]! - y) - (positions[c + 1]! - y) * (positions[a]! - x);
    if (ofB * ofA <= 0) continue;
    const level = (ofA * positions[a + 2]! + ofB * positions[b + 2]! + ofC * positions[c + 2]!) / (ofA + ofB + ofC);
    if (level <= z) continue;
    crossings++;
    winding += Math.sign(ofA);
  }
  return { byParity: crossings % 2 === 1, byWinding: winding !== 0 };
}

/** Whether faces are missing or turned: those of a sound body, seen from any side, cancel. */
export function leaks(mesh: Mesh): boolean {
  const normals = trianglesIn(IDENTITY, mesh).map(normalOf);
  return norm(normals.reduce(add, ORIGIN)) > 1e-4 * normals.reduce((sum, normal) => sum + norm(normal), 0);
}
