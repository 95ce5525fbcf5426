import { buildTree, search } from "../clash/bounds.ts";
import { boundsOfMesh } from "../clash/volume.ts";
import { type Frame, toParent } from "../frame.ts";
import { groupBy } from "../group-by.ts";
import { boundsOf } from "../solid/polygon.ts";
import { type Box, boundsIn, meshBounds } from "../solid/triangles.ts";
import type { BeamEnd, Body } from "../survey/beam-end.ts";
import { Columns } from "../survey/columns.ts";
import { type Interval, type Vec3, Z } from "../vector.ts";
import { gapsIn, type Member } from "./member.ts";

/** A beam or a column of a model, as the review sees its concrete. */
export interface ReviewedHost extends Pick<Member, "axis" | "outline" | "extents" | "beams"> {
  readonly id: string;
  /** In the world. */
  readonly frame: Frame;
  readonly length: number;
}

/** Members that come this near each other meet. It takes in a joint's gap. */
const MEETING = 60;

/** A column whose section moves by more than this over half its height leans, and is not reviewed. */
const LEAN = 10;

function meet(a: Box, b: Box): boolean {
  return a.min.every((low, i) => low < b.max[i]! + MEETING && b.min[i]! < a.max[i]! + MEETING);
}

/** A beam needs no links where a column crosses it or stands under it, and a nib's are not those of the section. */
function beamHost([start, end]: readonly BeamEnd[], near: readonly Body[]): ReviewedHost {
  const { beamId: id, frame, section, length, nib } = start!;
  const { min, max } = boundsOf(section.outline);
  const own: Box = { min: [0, min[0], min[1]], max: [length, max[0], min[1]] };
  const columns = near.filter(({ kind }) => kind === "column").map(({ mesh }) => boundsIn(frame, mesh));
  const supports = columns.filter((box) => meet(box, own)).map((box): Interval => [box.min[0], box.max[0]]);
  const extents = gapsIn([nib?.length ?? 0, length - (end?.nib?.length ?? 0)], supports);
  return { id, axis: "x", frame, outline: section.outline, length, extents, beams: [] };
}

function columnHost(body: Body, near: readonly Body[], columns: Columns): ReviewedHost | undefined {
  const placed = columns.probe(body, meshBounds(body.mesh));
  if (!placed) return undefined;
  const { length } = placed.shape;
  const [low, high] = [0.25, 0.75].map((share) => columns.shaftAt(placed.shape, share * length));
  if (!low || !high || low.isRod) return undefined;
  if (Math.hypot(low.centre[0] - high.centre[0], low.centre[1] - high.centre[1]) > LEAN) return undefined;
  const frame = { origin: toParent(placed.frame, [0, ...low.centre]), x: placed.frame.y, y: placed.frame.z, z: Z };
  const { min, max } = boundsOf(low.outline);
  const own: Box = { min: [...min, 0] as Vec3, max: [...max, length] as Vec3 };
  const boxes = near.filter(({ kind }) => kind === "beam").map(({ mesh }) => boundsIn(frame, mesh));
  const beams = boxes.filter((box) => meet(box, own)).map((box): Interval => [box.min[2], box.max[2]]);
  return { id: body.id, axis: "z", frame, outline: low.outline, length, extents: [[0, length]], beams };
}

/** The straight beams and upright columns among the bodies that are wanted. */
export function reviewedHosts(
  bodies: readonly Body[],
  ends: readonly BeamEnd[],
  isWanted: (id: string) => boolean,
): ReviewedHost[] {
  const ofBeams = groupBy(ends, ({ beamId }) => beamId);
  const members = bodies.filter(({ id, kind }) => kind === "column" || ofBeams.has(id));
  const located = members.map((body) => ({ body, bounds: boundsOfMesh(body.mesh) }));
  const tree = buildTree(located);
  const columns = new Columns();
  return located.flatMap(({ body, bounds }) => {
    if (!isWanted(body.id)) return [];
    const near = search(tree, bounds, MEETING).map((each) => each.body);
    const own = ofBeams.get(body.id);
    return (own ? beamHost(own, near) : columnHost(body, near, columns)) ?? [];
  });
}
