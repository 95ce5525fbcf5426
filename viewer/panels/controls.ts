import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { printUtilisation } from "../../calc/check.ts";
import { STATUS_MARKS, type Status } from "../../plugin/component/index.ts";
import { roving } from "./roving.ts";

export type View = TemplateResult | typeof nothing;

interface ButtonOptions {
  readonly primary?: boolean;
  /** Makes it a toggle. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly hint?: string;
  /** For a screen reader, where the label alone does not say enough. */
  readonly name?: string;
}

export function button(label: string, action: () => void, options: ButtonOptions = {}): View {
  const { primary, pressed, disabled = false, hint, name } = options;
  return html`<bim-button
    label=${label} aria-label=${name ?? label} title=${hint ?? nothing} aria-pressed=${pressed ?? nothing} aria-disabled=${disabled}
    class=${primary ? "primary" : pressed ? "pressed" : ""} ?disabled=${disabled} @click=${() => disabled || action()}
  ></bim-button>`;
}

export function checkbox(label: unknown, checked: boolean, set: (checked: boolean) => void): View {
  const onChange = (event: Event) => set((event.target as HTMLInputElement).checked);
  return html`<label class="check"><input type="checkbox" .checked=${live(checked)} @change=${onChange} />${label}</label>`;
}

interface Field<Value> {
  readonly label: string;
  /** Where the label is not the only one of its wording. */
  readonly id?: string;
  readonly value: Value | undefined;
  /** What holds while the field is empty. Without it the field cannot be emptied. */
  readonly otherwise?: string;
  readonly set: (value: Value | undefined) => void;
}

/** What is being typed must survive the redraws that happen meanwhile. */
function typedOr(input: Element | null, label: string, value: string): string {
  const isTyping = input instanceof HTMLInputElement && input.name === label && input.dataset.typing === "yes";
  return isTyping ? input.value : value;
}

function mark({ target, type }: Event): void {
  (target as HTMLElement).dataset.typing = type === "input" ? "yes" : "no";
}

/** Esc ends the typing, and the change that the browser then reports is none. */
function onCommit(take: (input: HTMLInputElement) => void): (event: Event) => void {
  return (event) => {
    const input = event.target as HTMLInputElement;
    const wasTyping = input.dataset.typing === "yes";
    mark(event);
    if (wasTyping && input.reportValidity()) take(input);
  };
}

export function numberField(field: Field<number> & { readonly signed?: boolean }): View {
  const { label, id = label, value, otherwise, signed, set } = field;
  const onChange = onCommit((input) => set(input.value === "" ? undefined : input.valueAsNumber));
  return html`<label class="field"><span>${label}</span><input
    type="number" step="any" min=${signed ? nothing : 0} name=${id} ?required=${otherwise === undefined} placeholder=${otherwise ?? ""}
    .value=${live(typedOr(document.activeElement, id, String(value ?? "")))} @input=${mark} @change=${onChange}
  /></label>`;
}

export function textField({ label, id = label, value, otherwise, set }: Field<string>): View {
  const onChange = onCommit((input) => set(input.value.trim() || undefined));
  return html`<label class="field"><span>${label}</span><input
    type="text" name=${id} placeholder=${otherwise ?? ""} autocomplete="off"
    .value=${live(typedOr(document.activeElement, id, value ?? ""))} @input=${mark} @change=${onChange}
  /></label>`;
}

export function searchBox(label: string, value: string | undefined, set: (value: string) => void): View {
  const onInput = (event: Event) => set((event.target as HTMLInputElement).value);
  return html`<input type="search" aria-label=${label} placeholder="Search (/)" .value=${live(value ?? "")} @input=${onInput} />`;
}

/** The value that they all have. */
export function shared<Value>(values: readonly Value[]): Value | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

export type Choices<Value extends string> = readonly (Value | readonly [Value, string])[];

export function choiceField<Value extends string>(field: Field<Value>, choices: Choices<Value>): View {
  const { label, id = label, value, otherwise, set } = field;
  const named = choices.map((choice) => (typeof choice === "string" ? [choice, choice] : choice));
  // A filter may outlast the last row that had its value, and must not then look as if it were off.
  if (value && !named.some(([key]) => key === value)) named.push([value, value]);
  const options = otherwise === undefined ? named : [["", otherwise], ...named];
  const onChange = (event: Event) => set(((event.target as HTMLSelectElement).value || undefined) as Value | undefined);
  return html`<label class="field"><span>${label}</span><select name=${id} aria-label=${label} @change=${onChange}>
    ${options.map(([key, text]) => html`<option value=${key} .selected=${live(key === (value ?? ""))}>${text}</option>`)}
  </select></label>`;
}

interface Tab {
  readonly name: string;
  readonly count?: number;
  readonly content: () => unknown;
}

export function tabs(label: string, all: readonly Tab[], current: string, open: (name: string) => void): View {
  const shown = all.find(({ name }) => name === current) ?? all[0]!;
  const tab = ({ name, count }: Tab) =>
    html`<button role="tab" aria-selected=${name === shown.name} @click=${() => open(name)}>
      ${name}${count ? html` <span class="count">${count.toLocaleString("en")}</span>` : nothing}
    </button>`;
  return html`<div class="tabs" role="tablist" aria-label=${label} ${roving()}>${all.map(tab)}</div>
    <div class="tab-panel" role="tabpanel" aria-label=${shown.name}>${shown.content()}</div>`;
}

export function statusIcon(status: Status): View {
  const { label, colour, outline, symbol } = STATUS_MARKS[status];
  return html`<svg class="status-icon" viewBox="0 0 24 24" role="img" aria-label=${label}>
    <path d=${outline} fill=${colour} /><path d=${symbol} class="symbol" />
  </svg>`;
}

export function badge(status: Status, text = STATUS_MARKS[status].label): View {
  return html`<span class="badge ${status}">${statusIcon(status)}${text}</span>`;
}

export function meter(ratio: number): View {
  return html`<span class="meter ${ratio > 1 ? "over" : ""}">
    <span class="track"><span style="width: ${Math.min(ratio, 1) * 100}%"></span></span>${printUtilisation(ratio)}
  </span>`;
}

/** Pairs whose value is absent are left out. */
export function facts(pairs: readonly (readonly [string, unknown])[]): View {
  const known = pairs.filter(([, value]) => value !== undefined && value !== "");
  return html`<dl class="facts">${known.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

export function chooseFiles(extensions: readonly string[], take: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: true,
    accept: extensions.join(),
  });
  input.addEventListener("change", () => take([...(input.files ?? [])]));
  input.click();
}

export function showModal(dialog: Element | undefined): void {
  // It is put into the page only after this call.
  queueMicrotask(() => dialog instanceof HTMLDialogElement && dialog.isConnected && dialog.showModal());
}
