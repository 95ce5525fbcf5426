import { leastLapLength, widestLapGap } from "../../calc/ec2/bond.ts";
import type { Member } from "./member.ts";
import { clearBetween, type Run, sharedLength } from "./steelwork.ts";
/** The end of a bar beside the bar that takes its force on. */
export interface Lap {
  readonly run: Run;
  /** Absent where a loaded end has no such bar. */
  readonly onto?: Run;
  readonly stress?: number;
}

/** A bar takes a force on only if it runs this far past the other's end. */
export const RUNS_ON = 200;

/** With no load known, only straights as long as this are taken to lap. */
export const LEAST_MAIN_BAR = 1000;

function runsPast(run: Run, other: Run): boolean {
  const past = (run.freeAt.to && other.to >= run.to + RUNS_ON) || (run.freeAt.from && other.from <= run.from - RUNS_ON);
  return past && sharedLength(run, other) > 0;
}

/** Of the others that run on past one of its free ends. */
function nearestPast(run: Run, others: readonly Run[]): Run | undefined {
  const past = others.filter((other) => runsPast(run, other));
  return past.sort((a, b) => clearBetween(run, a) - clearBetween(run, b))[0];
}

function tailLaps(runs: readonly Run[], long: readonly Run[]): Lap[] {
  return runs.flatMap((run) => {
    if (run.freeAt.from === run.freeAt.to || run.to - run.from >= LEAST_MAIN_BAR) return [];
    const least = leastLapLength({ alpha_6: 1, l_b_rqd: 0, phi: run.diameter });
    const onto = nearestPast(
      run,
      long.filter((other) => sharedLength(run, other) >= least),
    );
    return onto && clearBetween(run, onto) <= widestLapGap(run.diameter) ? [{ run, onto }] : [];
  });
}

/** A curtailed bar may stop near the start of a bar that laps a third, much nearer one. That is no lap. */
function isPassedOver({ run, onto, stress }: Lap, laps: readonly Lap[]): boolean {
  if (!onto || stress !== undefined || onto.to <= run.to) return false;
  const rivals = laps.filter((lap) => lap.onto === onto && lap.stress === undefined && lap.run.to < onto.to);
  return rivals.some((lap) => clearBetween(lap.run, onto) < clearBetween(run, onto) - run.diameter / 2);
}

/** Each laps one bar: the nearest that runs on. Where no force is known, the two must end opposite ways. */
export function findLaps({ stresses, tailsMayLap }: Member, runs: readonly Run[]): Lap[] {
  const stressOf = (run: Run): number | undefined => stresses?.atLap?.get(run.id);
  const unloaded = runs.filter((run) => stressOf(run) === undefined);
  const long = unloaded.filter(({ from, to }) => to - from >= LEAST_MAIN_BAR);
  const laps: Lap[] = [];
  for (const run of runs) {
    const stress = stressOf(run);
    if (stress === undefined || !(run.freeAt.from || run.freeAt.to)) continue;
    laps.push({ run, stress, onto: nearestPast(run, unloaded) });
  }
  for (const run of long) {
    const beside = long.filter((other) => other !== run && clearBetween(run, other) <= widestLapGap(run.diameter));
    const goesOnBack = (other: Run): boolean =>
      !run.freeAt.from || (other.freeAt.from && other.from >= run.from + RUNS_ON);
    const onwards = beside.filter((other) => run.freeAt.to && other.to >= run.to + RUNS_ON && goesOnBack(other));
    const onto = nearestPast(run, onwards);
    if (onto) laps.push({ run, onto });
    // A tail that leaves its bend towards the member's start.
    if (run.freeAt.to || !run.freeAt.from) continue;
    const back = nearestPast(run, beside);
    if (back && !areLapped(laps, run, back)) laps.push({ run, onto: back });
  }
  const meant = laps.filter((lap) => !isPassedOver(lap, laps));
  return tailsMayLap ? [...meant, ...tailLaps(unloaded, long)] : meant;
}

export function areLapped(laps: readonly Lap[], a: Run, b: Run): boolean {
  return laps.some(({ run, onto }) => (run === a && onto === b) || (run === b && onto === a));
}
