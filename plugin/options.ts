import * as z from "zod";
import type { Edits } from "../calc/remedy.ts";
import type { JointInputs } from "./detail/design-joint.ts";
import type { Inputs, OnProgress } from "./detail/inputs.ts";
import { FORMATS, type Format } from "./export/formats.ts";
import type { LoadsFile } from "./input/loads/table.ts";
import { type Choices, parseSettings, type Settings } from "./input/settings.ts";
import { InputError } from "./input-error.ts";
import { LARGEST_LOAD } from "./words/force-units.ts";

export interface ReadingOptions {
  /** What a settings file holds. */
  readonly settings?: Settings;
  /** In a browser: the URL of `web-ifc.wasm`, or of its folder. */
  readonly wasmPath?: string;
  readonly onProgress?: OnProgress;
}

/** These go over the general settings and the model. */
interface ChoiceOptions {
  /** `C35/45` */
  readonly concrete?: string;
  /** `BSF`, `EN`, `NO`, `UK`, `DE`, `AT`, `PL` or `IT` */
  readonly annex?: string;
  /** `BSF300`. Without it, each end gets the smallest unit that passes. */
  readonly unit?: string;
  /** With `false`, nothing is sought that would mend a failure, which saves time where many fail. */
  readonly remedies?: boolean;
}

interface FontOptions {
  /** Gives a font file of the package dejavu-fonts-ttf by its name, for the PDFs. In Node it is supplied. */
  readonly loadFont?: (file: string) => Promise<Uint8Array>;
}

export interface InspectOptions extends ReadingOptions, ChoiceOptions {
  /** A loads table of our own, or an analysis program's. */
  readonly loads?: LoadsFile;
  /** Further tables, or a mapping of members to beams. An end takes the largest load of them all. */
  readonly moreLoads?: readonly LoadsFile[];
  /** In kN/m, for each end that has no load from the table or the model. */
  readonly lineLoad?: number;
  /** In kN, for each end that has no other. */
  readonly load?: number;
  /** Also designs the span of each simply supported beam, and writes its whole cage. */
  readonly wholeBeams?: boolean;
}

export interface DetailOptions extends InspectOptions, FontOptions {
  /** The model's file name. `hall.ifc` gives `hall.detailed.ifc`. */
  readonly name?: string;
  /** Changes to single ends, by the `id` that each has in the report. */
  readonly edits?: Edits;
  /** One IfcReinforcingBar for each set of equal bars in a cage. */
  readonly groupBars?: boolean;
  /** Also writes the bars of failed ends into the IFC, marked as failed. */
  readonly keepFailed?: boolean;
  /** Also writes the joints' gaps and recesses into the IFC, as openings. */
  readonly cutConcrete?: boolean;
}

/** In kN and mm. Give at most one of `column`, `supportingBeam` and `nib`. With none, a column is assumed. */
export interface DesignOptions extends ChoiceOptions, FontOptions {
  readonly load: number;
  readonly beam: { readonly width: number; readonly height: number };
  /** Its width is across the beam. */
  readonly column?: { readonly width: number; readonly depth: number };
  readonly supportingBeam?: { readonly width: number; readonly height: number };
  /** Makes the end a half joint, whose plate and forces are in `settings.halfJoint`. */
  readonly nib?: { readonly height: number; readonly length: number };
  readonly settings?: Settings;
}

/** One whole beam, with that joint at both ends. */
export interface DesignBeamOptions extends Omit<DesignOptions, "load"> {
  /** Between the end faces, in mm. */
  readonly span: number;
  /** In kN/m, self-weight included. */
  readonly lineLoad: number;
}

const positive = z.number("must be a number").positive("must be above zero");
const text = z.string("must be a text").optional();
const flag = z.boolean("must be true or false").optional();
const callback = z.custom((value) => typeof value === "function", "must be a function").optional();
const bytes = z.instanceof(Uint8Array, { error: "must be a Uint8Array" });

function group(shape: z.ZodRawShape): z.ZodType {
  const keys = Object.keys(shape).join(", ");
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `cannot have ${issue.keys.join(", ")}. The known keys are ${keys}`
        : `must be an object, with keys among ${keys}`,
  });
}

// The settings and the names of classes, annexes and units are judged where they are read.
const reading = { settings: z.unknown().optional(), wasmPath: text, onProgress: callback };
const choices = { concrete: text, annex: text, unit: text, remedies: flag };
const loadsFile = group({ name: z.string("must be a text"), bytes });
const load = positive.max(LARGEST_LOAD, `must be at most ${LARGEST_LOAD}, in kN`);
const loads = {
  loads: loadsFile.optional(),
  moreLoads: z.array(loadsFile, "must be a list").optional(),
  lineLoad: load.optional(),
  load: load.optional(),
  wholeBeams: flag,
};
const section = group({ width: positive, height: positive });

const edits = z.record(
  z.string(),
  z.looseObject({}, "must be an object"),
  "must be an object, with the ids of ends as keys",
);

const SCHEMAS = {
  check: group(reading),
  inspect: group({ ...reading, ...choices, ...loads }),
  detail: group({
    ...reading,
    ...choices,
    ...loads,
    loadFont: callback,
    name: text,
    edits: edits.optional(),
    groupBars: flag,
    keepFailed: flag,
    cutConcrete: flag,
  }),
  design: group({
    ...choices,
    load: load.optional(),
    span: positive.optional(),
    lineLoad: load.optional(),
    beam: section,
    column: group({ width: positive, depth: positive }).optional(),
    supportingBeam: section.optional(),
    nib: group({ height: positive, length: positive }).optional(),
    settings: reading.settings,
    loadFont: callback,
  }),
};

function validate(schema: z.ZodType, name: string, value: unknown): void {
  const faults = schema.safeParse(value).error?.issues ?? [];
  if (faults.length === 0) return;
  throw new InputError(faults.map(({ path, message }) => `${[name, ...path].join(".")} ${message}.`).join(" "));
}

export function validateOptions(call: keyof typeof SCHEMAS, options: unknown): void {
  validate(SCHEMAS[call], "options", options);
}

export function validateModel(model: unknown): void {
  validate(z.instanceof(Uint8Array, { error: "must be a Uint8Array of an IFC file's bytes" }), "The model", model);
}

export function validateFormats(formats: readonly Format[] | undefined): void {
  const format = z.enum(FORMATS, `must be one of ${FORMATS.join(", ")}`);
  validate(z.array(format, "must be a list").optional(), "formats", formats);
}

export function settingsOf({ settings = {} }: Pick<ReadingOptions, "settings">): Settings {
  return parseSettings(settings);
}

function choicesOf({ concrete, annex, unit }: ChoiceOptions): Choices {
  return parseSettings({ concrete, annex, unit }, "The options");
}

export function jointOf(options: DesignOptions | DesignBeamOptions): JointInputs {
  const { beam, column, supportingBeam, nib, load, span, lineLoad, remedies }: JointInputs = options;
  const shape = { beam, column, supportingBeam, nib, span };
  return { ...shape, load, lineLoad, remedies, settings: settingsOf(options), choices: choicesOf(options) };
}

export function loadsFilesOf({ loads, moreLoads = [] }: InspectOptions): readonly LoadsFile[] {
  return loads ? [loads, ...moreLoads] : moreLoads;
}

/** All of it is read before the model is, so that a slip is told at once. */
export async function inputsOf(options: InspectOptions): Promise<Inputs> {
  const { load, lineLoad, wholeBeams, remedies } = options;
  const inputs = { load, lineLoad, wholeBeams, remedies, settings: settingsOf(options), choices: choicesOf(options) };
  const files = loadsFilesOf(options);
  if (files.length === 0) return inputs;
  const { readLoadsFiles } = await import("./input/loads/read-loads.ts");
  return { ...inputs, table: await readLoadsFiles(files, inputs.settings.loads) };
}
