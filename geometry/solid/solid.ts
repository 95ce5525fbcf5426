import { compose, type Frame, toParent, translation } from "../frame.ts";
import { along, type Vec2, type Vec3 } from "../vector.ts";

/** An anticlockwise polygon in the frame's x–y plane, swept along its z from 0 to `depth`. */
export interface Prism {
  readonly kind: "prism";
  readonly frame: Frame;
  readonly profile: readonly Vec2[];
  readonly depth: number;
}

export interface Rod {
  readonly kind: "rod";
  readonly from: Vec3;
  readonly to: Vec3;
  readonly diameter: number;
}

/** A piece of hardware. Its prisms are convex. */
export type Solid = Prism | Rod;

/** Triangles, anticlockwise from outside. Vertices may be repeated, and a body may hold several shells. */
export interface Mesh {
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
}

export function rectangle(min: Vec2, max: Vec2): Vec2[] {
  return [min, [max[0], min[1]], max, [min[0], max[1]]];
}

export function box(min: Vec3, max: Vec3): Prism {
  const profile = rectangle([0, 0], [max[0] - min[0], max[1] - min[1]]);
  return { kind: "prism", frame: translation(min), profile, depth: max[2] - min[2] };
}

/** A profile given as (y, z), swept along x. */
export function prismAlongX(profile: readonly Vec2[], from: number, to: number): Prism {
  const frame: Frame = { origin: [from, 0, 0], x: [0, 1, 0], y: [0, 0, 1], z: [1, 0, 0] };
  return { kind: "prism", frame, profile, depth: to - from };
}

export function placePrism(prism: Prism, frame: Frame): Prism {
  return { ...prism, frame: compose(frame, prism.frame) };
}

/** A solid that is given in `frame`, in the coordinates of the frame's parent. */
export function placeSolid(solid: Solid, frame: Frame): Solid {
  if (solid.kind === "prism") return placePrism(solid, frame);
  return { ...solid, from: toParent(frame, solid.from), to: toParent(frame, solid.to) };
}

/** The corners of the base, then those of the top in the same order. */
export function prismCorners({ frame, profile, depth }: Prism): Vec3[] {
  const base = profile.map((point) => toParent(frame, [point[0], point[1], 0]));
  return base.concat(base.map((corner) => along(corner, frame.z, depth)));
}
