import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import type { Annex } from "./annex.ts";
import { sourceOf } from "./materials.ts";

export const GOOD_BOND = 1;
export const POOR_BOND = 0.7;

/** η₁ of a horizontal bar at `depth` below the top of a member that is cast upright (EC2 Figure 8.2). */
export function bondCondition(member: { readonly height: number; readonly depth: number }): number {
  const { height, depth } = member;
  const good = height > 600 ? depth >= 300 : height - depth <= 250;
  return good ? GOOD_BOND : POOR_BOND;
}

export const sizeFactor = formula({
  title: "Factor for the bar's size",
  symbol: "eta_2",
  expression: "min(1, (132 - phi) / 100)",
  unit: "",
  clause: "EC2 8.4.2(2)",
});

export const bondStrength = formula({
  title: "Bond strength",
  symbol: "f_bd",
  expression: "2.25 * eta_1 * eta_2 * f_ctd",
  unit: "MPa",
  clause: "EC2 8.4.2 (8.2)",
});

export function stateBond(sheet: Sheet, { eta_1, phi, f_ctd }: Omit<BondedBar, "sigma_sd">): number {
  const eta_2 = sizeFactor({ phi }) < 1 ? sheet.calc(sizeFactor, { phi }) : 1;
  const title = `Bond strength, ${eta_1 === GOOD_BOND ? "good" : "poor"} conditions`;
  return sheet.calc(bondStrength, { eta_1, eta_2, f_ctd }, { title });
}

export const basicAnchorageLength = formula({
  title: "Basic anchorage length",
  symbol: "l_b_rqd",
  expression: "phi / 4 * sigma_sd / f_bd",
  unit: "mm",
  clause: "EC2 8.4.3 (8.3)",
});

export const leastTensionAnchorage = formula({
  title: "Least anchorage length",
  symbol: "l_b_min",
  expression: "max(0.3 * l_b_rqd, 10 * phi, 100)",
  unit: "mm",
  clause: "EC2 8.4.4 (8.6)",
});

export const leastCompressionAnchorage = formula({
  title: "Least anchorage length in compression",
  symbol: "l_b_min",
  expression: "max(0.6 * l_b_rqd, 10 * phi, 100)",
  unit: "mm",
  clause: "EC2 8.4.4 (8.7)",
});

export const coverFactorStraight = formula({
  title: "Factor for cover, straight bar",
  symbol: "alpha_2",
  expression: "min(1, max(0.7, 1 - 0.15 * (c_d - phi) / phi))",
  unit: "",
  clause: "EC2 Table 8.2",
});

export const designAnchorageLength = formula({
  title: "Design anchorage length",
  symbol: "l_bd",
  expression: "max(alpha_1 * alpha_4 * max(0.7, alpha_2 * alpha_3 * alpha_5) * l_b_rqd, l_b_min)",
  unit: "mm",
  clause: "EC2 8.4.4 (8.4), (8.5)",
});

/** The α factors of a bar that takes no credit for its shape, cover or confinement. */
export const NO_CREDIT = { alpha_1: 1, alpha_2: 1, alpha_3: 1, alpha_4: 1, alpha_5: 1 } as const;

export const lapFactor = formula({
  title: "Factor for the share of bars lapped",
  symbol: "alpha_6",
  expression: "min(1.5, max(1, sqrt(rho_1 / 25)))",
  unit: "",
  clause: "EC2 8.7.3(1)",
});

/** α₆ where all the bars are lapped in one section. */
export function stateFullLapFactor(sheet: Sheet, annex: Annex, phi: number): number {
  const german = phi < 16 ? 1.4 : 2;
  const national = annex.alpha_6 ?? (annex.rules === "DE" ? german : undefined);
  if (national === undefined) return sheet.calc(lapFactor, { rho_1: 100 });
  return sheet.given(lapFactor.text.title, "alpha_6", national, "", sourceOf(sheet, annex, "alpha_6", national));
}

export const leastLapLength = formula({
  title: "Least lap length",
  symbol: "l_0_min",
  expression: "max(0.3 * alpha_6 * l_b_rqd, 15 * phi, 200)",
  unit: "mm",
  clause: "EC2 8.7.3 (8.11)",
});

export const lapLength = formula({
  title: "Lap length needed",
  symbol: "l_0_rqd",
  expression: "max(alpha_1 * alpha_2 * alpha_3 * alpha_5 * alpha_6 * l_b_rqd, l_0_min)",
  unit: "mm",
  clause: "EC2 8.7.3 (8.10)",
});

export const bundleDiameter = formula({
  title: "Equivalent diameter of a bundle",
  symbol: "phi_n",
  expression: "phi * sqrt(n_b)",
  unit: "mm",
  clause: "EC2 8.9.1 (8.14)",
});

export interface BondedBar {
  readonly phi: number;
  readonly sigma_sd: number;
  readonly eta_1: number;
  readonly f_ctd: number;
}

export function stateBasicLength(sheet: Sheet, bar: BondedBar): number {
  return sheet.calc(basicAnchorageLength, { phi: bar.phi, sigma_sd: bar.sigma_sd, f_bd: stateBond(sheet, bar) });
}

/** l_bd with no credit for cover or confinement, and none for shape unless `alpha_1` gives it. */
export function statePlainAnchorage(sheet: Sheet, bar: BondedBar, alpha_1 = 1): { l_b_rqd: number; l_bd: number } {
  const l_b_rqd = stateBasicLength(sheet, bar);
  const l_b_min = sheet.calc(leastTensionAnchorage, { l_b_rqd, phi: bar.phi });
  return { l_b_rqd, l_bd: sheet.calc(designAnchorageLength, { ...NO_CREDIT, alpha_1, l_b_rqd, l_b_min }) };
}

/** l_0 where all the bars are lapped in one section. */
export function stateFullLap(sheet: Sheet, annex: Annex, { phi, l_b_rqd }: { phi: number; l_b_rqd: number }): number {
  const alpha_6 = stateFullLapFactor(sheet, annex, phi);
  const l_0_min = sheet.calc(leastLapLength, { alpha_6, l_b_rqd, phi });
  return sheet.calc(lapLength, { ...NO_CREDIT, alpha_6, l_b_rqd, l_0_min });
}

/** EC2 8.7.2(3): a wider gap lengthens the lap. */
export function widestLapGap(phi: number): number {
  return Math.min(4 * phi, 50);
}

export const lapAcrossGap = formula({
  title: "Lap length needed, with the gap to the main bars",
  symbol: "l_0_gap",
  expression: "l_0_rqd + a",
  unit: "mm",
  clause: "EC2 8.7.2(3)",
});

/** EC2 8.7.4.1: from this diameter a lap needs links of its own, and Figure 8.9 spaces them. */
export const LAP_LINKS = { from: 20, spacing: 150 };

/** EC2 8.7.2(3), (4): the gap between staggered laps as a share of l_0, and the share of several layers that may lap together. */
export const STAGGER = { gap: 0.3, share: 0.5 };

/** EC2 8.7.2(3): the clear distance between two laps that are not staggered. */
export function leastBetweenLaps(phi: number): number {
  return Math.max(2 * phi, 20);
}

/** EC2 8.7.4.2: a link stands outside each end of a lap in compression, and no further from it than this. */
export function furthestLinkPastLap(phi: number): number {
  return 4 * phi;
}
