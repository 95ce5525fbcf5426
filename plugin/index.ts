import { type CheckReport, checkModel, checkReport } from "./detail/check.ts";
import { designJoint } from "./detail/design-joint.ts";
import { loadModel, openModel } from "./detail/open-model.ts";
import { exportDesignFiles, jsonFile } from "./export/export-files.ts";
import type { Format } from "./export/formats.ts";
import type { OutputFile } from "./export/output-file.ts";
import { designReport, inspectReport } from "./export/report.ts";
import type { DesignReport, InspectReport, Report } from "./export/report-types.ts";
import { createResolver } from "./input/resolver.ts";
import {
  type ReadingOptions as CheckOptions,
  type DesignBeamOptions,
  type DesignOptions,
  type DetailOptions,
  type InspectOptions,
  inputsOf,
  jointOf,
  settingsOf,
  validateFormats,
  validateModel,
  validateOptions,
} from "./options.ts";
import { runDetail } from "./run.ts";

export type { Edit, Edits, Remedy } from "../calc/remedy.ts";
export type { Progress } from "./detail/inputs.ts";
export type { ReportEnd } from "./export/report-types.ts";
export type { Settings } from "./input/settings.ts";
export { InputError } from "./input-error.ts";
export type {
  CheckOptions,
  CheckReport,
  DesignBeamOptions,
  DesignOptions,
  DesignReport,
  DetailOptions,
  Format,
  InspectOptions,
  InspectReport,
  OutputFile,
  Report,
};

export interface Result<Content> {
  readonly report: Content;
  /** report.json, and the files of these formats: by default, of all. Each call makes them anew. */
  files(formats?: readonly Format[]): Promise<OutputFile[]>;
}

function result<Content>(report: Content, make: Result<Content>["files"]): Result<Content> {
  async function files(formats?: readonly Format[]): Promise<OutputFile[]> {
    validateFormats(formats);
    return make(formats);
  }
  return { report, files };
}

/** Finds the beam ends of an IFC model, and says of each whether it could be detailed. */
export async function inspect(model: Uint8Array, options: InspectOptions = {}): Promise<InspectReport> {
  validateModel(model);
  validateOptions("inspect", options);
  const inputs = await inputsOf(options);
  const { wasmPath, onProgress } = options;
  const detailer = await openModel(model, { wasmPath, onProgress });
  return inspectReport(detailer.inspect(inputs));
}

/** Designs and details every beam end of an IFC model that has a load. An end that fails is reported, not thrown. */
export async function detail(model: Uint8Array, options: DetailOptions = {}): Promise<Result<Report>> {
  validateModel(model);
  validateOptions("detail", options);
  const inputs = await inputsOf(options);
  const { wasmPath, onProgress, groupBars, keepFailed, cutConcrete, loadFont, name } = options;
  const detailer = await openModel(model, { wasmPath, onProgress });
  const run = runDetail(detailer, inputs, options.edits, onProgress);
  const writing = { modelName: name, groupBars, keepFailed, cutConcrete, loadFont };
  return result(run.report(writing), (formats) => run.files({ ...writing, formats }));
}

/** Designs one joint with no model, or with `span` and `lineLoad` one whole beam. */
export async function design(options: DesignOptions | DesignBeamOptions): Promise<Result<DesignReport>> {
  validateOptions("design", options);
  const joint = jointOf(options);
  const { detailing } = designJoint(joint);
  const writing = { csv: joint.settings?.csv, loadFont: options.loadFont };
  return result(designReport(detailing), (formats) => exportDesignFiles(detailing, { ...writing, formats }));
}

/** Clash-checks the bars of any IFC model. Its only format is `bcf`. */
export async function check(model: Uint8Array, options: CheckOptions = {}): Promise<Result<CheckReport>> {
  validateModel(model);
  validateOptions("check", options);
  const { rules } = createResolver(settingsOf(options)).general;
  const { wasmPath, onProgress } = options;
  const checked = checkModel(await loadModel(model, { wasmPath, onProgress, keepEarlierOutput: true }), rules);
  const report = checkReport(checked);
  return result(report, async (formats) => {
    if (formats && !formats.includes("bcf")) return [jsonFile(report)];
    const { checkBcfFile } = await import("./export/bcf/bcf-file.ts");
    return [jsonFile(report), checkBcfFile(checked)];
  });
}
