import { barMass, STEEL_DENSITY } from "../bar/bar.ts";
import type { Concrete, Congestion } from "../cage/clash.ts";
import type { Part } from "../cage/part.ts";
import { boundsOf, polygonArea } from "../solid/polygon.ts";
import type { Solid } from "../solid/solid.ts";
import { distance, dot, type Vec2 } from "../vector.ts";
import { buildTree, search } from "./bounds.ts";
import type { Piece } from "./piece.ts";
import { opposite, reach, type Shape } from "./shape.ts";
import { openGap } from "./spacing.ts";
import { type Scene, type Steel, sceneSteel } from "./steel.ts";

const MM3_PER_M3 = 1e9;

/** Guides and existing bars count as far as they lie in the cage's length. Without concrete, `steel` is 0. */
export function congestionOf(scene: Scene): Congestion {
  const all = sceneSteel(scene);
  const steel = scene.concrete ? steelContent(scene.parts, all, scene.concrete) : 0;
  const narrowestGap = narrowestGapOf(all, scene.parts.length);
  return narrowestGap < Infinity ? { steel, narrowestGap } : { steel };
}

function narrowestGapOf(all: readonly Steel[], partCount: number): number {
  const tree = buildTree(all);
  let narrowest = Infinity;
  for (const a of all.slice(0, partCount)) {
    for (const b of a.diameter > 0 ? search(tree, a.bounds, narrowest) : []) {
      if (b.order > a.order) narrowest = openGap(a, b, narrowest, tree)?.clear ?? narrowest;
    }
  }
  return narrowest;
}

function steelContent(parts: readonly Part[], all: readonly Steel[], { body }: Concrete): number {
  const axis = body.frame.z;
  const span = (shape: Shape): Vec2 => [-reach(shape, opposite(axis)), reach(shape, axis)];
  const spans = all.slice(0, parts.length).flatMap((steel) => steel.shapes.map(({ shape }) => span(shape)));
  const base = dot(body.frame.origin, axis);
  const { min, max } = boundsOf(spans);
  const from = Math.max(base, min[0]);
  const to = Math.min(base + body.depth, max[1]);
  if (!(to > from)) return 0;

  const share = ([low, high]: Vec2): number => Math.max(0, Math.min(high, to) - Math.max(low, from)) / (high - low);
  let mass = 0;
  for (const steel of all) {
    const part = parts[steel.order];
    steel.shapes.forEach(({ shape }, i) => {
      if (part?.kind === "hardware")
        mass += part.hollow ? 0 : solidVolume(part.solids[i]!) * STEEL_DENSITY * share(span(shape));
      else if (shape.kind === "piece") mass += pieceMass(shape) * share(span(shape));
    });
  }
  return (mass / (polygonArea(body.profile) * (to - from))) * MM3_PER_M3;
}

function pieceMass({ radius, segment }: Piece): number {
  return barMass({ diameter: 2 * radius, path: [segment] });
}

function solidVolume(solid: Solid): number {
  if (solid.kind === "prism") return polygonArea(solid.profile) * solid.depth;
  return (Math.PI / 4) * solid.diameter ** 2 * distance(solid.from, solid.to);
}
