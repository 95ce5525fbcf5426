import type { Underlay } from "../../calc/ec2/net-bearing.ts";
import type { Finding } from "../../calc/finding.ts";
import type { Frame } from "../frame.ts";
import type { Rectangle } from "../solid/polygon.ts";
import type { Mesh, Prism } from "../solid/solid.ts";
import type { Vec2, Vec3 } from "../vector.ts";

/** The gap that a knife is designed for, and how far the real one may differ (Memo 521 §1.6). */
export const NOMINAL_GAP = 20;
export const GAP_TOLERANCE = 10;

/** An element of the model, before it is measured. */
export interface Body {
  readonly id: string;
  /** How a message names it: `column C3 (Level 1, B/3)`. */
  readonly label?: string;
  /** What the model calls it. Anything `other` can only be rested on. */
  readonly kind: "beam" | "column" | "other";
  readonly substance: "concrete" | "steel" | "timber" | "other" | "unknown";
  /** World mm, Z up. */
  readonly mesh: Mesh;
  /** Directions from the element's own axis and placement, best first. They decide only which end is the start. */
  readonly directions: readonly Vec3[];
}

/** A beam's cross-section as (y, z), with the origin at the top centre of the web. */
export interface Section {
  readonly shape: "rectangle" | "L" | "T" | "inverted-T" | "I" | "other";
  /** Anticlockwise. */
  readonly outline: readonly Vec2[];
  readonly width: number;
  readonly height: number;
  /** Of the widest rectangle of the full height. Chamfers do not narrow it. */
  readonly webWidth: number;
  /** For each flange or ledge, the largest rectangle inside the outline that runs through it and the web. */
  readonly flanges: readonly Rectangle[];
}

export interface Column {
  readonly id: string;
  /** The origin is at the centre of the foot, z is up, and x and y run along the sides. */
  readonly frame: Frame;
  /** The shaft at the joint's level, anticlockwise. */
  readonly outline: readonly Vec2[];
  /** Set for a round column. */
  readonly diameter?: number;
  readonly height: number;
  /** In the column's frame. */
  readonly voids: readonly Prism[];
  readonly continuesAbove: boolean;
  /** Its foot is a splice: it stands on another length of the same shaft. */
  readonly continuesBelow?: true;
}

export interface SupportingBeam {
  readonly id: string;
  /** The origin is at the top centre of the web at its start, and x runs along it. */
  readonly frame: Frame;
  readonly section: Section;
  readonly length: number;
  /** In the beam's frame. */
  readonly voids: readonly Prism[];
}

/** How a beam meets the face of its support. */
export interface Approach {
  /** As modelled. Negative where the beam runs into the support. */
  readonly gap: number;
  /** Degrees in plan between the beam's axis and the face's normal. */
  readonly skew: number;
  /** From the middle of the face to the web's centre line, along the end's y. */
  readonly offset: number;
}

export type Support =
  | ({ readonly kind: "column"; readonly id: string; readonly column: Column } & Approach)
  | ({
      readonly kind: "beam";
      readonly id: string;
      readonly beam: SupportingBeam;
      readonly face: "side" | "end";
    } & Approach)
  | {
      readonly kind: "bearing";
      readonly id: string;
      readonly on: "column" | "corbel" | "pocket" | "wall" | "beam" | "pad" | "other";
      /** The patch under the end, or under its nib, as (x, y) in the end's frame. */
      readonly patch?: Rectangle;
      /** The member that carries it, under any pad. Absent where none is found. */
      readonly under?: Pick<Underlay, "shape" | "material" | "from" | "to" | "sides"> & { readonly id: string };
      /** The thickness of the pads that are neither steel nor concrete. */
      readonly softPad?: number;
    }
  | { readonly kind: "none"; readonly id?: string; readonly why: "free" | "continuous" | "steel" | "other" };

/** What is left of a dapped end above its notch. */
export interface Nib {
  readonly height: number;
  readonly length: number;
}

export interface BeamEnd {
  readonly beamId: string;
  readonly end: "start" | "end";
  /**
   * In the world: the origin is at the top centre of the web on the end face as detailed, and x runs into the span.
   * At a column or a beam, an end whose gap is outside the tolerance is detailed at the nominal gap.
   */
  readonly frame: Frame;
  /** The full section next to the end: behind the notch, if it is dapped. */
  readonly section: Section;
  /** Between the beam's two end faces as detailed. */
  readonly length: number;
  /** Degrees from the horizontal, positive where the beam rises into the span. */
  readonly slope: number;
  /** Convex pieces, in the end's frame, that the real beam lacks of its section: openings and tapers. Not the dap. */
  readonly voids: readonly Prism[];
  /** At the start of a long beam: the same, for the stretch that neither end looks as far as. */
  readonly midVoids?: readonly Prism[];
  readonly nib?: Nib;
  readonly support: Support;
  /** What the measuring found, such as a length to cut. An end that no connection can serve has a note of why. */
  readonly findings: readonly Finding[];
}

export interface Survey {
  /** Both ends of every concrete beam: in the order of the bodies, start before end. */
  readonly ends: readonly BeamEnd[];
  /** Bodies called beams that are not beams, or are there twice, or cannot be measured. */
  readonly leftOut: readonly { readonly id: string; readonly finding: Finding }[];
  /** About the model as a whole. */
  readonly findings?: readonly Finding[];
}
