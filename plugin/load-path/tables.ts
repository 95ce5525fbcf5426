import type { Finding } from "../../calc/finding.ts";
import { warning } from "../../calc/finding.ts";
import { printQuantity } from "../../calc/quantity.ts";
import type { Tabled } from "../../calc/span/actions.ts";
import { turnTable } from "../../calc/span/recast.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { SpanForces } from "../model/loads.ts";
import { memberName } from "../model/names.ts";
import type { FramedBeam } from "./framing.ts";

// The moments and shears of an analysis program, as a span is designed for them.

/** A table's hogging up to this share of its sagging is that of rigid offsets and rounding. */
const HOGGING = 0.05;

/** Moments under this share of what their shears add up to are not those of a point load between two stations. */
const TOO_LOW = 0.85;

/** Centred on the beam. The two sides of an envelope make one table. Each comes in the ways that it may run. */
export function tablesOf({ cases, length, isDirectionKnown }: SpanForces, beamLength: number): Tabled[][][] {
  const offset = (length - beamLength) / 2;
  const tables = [...groupBy(cases, ({ name }) => name).values()].map((sides) => {
    const upper = sides.find(({ side }) => side !== "min") ?? sides[0]!;
    const lower = sides.find(({ side }) => side === "min") ?? upper;
    return upper.stations.map(({ x, moment, shear }, i) => ({
      x: x - offset,
      M: moment,
      V_max: shear,
      V_min: lower.stations[i]?.shear ?? shear,
    }));
  });
  return tables.map((table) => (isDirectionKnown ? [table] : [table, turnTable(table, beamLength)]));
}

/** The table with the moments that its shears add up to from both ends, if its own fall well short of those. */
export function mendedTable(table: readonly Tabled[]): Tabled[] | undefined {
  function addedUp(stations: readonly Tabled[], shear: "V_max" | "V_min"): number[] {
    const moments = [Math.max(0, stations[0]!.M)];
    for (const [i, next] of stations.slice(1).entries()) {
      const last = stations[i]!;
      moments.push(moments[i]! + ((last[shear] + next[shear]) / 2) * (next.x - last.x));
    }
    return moments;
  }
  const [fromStart, fromEnd] = [addedUp(table, "V_max"), addedUp(table.toReversed(), "V_min").reverse()];
  const implied = table.map((_, i) => Math.min(fromStart[i]!, fromEnd[i]!));
  const slack = (1 - TOO_LOW) * Math.max(...implied);
  if (slack <= 0 || table.every(({ M }, i) => M >= implied[i]! - slack)) return undefined;
  return table.map((station, i) => ({ ...station, M: Math.max(station.M, implied[i]!) }));
}

export function tableRefusal(beam: FramedBeam, forces: readonly SpanForces[]): Finding | undefined {
  const moments = forces.flatMap(({ cases }) => cases.flatMap(({ stations }) => stations.map(({ moment }) => moment)));
  const [hogging, sagging] = [
    -moments.reduce((a, b) => Math.min(a, b), 0),
    moments.reduce((a, b) => Math.max(a, b), 0),
  ];
  if (hogging <= HOGGING * sagging) return undefined;
  const cause = `${forces[0]!.origin} gives ${memberName(beam.identity)} a hogging moment of ${printQuantity(hogging, "kNm")}`;
  return warning(
    "span-not-simple",
    `${cause}, which its ends cannot hold. Release them in the analysis. The beam keeps its end cages.`,
  );
}

export function doubtfulMoments(forces: readonly SpanForces[]): Finding {
  const cause = `The moments of ${forces[0]!.origin} are much less than its shears add up to.`;
  const taken = "The span is designed for the larger. Check the moments' column and unit, or export more stations.";
  return warning("span-moments-doubtful", `${cause} ${taken}`);
}
