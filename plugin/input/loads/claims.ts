import { type Finding, hasError } from "../../../calc/finding.ts";
import { inUnit } from "../../../calc/quantity.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import { endId } from "../../../geometry/pieces/loaded-end.ts";
import type { BeamEnd } from "../../../geometry/survey/beam-end.ts";
import type { LoadsReading, SpanLoads } from "../../model/loads.ts";
import type { Element } from "../../model/model.ts";
import { beamsFor } from "./beams.ts";
import { type Claim, combine, withFindings } from "./claim.ts";
import { caseFindings } from "./load-cases.ts";
import { sizeFinding } from "./load-checks.ts";
import { type MemberClaims, memberClaims } from "./members/member-claims.ts";
import { type RowClaims, rowClaims } from "./row-claims.ts";
import type { LoadsTable } from "./table.ts";

export interface TableClaims {
  readonly claims: ReadonlyMap<BeamEnd, Claim>;
  /** By the beam's id. */
  readonly spans: ReadonlyMap<string, SpanLoads>;
  readonly readings: readonly LoadsReading[];
  readonly findings: readonly Finding[];
}

function loadRange(claims: readonly Claim[]): LoadsReading["loads"] {
  const loads = claims.map(({ largest }) => inUnit(largest!.value, "kN")).sort((a, b) => a - b);
  return loads.length > 0 ? { ends: loads.length, least: loads[0]!, most: loads.at(-1)! } : undefined;
}

function readingsOf(
  table: LoadsTable,
  rows: RowClaims,
  members: MemberClaims,
  claims: Iterable<Claim>,
): LoadsReading[] {
  const used = [...claims].filter(({ largest, findings }) => largest?.value && !hasError(findings));
  const byFile = groupBy(used, ({ largest }) => largest!.file);
  return table.files.map((reading, file) => {
    function count(isUnmatched: boolean): number {
      const own = table.rows.filter((row) => row.file === file && rows.unmatched.has(row) === isUnmatched);
      const analysed = table.members.filter(
        (each) => each.file === file && members.unmatched.has(each) === isUnmatched,
      );
      return (
        new Set(own.map(({ origin }) => origin)).size + analysed.reduce((sum, each) => sum + each.stations.length, 0)
      );
    }
    return {
      ...reading,
      rows: { matched: count(false), unmatched: count(true) },
      loads: loadRange(byFile.get(file) ?? []),
    };
  });
}

/** An edit replaces an end's load, and all that was wrong with it. */
export const EDITED = "an edit of this end";

function edited(value: number, { unit, lineLoad, horizontal }: Partial<Claim> = {}): Claim {
  const size = sizeFinding(value, "The edited load");
  return {
    largest: { value, origin: EDITED },
    unit,
    lineLoad,
    horizontal,
    findings: size ? [size] : [],
  };
}

function spansOf(claims: TableClaims["claims"], { forces }: MemberClaims): TableClaims["spans"] {
  const spans = new Map<string, SpanLoads>();
  for (const [{ beamId }, { lineLoad: load, findings }] of claims) {
    const lineLoad =
      load?.value && !hasError(findings) ? { value: load.value, origin: load.origin, action: load.action } : undefined;
    if (lineLoad || (forces.has(beamId) && !spans.has(beamId)))
      spans.set(beamId, { forces: forces.get(beamId) ?? [], lineLoad });
  }
  return spans;
}

export function claimsOfTable(
  table: LoadsTable | undefined,
  ends: readonly BeamEnd[],
  elements: readonly Element[],
): TableClaims {
  if (!table) return { claims: new Map(), spans: new Map(), readings: [], findings: [] };
  const beams = beamsFor(table, ends, elements);
  const rows = rowClaims(table, beams);
  const members = memberClaims(table, beams);
  const { claims } = rows;
  for (const [end, claim] of members.claims) claims.set(end, combine(claims.get(end), claim));
  for (const { keys, finding } of table.doubts) {
    for (const end of beams.match(keys).beams.flatMap(({ id }) => beams.endsOf.get(id)!)) {
      claims.set(end, combine(claims.get(end), { findings: [finding] }));
    }
  }
  for (const [end, claim] of claims) claims.set(end, withFindings(claim, caseFindings(claim)));
  const readings = readingsOf(table, rows, members, claims.values());
  for (const end of table.edits ? ends : []) {
    const value = table.edits!.get(endId(end));
    if (value !== undefined) claims.set(end, edited(value, claims.get(end)));
  }
  const all = [...table.findings, ...rows.findings, ...members.findings];
  const findings = [...new Map(all.map((finding) => [finding.message, finding])).values()];
  return { claims, spans: spansOf(claims, members), readings, findings };
}
