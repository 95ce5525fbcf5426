import {
  checkSaddleSteel,
  type SaddleSet,
  type SaddleStress,
  stateLeastMandrels,
} from "../../../calc/connection/saddles.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import type { Strengths } from "../../../calc/ec2/materials.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import { leastStraight } from "../../bar/limits.ts";
import type { Vec2 } from "../../vector.ts";
import type { Block } from "../hardware.ts";
import { DIMENSION_STEP, RIB_ROOM } from "../link.ts";
import { legAllowance, legTo, pointOnLeg, type Saddle } from "./saddle.ts";

/** A set of saddles whose bends lie one inside another, before their tails get a length. */
export interface Nest {
  readonly set: SaddleSet;
  readonly stress: SaddleStress;
  readonly mandrel: number;
  /** The member has no depth for the mandrel that the bends in contact need, so they need a cross bar. */
  readonly needsCrossBar: boolean;
  /** From the beam's end inwards. */
  readonly saddles: readonly Saddle[];
  /** (y, z) of each one's tail on the positive side. */
  readonly tails: readonly Vec2[];
}

export interface NestRequest {
  readonly set: Pick<SaddleSet, "id" | "diameters" | "force" | "b_eff">;
  readonly strengths: Strengths;
  /** x of the set's middle, and the distance from its centre line to the nearer side of the member. */
  readonly centroid: number;
  readonly halfWidth: number;
  readonly mandrelStep: number;
  /** `apart` keeps EC2 8.2 everywhere. In `pairs` the legs touch, and the tails two by two. In a `bundle` all touch. */
  readonly lie: "apart" | "pairs" | "bundle";
  readonly aggregate: number;
  /** Set where a cross bar may be laid: the mandrel to keep to then, as far as there is room. */
  readonly withCrossBar?: number;
  readonly block: Block;
  readonly splay: number;
  readonly heading: 1 | -1;
  /** Flat saddles lie side by side, and the face at x = 0 is the one beside their bends. */
  readonly flat?: boolean;
  /** The level that the outermost tail may not pass, and whether a tail may lie at a given point. */
  readonly level: number;
  readonly allows: (tail: Vec2, radius: number) => boolean;
}

/** Thinner tails lie directly on each other: a whole step more would leave a gap that concrete cannot fill. */
const LEAST_WITH_RIB_ROOM = 16;

/** Room for the ribs, about 1.2 Ø, but so close that the saddles remain a bundle. */
function pitchBetween(a: number, b: number): number {
  const diameter = (a + b) / 2;
  return Math.min(roundUp(1.2 * diameter, DIMENSION_STEP), Math.floor(1.25 * diameter));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The longest leg, in whole steps of its outer dimension, whose tail lies where it may. */
function longestLeg(request: NestRequest, diameter: number): number | undefined {
  const legs = { block: request.block, splay: request.splay, diameter };
  const allowance = legAllowance(legs);
  const longest = roundDown(legTo(legs, request.level) + allowance, DIMENSION_STEP) - allowance;
  for (let leg = longest; leg > 0; leg -= DIMENSION_STEP) {
    if (request.allows(pointOnLeg(legs, leg), diameter / 2)) return leg;
  }
  return undefined;
}

const FINE_MANDREL_STEP = 10;

/** A round size that the bends need, if it is no larger than `largest`. */
function mandrelWithin(needed: number, step: number, largest: number): number | undefined {
  return [roundUp(needed, step), roundUp(needed, FINE_MANDREL_STEP)].find((mandrel) => mandrel <= largest);
}

/** None, where the legs find no room or are too short for their bends. */
export function nestSaddles(request: NestRequest): Nest | undefined {
  const { block, splay, heading, strengths, centroid, lie, aggregate, flat } = request;
  const { diameters } = request.set;
  const thickest = Math.max(...diameters);
  const outerLeg = longestLeg(request, thickest);
  if (outerLeg === undefined) return undefined;

  const beside = request.halfWidth - pointOnLeg({ block, splay, diameter: thickest }, outerLeg)[0] - thickest / 2;
  const { id, force, b_eff } = request.set;
  const set: SaddleSet = {
    id,
    diameters,
    force,
    b_eff,
    splay,
    inContact: lie !== "apart" && diameters.length > 1,
    // From the thickest leg on one side to the thinnest on the other, which lies nearest.
    legSpacing: flat ? 2 * centroid : block.diameter + (thickest + Math.min(...diameters)) / 2,
    sideCover: flat ? centroid - (diameters.length * pitchBetween(thickest, thickest)) / 2 : beside,
  };
  const sheet = scratchSheet();
  const stress = checkSaddleSteel(sheet, set, strengths);
  const least = stateLeastMandrels(sheet, set, stress, strengths);

  const apart = (a: number, b: number): number => (a + b) / 2 + leastClearSpacing(Math.max(a, b), aggregate);
  const gaps = diameters
    .slice(1)
    .map((diameter, i) => (lie === "apart" ? apart : pitchBetween)(diameter, diameters[i]!));
  if (lie === "apart" && sum(gaps) + thickest > block.to - block.from) return undefined;
  const xs = diameters.map((_, i) => centroid + sum(gaps.slice(0, i)) - sum(gaps) / 2);
  const legs: Omit<Saddle, "mandrel">[] = [];
  // The saddle furthest from where the tails point lies outermost, and each of the others over the one before it.
  for (const i of heading > 0 ? diameters.keys() : [...diameters.keys()].reverse()) {
    const diameter = diameters[i]!;
    const outer = legs.at(-1);
    const touches = lie === "bundle" || (lie === "pairs" && legs.length % 2 === 1);
    const touching = outer ? (outer.diameter + diameter) / 2 : 0;
    const step =
      outer && !touches ? apart(outer.diameter, diameter) : touching + (touching >= LEAST_WITH_RIB_ROOM ? RIB_ROOM : 0);
    const allowance = legAllowance({ block, splay, diameter });
    const leg = roundDown((outer?.leg ?? outerLeg) - (flat ? 0 : step) + allowance, DIMENSION_STEP) - allowance;
    legs.push({ diameter, block, x: xs[i]!, splay, leg, heading, flat, tail: 0 });
  }

  const largest = Math.min(...legs.map(({ leg, diameter }) => 2 * (leg - leastStraight(diameter)) - diameter));
  const plain = mandrelWithin(least.plain, request.mandrelStep, largest);
  const typical = request.withCrossBar && Math.min(request.withCrossBar, roundDown(largest, FINE_MANDREL_STEP));
  const mandrel =
    plain ?? (typical && mandrelWithin(Math.max(least.withCrossBar, typical), request.mandrelStep, largest));
  if (!mandrel) return undefined;
  const saddles = legs.map((leg) => ({ mandrel, ...leg })).sort((a, b) => a.x - b.x);
  const tails = saddles.map((saddle) => pointOnLeg(saddle, saddle.leg));
  return { set, stress, mandrel, needsCrossBar: plain === undefined, saddles, tails };
}

/** The straight tail nearest to this length that makes the tail's outer dimension a whole step. */
export function wholeTail(saddle: Pick<Saddle, "mandrel" | "diameter">, length: number, round: typeof roundUp): number {
  const bend = saddle.mandrel / 2 + saddle.diameter;
  return round(length + bend, DIMENSION_STEP) - bend;
}

/** How far from the centre line the nest's steel reaches, to the tails' centres. */
export function reachOf(nest: Nest): number {
  return Math.max(...nest.tails.map(([y]) => y));
}
