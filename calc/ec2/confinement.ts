import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";

/** The cover that a bar needs: the member's, and for bond its own diameter plus Δc_dev (EC2 4.4.1.2(3), 4.4.1.3). */
export function coverOver(phi: number, member: { readonly cover: number; readonly coverAllowance: number }): number {
  return Math.max(member.cover, phi + member.coverAllowance);
}

export const italianTieSpacing = formula({
  title: "Largest spacing of a column's ties",
  symbol: "s_cl_max",
  expression: "min(12 * phi, b, 250)",
  unit: "mm",
  clause: "EC2 9.5.3(3), annex IT",
});

/** α₁ of a bent bar or a loop (EC2 Table 8.2). */
export function shapeFactor(c_d: number, phi: number): number {
  return c_d > 3 * phi ? 0.7 : 1;
}

export const pressureFactor = formula({
  title: "Factor for transverse pressure",
  symbol: "alpha_5",
  expression: "max(0.7, 1 - 0.04 * p)",
  unit: "",
  clause: "EC2 Table 8.2",
});

/** Figure 6.25 b takes h as half the strut's length L, and holds only for a node no wider than h. */
export const splittingInFreeStrut = formula({
  title: "Splitting force",
  symbol: "T",
  expression: "(1 - 0.7 * min(1, a / (L / 2))) * F / 4",
  unit: "kN",
  clause: "EC2 6.5.3 (6.59)",
});

/** α₁ of a loop that has this cover square to its plane. */
export function stateLoopFactor(sheet: Sheet, cover: number, phi: number): number {
  const c_d = sheet.given("Cover square to the loops", "c_d", cover, "mm", "EC2 Figure 8.3");
  return sheet.given("Factor for a loop: 0.7 if c_d > 3Ø", "alpha_1", shapeFactor(c_d, phi), "", "EC2 Table 8.2");
}
