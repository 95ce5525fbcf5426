import { roundDown } from "../../../calc/quantity.ts";
import { stepsDown } from "../../layout/placing.ts";
import type { Interval } from "../../vector.ts";

/** A stretch of the span with one spacing. */
interface Zone {
  from: number;
  to: number;
  spacing: number;
}

export interface Spacings {
  /** The last links of the two end cages. */
  readonly between: Interval;
  /** The widest spacing that serves each section, by rising x. */
  readonly needs: readonly { readonly x: number; readonly spacing: number }[];
  readonly pitch: number;
  readonly mostZones: number;
  readonly isFree: (x: number) => boolean;
}

const ROUND_SPACINGS = [300, 250, 200, 150, 125, 100, 75, 60, 50];
const STEP = 5;

/** A zone with fewer links is not worth setting out. */
const FEWEST_LINKS = 4;

/** Joins neighbours, the cheapest first, until there are few zones and none is short. */
function zonesOf({ between, needs, pitch, mostZones }: Spacings): Zone[] {
  const zones: Zone[] = [];
  for (const [i, { x, spacing: widest }] of needs.entries()) {
    const [from, to] = [Math.max(between[0], needs[i - 1]?.x ?? x), Math.min(between[1], needs[i + 1]?.x ?? x)];
    if (to <= from) continue;
    const spacing = Math.max(pitch, ROUND_SPACINGS.find((round) => round <= widest) ?? pitch);
    const last = zones.at(-1);
    if (last?.spacing === spacing) last.to = to;
    else {
      // A section's need holds as far as its neighbours, so the closer of two zones takes what lies between them.
      if (last && spacing < last.spacing) last.to = from;
      zones.push({ from: last?.to ?? from, to, spacing });
    }
  }
  const costOf = (zone: Zone, beside: Zone | undefined): number =>
    beside && beside.spacing < zone.spacing
      ? (zone.to - zone.from) * (1 / beside.spacing - 1 / zone.spacing)
      : Number.POSITIVE_INFINITY;
  for (;;) {
    const moves = zones.flatMap((zone, i) =>
      [zones[i - 1], zones[i + 1]].map((beside) => ({ zone, beside, cost: costOf(zone, beside) })),
    );
    const due = moves.filter(
      ({ zone, cost }) =>
        Number.isFinite(cost) &&
        (zones.length > mostZones || cost < 1 || zone.to - zone.from < FEWEST_LINKS * zone.spacing),
    );
    const cheapest = Math.min(...due.map(({ cost }) => cost));
    if (due.length === 0) return zones;
    // Both of two mirrored moves are made, so that an even load gives an even cage.
    for (const { zone, beside } of due.filter(({ cost }) => cost < cheapest + 1e-6)) zone.spacing = beside!.spacing;
    for (let i = zones.length - 1; i > 0; i--) {
      if (zones[i]!.spacing === zones[i - 1]!.spacing) zones[i - 1]!.to = zones.splice(i, 1)[0]!.to;
    }
  }
}

/** From `start` to the end cage that lies in this direction. Only the last gap is not a round one. */
function walk(
  plan: Spacings,
  zones: readonly Zone[],
  start: number,
  direction: 1 | -1,
): { places: number[]; irregular: number } {
  const { pitch, isFree } = plan;
  const goal = plan.between[direction > 0 ? 1 : 0];
  const tightest = (a: number, b: number): number =>
    Math.min(
      ...zones.filter(({ from, to }) => from < Math.max(a, b) && to > Math.min(a, b)).map(({ spacing }) => spacing),
    );
  const places: number[] = [];
  let irregular = 0;
  for (let x = start; ; ) {
    const left = direction * (goal - x);
    const spacing = left > 0 ? tightest(x, x + direction * tightest(x, x + direction)) : 0;
    if (left <= spacing + 1e-6) return { places, irregular };
    const wanted = left - spacing < pitch + STEP ? roundDown(left / 2, STEP) : spacing;
    const shorter = Array.from(
      { length: Math.max(0, Math.floor((wanted - pitch) / STEP) + 1) },
      (_, i) => wanted - i * STEP,
    );
    let step = shorter.find((each) => isFree(x + direction * each));
    // Past what is in the way the gap is too wide, and the checks will judge that.
    for (let longer = Math.max(wanted + STEP, pitch); step === undefined && longer <= left - pitch; longer += STEP) {
      if (isFree(x + direction * longer)) step = longer;
    }
    if (step === undefined) return { places, irregular: irregular + 10 };
    if (step !== spacing) irregular++;
    x += direction * step;
    places.push(x);
  }
}

/** x of each link. They are set out from the middle of the widest zone, which keeps an even beam symmetric. */
export function linkPlaces(plan: Spacings): number[] {
  const zones = zonesOf(plan);
  const [from, to] = plan.between;
  if (zones.length === 0 || to - from <= Math.min(...zones.map(({ spacing }) => spacing))) return [];
  const widest = zones.reduce((a, b) =>
    b.spacing > a.spacing || (b.spacing === a.spacing && b.to - b.from > a.to - a.from) ? b : a,
  );
  const middle = STEP * Math.round((widest.from + widest.to) / 2 / STEP);
  const shifts = Array.from({ length: Math.ceil(widest.spacing / 25) }, (_, i) => 25 * i);
  const starts = [0, widest.spacing / 2, ...shifts, ...shifts.map((shift) => -shift)].map((shift) => middle + shift);
  const isFree = (start: number): boolean => start > from && start < to && plan.isFree(start);
  // Where holes take up the middle, the links are set out from the nearest place before them.
  const free = starts.some(isFree) ? starts.filter(isFree) : stepsDown([from, middle], STEP).filter(isFree).slice(0, 1);
  const trials = free.map((start, i) => {
    const [back, on] = [walk(plan, zones, start, -1), walk(plan, zones, start, 1)];
    const places = [...back.places.reverse(), start, ...on.places];
    return { places, effort: places.length + 0.7 * (back.irregular + on.irregular) + (i < 2 ? 0 : 0.75) };
  });
  return trials.sort((a, b) => a.effort - b.effort)[0]?.places ?? [];
}
