import type { ConcreteClass } from "./concrete.ts";

/** A least width, the axis distance of the main bars that goes with it, and whether it holds only for 8 bars or more. */
export interface ColumnFireSizes {
  readonly b_min: number;
  readonly a: number;
  readonly needsEightBars: boolean;
}

type Row = readonly [b_min: number, a: number, needsEightBars?: true];

/** EN 1992-1-2 Table 5.2a at μ_fi = 0.7, for fire on more than one side. It has no entry for R240. */
const TABLE: Readonly<Record<string, readonly Row[]>> = {
  R30: [
    [200, 32],
    [300, 27],
  ],
  R60: [
    [250, 46],
    [350, 40],
  ],
  R90: [
    [350, 53],
    [450, 40, true],
  ],
  R120: [
    [350, 57, true],
    [450, 51, true],
  ],
  R180: [[450, 70, true]],
};

/** k of EN 1992-1-2 6.4.2.1(3), for its classes 1 and 2 of high-strength concrete. */
export function highStrengthFactor({ f_ck }: ConcreteClass): number {
  if (f_ck <= 50) return 1;
  return f_ck <= 60 ? 1.1 : 1.3;
}

/** The table's entries from the narrowest up, raised for a strong concrete by EN 1992-1-2 6.4.3. None above C80/95. */
export function columnFireSizes(fire: string, concrete: ConcreteClass): ColumnFireSizes[] {
  if (concrete.f_ck > 80) return [];
  const k = highStrengthFactor(concrete);
  return (TABLE[fire] ?? []).map(([b_min, a, needsEightBars = false]) => ({
    b_min: b_min + 2 * (k - 1) * a,
    a: k * a,
    needsEightBars,
  }));
}
