import { type Check, failureOf, passes } from "./check.ts";
import type { Code } from "./codes/codes.ts";
import { error, type Finding, note, warning } from "./finding.ts";
import type { Formula, FormulaText, Line } from "./formula.ts";
import { inUnit, type Unit } from "./quantity.ts";

export interface Step {
  readonly title: string;
  readonly lines: readonly Line[];
  readonly checks: readonly Check[];
}

/** A finished calculation, as plain data. */
export interface Calculation {
  readonly title: string;
  readonly steps: readonly Step[];
  /** The report's `values`: unrounded, in kN, mm, mm², mm²/m, MPa and degrees. */
  readonly values: Readonly<Record<string, number>>;
  readonly assumptions: readonly string[];
  /** Values that were used although no source at hand confirms them. */
  readonly unconfirmed: readonly string[];
  /** Includes an error for each check that fails. */
  readonly findings: readonly Finding[];
}

export function checksOf(calculation: Calculation): Check[] {
  return calculation.steps.flatMap((step) => step.checks);
}

/** Records a calculation as it is made. */
export class Sheet {
  readonly #title: string;
  readonly #steps: { title: string; lines: Line[]; checks: Check[] }[] = [];
  readonly #values: Record<string, number> = {};
  readonly #assumptions = new Set<string>();
  readonly #unconfirmed = new Set<string>();
  readonly #findings: Finding[] = [];

  constructor(title: string) {
    this.#title = title;
  }

  step(title: string): void {
    this.#steps.push({ title, lines: [], checks: [] });
  }

  /** `as` renames the line, where one formula serves several bars. */
  calc<Name extends string>(
    formula: Formula<Name>,
    inputs: Readonly<Record<NoInfer<Name>, number>>,
    as?: Partial<Pick<FormulaText, "symbol" | "title" | "clause">>,
  ): number {
    const value = formula(inputs);
    const { expression, unit, symbol, title, clause } = formula.text;
    this.#current().lines.push({
      title: as?.title ?? title,
      symbol: as?.symbol ?? symbol,
      clause: as?.clause ?? clause,
      expression,
      unit,
      inputs,
      value,
    });
    return value;
  }

  given(title: string, symbol: string, value: number, unit: Unit, source: string): number {
    this.#current().lines.push({ title, symbol, value, unit, clause: source });
    return value;
  }

  /** A length that is measured on the bars or the unit as they lie. */
  placed(title: string, symbol: string, length: number): number {
    return this.given(title, symbol, length, "mm", "As placed");
  }

  /** If it fails, `id` is the code of the error, and `advice` ends its message. */
  check(id: Code, title: string, figures: Omit<Check, "id" | "title">, advice?: string): boolean {
    const check = { id, title, ...figures };
    this.#current().checks.push(check);
    if (passes(check)) return true;
    const failure = failureOf(check);
    this.#findings.push(advice ? { ...failure, message: `${failure.message} ${advice}` } : failure);
    return false;
  }

  /** Publishes a value in the report. */
  report(key: string, value: number, unit: Unit): void {
    this.#values[key] = inUnit(value, unit);
  }

  assume(assumption: string): void {
    this.#assumptions.add(assumption);
  }

  flagUnconfirmed(value: string): void {
    this.#unconfirmed.add(value);
  }

  find(finding: Finding): void {
    this.#findings.push(finding);
  }

  fail(code: Code, message: string): void {
    this.find(error(code, message));
  }

  warn(code: Code, message: string): void {
    this.find(warning(code, message));
  }

  note(code: Code, message: string): void {
    this.find(note(code, message));
  }

  /** A sheet that goes on from here with a new step, and leaves this one as it is. */
  copy(): Sheet {
    const copy = new Sheet(this.#title);
    copy.#steps.push(...this.#steps);
    copy.#findings.push(...this.#findings);
    Object.assign(copy.#values, this.#values);
    for (const assumption of this.#assumptions) copy.assume(assumption);
    for (const value of this.#unconfirmed) copy.flagUnconfirmed(value);
    return copy;
  }

  finish(): Calculation {
    return {
      title: this.#title,
      steps: this.#steps,
      values: this.#values,
      assumptions: [...this.#assumptions],
      unconfirmed: [...this.#unconfirmed],
      findings: this.#findings,
    };
  }

  #current(): { lines: Line[]; checks: Check[] } {
    const step = this.#steps.at(-1);
    if (!step) throw new Error("A sheet needs a step before its first line");
    return step;
  }
}

/** A sheet for working out a figure while bars are being placed. Its lines are thrown away. */
export function scratchSheet(): Sheet {
  const sheet = new Sheet("");
  sheet.step("");
  return sheet;
}
