import { html, nothing } from "lit";
import { inUnit, printNumber } from "../../calc/quantity.ts";
import type { DetailedEnd, Edit } from "../../plugin/component/index.ts";
import { ANY_UNIT, CLASSES, UNITS } from "../../plugin/input/names.ts";
import type { App } from "../state/app.ts";
import { button, choiceField, numberField, shared, type View } from "./controls.ts";

const EDIT_NAMES: Readonly<Record<keyof Edit, string>> = {
  load: "load",
  unit: "unit",
  cover: "cover",
  concrete: "concrete",
  columnCover: "column's cover",
  columnConcrete: "support's concrete",
  stirrupDiameters: "link sizes",
  columnStirrupDiameters: "column's link sizes",
  mainBars: "main bars",
};

const NO_EDIT: Edit = Object.fromEntries(Object.keys(EDIT_NAMES).map((key) => [key, undefined]));

function loadOf({ load }: DetailedEnd): number | undefined {
  return load && Number(printNumber(inUnit(load.value, "kN"), 6));
}

function coverOf({ cages }: DetailedEnd): number | undefined {
  return cages.find(({ placed }) => placed.cage.place === "beam-end")?.placed.cage.concrete.cover;
}

/** It shows the unit that is forced, by an edit, a table or the settings alike. Auto releases it from them all. */
function unitField(app: App, ends: readonly DetailedEnd[]): View {
  const forced = ends.map(({ forcedUnit }) => forcedUnit);
  const isMixed = forced.some((unit) => unit !== forced[0]);
  const present = forced.some(Boolean) ? undefined : shared(ends.map(({ unit }) => unit));
  const choices = [[ANY_UNIT, present ? `Auto: ${present}` : "Auto"] as const, ...UNITS.names];
  const ids = ends.map(({ id }) => id);
  const set = (unit?: string) => (unit === ANY_UNIT ? app.release(ids) : app.edit(ids, { unit }));
  const value = isMixed ? undefined : (forced[0] ?? ANY_UNIT);
  return choiceField({ label: "Unit", value, otherwise: isMixed ? "Various" : undefined, set }, choices);
}

/** Changes one end, or many at once. Emptying a field takes its edit back. */
export function editor(app: App, ends: readonly DetailedEnd[], actions: View = nothing): View {
  const ids = ends.map(({ id }) => id);
  const edits = ids.map((id) => app.work.inputs.edits?.[id]);

  function field<Key extends keyof Edit>(key: Key, label: string) {
    const value: Edit[Key] | undefined = shared(edits.map((edit) => edit?.[key]));
    return { label, value, set: (next: Edit[Key] | undefined) => app.edit(ids, { [key]: next }) };
  }
  function number(key: "load" | "cover", label: string, present: (end: DetailedEnd) => number | undefined): View {
    const edited = field(key, label);
    const otherwise = ends.length > 1 ? "Various" : key === "load" ? "None" : "Auto";
    return numberField({ ...edited, value: edited.value ?? shared(ends.map(present)), otherwise });
  }
  const concrete = edits.some((edit) => edit?.concrete)
    ? undefined
    : shared(ends.map(({ concrete }) => concrete?.name));
  const edited = [...new Set(edits.flatMap((edit) => Object.keys(edit ?? {})))] as (keyof Edit)[];
  const names = edited.map((key) => EDIT_NAMES[key] ?? key).join(", ");

  return html`<div class="editor">
    <div class="fields">
      ${number("load", "Load (kN)", loadOf)}${unitField(app, ends)}${number("cover", "Cover (mm)", coverOf)}
      ${choiceField({ ...field("concrete", "Concrete"), otherwise: concrete ?? "As given" }, CLASSES.names)}
    </div>
    <div class="file-line">
      <span class="name" title=${names}>${names ? html`<i class="edited"></i> Edited: ${names}` : nothing}</span>
      ${names ? button("Reset", () => app.edit(ids, NO_EDIT), { hint: "Go back to what the loads and settings give" }) : nothing}
      ${actions}
    </div>
  </div>`;
}
