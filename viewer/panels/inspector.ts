import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { printQuantity } from "../../calc/quantity.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { type DetailedEnd, STATUS_MARKS } from "../../plugin/component/index.ts";
import { partName } from "../../plugin/job/clash-items.ts";
import { endTitle, memberTitle } from "../../plugin/model/names.ts";
import { counted } from "../../plugin/words/text.ts";
import type { App } from "../state/app.ts";
import { printCount, printSection } from "../state/names.ts";
import { previewDrawing } from "../state/preview.ts";
import { jointOfEnd } from "../state/trial.ts";
import { ownClashes } from "./clashes.ts";
import { badge, button, facts, tabs, type View } from "./controls.ts";
import { editor } from "./editor.ts";
import { endFindings } from "./findings.ts";
import { hideAndIsolate, partCard } from "./part-card.ts";
import { checksView, sheetView } from "./sheet.ts";
import { spanFindings, spanView } from "./span.ts";

function closeButton(app: App): View {
  return button("Overview", () => app.chosen.setEnds([]), { hint: "Back to the whole model (Esc)" });
}

function aboutEnd({ beam, support, measured, place, load, concrete, system, cages }: DetailedEnd): View {
  const congestion = cages.map(({ placed: { type, cage } }) => {
    const { steel, narrowestGap } = cage.congestion;
    const gap = narrowestGap === undefined ? "" : `, narrowest gap ${printCount(narrowestGap)} mm`;
    return [`Cage ${type}`, `${cage.title}: ${printCount(steel)} kg/m³${gap}`] as const;
  });
  return facts([
    ["Beam", beam.name],
    ["GlobalId", beam.globalId],
    ["Place", place],
    ["Support", support && memberTitle(support)],
    ["Modelled gap", "gap" in measured.support ? `${printCount(measured.support.gap)} mm` : undefined],
    ["Load", load && `${printQuantity(load.value, "kN")}: ${load.origin}`],
    ["Concrete", concrete && `${concrete.name}: ${concrete.origin}`],
    ["System", system],
    ...congestion,
  ]);
}

/** The way to a part for the keyboard, and to one that others hide. */
function partsView(app: App, end: DetailedEnd): View {
  const { marks } = app.result!.detailing!;
  const cages = [...end.cages.map(({ placed }) => placed), app.table.beamOf(end)?.span ?? []].flat();
  return html`${cages.map(({ id, type, cage, failed }) => {
    const alike = groupBy(cage.parts, (part) => `${partName(part)} ${part.kind === "bar" && marks.get(part)?.mark}`);
    const rows = [...alike.values()].map(([part, ...others]) => {
      const choose = () => app.chosen.hit({ part: { cage: id, id: part!.id }, point: end.measured.frame.origin });
      return html`<button class="part-row" @click=${choose}>
        <i class="swatch" style="background: ${part!.role.colour}"></i>
        <span>${others.length + 1} × ${partName(part!)}</span>
        <small>${part!.kind === "bar" ? `Mark ${marks.get(part!)?.mark}` : ""}</small>
      </button>`;
    });
    return html`<h3>${type}: ${cage.title}</h3>
      <div class="actions">
        ${hideAndIsolate(app, { cage: id }, `cage ${type}`)}
        ${failed || cage.place === "span" ? nothing : button("Drawing", () => previewDrawing(app, type), { name: `Preview the drawing of ${type}` })}
      </div>${rows}`;
  })}`;
}

function endTabs(app: App, end: DetailedEnd): View {
  const { calculations } = end;
  const beam = app.table.beamOf(end);
  const clashes = app.clashes.all.filter(
    (clash) => clash.end === end || end.cages.some(({ placed }) => placed.failed && placed.id === clash.parts[0]?.cage),
  );
  const designed = [
    { name: "Checks", content: () => guard([end], () => checksView(calculations)) },
    { name: "Calculation", content: () => guard([end, "sheet"], () => sheetView(calculations)) },
  ];
  const drawn = [
    { name: "Parts", content: () => partsView(app, end) },
    { name: "Clashes", count: clashes.length, content: () => ownClashes(app, clashes) },
  ];
  const about = { name: "About", content: () => aboutEnd(end) };
  const others = [
    ...(beam ? [{ name: "Span", content: () => spanView(app, beam) }] : []),
    ...(end.cages.length > 0 ? drawn : []),
  ];
  const all = calculations.length > 0 ? [...designed, ...others, about] : [about, ...others];
  return tabs("This end", all, app.tabs.end, (name) => {
    const isOtherScene = [name, app.tabs.end].includes("Span");
    app.tabs.end = name;
    app.refresh();
    if (isOtherScene) app.stage.look();
  });
}

function endActions(app: App, end: DetailedEnd): View {
  const drawn = end.cages.find(({ placed }) => !placed.failed)?.placed.type;
  const joint = app.work.mode === "detail" ? jointOfEnd(end, app.work.inputs) : undefined;
  const tryIt = () => void app.change(() => ({ mode: "design", joint }));
  return html`<span class="actions">
    ${drawn ? button("Drawing", () => previewDrawing(app, drawn), { hint: "Preview the sheet of this end's cage" }) : nothing}
    ${joint ? button("Try this end", tryIt, { hint: "Open the single joint with this end's data, to try other sizes" }) : nothing}
  </span>`;
}

function oneEnd(app: App, end: DetailedEnd): View {
  const inModel = app.work.mode === "detail";
  const summary = [end.unit, printSection(end.measured.section), end.place].filter(Boolean);
  const beam = app.table.beamOf(end);
  const findings = beam && app.tabs.end === "Span" ? spanFindings(app, beam) : endFindings(app, end);
  const ofBeam = beam
    ? badge(beam.status, `Beam ${beam.pieceMark ?? STATUS_MARKS[beam.status].label.toLowerCase()}`)
    : nothing;
  // Another end, or another verdict, is read from the top.
  const body = html`<div class="scrolls">${findings}${endTabs(app, end)}</div>`;
  return html`<header>
      <h2>${inModel ? endTitle({ ...end, place: undefined }) : beam ? "Single beam" : "Single joint"}</h2>${inModel ? closeButton(app) : endActions(app, end)}
      <p class="summary">${badge(end.status)}${ofBeam}<span>${summary.join(" · ")}</span></p>
    </header>
    ${inModel ? editor(app, [end], endActions(app, end)) : nothing}${keyed(`${end.id} ${end.status}`, body)}`;
}

function manyEnds(app: App): View {
  const ends = app.result!.detailing!.ends.filter(({ id }) => app.chosen.ends.has(id));
  const badges = [...groupBy(ends, ({ status }) => status)].map(([status, alike]) =>
    badge(status, `${printCount(alike.length)} ${STATUS_MARKS[status].label}`),
  );
  return html`<header>
      <h2>${counted(ends.length, "end")} selected</h2>${closeButton(app)}<p class="summary">${badges}</p>
    </header>
    <div class="scrolls">${editor(app, ends)}<p class="empty">A change applies to every selected end.</p></div>`;
}

export function inspector(app: App): View {
  const { end, ends } = app.chosen;
  const card = partCard(app);
  const content = end ? oneEnd(app, end) : ends.size > 1 ? manyEnds(app) : nothing;
  if (content === nothing && card === nothing) return nothing;
  return html`<aside class="inspector" aria-label="Inspector">${content}${card}</aside>`;
}
