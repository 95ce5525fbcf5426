import { existsSync } from "node:fs";
import { extname } from "node:path";
import { is } from "../../../calc/finding.ts";
import { withEdits } from "../../detail/edits.ts";
import { openModel } from "../../detail/open-model.ts";
import { inspectChunks } from "../../export/report-file.ts";
import { readLoadsTable } from "../../input/loads/read-loads.ts";
import { type EndToLoad, loadsTemplate } from "../../input/loads/write-loads.ts";
import { InputError } from "../../input-error.ts";
import type { DetailedEnd } from "../../model/detailing.ts";
import { memberName } from "../../model/names.ts";
import { counted } from "../../words/text.ts";
import { readLimited } from "../files.ts";
import { inputPaths, readInputs, withModel } from "../inputs.ts";
import { withJob } from "../job.ts";
import type { InputFlags } from "../options.ts";
import { writeSingleFile } from "../output-folder.ts";
import { withProgress } from "../progress.ts";
import { inspectSummary } from "../summary/ends.ts";
import { sectionOf, supportOf } from "../summary/text.ts";
import { printResult, type Terminal } from "../terminal.ts";
import { loadWebIfc } from "../web-ifc.ts";

interface InspectFlags extends InputFlags {
  readonly json?: boolean;
  readonly loadsTemplate?: string;
}

async function isBlankTemplate(path: string): Promise<boolean> {
  const bytes = await readLimited(path, "the existing file", "loads");
  if (bytes.length === 0) return true;
  try {
    const { findings } = await readLoadsTable(bytes, path);
    return findings.length > 0 && findings.every((finding) => is(finding, "no-loads-in-table"));
  } catch (fault) {
    if (fault instanceof InputError) return false;
    throw fault;
  }
}

/** Refuses a path at which the template would destroy the user's work. */
async function templateAt(path: string): Promise<{ path: string; format: "csv" | "xlsx" }> {
  const format = extname(path).slice(1).toLowerCase();
  if (format !== "csv" && format !== "xlsx") {
    throw new InputError(`The loads template's name must end in .csv or .xlsx, and ${path} does not.`);
  }
  if (existsSync(path) && !(await isBlankTemplate(path))) {
    throw new InputError(`${path} exists and is not a blank template, so it is not overwritten. Give another name.`);
  }
  return { path, format };
}

/** The load stays blank, so that the table does not freeze what the model or an option gives. */
function rowOf({ beam, support, measured, place, status }: DetailedEnd): EndToLoad {
  const held = support && "gap" in measured.support ? [] : [supportOf(measured)];
  const joint = `${sectionOf(measured)}; support: ${[...held, ...(support ? [memberName(support)] : [])].join(", ")}`;
  return { beam, end: measured.end, place, remark: status === "skipped" ? `${joint}; needs no load` : joint };
}

/** It designs nothing, so its status is 0 whatever it finds. */
export async function inspect(model: string, given: InspectFlags, terminal: Terminal): Promise<number> {
  const { job, flags } = await withJob(model, given);
  const inputs = await readInputs(flags, job);
  const template = flags.loadsTemplate === undefined ? undefined : await templateAt(flags.loadsTemplate);
  const detailer = await withProgress(terminal, (onProgress) =>
    withModel(model, (bytes) => openModel(bytes, { loadWebIfc, onProgress }), job),
  );
  const found = detailer.inspect(withEdits(detailer, inputs, job?.edits));
  const messages: string[] = [];
  if (template) {
    const bytes = await loadsTemplate(found.ends.map(rowOf), template.format, inputs.settings?.csv);
    await writeSingleFile(template.path, bytes, inputPaths(flags, model));
    messages.push(
      `Wrote ${template.path}, with ${counted(found.ends.length, "end")}. Fill it in, and give it to --loads.`,
    );
  }
  const summary = () => inspectSummary(model, found);
  await printResult(terminal, { json: flags.json && inspectChunks(found), summary, messages });
  return 0;
}
