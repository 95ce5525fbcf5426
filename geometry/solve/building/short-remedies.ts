import { concreteClass } from "../../../calc/ec2/concrete.ts";
import { error, type Finding } from "../../../calc/finding.ts";
import type { Remedy } from "../../../calc/remedy.ts";
import type { BeamEnd } from "../../survey/beam-end.ts";
import { atLeast, inSection } from "../remedy/changes.ts";
import { offerOf } from "../remedy/remedy.ts";
import type { Solver } from "../solver.ts";
import type { CageChecker } from "./cage-overlaps.ts";
import { failCagesThatMeet } from "./fail-overlaps.ts";
import type { LoadedEnd } from "./loaded-end.ts";
import { NearbyBars } from "./nearby-bars.ts";
import { fitShortBeams, type Span } from "./short-beams.ts";
import { hasPassed, type Outcome, SolvedJoints } from "./solved-joints.ts";

// A remedy is found for one joint, and is shared by like ends. Whether the cages that it leads to would meet in the
// middle depends on the beam, so that is tried here for each.

/** Tails are lengthened to no more than half of this. */
const LONG_BEAM = 6000;

const NO_BARS = new NearbyBars([]);

/** A remedy as a user might apply it. */
interface Trial {
  readonly failed: BeamEnd;
  readonly remedy: Remedy;
  /** A load is lowered at the other end too. */
  readonly atBothEnds: boolean;
}

/** The change at either end of the beam. */
function withRemedy(end: LoadedEnd, { failed, remedy, atBothEnds }: Trial): LoadedEnd {
  const isFailed = end.measured === failed;
  switch (remedy.kind) {
    case "beam": {
      const { width, height } = remedy.value;
      const grown = { width, height: height + end.measured.section.height - failed.section.height };
      return { ...end, measured: { ...end.measured, ...inSection(end.measured, grown) }, spanBars: undefined };
    }
    case "concrete":
      return { ...end, concrete: atLeast(end.concrete, concreteClass(remedy.value)!) };
    case "cover":
      return { ...end, rules: { ...end.rules, cover: remedy.value } };
    case "load":
      return isFailed || atBothEnds ? { ...end, load: Math.min(end.load, remedy.value * 1000) } : end;
    case "unit":
      return isFailed ? { ...end, unit: remedy.value } : end;
    default:
      return end;
  }
}

export interface Solved {
  readonly solver: Pick<Solver, "solve">;
  readonly bars: NearbyBars;
  readonly checker: CageChecker;
  readonly outcomes: ReadonlyMap<BeamEnd, Outcome>;
}

/** Solves the changed beam as a building does, but not its supports, where the remedy is proved already. */
function passesInBeam(trial: Trial, span: Span, solved: Solved): boolean {
  const { failed, remedy } = trial;
  const { solver, checker, outcomes } = solved;
  const isRedrawn = remedy.kind === "beam" || (remedy.kind === "bars" && remedy.value === "beam");
  const inBeams: Solved["solver"] = { solve: (joint) => solver.solve(joint, { beamsOnly: true }) };
  const joints = new SolvedJoints(inBeams, isRedrawn ? NO_BARS : solved.bars);
  const changed = span.map((end) => {
    const loaded = end && outcomes.get(end)?.end;
    if (!loaded) return end;
    const mended = withRemedy(loaded, trial);
    joints.add([mended]);
    return mended.measured;
  });
  fitShortBeams([[changed[0]!, changed[1]]], joints, checker);
  failCagesThatMeet(joints, checker, () => "");
  return hasPassed(joints.outcomes.get(changed[span.indexOf(failed)]!)!);
}

/** The finding with only those remedies that also work beside the beam's other end. */
export function provedInBeam(failed: BeamEnd, span: Span, finding: Finding, solved: Solved): Finding {
  const { remedies } = finding;
  if (!remedies || failed.length >= LONG_BEAM) return finding;
  const working = remedies.filter((remedy) => {
    const ways = remedy.kind === "load" ? [false, true] : [false];
    return ways.every((atBothEnds) => passesInBeam({ failed, remedy, atBothEnds }, span, solved));
  });
  if (working.length > 0) return working.length < remedies.length ? offerOf(working) : finding;
  const tried = remedies.map(({ text }) => text).join(", or ");
  const cause = `With ${tried}, the beam would still be too short for the cages of its ends.`;
  return error("remedy", `${cause} Lengthen it too, lower its load, or use another connection.`);
}
