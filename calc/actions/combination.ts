import type { AnnexName } from "../ec2/annex.ts";
import type { Action, Category } from "./action.ts";
import { CATEGORIES, weighted } from "./action.ts";

export const COMBINATION_RULES = ["6.10", "6.10ab"] as const;

export type CombinationRule = (typeof COMBINATION_RULES)[number];

/** EN 1990 Table A1.2(B). */
export interface PartialFactors {
  readonly gamma_G: number;
  readonly gamma_Q: number;
  readonly xi: number;
}

export type Psi = readonly [psi_0: number, psi_1: number, psi_2: number];

/** All that combines loads in one building. */
export interface Combining extends PartialFactors {
  readonly annex: AnnexName;
  readonly rule: CombinationRule;
  readonly psi: Readonly<Record<Category, Psi>>;
}

/** A factor for each part of an action. */
export interface LoadCombination {
  /** `6.10b, snow leading` */
  readonly name: string;
  readonly factors: Action;
}

export const RECOMMENDED_FACTORS: PartialFactors = { gamma_G: 1.35, gamma_Q: 1.5, xi: 0.85 };

/** Norway gives the product ξ γ_G = 1.2. */
const NATIONAL_XI: Partial<Record<AnnexName, number>> = { UK: 0.925, NO: 1.2 / RECOMMENDED_FACTORS.gamma_G };

/** EN 1990 Table A1.1. Snow has the values for Nordic and high sites, since the site is not known and they are the larger. */
const PSI: Readonly<Record<Category, Psi>> = {
  A: [0.7, 0.5, 0.3],
  B: [0.7, 0.5, 0.3],
  C: [0.7, 0.7, 0.6],
  D: [0.7, 0.7, 0.6],
  E: [1, 0.9, 0.8],
  F: [0.7, 0.7, 0.6],
  G: [0.7, 0.5, 0.3],
  H: [0, 0, 0],
  snow: [0.7, 0.5, 0.2],
};

export function combining(annex: AnnexName, rule: CombinationRule, given: Partial<PartialFactors> = {}): Combining {
  const { gamma_G = RECOMMENDED_FACTORS.gamma_G, gamma_Q = RECOMMENDED_FACTORS.gamma_Q } = given;
  const xi = given.xi ?? NATIONAL_XI[annex] ?? RECOMMENDED_FACTORS.xi;
  return { annex, rule, gamma_G, gamma_Q, xi, psi: annex === "UK" ? { ...PSI, H: [0.7, 0, 0] } : PSI };
}

function factorsOf(permanent: number, variable: (category: Category) => number, factored = 1): Action {
  return { permanent, ...Object.fromEntries(CATEGORIES.map((each) => [each, variable(each)])), factored };
}

/** The imposed loads act as one beside snow (EN 1991-1-1 3.3.1(2)), and either may lead. */
const LEADERS = [
  { name: "imposed load leading", leads: (category: Category): boolean => category !== "snow" },
  { name: "snow leading", leads: (category: Category): boolean => category === "snow" },
];

/** A `reduction` is α_A or α_n. It acts on a leading load only, never together with ψ₀ (EN 1991-1-1 3.3.2(2)). */
export function designCombinations(
  { rule, gamma_G, gamma_Q, xi, psi }: Combining,
  reduction: (category: Category) => number = () => 1,
): LoadCombination[] {
  const led = (expression: string, onPermanent: number): LoadCombination[] =>
    LEADERS.map(({ name, leads }) => ({
      name: `${expression}, ${name}`,
      factors: factorsOf(onPermanent, (each) => gamma_Q * (leads(each) ? reduction(each) : psi[each][0])),
    }));
  if (rule === "6.10") return led("6.10", gamma_G);
  return [
    ...led("6.10b", xi * gamma_G),
    { name: "6.10a", factors: factorsOf(gamma_G, (each) => gamma_Q * psi[each][0]) },
  ];
}

export function governingCombination(action: Action, combinations: readonly LoadCombination[]): LoadCombination {
  return combinations.reduce((a, b) => (weighted(action, b.factors) > weighted(action, a.factors) ? b : a));
}

export function designValue(action: Action, combinations: readonly LoadCombination[]): number {
  return weighted(action, governingCombination(action, combinations).factors);
}

/** The least that any of the standard's expressions makes of a permanent load, beside other design loads. */
export function leastDesignValue({ gamma_G, xi }: PartialFactors, G_k: number, others = 0): number {
  return Math.max(gamma_G * G_k, xi * gamma_G * G_k + others);
}

/** EN 1990 (6.16b). `share` is what is taken to last of a load that was given factored. */
export function quasiPermanent({ psi }: Combining, share: number): Action {
  return factorsOf(1, (each) => psi[each][2], share);
}

/** EN 1990 (6.11b). An annex chooses ψ₁ or ψ₂, and ψ₁ is the larger. */
export function inFire({ psi }: Combining, share: number): Action {
  return factorsOf(1, (each) => psi[each][1], share);
}
