import { leastClearSpacing } from "../../calc/ec2/detailing.ts";
import { type Clash, CONCRETE, type Concrete } from "../cage/clash.ts";
import type { Part } from "../cage/part.ts";
import { OVERLAP, SHORTFALL } from "../tolerances.ts";
import { buildTree, search, type Tree, within } from "./bounds.ts";
import { coverBreach, mouldOf } from "./cover.ts";
import { deepestAmong } from "./distance.ts";
import type { Probe } from "./penetration.ts";
import { joined, openGap } from "./spacing.ts";
import { type Scene, type Steel, sceneSteel } from "./steel.ts";

export type { Scene };

/** No reinforcing bar is thicker, so none needs a wider gap. */
export const THICKEST_BAR = 64;

const TOUCHING: Probe = { margin: 0, floor: OVERLAP };

/** The deepest clash of each kind for each pair: those between steel in the order of the parts, then cover. */
export function findClashes(scene: Scene): Clash[] {
  const steel = sceneSteel(scene);
  const tree = buildTree(steel);
  const clashes = steel.slice(0, scene.parts.length).flatMap((part) => clashesWithLater(part, tree, scene.aggregate));
  return scene.concrete ? clashes.concat(coverBreaches(scene.parts, scene.concrete, steel)) : clashes;
}

export function coverBreaches(parts: readonly Part[], concrete: Concrete, steel = sceneSteel({ parts })): Clash[] {
  const mould = mouldOf(concrete);
  return parts.flatMap((part, i): Clash[] => {
    const isOurs = part.kind === "bar" && !part.supplied && concrete.allowance !== undefined;
    const cover = Math.max(concrete.cover, isOurs ? part.bar.diameter + concrete.allowance : 0);
    const own = cover > concrete.cover ? { ...mould, concrete: { ...concrete, cover } } : mould;
    const breach = part.kind === "bar" || part.needsCover ? coverBreach(steel[i]!, own) : undefined;
    return breach ? [{ kind: "cover", a: part.id, b: CONCRETE, ...breach }] : [];
  });
}

export function widestSpacing(aggregate: number): number {
  return leastClearSpacing(THICKEST_BAR, aggregate);
}

/** Overlaps and spacing between `a` and all that comes after it in the scene. */
export function clashesWithLater(a: Steel, all: Tree<Steel>, aggregate: number | undefined): Clash[] {
  const spaced = aggregate !== undefined && a.diameter > 0;
  const range = spaced ? widestSpacing(aggregate) : -OVERLAP;
  const others = search(all, a.bounds, range).filter((b) => b.order > a.order && !joined(a, b));
  const clashes: Clash[] = [];
  for (const b of others.sort((first, second) => first.order - second.order)) {
    const overlap = deepestAmong(a, b, TOUCHING);
    if (overlap) clashes.push({ kind: "overlap", a: a.id, b: b.id, depth: overlap.depth, point: overlap.point });
    if (!spaced) continue;
    const needed = leastClearSpacing(Math.max(a.diameter, b.diameter), aggregate);
    const gap = within(a.bounds, b.bounds, needed) ? openGap(a, b, needed - SHORTFALL, all) : undefined;
    if (gap) clashes.push({ kind: "spacing", a: a.id, b: b.id, depth: needed - gap.clear, point: gap.point });
  }
  return clashes;
}
