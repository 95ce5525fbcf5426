import type { Action } from "../../../calc/actions/action.ts";
import { error, type Finding, note, warning } from "../../../calc/finding.ts";
import { printQuantity } from "../../../calc/quantity.ts";
import { quote } from "../../words/text.ts";
import type { LoadCase } from "./table.ts";

/** A row's load, in N. */
export interface RowLoad {
  readonly value: number;
  readonly origin: string;
  readonly loadCase?: LoadCase;
  /** Absent for an edit. */
  readonly file?: number;
  /** It is half of a line load. */
  readonly isLineLoad?: boolean;
  /** Its parts, where the row gives them. */
  readonly action?: Action;
}

/** What the rows for one end come to. */
export interface CaseLoads {
  /** Of the rows that may be design loads. */
  readonly largest?: RowLoad;
  /** The largest of the single actions and service combinations. */
  readonly part?: RowLoad;
  /** Whether a row is more than a load case of no stated kind. */
  readonly hasDesignRow?: boolean;
}

const NOT_DESIGN = "a single action or a service combination, not a design load";

export function unusedPart(origin: string, { name }: LoadCase): Finding {
  return note("load-row-not-design", `${origin} is not used: ${quote(name)} is ${NOT_DESIGN}.`);
}

function partFinding(part: RowLoad, { largest, hasDesignRow }: CaseLoads): Finding {
  const cause = `${part.origin}: ${quote(part.loadCase!.name)} is ${NOT_DESIGN}`;
  if (largest?.loadCase?.name && !hasDesignRow) {
    const name = quote(largest.loadCase.name);
    const doubt = `nothing shows whether the case ${name} is a design load, or a single action as ${quote(part.loadCase!.name)} is`;
    const remedy = `If it includes its load factors, list ${name} and any other design case as loads.designCases in the settings.`;
    return error("no-design-load", `${largest.origin}: ${doubt}. ${remedy}`);
  }
  if (!largest || !hasDesignRow) {
    const remedy =
      "Give the factored reaction in a case called ULS, or list the design cases as loads.designCases in the settings.";
    return error("no-design-load", `${cause}, and no row gives one for this end. ${remedy}`);
  }
  if (part.value <= largest.value) return note("load-row-not-design", `${cause}. Such rows are not used.`);
  const size = printQuantity(part.value, "kN");
  return warning("design-load-exceeded", `${cause}, yet its ${size} is more than ${largest.origin} gives. Check both.`);
}

/** An error where the end has only loads without their factors, and a warning where the factors are taken on trust. */
export function caseFindings(loads: CaseLoads): Finding[] {
  const findings = loads.part ? [partFinding(loads.part, loads)] : [];
  const { origin, loadCase } = loads.largest ?? {};
  if (!loadCase || loadCase.kind === "design" || findings[0]?.severity === "error") return findings;
  const subject = loadCase.name ? `the case ${quote(loadCase.name)}` : "a load with no case";
  const message = `${origin}: ${subject} is taken to include its load factors. If it does, write ULS in its case, or set loads.limitState to "ULS".`;
  return [...findings, warning("load-assumed-factored", message)];
}
