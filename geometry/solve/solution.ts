import { guarded, hasError } from "../../calc/finding.ts";
import { hostOf, type LoadedEnd } from "../pieces/loaded-end.ts";
import { hasPassed, type Outcome } from "../pieces/outcome.ts";
import type { PieceDesign, PieceJoints, PieceKind, PieceRequest, Plan } from "../pieces/piece.ts";
import { kindOf } from "../pieces/registry.ts";
import type { Building, BuildingRequest } from "./building.ts";
import { Joints } from "./joints.ts";
import { Overlay } from "./overlay.ts";

interface PieceState {
  /** Absent once the piece has failed and has taken its bars out again. */
  readonly plan?: Plan;
  readonly design?: PieceDesign;
}

/** A building, solved in four steps. A change, or a failure, sends only that piece and its neighbours round again. */
export class Solution {
  readonly building: Building;
  readonly joints: Joints;
  readonly pieces: Overlay<PieceRequest>;
  readonly #states: Overlay<PieceState>;

  /** With `from`, it begins as a copy of that, and leaves that as it is. */
  constructor(building: Building, from?: Solution) {
    this.building = building;
    this.pieces = new Overlay(from?.pieces);
    this.#states = new Overlay(from ? from.#states : undefined);
    this.joints = new Joints(building, this.pieces, from?.joints);
  }

  designOf(pieceId: string): PieceDesign | undefined {
    return this.#states.get(pieceId)?.design;
  }

  /** Whether the piece has a cage of its own that passes, between ends that do. */
  isFilled(pieceId: string): boolean {
    const design = this.designOf(pieceId);
    if (!design?.cage || hasError(design.findings)) return false;
    return this.joints.of(this.pieces.get(pieceId)!).own.every(hasPassed);
  }

  /** With all that the user is shown of it. The duties that its piece does not meet are left to the user. */
  shownEnd(id: string): Outcome | undefined {
    const outcome = this.joints.inFull(id);
    if (!outcome?.solution.duties.length || this.isFilled(outcome.end.measured.beamId)) return outcome;
    const { findings, duties } = outcome.solution;
    const left = duties.map(({ otherwise }) => otherwise);
    return { ...outcome, solution: { ...outcome.solution, findings: [...findings, ...left] } };
  }

  /** The pieces that it has solved, without those that it only took over. */
  get solvedPieces(): string[] {
    return [...this.#states.own.keys()];
  }

  solve({ ends, pieces }: BuildingRequest, onEnds?: (done: number) => void): this {
    const hasBars = (id: string): boolean => this.#states.get(id)?.plan?.longBars !== undefined;
    const hadBars = pieces.map(({ id }) => id).filter(hasBars);
    for (const piece of pieces) {
      this.pieces.set(piece.id, piece);
      this.#states.set(piece.id, undefined);
    }
    this.joints.unconfine(ends.keys());
    // Step 1: each end chooses its unit.
    let touched = this.#layJoints(hadBars, ends, onEnds);
    let failed: string[] = [];
    do {
      // Step 2: each piece that can chooses its long bars.
      const planned = [...touched].filter((id) => this.#chooseBars(id));
      // Step 3. No joint may rest on bars that are not written, so those of a piece that has failed go out again.
      touched = this.#layJoints([...planned.filter(hasBars), ...failed]);
      // Step 4: each piece is filled, and reviewed whole.
      failed = [...new Set([...planned, ...touched])].filter((id) => !this.#fill(id));
    } while (touched.size + failed.length > 0);
    return this;
  }

  /** Lays the joints of these pieces round the bars that they now have. It returns the pieces that this touches. */
  #layJoints(
    pieceIds: readonly string[],
    given?: BuildingRequest["ends"],
    onEnds?: (done: number) => void,
  ): Set<string> {
    const ends = new Map(given);
    for (const id of pieceIds) {
      const { own, carried } = this.joints.of(this.pieces.get(id)!);
      for (const outcome of own)
        if (outcome && !given?.has(outcome.end.id))
          ends.set(outcome.end.id, { ...outcome.end, confinement: undefined });
      for (const { end } of carried) if (!ends.has(end.id)) ends.set(end.id, end);
    }
    for (const [id, end] of ends) ends.set(id, end && this.#withBars(end));
    const touched = new Set<string>();
    for (const id of this.joints.update(ends, onEnds)) {
      const { measured } = this.joints.outcomes.get(id)!.end;
      for (const member of [measured.beamId, hostOf(measured)?.id ?? ""])
        if (this.pieces.get(member)) touched.add(member);
    }
    return touched;
  }

  #withBars(end: LoadedEnd): LoadedEnd {
    const { measured } = end;
    const barsOf = (id = "") => this.#states.get(id)?.plan?.longBars;
    const side = this.pieces.get(measured.beamId)!.ends.findIndex((each) => each.end === measured.end);
    const own = barsOf(measured.beamId);
    return {
      ...end,
      longBars: own?.atEnds[side],
      outerLegSteel: own?.outerLegSteel?.[side],
      hostBars: barsOf(hostOf(measured)?.id)?.inWorld,
    };
  }

  /** Whether the piece has got a plan that it did not have. */
  #chooseBars(id: string): boolean {
    if (this.#states.get(id)) return false;
    const state = this.#guarded(id, (kind, piece, joints) => ({ plan: kind.chooseBars(piece, joints, this.building) }));
    if (state.plan || state.design) this.#states.set(id, state);
    return state.plan !== undefined;
  }

  /** Whether the piece keeps its bars. */
  #fill(id: string): boolean {
    const plan = this.#states.get(id)?.plan;
    if (!plan) return true;
    const { design } = this.#guarded(id, (kind, piece, joints) => ({
      design: kind.fill(piece, plan, joints, this.building),
    }));
    const keepsBars = !plan.longBars || (design !== undefined && !hasError(design.findings));
    this.#states.set(id, { plan: keepsBars ? plan : undefined, design });
    return keepsBars;
  }

  /** One piece must not cost the user the rest of the building. */
  #guarded(id: string, work: (kind: PieceKind, piece: PieceRequest, joints: PieceJoints) => PieceState): PieceState {
    const piece = this.pieces.get(id)!;
    const run = (): PieceState => work(kindOf(piece), piece, this.joints.of(piece));
    return guarded(`this ${piece.kind}`, run, (fault) => ({ design: { findings: [fault] } }));
  }
}
