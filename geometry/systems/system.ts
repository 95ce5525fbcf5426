import type { Rules } from "../cage/rules.ts";
import type {
  BeamDesign,
  BeamRequest,
  CarriedBeam,
  Depth,
  EndRequest,
  ForSpan,
  Host,
  HostDesign,
  Placing,
} from "../layout/request.ts";
import type { Store } from "../store.ts";
import type { ColumnUnit, EndAtColumn } from "./column-unit.ts";

export interface ConnectionSystem {
  readonly name: string;
  /** Smallest first. */
  readonly units: readonly string[];
  /** The names of the catalogue dimensions that the user may override. */
  readonly dimensions: readonly string[];
  /** Used only when one of its units is asked for. */
  readonly onRequest?: boolean;

  applies(end: EndRequest, host: Host | undefined): boolean;
  /** The largest load that a unit is made for, in N. */
  capacity(unit: string, rules: Rules): number;
  /** x of the reaction: from the support's face for a knife, and else from the end face. By default, the bearing's middle. */
  readonly loadPoint?: (unit: string, beam: BeamRequest) => number;
  /** Whether closed formulas show that the beam fails, before any bar is laid. */
  readonly rulesOut?: (beam: BeamRequest, unit: string) => boolean;
  designBeam(beam: BeamRequest, placing: Placing, depth: Depth): BeamDesign;
  /** Checks the bars of a design that passes for another load, so that ends whose loads differ a little share a layout. */
  readonly recheckBeam?: (design: BeamDesign, load: number) => BeamDesign;
  /** Gives what `designBeam` gives, and sooner where like ends lie in many spans. */
  readonly beamDesigner?: (beam: BeamRequest, placing: Placing, store?: Store) => ForSpan;
  /** Systems that name the same function are solved in one call, and so share the host's stirrups. */
  readonly designHost?: (host: Host, ends: readonly EndAtColumn[], depth: Depth) => HostDesign;
  /** As `recheckBeam`, for the same ends under other loads. */
  readonly recheckHost?: (design: HostDesign, host: Host, ends: readonly EndAtColumn[]) => HostDesign;
  /** What a unit puts into a column, for a system whose `designHost` is `designColumn`. */
  readonly columnUnit?: (unit: string, beam: CarriedBeam) => ColumnUnit;
}
