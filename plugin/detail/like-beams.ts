import { type Finding, hasCode, is, note } from "../../calc/finding.ts";
import { printQuantity } from "../../calc/quantity.ts";
import { barMass } from "../../geometry/bar/bar.ts";
import { bentBar } from "../../geometry/cage/part.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { DetailedPiece, Detailing } from "../model/detailing.ts";
import { canBeCast, withBeams } from "../model/piece.ts";
import { counted } from "../words/text.ts";
import type { PreparedEnd } from "./prepare-end.ts";
import { statusOf } from "./verdict.ts";
import type { PreparedBeam } from "./whole-beams.ts";

/** All but the load that decides an end's cage. */
function likenessOf({ request: { measured, concrete, rules, unit }, spanOptions }: PreparedEnd): string {
  const { section, nib, voids, support } = measured;
  const seat = support.kind === "bearing" ? support.patch : undefined;
  return JSON.stringify([section.outline, nib, voids, "gap" in support, seat, concrete.name, rules, unit, spanOptions]);
}

/**
 * The ends of each group of like beams, all with the group's worst load. Only beams that pass with their own load
 * are grouped, and none that carries others or has an analysis table, since those differ along the span.
 */
export function raisedEnds(
  beams: readonly PreparedBeam[],
  own: readonly DetailedPiece[],
  hasTable: (beamId: string) => boolean,
): Map<string, PreparedEnd> {
  const castable = new Set(own.filter(canBeCast).map(({ id }) => id));
  const plain = beams.filter(
    ({
      framed: {
        seats,
        ends: [{ beamId }],
      },
    }) => seats.length === 0 && castable.has(beamId) && !hasTable(beamId),
  );
  const groups = groupBy(plain, ({ ends }) => `${ends[0].request.measured.length} ${ends.map(likenessOf).sort()}`);
  const raised = new Map<string, PreparedEnd>();
  for (const group of groups.values()) {
    const ends = group.flatMap((beam) => beam.ends);
    const worst = ends.reduce((a, b) => (b.request.load > a.request.load ? b : a));
    const { load, span } = worst.request;
    if (ends.every(({ request }) => request.load === load)) continue;
    // A line load is known only if it is that of the worst end, which all others then take too.
    const even = span && {
      momentArm: Math.max(span.momentArm, worst.request.measured.length / 4),
      relief: span.relief,
    };
    for (const end of ends) {
      const origin = `the worst of ${counted(group.length, "like beam")}, for its own ${printQuantity(end.request.load, "kN")}: ${end.facts.load!.origin}`;
      const facts =
        end.request.load < load ? { ...end.facts, load: { ...end.facts.load!, value: load, origin } } : end.facts;
      raised.set(end.facts.id, {
        ...end,
        facts,
        lineLoad: worst.lineLoad,
        request: { ...end.request, load, span: even },
      });
    }
  }
  return raised;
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

/** The grouped run with its cost. A doubt about a beam's own load stays, whatever load it is designed for. */
export function asLikeBeams(own: Detailing, grouped: Detailing): Detailing {
  const pieces = grouped.pieces!.map((beam, i) => {
    const doubts = own.pieces![i]!.findings.filter((finding) => is(finding, "span-load-assumed"));
    if (doubts.length === 0 || hasCode(beam.findings, "span-load-assumed")) return beam;
    const findings = [...beam.findings, ...doubts];
    return { ...beam, findings, status: statusOf(findings) };
  });
  return { ...grouped, ...withBeams(pieces), findings: [...grouped.findings, costOfLikeBeams(own, grouped)] };
}
