import type { IfcOptions } from "../ifc/write/write-ifc.ts";
import type { Settings } from "../input/settings.ts";
import { InputError } from "../input-error.ts";
import type { Review } from "../job/review.ts";
import type { Detailing } from "../model/detailing.ts";
import type { SourceFile } from "../model/model.ts";
import { FORMATS, type Format, MODEL_FORMATS } from "./formats.ts";
import { type OutputFile, textFile } from "./output-file.ts";
import type { FontOptions } from "./pdf/typeface.ts";
import { designReport } from "./report.ts";
import { reportFile } from "./report-file.ts";

export interface ExportOptions extends IfcOptions, Partial<FontOptions> {
  /** All of them by default. */
  readonly formats?: readonly Format[];
  /** The model's file. Without it no IFC is written. */
  readonly source?: SourceFile;
  /** The model's file name, such as `hall.ifc`, from which `hall.detailed.ifc` is named. */
  readonly modelName?: string;
  readonly csv?: Settings["csv"];
  /** For the BCF file. */
  readonly review?: Review;
}

type Exporter = (detailing: Detailing, options: ExportOptions) => Promise<OutputFile[]>;

/** Running on our own output keeps its name. */
function ifcName(modelName = ""): string {
  const stem = modelName.replace(/^.*[/\\]/, "").replace(/(\.detailed)?\.(ifc|ifczip|zip)$/i, "");
  return `${stem || "model"}.detailed.ifc`;
}

function fontsOf({ loadFont }: ExportOptions): FontOptions {
  if (loadFont) return { loadFont };
  throw new InputError("The PDFs need their fonts. Give the option loadFont, or leave out the formats pdf and calc.");
}

/** Each is imported when it is asked for, since some bring a large library. */
const EXPORTERS: Readonly<Record<Format, Exporter>> = {
  async ifc(detailing, { source, modelName, groupBars, keepFailed, cutConcrete }) {
    if (!source) return [];
    const { writeIfc } = await import("../ifc/write/write-ifc.ts");
    const name = ifcName(modelName);
    const hasBars = detailing.cages.some(({ failed }) => keepFailed || !failed);
    const chunks = writeIfc(source, detailing, { groupBars, keepFailed, cutConcrete });
    if (!hasBars) return [{ name, chunks, note: `${name} has no cage in it, since no end passed.` }];
    const note = cutConcrete && (await import("../ifc/write/openings.ts")).shortBeamsNote(name, detailing.ends);
    return [note ? { name, chunks, note } : { name, chunks }];
  },
  async csv(detailing, options) {
    const { columnsCsv, hardwareCsv, piecesCsv, scheduleCsv } = await import("./schedule/csv.ts");
    return [scheduleCsv, hardwareCsv, columnsCsv, piecesCsv].flatMap((write) => write(detailing, options));
  },
  async xlsx(detailing) {
    const { scheduleXlsx } = await import("./schedule/xlsx.ts");
    return [scheduleXlsx(detailing)];
  },
  async pdf(detailing, options) {
    const { schedulePdf } = await import("./schedule/pdf.ts");
    const { drawingsPdf } = await import("./drawings/pdf.ts");
    return [await schedulePdf(detailing, fontsOf(options)), await drawingsPdf(detailing, fontsOf(options))];
  },
  async bvbs(detailing) {
    const { piecesBvbs, scheduleBvbs } = await import("./schedule/bvbs.ts");
    return [...scheduleBvbs(detailing), ...piecesBvbs(detailing)];
  },
  async bcf(detailing, options) {
    const { bcfFile } = await import("./bcf/bcf-file.ts");
    return [bcfFile(detailing, options)];
  },
  async calc(detailing, options) {
    const { calculationsHtml } = await import("./calculations/html.ts");
    const { calculationsPdf } = await import("./calculations/pdf.ts");
    return [calculationsHtml(detailing), await calculationsPdf(detailing, fontsOf(options))];
  },
  async dxf(detailing) {
    const { drawingsDxf } = await import("./drawings/dxf.ts");
    return drawingsDxf(detailing);
  },
};

export async function filesOf(detailing: Detailing, options: ExportOptions): Promise<OutputFile[]> {
  const asked = FORMATS.filter((format) => options.formats?.includes(format) ?? true);
  const files: OutputFile[] = [];
  for (const format of asked) files.push(...(await EXPORTERS[format](detailing, options)));
  return files;
}

export function jsonFile(report: object): OutputFile {
  return textFile("report.json", `${JSON.stringify(report, null, 2)}\n`);
}

/** report.json, then the files of the formats asked for. */
export async function exportFiles(detailing: Detailing, options: ExportOptions = {}): Promise<OutputFile[]> {
  return [reportFile(detailing, options), ...(await filesOf(detailing, options))];
}

/** The same for a joint with no model, which has no use for the formats that refer to one. */
export async function exportDesignFiles(detailing: Detailing, options: ExportOptions = {}): Promise<OutputFile[]> {
  const formats = (options.formats ?? FORMATS).filter((format) => !MODEL_FORMATS.includes(format));
  return [jsonFile(designReport(detailing)), ...(await filesOf(detailing, { ...options, formats }))];
}
