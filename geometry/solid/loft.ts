import type { Vec2, Vec3 } from "../vector.ts";
import { polygonArea, triangulated } from "./polygon.ts";
import type { Island } from "./region.ts";
import type { Mesh } from "./solid.ts";
import { faceOutwards } from "./solid-mesh.ts";

/** A cross-section, and where each of its points goes. */
export interface Station {
  readonly island: Island;
  readonly place: (point: Vec2) => Vec3;
}

/** Each loop keeps its first point, by which it is matched with the next station's. */
function wound(island: Island): Island {
  return island.map((loop, i) => (polygonArea(loop) > 0 === (i === 0) ? loop : [loop[0]!, ...loop.slice(1).reverse()]));
}

/** The body through cross-sections that have the same loops, point for point. A ring has no end faces. */
export function loft(stations: readonly Station[], isRing = false): Mesh {
  const islands = stations.map(({ island }) => wound(island));
  const positions = islands.flatMap((island, i) => island.flat().flatMap(stations[i]!.place));
  const count = islands[0]!.flat().length;
  const last = count * (stations.length - 1);
  const indices: number[] = [];
  for (let first = 0; first < last; ) {
    for (const { length } of islands[0]!) {
      for (let i = 0; i < length; i++) {
        const [a, b] = [first + i, first + ((i + 1) % length)];
        indices.push(a, b, b + count, a, b + count, a + count);
      }
      first += length;
    }
  }
  const ends = isRing ? [] : triangulated(islands[0]!).flat().reverse();
  const far = isRing
    ? []
    : triangulated(islands.at(-1)!)
        .flat()
        .map((index) => index + last);
  const mesh = { positions: Float64Array.from(positions), indices: Uint32Array.from(indices.concat(ends, far)) };
  faceOutwards(mesh);
  return mesh;
}
