import { anchorResistance, checkAnchor, forcePerBar, shareOfLoad, type Thread } from "../connection/threaded-bars.ts";
import { GOOD_BOND, leastCompressionAnchorage, stateBasicLength } from "../ec2/bond.ts";
import { forceInLeg, type Strengths } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import { E_S, type PlateSection, resultantOf, strainAt, strainsUnder, ultimatePlane } from "./base-plate.ts";
import { BSF_CATALOGUE, type BsfUnit } from "./catalogue.ts";

/** Memo 521 §1.5: the friction that the column unit is anchored for, as a share of F_V. */
export const COLUMN_FRICTION = 0.3;

/** α_cc / γ_c of Memo 521 Table 1, with which the maker sized the column unit. */
const MAKERS_FACTOR = 0.85 / 1.5;

export interface ColumnBasis {
  readonly unit: BsfUnit;
  readonly F_V: number;
  readonly strengths: Strengths;
}

export const capacityInWeakerConcrete = formula({
  title: "Capacity of the column unit in weaker concrete",
  symbol: "F_Rd",
  expression: "F_unit * f_cd / f_cd_unit",
  unit: "kN",
  clause: "Memo 521 §1.1",
});

const weldedBarStress = formula({
  title: "Stress in the most loaded welded bar",
  symbol: "sigma_sd",
  expression: "min(E_s * epsilon_s, f_yd)",
  unit: "MPa",
  clause: "EC2 3.2.7",
});

const offCentreForce = formula({
  title: "Force in the nearer threaded bar, knife off centre",
  symbol: "F_H2",
  expression: "F_H * (s / 2 + e) / s",
  unit: "kN",
  clause: "Memo 521 §3.5.2",
});

const sideForce = formula({
  title: "Couple on the plate's sides",
  symbol: "C",
  expression: "F_H * e / (l - 20)",
  unit: "kN",
  clause: "Memo 521 §4.5.2",
});

const sideResistance = formula({
  title: "Resistance of 20 mm of the plate's side",
  symbol: "C_Rd",
  expression: "f_cd * 20 * t",
  unit: "kN",
  clause: "Memo 521 §4.5.2",
});

export function weldedBarOffsets(unit: BsfUnit): number[] {
  return unit.weldedBarOffset > 0 ? [-unit.weldedBarOffset, unit.weldedBarOffset] : [0];
}

/** `length` is the plate's, less what a round face cuts from it. */
export function plateSection({ unit, strengths }: ColumnBasis, length: number): PlateSection {
  const { concrete, f_cd, f_yd } = strengths;
  const bars = { barDiameter: unit.weldedBarDiameter, barOffsets: weldedBarOffsets(unit) };
  return { length, width: unit.plateWidth, ...bars, concrete, f_cd, f_yd };
}

export function checkColumnConcrete(sheet: Sheet, { unit, F_V, strengths }: ColumnBasis): void {
  const { f_ck, required } = unit.columnConcrete;
  const clause = "Memo 521 §1.1";
  const f_cd_unit = MAKERS_FACTOR * f_ck;
  if (required && strengths.concrete.f_ck < f_ck) {
    const title = `Concrete strength that ${unit.name} needs in its support (C45/55)`;
    sheet.check("column-concrete", title, { clause, demand: f_ck, capacity: strengths.concrete.f_ck, unit: "MPa" });
    return;
  }
  if (required) sheet.given(`The least that ${unit.name} needs in its support`, "f_ck_min", f_ck, "MPa", clause);
  if (strengths.f_cd >= f_cd_unit - 1e-9) return;
  const capacity = sheet.calc(capacityInWeakerConcrete, { F_unit: unit.capacity, f_cd: strengths.f_cd, f_cd_unit });
  const title = "Capacity of the unit in a support of weaker concrete";
  sheet.check("column-unit-capacity", title, { clause, demand: F_V, capacity, unit: "kN" });
  sheet.warn(
    "weaker-concrete",
    "The maker gives the unit's capacity for a stronger concrete than the support has. Here it is scaled by f_cd, which the memo does not do: ask the maker.",
  );
}

export function checkBasePlate(sheet: Sheet, basis: ColumnBasis, bearingLength: number): void {
  const { unit, F_V, strengths } = basis;
  sheet.step("Base plate and welded bars, knife off centre");
  const whole = bearingLength === unit.plateLength;
  if (whole) BSF_CATALOGUE.state(sheet, unit, "plateLength", "l");
  else sheet.placed("Mean length of the plate that lies on concrete", "l", bearingLength);
  BSF_CATALOGUE.state(sheet, unit, "plateWidth", "w");
  const phi = BSF_CATALOGUE.state(sheet, unit, "weldedBarDiameter", "phi");
  const e = BSF_CATALOGUE.state(sheet, unit, "eccentricity", "e");
  const section = plateSection(basis, bearingLength);
  const method = "Strain compatibility, by iteration";
  const ultimate = ultimatePlane(section, e);
  const N_Rd = sheet.given("Resistance at that eccentricity", "N_Rd", resultantOf(section, ultimate).N, "kN", method);
  const clause = "Memo 521 §2.6(1), EC2 6.1";
  const holds = sheet.check("base-plate", "Bearing under the base plate", {
    demand: F_V,
    capacity: N_Rd,
    unit: "kN",
    clause,
  });

  const plane = holds ? strainsUnder(section, F_V, e) : ultimate;
  sheet.given("Strain at the nearer edge", "epsilon_max", plane.max, "‰", method);
  sheet.given("Strain at the other edge", "epsilon_min", plane.min, "‰", method);
  sheet.given("Force in the concrete", "F_c", resultantOf(section, plane).concreteForce, "kN", "EC2 Figure 3.4");
  // A single bar on the centre line can take more with the knife centred than with it off centre.
  const centred = holds ? strainsUnder(section, F_V, 0).max : 0;
  const strain = Math.max(centred, strainAt(section, plane, unit.weldedBarOffset));
  const epsilon_s = sheet.given("Largest strain in a welded bar", "epsilon_s", strain, "‰", method);
  const sigma_sd = sheet.calc(weldedBarStress, { E_s: E_S, epsilon_s, f_yd: strengths.f_yd });
  const as = { title: "Force in that bar", symbol: "F_bar", clause: "Memo 521 §2.6(1)" };
  sheet.report("F_column_bar", sheet.calc(forceInLeg, { sigma_sd, phi }, as), "kN");

  const l_b_rqd = stateBasicLength(sheet, { phi, sigma_sd, eta_1: GOOD_BOND, f_ctd: strengths.f_ctd });
  sheet.check("welded-bar-length", "Length of the welded bars", {
    demand: Math.max(l_b_rqd, sheet.calc(leastCompressionAnchorage, { l_b_rqd, phi })),
    capacity: unit.weldedBarLength,
    unit: "mm",
    clause: "Memo 521 §2.6(1), EC2 8.4",
  });
  sheet.assume("The welded bars are in good bond, as in Memo 521 §3.5.1, and the recess is grouted.");
}

/** Returns F_H. */
export function checkColumnRods(
  sheet: Sheet,
  { unit, F_V, strengths: { f_cd } }: ColumnBasis,
  through: boolean,
): number {
  const size = unit.columnRod;
  sheet.step(`Threaded bars, 2 × ${size.name}${through ? ", screwed into the opposite unit" : ""}`);
  const F_H = sheet.calc(shareOfLoad, { mu: COLUMN_FRICTION, F_V });
  checkRodPair(sheet, {
    unit,
    size,
    F_H,
    f_cd,
    through,
    hasPlate: true,
    s: BSF_CATALOGUE.state(sheet, unit, "columnRodSpacing", "s"),
  });
  return F_H;
}

export interface RodPair {
  readonly unit: BsfUnit;
  readonly size: Thread;
  /** The spacing of the two bars. */
  readonly s: number;
  readonly F_H: number;
  readonly f_cd: number;
  readonly through: boolean;
  /** Whether there is a base plate, whose sides can take the moment. */
  readonly hasPlate?: boolean;
}

/** Two threaded bars that share the friction from a knife that lies off centre. */
export function checkRodPair(sheet: Sheet, { unit, size, s, F_H, f_cd, through, hasPlate }: RodPair): void {
  const e = unit.eccentricity;
  const F_H2 = sheet.calc(offCentreForce, { F_H, s, e });
  const anchor = { id: "support", size, f_cd, through } as const;
  const resistance = anchorResistance(size, through ? Number.POSITIVE_INFINITY : f_cd);
  if (F_H2 <= resistance || !unit.sideBearing || !hasPlate) {
    checkAnchor(sheet, { ...anchor, force: F_H2 });
    return;
  }
  sheet.check("plate-sides", "Bearing on the sides of the base plate", {
    demand: sheet.calc(sideForce, { F_H, e, l: unit.plateLength }),
    capacity: sheet.calc(sideResistance, { f_cd, t: unit.plateThickness }),
    unit: "kN",
    clause: "Memo 521 §4.5.2",
  });
  checkAnchor(sheet, { ...anchor, force: sheet.calc(forcePerBar, { F: F_H, n: 2 }) });
  const excess = `${printQuantity(F_H2, "kN")} against ${printQuantity(resistance, "kN")}`;
  const path = "The plate's sides take the moment instead, as the maker accepts in Memo 521 §4.5.2.";
  sheet.note("threaded-bar-load-path", `With the knife off centre, one ${size.name} would carry ${excess}. ${path}`);
}
