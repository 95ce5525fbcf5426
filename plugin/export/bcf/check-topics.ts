import { CODES, type Code } from "../../../calc/codes/codes.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import { boxRound } from "../../../geometry/solid/triangles.ts";
import type { Vec3 } from "../../../geometry/vector.ts";
import type { CheckedBar, CheckResult, ModelClash, ModelRule } from "../../detail/check.ts";
import { modelClashKey, modelRuleKey } from "../../job/clash-items.ts";
import { type Review, type Reviewable, stateOf } from "../../job/review.ts";
import type { Identity } from "../../model/model.ts";
import { memberName } from "../../model/names.ts";
import { CLOSE_UP, snapshotOf } from "./snapshot.ts";
import { CLASH_EYE, CLASH_TITLES, clashAmount, clashGrade, groupLike, type Spot, type Topic } from "./topic.ts";

/** A picture of the bars with these indices at a point, among the nearest of their member's. */
type CloseUp = (indices: readonly number[], point: Vec3, member: Identity | undefined) => Uint8Array;

/**
 * A topic for each kind of clash and each rule in each member, or on each storey where members are too many. Those that
 * the review has settled get topics of their own.
 */
export function checkTopics(result: CheckResult, review: Review = {}): Topic[] {
  const neighbours = groupBy(result.bars, ({ host }) => host?.globalId);
  const closeUp: CloseUp = (indices, point, member) => {
    const atFault = indices.map((i) => result.bars[i]!);
    const around = nearestTo(point, neighbours.get(member?.globalId)!);
    return snapshotOf({ eye: CLASH_EYE, concrete: [], around, atFault, point });
  };
  return [...clashTopics(result, review, closeUp), ...ruleTopics(result, review, closeUp)];
}

function placeOf(host: Identity | undefined, key: string): string {
  if (host?.globalId === key) return `in ${memberName(host)}`;
  return key ? `on ${key}` : "in the model";
}

function ruleTopics({ bars, rules }: CheckResult, review: Review, closeUp: CloseUp): Topic[] {
  const reviewable = (rule: ModelRule): Reviewable => ({
    key: modelRuleKey(rule, { bars }),
    depth: 0,
    message: rule.message,
  });
  function spotOf(rule: ModelRule): Spot {
    const ids = [...new Set(rule.bars.map((i) => bars[i]!.globalId))];
    const { point, member, message } = rule;
    const [selected, hidden] = ids.length > 0 ? [ids, [member.globalId]] : [[member.globalId], []];
    return {
      label: `${selected.join(", ")}: ${message}`,
      point,
      eye: CLASH_EYE,
      selected,
      hidden,
      reviewed: [reviewable(rule)],
    };
  }
  const alike = groupBy(rules, (rule) => `${rule.code} ${stateOf(review, reviewable(rule)) === "open"}`);
  const places = [({ member }: ModelRule) => member.globalId, ({ member }: ModelRule) => member.storey?.name ?? ""];
  return [...alike.values()]
    .flatMap((some) => groupLike(some, places))
    .map(([key, group]): Topic => {
      const { code, clause, member, point, bars: atFault } = group[0]!;
      return {
        key: `rule ${code} ${key}`,
        title: `${clause} is not met ${placeOf(member, key)} (${code}, ${group.length})`,
        type: "Warning",
        labels: [code],
        summary: `${CODES[code as Code][0]}.`,
        spots: group.map(spotOf),
        snapshot: closeUp(atFault, point, member),
      };
    });
}

function clashTopics({ bars, clashes }: CheckResult, review: Review, closeUp: CloseUp): Topic[] {
  const hostsOf = (clash: ModelClash): Identity[] => clash.bars.flatMap((i) => bars[i]!.host ?? []);
  const reviewable = (clash: ModelClash): Reviewable => ({ key: modelClashKey(clash, { bars }), depth: clash.depth });
  const spotOf = (clash: ModelClash): Spot => ({
    label: `${clash.a} ${clash.kind === "cover" ? "in" : "and"} ${clash.b}: ${clashAmount(clash)}`,
    point: clash.point,
    eye: CLASH_EYE,
    selected: clash.bars.map((i) => bars[i]!.globalId),
    hidden: hostsOf(clash).map(({ globalId }) => globalId),
    reviewed: [reviewable(clash)],
  });
  const byMember = (clash: ModelClash): string => hostsOf(clash)[0]?.globalId ?? "";
  const byStorey = (clash: ModelClash): string => hostsOf(clash)[0]?.storey?.name ?? "";

  return (["overlap", "cover", "spacing"] as const).flatMap((kind) => {
    const deepestFirst = clashes.filter((clash) => clash.kind === kind).sort((a, b) => b.depth - a.depth);
    const byState = groupBy(deepestFirst, (clash) => stateOf(review, reviewable(clash)) === "open");
    const groups = [true, false].flatMap((isOpen) => groupLike(byState.get(isOpen) ?? [], [byMember, byStorey]));
    return groups.map(([key, group]): Topic => {
      const { bars: atFault, point } = group[0]!;
      const place = placeOf(hostsOf(group[0]!)[0], key);
      return {
        key: `check ${kind} ${key}`,
        title: `${CLASH_TITLES[kind]} ${place} (${group.length})`,
        ...clashGrade(kind),
        summary: `The worst is ${clashAmount(group[0]!)}.`,
        spots: group.map(spotOf),
        snapshot: closeUp(atFault, point, bars[atFault[0]!]!.host),
      };
    });
  });
}

/** More would only hide the parts at fault, and take long to draw. */
const MOST_NEIGHBOURS = 40;

function nearestTo(point: Vec3, bars: readonly CheckedBar[]): CheckedBar[] {
  const near = bars.map((bar) => ({ bar, away: roughDistance(bar, point) })).filter(({ away }) => away < CLOSE_UP);
  near.sort((a, b) => a.away - b.away);
  return near.slice(0, MOST_NEIGHBOURS).map(({ bar }) => bar);
}

/** To the box round the ends of a bar's segments. A mesh counts as far away, since its triangles are slow to draw. */
function roughDistance({ bar }: CheckedBar, point: Vec3): number {
  if (!bar) return Infinity;
  const { min, max } = boxRound([bar.path[0]!.from, ...bar.path.map(({ to }) => to)]);
  return Math.hypot(...point.map((value, axis) => Math.max(0, min[axis]! - value, value - max[axis]!)));
}
