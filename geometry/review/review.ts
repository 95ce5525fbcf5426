import { barArea } from "../../calc/ec2/materials.ts";
import { largestStirrupSpacing } from "../../calc/ec2/shear.ts";
import { barPoints } from "../bar/bar.ts";
import type { BrokenRule, Clash } from "../cage/clash.ts";
import { THICKEST_BAR } from "../clash/find-clashes.ts";
import { mm } from "../solid/outline.ts";
import { boundsOf } from "../solid/polygon.ts";
import { acrossOf, distance, levelOn, type Vec3 } from "../vector.ts";
import { bendRules } from "./bends.ts";
import { turnsOf } from "./bends-of.ts";
import { bundleRules, bundlesOf } from "./bundles.ts";
import { findLaps } from "./find-laps.ts";
import { lapRules } from "./laps.ts";
import { anchorageRules, areTied, beamLinkRules, cornerRules, effectiveDepth, legsOf } from "./links.ts";
import { broken, type Member, type NamedBar } from "./member.ts";
import { spliceRules } from "./splices.ts";
import { type Link, pointOf, steelworkIn } from "./steelwork.ts";
import { tieRules, widestTieSpacing } from "./ties.ts";

export interface ReviewOptions {
  /** Pairs that the clash check finds too close. The review knows which of them are lapped. */
  readonly close?: readonly Clash[];
  /** Links that are taken out, and those that are put in for them. */
  readonly replacement?: { readonly removed: readonly NamedBar[]; readonly added: ReadonlySet<string> };
  /** False where the model lacks the main bars, so that no link can be blamed for an empty corner. */
  readonly hasMainBars?: boolean;
  /** Where every rule is reported, a tie with a short hook is blamed for that, and not again for holding nothing. */
  readonly everyTieHolds?: boolean;
}

/** The rules on the bars that run along the member. They are quick, and need no link. */
export function reviewRuns(member: Member): BrokenRule[] {
  const { runs } = steelworkIn(member);
  const laps = findLaps(member, runs);
  return bundleRules(member, bundlesOf(member, runs, laps), laps);
}

/** In a beam each leg counts, and in a column each tie that spans half of it both ways. */
export function linkArea({ axis, outline }: Pick<Member, "axis" | "outline">, links: readonly NamedBar[]): number {
  const column = boundsOf(outline);
  function count({ bar }: NamedBar): number {
    if (axis === "x") return legsOf(bar, outline).length;
    const { min, max } = boundsOf(barPoints(bar, 1).map((point) => acrossOf(axis, point)));
    return Number(
      turnsOf(bar).turns.length > 2 &&
        ([0, 1] as const).every((i) => max[i] - min[i] > (column.max[i] - column.min[i]) / 2),
    );
  }
  return links.reduce((sum, link) => sum + count(link) * barArea(link.bar.diameter), 0);
}

function replacementRules(member: Member, links: readonly Link[], { replacement }: ReviewOptions): BrokenRule[] {
  if (!replacement?.removed[0]) return [];
  const added = links.filter(({ id }) => replacement.added.has(id));
  const [lost, gained] = [linkArea(member, replacement.removed), linkArea(member, added)];
  if (gained >= 0.995 * lost) return [];
  const message = `Links of ${Math.round(lost)} mm² must make way, and only ${Math.round(gained)} mm² find room in their place.`;
  return [broken("replaced-steel", added, replacement.removed[0].bar.path[0]!.from, message)];
}

/** Holds the bars of one member to the detailing rules of Eurocode 2. */
export function review(member: Member, options: ReviewOptions = {}): BrokenRule[] {
  const { close = [], hasMainBars = true, everyTieHolds = false } = options;
  const steelwork = steelworkIn(member);
  const { runs, links } = steelwork;
  const laps = findLaps(member, runs);
  const bundles = bundlesOf(member, runs, laps);
  const d = member.axis === "x" ? effectiveDepth(member, steelwork) : 0;
  const widest = member.axis === "x" ? largestStirrupSpacing({ d }) : widestTieSpacing(member);

  // Between straights along the member the rules on bundles decide.
  const liesOnRun = (id: string, point: Vec3): boolean =>
    runs.some(
      (run) =>
        run.id === id &&
        distance(pointOf(member.axis, run, Math.min(run.to, Math.max(run.from, levelOn(member.axis, point)))), point) <
          THICKEST_BAR,
    );
  const across = close.filter(
    ({ a, b, point }) => !(liesOnRun(a, point) && liesOnRun(b, point)) && !areTied(links, [a, b]),
  );
  return [
    ...across.map(({ a, b, point, depth }) =>
      broken(
        "clear-spacing",
        [{ id: a }, { id: b }],
        point,
        `Two bars side by side lack ${mm(depth)} of the gap that concrete needs to pass.`,
      ),
    ),
    ...bundleRules(member, bundles, laps),
    ...lapRules(member, laps, { bundles, links, widest }),
    ...spliceRules(member, steelwork, laps),
    ...bendRules(member, steelwork),
    ...(member.axis === "x"
      ? [...beamLinkRules(member, links, d), ...anchorageRules(links)]
      : tieRules(member, steelwork, { hasMainBars, everyTieHolds })),
    ...(hasMainBars
      ? cornerRules(member, { ...steelwork, links: links.filter(({ angle }) => angle > 1.4 * Math.PI) })
      : []),
    ...replacementRules(member, links, options),
  ];
}
