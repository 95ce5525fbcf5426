import { designJoint } from "../../detail/design-joint.ts";
import { exportDesignFiles, jsonFile } from "../../export/export-files.ts";
import { MODEL_FORMATS } from "../../export/formats.ts";
import { designReport } from "../../export/report.ts";
import { createResolver } from "../../input/resolver.ts";
import type { Choices } from "../../input/settings.ts";
import { InputError } from "../../input-error.ts";
import { loadFont } from "../fonts.ts";
import { inputPaths, readInputs } from "../inputs.ts";
import type { ChoiceFlags, JointFlags, OutputFlags } from "../options.ts";
import { writeOutputs } from "../output-folder.ts";
import { designSheet } from "../summary/sheet.ts";
import { deliveryLines } from "../summary/text.ts";
import { printResult, type Terminal } from "../terminal.ts";

type DesignFlags = JointFlags & ChoiceFlags & OutputFlags;

function halfJointOf({ plate, loadDistance, horizontal, inclined, angle }: JointFlags): Choices["halfJoint"] {
  return {
    plateWidth: plate?.width,
    plateLength: plate?.length,
    loadDistance,
    horizontal,
    inclinedShare: inclined === undefined ? undefined : inclined / 100,
    inclinedAngle: angle,
  };
}

/** An option that would have no effect is refused, so that nobody believes it was designed for. */
function refuseIdleOptions(flags: DesignFlags): void {
  const { plate, loadDistance, horizontal, inclined, angle } = flags;
  const ofHalfJoint = { plate, "load-distance": loadDistance, horizontal, inclined, angle };
  const given = Object.entries(ofHalfJoint).find(([, value]) => value !== undefined);
  if (given && !flags.nib) throw new InputError(`--${given[0]} is for a half joint, which needs --nib HxL.`);
  if ((flags.load ?? flags.span ?? flags.lineLoad) === undefined)
    throw new InputError("Give --load KN for one joint, or --span MM and --line-load KN_PER_M for a whole beam.");
  if (flags.formats && flags.out === undefined)
    throw new InputError("--formats needs --out, the folder to write into.");
}

/** The unit may come from the settings too. */
function refuseWrongUnit(unit: string | undefined, { nib }: DesignFlags): void {
  if (unit === "half-joint" && !nib) {
    throw new InputError("A half joint needs the height and length of its nib. Give --nib HxL, such as --nib 350x250.");
  }
  if (unit && unit !== "half-joint" && nib) {
    const remedy = `Leave out --nib for ${unit}, or give --unit half-joint.`;
    throw new InputError(`--nib makes the end a half joint, which ${unit} cannot serve. ${remedy}`);
  }
}

export async function design(flags: DesignFlags, terminal: Terminal): Promise<number> {
  refuseIdleOptions(flags);
  const { load, span, lineLoad, beam, column, supportingBeam, nib, cover, out: folder, formats } = flags;
  const { settings, remedies, choices: given } = await readInputs(flags);
  const choices = { ...given, cover, halfJoint: halfJointOf(flags) };
  refuseWrongUnit(createResolver(settings, choices).general.unit, flags);
  const { detailing } = designJoint({
    load,
    span,
    lineLoad,
    beam,
    column,
    supportingBeam,
    nib,
    settings,
    choices,
    remedies,
  });

  const messages: string[] = [];
  if (folder !== undefined) {
    const files = await exportDesignFiles(detailing, { formats, csv: settings?.csv, loadFont });
    const delivery = await writeOutputs(files, { folder, command: "design", inputs: inputPaths(flags) });
    messages.push(...deliveryLines(folder, delivery));
    const idle = formats?.filter((format) => MODEL_FORMATS.includes(format)) ?? [];
    if (idle.length > 0) messages.push(`No ${idle.join(" or ")} file is written: that needs a model, and detail.`);
  }
  const json = flags.json && jsonFile(designReport(detailing)).chunks;
  await printResult(terminal, { json, summary: () => designSheet(detailing), messages });
  return ["ok", "warning"].includes((detailing.beams ?? detailing.ends)[0]!.status) ? 0 : 1;
}
