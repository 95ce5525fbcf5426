import type { Cage } from "../cage/cage.ts";
import type { Clash } from "../cage/clash.ts";
import { type Part, placePart } from "../cage/part.ts";
import { within } from "../clash/bounds.ts";
import { findClashes } from "../clash/find-clashes.ts";
import { placeBounds } from "../clash/nearby-bars.ts";
import { type Frame, relativeTo } from "../frame.ts";
import { boundsOfCage } from "../pieces/outcome.ts";
import { snapFrame } from "../solid/snap.ts";
import type { Store } from "../store.ts";

/** Put before the ids of another cage's parts, which may be the same as those of the cage in hand. */
export const NEIGHBOUR = "neighbour/";

export interface CageInWorld {
  readonly cage: Cage;
  readonly frame: Frame;
}

function asNeighbour(part: Part, frame: Frame): Part {
  return { ...placePart(part, frame), id: NEIGHBOUR + part.id, joins: part.joins?.map((id) => NEIGHBOUR + id) };
}

/** Of two cages that were solved apart, in the frame of the first. `a` is a part of the first, and `b` of the second. */
export function overlapsOf(store: Store, first: CageInWorld, second: CageInWorld): readonly Clash[] {
  const frame = snapFrame(relativeTo(first.frame, second.frame));
  const key = `${store.idOf(first.cage)} ${store.idOf(second.cage)} ${frame.origin} ${frame.x} ${frame.z}`;
  return store.once(`overlaps ${key}`, () => {
    const ours = boundsOfCage(store, first.cage);
    const theirs = boundsOfCage(store, second.cage)
      .parts.map((bounds, i) => ({ part: second.cage.parts[i]!, bounds: placeBounds(bounds, frame) }))
      .filter(({ bounds }) => within(bounds, ours.whole, 0) && ours.parts.some((box) => within(box, bounds, 0)));
    const near = first.cage.parts.filter((_, i) => theirs.some(({ bounds }) => within(ours.parts[i]!, bounds, 0)));
    if (near.length === 0) return [];
    return findClashes({ parts: [...near, ...theirs.map(({ part }) => asNeighbour(part, frame))] })
      .filter(({ a, b }) => !a.startsWith(NEIGHBOUR) && b.startsWith(NEIGHBOUR))
      .map((clash) => ({ ...clash, b: clash.b.slice(NEIGHBOUR.length) }));
  });
}
