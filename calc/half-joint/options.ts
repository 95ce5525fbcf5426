import type { BearingOptions } from "../ec2/bearings.ts";

type Bond = "good" | "poor";

/** How the least mandrel of a bend is found: the annex's table, EC2 (8.1), or the value for links and loops. */
export type MandrelRule = "table" | "formula" | "link";

/** What the user may set for a dapped end, in N, mm and degrees. What is left out is chosen, and printed as assumed. */
export interface HalfJointOptions extends BearingOptions {
  /** The bearing plate: across the beam, and along it. */
  readonly plateWidth?: number;
  readonly plateLength?: number;
  readonly plateThickness?: number;
  /** e₁, from the face of the notch to the reaction. */
  readonly loadDistance?: number;
  /** H_Ed. The default is 0.2 F_Ed. */
  readonly horizontal?: number;
  /** Where H_Ed acts: at the underside of the nib, or at the level of the horizontal bars. */
  readonly horizontalLevel?: "bearing" | "tie";
  /** F_1,Ed: the part of the reaction that is applied over the nib and needs no hanging up. */
  readonly loadNearSupport?: number;
  /** From 0 to 0.7. */
  readonly inclinedShare?: number;
  /** From 25 to 75. */
  readonly inclinedAngle?: number;
  /** The front hangers also anchor H_Ed back. */
  readonly backAnchorage?: boolean;
  /** From the face of the notch to the centroid of the front hangers. */
  readonly hangerPosition?: number;
  readonly slabWidth?: number;
  readonly slabHeight?: number;
  /** From the beam's faces to the centroids of its top and bottom main bars. */
  readonly topBarDepth?: number;
  readonly bottomBarDepth?: number;
  readonly hangerDiameter?: number;
  readonly hangerLegs?: number;
  readonly loopDiameter?: number;
  readonly loopLegs?: number;
  readonly leastLoopLayers?: number;
  readonly loopMandrel?: MandrelRule;
  readonly inclinedDiameter?: number;
  readonly inclinedLegs?: number;
  readonly inclinedMandrel?: MandrelRule;
  /** For the lower bend, where it differs from the upper one. */
  readonly inclinedLowerMandrel?: MandrelRule;
  readonly nibLinkDiameter?: number;
  /** These replace the bond conditions of a beam that is cast upright. */
  readonly bondInNib?: Bond;
  readonly bondInBeam?: Bond;
  /** Count on transverse pressure over the loops, even where they are not wholly under the plate's spread. */
  readonly transversePressure?: boolean;
  /** Let the inclined bars' loops bear what bond does not anchor. Eurocode 2 gives no such rule. */
  readonly loopsBearRest?: boolean;
}
