import { html, nothing } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { barLength } from "../../geometry/bar/bar.ts";
import { SHAPE_SYSTEM } from "../../geometry/bar/shape-code.ts";
import type { ExistingBar, Part } from "../../geometry/cage/part.ts";
import type { CheckResult, Detailing, PartId, PartSet } from "../../plugin/component/index.ts";
import { svgOf } from "../../plugin/export/figure/svg.ts";
import { operationsSketch } from "../../plugin/export/schedule/operations-sketch.ts";
import { describeBends, remarksOn, rounded } from "../../plugin/export/schedule/wording.ts";
import { partIn, partName } from "../../plugin/job/clash-items.ts";
import { memberTitle } from "../../plugin/model/names.ts";
import type { App } from "../state/app.ts";
import { clashCard } from "./clash-card.ts";
import { button, facts, type View } from "./controls.ts";
import { checkView } from "./sheet.ts";

/** In mm of paper. */
const SKETCH_ROOM = [84, 34] as const;

interface Card {
  readonly title: string;
  readonly body: View;
}

function existingBody({ bar, globalId, mark }: ExistingBar, more: readonly [string, string | undefined]): View {
  return facts([
    ["GlobalId", globalId],
    ["Mark", mark],
    ["Diameter", bar && `${rounded(bar.diameter, 1)} mm`],
    ["Length", bar && `${rounded(barLength(bar))} mm`],
    more,
  ]);
}

function partBody(part: Part, marks: Detailing["marks"]): View {
  if (part.kind === "hardware") {
    const articles = part.articles.map(({ name, count }) => `${count} × ${name}`).join(", ");
    return facts([["To order", articles || "Comes with another part"]]);
  }
  const mark = marks.get(part);
  if (!mark) return html`<p>One of the member's own bars. Room is kept for it, but it is not written or scheduled.</p>`;
  const { shape, grade, mass } = mark;
  const dimensions = Object.entries(shape.dimensions).map(([letter, value]) => `${letter}\u00a0${rounded(value)}`);
  // The sketch is our own markup, and its texts are escaped where it is made.
  const sketch = unsafeHTML(svgOf(operationsSketch(mark, SKETCH_ROOM), `Bar ${mark.mark}`).markup);
  return html`<div class="sketch">${sketch}</div>${facts([
    ["Mark", `${mark.mark}, Ø${shape.diameter} ${grade}`],
    ["Shape", `${shape.code} (${SHAPE_SYSTEM})`],
    ["Dimensions", dimensions.join(", ")],
    ["Bends", describeBends(shape).join(", ")],
    ["Cut length", `${rounded(shape.cutLength)} mm, ${mass.toFixed(2)} kg`],
    ["Remarks", remarksOn(mark).join(" ")],
  ])}`;
}

/** The beam's calculation comes first and the support's after it, and both may use one id. */
function reasonFor(app: App, part: Part, { cage }: PartId, inBeam: boolean): View {
  const serves = (end: Detailing["ends"][number]) =>
    end.cages.some(({ placed, partIds }) => placed.id === cage && (partIds?.includes(part.id) ?? true));
  const end = [app.chosen.end ?? [], app.result!.detailing!.ends].flat().find(serves);
  const ofSpan = app.result!.detailing!.beams?.find(({ span }) => span?.id === cage)?.calculation;
  const calculations = ofSpan ? [ofSpan] : (end?.calculations ?? []);
  const steps = (inBeam ? calculations : calculations.toReversed()).flatMap((calculation) => calculation.steps);
  const step = steps.find(({ checks }) => checks.some(({ id }) => id === part.check));
  if (!step) return nothing;
  return html`<h4>Called for by</h4>${checkView(step.checks.find(({ id }) => id === part.check)!, step)}`;
}

function cardOf(app: App, picked: PartId): Card | undefined {
  const detailing = app.result!.detailing!;
  const { cage } = detailing.cages.find(({ id }) => id === picked.cage)!;
  const part = partIn(cage, picked.id);
  if (part) {
    const reason = reasonFor(app, part, picked, cage.place === "beam-end");
    return { title: partName(part), body: html`${partBody(part, detailing.marks)}${reason}` };
  }
  const bar = cage.existing.find(({ id }) => id === picked.id);
  const fate = cage.replaces.includes(picked.id) ? "To be removed: the new cage replaces it" : "It stays";
  return bar && { title: "Bar of the model", body: existingBody(bar, ["Use", fate]) };
}

function checkedCard({ bars }: CheckResult, part: PartId): Card {
  const bar = bars.find(({ id }) => id === part.id)!;
  return { title: "Bar of the model", body: existingBody(bar, ["In", bar.host && memberTitle(bar.host)]) };
}

/** `noun` says what the set is: `bar`, `cage`. */
export function hideAndIsolate(app: App, set: PartSet, noun: string): View {
  const action = (label: string, change: () => void): View =>
    button(label, app.refreshing(change), { name: `${label} the ${noun}` });
  return html`${action("Hide", () => app.overview.hide(set))}${action("Isolate", () => app.overview.isolate(set))}`;
}

/** About the clash that was chosen, or the bar or the piece of hardware that was clicked. */
export function partCard(app: App): View {
  const { chosen, saddlebar } = app;
  if (chosen.clashRow) return clashCard(app, chosen.clashRow);
  const [part] = saddlebar.selection.parts ?? [];
  const { check } = app.result!;
  const card = part && (check ? checkedCard(check, part) : cardOf(app, part));
  if (!card) return nothing;
  return html`<section class="part-card" aria-label="Selected part">
    <header>
      <h3>${card.title}</h3>
      <span class="actions">${hideAndIsolate(app, part, "part")}${button("Close", () => chosen.closePart(), { name: "Close the part" })}</span>
    </header>
    ${card.body}
  </section>`;
}
