import { spanSteel, tailEndThatAnchors } from "../../../calc/connection/main-bars.ts";
import { type Depths, leverArmFor, leverArmNeeded } from "../../../calc/connection/web.ts";
import { barArea, type Strengths } from "../../../calc/ec2/materials.ts";
import { error, type Finding } from "../../../calc/finding.ts";
import type { Vec2 } from "../../vector.ts";
import type { LongBar } from "../existing.ts";
import type { BeamRequest } from "../request.ts";
import { type EndZone, insideRing } from "./end-zone.ts";
import { type BarRoom, type BottomBars, barsFromModel, barsToAssume } from "./main-bars.ts";

/** The tails of a unit's front bars, before they get a length, and the forces that they hand to the main bars. */
export interface Tails {
  /** (y, z) of each on the positive side. */
  readonly points: readonly Vec2[];
  /** x where the first and the last leave their bends. */
  readonly start: number;
  readonly x_1: number;
  /** The clear distance that the force must cross to these bars. */
  readonly gapTo: (bottom: BottomBars) => number;
  /** The straight tail that is needed across such a gap. */
  readonly lengthFor: (gap: number) => number;
  readonly F_V: number;
  /** From the load point to the end face. */
  readonly overhang: number;
  readonly web: { readonly V_Ed: number; readonly b_w: number };
  readonly strengths: Strengths;
  readonly topCover?: number;
  /** The line load that is known to lie on the beam, in N/mm. */
  readonly w: number;
}

/** The front tails together with the main bars that they lap. */
export interface Lap {
  readonly bottom: BottomBars;
  readonly depths: Depths;
  /** The straight tail, its gap to the main bars, and x where the last one begins and the first one ends. */
  readonly placed: Readonly<Record<"lap" | "gap" | "x_1" | "x_2", number>>;
  /** Whether the main bars are anchored where the tails end. */
  readonly anchored: boolean;
  /** Set where bars are assumed in a known span: its moment, and the bottom and top steel that this needs at their depth. */
  readonly span?: { readonly M: number; readonly A_s: number; readonly A_s2: number };
}

/** By this much a tail is lengthened before heavier main bars are assumed, and beyond this x it is never run. */
const EASY_EXTENSION = 300;
const LONGEST_TAIL = 3000;

export function depthOfTails({ points }: Pick<Tails, "points">): number {
  return -points.reduce((sum, [, z]) => sum + z, 0) / points.length;
}

/** Lengthens the tails, by no more than `extension`, until these main bars are anchored. */
function lapWith(tails: Tails, bottom: BottomBars, extension: number): Lap {
  const { start, x_1, F_V, overhang, w } = tails;
  const gap = tails.gapTo(bottom);
  const depths = {
    mainBars: bottom.depth,
    tails: depthOfTails(tails),
    mainBarsKnown: bottom.origin !== "assumed",
    topCover: tails.topCover,
  };
  const shortest = start + tails.lengthFor(gap);
  const limit = Math.max(shortest, Math.min(shortest + extension, LONGEST_TAIL));
  const sections = { x_2: shortest, limit, F_V, overhang, w, z: leverArmFor(depths) };
  const end = tailEndThatAnchors(bottom.groups, sections, tails.strengths);
  const x_2 = end ?? shortest;
  return { bottom, depths, placed: { lap: x_2 - start, gap, x_1, x_2 }, anchored: end !== undefined };
}

export function areaOf({ bars }: BottomBars): number {
  return bars.reduce((sum, { diameter }) => sum + barArea(diameter), 0);
}

/**
 * The lightest bars that fit, anchor, leave the web its lever arm and carry the span. Failing that, those that serve
 * the end alone, or the nearest to it.
 */
function assumeBars(tails: Tails, room: BarRoom, { span, load, section }: BeamRequest): Lap | undefined {
  const depth = depthOfTails(tails);
  const z = leverArmFor({ mainBars: depth, tails: depth, mainBarsKnown: false, topCover: tails.topCover });
  const x = tails.start + tails.lengthFor(0);
  const forEnd =
    ((tails.F_V * (x + tails.overhang) - (tails.w * x ** 2) / 2) / z + Math.max(0, tails.F_V - tails.w * x) / 2) /
    tails.strengths.f_yd;
  const zNeeded = Math.min(z, leverArmNeeded(tails.web, tails.strengths));
  const M = (span?.momentArm ?? 0) * load;
  const steelAt = (d: number) => spanSteel({ M, b: section.webWidth, d }, tails.strengths);
  const forSpan = (d: number): number => steelAt(d).A_s;
  let nearest: Lap | undefined;
  for (const withSpan of forSpan(depth) > 0.8 * forEnd ? [true, false] : [true]) {
    const sets = barsToAssume(Math.max(forEnd, withSpan ? forSpan(-room.ring.min[1]) : 0));
    for (const extension of [EASY_EXTENSION, LONGEST_TAIL]) {
      for (const wanted of sets) {
        const bottom = room.place(wanted, "assumed");
        if (!bottom || (withSpan && areaOf(bottom) < forSpan(bottom.depth))) continue;
        const lap = { ...lapWith(tails, bottom, extension), span: span && { M, ...steelAt(bottom.depth) } };
        if (lap.anchored && leverArmFor(lap.depths) >= zNeeded) return lap;
        if (!nearest || (lap.anchored && !nearest.anchored)) nearest = lap;
      }
    }
  }
  return nearest;
}

/** With the model's main bars, else those of the settings, else assumed ones. None, where they find no room. */
export function lapMainBars(front: Tails, endZone: EndZone, room: BarRoom): Lap | undefined {
  const { annex, cover, mainBars: wanted } = endZone.request.rules;
  const tails = annex.rules === "DE" ? { ...front, topCover: cover + room.ring.diameter } : front;
  const hasOwn = barsFromModel(endZone) !== undefined;
  if (!hasOwn && !wanted) return assumeBars(tails, room, endZone.request);
  // A bar laps the tails only if it is there where they begin, and inside the same stirrups.
  const laps = (bar: LongBar): boolean => bar.from <= tails.start && insideRing(room.ring, bar.at, 0);
  const bottom = hasOwn ? barsFromModel(endZone, laps) : wanted && room.place(wanted, "settings");
  return bottom && lapWith(tails, bottom, LONGEST_TAIL);
}

/** Stands in for main bars that found no room, so that the rest of the failed cage can be checked and shown. */
export function lapWithoutBars(tails: Tails): Lap {
  const bars = tails.points.map((at) => ({ at, diameter: 0 }));
  const lap = lapWith(tails, { origin: "assumed", groups: [], bars, depth: depthOfTails(tails) }, 0);
  return { ...lap, bottom: { ...lap.bottom, bars: [] } };
}

export function noRoomForMainBars(endZone: EndZone, beside = "saddles"): Finding {
  const { rules } = endZone.request;
  if (barsFromModel(endZone)) {
    const cause = `None of the model's bottom bars laps the ${beside}: each begins beyond their bends, or lies outside the stirrups.`;
    return error(
      "main-bars-room",
      `${cause} Run them to the end of the beam, inside a cover of ${rules.cover} mm and the stirrups.`,
    );
  }
  const bars = rules.mainBars
    ? `The ${rules.mainBars.count}Ø${rules.mainBars.diameter} main bars of the settings`
    : "Main bars that would carry the load";
  return error("main-bars-room", `${bars} find no room in the bottom of the web beside the ${beside}.`);
}
