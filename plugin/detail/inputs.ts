import type { LoadsTable } from "../input/loads/table.ts";
import type { Choices, Settings } from "../input/settings.ts";

/** What the user gives besides the model, in kN and mm. It is plain data, which can pass to a worker. */
export interface Inputs {
  readonly table?: LoadsTable;
  /** In kN/m. */
  readonly lineLoad?: number;
  readonly load?: number;
  readonly settings?: Settings;
  /** The command line's `--concrete`, `--annex` and `--unit`, which go over the general settings. */
  readonly choices?: Choices;
  /** Also design the span of each simply supported beam. */
  readonly wholeBeams?: boolean;
  /** With `false`, nothing is sought that would mend a failure. */
  readonly remedies?: boolean;
  /** Leave the remedies of failed ends to `Detailer.remedyOf`. */
  readonly deferRemedies?: boolean;
}

export interface Progress {
  /** They come in this order. */
  readonly stage: "read" | "survey" | "design";
  readonly done: number;
  readonly total: number;
}

export type OnProgress = (progress: Progress) => void;
