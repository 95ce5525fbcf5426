import { html, nothing } from "lit";
import { hasCode } from "../../calc/finding.ts";
import { printNumber } from "../../calc/quantity.ts";
import { STATUS_MARKS, type Status } from "../../plugin/component/index.ts";
import { counted } from "../../plugin/words/text.ts";
import type { App } from "../state/app.ts";
import { focusOn, LOAD_FIELD } from "../state/keys.ts";
import { printCount } from "../state/names.ts";
import type { ColumnKey, EndsFilter, Row } from "../state/table.ts";
import { button, type Choices, choiceField, meter, numberField, searchBox, statusIcon, type View } from "./controls.ts";
import { longList } from "./long-list.ts";
import { roving } from "./roving.ts";

interface Column {
  readonly key: ColumnKey;
  readonly title: string;
  readonly hint: string;
  cell(row: Row, app: App): unknown;
}

function beamCell({ beam, end, whole }: Row, { work }: App): View {
  const edited = work.inputs.edits?.[end.id]
    ? html`<i class="edited" role="img" aria-label="Edited" title="Edited"></i>`
    : nothing;
  const piece = whole?.pieceMark
    ? html`<i class="tag">${whole.pieceMark}</i>`
    : whole?.status === "failed"
      ? html`<i class="tag bad">No piece</i>`
      : nothing;
  return html`<span class="name" title=${end.beam.name}>${beam}</span><small>${end.measured.end}</small>${piece}${edited}`;
}

const COLUMNS: readonly Column[] = [
  { key: "status", title: "", hint: "Status", cell: ({ end }) => statusIcon(end.status) },
  { key: "beam", title: "Beam", hint: "Beam", cell: beamCell },
  { key: "place", title: "Place", hint: "Place", cell: ({ place }) => html`<span title=${place}>${place}</span>` },
  { key: "section", title: "Section", hint: "Section", cell: ({ section }) => section },
  { key: "load", title: "kN", hint: "Load in kN", cell: ({ load }) => load && printNumber(load, 4) },
  { key: "unit", title: "Unit", hint: "Unit", cell: ({ unit }) => unit },
  {
    key: "utilisation",
    title: "Utilisation",
    hint: "Governing utilisation",
    cell: ({ utilisation }) => (utilisation === undefined ? nothing : meter(utilisation)),
  },
  {
    key: "congestion",
    title: "kg/m³",
    hint: "Congestion in kg/m³",
    cell: ({ congestion }) => congestion && printCount(congestion),
  },
];

function heading(app: App, { key, title, hint }: Column): View {
  const { sort } = app.table;
  const onClick = app.refreshing(() => app.table.sortBy(key));
  const order = sort?.key !== key ? "" : sort.direction === 1 ? "rising" : "falling";
  return html`<button class="${key} ${order}" title="Sort by: ${hint}" aria-label="Sort by: ${hint}" @click=${onClick}>${title}</button>`;
}

function filters(app: App): View {
  const { table } = app;
  const { filter, names } = table;
  function replace(next: EndsFilter): void {
    table.setFilter(next);
    app.chosen.keepListed();
    app.refresh();
    if (next.storey !== filter.storey) app.stage.look();
  }
  const set = (change: EndsFilter) => replace({ ...filter, ...change });
  function choice(
    key: "storey" | "unit" | "cageType" | "cause",
    label: string,
    blank: string,
    choices: Choices<string>,
  ): View {
    return choiceField({ label, value: filter[key], otherwise: blank, set: (value) => set({ [key]: value }) }, choices);
  }
  const causes = table.causes.map(({ key, title, ends }) => [key, `${title} (${printCount(ends.length)})`] as const);
  function chip(status: Status): View {
    const count = table.all.filter(({ end }) => end.status === status).length;
    const isOn = filter.status === status;
    return html`<button
      class="chip" aria-pressed=${isOn} title="Show only: ${STATUS_MARKS[status].label}" ?disabled=${count === 0 && !isOn}
      @click=${() => set({ status: isOn ? undefined : status })}
    >${statusIcon(status)}<b>${printCount(count)}</b><span class="word" aria-hidden="true">${STATUS_MARKS[status].label}</span></button>`;
  }
  return html`<div class="filters">
    ${searchBox("Search the ends", filter.search, (search) => set({ search }))}
    <div class="chips" role="toolbar" aria-label="Statuses" ${roving()}>${(Object.keys(STATUS_MARKS) as Status[]).map(chip)}</div>
    <div class="choices">
      ${choice("storey", "Storey", "Storey", names.storey)}${choice("unit", "With unit", "Unit", names.unit)}
      ${choice("cageType", "Cage type", "Cage", names.cageType)}${choice("cause", "Cause", "Cause", causes)}
      ${table.isFiltered ? button("Clear", () => replace({}), { name: "Clear the filters" }) : nothing}
    </div>
  </div>`;
}

export const NO_BEAMS = html`<p class="empty">The model has no concrete beams to detail. See Notes for what was left out.</p>`;

export function missingLoads(app: App): View {
  const count = app.table.all.filter(({ end }) => hasCode(end.findings, "no-load")).length;
  if (count === 0) return nothing;
  return html`<div class="callout">
    <p><b>No load for ${counted(count, "end")}.</b> Open a loads table, or give one reaction for them all.</p>
    ${numberField({ label: "Load (kN) for the rest", value: undefined, otherwise: "", set: (load) => app.setInputs({ load }) })}
  </div>`;
}

export function endsPanel(app: App): View {
  const { chosen, table } = app;
  const { rows, all } = table;
  if (all.length === 0) return NO_BEAMS;
  const list = longList("Ends", {
    count: rows.length,
    rowHeight: 3.1,
    current: rows.findIndex(({ end }) => end.id === chosen.cursor),
    isChosen: (index) => chosen.ends.has(rows[index]!.end.id),
    cells: (index) =>
      COLUMNS.map(({ key, cell }) => html`<div role="gridcell" class=${key}>${cell(rows[index]!, app)}</div>`),
    choose: (index, event) => chosen.chooseRow(rows[index]!.end.id, event),
    keys: { Enter: (index) => (chosen.ends.size > 0 ? focusOn(LOAD_FIELD) : chosen.setEnds([rows[index]!.end.id])) },
  });
  const selectAll = () => chosen.setEnds(rows.map(({ end }) => end.id));
  return html`${filters(app)}
    <div class="ends"><div class="headings" role="toolbar" aria-label="Sorting" ${roving()}>${COLUMNS.map((column) => heading(app, column))}</div>${list}</div>
    <footer>
      <span role="status">${rows.length < all.length ? `${printCount(rows.length)} of ` : ""}${counted(all.length, "end")}</span>
      ${button("Select all", selectAll, { disabled: rows.length === 0, hint: "Edit all the listed ends together" })}
    </footer>`;
}
