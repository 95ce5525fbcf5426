import { bondCondition, bondStrength, leastTensionAnchorage, sizeFactor } from "../ec2/bond.ts";
import { barArea } from "../ec2/materials.ts";
import type { Range, SpanBasis } from "./basis.ts";
import { areaOf, centroidOf, type Layer } from "./section.ts";

/** A straight that runs along the beam. */
export interface LongSteel {
  readonly phi: number;
  /** Ø_n of the bundle that it bonds with, or its own diameter. */
  readonly phi_n: number;
  readonly d: number;
  readonly y: number;
  /** From its axis to the nearest face, and to the nearest side. */
  readonly a: number;
  readonly a_side: number;
  readonly from: number;
  readonly to: number;
  /** The length of bar that goes on round a bend at each end. */
  readonly beyond: readonly [number, number];
  /** α₆ at an end that laps another bar, and else 1. */
  readonly alpha_6: readonly [number, number];
  /** Whether it lies inside the web's links. */
  readonly inWeb: boolean;
}

/** The links that stand together at one place. Areas are in mm². */
export interface LinkSteel {
  readonly x: number;
  readonly phi: number;
  /** All upright legs of the web. */
  readonly legs: number;
  /** The outer leg on one side. */
  readonly outerLeg: number;
  /** For each outstand: the legs that cross into it along its top. */
  readonly outstands: readonly number[];
  /** For each outstand: the links that those legs belong to. */
  readonly ties: readonly (readonly LedgeTie[])[];
}

/** The outside of a link that ties an outstand. `tip` and `root` are from the web's centre line, towards the outstand. */
export interface LedgeTie {
  readonly phi: number;
  readonly tip: number;
  readonly root: number;
  readonly height: number;
}

/** The bars of the section with the largest moment. */
export interface Midspan {
  readonly bottom: readonly LongSteel[];
  readonly top: readonly LongSteel[];
  readonly sides: readonly LongSteel[];
  readonly A_s: number;
  readonly d: number;
}

/** Bottom bars lie in this share of the height, and top bars in the other. */
const ZONES = { bottom: 0.4, top: 0.25 };

/** Skin bars and the like are thinner than this share of the main bars, and are not counted with them. */
const MAIN_SHARE = 0.76;

export function layerOf({ phi, d }: LongSteel): Layer {
  return { A_s: barArea(phi), d };
}

export function isLow(bar: LongSteel, h: number): boolean {
  return bar.d > (1 - ZONES.bottom) * h;
}

/** A bar's force grows evenly along its anchorage or its lap (EC2 9.2.1.3(3)). A short anchorage counts for nothing. */
export function anchoredStress(bar: LongSteel, x: number, { section, strengths }: SpanBasis): number {
  const { phi, phi_n, from, to, beyond, alpha_6 } = bar;
  if (x < from || x > to) return 0;
  const least = leastTensionAnchorage({ l_b_rqd: 0, phi });
  const counted = (length: number, factor: number): number => (factor === 1 && length < least ? 0 : length / factor);
  const length = Math.min(counted(x - from + beyond[0], alpha_6[0]), counted(to - x + beyond[1], alpha_6[1]));
  const eta_1 = bondCondition({ height: section.h, depth: bar.d });
  const f_bd = bondStrength({ eta_1, eta_2: sizeFactor({ phi: phi_n }), f_ctd: strengths.f_ctd });
  return Math.min(strengths.f_yd, (4 * f_bd * length) / phi_n);
}

/** None where the section has no bottom bar. */
export function midspanOf(bars: readonly LongSteel[], { x_M, section: { h } }: SpanBasis): Midspan | undefined {
  const here = bars.filter(({ from, to }) => from <= x_M && to >= x_M);
  const low = here.filter((bar) => isLow(bar, h) && bar.inWeb);
  if (low.length === 0) return undefined;
  const thickest = Math.max(...low.map(({ phi }) => phi));
  const lowest = Math.max(...low.map(({ d }) => d));
  const bottom = low.filter(({ phi, d }) => phi >= MAIN_SHARE * thickest || d > lowest - thickest);
  const top = here.filter(({ d, inWeb }) => d < ZONES.top * h && inWeb);
  const sides = here.filter((bar) => !bottom.includes(bar) && !top.includes(bar));
  const layers = bottom.map(layerOf);
  return { bottom, top, sides, A_s: areaOf(layers), d: centroidOf(layers) };
}

/** `3Ø25 + 2Ø16` */
export function describe(bars: readonly Pick<LongSteel, "phi">[]): string {
  const sizes = bars.map(({ phi }) => Math.round(phi));
  const kinds = [...new Set(sizes)].sort((a, b) => b - a);
  return kinds.map((size) => `${sizes.filter((other) => other === size).length}Ø${size}`).join(" + ") || "none";
}

/** The mean of mm²/mm between two sections. Each link serves half the way to its neighbours. */
export function densityOf(
  links: readonly LinkSteel[],
  areaIn: (link: LinkSteel) => number,
): (from: number, to: number) => number {
  const places = links.filter((link) => areaIn(link) > 0);
  const strips = places.map((link, i) => {
    const [before, after] = [places[i - 1]?.x, places[i + 1]?.x];
    const back = link.x - (before ?? 2 * link.x - (after ?? link.x + link.phi));
    const on = after === undefined ? back : after - link.x;
    return { from: link.x - back / 2, to: link.x + on / 2, P: areaIn(link) };
  });
  return (from, to) => meanOver(strips, from, to);
}

/** The mean intensity, between two sections, of amounts that are each spread over a length. */
export function meanOver(strips: readonly { from: number; to: number; P: number }[], from: number, to: number): number {
  let sum = 0;
  for (const strip of strips) {
    const shared = Math.min(to, strip.to) - Math.max(from, strip.from);
    if (shared > 0) sum += (strip.P * shared) / (strip.to - strip.from);
  }
  return sum / (to - from);
}

/** The stretch of this length about x, moved as far as it takes to lie within `limits`. */
export function windowAt(x: number, length: number, [first, last]: Range): Range {
  const from = Math.max(first, Math.min(x - length / 2, last - length));
  return [from, Math.min(last, from + length)];
}
