import type { Action } from "../../../calc/actions/action.ts";
import type { Finding } from "../../../calc/finding.ts";
import type { Vec3 } from "../../../geometry/vector.ts";
import type { LoadsReading } from "../../model/loads.ts";
import type { ModelLoad } from "../../model/model.ts";
import type { CaseKind } from "../../words/load-cases.ts";
import type { Measure } from "../../words/numbers.ts";

/** Of a sheet, and so of a CSV file too. */
export const LAST_ROW = 1_048_576;

/** CSV, XLSX or text. Findings call it by its name. */
export interface LoadsFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type EndName = "start" | "end";

/** How a row names its beam. `beam` is a column that may hold any of the others. */
export type BeamKeys = Readonly<Partial<Record<"globalId" | "tag" | "name" | "beam" | "storey", string>>>;

/** What a row, its column or the titles above it say of the load case, the combination or the limit state. */
export interface LoadCase {
  readonly name: string;
  /** A `combination` does not say for which limit state. */
  readonly kind: CaseKind | "combination";
}

/** What one row of reactions says of one end, or of both. A row with several load columns gives one for each. */
export interface LoadRow {
  /** Its place among the table's `files`. */
  readonly file: number;
  /** `loads.csv, row 7` */
  readonly origin: string;
  readonly keys: BeamKeys;
  /** In world mm. It finds the end where the keys find no beam. */
  readonly point?: Vec3;
  /** Absent for both ends. */
  readonly end?: EndName;
  /** In N, or in N/mm for a line load. Absent where the cell is blank or cannot be used. */
  readonly value?: number;
  readonly isLineLoad?: boolean;
  /** Where the table gives the load by its characteristic parts. `value` is then their sum, until `withDesignLoads` factors them. */
  readonly parts?: { readonly G_k: number; readonly Q_k: number };
  readonly action?: Action;
  readonly horizontal?: ModelLoad;
  readonly unit?: string;
  /** Absent where nothing speaks of it. The value of a `part` is no design load. */
  readonly loadCase?: LoadCase;
  /** With an error among them, the ends that the row names get no load from any source. */
  readonly findings: readonly Finding[];
}

/** One row of internal forces, in N and mm. Under gravity the shear is positive at the start, and so is sagging. */
export interface Station {
  /** The name of its grid. */
  readonly sheet: string;
  readonly row: number;
  readonly loadCase: LoadCase;
  /** Which side of an envelope its shear is. */
  readonly side?: "max" | "min";
  /** Set at the member's outermost stations. */
  readonly end?: EndName;
  /** From the member's start: as a distance, or as a share of its length. */
  readonly at?: number;
  readonly share?: number;
  readonly node?: string;
  readonly shear: number;
  readonly moment?: number;
  readonly minorShear?: number;
  readonly minorMoment?: number;
  readonly axial?: number;
  readonly torsion?: number;
}

/** A member or an element of an analysis model. */
export interface AnalysisMember {
  readonly file: number;
  /** Its label first, then others that it goes by. */
  readonly names: readonly string[];
  readonly storey?: string;
  readonly globalId?: string;
  /** Its two nodes, in world mm. */
  readonly line?: readonly [Vec3, Vec3];
  readonly stations: readonly Station[];
  /** The table may list extreme values alone, so a case need not come at both ends. */
  readonly isExtremes?: boolean;
  /** They hold at both its ends. */
  readonly findings: readonly Finding[];
}

/** Says which beam some analysis members are. */
export interface MemberMapping {
  readonly origin: string;
  /** In their order along the beam. */
  readonly members: readonly string[];
  readonly keys: BeamKeys;
  readonly direction?: "same" | "reversed";
}

/** Plain data, which can pass to a worker. */
export interface LoadsTable {
  readonly files: readonly Omit<LoadsReading, "rows" | "loads">[];
  readonly rows: readonly LoadRow[];
  readonly members: readonly AnalysisMember[];
  readonly mappings: readonly MemberMapping[];
  /** About rows that are not read, for the beams that they name. */
  readonly doubts: readonly { readonly keys: BeamKeys; readonly finding: Finding }[];
  /** Analysis members start where their beams do, unless something shows otherwise. */
  readonly directionsAgree?: boolean;
  /** Loads in N that replace all that the files say of an end, by its id. */
  readonly edits?: ReadonlyMap<string, number>;
  /** A file's code page is unknown, so a name that matches nothing is tried in the others. */
  readonly legacyText?: boolean;
  /** About the files as a whole. */
  readonly findings: readonly Finding[];
}

export const NO_TABLE: LoadsTable = { files: [], rows: [], members: [], mappings: [], doubts: [], findings: [] };

export type Cell = string | number | Measure;

/** The cells of a text file or of one sheet, from its first row. Texts are trimmed, and an empty cell is `""`. */
export interface Grid {
  /** `loads.csv`, or `loads.xlsx, sheet "Level 2"` */
  readonly name: string;
  readonly rows: readonly (readonly Cell[])[];
  /** Set for a CSV file. */
  readonly separator?: string;
  /** Set for a workbook. */
  readonly sheet?: string;
  readonly hidden?: "sheet" | "cells";
}

export function textAt(cells: readonly Cell[], index: number | undefined): string {
  return index === undefined ? "" : String(cells[index] ?? "");
}

/** How the parts of a load are put together. */
export interface Combiner {
  actionOf(G_k: number, Q_k: number): Action;
  designValue(action: Action): number;
}

/** With a design load in each row that gives G_k and Q_k. */
export function withDesignLoads(table: LoadsTable, combiner: Combiner): LoadsTable {
  const rows = table.rows.map((row) => {
    const action = row.parts && combiner.actionOf(row.parts.G_k, row.parts.Q_k);
    return action ? { ...row, action, value: combiner.designValue(action) } : row;
  });
  return { ...table, rows };
}
