import type { Annex } from "../ec2/annex.ts";
import { highStrengthFactor } from "../ec2/column-fire.ts";
import type { ConcreteClass } from "../ec2/concrete.ts";
import { formula } from "../formula.ts";
import { roundUp } from "../quantity.ts";
import type { Exposure, FireClass, SpanOptions } from "./options.ts";

/** EC2 Table 4.4N in classes S1 to S6, and the f_ck from which Table 4.3N allows one class less. */
const DURABILITY: Readonly<Record<Exposure, readonly [covers: readonly number[], f_ck: number]>> = {
  X0: [[10, 10, 10, 10, 15, 20], 30],
  XC1: [[10, 10, 10, 15, 20, 25], 30],
  XC2: [[10, 15, 20, 25, 30, 35], 35],
  XC3: [[10, 15, 20, 25, 30, 35], 35],
  XC4: [[15, 20, 25, 30, 35, 40], 40],
  XD1: [[20, 25, 30, 35, 40, 45], 40],
  XS1: [[20, 25, 30, 35, 40, 45], 40],
  XD2: [[25, 30, 35, 40, 45, 50], 40],
  XS2: [[25, 30, 35, 40, 45, 50], 45],
  XD3: [[30, 35, 40, 45, 50, 55], 45],
  XS3: [[30, 35, 40, 45, 50, 55], 45],
};

/** EN 1992-1-2 Table 5.5, for simply supported beams: the least widths, and the axis distance that goes with each. */
const FIRE: Readonly<Record<FireClass, readonly [widths: readonly number[], distances: readonly number[]]>> = {
  R30: [
    [80, 120, 160, 200],
    [25, 20, 15, 15],
  ],
  R60: [
    [120, 160, 200, 300],
    [40, 35, 30, 25],
  ],
  R90: [
    [150, 200, 300, 400],
    [55, 45, 40, 35],
  ],
  R120: [
    [200, 240, 300, 500],
    [65, 60, 55, 50],
  ],
  R180: [
    [240, 300, 400, 600],
    [80, 70, 65, 60],
  ],
  R240: [
    [280, 350, 500, 700],
    [90, 80, 75, 70],
  ],
};

export const nominalCover = formula({
  title: "Cover needed",
  symbol: "c_nom",
  expression: "max(phi, c_min_dur, 10) + Delta_c",
  unit: "mm",
  clause: "EC2 4.4.1 (4.1), (4.2)",
});

export function structuralClass(
  exposure: Exposure,
  { f_ck }: ConcreteClass,
  options: Pick<SpanOptions, "designLife" | "qualityControl">,
): number {
  return (
    4 + (options.designLife === 100 ? 2 : 0) - Number(f_ck >= DURABILITY[exposure][1]) - Number(options.qualityControl)
  );
}

export function durableCover(exposure: Exposure, structural: number): number {
  return DURABILITY[exposure][0][structural - 1]!;
}

/** For a web of this width: the least width, the mean axis distance, and that of a corner bar to the side. */
export function fireSizes(
  fire: FireClass,
  width: number,
  concrete: ConcreteClass,
): { b_min: number; a: number; a_sd: number } {
  // EN 1992-1-2 6.4.3(1) scales each pair of the table.
  const k = highStrengthFactor(concrete);
  const distances = FIRE[fire][1].map((a) => k * a);
  const widths = FIRE[fire][0].map((b, i) => b + 2 * (k - 1) * FIRE[fire][1][i]!);
  const b = Math.min(widths.at(-1)!, Math.max(widths[0]!, width));
  const i = Math.max(
    1,
    widths.findIndex((listed) => listed >= b),
  );
  const share = (b - widths[i - 1]!) / (widths[i]! - widths[i - 1]!);
  const a = distances[i - 1]! + share * (distances[i]! - distances[i - 1]!);
  return { b_min: widths[0]!, a, a_sd: width > widths[2]! ? a : a + 10 };
}

/** The thickest link that a cover from the exposure alone leaves room for. */
const THICK_LINK = 12;

/** From the outside of a thin link to the axis of a thin main bar. */
const LINK_TO_AXIS = 16;

/** The cover that follows from the exposure, or else the usual one, raised as far as the fire class asks. */
export function coverFor(
  options: SpanOptions,
  beam: { concrete: ConcreteClass; width: number; usual: number },
): number {
  const { exposure, fire, coverAllowance: Delta_c } = options;
  const c_min_dur = exposure && durableCover(exposure, structuralClass(exposure, beam.concrete, options));
  const durable = c_min_dur ? nominalCover({ phi: THICK_LINK, c_min_dur, Delta_c }) : beam.usual;
  return roundUp(Math.max(durable, fire ? fireSizes(fire, beam.width, beam.concrete).a_sd - LINK_TO_AXIS : 0), 5);
}

/** Italy's annex to 7.3.1(5), for ribbed bars: w_max under the quasi-permanent and under the frequent load. */
function italianCracks(exposure: Exposure | undefined): CrackLimits {
  if (exposure === "XC4" || exposure === "XD1" || exposure === "XS1") return { lasting: 0.2, frequent: 0.3 };
  return exposure && /^X[DS]/.test(exposure) ? { lasting: 0.2, frequent: 0.2 } : { lasting: 0.3, frequent: 0.4 };
}

export interface CrackLimits {
  readonly lasting: number;
  readonly frequent?: number;
}

/** EC2 Table 7.1N. With no class given, the stricter limit holds. */
export function widestCracks({ exposure, crackWidth }: SpanOptions, annex: Annex): CrackLimits {
  if (crackWidth !== undefined) return { lasting: crackWidth };
  if (annex.name === "IT") return italianCracks(exposure);
  return { lasting: exposure === "X0" || exposure === "XC1" ? 0.4 : 0.3 };
}
