import { error, type Finding, hasError, warning } from "../../../../calc/finding.ts";
import { printQuantity } from "../../../../calc/quantity.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import { REACTION_REACH } from "../../../../geometry/tolerances.ts";
import { quote } from "../../../words/text.ts";
import type { Claim } from "../claim.ts";
import type { RowLoad } from "../load-cases.ts";
import { largerForce, momentFindings, sizeFinding } from "../load-checks.ts";
import type { EndName, Station } from "../table.ts";
import type { Run } from "./runs.ts";

/** In N. An upward force under this is rounding. */
const LEAST_UPLIFT = 50;

/** A shear inside the span may exceed both end shears by this share before it is told. */
const INNER_EXCESS = 1.05;

export function isDesign({ loadCase }: Station): boolean {
  return loadCase.kind !== "part";
}

function originOf({ sheet, row }: Station): string {
  return `${sheet}, row ${row}`;
}

function greatest(stations: readonly Station[], measure: (station: Station) => number): Station | undefined {
  return stations.reduce<Station | undefined>(
    (best, each) => (best && measure(best) >= measure(each) ? best : each),
    undefined,
  );
}

/** At the start the greatest shear gives the reaction and the least any uplift. At the end it is the other way round. */
function envelopeFindings(design: readonly Station[], end: EndName): Finding[] {
  const governs = end === "start" ? "max" : "min";
  const halves = [...groupBy(design, ({ loadCase }) => loadCase.name).values()].flatMap(([first, ...others]) =>
    first!.side && others.every(({ side }) => side === first!.side) ? [first!] : [],
  );
  const half = halves.find(({ side }) => side !== governs) ?? halves[0];
  if (!half) return [];
  const cause = `${originOf(half)}: the table has only one side of the envelope ${quote(half.loadCase.name)}`;
  const remedy = "Export its maximum and its minimum.";
  return half.side === governs
    ? [warning("load-envelope-half", `${cause}, so an uplift would go unseen. ${remedy}`)]
    : [error("load-envelope-half", `${cause}, and the other gives the larger reaction. ${remedy}`)];
}

function missingFindings(run: Run, here: readonly Station[]): Finding[] {
  const names = new Set(here.map(({ loadCase }) => loadCase.name));
  const lacking = run.stations.find((station) => isDesign(station) && !names.has(station.loadCase.name));
  if (!lacking || hasError(run.findings) || (run.isExtremes && here.some(isDesign))) return [];
  const inCase = lacking.loadCase.name && ` in ${quote(lacking.loadCase.name)}`;
  const cause = `${lacking.sheet} has no forces at one end of ${run.title}${inCase}.`;
  return [error("load-member-incomplete", `${cause} Export both ends in every combination.`)];
}

function upliftFindings(design: readonly Station[], reactionOf: (station: Station) => number): Finding[] {
  const least = greatest(design, (station) => -reactionOf(station));
  if (!least || reactionOf(least) > -LEAST_UPLIFT) return [];
  const size = printQuantity(-reactionOf(least), "kN");
  const cause = `${originOf(least)}: the shear is an uplift of ${size}, which the connection cannot carry.`;
  const ifCase =
    least.loadCase.kind === "design" ? "" : " If its case is no design load, list those that are in loads.designCases.";
  return [
    error("uplift", `${cause} If it acts downwards, check the member's local axes, or set loads.signs.${ifCase}`),
  ];
}

/** What acts at an end besides the reaction. */
function besides(run: Run, design: readonly Station[], reaction: number): Pick<Claim, "horizontal" | "findings"> {
  const worst = (force: "moment" | "minorMoment" | "torsion" | "axial" | "minorShear") => {
    const station = greatest(design, (each) => Math.abs(each[force] ?? 0))!;
    return { value: station[force] ?? 0, origin: originOf(station) };
  };
  const [moment, axial, minor] = [worst("moment"), worst("axial"), worst("minorShear")];
  // At a support's face, a pin on its axis already gives some sagging.
  const explained = run.lead > 0 && moment.value > 0 ? reaction * Math.max(run.lead, REACTION_REACH) : 0;
  const horizontal = Math.abs(axial.value) >= minor.value ? axial : minor;
  return {
    horizontal: { value: Math.abs(horizontal.value), origin: horizontal.origin },
    findings: [
      ...momentFindings("moment", { ...moment, reaction, explained }),
      ...momentFindings("minor-axis moment", { ...worst("minorMoment"), reaction }),
      ...momentFindings("torsion", { ...worst("torsion"), reaction }),
      ...(minor.value > reaction ? [largerForce(`${minor.origin}: another shear`, minor.value, reaction)] : []),
    ],
  };
}

/** An end's reaction is the greatest shear at its outermost station, over all design cases. */
export function claimAt(run: Run, end: EndName): Claim {
  const reactionOf = ({ shear }: Station) => (end === "start" ? shear : -shear);
  function loadOf(stations: readonly Station[]): RowLoad | undefined {
    const station = greatest(stations, reactionOf);
    const value = station && Math.max(0, reactionOf(station));
    return station && { value: value!, origin: originOf(station), loadCase: station.loadCase, file: run.file };
  }
  const here = run.stations.filter((station) => station.end === end);
  const design = here.filter(isDesign);
  const [largest, part] = [loadOf(design), loadOf(here.filter((station) => !isDesign(station)))];
  const missing = missingFindings(run, here);
  if (!largest) return { part, findings: missing };
  const uplift = upliftFindings(design, reactionOf);
  const size = uplift.length > 0 ? undefined : sizeFinding(largest.value, `${largest.origin}: the shear`);
  const others = besides(run, design, largest.value);
  const halves = run.isUnordered ? [] : envelopeFindings(design, end);
  return {
    largest,
    part,
    hasDesignRow: design.some(({ loadCase }) => loadCase.kind !== "case"),
    horizontal: others.horizontal,
    findings: [...missing, ...uplift, ...halves, ...(size ? [size] : []), ...others.findings],
  };
}

/** The shear of a span on two supports is greatest at one of them. */
export function innerShearFindings({ stations }: Run, reaction: number): Finding[] {
  const inner = greatest(
    stations.filter((each) => !each.end && isDesign(each)),
    ({ shear }) => Math.abs(shear),
  );
  if (!inner || Math.abs(inner.shear) <= INNER_EXCESS * reaction) return [];
  return [largerForce(`${originOf(inner)}: the shear inside the span`, inner.shear, reaction)];
}
