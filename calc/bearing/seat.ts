import { checkPlainBearing, leastNetLength } from "../ec2/bearings.ts";
import type { Strengths } from "../ec2/materials.ts";
import { type Contact, ISOLATED_EXTRA, stateDutyOfSupport, stateNetLength } from "../ec2/net-bearing.ts";
import type { Sheet } from "../sheet.ts";

/** The part of the contact that can be counted on. x runs from the end face into the span. */
export interface NetBearing {
  readonly a_1: number;
  readonly b_1: number;
  /** x of its inner edge. */
  readonly edge: number;
  /** x where the beam leaves its support, once a pad that lies too near the end has been moved. */
  readonly face: number;
  readonly sigma_Ed: number;
}

/** A pad is loose, so one that is long enough but lies under the beam's cover is put right on site, not in the mould. */
function warnOfPadPlace(sheet: Sheet, a_1: number, least: number, shift: number): void {
  const cause = `Only ${Math.floor(a_1)} mm of the pad lie clear of the beam's ineffective end, and EC2 Table 10.2 asks for ${least} mm.`;
  const remedy = `The pass rests on moving the pad ${shift} mm towards the span. The bars hold for either place.`;
  sheet.warn("pad-place", `${cause} ${remedy}`);
}

/** None, where nothing is left of the contact. */
export function checkSeat(sheet: Sheet, seat: Contact, F_Ed: number, strengths: Strengths): NetBearing | undefined {
  sheet.step("The bearing");
  const net = stateNetLength(sheet, seat, F_Ed, strengths);
  if (!net) return undefined;
  const { length: a_1, b_1, edge, sigma_Ed } = net;
  const least = leastNetLength(sigma_Ed / net.f_cd);
  const lacking = Math.ceil(least - a_1);
  const isLongEnough = seat.to - seat.from >= least + (seat.isolated ? ISOLATED_EXTRA : 0);
  const shift = seat.isPad && isLongEnough && lacking > 0 && lacking <= net.spare ? lacking : 0;
  if (shift > 0) {
    sheet.given("The pad must be moved towards the span by", "Delta_x", shift, "mm", "EC2 Table 10.2");
    warnOfPadPlace(sheet, a_1, least, shift);
  }
  checkPlainBearing(sheet, { ...net, length: a_1 + shift });
  stateDutyOfSupport(sheet, seat, net);
  return { a_1, b_1, edge, face: seat.to + shift, sigma_Ed };
}
