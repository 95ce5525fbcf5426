import { VIEWS } from "../scene/camera.ts";
import type { App } from "./app.ts";

export const KEY_HELP = [
  ["↑ ↓", "Move through a list. With Shift, select several ends"],
  ["← →", "Fold and unfold a group of clashes. Move among tabs and buttons"],
  ["/", "Search the list"],
  ["L", "Go to the load of the selected ends. So does Enter in the list"],
  ["N P", "Next and previous clash"],
  ["A C", "Accept or reopen the clash, and comment on it"],
  ["H I U", "Hide the selected bar, isolate it, and show all"],
  ["1 2 3 4", "3D, side, end and top view"],
  ["F S M", "Fit, section, measure"],
  ["Esc", "Leave a field as it was. Then one step back, as far as the overview"],
  ["Ctrl+Z Ctrl+Y", "Undo and redo, outside a field"],
  ["Ctrl+S", "Save the job"],
  ["?", "These keys"],
] as const;

export function focusOn(selector: string): void {
  const field = document.querySelector<HTMLElement>(selector);
  field?.focus();
  if (field instanceof HTMLInputElement) field.select();
}

export const LOAD_FIELD = '[name="Load (kN)"]';

function fieldOf({ target }: KeyboardEvent): HTMLElement | undefined {
  const isField = target instanceof HTMLElement && target.matches("select, input:not([type=checkbox], [type=range])");
  return isField ? target : undefined;
}

/** What was typed is dropped, and the keys work in the list again. */
function leave(app: App, field: HTMLElement): void {
  field.dataset.typing = "no";
  app.refresh();
  field.blur();
  document.querySelector<HTMLElement>("dialog[open] summary, long-list")?.focus({ preventScroll: true });
}

function search(app: App): void {
  if (app.work.mode === "detail" && app.tabs.list !== "Clashes") app.tabs.list = "Ends";
  app.refresh();
  focusOn(".lists [type=search]");
}

function actionOf(app: App, event: KeyboardEvent): (() => void) | undefined {
  const { chosen, stage, overview, saddlebar } = app;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) {
    if (key === "z") return () => app.travel(event.shiftKey ? 1 : -1);
    return key === "y" ? () => app.travel(1) : undefined;
  }
  const part = chosen.clash ? undefined : saddlebar.selection.parts?.[0];
  const actions: Record<string, () => void> = {
    escape: () => chosen.back(),
    "/": () => search(app),
    l: () => focusOn(LOAD_FIELD),
    n: () => chosen.stepClash(1),
    p: () => chosen.stepClash(-1),
    a: () => chosen.toggleAccepted(),
    c: () => focusOn('[name="Comment"]'),
    h: () => part && overview.hide(part),
    i: () => part && overview.isolate(part),
    u: () => overview.showAll(),
    f: () => stage.look(),
    s: () => stage.toggleSection(),
    m: () => stage.measure.toggle(),
    ...Object.fromEntries(VIEWS.map((view, i) => [i + 1, () => stage.look(view)])),
  };
  return event.altKey ? undefined : actions[key];
}

function anywhereAction(app: App, event: KeyboardEvent, field: HTMLElement | undefined): (() => void) | undefined {
  if (field && event.key === "Escape") return () => leave(app, field);
  if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s" && app.work.model) {
    return () => {
      // A value that is still being typed belongs in the file.
      field?.blur();
      app.saving.save();
    };
  }
  return !field && event.key === "?" && !document.querySelector("dialog[open]")
    ? () => app.dialog.open({ kind: "keys" })
    : undefined;
}

export function onKey(app: App, event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  const field = fieldOf(event);
  const isFree = !field && app.result && !document.querySelector("dialog[open]");
  const action = anywhereAction(app, event, field) ?? (isFree ? actionOf(app, event) : undefined);
  if (!action) return;
  event.preventDefault();
  action();
  app.refresh();
}
