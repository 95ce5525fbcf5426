import { BSF_CATALOGUE, BSF_UNITS } from "../../../calc/bsf/catalogue.ts";
import { checkBasePlate, checkColumnConcrete, checkColumnRods, weldedBarOffsets } from "../../../calc/bsf/column.ts";
import type { CarriedBeam } from "../../layout/request.ts";
import type { ColumnUnit } from "../column-unit.ts";
import type { ConnectionSystem } from "../system.ts";
import { bsfBeamDesigner, isHopeless } from "./beam-cage.ts";
import { recheckBeam } from "./beam-verdict.ts";
import { designColumn, recheckColumn } from "./column/design-column.ts";
import { designLoad, unitFor } from "./unit.ts";

function columnUnit(name: string, beam: CarriedBeam): ColumnUnit {
  const unit = unitFor(name, beam.rules);
  const F_V = designLoad(unit, beam);
  return {
    name,
    F_V,
    plateTop: unit.knifeTop + unit.knifeHeight,
    recess: { width: unit.knifeThickness + 2 * unit.eccentricity, height: unit.recessHeight },
    plate: { length: unit.plateLength, width: unit.plateWidth, thickness: unit.plateThickness },
    weldedBars: { diameter: unit.weldedBarDiameter, length: unit.weldedBarLength, offsets: weldedBarOffsets(unit) },
    rods: { size: unit.columnRod, spacing: unit.columnRodSpacing },
    check(sheet, { strengths, bearingLength, through }) {
      const basis = { unit, F_V, strengths };
      checkColumnConcrete(sheet, basis);
      checkBasePlate(sheet, basis, bearingLength);
      sheet.assume("The column's threaded bars lie at the level of the base plate.");
      return checkColumnRods(sheet, basis, through);
    },
  };
}

/** A sliding knife from a beam into a column, to Memo 521. */
export const BSF: ConnectionSystem = {
  name: "BSF",
  units: BSF_UNITS,
  dimensions: BSF_CATALOGUE.keys,
  applies: (end, host) => host?.kind === "column" && !end.beam.nib,
  capacity: (unit, rules) => unitFor(unit, rules).capacity,
  loadPoint: (unit, { rules }) => -unitFor(unit, rules).loadPoint,
  recheckBeam,
  recheckHost: recheckColumn,
  rulesOut: isHopeless,
  designBeam: (beam, placing, depth) => bsfBeamDesigner(beam, placing)(beam.span, depth),
  beamDesigner: bsfBeamDesigner,
  designHost: designColumn,
  columnUnit,
};
