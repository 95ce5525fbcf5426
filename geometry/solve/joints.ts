import { type Finding, guarded } from "../../calc/finding.ts";
import { buildTree, search, type Tree } from "../clash/bounds.ts";
import { endId, type LoadedEnd } from "../pieces/loaded-end.ts";
import { hasPassed, NO_UNIT, type Outcome } from "../pieces/outcome.ts";
import type { PieceJoints, PieceRequest } from "../pieces/piece.ts";
import { kindOf } from "../pieces/registry.ts";
import { OVERLAP } from "../tolerances.ts";
import type { Building, BuildingRequest } from "./building.ts";
import { type Ousting, ousted, overlapsAmong, overrunOf, type PassingCage, passingCages } from "./fail-overlaps.ts";
import { groupEnds, jointOf } from "./group-ends.ts";
import { Overlay } from "./overlay.ts";

/** Confining one end may move another end of its joint. What is left after this many rounds is checked anyway. */
const MOST_ROUNDS = 8;

function smallest(ids: readonly string[]): string {
  return ids.toSorted()[0]!;
}

/** Steps 1 and 3: the joints of a building, each with its latest solution. Only those that change are solved again. */
export class Joints {
  readonly outcomes: Overlay<Outcome>;
  readonly #building: Building;
  readonly #pieces: Overlay<PieceRequest>;
  readonly #stale = new Set<readonly string[]>();
  /** The cages that have passed, in the batches in which they came. */
  readonly #cages: Tree<PassingCage>[];

  /** With `from`, it begins as a copy of that. */
  constructor(building: Building, pieces: Overlay<PieceRequest>, from?: Joints) {
    this.#building = building;
    this.#pieces = pieces;
    this.outcomes = new Overlay(from?.outcomes);
    this.#cages = from ? [...from.#cages] : [];
  }

  of({ id, ends }: PieceRequest): PieceJoints {
    return {
      own: ends.map((end) => this.outcomes.get(endId(end))),
      carried: this.#building.hostedBy(id).flatMap((each) => this.outcomes.get(each) ?? []),
    };
  }

  /** Which end of a short beam leads depends on both its joints. So those that meet these ends begin afresh. */
  unconfine(endIds: Iterable<string>): void {
    const reached = new Set(endIds);
    for (const id of reached) {
      const met = this.#building.jointAt(id).flatMap((other) => this.outcomes.get(other)?.end.measured.beamId ?? []);
      for (const outcome of met.flatMap((pieceId) => this.of(this.#pieces.get(pieceId)!).own)) {
        if (!outcome?.end.confinement) continue;
        this.#ask(outcome.end.id, { ...outcome.end, confinement: undefined });
        reached.add(outcome.end.id);
      }
    }
  }

  /** Solves these ends and all that they affect. It returns the ids of the ends that it has solved. */
  update(ends: BuildingRequest["ends"], onEnds?: (done: number) => void): Set<string> {
    for (const [id, end] of ends) this.#ask(id, end);
    for (const id of ends.keys()) for (const other of this.#building.jointAt(id)) this.#readmit(other);
    const solved = new Set<string>();
    let fresh = this.#refresh(onEnds);
    for (let round = 0; fresh.length > 0; round++) {
      for (const id of fresh) solved.add(id);
      if (round < MOST_ROUNDS) this.#confine(fresh);
      fresh = this.#refresh();
    }
    // No passing cage may overlap another or leave its beam. Those that do fail, and their hosts go on without them.
    for (fresh = [...solved]; fresh.length > 0; fresh = this.#refresh()) {
      for (const id of fresh) solved.add(id);
      for (const id of this.#oustOverlaps(fresh)) solved.add(id);
    }
    return solved;
  }

  /** With all that the user is shown of it. */
  inFull(id: string): Outcome | undefined {
    const outcome = this.outcomes.get(id);
    if (!outcome?.asked) return outcome;
    const { asked, ousted, solution } = outcome;
    const full = guarded(
      "this joint",
      () => this.#building.solver.solve(asked.joint, "full")[asked.index]!,
      (fault) => ({ ...solution, findings: [...solution.findings, fault] }),
    );
    return { ...outcome, solution: ousted ? { ...solution, findings: [...full.findings, ...ousted.findings] } : full };
  }

  /** The end starts afresh, and so do those that were ousted by it. */
  #ask(id: string, end: LoadedEnd | undefined): void {
    const before = this.outcomes.get(id);
    this.outcomes.set(id, end && { end, solution: NO_UNIT, hostFrame: end.measured.frame, jointName: id });
    this.#stale.add(this.#building.jointAt(id));
    for (const other of before?.ousted?.by ?? []) this.#readmit(other);
  }

  #readmit(id: string): void {
    const outcome = this.outcomes.get(id);
    if (outcome?.ousted) this.#ask(id, outcome.end);
  }

  /** Solves the joints that have changed, and returns their ends. */
  #refresh(onEnds?: (done: number) => void): string[] {
    const solved: string[] = [];
    for (const joint of this.#stale) {
      const present = joint.flatMap((id) => this.outcomes.get(id)?.end.measured ?? []);
      // Without its unloaded ends a joint may fall apart. The part with the smallest id keeps the joint's name.
      for (const group of present.length === joint.length ? [present] : groupEnds(present)) {
        const ids = group.map(endId);
        const name = smallest(smallest(ids) === smallest(present.map(endId)) ? joint : ids);
        const staying = ids.map((id) => this.outcomes.get(id)!).filter(({ ousted }) => !ousted);
        const ends = staying.map(({ end }) => end);
        if (ends.length > 0) this.#solve(ends, name);
        solved.push(...ends.map(({ id }) => id));
      }
      onEnds?.(solved.length);
    }
    this.#stale.clear();
    return solved;
  }

  #solve(group: readonly LoadedEnd[], jointName: string): void {
    const solve = (): void => {
      const { frame: hostFrame, joint, ends } = jointOf(group, this.#building.modelBars);
      const solutions = this.#building.solver.solve(joint, "verdict");
      for (const [index, end] of ends.entries())
        this.outcomes.set(end.id, { end, solution: solutions[index]!, hostFrame, jointName, asked: { joint, index } });
    };
    guarded("this joint", solve, (fault) => this.#fail(group, fault));
  }

  #fail(ends: readonly LoadedEnd[], fault: Finding): void {
    const solution = { ...NO_UNIT, findings: [fault] };
    for (const end of ends)
      this.outcomes.set(end.id, { end, solution, hostFrame: end.measured.frame, jointName: end.id });
  }

  #confine(fresh: readonly string[]): void {
    for (const pieceId of new Set(fresh.map((id) => this.outcomes.get(id)!.end.measured.beamId))) {
      const piece = this.#pieces.get(pieceId)!;
      const joints = this.of(piece);
      const confine = (): void => {
        for (const [i, confinement] of kindOf(piece).confine(piece, joints, this.#building).entries()) {
          const end = joints.own[i]?.end;
          if (end && end.confinement !== confinement) this.#ask(end.id, { ...end, confinement });
        }
      };
      const oustAll = (finding: Finding): void => {
        for (const outcome of joints.own)
          if (outcome && hasPassed(outcome))
            this.#oust({ id: outcome.end.id, finding, by: [], inHost: false, overlaps: [] });
      };
      guarded(`this ${piece.kind}`, confine, oustAll);
    }
  }

  /** Returns the ends that it has failed. */
  #oustOverlaps(fresh: readonly string[]): string[] {
    const outcomes = fresh.map((id) => this.outcomes.get(id)!).filter(hasPassed);
    const overruns = outcomes.flatMap((outcome) => overrunOf(outcome, this.#building.store) ?? []);
    for (const fault of overruns) this.#oust(fault);
    const isCurrent = (outcome: Outcome): boolean => this.outcomes.get(outcome.end.id) === outcome;
    const cages = passingCages(outcomes.filter(isCurrent), this.#building.store);
    if (cages.length > 0) this.#cages.push(buildTree(cages));
    const near = ({ bounds }: PassingCage): PassingCage[] =>
      this.#cages.flatMap((tree) => search(tree, bounds, -OVERLAP)).filter((cage) => cage.outcomes.every(isCurrent));
    const overlaps = overlapsAmong(cages, near, this.#building);
    for (const fault of overlaps) this.#oust(fault);
    return [...overruns, ...overlaps].map(({ id }) => id);
  }

  #oust(fault: Ousting): void {
    this.outcomes.set(fault.id, ousted(this.outcomes.get(fault.id)!, fault));
    this.#stale.add(this.#building.jointAt(fault.id));
  }
}
