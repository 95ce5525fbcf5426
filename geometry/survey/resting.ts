import type { Frame } from "../frame.ts";
import { IDENTITY } from "../frame.ts";
import { polygonArea } from "../solid/polygon.ts";
import type { Mesh } from "../solid/solid.ts";
import { volumeOf } from "../solid/solid-mesh.ts";
import type { Box } from "../solid/triangles.ts";
import { boxesMeet, boxRound, clipToBox, clipToSide, normalOf, trianglesIn } from "../solid/triangles.ts";
import type { Vec2, Vec3 } from "../vector.ts";
import { add, along, dot, norm, scale, subtract, Z } from "../vector.ts";

// Where one body rests on another. All is in the world.

/** A flat, convex face that lies more level than upright. */
export interface Face {
  /** Anticlockwise from above. */
  readonly corners: readonly Vec3[];
  readonly bounds: Box;
}

/** A face that may be rested on. */
export interface Shelf extends Face {
  /** Whether a point under it lies in its body, and not in an opening or under a flange. */
  readonly holds: (point: Vec3) => boolean;
}

export interface Patch {
  /** On the shelf. */
  readonly corners: readonly Vec3[];
  /** The upper body reaches into the lower one, as members that are cast together are drawn. */
  readonly isSunk: boolean;
}

/** The cosine of the steepest slope that can carry. */
const LEVEL = 0.5;

/** A body that is drawn no deeper than this into its support lies on top of it. */
const SINKING = 50;

/** In mm². Less is left where two edges meet. */
const LEAST_PATCH = 25;

export function planOf(corners: readonly Vec3[]): Vec2[] {
  return corners.map(([x, y]) => [x, y]);
}

export function levelFace(corners: readonly Vec3[]): Face {
  return { corners: polygonArea(planOf(corners)) < 0 ? corners.toReversed() : corners, bounds: boxRound(corners) };
}

/** The faces that look up and down. Those of a mesh that is not soundly wound are taken to do both. */
export function levelFacesOf(mesh: Mesh): { readonly up: Face[]; readonly down: Face[] } {
  const outwards = volumeOf(mesh) < 0 ? -1 : 1;
  const [up, down]: [Face[], Face[]] = [[], []];
  let [balance, total] = [0, 0];
  for (const triangle of trianglesIn(IDENTITY, mesh)) {
    const normal = normalOf(triangle);
    balance += normal[2];
    total += Math.abs(normal[2]);
    if (Math.abs(normal[2]) > LEVEL * norm(normal)) (outwards * normal[2] > 0 ? up : down).push(levelFace(triangle));
  }
  return Math.abs(balance) > 0.01 * total ? { up: [...up, ...down], down: [...up, ...down] } : { up, down };
}

function heightAbove({ corners: [a, b, c] }: Face): (point: Vec3) => number {
  const normal = normalOf([a!, b!, c!]);
  return (point) => dot(subtract(point, a!), normal) / normal[2];
}

/** The part of an underside that lies over a shelf, at most `gap` above it, or else in its body above the level `lowest`. */
export function patchOn(shelf: Shelf, underside: Face, gap: number, lowest: number): Patch | undefined {
  const { min, max } = shelf.bounds;
  if (!boxesMeet(underside.bounds, { min: [min[0], min[1], lowest], max: [max[0], max[1], max[2] + gap] }))
    return undefined;
  const heightOf = heightAbove(shelf);
  let part = underside.corners;
  for (const [i, a] of shelf.corners.entries()) {
    const b = shelf.corners[(i + 1) % shelf.corners.length]!;
    part = clipToSide(part, ([x, y]) => (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]));
  }
  part = clipToSide(part, (point) => gap - heightOf(point));
  part = clipToSide(part, (point) => point[2] - lowest);
  if (polygonArea(planOf(part)) < LEAST_PATCH) return undefined;
  const middle = scale(part.reduce(add), 1 / part.length);
  const isSunk = heightOf(middle) < -SINKING;
  if (isSunk && !shelf.holds(middle)) return undefined;
  return { corners: part.map((point) => along(point, Z, -heightOf(point))), isSunk };
}

/** The bounds, in the box's frame, of the part of a mesh's surface that lies in a box. */
export function reachInto(mesh: Mesh, frame: Frame, box: Box): Box | undefined {
  const inside = trianglesIn(frame, mesh).flatMap((triangle) => clipToBox(triangle, box));
  return inside.length > 0 ? boxRound(inside) : undefined;
}
