import { shareOfLoad } from "../connection/threaded-bars.ts";
import { bondCondition } from "../ec2/bond.ts";
import { areaOfBars, barStress, type Strengths, tieArea } from "../ec2/materials.ts";
import type { Sheet } from "../sheet.ts";
import { type StraightBar, stateAnchorageLength } from "./anchorage.ts";
import type { OlderUnit } from "./catalogue.ts";
import { checkWeld, GRADE_8_8, stateStressArea, threadStrength } from "./fixings.ts";

/** Memo 39c §2.3.2 assumes this share of a ribbed bar's bond for a threaded bar. */
const THREAD_BOND = 0.7;

/** §1.3 of both memos: the horizontal force as a share of F_V. */
export const FRICTION = 0.3;

export function stateHorizontalForce(sheet: Sheet, unit: OlderUnit, F_V: number): number {
  return sheet.calc(shareOfLoad, { mu: FRICTION, F_V }, { clause: `${unit.memo} §1.3` });
}

export interface AnchorBasis {
  readonly unit: OlderUnit;
  readonly F_V: number;
  readonly strengths: Strengths;
  readonly width: number;
  readonly height: number;
  /** From the top of the beam to the top of the unit. */
  readonly Y_0: number;
}

export function anchorDepth({ unit, Y_0 }: AnchorBasis): number {
  return Y_0 + unit.anchorLevel;
}

/** Checks the steel of the bar behind the beam unit, and returns the anchorage length that it needs. */
export function stateHorizontalAnchor(
  sheet: Sheet,
  basis: AnchorBasis,
  stirrupsWithin: StraightBar["stirrupsWithin"],
): number {
  const { unit, strengths, width, height } = basis;
  const { anchorDiameter: phi, fixings } = unit;
  const threaded = fixings.kind === "threaded";
  const clause = `${unit.memo} §2.3.1`;
  sheet.step(`Horizontal anchorage, 1 × ${threaded ? "M" : "Ø"}${phi}`);
  const F = stateHorizontalForce(sheet, unit, basis.F_V);
  const f_yd = threaded ? sheet.calc(threadStrength, GRADE_8_8) : strengths.f_yd;
  const demand = sheet.calc(tieArea, { F, f_yd }, { clause });
  const A_s = threaded ? stateStressArea(sheet, phi) : sheet.calc(areaOfBars, { n: 1, phi });
  const title = "Steel in the horizontal anchor";
  sheet.check("horizontal-bar", title, { demand, capacity: A_s, unit: "mm²", clause });
  if (fixings.kind === "welded") checkWeld(sheet, { id: "horizontal", phi, f_yd, length: fixings.weldLength });

  const sigma_sd = sheet.calc(barStress, { F, A_s });
  const depth = anchorDepth(basis);
  const eta_1 = bondCondition({ height, depth }) * (threaded ? THREAD_BOND : 1);
  const source = threaded ? "EC2 Figure 8.2, and 0.7 for a thread (Memo 39c §2.3.2)" : "EC2 Figure 8.2";
  sheet.given("Bond condition", "eta_1", eta_1, "", source);
  const c_d = Math.max(0, Math.min(unit.anchorCover, (width - phi) / 2, depth - phi / 2));
  const l_bd = stateAnchorageLength(sheet, { phi, sigma_sd, eta_1, f_ctd: strengths.f_ctd, c_d, stirrupsWithin });
  sheet.report("lbd_horizontal", l_bd, "mm");
  return l_bd;
}
