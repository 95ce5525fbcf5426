import { errorsOf, type Finding, isRemedy } from "../../../calc/finding.ts";
import { endId } from "../../../geometry/pieces/loaded-end.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { type CheckResult, checkModel, checkReport } from "../../detail/check.ts";
import { designJoint } from "../../detail/design-joint.ts";
import type { Detailer } from "../../detail/detailer.ts";
import type { Inputs, OnProgress } from "../../detail/inputs.ts";
import { loadModel, type OpenOptions, openModel } from "../../detail/open-model.ts";
import { exportDesignFiles, jsonFile } from "../../export/export-files.ts";
import type { OutputFile } from "../../export/output-file.ts";
import { FONT_FILES, type FontOptions } from "../../export/pdf/typeface.ts";
import { designReport } from "../../export/report.ts";
import { claimsOfTable } from "../../input/loads/claims.ts";
import type { LoadsFile, LoadsTable } from "../../input/loads/table.ts";
import { createResolver } from "../../input/resolver.ts";
import { InputError } from "../../input-error.ts";
import type { ModelOutline } from "../../job/revision.ts";
import type { Detailing } from "../../model/detailing.ts";
import type { Element, Model } from "../../model/model.ts";
import {
  type InspectOptions,
  inputsOf,
  jointOf,
  loadsFilesOf,
  settingsOf,
  validateFormats,
  validateModel,
  validateOptions,
} from "../../options.ts";
import { runDetail } from "../../run.ts";
import type {
  CheckOptions,
  DesignOptions,
  DetailOptions,
  ExportedFile,
  ExportedInputs,
  ExportOptions,
  Fonts,
  LoadsPreview,
  PreviewOptions,
  ReportOptions,
  Reports,
} from "../api.ts";
import { Packer } from "./parcel.ts";
import type { Job, Reply, Request } from "./protocol.ts";
import { savedInputs } from "./saved-inputs.ts";

/** A job that has been worked out. */
interface Run {
  readonly elements: readonly Element[];
  readonly detailing?: Detailing;
  readonly check?: CheckResult;
  files(options: ExportOptions & FontOptions): Promise<OutputFile[]>;
  report(options: ReportOptions): Reports[keyof Reports];
  inputs?(): Promise<ExportedInputs>;
  remedy?(id: string): Finding | undefined;
}

function isSameFile(a: LoadsFile, b: LoadsFile | undefined): boolean {
  return a.name === b?.name && a.bytes.length === b.bytes.length && a.bytes.every((byte, i) => byte === b.bytes[i]);
}

function fontLoader(fonts: Fonts | undefined): FontOptions["loadFont"] {
  return async (file) => {
    if (!fonts) throw new InputError("The PDFs need their fonts. Give createWorker, fonts or fontPath to setup.");
    const response = await fetch(file === FONT_FILES.bold ? fonts.bold : fonts.normal);
    if (!response.ok) throw new InputError(`The font ${response.url} cannot be loaded (${response.status}).`);
    return new Uint8Array(await response.arrayBuffer());
  };
}

/** Chunk by chunk, since a browser may keep a blob on disk. */
function exported({ chunks, ...file }: OutputFile): ExportedFile {
  return { ...file, blob: new Blob(Array.from(chunks, (chunk) => new Blob([chunk as Uint8Array<ArrayBuffer>]))) };
}

/** The pipeline behind the component, in a worker or on the page. It keeps one model, and all that it has solved. */
export class Session {
  readonly #packer = new Packer();
  readonly #jointSolver = new Solver();
  #model: { readonly bytes?: Uint8Array; detailer?: Detailer<Model>; withOwnBars?: Model } = {};
  #loads?: { readonly files: readonly LoadsFile[]; readonly settings: string; readonly table: LoadsTable | undefined };
  #last?: { readonly id: number; readonly run: Run };
  #sentElements?: readonly Element[];

  async handle({ job, want, model, wasmPath, fonts }: Request, onProgress: OnProgress): Promise<Reply> {
    if (model !== undefined) this.#model = { bytes: model };
    if (want.kind === "preview") return { preview: await this.#preview(job.options, { wasmPath, onProgress }) };
    if (want.kind === "outline") return { outline: await this.#outline({ wasmPath, onProgress }) };
    if (this.#last?.id !== job.id) this.#last = { id: job.id, run: await this.#run(job, { wasmPath, onProgress }) };
    const { run } = this.#last;
    if (want.kind === "result") return this.#result(run);
    if (want.kind === "remedy") {
      const { ends, pieces = [] } = run.detailing!;
      const { findings } = [...ends, ...pieces].find(({ id }) => id === want.id)!;
      return { remedy: findings.find(isRemedy) ?? run.remedy?.(want.id) };
    }
    if (want.kind === "inputs") {
      if (!run.inputs) throw new InputError("Only a detailed model has loads and settings to save.");
      return { inputs: await run.inputs() };
    }
    const given: ReportOptions = job.kind === "detail" ? job.options : {};
    const {
      groupBars = given.groupBars,
      keepFailed = given.keepFailed,
      cutConcrete = given.cutConcrete,
    } = want.options;
    if (want.kind === "report") return { report: run.report({ groupBars, keepFailed }) };
    const { formats, review } = want.options;
    validateFormats(formats);
    const files = await run.files({ formats, review, groupBars, keepFailed, cutConcrete, loadFont: fontLoader(fonts) });
    return { files: files.map(exported) };
  }

  #result({ elements, detailing, check }: Run): Reply {
    const isNew = elements !== this.#sentElements;
    this.#sentElements = elements;
    const members = isNew ? elements.map(({ id, kind, mesh, identity }) => ({ id, kind, mesh, identity })) : undefined;
    return { members, check, parcel: detailing && this.#packer.pack(detailing) };
  }

  async #run(job: Job, reading: OpenOptions): Promise<Run> {
    if (job.kind === "design") return this.#design(job.options);
    validateModel(this.#model.bytes);
    return job.kind === "detail" ? this.#detail(job.options, reading) : this.#check(job.options, reading);
  }

  /** The files are read again only if they have changed, or how they are to be read has. */
  async #inputs(options: InspectOptions): Promise<Inputs> {
    const inputs = await inputsOf({ ...options, loads: undefined, moreLoads: undefined });
    const [files, settings] = [loadsFilesOf(options), JSON.stringify(inputs.settings?.loads ?? {})];
    const known = this.#loads;
    const isKnown = known?.settings === settings && known.files.length === files.length;
    if (!isKnown || !files.every((file, index) => isSameFile(file, known.files[index]))) {
      this.#loads = { files, settings, table: (await inputsOf(options)).table };
    }
    return { ...inputs, table: this.#loads!.table };
  }

  async #opened(reading: OpenOptions): Promise<Detailer<Model>> {
    this.#model.detailer ??= await openModel(this.#model.bytes!, reading);
    return this.#model.detailer;
  }

  async #outline(reading: OpenOptions): Promise<ModelOutline> {
    validateModel(this.#model.bytes);
    const { survey, model } = await this.#opened(reading);
    const ends = new Map(survey.ends.map((end) => [endId(end), end.frame.origin]));
    return { members: model.elements.map(({ identity }) => identity.globalId), ends };
  }

  async #preview(options: PreviewOptions, reading: OpenOptions): Promise<LoadsPreview> {
    validateModel(this.#model.bytes);
    validateOptions("inspect", options);
    const { table } = await this.#inputs(options);
    const { survey, model } = await this.#opened(reading);
    const { claims, readings, findings } = claimsOfTable(table, survey.ends, model.elements);
    const all = [...findings, ...[...claims.values()].flatMap((claim) => claim.findings)];
    const distinct = [...new Map(all.map((finding) => [finding.message, finding])).values()];
    return {
      readings,
      findings: [...errorsOf(distinct), ...distinct.filter(({ severity }) => severity === "warning")],
    };
  }

  async #detail({ deferRemedies, ...options }: DetailOptions, reading: OpenOptions): Promise<Run> {
    validateOptions("detail", options);
    const given = await this.#inputs(options);
    const detailer = await this.#opened(reading);
    const run = runDetail(detailer, { ...given, deferRemedies }, options.edits, reading.onProgress);
    const { inputs, detailing } = run;
    return {
      ...run,
      elements: detailer.model.elements,
      files: (writing) => run.files({ ...writing, modelName: options.name }),
      inputs: () => savedInputs(detailer, inputs, detailing, loadsFilesOf(options)),
      remedy: (id) => detailer.remedyOf(id),
    };
  }

  async #check(options: CheckOptions, reading: OpenOptions): Promise<Run> {
    validateOptions("check", options);
    const { rules } = createResolver(settingsOf(options)).general;
    this.#model.withOwnBars ??= await loadModel(this.#model.bytes!, { ...reading, keepEarlierOutput: true });
    const check = checkModel(this.#model.withOwnBars, rules);
    async function files({ formats, review }: ExportOptions): Promise<OutputFile[]> {
      const { checkBcfFile } = await import("../../export/bcf/bcf-file.ts");
      return [
        jsonFile(checkReport(check)),
        ...((formats?.includes("bcf") ?? true) ? [checkBcfFile(check, review)] : []),
      ];
    }
    return { elements: this.#model.withOwnBars.elements, check, files, report: () => checkReport(check) };
  }

  #design(options: DesignOptions): Run {
    validateOptions("design", options);
    const settings = settingsOf(options);
    const { detailing, elements } = designJoint(jointOf(options), this.#jointSolver);
    return {
      elements,
      detailing,
      files: (writing) => exportDesignFiles(detailing, { ...writing, csv: settings.csv }),
      report: () => designReport(detailing),
    };
  }
}
