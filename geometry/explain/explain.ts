import { utilisation } from "../../calc/check.ts";
import type { Finding } from "../../calc/finding.ts";
import { error, errorsOf, hasCode, hasError, internalError, note, traitsOf } from "../../calc/finding.ts";
import type { Remedy } from "../../calc/remedy.ts";
import { checksOf } from "../../calc/sheet.ts";
import type { MainBars, Rules } from "../cage/rules.ts";
import type { EndRequest, Host, Joint } from "../layout/request.ts";
import { beamNumber } from "../layout/request-keys.ts";
import { mainGuides } from "../pieces/beam/plan-bars.ts";
import { endId } from "../pieces/loaded-end.ts";
import type { Outcome } from "../pieces/outcome.ts";
import { hasPassed } from "../pieces/outcome.ts";
import type { PieceDesign } from "../pieces/piece.ts";
import { optionsFor } from "../solve/choose-units.ts";
import type { Designs, UnitOption } from "../solve/designs.ts";
import type { RequestChange, SolvedModel } from "./change.ts";
import { firstThatWorks } from "./search.ts";
import { changedJoint, isRuledOut, jointMayPass, likelyBars, likelyInBeam, likeOthers, mends } from "./trial.ts";
import type { Failure, JointMember, Offer, Way } from "./ways.ts";
import {
  barWays,
  beamWay,
  concreteWay,
  coverWays,
  linkWays,
  loadWay,
  redrawnWay,
  supportWays,
  unitWays,
} from "./ways.ts";

/** From the step that is likely to serve, those so many strides on are tried. */
const TRIED = { end: [0, 1, 3, 7, 20], span: [0, 1, 3], spanIfNone: [7, 12] };

/** Bars may need so many steps more than the closed formulas ask. */
const FOR_BARS = 20;

const MOST_BAR_SETS = 3;

const NO_REMEDY =
  "No single change of size, concrete class or load was found that makes it pass. Mend the other faults, or use another connection.";

/** The search for what would mend one failed end, or one failed span. */
class Search {
  readonly failure: Failure;
  readonly designs: Designs;
  /** It passed the quick questions, but its beam's other end or a neighbour stood against it. */
  refuted?: Offer;

  constructor(failure: Failure) {
    this.failure = failure;
    this.designs = failure.solved.solution.building.solver.designs;
  }

  /** The first step of a way with which a like beam passes. Like beams share the answer. */
  likelyForBeam(way: Way): number | undefined {
    const { designs } = this;
    const [first, last] = [Math.min(way.first ?? 0, way.steps - 1), way.steps - 1];
    if (last < 0) return undefined;
    const like = (step: number): Joint => likeOthers(changedJoint(this.failure, way.at(step).change, false));
    const keys = [first, last].map(like).map(({ host, ends: [end] }) => {
      return `${beamNumber(designs.store, end!.beam)} ${optionsFor(end!, host).map(({ unit }) => unit)}`;
    });
    return designs.store.once(`likely ${way.name} ${first} ${last} ${keys}`, () => {
      const possible = firstThatWorks(first, last, (step) => !isRuledOut(designs, like(step)));
      if (possible === undefined) return undefined;
      const farthest = Math.min(last, possible + FOR_BARS * (way.stride ?? 1));
      return firstThatWorks(possible, farthest, (step) => likelyInBeam(designs, like(step)) !== undefined);
    });
  }

  mayPass({ change }: Offer): boolean {
    return this.failure.isSpan || jointMayPass(this.designs, changedJoint(this.failure, change, true));
  }

  /** The first step from `likely` on that is proved to mend the failure. */
  proved(way: Way, likely: number | undefined, strides: readonly number[]): Offer | undefined {
    if (likely === undefined || way.steps <= 0) return undefined;
    const steps = new Set(strides.map((count) => Math.min(way.steps - 1, likely + count * (way.stride ?? 1))));
    const offers = [...steps].map(way.at);
    for (const [i, offer] of offers.entries()) {
      // Most of what fails at the likely step fails at all of them, so the last is asked next.
      if (i === 1 && !this.mayPass(offers.at(-1)!)) return undefined;
      if (!this.mayPass(offer)) continue;
      if (this.#isProved(offer)) return offer;
      this.refuted ??= offer;
    }
    return undefined;
  }

  /** A user who is told a load may give it to the beam's other end too. */
  #isProved({ remedy, change }: Offer): boolean {
    const { solved, endIds } = this.failure;
    if (!mends(this.failure, change)) return false;
    if (remedy.kind !== "load") return true;
    const heavier = endIds.filter(
      (id) => (solved.solution.joints.outcomes.get(id)?.end.load ?? 0) > 1e3 * remedy.value,
    );
    const edits = Object.fromEntries(heavier.map((id) => [id, { load: remedy.value }]));
    const mayBeLowered = heavier.every((id) => solved.limitsAt(id).leastLoad <= 1e3 * remedy.value);
    return heavier.length < 2 || !mayBeLowered || mends(this.failure, { edits });
  }
}

/** The first offer that any of these ways gives. */
function firstOf(ways: readonly Way[], offerOf: (way: Way) => Offer | undefined): Offer[] {
  for (const way of ways) {
    const offer = offerOf(way);
    if (offer) return [offer];
  }
  return [];
}

function withoutMainBars<End extends { readonly rules: Rules }>(end: End): End {
  return { ...end, rules: { ...end.rules, mainBars: undefined } };
}

function amendedText(offer: Offer, words: string): Offer {
  return { ...offer, remedy: { ...offer.remedy, text: offer.remedy.text + words } };
}

function listed(remedies: readonly Remedy[]): string {
  return `${remedies.length > 1 ? "any one of: " : ""}${remedies.map(({ text }) => text).join("; ")}`;
}

/** Wider or deeper. Where neither is enough, both, and then as little of each as will do. */
function beamSizes(search: Search): { readonly way: Way; readonly likely: number }[] {
  const { failure } = search;
  const ways = [beamWay(failure, "wider", (steps) => [steps, 0]), beamWay(failure, "deeper", (steps) => [0, steps])];
  const found = ways.flatMap((way) => {
    const likely = search.likelyForBeam(way);
    return likely === undefined ? [] : { way, likely };
  });
  const both = found.length > 0 ? undefined : search.likelyForBeam(beamWay(failure, "both", (steps) => [steps, steps]));
  if (both === undefined) return found;
  const leastOf = (way: Way): number => search.likelyForBeam({ ...way, steps: both + 1 }) ?? both;
  const wider = leastOf(beamWay(failure, "then wider", (steps) => [steps, both + 1]));
  const deeper = leastOf(beamWay(failure, "then deeper", (steps) => [wider + 1, steps]));
  return [{ way: beamWay(failure, "least", (steps) => [wider + steps, deeper + steps]), likely: 0 }];
}

/** A larger support, after `before` is done. */
function supportSizes(search: Search, before: RequestChange = {}): Offer[] {
  function offerOf(way: Way): Offer | undefined {
    function at(step: number): Offer {
      const { remedy, change } = way.at(step);
      return { remedy, change: { members: { ...before.members, ...change.members } } };
    }
    return search.proved(
      { ...way, at },
      firstThatWorks(0, way.steps - 1, (step) => search.mayPass(at(step))),
      TRIED.end,
    );
  }
  const ways = supportWays(search.failure);
  const oneWay = ways.slice(0, 2).flatMap((way) => offerOf(way) ?? []);
  return oneWay.length > 0 ? oneWay : firstOf(ways.slice(2), offerOf);
}

/** A deeper beam, in which a unit can move out of the way of its neighbours or of the column's top. */
function lowerUnit(search: Search, { host, ends }: Joint, end: EndRequest): Offer[] {
  if (host?.kind !== "column" || (ends.length === 1 && host.to >= end.frame.origin[2])) return [];
  const way = { ...beamWay(search.failure, "deeper", (steps) => [0, steps]), steps: 25 };
  const likely = firstThatWorks(0, way.steps - 1, (step) => search.mayPass(way.at(step)));
  const offer = search.proved(way, likely, TRIED.end);
  return offer ? [amendedText(offer, ", which lets its unit lie lower")] : [];
}

/** The beam, unless some unit passes in it. The support, unless it holds the unit of some system by itself. */
function membersAtFault(designs: Designs, host: Host | undefined, end: EndRequest): JointMember[] {
  const options = optionsFor(end, host);
  if (options.some((option) => designs.beamFaults(end.beam, option, 0).length === 0)) return ["support"];
  const firsts = options.filter((option, i) => option.system !== options[i - 1]?.system);
  const holds = (option: UnitOption): boolean =>
    !host || !option.system.designHost || !hasError(designs.alone(host, { end, option }).findings);
  return firsts.some(holds) ? ["beam"] : ["beam", "support"];
}

/** The main bars that the end would assume if the settings gave none. */
function barsAssumed(designs: Designs, host: Host | undefined, end: EndRequest): MainBars[] {
  const choice = likelyInBeam(designs, { host, ends: [{ ...end, beam: withoutMainBars(end.beam) }] });
  const bars = choice ? mainGuides(designs.beam(choice.end.beam, choice.option, 0).cage) : [];
  return bars[0] ? [{ count: bars.length, diameter: bars[0].bar.diameter, bundle: 1 }] : [];
}

/** Where beam and support are both too small, each size of the beam is offered with the support that it needs. */
function pairedRemedy(search: Search, redrawn: (offer: Offer, member: JointMember) => Offer): Finding | undefined {
  const beams = beamSizes(search).map(({ way, likely }) => redrawn(way.at(likely), "beam"));
  for (const { remedy, change } of beams) {
    const [found] = supportSizes(search, change);
    if (!found) continue;
    const support = redrawn(found, "support").remedy;
    const message = `The beam would pass with ${remedy.text}. Its support needs a change too: ${support.text}.`;
    return { ...error("remedy", message), remedies: [{ ...remedy, partial: true, support }] };
  }
  if (beams.length === 0) return undefined;
  const needs = `The beam needs at least ${beams.map(({ remedy }) => remedy.text).join(", or ")}`;
  return error("remedy", `${needs}. Its support needs a change too, and no size was found for it.`);
}

/** What a detailer would try first comes first. */
function endRemedy(search: Search, { asked, solution }: Outcome): Finding | undefined {
  const { failure, designs } = search;
  const { host, ends } = asked!.joint;
  const end = ends[asked!.index]!;
  const atFault = membersAtFault(designs, host, end);
  const inBeam = atFault.includes("beam");
  const asItIs = (way: Way): Offer | undefined => search.proved(way, 0, TRIED.end);
  const fromLikely = (way: Way): Offer | undefined =>
    search.proved(way, inBeam ? search.likelyForBeam(way) : (way.first ?? 0), TRIED.end);

  const otherUnits = end.unit ? optionsFor({ ...end, unit: undefined }, host).map(({ unit }) => unit) : [];
  const ofSettings = [
    ...atFault.map((member) => linkWays(failure, member)),
    barWays(failure, inBeam && end.beam.rules.mainBars ? barsAssumed(designs, host, end) : []),
    ...atFault.map((member) => coverWays(failure, member)),
    unitWays(
      failure,
      otherUnits.filter((unit) => unit !== end.unit),
    ),
  ].flatMap((ways) => firstOf(ways, asItIs));

  const hasBars = (member: JointMember): boolean =>
    (member === "beam" ? end.beam : host)!.existing.some(({ ofPiece }) => !ofPiece);
  const redrawn = (offer: Offer, member: JointMember): Offer =>
    hasBars(member) ? amendedText(offer, ", with its bars redrawn to suit") : offer;
  function ofOneMember(member: JointMember): Offer[] {
    const bars = hasBars(member) && asItIs(redrawnWay(failure, member));
    if (bars) return [bars];
    if (member === "beam") {
      const sizes = beamSizes(search).flatMap(({ way, likely }) => search.proved(way, likely, TRIED.end) ?? []);
      return sizes.map((offer) => redrawn(offer, member));
    }
    const deeper = lowerUnit(search, asked!.joint, end).map((offer) => redrawn(offer, "beam"));
    return [...supportSizes(search).map((offer) => redrawn(offer, member)), ...deeper];
  }

  const forces = solution.calculations.flatMap(checksOf).filter(({ unit, capacity }) => unit === "kN" && capacity > 0);
  const overload = Math.max(1, ...forces.map(utilisation));
  const offers = [
    ...ofSettings,
    ...(atFault.length === 1 ? ofOneMember(atFault[0]!) : []),
    ...[concreteWay(failure, atFault), loadWay(failure, overload)].flatMap((way) => fromLikely(way) ?? []),
  ];
  const remedies = [...new Map(offers.map(({ remedy }) => [remedy.text, remedy])).values()];
  if (remedies.length > 0) return { ...error("remedy", `It would pass with ${listed(remedies)}.`), remedies };
  const paired = atFault.length > 1 && pairedRemedy(search, redrawn);
  if (paired) return paired;
  if (search.refuted) {
    const cause = `With ${search.refuted.remedy.text}, the beam would still be too short for the cages of its ends, or a neighbour would fail.`;
    return error("remedy", `${cause} Lengthen it too, lower its load, or use another connection.`);
  }
  // That nothing general mends it is not worth saying where the failure names its own remedy.
  return errorsOf(solution.findings).some((fault) => traitsOf(fault).namesRemedy)
    ? undefined
    : error("remedy", NO_REMEDY);
}

function spanRemedy(search: Search, { findings }: PieceDesign): Finding {
  const { failure } = search;
  const asItIs = (way: Way): Offer | undefined => search.proved(way, 0, [0]);
  const sets: MainBars[] = [];
  for (const set of failure.end.rules.mainBars ? likelyBars(failure, {}, withoutMainBars) : [])
    if (sets.push(set) === MOST_BAR_SETS) break;
  const lacksCover = errorsOf(findings).filter((fault) => traitsOf(fault).mendedBy === "cover");
  const load = loadWay(failure, 1);
  let offers: Offer[];
  if (hasCode(findings, "span-own-bars")) {
    const lighter = firstThatWorks(0, load.steps - 1, (step) => mends(failure, load.at(step).change));
    offers = [...firstOf([redrawnWay(failure, "beam")], asItIs), ...(lighter === undefined ? [] : [load.at(lighter)])];
  } else {
    const isCoverMore = failure.end.rules.cover > failure.solved.limitsAt(failure.end.id).cover;
    const covers =
      lacksCover.length > 0 ? coverWays(failure, "beam") : coverWays(failure, "beam").slice(0, Number(isCoverMore));
    offers = [linkWays(failure, "beam"), barWays(failure, sets), covers].flatMap((ways) => firstOf(ways, asItIs));
    const sizes = [beamWay(failure, "deeper", (steps) => [0, steps]), beamWay(failure, "wider", (steps) => [steps, 0])];
    const ways = lacksCover.length > 0 && offers.length > 0 ? [] : [...sizes, concreteWay(failure, ["beam"]), load];
    const isLikely = ({ change }: Offer): boolean => !likelyBars(failure, change).next().done;
    const likely = ways.map((way) => firstThatWorks(0, way.steps - 1, (step) => isLikely(way.at(step))));
    const among = (strides: readonly number[]) =>
      ways.flatMap((way, i) => search.proved(way, likely[i], strides) ?? []);
    offers.push(...among(TRIED.span));
    if (offers.length === 0) offers = among(TRIED.spanIfNone);
  }
  const remedies = offers.map(({ remedy }) => remedy);
  if (remedies.length === 0)
    return note("span-remedy", "No other depth, width, class or load alone was found to make the span pass.");
  return { ...note("span-remedy", `The span would pass with ${listed(remedies)}.`), remedies };
}

/** What would mend the end or the piece with this id. Nothing where it passes, or its findings say all that is known. */
export function remedyFor(solved: SolvedModel, id: string): Finding | undefined {
  const { joints, pieces } = solved.solution;
  function searchAt({ end }: Outcome, isSpan: boolean): Search {
    return new Search({ solved, end, isSpan, endIds: pieces.get(end.measured.beamId)!.ends.map(endId) });
  }
  try {
    const outcome = joints.outcomes.get(id);
    if (outcome) {
      const isFailed = outcome.solution.system && !outcome.ousted && !hasPassed(outcome);
      return isFailed ? endRemedy(searchAt(outcome, false), joints.inFull(id)!) : undefined;
    }
    const design = solved.solution.designOf(id);
    if (!design?.calculation || !hasError(design.findings)) return undefined;
    const { own } = joints.of(pieces.get(id)!);
    return own.every(hasPassed) ? spanRemedy(searchAt(own[0]!, true), design) : undefined;
  } catch (cause) {
    return internalError("the search for a remedy", cause);
  }
}
