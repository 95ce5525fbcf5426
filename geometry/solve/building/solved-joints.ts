import { error, type Finding, hasError } from "../../../calc/finding.ts";
import type { Frame } from "../../frame.ts";
import type { BeamRequest, EndRequest, Host, Joint, Leader } from "../../layout/request.ts";
import type { BeamEnd } from "../../survey/beam-end.ts";
import type { EndSolution } from "../solution.ts";
import type { Solver } from "../solver.ts";
import { jointOf } from "./group-ends.ts";
import type { LoadedEnd } from "./loaded-end.ts";
import type { NearbyBars } from "./nearby-bars.ts";

export interface Outcome {
  readonly end: LoadedEnd;
  readonly solution: EndSolution;
  /** Of its host's cage, in the world. The ends that were solved together have the same object. */
  readonly hostFrame: Frame;
  /** What the solver was asked. Absent if it crashed. */
  readonly asked?: { readonly end: EndRequest; readonly host?: Host };
}

/** What an end's request gains where its beam is short. */
export interface Confinement extends Required<Pick<BeamRequest, "short" | "voids">> {
  readonly leader?: Leader;
}

export function hasPassed({ solution }: Outcome): boolean {
  return solution.system !== undefined && !hasError(solution.findings);
}

function crashed(cause: unknown): EndSolution {
  const reason = cause instanceof Error ? cause.message : String(cause);
  const message = `Saddlebar failed on this joint: ${reason}. This is a fault in the program, not in the design. Please report it.`;
  return { calculations: [], findings: [error("internal-error", message)], hostPartIds: [] };
}

/** What would mend a failed end. It is sought only for a final solution, since a joint may be solved many times. */
export function remedyOf({ remedy }: EndSolution): Finding | undefined {
  try {
    return remedy?.find();
  } catch (cause) {
    return crashed(cause).findings[0];
  }
}

/** The joints of a building, each with its latest solution. */
export class SolvedJoints {
  readonly outcomes = new Map<BeamEnd, Outcome>();
  readonly #solver: Pick<Solver, "solve">;
  readonly #bars: NearbyBars;
  /** The ends that are still solved together with each end. */
  readonly #groups = new Map<BeamEnd, Set<LoadedEnd>>();
  readonly #confinements = new Map<BeamEnd, Confinement>();
  readonly #stale = new Set<Set<LoadedEnd>>();

  constructor(solver: Pick<Solver, "solve">, bars: NearbyBars) {
    this.#solver = solver;
    this.#bars = bars;
  }

  add(ends: readonly LoadedEnd[]): void {
    const group = new Set(ends);
    for (const end of ends) this.#groups.set(end.measured, group);
    this.#solve(ends);
  }

  confine(end: BeamEnd, confinement: Confinement): void {
    this.#confinements.set(end, confinement);
    this.#stale.add(this.#groups.get(end)!);
  }

  /** The end keeps `attempt` to show, and its host will be solved without it. */
  fail(end: BeamEnd, finding: Finding, attempt: Partial<EndSolution> = {}): void {
    const outcome = this.outcomes.get(end)!;
    const solution = { ...outcome.solution, ...attempt, findings: [...outcome.solution.findings, finding] };
    this.outcomes.set(end, { ...outcome, solution });
    const group = this.#groups.get(end)!;
    group.delete(outcome.end);
    this.#stale.add(group);
  }

  /** Solves the joints that have changed, and says whether there was one. */
  refresh(): boolean {
    const stale = [...this.#stale];
    this.#stale.clear();
    for (const group of stale) if (group.size > 0) this.#solve([...group]);
    return stale.length > 0;
  }

  #solve(group: readonly LoadedEnd[]): void {
    try {
      const { frame, joint, ends } = jointOf(group, this.#bars);
      const confined = this.#confined(joint, ends);
      const solutions = this.#solver.solve(confined, { deferRemedies: true });
      ends.forEach((end, i) => {
        const asked = { end: confined.ends[i]!, host: joint.host };
        this.outcomes.set(end.measured, { end, solution: solutions[i]!, hostFrame: frame, asked });
      });
    } catch (cause) {
      // One joint must not cost the user the rest of the building.
      const solution = crashed(cause);
      for (const end of group) this.outcomes.set(end.measured, { end, solution, hostFrame: end.measured.frame });
    }
  }

  #confined(joint: Joint, ends: readonly LoadedEnd[]): Joint {
    const requests = joint.ends.map((request, i) => {
      const confinement = this.#confinements.get(ends[i]!.measured);
      if (!confinement) return request;
      const { short, voids, leader } = confinement;
      return { ...request, leader, beam: { ...request.beam, short, voids } };
    });
    return { ...joint, ends: requests };
  }
}
