import { areaOfBars } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";

export const zone1Area = formula({
  title: "Stirrups for splitting and the horizontal force",
  symbol: "A_s_1",
  expression: "0.4 * F_V / f_yd",
  unit: "mm²",
  clause: "Memo 521 §2.6(4)",
});

export const effectiveDistance = formula({
  title: "Stirrups count within this distance of the threaded bars",
  symbol: "a_max",
  expression: "0.7 * d_prime",
  unit: "mm",
  clause: "Memo 521 §2.6(2)",
});

export const legResistance = formula({
  title: "Resistance of the legs within it",
  symbol: "F_H_Rd",
  expression: "n * pi * phi^2 / 4 * f_yd",
  unit: "kN",
  clause: "Memo 521 §5.5.3",
});

/** The stirrups under one unit, as placed. */
export interface PlacedColumnStirrups {
  readonly diameter: number;
  /** The stirrups in zone 1, and the sum of the loads that share them, this unit's included. */
  readonly count: number;
  readonly sharedLoad: number;
  /** From the plate's rear edge to the anchor. */
  readonly d_prime: number;
  /** Legs along the beam's direction within 0.7 d′ of the threaded bars, below them and sideways. */
  readonly legs: number;
}

export function checkColumnStirrups(
  sheet: Sheet,
  forces: { readonly F_V: number; readonly F_H: number; readonly f_yd: number },
  placed: PlacedColumnStirrups,
): void {
  const { F_V, F_H, f_yd } = forces;
  const { diameter: phi, sharedLoad } = placed;
  sheet.step("Stirrups under the unit");
  let demand = sheet.calc(zone1Area, { F_V, f_yd });
  sheet.report("As_zone1_rqd", demand, "mm²");
  if (sharedLoad > F_V) {
    sheet.given("Sum of the loads that share these stirrups", "Sigma_FV", sharedLoad, "kN", "The joint's units");
    demand = sheet.calc(zone1Area, { F_V: sharedLoad, f_yd }, { title: "Stirrups for all of them", symbol: "A_s_all" });
  }
  const as = { title: "Zone-1 stirrups provided, one leg each", clause: "Memo 521 §2.6(4)" };
  const capacity = sheet.calc(areaOfBars, { n: placed.count, phi }, as);
  sheet.check("zone-1", "Zone-1 stirrups", { demand, capacity, unit: "mm²", clause: "Memo 521 §2.6(4)", sized: true });

  const d_prime = sheet.placed("Plate's rear edge to the anchor", "d_prime", placed.d_prime);
  sheet.calc(effectiveDistance, { d_prime });
  sheet.check("column-tie", "Stirrups near the threaded bars", {
    sized: true,
    demand: F_H,
    capacity: sheet.calc(legResistance, { n: placed.legs, phi, f_yd }),
    unit: "kN",
    clause: "Memo 521 §2.6(2)",
  });
  sheet.assume("d′ runs from the base plate's rear edge to the anchor plate, or to the opposite unit's welded bars.");
}
