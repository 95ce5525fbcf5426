import type { Thread } from "../../calc/connection/threaded-bars.ts";
import type { HardwarePart } from "../cage/part.ts";
import { ROLES } from "../cage/roles.ts";
import { type Prism, prismAlongX, rectangle, type Solid } from "../solid/solid.ts";
import type { Vec2, Vec3 } from "../vector.ts";

/** The thread that shows beyond the last nut. */
const PROTRUSION = 5;

/** Between a threaded bar and its box, or one anchor plate and the next. */
export const ROD_CLEARANCE = 2;

const BLOCK_FACETS = 12;

/** From the anchor plate's bearing face to the bar's end. */
export function anchorLength(size: Thread): number {
  return size.plateThickness + size.nutHeight + PROTRUSION;
}

function nut(size: Thread, [x, y, z]: Vec3): Prism {
  const radius = size.acrossFlats / Math.sqrt(3);
  const corners = [0, 1, 2, 3, 4, 5].map((i): Vec2 => {
    const angle = (i * Math.PI) / 3;
    return [y + radius * Math.cos(angle), z + radius * Math.sin(angle)];
  });
  return prismAlongX(corners, x, x + size.nutHeight);
}

export interface ThreadedBar {
  readonly id: string;
  readonly size: Thread;
  /** It runs from here along x. */
  readonly start: Vec3;
  readonly length: number;
  readonly joins: readonly string[];
  readonly check: string;
  /** A through-bar is screwed in at both ends. Any other ends in a plate between two nuts. */
  readonly through?: boolean;
}

export function threadedBar({ id, size, start, length, joins, check, through }: ThreadedBar): HardwarePart {
  const [x, y, z] = start;
  const name = `Threaded bar ${size.name} 8.8 × ${Math.round(length)}`;
  const solids: Solid[] = [{ kind: "rod", from: start, to: [x + length, y, z], diameter: size.diameter }];
  const articles = [{ name, count: 1 }];
  if (!through) {
    const { plateSide, plateThickness } = size;
    const face = x + length - anchorLength(size);
    const width = size.sharedWidth ?? plateSide;
    const square = rectangle([y - width / 2, z - plateSide / 2], [y + width / 2, z + plateSide / 2]);
    solids.push(prismAlongX(square, face, face + plateThickness));
    solids.push(nut(size, [face - size.nutHeight, y, z]), nut(size, [face + plateThickness, y, z]));
    articles.push({ name: `Nut ${size.name} 8`, count: 2 });
    const bars = size.sharedWidth ? 2 : 1;
    articles.push({ name: `Anchor plate ${bars * width}×${plateSide}×${plateThickness} S355`, count: 1 / bars });
  }
  return { kind: "hardware", id, role: ROLES.threadedBar, name, solids, articles, joins, check, needsCover: true };
}

export interface Block {
  readonly diameter: number;
  readonly height: number;
  /** The level of its flat face, and whether it bulges up (1) or down (−1) from there. */
  readonly level: number;
  readonly bulge: 1 | -1;
  readonly from: number;
  readonly to: number;
}

/** The level of the axis that a saddle is bent about. */
export function blockAxis({ diameter, height, level, bulge }: Block): number {
  return level + bulge * (height - diameter / 2);
}

/** A half-round block, or a lower segment of a round, with its axis along x. */
export function blockSolid(block: Block): Prism {
  const radius = block.diameter / 2;
  const half = Math.acos(Math.max(-1, 1 - block.height / radius));
  const profile = Array.from({ length: BLOCK_FACETS + 1 }, (_, i): Vec2 => {
    const angle = (block.bulge * Math.PI) / 2 + half * ((2 * i) / BLOCK_FACETS - 1);
    return [radius * Math.cos(angle), blockAxis(block) + radius * Math.sin(angle)];
  });
  return prismAlongX(profile, block.from, block.to);
}
