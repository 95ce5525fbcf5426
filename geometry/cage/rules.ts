import { type Annex, annex } from "../../calc/ec2/annex.ts";
import type { HalfJointOptions } from "../../calc/half-joint/options.ts";

export interface MainBars {
  readonly count: number;
  readonly diameter: number;
  /** Bars in each bundle: 1, or 2 laid one above the other. */
  readonly bundle: 1 | 2;
}

/** The user's choices, as far as they decide a design or a cage. In N, mm and MPa. */
export interface Rules {
  readonly annex: Annex;
  readonly steel: { readonly grade: string; readonly f_yk: number };
  readonly cover: number;
  readonly columnCover: number;
  /** Δc_dev. */
  readonly coverAllowance: number;
  /** At the grouted end face of a beam. `bond` is one bar diameter, which EC2 4.4.1.2(9) allows there. */
  readonly jointFaceCover: number | "bond";
  /** The largest size of aggregate. */
  readonly aggregate: number;
  /** Each list is in rising order. */
  readonly stirrupDiameters: readonly number[];
  readonly uBarDiameters: readonly number[];
  readonly columnStirrupDiameters: readonly number[];
  /** The bottom bars of beams that have none in the model. Without them, bars that anchor are assumed. */
  readonly mainBars?: MainBars;
  /** The corner bars that room is kept for. */
  readonly topBarDiameter: number;
  readonly columnBarDiameter: number;
  /** Whether the column is designed for its eccentric loads, so that no couple leans on the knife. */
  readonly columnTakesMoment: boolean;
  /** Where the tails of the rear saddles point. */
  readonly rearTails: "to-end" | "into-span";
  readonly designFor: "load" | "capacity";
  /** Whether bars keep to the least dimensions of BS 8666, which `bar/limits.ts` gives. */
  readonly bendingLimits: boolean;
  /** Dimensions that replace the catalogue's, by unit and by the dimension's name. */
  readonly catalogue: Readonly<Record<string, Readonly<Record<string, number>>>>;
  readonly halfJoint: HalfJointOptions;
}

export const DEFAULT_RULES: Rules = {
  annex: annex("BSF"),
  steel: { grade: "B500C", f_yk: 500 },
  cover: 30,
  columnCover: 30,
  coverAllowance: 10,
  jointFaceCover: "bond",
  aggregate: 16,
  stirrupDiameters: [8, 10, 12, 16],
  uBarDiameters: [8, 10, 12],
  columnStirrupDiameters: [8, 10, 12, 16],
  topBarDiameter: 12,
  columnBarDiameter: 25,
  columnTakesMoment: false,
  rearTails: "to-end",
  designFor: "load",
  bendingLimits: false,
  catalogue: {},
  halfJoint: {},
};
