import { printNumber } from "../../../calc/quantity.ts";

/** The sizes that every European mill rolls, in mm. A size is only ever rounded down to one of these. */
const COMMON = [4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50];
const WIRES = [4.2, 4.5, 5.5, 6.3, 6.5, 7, 7.5, 8.5, 9, 9.5, 11];
const NATIONAL = [12.5, 14, 18, 22, 24, 26, 28, 30, 36];

/** ASTM A615, by the bar's number. */
export const AMERICAN_SIZES: Readonly<Record<string, number>> = {
  3: 9.525,
  4: 12.7,
  5: 15.875,
  6: 19.05,
  7: 22.225,
  8: 25.4,
  9: 28.65,
  10: 32.26,
  11: 35.81,
  14: 43,
  18: 57.33,
};

const ROLLED = [...COMMON, ...WIRES, ...NATIONAL, ...Object.values(AMERICAN_SIZES), 19.1, 28.7, 32.3];

/** In mm. It is less than the 0.05 between Ø16 over its ribs and the American No. 6. */
const SAME_SIZE = 0.045;

/** The body of a bar that is drawn over its ribs is between these multiples of its size. */
const OVER_RIBS = { least: 1.1, most: 1.4 };

/** An area is rounded for print, so the diameter that it gives may be off by this share. */
const ROUNDING = 0.02;

/** What a file says of the size of a bar, in mm. */
export interface StatedSize {
  readonly diameters: readonly number[];
  /** In mm². */
  readonly area?: number;
  /** Its exporter may give the diameter over the ribs in every place that was read. */
  readonly mayBeOverRibs?: boolean;
}

export interface NominalSize {
  readonly diameter: number;
  /** What was assumed. It goes on from "Bars". */
  readonly doubt?: string;
}

export function isSameSize(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME_SIZE;
}

function nearestRolled(diameter: number): number {
  return ROLLED.reduce((best, size) => (Math.abs(size - diameter) < Math.abs(best - diameter) ? size : best));
}

export function diameterOfArea(area: number): number {
  return Math.sqrt((4 * area) / Math.PI);
}

function sizeOfArea(area: number): number {
  const diameter = diameterOfArea(area);
  const rolled = nearestRolled(diameter);
  return Math.abs(rolled - diameter) <= ROUNDING * diameter ? rolled : diameter;
}

function written(diameter: number): string {
  return `Ø${printNumber(diameter, 3)}`;
}

/** The size that gives a ribbed bar its strength: the least of all that is stated and drawn, and one that is rolled. */
export function nominalSize(drawn: number, { diameters, area, mayBeOverRibs }: StatedSize): NominalSize {
  const stated = area === undefined ? diameters : [...diameters, sizeOfArea(area)];
  const least = Math.min(drawn, ...stated);
  const isAsDrawn = isSameSize(least, drawn);
  const rolled = nearestRolled(least);
  if (!isSameSize(rolled, least)) {
    const limit = (isAsDrawn ? least / OVER_RIBS.least : least) + SAME_SIZE;
    const diameter = COMMON.findLast((size) => size <= limit);
    if (diameter === undefined) return { diameter: least };
    const cause = `of ${written(least)}, which no mill rolls, count as ${written(diameter)}`;
    return { diameter, doubt: isAsDrawn ? `${cause}, as if drawn over their ribs` : cause };
  }
  const claimed = stated.length > 0 ? Math.min(...stated) : drawn;
  if (claimed > (1 + ROUNDING) * drawn || drawn > OVER_RIBS.most * claimed) {
    const doubt = `that are stated as ${written(claimed)} but drawn as ${written(drawn)} count as ${written(rolled)}`;
    return { diameter: rolled, doubt };
  }
  if (!mayBeOverRibs || !isAsDrawn) return { diameter: rolled };
  return {
    diameter: rolled,
    doubt: `count as ${written(rolled)}, as drawn, though Tekla may have drawn them over their ribs`,
  };
}
