import { type Finding, warning } from "../../../../calc/finding.ts";
import { printQuantity } from "../../../../calc/quantity.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import type { SpanCase, SpanForces, SpanStation } from "../../../model/loads.ts";
import { LEAST_MOMENT } from "../load-checks.ts";
import type { Station } from "../table.ts";
import { isDesign } from "./end-forces.ts";
import type { Run } from "./runs.ts";

/** An envelope's rows pair a moment and a shear by their signs in the program, so its sides are made anew. */
function envelope(name: string, stations: readonly SpanStation[]): SpanCase[] {
  const places = [...groupBy(stations, ({ x }) => x)];
  return (["max", "min"] as const).map((side) => {
    const extreme = (here: readonly SpanStation[], force: "moment" | "shear") =>
      here.map((station) => station[force]).reduce((a, b) => Math[side](a, b));
    return {
      name,
      side,
      stations: places.map(([x, here]) => ({ x, moment: extreme(here, "moment"), shear: extreme(here, "shear") })),
    };
  });
}

/** Up to this share of the largest moment, another moment is that of a slight slope or offset. */
const NEGLIGIBLE = 0.02;

/** A span is designed for neither, and its ends tell only of their own. */
function otherMoments(design: readonly Station[]): Finding[] {
  const largest = (stations: readonly Station[], force: "moment" | "minorMoment" | "torsion"): number =>
    stations.reduce((most, station) => Math.max(most, Math.abs(station[force] ?? 0)), 0);
  const least = Math.max(LEAST_MOMENT, NEGLIGIBLE * largest(design, "moment"));
  const inner = design.filter(({ end }) => !end);
  const others = { "minor-axis moment": largest(inner, "minorMoment"), torsion: largest(inner, "torsion") };
  return Object.entries(others).flatMap(([kind, value]) => {
    if (value <= least) return [];
    const cause = `${design[0]!.sheet} gives the span a ${kind} of ${printQuantity(value, "kNm")}`;
    return warning("span-other-moment", `${cause}, which it is not designed for. Check that yourself.`);
  });
}

/** Nothing unless the table has moments, and a station inside the span. `axisLength` is the model's, from support to support. */
export function spanForces(run: Run, axisLength: number): SpanForces | undefined {
  const length = run.length ?? Math.max(axisLength, run.lead + (run.covered ?? 0));
  const xOf = ({ at, share }: Station) => at ?? (share ?? Number.NaN) * length;
  const design = run.stations.filter(isDesign);
  const isComplete = design.every((station) => station.moment !== undefined && Number.isFinite(xOf(station)));
  if (!isComplete || design.every(({ end }) => end)) return undefined;
  const cases = [...groupBy(design, ({ loadCase }) => loadCase.name)].flatMap(([name, rows]): SpanCase[] => {
    const plain = rows.filter(({ side }) => !side);
    const stations = (plain.length > 0 ? plain : rows)
      .map((station) => ({ x: xOf(station), moment: station.moment! + 0, shear: station.shear + 0 }))
      .sort((a, b) => a.x - b.x);
    // A case that stands for many comes several times at an end.
    const isMany = plain.filter(({ end }) => end === "start").length > 1;
    return plain.length > 0 && !isMany ? [{ name, stations }] : envelope(name, stations);
  });
  const origin = `${design[0]!.sheet}, ${run.title}`;
  const { isDirectionKnown } = run;
  const isLengthStated = run.length !== undefined;
  return { origin, length, isLengthStated, isDirectionKnown, cases, findings: otherMoments(design) };
}
