import type { Action } from "../../calc/actions/action.ts";
import type { Finding } from "../../calc/finding.ts";

/** What a loads file was taken for. Loads are in kN. */
export interface LoadsReading {
  readonly file: string;
  /** `ETABS`, or `Saddlebar` for our own table. */
  readonly layouts: readonly string[];
  /** `shear "V2"` */
  readonly columns: readonly string[];
  /** `kip`, or `kN (assumed)` */
  readonly units: readonly string[];
  readonly casesUsed: readonly string[];
  readonly casesLeftOut: readonly string[];
  readonly sheetsLeftOut: readonly string[];
  /** Of those that hold a load. */
  readonly rows: { readonly matched: number; readonly unmatched: number };
  /** Of the ends that take their load from this file. Absent if none does. */
  readonly loads?: { readonly ends: number; readonly least: number; readonly most: number };
}

/** In N and mm. */
export interface SpanStation {
  /** From the start of the analysis member, which as a rule lies on the axis of a support. */
  readonly x: number;
  /** Sagging positive. */
  readonly moment: number;
  /** The slope of the moment: under gravity, positive at the start. */
  readonly shear: number;
}

/** A design combination, or one side of an envelope. */
export interface SpanCase {
  readonly name: string;
  /** At each station, the greatest or the least of the moments and of the shears. The two need not act together. */
  readonly side?: "max" | "min";
  /** By rising x. Two may share an x, at a point load. */
  readonly stations: readonly SpanStation[];
}

/** The design forces along a whole analysis member, its elements joined. */
export interface SpanForces {
  readonly origin: string;
  readonly length: number;
  /** If not, the table gives only shares of the length or stops at the supports' faces, and the model gave it. */
  readonly isLengthStated: boolean;
  /** If so, x runs from the beam's `start`. If not, it may run from either end. */
  readonly isDirectionKnown: boolean;
  readonly cases: readonly SpanCase[];
  /** Of the forces in the table that the span is not designed for. */
  readonly findings: readonly Finding[];
}

/** What the loads table says of a beam between its ends. */
export interface SpanLoads {
  /** One for each analysis member that claims the whole beam: as a rule one. Each has a station inside the span. */
  readonly forces: readonly SpanForces[];
  /** In N/mm, self-weight included. */
  readonly lineLoad?: { readonly value: number; readonly origin: string; readonly action?: Action };
}
