import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import { type Annex, fixedFactor } from "./annex.ts";
import { type Materials, sourceOf } from "./materials.ts";

export const crackedStrengthFactor = formula({
  title: "Strength factor for struts and nodes",
  symbol: "nu_prime",
  expression: "1 - f_ck / 250",
  unit: "",
  clause: "EC2 6.5.2 (6.57N)",
});

const germanStrengthFactor = formula({
  ...crackedStrengthFactor.text,
  expression: "min(1, 1.1 - f_ck / 500)",
  clause: "EC2 6.5.2, annex DE",
});

export function stateNuPrime(sheet: Sheet, { annex, concrete }: Materials): number {
  const fixed = fixedFactor(annex, "nu_prime", concrete.f_ck);
  if (fixed !== undefined) {
    return sheet.given(crackedStrengthFactor.text.title, "nu_prime", fixed, "", sourceOf(sheet, annex, "nu_prime"));
  }
  const rule = annex.rules === "DE" ? germanStrengthFactor : crackedStrengthFactor;
  const nu_prime = sheet.calc(rule, { f_ck: concrete.f_ck });
  sourceOf(sheet, annex, "nu_prime", nu_prime);
  return nu_prime;
}

export const crackedStrutStrength = formula({
  title: "Strength of a strut in cracked concrete",
  symbol: "sigma_Rd_max",
  expression: "0.6 * nu_prime * f_cd",
  unit: "MPa",
  clause: "EC2 6.5.2 (6.56)",
});

export function stateOneTieFactor(sheet: Sheet, annex: Annex): number {
  const source = sourceOf(sheet, annex, "k_2", annex.k_2);
  return sheet.given("Factor for a node that anchors one tie", "k", annex.k_2, "", source);
}

export const nodeStrength = formula({
  title: "Strength of a node",
  symbol: "sigma_Rd_max",
  expression: "k * nu_prime * f_cd",
  unit: "MPa",
  clause: "EC2 6.5.4 (6.60) to (6.62)",
});

export const splittingForce = formula({
  title: "Splitting force",
  symbol: "T",
  expression: "(b - a) / b * F / 4",
  unit: "kN",
  clause: "EC2 6.5.3 (6.58)",
});
