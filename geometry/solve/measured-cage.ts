import type { Cage, MeasuredCage } from "../cage/cage.ts";
import { asExisting, type Part } from "../cage/part.ts";
import { congestionOf } from "../clash/congestion.ts";
import type { Store } from "../store.ts";

function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const keys = Object.keys(a) as (keyof typeof a)[];
  return keys.length === Object.keys(b).length && keys.every((key) => isEqual(a[key], b[key]));
}

/** Different loads often lead to the same bars. Keeping one object for them makes them one type of cage. */
export function sharedCage<Shared extends Cage>(store: Store, cage: Shared): Shared {
  if (cage.existing.length > 0) return cage;
  return store.once(`shared ${store.idOf(cage)}`, () => {
    const { title, parts, guides, truss } = cage;
    const outline = `${title} ${parts.length} ${guides.length} ${JSON.stringify(parts.at(-1))} ${truss[0]?.force}`;
    const alike = store.once<Shared[]>(`cages ${outline}`, () => []);
    const known = alike.find((other) => isEqual(other, cage));
    if (!known) alike.push(cage);
    return known ?? cage;
  });
}

/** The cage of a joint as the user gets it. `opposite` is the cage at the other end of a short beam. */
export function measuredCage(store: Store, given: Cage, opposite?: readonly Part[]): MeasuredCage {
  const cage = sharedCage(store, given);
  const congestion = store.once(
    `congestion ${store.idOf(cage)} ${opposite?.length ? store.idOf(opposite) : ""}`,
    () => {
      const kept = cage.existing.filter(({ id }) => !cage.replaces.includes(id));
      return congestionOf({ ...cage, existing: [...kept, ...asExisting(opposite ?? [])] });
    },
  );
  return store.once(`measured ${store.idOf(cage)} ${store.numberOf(congestion)}`, () => ({ ...cage, congestion }));
}
