import { type Frame, frameAlong, IDENTITY } from "../frame.ts";
import { cross, distance, dot, normalise, subtract, X, Z } from "../vector.ts";
import { circleOutline, triangulated } from "./polygon.ts";
import { type Mesh, type Prism, prismCorners, type Rod, type Solid } from "./solid.ts";

const ROD_SIDES = 16;

/** A closed mesh with shared vertices. A prism's profile need not be convex. */
export function meshOf(solid: Solid): Mesh {
  const prism = solid.kind === "rod" ? facet(solid) : solid;
  const { profile } = prism;
  const count = profile.length;
  const indices: number[] = [];
  for (const [a, b, c] of triangulated([profile])) indices.push(a, c, b, a + count, b + count, c + count);
  for (let i = 0; i < count; i++) {
    const next = (i + 1) % count;
    indices.push(i, next, next + count, i, next + count, i + count);
  }
  return { positions: Float64Array.from(prismCorners(prism).flat()), indices: Uint32Array.from(indices) };
}

function facet({ from, to, diameter }: Rod): Prism {
  const axis = normalise(subtract(to, from));
  const across = frameAlong(from, axis, Math.abs(axis[2]) < 0.9 ? Z : X);
  const frame = { origin: from, x: across.y, y: across.z, z: axis };
  return { kind: "prism", frame, profile: circleOutline(diameter, ROD_SIDES), depth: distance(from, to) };
}

export interface PlacedMesh {
  readonly mesh: Mesh;
  /** It may scale and mirror. */
  readonly frame: Frame;
}

/** One mesh of them all, in the parent of their frames. */
export function mergeMeshes(pieces: readonly PlacedMesh[]): Mesh {
  const positions = new Float64Array(pieces.reduce((sum, { mesh }) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(pieces.reduce((sum, { mesh }) => sum + mesh.indices.length, 0));
  let coordinate = 0;
  let corner = 0;
  for (const { mesh, frame } of pieces) {
    const { origin, x, y, z } = frame;
    const firstVertex = coordinate / 3;
    for (let at = 0; at < mesh.positions.length; at += 3) {
      const u = mesh.positions[at]!;
      const v = mesh.positions[at + 1]!;
      const w = mesh.positions[at + 2]!;
      positions[coordinate++] = origin[0] + (x[0] * u + y[0] * v + z[0] * w);
      positions[coordinate++] = origin[1] + (x[1] * u + y[1] * v + z[1] * w);
      positions[coordinate++] = origin[2] + (x[2] * u + y[2] * v + z[2] * w);
    }
    const mirrors = dot(cross(x, y), z) < 0;
    const last = mesh.indices.length - 1;
    for (let at = 0; at <= last; at++) indices[corner++] = firstVertex + mesh.indices[mirrors ? last - at : at]!;
  }
  return { positions, indices };
}

/** Turns a mesh that is inside out the right way, in place. */
export function faceOutwards(mesh: Mesh): void {
  if (volumeOf(mesh) < 0) mesh.indices.reverse();
}

/** Negative for a mesh that is inside out. */
export function volumeOf({ positions, indices }: Mesh): number {
  // Measured from the first vertex, so that far-off coordinates do not drown the sum.
  const offset = (corner: number, axis: number): number => positions[indices[corner]! * 3 + axis]! - positions[axis]!;
  let volume = 0;
  for (let at = 0; at < indices.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      const area = offset(at + 1, next) * offset(at + 2, last) - offset(at + 1, last) * offset(at + 2, next);
      volume += offset(at, axis) * area;
    }
  }
  return volume / 6;
}

export function joinMeshes(meshes: readonly Mesh[]): Mesh {
  return mergeMeshes(meshes.map((mesh) => ({ mesh, frame: IDENTITY })));
}
