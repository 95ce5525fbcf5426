import { type BarGroup, checkMainBars } from "../connection/main-bars.ts";
import {
  checkLapStirrups,
  checkShearCompression,
  checkStirrups,
  type PlacedStirrups,
  stateStirrupDemand,
} from "../connection/web.ts";
import { checkSpreading } from "../ec2/bearings.ts";
import { barArea } from "../ec2/materials.ts";
import type { Sheet } from "../sheet.ts";
import { type BearingBasis, checkAnchorage, checkTie, type Loops } from "./loops.ts";

/** The bars of an end on a bearing, as they are placed. */
export interface BearingSteel {
  readonly loops: Loops;
  readonly bend: { readonly mandrel: number; readonly room: number };
  /** x where the U-bars' lap begins, past the bearing, and where it ends. */
  readonly lap: readonly [number, number];
  readonly mainBars: readonly BarGroup[];
  readonly stirrups: PlacedStirrups;
  /** The area of the links' bottom legs over the bearing. */
  readonly overBearing: number;
}

/** From the middle of the net bearing to the end face: negative, since the reaction lies under the beam. */
export function overhangOf({ net }: BearingBasis): number {
  return net.a_1 / 2 - net.edge;
}

/** `w` is the line load that is known to lie on the beam. */
export function checkBearingEnd(
  sheet: Sheet,
  basis: BearingBasis,
  steel: BearingSteel,
  web: { width: number; w: number },
): void {
  const { F_Ed, strengths } = basis;
  const { loops, lap, stirrups } = steel;
  const tie = checkTie(sheet, basis, loops);
  const { d, z } = tie;
  checkAnchorage(sheet, basis, loops, tie, steel.bend);
  const length = { demand: tie.lap, capacity: lap[1] - lap[0], unit: "mm", clause: "EC2 8.7.3", sized: true } as const;
  sheet.check("bearing-lap", "Lap of the U-bars with the main bars", length);
  const sections = { x_1: lap[0], x_2: lap[1], F_V: F_Ed, R_VO: tie.F_t, overhang: overhangOf(basis), z, w: web.w };
  checkMainBars(sheet, steel.mainBars, sections, strengths);
  const spreading = { F_Ed, f_yd: strengths.f_yd, b: web.width, b_1: basis.net.b_1, t: basis.softPad };
  checkSpreading(sheet, spreading, { links: steel.overBearing, loops: loops.levels.length * barArea(loops.diameter) });

  sheet.step("The web at the end");
  checkShearCompression(sheet, { V_Ed: F_Ed, b_w: web.width - basis.holeWidth, z }, strengths);
  checkStirrups(sheet, stateStirrupDemand(sheet, { V_Ed: F_Ed, width: web.width, d, z }, strengths), stirrups);
  checkLapStirrups(sheet, { V_Ed: F_Ed, z, f_yd: strengths.f_yd }, stirrups);
}
