import { traitsOf } from "../../calc/finding.ts";
import { type Bar, placeBar } from "../bar/bar.ts";
import type { BrokenRule, Clash } from "../cage/clash.ts";
import { invert, toLocal, toParent } from "../frame.ts";
import { groupBy } from "../group-by.ts";
import type { Interval } from "../vector.ts";
import { LEAST_MAIN_BAR } from "./find-laps.ts";
import type { ReviewedHost } from "./hosts.ts";
import { gapsIn, type Member, type NamedBar } from "./member.ts";
import { review } from "./review.ts";
import { type Run, steelworkIn } from "./steelwork.ts";

/** A bar of a model, in the world. */
export interface HeldBar {
  readonly id: string;
  /** A tendon may hold a link's corner, but the rules for ribbed bars are not its own. */
  readonly tendon?: true;
  /** None where it is a mesh that cannot be understood, and several where one mesh holds a set of bars. */
  readonly lines: readonly Bar[];
  /** The ids of the members that it lies in, its host first. */
  readonly holders: readonly string[];
}

export interface HostReview {
  readonly id: string;
  /** In the world. */
  readonly rules: readonly BrokenRule[];
  /** Whether it has a whole cage, so that steel which is missing could be told. */
  readonly isWhole: boolean;
}

/** Main bars may stop this far from a member's end. */
const END_ZONE = 500;

/** A bar of another member counts here if it is one of this member's links, or a main bar that runs on into it. */
function belongs(bar: NamedBar, axis: Member["axis"]): boolean {
  const { links, runs } = steelworkIn({ bars: [bar], axis });
  return links.length > 0 || runs.some(({ from, to }) => to - from >= LEAST_MAIN_BAR);
}

/** Whether main bars run all along it. A model that holds only the cages of the joints has none. */
function hasMainBars({ length }: ReviewedHost, runs: readonly Run[]): boolean {
  const margin = Math.min(END_ZONE, length / 10);
  const main = runs.filter(({ from, to }) => to - from >= Math.min(2500, 0.8 * length));
  return (
    gapsIn(
      [margin, length - margin],
      main.map(({ from, to }): Interval => [from, to]),
    ).length === 0
  );
}

function reviewHost(
  host: ReviewedHost,
  held: readonly HeldBar[],
  close: readonly Clash[],
  basis: Pick<Member, "aggregate" | "annex">,
): HostReview {
  const { id, frame, axis, outline, beams } = host;
  const toHost = invert(frame);
  const bars = held.flatMap((each) => {
    const lines = each.lines.map((line) => ({ id: each.id, bar: placeBar(line, toHost) }));
    return each.holders[0] === id ? lines : lines.filter((line) => belongs(line, axis));
  });
  const { runs, links } = steelworkIn({ bars, axis });
  const isWhole = held.every(({ lines }) => lines.length > 0) && hasMainBars(host, runs);
  // In part of a cage each link is judged where it stands, and no gap between them is.
  const extents = isWhole ? host.extents : links.map(({ level }): Interval => [level, level]);
  const member: Member = { axis, outline, bars, hardware: [], extents, beams, tailsMayLap: true, ...basis };
  const local = close.map((clash) => ({ ...clash, point: toLocal(frame, clash.point) }));
  const own = new Set(held.flatMap((bar) => (bar.holders[0] === id && !bar.tendon ? bar.id : [])));
  const rules = review(member, { close: local, hasMainBars: isWhole, everyTieHolds: true }).filter(
    (rule) => traitsOf(rule).aboutGap || rule.bars.some((bar) => own.has(bar)),
  );
  return { id, isWhole, rules: rules.map((rule) => ({ ...rule, point: toParent(frame, rule.point) })) };
}

/** A fault of a shape recurs in every bar of that shape, and is told once for a member. */
function merged(rules: readonly BrokenRule[]): BrokenRule[] {
  const alike = groupBy(rules, ({ code, message }) => (code === "clear-spacing" ? code : message));
  return [...alike.values()].map((group) => {
    const first = group[0]!;
    const message = group.length > 1 ? `${first.message} The rule is broken at ${group.length} places.` : first.message;
    return { ...first, bars: [...new Set(group.flatMap(({ bars }) => bars))], message };
  });
}

/** The rules that need no load, on anyone's bars. `clashes` are those of the same bars. */
export function reviewModelBars(
  hosts: readonly ReviewedHost[],
  bars: readonly HeldBar[],
  clashes: readonly Clash[],
  basis: Pick<Member, "aggregate" | "annex">,
): HostReview[] {
  const inMembers = groupBy(
    bars.flatMap((bar) => bar.holders.map((holder) => ({ bar, holder }))),
    ({ holder }) => holder,
  );
  const hostOf = new Map(bars.map(({ id, holders }) => [id, holders[0]]));
  const close = groupBy(
    clashes.filter(({ kind }) => kind === "spacing"),
    ({ a }) => hostOf.get(a),
  );
  // Two bars of two members, such as those of a lap, are seen in both.
  const told = new Set<string>();
  function isNew({ code, bars, message }: BrokenRule): boolean {
    const key = `${code} ${bars.toSorted()} ${code === "clear-spacing" ? "" : message}`;
    return bars.length === 0 || (!told.has(key) && Boolean(told.add(key)));
  }
  return hosts.map((host) => {
    const held = (inMembers.get(host.id) ?? []).map(({ bar }) => bar);
    const reviewed = reviewHost(host, held, close.get(host.id) ?? [], basis);
    return { ...reviewed, rules: merged(reviewed.rules.filter(isNew)) };
  });
}
