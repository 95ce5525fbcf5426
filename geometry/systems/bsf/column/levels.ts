import { roundDown, roundUp } from "../../../../calc/quantity.ts";
import { collide } from "../../../layout/column/envelope.ts";
import { DIMENSION_STEP } from "../../../layout/link.ts";
import { areTwins, LARGEST_ALIGNMENT } from "../../../layout/opposite-units.ts";
import type { CarriedEnd } from "../../../layout/request.ts";
import { Store } from "../../../store.ts";
import type { ColumnUnit } from "../../column-unit.ts";
import { type Insert, placeInsert, protrusion, rodLevel } from "./insert.ts";
import { fitRods, type Rods, type Room, rodsCollide } from "./rods.ts";

export interface Arrangement {
  /** In the order of the seats. */
  readonly inserts: readonly Insert[];
  readonly rods: readonly Rods[];
}

/** Down is tried before up, where the saddles soon lack their cover. */
const DROPS = [0, 15, 20, 25, 30, -15, 35, 40, 45, 50, -5, -10, 5, 10, 60, 70, 80, 90, 100, 120, 140];

/** Ends the search in a column that has no room, after this many placings. */
const PATIENCE = 400;

/** Levels that leave every anchor this far behind its plate are sought first: then enough stirrups lie within 0.7 d′. */
const AMPLE_D_PRIME = [170, 110, 0];

interface Search extends Room {
  /** The units at their standard levels, in the order of the seats and in the order to place them. */
  readonly standard: readonly Insert[];
  readonly order: readonly Insert[];
  readonly d_prime: number;
  /** The searches of one joint try the same levels again and again. */
  readonly known: Store;
}

function isClear(inserts: readonly Insert[], search: Search): boolean {
  const leastDPrime = search.known.once(inserts.map(({ id, drop }) => `${id} ${drop}`).join(), () => {
    const added = inserts.at(-1)!;
    if (inserts.slice(0, -1).some((other) => collide(added.envelopes, other.envelopes))) return -1;
    const rods = fitRods(inserts, search);
    if (rods.some(({ cramped }) => cramped) || rodsCollide(rods)) return -1;
    return Math.min(...rods.map(({ twin, d_prime }) => (twin ? Number.POSITIVE_INFINITY : d_prime)));
  });
  return leastDPrime >= search.d_prime;
}

function findLevels(search: Search): readonly Insert[] | undefined {
  // To ask a beam for a level lays its cage again, which is in vain where a pair of units has no room at any.
  const mayFit = search.order.length > 2 || levelsAmong(search, () => true, Number.POSITIVE_INFINITY);
  return mayFit ? levelsAmong(search, ({ carried, drop }) => carried.allowsDrop(drop), PATIENCE) : undefined;
}

function levelsAmong(
  search: Search,
  isAllowed: (moved: Insert) => boolean,
  placings: number,
): readonly Insert[] | undefined {
  let patience = placings;

  function placeFrom(placed: readonly Insert[]): readonly Insert[] | undefined {
    const next = search.order[placed.length];
    if (!next) return placed;
    const toTwins = placed.filter((other) => areTwins(next, other)).map((twin) => rodLevel(next) - rodLevel(twin));
    const aligned = toTwins
      .filter((drop) => Math.abs(drop) <= LARGEST_ALIGNMENT)
      .map((drop) => Math.round(drop * 10) / 10 + 0);
    for (const move of new Set([...aligned, ...DROPS])) {
      if (patience-- <= 0) return undefined;
      const drop = next.drop + move;
      const moved = (): Insert => placeInsert(next.carried, next.unit, search.standard.indexOf(next), drop);
      const insert = move === 0 ? next : search.known.once(`at ${next.id} ${drop}`, moved);
      if ((move < 0 && protrusion(insert, search.host) > 0) || !isClear([...placed, insert], search)) continue;
      const all = move === 0 || isAllowed(insert) ? placeFrom([...placed, insert]) : undefined;
      if (all) return all;
    }
    return undefined;
  }

  return placeFrom([]);
}

function* searches(room: Room, standard: readonly Insert[]): Generator<Search> {
  // The deepest units keep their level, and a twin follows its partner at once.
  const byDepth = standard.toSorted((a, b) => a.underside - b.underside);
  const order = [
    ...new Set(byDepth.flatMap((insert) => [insert, ...byDepth.filter((other) => areTwins(insert, other))])),
  ];
  const alone = Math.min(...standard.map((insert) => fitRods([insert], room)[0]!.d_prime));
  const known = new Store();
  for (const d_prime of AMPLE_D_PRIME.filter((ample) => ample <= alone)) {
    yield { ...room, standard, order, d_prime, known };
    yield { ...room, standard, order: order.toReversed(), d_prime, known };
  }
}

const LARGEST_LOWERING = 250;

/** The shares of the way down to the deepest unit by which a higher one is tried. */
const LOWERINGS = [1, 0.6, 0.3];

/** Units at unlike levels leave no whole stirrup room beside the lower recess, so the higher ones may follow it down. */
function lowered(inserts: readonly Insert[]): Insert[] {
  const deepest = Math.min(...inserts.map(rodLevel));
  return inserts.map((insert, i) => {
    const { carried, unit } = insert;
    const drops = LOWERINGS.map((share) =>
      roundDown(insert.drop + share * (rodLevel(insert) - deepest), DIMENSION_STEP),
    );
    const drop = drops.find((drop) => drop > insert.drop && drop <= LARGEST_LOWERING && carried.allowsDrop(drop));
    return drop === undefined ? insert : placeInsert(carried, unit, i, drop);
  });
}

/** The units as near their standard levels as they can be, then as near each other's. */
export function* arrangements(
  room: Room,
  carried: readonly CarriedEnd[],
  units: readonly ColumnUnit[],
): Generator<Arrangement> {
  const standard = carried.map((carried, i) => {
    const insert = placeInsert(carried, units[i]!, i, 0);
    // A column that stops under the floor takes the unit lower down, if the beam is deep enough for that.
    const drop = roundUp(protrusion(insert, room.host), DIMENSION_STEP);
    return drop > 0 && carried.allowsDrop(drop) ? placeInsert(carried, units[i]!, i, drop) : insert;
  });
  yield arrange(room, standard);
  const together = lowered(standard);
  if (together.some((insert, i) => insert !== standard[i])) yield arrange(room, together);
}

/** Moves units up or down, as little as it can, until their hardware passes each other's. */
function arrange(room: Room, standard: readonly Insert[]): Arrangement {
  let found: readonly Insert[] | undefined;
  for (const search of standard.length > 1 ? searches(room, standard) : []) {
    found = findLevels(search);
    if (found) break;
  }
  const inserts = standard.map((insert) => found?.find((moved) => moved.id === insert.id) ?? insert);
  return { inserts, rods: fitRods(inserts, room) };
}
