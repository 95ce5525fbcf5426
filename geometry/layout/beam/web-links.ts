import type { PlacedStirrups, StirrupDemand } from "../../../calc/connection/web.ts";
import { widestBetweenLegs } from "../../../calc/ec2/annex.ts";
import { LAP_LINKS } from "../../../calc/ec2/bond.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { largestLegSpacing } from "../../../calc/ec2/shear.ts";
import { roundDown } from "../../../calc/quantity.ts";
import { segmentLength, tangentAt } from "../../bar/bar.ts";
import type { BarPart, ExistingBar, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { LEAST_RUN } from "../../clash/spacing.ts";
import type { Vec2 } from "../../vector.ts";
import { namedBars } from "../finish-cage.ts";
import { holdingBars } from "../holding-bars.ts";
import { DIMENSION_STEP } from "../link.ts";
import { Obstacles } from "../obstacles.ts";
import { withClearance } from "../placing.ts";
import type { Duty } from "../request.ts";
import type { EndZone, Ring } from "./end-zone.ts";
import {
  ExtraLinks,
  type FlangeRing,
  flangeRings,
  innerRings,
  legSpacing,
  looseFlangeLinks,
  NO_FLANGE_LINKS,
  reserve,
} from "./extra-links.ts";
import { withCover } from "./openings.ts";
import {
  LAP_END,
  layStirrups,
  levelsOf,
  replacedSteel,
  type StirrupChoice,
  type Stirrups,
  spacingPast,
  steelOverLaps,
  stirrupOutline,
} from "./stirrups.ts";

/** The links of a beam end, as far as they are known before the main bars are placed. */
export interface LinkPlan {
  readonly endZone: EndZone;
  readonly ring: Ring;
  /** From the centre line to the outermost tail. */
  readonly clearOf: number;
  readonly outside: readonly Vec2[];
  readonly halfWidth: number;
  readonly inner: readonly Ring[];
  readonly flanges: readonly FlangeRing[];
}

export interface LinkRun {
  readonly choice: StirrupChoice;
  readonly demand: StirrupDemand;
  /** The first stirrup stands no further in than `firstBy`, and the last no nearer than `reach`. */
  readonly firstBy: number;
  readonly reach: number;
  /** The laps of the front tails, and the share of the zone's shear that is left there. */
  readonly laps: { readonly diameter: number; readonly length: number; readonly end: number; readonly shear: number };
  readonly inCage: readonly (Part | ExistingBar)[];
  /** Where it says that the stirrups cannot pass, no further link is laid. */
  readonly areHopeless?: (stirrups: Stirrups) => boolean;
  /** Lays further stirrups, which the inner and the flange links then keep clear of. */
  readonly addTo?: (stirrups: Stirrups, extra: ExtraLinks) => readonly BarPart[];
}

export interface WebLinks {
  /** Those for shear. Absent where they find no room at all. */
  readonly stirrups?: Stirrups;
  readonly parts: readonly BarPart[];
  readonly placed: PlacedStirrups;
  readonly duties: readonly Duty[];
}

const MAIN_BARS_ABOVE_LINK = 55;

const HOLDING_BAR = 10;

/** Also keeps room in `obstacles` for the inner and the flange links. */
export function planLinks(
  endZone: EndZone,
  ring: Ring,
  tails: { readonly depth: number; readonly clearOf: number },
  obstacles: Obstacles,
): LinkPlan {
  const { clearOf } = tails;
  // The main bars are not placed yet, and may lie higher than the tails.
  const d = Math.min(tails.depth, -ring.min[1] - MAIN_BARS_ABOVE_LINK);
  const outside = stirrupOutline(endZone, ring);
  const halfWidth = Math.max(...outside.map(([y]) => Math.abs(y)));
  const betweenLegs = largestLegSpacing({ d, s_max: widestBetweenLegs(endZone.request.rules.annex) });
  const flanges = flangeRings(endZone, ring, betweenLegs);
  const inner = innerRings(ring, betweenLegs, clearOf, halfWidth);
  reserve(obstacles, [...inner, ...flanges]);
  return { endZone, ring, clearOf, outside, halfWidth, inner, flanges };
}

/** For the shear, and for the lap of a thick bar half its area in each outer third (EC2 8.7.4.1). */
export function spacingOverLaps(
  link: number,
  lap: { readonly diameter: number; readonly length: number },
  { bundle = 1, unused = LAP_END } = {},
): number {
  if (lap.diameter < LAP_LINKS.from) return LAP_LINKS.spacing;
  const inThird = Math.ceil(barArea(lap.diameter) / 2 / (bundle * barArea(link)));
  return roundDown(Math.min(LAP_LINKS.spacing, (lap.length / 3 - unused) / inThird), DIMENSION_STEP);
}

/** The bars for the corners of our links that none of the beam's own fills. */
export function holdLinks(
  endZone: EndZone,
  links: readonly BarPart[],
  inCage: readonly (Part | ExistingBar)[],
  { name = "holding-bar", from = endZone.request.rules.cover } = {},
): BarPart[] {
  const { cover, aggregate } = endZone.request.rules;
  const bars = { name, role: ROLES.holdingBar, diameter: HOLDING_BAR, aggregate };
  return holdingBars(links, [...inCage, withCover(endZone.holes, cover)], {
    ...bars,
    axis: "x",
    extent: [from, endZone.length - cover],
  });
}

/** The straights of some bars that lie in the plane of a link, with the room that the concrete needs beside them. */
function inPlaneOf(bars: readonly (Part | ExistingBar)[], aggregate: number): ExistingBar[] {
  const straights = namedBars(bars).flatMap(({ id, bar }): ExistingBar[] => {
    const path = bar.path.filter(
      (segment) =>
        segment.kind === "straight" &&
        Math.abs(tangentAt(segment, "to")[0]) < 0.2 &&
        segmentLength(segment) >= LEAST_RUN,
    );
    return path.length > 0 ? [{ id, globalId: id, bar: { diameter: bar.diameter, path } }] : [];
  });
  return withClearance(straights, aggregate);
}

function isUBar(item: Part | ExistingBar): boolean {
  return "role" in item && item.role === ROLES.uBar;
}

/** A U-bar's closed end only crosses a stirrup's legs, but it runs alongside those of a ledge's link. */
export function besideUBars(inCage: readonly (Part | ExistingBar)[], aggregate: number): ExistingBar[] {
  return inPlaneOf(inCage.filter(isUBar), aggregate);
}

/** Links leave the concrete room beside other links, and beside the straights that lie in their plane. */
export function obstaclesToLinks(
  { holes, request: { rules } }: EndZone,
  inCage: readonly (Part | ExistingBar)[],
): Obstacles {
  const others = inCage.filter((item) => !isUBar(item));
  return new Obstacles("x", [...inCage, withCover(holes, rules.cover), ...inPlaneOf(others, rules.aggregate)]);
}

export function layLinks(plan: LinkPlan, linkRun: LinkRun): WebLinks {
  const { choice, demand, firstBy, reach, laps, inCage, areHopeless, addTo } = linkRun;
  const { endZone, ring, clearOf, outside, halfWidth } = plan;
  const { outerLegSteel } = endZone.request;
  const forSpan = 2 * (outerLegSteel ?? 0);
  const needed = Math.max(demand.forShear + forSpan, demand.least, replacedSteel(endZone));
  const hasOwn = endZone.stirrupsInSpan.length > 0;
  const forShear =
    (2 * choice.bundle * barArea(choice.diameter)) / Math.max(demand.forShear * laps.shear + forSpan, demand.least);
  const forLaps = hasOwn && laps.diameter < LAP_LINKS.from ? Infinity : spacingOverLaps(choice.diameter, laps, choice);
  const spacing = roundDown(Math.min(demand.s_l_max, forLaps, hasOwn ? Infinity : forShear), DIMENSION_STEP);
  const lastReplaced = Math.max(reach, ...levelsOf(endZone.replaced).map((x) => x - choice.diameter));
  const run = {
    ...choice,
    outside,
    needed,
    // The laps begin among the stirrups, and a short one ends there too.
    largestSpacing: Math.min(demand.s_l_max, spacingOverLaps(choice.diameter, laps, { ...choice, unused: 0 })),
    // In a narrow web the first stirrup must leave the concrete room beside the legs of the unit's bars.
    firstBy: firstBy + leastClearSpacing(choice.diameter, endZone.request.rules.aggregate),
    reach: lastReplaced,
    laps: { end: laps.end, spacing },
  };
  const obstacles = obstaclesToLinks(endZone, inCage);
  // Stirrups that find no room are laid regardless, so that the clash check names what is in their way.
  const stirrups =
    layStirrups(endZone, run, obstacles) ??
    layStirrups(endZone, run, new Obstacles("x", inCage)) ??
    layStirrups(endZone, run, new Obstacles("x"));
  const parts: BarPart[] = [];
  const duties: Duty[] = [];
  const halfWidths = [halfWidth];
  if (stirrups && !areHopeless?.(stirrups)) {
    const extra = new ExtraLinks(stirrups, endZone, obstacles);
    const added = addTo?.(stirrups, extra) ?? [];
    const inner = plan.inner.length > 0 ? plan.inner : innerRings(ring, demand.s_t_max, clearOf, halfWidth);
    const kind = { role: ROLES.innerStirrup, spacing: demand.s_l_max, check: "leg-spacing" };
    for (const [i, innerRing] of inner.entries()) {
      if (extra.add(innerRing, { ...kind, name: `inner-stirrup-${i + 1}` })) halfWidths.push(innerRing.max[0]);
    }
    if (plan.flanges.length > 0) obstacles.add(besideUBars(inCage, endZone.request.rules.aggregate));
    const reached = plan.flanges.map((flange, i) => extra.addFlange(flange, i, { ring, clearOf }));
    const laid = [...stirrups.parts, ...added, ...extra.parts];
    let holders = holdLinks(endZone, laid, inCage);
    // A flange's links with an empty corner hold nothing, so that run is left out.
    const loose = looseFlangeLinks(laid, [...inCage, ...holders]);
    parts.push(...laid.filter((part) => !loose.includes(part)));
    if (loose.length > 0) holders = holdLinks(endZone, parts, inCage);
    parts.push(...holders);
    if (loose.length > 0 || reached.includes(false)) duties.push({ kind: "flange-links", otherwise: NO_FLANGE_LINKS });
  }

  const positions = stirrups?.positions ?? [];
  const widest = Math.max(
    spacingPast(endZone.holes, positions),
    stirrups?.midspan && endZone.request.short?.shared ? endZone.length - 2 * positions.at(-1)! : 1,
  );
  const placed = {
    diameter: choice.diameter,
    legs: stirrups ? 2 * choice.bundle : 0,
    spacing: widest,
    legSpacing: legSpacing(halfWidths, choice.diameter),
    reach: positions.at(-1) ?? 0,
    overLaps: hasOwn
      ? undefined
      : spacingPast(endZone.holes, [...positions.slice(-1), ...(stirrups?.overLaps ?? [])]) || widest,
    withOwn: hasOwn && stirrups ? steelOverLaps(endZone, stirrups, laps.end) : undefined,
    outerLegSteel,
  };
  return { stirrups, parts, placed, duties };
}
