import { printQuantity } from "../../../../calc/quantity.ts";
import { BEYOND_ANY_REACTION, NAMED_FORCES } from "../../../words/force-units.ts";
import { forceOf, readNumber } from "../../../words/numbers.ts";
import type { Property } from "../properties.ts";
import { kindOfUnit, sizeOfUnit, type Units } from "../units.ts";
import type { LoadName } from "./load-names.ts";

/** A force in N, with what had to be assumed to read it; or why it cannot be used. */
export type Force = { readonly value: number; readonly assumed?: string } | { readonly refused: string };

/** In N. Any precast beam weighs more, so a smaller force is most likely kN written into a field in N. */
const LEAST_REACTION = 2000;

const BARE_TYPES = /^(|IFC(REAL|INTEGER|POSITIVEINTEGER|(NUMERIC|COUNT)MEASURE|LABEL|TEXT|IDENTIFIER))$/;

/** A number with no unit. kN is the larger reading, and so the safe one, wherever it is possible at all. */
export function bareForce(figure: number): Force {
  const inKilonewtons = Math.abs(figure) * 1e3 <= BEYOND_ANY_REACTION;
  const value = inKilonewtons ? figure * 1e3 : figure;
  return { value, assumed: `has no unit, and is read in ${inKilonewtons ? "kN" : "N"}: ${printQuantity(value, "kN")}` };
}

/** The digits of a value, and the letters after them. */
function partsOf({ value }: Property): [digits: string, unit: string] {
  const [, digits = "", unit = ""] = /^(.{0,60}?)\s*([a-z]*)$/i.exec(String(value)) ?? [];
  return [digits, unit];
}

/** Whether its measure or a unit shows a property to be a force. */
export function isStatedAsForce(property: Property, name: LoadName): boolean {
  const { type, unit } = property;
  const [digits, unitText] = partsOf(property);
  const hasUnit = name.scale !== undefined || (digits !== "" && NAMED_FORCES.has(unitText.toLowerCase()));
  return type === "IFCFORCEMEASURE" || hasUnit || (unit !== undefined && kindOfUnit(unit) === "FORCEUNIT");
}

export function isBareNumber({ type, value }: Property): boolean {
  return BARE_TYPES.test(type) && readNumber(value) !== undefined;
}

export function forceInProperty(property: Property, name: LoadName, units: Units): Force {
  const { value, type, unit } = property;
  const isForce = type === "IFCFORCEMEASURE";
  if ((!isForce && !BARE_TYPES.test(type)) || (unit && kindOfUnit(unit) !== "FORCEUNIT")) {
    return { refused: "is not a force" };
  }
  const [digits, unitText] = partsOf(property);
  const written = NAMED_FORCES.get(unitText.toLowerCase());
  const readings = readNumber(typeof value === "number" ? value : digits);
  if (!readings || (unitText && !written)) return { refused: "is not a number with a unit of force" };

  const declared = written ?? (unit ? sizeOfUnit(unit) : isForce ? units.force : undefined);
  const scale = declared ?? name.scale;
  const force = forceOf(readings, scale ?? 1e3);
  if (force === undefined) return { refused: "can be read with a decimal point or a decimal comma" };
  if (force === 0) return { value: 0 };
  if (scale === undefined) {
    return name.meaning === "load" && !isForce
      ? { refused: "has no unit, and may be a line load" }
      : bareForce(force / 1e3);
  }
  if (name.scale !== undefined && name.scale !== scale && !written && !unit) {
    return largerReading(force, (force / scale) * name.scale);
  }
  return plausible(force);
}

export function plausible(value: number): Force {
  if (value <= 0 || value >= LEAST_REACTION) return { value };
  return { refused: `is only ${printQuantity(value, "kN")}, less than a beam weighs, so its unit is in doubt` };
}

function largerReading(byFile: number, byName: number): Force {
  const [larger, smaller] = Math.abs(byFile) > Math.abs(byName) ? [byFile, byName] : [byName, byFile];
  const value = Math.abs(larger) <= BEYOND_ANY_REACTION ? larger : smaller;
  return { value, assumed: `names another unit than the file's, and is read as ${printQuantity(value, "kN")}` };
}
