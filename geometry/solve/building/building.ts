import type { Finding } from "../../../calc/finding.ts";
import type { ExistingBar } from "../../cage/part.ts";
import type { BeamEnd } from "../../survey/beam-end.ts";
import { SYSTEMS } from "../../systems/registry.ts";
import { Solver } from "../solver.ts";
import { CageChecker } from "./cage-overlaps.ts";
import { failCagesThatMeet, type NameOfEnd } from "./fail-overlaps.ts";
import { groupEnds, jointOf } from "./group-ends.ts";
import { endId, type LoadedEnd } from "./loaded-end.ts";
import { NearbyBars } from "./nearby-bars.ts";
import { fitShortBeams, type Span, spansOf } from "./short-beams.ts";
import { provedInBeam } from "./short-remedies.ts";
import { type Outcome, SolvedJoints } from "./solved-joints.ts";

export interface BuildingSolution {
  readonly outcomes: ReadonlyMap<BeamEnd, Outcome>;
  /** For each end, a name of its joint that stays when loads change. */
  readonly jointNames: ReadonlyMap<BeamEnd, string>;
  /** Holds the remedies of an end's joint to its own beam, which may be too short for them. */
  readonly proveRemedy: (failed: BeamEnd, remedy: Finding) => Finding;
}

export interface SolveOptions {
  readonly nameOf: NameOfEnd;
  /** Called after each joint. */
  readonly onEnds?: (done: number) => void;
}

function smallestId(ends: readonly BeamEnd[]): string {
  return ends.map(endId).sort()[0]!;
}

/** The ends of one model. It can be solved again with other loads, and then works out only what has changed. */
export class Building {
  readonly #solver: Pick<Solver, "solve">;
  readonly #checker = new CageChecker();
  readonly #bars: NearbyBars;
  /** The ends that meet, loaded or not. */
  readonly #joints: readonly (readonly BeamEnd[])[];
  /** By the id of the beam. */
  readonly #spans: ReadonlyMap<string, Span>;

  constructor(ends: readonly BeamEnd[], bars: readonly ExistingBar[], solver: Pick<Solver, "solve"> = new Solver()) {
    this.#solver = solver;
    this.#bars = new NearbyBars(bars);
    this.#joints = groupEnds(ends);
    this.#spans = new Map(spansOf(ends).map((span) => [span[0].beamId, span]));
  }

  solve(loaded: ReadonlyMap<BeamEnd, LoadedEnd>, { nameOf, onEnds }: SolveOptions): BuildingSolution {
    const joints = new SolvedJoints(this.#solver, this.#bars);
    const jointNames = new Map<BeamEnd, string>();
    for (const joint of this.#joints) {
      // Without its unloaded ends a chain may fall apart. The piece with the smallest id keeps the chain's name.
      const present = joint.filter((end) => loaded.has(end));
      for (const group of groupEnds(present)) {
        const name = smallestId(group) === smallestId(present) ? smallestId(joint) : smallestId(group);
        for (const end of group) jointNames.set(end, name);
        joints.add(group.map((end) => loaded.get(end)!));
        onEnds?.(joints.outcomes.size);
      }
    }
    fitShortBeams([...this.#spans.values()], joints, this.#checker);
    failCagesThatMeet(joints, this.#checker, nameOf);
    const { outcomes } = joints;
    const solved = { solver: this.#solver, bars: this.#bars, checker: this.#checker, outcomes };
    const proveRemedy = (failed: BeamEnd, remedy: Finding): Finding =>
      provedInBeam(failed, this.#spans.get(failed.beamId)!, remedy, solved);
    return { outcomes, jointNames, proveRemedy };
  }
}

/** Whether any system is made for such an end. Nothing is designed. */
export function isServed(end: LoadedEnd): boolean {
  const { host, ends } = jointOf([end], new NearbyBars([])).joint;
  const offered = SYSTEMS.filter((system) => !system.onRequest || system.units.includes(end.unit ?? ""));
  return offered.some((system) => system.applies(ends[0]!, host));
}
