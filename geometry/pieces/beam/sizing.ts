import { barArea } from "../../../calc/ec2/materials.ts";
import { errorsOf, type Finding } from "../../../calc/finding.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import type { SpanBasis } from "../../../calc/span/basis.ts";
import { resistance } from "../../../calc/span/bending.ts";
import { shiftedMoment } from "../../../calc/span/check-along.ts";
import { checkFire } from "../../../calc/span/check-fire.ts";
import { stateLeastAlong } from "../../../calc/span/check-outstands.ts";
import {
  type Bending,
  checkBending,
  checkCover,
  checkTopBars,
  hoggingResistance,
} from "../../../calc/span/check-section.ts";
import { checkService } from "../../../calc/span/check-service.ts";
import { nominalCover } from "../../../calc/span/cover.ts";
import { BALANCED_OVERHANG } from "../../../calc/span/lifting.ts";
import { areaOf, concreteAbove } from "../../../calc/span/section.ts";
import { angleOf, torsionBars } from "../../../calc/span/shear.ts";
import { UNIT_WEIGHT } from "../../../calc/span/statics.ts";
import { layerOf, type Midspan, midspanOf } from "../../../calc/span/steel.ts";
import { spacingNeeded, stateWeb, type Web } from "../../../calc/span/web.ts";
import type { MainBars } from "../../cage/rules.ts";
import { type EndZone, endZoneOf, type Ring, ringOf } from "../../layout/beam/end-zone.ts";
import { flangeRings } from "../../layout/beam/extra-links.ts";
import { BarRoom } from "../../layout/beam/main-bars.ts";
import { cornerInset } from "../../layout/link-room.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import { rectangle } from "../../solid/solid.ts";
import { atMidspan, inSteps, Lanes, LENGTH_STEP, type LongBar, type Place, partsOf } from "./long-bars.ts";
import { inputOf, LOWEST_LINK, longSteelOf } from "./measure.ts";
import type { SpanRequest } from "./request.ts";

/** What a set of bars does at the largest moment. */
export interface Sized {
  readonly bars: readonly LongBar[];
  readonly midspan: Midspan;
  readonly bending: Bending;
  readonly web: Web;
  readonly errors: readonly Finding[];
}

const BOTTOM_DIAMETERS = [12, 16, 20, 25, 32];
export const TOP_DIAMETERS = [16, 20, 25, 32];
const FLANGE_BARS = [12, 16, 20, 25];
const MOST_BARS = 24;

/** Closer than this a detailer would rather take the next size of link. */
const EASY_SPACING = 100;

/** Thinner links would crowd over the laps of main bars. */
const OVER_LAPS = 10;

/** In torsion a flat strut saves links, and costs more in bars along the beam. */
const COT_IN_TORSION = 1.5;

/** The load factor, and room for a lifting point that cannot lie where it is best. */
const LIFTING_MARGIN = 1.35 * 1.3;

/** A corner of a flange's link needs no bar of its own if another lies this near. */
const SAME_CORNER = 60;

export function bareZone({ section, concrete, rules }: SpanRequest): EndZone {
  return endZoneOf({ section, concrete, rules, load: 0, voids: [], existing: [] }, 0);
}

/** As far as the concrete lets each run. None, if a void is in the way of one. */
export function runThrough(request: SpanRequest, places: readonly Place[]): LongBar[] | undefined {
  const lanes = new Lanes(request);
  const bars = places.flatMap((place) => {
    const free = lanes.freeFor(place);
    return free ? { ...place, ...inSteps(free, LENGTH_STEP.through) } : [];
  });
  return bars.length === places.length ? bars : undefined;
}

/** The checks that need no link yet, and no end. */
export function size(
  request: SpanRequest,
  basis: SpanBasis,
  bars: readonly LongBar[],
  cotLimit?: number,
): Sized | undefined {
  const { rules } = request;
  const midspan = midspanOf(longSteelOf(partsOf(bars.map((bar) => atMidspan(bar, request))), request), basis);
  if (!midspan) return undefined;
  const sheet = scratchSheet();
  const bending = checkBending(sheet, basis, midspan);
  checkTopBars(sheet, basis, midspan.top);
  checkService(sheet, basis, midspan, bending);
  checkCover(sheet, basis, midspan, { phi: 0, cover: rules.cover });
  checkFire(sheet, basis, midspan);
  const web = stateWeb(sheet, basis, midspan, bending, cotLimit ?? (basis.T_Ed > 0 ? COT_IN_TORSION : undefined));
  if (basis.T_Ed > 0) {
    const demand = Math.max(...basis.sections.filter((_, i) => i % 4 === 0).map((at) => shiftedMoment(basis, web, at)));
    const { M_Rd } = resistance(
      basis.section.effective,
      [...midspan.bottom.map(layerOf), ...bending.compression],
      basis.strengths,
    );
    sheet.check("span-tie", "Bottom bars, with the torsion", {
      demand,
      capacity: M_Rd,
      unit: "kNm",
      clause: "EC2 6.3.2(3)",
    });
  }
  return { bars, midspan, bending, web, errors: errorsOf(sheet.finish().findings) };
}

/** The thinnest links that need not stand close, else the thickest. */
export function linkDiameterFor(request: SpanRequest, basis: SpanBasis, web: Web, legs = 2): number {
  const all = request.rules.stirrupDiameters;
  const diameters =
    request.length > request.options.stockLength ? all.filter((diameter) => diameter >= OVER_LAPS) : all;
  const inner = basis.sections.filter(({ x }, i) => i % 2 === 0 && x > web.d && x < request.length - web.d);
  const isEasy = (diameter: number) =>
    inner.every(
      (at) =>
        spacingNeeded(basis, web, at, { diameter, legs }) >=
        Math.min(web.largestSpacing, diameter < 12 ? EASY_SPACING : 0.75 * EASY_SPACING),
    );
  return diameters.find(isEasy) ?? all.at(-1)!;
}

export function topPlaces(request: SpanRequest, link: number, diameter: number): Place[] {
  const { max } = ringOf(request, link);
  const inset = cornerInset(link, diameter);
  return [-1, 1].map((side) => ({ kind: "top", diameter, at: [side * (max[0] - inset), max[1] - inset] }));
}

/** The outside of the link of each flange and ledge that is thick enough for one. */
export function ringsOfFlanges(request: SpanRequest, link: number): Ring[] {
  const rings = flangeRings(bareZone(request), ringOf(request, link), Number.POSITIVE_INFINITY);
  return rings.filter(({ min, max }) => max[1] - min[1] >= LOWEST_LINK);
}

/** The thinnest of which the two at the tip of each ledge are its least steel against cracks. */
function flangeBarFor(request: SpanRequest, { min, max }: Ring): number {
  const input = inputOf(request);
  const served = input.section.outstands.filter(({ from, to }) => -max[1] > from && -min[1] < to);
  const needed = Math.max(0, ...served.map((outstand) => stateLeastAlong(scratchSheet(), input, outstand)));
  const inTension = -max[1] > input.section.h / 2 ? 2 : 1;
  return FLANGE_BARS.find((each) => inTension * barArea(each) >= needed) ?? FLANGE_BARS.at(-1)!;
}

/** In the corners of the flanges' links that these bars leave empty. */
export function flangePlaces(request: SpanRequest, link: number, others: readonly Place[]): Place[] {
  const places: Place[] = [];
  for (const ring of ringsOfFlanges(request, link)) {
    const { min, max } = ring;
    const diameter = flangeBarFor(request, ring);
    const inset = cornerInset(link, diameter);
    for (const at of rectangle([min[0] + inset, min[1] + inset], [max[0] - inset, max[1] - inset])) {
      const isTaken = [...others, ...places].some(
        (other) => Math.hypot(other.at[0] - at[0], other.at[1] - at[1]) < SAME_CORNER,
      );
      if (!isTaken) places.push({ kind: "flange", diameter, at });
    }
  }
  return places;
}

function topBarsSuffice(request: SpanRequest, basis: SpanBasis, { midspan, bending, web }: Sized): boolean {
  const { section, strengths, options, T_Ed, M_Ed } = basis;
  const layers = midspan.top.map(layerOf);
  const torsion = torsionBars({ T_Ed, u_k: web.u_k, A_k: web.A_k, f_yd: strengths.f_yd, theta: angleOf(web.cot) }) / 2;
  const g = UNIT_WEIGHT * concreteAbove(section.bands, section.h).A;
  const lifting = (LIFTING_MARGIN * options.dynamicFactor * g * (BALANCED_OVERHANG * request.length) ** 2) / 2;
  return (
    areaOf(layers) >= Math.max(torsion, bending.A_s2) &&
    hoggingResistance(basis, layers, strengths) >= Math.max(lifting, options.topShare * M_Ed)
  );
}

/** A set of bottom bars where nothing is in its way, with the top bars and the links that go with it. */
export interface Choice extends Sized {
  readonly set: MainBars;
  readonly top: number;
  readonly link: number;
}

function choose(request: SpanRequest, basis: SpanBasis, set: MainBars): Choice | undefined {
  const { rules } = request;
  const tops = [rules.topBarDiameter, ...TOP_DIAMETERS.filter((diameter) => diameter > rules.topBarDiameter)];
  function inLinks(link: number): Choice | undefined {
    const bottom = new BarRoom(bareZone(request), ringOf(request, link), new Obstacles("x")).place(
      set,
      rules.mainBars ? "settings" : "assumed",
    );
    let choice: Choice | undefined;
    for (const top of bottom ? tops : []) {
      const bars = runThrough(request, [
        ...bottom!.bars.map((bar): Place => ({ kind: "bottom", ...bar })),
        ...topPlaces(request, link, top),
      ]);
      const sized = bars && size(request, basis, bars);
      choice = sized && { ...sized, set, top, link };
      if (!sized || topBarsSuffice(request, basis, sized)) break;
    }
    return choice;
  }
  // A thick bar needs more cover than a thin link gives it.
  const { stirrupDiameters, cover } = rules;
  const covering = nominalCover({ phi: set.diameter, c_min_dur: 0, Delta_c: request.options.coverAllowance }) - cover;
  const thinnest = inLinks(stirrupDiameters.find((link) => link >= covering) ?? stirrupDiameters[0]!);
  if (!thinnest || thinnest.errors.length > 0) return thinnest;
  const link = linkDiameterFor(request, basis, thinnest.web);
  return link > thinnest.link ? inLinks(link) : thinnest;
}

function areaOfSet({ count, diameter }: Pick<MainBars, "count" | "diameter">): number {
  return count * barArea(diameter);
}

/** A detailer would sooner take the next size than fill the beam with thin bars. */
function effortOf({ count, diameter }: MainBars): number {
  return count * (diameter ** 2 + 250);
}

/** Every set of bars of at least this area that fits the web, the handiest first. Those of the settings stand alone. */
export function* choices(request: SpanRequest, basis: SpanBasis, leastArea = 0): Generator<Choice> {
  const given = request.rules.mainBars;
  const least = Math.max(leastArea, basis.M_Ed / (basis.strengths.f_yd * basis.section.h));
  const all = BOTTOM_DIAMETERS.flatMap((diameter) =>
    Array.from({ length: MOST_BARS - 1 }, (_, i): MainBars => ({ count: i + 2, diameter, bundle: 1 })),
  );
  const sets = given ? [given] : all.filter((set) => areaOfSet(set) >= least && areaOfSet(set) < 2.5 * least + 900);
  for (const set of sets.sort((a, b) => effortOf(a) - effortOf(b))) {
    const choice = choose(request, basis, set);
    if (choice) yield choice;
  }
}
