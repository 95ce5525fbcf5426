import { capacityInWeakerConcrete } from "../bsf/column.ts";
import { checkAnchor, THREADS, type Thread } from "../connection/threaded-bars.ts";
import { GOOD_BOND, statePlainAnchorage } from "../ec2/bond.ts";
import { shapeFactor } from "../ec2/confinement.ts";
import { crushingMandrel, standardMandrel } from "../ec2/detailing.ts";
import { areaOfBars, barStress, type Strengths, strengthInBend, tieArea } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import { compareWithMemo, MEMO_STRENGTHS } from "./beam-end.ts";
import type { OlderUnit } from "./catalogue.ts";
import { checkWeld, GRADE_8_8, threadStrength } from "./fixings.ts";
import { stateHorizontalForce } from "./horizontal.ts";

/** §2.4.1 of Memo 39c, and of Memo 22e. */
export const COLUMN_BOLTS = { lower: THREADS.M24, upper: THREADS.M12 };
export const LOOP_DIAMETER = 16;

const CLAUSE = "Memos 39c and 22e §2.4.1";

export interface ColumnBasis {
  readonly unit: OlderUnit;
  readonly F_V: number;
  readonly strengths: Strengths;
}

export interface AnchorForces {
  readonly F_H: number;
  readonly upper: number;
  readonly lower: number;
}

const unitMoment = formula({
  title: "Moment about the lower anchor",
  symbol: "M",
  expression: "F_H * h_H + F_V * (l / 2 - e)",
  unit: "kNm",
  clause: CLAUSE,
});

const upperForce = formula({
  title: "Force in the upper anchor",
  symbol: "S",
  expression: "M / max(1, s)",
  unit: "kN",
  clause: CLAUSE,
});

const lowerForce = formula({
  title: "Force in the lower anchor",
  symbol: "S_u",
  expression: "F_H - S",
  unit: "kN",
  clause: CLAUSE,
});

const splittingForce = formula({
  title: "Splitting force under the unit",
  symbol: "T",
  expression: "0.2 * F_V",
  unit: "kN",
  clause: "Memos 39c and 22e §3.4",
});

/** The memos do not check the bearing, so their capacity is scaled to the concrete that the plate really has. */
export function checkBearing(sheet: Sheet, { unit, F_V, strengths }: ColumnBasis, bearingLength: number): void {
  compareWithMemo(sheet, unit, strengths);
  unit.stateAssumed(sheet);
  sheet.step("Bearing of the column unit");
  const clause = `${unit.memo} §1.3, §1.4`;
  const share = (unit.capacity * bearingLength) / unit.plateLength;
  const F_unit = sheet.given(
    "Capacity, for the share of the plate that lies on concrete",
    "F_unit",
    share,
    "kN",
    clause,
  );
  const f_cd_unit = MEMO_STRENGTHS.f_cd;
  const inputs = { F_unit, f_cd: Math.min(strengths.f_cd, f_cd_unit), f_cd_unit };
  const capacity = sheet.calc(capacityInWeakerConcrete, inputs, { title: "Capacity in this concrete", clause });
  const title = "Capacity of the column unit";
  sheet.check("column-unit-capacity", title, { demand: F_V, capacity, unit: "kN", clause });
  if (strengths.f_cd >= f_cd_unit) return;
  sheet.warn(
    "weaker-concrete",
    "The column unit is made for f_cd = 30 MPa. In this weaker concrete its capacity is scaled by f_cd, which the memo does not do: ask the maker.",
  );
}

/** `reach` is how far behind the column's face the knife brings its load across this joint. */
export function stateAnchorForces(sheet: Sheet, { unit, F_V }: ColumnBasis, reach: number): AnchorForces {
  sheet.step("Equilibrium of the column unit");
  const F_H = stateHorizontalForce(sheet, unit, F_V);
  const h_H = unit.state(sheet, "frictionLever", "h_H");
  const l = unit.state(sheet, "plateLength", "l");
  const e = unit.state(sheet, "loadPoint", "e");
  const s = unit.state(sheet, "anchorSpacing", "s");
  const S = sheet.calc(upperForce, { M: sheet.calc(unitMoment, { F_H, h_H, F_V, l, e }), s });
  const lower = Math.max(0, sheet.calc(lowerForce, { F_H, S }));
  sheet.report("load_point", Math.min(e, reach), "mm");
  if (reach >= e) return { F_H, lower, upper: Math.max(0, S) };

  sheet.placed("Load point that the knife reaches across this joint", "e", reach);
  const M = sheet.calc(unitMoment, { F_H, h_H, F_V, l, e: reach });
  return { F_H, lower, upper: Math.max(0, sheet.calc(upperForce, { M, s })) };
}

function checkBolt(
  sheet: Sheet,
  bolt: { id: "lower" | "upper"; size: Thread; force: number; f_cd: number; through: boolean },
): void {
  const { id, size, force } = bolt;
  sheet.step(`The ${id} threaded bar, ${size.name}`);
  const stress = sheet.calc(barStress, { F: force, A_s: size.stressArea });
  checkAnchor(sheet, bolt);
  if (stress <= threadStrength(GRADE_8_8)) return;
  const over = `The ${id} ${size.name} in the column works at ${printQuantity(stress, "MPa")}, over Memo 39c's own 512 MPa.`;
  sheet.note("threaded-bar-stress", `${over} It is checked against the 576 MPa of EC3-1-8 Table 3.4.`);
}

export function checkBolts(sheet: Sheet, { strengths }: ColumnBasis, forces: AnchorForces, through: boolean): void {
  for (const id of ["lower", "upper"] as const) {
    checkBolt(sheet, { id, size: COLUMN_BOLTS[id], force: forces[id], f_cd: strengths.f_cd, through });
  }
  sheet.assume(
    "Memo 39c leaves the anchorage of the column's bolts to another paper. They get Memo 521's anchor plates.",
  );
}

export interface PlacedLoops {
  readonly mandrel: number;
  /** From the back of the unit to the outside of the loop. */
  readonly length: number;
  readonly weldLength: number;
  /** From a loop's plane to the nearest face, or half the distance to the other loop. */
  readonly c_d: { readonly lower: number; readonly upper: number };
}

/** The U-shaped bars of Memo 22e §2.4.2, one at each level. */
export function checkLoops(sheet: Sheet, { strengths }: ColumnBasis, forces: AnchorForces, placed: PlacedLoops): void {
  const phi = LOOP_DIAMETER;
  const { f_yd, f_ctd } = strengths;
  const clause = "Memo 22e §2.4";
  for (const id of ["lower", "upper"] as const) {
    const F = forces[id];
    sheet.step(`The ${id} U-bar, Ø${phi}`);
    const demand = sheet.calc(tieArea, { F, f_yd }, { clause });
    const A_s = sheet.calc(areaOfBars, { n: 2, phi });
    sheet.check(`${id}-loop`, `Steel in the ${id} U-bar`, { demand, capacity: A_s, unit: "mm²", clause });

    const sigma_sd = sheet.calc(barStress, { F, A_s });
    const alpha_1 = shapeFactor(placed.c_d[id], phi);
    sheet.check(`${id}-loop-anchorage`, `Anchorage of the ${id} U-bar`, {
      demand: statePlainAnchorage(sheet, { phi, sigma_sd, eta_1: GOOD_BOND, f_ctd }, alpha_1).l_bd,
      capacity: placed.length,
      unit: "mm",
      clause: "EC2 8.4.4(2)",
    });
    const bend = { F_bt: F / 2, a_b: Math.max(0, placed.c_d[id]) + phi / 2, phi, f_cd: strengthInBend(strengths) };
    sheet.check(`${id}-loop-mandrel`, `Mandrel of the ${id} U-bar`, {
      demand: Math.max(standardMandrel(phi), sheet.calc(crushingMandrel, bend)),
      capacity: placed.mandrel,
      unit: "mm",
      clause: "EC2 8.3",
    });
  }
  sheet.step("Welds on the U-bars");
  checkWeld(sheet, { id: "column", phi, f_yd, length: placed.weldLength });
  sheet.assume("The column unit is anchored by a welded U-bar Ø16 at each level (Memo 22e §2.4.2), in good bond.");
}

/** `count` is this unit's share of the stirrups under it. Both legs of each count. */
export function checkSplitting(
  sheet: Sheet,
  { unit, F_V, strengths: { f_yd } }: ColumnBasis,
  stirrups: { readonly count: number; readonly diameter: number },
): void {
  const clause = `${unit.memo} §3.4`;
  sheet.step("Splitting");
  const demand = sheet.calc(tieArea, { F: sheet.calc(splittingForce, { F_V }), f_yd }, { clause });
  const capacity = sheet.calc(areaOfBars, { n: 2 * stirrups.count, phi: stirrups.diameter });
  sheet.check("splitting", "Stirrups for splitting", { demand, capacity, unit: "mm²", clause });
}
