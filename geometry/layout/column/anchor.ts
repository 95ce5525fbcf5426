import { engagement, type Thread } from "../../../calc/connection/threaded-bars.ts";
import { Bender } from "../../bar/bender.ts";
import type { Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { X, Z } from "../../vector.ts";
import { anchorLength, threadedBar } from "../hardware.ts";

/** What ties a column unit back at one level: threaded bars with anchor plates, or a U-bar that is welded to it. */
export type Anchor = {
  /** Between the two bars or legs. It is 0 for a single threaded bar. */
  readonly spacing: number;
  /** Above the middle of the base plate. */
  readonly height?: number;
  /** The id of the check that calls for it. */
  readonly check?: string;
} & (
  | { readonly size: Thread; readonly loop?: undefined }
  | { readonly loop: { readonly diameter: number; readonly weldLength: number }; readonly size?: undefined }
);

/** A stretch of an anchor along x, and half its size across and upright. */
export type Stretch = readonly [from: number, to: number, y: number, across: number, upright: number];

/** Round a bar, so that none is left touching another. */
const CLEARANCE = 0.5;

/** The length that is screwed or welded to the unit. */
export function fixedLength({ size, loop }: Anchor): number {
  return size ? engagement(size) : loop.weldLength;
}

/** From where it bears on the concrete to its tip. */
export function endLength({ size, loop }: Anchor): number {
  return size ? anchorLength(size) : loop.diameter;
}

function offsetsOf({ spacing }: Anchor): number[] {
  return spacing > 0 ? [-spacing / 2, spacing / 2] : [0];
}

/** The room that it takes, from the back of the unit at `from` to its tip. */
export function stretchesOf(anchor: Anchor, from: number, tip: number, through: boolean): Stretch[] {
  const { size, loop, spacing } = anchor;
  const each = (start: number, end: number, half: number): Stretch[] =>
    offsetsOf(anchor).map((y) => [start, end, y, half, half]);
  if (loop) {
    const half = loop.diameter / 2 + CLEARANCE;
    return [...each(from, tip, half), [tip - spacing / 2 - half, tip, 0, spacing / 2, half]];
  }
  const bars = each(from, tip, size.diameter / 2 + CLEARANCE);
  if (through) return bars;
  const face = tip - anchorLength(size);
  const nuts = each(
    face - size.nutHeight,
    face + size.plateThickness + size.nutHeight,
    size.acrossFlats / Math.sqrt(3),
  );
  return [...bars, ...each(face, face + size.plateThickness, size.plateSide / 2), ...nuts];
}

/** The corners of its end that need cover, as x and the distance from the centre line. */
export function cornersOf({ size, loop, spacing }: Anchor, tip: number): [x: number, y: number][] {
  if (loop) return [[tip, (spacing + loop.diameter) / 2]];
  return [
    [tip, spacing / 2 + size.acrossFlats / Math.sqrt(3)],
    [tip - anchorLength(size) + size.plateThickness, spacing / 2 + size.plateSide / 2],
  ];
}

export interface AnchorPlace {
  /** The start of its parts' ids. */
  readonly id: string;
  readonly x: number;
  readonly z: number;
  readonly length: number;
  readonly joins: readonly string[];
  readonly through: boolean;
}

export function anchorParts(anchor: Anchor, { id, x, z, length, joins, through }: AnchorPlace): Part[] {
  const { size, loop, spacing, check = "support-threaded-bar" } = anchor;
  if (size) {
    return offsetsOf(anchor).map((y, i) =>
      threadedBar({ id: `${id}/${i + 1}`, size, start: [x, y, z], length, joins, check, through }),
    );
  }
  const leg = Math.max(0, length - (spacing + loop.diameter) / 2);
  const bender = new Bender(loop.diameter, [x, -spacing / 2, z], X).straight(leg);
  const bar = bender
    .turn(Z, Math.PI, spacing - loop.diameter)
    .straight(leg)
    .finish();
  return [{ kind: "bar", id: `${id}/1`, role: ROLES.uBar, check, bar, joins }];
}
