import { NO_CAPACITY, passes, printUtilisation, utilisation } from "../../../calc/check.ts";
import { type Finding, hasError } from "../../../calc/finding.ts";
import { type Line, printLine } from "../../../calc/formula.ts";
import type { Calculation, Step } from "../../../calc/sheet.ts";
import {
  comparisonOf,
  findingText,
  governingCheck,
  NOT_DESIGNED,
  REVIEW_NOTE,
  UNITS_NOTE,
  verdictOf,
  workingOf,
} from "./wording.ts";

/** The calculation sheets of one joint, for a terminal. `findings` are all of the joint's, which decide the result. */
export function calculationText(
  calculations: readonly Calculation[],
  findings: readonly Finding[],
  notDesigned = NOT_DESIGNED,
): string {
  const sheets = calculations.length > 0 ? [UNITS_NOTE, "", ...calculations.flatMap(sheetLines)] : [];
  const result = [
    ...underlined("Result", "="),
    resultOf(calculations, findings),
    ...bullets(findings.map(findingText)),
  ];
  return [...sheets, ...result, "", notDesigned, REVIEW_NOTE, ""].join("\n");
}

function underlined(title: string, rule: string): string[] {
  return [title, rule.repeat(title.length)];
}

function bullets(items: readonly string[]): string[] {
  return items.map((item) => `  - ${item}`);
}

function listed(title: string, items: readonly string[]): string[] {
  return items.length > 0 ? [...underlined(title, "-"), ...bullets(items), ""] : [];
}

function sheetLines({ title, steps, assumptions, unconfirmed }: Calculation): string[] {
  return [
    ...underlined(title, "="),
    "",
    ...steps.flatMap(stepLines),
    ...listed("Assumptions", assumptions),
    ...listed("Unconfirmed values", unconfirmed),
  ];
}

function stepLines({ title, lines, checks }: Step): string[] {
  const verdicts = checks.flatMap((check) => [
    `  Check: ${check.title} [${check.clause}]`,
    `      ${comparisonOf(check)}, utilisation ${verdictOf(check)}`,
  ]);
  return [...underlined(title, "-"), ...lines.flatMap(equationLines), ...verdicts, ""];
}

function equationLines(line: Line): string[] {
  return [`  ${line.title} [${line.clause}]`, `      ${[...workingOf(line), printLine(line).result].join(" = ")}`];
}

function resultOf(calculations: readonly Calculation[], findings: readonly Finding[]): string {
  const worst = governingCheck(calculations);
  const failed = hasError(findings) || calculations.some((calculation) => hasError(calculation.findings));
  if (!worst) return failed ? "FAILED." : "Nothing was calculated.";
  // What failed is then on no sheet, and a check that passes must not seem to be the cause.
  if (failed && passes(worst)) return "FAILED. The errors below say why.";
  const warned = findings.some(({ severity }) => severity === "warning");
  const verdict = !passes(worst) ? "FAILED" : warned ? "OK, with warnings" : "OK";
  if (utilisation(worst) >= NO_CAPACITY) return `${verdict}. No capacity: ${worst.title}.`;
  return `${verdict}. Governing utilisation ${printUtilisation(utilisation(worst))}: ${worst.title}.`;
}
