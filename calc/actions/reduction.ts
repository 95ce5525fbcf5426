import type { Category } from "./action.ts";
import type { Combining } from "./combination.ts";

// Large areas and many storeys are seldom fully loaded all at once (EN 1991-1-1 6.3.1.2(10) and (11)).

const REDUCIBLE: readonly Category[] = ["A", "B", "C", "D"];

/** α_A, for an area in m². Only the recommended rule and the UK's are known, so Germany gets none. */
export function areaFactor({ annex, psi }: Combining, category: Category, area: number): number {
  if (!REDUCIBLE.includes(category) || annex === "DE") return 1;
  if (annex === "UK") return Math.max(0.75, 1 - area / 1000);
  const least = category === "C" || category === "D" ? 0.6 : 0;
  return Math.min(1, Math.max(least, (5 * psi[category][0]) / 7 + 10 / area));
}

/** α_n, for a column under n storeys of the same category. */
export function storeyFactor({ annex, psi }: Combining, category: Category, n: number): number {
  if (!REDUCIBLE.includes(category) || annex === "DE" || n < 2) return 1;
  if (annex === "UK") return n <= 5 ? 1.1 - n / 10 : n <= 10 ? 0.6 : 0.5;
  return (2 + (n - 2) * psi[category][0]) / n;
}
