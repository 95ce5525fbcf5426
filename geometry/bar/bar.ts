import { directionToParent, type Frame, toParent } from "../frame.ts";
import { along, cross, distance, normalise, scale, subtract, type Vec3 } from "../vector.ts";

export interface Straight {
  readonly kind: "straight";
  readonly from: Vec3;
  readonly to: Vec3;
}

/** Turns from `from` to `to` by `angle` radians, anticlockwise about the unit vector `axis` through `centre`. */
export interface Arc {
  readonly kind: "arc";
  readonly from: Vec3;
  readonly to: Vec3;
  readonly centre: Vec3;
  readonly axis: Vec3;
  /** Of the centre line. */
  readonly radius: number;
  readonly angle: number;
}

export type Segment = Straight | Arc;

/** The one description of a bar. The segments of ours are tangent; a bar read from a model may have corners. */
export interface Bar {
  /** The nominal size, which gives strength, bond and mass. */
  readonly diameter: number;
  /** Where a model draws it thicker, as over its ribs: the diameter of the body, which gives clashes. */
  readonly drawnDiameter?: number;
  readonly path: readonly Segment[];
}

export function bodyDiameter(bar: Pick<Bar, "diameter" | "drawnDiameter">): number {
  return bar.drawnDiameter ?? bar.diameter;
}

/** kg/mm³ */
export const STEEL_DENSITY = 7850e-9;

export function segmentLength(segment: Segment): number {
  return segment.kind === "arc" ? segment.radius * segment.angle : distance(segment.from, segment.to);
}

/** Along the centre line. */
export function barLength(bar: Bar): number {
  return bar.path.reduce((sum, segment) => sum + segmentLength(segment), 0);
}

/** In kg. */
export function barMass(bar: Bar): number {
  return ((Math.PI * bar.diameter ** 2) / 4) * barLength(bar) * STEEL_DENSITY;
}

export function mandrelOf(arc: Arc, diameter: number): number {
  return 2 * arc.radius - diameter;
}

/** The point reached after turning by `angle`. */
export function pointOnArc(arc: Pick<Arc, "from" | "centre" | "axis">, angle: number): Vec3 {
  const spoke = subtract(arc.from, arc.centre);
  return along(along(arc.centre, spoke, Math.cos(angle)), cross(arc.axis, spoke), Math.sin(angle));
}

/** The unit direction of travel at one end of a segment. */
export function tangentAt(segment: Segment, end: "from" | "to"): Vec3 {
  if (segment.kind === "straight") return normalise(subtract(segment.to, segment.from));
  return normalise(cross(segment.axis, subtract(segment[end], segment.centre)));
}

/** The centre line as points, whose chords stand at most `sag` off the arcs. */
export function barPoints(bar: Bar, sag: number): Vec3[] {
  const points: Vec3[] = bar.path[0] ? [bar.path[0].from] : [];
  for (const segment of bar.path) {
    if (segment.kind === "arc") {
      const step = 2 * Math.acos(1 - Math.min(sag / segment.radius, 0.5));
      const count = Math.ceil(segment.angle / step);
      for (let i = 1; i < count; i++) points.push(pointOnArc(segment, (segment.angle * i) / count));
    }
    points.push(segment.to);
  }
  return points;
}

/** A bar that is given in `frame`, in the coordinates of the frame's parent. */
export function placeBar(bar: Bar, frame: Frame): Bar {
  const path = bar.path.map((segment): Segment => {
    const from = toParent(frame, segment.from);
    const to = toParent(frame, segment.to);
    if (segment.kind === "straight") return { kind: "straight", from, to };
    const centre = toParent(frame, segment.centre);
    const axis = directionToParent(frame, segment.axis);
    return { kind: "arc", from, to, centre, axis, radius: segment.radius, angle: segment.angle };
  });
  const { diameter, drawnDiameter } = bar;
  return drawnDiameter ? { diameter, drawnDiameter, path } : { diameter, path };
}

export function reversedSegment(segment: Segment): Segment {
  const ends = { from: segment.to, to: segment.from };
  return segment.kind === "arc" ? { ...segment, ...ends, axis: scale(segment.axis, -1) } : { ...segment, ...ends };
}
