import type { World } from "@thatopen/components";
import type { Matrix4 } from "three";
import type { Finding } from "../../calc/finding.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import type { CheckReport, CheckResult } from "../detail/check.ts";
import type { Format } from "../export/formats.ts";
import type { DesignReport, Report } from "../export/report-types.ts";
import type { Review } from "../job/review.ts";
import type { Detailing } from "../model/detailing.ts";
import type { LoadsReading } from "../model/loads.ts";
import type * as library from "../options.ts";

/** The URLs of `DejaVuSansCondensed.ttf` and `DejaVuSansCondensed-Bold.ttf`. */
export interface Fonts {
  readonly normal: string;
  readonly bold: string;
}

export interface Setup {
  /** Without it nothing is drawn. */
  readonly world?: World;
  /** The URL of `web-ifc.wasm`, or of its folder. The worker has its own. */
  readonly wasmPath?: string;
  /** The URL of the folder that holds the DejaVu fonts, which the PDFs need. The worker has its own. */
  readonly fontPath?: string;
  /** In place of `fontPath`: the URL of each. */
  readonly fonts?: Fonts;
  /** Starts a worker that runs `saddlebar/component/worker`. Without it the page waits while the pipeline runs. */
  readonly createWorker?: () => Worker;
  /** From the model's true place, in metres with Y up, to the scene. By default, what the app's fragments use. */
  readonly coordination?: Matrix4;
}

export type { Edit, Edits } from "../../calc/remedy.ts";

/** Its `groupBars` and `keepFailed` hold for `export` and `report`, unless those are given their own. */
export interface DetailOptions extends Omit<library.DetailOptions, "wasmPath" | "onProgress" | "loadFont"> {
  /** The result leaves out what would mend its failures, which `remedy` then finds. Reports and files have it all. */
  readonly deferRemedies?: boolean;
}

export type PreviewOptions = Pick<DetailOptions, "loads" | "moreLoads" | "settings">;

/** What loads files would give the ends of a model. */
export interface LoadsPreview {
  readonly readings: readonly LoadsReading[];
  /** The errors and warnings of the files and of the ends that they name, errors first. */
  readonly findings: readonly Finding[];
}

export type CheckOptions = Pick<library.ReadingOptions, "settings">;

export type DesignOptions = Omit<library.DesignOptions, "loadFont"> | Omit<library.DesignBeamOptions, "loadFont">;

export type ReportOptions = Pick<library.DetailOptions, "groupBars" | "keepFailed" | "cutConcrete">;

export interface ExportOptions extends ReportOptions {
  /** The files besides report.json. All of them by default. */
  readonly formats?: readonly Format[];
  /** The BCF file closes what this has accepted, and carries its comments. */
  readonly review?: Review;
}

export interface ExportedFile {
  readonly name: string;
  readonly blob: Blob;
  /** What the user must be told about it. */
  readonly note?: string;
}

export interface ExportedInputs {
  /** loads.csv and settings.json. With `wholeBeams`, the tables as they were given stand in for loads.csv. */
  readonly files: readonly ExportedFile[];
  /** With these arguments, `saddlebar detail MODEL` gives the same result. */
  readonly args: readonly string[];
}

/** What the library's `detail`, `design` and `check` give as their `report`. */
export interface Reports {
  readonly detail: Report;
  readonly design: DesignReport;
  readonly check: CheckReport;
}

export type Result =
  | { readonly kind: "detail" | "design"; readonly detailing: Detailing; readonly check?: undefined }
  | { readonly kind: "check"; readonly check: CheckResult; readonly detailing?: undefined };

/** A part, a guide or an existing bar of a placed cage, or with no cage a bar of a checked model. */
export interface PartId {
  readonly cage?: string;
  readonly id: string;
}

export interface Selection {
  /** The id of an end, which is then drawn alone. */
  readonly end?: string;
  /** These are lit. */
  readonly parts?: readonly PartId[];
  /** A clash, in the model's mm. It is marked, and the parts that are not lit fade. */
  readonly point?: Vec3;
}

export interface Display {
  /** `hidden` suits an app that draws the model itself. Around a selection, solid concrete turns see-through. */
  readonly concrete: "solid" | "see-through" | "hidden";
  readonly markers: boolean;
  /** With the selected end, also draws the others that meet it. */
  readonly wholeJoint: boolean;
  /** By name. */
  readonly hiddenRoles: readonly string[];
  /** With the selected end, also draws its beam's span and other end. */
  readonly wholeBeam?: boolean;
  readonly hiddenParts?: readonly PartSet[];
  /** No other steel is drawn. */
  readonly isolated?: PartSet;
  /** By name. The overview has only this storey's members, and what carries its ends. */
  readonly storey?: string;
  readonly hideSlabsAndWalls?: boolean;
  /** By id. Only these ends have a marker. */
  readonly listedEnds?: ReadonlySet<string>;
  /** By id. The markers of these ends are ringed. */
  readonly ringedEnds?: ReadonlySet<string>;
  /** The colours of members in the overview, by GlobalId. */
  readonly tints?: ReadonlyMap<string, string>;
  /** Places in the model's mm that get a clash's marker in the overview. */
  readonly spots?: readonly Vec3[];
}

/** One part, or with no `id` a whole cage. */
export type PartSet = Partial<PartId>;

export interface Hit {
  /** The end of a marker, or the nearer end of a beam. */
  readonly end?: string;
  readonly part?: PartId;
  /** In the model's mm: on a bar's centre line, on an edge of the selected joint's concrete, or else on the surface. */
  readonly point: Vec3;
  /** An index into the display's `spots`. */
  readonly spot?: number;
  /** The centre line of a bar or a rod, in the model's mm. */
  readonly bar?: { readonly points: readonly Vec3[]; readonly diameter: number };
  /** For a point on a centre line that lies in concrete: the nearest point of the concrete's surface. */
  readonly face?: Vec3;
}
