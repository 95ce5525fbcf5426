import { type Frame, frameAlong } from "../frame.ts";
import type { Vec3 } from "../vector.ts";
import { canonicalOutline, snap } from "./outline.ts";
import type { Prism } from "./solid.ts";

/** A direction is kept to one measuring step over this length. */
const LEVER = 1000;

function snapVector(v: Vec3, lever = 1): Vec3 {
  return [snap(v[0] * lever), snap(v[1] * lever), snap(v[2] * lever)];
}

function withoutMinusZero(v: Vec3): Vec3 {
  return [v[0] + 0, v[1] + 0, v[2] + 0];
}

export function snapFrame(frame: Frame): Frame {
  const { origin, x, y, z } = frameAlong(
    snapVector(frame.origin),
    snapVector(frame.x, LEVER),
    snapVector(frame.z, LEVER),
  );
  return { origin, x: withoutMinusZero(x), y: withoutMinusZero(y), z: withoutMinusZero(z) };
}

export function snapPrism({ frame, profile, depth }: Prism): Prism {
  return { kind: "prism", frame: snapFrame(frame), profile: canonicalOutline(profile), depth: snap(depth) };
}

/** Orders lists of numbers as a dictionary orders words. */
export function compareNumbers(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] !== b[i]) return a[i]! - b[i]!;
  }
  return a.length - b.length;
}
