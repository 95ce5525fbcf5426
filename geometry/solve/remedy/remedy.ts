import { error, type Finding } from "../../../calc/finding.ts";
import type { Remedy } from "../../../calc/remedy.ts";
import { DEFAULT_RULES } from "../../cage/rules.ts";
import type { EndRequest, Host, Joint } from "../../layout/request.ts";
import { optionsFor } from "../choose-units.ts";
import type { RemedyRequest } from "../solution.ts";
import { atLeast, inConcrete, resized, underLoad, withBeam } from "./changes.ts";
import { CLASSES, likelyClass, likelyLoad, sizeRemedies } from "./in-beam.ts";
import { supportRemedies } from "./in-support.ts";
import { boundary, nearestThatWorks, type Trials, type Works } from "./search.ts";

/** One class for the end's beam and its support, where they are weaker. */
function concreteRemedy(trials: Trials, { host, ends }: Joint, inBeam: boolean): Remedy[] {
  const [end, ...others] = ends as [EndRequest, ...EndRequest[]];
  const weakest = Math.min(end.beam.concrete.f_ck, host?.concrete.f_ck ?? Number.POSITIVE_INFINITY);
  const first = CLASSES.findIndex(({ f_ck }) => f_ck > weakest);
  if (first < 0) return [];
  const likely = inBeam ? likelyClass(trials, end, first) : first;
  if (likely === undefined) return [];
  const works: Works = (i) =>
    trials.works({
      host: host && { ...host, concrete: atLeast(host.concrete, CLASSES[i]!) },
      ends: [inConcrete(end, CLASSES[i]!), ...others],
    });
  // Most of what fails in its own class fails in all, so the strongest is tried first.
  const strongest = CLASSES.length - 1;
  if (!works(strongest)) return [];
  const { name, f_ck } = CLASSES[nearestThatWorks(likely, strongest, works)!]!;
  const members = [
    ...(end.beam.concrete.f_ck < f_ck ? (["beam"] as const) : []),
    ...(host && host.concrete.f_ck < f_ck ? (["support"] as const) : []),
  ];
  return [{ kind: "concrete", value: name, members, text: `concrete ${name}` }];
}

/** The maker's positions leave little room for more than the usual cover. */
function coverRemedy({ host, ends }: Joint, works: (joint: Joint) => boolean): Remedy[] {
  const keys = (["cover", "columnCover"] as const).filter((key) =>
    ends.some((end) => end.beam.rules[key] > DEFAULT_RULES[key]),
  );
  const withUsual = (end: EndRequest, key: (typeof keys)[number]): EndRequest =>
    withBeam(end, ({ rules }) => ({ rules: { ...rules, [key]: DEFAULT_RULES[key] } }));
  const working = keys.filter((key) => works({ host, ends: ends.map((end) => withUsual(end, key)) }));
  return working.map((kind) => ({
    kind,
    value: DEFAULT_RULES[kind],
    text: `a cover of ${DEFAULT_RULES[kind]} mm in the ${kind === "cover" ? "beam" : "column"}`,
  }));
}

function loadRemedy(
  trials: Trials,
  end: EndRequest,
  { inBeam, overload }: RemedyRequest,
  works: (end: EndRequest) => boolean,
): Remedy[] {
  // No unit carries 2000 kN, and a load under a tenth of the wanted one is no remedy.
  const fails = Math.min(Math.ceil(end.beam.load / 1000), 2000);
  const least = Math.max(1, Math.floor(Math.min(fails, 500) / 10));
  if (least >= fails) return [];
  const ofBeam = inBeam ? likelyLoad(trials, end, fails - 1, least) : fails - 1;
  const under: Works = (kN) => works(underLoad(end, kN));
  if (ofBeam === undefined || !under(least)) return [];
  const implied = Math.max(least, Math.min(ofBeam, Math.floor(end.beam.load / 1000 / overload)));
  // A layout that fails implies no load, and a check's capacity may change with the bars.
  let value = implied;
  if (!under(implied)) value = boundary(implied, least, under);
  else if (implied < ofBeam && under(implied + 1))
    value = under(ofBeam) ? ofBeam : boundary(ofBeam, implied + 1, under);
  return [{ kind: "load", value, text: `a load of ${value} kN` }];
}

/** Where a unit is asked for, the first of those that would be tried otherwise. */
function unitRemedy(end: EndRequest, host: Host | undefined, works: (end: EndRequest) => boolean): Remedy[] {
  const others = end.unit ? optionsFor({ ...end, unit: undefined }, host) : [];
  const found = others.find(({ unit }) => unit !== end.unit && works({ ...end, unit }));
  return found ? [{ kind: "unit", value: found.unit, text: `the unit ${found.unit}` }] : [];
}

export const NO_REMEDY = error(
  "remedy",
  "No single change of size, concrete class or load was found that makes it pass. Mend the other faults, or use another connection.",
);

/** Either all of them are partial, or none is. */
export function offerOf(remedies: readonly Remedy[]): Finding {
  const texts = remedies.map(({ text }) => text);
  const message = remedies[0]!.partial
    ? `The beam would pass with ${texts.join(", or ")}. Its support needs a change too.`
    : `It would pass with ${texts.length > 1 ? "any one of: " : ""}${texts.join("; ")}.`;
  return { ...error("remedy", message), remedies };
}

/** The least single changes that make an end pass. Each is found by solving the changed joint, cage and all. */
export function remedyFor(request: RemedyRequest, trials: Trials): Finding {
  const { joint, inBeam } = request;
  const { works, beamWorks } = trials;
  const { host } = joint;
  const [end, ...others] = joint.ends as [EndRequest, ...EndRequest[]];
  const withEnd = (changed: EndRequest): boolean => works({ host, ends: [changed, ...others] });
  // A member of another size is tried without the model's bars, which would no longer suit it.
  const hasBars = (inBeam ? end.beam : host)?.existing.length;
  const bare = inBeam
    ? { host, ends: [resized(end, 0, 0), ...others] }
    : { ...joint, host: host && { ...host, existing: [] } };
  const barsAtFault = Boolean(hasBars) && works(bare);
  const sizes = (): Remedy[] => (inBeam ? sizeRemedies(trials, end, withEnd) : supportRemedies(trials, joint));
  const redrawn = (remedy: Remedy): Remedy =>
    hasBars ? { ...remedy, text: `${remedy.text}, with its bars redrawn to suit` } : remedy;
  const member = inBeam ? "beam" : "support";
  const ofBars = `the model's own bars in the ${member} changed to mend the faults named`;
  const remedies: Remedy[] = [
    ...unitRemedy(end, host, withEnd),
    ...(barsAtFault ? [{ kind: "bars", value: member, text: ofBars } as const] : sizes().map(redrawn)),
    ...concreteRemedy(trials, joint, inBeam),
    ...coverRemedy(joint, works),
    ...loadRemedy(trials, end, request, withEnd),
  ];
  if (remedies.length > 0) return offerOf(remedies);

  // The beam and its support may both be at fault. The beam's part can still be told.
  const alone = inBeam && host ? sizeRemedies(trials, end, beamWorks).map(redrawn) : [];
  return alone.length > 0 ? offerOf(alone.map((remedy) => ({ ...remedy, partial: true }))) : NO_REMEDY;
}
