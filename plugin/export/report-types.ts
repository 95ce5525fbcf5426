import type { Finding } from "../../calc/finding.ts";
import type { LoadsReading } from "../model/loads.ts";

/** report.json, as docs/report.md describes it. Loads are in kN and lengths in mm. */
export interface Report<End = ReportEnd> {
  readonly formatVersion: 1;
  readonly project: {
    readonly name: string;
    readonly number: string;
    readonly author: string;
    readonly revision: string;
  };
  /** What each loads file was taken for. Absent where there is none. */
  readonly loads?: readonly LoadsReading[];
  /** About the file, the loads table or the settings as a whole. */
  readonly findings: readonly Finding[];
  /** Where any load is given by its characteristic parts. */
  readonly loadPath?: ReportLoadPath;
  readonly leftOut: readonly (ReportMember & { readonly ifcClass: string; readonly finding: Finding })[];
  readonly ends: readonly End[];
  /** With whole beams: every beam that has ends. */
  readonly beams?: readonly ReportBeam[];
  /** Among the cages that are written to the IFC. */
  readonly clashes: readonly ReportClash[];
  /** The detailing rules that those cages break, which only a failed one does. Reports of 0.1.0 have none. */
  readonly rules?: readonly ReportRule[];
  /** What the knives and the bearings put into each column, a level at a time. Reports of 0.1.0 have none. */
  readonly columns?: readonly ReportColumn[];
  readonly totals: ReportTotals;
}

export type InspectReport = Omit<Report<InspectedEnd>, "beams" | "clashes" | "rules" | "columns" | "totals">;

/** One end, with no model. */
export interface DesignReport extends Omit<EndDesign, "bars" | "barsToRemove">, Pick<InspectedEnd, EndVerdict> {
  readonly formatVersion: 1;
  readonly beam: { readonly width: number; readonly height: number };
  /** With a span: the whole beam, of which the fields above describe the start. `status` is then the whole beam's. */
  readonly beams?: readonly ReportBeam[];
  /** Those that the attempt breaks, if it failed. Parts go by their ids, and a member by its name. */
  readonly rules: readonly ReportRule[];
  /** Those of the attempt, if it failed. */
  readonly totals: Pick<ReportTotals, "bars" | "mass">;
}

type EndVerdict = "status" | "load" | "concrete" | "findings";

export interface ReportTotals {
  /** The physical bars that are written to the IFC, and their kg. */
  readonly bars: number;
  readonly mass: number;
  readonly ends: Readonly<Record<InspectedEnd["status"], number>>;
  /** The units of the ends that pass. */
  readonly units: Readonly<Record<string, number>>;
}

export interface ReportMember {
  readonly globalId: string;
  readonly name: string;
  readonly tag: string;
  /** That of its cast unit or from its properties, where it has one beside its tag. */
  readonly mark?: string;
  readonly storey: string;
  readonly place?: string;
}

export interface InspectedEnd {
  /** Unique, and the same from run to run. An edit names its end by it. */
  readonly id: string;
  readonly beam: ReportMember & { readonly width: number; readonly height: number; readonly length: number };
  readonly end: "start" | "end";
  /** The storey and the nearest grid crossing, or coordinates: `Level 1, B/3`. */
  readonly place?: string;
  /** In the world, Z up: the top centre of the end face, as detailed. */
  readonly position: readonly [number, number, number];
  readonly support: {
    readonly kind: "column" | "beam" | "bearing" | "none";
    readonly globalId?: string;
    readonly name?: string;
    /** As modelled. Negative where the beam runs into its support. */
    readonly gap?: number;
  };
  readonly status: "ok" | "warning" | "failed" | "skipped";
  readonly load?: {
    readonly value: number;
    readonly source: "file" | "model" | "floors" | "line-load" | "option";
    /** Its characteristic parts, where all of it is known by them. */
    readonly Gk?: number;
    readonly Qk?: number;
    readonly origin: string;
  };
  readonly concrete?: { readonly name: string; readonly origin: string };
  readonly findings: readonly Finding[];
}

export type ReportEnd = InspectedEnd & EndDesign;

export interface EndDesign {
  readonly system?: string;
  readonly unit?: string;
  readonly values: Readonly<Record<string, number>>;
  readonly checks: readonly ReportCheck[];
  readonly assumptions: readonly string[];
  readonly cages: readonly ReportCage[];
  /** GlobalIds, in the beam and in its support. */
  readonly bars: readonly string[];
  /** The GlobalIds of the model's stirrups that ours replace. */
  readonly barsToRemove: readonly string[];
}

/** A whole beam. Positions are in mm from the face of its start, and moments in kNm. */
export interface ReportBeam extends ReportMember, Pick<EndDesign, "values" | "checks" | "assumptions"> {
  /** Null for a beam that cannot be cast from our cage. */
  readonly pieceMark: string | null;
  /** Which of its ends is end 1 on the piece's drawing. */
  readonly markedEnd?: "start" | "end";
  /** Of the whole piece: it fails with either end. */
  readonly status: InspectedEnd["status"];
  readonly findings: readonly Finding[];
  /** The ids of its start and its end. */
  readonly ends: readonly [string, string];
  readonly concrete: string;
  readonly exposure?: string;
  readonly cover: number;
  readonly fire?: string;
  readonly linkZones: readonly Readonly<Record<"from" | "to" | "count" | "spacing" | "diameter" | "legs", number>>[];
  /** In the world. `values.F_anchor` is the demand on each. */
  readonly liftingPoints?: readonly (readonly [number, number, number])[];
  /** The GlobalIds of the span's bars. Those of its ends are listed there. */
  readonly bars: readonly string[];
}

export interface ReportCheck {
  /** Unique within an end. */
  readonly id: string;
  readonly title: string;
  readonly demand: number;
  readonly capacity: number;
  /** Of the demand and the capacity. */
  readonly unit: string;
  readonly utilisation: number;
  readonly clause: string;
}

interface ReportCage {
  /** `B3`, as on the drawings. */
  readonly type: string;
  readonly place: "beam-end" | "column" | "supporting-beam" | "span";
  /** Steel in kg/m³, and the narrowest gap that the concrete must pass. */
  readonly congestion: { readonly steel: number; readonly narrowestGap?: number };
}

export interface ReportClash {
  readonly kind: "overlap" | "cover" | "spacing";
  /** GlobalIds. The member's stands for its concrete, and for main bars that are not in the model. */
  readonly a: string;
  readonly b: string;
  readonly depth: number;
  readonly point: readonly [number, number, number];
}

export interface ReportRule {
  readonly code: string;
  readonly clause: string;
  /** GlobalIds. Assumed main bars have none. */
  readonly bars: readonly string[];
  readonly member: string;
  readonly point: readonly [number, number, number];
  readonly message: string;
}

/** In kN and kNm, about the column's own axes. Friction acts either way, so F_Hx, F_Hy and T are sizes. */
export type ColumnSums = Readonly<Record<"F_V" | "F_Hx" | "F_Hy" | "M_x" | "M_y" | "T", number>>;

/** The knife bears at (e_x, e_y) from the column's centre, and at the world's level z. */
export type KnifeForces = ColumnSums & Readonly<Record<"z" | "e_x" | "e_y" | "F_H", number>>;

export type OneSidedCase = Pick<ColumnSums, "F_V" | "M_x" | "M_y">;

export interface ReportColumn extends Pick<ReportMember, "globalId" | "name" | "tag"> {
  /** The world's z of the highest beam's top. */
  readonly level: number;
  /** Degrees anticlockwise from the model's X to the column's x, and its sides along its x and y. */
  readonly axes: { readonly turn: number; readonly sideX: number; readonly sideY: number };
  /** False where an end at this level has no forces, so that the sums lack it. */
  readonly complete: boolean;
  readonly ends: readonly (Partial<KnifeForces> &
    Pick<InspectedEnd, "end" | "status"> & {
      readonly beam: string;
      readonly unit?: string;
      readonly remark?: string;
    })[];
  readonly sums: ColumnSums;
  /** With only the knives loaded that bend the column the worse way about that axis. */
  readonly oneSided: { readonly M_x: OneSidedCase; readonly M_y: OneSidedCase };
}

/** In kN. `factored` is the part that was given as design loads, and is in neither of the others. */
export type ReportForces = Readonly<Record<"Gk" | "Qk" | "factored", number>>;

export interface ReportLoadPath {
  /** The factors, and all that is assumed. */
  readonly basis: readonly string[];
  readonly balance: { readonly holds: boolean } & Readonly<Record<"floors" | "in" | "out", ReportForces>>;
  /** Each column, and each wall that stands on nothing in the model. */
  readonly feet: readonly (ReportForces &
    Pick<ReportMember, "globalId" | "name" | "tag"> & {
      readonly kind: "column" | "wall";
      readonly position: readonly [number, number, number];
      readonly N_Ed: number;
      /** The GlobalId of the element under it. */
      readonly standsOn?: string;
      /** Why the load may be larger. */
      readonly doubt?: string;
    })[];
}
