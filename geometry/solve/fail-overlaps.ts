import { error, type Finding, guarded } from "../../calc/finding.ts";
import type { Cage } from "../cage/cage.ts";
import type { Clash } from "../cage/clash.ts";
import type { Bounds } from "../clash/bounds.ts";
import { placeBounds } from "../clash/nearby-bars.ts";
import { type Frame, relativeTo, toLocal } from "../frame.ts";
import { groupBy } from "../group-by.ts";
import { boundsOfCage, cageReach, type Outcome, roomFor } from "../pieces/outcome.ts";
import type { Store } from "../store.ts";
import type { Building } from "./building.ts";
import { type CageInWorld, NEIGHBOUR, overlapsOf } from "./cage-overlaps.ts";

/** A passing cage, and the ends that it serves. */
export interface PassingCage extends CageInWorld {
  /** In the world. */
  readonly bounds: Bounds;
  readonly inHost: boolean;
  readonly outcomes: Outcome[];
}

/** `overlaps` are in the frame of the first. */
interface Pair {
  readonly first: PassingCage;
  readonly second: PassingCage;
  readonly overlaps: readonly Clash[];
}

/** Why an end whose cage passes must fail all the same. */
export interface Ousting {
  readonly id: string;
  readonly finding: Finding;
  /** The ends whose cages it meets. */
  readonly by: readonly string[];
  readonly inHost: boolean;
  readonly overlaps: readonly Clash[];
}

export function passingCages(outcomes: readonly Outcome[], store: Store): PassingCage[] {
  const placed = (cage: Cage, frame: Frame, inHost: boolean, served: Outcome[]): PassingCage => {
    return { cage, frame, bounds: placeBounds(boundsOfCage(store, cage).whole, frame), inHost, outcomes: served };
  };
  const inBeams = outcomes.flatMap((outcome) => {
    const { beamCage } = outcome.solution;
    return beamCage ? placed(beamCage, outcome.end.measured.frame, false, [outcome]) : [];
  });
  const inHosts = [...groupBy(outcomes, ({ hostFrame }) => hostFrame)].flatMap(([frame, joint]) =>
    [...groupBy(joint, ({ solution }) => solution.hostCage)].flatMap(([cage, served]) =>
      cage ? placed(cage, frame, true, served) : [],
    ),
  );
  return [...inBeams, ...inHosts];
}

/** A knife lies in the recess of its own host, as it should. */
function shareAnEnd(a: PassingCage, b: PassingCage): boolean {
  return a.outcomes.some((outcome) => b.outcomes.includes(outcome));
}

function servedBy({ inHost, outcomes }: PassingCage, partId: string): Outcome[] {
  const owners = inHost ? outcomes.filter(({ solution }) => solution.hostPartIds.includes(partId)) : [];
  return owners.length > 0 ? owners : outcomes;
}

function reversed({ first, second, overlaps }: Pair): Pair {
  const frame = relativeTo(first.frame, second.frame);
  const seen = overlaps.map((clash) => ({ ...clash, a: clash.b, b: clash.a, point: toLocal(frame, clash.point) }));
  return { first: second, second: first, overlaps: seen };
}

function overlapFinding({ first, second, overlaps }: Pair, nameOf: Building["nameOf"]): Finding {
  const deepest = overlaps.reduce((a, b) => (b.depth > a.depth ? b : a));
  const partName = ({ cage }: PassingCage, id: string) =>
    cage.parts.find((part) => part.id === id)!.role.name.toLowerCase();
  const where = ({ cage }: PassingCage) => (cage.place === "beam-end" ? "beam" : cage.place.replace("-", " "));
  const other = servedBy(second, deepest.b)[0]!.end;
  const oneBeam = !first.inHost && !second.inHost && first.outcomes[0]!.end.measured.beamId === other.measured.beamId;
  const ours = `The ${partName(first, deepest.a)} in the ${where(first)}`;
  const theirs = `the ${partName(second, deepest.b)} that serves ${nameOf(other.id)}`;
  const places = overlaps.length > 1 ? ` The two cages overlap at ${overlaps.length} places.` : "";
  const remedy = oneBeam
    ? "The beam is too short for both cages: lengthen it, or lower a load."
    : "Move the two connections apart, or use another connection for one of them.";
  return error("cages-overlap", `${ours} runs ${deepest.depth.toFixed(1)} mm into ${theirs}.${places} ${remedy}`);
}

/** The host's cage as far as it serves one end: the other ends get a new one. */
function shareOf(cage: Cage, partIds: readonly string[]): Cage {
  const others = new Set(cage.parts.map((part) => part.id).filter((id) => !partIds.includes(id)));
  const clashes = cage.clashes.filter(({ a, b }) => !others.has(a) && !others.has(b));
  return { ...cage, parts: cage.parts.filter((part) => !others.has(part.id)), clashes };
}

/** The failed end keeps its cages to show, with the overlaps marked. */
export function ousted(outcome: Outcome, { finding, by, inHost, overlaps }: Ousting): Outcome {
  const { solution, ousted: before } = outcome;
  const marked = overlaps.map((clash) => ({ ...clash, b: NEIGHBOUR + clash.b }));
  const withOverlaps = (cage: Cage): Cage => ({ ...cage, clashes: [...cage.clashes, ...marked] });
  const beamCage = inHost ? solution.beamCage : withOverlaps(solution.beamCage!);
  const hostCage = inHost ? withOverlaps(solution.hostCage!) : solution.hostCage;
  const attempt = { beamCage, hostCage: hostCage && shareOf(hostCage, solution.hostPartIds) };
  return {
    ...outcome,
    solution: { ...solution, ...attempt, duties: [], findings: [...solution.findings, finding] },
    ousted: { findings: [...(before?.findings ?? []), finding], by: [...(before?.by ?? []), ...by] },
  };
}

function oustingsOfFirst(pair: Pair, nameOf: Building["nameOf"]): Ousting[] {
  const { first, second } = pair;
  const by = second.outcomes.map(({ end }) => end.id);
  return first.outcomes.flatMap((outcome) => {
    const overlaps = pair.overlaps.filter((clash) => servedBy(first, clash.a).includes(outcome));
    if (overlaps.length === 0) return [];
    const finding = overlapFinding({ ...pair, overlaps }, nameOf);
    return { id: outcome.end.id, finding, by, inHost: first.inHost, overlaps };
  });
}

/** Both ends of each overlap between one of these cages and one that is `near` it. */
export function overlapsAmong(
  cages: readonly PassingCage[],
  near: (cage: PassingCage) => PassingCage[],
  { store, nameOf }: Building,
): Ousting[] {
  const done = new Set<PassingCage>();
  return cages.flatMap((first) => {
    done.add(first);
    const others = near(first).filter((other) => !done.has(other) && !shareAnEnd(first, other));
    return others.flatMap((second) => {
      function seek(): Ousting[] {
        const pair = { first, second, overlaps: overlapsOf(store, first, second) };
        return pair.overlaps.length > 0 ? [pair, reversed(pair)].flatMap((each) => oustingsOfFirst(each, nameOf)) : [];
      }
      return guarded("the cages beside this end", seek, (finding) =>
        first.outcomes.map(({ end }) => ({ id: end.id, finding, by: [], inHost: false, overlaps: [] })),
      );
    });
  });
}

export function overrunOf(outcome: Outcome, store: Store): Ousting | undefined {
  const reach = cageReach(store, outcome);
  if (reach <= roomFor(outcome)) return undefined;
  const { id, measured, rules } = outcome.end;
  const cause = `The cage is ${Math.ceil(reach)} mm long, and the beam only ${Math.round(measured.length)} mm`;
  const remedy = `With its cover it needs a beam of ${Math.ceil(reach + rules.cover)} mm, or a lower load.`;
  return { id, finding: error("beam-too-short", `${cause}. ${remedy}`), by: [], inHost: false, overlaps: [] };
}
