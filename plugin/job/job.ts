import * as z from "zod";
import type { Edits } from "../../calc/remedy.ts";
import { crc32 } from "../ifc/step/unzip.ts";
import type { Settings } from "../input/settings.ts";
import { LARGEST_LOAD } from "../words/force-units.ts";
import type { Review } from "./review.ts";
import type { Revision } from "./revision.ts";

export const JOB_EXTENSION = ".saddlebar";

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const load = z.number().positive().max(LARGEST_LOAD).optional();
const text = z.string().optional();
const flag = z.boolean().optional();

export const jobOptionsSchema = z.strictObject({
  load,
  lineLoad: load,
  concrete: text,
  annex: text,
  unit: text,
  wholeBeams: flag,
  groupBars: flag,
  keepFailed: flag,
  cutConcrete: flag,
});

/** What the command's options of the same names say. */
export type JobOptions = Readonly<z.output<typeof jobOptionsSchema>>;

export const JOB_OPTIONS: readonly (keyof JobOptions)[] = jobOptionsSchema.keyof().options;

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
