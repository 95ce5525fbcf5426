import { GOOD_BOND } from "../../calc/ec2/bond.ts";
import { leastClearSpacing } from "../../calc/ec2/detailing.ts";
import type { BrokenRule } from "../cage/clash.ts";
import { LEAST_RUN, touchingGap } from "../clash/spacing.ts";
import { mm } from "../solid/outline.ts";
import { SHORTFALL } from "../tolerances.ts";
import { DEGREE } from "../vector.ts";
import { areLapped, type Lap, LEAST_MAIN_BAR } from "./find-laps.ts";
import { broken, type Member } from "./member.ts";
import { bondOf, clearBetween, clustersOf, pointOf, type Run, shared, sharedLength } from "./steelwork.ts";
/** Bars that touch, and so bond and take room as one. A bar that touches none is a bundle of one. */
export interface Bundle {
  readonly runs: readonly Run[];
  /** Ø_n of EC2 8.9.1. */
  readonly diameter: number;
  /** False for a single bar, and for two that lie one above the other in good bond (EC2 8.9.1(4)). */
  readonly counts: boolean;
}

const LARGEST_DIAMETER = 55;
const LARGEST_RATIO = 1.7;
const MOST_BARS = { usual: 3, inLapOrColumn: 4 };

/** The slope from the vertical at which one bar still lies on the other. */
const UPRIGHT = Math.tan(30 * DEGREE);

function touch(a: Run, b: Run): boolean {
  return sharedLength(a, b) >= LEAST_RUN && clearBetween(a, b) < touchingGap(a, b);
}

function isUprightPair(member: Member, [a, b, third]: readonly Run[]): boolean {
  if (!a || !b || third || member.axis === "z") return false;
  const upright = Math.abs(a.at[0] - b.at[0]) <= UPRIGHT * Math.abs(a.at[1] - b.at[1]);
  return upright && [a, b].every((run) => bondOf(member, run) === GOOD_BOND);
}

/** The bars that lie together where each one begins. Those at a long bar's two ends never do. */
function sectionsOf(cluster: readonly Run[]): Run[][] {
  return cluster.map(({ from }) => cluster.filter((run) => run.from <= from && run.to > from + LEAST_RUN));
}

/** Two bars that lap each other are no bundle. */
export function bundlesOf(member: Member, runs: readonly Run[], laps: readonly Lap[]): Map<Run, Bundle> {
  const bundles = clustersOf(runs, (a, b) => touch(a, b) && !areLapped(laps, a, b)).map((cluster): Bundle => {
    const counts = cluster.length > 1 && !isUprightPair(member, cluster);
    const diameters = cluster.map((run) => run.diameter);
    const together = counts ? sectionsOf(cluster).map((runs) => Math.hypot(...runs.map((run) => run.diameter))) : [];
    return { runs: cluster, counts, diameter: Math.max(...diameters, ...together) };
  });
  return new Map(bundles.flatMap((bundle) => bundle.runs.map((run) => [run, bundle] as const)));
}

function sizeRules({ axis }: Member, runs: readonly Run[], laps: readonly Lap[]): BrokenRule[] {
  return clustersOf(runs, touch).flatMap((cluster) => {
    const together = sectionsOf(cluster).reduce((a, b) => (b.length > a.length ? b : a));
    if (together.length < 2) return [];
    const hasLap = together.some((a) => together.some((b) => areLapped(laps, a, b)));
    const most = hasLap || axis === "z" ? MOST_BARS.inLapOrColumn : MOST_BARS.usual;
    const phi_n = Math.hypot(...together.map((run) => run.diameter));
    if (together.length <= most && phi_n <= LARGEST_DIAMETER) return [];
    const point = pointOf(axis, together[0]!, Math.max(...together.map((run) => run.from)));
    const limits = `A bundle may have ${most} bars here, and Ø_n of ${LARGEST_DIAMETER} mm.`;
    return [
      broken("bundle-size", together, point, `${together.length} bars touch, with Ø_n = ${mm(phi_n)}. ${limits}`),
    ];
  });
}

/** The short leg of a bent bar hands its force to the straight bar beside it. That is a lap, whichever way they end. */
function isLegBeside(a: Run, b: Run): boolean {
  const isLeg = ({ freeAt }: Run): boolean => !(freeAt.from && freeAt.to);
  return isLeg(a) !== isLeg(b) && sharedLength(a, b) < LEAST_MAIN_BAR;
}

function ratioRules({ axis }: Member, bundles: Iterable<Bundle>): BrokenRule[] {
  return [...new Set(bundles)].flatMap(({ runs, counts }) => {
    const pairs = counts ? runs.flatMap((a) => runs.map((b) => [a, b] as const)) : [];
    const odd = pairs.find(([a, b]) => a.diameter > LARGEST_RATIO * b.diameter && touch(a, b) && !isLegBeside(a, b));
    if (!odd) return [];
    const [thick, thin] = odd.map(({ diameter }) => Math.round(diameter));
    const message = `A Ø${thick} and a Ø${thin} bar are bundled, and their diameters may differ by ${LARGEST_RATIO} times at most. Space them.`;
    return [broken("bundle-diameters", odd, pointOf(axis, odd[0], shared(...odd)[0]), message)];
  });
}

/** The size of each bundle, and the clear distance between bundles by their Ø_n. */
export function bundleRules(member: Member, bundles: ReadonlyMap<Run, Bundle>, laps: readonly Lap[]): BrokenRule[] {
  const runs = [...bundles.keys()];
  const rules = [...sizeRules(member, runs, laps), ...ratioRules(member, bundles.values())];
  for (const [i, a] of runs.entries()) {
    for (const b of runs.slice(i + 1)) {
      const [first, second] = [bundles.get(a)!, bundles.get(b)!];
      const needed = leastClearSpacing(Math.max(first.diameter, second.diameter), member.aggregate);
      const clear = clearBetween(a, b);
      if (first === second || clear >= needed - SHORTFALL || sharedLength(a, b) < LEAST_RUN) continue;
      // A bundle may lie as close as it likes to the one that it laps (EC2 8.2(4)).
      if (first.runs.some((one) => second.runs.some((other) => areLapped(laps, one, other)))) continue;
      const message = `Two bars along the member are ${mm(Math.max(0, clear))} apart, and concrete needs ${mm(needed)} to pass.`;
      rules.push(broken("clear-spacing", [a, b], pointOf(member.axis, a, shared(a, b)[0]), message));
    }
  }
  return rules;
}
