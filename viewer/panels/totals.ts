import { html, nothing } from "lit";
import type { Detailing, Result } from "../../plugin/component/index.ts";
import { REVIEW_NOTE } from "../../plugin/export/calculations/wording.ts";
import { memberLabel } from "../../plugin/export/document/front-matter.ts";
import { reportTotals } from "../../plugin/export/report.ts";
import { scheduleOf } from "../../plugin/export/schedule/bills.ts";
import { pieceLines } from "../../plugin/export/schedule/pieces.ts";
import { reconciliation, steelByDiameter } from "../../plugin/export/schedule/totals.ts";
import type { App } from "../state/app.ts";
import { printCount } from "../state/names.ts";
import type { View } from "./controls.ts";
import { findingList } from "./findings.ts";

/** The report lists them all. */
const MOST_NOTES = 200;

function figures(headings: readonly string[], rows: readonly (readonly [string, ...number[]])[]): View {
  if (rows.length === 0) return nothing;
  const row = ([name, ...values]: (typeof rows)[number]) =>
    html`<tr><td>${name}</td>${values.map((value) => html`<td>${printCount(value)}</td>`)}</tr>`;
  return html`<table class="figures">
    <thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead>
    <tbody>${rows.map(row)}</tbody>
  </table>`;
}

export function totalsPanel(detailing: Detailing): View {
  const { units, bars, mass } = reportTotals(detailing);
  const { total } = scheduleOf(detailing);
  const unitCount = Object.values(units).reduce((sum, count) => sum + count, 0);
  const tile = (value: number, name: string) => html`<p><b>${printCount(value)}</b>${name}</p>`;
  const byDiameter = steelByDiameter(total).map(
    ({ diameter, grade, count, length, mass }) => [`Ø${diameter} ${grade}`, count, length, mass] as const,
  );
  const sums = reconciliation(total).map(({ label, count, length, mass }) => [label, count, length, mass] as const);
  const byName = Object.entries(units).sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  const pieces = pieceLines(detailing).map(
    (line) =>
      [
        `${line.mark}: ${line.pieces[0].form}`,
        line.pieces.length,
        line.pieces[0].length,
        line.pieces[0].weight,
      ] as const,
  );
  return html`<div class="scrolls padded">
    <div class="tiles">${tile(unitCount, "units")}${tile(bars, "bars")}${tile(mass, "kg of bars")}</div>
    <p class="quiet">Failed and skipped ends are not counted.</p>
    ${figures(["Piece", "Count", "mm", "kg each"], pieces)}${figures(["Unit", "Ends"], byName)}
    ${figures(["Steel", "Bars", "m", "kg"], [...byDiameter, ...sums])}
    ${figures(
      ["Hardware", "Pieces"],
      total.articles.map(({ name, count }) => [name, count]),
    )}
  </div>`;
}

export function noteCount({ check, detailing }: Result): number {
  return check ? check.findings.length : detailing.findings.length + detailing.leftOut.length;
}

export function notesPanel(app: App, result: Result): View {
  const { findings } = result.check ?? result.detailing;
  const leftOut = (result.detailing?.leftOut ?? [])
    .slice(0, MOST_NOTES)
    .map(({ identity, finding }) => ({ ...finding, message: `${memberLabel(identity)}: ${finding.message}` }));
  const listed = findings.slice(0, MOST_NOTES);
  const more = noteCount(result) - listed.length - leftOut.length;
  return html`<div class="scrolls padded">
    ${noteCount(result) === 0 ? html`<p>Nothing to note about the model, the loads or the settings.</p>` : nothing}
    ${findingList(app, listed)}
    ${leftOut.length > 0 ? html`<h3>Left out</h3>${findingList(app, leftOut)}` : nothing}
    ${more > 0 ? html`<p>And ${printCount(more)} more, which report.json lists.</p>` : nothing}
    <p class="quiet">${REVIEW_NOTE}</p>
  </div>`;
}
