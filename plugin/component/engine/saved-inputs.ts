import { hasCode, hasError, is } from "../../../calc/finding.ts";
import type { Opened } from "../../detail/edits.ts";
import type { Inputs } from "../../detail/inputs.ts";
import { type Claim, isAboutSize } from "../../input/loads/claim.ts";
import { claimsOfTable } from "../../input/loads/claims.ts";
import { readLoadsFiles } from "../../input/loads/read-loads.ts";
import type { LoadsFile } from "../../input/loads/table.ts";
import { type EndToLoad, loadsCsv } from "../../input/loads/write-loads.ts";
import type { Settings } from "../../input/settings.ts";
import { InputError } from "../../input-error.ts";
import type { DetailedEnd, Detailing } from "../../model/detailing.ts";
import { endName } from "../../model/names.ts";
import type { ExportedInputs } from "../api.ts";

/** A table would hide the warning that half the line load may be wrong for this end. */
function needsLineLoad({ findings }: DetailedEnd): boolean {
  return hasCode(findings, "line-load-cantilever");
}

/** What the model gives is left to the model. A faulty row is written as NaN, so that its end still fails. */
function savedLoad(end: DetailedEnd, claim: Claim | undefined, keepsLineLoad: boolean): EndToLoad["load"] {
  if (claim && hasError(claim.findings)) return { value: Number.NaN };
  if (claim?.largest?.isLineLoad && keepsLineLoad) return undefined;
  return claim?.largest ?? (end.load?.source === "model" || needsLineLoad(end) ? undefined : end.load);
}

/** The warnings that the saved figure alone would not raise again. */
function savedWarning({ findings }: DetailedEnd, claim: Claim | undefined): string {
  const horizontal = claim?.horizontal ? findings.filter((finding) => is(finding, "horizontal-load")) : [];
  const ofTable = claim?.findings.filter((each) => each.severity === "warning" && !isAboutSize(each)) ?? [];
  return [...ofTable, ...horizontal].map(({ message }) => message).join(" ");
}

function savedSettings({ settings = {}, choices = {} }: Inputs): Settings {
  const { concrete = settings.concrete, unit = settings.unit, annex: name } = choices;
  const keepsOverrides = typeof name === "string" && typeof settings.annex === "object";
  const annex = keepsOverrides ? { ...(settings.annex as object), name } : (name ?? settings.annex);
  return { ...settings, concrete, unit, annex };
}

interface Saved {
  readonly tables: readonly LoadsFile[];
  readonly settings: Settings;
  readonly flags: readonly string[];
}

function flag(name: string, value: number | undefined): string[] {
  return value === undefined ? [] : [name, String(value)];
}

function asReactions(opened: Opened, inputs: Inputs, { ends }: Detailing): Saved {
  const { claims } = claimsOfTable(inputs.table, opened.survey.ends, opened.model.elements);
  const editedBeams = new Set(ends.filter(({ id }) => inputs.table?.edits?.has(id)).map(({ beam }) => beam));
  const rows = ends.map((end): EndToLoad => {
    const claim = claims.get(end.measured);
    const remark = [end.load?.origin, ...(claim?.findings.map(({ message }) => message) ?? [])].join(" ").trim();
    const { beam, place } = end;
    // A line load would outweigh an edit that is smaller.
    const lineLoad = editedBeams.has(beam) ? undefined : claim?.lineLoad?.value;
    const [load, warning] = [savedLoad(end, claim, lineLoad !== undefined), savedWarning(end, claim)];
    return { beam, end: end.measured.end, place, load, lineLoad, unit: claim?.unit?.name, remark, warning };
  });
  return {
    tables: [{ name: "loads.csv", bytes: loadsCsv(rows, inputs.settings?.csv) }],
    // How the user's tables were to be read does not hold for the saved one.
    settings: { ...savedSettings(inputs), loads: undefined },
    flags: flag("--line-load", ends.some(needsLineLoad) ? inputs.lineLoad : undefined),
  };
}

/** Reactions do not say what a span carries, so its tables stay as they are, and the edits get one of their own. */
async function asGiven(
  opened: Opened,
  inputs: Inputs,
  { ends }: Detailing,
  given: readonly LoadsFile[],
): Promise<Saved> {
  const edited = ends.filter(({ id }) => inputs.table?.edits?.has(id));
  const rows = edited.map(({ beam, measured, place, load }) => ({ beam, end: measured.end, place, load }));
  const own = rows.length > 0 ? [{ name: "edited-loads.csv", bytes: loadsCsv(rows, inputs.settings?.csv) }] : [];
  const tables = [...given, ...own];
  if (edited.length > 0) {
    const table = await readLoadsFiles(tables, inputs.settings?.loads);
    const { claims } = claimsOfTable(table, opened.survey.ends, opened.model.elements);
    const lost = edited.find(({ measured, load }) => {
      const { largest, findings = [] } = claims.get(measured) ?? {};
      return hasError(findings) || !largest || Math.abs(largest.value - load!.value) > 0.5;
    });
    if (lost) {
      const cause = `The spans and the load path need your own tables, and those would go over the edited load at ${endName(lost)}.`;
      throw new InputError(`${cause} Save the job, which keeps both.`);
    }
  }
  const flags = [
    ...flag("--line-load", inputs.lineLoad),
    ...flag("--load", inputs.load),
    ...(inputs.wholeBeams ? ["--whole-beams"] : []),
  ];
  return { tables, settings: savedSettings(inputs), flags };
}

/** They are saved into one folder, where two may not share a name. */
function withOwnNames(tables: readonly LoadsFile[]): LoadsFile[] {
  const names = tables.map(({ name }) => name.replace(/^.*[/\\]/, ""));
  const areDistinct = new Set(names).size === names.length;
  return tables.map(({ bytes }, i) => ({ name: areDistinct ? names[i]! : `${i + 1}-${names[i]}`, bytes }));
}

/** `inputs` are those that gave `detailing`, and `given` the files of their table. */
export async function savedInputs(
  opened: Opened,
  inputs: Inputs,
  detailing: Detailing,
  given: readonly LoadsFile[],
): Promise<ExportedInputs> {
  const saved =
    inputs.wholeBeams || detailing.loadPath?.takedown
      ? await asGiven(opened, inputs, detailing, given)
      : asReactions(opened, inputs, detailing);
  const tables = withOwnNames(saved.tables);
  return {
    files: [
      ...tables.map(({ name, bytes }) => ({ name, blob: new Blob([bytes as Uint8Array<ArrayBuffer>]) })),
      { name: "settings.json", blob: new Blob([`${JSON.stringify(saved.settings, null, 2)}\n`]) },
    ],
    args: [...tables.flatMap(({ name }) => ["--loads", name]), "--settings", "settings.json", ...saved.flags],
  };
}
