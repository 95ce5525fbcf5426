import type { Action } from "../../calc/actions/action.ts";
import type { Finding } from "../../calc/finding.ts";
import type { Calculation } from "../../calc/sheet.ts";
import type { Bar } from "../../geometry/bar/bar.ts";
import type { BendingShape } from "../../geometry/bar/shape.ts";
import type { MeasuredCage } from "../../geometry/cage/cage.ts";
import type { BarPart } from "../../geometry/cage/part.ts";
import type { Frame } from "../../geometry/frame.ts";
import type { LinkZone, Station } from "../../geometry/pieces/beam/span-design.ts";
import type { Piece } from "../../geometry/pieces/piece.ts";
import type { BeamEnd, Section } from "../../geometry/survey/beam-end.ts";
import type { LoadPath } from "./load-path.ts";
import type { LoadsReading } from "./loads.ts";
import type { Identity, Project } from "./model.ts";

export type Status = "ok" | "warning" | "failed" | "skipped";

export interface Load {
  /** In N. */
  readonly value: number;
  readonly source: "file" | "model" | "floors" | "line-load" | "option";
  /** Its parts, where it was worked out from them. */
  readonly action?: Action;
  /** Where it is designed for the worst load of like beams: its own. */
  readonly own?: number;
  /** For the reader: `loads.csv, row 7`. */
  readonly origin: string;
}

/** A cage in the building. Equal joints share one `Cage` object, so results may be kept by its identity. */
export interface PlacedCage {
  /** Unique, and the same from run to run. With a part's id it gives the part's GlobalId. */
  readonly id: string;
  /** `B3` or `C1`, shared by equal cages. */
  readonly type: string;
  /** What a model must store beside the type, and hand back in `EarlierTypes`. */
  readonly typeKey?: string;
  readonly host: Identity;
  readonly frame: Frame;
  readonly cage: MeasuredCage;
  readonly grade: string;
  /** The attempt for a failed end. It is never scheduled. */
  readonly failed: boolean;
}

export interface DetailedEnd {
  /** Unique: the beam's id and the end. */
  readonly id: string;
  readonly beam: Identity;
  readonly support?: Identity;
  readonly measured: BeamEnd;
  /** Its storey and the nearest grid crossing, or its coordinates: `Level 1, B/3`. A joint with no model has none. */
  readonly place?: string;
  readonly status: Status;
  readonly load?: Load;
  /** The beam's concrete class, and where it came from. */
  readonly concrete?: { readonly name: string; readonly origin: string };
  /** The class of the column or beam that holds the unit. */
  readonly supportConcrete?: string;
  /** The unit that a table, the settings or an edit ask for. */
  readonly forcedUnit?: string;
  readonly system?: string;
  readonly unit?: string;
  /** The beam's, then the support's. Equal joints share these objects. */
  readonly calculations: readonly Calculation[];
  readonly findings: readonly Finding[];
  /** In the beam, then in the support. `partIds` picks this end's parts from a cage that serves several. */
  readonly cages: readonly { readonly placed: PlacedCage; readonly partIds?: readonly string[] }[];
}

/** A whole piece. What is given in a frame is given in its own, which for a beam is that of its start. */
export interface DetailedPiece extends Piece<PlacedCage> {
  /** Its element's. */
  readonly id: string;
  readonly element: Identity;
  /** It fails with any of its ends. `skipped` is a piece that cannot be done, and keeps the cages of its joints. */
  readonly status: Status;
  readonly findings: readonly Finding[];
  /** The same objects as among the `ends` of the detailing. */
  readonly ends: readonly DetailedEnd[];
  /** Like pieces share this object. */
  readonly calculation?: Calculation;
  /** In kg, at 2500 kg/m³, which includes the steel. */
  readonly weight: number;
  /** Shared by equal pieces. Only one that can be cast has one. */
  readonly pieceMark?: string;
  /** What a model must store beside the mark, and hand back in `EarlierTypes`. */
  readonly pieceKey?: string;
  /** The index of the symmetry in which it is marked and drawn. */
  readonly marked?: number;
  /** That is not the first one. A beam's marked end is then its end, and not its start. */
  readonly turned?: boolean;
}

/** A whole beam. Its cage is the span's together with the first cage of each end. */
export interface DetailedBeam extends DetailedPiece {
  readonly beam: Identity;
  readonly section: Section;
  readonly ends: readonly [start: DetailedEnd, end: DetailedEnd];
  /** It is among the `cages` too. Absent where the model has the bars already, or none could be laid. */
  readonly span?: PlacedCage;
  readonly linkZones: readonly LinkZone[];
  readonly stations: readonly Station[];
  /** Of a beam that has a piece mark: the cages of the BB boxes that are cast into it. */
  readonly boxes?: readonly PlacedCage[];
}

/** The result of the pipeline, as plain data that can leave a worker. Every output is made from it. */
export interface Detailing {
  readonly project: Project;
  readonly ends: readonly DetailedEnd[];
  /** With `wholeBeams`: every piece, whether or not it can be cast. */
  readonly pieces?: readonly DetailedPiece[];
  /** Those of the pieces that are beams, in the order of their ends. */
  readonly beams?: readonly DetailedBeam[];
  readonly cages: readonly PlacedCage[];
  /** For each bar among the parts of those cages. */
  readonly marks: ReadonlyMap<BarPart, BarMark>;
  /** Elements called beams that have no ends above, each with the reason. */
  readonly leftOut: readonly { readonly identity: Identity; readonly finding: Finding }[];
  /** What each loads file was taken for. */
  readonly loads?: readonly LoadsReading[];
  readonly loadPath?: LoadPath;
  /** About the file, the loads table or the settings as a whole. */
  readonly findings: readonly Finding[];
}

/** What equal bars share. There is one such object for each mark. */
export interface BarMark {
  /** `07` for the bender, `W1` for a bar that comes welded to a unit, `F1` for one that only failed ends have. */
  readonly mark: string;
  /** What a model must store beside the mark, and hand back in `EarlierMarks`: shape, grade and supply. */
  readonly key: string;
  readonly grade: string;
  readonly supplied: boolean;
  /** In its canonical form. */
  readonly bar: Bar;
  readonly shape: BendingShape;
  /** Of one bar, in kg. */
  readonly mass: number;
}
