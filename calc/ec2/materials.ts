import { formula, printSymbol } from "../formula.ts";
import { printNumber } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import { type Annex, highestYield, type Parameter } from "./annex.ts";
import { type ConcreteClass, designCompressiveStrength, designTensileStrength } from "./concrete.ts";

export interface Materials {
  readonly concrete: ConcreteClass;
  readonly steel: { readonly grade: string; readonly f_yk: number };
  readonly annex: Annex;
}

export interface Strengths extends Materials {
  readonly f_cd: number;
  /** As it enters the bond strength. */
  readonly f_ctd: number;
  readonly f_yd: number;
}

export const designYieldStrength = formula({
  title: "Design yield strength",
  symbol: "f_yd",
  expression: "f_yk / gamma_s",
  unit: "MPa",
  clause: "EC2 3.2.7",
});

/** EC2 8.4.2(2): stronger concrete is more brittle, so bond counts on no more than C60/75. */
const LARGEST_F_CTK_FOR_BOND = 3.1;

export function barArea(diameter: number): number {
  return (Math.PI * diameter ** 2) / 4;
}

/** Flags a parameter on the sheet if the annex has no confirmed value for it, and says where it is from. */
export function sourceOf(sheet: Sheet, annex: Annex, parameter: Parameter, value?: number): string {
  if (annex.overridden.includes(parameter)) return "Settings";
  if (!annex.unconfirmed.includes(parameter)) return `Annex ${annex.name}`;
  const what = value === undefined ? `The ${parameter} rule` : `${printSymbol(parameter)} = ${printNumber(value, 3)}`;
  sheet.flagUnconfirmed(`${what} (annex ${annex.name})`);
  return `Annex ${annex.name}, unconfirmed`;
}

export function stateMaterials(sheet: Sheet, materials: Materials): Strengths {
  const { concrete, steel, annex } = materials;
  sheet.step("Materials and national parameters");
  function factor(title: string, key: "alpha_cc" | "alpha_ct_bond" | "gamma_c" | "gamma_s", symbol: string): number {
    return sheet.given(title, symbol, annex[key], "", sourceOf(sheet, annex, key, annex[key]));
  }
  const f_ck = sheet.given(`Concrete ${concrete.name}`, "f_ck", concrete.f_ck, "MPa", "EC2 Table 3.1");
  const tension = Math.min(concrete.f_ctk, LARGEST_F_CTK_FOR_BOND);
  const f_ctk = sheet.given("Tensile strength for bond", "f_ctk", tension, "MPa", "EC2 Table 3.1, 8.4.2(2)");
  const highest = highestYield(annex);
  const source = steel.f_yk < highest ? "Settings" : `The most that annex ${annex.name} allows`;
  const f_yk = sheet.given(`Reinforcement ${steel.grade}`, "f_yk", Math.min(steel.f_yk, highest), "MPa", source);
  const alpha_cc = factor("Long-term factor in compression", "alpha_cc", "alpha_cc");
  const alpha_ct = factor("Long-term factor for bond", "alpha_ct_bond", "alpha_ct");
  const gamma_c = factor("Partial factor for concrete", "gamma_c", "gamma_c");
  if (annex.gamma_c < 1.5 && annex.name !== "PL" && !annex.overridden.includes("gamma_c"))
    sheet.assume(
      "The reduced factors rest on quality control, reduced deviations and a concrete strength that varies by 10 % at most (EC2 A.2.1).",
    );
  const gamma_s = factor("Partial factor for steel", "gamma_s", "gamma_s");
  return {
    concrete,
    steel: { ...steel, f_yk },
    annex,
    f_cd: sheet.calc(designCompressiveStrength, { alpha_cc, f_ck, gamma_c }),
    f_ctd: sheet.calc(designTensileStrength, { alpha_ct, f_ctk, gamma_c }),
    f_yd: sheet.calc(designYieldStrength, { f_yk, gamma_s }),
  };
}

export const tieArea = formula({
  title: "Steel needed",
  symbol: "A_s_rqd",
  expression: "F / f_yd",
  unit: "mm²",
  clause: "EC2 6.5.3(1)",
});

export const areaOfBars = formula({
  title: "Steel provided",
  symbol: "A_s",
  expression: "n * pi * phi^2 / 4",
  unit: "mm²",
  clause: "As placed",
});

export const barStress = formula({
  title: "Stress in the bars",
  symbol: "sigma_sd",
  expression: "F / A_s",
  unit: "MPa",
  clause: "EC2 8.4.3(2)",
});

export const forceInLeg = formula({
  title: "Force in one leg",
  symbol: "F_bt",
  expression: "sigma_sd * pi * phi^2 / 4",
  unit: "kN",
  clause: "EC2 8.3(3)",
});

/** EC2 8.3(3) counts on no concrete stronger than C55/67. */
export function strengthInBend({ f_cd, concrete }: Strengths): number {
  return f_cd * Math.min(1, 55 / concrete.f_ck);
}
