import { error, type Finding, warning } from "../../calc/finding.ts";
import { printQuantity, roundDown, roundUp } from "../../calc/quantity.ts";
import { evenLoad, largestMoment } from "../../calc/span/statics.ts";
import type { SpanLoad } from "../../geometry/layout/request.ts";
import { endId } from "../../geometry/pieces/loaded-end.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { EndLoad } from "../input/loads/assign-loads.ts";
import { memberName } from "../model/names.ts";
import { type FramedBeam, isHeld, type Seat } from "./framing.ts";

export interface AddedLoad extends EndLoad {
  readonly span?: SpanLoad;
  /** What the end passes to its support, in N: its load, or what it is known to carry if that is more. */
  readonly reaction?: number;
  /** The least design load that it can have: its beam's weight, and the beams on that. */
  readonly leastLoad?: number;
  /** In N/mm, where its load comes from one. */
  readonly lineLoad?: number;
}

/** An analysis puts a support on its axis, up to this far behind the end face, and shares a load out from there. */
const TO_AXIS = 300;

/** Tables round their figures. */
const ROUNDING = 0.995;

/** In N mm. Less is what a bearing's tolerance gives anyway. */
const NOTABLE_TORSION = 1e6;

/** Like ends share a design, so what they know of their span is rounded to the safe side. */
const ARM_STEP = 25;
const RELIEF_STEP = 1e-5;

/** Each pass takes the loads at least one girder further down. Round a ring they die away, or it cannot stand. */
const MOST_PASSES = 2000;
const SETTLED = 1e-3;

/** EN 1990 Table A1.2(B). */
const GAMMA_G = 1.35;

const GIVE_IT = "Give this end's reaction in a loads table.";

const kN = (force: number): string => printQuantity(force, "kN");

/** The share of a load that goes to an end. A cantilever's root takes all. */
function shareOf(beam: FramedBeam, end: BeamEnd, { x }: Seat, behind = 0): number {
  if (!isHeld(end)) return 0;
  if (!beam.ends.every(isHeld)) return 1;
  const fromOther = end === beam.ends[0] ? end.length - x : x;
  return (fromOther + behind) / (end.length + 2 * behind);
}

function leastShareOf(beam: FramedBeam, end: BeamEnd, seat: Seat): number {
  return Math.min(shareOf(beam, end, seat), shareOf(beam, end, seat, TO_AXIS));
}

export interface Framing {
  beamOf(id: string): FramedBeam | undefined;
  givenAt(end: BeamEnd): EndLoad;
  /** For an end whose beam is not among those that are added up. */
  reactionAt?(end: BeamEnd): number | undefined;
}

/** Adds to each line load the beams that it carries, and holds each given reaction against them. */
export class Takedown {
  readonly #framing: Framing;
  /** By the id of the end. */
  readonly #reactions = new Map<string, number>();
  readonly #unsettled: ReadonlySet<BeamEnd>;
  readonly #doubts = new Map<FramedBeam, string | undefined>();

  constructor(beams: readonly FramedBeam[], framing: Framing) {
    this.#framing = framing;
    const girders = beams.filter(({ seats }) => seats.length > 0);
    let changed = this.#pass(beams);
    for (let pass = 0; pass < MOST_PASSES && changed.size > 0; pass++) changed = this.#pass(girders);
    this.#unsettled = changed;
  }

  loadOf(end: BeamEnd): AddedLoad {
    const given = this.#framing.givenAt(end);
    const beam = this.#framing.beamOf(end.beamId);
    if (!beam || !isHeld(end)) return given;
    const reaction = this.#reactions.get(endId(end))!;
    if (!given.load) return { ...given, reaction };
    if (this.#unsettled.has(end)) {
      const cause = "The beam is one of a ring of beams that carry each other, with no support that takes their load.";
      return { ...given, findings: [...given.findings, error("load-ring", `${cause} Check their supports.`)] };
    }
    const carried = this.#carried(beam, end, shareOf);
    const isAdded = given.load.source === "line-load" && carried > 0;
    const origin = `${given.load.origin}, plus ${kN(carried)} from the beams that it carries`;
    const load = isAdded ? { ...given.load, value: given.load.value + carried, origin } : given.load;
    const own = load.source === "line-load" ? this.#ofLineLoad(beam, end) : this.#ofReaction(beam, end, load.value);
    const findings = [...given.findings, ...own, ...this.#torsion(beam, end)];
    const lineLoad = this.#lineLoadAt(end) || undefined;
    const leastLoad = (GAMMA_G * beam.weight) / 2 + carried;
    return { ...given, load, reaction, leastLoad, lineLoad, findings, span: this.#spanOf(beam, end, load.value) };
  }

  /** Returns the ends whose reaction has changed. */
  #pass(beams: readonly FramedBeam[]): Set<BeamEnd> {
    const changed = new Set<BeamEnd>();
    for (const beam of beams) {
      for (const end of beam.ends) {
        const { load } = this.#framing.givenAt(end);
        const stated = (load?.value ?? 0) + (load?.source === "line-load" ? this.#carried(beam, end, shareOf) : 0);
        const isKnown = beam.system === "simple" || !load;
        const reaction = isKnown ? Math.max(stated, this.#least(beam, end)) : stated;
        if (Math.abs(reaction - (this.#reactions.get(endId(end)) ?? 0)) > SETTLED) changed.add(end);
        this.#reactions.set(endId(end), reaction);
      }
    }
    return changed;
  }

  #forceAt({ end }: Seat): number {
    const known = this.#reactions.get(endId(end)) ?? this.#framing.reactionAt?.(end);
    return known ?? this.#framing.givenAt(end).load?.value ?? 0;
  }

  #carried(beam: FramedBeam, end: BeamEnd, share: typeof leastShareOf): number {
    return beam.seats.reduce((sum, seat) => sum + this.#forceAt(seat) * share(beam, end, seat), 0);
  }

  #least(beam: FramedBeam, end: BeamEnd): number {
    return beam.weight / 2 + this.#carried(beam, end, leastShareOf);
  }

  #ofReaction(beam: FramedBeam, end: BeamEnd, load: number): Finding[] {
    const least = this.#least(beam, end);
    if (load >= ROUNDING * least) return [];
    const weight = `${kN(beam.weight / 2)} of the beam's own weight, with no load factor`;
    const carried = `${kN(least - beam.weight / 2)} from ${this.#namesOf(beam.seats)}`;
    const parts = beam.seats.length > 0 ? `${carried}, and ${weight}` : weight;
    const cause = `The end's load is ${kN(load)}, but it carries at least ${kN(least)}: ${parts}.`;
    if (beam.system !== "simple") {
      const doubt = `That is by simple statics, which may not hold for a ${beam.system} beam. Check the load.`;
      return [warning("statics-uncertain", `${cause} ${doubt}`)];
    }
    const orLess = beam.seats.length > 0 ? ", correct the loads of those beams, or let --line-load add them up" : "";
    const enough = kN(roundUp(least, 1e3));
    return [error("loads-contradict", `${cause} Give it its real design reaction, ${enough} or more${orLess}.`)];
  }

  #ofLineLoad(beam: FramedBeam, end: BeamEnd): Finding[] {
    const doubt = this.#doubtAbout(beam);
    const findings = doubt ? [warning("statics-uncertain", `The load may be too small: ${doubt}. ${GIVE_IT}`)] : [];
    const [w, g] = [this.#lineLoadAt(end), beam.weight / end.length];
    if (w >= ROUNDING * g) return findings;
    const [given, own] = [w, g].map((value) => `${printQuantity(value, "")} kN/m`);
    const cause = `The line load is ${given}, but the beam alone weighs ${own}, with no load factor.`;
    return [...findings, error("loads-contradict", `${cause} Give a design line load that includes its weight.`)];
  }

  /** In N/mm. It is 0 where the end's load is not that of a line load. */
  #lineLoadAt(end: BeamEnd): number {
    const { load } = this.#framing.givenAt(end);
    return load?.source === "line-load" ? (2 * load.value) / end.length : 0;
  }

  /** Why a line load and statics may not give all that a beam carries. A doubt is passed down with the load. */
  #doubtAbout(beam: FramedBeam): string | undefined {
    if (this.#doubts.has(beam)) return this.#doubts.get(beam);
    // A ring comes back to this beam.
    this.#doubts.set(beam, undefined);
    const doubt = this.#firstDoubt(beam);
    this.#doubts.set(beam, doubt);
    return doubt;
  }

  #firstDoubt({ identity, posts, system, seats }: FramedBeam): string | undefined {
    if (posts[0]) return `${memberName(posts[0])} bears on ${memberName(identity)}, and its load is not known`;
    if (system === "continuous" || (system === "cantilever" && seats.length > 0)) {
      return `${memberName(identity)} is a ${system} beam, so simple statics do not give its reactions`;
    }
    for (const { end } of seats) {
      const carried = this.#framing.beamOf(end.beamId);
      const { load } = this.#framing.givenAt(end);
      if (!carried || (load && load.source !== "line-load")) continue;
      const name = memberName(carried.identity);
      if (!load) return `${name} has no load, so only its weight and the beams on it are counted`;
      const doubt = carried.system === "cantilever" ? `${name} is a cantilever beam` : this.#doubtAbout(carried);
      if (doubt) return doubt;
    }
    return undefined;
  }

  #torsion(beam: FramedBeam, end: BeamEnd): Finding[] {
    const T = Math.abs(this.#carried(beam, end, (...at) => shareOf(...at) * at[2].y));
    if (T < NOTABLE_TORSION || !("gap" in end.support || end.nib)) return [];
    const cause = `The beams that this one carries lie off its axis, and twist this end by ${printQuantity(T, "kNm")}.`;
    const holder = end.nib ? "The half joint is designed for no torsion" : "A knife holds no torsion";
    return [warning("torsion", `${cause} ${holder}: hold the beam against turning, also during erection.`)];
  }

  /** The beams that it carries, and the rest of its reactions spread evenly. */
  #spanOf(beam: FramedBeam, end: BeamEnd, load: number): SpanLoad | undefined {
    if (!beam.ends.every(isHeld)) return undefined;
    const L = end.length;
    const loaded = beam.ends.map((each) => (this.#framing.givenAt(each).load ? each : end));
    const rest = loaded.reduce(
      (sum, each) => sum + this.#reactions.get(endId(each))! - this.#carried(beam, each, shareOf),
      0,
    );
    const points = beam.seats.map((seat) => ({ x: seat.x, P: this.#forceAt(seat) }));
    const spread = Math.max(0, rest);
    const M = points.length > 0 ? largestMoment({ L, lines: [evenLoad(spread / L, 0, L)], points }) : (spread * L) / 8;
    const w = beam.system === "simple" ? this.#lineLoadAt(end) : 0;
    return { momentArm: roundUp(M / load, ARM_STEP), relief: roundDown(w / load, RELIEF_STEP) };
  }

  #namesOf(seats: readonly Seat[]): string {
    const names = seats.flatMap(({ end }) => this.#framing.beamOf(end.beamId) ?? []).map((b) => memberName(b.identity));
    return names.length > 2 ? `${names[0]} and ${names.length - 1} more beams` : names.join(" and ");
  }
}
