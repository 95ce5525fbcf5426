/** The imposed loads of EN 1991-1-1 Tables 6.1, 6.3, 6.7 and 6.9, and snow. */
export const CATEGORIES = ["A", "B", "C", "D", "E", "F", "G", "H", "snow"] as const;

export type Category = (typeof CATEGORIES)[number];

/** `factored` is what was given as a design load, and cannot be taken apart again. */
export type Origin = "permanent" | Category | "factored";

/** A load with its parts kept apart. All but the factored part are characteristic values. */
export type Action = Readonly<Partial<Record<Origin, number>>>;

export const NO_ACTION: Action = {};

function partsOf(action: Action): [Origin, number][] {
  return Object.entries(action) as [Origin, number][];
}

export function times(action: Action, factor: number): Action {
  const product: Partial<Record<Origin, number>> = {};
  for (const [origin, value] of partsOf(action)) product[origin] = factor * value;
  return product;
}

export function together(actions: readonly Action[]): Action {
  const sum: Partial<Record<Origin, number>> = {};
  for (const action of actions) for (const [origin, value] of partsOf(action)) sum[origin] = (sum[origin] ?? 0) + value;
  return sum;
}

/** Each part times its factor. A part that has none is left out. */
export function weighted(action: Action, factors: Action): number {
  let sum = 0;
  for (const [origin, value] of partsOf(action)) sum += value * (factors[origin] ?? 0);
  return sum;
}

export function G_kOf(action: Action): number {
  return action.permanent ?? 0;
}

/** All variable loads, with no combination factor. */
export function Q_kOf(action: Action): number {
  return CATEGORIES.reduce((sum, category) => sum + (action[category] ?? 0), 0);
}

/** The largest difference between two actions in any of their parts. */
export function differenceOf(a: Action, b: Action): number {
  return Math.max(0, ...Object.values(together([a, times(b, -1)])).map(Math.abs));
}

/** What one action has over another, in each part. */
export function surplusOf(larger: Action, smaller: Action): Action {
  return Object.fromEntries(partsOf(together([larger, times(smaller, -1)])).filter(([, value]) => value > 0));
}
