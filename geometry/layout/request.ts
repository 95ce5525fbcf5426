import type { Seat } from "../../calc/bearing/seat.ts";
import type { ConcreteClass } from "../../calc/ec2/concrete.ts";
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
import type { MayStopEarly } from "./search.ts";
/** What is known of the load on the span, for each N of the end's reaction, so that it follows a change of load. */
export interface SpanLoad {
  /** The span's largest moment over the reaction, in mm. */
  readonly momentArm: number;
  /** The line load that is known to lie on the beam, over the reaction, in 1/mm. It is 0 where none is known. */
  readonly relief: number;
}

/** All that the cage of a beam end depends on, in the end's frame. It holds no names, so equal ends are equal data. */
export interface BeamRequest {
  /** The design reaction, in N. */
  readonly load: number;
  readonly span?: SpanLoad;
  readonly section: Section;
  /**
   * Set only where the beam is so short that a cage would pass its middle. `opposite` holds the parts of the other
   * end's cage, if that was solved first. Where the other end has a knife too, each lays the links of its own half.
   */
  readonly short?: { readonly length: number; readonly opposite: readonly Part[]; readonly shared?: boolean };
  readonly voids: readonly Prism[];
  readonly nib?: Nib;
  readonly bearing?: Rectangle;
  /** Set where the end of a whole beam rests on its support with no notch. */
  readonly plain?: Pick<Seat, "kind" | "beamLength">;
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
  | { readonly kind: "beam"; readonly section: Section }
);

export interface EndRequest {
  readonly beam: BeamRequest;
  /** The end's frame in the host's. */
  readonly frame: Frame;
  /** From the end face as detailed to the host's face. */
  readonly gap: number;
  /** The unit that the user asks for. */
  readonly unit?: string;
  /** The other end of a short beam, where that is solved first. A remedy that changes the beam changes its cage too. */
  readonly leader?: Leader;
}

export interface Leader {
  readonly end: EndRequest;
  readonly host?: Host;
  /** Its frame in that of the end that follows it. */
  readonly frame: Frame;
  /** `short.opposite` is then out of date. */
  readonly isChanged?: true;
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

export interface BeamDesign extends MayStopEarly<BeamDesign> {
  readonly calculation: Calculation;
  /** Absent where no cage can be drawn. An error among the findings then says why. */
  readonly cage?: Cage;
  /** Those of the calculation and those of the layout. The end fails if one is an error. */
  readonly findings: readonly Finding[];
  /** Runs the calculation on the same bars for another load. */
  readonly recheck?: (load: number) => Omit<BeamDesign, "cage">;
}

/** Designs one end for spans that differ in their moment alone. They share most of the layout. */
export type ForSpan = (span: SpanLoad | undefined) => BeamDesign;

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

export interface HostDesign extends MayStopEarly<HostDesign> {
  readonly cage?: Cage;
  /** In the order of the seats. */
  readonly carried: readonly CarriedEndDesign[];
  /** Runs the calculation on the same bars for the same ends under other loads. */
  readonly recheck?: (ends: readonly CarriedEnd[]) => CarriedEndDesign[];
}
