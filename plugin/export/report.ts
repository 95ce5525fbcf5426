import { utilisation } from "../../calc/check.ts";
import { inUnit } from "../../calc/quantity.ts";
import { type Calculation, checksOf } from "../../calc/sheet.ts";
import { barMass } from "../../geometry/bar/bar.ts";
import { bentBar } from "../../geometry/cage/part.ts";
import { toParent } from "../../geometry/frame.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { IfcOptions } from "../ifc/write/write-ifc.ts";
import type { DetailedBeam, DetailedEnd, Detailing, PlacedCage } from "../model/detailing.ts";
import type { Identity } from "../model/model.ts";
import { memoised } from "../words/patterns.ts";
import { reportColumns } from "./columns/report.ts";
import { statusCounts } from "./document/front-matter.ts";
import { characteristicParts, reportLoadPath } from "./load-path/report.ts";
import { reportRules, tidy, tidyPoint, WrittenIds } from "./report-ids.ts";
import type {
  DesignReport,
  EndDesign,
  InspectedEnd,
  InspectReport,
  Report,
  ReportBeam,
  ReportCheck,
  ReportEnd,
  ReportMember,
  ReportTotals,
} from "./report-types.ts";

/** The part of an end's entry that equal joints share. */
export type Calculated = Pick<EndDesign, "values" | "checks" | "assumptions">;

function memberOf({ globalId, name, tag, mark, storey, place }: Identity): ReportMember {
  return { globalId, name, tag, mark, storey: storey?.name ?? "", place };
}

export function inspectedEnd(end: DetailedEnd): InspectedEnd {
  const { frame, section, length, support } = end.measured;
  const { globalId, name, tag, mark, storey } = memberOf(end.beam);
  return {
    id: end.id,
    beam: { globalId, name, tag, mark, storey, width: section.width, height: section.height, length: tidy(length) },
    end: end.measured.end,
    place: end.place,
    position: tidyPoint(frame.origin),
    support: {
      kind: support.kind,
      ...(end.support && { globalId: end.support.globalId, name: end.support.name }),
      ...("gap" in support && { gap: tidy(support.gap) }),
    },
    status: end.status,
    ...(end.load && {
      load: {
        value: inUnit(end.load.value, "kN"),
        source: end.load.source,
        origin: end.load.origin,
        ...characteristicParts(end.load),
      },
    }),
    ...(end.concrete && { concrete: end.concrete }),
    findings: end.findings,
  };
}

/** An id that comes again gets `-2`, `-3` and so on. */
function reportChecks(calculations: readonly Calculation[]): ReportCheck[] {
  const used = new Set<string>();
  return calculations.flatMap(checksOf).map((check) => {
    const { title, unit, clause } = check;
    let id = check.id;
    for (let n = 2; used.has(id); n++) id = `${check.id}-${n}`;
    used.add(id);
    const [demand, capacity] = [inUnit(check.demand, unit), inUnit(check.capacity, unit)];
    return { id, title, demand, capacity, unit, utilisation: utilisation(check), clause };
  });
}

export function calculated(calculations: readonly Calculation[]): Calculated {
  const values: Record<string, number> = {};
  // Where the beam and its support use one name, the beam's value holds.
  for (const [key, value] of calculations.flatMap((each) => Object.entries(each.values))) values[key] ??= value;
  const assumptions = calculations.flatMap((each) => [
    ...each.assumptions,
    ...each.unconfirmed.map((value) => `Unconfirmed: ${value}.`),
  ]);
  return { values, checks: reportChecks(calculations), assumptions: [...new Set(assumptions)] };
}

function chosen({ system, unit, cages }: DetailedEnd): Pick<EndDesign, "system" | "unit" | "cages"> {
  return {
    system,
    unit,
    cages: cages.map(({ placed: { type, cage } }) => ({ type, place: cage.place, congestion: cage.congestion })),
  };
}

/** The rest of an end's entry. */
export function placedDesign(end: DetailedEnd, ids: WrittenIds): Omit<EndDesign, keyof Calculated> {
  return { ...chosen(end), bars: ids.barsOf(end), barsToRemove: ids.barsToRemove(end) };
}

/** Like beams share their checks. With no `ids` there is no IFC, and so no GlobalId of a bar. */
export function* reportBeams(beams: readonly DetailedBeam[], ids?: WrittenIds): Generator<ReportBeam> {
  const calculatedOnce = memoised((calculation?: Calculation) => calculated(calculation ? [calculation] : []));
  for (const beam of beams) {
    const { calculation, span, status, findings, ends, concrete, exposure, cover, fire } = beam;
    const { values, checks, assumptions } = calculatedOnce(calculation);
    yield {
      ...memberOf(beam.beam),
      pieceMark: beam.pieceMark ?? null,
      markedEnd: beam.pieceMark ? (beam.turned ? "end" : "start") : undefined,
      status,
      ends: [ends[0].id, ends[1].id],
      concrete,
      exposure,
      cover,
      fire,
      findings,
      values: { ...values, volume: beam.volume / 1e9, weight: beam.weight },
      checks,
      assumptions,
      linkZones: beam.linkZones.map(({ partIds: _, ...zone }) => zone),
      liftingPoints: beam.lifting?.points.map((point) => tidyPoint(toParent(beam.frame, point))),
      bars: span && ids ? ids.barsOf({ cages: [{ placed: span }] }) : [],
    };
  }
}

function steelIn(cages: readonly PlacedCage[]): Pick<ReportTotals, "bars" | "mass"> {
  let [bars, mass] = [0, 0];
  for (const [cage, { length: count }] of groupBy(cages, ({ cage }) => cage)) {
    for (const part of cage.parts) {
      if (part.kind !== "bar") continue;
      bars += count;
      mass += count * barMass(bentBar(part));
    }
  }
  return { bars, mass: tidy(mass) };
}

export function reportTotals(detailing: Detailing, { keepFailed }: IfcOptions = {}): ReportTotals {
  const { ends, cages } = detailing;
  const units: Record<string, number> = {};
  for (const { status, unit } of ends) {
    if (unit && status !== "failed") units[unit] = (units[unit] ?? 0) + 1;
  }
  return { ...steelIn(cages.filter(({ failed }) => keepFailed || !failed)), ends: statusCounts(detailing), units };
}

export function reportHead({ project, loads, loadPath, findings, leftOut }: Detailing): Omit<InspectReport, "ends"> {
  const members = leftOut.map(({ identity, finding }) => ({
    ...memberOf(identity),
    ifcClass: identity.ifcClass,
    finding,
  }));
  return {
    formatVersion: 1,
    project,
    ...(loads?.length && { loads }),
    findings,
    ...(loadPath?.takedown && { loadPath: reportLoadPath(loadPath) }),
    leftOut: members,
  };
}

export function inspectReport(detailing: Detailing): InspectReport {
  return { ...reportHead(detailing), ends: detailing.ends.map(inspectedEnd) };
}

/** `options` are those that the IFC is written with. Equal ends share their values and checks. */
export function detailReport(detailing: Detailing, options: IfcOptions = {}): Report {
  const ids = new WrittenIds(detailing, options);
  const calculatedOnce = memoised(calculated);
  const endOf = (end: DetailedEnd): ReportEnd => ({
    ...inspectedEnd(end),
    ...placedDesign(end, ids),
    ...calculatedOnce(end.calculations),
  });
  return {
    ...reportHead(detailing),
    ends: detailing.ends.map(endOf),
    ...(detailing.beams && { beams: [...reportBeams(detailing.beams, ids)] }),
    clashes: detailing.cages.flatMap((placed) => ids.clashesOf(placed)),
    rules: detailing.cages.flatMap((placed) => ids.rulesOf(placed)),
    columns: reportColumns(detailing),
    totals: reportTotals(detailing, options),
  };
}

/** `detailing` is that of `designJoint`. */
export function designReport({ ends, beams, cages }: Detailing): DesignReport {
  const end = ends[0]!;
  const { beam, status, load, concrete, findings } = inspectedEnd(end);
  return {
    formatVersion: 1,
    beam: { width: beam.width, height: beam.height },
    status: beams?.[0]?.status ?? status,
    load,
    concrete,
    findings,
    ...chosen(end),
    ...calculated(end.calculations),
    ...(beams && { beams: [...reportBeams(beams)] }),
    rules: cages.flatMap((placed) => reportRules(placed, placed.host.name, (bar) => bar)),
    totals: steelIn(cages),
  };
}
