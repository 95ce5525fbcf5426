/** Reinforced concrete, in N/mm³ (EN 1991-1-1 Table A.1). */
export const UNIT_WEIGHT = 25e-6;

/** Downwards, in N, at x from the first support. */
interface PointLoad {
  readonly x: number;
  readonly P: number;
}

/** Downwards, in N/mm. It runs in a straight line from `w_1` at `from` to `w_2` at `to`. */
export interface LineLoad {
  readonly from: number;
  readonly to: number;
  readonly w_1: number;
  readonly w_2: number;
}

/** A simply supported span, with all its loads between the supports. */
export interface Loading {
  readonly L: number;
  readonly lines: readonly LineLoad[];
  readonly points: readonly PointLoad[];
  /** Its lines are those that give the reactions, on whatever span those act. */
  readonly isImplied?: boolean;
}

export function evenLoad(w: number, from: number, to: number): LineLoad {
  return { from, to, w_1: w, w_2: w };
}

/** The loads before x: their sum, and their moment about x. */
function loadsBefore({ lines, points }: Loading, x: number): { force: number; moment: number } {
  let [force, moment] = [0, 0];
  for (const { from, to, w_1, w_2 } of lines) {
    const length = Math.min(x, to) - from;
    if (length <= 0) continue;
    const even = w_1 * length;
    const rising = ((w_2 - w_1) * length ** 2) / (2 * (to - from));
    force += even + rising;
    moment += even * (x - from - length / 2) + rising * (x - from - (2 * length) / 3);
  }
  for (const point of points) {
    if (point.x > x) continue;
    force += point.P;
    moment += point.P * (x - point.x);
  }
  return { force, moment };
}

export function reactionsOf(loading: Loading): [number, number] {
  const { force, moment } = loadsBefore(loading, loading.L);
  return [moment / loading.L, force - moment / loading.L];
}

/** The moment, sagging positive, and the shear just past x. */
export function forcesAt(loading: Loading, x: number): { M: number; V: number } {
  const [R] = reactionsOf(loading);
  const { force, moment } = loadsBefore(loading, x);
  return { M: R * x - moment, V: R - force };
}

/** Loads that all act downwards make the shear fall steadily, and the moment peaks where it passes zero. */
export function largestMoment(loading: Loading): number {
  let [low, high] = [0, loading.L];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (forcesAt(loading, middle).V > 0) low = middle;
    else high = middle;
  }
  return forcesAt(loading, low).M;
}

/** The straight-line load that gives these reactions. Where one is over twice the other, it is a triangle that stops short. */
export function loadFromReactions(L: number, [R_1, R_2]: readonly [number, number]): LineLoad {
  const total = R_1 + R_2;
  const reach = (3 * L * Math.min(R_1, R_2)) / total;
  if (reach >= L) return { from: 0, to: L, w_1: (4 * R_1 - 2 * R_2) / L, w_2: (4 * R_2 - 2 * R_1) / L };
  const peak = (2 * total) / reach;
  return R_1 > R_2 ? { from: 0, to: reach, w_1: peak, w_2: 0 } : { from: L - reach, to: L, w_1: 0, w_2: peak };
}
