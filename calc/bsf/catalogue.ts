import { Catalogue, type Dimensions } from "../catalogue.ts";
import { THREADS, type Thread } from "../connection/threaded-bars.ts";

export const BSF_UNITS = ["BSF225", "BSF300", "BSF450", "BSF700", "BSF1100"] as const;

/** In mm. x runs from the beam's end face into the span. From Memo 521 Tables 3 and 4 and Parts 3 to 7, and Memo 551. */
export const BSF_CATALOGUE = new Catalogue({
  leastWidth: ["Least width of the beam", "stated", [190, 190, 190, 310, 310]],
  leastHeight: ["Least height of the beam", "stated", [370, 420, 440, 500, 590]],
  knifeLength: ["Length of the knife", "stated", [510, 510, 645, 645, 980]],
  knifeHeight: ["Height of the knife", "stated", [195, 235, 250, 280, 360]],
  knifeThickness: ["Thickness of the knife", "stated", [20, 20, 30, 40, 50]],
  knifeTop: ["Top of the beam to top of the knife", "derived", [100, 100, 100, 125, 125]],
  boxWidth: ["Width of the beam box", "stated", [30, 30, 40, 50, 60]],
  boxLength: ["Length of the beam box", "assumed", [510, 510, 645, 645, 980]],
  loadPoint: ["Load point behind the support's face", "derived", [55, 55, 62.5, 75, 100]],
  frontSaddleX: ["x of the front saddles' centroid", "derived", [40, 50, 70, 70, 86]],
  rearSaddleX: ["x of the rear saddles' centroid", "derived", [380, 380, 502.5, 490, 790]],
  frontBlockDiameter: ["Diameter of the front block", "stated", [76, 76, 76, 175, 175]],
  frontBlockLength: ["Length of the front block", "stated", [100, 100, 140, 140, 200]],
  frontBlockHeight: ["Height of the front block", "derived", [38, 38, 38, 55, 55]],
  frontBlockX: ["x of the front block's start", "assumed", [0, 0, 0, 0, 0]],
  rearBlockDiameter: ["Diameter of the rear block", "stated", [76, 76, 76, 76, 100]],
  rearBlockLength: ["Length of the rear block", "stated", [100, 100, 100, 100, 100]],
  frontRodLength: ["Length of the front threaded bars", "stated", [650, 650, 750, 750, 1000]],
  frontRodSpacing: ["Spacing of the front threaded bars", "assumed", [40, 40, 40, 50, 70]],
  rearRodLength: ["Length of the rear threaded bar", "stated", [350, 350, 350, 350, 350]],
  plateLength: ["Length of the base plate", "stated", [110, 110, 125, 150, 200]],
  plateWidth: ["Width of the base plate", "stated", [110, 150, 180, 200, 250]],
  plateThickness: ["Thickness of the base plate", "stated", [20, 25, 30, 40, 60]],
  recessHeight: ["Height of the recess", "derived", [225, 265, 280, 310, 390]],
  eccentricity: ["Eccentricity of the knife in the recess", "stated", [8, 8, 10, 10, 15]],
  weldedBarDiameter: ["Diameter of the welded bars", "stated", [20, 20, 25, 25, 32]],
  weldedBarLength: ["Length of the welded bars", "stated", [600, 600, 600, 790, 690]],
  weldedBarOffset: ["Welded bars, from the plate's centre across", "derived", [0, 0, 0, 40, 45]],
  columnRodSpacing: ["Spacing of the column's threaded bars", "derived", [75, 100, 100, 125, 174]],
});

type Dimension = (typeof BSF_CATALOGUE.keys)[number];

interface Parts {
  /** In N. */
  readonly capacity: number;
  /** The diameter of each saddle, from the beam's end inwards (Memo 551 Tables 4 and 5). */
  readonly frontSaddles: readonly number[];
  readonly rearSaddles: readonly number[];
  /** The maker's typical mandrel at the front tails (Memo 551 Table 6). */
  readonly typicalMandrel: number;
  readonly frontRod: Thread;
  readonly rearRod: Thread;
  readonly columnRod: Thread;
  /** Horizontal forces as shares of F_V: on top of the knife in equilibrium, and on each block's anchor. */
  readonly friction: { readonly top: number; readonly frontAnchor: number; readonly rearAnchor: number };
  /** The class that the column unit is made for, and whether it may go into a weaker one at a lower load. */
  readonly columnConcrete: { readonly f_ck: number; readonly required: boolean };
  /** Memo 521 §4.5.2 lets the plate's sides take the moment of an off-centre knife. */
  readonly sideBearing: boolean;
}

const { M12, M16, M20, M24 } = THREADS;

const USUAL = {
  friction: { top: 0.2, frontAnchor: 0.2, rearAnchor: 0.2 },
  columnConcrete: { f_ck: 35, required: false },
  sideBearing: false,
  frontRod: M12,
  rearRod: M16,
  columnRod: M12,
};

const PARTS: readonly Parts[] = [
  { ...USUAL, capacity: 225e3, typicalMandrel: 250, frontSaddles: [16, 16], rearSaddles: [10, 10] },
  {
    ...USUAL,
    capacity: 300e3,
    typicalMandrel: 350,
    frontSaddles: [16, 16, 16],
    rearSaddles: [12, 12],
    sideBearing: true,
  },
  {
    ...USUAL,
    capacity: 450e3,
    typicalMandrel: 450,
    frontSaddles: [16, 16, 16, 16],
    rearSaddles: [16, 16],
    columnRod: M16,
  },
  {
    ...USUAL,
    capacity: 700e3,
    typicalMandrel: 450,
    frontSaddles: [25, 25, 25],
    rearSaddles: [16, 12, 16],
    frontRod: M16,
    rearRod: M20,
    columnRod: M20,
  },
  {
    capacity: 1100e3,
    typicalMandrel: 500,
    frontSaddles: [25, 25, 25, 25],
    rearSaddles: [16, 16, 16],
    frontRod: M24,
    rearRod: M24,
    columnRod: M24,
    friction: { top: 0.24, frontAnchor: 0.3, rearAnchor: 0.15 },
    columnConcrete: { f_ck: 45, required: true },
    sideBearing: false,
  },
];

export type BsfUnit = Parts & Dimensions<Dimension> & { readonly name: string };

export function unitIndex(name: string): number {
  const index = (BSF_UNITS as readonly string[]).indexOf(name);
  if (index < 0) throw new RangeError(`${name} is no BSF unit`);
  return index;
}

function withDimensions(name: string, overrides: Readonly<Partial<Record<string, number>>>): BsfUnit {
  const index = unitIndex(name);
  return { name, ...PARTS[index]!, ...BSF_CATALOGUE.dimensions(index, overrides) };
}

/** Made once, since every end asks for each unit's capacity. */
const AS_MADE = BSF_UNITS.map((name) => withDimensions(name, {}));

export function bsfUnit(name: string, overrides: Readonly<Partial<Record<string, number>>> = {}): BsfUnit {
  return Object.keys(overrides).length === 0 ? AS_MADE[unitIndex(name)]! : withDimensions(name, overrides);
}
