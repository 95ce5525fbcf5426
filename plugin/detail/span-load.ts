import { type Finding, warning } from "../../calc/finding.ts";
import { printQuantity } from "../../calc/quantity.ts";
import type { Actions, SideLoad, Tabled } from "../../calc/span/actions.ts";
import { isLedge } from "../../calc/span/basis.ts";
import type { SpanOptions } from "../../calc/span/options.ts";
import { evenLoad, type Loading, loadFromReactions, reactionsOf } from "../../calc/span/statics.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { spanSection } from "../../geometry/pieces/beam/measure.ts";
import { snap } from "../../geometry/solid/outline.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { SpanForces } from "../model/loads.ts";
import { memberName } from "../model/names.ts";
import type { FramedBeam, Seat } from "./framing.ts";

/** All that is known of the load on one beam, in N and mm. */
export interface KnownLoads {
  readonly beam: FramedBeam;
  readonly forces: readonly SpanForces[];
  readonly lineLoad?: number;
  /** The design reactions of its start and its end. */
  readonly reactions: readonly [number, number];
  readonly reactionOf: (carried: BeamEnd) => number;
  readonly options: SpanOptions;
}

export interface SpanLoading {
  /** Set where the load is not known well enough to design for. */
  readonly refusal?: Finding;
  readonly findings: readonly Finding[];
  readonly actionsBetween: (supports: readonly [number, number]) => Actions;
}

/** A table's hogging up to this share of its sagging is that of rigid offsets and rounding. */
const HOGGING = 0.05;

/** A reaction that exceeds the line load's by more than this share comes from loads that are not known. */
const UNEXPLAINED = 1.1;

/** Tables round their figures. */
const ROUNDING = 1.005;

/** Moments under this share of what their shears add up to are not those of a point load between two stations. */
const TOO_LOW = 0.85;

/** Centred on the beam. The two sides of an envelope make one table. */
function tablesOf({ cases, length, isDirectionKnown }: SpanForces, beamLength: number): Tabled[][] {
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
  const turned = (table: Tabled[]) =>
    table.map(({ x, M, V_max, V_min }) => ({ x: beamLength - x, M, V_max: -V_min, V_min: -V_max })).reverse();
  return isDirectionKnown ? tables : [...tables, ...tables.map(turned)];
}

/** The table with the moments that its shears add up to from both ends, if its own fall well short of those. */
function mendedTable(table: readonly Tabled[]): Tabled[] | undefined {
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

/** A table of a shorter span has too little moment: by its own shears it would hog at the beam's supports, which are pins. */
function onSupports(table: readonly Tabled[], [first, last]: readonly [number, number]): Tabled[] {
  const [start, end] = [table[0]!, table.at(-1)!];
  const atStart = Math.max(0, start.V_max * (start.x - first) - start.M);
  const atEnd = Math.max(0, end.V_min * (end.x - last) - end.M);
  const liftAt = (x: number): number => atStart + ((atEnd - atStart) * (x - first)) / (last - first);
  return table.map((station) => ({ ...station, M: station.M + Math.max(0, liftAt(station.x)) }));
}

/** The length over which links may share a carried beam's reaction (EC2 Figure 9.7). */
function spreadOf({ ends: [{ section }] }: FramedBeam, { end, how }: Seat): number {
  const width = end.section.webWidth;
  if (how === "box") return Math.max(section.height, width + (2 * section.height) / 3);
  const ledge = Math.min(section.height, ...section.flanges.map(({ min, max }) => max[1] - min[1]));
  return width + ledge;
}

/** The part of a line load that the settings put on the ledges, on the middle of each. Two share it evenly. */
function onLedges({ beam, options }: KnownLoads, w: number): SideLoad[] {
  const [{ section, length }] = beam.ends;
  const ledges = spanSection(section, length).outstands.filter(isLedge);
  const P = (options.ledgeShare * Math.max(0, w * length - beam.weight)) / ledges.length;
  return ledges.flatMap(({ side, width }) =>
    P > 0 ? { how: "ledge", from: 0, to: length, P, y: (side * (section.webWidth + width)) / 2 } : [],
  );
}

function tableRefusal({ beam, forces }: KnownLoads): Finding | undefined {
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

function postRefusal({ beam: { posts } }: KnownLoads): Finding | undefined {
  if (!posts[0]) return undefined;
  const cause = `The load of ${memberName(posts[0])}, which bears on the beam, is not known, so its span is not designed.`;
  const remedy = "Give the beam's moments and shears in a loads table. It keeps its end cages.";
  return warning("span-load-unknown", `${cause} ${remedy}`);
}

function assumedLoad({ beam, forces, lineLoad }: KnownLoads): Finding {
  const stated = forces.length > 0 ? "the table of its forces" : lineLoad !== undefined && "its line load";
  const cause = stated ? `The beam's reactions are larger than ${stated} gives` : "Only the beam's reactions are known";
  const beside = beam.seats.length > 0 ? ", beside the beams that it carries" : "";
  const taken = `${cause}, so its load is taken as the straight-line one that gives them${beside}.`;
  const doubt =
    "A load at mid-span would give twice the moment. Give a line load, or the moments and shears, to be sure.";
  return warning("span-load-assumed", `${taken} ${doubt}`);
}

function doubtfulMoments({ forces }: KnownLoads): Finding {
  const cause = `The moments of ${forces[0]!.origin} are much less than its shears add up to.`;
  const taken = "The span is designed for the larger. Check the moments' column and unit, or export more stations.";
  return warning("span-moments-doubtful", `${cause} ${taken}`);
}

/** A reaction that is given goes before a line load, and may be less than that line load gives. */
function overEnds({ beam, lineLoad = 0, reactions }: KnownLoads, carried: readonly number[]): Finding[] {
  return beam.ends.flatMap(({ end, length }, i) => {
    const [given, ofSpan] = [reactions[i]!, (lineLoad * length) / 2 + carried[i]!];
    if (ofSpan <= ROUNDING * given) return [];
    const cause = `The line load puts ${printQuantity(ofSpan, "kN")} on the beam's ${end}`;
    return warning(
      "span-over-end",
      `${cause}, which is designed for ${printQuantity(given, "kN")}. Correct one of the two.`,
    );
  });
}

function onFlanges({ seats, ends: [{ section }] }: FramedBeam): Finding[] {
  const seat = seats.find(({ how, y }) => how === "top" && Math.abs(y) > section.webWidth / 2);
  if (!seat) return [];
  const cause = `A beam rests on the flange, beside the web, ${Math.round(seat.x)} mm from the start.`;
  return [warning("span-flange-load", `${cause} The flange is not designed to carry it to the web: check that.`)];
}

/** In order: an analysis program's forces; a line load with the beams that it carries; what its reactions imply. */
export function spanLoadingOf(known: KnownLoads): SpanLoading {
  const { beam, forces, reactions, reactionOf } = known;
  const [{ length }] = beam.ends;
  const seats = beam.seats
    .map((seat) => ({ ...seat, x: snap(seat.x), y: snap(seat.y), P: Math.round(reactionOf(seat.end)) }))
    .sort((a, b) => a.x - b.x || a.y - b.y);
  const pointsOn = ([first, last]: readonly [number, number]) =>
    seats.map(({ x, P }) => ({ x: Math.min(last, Math.max(first, x)) - first, P }));
  const carried = reactionsOf({ L: length, lines: [], points: pointsOn([0, length]) });
  const [first, last] = reactions.map((R, i) => Math.max(R - carried[i]!, beam.weight / 2)) as [number, number];

  const asGiven = forces.flatMap((each) => tablesOf(each, length));
  const mended = asGiven.map(mendedTable);
  const tables = asGiven.map((table, i) => mended[i] ?? table);
  const lineLoad = tables.length > 0 ? undefined : known.lineLoad;
  const inTables = tables.reduce((most, table) => Math.max(most, table[0]!.V_max, -table.at(-1)!.V_min), 0);
  // How much larger the reactions are than the stated load explains.
  const excess =
    tables.length > 0 ? Math.max(...reactions) / inTables : Math.max(first, last) / (((lineLoad ?? 0) * length) / 2);
  const isImplied = excess > ROUNDING;

  function actionsBetween(supports: readonly [number, number]): Actions {
    const L = supports[1] - supports[0];
    const points = pointsOn(supports);
    // No table can take from a beam its own weight, or the beams on it.
    const w = tables.length > 0 ? beam.weight / length : lineLoad;
    const lines = [
      ...(w ? [evenLoad(w, Math.max(0, -supports[0]), Math.min(L, length - supports[0]))] : []),
      ...(isImplied ? [loadFromReactions(L, [first, last])] : []),
    ];
    const beside = seats.map((seat): SideLoad => {
      const half = spreadOf(beam, seat) / 2;
      return { how: seat.how, from: seat.x - half, to: seat.x + half, P: seat.P, y: seat.y };
    });
    const ofReactions = lineLoad && !isImplied ? 0 : (2 * Math.max(first, last)) / length;
    const stated = tables.length > 0 ? "The analysis" : lineLoad && `${printQuantity(lineLoad, "")} kN/m`;
    const implied = stated ? `${stated}, or what the reactions imply` : "Implied by the reactions";
    return {
      supports,
      loadings: lines.map((line): Loading => ({ L, lines: [line], points })),
      tables: tables.map((table) => onSupports(table, supports)),
      sideLoads: [...beside, ...onLedges(known, Math.max(lineLoad ?? 0, ofReactions))],
      origin: `${isImplied ? implied : stated}${seats.length > 0 ? ", and the beams on it" : ""}`,
    };
  }

  const findings = [
    ...(excess > UNEXPLAINED ? [assumedLoad(known)] : []),
    ...(mended.some(Boolean) ? [doubtfulMoments(known)] : []),
    ...forces.flatMap((each) => each.findings),
    ...onFlanges(beam),
    ...(lineLoad ? overEnds(known, carried) : []),
  ];
  return { refusal: tables.length > 0 ? tableRefusal(known) : postRefusal(known), findings, actionsBetween };
}
