import type { ExistingBar } from "../cage/part.ts";
import { NearbyBars } from "../clash/nearby-bars.ts";
import { groupBy } from "../group-by.ts";
import type { BeamDesign, BeamRequest } from "../layout/request.ts";
import { endId, hostOf, type LoadedEnd } from "../pieces/loaded-end.ts";
import type { PieceRequest, Tools } from "../pieces/piece.ts";
import type { Store } from "../store.ts";
import type { BeamEnd } from "../survey/beam-end.ts";
import { SYSTEMS, systemNamed } from "../systems/registry.ts";
import { groupEnds, jointOf } from "./group-ends.ts";
import { Solver } from "./solver.ts";

/** What is asked of the solver: all of a building, or as much of it as has changed. */
export interface BuildingRequest {
  /** By id. Undefined is an end that is not to be solved. */
  readonly ends: ReadonlyMap<string, LoadedEnd | undefined>;
  /** The piece of each of those ends. */
  readonly pieces: readonly PieceRequest[];
}

/** Which ends of a model meet, and in which member. No load changes that. */
export class Building implements Tools {
  readonly solver: Solver;
  readonly store: Store;
  readonly modelBars: NearbyBars;
  /** How the user knows an end: `the start of beam B12`. */
  readonly nameOf: (id: string) => string;
  readonly #joints = new Map<string, readonly string[]>();
  readonly #hosted: ReadonlyMap<string | undefined, readonly BeamEnd[]>;

  constructor(
    ends: readonly BeamEnd[],
    bars: readonly ExistingBar[],
    nameOf: Building["nameOf"],
    solver = new Solver(),
  ) {
    this.solver = solver;
    this.store = solver.store;
    this.modelBars = new NearbyBars(bars);
    this.nameOf = nameOf;
    this.#hosted = groupBy(ends, (end) => hostOf(end)?.id);
    for (const group of groupEnds(ends)) {
      const ids = group.map(endId);
      for (const id of ids) this.#joints.set(id, ids);
    }
  }

  /** The ends that meet this one, loaded or not, and itself. They all get the same list. */
  jointAt(endId: string): readonly string[] {
    return this.#joints.get(endId)!;
  }

  /** The ends whose units go into a member. */
  hostedBy(memberId: string): string[] {
    return this.#hosted.get(memberId)?.map(endId) ?? [];
  }

  designEnd(beam: BeamRequest, system: string, unit: string): BeamDesign {
    return this.solver.designs.beam(beam, { system: systemNamed(system), unit }, 0);
  }
}

/** Whether any system is made for such an end. Nothing is designed. */
export function isServed(end: LoadedEnd): boolean {
  const { host, ends } = jointOf([end], new NearbyBars([])).joint;
  const offered = SYSTEMS.filter((system) => !system.onRequest || system.units.includes(end.unit ?? ""));
  return offered.some((system) => system.applies(ends[0]!, host));
}
