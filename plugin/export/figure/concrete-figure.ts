import { differenceD, FillRule } from "clipper2-ts";
import type { Concrete } from "../../../geometry/cage/clash.ts";
import { toLocal, toParent } from "../../../geometry/frame.ts";
import { convexHull, distanceToOutline } from "../../../geometry/solid/polygon.ts";
import { type Prism, prismCorners } from "../../../geometry/solid/solid.ts";
import { SHORTFALL } from "../../../geometry/tolerances.ts";
import { angleBetween, DEGREE, dot, subtract, type Vec2, type Vec3 } from "../../../geometry/vector.ts";
import { PENS, type Shape } from "./figure.ts";
import { drawSolid, facing, project, projectAll, towardsEye, type View } from "./projection.ts";

/** How much of the member is shown beyond its steel. */
const BEYOND = 80;

/** A corner that turns less is a facet of a curve. */
const SHARP = 20 * DEGREE;

/** The piece of a member that holds these points. */
export function pieceAround({ frame, profile, depth }: Prism, points: readonly Vec3[]): Prism {
  const levels = points.map((point) => toLocal(frame, point)[2]);
  const from = Math.max(0, levels.reduce((a, b) => Math.min(a, b), depth) - BEYOND);
  const to = Math.min(depth, levels.reduce((a, b) => Math.max(a, b), from) + BEYOND);
  return { kind: "prism", frame: { ...frame, origin: toParent(frame, [0, 0, from]) }, profile, depth: to - from };
}

/** The outline of a piece, less the voids that one can see through. Other voids are dashed. */
export function drawConcrete({ body, voids }: Concrete, piece: Prism, view: View): Shape[] {
  const corners = projectAll(view, prismCorners(piece));
  const endOn = facing(view, piece.frame.z) !== 0;
  const outline = endOn ? corners.slice(0, piece.profile.length) : convexHull(corners);
  const near = voids.filter((hole) => overlap(span(hole, body.frame.z), span(piece, body.frame.z)));
  const [back, front] = span(piece, towardsEye(view));
  const through = near.filter((hole) => {
    const [from, to] = span(hole, towardsEye(view));
    return from <= back + SHORTFALL && to >= front - SHORTFALL;
  });
  const holes = through.map((hole) => convexHull(projectAll(view, prismCorners(hole))));
  return [
    ...(endOn ? [] : longEdges(piece, outline, view)),
    ...without(outline, holes).map((points): Shape => ({ kind: "polygon", points, pen: PENS.concrete })),
    ...near.filter((hole) => !through.includes(hole)).flatMap((hole) => drawSolid(hole, view, PENS.hidden)),
    ...(endOn ? [] : cutEnds(body, piece, view)),
  ];
}

function span(prism: Prism, direction: Vec3): Vec2 {
  const distances = prismCorners(prism).map((corner) => dot(corner, direction));
  return [Math.min(...distances), Math.max(...distances)];
}

function overlap(a: Vec2, b: Vec2): boolean {
  return a[0] < b[1] && b[0] < a[1];
}

function without(outline: readonly Vec2[], holes: readonly Vec2[][]): (readonly Vec2[])[] {
  if (holes.length === 0) return [outline];
  const [subject, ...clips] = [outline, ...holes].map((points) => points.map(([x, y]) => ({ x, y })));
  return differenceD([subject!], clips, FillRule.NonZero, 2).map((path) => path.map(({ x, y }): Vec2 => [x, y]));
}

/** The edges of ledges and flanges, seen from the side. */
function longEdges(piece: Prism, outline: readonly Vec2[], view: View): Shape[] {
  const corners = prismCorners(piece);
  const base = corners.slice(0, piece.profile.length);
  return base.flatMap((corner, i): Shape[] => {
    const turn = angleBetween(subtract(corner, base.at(i - 1)!), subtract(base[(i + 1) % base.length]!, corner));
    const [from, to] = [project(view, corner), project(view, corners[i + base.length]!)];
    const inside = distanceToOutline(outline, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]) > SHORTFALL;
    return turn > SHARP && inside ? [{ kind: "line", points: [from, to], pen: PENS.edge }] : [];
  });
}

/** Dashes the outline where the member goes on, so that a cut is not taken for an end. */
function cutEnds(body: Prism, piece: Prism, view: View): Shape[] {
  const [whole, shown] = [span(body, body.frame.z), span(piece, body.frame.z)];
  return [0, 1].flatMap((end): Shape[] => {
    if (Math.abs(whole[end]! - shown[end]!) < SHORTFALL) return [];
    const face = piece.profile.map(([x, y]) => project(view, toParent(piece.frame, [x, y, end * piece.depth])));
    const hull = convexHull(face.map(([x, y]) => [Math.round(x * 100) / 100, Math.round(y * 100) / 100]));
    const pen = { ...PENS.hidden, layer: "Breaks", colour: "#ffffff", width: 2 * PENS.concrete.width };
    return [{ kind: "line", points: hull, pen }];
  });
}
