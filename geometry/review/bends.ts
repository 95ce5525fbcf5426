import { crushingMandrel, leastMandrel } from "../../calc/ec2/detailing.ts";
import { barArea, strengthInBend } from "../../calc/ec2/materials.ts";
import { printQuantity } from "../../calc/quantity.ts";
import { barPoints, pointOnArc, type Segment } from "../bar/bar.ts";
import { leastStraight } from "../bar/limits.ts";
import type { BrokenRule } from "../cage/clash.ts";
import { segmentDistance } from "../clash/distance.ts";
import { touchingGap } from "../clash/spacing.ts";
import { mm } from "../solid/outline.ts";
import { reachWithin } from "../solid/polygon.ts";
import { type Box, boxOf } from "../solid/triangles.ts";
import { SHORTFALL } from "../tolerances.ts";
import {
  acrossOf,
  along,
  angleBetween,
  DEGREE,
  distance,
  dot,
  norm,
  normalise,
  subtract,
  type Vec3,
} from "../vector.ts";
import type { Turn } from "./bends-of.ts";
import { broken, type Member, type NamedBar } from "./member.ts";
import { clustersOf, type Steelwork } from "./steelwork.ts";

/** A bend with the force that enters it. */
interface LoadedBend extends NamedBar {
  readonly turn: Turn;
  readonly middle: Vec3;
  readonly force: number;
}

/** Models round their radii. */
const DRAWN = 1;

/** Two arcs that turn about axes this close to each other are made in one go. */
const SAME_PLANE = Math.cos(5 * DEGREE);

/** A cross bar spares a bend only if the bend's plane has this many diameters of cover. */
const AWAY_FROM_EDGE = 3;

function shapeRules({ annex }: Member, bent: Steelwork["bent"][number]): BrokenRule[] {
  const { bar, turns } = bent;
  const phi = Math.round(bar.diameter);
  const least = leastMandrel(annex, { phi });
  const rules: BrokenRule[] = [];
  const tight = turns.find((turn) => turn.isArc && turn.mandrel < least - DRAWN);
  if (tight)
    rules.push(
      broken(
        "bend-mandrel",
        [bent],
        tight.from,
        `A Ø${phi} bar is bent on a mandrel of ${mm(tight.mandrel)}, and needs ${mm(least)}.`,
      ),
    );
  const cramped = turns.find((turn, i) => {
    const before = turns[i - 1];
    if (!before?.isArc || !turn.isArc || turn.after >= leastStraight(phi) - DRAWN) return false;
    return turn.after > DRAWN || dot(before.axis, turn.axis) < SAME_PLANE;
  });
  if (cramped) {
    const message = `A Ø${phi} bar has ${mm(cramped.after)} of straight between two bends, and a bender needs ${mm(leastStraight(phi))} to hold it.`;
    rules.push(broken("bend-straight", [bent], cramped.from, message));
  }
  return rules;
}

function middleOf(turn: Turn): Vec3 {
  return pointOnArc(turn, turn.angle / 2);
}

function bearsOnSteel(turn: Turn, diameter: number, boxes: readonly Box[]): boolean {
  const middle = middleOf(turn);
  const inner = along(middle, normalise(subtract(turn.centre, middle)), diameter / 2);
  return boxes.some(({ min, max }) => inner.every((value, i) => value > min[i]! - 2 && value < max[i]! + 2));
}

/** Of a bar that is bent round steel, the bends on either side of that. Of any other, all. */
function loadedBends({ stresses, hardware }: Member, bent: Steelwork["bent"]): LoadedBend[] {
  if (!stresses?.inBend) return [];
  const boxes = hardware.flatMap((solid) => (solid.kind === "prism" ? [boxOf(solid)] : []));
  return bent.flatMap(({ id, bar, turns }) => {
    const stress = stresses.inBend!.get(id);
    if (stress === undefined) return [];
    const bearing = turns.findIndex((turn) => turn.angle > 100 * DEGREE && bearsOnSteel(turn, bar.diameter, boxes));
    const loaded = turns.filter((_, i) => bearing < 0 || Math.abs(i - bearing) === 1);
    return loaded.map((turn) => ({ id, bar, turn, middle: middleOf(turn), force: stress * barArea(bar.diameter) }));
  });
}

/** Bends are in contact where the bars touch as they enter or leave them. */
function inContact(a: LoadedBend, b: LoadedBend): boolean {
  if (a.id === b.id || Math.abs(dot(a.turn.axis, b.turn.axis)) < SAME_PLANE) return false;
  const touching = (a.bar.diameter + b.bar.diameter) / 2 + touchingGap(a.bar, b.bar);
  const near = (one: LoadedBend, other: LoadedBend): boolean => {
    const points = barPoints(other.bar, 0.2);
    return [one.turn.from, one.turn.to].some((end) =>
      points.slice(1).some((to, i) => segmentDistance(end, end, points[i]!, to) < touching),
    );
  };
  const isSameSide = Math.abs(dot(subtract(b.middle, a.middle), a.turn.axis)) < touching;
  return isSameSide && distance(a.middle, b.middle) < 6 * touching && (near(a, b) || near(b, a));
}

/** From a bend's plane to the nearer face of the member, square to that plane. */
function toFace({ axis, outline }: Member, { turn, middle }: LoadedBend): number {
  const direction = acrossOf(axis, turn.axis);
  const share = Math.hypot(...direction);
  if (share < 0.5) return Infinity;
  const [u, v] = acrossOf(axis, middle);
  const reaches = [1, -1].map((sign) =>
    reachWithin(outline, [u, v, 0], [(sign * direction[0]) / share, (sign * direction[1]) / share, 0]),
  );
  return Math.min(...reaches);
}

/** The area of the straights that lie inside these bends, square to their plane and close against them. */
function crossBarArea({ bars }: Member, group: readonly LoadedBend[]): number {
  const liesIn = ({ turn, middle }: LoadedBend, { from, to }: Segment, diameter: number): boolean => {
    const [start, end] = [dot(subtract(from, middle), turn.axis), dot(subtract(to, middle), turn.axis)];
    if (start * end > 0 || Math.abs(end - start) < 0.9 * distance(from, to)) return false;
    const spoke = subtract(along(from, subtract(to, from), start / (start - end)), turn.centre);
    const inside = turn.mandrel / 2 - norm(spoke);
    return inside > 0 && inside < 2 * diameter && angleBetween(spoke, subtract(middle, turn.centre)) < turn.angle / 2;
  };
  const crossing = bars.filter(({ bar }) =>
    bar.path.some(
      (segment) => segment.kind === "straight" && group.some((bend) => liesIn(bend, segment, bar.diameter)),
    ),
  );
  return crossing.reduce((sum, { bar }) => sum + barArea(bar.diameter), 0);
}

function crushingRules(member: Member, group: readonly LoadedBend[], all: readonly LoadedBend[]): BrokenRule[] {
  const first = group[0]!;
  const { mandrel, axis } = first.turn;
  const phi = Math.max(...group.map(({ bar }) => bar.diameter));
  const planes = all.flatMap((other) => {
    const between = subtract(other.middle, first.middle);
    const apart = dot(between, axis);
    const isBeside = !group.includes(other) && norm(along(between, axis, -apart)) < mandrel / 4 + 4 * phi;
    return isBeside &&
      Math.abs(apart) > phi &&
      distance(other.turn.centre, first.turn.centre) < Math.abs(apart) + mandrel / 2
      ? [Math.abs(apart)]
      : [];
  });
  const edge = Math.min(...group.map((bend) => toFace(member, bend)));
  const a_b = Math.max(phi / 2, Math.min(edge, ...planes.map((apart) => apart / 2), 1000));
  const F_bt = group.reduce((sum, { force }) => sum + force, 0);
  const phi_n = Math.hypot(...group.map(({ bar }) => bar.diameter));
  const needed = crushingMandrel({ F_bt, a_b, phi: phi_n, f_cd: strengthInBend(member.stresses!.strengths) });
  const least = Math.min(...group.map(({ turn }) => turn.mandrel));
  if (least >= needed - SHORTFALL) return [];
  if (edge - phi / 2 >= AWAY_FROM_EDGE * phi && crossBarArea(member, group) >= barArea(phi) - SHORTFALL) return [];
  const what = group.length > 1 ? `${group.length} bends in contact carry` : "A bend carries";
  const message = `${what} ${printQuantity(F_bt, "kN")} on a mandrel of ${mm(least)}, with no cross bar. The concrete needs ${mm(needed)}.`;
  return [broken("bend-crushing", group, first.middle, message)];
}

export function bendRules(member: Member, { bent }: Steelwork): BrokenRule[] {
  const loaded = loadedBends(member, bent);
  return [
    ...bent.flatMap((bar) => shapeRules(member, bar)),
    ...clustersOf(loaded, inContact).flatMap((group) => crushingRules(member, group, loaded)),
  ];
}
