import type { Cage } from "../../cage/cage.ts";
import { relativeTo } from "../../frame.ts";
import { groupBy } from "../../group-by.ts";
import { snap } from "../../solid/outline.ts";
import { boundsOf } from "../../solid/polygon.ts";
import { box, type Prism } from "../../solid/solid.ts";
import type { BeamEnd } from "../../survey/beam-end.ts";
import { SHORTFALL } from "../../tolerances.ts";
import { partsToAvoid } from "../solution.ts";
import type { CageChecker } from "./cage-overlaps.ts";
import { hostOf } from "./loaded-end.ts";
import { snapFrame } from "./snap.ts";
import { type Confinement, hasPassed, type Outcome, type SolvedJoints } from "./solved-joints.ts";

/** Solving one end again may move another end of its joint. What is left after this many rounds is checked anyway. */
const MOST_ROUNDS = 4;

/** Two cages that are laid out apart leave the concrete this much room. */
const BETWEEN_CAGES = 40;

/** The two ends of a beam. A joint that is designed alone has only one. */
export type Span = readonly [BeamEnd, BeamEnd?];

export function spansOf(ends: readonly BeamEnd[]): Span[] {
  return [...groupBy(ends, (end) => end.beamId).values()].map(([start, end]) => [start!, end]);
}

/** How far into the span an end's cage goes. */
export function reachOf(outcome: Outcome | undefined, checker: CageChecker): number {
  const cage = outcome?.solution.beamCage;
  return cage ? Math.max(0, checker.boundsOf(cage).maxX) : 0;
}

/** How far it may go before it lacks cover to the far end. */
export function roomFor({ end }: Outcome): number {
  return end.measured.length - end.rules.cover + SHORTFALL;
}

function farNotch({ section, length }: BeamEnd, far: BeamEnd | undefined): Prism[] {
  if (!far?.nib) return [];
  const { min, max } = boundsOf(section.outline);
  const end = snap(length);
  return [box([end - far.nib.length, min[0], min[1]], [end, max[0], -far.nib.height])];
}

/** `first` is the outcome of the far end, if that goes first. */
function confinement(joints: SolvedJoints, [end, far]: Span, first?: Outcome): Confinement {
  const frame = far && snapFrame(relativeTo(end.frame, far.frame));
  const opposite = frame ? partsToAvoid(first?.solution, frame) : [];
  const shared = far !== undefined && joints.outcomes.has(far) && hostOf(far) !== undefined;
  return {
    short: { length: snap(end.length), opposite, shared },
    voids: [...end.voids, ...farNotch(end, far)],
    leader: frame && first?.asked && { ...first.asked, frame },
  };
}

function isCrowded([start, end]: Span, joints: SolvedJoints, checker: CageChecker): boolean {
  const [first, second] = [joints.outcomes.get(start), end && joints.outcomes.get(end)];
  const overruns = (outcome: Outcome | undefined, far: BeamEnd | undefined): boolean =>
    outcome !== undefined && reachOf(outcome, checker) > roomFor(outcome) - (far?.nib?.length ?? 0);
  const together = reachOf(first, checker) + reachOf(second, checker);
  return together + BETWEEN_CAGES > start.length || overruns(first, end) || overruns(second, start);
}

/** The more loaded end has first choice. Of two equal ones it is that with the longer cage, and else the start. */
function inTurn(span: Span, joints: SolvedJoints, checker: CageChecker): Span {
  const [start, end] = span;
  if (!end) return span;
  const [first, second] = [joints.outcomes.get(start), joints.outcomes.get(end)];
  const lead = (first?.end.load ?? 0) - (second?.end.load ?? 0) || reachOf(first, checker) - reachOf(second, checker);
  return lead >= 0 ? span : [end, start];
}

/** Solves again the ends of each beam whose cages meet, or pass its far end, so that each knows of the other. */
export function fitShortBeams(spans: readonly Span[], joints: SolvedJoints, checker: CageChecker): void {
  const short = new Map<Span, Span>();
  /** For each end that goes second, the cage that it was laid round. */
  const avoided = new Map<BeamEnd, Cage | undefined>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const span of spans) {
      if (short.has(span) || !isCrowded(span, joints, checker)) continue;
      const [first, second] = inTurn(span, joints, checker);
      short.set(span, [first, second]);
      joints.confine(first, confinement(joints, [first, second]));
    }
    joints.refresh();
    for (const [first, second] of short.values()) {
      if (!second || !joints.outcomes.has(second)) continue;
      const outcome = joints.outcomes.get(first)!;
      const cage = hasPassed(outcome) ? outcome.solution.beamCage : undefined;
      if (avoided.has(second) && avoided.get(second) === cage) continue;
      avoided.set(second, cage);
      joints.confine(second, confinement(joints, [second, first], outcome));
    }
    if (!joints.refresh()) return;
  }
}
