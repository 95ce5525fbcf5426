import { NO_CAPACITY, utilisation } from "../../calc/check.ts";
import { error, errorsOf, type Finding, hasError, traitsOf } from "../../calc/finding.ts";
import { checksOf } from "../../calc/sheet.ts";
import { firstThatWorks } from "../bisect.ts";
import type { Cage } from "../cage/cage.ts";
import type { MainBars } from "../cage/rules.ts";
import type { BeamRequest, EndRequest, Host } from "../layout/request.ts";
import { mainGuides } from "../pieces/beam/plan-bars.ts";
import { boundsOfCage, type EndSolution, type Outcome } from "../pieces/outcome.ts";
import { optionsFor } from "../solve/choose-units.ts";
import type { Designs, UnitOption } from "../solve/designs.ts";
import { Search } from "./search.ts";
import { likelyInBeam, withoutMainBars } from "./trial.ts";
import type { Failure, JointMember, Offer, Way } from "./ways.ts";
import {
  barWays,
  beamWay,
  beamWays,
  concreteWay,
  coverWays,
  linkWays,
  listed,
  loadWay,
  redrawnWay,
  remediesOf,
  solidWay,
  supportWays,
  unitWays,
  withWords,
} from "./ways.ts";

const NO_REMEDY = error(
  "remedy",
  "No single change of size, concrete class or load was found that makes it pass. Mend the other faults, or use another connection.",
);

/** In steps of size. No unit is moved farther down. */
const MOST_DEEPER = 25;

/** The failed end as the solver was asked it. */
interface Asked {
  readonly host?: Host;
  readonly end: EndRequest;
  readonly isAlone: boolean;
}

/** The beam, unless some unit passes in it. The support, unless it holds the unit of some system by itself. */
function membersAtFault(designs: Designs, { host, end }: Asked): JointMember[] {
  const options = optionsFor(end, host);
  if (options.some((option) => designs.beamFaults(end.beam, option, 0).length === 0)) return ["support"];
  const firsts = options.filter((option, i) => option.system !== options[i - 1]?.system);
  const holds = (option: UnitOption): boolean =>
    !host || !option.system.designHost || !hasError(designs.alone(host, { end, option }).findings);
  return firsts.some(holds) ? ["beam"] : ["beam", "support"];
}

/** The cage that the end would have in another beam, if it passes there. */
function cageIn(designs: Designs, { host, end }: Asked, beam: BeamRequest): Cage | undefined {
  const choice = likelyInBeam(designs, { host, ends: [{ ...end, beam }] });
  return choice && designs.beam(beam, choice.option, 0).cage;
}

/** A link, a bar size, the cover or a unit: what costs no more than a line of the settings. */
function bySettings(search: Search, asked: Asked): Offer[] {
  const { failure, designs, atFault } = search;
  const { host, end } = asked;
  const mayChoose = atFault.includes("beam") && end.beam.rules.mainBars;
  const bars = mayChoose ? mainGuides(cageIn(designs, asked, withoutMainBars(end.beam))) : [];
  const sets: MainBars[] = bars[0] ? [{ count: bars.length, diameter: bars[0].bar.diameter, bundle: 1 }] : [];
  const units = end.unit ? optionsFor({ ...end, unit: undefined }, host).map(({ unit }) => unit) : [];
  const kinds = [
    ...atFault.map((member) => linkWays(failure, member)),
    barWays(failure, sets),
    ...atFault.map((member) => coverWays(failure, member)),
    unitWays(
      failure,
      [...new Set(units)].filter((unit) => unit !== end.unit),
    ),
  ];
  const offers = kinds.flatMap((ways) => search.firstOf(ways));
  // A girder takes its links and its cover from the beam that it carries, so both members may lead to one offer.
  return offers.filter((offer) => offer === offers.find(({ remedy }) => remedy.text === offer.remedy.text));
}

/** Where an opening is all that is wrong with the beam. */
function byClosing(search: Search, asked: Asked): Offer[] {
  const { failure, designs } = search;
  const { beam } = asked.end;
  const cage = failure.end.measured.voids.length > 0 && cageIn(designs, asked, { ...beam, voids: [] });
  return cage ? search.firstOf([solidWay(failure, boundsOfCage(designs.store, cage).whole.maxX)]) : [];
}

/** Wider or deeper. Where neither is enough, both, and then as little of each as will do. */
function beamSizes(search: Search): { readonly way: Way; readonly likely: number }[] {
  const { failure } = search;
  const found = beamWays(failure).flatMap((way) => {
    const likely = search.likely(way, "beam");
    return likely === undefined ? [] : { way, likely };
  });
  const both =
    found.length > 0
      ? undefined
      : search.likely(
          beamWay(failure, "both", (steps) => [steps, steps]),
          "beam",
        );
  if (both === undefined) return found;
  const leastOf = (way: Way): number => search.likely({ ...way, steps: both + 1 }, "beam") ?? both;
  const wider = leastOf(beamWay(failure, "then wider", (steps) => [steps, both + 1]));
  const deeper = leastOf(beamWay(failure, "then deeper", (steps) => [wider + 1, steps]));
  return [{ way: beamWay(failure, "least", (steps) => [wider + steps, deeper + steps]), likely: 0 }];
}

/** Where the support is at fault. Its neighbours may need more than it does alone. */
function provedInSupport(search: Search, way: Way): Offer[] {
  const alone = search.likely(way, "support");
  const likely =
    alone === undefined ? undefined : firstThatWorks(alone, way.steps - 1, (step) => search.mayPass(way.at(step)));
  return [search.proved(way, likely) ?? []].flat();
}

/** A larger support, once the beam is changed as `ofBeam` says. A girder grows both ways only if one is not enough. */
function supportSizes(search: Search, ofBeam?: Offer): Offer[] {
  const ways = supportWays(search.failure).map((way): Way => {
    function at(step: number): Offer {
      const { remedy, change } = way.at(step);
      return { remedy, change: { members: { ...ofBeam?.change.members, ...change.members } } };
    }
    return { ...way, name: `${way.name} ${ofBeam?.remedy.text}`, at };
  });
  const [wider, deeper, both] = ways;
  // A box that finds no room in the largest girder lies at its end or at an opening, where no size helps.
  if (both && !search.mayPass(both.at(both.steps - 1))) return [];
  const oneWay = [wider, deeper].flatMap((way) => (way ? provedInSupport(search, way) : []));
  return oneWay.length === 0 && both ? provedInSupport(search, both) : oneWay;
}

function hasModelBars({ host, end }: Asked, member: JointMember): boolean {
  return (member === "beam" ? end.beam : host)!.existing.some(({ ofPiece }) => !ofPiece);
}

function asResized(offer: Offer, asked: Asked, member: JointMember): Offer {
  return hasModelBars(asked, member) ? withWords(offer, ", with its bars redrawn to suit") : offer;
}

/** Other bars in the one member that is at fault, or else another size. */
function byMember(search: Search, asked: Asked, member: JointMember): Offer[] {
  const { host, end, isAlone } = asked;
  const bars = hasModelBars(asked, member) ? search.firstOf([redrawnWay(search.failure, member)]) : [];
  if (bars.length > 0) return bars;
  if (member === "beam") {
    const sizes = beamSizes(search).flatMap(({ way, likely }) => search.proved(way, likely) ?? []);
    return sizes.map((offer) => asResized(offer, asked, member));
  }
  // In a deeper beam, a unit can move out of the way of its neighbours or of the column's top.
  const mayMove = host?.kind === "column" && (!isAlone || host.to < end.frame.origin[2]);
  const deeper = mayMove ? provedInSupport(search, { ...beamWays(search.failure)[1], steps: MOST_DEEPER }) : [];
  return [
    ...supportSizes(search).map((offer) => asResized(offer, asked, member)),
    ...deeper.map((offer) => asResized(withWords(offer, ", which lets its unit lie lower"), asked, "beam")),
  ];
}

function byStrength(search: Search, { calculations }: EndSolution): Offer[] {
  const { failure, atFault } = search;
  const forces = calculations.flatMap(checksOf).filter(({ unit }) => unit === "kN");
  // No class and no load helps a support that has no room for a bar, where the beam needs mending too.
  if (atFault.length > 1 && checksOf(calculations.at(-1)!).some((check) => utilisation(check) >= NO_CAPACITY))
    return [];
  const overload = Math.max(1, ...forces.filter(({ capacity }) => capacity > 0).map(utilisation));
  return [concreteWay(failure, atFault), loadWay(failure, overload)].flatMap((way) => {
    if (!atFault.includes("beam")) return provedInSupport(search, way);
    return search.proved(way, search.likely(way, "beam")) ?? [];
  });
}

/** Where beam and support are both too small, a size of the beam is offered with the support that it needs. */
function pairedRemedy(search: Search, asked: Asked): Finding | undefined {
  const beams = beamSizes(search).map(({ way, likely }) => asResized(way.at(likely), asked, "beam"));
  const [beam] = beams;
  const [found] = beam ? supportSizes(search, beam) : [];
  if (beam && found) {
    const support = asResized(found, asked, "support").remedy;
    const message = `The beam would pass with ${beam.remedy.text}. Its support needs a change too: ${support.text}.`;
    return { ...error("remedy", message), remedies: [{ ...beam.remedy, partial: true, support }] };
  }
  if (!beam || search.atFault.length === 1) return undefined;
  const needs = `The beam needs at least ${beams.map(({ remedy }) => remedy.text).join(", or ")}`;
  return error("remedy", `${needs}. Its support needs a change too, and no size was found for it.`);
}

/** It asks first which member is at fault, and offers first what a detailer would try first. */
export function endRemedy(failure: Failure, { asked: question, solution }: Outcome): Finding | undefined {
  const { host, ends } = question!.joint;
  const asked = { host, end: ends[question!.index]!, isAlone: ends.length === 1 };
  const atFault = membersAtFault(failure.solved.solution.building.solver.designs, asked);
  const search = new Search(failure, atFault);
  const member = atFault.length === 1 ? atFault[0] : undefined;

  const offers = bySettings(search, asked);
  const closed = member === "beam" ? byClosing(search, asked) : [];
  offers.push(...closed);
  if (closed.length === 0)
    offers.push(...(member ? byMember(search, asked, member) : []), ...byStrength(search, solution));
  if (offers.length > 0)
    return { ...error("remedy", `It would pass with ${listed(offers)}.`), remedies: remediesOf(offers) };

  // A beam that is mended by itself may need a larger support beside its neighbours.
  const paired = !member || (member === "beam" && search.refuted && host) ? pairedRemedy(search, asked) : undefined;
  if (paired) return paired;
  if (search.refuted) return error("remedy", `${search.refuted} Change that too, or use another connection.`);
  // That nothing general mends it is not worth saying where the failure names its own remedy.
  return errorsOf(solution.findings).some((fault) => traitsOf(fault).namesRemedy) ? undefined : NO_REMEDY;
}
