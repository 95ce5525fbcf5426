import type { PlacedColumnStirrups } from "../../calc/bsf/column-stirrups.ts";
import type { Strengths } from "../../calc/ec2/materials.ts";
import type { Sheet } from "../../calc/sheet.ts";
import type { Anchor } from "../layout/column/anchor.ts";
import type { CarriedEnd } from "../layout/request.ts";

interface ColumnUnitAsPlaced {
  readonly strengths: Strengths;
  /** The mean length of the plate that lies on concrete. A round or skew face takes some of it. */
  readonly bearingLength: number;
  /** The threaded bars are screwed into the opposite unit. */
  readonly through: boolean;
  /** From the back of the unit to where its anchors bear. */
  readonly d_prime: number;
  /** From the column's face to the beam's end face, and from the top of the plate to the top of the column. */
  readonly gap: number;
  readonly toTop: number;
}

/** A recess over a base plate, with bars welded under it and threaded bars behind it. */
export interface ColumnUnit {
  readonly name: string;
  /** The load that it is designed for, in N. */
  readonly F_V: number;
  /** Below the top of the beam, at the unit's standard level. */
  readonly plateTop: number;
  readonly recess: { readonly width: number; readonly height: number };
  readonly plate: { readonly length: number; readonly width: number; readonly thickness: number };
  /** `offsets` run across the plate from its centre. A `loose` bar is not part of the unit: it only holds stirrups. */
  readonly weldedBars: {
    readonly diameter: number;
    readonly length: number;
    readonly offsets: readonly number[];
    readonly loose?: boolean;
  };
  /** At the level of the plate, and further up. */
  readonly rods: Anchor;
  readonly upperRods?: Anchor;
  /** How far above the plate the column must reach, where an upper anchor needs more than the knife does. */
  readonly concreteAbove?: number;
  /** Checks the unit's own parts, and returns the horizontal force that the stirrups must take. */
  check(sheet: Sheet, placed: ColumnUnitAsPlaced): number;
  /** Checks of its own on the stirrups, beyond those that all units get. */
  checkStirrups?(sheet: Sheet, strengths: Strengths, placed: PlacedColumnStirrups): void;
}

export interface EndAtColumn extends CarriedEnd {
  /** Absent where the end's system puts no such unit into a column. */
  readonly columnUnit?: ColumnUnit;
}
