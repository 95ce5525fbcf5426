import { type Finding, hasError } from "../../calc/finding.ts";
import type { Calculation } from "../../calc/sheet.ts";
import type { Cage } from "../cage/cage.ts";
import { type Bounds, enclose } from "../clash/bounds.ts";
import { steelOf } from "../clash/steel.ts";
import type { Frame } from "../frame.ts";
import type { Duty, Joint } from "../layout/request.ts";
import type { Store } from "../store.ts";
import { SHORTFALL } from "../tolerances.ts";
import type { LoadedEnd } from "./loaded-end.ts";

/** What the solver makes of one end of a joint. Equal joints get the same objects. */
export interface EndSolution {
  /** Absent where no system serves such an end. */
  readonly system?: string;
  readonly unit?: string;
  readonly calculations: readonly Calculation[];
  /** The end fails if one is an error. */
  readonly findings: readonly Finding[];
  readonly duties: readonly Duty[];
  readonly beamCage?: Cage;
  /** The ends of a joint that pass share one. A failed end has an attempt of its own. */
  readonly hostCage?: Cage;
  readonly hostPartIds: readonly string[];
}

export const NO_UNIT: EndSolution = { calculations: [], findings: [], duties: [], hostPartIds: [] };

/** An end in its building, with its latest solution. */
export interface Outcome {
  readonly end: LoadedEnd;
  readonly solution: EndSolution;
  /** Of its host's cage, in the world. The ends that were solved together have the same object. */
  readonly hostFrame: Frame;
  /** It stays the same when loads change. */
  readonly jointName: string;
  /** What the solver was asked, and the end's place among the joint's. Absent if the solver crashed. */
  readonly asked?: { readonly joint: Joint; readonly index: number };
  /** Set where its cage passes, but leaves its beam or meets the cages of the ends named. */
  readonly ousted?: { readonly findings: readonly Finding[]; readonly by: readonly string[] };
}

export function hasPassed(outcome: Outcome | undefined): boolean {
  return outcome?.solution.system !== undefined && !hasError(outcome.solution.findings);
}

/** In the cage's own frame. */
export function boundsOfCage(store: Store, cage: Cage): { readonly whole: Bounds; readonly parts: readonly Bounds[] } {
  return store.once(`bounds ${store.idOf(cage)}`, () => {
    const parts = cage.parts.map((part, order) => steelOf(part, order).bounds);
    return { whole: enclose(parts), parts };
  });
}

/** How far into the span the cage of an end goes.  */
export function cageReach(store: Store, outcome: Outcome | undefined): number {
  const cage = outcome?.solution.beamCage;
  return cage ? Math.max(0, boundsOfCage(store, cage).whole.maxX) : 0;
}

/** How far it may go before it lacks cover to the far end. */
export function roomFor({ end }: Outcome): number {
  return end.measured.length - end.rules.cover + SHORTFALL;
}
