import { is } from "../../../calc/finding.ts";
import { printQuantity } from "../../../calc/quantity.ts";
import { calculationText } from "../../export/calculations/text.ts";
import { notDesignedIn } from "../../export/calculations/wording.ts";
import { designReport } from "../../export/report.ts";
import type { DetailedBeam, Detailing } from "../../model/detailing.ts";
import { counted } from "../../words/text.ts";
import { sectionOf } from "./text.ts";

const VERDICTS = { ok: "OK", warning: "OK, with warnings", failed: "FAILED", skipped: "NOT DESIGNED" };

/** The two ends are alike, so one is printed: the second only where it fares worse, as it may in a short beam. */
function beamSheet(detailing: Detailing, beam: DetailedBeam): string[] {
  const { status, calculation, length, ends, weight, span } = beam;
  const worse = ends.find((end) => end.status === "failed") ?? ends.find((end) => end.status === "warning");
  const { unit = "no unit", measured, calculations, findings } = worse ?? ends[0];
  const { bars, mass } = designReport(detailing).totals;
  const cage = status === "failed" || !span ? "" : `; ${counted(bars, "bar")}, ${mass.toFixed(1)} kg`;
  const piece = `a beam of ${sectionOf(measured)}, ${Math.round(length)} long and ${Math.round(weight)} kg`;
  const verdict = `${VERDICTS[status]}: ${piece}, with ${unit} at both ends${cage}.`;
  const sheets = [...(calculation ? [calculation] : []), ...calculations];
  const own = beam.findings.filter((finding) => !is(finding, "span-end-warning") && !is(finding, "span-end-failed"));
  const text = calculationText(sheets, [...own, ...findings, ...detailing.findings], notDesignedIn(detailing));
  return [verdict, "", ...text.split("\n"), verdict];
}

/** The verdict comes first for a file, and last for a terminal. */
export function designSheet(detailing: Detailing): string[] {
  if (detailing.beams) return beamSheet(detailing, detailing.beams[0]!);
  const { status, unit = "no unit", load, measured, calculations, findings } = detailing.ends[0]!;
  const { bars, mass } = designReport(detailing).totals;
  const joint = `${unit} for ${printQuantity(load!.value, "kN")} in a beam of ${sectionOf(measured)}`;
  const steel = status === "failed" || bars === 0 ? "" : `; ${counted(bars, "bar")}, ${mass.toFixed(1)} kg`;
  const verdict = `${VERDICTS[status]}: ${joint}${steel}.`;
  return [verdict, "", ...calculationText(calculations, [...findings, ...detailing.findings]).split("\n"), verdict];
}
