import type { Vec2 } from "../../../geometry/vector.ts";

// A figure is plain 2D data with y up. Its points scale with it. Pens, text sizes, nudges and the offsets of
// dimensions are in mm of paper, and do not.

export interface Pen {
  readonly layer: string;
  /** `#rrggbb` */
  readonly colour: string;
  /** 0 draws no outline. */
  readonly width: number;
  readonly dashed?: boolean;
  /** For polygons and circles. */
  readonly fill?: string;
}

interface Drawn {
  readonly pen: Pen;
  /** The width of the thing drawn, such as a bar's diameter. It scales, and the line is never thinner. */
  readonly thickness?: number;
}

export interface Polyline extends Drawn {
  /** A polygon closes by itself. */
  readonly kind: "line" | "polygon";
  readonly points: readonly Vec2[];
}

export interface Circle extends Drawn {
  readonly kind: "circle";
  readonly centre: Vec2;
  readonly radius: number;
}

/** Runs anticlockwise from `start` by `sweep` radians, which is less than a full turn. */
export interface CircleArc extends Omit<Circle, "kind"> {
  readonly kind: "arc";
  readonly start: number;
  readonly sweep: number;
}

export interface Text extends Drawn {
  readonly kind: "text";
  readonly text: string;
  /** At half the height of the capitals. */
  readonly at: Vec2;
  readonly nudge?: Vec2;
  /** The font's size. */
  readonly size: number;
  readonly align?: "left" | "centre" | "right";
  /** Radians anticlockwise. */
  readonly angle?: number;
  readonly bold?: boolean;
  /** On a white disc, for a centred number of one or two digits. */
  readonly ringed?: boolean;
  /** `X_sub` prints a subscript. Never set it for text that a user wrote. */
  readonly math?: boolean;
}

export interface Dimension extends Drawn {
  readonly kind: "dimension";
  readonly from: Vec2;
  readonly to: Vec2;
  /** To the left of the way from `from` to `to`. */
  readonly offset: number;
  readonly text: string;
  readonly size: number;
}

/** What a renderer must be able to draw. */
export type Primitive = Polyline | Circle | CircleArc | Text;

export type Shape = Primitive | Dimension;

export type Figure = readonly Shape[];

/** A figure in mm of paper, from the bottom left corner. */
export interface Page {
  readonly width: number;
  readonly height: number;
  readonly shapes: Figure;
}

export const PENS = {
  text: { layer: "Text", colour: "#111111", width: 0.13 },
  dimension: { layer: "Dimensions", colour: "#333333", width: 0.13 },
  bar: { layer: "Bars", colour: "#111111", width: 0.45 },
  behind: { layer: "Bars", colour: "#b4b4b4", width: 0.25 },
  concrete: { layer: "Concrete", colour: "#222222", width: 0.35 },
  edge: { layer: "Concrete", colour: "#888888", width: 0.13 },
  hidden: { layer: "Concrete", colour: "#555555", width: 0.18, dashed: true },
  guide: { layer: "Other bars", colour: "#c2c2c2", width: 0.18 },
  strut: { layer: "Truss", colour: "#000000", width: 0.4, dashed: true },
  tie: { layer: "Truss", colour: "#000000", width: 0.4 },
} as const satisfies Record<string, Pen>;

/** The point `length` away from `point` at `angle` radians from the x axis. */
export function polar(point: Vec2, angle: number, length: number): Vec2 {
  return [point[0] + length * Math.cos(angle), point[1] + length * Math.sin(angle)];
}

/** The corners of so many equal chords along it. */
export function pointsRound(shape: Circle | CircleArc, chords: number): Vec2[] {
  const { start, sweep } = shape.kind === "arc" ? shape : { start: 0, sweep: 2 * Math.PI };
  return Array.from({ length: chords + 1 }, (_, i) => polar(shape.centre, start + (sweep * i) / chords, shape.radius));
}

export function strokeWidth({ pen, thickness = 0 }: Shape): number {
  return Math.max(pen.width, thickness);
}
