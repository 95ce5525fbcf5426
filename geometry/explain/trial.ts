import { type Finding, hasError, traitsOf } from "../../calc/finding.ts";
import type { MainBars, Rules } from "../cage/rules.ts";
import type { Joint } from "../layout/request.ts";
import type { LoadedEnd } from "../pieces/loaded-end.ts";
import { endId } from "../pieces/loaded-end.ts";
import { hasPassed } from "../pieces/outcome.ts";
import type { PieceDesign } from "../pieces/piece.ts";
import { kindOf } from "../pieces/registry.ts";
import { faultsAlone, firstThatServes, intoHost, optionsFor, type UnitChoice } from "../solve/choose-units.ts";
import type { Designs, EndWithUnit } from "../solve/designs.ts";
import { jointOf } from "../solve/group-ends.ts";
import { Solution } from "../solve/solution.ts";
import type { ConnectionSystem } from "../systems/system.ts";
import type { RequestChange } from "./change.ts";
import { keepsSupports } from "./surroundings.ts";
import type { Failure } from "./ways.ts";

function passes(design: PieceDesign | undefined): boolean {
  return design !== undefined && !hasError(design.findings);
}

/** What the solver makes of a change. */
export interface Trial {
  /** Why it is no remedy: `the start of beam B12 would fail`. */
  readonly fault?: string;
  /** It mends an end of a whole beam, whose span can now be designed, and fails. */
  readonly failsSpan?: boolean;
}

/** The proof of a remedy: the solver gets the changed request, the failure then passes, and nothing else has failed. */
export function trialOf({ solved, end, isSpan }: Failure, change: RequestChange): Trial {
  if (!Object.entries(change.members ?? {}).every(([id, each]) => keepsSupports(solved, id, each)))
    return { fault: "the beam would meet another member, or a ledge" };
  const before = solved.solution;
  const { nameOf } = before.building;
  const after = new Solution(before.building, before).solve(solved.requestFor(change));
  const { outcomes } = after.joints;
  const design = after.designOf(end.measured.beamId);
  if (isSpan ? !passes(design) : !hasPassed(outcomes.get(end.id))) {
    const isShort = outcomes.get(end.id)?.end.confinement;
    return {
      fault: isShort
        ? "the beam would still be too short for the cages of its ends"
        : "it would still fail beside its neighbours",
    };
  }
  const [harmedEnd] =
    [...outcomes.own].find(([id, now]) => !hasPassed(now) && hasPassed(before.joints.outcomes.get(id))) ?? [];
  if (harmedEnd) return { fault: `${nameOf(harmedEnd)} would fail` };
  const harmedPiece = after.solvedPieces.find((id) => !passes(after.designOf(id)) && passes(before.designOf(id)));
  if (harmedPiece)
    return { fault: `the span at ${nameOf(endId(before.pieces.get(harmedPiece)!.ends[0]!))} would fail` };
  return { failsSpan: design !== undefined && !passes(design) };
}

// A cage that fails costs ten times one that passes, and the solver tries every unit. So a change is first put to the
// quick questions below. They only choose what is proved, and may say no in vain.

/** Each system's units in turn, as far as the first whose faults no larger unit would mend. */
function likelyUnit(
  designs: Designs,
  { host, ends: [end] }: Joint,
  faultsOf: (choice: EndWithUnit) => readonly Finding[],
): UnitChoice | undefined {
  const givenUp = new Set<ConnectionSystem>();
  return firstThatServes(end!, optionsFor(end!, host), (option) => {
    if (givenUp.has(option.system) || designs.isRuledOut(end!.beam, option)) return false;
    const faults = faultsOf({ end: end!, option });
    if (faults.length > 0 && !faults.some((fault) => traitsOf(fault).mendedBy === "unit")) givenUp.add(option.system);
    return faults.length === 0;
  });
}

/** By closed formulas alone, which cost next to nothing. The joint has one end. */
export function isRuledOut(designs: Designs, { host, ends: [end] }: Joint): boolean {
  return optionsFor(end!, host).every((option) => designs.isRuledOut(end!.beam, option));
}

export function likelyInBeam(designs: Designs, joint: Joint): UnitChoice | undefined {
  return likelyUnit(designs, joint, ({ end, option }) => designs.beamFaults(end.beam, option, 0));
}

/** The failed end with the change, alone in its host or with the ends beside it that pass. */
export function changedJoint({ solved, end }: Failure, change: RequestChange, withNeighbours = false): Joint {
  const { building, joints } = solved.solution;
  const isPresent = (id: string): boolean => id === end.id || hasPassed(joints.outcomes.get(id));
  const ids = withNeighbours ? building.jointAt(end.id).filter(isPresent) : [end.id];
  const loaded = solved.endsWith(
    change,
    ids.map((id) => joints.outcomes.get(id)!.end.measured.beamId),
  );
  return jointOf(
    ids.map((id) => loaded.get(id)!),
    building.modelBars,
  ).joint;
}

/** A girder is taken to run on this far each way. */
const LIKE_GIRDER = 1800;

/** Without its span, openings, bars and far end. Most of the failed ends of a model are then one of a few joints. */
export function likeOthers({ host, ends: [end] }: Joint): Joint {
  const beam = { ...end!.beam, span: undefined, voids: [], existing: [] };
  const isAtSide = host?.kind === "beam" && Math.abs(end!.frame.x[1]) > 0.5;
  const like = isAtSide ? { ...host, from: -LIKE_GIRDER, to: LIKE_GIRDER, voids: [], existing: [] } : host;
  return { host: like, ends: [{ ...end!, beam }] };
}

export function jointMayPass(designs: Designs, { host, ends }: Joint): boolean {
  const choices: UnitChoice[] = [];
  for (const end of ends) {
    const choice = likelyUnit(designs, { host, ends: [end] }, (each) => faultsAlone(host, each, designs));
    if (!choice) return false;
    choices.push(choice);
  }
  return ends.length === 1 || !intoHost(host, choices, designs).some(({ failsInHost }) => failsInHost);
}

export function withoutMainBars<End extends { readonly rules: Rules }>(end: End): End {
  return { ...end, rules: { ...end.rules, mainBars: undefined } };
}

/** The long bars with which the changed piece passes by closed formulas. */
export function* likelyBars(
  { solved, end }: Failure,
  change: RequestChange,
  amend = (each: LoadedEnd) => each,
): Generator<MainBars> {
  const { pieces } = solved.requestFor(change);
  const loaded = solved.endsWith(change, [end.measured.beamId]);
  const piece = [...pieces, solved.solution.pieces.get(end.measured.beamId)!].find(
    ({ id }) => id === end.measured.beamId,
  )!;
  const { own, carried } = solved.solution.joints.of(piece);
  const changed = own.map((outcome) => ({ ...outcome!, end: amend(loaded.get(outcome!.end.id)!) }));
  yield* kindOf(piece).likelyBars(piece, { own: changed, carried }, solved.solution.building);
}
