import type { Prism } from "../solid/solid.ts";
import type { Vec3 } from "../vector.ts";

/** Stands for the second part in a cover breach. */
export const CONCRETE = "concrete";

export interface Clash {
  readonly kind: "overlap" | "cover" | "spacing";
  /** The ids of parts, guides or existing bars. */
  readonly a: string;
  readonly b: string;
  /** By how many mm the steel overlaps, or the cover or clear spacing falls short. */
  readonly depth: number;
  readonly point: Vec3;
}

/** The member that holds a cage. */
export interface Concrete {
  /** Its profile need not be convex. */
  readonly body: Prism;
  /** Convex pieces that are missing from the body: openings, notches, tapers. */
  readonly voids: readonly Prism[];
  readonly cover: number;
  /** Δc_dev. With it, each bar that is not supplied with a unit needs that much more than its diameter too. */
  readonly allowance?: number;
  /** Cover at the body's base, where that is a grouted joint face. `bond` is each bar's own diameter. */
  readonly baseCover?: number | "bond";
}

export interface Congestion {
  /** kg/m³, over the length of member that the cage takes up. */
  readonly steel: number;
  /** The narrowest gap between parallel bars that the concrete must pass, in mm. Absent if there is none. */
  readonly narrowestGap?: number;
}

/** A detailing rule that the bars as placed do not meet. */
export interface BrokenRule {
  readonly code: string;
  readonly clause: string;
  /** The ids of parts, guides or existing bars. */
  readonly bars: readonly string[];
  readonly point: Vec3;
  readonly message: string;
}
