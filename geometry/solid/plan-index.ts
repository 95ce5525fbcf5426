import Flatbush from "flatbush";
import type { Box } from "./triangles.ts";

/** Finds which of these boxes meet another in plan, and gives their places in the list. */
export function planIndex(boxes: readonly Box[]): (box: Box) => number[] {
  if (boxes.length === 0) return () => [];
  const index = new Flatbush(boxes.length);
  for (const { min, max } of boxes) index.add(min[0], min[1], max[0], max[1]);
  index.finish();
  return ({ min, max }) => index.search(min[0], min[1], max[0], max[1]);
}
