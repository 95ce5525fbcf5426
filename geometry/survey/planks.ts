import { note } from "../../calc/finding.ts";
import { toLocal } from "../frame.ts";
import type { Box } from "../solid/triangles.ts";
import type { Beam, Tip } from "./beams.ts";

/** A solid plank is at least this wide, and twice as wide as it is deep. */
const LEAST_WIDTH = 900;

/** The widest joint between two planks, and how far their depths and their tops may differ. */
const JOINT = 60;
const LIKE = 10;

export const PLANK = note("not-a-beam", "It is modelled as a beam, but is one of the planks of a floor.");

export function isFlat({ tips: [{ modelled }] }: Beam): boolean {
  const { width, height, flanges } = modelled.section;
  return flanges.length === 0 && width >= Math.max(LEAST_WIDTH, 2 * height);
}

/** In the frame of its start: the room in which the plank next to it would lie. */
export function roomBeside({ length, tips: [{ modelled }] }: Beam): Box {
  const { width, height } = modelled.section;
  return {
    min: [length / 4, -width / 2 - JOINT, -height / 2],
    max: [(3 * length) / 4, width / 2 + JOINT, -height / 2],
  };
}

/** Whether another beam lies along a flat one, edge to edge and flush with it above and below. */
export function liesAlongside(flat: Beam, other: Beam): boolean {
  const [{ faceFrame, modelled }] = flat.tips;
  const { section } = other.tips[0].modelled;
  const apart = (modelled.section.width + section.width) / 2;
  const isBeside = ({ faceFrame: { origin } }: Tip): boolean => {
    const [, y, z] = toLocal(faceFrame, origin);
    return Math.abs(Math.abs(y) - apart) <= JOINT && Math.abs(z) <= LIKE;
  };
  return Math.abs(section.height - modelled.section.height) <= LIKE && other.tips.every(isBeside);
}
