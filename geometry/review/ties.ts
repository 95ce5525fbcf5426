import { italianTieSpacing } from "../../calc/ec2/confinement.ts";
import { largestTieSpacing, leastTieDiameter, NEAR_BEAM } from "../../calc/ec2/detailing.ts";
import type { BrokenRule } from "../cage/clash.ts";
import { THICKEST_BAR } from "../clash/find-clashes.ts";
import { mm, sizeOf } from "../solid/outline.ts";
import { boundsOf, distanceToOutline } from "../solid/polygon.ts";
import { rectangle } from "../solid/solid.ts";
import { SAME_BAR } from "../tolerances.ts";
import type { Interval } from "../vector.ts";
import { anchorageFault, anchorageRules, holds, linksAbout } from "./links.ts";
import { broken, gapsOver, type Member } from "./member.ts";
import { clearBetween, clustersOf, type Link, pointOf, type Run, type Steelwork } from "./steelwork.ts";

/** A bar further than this from either face is not in the column's corner. */
const CORNER_ZONE = 150;

/** An outline with more corners than this is round. */
const MOST_CORNERS = 12;

/** For each corner the bars that stand in it, one above another. In a round column, its thickest bars. */
export function barsInCorners({ outline }: Pick<Member, "outline">, runs: readonly Run[]): Run[][] {
  const thickest = Math.max(...runs.map((run) => run.diameter));
  const longest = Math.max(...runs.map(({ from, to }) => to - from));
  if (outline.length > MOST_CORNERS) {
    const outer = runs.filter(({ at }) => distanceToOutline(outline, at) < CORNER_ZONE);
    const main = outer.filter(({ from, to }) => to - from > 0.8 * longest);
    return clustersOf(main, (a, b) => clearBetween(a, b) < thickest);
  }
  const { min, max } = boundsOf(outline);
  return rectangle(min, max).flatMap(([u, v]) => {
    const near = runs.filter(({ at }) => Math.max(Math.abs(at[0] - u), Math.abs(at[1] - v)) < CORNER_ZONE);
    const reach = ({ at }: Run): number => Math.hypot(at[0] - u, at[1] - v);
    const nearest = Math.min(...near.map(reach));
    return near.length > 0 ? [near.filter((run) => reach(run) < nearest + 1.5 * run.diameter)] : [];
  });
}

/** A bar this long is the column's own, however long its corner bars are. */
const LONG_BAR = 2000;

/** The sizes of all the column's long bars (EC2 9.5.3(1), (3)). The short bars of a joint are not among them. */
export function longBarSizes(corners: readonly Run[][], runs: readonly Run[]): number[] {
  const inCorners = corners.flat();
  const least = Math.min(LONG_BAR, 0.8 * Math.max(...inCorners.map(({ from, to }) => to - from)));
  return [...inCorners, ...runs.filter(({ from, to }) => to - from >= least)].map((run) => run.diameter);
}

export function tieSpacingIn({ outline, annex }: Pick<Member, "outline" | "annex">, phi: number): number {
  const rule = annex?.name === "IT" ? italianTieSpacing : largestTieSpacing;
  return rule({ phi, b: Math.min(...sizeOf(outline)) });
}

export function widestTieSpacing(member: Member): number {
  return tieSpacingIn(member, THICKEST_BAR);
}

function spacingRules(member: Member, ties: readonly Link[], corner: readonly Run[], thinnest: number): BrokenRule[] {
  const { min, max } = boundsOf(member.outline);
  const side = Math.max(max[0] - min[0], max[1] - min[1]);
  const usual = tieSpacingIn(member, thinnest);
  const stands: Interval = corner[0]
    ? [Math.min(...corner.map((run) => run.from)), Math.max(...corner.map((run) => run.to))]
    : [-Infinity, Infinity];
  const nearBeams = member.beams.map(([bottom, top]): [number, Interval] => [
    NEAR_BEAM * usual,
    [bottom - side, top + side],
  ]);
  const levels = ties.map(({ level }) => level);
  for (const [largest, zone] of [...nearBeams, [usual, stands] as const]) {
    for (const [from, to] of member.extents) {
      const [gap] = gapsOver(largest, levels, [Math.max(from, zone[0], stands[0]), Math.min(to, zone[1], stands[1])]);
      if (!gap) continue;
      const bare = `${corner[0] ? "No tie holds a corner bar" : "The column has no tie"} for ${mm(gap[1] - gap[0])}`;
      const point = pointOf("z", corner[0] ?? { at: min }, (gap[0] + gap[1]) / 2);
      const bars = [...corner, ...linksAbout(ties, gap)];
      return [
        broken(
          "tie-spacing",
          bars,
          point,
          `${bare}, where ${mm(largest)} is the most${largest < usual ? " near a beam" : ""}.`,
        ),
      ];
    }
  }
  return [];
}

/** EC2 9.5.3. Only a tie that is anchored, and has the bar in one of its bends, holds it. */
export function tieRules(
  member: Member,
  { links, runs }: Steelwork,
  { hasMainBars, everyTieHolds }: { readonly hasMainBars: boolean; readonly everyTieHolds: boolean },
): BrokenRule[] {
  const ties = links.filter(({ angle }) => angle > 1.4 * Math.PI);
  const anchored = ties.filter((tie) => everyTieHolds || !anchorageFault(tie));
  const corners = hasMainBars ? barsInCorners(member, runs) : [];
  if (corners.length === 0) return [...anchorageRules(ties), ...spacingRules(member, anchored, [], THICKEST_BAR)];

  const rules = anchorageRules(ties);
  const sizes = longBarSizes(corners, runs);
  const least = leastTieDiameter({ phi: Math.max(...sizes) });
  const tooThin = new Set<Link>();
  for (const corner of corners) {
    const holding = anchored.filter(({ turns }) => turns.some((turn) => corner.some((run) => holds("z", turn, run))));
    for (const tie of holding.filter(({ bar }) => bar.diameter < least - SAME_BAR)) {
      const message = `A Ø${Math.round(tie.bar.diameter)} tie is too thin: the column's thickest bar needs one of ${mm(least)}.`;
      if (!tooThin.has(tie)) rules.push(broken("tie-size", [tie], tie.turns[0]!.centre, message));
      tooThin.add(tie);
    }
    rules.push(...spacingRules(member, holding, corner, Math.min(...sizes)));
  }
  return rules;
}
