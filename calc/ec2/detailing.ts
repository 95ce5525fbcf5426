import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import type { Annex } from "./annex.ts";

/** Norway's table, as [largest bar, mandrel]. */
const NORWEGIAN_MANDRELS = [
  [12, 32],
  [16, 50],
  [20, 80],
  [25, 125],
  [32, 160],
] as const;

/** EC2 Table 8.1N. Links and U-bars are bent on it under every annex, since none of the presets asks for more. */
export function standardMandrel(phi: number): number {
  return (phi <= 16 ? 4 : 7) * phi;
}

/** The least mandrel that spares the bar. `sideCover` is given for a bend that is no hook, loop or link. */
export function leastMandrel(annex: Annex, bar: { readonly phi: number; readonly sideCover?: number }): number {
  const { phi, sideCover } = bar;
  if (annex.rules === "NO") {
    return NORWEGIAN_MANDRELS.find(([largest]) => phi <= largest)?.[1] ?? standardMandrel(phi);
  }
  if (annex.rules !== "DE") return standardMandrel(phi);
  if (sideCover === undefined) return (phi < 20 ? 4 : 7) * phi;
  if (sideCover > 100 && sideCover > 7 * phi) return 10 * phi;
  return (sideCover > 50 && sideCover > 3 * phi ? 15 : 20) * phi;
}

export const crushingMandrel = formula({
  title: "Mandrel that spares the concrete in the bend",
  symbol: "phi_m_min",
  expression: "F_bt * (1 / a_b + 1 / (2 * phi)) / f_cd",
  unit: "mm",
  clause: "EC2 8.3 (8.1)",
});

/** EC2 8.2(2), with the recommended k₁ and k₂. */
export function leastClearSpacing(phi: number, aggregate: number): number {
  return Math.max(phi, aggregate + 5, 20);
}

/** The straight end of a link beyond its last bend (EC2 Figure 8.5). */
export function linkTail(phi: number, hook: 90 | 135): number {
  return hook === 135 ? Math.max(5 * phi, 50) : Math.max(10 * phi, 70);
}

export const leastTieDiameter = formula({
  title: "Least diameter of a column's ties",
  symbol: "phi_t_min",
  expression: "max(6, phi / 4)",
  unit: "mm",
  clause: "EC2 9.5.3(1)",
});

export const largestTieSpacing = formula({
  title: "Largest spacing of a column's ties",
  symbol: "s_cl_max",
  expression: "min(20 * phi, b, 400)",
  unit: "mm",
  clause: "EC2 9.5.3(3)",
});

/** EC2 9.5.3(4): the factor on that spacing within the column's larger side of a beam. */
export const NEAR_BEAM = 0.6;

/** EC2 8.8(1), 8.9.2(1). */
const LARGE_BAR = 32;

/** EC2 J.1(3). */
const DEEP_COVER = 70;

/** The rules for these are rarely needed, and are left to the user. `phi_n` is that of a bar's bundle. */
export function warnOfLargeBars(sheet: Sheet, bars: readonly { phi: number; phi_n: number }[]): void {
  const thickest = Math.round(Math.max(0, ...bars.map(({ phi }) => phi)));
  if (thickest > LARGE_BAR) {
    const needs = "links of their own at anchorages, and surface steel, and should not be lapped (EC2 8.8, J.1)";
    sheet.warn(
      "large-bars",
      `Ø${thickest} bars need ${needs}. None of that is drawn or checked: add it, or use Ø${LARGE_BAR} at most.`,
    );
  }
  const phi_n = Math.max(0, ...bars.filter((bar) => bar.phi_n > bar.phi + 1).map((bar) => bar.phi_n));
  if (phi_n >= LARGE_BAR) {
    const needs = `staggered ends at a support (EC2 8.9.2(1)), and above ${LARGE_BAR} mm surface steel (J.1)`;
    sheet.warn(
      "large-bundles",
      `Bundles with Ø_n = ${Math.round(phi_n)} mm need ${needs}. Neither is drawn or checked: add them, or space the bars.`,
    );
  }
}

export function warnOfDeepCover(sheet: Sheet, cover: number): void {
  if (cover <= DEEP_COVER) return;
  const needs = `surface steel of 0.5 % of the concrete outside the links, both ways (EC2 J.1(3))`;
  sheet.warn(
    "deep-cover",
    `A cover of ${Math.round(cover)} mm is over ${DEEP_COVER} mm, and needs ${needs}. None is drawn: add it.`,
  );
}
