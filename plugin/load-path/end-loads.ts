import type { Action } from "../../calc/actions/action.ts";
import { G_kOf, Q_kOf, times, weighted } from "../../calc/actions/action.ts";
import { designValue, governingCombination, leastDesignValue } from "../../calc/actions/combination.ts";
import type { Finding } from "../../calc/finding.ts";
import { error, note, warning } from "../../calc/finding.ts";
import { printNumber, printQuantity, roundDown, roundUp } from "../../calc/quantity.ts";
import { evenLoad, largestMoment } from "../../calc/span/statics.ts";
import type { SpanLoad } from "../../geometry/layout/request.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { EndLoad } from "../input/loads/assign-loads.ts";
import type { Load } from "../model/detailing.ts";
import { lineOnSlabs, torquesOf } from "./across.ts";
import type { LoadedBeam } from "./beam-loads.ts";
import { isGivenReaction, isMember, leastAt, ownWeightOf, reactionOf, shareOf } from "./beam-loads.ts";
import type { Strip } from "./borne.ts";
import { coversMostOf, loadingOf, namesOf } from "./borne.ts";
import { isHeld } from "./contacts.ts";
import type { StatedLoads } from "./stated-loads.ts";
import type { Takedown } from "./takedown.ts";
import { firstOf, totalOf } from "./transfer.ts";

/** An end's load, with all that the beam carries counted in or held against it. */
export interface CountedLoad extends EndLoad {
  readonly span?: SpanLoad;
  /** The least design load that it can have. */
  readonly leastLoad?: number;
}

/** Tables round their figures. */
const ROUNDING = 0.995;

/** A given load that is under this share of what the floors give is more than a matter of tributary lengths. */
const LIKE_FLOORS = 0.9;

/** In N mm. Less is what a bearing's tolerance gives anyway. */
const NOTABLE_TORSION = 1e6;

/** Like ends share a design, so what they know of their span is rounded to the safe side. */
const ARM_STEP = 25;
const RELIEF_STEP = 1e-5;

const RING = error(
  "load-ring",
  "The beam is one of a ring of beams that carry each other, with no support that takes their load. Check their supports.",
);

const CARRIES_NOTHING = warning(
  "carries-nothing",
  "The beam carries nothing but itself: no slab or other body bears on it. If it has a load, give that under addedLoads in the settings.",
);

const kN = (force: number): string => printQuantity(force, "kN");
const perMetre = (w: number): string => `${printQuantity(w, "")} kN/m`;

function loadAt(loads: LoadedBeam, side: 0 | 1, given: Load): Load {
  if (isGivenReaction(loads.ends[side])) return given;
  const { beam, onTop, line, combinations } = loads;
  const action = loads.reactions[side];
  const { name, factors } = governingCombination(action, combinations);
  const value = weighted(action, factors);
  if (!line)
    return {
      value,
      action,
      source: "floors",
      origin: `the load path: G_k = ${kN(G_kOf(action))} and Q_k = ${kN(Q_kOf(action))}${action.factored ? `, with ${kN(action.factored)} of given design loads` : ""}, by EN 1990 (${name.replace(",", "),")}`,
    };
  const carried = weighted(reactionOf(beam, side, onTop), factors);
  const what = onTop.every(({ kind }) => kind === "seat") ? "the beams that it carries" : namesOf(onTop);
  const overhang = shareOf(beam, side, loads.strips[0]!);
  const origin = [
    given.origin,
    overhang !== 0.5 && `times ${printNumber(2 * overhang, 3)} since its other end has no support`,
    carried > 0 && `plus ${kN(carried)} from ${what}`,
  ];
  return { ...given, value, action, origin: origin.filter(Boolean).join(", ") };
}

function ofReaction(loads: LoadedBeam, side: 0 | 1, load: number, stated: StatedLoads): Finding[] {
  const { beam, borne } = loads;
  const { value: least, G_k, carried } = leastAt(loads, side, stated);
  if (load >= ROUNDING * least) {
    const byFloors = loads.basis === "floors" ? designValue(loads.reactions[side], loads.combinations) : 0;
    return underFloors(kN(load), kN(byFloors), load / byFloors);
  }
  const weighing = borne.filter((each) => !isMember(each) && G_kOf(each.action) > 0);
  const weight = `${kN(G_k)} of permanent load from the beam itself${weighing.length > 0 ? ` and ${namesOf(weighing)}` : ""}, before its load factor`;
  const members = borne.filter(isMember);
  const parts = carried > 0 ? `${kN(carried)} from ${namesOf(members)}, and ${weight}` : weight;
  const cause = `The end's load is ${kN(load)}, but it carries at least ${kN(least)}: ${parts}.`;
  if (beam.system !== "simple") {
    const doubt = `That is by simple statics, which may not hold for a ${beam.system} beam. Check the load.`;
    return [warning("statics-uncertain", `${cause} ${doubt}`)];
  }
  const orLess = carried > 0 ? ", correct the loads of those beams, or let --line-load add them up" : "";
  return [
    error(
      "loads-contradict",
      `${cause} Give it its real design reaction, ${kN(roundUp(least, 1e3))} or more${orLess}.`,
    ),
  ];
}

function underFloors(given: string, byFloors: string, share: number): Finding[] {
  if (!(share < LIKE_FLOORS)) return [];
  const cause = `The given load of ${given} is used, but the floors in the settings give ${byFloors}.`;
  return [warning("load-under-floors", `${cause} Correct one of the two, or take the beam out of the table.`)];
}

/** The even load that gives the larger reaction of some loads. */
function asLineLoad({ beam }: LoadedBeam, strips: readonly Strip[]): Action {
  const [first, last] = [reactionOf(beam, 0, strips), reactionOf(beam, 1, strips)];
  const larger = beam.system === "simple" ? times(G_kOf(last) > G_kOf(first) ? last : first, 2) : totalOf(strips);
  return times(larger, 1 / beam.ends[0].length);
}

/** Holds a line load against what it stands for. */
function ofLineLoad(loads: LoadedBeam, line: Action, stated: StatedLoads): Finding[] {
  const { beam, inLine } = loads;
  const w = stated.designValue(line);
  const known = asLineLoad(loads, [ownWeightOf(beam), ...inLine]);
  const least = leastDesignValue(stated.combining, G_kOf(known));
  const weighing = inLine.filter(({ action }) => G_kOf(action) > 0);
  if (w < ROUNDING * least) {
    const what = weighing.length > 0 ? `the beam and ${namesOf(weighing)} alone weigh` : "the beam alone weighs";
    const cause = `The line load is ${perMetre(w)}, but ${what} ${perMetre(G_kOf(known))}, or ${perMetre(least)} with the load factor.`;
    return [error("loads-contradict", `${cause} Give a design line load that includes that.`)];
  }
  const slabs = inLine.filter(({ kind, from, to }) => kind === "slab" && from < to);
  const walls = inLine.filter(({ kind }) => kind === "along");
  const partial = `The line load is taken to include ${namesOf(slabs)}, which bears on a part of the beam only. Give the floors' loads in the settings, to have that load where it acts.`;
  return [
    ...underFloors(perMetre(w), perMetre(stated.designValue(known)), w / stated.designValue(known)),
    ...(slabs.some(({ action }) => !action.permanent) && !coversMostOf(beam, slabs)
      ? [warning("line-load-includes", partial)]
      : []),
    ...(walls.length > 0 ? [note("line-load-includes", `The line load is taken to include ${namesOf(walls)}.`)] : []),
  ];
}

function ofStatics(loads: LoadedBeam, stated: StatedLoads): Finding[] {
  const doubt = firstOf(loads.doubts);
  const remedy = "Or give this end's reaction in a loads table.";
  return [
    ...(doubt ? [warning("statics-uncertain", `The load may be too small: ${doubt}. ${remedy}`)] : []),
    ...(loads.line ? ofLineLoad(loads, loads.line.action, stated) : loads.borne.length === 0 ? [CARRIES_NOTHING] : []),
  ];
}

function torsionAt(loads: LoadedBeam, side: 0 | 1): Finding[] {
  const { beam, line, borne, options, combinations } = loads;
  const end = beam.ends[side];
  if (borne.length === 0 || !("gap" in end.support || end.nib)) return [];
  const members = borne.filter(({ kind }) => kind === "seat");
  const ofSlabs = line ? lineOnSlabs(loads, line.action) : [];
  const all = options.heldAgainstTwist
    ? members
    : [...borne.filter(({ kind }) => !line || kind !== "slab"), ...ofSlabs];
  const T = Math.max(
    ...torquesOf(all, combinations).map((torques) => Math.abs(reactionOf(beam, side, torques).factored ?? 0)),
  );
  if (T < NOTABLE_TORSION) return [];
  const what =
    all.length === members.length
      ? "The beams that this one carries lie off its axis"
      : "The loads lie off the beam's axis";
  const holder = end.nib ? "The half joint is designed for no torsion" : "A knife holds no torsion";
  const cause = `${what}, and twist this end by ${printQuantity(T, "kNm")}.`;
  return [warning("torsion", `${cause} ${holder}: hold the beam against turning, also during erection.`)];
}

/** The known loads, and the rest of the reactions spread evenly. */
function spanAt(loads: LoadedBeam, side: 0 | 1, load: number): SpanLoad | undefined {
  const { beam, strips, combinations, basis } = loads;
  if (!beam.ends.every(isHeld)) return undefined;
  const L = beam.ends[0].length;
  const { factors } = governingCombination(totalOf(strips), combinations);
  const surplus = ([0, 1] as const).map((each) => {
    const loaded = loads.ends[each].load ? each : side;
    return weighted(loads.handed[loaded], factors) - weighted(loads.reactions[loaded], factors);
  });
  const known = loadingOf(L, strips, factors);
  const rest = Math.max(0, surplus[0]! + surplus[1]!) / L;
  const M = largestMoment(rest > 0 ? { ...known, lines: [...known.lines, evenLoad(rest, 0, L)] } : known);
  const isCertain = beam.system === "simple" && basis !== "reactions" && !isGivenReaction(loads.ends[side]);
  const isUnbroken = known.lines.reduce((sum, { from, to }) => sum + to - from, 0) > L - 1;
  const w = isCertain && isUnbroken ? Math.min(...known.lines.map(({ w_1 }) => w_1)) : 0;
  return { momentArm: roundUp(M / load - 1e-3, ARM_STEP), relief: roundDown(w / load, RELIEF_STEP) };
}

/** `given` is returned for an end whose beam is not on the load path. */
export function loadOfEnd(takedown: Takedown, end: BeamEnd, given: EndLoad): CountedLoad {
  const loads = takedown.beam(end.beamId);
  if (!loads || !isHeld(end)) return given.load?.source === "floors" ? { findings: given.findings } : given;
  if (!given.load) return given;
  const { stated, framing } = takedown.sources;
  if (takedown.unsettled.has(framing.elements.get(end.beamId)!))
    return { ...given, findings: [...given.findings, RING] };
  const side = end.end === "start" ? 0 : 1;
  const load = loadAt(loads, side, given.load);
  const own = isGivenReaction(given) ? ofReaction(loads, side, load.value, stated) : ofStatics(loads, stated);
  const findings = [...given.findings, ...own, ...torsionAt(loads, side)];
  const { G_k, carried } = leastAt(loads, side, stated);
  return {
    ...given,
    load,
    findings,
    leastLoad: stated.combining.gamma_G * G_k + carried,
    span: spanAt(loads, side, load.value),
  };
}
