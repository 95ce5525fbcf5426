import {
  OLDER_UNIT_NAMES,
  type OlderUnitName,
  olderDimensions,
  olderUnit,
} from "../../../calc/older-units/catalogue.ts";
import { designColumn, recheckColumn } from "../bsf/column/design-column.ts";
import type { ConnectionSystem } from "../system.ts";
import { recheckOlderBeam } from "./beam-attempt.ts";
import { designOlderBeam } from "./beam-cage.ts";
import { olderColumnUnit } from "./column-unit.ts";

const TITLES: Readonly<Record<OlderUnitName, string>> = { BCC800: "BCC 800", "BSF200/50": "BSF 200/50" };

function systemOf(name: OlderUnitName): ConnectionSystem {
  return {
    name: TITLES[name],
    units: [name],
    dimensions: olderDimensions(name),
    onRequest: true,
    recheckBeam: recheckOlderBeam,
    recheckHost: recheckColumn,
    applies: (end, host) => host?.kind === "column" && !end.beam.nib,
    capacity: () => olderUnit(name).capacity,
    loadPoint: (_, { rules }) => -olderUnit(name, rules.catalogue[name]).loadPoint,
    designBeam: (beam, placing, depth) => designOlderBeam(name, beam, placing, depth),
    designHost: designColumn,
    columnUnit: (_, beam) => olderColumnUnit(name, beam),
  };
}

/** The older sliding knives, to Memos 39c and 22e: for existing stock, and for assessing old work. */
export const OLDER_UNITS: readonly ConnectionSystem[] = OLDER_UNIT_NAMES.map(systemOf);
