import type { Mesh } from "../solid/solid.ts";
import { JOG, meshBounds } from "../solid/triangles.ts";
import { add, cross, dot, subtract, type Vec3 } from "../vector.ts";
import { type Bounds, boundsAt, buildTree, enclose, search, type Tree, within } from "./bounds.ts";
import { type Boxed, boxed, type Hull, triangleHulls } from "./shape.ts";

export function boundsOfMesh(mesh: Mesh): Bounds {
  const { min, max } = meshBounds(mesh);
  return enclose([min, max].map(boundsAt));
}

/** The space inside a closed mesh. Its triangles are indexed when first asked for: most bodies hold no bars. */
export class Volume {
  readonly bounds: Bounds;
  readonly #mesh: Mesh;
  #surface: Tree<Boxed<Hull>> | undefined;

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.bounds = boundsOfMesh(mesh);
  }

  trianglesNear(box: Bounds, gap: number): Boxed<Hull>[] {
    this.#surface ??= buildTree(triangleHulls(this.#mesh).map(boxed));
    return search(this.#surface, box, gap);
  }

  /** Counts the ways out less the ways in along a ray upwards, so shells may overlap. */
  contains(point: Vec3): boolean {
    const start = add(point, JOG);
    const spot = boundsAt(start);
    if (!within(this.bounds, spot, 0)) return false;
    let winding = 0;
    for (const { shape } of this.trianglesNear({ ...spot, maxZ: Infinity }, 0)) winding += crossingAbove(shape, start);
    return winding !== 0;
  }
}

/** 1 where a ray upwards leaves through the triangle, −1 where it enters, and 0 where it misses. */
function crossingAbove({ corners, normals }: Hull, start: Vec3): number {
  const sign = Math.sign(normals[0]![2]);
  const a = subtract(corners[0]!, start);
  const b = subtract(corners[1]!, start);
  const c = subtract(corners[2]!, start);
  const over = sign * cross(a, b)[2] > 0 && sign * cross(b, c)[2] > 0 && sign * cross(c, a)[2] > 0;
  return over && sign * dot(normals[0]!, a) > 0 ? sign : 0;
}
