import { widestBetweenLegs } from "../../../calc/ec2/annex.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { largestLegSpacing } from "../../../calc/ec2/shear.ts";
import { roundUp } from "../../../calc/quantity.ts";
import type { Role } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { ringOf } from "../../layout/beam/end-zone.ts";
import { allClosings, stirrupOutline } from "../../layout/beam/stirrups.ts";
import { DIMENSION_STEP, outerRadius } from "../../layout/link.ts";
import { cornerInset } from "../../layout/link-room.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import { against, Candidate, type PlacedLink, stepsDown } from "../../layout/placing.ts";
import { rectangle } from "../../solid/solid.ts";
import type { Vec2 } from "../../vector.ts";
import { type LongBar, partsOf, SPAN_ROLES } from "./long-bars.ts";
import type { SpanRequest } from "./request.ts";
import { bareZone, ringsOfFlanges } from "./sizing.ts";

/** A link of a set. Its level is from that of the web's outer link. */
export interface Member extends PlacedLink {
  readonly name: string;
  readonly role: Role;
  readonly check?: string;
}

/** The links that are tied together at each place. Neighbouring places turn their hooks to opposite sides. */
export interface LinkSets {
  readonly diameter: number;
  readonly legs: number;
  /** Of the flanges' and ledges' links. */
  readonly flangeDiameter: number;
  readonly turns: readonly (readonly Member[])[];
  /** The least distance between two places. */
  readonly pitch: number;
}

export interface LinkNeeds {
  readonly diameter: number;
  /** In the order to try them. */
  readonly flangeDiameters: readonly number[];
  /** Of closing a link. Those past the first two serve where something is in the way of both. */
  readonly ways: number;
  /** The effective depth. */
  readonly d: number;
  /** An inner link for the shear, though the width asks for none. */
  readonly doubled: boolean;
  readonly bars: readonly LongBar[];
  readonly obstacles: Obstacles;
}

/** The least that leaves a bar in the corners of two links, one inside the other. */
const BETWEEN_RINGS = 40;

export function linkSets(
  request: SpanRequest,
  { diameter, flangeDiameters, ways, d, doubled, bars, obstacles }: LinkNeeds,
): LinkSets | undefined {
  const zone = bareZone(request);
  const ring = ringOf(request, diameter);
  const alongside = new Obstacles("x", partsOf(bars.map((bar) => ({ ...bar, from: -1000, to: 1000 }))));
  const closings = (
    outside: readonly Vec2[],
    ofBar = diameter,
    bendingLimits = request.rules.bendingLimits,
  ): Candidate[] => {
    const size = { diameter: ofBar, bendingLimits };
    const fitting: Candidate[] = [];
    for (const shape of allClosings(outside, size, alongside))
      if (fitting.length < ways && shape.fits(0)) fitting.push(shape);
    return fitting.map(({ flat }) => new Candidate(flat, obstacles));
  };
  const innerOf = (half: number): Candidate[] => closings(rectangle([-half, ring.min[1]], [half, ring.max[1]]));

  /** From the outside in, each round two bottom bars if it can be, until the legs are near enough to each other. */
  function innerLinks(outer: number, isWanted: boolean): Candidate[][] | undefined {
    const largest = largestLegSpacing({ d, s_max: widestBetweenLegs(request.rules.annex) });
    if (!isWanted && 2 * outer - diameter <= largest) return [];
    const range = [Math.max(outer - largest, outerRadius(diameter) + 2 * diameter), outer - BETWEEN_RINGS] as const;
    const step = DIMENSION_STEP / 2;
    const lowest = Math.min(...bars.map(({ at }) => at[1]));
    const atBars = bars
      .filter(({ kind, at, diameter: phi }) => kind === "bottom" && at[1] < lowest + phi)
      .flatMap((bar) => [0, step].map((more) => roundUp(bar.at[0] + cornerInset(diameter, bar.diameter), step) + more));
    const even = Math.max(outer / 3, Math.min(outer - largest, largest / 2));
    const byEvenness = (a: number, b: number): number =>
      Number(2 * a > largest) - Number(2 * b > largest) || Math.abs(a - even) - Math.abs(b - even);
    const anywhere = stepsDown([range[0], roundUp(range[1], step)], step);
    for (const half of [...atBars.sort(byEvenness), ...anywhere.sort(byEvenness)]) {
      const shapes = half >= range[0] && half <= range[1] ? innerOf(half) : [];
      const rest = shapes.length > 0 && innerLinks(half, false);
      if (rest) return [shapes, ...rest];
    }
    return undefined;
  }

  const outside = stirrupOutline(zone, ring);
  const inner = innerLinks(Math.max(...outside.map(([y]) => y)), doubled);
  const outer = closings(outside);
  if (!inner || outer.length === 0) return undefined;
  const inFlanges = (ofBar: number): Candidate[][] =>
    ringsOfFlanges(request, ofBar).map(({ min, max }) => {
      const shapes = closings(rectangle(min, max), ofBar);
      // A thin flange has no room for the least sides of its shape code. The schedule flags such a link.
      return shapes.length > 0 ? shapes : closings(rectangle(min, max), ofBar, false);
    });
  const flangeDiameter = flangeDiameters.find((each) => inFlanges(each).every(([shape]) => shape));
  if (!flangeDiameter) return undefined;
  const flanges = inFlanges(flangeDiameter);
  const kinds = [
    { name: "link", role: SPAN_ROLES.link, check: "span-shear", shapes: outer },
    ...inner.map((shapes, i) => ({
      name: `inner-link-${i + 1}`,
      role: ROLES.innerStirrup,
      check: "span-shear",
      shapes,
    })),
    ...flanges.map((shapes, i) => ({ name: `flange-link-${i + 1}`, role: ROLES.flangeLink, shapes })),
  ];
  const turns = Array.from({ length: Math.max(2, outer.length) }, (_, turn) => {
    const set: Member[] = [];
    for (const { shapes, ...kind } of kinds) {
      const shape = shapes[turn] ?? shapes[0]!;
      // The links of a top flange and of a ledge never meet, and share a level.
      const met = set.filter((other) => other.role !== ROLES.flangeLink || shape.flat.tooNear(other.shape.flat, 0));
      set.push({ ...kind, shape, level: Math.max(0, ...met.map((other) => against(shape, other, 1))) });
    }
    return set;
  });
  const thickness = Math.max(...turns.map((set) => set.at(-1)!.level)) + 2 * diameter;
  const pitch = roundUp(
    thickness + leastClearSpacing(diameter * Math.sqrt(kinds.length), request.rules.aggregate),
    DIMENSION_STEP,
  );
  return { diameter, legs: 2 + 2 * inner.length, flangeDiameter, turns, pitch };
}

export function fitsAt(set: readonly Member[], x: number): boolean {
  return set.every(({ shape, level }) => shape.fits(x + level));
}
