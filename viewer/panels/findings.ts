import { html, nothing } from "lit";
import { type Finding, isRemedy } from "../../calc/finding.ts";
import type { DetailedEnd } from "../../plugin/component/index.ts";
import { SEVERITIES } from "../../plugin/export/calculations/wording.ts";
import { counted } from "../../plugin/words/text.ts";
import type { App } from "../state/app.ts";
import { causesOf, governingError, unseenCount, whySkipped } from "../state/causes.ts";
import { inViewerWords, settingIn } from "../state/messages.ts";
import type { View } from "./controls.ts";
import { remedyView } from "./remedies.ts";

export function settingLink(app: App, { message }: Finding): View {
  const path = settingIn(message);
  if (path === undefined) return nothing;
  return html` <button class="link" @click=${() => app.dialog.open({ kind: "settings", path })}>Open the setting</button>`;
}

export function findingList(app: App, findings: readonly Finding[]): View {
  if (findings.length === 0) return nothing;
  const items = Object.entries(SEVERITIES).flatMap(([kind, title]) =>
    findings
      .filter(({ severity }) => severity === kind)
      .map(
        (finding) =>
          html`<li class=${kind}><b>${title}:</b> ${inViewerWords(finding.message)}${settingLink(app, finding)}</li>`,
      ),
  );
  return html`<ul class="findings">${items}</ul>`;
}

/** The first warning that the user has not acknowledged, or else why the end is skipped. */
function headline(app: App, end: DetailedEnd): Finding | undefined {
  const unseen = causesOf(end).filter((cause) => unseenCount(app.work.review, { ...cause, ends: [end] }) > 0);
  return governingError(end.findings) ?? whySkipped(end) ?? unseen.find(({ weight }) => weight === "warning")?.finding;
}

/** The rest are counted by severity, so that nothing folds away unannounced. */
export function foldedFindings(
  app: App,
  first: Finding | undefined,
  all: readonly Finding[],
  between: View = nothing,
): View {
  const rest = all.filter((finding) => finding !== first && !isRemedy(finding));
  const counts = Object.keys(SEVERITIES).flatMap((severity) => {
    const count = rest.filter((finding) => finding.severity === severity).length;
    return count > 0
      ? [
          html`<span class="tally-${severity}">${counted(count, `${first?.severity === severity ? "more " : ""}${severity}`)}</span>`,
        ]
      : [];
  });
  return html`${findingList(app, first ? [first] : [])}${between}
    ${rest.length > 0 ? html`<details class="fold"><summary>${counts}</summary>${findingList(app, rest)}</details>` : nothing}`;
}

/** What governs comes first, then what would mend it. */
export function endFindings(app: App, end: DetailedEnd): View {
  return foldedFindings(app, headline(app, end), end.findings, remedyView(app, end, end));
}
