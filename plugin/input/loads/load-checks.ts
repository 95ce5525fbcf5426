import { error, type Finding, warning } from "../../../calc/finding.ts";
import { printQuantity } from "../../../calc/quantity.ts";
import { BEYOND_ANY_REACTION } from "../../words/force-units.ts";

// What every load is held to, whether it comes from a cell, from internal forces, from an option or from an edit.

/** In N. Less than a concrete beam weighs, so most likely a slip of the unit or the decimal mark. */
const SMALL_LOAD = 5e3;

/** A moment is only noise if it is under this many Nmm, or if a slip of the reaction by this many mm would cause it. */
export const LEAST_MOMENT = 1e6;
const LEAST_LEVER = 10;

/** `subject` names the load: `loads.csv, row 7: the load "0.4"`. */
export function sizeFinding(value: number, subject: string): Finding | undefined {
  if (value === 0) return warning("zero-load", `${subject} is zero, so there is nothing to design for.`);
  if (value >= SMALL_LOAD && value <= BEYOND_ANY_REACTION) return undefined;
  const size = printQuantity(value, "kN");
  if (value < SMALL_LOAD) {
    return warning("small-load", `${subject} is read as only ${size}. Check its unit and its decimal mark.`);
  }
  const remedy = "If it is in newtons, write (N) in the column's title.";
  return error("bad-load", `${subject} is read as ${size}, which no beam end carries. ${remedy}`);
}

/** A knife carries none of these. `explained` is the part of a moment that the reaction itself gives at that station. */
export function momentFindings(
  kind: "moment" | "minor-axis moment" | "torsion",
  { value, origin, reaction, explained = 0 }: { value: number; origin: string; reaction: number; explained?: number },
): Finding[] {
  if (Math.abs(value) - explained <= Math.max(LEAST_MOMENT, LEAST_LEVER * reaction)) return [];
  const size = printQuantity(Math.abs(value), "kNm");
  if (kind === "torsion") {
    const remedy = "The connection is not designed for it. Hold the beam against twisting in another way.";
    return [warning("end-torsion", `${origin}: there is a torsion of ${size} at this end. ${remedy}`)];
  }
  const remedy = "The connection is a pin. Release the end in the analysis, and export the forces again.";
  return [warning("end-moment", `${origin}: there is a ${kind} of ${size} at this end. ${remedy}`)];
}

export function largerForce(subject: string, value: number, load: number): Finding {
  const sizes = `${printQuantity(Math.abs(value), "kN")}, more than the ${printQuantity(load, "kN")} that is read`;
  return warning("larger-force-unread", `${subject} is ${sizes}. Check which is the vertical design reaction.`);
}
