import { invert, toLocal, toParent } from "../../geometry/frame.ts";
import { boundsOf } from "../../geometry/solid/polygon.ts";
import type { Mesh } from "../../geometry/solid/solid.ts";
import { type Box, boxesMeet, boxRound, clipToBox, placedBox, trianglesIn } from "../../geometry/solid/triangles.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import { dot } from "../../geometry/vector.ts";

// Whether a member loads a span though no joint between them is measured.

type Ends = readonly [start: BeamEnd, end: BeamEnd];

/** What comes this near a support is taken to bear on that. */
const AT_SUPPORT = 300;

/** Room for a cleat, a hanger or a pad between a span and a beam. */
export const FITTING = 150;

/** Room for a pad or for mortar between a beam and what stands on it or under it. */
export const BEDDING = 90;

/** Room for a floor or a base plate between a span and a column. */
const FLOOR = 500;

/** A smaller member is a brace or an embed, and a smaller overlap is that of a neighbour. */
const LEAST = { reach: 1000, depth: 80, overlap: 25 };

/** The cosine from which two beams run the same way. */
const PARALLEL = 0.95;

/** The span's concrete with some room beside and above it, in the frame of its start. */
function zoneOf(ends: Ends, beside: number, above: number): Box {
  const [{ section, length }] = ends;
  const { min, max } = boundsOf(section.outline);
  const [first, last] = ends.map(({ support }) => (support.kind === "bearing" ? (support.patch?.max[0] ?? 0) : 0));
  return {
    min: [first! + AT_SUPPORT, min[0] - beside, LEAST.overlap - section.height],
    max: [length - last! - AT_SUPPORT, max[0] + beside, above],
  };
}

export function endMeets(ends: Ends, { frame, nib, section }: BeamEnd): boolean {
  if (Math.abs(dot(frame.x, ends[0].frame.x)) > PARALLEL) return false;
  const face = [0, -(nib ?? section).height].map((z) => toLocal(ends[0].frame, toParent(frame, [0, 0, z])));
  return clipToBox(face, zoneOf(ends, FITTING, FITTING)).length > 0;
}

/** For a beam that is not measured, such as one of steel. */
export function beamMeets(ends: Ends, mesh: Mesh): boolean {
  const triangles = trianglesIn(ends[0].frame, mesh);
  const { min, max } = boxRound(triangles.flat());
  if (max[1] - min[1] < LEAST.reach || max[2] - min[2] < LEAST.depth) return false;
  const zone = zoneOf(ends, FITTING, FITTING);
  return triangles.some((triangle) => clipToBox(triangle, zone).length > 0);
}

/** Also a column that stands off the beam's axis, or on a floor over it. `foot` is its level in the world. */
export function footMeets(ends: Ends, column: Mesh, foot: number): boolean {
  const tops = ends.map(({ frame }) => frame.origin[2]);
  if (foot > Math.max(...tops) + FLOOR || foot < Math.min(...tops) - ends[0].section.height) return false;
  const triangles = trianglesIn(ends[0].frame, column);
  const zone = zoneOf(ends, -LEAST.overlap, FLOOR);
  if (boxRound(triangles.flat()).min[2] < zone.min[2]) return false;
  return triangles.some((triangle) => clipToBox(triangle, zone).length > 0);
}

/** Whether a wall that runs across a span stands on it or under it. One along the span belongs in its line load. */
export function wallAcross(ends: Ends, wall: Mesh, bounds: Box): "on" | "under" | undefined {
  const roughly = placedBox(bounds, invert(ends[0].frame));
  const { height } = ends[0].section;
  const span = zoneOf(ends, -LEAST.overlap, FLOOR);
  const zone: Box = { ...span, min: [span.min[0], span.min[1], -height - BEDDING] };
  if (!boxesMeet(roughly, zone) || roughly.max[1] - roughly.min[1] < LEAST.reach) return undefined;
  const triangles = trianglesIn(ends[0].frame, wall);
  const { min, max } = boxRound(triangles.flat());
  if (max[1] - min[1] < Math.max(LEAST.reach, max[0] - min[0])) return undefined;
  if (!triangles.some((triangle) => clipToBox(triangle, zone).length > 0)) return undefined;
  return min[2] < -height - BEDDING ? "under" : "on";
}
