import { standardMandrel } from "../../../calc/ec2/detailing.ts";
import type { OlderUnit, OlderUnitName } from "../../../calc/older-units/catalogue.ts";
import {
  COLUMN_BOLTS,
  checkBearing,
  checkBolts,
  checkLoops,
  checkSplitting,
  LOOP_DIAMETER,
  stateAnchorForces,
} from "../../../calc/older-units/column.ts";
import { roundUp } from "../../../calc/quantity.ts";
import type { Anchor } from "../../layout/column/anchor.ts";
import { DIMENSION_STEP } from "../../layout/link.ts";
import type { CarriedBeam } from "../../layout/request.ts";
import { designLoad } from "../bsf/unit.ts";
import type { ColumnUnit } from "../column-unit.ts";
import { placeUnit, underside } from "./unit.ts";

/** These units have no bars under their plate, so a thin one holds the centre stirrups down the splitting zone. */
const HOLDING_BAR = { diameter: 12, length: 450, offsets: [0], loose: true };

/** The U-bars' legs lie against the sides of the recess. */
function loopSpacing(unit: OlderUnit): number {
  const inside = Math.max(unit.recessWidth, standardMandrel(LOOP_DIAMETER));
  return roundUp(inside + 2 * LOOP_DIAMETER, DIMENSION_STEP) - LOOP_DIAMETER;
}

function anchorOf(unit: OlderUnit, level: "lower" | "upper"): Anchor {
  const { fixings } = unit;
  const height = level === "upper" ? unit.anchorSpacing : 0;
  if (fixings.kind === "threaded") {
    return { size: COLUMN_BOLTS[level], spacing: 0, height, check: `${level}-threaded-bar` };
  }
  const loop = { diameter: LOOP_DIAMETER, weldLength: fixings.loopWeldLength };
  return { loop, spacing: loopSpacing(unit), height, check: `${level}-loop` };
}

/** A U-bar gets credit for its shape only under more than three diameters of concrete (EC2 Table 8.2). */
function concreteAbove(unit: OlderUnit, cover: number): number {
  const overLoop = LOOP_DIAMETER / 2 + Math.max(cover, 3 * LOOP_DIAMETER + 1);
  const overAnchor = unit.fixings.kind === "threaded" ? COLUMN_BOLTS.upper.plateSide / 2 + cover : overLoop;
  return unit.anchorSpacing - unit.plateThickness / 2 + overAnchor;
}

export function olderColumnUnit(name: OlderUnitName, beam: CarriedBeam): ColumnUnit {
  const placedUnit = placeUnit(name, beam.rules);
  const { unit, setback } = placedUnit;
  const F_V = designLoad(unit, beam);
  return {
    name,
    F_V,
    plateTop: -underside(placedUnit),
    recess: { width: unit.recessWidth, height: unit.recessHeight },
    plate: { length: unit.plateLength, width: unit.plateWidth, thickness: unit.plateThickness },
    weldedBars: HOLDING_BAR,
    rods: anchorOf(unit, "lower"),
    upperRods: anchorOf(unit, "upper"),
    concreteAbove: concreteAbove(unit, beam.rules.columnCover),
    check(sheet, { strengths, bearingLength, through, d_prime, gap, toTop }) {
      const basis = { unit, F_V, strengths };
      checkBearing(sheet, basis, bearingLength);
      const forces = stateAnchorForces(sheet, basis, unit.loadToRear - unit.boxLength - setback - gap);
      if (unit.fixings.kind === "threaded") checkBolts(sheet, basis, forces, through);
      else {
        const between = (unit.anchorSpacing - LOOP_DIAMETER) / 2;
        const overUpper = toTop + unit.plateThickness / 2 - unit.anchorSpacing - LOOP_DIAMETER / 2;
        checkLoops(sheet, basis, forces, {
          mandrel: loopSpacing(unit) - LOOP_DIAMETER,
          length: d_prime + LOOP_DIAMETER,
          weldLength: unit.fixings.loopWeldLength,
          c_d: { lower: between, upper: Math.min(between, overUpper) },
        });
      }
      sheet.assume("The stirrups under the unit also meet Memo 521 §2.6, which asks for more than the older memos.");
      return forces.F_H;
    },
    checkStirrups(sheet, strengths, { count, diameter, sharedLoad }) {
      const share = sharedLoad > F_V ? F_V / sharedLoad : 1;
      checkSplitting(sheet, { unit, F_V, strengths }, { count: count * share, diameter });
    },
  };
}
