import { LAP_LINKS, leastLapLength, stateBasicLength, stateFullLap, widestLapGap } from "../../calc/ec2/bond.ts";
import { barArea } from "../../calc/ec2/materials.ts";
import { scratchSheet } from "../../calc/sheet.ts";
import type { BrokenRule } from "../cage/clash.ts";
import { mm } from "../solid/outline.ts";
import { COINCIDENT, SHORTFALL } from "../tolerances.ts";
import type { Interval } from "../vector.ts";
import type { Bundle } from "./bundles.ts";
import type { Lap } from "./find-laps.ts";
import { broken, gapsOver, type Member } from "./member.ts";
import { bondOf, clearBetween, type Link, pointOf, type Run, shared, sharedLength } from "./steelwork.ts";

/** EC2 8.9.3: a bundle of more bars, or as thick as this, is lapped bar by bar, staggered by 1.3 l_0. */
const LAPPED_WHOLE = { bars: 2, below: 32 };

function lengthNeeded(member: Member, { run, stress }: Lap, phi: number): number {
  const strengths = member.stresses?.strengths;
  if (stress === undefined || !strengths) return leastLapLength({ alpha_6: 1, l_b_rqd: 0, phi });
  const sheet = scratchSheet();
  const l_b_rqd = stateBasicLength(sheet, {
    phi,
    sigma_sd: stress,
    eta_1: bondOf(member, run),
    f_ctd: strengths.f_ctd,
  });
  return stateFullLap(sheet, strengths.annex, { phi, l_b_rqd });
}

function lengthRules(member: Member, lap: Lap, bundle: Bundle): BrokenRule[] {
  const { run, onto } = lap;
  const point = pointOf(member.axis, run, run.freeAt.to ? run.to : run.from);
  if (!onto)
    return [broken("lap-length", [run], point, "A loaded bar ends, and no bar runs on past it to take its force.")];
  const gap = clearBetween(run, onto);
  const endsTogether = bundle.runs.filter((other) => sharedLength(run, other) > 0.7 * (run.to - run.from));
  const isWhole = bundle.counts && endsTogether.length > 1;
  const phi = isWhole ? bundle.diameter : Math.min(run.diameter, lap.stress === undefined ? onto.diameter : Infinity);
  if (isWhole && (endsTogether.length > LAPPED_WHOLE.bars || phi >= LAPPED_WHOLE.below)) {
    const message = `A bundle of ${endsTogether.length} bars with Ø_n = ${mm(phi)} is lapped in one section. Space the bars, or stagger their laps.`;
    return [broken("lapped-bundle", endsTogether, point, message)];
  }
  const needed = lengthNeeded(member, lap, phi) + (gap > widestLapGap(run.diameter) + SHORTFALL ? gap : 0);
  const length = sharedLength(run, onto);
  if (length >= needed - SHORTFALL) return [];
  const lapped = `${isWhole ? `A bundle with Ø_n = ${mm(phi)}` : `A Ø${Math.round(run.diameter)} bar`} is lapped ${mm(length)}`;
  return [
    broken(
      "lap-length",
      [run, onto],
      point,
      `${lapped} across a gap of ${mm(Math.max(0, gap))}, and needs ${mm(needed)}.`,
    ),
  ];
}

export function encloses({ bounds: { min, max } }: Link, { at }: Pick<Run, "at">): boolean {
  return at[0] > min[0] && at[0] < max[0] && at[1] > min[1] && at[1] < max[1];
}

/** Links must lie over the whole lap. That of a thick bar needs its own area of them, half in each outer third. */
function transverseRules(member: Member, { run, onto }: Lap, links: readonly Link[], widest: number): BrokenRule[] {
  if (!onto) return [];
  const [from, to] = shared(run, onto);
  const round = links.filter((link) => encloses(link, run));
  const levels = round.map((link) => link.level);
  const fault = (level: number, message: string): BrokenRule[] => [
    broken("lap-links", [run, onto], pointOf(member.axis, run, level), message),
  ];
  const judged = ([low, high]: Interval): Interval[] =>
    member.extents.flatMap((extent): Interval[] =>
      extent[0] < high && extent[1] > low ? [[Math.max(low, extent[0]), Math.min(high, extent[1])]] : [],
    );

  const [bare] = judged([from, to]).flatMap((part) => gapsOver(widest, levels, part));
  if (bare)
    return fault(bare[0], `No link encloses ${mm(bare[1] - bare[0])} of a lap, where ${mm(widest)} is the most.`);
  const phi = Math.min(run.diameter, onto.diameter);
  if (phi < LAP_LINKS.from - SHORTFALL) return [];
  const third = (to - from) / 3;
  for (const [low, high] of [...judged([from, from + third]), ...judged([to - third, to])]) {
    const within = round.filter(({ level }) => level >= low && level <= high);
    const area = within.reduce((sum, { bar }) => sum + barArea(bar.diameter), 0);
    const needed = (barArea(phi) / 2) * ((high - low) / third);
    const isSpread = gapsOver(LAP_LINKS.spacing, levels, [low, high]).length === 0;
    if (area >= needed - COINCIDENT && isSpread) continue;
    const needs = `It needs ${Math.ceil(needed)} mm² there, at most ${LAP_LINKS.spacing} mm apart.`;
    return fault(low, `An outer third of a Ø${Math.round(phi)} lap has ${Math.floor(area)} mm² of links. ${needs}`);
  }
  return [];
}

/** `widest` is the largest spacing that the member's links may have anywhere. */
export function lapRules(
  member: Member,
  laps: readonly Lap[],
  { bundles, links, widest }: { bundles: ReadonlyMap<Run, Bundle>; links: readonly Link[]; widest: number },
): BrokenRule[] {
  return laps.flatMap((lap) => [
    ...lengthRules(member, lap, bundles.get(lap.run)!),
    ...transverseRules(member, lap, links, widest),
  ]);
}
