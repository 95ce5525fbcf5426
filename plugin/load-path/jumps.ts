import type { Tabled } from "../../calc/span/actions.ts";
import { clustersOf } from "../../geometry/review/steelwork.ts";
import type { Borne } from "./borne.ts";
import { firstOf, NO_DOUBTS } from "./transfer.ts";

// A table gives the forces, but not where a load enters the section. The fall of its shear shows where the loads lie.

/** The load between two stations. */
interface Fall {
  readonly from: number;
  readonly to: number;
  readonly P: number;
}

export interface Jumps {
  /** The design load that the table gives each local contact. */
  readonly atContacts: ReadonlyMap<Borne, number>;
  /** The heaviest line load elsewhere, in N/mm. */
  readonly line: number;
  /** The jumps where the model shows no local contact. */
  readonly unexplained: readonly Fall[];
}

/** An analysis has its members on their axes, which may lie this far from where the model has them. */
const OFF_AXIS = 150;

/** A fall that exceeds the line load by this share of the largest shear, and by as much again as the line load, is a jump. */
const LEAST_JUMP = 0.1;

/** Of an envelope's two shears, the larger in size is that of the full load. */
function fallsOf(table: readonly Tabled[]): Fall[] {
  const shear = ({ V_max, V_min }: Tabled): number => (V_max >= -V_min ? V_max : V_min);
  return table
    .slice(1)
    .map((next, i) => ({ from: table[i]!.x, to: next.x, P: Math.max(0, shear(table[i]!) - shear(next)) }));
}

function isAt({ from, to, breadth }: Borne, fall: Fall): boolean {
  const reach = OFF_AXIS + breadth / 2;
  return fall.to >= from - reach && fall.from <= to + reach;
}

const lengthOf = ({ from, to }: Fall): number => to - from;

/** The intensity that at least half of the length does not exceed. */
function usualIntensity(falls: readonly Fall[], least: number): number {
  const rising = falls.filter((fall) => lengthOf(fall) > 0).sort((a, b) => a.P / lengthOf(a) - b.P / lengthOf(b));
  let half = rising.reduce((sum, fall) => sum + lengthOf(fall), 0) / 2;
  for (const fall of rising) {
    half -= lengthOf(fall);
    if (half <= 0) return Math.max(least, fall.P / lengthOf(fall));
  }
  return least;
}

/** `known` is the design load that each local contact has by itself, and `ownWeight` the beam's in N/mm. */
function jumpsIn(table: readonly Tabled[], known: ReadonlyMap<Borne, number>, ownWeight: number): Jumps {
  const contacts = [...known.keys()];
  const falls = fallsOf(table);
  const clear = falls.filter((fall) => !contacts.some((contact) => isAt(contact, fall)));
  const usual = usualIntensity(clear, ownWeight);
  const V = Math.max(...table.map(({ V_max, V_min }) => Math.max(V_max, -V_min)));
  const isJump = (fall: Fall): boolean =>
    fall.P - usual * lengthOf(fall) > Math.max(LEAST_JUMP * V, usual * lengthOf(fall));
  const even = clear
    .filter((fall) => !isJump(fall) && lengthOf(fall) > OFF_AXIS)
    .map((fall) => fall.P / lengthOf(fall));
  const total = (some: readonly number[]): number => some.reduce((sum, value) => sum + value, 0);
  const beyondKnown = (total(falls.map(({ P }) => P)) - total([...known.values()])) / total(falls.map(lengthOf));

  const atContacts = new Map<Borne, number>();
  const share = (a: Borne, b: Borne): boolean => falls.some((fall) => isAt(a, fall) && isAt(b, fall));
  for (const group of clustersOf(contacts, share)) {
    const near = falls.filter((fall) => group.some((contact) => isAt(contact, fall)));
    const jump = total(near.map((fall) => Math.max(0, fall.P - Math.min(usual, ...even) * lengthOf(fall))));
    const rest = Math.max(0, jump - total(group.map((contact) => known.get(contact)!)));
    const unsure = group.filter(({ doubts = NO_DOUBTS }) => firstOf(doubts));
    // With no stretch clear of contacts, a fall cannot be told from the line load.
    const takers = unsure.length > 0 ? unsure : even.length > 0 ? group : [];
    for (const contact of group)
      atContacts.set(contact, known.get(contact)! + (takers.includes(contact) ? rest / takers.length : 0));
  }
  const line = even.length > 0 ? Math.max(...even) : clear.length > 0 ? usual : Math.max(ownWeight, beyondKnown);
  return { atContacts, line, unexplained: clear.filter(isJump) };
}

/** The worst of all cases. Of the ways that a case may run, those count whose jumps all meet a contact, if any do. */
export function jumpsOf(
  cases: readonly (readonly (readonly Tabled[])[])[],
  known: ReadonlyMap<Borne, number>,
  ownWeight: number,
): Jumps {
  const all = cases.flatMap((ways) => {
    const found = ways.map((table) => jumpsIn(table, known, ownWeight));
    const fitting = found.filter(({ unexplained }) => unexplained.length === 0);
    return fitting.length > 0 ? fitting : found;
  });
  const largestAt = (contact: Borne): number => Math.max(...all.map(({ atContacts }) => atContacts.get(contact)!));
  return {
    atContacts: new Map([...known.keys()].map((contact) => [contact, largestAt(contact)])),
    line: Math.max(...all.map(({ line }) => line)),
    unexplained: all.flatMap(({ unexplained }) => unexplained).sort((a, b) => b.P - a.P),
  };
}
