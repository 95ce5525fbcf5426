import type { Traits } from "../../calc/codes/traits.ts";
import { type ConcreteClass, concreteClass } from "../../calc/ec2/concrete.ts";
import { type Finding, traitsOf, warning } from "../../calc/finding.ts";
import { printQuantity } from "../../calc/quantity.ts";
import { coverFor } from "../../calc/span/cover.ts";
import type { SpanOptions } from "../../calc/span/options.ts";
import type { Rules } from "../../geometry/cage/rules.ts";
import { endId, hostOf, type LoadedEnd, plainSeat } from "../../geometry/pieces/loaded-end.ts";
import { approachFindings } from "../../geometry/solve/approach.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { EndLoad } from "../input/loads/assign-loads.ts";
import type { ChosenConcrete, EndChoices, Resolver } from "../input/resolver.ts";
import type { CountedLoad } from "../load-path/end-loads.ts";
import type { DetailedEnd } from "../model/detailing.ts";
import type { Element } from "../model/model.ts";
import { atSupport } from "./covers.ts";
import { type Prestress, type PrestressSources, prestressAt } from "./prestress.ts";

/** All that is known of an end before it is designed. */
export interface PreparedEnd {
  readonly facts: Pick<
    DetailedEnd,
    "id" | "beam" | "support" | "measured" | "place" | "load" | "concrete" | "supportConcrete" | "forcedUnit"
  >;
  /** Whether its beam passes the filters. */
  readonly included: boolean;
  /** Its load is 0 where it has none. */
  readonly request: LoadedEnd;

  readonly prestress?: Prestress;
  readonly leastLoad?: number;
  readonly spanOptions: SpanOptions;
  readonly loadFindings: readonly Finding[];
  /** About the materials, and the angle at which it meets its support. */
  readonly doubts: readonly Finding[];
}

export interface EndContext {
  readonly elements: ReadonlyMap<string, Element>;
  readonly resolver: Resolver;
  /** By the id of the end. */
  readonly places: ReadonlyMap<string, string>;
  readonly prestress: PrestressSources;
  readonly wholeBeams?: boolean;
}

const ASSUMED = "assumed";
const HINTED = "assumed from its name";
export const MODELLED = "the model";

function classOf(element: Element, chosen: ChosenConcrete | undefined, assumed: ConcreteClass): ChosenConcrete {
  if (chosen) return chosen;
  const modelled = concreteClass(element.concreteClass ?? "");
  if (modelled) return { concrete: modelled, origin: MODELLED };
  const hinted = concreteClass(element.hintedClass ?? "");
  return hinted && hinted.f_ck < assumed.f_ck
    ? { concrete: hinted, origin: HINTED }
    : { concrete: assumed, origin: ASSUMED };
}

function hostClassOf(host: Element, end: BeamEnd, choices: EndChoices, resolver: Resolver): ChosenConcrete {
  if (end.support.kind === "column") return classOf(host, choices.columnConcrete, resolver.assumedConcrete);
  // The settings may give a supporting beam another class at each end.
  const atEnd = (side: BeamEnd["end"]) =>
    classOf(host, resolver.forEnd(host.identity, side).concrete, resolver.assumedConcrete);
  const [first, second] = [atEnd("start"), atEnd("end")];
  return second.concrete.f_ck < first.concrete.f_ck ? second : first;
}

function assumedClassFindings(members: readonly (readonly [string, ChosenConcrete | undefined])[]): Finding[] {
  const assumed = members.filter(([, chosen]) => chosen?.origin === ASSUMED);
  if (assumed.length === 0) return [];
  const cause = `The model gives no concrete class for ${assumed.map(([name]) => name).join(" or ")}`;
  const { name } = assumed[0]![1]!.concrete;
  return [warning("concrete-assumed", `${cause}, so ${name} is assumed. Give it with --concrete or in the settings.`)];
}

function isAbout(finding: Finding, subject: Traits["about"]): boolean {
  return traitsOf(finding).about === subject;
}

/** Doubts about the model's class do not matter where the user has given another. */
function materialFindings({ findings }: Element, { concrete, origin }: ChosenConcrete): Finding[] {
  const isGiven = origin !== MODELLED && origin !== ASSUMED && origin !== HINTED;
  const own = findings.filter((finding) => !isAbout(finding, "load") && !(isGiven && isAbout(finding, "class")));
  if (origin !== HINTED) return own;
  const message = `The model gives no concrete class, but the member's name may mean ${concrete.name}, so that is assumed. Give it with --concrete or in the settings.`;
  return [...own, warning("concrete-assumed", message)];
}

/** Nor do those about the model's loads, where the table gives one. */
function loadFindings({ findings }: Element, assigned: EndLoad): Finding[] {
  const ofModel = assigned.load?.source === "file" ? [] : findings.filter((finding) => isAbout(finding, "load"));
  return [...assigned.findings, ...ofModel];
}

/** A half joint is designed for the horizontal load in its settings. A unit is designed for none. */
function horizontalFindings({ horizontal }: EndLoad, { nib }: BeamEnd, { rules }: EndChoices): Finding[] {
  if (!horizontal || (nib && (rules.halfJoint.horizontal ?? 0) >= horizontal.value)) return [];
  const cause = `There is a horizontal reaction of ${printQuantity(horizontal.value, "kN")} (${horizontal.origin}).`;
  const remedy = nib
    ? "The half joint's design does not use it. Give it as halfJoint.horizontal in the settings."
    : "The unit is not designed to transfer horizontal load (Memo 521 §1.5). Carry it by another tie.";
  return [warning("horizontal-load", `${cause} ${remedy}`)];
}

/** One object for each cover, so that equal ends still have the same rules. */
const WITH_COVER = new WeakMap<Rules, Map<number, Rules>>();

function rulesOf(
  { rules, spanOptions, isCoverGiven }: EndChoices,
  concrete: ConcreteClass,
  { section }: Pick<BeamEnd, "section">,
): Rules {
  const cover = isCoverGiven
    ? rules.cover
    : coverFor(spanOptions, { concrete, width: section.webWidth, usual: rules.cover });
  if (cover === rules.cover) return rules;
  const known = WITH_COVER.get(rules) ?? new Map<number, Rules>();
  if (!known.has(cover)) WITH_COVER.set(rules, known.set(cover, { ...rules, cover }));
  return known.get(cover)!;
}

/** The larger of the covers at the two ends of a supporting beam. */
function hostCoverOf(
  host: Element,
  concrete: ConcreteClass,
  { support }: BeamEnd,
  resolver: Resolver,
): number | undefined {
  if (support.kind !== "beam") return undefined;
  const atEnd = (side: BeamEnd["end"]): number =>
    rulesOf(resolver.forEnd(host.identity, side), concrete, support.beam).cover;
  return Math.max(atEnd("start"), atEnd("end"));
}

export function prepareEnd(
  measured: BeamEnd,
  assigned: CountedLoad,
  { elements, resolver, places, prestress, wholeBeams }: EndContext,
): PreparedEnd {
  const id = endId(measured);
  const beam = elements.get(measured.beamId)!;
  const support = elements.get(measured.support.id ?? "");
  const host = hostOf(measured) && support;
  const choices = resolver.forEnd(beam.identity, measured.end, assigned.unit);
  const own = classOf(beam, choices.concrete, resolver.assumedConcrete);
  const hosts = host && hostClassOf(host, measured, choices, resolver);
  const plain = wholeBeams ? plainSeat(measured) : undefined;
  const decided = { choices, rules: rulesOf(choices, own.concrete, measured), concrete: own.concrete };
  const covers = atSupport(measured, { ...decided, hostConcrete: hosts?.concrete }, { elements, resolver, wholeBeams });
  const hostName = measured.support.kind === "column" ? "column" : "supporting beam";
  const ofHost = (finding: Finding): Finding => ({ ...finding, message: `Support: ${finding.message}` });
  return {
    facts: {
      id,
      beam: beam.identity,
      support: support?.identity,
      measured,
      place: places.get(id),
      load: assigned.load,
      concrete: { name: own.concrete.name, origin: own.origin },
      supportConcrete: hosts?.concrete.name,
      forcedUnit: choices.unit,
    },
    included: resolver.includes(beam.identity),
    request: {
      id,
      measured,
      load: assigned.load?.value ?? 0,
      span: assigned.span,
      // A unit that is asked for all ends is not meant for those that need none.
      unit: plain ? undefined : choices.unit,
      plain,
      concrete: own.concrete,
      hostConcrete: (hosts ?? own).concrete,
      hostCover: host && hosts && hostCoverOf(host, hosts.concrete, measured, resolver),
      ...covers.request,
    },

    prestress: prestressAt(measured, beam.identity, prestress),
    leastLoad: assigned.leastLoad,
    spanOptions: choices.spanOptions,
    loadFindings: [...loadFindings(beam, assigned), ...horizontalFindings(assigned, measured, choices)],
    doubts: [
      ...approachFindings(measured),
      ...covers.findings,
      ...materialFindings(beam, own),
      ...(host && hosts ? materialFindings(host, hosts).map(ofHost) : []),
      ...assumedClassFindings([
        ["the beam", own],
        [`its ${hostName}`, hosts],
      ]),
    ],
  };
}
