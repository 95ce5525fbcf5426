import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import { fixedFactor, hasKnownRules, STRONGEST_IN_ITALY } from "./annex.ts";
import { type Materials, sourceOf } from "./materials.ts";
import { stateNuPrime } from "./strut-and-tie.ts";

export const leverArm = formula({
  title: "Lever arm",
  symbol: "z",
  expression: "0.9 * (h - d_1)",
  unit: "mm",
  clause: "EC2 6.2.3(1)",
});

export const shearStrengthFactor = formula({
  title: "Strength factor for concrete cracked in shear",
  symbol: "nu_1",
  expression: "0.6 * (1 - f_ck / 250)",
  unit: "",
  clause: "EC2 6.2.3(3), (6.6N)",
});

const germanShearFactor = formula({
  ...shearStrengthFactor.text,
  expression: "0.75 * nu_prime",
  clause: "EC2 6.2.3(3), annex DE",
});

/** Norway is said to count on no more than C60/75 in shear. */
const STRONGEST_FOR_SHEAR = 60;

export function stateNu1(sheet: Sheet, materials: Materials): number {
  const { annex, concrete } = materials;
  if (concrete.f_ck > STRONGEST_FOR_SHEAR && !hasKnownRules(annex)) {
    const message = `Some national annexes limit the concrete class that counts in shear. No limit is applied to ${concrete.name}.`;
    sheet.warn("high-strength-shear", `${message} Check annex ${annex.name}, or give a weaker class.`);
  }
  if (concrete.f_ck > STRONGEST_IN_ITALY && annex.name === "IT")
    sheet.warn(
      "high-strength-shear",
      `Annex IT allows ${concrete.name} only with a special authorisation. Get that, or give C70/85 at most.`,
    );
  const fixed = fixedFactor(annex, "nu_1", concrete.f_ck);
  if (fixed !== undefined) {
    const source = sourceOf(sheet, annex, "nu_1", fixed);
    return sheet.given(shearStrengthFactor.text.title, "nu_1", fixed, "", source);
  }
  if (annex.rules === "DE") return sheet.calc(germanShearFactor, { nu_prime: stateNuPrime(sheet, materials) });
  const nu_1 = sheet.calc(shearStrengthFactor, { f_ck: concrete.f_ck });
  sourceOf(sheet, annex, "nu_1", nu_1);
  return nu_1;
}

export const stirrupsNeeded = formula({
  title: "Stirrups needed",
  symbol: "a_sw_rqd",
  expression: "V_Ed / (z * f_yd * cot(theta))",
  unit: "mm²/m",
  clause: "EC2 6.2.3 (6.8)",
});

export const legsPerLength = formula({
  title: "Steel provided",
  symbol: "a_s",
  expression: "n * pi * phi^2 / 4 / s",
  unit: "mm²/m",
  clause: "As placed, at the widest spacing",
});

export const shearCompressionResistance = formula({
  title: "Resistance of the web's struts",
  symbol: "V_Rd_max",
  expression: "alpha_cw * b_w * z * nu_1 * f_cd / (cot(theta) + tan(theta))",
  unit: "kN",
  clause: "EC2 6.2.3 (6.9)",
});

export const shearTension = formula({
  title: "Tension that the shear adds to the bottom bars",
  symbol: "Delta_Ftd",
  expression: "0.5 * V_Ed * (cot(theta) - cot(alpha))",
  unit: "kN",
  clause: "EC2 6.2.3 (6.18)",
});

export const leastStirrups = formula({
  title: "Least stirrups",
  symbol: "a_sw_min",
  expression: "0.08 * sqrt(f_ck) / f_yk * b_w",
  unit: "mm²/m",
  clause: "EC2 9.2.2 (9.5N)",
});

export const largestStirrupSpacing = formula({
  title: "Largest spacing of stirrups",
  symbol: "s_l_max",
  expression: "0.75 * d",
  unit: "mm",
  clause: "EC2 9.2.2 (9.6N)",
});

export const largestLegSpacing = formula({
  title: "Largest spacing of legs across the beam",
  symbol: "s_t_max",
  expression: "min(0.75 * d, s_max)",
  unit: "mm",
  clause: "EC2 9.2.2 (9.8N)",
});

export const torsion = formula({
  title: "Torsion that the load puts into the supporting beam",
  symbol: "T_Ed",
  expression: "F_V * e",
  unit: "kNm",
  clause: "Equilibrium",
});
