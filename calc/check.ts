import type { Code } from "./codes/codes.ts";
import { error, type Finding } from "./finding.ts";
import { printQuantity, type Unit } from "./quantity.ts";

export interface Check {
  /** Stable and kebab-case: `shear-compression`. */
  readonly id: string;
  readonly title: string;
  readonly demand: number;
  readonly capacity: number;
  readonly unit: Unit;
  readonly clause: string;
  /** The layout provides just as much as the load needs. */
  readonly sized?: boolean;
}

/** Stands in for infinity, which JSON cannot hold. */
export const NO_CAPACITY = 999;

/** Room for the last bits of a double, so that a demand of exactly the capacity passes. Nothing is rounded away. */
const FLOAT_SLACK = 1e-9;

export function utilisation(check: Pick<Check, "demand" | "capacity">): number {
  if (check.demand <= 0 && check.capacity >= 0) return 0;
  const ratio = check.demand / check.capacity;
  if (!(check.capacity > 0 && ratio < NO_CAPACITY)) return NO_CAPACITY;
  return ratio > 1 && ratio < 1 + FLOAT_SLACK ? 1 : ratio;
}

export function passes(check: Check): boolean {
  return utilisation(check) <= 1;
}

function highest(checks: readonly Check[]): Check | undefined {
  return checks.length > 0 ? mostUsed(checks) : undefined;
}

/**
 * The check that stands for a whole design: the worst failure, else the highest check of a strength that is given.
 * Lengths, angles and sized steel are made just large enough, so they are near 1.00 whatever the load.
 */
export function governing(checks: readonly Check[]): Check | undefined {
  const worst = highest(checks);
  if (!worst || !passes(worst)) return worst;
  return highest(checks.filter(({ unit, sized }) => !sized && unit !== "mm" && unit !== "°")) ?? worst;
}

/** Rounded up, so that a failing check never prints as 1.00. */
export function printUtilisation(ratio: number): string {
  if (ratio >= NO_CAPACITY) return "no capacity";
  return (Math.ceil(ratio * 100 - 1e-10) / 100 + 0).toFixed(2);
}

export function failureOf(check: Check & { readonly id: Code }): Finding {
  const demand = printQuantity(check.demand, check.unit);
  if (utilisation(check) >= NO_CAPACITY)
    return error(check.id, `${check.title} fails: demand ${demand}, and no room to provide any (${check.clause}).`);
  const capacity = printQuantity(check.capacity, check.unit);
  const ratio = printUtilisation(utilisation(check));
  return error(
    check.id,
    `${check.title} fails: demand ${demand}, capacity ${capacity}, utilisation ${ratio} (${check.clause}).`,
  );
}

/** Of one or more. The first wins a tie. */
export function mostUsed<Use extends Pick<Check, "demand" | "capacity">>(uses: readonly Use[]): Use {
  return uses.reduce((a, b) => (utilisation(b) > utilisation(a) ? b : a));
}
