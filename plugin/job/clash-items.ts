import type { Cage } from "../../geometry/cage/cage.ts";
import { type Clash, CONCRETE } from "../../geometry/cage/clash.ts";
import type { ExistingBar, Part } from "../../geometry/cage/part.ts";
import { toParent } from "../../geometry/frame.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import type { CheckResult, ModelClash, ModelRule } from "../detail/check.ts";
import type { DetailedEnd, Detailing, PlacedCage } from "../model/detailing.ts";
import type { Identity } from "../model/model.ts";
import { areCoincident } from "./duplicates.ts";
import type { Reviewable } from "./review.ts";

/** The worst first. */
export const CLASH_KINDS = ["overlap", "duplicate", "cover", "rule", "spacing"] as const;

export type ClashKind = (typeof CLASH_KINDS)[number];

/** A clash or a broken rule, as it is reviewed. */
export interface ClashItem extends Reviewable {
  readonly kind: ClashKind;
  readonly rule?: { readonly code: string; readonly clause: string };
  /** In world mm. */
  readonly point: Vec3;
  readonly member?: Identity;
  /** In a detailing: an end that the cage serves. */
  readonly end?: DetailedEnd;
  readonly parts: readonly { readonly cage?: string; readonly id: string }[];
  /** The distinct marks of those parts, in order. */
  readonly marks: readonly string[];
}

export interface ClashGroup {
  readonly key: string;
  /** The deepest first. */
  readonly items: readonly ClashItem[];
}

export function partIn({ parts, guides }: Cage, id: string): Part | undefined {
  return parts.find((part) => part.id === id) ?? guides.find((guide) => guide.id === id);
}

function existingMark({ bar, mark }: ExistingBar): string {
  const size = bar && `Ø${Math.round(bar.diameter * 10) / 10}`;
  return [size ?? "Bar", mark && `#${mark}`].filter(Boolean).join(" ");
}

export function partName(part: Part): string {
  return part.kind === "bar" ? `${part.role.name} Ø${part.bar.diameter}` : part.name;
}

function markIn(cage: Cage, id: string, marks: Detailing["marks"]): string {
  const part = partIn(cage, id);
  const existing = cage.existing.find((bar) => bar.id === id);
  if (!part) return existing ? `Existing ${existingMark(existing)}` : id;
  const mark = part.kind === "bar" && marks.get(part)?.mark;
  return `${partName(part)}${mark ? ` #${mark}` : ""}`;
}

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)].sort();

export function modelClashKey({ kind, bars: indices }: ModelClash, { bars }: Pick<CheckResult, "bars">): string {
  return [kind, ...distinct(indices.map((index) => bars[index]!.id))].join(" ");
}

export function modelRuleKey({ code, member, bars: indices }: ModelRule, { bars }: Pick<CheckResult, "bars">): string {
  return [code, member.globalId, ...distinct(indices.map((index) => bars[index]!.id))].join(" ");
}

export function cageClashKey({ kind, a, b }: Clash, placed: PlacedCage): string {
  return [kind, placed.id, ...distinct([a, b])].join(" ");
}

type RuleItem = Pick<ClashItem, "key" | "kind" | "depth" | "message" | "rule">;

/** In the order of the cage's rules. Where the same bars break one rule in several places, those are numbered. */
export function cageRuleItems({ id, cage: { rules = [] } }: PlacedCage): RuleItem[] {
  const counts = new Map<string, number>();
  return rules.map(({ code, clause, bars, message }) => {
    const name = [code, id, ...distinct(bars)].join(" ");
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return { key: `${name} ${counts.get(name)}`, kind: "rule", depth: 0, message, rule: { code, clause } };
  });
}

export function itemsOfCheck(result: CheckResult): ClashItem[] {
  const clashes = result.clashes.map((clash): ClashItem => {
    const bars = clash.bars.map((index) => result.bars[index]!);
    return {
      key: modelClashKey(clash, result),
      kind: clash.kind === "overlap" && areCoincident(bars[0]!, bars[1]!) ? "duplicate" : clash.kind,
      depth: clash.depth,
      point: clash.point,
      member: bars.find(({ host }) => host)?.host,
      parts: bars.map(({ id }) => ({ id })),
      marks: distinct(bars.map(existingMark)),
    };
  });
  const rules = result.rules.map((rule): ClashItem => {
    const { code, clause, message, point, member } = rule;
    const bars = rule.bars.map((index) => result.bars[index]!);
    const about = { point, member, parts: bars.map(({ id }) => ({ id })), marks: distinct(bars.map(existingMark)) };
    return { key: modelRuleKey(rule, result), kind: "rule", depth: 0, message, rule: { code, clause }, ...about };
  });
  return [...clashes, ...rules];
}

/** In a cage that serves several ends, a clash belongs to the first whose part it touches. */
export function itemsOfDetailing({ ends, beams = [], cages, marks }: Detailing): ClashItem[] {
  const served = groupBy(
    ends.flatMap((end) => end.cages.map((link) => ({ ...link, end }))),
    ({ placed }) => placed,
  );
  const spans = new Map(beams.map(({ span, ends }) => [span, ends[0]]));
  return cages.flatMap((placed) => {
    const { cage, frame, host } = placed;
    const links = served.get(placed) ?? [];
    function about(ids: readonly string[], point: Vec3): Omit<ClashItem, "key" | "kind" | "depth"> {
      const owner = links.find(({ partIds }) => ids.some((id) => partIds?.includes(id))) ?? links[0];
      return {
        point: toParent(frame, point),
        member: host,
        end: owner?.end ?? spans.get(placed),
        parts: ids.map((id) => ({ cage: placed.id, id })),
        marks: distinct(ids.map((id) => markIn(cage, id, marks))),
      };
    }
    const clashes = cage.clashes.map((clash): ClashItem => {
      const ids = [clash.a, clash.b].filter((id) => id !== CONCRETE);
      return { key: cageClashKey(clash, placed), kind: clash.kind, depth: clash.depth, ...about(ids, clash.point) };
    });
    const rules = cage.rules ?? [];
    return [
      ...clashes,
      ...cageRuleItems(placed).map((item, i) => ({ ...item, ...about(rules[i]!.bars, rules[i]!.point) })),
    ];
  });
}

/** What the clashes of a group share besides their kind. */
const GROUPINGS = {
  marks: ({ member, marks }: ClashItem) => [member?.globalId, ...marks],
  member: ({ member }: ClashItem) => [member?.globalId],
  storey: ({ member }: ClashItem) => [member?.storey?.name],
};

export type Grouping = keyof typeof GROUPINGS;

/** Depths are compared as they are printed. */
function worstFirst(a: ClashItem, b: ClashItem): number {
  return (
    CLASH_KINDS.indexOf(a.kind) - CLASH_KINDS.indexOf(b.kind) || Math.round(10 * b.depth) - Math.round(10 * a.depth)
  );
}

/** The group with the worst clash comes first, and of equals the larger. */
export function groupClashes(items: readonly ClashItem[], grouping: Grouping = "marks"): ClashGroup[] {
  const keyOf = (item: ClashItem): string => [item.kind, item.rule?.code, ...GROUPINGS[grouping](item)].join("|");
  const groups = Array.from(groupBy([...items].sort(worstFirst), keyOf), ([key, items]) => ({ key, items }));
  return groups.sort((a, b) => worstFirst(a.items[0]!, b.items[0]!) || b.items.length - a.items.length);
}
