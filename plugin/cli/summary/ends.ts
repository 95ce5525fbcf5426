import { governing, printUtilisation, utilisation } from "../../../calc/check.ts";
import { is, isRemedy } from "../../../calc/finding.ts";
import { inUnit, printNumber } from "../../../calc/quantity.ts";
import { type Calculation, checksOf } from "../../../calc/sheet.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import { loadPathFacts } from "../../export/load-path/wording.ts";
import { reportTotals } from "../../export/report.ts";
import { readingFacts } from "../../input/loads/reading-lines.ts";
import type { DetailedEnd, Detailing, Status } from "../../model/detailing.ts";
import { endTitle, memberTitle } from "../../model/names.ts";
import { counted } from "../../words/text.ts";
import { assumedBars } from "./main-bars.ts";
import { onScreen, type Section } from "./screen.ts";
import { causeSection, findingSection, type Remark, sectionOf, supportOf, tableSection } from "./text.ts";

const STATUSES: readonly Status[] = ["failed", "warning", "ok", "skipped"];

/** The faults that are told beside the remedies: in all, and at least for each failure. The report has them all. */
const FAULTS = { inAll: 24, each: 3 };

type Words = Readonly<Record<Status, string>>;

const DETAILED: Words = { ok: "ok", warning: "with warnings", failed: "failed", skipped: "skipped" };
const INSPECTED: Words = { ok: "ready", warning: "ready with warnings", failed: "refused", skipped: "skipped" };

function tally(items: readonly { readonly status: Status }[], noun: string, words: Words): string {
  const byStatus = groupBy(items, ({ status }) => status);
  const counts = Object.entries(words).flatMap(([status, word]) => {
    const some = byStatus.get(status as Status);
    return some ? `${some.length} ${word}` : [];
  });
  return `${counted(items.length, noun)}; ${counts.join(", ")}.`;
}

function headline(model: string, ends: readonly DetailedEnd[], words: Words): string {
  if (ends.length === 0) return `${model}: no concrete beam was found, so there is nothing to detail.`;
  return `${model}: ${tally(ends, "beam end", words)}`;
}

function loadRange(ends: readonly DetailedEnd[]): string {
  const loads = ends.flatMap(({ load }) => load?.value ?? []).sort((a, b) => a - b);
  const extremes = [...loads.slice(0, 1), ...loads.slice(-1)].map((load) => printNumber(inUnit(load, "kN"), 4));
  return [...new Set(extremes)].join(" to ");
}

function highestUtilisation(ends: readonly DetailedEnd[]): string {
  const calculations = new Set<Calculation>(ends.flatMap((end) => end.calculations));
  let highest = 0;
  for (const calculation of calculations) {
    const check = governing(checksOf(calculation));
    if (check) highest = Math.max(highest, utilisation(check));
  }
  return highest > 0 ? printUtilisation(highest) : "";
}

/** A row for each set of like ends: failures first, then the commonest. */
function likeEnds(ends: readonly DetailedEnd[], words: Words): Section {
  const kindOf = ({ status, measured, unit = "" }: DetailedEnd) => [
    words[status],
    sectionOf(measured),
    supportOf(measured),
    unit,
  ];
  const rank = (group: readonly DetailedEnd[]) => STATUSES.indexOf(group[0]!.status);
  const groups = [...groupBy(ends, (end) => kindOf(end).join()).values()];
  groups.sort((a, b) => rank(a) - rank(b) || b.length - a.length);
  const rows = groups.map((group) => [
    String(group.length),
    ...kindOf(group[0]!),
    loadRange(group),
    highestUtilisation(group),
  ]);
  const titles = ["Ends", "Status", "Beam", "Support", "Unit", "Load (kN)", "Utilisation"];
  return tableSection(undefined, titles, rows, "group");
}

/** The findings that gave a status. A skipped end's reason comes first. A failed end's stay together. */
function reasonsOf(
  { status, findings }: Pick<DetailedEnd, "status" | "findings">,
  about: string,
  most: number,
): Remark[] {
  const severity = status === "failed" ? "error" : "warning";
  const reasons = status === "skipped" ? findings.slice(0, 1) : findings.filter((each) => each.severity === severity);
  if (status !== "failed") return reasons.map((finding) => ({ finding, about }));
  const faults = reasons.filter((finding) => !isRemedy(finding));
  const sequel = [...faults.slice(1, most), ...findings.filter(isRemedy)].map(({ message }) => message);
  const more = faults.length - most;
  if (more > 0) sequel[most - 2] += ` And ${counted(more, "more fault")}.`;
  return faults[0] ? [{ finding: faults[0], sequel, about }] : [];
}

function reasons({ ends, beams = [], leftOut, findings }: Detailing, failedHeading: string): Section[] {
  const failures = [...ends, ...beams].filter(({ status }) => status === "failed").length;
  const most = Math.max(FAULTS.each, Math.floor(FAULTS.inAll / Math.max(1, failures)));
  const ofEnds = (status: Status): Remark[] =>
    ends.flatMap((end) => (end.status === status ? reasonsOf(end, endTitle(end), most) : []));
  const ofBeams = beams.flatMap(({ status, findings, beam }) => {
    // What its ends have to say is told with them.
    const own = findings.filter((each) => !is(each, "span-end-warning") && !is(each, "span-end-failed"));
    return status === "ok" ? [] : reasonsOf({ status, findings: own }, memberTitle(beam), most);
  });
  const members = leftOut.map(({ identity, finding }) => ({ finding, about: memberTitle(identity) }));
  return [
    causeSection(failedHeading, ofEnds("failed"), "end", 4),
    causeSection("Whole beams:", ofBeams, "beam", 3),
    causeSection("Warnings:", ofEnds("warning"), "end", 2),
    causeSection("Skipped:", ofEnds("skipped"), "end"),
    causeSection(`Left out, ${counted(leftOut.length, "element")}:`, members, "element"),
    findingSection("About the input:", findings),
  ];
}

function factLine([name, value]: readonly [string, string]): string {
  return `  ${`${name}:`.padEnd(17)}${value}`;
}

function readings({ loads = [] }: Detailing): Section {
  function lines(shown: number): string[] {
    const told = loads.slice(0, shown).flatMap((reading) => {
      const facts = readingFacts(reading).map(factLine);
      return ["", `How ${reading.file} was read:`, ...facts];
    });
    const more = loads.length - shown;
    return more > 0
      ? [
          ...told,
          "",
          `The JSON report tells how ${counted(more, "more loads file")} ${more > 1 ? "were" : "was"} read.`,
        ]
      : told;
  }
  return { items: loads, weight: 3, lines };
}

function loadPathLines({ loadPath }: Detailing): string[] {
  const facts = loadPath ? loadPathFacts(loadPath) : [];
  return facts.length > 0 ? ["", "The load path:", ...facts.map(factLine)] : [];
}

/** An end is ready whether it has a load or not. */
function unloaded({ ends }: Detailing): string[] {
  const ready = ends.filter(({ status }) => status === "ok" || status === "warning");
  const count = ready.filter(({ load }) => !load).length;
  if (count === 0) return [];
  const some = `${count} of the ${counted(ready.length, "ready end")} ${count > 1 ? "have" : "has"} no load`;
  return [`${some}, which detail needs: give --loads, floors in the settings, --line-load or --load.`];
}

export function inspectSummary(model: string, found: Detailing): string[] {
  const { ends } = found;
  return onScreen([
    headline(model, ends, INSPECTED),
    ...unloaded(found),
    readings(found),
    ...loadPathLines(found),
    likeEnds(ends, INSPECTED),
    ...reasons(found, "Refused:"),
  ]);
}

export function detailSummary(model: string, detailing: Detailing): string[] {
  const { ends, beams } = detailing;
  const { bars, mass, units } = reportTotals(detailing);
  const marks = new Set(beams?.flatMap(({ pieceMark }) => pieceMark ?? []));
  const hardware = Object.entries(units).map(([unit, count]) => `${count} × ${unit}`);
  const total = `Scheduled: ${[...hardware, counted(bars, "bar")].join(", ")} of ${Math.round(mass)} kg.`;
  return onScreen([
    headline(model, ends, DETAILED),
    ...(beams?.length ? [`${tally(beams, "whole beam", DETAILED)} ${counted(marks.size, "piece mark")}.`] : []),
    readings(detailing),
    ...loadPathLines(detailing),
    likeEnds(ends, DETAILED),
    assumedBars(ends),
    ...reasons(detailing, "Failed:"),
    ...(bars > 0 ? ["", total] : []),
  ]);
}
