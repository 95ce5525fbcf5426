import { guarded } from "../../calc/finding.ts";
import type { MeasuredCage } from "../../geometry/cage/cage.ts";
import type { Frame } from "../../geometry/frame.ts";
import { hasPassed, type Outcome } from "../../geometry/pieces/outcome.ts";
import { measuredCage, sharedCage } from "../../geometry/solve/measured-cage.ts";
import type { Solution } from "../../geometry/solve/solution.ts";
import type { DetailedEnd, Detailing, PlacedCage } from "../model/detailing.ts";
import type { EarlierTypes } from "../model/model.ts";
import { assignTypes, type CageUse } from "./cage-types.ts";
import type { PreparedEnd } from "./prepare-end.ts";
import { detailVerdict } from "./verdict.ts";
import type { PreparedBeam } from "./whole-beams.ts";

const NO_CALCULATIONS: DetailedEnd["calculations"] = [];

/** An end's outcome with its cages measured. */
interface Shown extends Outcome {
  readonly inBeam?: MeasuredCage;
  readonly inHost?: MeasuredCage;
}

function shown(solution: Solution, id: string): Shown | undefined {
  const outcome = solution.shownEnd(id);
  if (!outcome) return undefined;
  const { store } = solution.building;
  const { beamCage, hostCage, findings } = outcome.solution;
  const measured = (): Shown => ({
    ...outcome,
    inBeam: beamCage && measuredCage(store, beamCage, outcome.end.confinement?.short.opposite),
    inHost: hostCage && measuredCage(store, hostCage),
  });
  return guarded("this end's cages", measured, (fault) => ({
    ...outcome,
    solution: { ...outcome.solution, findings: [...findings, fault] },
  }));
}

function usesOf(outcome: Shown | undefined): CageUse[] {
  if (!outcome) return [];
  const [grade, failed] = [outcome.end.rules.steel.grade, !hasPassed(outcome)];
  return [outcome.inBeam, outcome.inHost].flatMap((cage) => (cage ? { cage, grade, failed } : []));
}

/** The span's cage of each beam that has one. It is never scheduled unless both ends pass too. */
export function placeSpans(
  beams: readonly PreparedBeam[],
  solution: Solution,
  earlier: EarlierTypes = new Map(),
): Map<PreparedBeam, PlacedCage> {
  const uses = beams.flatMap((beam) => {
    const id = beam.framed.ends[0].beamId;
    const cage = solution.designOf(id)?.cage;
    if (!cage) return [];
    const grade = beam.ends[0].request.rules.steel.grade;
    return { beam, cage: sharedCage(solution.building.store, cage), grade, failed: !solution.isFilled(id) };
  });
  const types = assignTypes(uses, earlier);
  const placed = uses.map(({ beam, ...use }): [PreparedBeam, PlacedCage] => {
    const [{ beamId, frame }] = beam.framed.ends;
    return [beam, { id: `${beamId}/span`, host: beam.framed.identity, frame, ...use, ...types.get(use.cage)! }];
  });
  return new Map(placed);
}

/** Gives each end its verdict, and puts each cage into the building once, however many ends it serves. */
export function placeEnds(
  prepared: readonly PreparedEnd[],
  solution: Solution,
  earlier: EarlierTypes = new Map(),
): Pick<Detailing, "ends" | "cages"> {
  const outcomes = prepared.map(({ facts }) => shown(solution, facts.id));
  const types = assignTypes(outcomes.flatMap(usesOf), earlier);
  const cages: PlacedCage[] = [];
  /** The passing cages in the host of each joint. There are several only where systems do not share one. */
  const shared = new Map<Frame, PlacedCage[]>();

  function place(outcome: Outcome, where: Pick<PlacedCage, "id" | "host" | "frame" | "cage">): PlacedCage {
    const placed = {
      ...where,
      ...types.get(where.cage)!,
      grade: outcome.end.rules.steel.grade,
      failed: !hasPassed(outcome),
    };
    cages.push(placed);
    return placed;
  }

  function placeInHost({ facts }: PreparedEnd, outcome: Outcome, cage: MeasuredCage): PlacedCage {
    const where = { host: facts.support!, frame: outcome.hostFrame, cage };
    const hostId = facts.measured.support.id;
    if (!hasPassed(outcome)) return place(outcome, { id: `${hostId}/attempt/${facts.id}`, ...where });
    const others = shared.get(where.frame) ?? [];
    const known = others.find((other) => other.cage === cage);
    if (known) return known;
    const id = others.length === 0 ? `${hostId}/at/${outcome.jointName}` : `${hostId}/for/${facts.id}`;
    const placed = place(outcome, { id, ...where });
    shared.set(where.frame, [...others, placed]);
    return placed;
  }

  function cagesOf(end: PreparedEnd, outcome: Shown): DetailedEnd["cages"] {
    const { id, beam, measured } = end.facts;
    const { inBeam, inHost, solution } = outcome;
    return [
      ...(inBeam ? [{ placed: place(outcome, { id, host: beam, frame: measured.frame, cage: inBeam }) }] : []),
      ...(inHost ? [{ placed: placeInHost(end, outcome, inHost), partIds: solution.hostPartIds }] : []),
    ];
  }

  const ends = prepared.map((end, i): DetailedEnd => {
    const outcome = outcomes[i];
    const { system, unit, calculations = NO_CALCULATIONS } = outcome?.solution ?? {};
    const verdict = detailVerdict(end, outcome?.solution);
    return { ...end.facts, ...verdict, system, unit, calculations, cages: outcome ? cagesOf(end, outcome) : [] };
  });
  return { ends, cages };
}
