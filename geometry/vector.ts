export type Vec2 = readonly [number, number];
export type Vec3 = readonly [number, number, number];

export const ORIGIN: Vec3 = [0, 0, 0];
export const X: Vec3 = [1, 0, 0];
export const Y: Vec3 = [0, 1, 0];
export const Z: Vec3 = [0, 0, 1];

/** Radians in a degree. */
export const DEGREE = Math.PI / 180;

export function add(a: Vec3, b: Vec3): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** The point `length` away from `point` along `direction`. */
export function along(point: Vec3, direction: Vec3, length: number): Vec3 {
  return [point[0] + direction[0] * length, point[1] + direction[1] * length, point[2] + direction[2] * length];
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Vec3, b: Vec3): number {
  return norm(subtract(a, b));
}

/** `Math.hypot` takes ten times as long. */
export function distanceInPlane(a: Vec2, b: Vec2): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function normalise(a: Vec3): Vec3 {
  return scale(a, 1 / norm(a));
}

/** In radians, from 0 to π. */
export function angleBetween(a: Vec3, b: Vec3): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b));
}

export type Interval = readonly [from: number, to: number];

/** Seen along x the plane is (y, z). Seen along z it is (x, y). */
export type Axis = "x" | "z";

export function acrossOf(axis: Axis, point: Vec3): Vec2 {
  return axis === "x" ? [point[1], point[2]] : [point[0], point[1]];
}

export function levelOn(axis: Axis, point: Vec3): number {
  return axis === "x" ? point[0] : point[2];
}
