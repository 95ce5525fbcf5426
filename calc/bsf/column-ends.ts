import { GOOD_BOND, leastTensionAnchorage, stateBond } from "../ec2/bond.ts";
import { barArea, type Strengths, strengthInBend } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";

/** The least friction between knife and plate (Memo 521 §1.5), and the share that the memo expects the couple to stay under. */
const FRICTION = { least: 0.2, usual: 0.1 };

const coupleForce = formula({
  title: "Horizontal force that balances the eccentric load",
  symbol: "H_e",
  expression: "F_V * e / l",
  unit: "kN",
  clause: "Memo 521 §1.5",
});

export const mainBarTension = formula({
  title: "Tension in the main bars beside the unit",
  symbol: "F_t",
  expression: "0.7 * F_H",
  unit: "kN",
  clause: "Memo 521 §2.6(2)",
});

const bendResistance = formula({
  title: "Force that the concrete in one bend takes, by (8.1)",
  symbol: "F_bt",
  expression: "phi_m * f_cd / (1 / a_b + 1 / (2 * phi))",
  unit: "kN",
  clause: "EC2 8.3(3)",
});

const anchoredForce = formula({
  title: "Force that two bars anchor above the unit",
  symbol: "F_t_Rd",
  expression: "2 * min(pi * phi^2 / 4 * f_yd, pi * phi * l_b * f_bd + F_bt)",
  unit: "kN",
  clause: "EC2 8.4.2",
});

/** `l` runs down to where the column is next held sideways. */
export function checkCouple(
  sheet: Sheet,
  load: { F_V: number; e: number; l: number },
  columnTakesMoment: boolean,
): void {
  const { F_V } = load;
  sheet.step("The couple from the eccentric load");
  const e = sheet.placed("Column's centre to the middle of the plate", "e", load.e);
  if (columnTakesMoment) {
    sheet.assume("By the settings, the column takes the eccentric moment without leaning on the knife.");
    return;
  }
  const l = sheet.placed("Down to where the column is next held", "l", load.l);
  const demand = sheet.calc(coupleForce, { F_V, e, l });
  const title = "The couple, against the least friction on the knife";
  const holds = sheet.check("column-couple", title, {
    demand,
    capacity: FRICTION.least * F_V,
    unit: "kN",
    clause: "Memo 521 §1.5",
  });
  sheet.assume(`The column is held sideways no nearer than ${l} mm below the beam's top.`);
  if (!holds)
    sheet.note(
      "column-couple",
      "Tie the beam to the column with bars, or design the column for the moment and set columnTakesMoment.",
    );
  else if (demand > FRICTION.usual * F_V)
    sheet.note(
      "column-couple",
      `The knife's friction must hold ${printQuantity(demand, "kN")}, more than the 0.1 F_V that Memo 521 §1.5 expects.`,
    );
}

/** The two bars beside a recess: the column's corner bars, or U-bars that lap them. */
export interface TopAnchorage {
  readonly diameter: number;
  /** The straight above the threaded bars that counts. */
  readonly l_b: number;
  readonly bend?: { readonly mandrel: number; readonly a_b: number };
}

export function stateTopAnchorage(
  sheet: Sheet,
  { diameter: phi, l_b, bend }: TopAnchorage,
  strengths: Strengths,
): number {
  const f_bd = stateBond(sheet, { eta_1: GOOD_BOND, phi, f_ctd: strengths.f_ctd });
  const F_bt = bend
    ? sheet.calc(bendResistance, { phi_m: bend.mandrel, a_b: bend.a_b, phi, f_cd: strengthInBend(strengths) })
    : 0;
  // A straight end that is shorter than l_b,min anchors nothing.
  const counted = bend || l_b >= leastTensionAnchorage({ l_b_rqd: 0, phi }) ? l_b : 0;
  return sheet.calc(anchoredForce, { phi, f_yd: strengths.f_yd, l_b: counted, f_bd, F_bt });
}

/** `F_H` is the sum over the units that pull on one corner. */
export function checkTopAnchorage(sheet: Sheet, F_H: number, placed: TopAnchorage, strengths: Strengths): void {
  const bars = placed.bend ? "U-bars" : "corner bars";
  sheet.step(`Anchorage above the unit, by the ${bars} Ø${placed.diameter}`);
  const holds = sheet.check("top-anchorage", `Anchorage of 0.7 F_H above the unit, by the ${bars}`, {
    demand: sheet.calc(mainBarTension, { F_H }),
    capacity: stateTopAnchorage(sheet, placed, strengths),
    unit: "kN",
    clause: "Memo 521 §2.6(2)",
    sized: true,
  });
  if (holds || mainBarTension({ F_H }) <= 2 * barArea(placed.diameter) * strengths.f_yd) return;
  sheet.note(
    "top-anchorage",
    `Two Ø${placed.diameter} cannot carry 0.7 F_H. The column needs thicker corner bars: see columnBarDiameter.`,
  );
}
