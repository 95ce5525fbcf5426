import { type BsfUnit, unitIndex } from "../bsf/catalogue.ts";
import { Catalogue, type Dimensions } from "../catalogue.ts";
import { THREADS, type Thread } from "../connection/threaded-bars.ts";

/** In mm, for BSF225 to BSF1100. The box itself is taken to be the column box's recess. */
export const BB_CATALOGUE = new Catalogue({
  bbBlockDiameter: ["Diameter of the BB box's block", "assumed", [76, 76, 76, 175, 175]],
  bbBlockHeight: ["Height of the BB box's block", "assumed", [38, 38, 38, 55, 55]],
  bbRodSpacing: ["Spacing of the BB box's threaded bars", "assumed", [75, 100, 0, 80, 174]],
  bbRodLength: ["Length of the BB box's threaded bars", "stated", [650, 650, 750, 750, 1000]],
});

interface Parts {
  readonly hangers: readonly number[];
  readonly rod: Thread;
  readonly rodCount: 1 | 2;
}

/** Memo 551 Table 11. */
const PARTS: readonly Parts[] = [
  { hangers: [16, 16], rod: THREADS.M12, rodCount: 2 },
  { hangers: [16, 16], rod: THREADS.M12, rodCount: 2 },
  { hangers: [16, 16, 16], rod: THREADS.M20, rodCount: 1 },
  { hangers: [25, 25], rod: { ...THREADS.M20, sharedWidth: 80 }, rodCount: 2 },
  { hangers: [25, 25, 25], rod: THREADS.M24, rodCount: 2 },
];

export type BbBox = Parts & Dimensions<(typeof BB_CATALOGUE.keys)[number]> & { readonly unit: BsfUnit };

export function bbBox(unit: BsfUnit, overrides: Readonly<Partial<Record<string, number>>> = {}): BbBox {
  const index = unitIndex(unit.name);
  return { unit, ...PARTS[index]!, ...BB_CATALOGUE.dimensions(index, overrides) };
}
