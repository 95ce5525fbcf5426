import { type Check, governing, passes, printUtilisation, utilisation } from "../../../calc/check.ts";
import type { Finding } from "../../../calc/finding.ts";
import { type Line, printLine } from "../../../calc/formula.ts";
import { printNumber, printQuantity, type Unit } from "../../../calc/quantity.ts";
import { type Calculation, checksOf } from "../../../calc/sheet.ts";
import type { Detailing } from "../../model/detailing.ts";

export const UNITS_NOTE = "Numbers are substituted in N, mm, MPa and degrees. Utilisations are rounded up.";

export const NOT_DESIGNED =
  "Not designed: the beam's span, the column as a whole, fire, fatigue, torsion, and loads in handling and erection.";

const NOT_IN_WHOLE_BEAMS =
  "Not designed: the columns as a whole, fatigue, the lifting anchors, transport and erection, and the connections in fire or torsion.";

export function notDesignedIn({ beams }: Pick<Detailing, "beams">): string {
  return beams ? NOT_IN_WHOLE_BEAMS : NOT_DESIGNED;
}

export const REVIEW_NOTE = "A qualified engineer must review these results before anything is made or built.";

/** What a substitution comes out in, where the result is shown in another unit. */
const RAW_UNITS: Partial<Record<Unit, string>> = { kN: " N", kNm: " Nmm", "mm²/m": " mm²/mm", "‰": "" };

/** The symbol, then the formula, the numbers and what a calculator shows for them, as far as they differ. */
export function workingOf(line: Line): string[] {
  const { symbol, formula, substitution } = printLine(line);
  if (!formula) return [symbol];
  const unit = RAW_UNITS[line.unit];
  const raw = unit === undefined ? [] : [printNumber(line.value) + unit];
  return [symbol, formula, ...(substitution === formula ? [] : [substitution]), ...raw];
}

/** `340.2 kN ≤ 467.5 kN` */
export function comparisonOf(check: Check): string {
  const sign = passes(check) ? "≤" : ">";
  return `${printQuantity(check.demand, check.unit)} ${sign} ${printQuantity(check.capacity, check.unit)}`;
}

/** `0.73 OK` */
export function verdictOf(check: Check): string {
  return `${printUtilisation(utilisation(check))} ${passes(check) ? "OK" : "FAILS"}`;
}

export function governingCheck(calculations: readonly Calculation[]): Check | undefined {
  return governing(calculations.flatMap(checksOf));
}

/** The gravest first. */
export const SEVERITIES = { error: "Error", warning: "Warning", note: "Note" };

export function findingText({ severity, message }: Finding): string {
  return `${SEVERITIES[severity]}: ${message}`;
}
