import { barArea } from "../../../calc/ec2/materials.ts";
import { error, errorsOf, type Finding, hasCode, hasError } from "../../../calc/finding.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import { type SpanBasis, stateBasis } from "../../../calc/span/basis.ts";
import type { Cage } from "../../cage/cage.ts";
import type { BarPart, ExistingBar } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { BeamDesign, BeamRequest } from "../../layout/request.ts";
import { withLaps } from "./lap-bars.ts";
import { clearOfEnds } from "./lay-span.ts";
import { type LongBar, type Place, partsOf } from "./long-bars.ts";
import { inputOf, thickestLink } from "./measure.ts";
import { asLongBars, type Setting, type SpanEnd, type SpanRequest } from "./request.ts";
import { type Choice, choices, flangePlaces, runThrough, TOP_DIAMETERS, topPlaces } from "./sizing.ts";
import type { SpanDesign } from "./span-design.ts";

/** The caller keeps the results, since the bars that are chosen are designed once more in the building. */
export interface Designer {
  /** The beam's side of an end. */
  readonly end: (end: SpanEnd) => BeamDesign;
  readonly span: (setting: Setting, through: readonly LongBar[]) => SpanDesign;
}

export interface BarChoice {
  /** The bars that run from end to end. Absent where none serve. */
  readonly through?: readonly LongBar[];
  /** The same as they are lapped, which is how a box in the span meets them. */
  readonly lapped?: readonly LongBar[];
  /** Of the whole beam as it was tried, with no support. */
  readonly errors: readonly Finding[];
}

/** Each costs up to three designs of an end. */
const MOST_TRIALS = 7;
const MOST_OF_A_SIZE = 2;

/** So many sets with the same faults show that those do not lie in the bottom bars. */
const SAME_FAULTS = 3;

/** In a shorter beam a curtailed bar saves too little. */
const CURTAIL_FROM = 7000;

export function turnBars(bars: readonly LongBar[], length: number): LongBar[] {
  return bars.map((bar) => ({ ...bar, at: [0 - bar.at[0], bar.at[1]], from: length - bar.to, to: length - bar.from }));
}

/** The bars as each end sees them. */
export function barsForEnds(through: readonly LongBar[], length: number): [ExistingBar[], ExistingBar[]] {
  // In one order, so that the two ends of an even beam are equal data.
  const inOrder = (bars: readonly LongBar[]) => bars.toSorted((a, b) => a.at[1] - b.at[1] || a.at[0] - b.at[0]);
  return [asLongBars(partsOf(inOrder(through))), asLongBars(partsOf(inOrder(turnBars(through, length))))];
}

/** The force for which an end asks that the bottom bars be anchored, in N. */
export function forceToAnchor({ duties = [] }: Pick<BeamDesign, "duties">): number {
  return duties.find((duty) => duty.kind === "anchor-bottom-bars")?.force ?? 0;
}

export function mainGuides(cage: Cage | undefined): BarPart[] {
  return cage?.guides.filter(({ role }) => role === ROLES.mainBar) ?? [];
}

function areaOfGuides(cage: Cage | undefined): number {
  return mainGuides(cage).reduce((sum, { bar }) => sum + barArea(bar.diameter), 0);
}

/** The places for a set of bars that one end's cage leaves free, in the first end's frame. */
function placesAt(
  request: SpanRequest,
  side: 0 | 1,
  choice: Choice,
  designer: Designer,
): { places: Place[]; link: number } | undefined {
  const end = request.ends[side];
  const { rules } = end.beam;
  const stirrupDiameters = rules.stirrupDiameters.filter((diameter) => diameter >= choice.link);
  const beam: BeamRequest = {
    ...end.beam,
    rules: { ...rules, mainBars: choice.set, topBarDiameter: choice.top, stirrupDiameters },
  };
  const { cage, findings } = designer.end({ ...end, beam });
  if (!cage || hasError(findings)) return undefined;
  const link = Math.max(choice.link, thickestLink(cage.parts));
  const bottom = mainGuides(cage).map(({ bar }): Place => {
    const [, y, z] = bar.path[0]!.from;
    return { kind: "bottom", diameter: bar.diameter, at: [side === 0 ? y : 0 - y, z] };
  });
  const isMirrored = ({ at: [y, z] }: Place) => bottom.some(({ at }) => Math.abs(at[0] + y) < 1 && at[1] === z);
  const even = rules.mainBars ? bottom : bottom.filter(isMirrored);
  return even.length > 0 ? { places: [...even, ...topPlaces(request, link, choice.top)], link } : undefined;
}

/** In a long beam the upper layers are first left to bars that stop short, and so need no lap. */
function throughOptions(
  { length, rules }: SpanRequest,
  places: readonly Place[],
  forEnds: number,
): (readonly Place[])[] {
  const lowest = Math.min(...places.map(({ at }) => at[1]));
  const firstLayer = places.filter(({ kind, at }) => kind !== "bottom" || at[1] < lowest + 1);
  const area = firstLayer.reduce((sum, { kind, diameter }) => sum + (kind === "bottom" ? barArea(diameter) : 0), 0);
  const curtails = length >= CURTAIL_FROM && area >= forEnds && firstLayer.length < places.length && !rules.mainBars;
  return curtails ? [firstLayer, places] : [places];
}

/** The sets worth a trial: those that carry the span alone, and then some that need curtailed bars. */
function* candidates(request: SpanRequest, basis: SpanBasis, forEnds: number): Generator<Choice> {
  const whole: Choice[] = [];
  for (const choice of choices(request, basis, forEnds)) {
    // One more bar of the same size seldom mends what failed.
    const alike = whole.filter(({ set }) => set.diameter === choice.set.diameter);
    if (choice.errors.length > 0 || alike.length === MOST_OF_A_SIZE) continue;
    yield choice;
    if (whole.push(choice) === MOST_TRIALS - 2) break;
  }
  const [best] = whole;
  if (!best || request.rules.mainBars) return;
  for (const count of [best.set.count - 2, best.set.count - 1])
    if (count >= 2) yield { ...best, set: { ...best.set, count } };
}

/** Why no set carries the span: the faults of the one that comes nearest. */
function sectionFaults(request: SpanRequest, basis: SpanBasis): readonly Finding[] {
  const tried = [...choices(request, basis)];
  const nearest = tried.sort((a, b) => a.errors.length - b.errors.length || b.midspan.A_s - a.midspan.A_s)[0];
  if (nearest?.errors.length) return nearest.errors;
  const given = request.rules.mainBars;
  const bars = given
    ? `The ${given.count}Ø${given.diameter} main bars of the settings find no room`
    : "No bottom bars that carry the span find room";
  const holes = basis.holes.length > 0 ? " They must keep their cover to the holes: try moving those." : "";
  return [error("span-bars-room", `${bars} in the web${nearest ? ", beside the bars of both ends" : ""}.${holes}`)];
}

function nearer(known: BarChoice | undefined, plan: BarChoice | undefined): BarChoice | undefined {
  return plan && (!known || plan.errors.length < known.errors.length) ? plan : known;
}

/** Chooses the bars that run through, so that the span and both ends pass with them. */
export function planBars(request: SpanRequest, designer: Designer): BarChoice {
  const { ends, length } = request;
  const basis = stateBasis(scratchSheet(), inputOf(request));
  // With no span to think of, an end asks for the least bars that anchor it.
  const alone = ends.map((end) =>
    designer.end({ ...end, beam: { ...end.beam, span: end.beam.span && { ...end.beam.span, momentArm: 0 } } }),
  );
  const asked = alone.map(({ cage }) => areaOfGuides(cage));
  const leastArea = 0.9 * Math.max(...asked);
  const sides = asked[1]! > asked[0]! ? ([1, 0] as const) : ([0, 1] as const);
  const isEven = JSON.stringify(ends[0]) === JSON.stringify(ends[1]);

  function tryBars(places: readonly Place[]): BarChoice | undefined {
    const through = runThrough(request, places);
    if (!through) return undefined;
    const forEnds = barsForEnds(through, length);
    const [first, last] = ends.map((end, i) =>
      designer.end({ ...end, beam: { ...end.beam, existing: forEnds[i]! } }),
    ) as [BeamDesign, BeamDesign];
    if (!first.cage || !last.cage || hasError([...first.findings, ...last.findings])) return undefined;
    const toAnchor = [forceToAnchor(first), forceToAnchor(last)] as const;
    const setting = { cages: [first.cage, last.cage] as const, toAnchor, boxes: [] };
    const lapped = withLaps(through, request, basis, clearOfEnds(request, setting)).bars;
    return { through, lapped, errors: errorsOf(designer.span(setting, through).findings) };
  }

  /** The first that passes, else the one with the fewest faults. None, if the ends have no room for these bars. */
  function trySet(choice: Choice): BarChoice | undefined {
    for (const side of isEven ? [sides[0]] : sides) {
      const found = placesAt(request, side, choice, designer);
      let best: BarChoice | undefined;
      for (const places of found ? throughOptions(request, found.places, leastArea) : []) {
        const inFlanges = flangePlaces(request, found!.link, places);
        const plan = tryBars([...places, ...inFlanges]);
        // Where bars that run through leave a flange's links no room, the links get holding bars.
        const isCramped = inFlanges.length > 0 && (!plan || hasCode(plan.errors, "span-link-room"));
        best = nearer(best, (isCramped && tryBars(places)) || plan);
        if (best?.errors.length === 0) break;
      }
      if (best) return best;
    }
    return undefined;
  }

  /** Thicker top bars, while those that were guessed fail in lifting or in torsion. */
  function withTopBars(choice: Choice): BarChoice | undefined {
    const plan = trySet(choice);
    const top = TOP_DIAMETERS.find((each) => each > choice.top);
    const isTooThin = plan?.errors.some(({ code }) => code === "lifting-top" || code === "span-torsion-bars");
    return top && isTooThin ? nearer(plan, withTopBars({ ...choice, top })) : plan;
  }

  let nearest: BarChoice | undefined;
  const tried: (string | undefined)[] = [];
  for (const choice of candidates(request, basis, leastArea)) {
    const plan = withTopBars(choice);
    const faults = plan?.errors.map(({ code }) => code).join();
    nearest = nearer(nearest, plan);
    tried.push(faults);
    const isStuck = plan && tried.filter((each) => each === faults).length === SAME_FAULTS;
    if (faults === "" || isStuck || tried.length === MOST_TRIALS) break;
  }
  const [endFault] = alone.flatMap(({ findings }, i) => (ends[i]!.beam.outerLegSteel ? errorsOf(findings) : []));
  const withTorsion =
    endFault && error("span-bars-room", `With the links for the torsion, an end fails. ${endFault.message}`);
  return nearest ?? { errors: withTorsion ? [withTorsion] : sectionFaults(request, basis) };
}
