import { type Finding, is, note, warning } from "../../../calc/finding.ts";
import { printNumber, printQuantity } from "../../../calc/quantity.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { BeamEnd } from "../../../geometry/survey/beam-end.ts";
import { InputError } from "../../input-error.ts";
import { findingsOfMatch, type Match, printKeys } from "./beam-index.ts";
import type { Beams } from "./beams.ts";
import { type Claim, claimOf, combine, withFindings } from "./claim.ts";
import { type RowLoad, unusedPart } from "./load-cases.ts";
import { sizeFinding } from "./load-checks.ts";
import { reactionsByEnd } from "./reactions.ts";
import type { EndName, LoadRow, LoadsTable } from "./table.ts";

export interface RowClaims {
  readonly claims: Map<BeamEnd, Claim>;
  /** Every row that is faulty or matches nothing. */
  readonly findings: readonly Finding[];
  readonly unmatched: ReadonlySet<LoadRow>;
}

const ENDS = ["start", "end"] as const;

function claimOfRow(row: LoadRow, added: readonly Finding[]): Claim {
  const { value, unit, origin, loadCase, file, horizontal, findings, action } = row;
  const claim = claimOf(
    value === undefined ? undefined : { value, origin, loadCase, file, action },
    findings.concat(added),
  );
  return { horizontal, unit: unit === undefined ? undefined : { name: unit, origin }, ...claim };
}

export function halfOfLineLoad(lineLoad: number, { length }: BeamEnd): { value: number; origin: string } {
  // A kN/m is a N/mm.
  const origin = `${printNumber(lineLoad, 6)} kN/m over ${printQuantity(length, "mm")}, halved`;
  return { value: (lineLoad * length) / 2, origin };
}

/** Turns a claim whose loads are line loads into one of reactions. */
function asReactions(claim: Claim, end: BeamEnd): Claim {
  function reaction(load: RowLoad | undefined): RowLoad | undefined {
    const half = load && halfOfLineLoad(load.value, end);
    return half && { ...load, value: half.value, origin: `${load.origin}: ${half.origin}`, isLineLoad: true };
  }
  const largest = reaction(claim.largest);
  const size = largest && sizeFinding(largest.value, `${largest.origin},`);
  const findings = size ? [...claim.findings, size] : claim.findings;
  return { ...claim, largest, part: reaction(claim.part), lineLoad: claim.largest, findings };
}

function unmatchedFinding({ origin, keys, point, findings }: LoadRow, beams: Beams): Finding {
  const named = printKeys(keys);
  if (beams.isLeftOut(keys)) {
    return note("load-row-left-out", `${origin} is not used: ${named} is not among the beams detailed.`);
  }
  // Its name may be what is split, so it could be any beam's.
  const shifted = findings.find((finding) => is(finding, "bad-row"));
  if (shifted) throw new InputError(shifted.message);
  const causes = [
    named && `no beam matches ${named}`,
    point && `no beam ends at ${point.map(Math.round).join(", ")} mm`,
  ];
  return warning("load-row-unmatched", `${origin} is not used: ${causes.filter(Boolean).join(", and ")}.`);
}

/** A row may name an analysis member that a mapping gives to a beam. Its ends are then the member's. */
function targetOf({ keys }: LoadRow, beams: Beams): { match: Match; turn(end: EndName): EndName | undefined } {
  const name = keys.globalId || keys.tag ? undefined : (keys.beam ?? keys.name);
  const [mapping] = beams.mappingsOf(name ?? "");
  if (!mapping) return { match: beams.match(keys), turn: (end) => end };
  const direction = mapping.members.length === 1 ? mapping.direction : undefined;
  return {
    match: beams.match(mapping.keys),
    turn: (end) => (direction === "same" ? end : direction && (end === "start" ? "end" : "start")),
  };
}

/** What the rows of reactions say of each end. */
export function rowClaims({ rows }: LoadsTable, beams: Beams): RowClaims {
  const claims = new Map<BeamEnd, Claim>();
  const reported = new Map<LoadRow, readonly Finding[]>();
  const unmatched = new Set<LoadRow>();
  const add = (end: BeamEnd, claim: Claim, isLineLoad: boolean | undefined) =>
    claims.set(end, combine(claims.get(end), isLineLoad ? asReactions(claim, end) : claim));

  // Rows that name their beams alike are matched once, so that many rows for a common name stay cheap.
  for (const group of groupBy(rows, (row) => JSON.stringify(row.keys) + row.isLineLoad).values()) {
    const { match, turn } = targetOf(group[0]!, beams);
    const said: Partial<Record<EndName, Claim>> = {};
    for (const row of group) {
      if (match.beams.length === 0) unmatched.add(row);
      const claim = claimOfRow(row, findingsOfMatch(match, row.origin));
      reported.set(row, claim.part ? [...claim.findings, unusedPart(row.origin, row.loadCase!)] : claim.findings);
      if (match.beams.length === 0) continue;
      const end = row.end && turn(row.end);
      for (const each of end ? [end] : ENDS) said[each] = combine(said[each], claim);
    }
    for (const end of match.beams.flatMap(({ id }) => beams.endsOf.get(id)!)) {
      const claim = said[end.end];
      if (claim) add(end, claim, group[0]!.isLineLoad);
    }
  }

  const placed = [...unmatched].flatMap((row) => (row.point && !row.isLineLoad ? [{ row, point: row.point }] : []));
  for (const [end, found] of reactionsByEnd(beams.ends, placed)) {
    for (const {
      reaction: { row },
      shared,
    } of found) {
      const message = `${row.origin} lies where several beam ends meet. Each is designed for all of it.`;
      add(end, withFindings(claimOfRow(row, []), shared ? [warning("shared-reaction", message)] : []), false);
      unmatched.delete(row);
    }
  }
  const findings = rows.flatMap((row) => [
    ...reported.get(row)!,
    ...(unmatched.has(row) ? [unmatchedFinding(row, beams)] : []),
  ]);
  return { claims, findings, unmatched };
}
