import { reversedSegment, type Segment } from "../../../../geometry/bar/bar.ts";
import { type Frame, toLocal, toParent } from "../../../../geometry/frame.ts";
import { along, dot, ORIGIN, scale, subtract, type Vec3 } from "../../../../geometry/vector.ts";
import type { Entity } from "../../step/entity.ts";
import { Reference, Typed } from "../../step/values.ts";
import { type Coordinates, directionOf } from "./coordinates.ts";
import { arcThrough, facetsOf, polyline, TURN } from "./path.ts";
import { splinePoints } from "./spline.ts";

export interface CurveContext {
  readonly placements: Coordinates;
  readonly radiansPerUnit: number;
}

/** A part of a curve, with the range of the curve's parameter that it takes up. */
export interface Piece {
  readonly segment: Segment;
  readonly span: number;
}

/** Composite curves seldom nest at all. This also ends a loop. */
const DEEPEST = 3;
const MOST_PIECES = 100_000;

/** In mm. Ellipses and splines come as chords. Throws `Malformed` at a curve of another kind. */
export function readPath(curve: Entity, context: CurveContext): Segment[] {
  return readPieces(curve, context).map((piece) => piece.segment);
}

export function readPieces(curve: Entity, context: CurveContext, depth = 0): Piece[] {
  const { placements } = context;
  switch (curve.type) {
    case "IFCPOLYLINE":
      return polyline(curve.entities(0).map((point) => placements.point(point))).map(unitPiece);
    case "IFCINDEXEDPOLYCURVE":
      return indexedSegments(curve, placements).map(unitPiece);
    case "IFCBSPLINECURVEWITHKNOTS":
    case "IFCRATIONALBSPLINECURVEWITHKNOTS":
    case "IFCBEZIERCURVE":
    case "IFCRATIONALBEZIERCURVE":
      return polyline(splinePoints(curve, placements)).map(unitPiece);
    case "IFCELLIPSE":
      return ellipsePieces(curve, 0, TURN, context);
    case "IFC2DCOMPOSITECURVE":
    case "IFCCOMPOSITECURVE":
      return compositePieces(curve, context, depth);
    case "IFCTRIMMEDCURVE":
      return trimmedPieces(curve, context);
    case "IFCCIRCLE":
      return [arcPiece(circleOf(curve, placements), 0, TURN, context)];
    case "IFCLINE": {
      const { point, step } = lineOf(curve, placements);
      return [unitPiece({ kind: "straight", from: point, to: along(point, step, 1) })];
    }
    default:
      throw curve.fault("is a kind of curve that is not read");
  }
}

function unitPiece(segment: Segment): Piece {
  return { segment, span: 1 };
}

function indexedSegments(curve: Entity, placements: Coordinates): Segment[] {
  const points = placements.points(curve.entity(0));
  if (curve.list(1).length === 0) return polyline(points);
  return curve.list(1).flatMap((part) => {
    if (!(part instanceof Typed)) throw curve.fault("has a segment of no kind");
    const corners = curve.asNumbers(part.value).map((index) => {
      const point = points[index - 1];
      if (!point) throw curve.fault(`has no point ${index}`);
      return point;
    });
    const [from, via, to] = corners;
    return part.type === "IFCARCINDEX" && from && via && to ? [arcThrough(from, via, to)] : polyline(corners);
  });
}

function compositePieces(curve: Entity, context: CurveContext, depth: number): Piece[] {
  if (depth > DEEPEST) throw curve.fault("is made of itself");
  let count = 0;
  return curve.entities(0).flatMap((part) => {
    if (!part.type.endsWith("COMPOSITECURVESEGMENT")) throw part.fault("is a kind of segment that is not read");
    const pieces = readPieces(part.entity(2), context, depth + 1);
    count += pieces.length;
    if (count > MOST_PIECES) throw curve.fault("has too many segments");
    if (part.text(1) !== "F") return pieces;
    return pieces.map(({ segment, span }) => ({ segment: reversedSegment(segment), span })).reverse();
  });
}

function trimmedPieces(curve: Entity, context: CurveContext): Piece[] {
  const { placements, radiansPerUnit } = context;
  const basis = curve.entity(0);
  const trims = [trimOf(curve, 1, placements), trimOf(curve, 2, placements)];
  if (basis.type === "IFCLINE") {
    const { point, step } = lineOf(basis, placements);
    const [from = 0, to = 0] = trims.map((trim) =>
      typeof trim === "number" ? trim : dot(subtract(trim, point), step) / dot(step, step),
    );
    const segment: Segment = { kind: "straight", from: along(point, step, from), to: along(point, step, to) };
    return [{ segment, span: Math.abs(to - from) }];
  }
  const isEllipse = basis.type === "IFCELLIPSE";
  if (basis.type !== "IFCCIRCLE" && !isEllipse) throw basis.fault("is a kind of curve that is not read");

  const circle = circleOf(basis, placements);
  const [from = 0, to = 0] = trims.map((trim) => {
    if (typeof trim === "number") return trim * radiansPerUnit;
    const [x, y] = toLocal(circle.frame, trim);
    return Math.atan2(isEllipse ? (y * basis.number(1)) / basis.number(2) : y, x);
  });
  const sense = curve.text(3) === "F" ? -1 : 1;
  const turn = (((sense * (to - from)) % TURN) + TURN) % TURN;
  const isWhole = turn < 1e-9 && Math.abs(to - from) > Math.PI;
  const sweep = sense * (isWhole ? TURN : turn);
  return isEllipse ? ellipsePieces(basis, from, sweep, context) : [arcPiece(circle, from, sweep, context)];
}

function ellipsePieces(ellipse: Entity, start: number, turn: number, context: CurveContext): Piece[] {
  const { frame, radius } = circleOf(ellipse, context.placements);
  const across = ellipse.number(2) * context.placements.mmPerUnit;
  const count = facetsOf(turn);
  const angles = Array.from({ length: count + 1 }, (_, i) => start + (turn * i) / count);
  const points = angles.map((angle) => toParent(frame, [radius * Math.cos(angle), across * Math.sin(angle), 0]));
  return polyline(points).map((segment) => ({ segment, span: Math.abs(turn) / count / context.radiansPerUnit }));
}

/** A parameter or a point. Where there are both, the point is safe from a wrong angle unit. */
function trimOf(curve: Entity, index: number, placements: Coordinates): number | Vec3 {
  const choices = curve.list(index);
  if (choices.some((choice) => choice instanceof Reference)) return placements.point(curve.entities(index)[0]!);
  const parameter = choices[0] instanceof Typed ? choices[0].value : choices[0];
  if (typeof parameter !== "number") throw curve.fault("lacks a trim");
  return parameter;
}

function lineOf(line: Entity, placements: Coordinates): { point: Vec3; step: Vec3 } {
  const vector = line.entity(1);
  const step = scale(directionOf(vector.entity(0)) ?? ORIGIN, vector.number(1) * placements.mmPerUnit);
  if (dot(step, step) === 0) throw line.fault("has no direction");
  return { point: placements.point(line.entity(0)), step };
}

interface Circle {
  readonly frame: Frame;
  readonly radius: number;
}

function circleOf(circle: Entity, placements: Coordinates): Circle {
  const radius = circle.number(1) * placements.mmPerUnit;
  if (!(radius > 0)) throw circle.fault("has no radius");
  return { frame: placements.axes(circle.entity(0)), radius };
}

/** `turn` is negative for an arc that runs clockwise. */
function arcPiece({ frame, radius }: Circle, start: number, turn: number, context: CurveContext): Piece {
  const pointAt = (angle: number): Vec3 => toParent(frame, [radius * Math.cos(angle), radius * Math.sin(angle), 0]);
  const axis = scale(frame.z, turn < 0 ? -1 : 1);
  const angle = Math.abs(turn);
  return {
    segment: {
      kind: "arc",
      from: pointAt(start),
      to: pointAt(start + turn),
      centre: frame.origin,
      axis,
      radius,
      angle,
    },
    span: angle / context.radiansPerUnit,
  };
}
