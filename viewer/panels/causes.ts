import { html, nothing } from "lit";
import { groupBy } from "../../geometry/group-by.ts";
import { STATUS_MARKS, type Status } from "../../plugin/component/index.ts";
import { counted } from "../../plugin/words/text.ts";
import type { App } from "../state/app.ts";
import { type Cause, unseenCount, type Weight, withAcknowledged } from "../state/causes.ts";
import { inViewerWords } from "../state/messages.ts";
import { printCount } from "../state/names.ts";
import type { EndsFilter } from "../state/table.ts";
import { badge, button, statusIcon, type View } from "./controls.ts";
import { missingLoads, NO_BEAMS } from "./ends.ts";
import { settingLink } from "./findings.ts";
import { wholeBeamsSwitch } from "./span.ts";

const HEADINGS: Readonly<Record<Weight, string>> = {
  error: "Failures",
  skipped: "Skipped",
  warning: "Warnings",
  note: "Notes",
};

/** Lists those ends alone. */
function list(app: App, filter: EndsFilter): void {
  app.table.setFilter(filter);
  app.tabs.list = "Ends";
}

function causeRow(app: App, cause: Cause): View {
  const { key, weight, title, finding, ends, isOfSpan } = cause;
  const howMany = isOfSpan ? counted(ends.length / 2, "span") : counted(ends.length, "end");
  const unseen = unseenCount(app.work.review, cause);
  const name = `${howMany}: ${title.replace(/^[A-Z](?![A-Z-])/, (first) => first.toLowerCase())}`;
  function select(): void {
    list(app, { cause: key });
    app.tabs.end = isOfSpan ? "Span" : "Checks";
    app.chosen.setEnds(ends.map(({ id }) => id));
  }
  const acknowledge = () => void app.setReview((review) => withAcknowledged(review, cause, unseen > 0));
  const verb = unseen > 0 ? "Acknowledge" : "Reopen";
  const message = inViewerWords(finding.message);
  return html`<li class="cause ${weight}">
    <button class="cause-title" title=${message} @click=${select}>
      <b>${name}</b>${unseen > 0 && unseen < ends.length ? html` <i class="tag">${printCount(unseen)} new</i>` : nothing}
      <small>${message}</small>
    </button>
    <div>${button(verb, acknowledge, { name: `${verb}: ${name}` })}${settingLink(app, finding)}</div>
  </li>`;
}

function statusTiles(app: App): View {
  const tile = (status: Status) => {
    const count = app.table.all.filter(({ end }) => end.status === status).length;
    const open = app.refreshing(() => list(app, { status }));
    return html`<button ?disabled=${count === 0} @click=${open}>
      <b>${statusIcon(status)}${printCount(count)}</b>${STATUS_MARKS[status].label}
    </button>`;
  };
  return html`<div class="tiles four">${(Object.keys(STATUS_MARKS) as Status[]).map(tile)}</div>`;
}

function beamTally({ result }: App): View {
  const { beams } = result!.detailing!;
  if (!beams) return nothing;
  const byStatus = groupBy(beams, ({ status }) => status);
  const badges = (Object.keys(STATUS_MARKS) as Status[]).map((status) =>
    byStatus.has(status)
      ? badge(status, `${printCount(byStatus.get(status)!.length)} ${STATUS_MARKS[status].label}`)
      : nothing,
  );
  const marks = new Set(beams.flatMap(({ pieceMark }) => pieceMark ?? []));
  return html`<p class="summary beams">Beams: ${badges}<span>${counted(marks.size, "piece mark")}</span></p>`;
}

/** What the job opens on: each reason once, with the number of ends that it holds for. */
export function causesPanel(app: App): View {
  const { causes, all } = app.table;
  if (all.length === 0) return NO_BEAMS;
  const sorted = groupBy(causes, (cause) => (unseenCount(app.work.review, cause) === 0 ? "seen" : cause.weight));
  const rows = (some: readonly Cause[]) => html`<ul>${some.map((cause) => causeRow(app, cause))}</ul>`;
  const open = (weight: Weight) =>
    sorted.has(weight) ? html`<h3>${HEADINGS[weight]}</h3>${rows(sorted.get(weight)!)}` : nothing;
  const folded = (title: string, some: readonly Cause[] | undefined) =>
    some
      ? html`<details class="fold"><summary>${title} <span class="count">${some.length}</span></summary>${rows(some)}</details>`
      : nothing;
  const isClear = !sorted.has("error") && !sorted.has("skipped") && !sorted.has("warning");
  return html`<div class="scrolls padded">
    ${statusTiles(app)}${wholeBeamsSwitch(app)}${beamTally(app)}${missingLoads(app)}${open("error")}${open("skipped")}${open("warning")}
    ${isClear ? html`<p class="empty">No failure or warning is left to look at.</p>` : nothing}
    ${folded(HEADINGS.note, sorted.get("note"))}${folded("Acknowledged", sorted.get("seen"))}
    <p class="quiet">A cause selects its ends. To acknowledge one changes no status and no output.</p>
  </div>`;
}
