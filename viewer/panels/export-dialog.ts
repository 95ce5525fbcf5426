import { html, nothing } from "lit";
import { ref } from "lit/directives/ref.js";
import { type ExportedFile, FORMATS, type Format } from "../../plugin/component/index.ts";
import type { Status } from "../../plugin/model/detailing.ts";
import { counted } from "../../plugin/words/text.ts";
import type { App } from "../state/app.ts";
import { download } from "../state/exporting.ts";
import { inViewerWords } from "../state/messages.ts";
import { printCount } from "../state/names.ts";
import type { Inputs, Mode } from "../state/work.ts";
import { button, checkbox, showModal, type View } from "./controls.ts";
import { notices } from "./notices.ts";

/** A format that has no title here is still offered, by its name. */
const TITLES: Readonly<Partial<Record<string, string>>> = {
  report: "Report, for programs (JSON)",
  ifc: "Model with the bars (IFC)",
  csv: "Bar schedule and hardware (CSV)",
  xlsx: "Bar schedule (Excel)",
  pdf: "Schedule and drawings (PDF)",
  bvbs: "Bending machine file (BVBS)",
  bcf: "Findings (BCF)",
  calc: "Calculations (HTML, PDF)",
  dxf: "Drawings (DXF)",
};

function formatsOf(mode: Mode): readonly Format[] {
  if (mode === "check") return ["bcf"];
  return mode === "design" ? FORMATS.filter((format) => format !== "ifc" && format !== "bcf") : FORMATS;
}

function fileLinks({ exporting }: App, files: readonly ExportedFile[] | undefined): View {
  if (!files) return nothing;
  if (files.length === 0) return html`<p class="made quiet">This result has no such file.</p>`;
  const link = (file: ExportedFile) => html`<button class="link" @click=${() => download(file)}>${file.name}</button>`;
  const notes = files.map(({ note }) => (note ? html`<p class="made quiet">${inViewerWords(note)}</p>` : nothing));
  const together = html`<button class="link" @click=${() => exporting.zip(files)}>These as a zip</button>`;
  return html`<p class="made">${files.length > 2 ? together : nothing}${files.map(link)}</p>${notes}`;
}

function formatRow(app: App, format: Format | "report"): View {
  const title = TITLES[format] ?? format.toUpperCase();
  return html`<li>
    <div class="file-line">
      <span class="name">${title}</span>${button("Export", () => app.exporting.make(format), { name: `Export: ${title}` })}
    </div>
    ${fileLinks(app, app.exporting.made.get(format))}
  </li>`;
}

function modelOptions(app: App): View {
  const { exporting } = app;
  const { command } = exporting;
  const options = app.work.inputs;
  const set = (change: Inputs) => app.setInputs(change);
  return html`<div>
    <h3>IFC options</h3>
    ${checkbox("One element for each set of equal bars", options.groupBars ?? false, (groupBars) => set({ groupBars }))}
    ${checkbox("Also the bars of failed ends, marked", options.keepFailed ?? false, (keepFailed) => set({ keepFailed }))}
    ${checkbox("Cut the gaps and recesses", options.cutConcrete ?? false, (cutConcrete) => set({ cutConcrete }))}
    <h3>Your loads and edits</h3>
    <p class="quiet">Save job keeps everything in one file. Loads and settings alone give the same designs on the command line.</p>
    <div class="file-line">${button("Save loads and settings", () => exporting.makeInputs())}</div>
    ${fileLinks(app, exporting.made.get("inputs"))}${command ? html`<code>${command}</code>` : nothing}
  </div>`;
}

function leftOutNote({ table, work, clashes }: App): View {
  if (work.mode === "check") {
    const settled = clashes.all.length - clashes.openCount;
    const closed = `${printCount(settled)} accepted or within tolerance, as closed topics`;
    return html`<p class="callout">The BCF file has ${printCount(clashes.openCount)} open, and ${closed}. The report lists them all.</p>`;
  }
  const countOf = (status: Status) => table.all.filter(({ end }) => end.status === status).length;
  const [failed, skipped] = [countOf("failed"), countOf("skipped")];
  if (failed + skipped === 0) return nothing;
  const ends = [
    ...(failed > 0 ? [counted(failed, "failed end")] : []),
    ...(skipped > 0 ? [counted(skipped, "skipped end")] : []),
  ];
  const inModel = work.inputs.keepFailed && failed > 0 ? " The IFC has the failed attempts, marked as failed." : "";
  return html`<p class="callout ${failed > 0 ? "bad" : ""}" role="note">
    <span><b>Left out: ${ends.join(" and ")}.</b> No schedule, drawing or bending file has bars for ${failed + skipped > 1 ? "them" : "it"}${inModel ? "." : ", and nor does the IFC."}${inModel}</span>
  </p>`;
}

function piecesNote({ result }: App): View {
  const beams = result?.detailing?.pieces;
  if (!beams) return nothing;
  const marks = beams.flatMap(({ pieceMark }) => pieceMark ?? []);
  const without = beams.length - marks.length;
  return html`<p class="callout ${without > 0 ? "bad" : "plain-note"}" role="note"><span>
    ${without > 0 ? html`<b>Left out of the pieces: ${counted(without, "beam")}.</b>` : nothing}
    The schedules, drawings and bending files have ${counted(marks.length, "whole beam")} under ${counted(new Set(marks).size, "piece mark")}.
  </span></p>`;
}

export function exportDialog(app: App): View {
  const { exporting, work } = app;
  if (!exporting.isOpen) return nothing;
  const close = () => document.querySelector<HTMLDialogElement>("dialog.export")!.close();
  const { formats } = exporting;
  return html`<dialog class="export" aria-label="Export" ${ref(showModal)} @close=${() => exporting.show(false)}>
    <header><h2>Export</h2>${button("Close", close)}</header>
    ${leftOutNote(app)}${piecesNote(app)}
    <div class="columns">
      <ul>${[...formatsOf(work.mode), "report" as const].map((format) => formatRow(app, format))}</ul>
      ${work.mode === "detail" ? modelOptions(app) : nothing}
    </div>
    <footer>
      <span class="quiet">${formats ? `The zip holds: ${["report", ...formats].join(", ")}` : nothing}</span>
      ${button("Download all as a zip", () => exporting.zip(), { primary: true })}
    </footer>
    ${notices(app)}
  </dialog>`;
}
