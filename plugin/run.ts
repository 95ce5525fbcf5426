import type { Edits } from "../calc/remedy.ts";
import type { Detailer } from "./detail/detailer.ts";
import { withEdits } from "./detail/edits.ts";
import type { Inputs, OnProgress } from "./detail/inputs.ts";
import { type ExportOptions, exportFiles } from "./export/export-files.ts";
import type { OutputFile } from "./export/output-file.ts";
import { detailReport } from "./export/report.ts";
import type { Report } from "./export/report-types.ts";
import type { Detailing } from "./model/detailing.ts";
import type { Model } from "./model/model.ts";

/** How a run's files are written. */
export type Writing = Omit<ExportOptions, "source" | "csv">;

/** A detailed model, for the command, the library and the component alike. */
export interface DetailRun {
  /** With the edits in them. */
  readonly inputs: Inputs;
  /** It lacks the remedies where those were deferred. The report and the files have them all the same. */
  readonly detailing: Detailing;
  report(writing: Writing): Report;
  files(writing: Writing): Promise<OutputFile[]>;
}

export function runDetail(detailer: Detailer<Model>, given: Inputs, edits?: Edits, onProgress?: OnProgress): DetailRun {
  const inputs = withEdits(detailer, given, edits);
  const detailing = detailer.detail(inputs, onProgress);
  const complete = (): Detailing => (inputs.deferRemedies ? detailer.withRemedies(detailing) : detailing);
  const fromModel = { source: detailer.model.source, csv: inputs.settings?.csv };
  return {
    inputs,
    detailing,
    report: (writing) => detailReport(complete(), writing),
    files: (writing) => exportFiles(complete(), { ...writing, ...fromModel }),
  };
}
