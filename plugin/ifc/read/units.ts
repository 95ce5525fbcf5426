import type { Entity } from "../step/entity.ts";
import { ifSound } from "../step/syntax.ts";

/** The size of each of the file's units in metres, radians, newtons and pascals. Absent where it declares none. */
export interface Units {
  readonly length?: number;
  readonly angle?: number;
  readonly force?: number;
  readonly pressure?: number;
}

const PREFIXES: Readonly<Record<string, number>> = {
  "": 1,
  GIGA: 1e9,
  MEGA: 1e6,
  KILO: 1e3,
  HECTO: 1e2,
  DECA: 1e1,
  DECI: 1e-1,
  CENTI: 1e-2,
  MILLI: 1e-3,
  MICRO: 1e-6,
};

/** A prefix scales the metre, not the square metre. */
const POWERS: Readonly<Record<string, number>> = { SQUARE_METRE: 2, CUBIC_METRE: 3 };

const DEEPEST = 4;
const MOST_FACTORS = 7;

/** The size of the project's unit of this kind, if it declares one. */
export function declaredUnit(project: Entity, kind: string): number | undefined {
  const units = project.optional(8)?.entities(0) ?? [];
  const unit = units.find((candidate) => kindOfUnit(candidate) === kind);
  return unit && sizeOfUnit(unit);
}

export function readUnits(project: Entity): Units {
  return {
    length: declaredUnit(project, "LENGTHUNIT"),
    angle: declaredUnit(project, "PLANEANGLEUNIT"),
    // A model can be measured without these. Whatever needs one that is broken finds it absent, and says so.
    force: ifSound(() => declaredUnit(project, "FORCEUNIT")),
    pressure: ifSound(() => declaredUnit(project, "PRESSUREUNIT")),
  };
}

/** `FORCEUNIT` */
export function kindOfUnit(unit: Entity): string {
  return unit.text(1);
}

/** In the SI unit of its kind. */
export function sizeOfUnit(unit: Entity, depth = 0): number {
  const size = depth > DEEPEST ? Number.NaN : sizeByType(unit, depth + 1);
  if (!(size > 0 && Number.isFinite(size))) throw unit.fault("is a unit of no known size");
  return size;
}

function sizeByType(unit: Entity, depth: number): number {
  if (unit.type === "IFCSIUNIT") return (PREFIXES[unit.text(2)] ?? Number.NaN) ** (POWERS[unit.text(3)] ?? 1);
  if (unit.type.startsWith("IFCCONVERSIONBASEDUNIT")) {
    const factor = unit.entity(3);
    return factor.number(0) * sizeOfUnit(factor.entity(1), depth);
  }
  if (unit.type !== "IFCDERIVEDUNIT" || unit.list(0).length > MOST_FACTORS) return Number.NaN;
  return unit.entities(0).reduce((size, factor) => size * sizeOfUnit(factor.entity(0), depth) ** factor.number(1), 1);
}
