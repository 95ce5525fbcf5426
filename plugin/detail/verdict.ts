import { type Finding, hasCode, hasError, is, note } from "../../calc/finding.ts";
import type { EndSolution } from "../../geometry/pieces/outcome.ts";
import { isServed } from "../../geometry/solve/building.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { DetailedEnd, Status } from "../model/detailing.ts";
import type { PreparedEnd } from "./prepare-end.ts";
import { prestressFinding } from "./prestress.ts";

export type Verdict = Pick<DetailedEnd, "status" | "findings">;

const FILTERED_OUT: Verdict = {
  status: "skipped",
  findings: [note("filtered-out", "The filters in the settings leave this beam out.")],
};

export function statusOf(findings: readonly Finding[]): Status {
  if (hasError(findings)) return "failed";
  return findings.some((finding) => finding.severity === "warning") ? "warning" : "ok";
}

function judged(findings: readonly Finding[]): Verdict {
  return { status: statusOf(findings), findings };
}

function kindOfEnd({ nib, support }: BeamEnd): string {
  if (nib) return "a dapped end like this one";
  if (support.kind === "none") return "an end with no support";
  if (support.kind === "bearing") return "an end that rests on its support";
  return support.kind === "beam" ? `an end at the ${support.face} of another beam` : "this end at a column";
}

/** The survey explains the ends that rest on something or on nothing. */
function unserved(end: BeamEnd): Verdict {
  const explained = (end.support.kind === "bearing" || end.support.kind === "none") && !end.nib;
  if (explained && end.findings.length > 0) return { status: "skipped", findings: end.findings };
  const reason = note("no-system", `None of the connections that Saddlebar designs serves ${kindOfEnd(end)}.`);
  return { status: "skipped", findings: [reason, ...end.findings] };
}

function knownFindings({ facts, loadFindings, doubts }: PreparedEnd): Finding[] {
  return [...loadFindings, ...facts.measured.findings, ...doubts];
}

function designFindings({ prestress, request }: PreparedEnd, solution: EndSolution | undefined): readonly Finding[] {
  if (!solution || !prestress) return solution?.findings ?? [];
  const hasOwnBars = prestress.hasBottomBars || request.rules.mainBars !== undefined;
  const areBarsAssumed = !hasOwnBars || hasCode(solution.findings, "main-bars-assumed");
  return [...solution.findings, prestressFinding(prestress, areBarsAssumed)];
}

export function goesToSolver(end: PreparedEnd): boolean {
  return end.included && end.facts.load !== undefined && !hasError(knownFindings(end));
}

/** Whether an end could be detailed, as far as that can be told without a design. It needs no load. */
export function inspectionVerdict(end: PreparedEnd): Verdict {
  if (!end.included) return FILTERED_OUT;
  if (!isServed(end.request)) return unserved(end.facts.measured);
  return judged(knownFindings(end).filter((finding) => !is(finding, "no-load")));
}

/** `solution` is absent for an end that did not go to the solver. */
export function detailVerdict(end: PreparedEnd, solution: EndSolution | undefined): Verdict {
  const { measured, load } = end.facts;
  if (!end.included) return FILTERED_OUT;
  const served = solution ? solution.system !== undefined || hasError(solution.findings) : isServed(end.request);
  if (!served) return unserved(measured);
  if (load || hasError(end.loadFindings)) return judged([...knownFindings(end), ...designFindings(end, solution)]);
  return { status: "skipped", findings: [...end.loadFindings, ...measured.findings] };
}
