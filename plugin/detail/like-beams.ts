import { type Finding, note } from "../../calc/finding.ts";
import { printQuantity } from "../../calc/quantity.ts";
import { envelopeOf, turnActions } from "../../calc/span/recast.ts";
import { barMass } from "../../geometry/bar/bar.ts";
import { bentBar } from "../../geometry/cage/part.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { DetailedPiece, Detailing } from "../model/detailing.ts";
import { canBeCast } from "../model/piece.ts";
import { counted } from "../words/text.ts";
import type { PreparedEnd } from "./prepare-end.ts";
import type { PreparedBeam } from "./whole-beams.ts";

/** All but the load that decides an end's cage. */
function likenessOf({ request: { measured, concrete, rules, unit, under }, spanOptions }: PreparedEnd): string {
  const { section, nib, voids, support } = measured;
  const seat = support.kind === "bearing" ? [support.patch, support.softPad, under] : undefined;
  return JSON.stringify([section.outline, nib, voids, "gap" in support, seat, concrete.name, rules, unit, spanOptions]);
}

/** A beam can share a design if it passes with its own load, and has no local load and no analysis table. */
function isPlain({ wanted }: PreparedBeam): boolean {
  return (
    wanted !== undefined &&
    wanted.actions.tables.length === 0 &&
    !wanted.actions.sideLoads.some(({ isLocal }) => isLocal)
  );
}

function raisedEnd(end: PreparedEnd, worst: PreparedEnd, count: number): PreparedEnd {
  const { load, span, measured } = worst.request;
  const own = end.facts.load!;
  const origin = `the worst of ${counted(count, "like beam")}, for its own ${printQuantity(own.value, "kN")}: ${own.origin}`;
  const facts = own.value < load ? { ...end.facts, load: { ...own, value: load, own: own.value, origin } } : end.facts;
  const even = span && { momentArm: Math.max(span.momentArm, measured.length / 4), relief: span.relief };
  return { ...end, facts, request: { ...end.request, load, span: even } };
}

/** Each beam of a group with the worst reaction among them, and the envelope of the loads on their spans. */
function raisedGroup(group: readonly PreparedBeam[]): PreparedBeam[] {
  const largest = ({ ends }: PreparedBeam): PreparedEnd =>
    ends[1].request.load > ends[0].request.load ? ends[1] : ends[0];
  const heaviestFirst = group.toSorted((a, b) => largest(b).request.load - largest(a).request.load);
  const worst = largest(heaviestFirst[0]!);
  const isEven = group.every(({ ends }) => ends.every(({ request }) => request.load === worst.request.load));
  if (isEven && new Set(group.map(({ wanted }) => JSON.stringify(wanted!.actions))).size === 1) return [];
  const { length } = worst.request.measured;
  /** Above 0 for a beam that lies the other way round, and 0 for one that is the same from both ends. */
  const senseOf = ({ ends }: PreparedBeam): number => likenessOf(ends[0]).localeCompare(likenessOf(ends[1]), "en");
  const envelope = envelopeOf(
    heaviestFirst.flatMap((beam) => {
      const { actions } = beam.wanted!;
      return [...(senseOf(beam) <= 0 ? [actions] : []), ...(senseOf(beam) >= 0 ? [turnActions(actions, length)] : [])];
    }),
  );
  return group.map((beam) => ({
    ...beam,
    ends: [raisedEnd(beam.ends[0], worst, group.length), raisedEnd(beam.ends[1], worst, group.length)],
    wanted: { ...beam.wanted!, actions: senseOf(beam) > 0 ? turnActions(envelope, length) : envelope },
  }));
}

/** The beams that take the worst load of their like, by their ids. */
export function raisedBeams(beams: readonly PreparedBeam[], own: readonly DetailedPiece[]): Map<string, PreparedBeam> {
  const idOf = ({ framed }: PreparedBeam): string => framed.ends[0].beamId;
  const castable = new Set(own.filter(canBeCast).map(({ id }) => id));
  const groups = groupBy(
    beams.filter((beam) => castable.has(idOf(beam)) && isPlain(beam)),
    ({ ends, wanted }) =>
      `${ends[0].request.measured.length} ${wanted!.actions.lasting.length > 0} ${ends.map(likenessOf).sort()}`,
  );
  return new Map([...groups.values()].flatMap(raisedGroup).map((beam) => [idOf(beam), beam]));
}

function steelOf({ cages }: Detailing): number {
  const bars = cages.flatMap(({ cage, failed }) => (failed ? [] : cage.parts.filter((part) => part.kind === "bar")));
  return bars.reduce((sum, part) => sum + barMass(bentBar(part)), 0);
}

/** What it saves and what it costs, against each beam's own load. */
function costOfLikeBeams(own: Detailing, grouped: Detailing): Finding {
  const [before, after] = [own, grouped].map(
    ({ pieces }) => new Set(pieces!.flatMap(({ pieceMark }) => pieceMark ?? [])).size,
  );
  const added = steelOf(grouped) - steelOf(own);
  const cost = `${Math.round(added)} kg more steel (${((100 * added) / Math.max(1, steelOf(own))).toFixed(1)} %)`;
  return note(
    "like-beams",
    `Like beams are designed for their group's worst load. That gives ${counted(after!, "piece mark")} in place of ${before}, for ${cost}.`,
  );
}

/** The grouped run, with its cost. */
export function asLikeBeams(own: Detailing, grouped: Detailing): Detailing {
  return { ...grouped, findings: [...grouped.findings, costOfLikeBeams(own, grouped)] };
}
