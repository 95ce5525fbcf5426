import { html, nothing } from "lit";
import type { DetailedEnd, Finding, Remedy } from "../../plugin/component/index.ts";
import type { App } from "../state/app.ts";
import { inViewerWords } from "../state/messages.ts";
import { jointWith, type Subject } from "../state/remedies.ts";
import { jointOfEnd } from "../state/trial.ts";
import { button, type View } from "./controls.ts";

const LOAD_HINT = "Only if the real reaction is no larger. It goes over your loads as an edit";

function remedyButton(app: App, end: DetailedEnd, remedy: Remedy, isOfSpan: boolean): View {
  const { mode, inputs, joint } = app.work;
  const apply = (action: () => void) =>
    button("Apply", action, { name: `Apply ${remedy.text}`, hint: remedy.kind === "load" ? LOAD_HINT : undefined });
  const edits = mode === "detail" && remedy.edits;
  if (edits) return apply(() => app.editEach(edits));
  // The trial of an end has no span, and would pass whatever became of that.
  const present = mode === "design" ? joint : isOfSpan ? undefined : jointOfEnd(end, inputs);
  const changed = present && jointWith(present, remedy, end);
  if (!changed) return nothing;
  const open = () => void app.change(() => ({ mode: "design", joint: changed }));
  if (mode === "design") return apply(open);
  return button("Try", open, { name: `Try ${remedy.text}`, hint: "Open the single joint with this size" });
}

function mendBox(content: unknown): View {
  return html`<ul class="findings"><li class="remedy"><b>To mend:</b> ${content}</li></ul>`;
}

function offerView(app: App, end: DetailedEnd, { message, remedies = [] }: Finding, isOfSpan: boolean): View {
  if (remedies.length === 0) return mendBox(inViewerWords(message));
  const textOf = ({ text, support }: Remedy): string => (support ? `${text}, together with ${support.text}` : text);
  const row = (remedy: Remedy) =>
    html`<p class="way"><span>${textOf(remedy)}</span>${remedyButton(app, end, remedy, isOfSpan)}</p>`;
  return mendBox(html`It would pass with${remedies.length > 1 ? " any one of" : ""}${remedies.map(row)}`);
}

/** `subject` is the open end, or its beam. */
export function remedyView(app: App, end: DetailedEnd, subject: Subject): View {
  const answer = app.remedies.of(subject);
  if (!answer) return mendBox(html`<span role="status">Solving it again with other sizes, classes and loads…</span>`);
  if (!answer.wasStopped) return answer.finding ? offerView(app, end, answer.finding, subject !== end) : nothing;
  return mendBox(
    html`The search was stopped. <button class="link" @click=${() => app.remedies.retry(subject)}>Search again</button>`,
  );
}
