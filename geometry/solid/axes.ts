import { along, cross, DEGREE, dot, norm, normalise, type Vec3 } from "../vector.ts";
import type { Mesh } from "./solid.ts";

/** Parallel triangles: the sum of their normals, all turned one way, and its length. */
interface Faces {
  sum: Vec3;
  weight: number;
}

const PARALLEL = Math.cos(0.1 * DEGREE);
const SAME_SIDE = Math.cos(12 * DEGREE);
const OTHER_SIDE = Math.cos(40 * DEGREE);

/** Further directions are those of small details, and looking for each among all would be quadratic. */
const MOST_DIRECTIONS = 400;

/** The line that a body's two largest sets of faces share, pointing either way. Undefined for a flat body. */
export function longAxis(mesh: Mesh): Vec3 | undefined {
  const faces = facesOf(mesh);
  const first = mainNormal(faces);
  if (!first) return undefined;
  const second = mainNormal(faces.filter(({ sum, weight }) => Math.abs(dot(sum, first)) < OTHER_SIDE * weight));
  return second && normalise(cross(first, second));
}

/** The level direction that the largest upright faces look in, pointing either way. */
export function sideDirection(mesh: Mesh): Vec3 | undefined {
  const upright = facesOf(mesh).filter(({ sum, weight }) => Math.abs(sum[2]) < 0.5 * weight);
  const largest = upright[0];
  return largest && normalise([largest.sum[0], largest.sum[1], 0]);
}

/** Largest first. */
function facesOf({ positions, indices }: Mesh): Faces[] {
  const faces: Faces[] = [];
  const edge = (from: number, to: number): Vec3 => [
    positions[to]! - positions[from]!,
    positions[to + 1]! - positions[from + 1]!,
    positions[to + 2]! - positions[from + 2]!,
  ];
  for (let i = 0; i < indices.length; i += 3) {
    const corner = 3 * indices[i]!;
    const normal = cross(edge(corner, 3 * indices[i + 1]!), edge(corner, 3 * indices[i + 2]!));
    const weight = norm(normal);
    if (weight < 1e-3) continue;
    const parallel = faces.find((other) => Math.abs(dot(other.sum, normal)) > PARALLEL * other.weight * weight);
    if (parallel) include(parallel, normal);
    else if (faces.length < MOST_DIRECTIONS) faces.push({ sum: normal, weight });
  }
  return faces.sort((a, b) => b.weight - a.weight);
}

function include(faces: Faces, normal: Vec3): void {
  faces.sum = along(faces.sum, normal, dot(faces.sum, normal) < 0 ? -1 : 1);
  faces.weight = norm(faces.sum);
}

/**
 * Of the largest side, with the faces opposite it. A tapered beam takes its level face, or else its main one;
 * the facets of a cambered beam average to its chord.
 */
function mainNormal(faces: readonly Faces[]): Vec3 | undefined {
  const sides: { total: Faces; members: Faces[] }[] = [];
  for (const face of faces) {
    const side = sides.find(({ total }) => Math.abs(dot(total.sum, face.sum)) > SAME_SIDE * total.weight * face.weight);
    if (!side) sides.push({ total: { ...face }, members: [face] });
    else {
      include(side.total, face.sum);
      side.members.push(face);
    }
  }
  const largest = sides.sort((a, b) => b.total.weight - a.total.weight)[0];
  if (!largest) return undefined;
  const { total, members } = largest;
  const level = members.find(({ sum, weight }) => weight > 0.3 * total.weight && Math.abs(sum[2]) > PARALLEL * weight);
  const main = members[0]!.weight > 0.6 * total.weight ? members[0]! : total;
  return normalise((level ?? main).sum);
}
