import {
  type Arc,
  type Bar,
  barLength,
  bodyDiameter,
  pointOnArc,
  type Segment,
  segmentLength,
  tangentAt,
} from "../bar/bar.ts";
import { COINCIDENT } from "../tolerances.ts";
import { along, cross, dot, normalise, subtract, type Vec3 } from "../vector.ts";
import type { Bounds } from "./bounds.ts";

/** A length of round steel, straight or bent. Its ends are balls, except at the tips of the bar, which are flat. */
export interface Piece {
  readonly kind: "piece";
  readonly segment: Segment;
  readonly from: Vec3;
  readonly to: Vec3;
  /** Of the steel. */
  readonly radius: number;
  readonly length: number;
  /** The lengths of bar before and after it. */
  readonly before: number;
  readonly after: number;
  /** The direction of the bar at an end that is flat. */
  readonly flatFrom: Vec3 | undefined;
  readonly flatTo: Vec3 | undefined;
  /** How far the centre line stands off its chord. */
  readonly sag: number;
  /** Of a bend: the unit vector from its centre to its middle. */
  readonly bulge: Vec3 | undefined;
}

function makePiece(segment: Segment, radius: number, before: number, after: number): Piece {
  const length = segmentLength(segment);
  const bulge = segment.kind === "arc" ? bulgeOf(segment) : undefined;
  return {
    kind: "piece",
    segment,
    from: segment.from,
    to: segment.to,
    radius,
    length,
    before,
    after,
    // A ball less than a radius from a tip would stand proud of it.
    flatFrom: Math.min(before, after + length) < radius ? tangentAt(segment, "from") : undefined,
    flatTo: Math.min(before + length, after) < radius ? tangentAt(segment, "to") : undefined,
    sag: segment.kind === "arc" ? segment.radius * (1 - Math.cos(segment.angle / 2)) : 0,
    bulge,
  };
}

/** The middle of a bend runs parallel to its chord, unless it is a whole ring and has none. */
function bulgeOf(arc: Arc): Vec3 {
  const chord = subtract(arc.to, arc.from);
  return normalise(
    arc.angle < 1.9 * Math.PI ? cross(chord, arc.axis) : subtract(pointOnArc(arc, arc.angle / 2), arc.centre),
  );
}

export function piecesOf(bar: Bar): Piece[] {
  const total = barLength(bar);
  const pieces: Piece[] = [];
  let before = 0;
  for (const segment of bar.path) {
    const length = segmentLength(segment);
    if (length > COINCIDENT) pieces.push(makePiece(segment, bodyDiameter(bar) / 2, before, total - before - length));
    before += length;
  }
  return pieces;
}

export function middleOf({ segment, bulge, from, to }: Piece): Vec3 {
  if (segment.kind === "arc" && bulge) return along(segment.centre, bulge, segment.radius);
  return along(from, subtract(to, from), 0.5);
}

export function halves(piece: Piece): [Piece, Piece] {
  const { segment, radius, before, after, length } = piece;
  const middle = middleOf(piece);
  return [
    makePiece(halfOf(segment, piece.from, middle), radius, before, after + length / 2),
    makePiece(halfOf(segment, middle, piece.to), radius, before + length / 2, after),
  ];
}

function halfOf(segment: Segment, from: Vec3, to: Vec3): Segment {
  if (segment.kind === "straight") return { kind: "straight", from, to };
  const { centre, axis, radius, angle } = segment;
  return { kind: "arc", from, to, centre, axis, radius, angle: angle / 2 };
}

function sineOf(cosine: number): number {
  return Math.sqrt(Math.max(0, 1 - cosine * cosine));
}

/** Of the angle between two unit vectors. */
function sine(a: Vec3, b: Vec3): number {
  return sineOf(dot(a, b));
}

function endReach(point: Vec3, flat: Vec3 | undefined, radius: number, n: Vec3): number {
  return dot(point, n) + (flat ? radius * sine(flat, n) : radius);
}

/** Whether a bend turns back from the unit direction `n` between its ends. */
function peaksInside({ segment, bulge, sag }: Piece, n: Vec3): boolean {
  if (segment.kind !== "arc" || !bulge) return false;
  return dot(bulge, n) > (1 - sag / segment.radius) * sine(segment.axis, n);
}

/** Exactly how far the steel extends along the unit direction `n`. */
export function pieceReach(piece: Piece, n: Vec3): number {
  const { segment, radius } = piece;
  if (segment.kind === "arc" && peaksInside(piece, n)) {
    return dot(segment.centre, n) + segment.radius * sine(segment.axis, n) + radius;
  }
  return Math.max(endReach(piece.from, piece.flatFrom, radius, n), endReach(piece.to, piece.flatTo, radius, n));
}

/** `pieceReach` along one axis, forwards or backwards, without its vectors: every bar of every scene comes here. */
function axisReach(piece: Piece, axis: 0 | 1 | 2, sign: 1 | -1): number {
  const { segment, radius, bulge, flatFrom, flatTo } = piece;
  if (segment.kind === "arc" && bulge) {
    const lean = sineOf(segment.axis[axis]);
    const peaks = sign * bulge[axis] * segment.radius > (segment.radius - piece.sag) * lean;
    if (peaks) return sign * segment.centre[axis] + segment.radius * lean + radius;
  }
  const from = sign * piece.from[axis] + (flatFrom ? radius * sineOf(flatFrom[axis]) : radius);
  const to = sign * piece.to[axis] + (flatTo ? radius * sineOf(flatTo[axis]) : radius);
  return Math.max(from, to);
}

export function pieceBounds(piece: Piece): Bounds {
  return {
    minX: -axisReach(piece, 0, -1),
    minY: -axisReach(piece, 1, -1),
    minZ: -axisReach(piece, 2, -1),
    maxX: axisReach(piece, 0, 1),
    maxY: axisReach(piece, 1, 1),
    maxZ: axisReach(piece, 2, 1),
  };
}

/** The point of the steel that lies farthest along the unit direction `n`. */
export function pieceExtreme(piece: Piece, n: Vec3): Vec3 {
  const { segment, radius } = piece;
  if (segment.kind === "arc" && peaksInside(piece, n)) {
    return along(onRim(segment.centre, segment.axis, segment.radius, n), n, radius);
  }
  const first = endReach(piece.from, piece.flatFrom, radius, n) > endReach(piece.to, piece.flatTo, radius, n);
  const point = first ? piece.from : piece.to;
  const flat = first ? piece.flatFrom : piece.flatTo;
  return flat ? onRim(point, flat, radius, n) : along(point, n, radius);
}

/** The point of a disc that lies farthest along `n`. */
function onRim(centre: Vec3, axis: Vec3, radius: number, n: Vec3): Vec3 {
  const lean = sine(axis, n);
  return lean < COINCIDENT ? centre : along(centre, along(n, axis, -dot(n, axis)), radius / lean);
}
