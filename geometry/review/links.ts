import { widestBetweenLegs } from "../../calc/ec2/annex.ts";
import { leastLapLength } from "../../calc/ec2/bond.ts";
import { linkTail, standardMandrel } from "../../calc/ec2/detailing.ts";
import { largestLegSpacing, largestStirrupSpacing } from "../../calc/ec2/shear.ts";
import { type Bar, barPoints } from "../bar/bar.ts";
import { joinSegments } from "../bar/canonical.ts";
import type { BrokenRule } from "../cage/clash.ts";
import { segmentDistance } from "../clash/distance.ts";
import { touchingGap } from "../clash/spacing.ts";
import { groupBy } from "../group-by.ts";
import { mm } from "../solid/outline.ts";
import { boundsOf } from "../solid/polygon.ts";
import { COINCIDENT, SHORTFALL } from "../tolerances.ts";
import {
  type Axis,
  acrossOf,
  along,
  DEGREE,
  distance,
  distanceInPlane,
  levelOn,
  subtract,
  type Vec2,
} from "../vector.ts";
import type { Turn } from "./bends-of.ts";
import { broken, gapsOver, type Member } from "./member.ts";
import type { Link, Passage, Run, Steelwork } from "./steelwork.ts";

/** A bend of a link with no bar in it. */
export interface EmptyCorner {
  readonly link: Link;
  readonly turn: Turn;
}

/** A leg carries shear if it is steeper than 45° and spans this share of the beam's height. */
const LEAST_LEG = 0.5;

/** A bar that ends this near a link's plane still lies in it. */
const END_PLAY = 6;

function isHoop({ turns, bar }: Link): boolean {
  return turns.every(({ mandrel }) => mandrel > 12 * bar.diameter);
}

/** Whether some of a bar through `at` lies within the circle of the bend. */
export function holds(axis: Axis, turn: Turn, bar: Pick<Run, "at" | "diameter">): boolean {
  return distanceInPlane(bar.at, acrossOf(axis, turn.centre)) <= (turn.mandrel + bar.diameter) / 2 + SHORTFALL;
}

/** Where a piece passes through a level, or comes nearest to it. */
function placeAt(axis: Axis, { from, to, bar }: Passage, level: number): Pick<Run, "at" | "diameter"> {
  const start = levelOn(axis, from);
  const share = Math.min(1, Math.max(0, (level - start) / (levelOn(axis, to) - start)));
  return { at: acrossOf(axis, along(from, subtract(to, from), share)), diameter: bar.diameter };
}

export function emptyCorners(axis: Axis, { links, passing }: Steelwork): EmptyCorner[] {
  const empty: EmptyCorner[] = [];
  for (const link of links) {
    if (isHoop(link)) continue;
    const { level } = link;
    const play = END_PLAY + link.bar.diameter;
    const near = passing.filter(({ low, high }) => level >= low - play && level <= high + play);
    const through = near.map((passage) => placeAt(axis, passage, level));
    for (const turn of link.turns) {
      if (turn.angle > 60 * DEGREE && !through.some((bar) => holds(axis, turn, bar))) empty.push({ link, turn });
    }
  }
  return empty;
}

export function cornerRules({ axis }: Member, steelwork: Steelwork): BrokenRule[] {
  const byLink = groupBy(emptyCorners(axis, steelwork), ({ link }) => link);
  return [...byLink].map(([link, [first]]) =>
    broken("link-corner", [link], first!.turn.centre, "A link has no bar in its corner."),
  );
}

/** Why a link's ends are not anchored as EC2 Figure 8.5 asks, if they are not. */
export function anchorageFault(link: Link): string | undefined {
  const { turns, bar, angle } = link;
  const phi = Math.round(bar.diameter);
  if (isHoop(link)) {
    const lap = ((angle - 2 * Math.PI) * (turns[0]!.mandrel + phi)) / 2;
    const least = leastLapLength({ alpha_6: 1, l_b_rqd: 0, phi });
    return lap >= least - SHORTFALL
      ? undefined
      : `A hoop's ends lap by ${mm(Math.max(0, lap))}, and need ${mm(least)}.`;
  }
  const isOpenU = turns.length <= 2 && turns.every((turn) => turn.angle < 130 * DEGREE);
  if (isOpenU || turns.length === 1) return "A link's legs end with no hook or bend.";
  for (const [turn, tail] of [
    [turns[0]!, turns[0]!.after],
    [turns.at(-1)!, link.tail],
  ] as const) {
    if (turn.angle < 85 * DEGREE) return "A link ends in a bend of less than 90°.";
    const least = linkTail(phi, turn.angle > 130 * DEGREE ? 135 : 90);
    if (tail < least - SHORTFALL) return `A Ø${phi} link ends ${mm(tail)} past its last bend, and needs ${mm(least)}.`;
  }
  // Four corners and no more leave one end in the middle of a side.
  const endsInASide = turns.length <= 4 && angle > 1.4 * Math.PI && turns.every((turn) => turn.angle < 130 * DEGREE);
  const gap = distance(bar.path[0]!.from, bar.path.at(-1)!.to);
  return endsInASide && gap < 2 * phi ? "A link's ends meet, with no hook and no lap." : undefined;
}

export function anchorageRules(links: readonly Link[]): BrokenRule[] {
  return links.flatMap((link) => {
    const fault = anchorageFault(link);
    return fault ? [broken("link-anchorage", [link], link.bar.path[0]!.from, fault)] : [];
  });
}

/** y of each leg that carries shear, at half its height. */
export function legsOf(bar: Bar, outline: readonly Vec2[]): number[] {
  const { min, max } = boundsOf(outline);
  const corners = 2 * standardMandrel(bar.diameter);
  return joinSegments(bar.path).flatMap(({ kind, from, to }) => {
    const rise = Math.abs(to[2] - from[2]);
    const isLeg =
      kind === "straight" && rise > Math.abs(to[1] - from[1]) && rise + corners >= LEAST_LEG * (max[1] - min[1]);
    return isLeg ? [(from[1] + to[1]) / 2] : [];
  });
}

/** To the centroid of the main bars in the lower half, or where there are none to the bottom of the links. */
export function effectiveDepth({ outline }: Member, { runs, links }: Steelwork): number {
  const { min, max } = boundsOf(outline);
  const lower = runs.filter(({ at }) => at[1] < (min[1] + max[1]) / 2);
  const longest = Math.max(...lower.map(({ from, to }) => to - from));
  const long = lower.filter(({ from, to }) => to - from > longest / 2);
  const main = long.filter(({ diameter }) => diameter > 0.7 * Math.max(...long.map((run) => run.diameter)));
  if (main.length === 0) return max[1] - Math.min((min[1] + max[1]) / 2, ...links.map(({ bounds }) => bounds.min[1]));
  const area = main.reduce((sum, { diameter }) => sum + diameter ** 2, 0);
  return max[1] - main.reduce((sum, { diameter, at }) => sum + diameter ** 2 * at[1], 0) / area;
}

/** The links on either side of a gap. */
export function linksAbout(links: readonly Link[], [low, high]: readonly [number, number]): Link[] {
  const about = [
    links.findLast(({ level }) => level <= low + COINCIDENT),
    links.find(({ level }) => level >= high - COINCIDENT),
  ];
  return about.filter((link) => link !== undefined);
}

/** EC2 9.2.2: the spacing of a beam's links along it, and of their legs across it. */
export function beamLinkRules({ outline, extents, annex }: Member, all: readonly Link[], d: number): BrokenRule[] {
  const links = all.map((link) => ({ ...link, legs: legsOf(link.bar, outline) })).filter(({ legs }) => legs.length > 0);
  const [s_l, s_t] = [largestStirrupSpacing({ d }), largestLegSpacing({ d, s_max: widestBetweenLegs(annex) })];
  const levels = links.map(({ level }) => level);
  const rules: BrokenRule[] = [];
  for (const extent of extents) {
    for (const gap of gapsOver(s_l, levels, extent)) {
      const message = `The beam has no link for ${mm(gap[1] - gap[0])}, and 0.75 d is ${mm(s_l)}.`;
      rules.push(broken("link-spacing", linksAbout(links, gap), [(gap[0] + gap[1]) / 2, 0, -d / 2], message));
    }
    const within = links.filter(({ level }) => level >= extent[0] && level <= extent[1]);
    for (const { level } of within) {
      // An inner link serves as far along the beam as any link may.
      const near = links.filter((link) => Math.abs(link.level - level) <= s_l / 2 + link.bar.diameter * 3);
      const legs = near.flatMap((link) => link.legs);
      const [gap] = gapsOver(s_t, legs, [Math.min(...legs), Math.max(...legs)]);
      if (!gap) continue;
      const message = `The links' legs are ${mm(gap[1] - gap[0])} apart across the beam, where ${mm(s_t)} is the most.`;
      rules.push(broken("link-legs", near, [level, (gap[0] + gap[1]) / 2, -d / 2], message));
      break;
    }
  }
  return rules;
}

function touch({ bar: a }: Link, { bar: b }: Link): boolean {
  const reach = (a.diameter + b.diameter) / 2 + touchingGap(a, b) + 1;
  const [p, q] = [barPoints(a, 0.5), barPoints(b, 0.5)];
  return p.slice(1).some((to, i) => q.slice(1).some((end, k) => segmentDistance(p[i]!, to, q[k]!, end) < reach));
}

/** Links that are tied to each other, or to one between them, are a bundle, though their passing ends part them. */
export function areTied(links: readonly Link[], ids: readonly [string, string]): boolean {
  const [a, b] = ids.map((id) => links.find((link) => link.id === id));
  if (!a || !b) return false;
  const isBetween = ({ level }: Link): boolean =>
    level > Math.min(a.level, b.level) && level < Math.max(a.level, b.level);
  return touch(a, b) || links.some((third) => isBetween(third) && touch(a, third) && touch(third, b));
}
