import { CONCRETE_CLASSES, type ConcreteClass } from "../../calc/ec2/concrete.ts";
import { roundUp } from "../../calc/quantity.ts";
import type { Edit, Edits, Remedy, RemedyValue } from "../../calc/remedy.ts";
import { boundary } from "../bisect.ts";
import { DEFAULT_RULES, type MainBars } from "../cage/rules.ts";
import { directionToLocal } from "../frame.ts";
import { endId, type HostSupport, hostOf, type LoadedEnd } from "../pieces/loaded-end.ts";
import { sizeOf } from "../solid/outline.ts";
import { LAYOUT_STEP } from "../solve/designs.ts";
import type { MemberChange, RequestChange, SolvedModel } from "./change.ts";

export interface Offer {
  readonly remedy: Remedy;
  readonly change: RequestChange;
}

/** One kind of change, in steps from the least to the most. */
export interface Way {
  readonly name: string;
  readonly steps: number;
  /** No step before this one is worth a trial. */
  readonly first?: number;
  /** So many steps are a small change. */
  readonly stride?: number;
  at(step: number): Offer;
}

/** An end that fails, or the start of a piece that does. */
export interface Failure {
  readonly solved: SolvedModel;
  readonly end: LoadedEnd;
  /** All the ends of its piece. */
  readonly endIds: readonly string[];
  readonly isSpan: boolean;
}

export type JointMember = "beam" | "support";

const CLASSES = CONCRETE_CLASSES.filter(({ f_ck }) => f_ck <= 60 && f_ck % 5 === 0);

/** In mm: the step in which a member grows, and the most that it does. */
const GROWTH = {
  end: { step: 10, most: 840 },
  span: { step: 50, most: 800 },
  support: { step: 50, most: 600 },
};

/** In kN. No unit carries more. */
const MOST_LOAD = 2000;

/** In percent. Less than this of the wanted load is no remedy. */
const LEAST_SHARE = 25;
const SHARE_STEP = 5;

export function remediesOf(offers: readonly Offer[]): Remedy[] {
  return offers.map(({ remedy }) => remedy);
}

export function listed(offers: readonly Offer[]): string {
  return `${offers.length > 1 ? "any one of: " : ""}${offers.map(({ remedy }) => remedy.text).join("; ")}`;
}

function wayOf(name: string, offers: readonly Offer[]): Way {
  return { name, steps: offers.length, at: (step) => offers[step]! };
}

export function withWords(offer: Offer, words: string): Offer {
  return { ...offer, remedy: { ...offer.remedy, text: offer.remedy.text + words } };
}

export function editsAt(ids: readonly string[], edit: Edit): Edits {
  return Object.fromEntries(ids.map((id) => [id, edit]));
}

function edited(value: RemedyValue, text: string, edits: Edits): Offer {
  return { remedy: { ...value, text, edits }, change: { edits } };
}

function inMember(value: RemedyValue, text: string, id: string, change: MemberChange): Offer {
  return { remedy: { ...value, text }, change: { members: { [id]: change } } };
}

/** The loaded ends whose units go into the same member as this one's. */
function endsAtHost({ solved: { solution }, end }: Failure): LoadedEnd[] {
  const ids = solution.building.hostedBy(hostOf(end.measured)!.id);
  return ids.flatMap((id) => solution.joints.outcomes.get(id)?.end ?? []);
}

function girderEnds({ solved, end }: Failure): string[] {
  return solved.solution.pieces.get(hostOf(end.measured)!.id)?.ends.map(endId) ?? [];
}

/** Sizes of link that the settings leave out. */
export function linkWays(failure: Failure, member: JointMember): Way[] {
  const inColumn = member === "support" && hostOf(failure.end.measured)?.kind === "column";
  const kind = inColumn ? "columnStirrupDiameters" : "stirrupDiameters";
  const given = failure.end.rules[kind];
  const ids = inColumn ? endsAtHost(failure).map(({ id }) => id) : failure.endIds;
  return DEFAULT_RULES[kind]
    .filter((diameter) => !given.includes(diameter))
    .map((diameter) => {
      const value = [...given, diameter].sort((a, b) => a - b);
      const text = `links of Ø${diameter} allowed in the ${inColumn ? "column" : "beam"}`;
      return wayOf(kind, [edited({ kind, value }, text, editsAt(ids, { [kind]: value }))]);
    });
}

/** Other main bars than the settings give. */
export function barWays({ endIds }: Failure, sets: readonly MainBars[]): Way[] {
  return sets.map((value) => {
    const text = `main bars ${value.count}Ø${value.diameter}`;
    return wayOf("mainBars", [edited({ kind: "mainBars", value }, text, editsAt(endIds, { mainBars: value }))]);
  });
}

/** No more cover than the classes ask for, since the maker's positions leave little room. Or more, `from` some on. */
export function coverWays(failure: Failure, member: JointMember, from?: number): Way[] {
  const { solved, end } = failure;
  const inColumn = member === "support" && hostOf(end.measured)?.kind === "column";
  const kind = inColumn ? "columnCover" : "cover";
  const ofGirder = member === "support" && !inColumn ? girderEnds(failure) : [];
  const ids = inColumn ? endsAtHost(failure).map(({ id }) => id) : [...failure.endIds, ...ofGirder];
  const where = inColumn ? "column" : ofGirder.length > 0 ? "beam and the supporting beam" : "beam";
  const present = Math.max(end.rules[kind], member === "support" ? (end.hostCover ?? 0) : 0);
  const least = Math.max(...ids.map((id) => solved.limitsAt(id)[kind] ?? Number.POSITIVE_INFINITY));
  const values = from
    ? [0, 5, 10, 15].map((more) => Math.max(least, from) + more)
    : [least].filter((value) => value < present);
  return values.map((value) => {
    const text = `a cover of ${value} mm in the ${where}`;
    return wayOf(kind, [edited({ kind, value }, text, editsAt(ids, { [kind]: value }))]);
  });
}

/** Where a unit is asked for, those that would be tried otherwise. */
export function unitWays({ end }: Failure, units: readonly string[]): Way[] {
  return units.map((value) =>
    wayOf("unit", [edited({ kind: "unit", value }, `the unit ${value}`, { [end.id]: { unit: value } })]),
  );
}

/** A member is cast in one class, so it is raised at all its ends. None is lowered. */
export function concreteWay(failure: Failure, atFault: readonly JointMember[]): Way {
  const { solved, end, endIds } = failure;
  const host = hostOf(end.measured);
  const classOf = { beam: end.concrete, support: end.hostConcrete };
  // A unit that fails in its support may need a stronger beam to lie lower in.
  const raised: JointMember[] = atFault.includes("support") ? ["beam", "support"] : ["beam"];
  const { outcomes } = solved.solution.joints;
  function offerOf({ name, f_ck }: ConcreteClass): Offer {
    const members = raised.filter((member) => classOf[member].f_ck < f_ck);
    const isWeaker = (id: string): boolean => (outcomes.get(id)?.end.concrete.f_ck ?? 0) < f_ck;
    const inSupport = members.includes("support");
    const ofGirder = inSupport ? girderEnds(failure) : [];
    const edits = { ...editsAt([...endIds, ...ofGirder].filter(isWeaker), { concrete: name }) };
    for (const { id, hostConcrete } of inSupport && host!.kind === "column" ? endsAtHost(failure) : [])
      if (hostConcrete.f_ck < f_ck) edits[id] = { ...edits[id], columnConcrete: name };
    const where = inSupport ? ` in the ${members.join(" and the ")}` : "";
    const [value, text] = [{ kind: "concrete", value: name, members } as const, `concrete ${name}${where}`];
    if (!inSupport || host!.kind === "column" || ofGirder.length > 0) return edited(value, text, edits);
    return { remedy: { ...value, text }, change: { edits, members: { [host!.id]: { concrete: name } } } };
  }
  const stronger = CLASSES.filter(({ f_ck }) => raised.some((member) => classOf[member].f_ck < f_ck));
  return { name: "concrete", steps: stronger.length, at: (step) => offerOf(stronger[step]!) };
}

export function redrawnWay({ end: { measured }, isSpan }: Failure, member: JointMember): Way {
  const text = isSpan
    ? "Saddlebar's bars, which it lays if the model has none in the beam"
    : `the model's own bars in the ${member} changed to mend the faults named`;
  const id = member === "beam" ? measured.beamId : measured.support.id!;
  return wayOf("bars", [inMember({ kind: "bars", value: member }, text, id, { redrawn: true })]);
}

/** `reach` is that of the cage which the end would have in a solid beam. */
export function solidWay({ end: { measured, rules } }: Failure, reach: number): Way {
  const value = roundUp(reach + rules.cover, GROWTH.span.step);
  const text = `no opening, notch or taper in the ${value} mm next to this end`;
  const solid = { at: measured.end, within: value };
  return wayOf("opening", [inMember({ kind: "opening", value }, text, measured.beamId, { solid })]);
}

/** To a round size, so many steps on. */
function grown(size: number, step: number, steps: number): number {
  return steps === 0 ? size : (Math.floor(size / step) + steps) * step;
}

/** `growth` gives, for a step of the way, the steps in width and in height. */
export function beamWay(failure: Failure, name: string, growth: (steps: number) => readonly [number, number]): Way {
  const { end, isSpan } = failure;
  const { beamId, section, nib, support } = end.measured;
  const onBearing = support.kind === "bearing" && support.patch ? ", on the same bearing" : "";
  const { step, most } = isSpan ? GROWTH.span : GROWTH.end;
  const web = section.flanges.length > 0 ? "web" : "beam";
  function textOf(width: number, height: number): string {
    if (height === section.height) return isSpan ? `a web of ${width} mm` : `a ${web} width of ${width} mm`;
    if (width !== section.webWidth) return `a ${web} of ${width}×${height} mm`;
    return isSpan ? `a depth of ${height} mm` : `a beam height of ${height} mm`;
  }
  function at(count: number): Offer {
    const [inWidth, inHeight] = growth(count + 1);
    const [width, height] = [grown(section.webWidth, step, inWidth), grown(section.height, step, inHeight)];
    const [wider, deeper] = [width - section.webWidth, height - section.height];
    const nibHeight = nib && nib.height + deeper;
    const withNib = nibHeight && deeper > 0 ? `, the nib growing with it to ${Math.round(nibHeight)} mm` : "";
    const value = { width, height, ...(nibHeight && { nibHeight }) };
    return inMember({ kind: "beam", value }, textOf(width, height) + withNib + onBearing, beamId, {
      wider,
      deeper,
      redrawn: true,
    });
  }
  return { name, steps: most / step, at };
}

export function beamWays(failure: Failure): [wider: Way, deeper: Way] {
  return [beamWay(failure, "wider", (steps) => [steps, 0]), beamWay(failure, "deeper", (steps) => [0, steps])];
}

/** For a girder: wider, deeper, or both. */
export function supportWays({ end: { measured } }: Failure): Way[] {
  const host = hostOf(measured)!;
  const { step, most } = GROWTH.support;
  const wayTo = (at: (by: number) => Offer): Way => ({
    name: "support",
    steps: most / step,
    at: (count) => at((count + 1) * step),
  });
  if (host.kind === "column") {
    const [x, y] = directionToLocal(host.column.frame, measured.frame.x);
    const sides = sizeOf(host.column.outline).map(Math.round);
    const [depth, width] = (Math.abs(x) >= Math.abs(y) ? sides : sides.reverse()) as [number, number];
    const larger = (by: number): Offer => {
      const value = { width: width + by, depth: depth + by };
      return inMember({ kind: "column", value }, `a column ${by} mm larger each way`, host.id, {
        wider: by,
        redrawn: true,
      });
    };
    return [wayTo(larger)];
  }
  function larger(wider: number, deeper: number): Offer {
    const { webWidth, height } = (host as Extract<HostSupport, { kind: "beam" }>).beam.section;
    const value = { width: webWidth + wider, height: height + deeper };
    const text = `a supporting beam of ${value.width}×${value.height} mm`;
    return inMember({ kind: "supportingBeam", value }, text, host.id, { wider, deeper, redrawn: true });
  }
  return [wayTo((by) => larger(by, 0)), wayTo((by) => larger(0, by)), wayTo((by) => larger(by, by))];
}

/** `overload` is the utilisation of the worst check of a force.  */
export function loadWay({ solved, end, endIds, isSpan }: Failure, overload = 1): Way {
  const { leastLoad, hasSpanLoad } = solved.limitsAt(end.id);
  if (isSpan || hasSpanLoad) {
    const shares = Array.from({ length: (100 - LEAST_SHARE) / SHARE_STEP }, (_, i) => 100 - SHARE_STEP * (i + 1));
    function offerOf(percent: number): Offer {
      const value = percent / 100;
      return inMember({ kind: "loadShare", value }, `${percent} % of the load`, end.measured.beamId, {
        loadShare: value,
      });
    }
    function isPossible(percent: number): boolean {
      const loaded = solved.endsWith(offerOf(percent).change, [end.measured.beamId]);
      return endIds.every((id) => !loaded.get(id)!.load || loaded.get(id)!.load >= solved.limitsAt(id).leastLoad);
    }
    const steps = boundary(shares.length, -1, (step) => isPossible(shares[step]!)) + 1;
    // Ends with one load get the same from a share only if they carry the same.
    return {
      name: `share ${endIds.map((id) => solved.limitsAt(id).leastLoad)}`,
      steps,
      at: (step) => offerOf(shares[step]!),
    };
  }
  // Where no check tells how much less, bars decide, and those are laid for a load in coarser steps.
  const step = overload > 1 ? 1 : LAYOUT_STEP.beam / 1000;
  const given = end.load / 1000;
  const most = roundUp(Math.min(given, MOST_LOAD), step) - step;
  const least = Math.max(leastLoad / 1000, (Math.min(given, 500) * LEAST_SHARE) / 100);
  function at(count: number): Offer {
    const value = most - count * step;
    return edited({ kind: "load", value }, `a load of ${value} kN`, { [end.id]: { load: value } });
  }
  const first = Math.max(0, Math.ceil((most - given / overload) / step));
  return { name: "load", steps: Math.floor((most - least) / step) + 1, first, stride: Math.ceil(most / 20 / step), at };
}
