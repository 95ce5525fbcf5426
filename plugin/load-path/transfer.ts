import type { Action } from "../../calc/actions/action.ts";
import { together } from "../../calc/actions/action.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { LoadContact, LoadLine } from "./contacts.ts";
import type { PathElement } from "./path-element.ts";

/** Why a load may be more than is counted. Each is a clause that names the element: `slab S1 has no floor load`. */
export interface Doubts {
  /** A slab's load or its way of spanning is not known. A line load stands for that. */
  readonly floor?: string;
  /** What a wall or another body weighs is not known. */
  readonly weight?: string;
  /** What a member carries is not known. */
  readonly load?: string;
  /** The load is counted, but by statics or from inputs that may not hold. */
  readonly statics?: string;
}

export const NO_DOUBTS: Doubts = {};

/** The first of each kind. */
export function allDoubts(list: readonly (Doubts | undefined)[]): Doubts {
  const given = list.flatMap((doubts) => Object.entries(doubts ?? NO_DOUBTS)).filter(([, text]) => text);
  return given.length > 0 ? Object.fromEntries(given.reverse()) : NO_DOUBTS;
}

/** A load that is missing from the count altogether. */
export function unknownIn({ load, floor, weight }: Doubts): string | undefined {
  return load ?? floor ?? weight;
}

export function firstOf(doubts: Doubts): string | undefined {
  return unknownIn(doubts) ?? doubts.statics;
}

/** A load that one element hands to another, in N. */
export interface Transfer {
  readonly on: PathElement;
  readonly how: LoadContact["how"];
  /** In the world. The load is spread evenly along it, and its two points are the same for a point load. */
  readonly line: LoadLine;
  readonly action: Action;
  /** Whose load it is. A slab hands on what stands on it in that element's name. */
  readonly origin: PathElement;
  readonly doubts?: Doubts;
  /** Absent for the end of a beam. */
  readonly contact?: LoadContact;
  readonly end?: BeamEnd;
  readonly isThroughSlab?: boolean;
  /** Of a slab's own load: the floor that it comes from, in mm². */
  readonly area?: number;
  /** Of a slab's own load: its design value while the slab is laid. */
  readonly inErection?: number;
  /** From a beam or a column that carries nothing but members which carry nothing. */
  readonly isBare?: boolean;
  /** From a column: the number of storeys with each category that it carries. */
  readonly storeys?: Action;
}

/** What comes into the load path at one element, and what leaves it there. */
export type Ledger = Partial<Record<(typeof LEDGER)[number], Action>>;

/**
 * `given` loads come from tables and options, and stand in for those that they have `replaced`. A load is counted
 * `twice` where two supports are each designed for the case in which the other yields.
 */
export const LEDGER = ["floors", "weights", "added", "given", "twice", "replaced", "feet"] as const;

/** What an element does with its loads. */
export interface Outflow {
  readonly transfers: readonly Transfer[];
  readonly ledger: Ledger;
  /** Of an element that is neither a beam nor a slab: all that it carries, with its own weight. */
  readonly total?: Pick<Transfer, "action" | "doubts" | "storeys">;
}

export function totalOf(transfers: readonly Pick<Transfer, "action">[]): Action {
  return together(transfers.map(({ action }) => action));
}
