import type { ConcreteClass } from "../../calc/ec2/concrete.ts";
import type { Underlay } from "../../calc/ec2/net-bearing.ts";
import type { Finding } from "../../calc/finding.ts";
import type { Calculation } from "../../calc/sheet.ts";
import type { Cage } from "../cage/cage.ts";
import type { ExistingBar, Part } from "../cage/part.ts";
import type { Rules } from "../cage/rules.ts";
import type { Frame } from "../frame.ts";
import type { Rectangle } from "../solid/polygon.ts";
import type { Prism } from "../solid/solid.ts";
import type { Nib, Section } from "../survey/beam-end.ts";
import type { Vec2 } from "../vector.ts";
/** What is known of the load on the span, for each N of the end's reaction, so that it follows a change of load. */
export interface SpanLoad {
  /** The span's largest moment over the reaction, in mm. */
  readonly momentArm: number;
  /** The line load that is known to lie on the beam, over the reaction, in 1/mm. It is 0 where none is known. */
  readonly relief: number;
}

/** What an end must know of a beam that is too short for its two cages to be laid apart. */
export interface ShortBeam {
  readonly length: number;
  /** The parts of the other end's cage, if that is laid first. */
  readonly opposite: readonly Part[];
  /** The other end has a knife too, so each lays the links of its own half. */
  readonly shared?: boolean;
}

/** All that the cage of a beam end depends on, in the end's frame. It holds no names, so equal ends are equal data. */
export interface BeamRequest {
  /** The design reaction, in N. */
  readonly load: number;
  readonly span?: SpanLoad;
  /** What a twisted span asks of each outer leg of the end's links, besides their shear, in mm²/mm. */
  readonly outerLegSteel?: number;
  readonly section: Section;
  readonly short?: ShortBeam;
  readonly voids: readonly Prism[];
  readonly nib?: Nib;
  readonly bearing?: Rectangle;
  readonly under?: Underlay;
  /** The thickness of a soft pad in the bearing. */
  readonly softPad?: number;
  /** Of a dapped beam, rounded up. */
  readonly beamLength?: number;
  /** Set where the end of a whole beam rests on its support with no notch. */
  readonly plain?: { readonly kind: "pad" | "precast" | "unknown"; readonly beamLength: number };
  readonly concrete: ConcreteClass;
  readonly existing: readonly ExistingBar[];
  readonly rules: Rules;
}

/** The member that carries the ends, in the frame of its cage. */
export type Host = {
  /** Where the member begins and ends along its axis: z for a column, x for a beam. */
  readonly from: number;
  readonly to: number;
  readonly voids: readonly Prism[];
  readonly concrete: ConcreteClass;
  readonly existing: readonly ExistingBar[];
} & (
  | {
      readonly kind: "column";
      readonly outline: readonly Vec2[];
      readonly diameter?: number;
      readonly continuesAbove: boolean;
      /** `from` is a splice, near enough to the joint to matter. */
      readonly continuesBelow?: true;
      /** Down to where it is next held sideways. */
      readonly storey?: number;
    }
  | {
      readonly kind: "beam";
      readonly section: Section;
      /** Its own. A box gets that of the beam which it carries, if that is more. */
      readonly cover?: number;
    }
);

export type ColumnHost = Extract<Host, { kind: "column" }>;

export interface EndRequest {
  readonly beam: BeamRequest;
  /** The end's frame in the host's. */
  readonly frame: Frame;
  /** From the end face as detailed to the host's face. */
  readonly gap: number;
  /** The unit that the user asks for. */
  readonly unit?: string;
}

/** The ends that must be solved together because their cages meet in one host, or a single end that needs none. */
export interface Joint {
  readonly host?: Host;
  readonly ends: readonly EndRequest[];
}

/** A unit, and how far below its standard level it lies. */
export interface Placing {
  readonly unit: string;
  readonly drop: number;
}

/** Most designs that fail are asked only for their `verdict`. In `full`, one goes on to its cage and its whole sheet. */
export type Depth = "verdict" | "full";

interface Design {
  /** It failed, and the `full` design has more to show. */
  readonly stoppedEarly?: boolean;
  /** The system's own record of the bars as placed, from which it checks them for another load. */
  readonly placed?: object;
}

/** What an end leaves to its piece. Where the piece is not designed, the user gets `otherwise`. */
export type Duty = { readonly otherwise: Finding } & (
  | { readonly kind: "anchor-bottom-bars" /** In N. */; readonly force: number }
  | { readonly kind: "flange-links" }
);

export interface BeamDesign extends Design {
  readonly calculation: Calculation;
  /** Absent where no cage can be drawn. An error among the findings then says why. */
  readonly cage?: Cage;
  /** Those of the calculation and those of the layout. The end fails if one is an error. */
  readonly findings: readonly Finding[];
  readonly duties?: readonly Duty[];
}

/** Designs one end for spans that differ in their moment alone. They share most of the layout. */
export type ForSpan = (span: SpanLoad | undefined, depth: Depth) => BeamDesign;

/** All that a host may know of a beam, so that ends which differ in the rest share its design. */
export type CarriedBeam = Pick<BeamRequest, "load" | "rules">;

/** An end whose unit is chosen, as its host sees it. */
export interface CarriedEnd {
  readonly end: Pick<EndRequest, "frame" | "gap"> & { readonly beam: CarriedBeam };
  readonly unit: string;
  /** Whether the beam still passes with its unit this much lower. */
  readonly allowsDrop: (drop: number) => boolean;
}

export interface CarriedEndDesign {
  readonly drop: number;
  readonly calculation: Calculation;
  readonly findings: readonly Finding[];
  /** The parts of the host's cage that serve this end, shared ones included. */
  readonly partIds: readonly string[];
}

export interface HostDesign extends Design {
  readonly cage?: Cage;
  /** In the order of the seats. */
  readonly carried: readonly CarriedEndDesign[];
}
