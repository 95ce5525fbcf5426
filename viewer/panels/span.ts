import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { is } from "../../calc/finding.ts";
import { printQuantity } from "../../calc/quantity.ts";
import type { DetailedBeam } from "../../plugin/component/index.ts";
import { spanDiagrams } from "../../plugin/export/calculations/diagrams.ts";
import { svgOf } from "../../plugin/export/figure/svg.ts";
import type { App } from "../state/app.ts";
import { governingError } from "../state/causes.ts";
import { printCount } from "../state/names.ts";
import { previewDrawing } from "../state/preview.ts";
import { button, checkbox, facts, type View } from "./controls.ts";
import { foldedFindings } from "./findings.ts";
import { remedyView } from "./remedies.ts";
import { checksView, sheetView } from "./sheet.ts";

export function wholeBeamsSwitch(app: App): View {
  const set = (isOn: boolean) => app.setInputs({ wholeBeams: isOn || undefined });
  return html`<div class="actions">
    ${checkbox("Whole beams", app.work.inputs.wholeBeams ?? false, set)}<small>Also design each span, and make pieces</small>
  </div>`;
}

/** The warnings of its ends are left to those. */
export function spanFindings(app: App, beam: DetailedBeam): View {
  const findings = beam.findings.filter((finding) => !is(finding, "span-end-warning"));
  const first = governingError(findings) ?? findings.find(({ severity }) => severity === "warning");
  const skipped = beam.status === "skipped" ? findings[0] : undefined;
  return foldedFindings(app, first ?? skipped, findings, remedyView(app, app.chosen.end!, beam));
}

function linksOf({ linkZones }: DetailedBeam): View | undefined {
  if (linkZones.length === 0) return undefined;
  return html`${linkZones.map(({ count, diameter, spacing, legs, from, to }) => {
    const stretch = `${printCount(from)} to ${printCount(to)} mm`;
    return html`<p>${count} Ø${diameter} at ${Math.round(spacing)}, ${legs} legs: ${stretch}</p>`;
  })}`;
}

function diagramsView(app: App, beam: DetailedBeam): View {
  if (beam.stations.length === 0) return nothing;
  const title = "Moment and shear, against the resistance of the bars";
  const { markup } = svgOf(spanDiagrams(beam), title);
  const enlarge = () => app.dialog.open({ kind: "drawing", title, markup });
  return html`<button class="sketch diagrams" aria-label="Enlarge the diagrams" @click=${enlarge}>${unsafeHTML(markup)}</button>`;
}

/** The beam between its two end cages. */
export function spanView(app: App, beam: DetailedBeam): View {
  const { pieceMark, length, volume, weight, lifting, calculation, ends } = beam;
  const alike = app.result!.detailing!.pieces!.filter((other) => other.pieceMark === pieceMark).length;
  const other = ends.find(({ id }) => id !== app.chosen.end?.id)!;
  const anchors =
    lifting &&
    `At ${lifting.points.map(([x]) => printCount(x)).join(" and ")} mm, ${printQuantity(lifting.demand, "kN")} each`;
  const calculations = calculation ? [calculation] : [];
  const sheet = html`<details class="fold"><summary>The span's calculation</summary>${guard([calculation], () => sheetView(calculations))}</details>`;
  return html`<div class="actions">
      ${pieceMark ? button("Piece drawing", () => previewDrawing(app, pieceMark)) : nothing}
      ${button(`Go to its ${other.measured.end}`, () => app.chosen.setEnds([other.id]))}
    </div>
    ${facts([
      ["Piece", pieceMark ? `${pieceMark}, ${alike} alike` : "None, so it has no piece drawing"],
      ["Length", `${printCount(length)} mm`],
      ["Concrete", [beam.concrete, beam.exposure, beam.fire, `cover ${beam.cover} mm`].filter(Boolean).join(", ")],
      ["Weight", `${printCount(weight)} kg, ${(volume / 1e9).toFixed(2)} m³`],
      ["Links", linksOf(beam)],
      ["Lifting", anchors],
    ])}
    ${guard([beam], () => diagramsView(app, beam))}
    ${guard([calculation], () => checksView(calculations))}${calculation ? sheet : nothing}`;
}
