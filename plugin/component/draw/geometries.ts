import { BufferAttribute, BufferGeometry, Float32BufferAttribute, Quaternion, Vector3 } from "three";
import { type Bar, barPoints } from "../../../geometry/bar/bar.ts";
import { translation } from "../../../geometry/frame.ts";
import type { Mesh } from "../../../geometry/solid/solid.ts";
import { mergeMeshes } from "../../../geometry/solid/solid-mesh.ts";
import { vector } from "./space.ts";

/** The sides of a bar, and how far in mm its chords may stand off its bends. */
const FINENESS = { fine: { sides: 14, sag: 0.15 }, coarse: { sides: 5, sag: 3 } } as const;

export type Fineness = "fine" | "coarse";

/** Keeps the mitre of a bar that doubles back at a corner from running away. */
const LEAST_MITRE_COSINE = 0.3;

interface Ring {
  readonly centre: Vector3;
  readonly offsets: readonly Vector3[];
  readonly direction: Vector3;
}

function ringsOf(bar: Bar, fineness: Fineness): Ring[] {
  const { sides, sag } = FINENESS[fineness];
  const all = barPoints(bar, sag).map(vector);
  const points = all.filter((point, i) => i === 0 || point.distanceToSquared(all[i - 1]!) > 1e-8);
  const directions = points.slice(1).map((point, i) => point.clone().sub(points[i]!).normalize());
  if (!directions[0]) return [];
  const across = new Vector3(0, 1, 0).applyQuaternion(turn(new Vector3(1, 0, 0), directions[0]));
  return points.map((centre, i) => {
    const before = directions[i - 1] ?? directions[0]!;
    const after = directions[i] ?? before;
    const mitre = before.clone().add(after).normalize();
    const cosine = Math.max(before.dot(mitre), LEAST_MITRE_COSINE);
    const offsets = Array.from({ length: sides }, (_, side) => {
      const spoke = across.clone().applyAxisAngle(before, (2 * Math.PI * side) / sides);
      return spoke.addScaledVector(before, -spoke.dot(mitre) / cosine).multiplyScalar(bar.diameter / 2);
    });
    across.applyQuaternion(turn(before, after));
    return { centre, offsets, direction: before };
  });
}

function turn(from: Vector3, to: Vector3): Quaternion {
  return new Quaternion().setFromUnitVectors(from, to);
}

/** A closed tube around the bar's centre line. */
export function tubeGeometry(bar: Bar, fineness: Fineness): BufferGeometry {
  const { sides } = FINENESS[fineness];
  const rings = ringsOf(bar, fineness);
  const [positions, normals, indices]: [number[], number[], number[]] = [[], [], []];
  function addRing({ centre, offsets }: Ring, normal?: Vector3): number {
    for (const offset of offsets) {
      positions.push(...centre.clone().add(offset));
      normals.push(...(normal ?? offset.clone().normalize()));
    }
    return positions.length / 3 - sides;
  }
  for (const [i, ring] of rings.entries()) {
    const start = addRing(ring);
    for (let side = 0; i > 0 && side < sides; side++) {
      const [here, next] = [start + side, start + ((side + 1) % sides)];
      indices.push(here - sides, next - sides, next, here - sides, next, here);
    }
  }
  if (rings[0]) {
    const first = addRing(rings[0], rings[0].direction.clone().negate());
    const last = addRing(rings.at(-1)!, rings.at(-1)!.direction);
    for (let i = 1; i < sides - 1; i++) indices.push(first, first + i + 1, first + i, last, last + i, last + i + 1);
  }
  return new BufferGeometry()
    .setAttribute("position", new Float32BufferAttribute(positions, 3))
    .setAttribute("normal", new Float32BufferAttribute(normals, 3))
    .setIndex(indices);
}

/** Single precision holds only near an origin, so the meshes are moved there while they are still doubles. */
export function mergedGeometry(meshes: readonly Mesh[], origin: Vector3): BufferGeometry {
  const frame = translation(origin.clone().negate().toArray());
  const { positions, indices } = mergeMeshes(meshes.map((mesh) => ({ mesh, frame })));
  return new BufferGeometry()
    .setAttribute("position", new Float32BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
}

export function facetedGeometry(mesh: Mesh, origin = new Vector3()): BufferGeometry {
  const geometry = mergedGeometry([mesh], origin).toNonIndexed();
  geometry.computeVertexNormals();
  return geometry;
}
