import { type Bar, tangentAt } from "../bar/bar.ts";
import type { Concrete } from "../cage/clash.ts";
import type { BarPart, ExistingBar, Part } from "../cage/part.ts";
import { scale, type Vec3 } from "../vector.ts";
import { type Bounds, within } from "./bounds.ts";
import { piecesOf } from "./piece.ts";
import { type Boxed, type Group, groupOf, type Shape, solidShapes, triangleHulls } from "./shape.ts";
import { barsOfMesh } from "./tube.ts";

export interface Scene {
  readonly parts: readonly Part[];
  /** Guides and existing bars are obstacles only: they are not checked among themselves, nor for cover. */
  readonly guides?: readonly BarPart[];
  readonly existing?: readonly ExistingBar[];
  readonly concrete?: Concrete;
  /** The largest size of aggregate. Without it, clear spacing is not checked. */
  readonly aggregate?: number;
}

/** A part, a guide or an existing bar, made ready for measuring. */
export interface Steel extends Group {
  readonly id: string;
  /** Its place in the scene. A pair is measured once, from the earlier of the two. */
  readonly order: number;
  /** 0 for hardware, and for a mesh that yields no centre line. */
  readonly diameter: number;
  readonly joins: readonly string[];
  /** The ends of a tendon, which is cut off in the face of the concrete. */
  readonly cutEnds?: readonly CutEnd[];
}

interface CutEnd {
  readonly point: Vec3;
  readonly outwards: Vec3;
}

function cutEndsOf({ path }: Bar): CutEnd[] {
  const [first, last] = [path[0]!, path.at(-1)!];
  return [
    { point: first.from, outwards: scale(tangentAt(first, "from"), -1) },
    { point: last.to, outwards: tangentAt(last, "to") },
  ];
}

const NONE: readonly string[] = [];

function makeSteel(item: Part | ExistingBar, order: number, members: readonly Shape[], bar?: Bar): Steel {
  const { shapes, bounds } = groupOf(members);
  return {
    id: item.id,
    order,
    shapes,
    bounds,
    diameter: bar?.diameter ?? 0,
    joins: ("joins" in item && item.joins) || NONE,
    cutEnds: bar && "tendon" in item && item.tendon ? cutEndsOf(bar) : undefined,
  };
}

export function steelOf(item: Part | ExistingBar, order: number): Steel {
  if ("solids" in item) return makeSteel(item, order, item.solids.flatMap(solidShapes));
  if (item.bar) return makeSteel(item, order, piecesOf(item.bar), item.bar);
  const bars = barsOfMesh(item.mesh);
  return bars
    ? makeSteel(item, order, bars.flatMap(piecesOf), bars[0])
    : makeSteel(item, order, triangleHulls(item.mesh));
}

/** The parts come first. */
export function sceneSteel({ parts, guides = [], existing = [] }: Scene): Steel[] {
  return [...parts, ...guides, ...existing].map(steelOf);
}

/** The shapes that come within `gap` of a box. */
export function shapesNear(steel: Steel, box: Bounds, gap: number): Boxed[] {
  return steel.shapes.filter((shape) => within(shape.bounds, box, gap));
}
