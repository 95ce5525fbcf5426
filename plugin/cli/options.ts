import type { Command } from "commander";
import type { AnnexName } from "../../calc/ec2/annex.ts";
import { FORMATS, type Format } from "../export/formats.ts";
import { ANNEXES, CLASSES, UNITS } from "../input/names.ts";
import { between, formatList, load, oneOf, path, paths, size } from "./values.ts";

export interface ChoiceFlags {
  readonly settings?: string;
  readonly concrete?: string;
  readonly annex?: AnnexName;
  readonly unit?: string;
  readonly remedies?: boolean;
}

/** All that decides the design of a model. */
export interface InputFlags extends ChoiceFlags {
  readonly load?: number;
  readonly lineLoad?: number;
  readonly loads?: readonly string[];
  readonly wholeBeams?: boolean;
}

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly formats?: readonly Format[];
}

export interface IfcFlags {
  readonly groupBars?: boolean;
  readonly keepFailed?: boolean;
  readonly cutConcrete?: boolean;
}

export interface JointFlags {
  readonly load?: number;
  readonly span?: number;
  readonly lineLoad?: number;
  readonly beam: { readonly width: number; readonly height: number };
  readonly column?: { readonly width: number; readonly depth: number };
  readonly supportingBeam?: { readonly width: number; readonly height: number };
  readonly cover?: number;
  readonly nib?: { readonly height: number; readonly length: number };
  readonly plate?: { readonly width: number; readonly length: number };
  readonly loadDistance?: number;
  readonly horizontal?: number;
  readonly inclined?: number;
  readonly angle?: number;
}

export function addSettingsOption(command: Command): Command {
  return command.option(
    "--settings <FILE>",
    "JSON: covers, materials, bar sizes, main bars, filters, single ends",
    path,
  );
}

export function addChoiceOptions(command: Command): Command {
  return addSettingsOption(command.optionsGroup("Design:"))
    .option("--concrete <CLASS>", "concrete class, such as C35/45, over what the model says", oneOf(CLASSES))
    .option("--annex <NAME>", `national parameters: ${ANNEXES.names.join(", ")} (default: BSF)`, oneOf(ANNEXES))
    .option("--unit <NAME>", `use this unit: ${UNITS.names.join(", ")}`, oneOf(UNITS));
}

/** The options that fill `InputFlags`. */
export function addInputOptions(command: Command): Command {
  command
    .optionsGroup("Loads (the table goes first, then the model's own, then these in order):")
    .option("--loads <FILE>", "a table of reactions, or an analysis program's forces; may be repeated", paths)
    .option("--line-load <KN_PER_M>", "design line load, self-weight included", load("line"))
    .option("--load <KN>", "design reaction for each end that has no other", load("force"));
  return addChoiceOptions(command).option("--whole-beams", "also design the span of each simply supported beam");
}

export function addJsonOption(command: Command): Command {
  return command.optionsGroup("Output:").option("--json", "print the report as JSON, and nothing else");
}

export function addOutputOptions(command: Command, out: string): Command {
  return addJsonOption(command).option("--out <DIR>", out, path);
}

export function addRemediesOption(command: Command): Command {
  return command.option("--no-remedies", "do not seek what would mend a failure, which is quicker where many fail");
}

export function addFormatsOption(command: Command): Command {
  const help = `files besides report.json: a list from ${FORMATS.join(", ")}, or none (default: all)`;
  return command.option("--formats <LIST>", help, formatList);
}

/** The options that fill `IfcFlags`. */
export function addIfcOptions(command: Command): Command {
  return command
    .option("--group-bars", "one IfcReinforcingBar for each set of equal bars, for a lighter file")
    .option("--cut-concrete", "also write the gaps and recesses into the IFC, as openings")
    .option("--keep-failed", "also write the bars of failed ends into the IFC, marked as failed");
}

export function addJointOptions(command: Command): Command {
  return command
    .optionsGroup("The joint:")
    .option("--load <KN>", "design reaction", load("force"))
    .requiredOption("--beam <WxH>", "the beam's width and height in mm", size("width", "height"))
    .option("--column <WxD>", "the column's width across the beam, and its depth", size("width", "depth"))
    .option("--supporting-beam <WxH>", "a beam that carries this one, in place of a column", size("width", "height"))
    .option("--cover <MM>", "the beam's cover (default: 30)", between(10, 100, "mm"))
    .optionsGroup("A whole beam with that joint at both ends, in place of --load:")
    .option("--span <MM>", "its length between the end faces", between(1000, 40_000, "mm"))
    .option("--line-load <KN_PER_M>", "design line load, self-weight included", load("line"))
    .optionsGroup("A half joint:")
    .option("--nib <HxL>", "the nib's height and length, which make the end a half joint", size("height", "length"))
    .option("--plate <WxL>", "the bearing plate, across and along the beam", size("width", "length"))
    .option("--load-distance <MM>", "from the face of the notch to the reaction", between(10, 2000, "mm"))
    .option("--horizontal <KN>", "horizontal load (default: 0.2 times the reaction)", between(0, 10_000, "kN"))
    .option("--inclined <PERCENT>", "the share of the load that inclined bars carry", between(0, 70, "percent"))
    .option("--angle <DEG>", "the angle of the inclined bars", between(25, 75, "degrees"));
}
