import { BB_CATALOGUE } from "../../../calc/bb-box/catalogue.ts";
import type { EndRequest, Host } from "../../layout/request.ts";
import { BSF } from "../bsf/system.ts";
import { unitFor } from "../bsf/unit.ts";
import type { ConnectionSystem } from "../system.ts";
import { designBoxes } from "./design-boxes.ts";

/** Whether the welded bars of the column unit that the load calls for would leave the column's foot. */
function lacksFoot({ beam, frame, unit: asked }: EndRequest, host: Host): boolean {
  const units = BSF.units.map((name) => unitFor(name, beam.rules));
  const unit = units.find(({ name, capacity }) => (asked ? name === asked : capacity >= beam.load));
  if (!unit) return false;
  const reach = unit.knifeTop + unit.knifeHeight + unit.plateThickness + unit.weldedBarLength + beam.rules.columnCover;
  return frame.origin[2] - reach < host.from;
}

/** A BSF knife that bears in a box on hangers (Memo 551 Table 11). The carried beam is detailed as for a column. */
export const BB_BOX: ConnectionSystem = {
  name: "BSF with BB box",
  units: BSF.units,
  dimensions: [...BSF.dimensions, ...BB_CATALOGUE.keys],
  applies: (end, host) => host !== undefined && !end.beam.nib && (host.kind === "beam" || lacksFoot(end, host)),
  capacity: BSF.capacity,
  loadPoint: BSF.loadPoint,
  recheckBeam: BSF.recheckBeam,
  rulesOut: BSF.rulesOut,
  designBeam: BSF.designBeam,
  beamDesigner: BSF.beamDesigner,
  designHost: designBoxes,
};
