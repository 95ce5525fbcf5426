import { concreteClass } from "../../../calc/ec2/concrete.ts";
import type { Refusal } from "../../../calc/section/forces.ts";
import type { BarLaw } from "../../../calc/section/laws.ts";
import type { Point } from "../../../calc/section/polygon.ts";

export const B500: BarLaw = { kind: "steel", E: 200_000, f_d: 500 / 1.15 };

export function grade(name: string, alpha_cc = 1) {
  const concrete = concreteClass(name)!;
  return { concrete, f_cd: (alpha_cc * concrete.f_ck) / 1.5 };
}

export function solved<T extends object>(result: T | Refusal): T {
  if ("refused" in result) throw new Error(`Refused: ${result.refused}`);
  return result;
}

/** A rectangle between two y, and between two depths below z = 0. */
export type Slab = readonly [left: number, right: number, from: number, to: number];

/** The outline of slabs that lie one under the other. */
export function stack(...slabs: Slab[]): Point[] {
  const side = (i: 0 | 1) => slabs.flatMap((slab) => [slab[2], slab[3]].map((depth): Point => [slab[i], -depth]));
  return [...side(0), ...side(1).reverse()];
}

export const rectangle = (b: number, h: number) => stack([-b / 2, b / 2, 0, h]);

export function ring(radius: number, count: number, start = 0): Point[] {
  const angles = Array.from({ length: count }, (_, i) => start + (2 * Math.PI * i) / count);
  return angles.map((angle) => [radius * Math.sin(angle), radius * Math.cos(angle)]);
}

/** Evenly spaced bars round a rectangle. The counts include the corners. */
export function perimeterBars(column: { b: number; h: number; a: number; phi: number; n_b: number; n_h: number }) {
  const { b, h, a, phi, n_b, n_h } = column;
  const places = Array.from({ length: n_b * n_h }, (_, k) => [k % n_b, Math.floor(k / n_b)] as const);
  return places
    .filter(([i, j]) => i === 0 || j === 0 || i === n_b - 1 || j === n_h - 1)
    .map(([i, j]) => ({
      y: (b - 2 * a) * (i / (n_b - 1) - 0.5),
      z: -a - ((h - 2 * a) * j) / (n_h - 1),
      A: (Math.PI * phi ** 2) / 4,
      law: B500,
    }));
}
