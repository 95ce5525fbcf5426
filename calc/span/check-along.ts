import { mostUsed } from "../check.ts";
import type { Sheet } from "../sheet.ts";
import { envelopeAt } from "./actions.ts";
import type { Range, SpanBasis } from "./basis.ts";
import { resistance, shift } from "./bending.ts";
import { checkHoles } from "./check-holes.ts";
import { checkOutstands, hangerAt } from "./check-outstands.ts";
import type { Bending } from "./check-section.ts";
import { checkTorsionBars, firstPulled } from "./check-torsion.ts";
import type { Layer } from "./section.ts";
import { areaOf } from "./section.ts";
import { angleOf, linkResistance, linksLeftForShear, torsionBars, torsionLinks } from "./shear.ts";
import {
  anchoredStress,
  densityOf,
  isLow,
  type LinkSteel,
  type LongSteel,
  layerOf,
  type Midspan,
  windowAt,
} from "./steel.ts";
import type { Web } from "./web.ts";

type At = SpanBasis["sections"][number];

/** Demand and resistance at one section, in N and mm. */
export interface Station {
  readonly x: number;
  readonly M_Ed: number;
  /** With the shift rule: what the bottom bars must resist here. */
  readonly M_shifted: number;
  readonly V_Ed: number;
  /** Absent in an end's own zone, which that end's calculation covers. */
  readonly M_Rd?: number;
  readonly V_Rd?: number;
}

interface SpanSteel {
  readonly bars: readonly LongSteel[];
  /** Those of them that belong to no end's cage. */
  readonly own: readonly LongSteel[];
  /** By rising x. */
  readonly links: readonly LinkSteel[];
  /** Between the last links of the two end cages. */
  readonly between: Range;
  /** From where the web is whole and clear of the units. It takes in the outer links of the end cages. */
  readonly web: Range;
}

export interface Along {
  readonly basis: SpanBasis;
  readonly web: Web;
  readonly steel: SpanSteel;
  readonly midspan: Midspan;
  readonly bending: Bending;
}

/** A bar reaches the support if it comes this near the web's outermost link. */
const AT_SUPPORT = 300;

const within = ([from, to]: Range, x: number): boolean => x >= from && x <= to;

/** From the web's first link to its last. */
function linkedRange({ links, web }: SpanSteel): Range {
  const places = links.filter(({ outerLeg }) => outerLeg > 0).map(({ x }) => x);
  return [Math.min(web[0], ...places), Math.max(web[1], ...places)];
}

/** An end knows only its reaction, so its links are checked here too where they are twisted or a load hangs on them. */
function sectionsToCheck({ basis, web, steel }: Along): At[] {
  const linked = linkedRange(steel);
  // Torsion makes the end zones govern, so they get the same sections whichever end the beam is seen from.
  const mirrored = basis.T_Ed > 0 ? basis.sections.map(({ x }) => basis.length - x) : [];
  const inEnds = mirrored.filter((x) => within(basis.actions.supports, x) && !within(steel.between, x));
  const more = inEnds.map((x) => ({ x, ...envelopeAt(basis.actions, x) }));
  return [...basis.sections, ...more, ...firstPulled(basis, web, basis.fullDepth)].filter(({ x, T }) => {
    if (within(steel.web, x) || x === basis.x_M) return true;
    if (T > 0 && within(basis.fullDepth, x)) return true;
    return within(linked, x) && hangerAt(basis, ...windowAt(x, web.z, linked)) > 0;
  });
}

/** The links at each section, at their mean over the lever arm: the shortest length that a crack crosses. */
function shearUses({ basis, web, steel }: Along, sections: readonly At[]) {
  const { f_yd } = basis.strengths;
  const { z, A_k } = web;
  const [all, outer] = [densityOf(steel.links, ({ legs }) => legs), densityOf(steel.links, ({ outerLeg }) => outerLeg)];
  const theta = angleOf(web.cot);
  const linked = linkedRange(steel);
  return sections.map((at) => {
    const [from, to] = windowAt(at.x, z, linked);
    const a_t = torsionLinks({ T_Ed: at.T, A_k, f_yd, theta });
    const links = { a_all: all(from, to), a_leg: Math.max(outer(from, to), 1e-9), a_t, a_h: hangerAt(basis, from, to) };
    // What the outer leg needs, over what it has: the part that is hung up, and the part that falls with cot θ.
    const inTruss = at.V / (z * f_yd * Math.max(links.a_all, 1e-9)) + (a_t * web.cot) / links.a_leg;
    const hung = links.a_h / links.a_leg;
    const steepest = hung < 1 ? Math.min(web.cot, Math.max(1, inTruss / (1 - hung))) : web.cot;
    const V_Rd_s = linkResistance({ a_sw: linksLeftForShear(links), z, f_yd, theta });
    return { at, links, steepest, V_Rd_s, demand: hung + inTruss / web.cot, capacity: 1 };
  });
}

function checkLinks(sheet: Sheet, { basis, web, steel }: Along, uses: ReturnType<typeof shearUses>): void {
  const { f_yd } = basis.strengths;
  const theta = angleOf(web.cot);
  const { at, links, demand } = mostUsed(uses);
  sheet.step(`Links, where they are used the most: at x = ${Math.round(at.x)} mm`);
  sheet.given("Shear there", "V_Ed", at.V, "kN", basis.actions.origin);
  let a_sw = sheet.given("All legs", "a_all", links.a_all, "mm²/m", "As placed, over a length z");
  if (at.T > 0) sheet.calc(torsionLinks, { T_Ed: at.T, A_k: web.A_k, f_yd, theta });
  if (links.a_h > 0)
    sheet.given("An outer leg, to hang up ledges and boxes", "a_h", links.a_h, "mm²/m", "EC2 6.2.1(9), 9.2.5");
  if (links.a_t + links.a_h > 0) a_sw = sheet.calc(linksLeftForShear, links);
  const V_Rd_s = sheet.calc(linkResistance, { a_sw, z: web.z, f_yd, theta });
  const sized = { clause: "EC2 6.2.3", sized: true };
  sheet.check("span-shear", `Links in shear at x = ${Math.round(at.x)} mm`, {
    ...sized,
    demand: at.V,
    capacity: V_Rd_s,
    unit: "kN",
  });
  if (links.a_t + links.a_h > 0) {
    const leg = {
      demand: demand * links.a_leg,
      capacity: links.a_leg,
      unit: "mm²/m",
      clause: "EC2 6.2.1(9), 6.3.2",
    } as const;
    sheet.check("span-hangers", "Outer legs, with torsion and hung loads", { ...sized, ...leg });
  }
  const fewest = Math.min(...uses.map((use) => use.links.a_all));
  sheet.check("span-least-links", "Least links", {
    ...sized,
    demand: web.leastLinks,
    capacity: fewest,
    unit: "mm²/m",
    clause: "EC2 9.2.2(5)",
  });
  const places = steel.links.filter(({ x, legs }) => legs > 0 && within(steel.between, x)).map(({ x }) => x);
  const stops = [steel.between[0], ...places, steel.between[1]];
  const widest = Math.max(...stops.slice(1).map((x, i) => x - stops[i]!));
  sheet.check("span-link-spacing", "Spacing of the links", {
    demand: widest,
    capacity: web.largestSpacing,
    unit: "mm",
    clause: "EC2 9.2.2(6)",
  });
}

/** The moment that the bottom bars must resist at a section: the largest within a_l, and their half of the torsion's pull. */
export function shiftedMoment(basis: SpanBasis, web: Web, at: At, cot = web.cot): number {
  const theta = angleOf(cot);
  const a_l = shift({ z: web.z, theta, alpha: 90 });
  const { f_yd } = basis.strengths;
  let M = Math.max(envelopeAt(basis.actions, at.x - a_l).M, envelopeAt(basis.actions, at.x + a_l).M);
  for (const section of basis.sections) if (Math.abs(section.x - at.x) <= a_l) M = Math.max(M, section.M);
  return M + (torsionBars({ T_Ed: at.T, u_k: web.u_k, A_k: web.A_k, f_yd, theta }) / 2) * f_yd * web.z;
}

/** The bars that count in bending, each with what its anchorage allows at a section. */
function layersAlong(basis: SpanBasis, bars: readonly LongSteel[], { compression }: Bending): (x: number) => Layer[] {
  const { h } = basis.section;
  const counted = bars.filter((bar) => bar.inWeb && (isLow(bar, h) || (compression.length > 0 && bar.d < h / 4)));
  return (x) => counted.map((bar) => ({ ...layerOf(bar), sigma_max: anchoredStress(bar, x, basis) }));
}

function resistanceAlong({ section, strengths }: SpanBasis, layersAt: (x: number) => Layer[]): (x: number) => number {
  const known = new Map<string, number>();
  return (x) => {
    const layers = layersAt(x);
    const key = layers.map(({ sigma_max }) => sigma_max).join();
    if (!known.has(key)) known.set(key, resistance(section.effective, layers, strengths).M_Rd);
    return known.get(key)!;
  };
}

function checkEndsOfBars(sheet: Sheet, { basis, steel, midspan, bending }: Along): void {
  const { section, options } = basis;
  const [first, last] = linkedRange(steel);
  const reaching = [first + AT_SUPPORT, last - AT_SUPPORT].map((x) =>
    steel.own.filter((bar) => isLow(bar, section.h) && bar.inWeb && bar.from <= x && bar.to >= x),
  );
  const capacity = Math.min(...reaching.map((bars) => areaOf(bars.map(layerOf))));
  const sized = { unit: "mm²", sized: true } as const;
  sheet.check("span-support-steel", "Bottom bars at the supports", {
    ...sized,
    demand: options.supportShare * Math.max(bending.A_s, midspan.A_s),
    capacity,
    clause: "EC2 9.2.1.4(1)",
  });
}

/** Holds the links and the bars as placed against the forces at every section, and returns the diagrams. */
export function checkAlong(sheet: Sheet, along: Along): Station[] {
  const { basis, web, steel, bending } = along;
  const shear = shearUses(along, sectionsToCheck(along));
  checkLinks(sheet, along, shear);
  checkOutstands(sheet, basis, web, steel.links, linkedRange(steel));

  const layersAt = layersAlong(basis, steel.bars, bending);
  checkHoles(sheet, basis, web, layersAt);

  // An end's own calculation covers its bars, for as long as its links carry the load at 45°.
  const M_Rd = resistanceAlong(basis, layersAt);
  const [first, last] = firstPulled(basis, web, basis.fullDepth);
  const ties = shear.flatMap(({ at, steepest }) => {
    const isInSpan = within(steel.between, at.x) || at.x === basis.x_M;
    if (!isInSpan && (at.T > 0 ? !within([first!.x, last!.x], at.x) : steepest === 1)) return [];
    const cot = isInSpan ? web.cot : steepest;
    return [{ at, cot, demand: shiftedMoment(basis, web, at, cot), capacity: M_Rd(at.x) }];
  });
  const { at, cot, demand, capacity } = mostUsed(ties);
  sheet.step(`Curtailment, where the bottom bars are used the most: at x = ${Math.round(at.x)} mm`);
  sheet.calc(shift, { z: web.z, theta: angleOf(cot), alpha: 90 });
  sheet.given(
    `Largest moment within a_l${at.T > 0 ? ", with the pull of the torsion" : ""}`,
    "M_Ed",
    demand,
    "kNm",
    "EC2 9.2.1.3(2)",
  );
  sheet.given("Resistance of the bars, as far as they are anchored", "M_Rd", capacity, "kNm", "EC2 9.2.1.3(3), 8.4");
  sheet.check("span-tie", "Bottom bars along the span", {
    demand,
    capacity,
    unit: "kNm",
    clause: "EC2 9.2.1.3",
    sized: true,
  });
  checkEndsOfBars(sheet, along);
  const twisted = ties.filter((tie) => tie.at.T > 0).map((tie) => ({ ...tie.at, cot: tie.cot }));
  if (twisted.length > 0) checkTorsionBars(sheet, basis, web, steel, twisted);

  const tieAt = new Map(ties.map((tie) => [tie.at.x, tie]));
  const shearAt = new Map(shear.map((use) => [use.at.x, Math.min(use.V_Rd_s, web.V_Rd_max)]));
  return basis.sections.map((section) => {
    const tie = tieAt.get(section.x);
    const M_shifted = tie?.demand ?? shiftedMoment(basis, web, section, 1);
    return {
      x: section.x,
      M_Ed: section.M,
      M_shifted,
      V_Ed: section.V,
      M_Rd: tie?.capacity,
      V_Rd: shearAt.get(section.x),
    };
  });
}
