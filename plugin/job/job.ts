import type { Edits } from "../../calc/remedy.ts";
import { crc32 } from "../ifc/step/unzip.ts";
import type { Settings } from "../input/settings.ts";
import type { Review } from "./review.ts";
import type { Revision } from "./revision.ts";

export const JOB_EXTENSION = ".saddlebar";

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What the command's options of the same names say. */
export interface JobOptions {
  readonly load?: number;
  readonly lineLoad?: number;
  readonly concrete?: string;
  readonly annex?: string;
  readonly unit?: string;
  readonly wholeBeams?: boolean;
  readonly groupBars?: boolean;
  readonly keepFailed?: boolean;
  readonly cutConcrete?: boolean;
}

export const JOB_OPTIONS = [
  "load",
  "lineLoad",
  "concrete",
  "annex",
  "unit",
  "wholeBeams",
  "groupBars",
  "keepFailed",
  "cutConcrete",
] as const satisfies readonly (keyof JobOptions)[];

/** All that a user has given and decided. It holds no result, since that is worked out again. */
export interface Job {
  readonly model: NamedFile;
  readonly loads: readonly NamedFile[];
  readonly options: JobOptions;
  readonly settings?: Settings;
  /** The file that the settings came from. */
  readonly settingsName?: string;
  readonly edits?: Edits;
  readonly review?: Review;
  /** What the model's latest revision changed. */
  readonly revision?: Revision;
  /** What the viewer opens on. */
  readonly task?: "detail" | "check";
}

export function isJobName(name: string): boolean {
  return name.toLowerCase().endsWith(JOB_EXTENSION);
}

/** Tells whether a file has changed. */
export function fingerprint({ bytes }: NamedFile): string {
  return `${bytes.length} ${crc32(bytes)}`;
}
