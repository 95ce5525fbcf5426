import { type Finding, guarded, hasError } from "../../calc/finding.ts";
import { endId } from "../pieces/loaded-end.ts";
import { hasPassed, type Outcome } from "../pieces/outcome.ts";
import type { SolvedModel } from "./change.ts";
import { endRemedy } from "./end-remedy.ts";
import { spanRemedy } from "./span-remedy.ts";
import type { Failure } from "./ways.ts";

/** What would mend the end or the piece with this id. Nothing where it passes, or its findings say all that is known. */
export function remedyFor(solved: SolvedModel, id: string): Finding | undefined {
  const { joints, pieces } = solved.solution;
  function failureAt({ end }: Outcome, isSpan: boolean): Failure {
    return { solved, end, isSpan, endIds: pieces.get(end.measured.beamId)!.ends.map(endId) };
  }
  function seek(): Finding | undefined {
    const outcome = joints.outcomes.get(id);
    if (outcome) {
      const isFailed = outcome.solution.system && !outcome.ousted && !hasPassed(outcome);
      return isFailed ? endRemedy(failureAt(outcome, false), joints.inFull(id)!) : undefined;
    }
    const design = solved.solution.designOf(id);
    if (!design?.calculation || !hasError(design.findings)) return undefined;
    const { own } = joints.of(pieces.get(id)!);
    return own.every(hasPassed) ? spanRemedy(failureAt(own[0]!, true), design) : undefined;
  }
  return guarded("the search for a remedy", seek, (fault) => fault);
}
