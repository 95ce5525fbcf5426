import type { PlacedRods } from "../../../calc/bb-box/checks.ts";
import { engagement } from "../../../calc/connection/threaded-bars.ts";
import { roundDown } from "../../../calc/quantity.ts";
import { type HardwarePart, type Part, placePart } from "../../cage/part.ts";
import { findClashes } from "../../clash/find-clashes.ts";
import { toLocal } from "../../frame.ts";
import { anchorLength, ROD_CLEARANCE, threadedBar } from "../../layout/hardware.ts";
import { DIMENSION_STEP } from "../../layout/link.ts";
import { areTwins } from "../../layout/opposite-units.ts";
import { OVERLAP } from "../../tolerances.ts";
import { dot } from "../../vector.ts";
import { floorOf, type PlacedBox } from "./placed-box.ts";

export interface BoxRods extends PlacedRods {
  readonly parts: readonly HardwarePart[];
}

function startOf({ box, block }: PlacedBox): { x: number; z: number } {
  return { x: block.to - engagement(box.rod), z: block.level - box.rod.diameter / 2 - ROD_CLEARANCE };
}

function rodParts(owner: PlacedBox, length: number, twin?: PlacedBox): HardwarePart[] {
  const { rod: size, rodCount, bbRodSpacing } = owner.box;
  const { x, z } = startOf(owner);
  const joins = (twin ? [owner, twin] : [owner]).map(({ id }) => `${id}/block`);
  return (rodCount === 1 ? [0] : [-bbRodSpacing / 2, bbRodSpacing / 2]).map((y, i) => {
    const id = `${owner.id}/threaded-bar/${i + 1}`;
    const rod = threadedBar({
      id,
      size,
      start: [x, y, z],
      length,
      joins,
      check: "support-threaded-bar",
      through: twin !== undefined,
    });
    return placePart(rod, owner.frame);
  });
}

/** The maker's length, or as much of it as the member and the other boxes leave room for. */
function anchored(owner: PlacedBox, boxes: readonly PlacedBox[], inTheWay: readonly Part[], cover: number): BoxRods {
  const { rod, rodCount, bbRodSpacing, bbRodLength } = owner.box;
  const { x, z } = startOf(owner);
  const shortest = engagement(rod) + anchorLength(rod) + 2 * rod.nutHeight;
  const longest = Math.max(shortest, Math.min(bbRodLength, roundDown(owner.depth - cover - x, DIMENSION_STEP)));
  const isClear = (length: number): boolean => {
    const parts = rodParts(owner, length);
    return !findClashes({ parts: [...parts, ...inTheWay] }).some((clash) =>
      parts.some(({ id }) => id === clash.a || id === clash.b),
    );
  };
  let length = longest;
  while (length >= shortest && !isClear(length)) length -= 2 * DIMENSION_STEP;
  if (length < shortest) length = longest;
  const half = rodCount === 1 ? 0 : bbRodSpacing / 2;
  // Boxes that are pulled the same way share the concrete between them.
  const neighbours = boxes.filter((other) => other !== owner && dot(other.frame.x, owner.frame.x) > 0.5);
  const across = neighbours.map((other) => toLocal(owner.frame, other.frame.origin)[1] / 2);
  const left = Math.min(owner.left, ...across.filter((y) => y >= 0));
  const right = Math.min(owner.right, ...across.filter((y) => y <= 0).map(Math.abs));
  const edges = {
    above: -z,
    below: owner.height + z,
    left: Math.max(0, left - half),
    right: Math.max(0, right - half),
  };
  // Where the bars run along the member, its own bars lap them and no cone can break out.
  const embedment = owner.isInEnd ? undefined : { h_ef: x + length - anchorLength(rod), ...edges };
  return { parts: rodParts(owner, length), through: false, embedment };
}

/** The threaded bars of each box, in the boxes' order. Opposite boxes at one level get the same through-bars. */
export function fitRods(boxes: readonly PlacedBox[], hardware: readonly Part[], cover: number): BoxRods[] {
  const all = new Map<PlacedBox, BoxRods>();
  for (const box of boxes) {
    if (all.has(box)) continue;
    const twin = boxes.find((other) => areTwins(box, other) && Math.abs(floorOf(box) - floorOf(other)) <= OVERLAP);
    if (!twin) {
      all.set(
        box,
        anchored(box, boxes, [...hardware, ...[...new Set(all.values())].flatMap((rods) => rods.parts)], cover),
      );
      continue;
    }
    const length = toLocal(box.frame, twin.frame.origin)[0] - startOf(box).x - startOf(twin).x;
    const rods = { parts: rodParts(box, Math.max(length, 2 * engagement(box.box.rod)), twin), through: true };
    all.set(box, rods).set(twin, rods);
  }
  return boxes.map((box) => all.get(box)!);
}
