import { firstThatWorks } from "../bisect.ts";
import type { Joint } from "../layout/request.ts";
import { beamNumber, hostNumber } from "../layout/request-keys.ts";
import { optionsFor } from "../solve/choose-units.ts";
import type { Designs } from "../solve/designs.ts";
import { jointOf } from "../solve/group-ends.ts";
import { changedJoint, isRuledOut, jointMayPass, likelyInBeam, likeOthers, type Trial, trialOf } from "./trial.ts";
import { editsAt, type Failure, type JointMember, type Offer, type Way, withWords } from "./ways.ts";

/** From the step that is likely to serve, those so many strides on are tried. */
const STRIDES = [0, 1, 3, 7, 20];

/** Bars may need so many strides more than the closed formulas ask. */
const FOR_BARS = 20;

/** Finds the step of a way that mends one failure: by quick questions first, and then by proof. */
export class Search {
  readonly failure: Failure;
  readonly designs: Designs;
  readonly atFault: readonly JointMember[];
  /** What stood against the first offer that passed the quick questions, as a sentence. */
  refuted?: string;
  readonly #likeness: Readonly<Record<JointMember, string>>;

  constructor(failure: Failure, atFault: readonly JointMember[] = []) {
    this.failure = failure;
    const { building } = failure.solved.solution;
    this.designs = building.solver.designs;
    this.atFault = atFault;
    const { store } = this.designs;
    const { host, ends } = likeOthers(jointOf([{ ...failure.end, confinement: undefined }], building.modelBars).joint);
    const { beam: request, ...placing } = ends[0]!;
    const { cover, columnCover } = failure.solved.limitsAt(failure.end.id);
    const beam = `${beamNumber(store, request)} ${optionsFor(ends[0]!, host).map(({ unit }) => unit)} ${cover}`;
    this.#likeness = {
      beam,
      support: `${beam} ${host && hostNumber(store, host)} ${columnCover} ${JSON.stringify(placing)}`,
    };
  }

  /** The first step of a way with which that member of a like joint passes. Like joints share the answer. */
  likely(way: Way, member: JointMember): number | undefined {
    const { designs, failure } = this;
    const [first, last] = [Math.min(way.first ?? 0, way.steps - 1), way.steps - 1];
    if (last < 0) return undefined;
    const like = (step: number): Joint => likeOthers(changedJoint(failure, way.at(step).change));
    const steps = [first, last].map((step) => way.at(step).remedy.text);
    return designs.store.once(`likely ${this.#likeness[member]} ${way.name} ${steps}`, () => {
      if (member === "support") return firstThatWorks(first, last, (step) => jointMayPass(designs, like(step)));
      const possible = firstThatWorks(first, last, (step) => !isRuledOut(designs, like(step)));
      if (possible === undefined) return undefined;
      const farthest = Math.min(last, possible + FOR_BARS * (way.stride ?? 1));
      return firstThatWorks(possible, farthest, (step) => likelyInBeam(designs, like(step)) !== undefined);
    });
  }

  /** Only the members that are at fault are asked. */
  mayPass({ change }: Offer): boolean {
    const { designs, failure, atFault } = this;
    if (atFault.includes("support")) return jointMayPass(designs, changedJoint(failure, change, true));
    return atFault.length === 0 || likelyInBeam(designs, changedJoint(failure, change)) !== undefined;
  }

  /** The first step from `likely` on that is proved to mend the failure. */
  proved(way: Way, likely: number | undefined, strides = STRIDES): Offer | undefined {
    if (likely === undefined || way.steps <= 0) return undefined;
    const steps = new Set(strides.map((count) => Math.min(way.steps - 1, likely + count * (way.stride ?? 1))));
    const offers = [...steps].map(way.at);
    for (const [i, offer] of offers.entries()) {
      // Most of what fails at the first two steps fails at all of them, so the last is asked next.
      if (i === 2 && !this.mayPass(offers.at(-1)!)) return undefined;
      if (!this.mayPass(offer)) continue;
      const { fault, failsSpan } = this.#trialOf(offer);
      if (!fault) return failsSpan ? withWords(offer, " (but the span then fails)") : offer;
      this.refuted ??= `With ${offer.remedy.text}, ${fault}.`;
    }
    return undefined;
  }

  /** The first of these ways whose first step mends the failure. */
  firstOf(ways: readonly Way[]): Offer[] {
    for (const way of ways) {
      const offer = this.proved(way, 0, [0]);
      if (offer) return [offer];
    }
    return [];
  }

  /** A user who is told a load may give it to the beam's other end too. */
  #trialOf({ remedy, change }: Offer): Trial {
    const trial = trialOf(this.failure, change);
    if (trial.fault || remedy.kind !== "load") return trial;
    const { solved, endIds } = this.failure;
    const load = 1e3 * remedy.value;
    const lowered = endIds.filter(
      (id) => (solved.solution.joints.outcomes.get(id)?.end.load ?? 0) > load && solved.limitsAt(id).leastLoad <= load,
    );
    if (lowered.length < 2) return trial;
    const atBoth = trialOf(this.failure, { edits: editsAt(lowered, { load: remedy.value }) });
    return atBoth.fault ? atBoth : trial;
  }
}
