import { type Finding, hasError } from "../../calc/finding.ts";
import type { Calculation } from "../../calc/sheet.ts";
import type { Cage } from "../cage/cage.ts";
import { type Part, placePart } from "../cage/part.ts";
import type { Frame } from "../frame.ts";
import type { Failure } from "./choose-units.ts";

/** All that a remedy depends on. It is plain data, which can pass to a worker. */
export interface RemedyRequest extends Failure {
  /** The utilisation of the worst check of a force. */
  readonly overload: number;
  /** One of its faults says what would mend it. */
  readonly namesRemedy: boolean;
}

/** Sorts like beams together, since they share most of the search. */
export function byBeam({ joint: a }: RemedyRequest, { joint: b }: RemedyRequest): number {
  const [first, second] = [a.ends[0]!.beam.section, b.ends[0]!.beam.section];
  return first.webWidth - second.webWidth || first.height - second.height;
}

/** What the solver makes of one end of a joint. Equal joints get the same objects. */
export interface EndSolution {
  /** Absent where no system serves such an end. */
  readonly system?: string;
  readonly unit?: string;
  readonly calculations: readonly Calculation[];
  /** The end fails if one is an error. */
  readonly findings: readonly Finding[];
  /** Of a failed end whose remedy is deferred. To `find` it solves other joints. */
  readonly remedy?: { readonly request: RemedyRequest; readonly find: () => Finding | undefined };
  readonly beamCage?: Cage;
  /** The ends of a joint that pass share one. A failed end has an attempt of its own. */
  readonly hostCage?: Cage;
  readonly hostPartIds: readonly string[];
}

/** The beam's cage of an end that passes, as the other end of a short beam sees it. `frame` is that of the first in the other's. */
export function partsToAvoid(solution: EndSolution | undefined, frame: Frame): Part[] {
  if (!solution?.beamCage || hasError(solution.findings)) return [];
  return solution.beamCage.parts.map((part) => placePart(part, frame));
}
