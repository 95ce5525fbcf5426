import { differenceOf } from "../../calc/actions/action.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { Given, LoadedBeam } from "./beam-loads.ts";
import { beamLoadsOf } from "./beam-loads.ts";
import { outflowOfBody } from "./bodies.ts";
import type { Floors } from "./floors.ts";
import type { Framing } from "./framing.ts";
import type { PathElement } from "./path-element.ts";
import { outflowOfSlab } from "./slabs.ts";
import type { StatedLoads } from "./stated-loads.ts";
import type { Outflow, Transfer } from "./transfer.ts";
import { allDoubts, totalOf } from "./transfer.ts";

/** All that the loads of a building follow from. */
export interface PathSources {
  readonly framing: Framing;
  readonly floors: Floors;
  readonly stated: StatedLoads;
  givenFor(beamId: string): Given;
}

/** Each round takes the loads at least once round a ring of beams. They die away there, or the ring cannot stand. */
const MOST_ROUNDS = 2000;

/** In N. */
const SETTLED = 1e-3;

function differ(before: readonly Transfer[] | undefined, now: readonly Transfer[]): boolean {
  if (!before || differenceOf(totalOf(before), totalOf(now)) > SETTLED) return true;
  const kindsIn = (transfers: readonly Transfer[]): string =>
    Object.keys(allDoubts(transfers.map(({ doubts }) => doubts)))
      .sort()
      .join();
  return kindsIn(before) !== kindsIn(now);
}

/** Fittings and cast-in items are on the path where the settings load them. */
function ranksOf({ framing: { fromTop, elements }, stated }: PathSources): Map<PathElement, number> {
  const counted = new Set(fromTop);
  const loaded = stated.loadedAmong(elements.values()).filter((each) => !counted.has(each));
  return new Map([...loaded, ...fromTop].map((element, rank) => [element, rank]));
}

/** Takes every load down from element to element. One that begins from an earlier takedown redoes only what a change reaches. */
export class Takedown {
  readonly sources: PathSources;
  /** The elements whose load had not settled at the last round. */
  readonly unsettled: ReadonlySet<PathElement>;
  readonly #earlier?: Takedown;
  readonly #ranks: ReadonlyMap<PathElement, number>;
  /** By the element that takes them, and then by the one that hands them on. */
  readonly #incoming = new Map<PathElement, Map<PathElement, readonly Transfer[]>>();
  readonly #outflows = new Map<PathElement, Outflow>();

  constructor(sources: PathSources, change?: { readonly earlier: Takedown; readonly beamIds: readonly string[] }) {
    const { elements } = sources.framing;
    this.sources = sources;
    this.#earlier = change?.earlier;
    this.#ranks = change ? change.earlier.#ranks : ranksOf(sources);
    const due = new Set(change ? change.beamIds.flatMap((id) => elements.get(id) ?? []) : this.#ranks.keys());
    for (let round = 0; round < MOST_ROUNDS && due.size > 0; round++) {
      for (const element of [...due].sort((a, b) => (this.#ranks.get(a) ?? 0) - (this.#ranks.get(b) ?? 0))) {
        due.delete(element);
        for (const carrier of this.#handOn(element)) due.add(carrier);
      }
    }
    this.unsettled = new Set([...due].flatMap((element) => [element, ...sources.framing.carriersOf(element)]));
  }

  /** The elements that this takedown has worked out itself, with what each does with its loads. */
  get outflows(): ReadonlyMap<PathElement, Outflow> {
    return this.#outflows;
  }

  beam(id: string): LoadedBeam | undefined {
    const element = this.sources.framing.elements.get(id);
    const own = element?.ends && (this.#outflows.get(element) as LoadedBeam | undefined);
    return own ?? this.#earlier?.beam(id);
  }

  #sendersTo(element: PathElement): ReadonlyMap<PathElement, readonly Transfer[]> | undefined {
    const own = this.#incoming.get(element);
    return own || !this.#earlier ? own : this.#earlier.#sendersTo(element);
  }

  #outflowOf(element: PathElement): Outflow {
    const { stated, givenFor } = this.sources;
    const incoming = [...(this.#sendersTo(element)?.values() ?? [])].flat();
    if (element.acts === "beam") return beamLoadsOf(element, givenFor(element.id), incoming, stated);
    if (element.acts === "slab") return outflowOfSlab(element, this.sources, stated.onSlab(element), incoming);
    return outflowOfBody(element, this.sources, incoming);
  }

  /** Returns the carriers that get another load than they had. */
  #handOn(element: PathElement): PathElement[] {
    const outflow = this.#outflowOf(element);
    this.#outflows.set(element, outflow);
    return [...groupBy(outflow.transfers, ({ on }) => on)].flatMap(([carrier, transfers]) => {
      if (!this.#incoming.has(carrier)) this.#incoming.set(carrier, new Map(this.#sendersTo(carrier)));
      const senders = this.#incoming.get(carrier)!;
      const before = senders.get(element);
      senders.set(element, transfers);
      return differ(before, transfers) ? [carrier] : [];
    });
  }
}

/**
 * The beams whose loads follow from the settings' floors. Without an option, that is all of them. `--line-load` is for the
 * beams that no loaded slab reaches but through other beams, and `--load` for those that nothing in the settings reaches.
 */
export function beamsByFloors(
  framing: Framing,
  stated: StatedLoads,
  options: { readonly lineLoad?: number; readonly load?: number },
): (beamId: string) => boolean {
  if (!stated.areGiven) return () => false;
  if (options.lineLoad === undefined && options.load === undefined) return () => true;
  const throughBeams = options.lineLoad === undefined;
  const isSource = (element: PathElement): boolean =>
    element.acts === "slab"
      ? stated.onSlab(element) !== undefined
      : throughBeams && element.acts === "beam" && stated.onBeam(element).length > 0;
  const reached = new Set(framing.fromTop.filter(isSource));
  for (const element of reached) {
    if (throughBeams || element.acts !== "beam")
      for (const carrier of framing.carriersOf(element)) reached.add(carrier);
  }
  return (beamId) => reached.has(framing.elements.get(beamId)!);
}
