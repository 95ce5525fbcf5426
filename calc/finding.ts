import { CODES, type Code } from "./codes/codes.ts";
import type { Traits } from "./codes/traits.ts";
import type { Remedy } from "./remedy.ts";

export type Severity = "error" | "warning" | "note";

/** Something the user must know. An error says why, and what would mend it where anything would. */
export interface Finding {
  readonly severity: Severity;
  /** Stable and kebab-case, for programs: `trim-beam`. */
  readonly code: string;
  readonly message: string;
  /** With the codes `remedy` and `span-remedy`: what its message offers, as data. */
  readonly remedies?: readonly Remedy[];
}

export function error(code: Code, message: string): Finding {
  return { severity: "error", code, message };
}

export function warning(code: Code, message: string): Finding {
  return { severity: "warning", code, message };
}

export function note(code: Code, message: string): Finding {
  return { severity: "note", code, message };
}

export function hasError(findings: readonly Finding[]): boolean {
  return findings.some((finding) => finding.severity === "error");
}

export function errorsOf(findings: readonly Finding[]): Finding[] {
  return findings.filter((finding) => finding.severity === "error");
}

export function errorCount({ findings }: { readonly findings: readonly Finding[] }): number {
  return errorsOf(findings).length;
}

export function is(finding: Finding, code: Code): boolean {
  return finding.code === code;
}

/** Whether it says what would mend an end or a span. */
export function isRemedy(finding: Finding): boolean {
  return is(finding, "remedy") || is(finding, "span-remedy");
}

export function hasCode(findings: readonly Finding[], code: Code): boolean {
  return findings.some((finding) => is(finding, code));
}

export function traitsOf({ code }: Pick<Finding, "code">): Traits {
  return CODES[code as Code][1] ?? {};
}

/** Whether no move of a bar can mend it. */
export function isBeyondLayout(finding: Finding): boolean {
  const { mendedBy = "bars" } = traitsOf(finding);
  return mendedBy !== "bars" && mendedBy !== "room";
}

/** Where a member is too small for its unit, everything else fails too and would only hide the cause. */
export function rootCauses(findings: readonly Finding[]): readonly Finding[] {
  const causes = errorsOf(findings).filter((finding) => traitsOf(finding).mendedBy === "size");
  return causes.length > 0 ? causes : findings;
}

/** A fault in the program costs the user only the `subject` that it met: `this joint`. */
export function guarded<Result>(subject: string, work: () => Result, failedWith: (fault: Finding) => Result): Result {
  try {
    return work();
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const advice = "This is a fault in the program, not in the design. Please report it.";
    return failedWith(error("internal-error", `Saddlebar failed on ${subject}: ${reason}. ${advice}`));
  }
}
