import { simpleShares } from "../../calc/actions/shares.ts";
import type { Interval, Vec3 } from "../../geometry/vector.ts";
import { along, distance, subtract } from "../../geometry/vector.ts";
import type { LoadContact, LoadLine } from "./contacts.ts";
import type { Acting } from "./path-element.ts";

// A strip of a slab and a wall both lie along a line, on stretches of support.

/** A stretch of a line that is held up. Its contacts lie side by side, and share its load evenly. */
export interface LineSupport {
  readonly at: Interval;
  readonly contacts: readonly LoadContact[];
}

/** A longer stretch is cut up, so that a load goes down near where it stands. */
export const LONGEST_BEARING = 600;

/** Two bearings that lie closer make no lever for what overhangs them. */
const LEAST_LEVER = 1000;

/** A load goes into the stiffest of the things that lie side by side under it. A beam is never relieved by another. */
const PRECEDENCE: readonly Acting[] = ["beam", "foreign-beam", "column", "wall", "body", "fitting", "slab"];

export function midwayIn([from, to]: Interval): number {
  return (from + to) / 2;
}

/** Into equal parts, none longer than `longest`. */
export function divided([from, to]: Interval, longest: number): Interval[] {
  const count = Math.max(1, Math.ceil((to - from) / longest - 1e-6));
  const at = (i: number): number => from + ((to - from) * i) / count;
  return Array.from({ length: count }, (_, i) => [at(i), at(i + 1)]);
}

/** The stretches between some places, less those of no length. */
export function stretchesBetween(places: readonly number[]): Interval[] {
  const stops = places.toSorted((a, b) => a - b).filter((place, i, all) => i === 0 || place - all[i - 1]! > 0.01);
  return stops.slice(1).map((to, i) => [stops[i]!, to]);
}

/** In rising order, and clear of each other. */
export function bearingsOf(held: readonly { readonly contact: LoadContact; readonly at: Interval }[]): LineSupport[] {
  const rank = ({ on }: LoadContact): number => PRECEDENCE.indexOf(on.acts);
  const cells: { at: Interval; contacts: LoadContact[] }[] = [];
  for (const at of stretchesBetween(held.flatMap((each) => each.at))) {
    const under = held
      .filter(({ at: [from, to] }) => from < midwayIn(at) && to > midwayIn(at))
      .map(({ contact }) => contact);
    const first = Math.min(...under.map(rank));
    const contacts = under.filter((contact) => rank(contact) === first);
    const last = cells.at(-1);
    const goesOn =
      last?.at[1] === at[0] &&
      last.contacts.length === contacts.length &&
      last.contacts.every((each, i) => each === contacts[i]);
    if (goesOn) last.at = [last.at[0], at[1]];
    else if (contacts.length > 0) cells.push({ at, contacts });
  }
  return cells.flatMap(({ at, contacts }) => divided(at, LONGEST_BEARING).map((part) => ({ at: part, contacts })));
}

/**
 * Each bearing's share of a load that is spread over a stretch. The lift behind an overhang is not counted on, so the
 * shares then add up to more than 1.
 */
export function sharesOn(bearings: readonly LineSupport[], [from, to]: Interval): number[] {
  const shares = bearings.map(() => 0);
  const centres = bearings.map(({ at }) => midwayIn(at));
  const stops = bearings.flatMap(({ at }) => at).filter((place) => place > from && place < to);
  const parts = stretchesBetween([from, ...stops, to]);
  const length = parts.reduce((sum, [start, end]) => sum + end - start, 0);
  for (const part of parts.length > 0 ? parts : [[from, to] as const]) {
    const [x, weight] = [midwayIn(part), length > 0 ? (part[1] - part[0]) / length : 1];
    const over = bearings.findIndex(({ at }) => at[0] <= x && x <= at[1]);
    const [outer, inner] = x < centres[0]! ? [0, 1] : [centres.length - 1, centres.length - 2];
    const isOutside = x < centres[0]! || x > centres.at(-1)!;
    const hasLever = Math.abs(centres[outer]! - (centres[inner] ?? centres[outer]!)) >= LEAST_LEVER;
    if (over >= 0) shares[over]! += weight;
    else if (isOutside && !hasLever) shares[outer]! += weight;
    else for (const [i, share] of simpleShares(centres, x).entries()) shares[i]! += weight * Math.max(0, share);
  }
  return shares;
}

/** A line in lengths no longer than a bearing. */
export function cutUp([from, to]: LoadLine): LoadLine[] {
  const at = (share: number): Vec3 => along(from, subtract(to, from), share);
  return divided([0, 1], LONGEST_BEARING / distance(from, to)).map(([start, end]) => [at(start), at(end)]);
}
