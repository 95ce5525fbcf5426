import { furthestLinkPastLap, leastBetweenLaps, STAGGER } from "../../calc/ec2/bond.ts";
import type { BrokenRule } from "../cage/clash.ts";
import { mm } from "../solid/outline.ts";
import { boundsOf } from "../solid/polygon.ts";
import { COINCIDENT, SHORTFALL } from "../tolerances.ts";
import { type Lap, LEAST_MAIN_BAR, RUNS_ON } from "./find-laps.ts";
import { encloses } from "./laps.ts";
import { broken, type Member } from "./member.ts";
import { clearBetween, type Link, pointOf, type Run, type Steelwork, shared } from "./steelwork.ts";

/** A lap by which one long bar goes on as another. The tail of a connection's bar, beside a main bar, is none. */
interface Splice {
  readonly bars: readonly [Run, Run];
  readonly from: number;
  readonly to: number;
}

/** A beam's main bars lie within this share of its height from its top or its bottom. */
export const CHORD_DEPTH = 0.25;

/** A bar that is thinner than this share of the thickest in its chord is secondary steel. */
const MAIN_SHARE = 0.76;

/** In diameters. A bar that steps aside at a lap is still in its layer. */
const ONE_LAYER = 1.5;

function splicesOf(laps: readonly Lap[]): Splice[] {
  return laps.flatMap(({ run, onto, stress }): Splice[] => {
    if (!onto || stress !== undefined || onto.from < run.from + LEAST_MAIN_BAR || onto.to < run.to + RUNS_ON) return [];
    const [from, to] = shared(run, onto);
    return [{ bars: [run, onto], from, to }];
  });
}

function areInOneSection(a: Splice, b: Splice): boolean {
  const l_0 = Math.min(a.to - a.from, b.to - b.from);
  return Math.max(a.from, b.from) - Math.min(a.to, b.to) < STAGGER.gap * l_0 - SHORTFALL;
}

function spacingRules({ axis }: Member, splices: readonly Splice[]): BrokenRule[] {
  return splices.flatMap((a, i) =>
    splices.slice(i + 1).flatMap((b) => {
      const bars = [...a.bars, ...b.bars];
      if (!areInOneSection(a, b) || new Set(bars).size < bars.length) return [];
      const clear = Math.min(...a.bars.flatMap((one) => b.bars.map((other) => clearBetween(one, other))));
      const needed = leastBetweenLaps(Math.max(...bars.map(({ diameter }) => diameter)));
      if (clear >= needed - SHORTFALL) return [];
      const mend = `They need ${mm(needed)}, or ${STAGGER.gap} of their length between their ends.`;
      const message = `Two laps in one section are ${mm(Math.max(0, clear))} apart. ${mend}`;
      return [broken("lap-spacing", bars, pointOf(axis, a.bars[0], Math.max(a.from, b.from)), message)];
    }),
  );
}

/** The share is that of EC2 Figure 8.8: the laps whose middles lie within 0.65 l_0 of this one's. */
function shareRules({ axis }: Member, splices: readonly Splice[], main: readonly Run[]): BrokenRule[] {
  const areaOf = (runs: readonly Run[]): number => runs.reduce((sum, { diameter }) => sum + diameter ** 2, 0);
  return splices.flatMap(({ bars, from, to }) => {
    const middle = (from + to) / 2;
    const reach = ((1 + STAGGER.gap) / 2) * (to - from);
    const together = splices.filter((other) => Math.abs((other.from + other.to) / 2 - middle) <= reach);
    const isSecond = (run: Run): boolean => together.some((each) => each.bars[1] === run && each.bars[0].to > middle);
    const here = main.filter((run) => run.from <= middle && run.to > middle && !isSecond(run));
    const heights = here.map(({ at }) => at[1]);
    const isOneLayer = Math.max(...heights) - Math.min(...heights) <= ONE_LAYER * bars[0].diameter;
    const share = areaOf(together.map((each) => each.bars[0])) / areaOf(here);
    if (isOneLayer || share <= STAGGER.share + COINCIDENT) return [];
    const lapped = `${Math.min(100, Math.round(100 * share))} % of the bars in several layers are lapped in one section`;
    const message = `${lapped}, where ${100 * STAGGER.share} % is the most. Stagger the laps.`;
    return [broken("lap-stagger", bars, pointOf(axis, bars[0], middle), message)];
  });
}

/** The end of a bar in compression bears on the concrete, and may burst it. */
function endLinkRules({ axis, extents }: Member, { bars, from, to }: Splice, links: readonly Link[]): BrokenRule[] {
  const reach = furthestLinkPastLap(Math.max(...bars.map(({ diameter }) => diameter)));
  const levels = links.filter((link) => encloses(link, bars[0])).map(({ level }) => level);
  const outside = [
    [from - reach, from],
    [to, to + reach],
  ] as const;
  const judged = outside.filter(([low, high]) => extents.some((extent) => extent[0] <= low && extent[1] >= high));
  const bare = judged.find(
    ([low, high]) => !levels.some((level) => level >= low - SHORTFALL && level <= high + SHORTFALL),
  );
  if (!bare) return [];
  const message = `A lap in compression needs a link within ${mm(reach)} outside each end, and has none at one.`;
  return [broken("lap-end-links", bars, pointOf(axis, bars[0], bare[0]), message)];
}

function tensionRules(member: Member, splices: readonly Splice[], chord: readonly Run[]): BrokenRule[] {
  const long = chord.filter(({ from, to }) => to - from >= LEAST_MAIN_BAR);
  const thickest = Math.max(...splices.flatMap(({ bars }) => (long.includes(bars[0]) ? bars[0].diameter : [])));
  const main = long.filter(({ diameter }) => diameter >= MAIN_SHARE * thickest);
  const ofMain = splices.filter(({ bars }) => main.includes(bars[0]));
  return [...spacingRules(member, ofMain), ...shareRules(member, ofMain, main)];
}

/** A column's bars are taken to be in compression, and a beam's in tension, but for the top of one that sags. */
export function spliceRules(member: Member, { runs, links }: Steelwork, laps: readonly Lap[]): BrokenRule[] {
  const splices = splicesOf(laps);
  if (splices.length === 0) return [];
  if (member.axis === "z") return splices.flatMap((splice) => endLinkRules(member, splice, links));
  const { min, max } = boundsOf(member.outline);
  const depth = CHORD_DEPTH * (max[1] - min[1]);
  const top = runs.filter(({ at }) => at[1] > max[1] - depth);
  const bottom = runs.filter(({ at }) => at[1] < min[1] + depth);
  const inTop = member.sags
    ? splices.flatMap((splice) => (top.includes(splice.bars[0]) ? endLinkRules(member, splice, links) : []))
    : tensionRules(member, splices, top);
  return [...tensionRules(member, splices, bottom), ...inTop];
}
