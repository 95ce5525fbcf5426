import { createReadStream } from "node:fs";
import { join } from "node:path";
import { openModel } from "../../detail/open-model.ts";
import { filesOf } from "../../export/export-files.ts";
import { FORMATS } from "../../export/formats.ts";
import type { OutputFile } from "../../export/output-file.ts";
import { runDetail } from "../../run.ts";
import { loadFont } from "../fonts.ts";
import { inputPaths, readInputs, withModel } from "../inputs.ts";
import { checkJobPath, packJob, withJob } from "../job.ts";
import type { IfcFlags, InputFlags, OutputFlags } from "../options.ts";
import { checkFolder, outputName, writeOutputs, writeSingleFile } from "../output-folder.ts";
import { type ShowProgress, withProgress } from "../progress.ts";
import { SecondThread, workerScript } from "../second-thread.ts";
import { detailSummary } from "../summary/ends.ts";
import { deliveryLines } from "../summary/text.ts";
import { printResult, type Terminal } from "../terminal.ts";
import { loadWebIfc } from "../web-ifc.ts";

async function* announced(
  files: readonly OutputFile[],
  last: () => Promise<readonly OutputFile[]>,
  show: ShowProgress,
): AsyncIterable<OutputFile> {
  for (const [done, file] of files.entries()) {
    show({ stage: "write", done, total: files.length + 1 });
    yield file;
  }
  yield* await last();
}

export async function detail(
  model: string,
  given: InputFlags & OutputFlags & IfcFlags & { readonly saveJob?: string },
  terminal: Terminal,
): Promise<number> {
  const { job, flags } = await withJob(model, given);
  const inputs = await readInputs(flags, job);
  const { name, folder } = outputName(job?.model.name ?? model, flags.out);
  checkFolder(folder);
  const [{ saveJob }, paths] = [flags, inputPaths(flags, model)];
  if (saveJob) await checkJobPath(saveJob, paths, job);
  const packed = saveJob && (await packJob(model, flags, job));

  const formats = flags.formats ?? FORMATS;
  const script = formats.includes("calc") ? workerScript() : undefined;
  const thread = script && new SecondThread(script);

  const { detailing, delivery } = await withProgress(terminal, async (onProgress) => {
    const detailer = await withModel(model, (bytes) => openModel(bytes, { loadWebIfc, onProgress }), job);
    const run = runDetail(detailer, inputs, job?.edits, onProgress);
    const { detailing } = run;
    onProgress({ stage: "write", done: 0, total: 1 });
    const begun = thread?.calculations(detailing);
    const calculations = async (): Promise<OutputFile[]> =>
      (await begun) ?? filesOf(detailing, { formats: formats.filter((format) => format === "calc"), loadFont });
    const { groupBars, keepFailed, cutConcrete } = flags;
    const writing = {
      modelName: `${name}.detailed.ifc`,
      groupBars,
      keepFailed,
      cutConcrete,
      review: job?.review,
      loadFont,
    };
    const files = await run.files({ ...writing, formats: formats.filter((format) => format !== "calc") });
    const destination = { folder, command: "detail", inputs: paths };
    return { detailing, delivery: await writeOutputs(announced(files, calculations, onProgress), destination) };
  }).finally(() => thread?.stop());

  if (packed) await writeSingleFile(saveJob!, packed, paths);

  await printResult(terminal, {
    json: flags.json && createReadStream(join(folder, "report.json")),
    summary: () => detailSummary(model, detailing),
    messages: [...deliveryLines(folder, delivery), ...(saveJob ? [`Saved the job as ${saveJob}.`] : [])],
  });
  const statuses = new Set(detailing.ends.map(({ status }) => status));
  const hasFailed = statuses.has("failed") || detailing.pieces?.some(({ status }) => status === "failed");
  return !hasFailed && (statuses.has("ok") || statuses.has("warning")) ? 0 : 1;
}
