import { join } from "node:path";
import { checkModel, checkReport } from "../../detail/check.ts";
import { loadModel } from "../../detail/open-model.ts";
import { checkBcfFile } from "../../export/bcf/bcf-file.ts";
import { jsonFile } from "../../export/export-files.ts";
import { createResolver } from "../../input/resolver.ts";
import { inputPaths, settingsIn, withModel } from "../inputs.ts";
import { withJob } from "../job.ts";
import type { OutputFlags } from "../options.ts";
import { checkFolder, outputName, writeOutputs } from "../output-folder.ts";
import { withProgress } from "../progress.ts";
import { checkSummary } from "../summary/clashes.ts";
import { deliveryLines } from "../summary/text.ts";
import { printResult, type Terminal } from "../terminal.ts";
import { loadWebIfc } from "../web-ifc.ts";

export async function check(
  model: string,
  flags: OutputFlags & { readonly settings?: string; readonly strict?: boolean },
  terminal: Terminal,
): Promise<number> {
  const { job } = await withJob(model, flags);
  const { rules } = createResolver(await settingsIn(flags, job)).general;
  // A folder of its own, since `detail` gives its report and its findings the same names.
  const folder = flags.out ?? join(outputName(job?.model.name ?? model, undefined).folder, "check");
  checkFolder(folder);

  const result = await withProgress(terminal, async (onProgress) => {
    const read = await withModel(
      model,
      (bytes) => loadModel(bytes, { loadWebIfc, onProgress, keepEarlierOutput: true }),
      job,
    );
    onProgress({ stage: "check", done: 0, total: 1 });
    return checkModel(read, rules);
  });
  const report = checkReport(result);
  const destination = { folder, command: "check", inputs: inputPaths(flags, model) };
  const delivery = await writeOutputs([jsonFile(report), checkBcfFile(result, job?.review)], destination);

  await printResult(terminal, {
    json: flags.json && jsonFile(report).chunks,
    summary: () => checkSummary(model, result, report.totals),
    messages: deliveryLines(folder, delivery),
  });
  return result.passed && !(flags.strict && result.rules.length > 0) ? 0 : 1;
}
