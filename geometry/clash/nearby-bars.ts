import { placeBar } from "../bar/bar.ts";
import type { ExistingBar } from "../cage/part.ts";
import { type Frame, invert } from "../frame.ts";
import { mergeMeshes } from "../solid/solid-mesh.ts";
import { scale, type Vec3 } from "../vector.ts";
import { type Bounds, boundsReach, buildTree, search, type Tree } from "./bounds.ts";
import { shapesNear, steelOf } from "./steel.ts";

const NONE: readonly ExistingBar[] = [];

/** The bounds, in the frame's parent, of a box that is given in the frame. */
export function placeBounds(box: Bounds, { origin, x, y, z }: Frame): Bounds {
  function span(axis: 0 | 1 | 2): [number, number] {
    const direction: Vec3 = [x[axis], y[axis], z[axis]];
    return [origin[axis] - boundsReach(box, scale(direction, -1)), origin[axis] + boundsReach(box, direction)];
  }
  const [[minX, maxX], [minY, maxY], [minZ, maxZ]] = [span(0), span(1), span(2)];
  return { minX, minY, minZ, maxX, maxY, maxZ };
}

function placeExisting({ id, globalId, tendon, bar, mesh }: ExistingBar, frame: Frame): ExistingBar {
  const names = { id, globalId, ...(tendon && { tendon }) };
  return bar ? { ...names, bar: placeBar(bar, frame) } : { ...names, mesh: mergeMeshes([{ mesh, frame }]) };
}

/** The bars that are already in the model. The same question gets the same list, which keeps a re-run quick. */
export class NearbyBars {
  readonly #tree?: Tree<{ readonly bar: ExistingBar; readonly order: number; readonly bounds: Bounds }>;
  readonly #known = new Map<string, readonly ExistingBar[]>();

  constructor(bars: readonly ExistingBar[]) {
    if (bars.length === 0) return;
    this.#tree = buildTree(bars.map((bar, order) => ({ bar, order, bounds: steelOf(bar, order).bounds })));
  }

  /** Those that come into a box, in the model's order. The box and the result are in `frame`. */
  within(frame: Frame, box: Bounds): readonly ExistingBar[] {
    const candidates = this.#tree ? search(this.#tree, placeBounds(box, frame), 0) : [];
    if (candidates.length === 0) return NONE;
    const key = JSON.stringify([frame, box]);
    if (!this.#known.has(key)) {
      const toFrame = invert(frame);
      const local = candidates.sort((a, b) => a.order - b.order).map(({ bar }) => placeExisting(bar, toFrame));
      const inside = local.filter((bar) => shapesNear(steelOf(bar, 0), box, 0).length > 0);
      this.#known.set(key, inside);
    }
    return this.#known.get(key)!;
  }
}
