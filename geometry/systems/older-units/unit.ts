import { coverOver } from "../../../calc/ec2/confinement.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { type FrontRow, type OlderUnit, type OlderUnitName, olderUnit } from "../../../calc/older-units/catalogue.ts";
import { roundUp } from "../../../calc/quantity.ts";
import type { Rules } from "../../cage/rules.ts";
import { DIMENSION_STEP } from "../../layout/link.ts";

/** A unit, and where it lies in its beam. */
export interface PlacedUnit {
  readonly unit: OlderUnit;
  /** From the top of the beam to the top of the unit. */
  readonly Y_0: number;
  /** From the end face to the unit's front. */
  readonly setback: number;
}

/** Saddles lie loose on their block, so each may move back until the concrete can pass its legs. */
function withClearRows(unit: OlderUnit, aggregate: number): OlderUnit {
  const rows: FrontRow[] = [];
  for (const row of unit.rows) {
    const before = rows.at(-1);
    const least =
      before &&
      before.x +
        (before.diameter + row.diameter) / 2 +
        leastClearSpacing(Math.max(before.diameter, row.diameter), aggregate);
    rows.push(least && row.fixing === "saddle" ? { ...row, x: Math.max(row.x, least) } : row);
  }
  return { ...unit, rows };
}

/** The catalogue's unit with the user's dimensions, set down and back as far as the cover of its front bars asks. */
export function placeUnit(name: OlderUnitName, rules: Rules, drop = 0): PlacedUnit {
  const overrides = rules.catalogue[name] ?? {};
  const unit = withClearRows(olderUnit(name, overrides), rules.aggregate);
  const covered = roundUp(
    Math.max(...unit.rows.map((row) => coverOver(row.diameter, rules) + row.above)),
    DIMENSION_STEP,
  );
  const lacking = unit.rows.map(
    ({ x, diameter }) => (rules.jointFaceCover === "bond" ? diameter : rules.jointFaceCover) + diameter / 2 - x,
  );
  return {
    unit,
    Y_0: (overrides.boxTop ?? Math.max(unit.boxTop, covered)) + drop,
    setback: roundUp(Math.max(0, ...lacking), 1),
  };
}

export function underside({ unit, Y_0 }: PlacedUnit): number {
  return -Y_0 - unit.boxHeight;
}

/** x of the unit's rear. */
export function rearOf({ unit, setback }: PlacedUnit): number {
  return setback + unit.boxLength;
}

export function stirrupZone(placedUnit: PlacedUnit): number {
  return rearOf(placedUnit) + placedUnit.unit.stirrupsPast;
}
