import { type Bar, barPoints, type Segment } from "../../../geometry/bar/bar.ts";
import { joinSegments } from "../../../geometry/bar/canonical.ts";
import { convexHull } from "../../../geometry/solid/polygon.ts";
import { prismCorners, type Solid } from "../../../geometry/solid/solid.ts";
import { SAME_BAR } from "../../../geometry/tolerances.ts";
import { cross, dot, type Vec2, type Vec3, X, Y, Z } from "../../../geometry/vector.ts";
import { type Pen, polar, type Shape } from "./figure.ts";

/** A parallel projection: the unit vectors that point right and up on the paper. */
export interface View {
  readonly right: Vec3;
  readonly up: Vec3;
  /** For a section: only what lies between these distances towards the eye is drawn. */
  readonly between?: readonly [number, number];
}

/** In a beam's cage, `section` looks from the span at the end face. */
export const VIEWS = {
  elevation: { right: X, up: Z },
  section: { right: Y, up: Z },
  plan: { right: X, up: Y },
} as const satisfies Record<string, View>;

/** How far a chord may stand off an arc that is seen at a slant. */
const DRAWN_SAG = 0.5;

export function project({ right, up }: View, point: Vec3): Vec2 {
  return [dot(point, right), dot(point, up)];
}

export function projectAll(view: View, points: readonly Vec3[]): Vec2[] {
  return points.map((point) => project(view, point));
}

export function towardsEye({ right, up }: View): Vec3 {
  return cross(right, up);
}

export function isInView(view: View, points: readonly Vec3[]): boolean {
  if (!view.between) return true;
  const depths = points.map((point) => dot(point, towardsEye(view)));
  return Math.max(...depths) >= view.between[0] && Math.min(...depths) <= view.between[1];
}

/** 1 or −1 if the axis points at the eye or away from it, and otherwise 0. */
export function facing(view: View, axis: Vec3): number {
  const share = dot(axis, towardsEye(view));
  return Math.abs(share) > 1 - 1e-9 ? Math.sign(share) : 0;
}

function coincide(a: Vec2, b: Vec2): boolean {
  return Math.hypot(a[0] - b[0], a[1] - b[1]) < SAME_BAR;
}

/** The centre line, as thick as the bar. A straight that is seen end on is a dot. */
export function drawBar({ diameter, path }: Bar, view: View, pen: Pen): Shape[] {
  return joinSegments(path).flatMap((segment) => drawSegment(segment, diameter, view, pen));
}

function drawSegment(segment: Segment, diameter: number, view: View, pen: Pen): Shape[] {
  const inSpace = barPoints({ diameter, path: [segment] }, DRAWN_SAG);
  if (!isInView(view, inSpace)) return [];
  const points = projectAll(view, inSpace);
  const drawn = { pen, thickness: diameter };
  if (segment.kind === "straight" && coincide(points[0]!, points[1]!)) {
    return [{ kind: "circle", centre: points[0]!, radius: diameter / 2, pen: { ...pen, fill: pen.colour } }];
  }
  if (segment.kind === "straight" || facing(view, segment.axis) === 0) return [{ kind: "line", points, ...drawn }];
  const round = { centre: project(view, segment.centre), radius: segment.radius, ...drawn };
  if (segment.angle >= 2 * Math.PI) return [{ kind: "circle", ...round }];
  const [x, y] = points.at(facing(view, segment.axis) > 0 ? 0 : -1)!;
  return [{ kind: "arc", start: Math.atan2(y - round.centre[1], x - round.centre[0]), sweep: segment.angle, ...round }];
}

export function solidPoints(solid: Solid): Vec3[] {
  return solid.kind === "rod" ? [solid.from, solid.to] : prismCorners(solid);
}

/** The silhouette of a rod or a convex prism. */
export function drawSolid(solid: Solid, view: View, pen: Pen): Shape[] {
  if (!isInView(view, solidPoints(solid))) return [];
  const points = projectAll(view, solidPoints(solid));
  if (solid.kind === "prism") return [{ kind: "polygon", points: convexHull(points), pen }];
  const [from, to] = points as [Vec2, Vec2];
  const radius = solid.diameter / 2;
  if (coincide(from, to)) return [{ kind: "circle", centre: from, radius, pen }];
  const across = Math.atan2(to[1] - from[1], to[0] - from[0]) + Math.PI / 2;
  const corners = points.flatMap((end) => [polar(end, across, radius), polar(end, across, -radius)]);
  return [{ kind: "polygon", points: convexHull(corners), pen }];
}
