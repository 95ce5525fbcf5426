import type { Frame } from "../frame.ts";
import { MEASURE_STEP } from "../tolerances.ts";
import { type Vec2, type Vec3, X, Y, Z } from "../vector.ts";
import { shifted, snap } from "./outline.ts";
import { boundsOf, polygonArea } from "./polygon.ts";
import {
  anticlockwise,
  common,
  convexOutline,
  convexPieces,
  type Island,
  type Region,
  regionArea,
  surplus,
  without,
} from "./region.ts";
import { isPrism, type Shape, sectionAt } from "./shape.ts";
import { type Prism, prismAlongX } from "./solid.ts";
import type { Stretch } from "./stretches.ts";
import { type Box, clipToBox } from "./triangles.ts";

/** A length of the ideal prism that a shape is compared with. */
export interface Envelope {
  readonly from: number;
  readonly to: number;
  readonly region: Region;
}

/** Where the voids are seen from. */
export interface Viewpoint {
  /** The new x of an x of the shape. */
  readonly mapX: (x: number) => number;
  /** The new origin, as (y, z) of the shape. */
  readonly origin: Vec2;
}

/** What one stretch lacks in one place. The hull of `corners` holds all of it, and so does the swept island. */
interface Gap {
  readonly from: number;
  readonly to: number;
  readonly island: Island;
  readonly corners: readonly Vec3[];
}

/** A taper that no single wedge fits is covered in steps of this length. */
const STEP = 250;

/** Convex prisms that hold all that the shape lacks of the envelopes, which follow one another along x. */
export function voidsOf(shape: Shape, envelopes: readonly Envelope[], view: Viewpoint): Prism[] {
  // A prism with no holes is its own envelope.
  if (isPrism(shape) && shape.stretches[0]!.first.length === 1) return [];
  const gaps = envelopes.flatMap((envelope) =>
    shape.stretches.flatMap((stretch) => stepsOf(stretch, envelope).flatMap((step) => gapsIn(shape, stretch, step))),
  );
  const voids = connected(gaps.map((gap) => seenFrom(view, gap))).flatMap(cover);
  const keyed = voids
    .filter(({ profile, depth }) => profile.length >= 3 && depth > 0)
    .map((prism) => ({ prism, key: JSON.stringify(prism) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ prism }) => prism);
}

function stepsOf(stretch: Stretch, envelope: Envelope): Envelope[] {
  const from = Math.max(stretch.from, envelope.from);
  const to = Math.min(stretch.to, envelope.to);
  if (to - from < 0.2) return [];
  const count = stretch.slanted.length > 0 ? Math.ceil((to - from - 1) / STEP) || 1 : 1;
  const at = (i: number): number => from + ((to - from) * i) / count;
  return Array.from({ length: count }, (_, i) => ({ from: at(i), to: at(i + 1), region: envelope.region }));
}

/** A point is solid all through a step if it is so at both ends and no face passes it on the way. */
function gapsIn(shape: Shape, stretch: Stretch, { from, to, region }: Envelope): Gap[] {
  const first = from > stretch.from ? sectionAt(shape, from) : stretch.first;
  const last = to < stretch.to ? sectionAt(shape, to) : stretch.last;
  // The ends of a stretch are snapped, and cutting its faces there would blunt the tip of a wedge.
  const near = from > stretch.from ? from : from - MEASURE_STEP;
  const far = to < stretch.to ? to : to + MEASURE_STEP;
  const slab: Box = { min: [near, -Infinity, -Infinity], max: [far, Infinity, Infinity] };
  const shadows = stretch.slanted.map((face) => anticlockwise(clipToBox(face, slab).map(([, y, z]): Vec2 => [y, z])));
  const solid = shadows.length > 0 ? without(common(first, last), shadows) : first;
  return surplus(region, solid).map((island) => {
    const { min, max } = boundsOf(island[0]!);
    const bounds: Box = { min: [near, ...min], max: [far, ...max] };
    const lacking = (section: Region, x: number): Vec3[] =>
      surplus(island, section).flatMap(([outline]) => outline!.map(([y, z]): Vec3 => [x, y, z]));
    const onFaces = stretch.slanted.flatMap((face) => clipToBox(face, bounds));
    return { from, to, island, corners: [...lacking(first, from), ...lacking(last, to), ...onFaces] };
  });
}

function seenFrom({ mapX, origin }: Viewpoint, { from, to, island, corners }: Gap): Gap {
  return {
    from: snap(mapX(from)),
    to: snap(mapX(to)),
    island: island.map((loop) => shifted(loop, [-origin[0], -origin[1]])),
    corners: corners.map(([x, y, z]) => [mapX(x), y - origin[0], z - origin[1]]),
  };
}

/** Runs of gaps that lead into one another. */
function connected(gaps: readonly Gap[]): Gap[][] {
  const runs: Gap[][] = [];
  for (const gap of gaps) {
    const leadsIn = (last: Gap): boolean => last.to === gap.from && regionArea(common(last.island, gap.island)) > 0;
    const run = runs.find((other) => leadsIn(other.at(-1)!));
    if (run) run.push(gap);
    else runs.push([gap]);
  }
  return runs;
}

/** One prism across the body or down through it, where that is as tight as pieces along it. */
function cover(run: readonly Gap[]): Prism[] {
  const corners = run.flatMap((gap) => gap.corners);
  const stepped = alongX(run);
  if (corners.length === 0) return stepped;
  const volume = (prisms: readonly Prism[]): number =>
    prisms.reduce((sum, { profile, depth }) => sum + polygonArea(profile) * depth, 0);
  const whole = [hullPrism(corners, "y"), hullPrism(corners, "z")].filter(({ profile }) => profile.length >= 3);
  const tolerated = stepped.length > 1 ? 1.02 : 0.98;
  const tightest = whole.length > 1 && volume([whole[1]!]) < 0.99 * volume([whole[0]!]) ? whole[1] : whole[0];
  return tightest && volume([tightest]) < tolerated * volume(stepped) ? [tightest] : stepped;
}

function alongX(run: readonly Gap[]): Prism[] {
  const lengths: { from: number; to: number; pieces: Vec2[][] }[] = [];
  for (const { from, to, island } of run) {
    const pieces = convexPieces(island);
    const previous = lengths.at(-1);
    if (previous && String(previous.pieces) === String(pieces)) previous.to = to;
    else lengths.push({ from, to, pieces });
  }
  return lengths.flatMap(({ from, to, pieces }) =>
    pieces.map((piece) => ({ ...prismAlongX(piece, from, to), depth: snap(to - from) })),
  );
}

function hullPrism(corners: readonly Vec3[], direction: "y" | "z"): Prism {
  const across = direction === "y";
  const profile = convexOutline(corners.map(([x, y, z]): Vec2 => (across ? [z, x] : [x, y])));
  const { min, max } = boundsOf(corners.map(([, y, z]): Vec2 => [across ? y : z, 0]));
  const from = snap(min[0]);
  const frame: Frame = across ? { origin: [0, from, 0], x: Z, y: X, z: Y } : { origin: [0, 0, from], x: X, y: Y, z: Z };
  return { kind: "prism", frame, profile, depth: snap(snap(max[0]) - from) };
}
