import { printQuantity } from "../../../calc/quantity.ts";
import type { Clash } from "../../../geometry/cage/clash.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { CheckReport, CheckResult, ModelClash } from "../../detail/check.ts";
import { memberTitle } from "../../model/names.ts";
import { counted } from "../../words/text.ts";
import { onScreen, type Section } from "./screen.ts";
import { findingSection, tableSection } from "./text.ts";

const KINDS: readonly (readonly [Clash["kind"], heading: string, amount: string])[] = [
  ["overlap", "Bars that overlap", "Deepest"],
  ["cover", "Too little cover", "Most missing"],
  [
    "spacing",
    "Tight spacing, which is only a warning, and may be that of bars that are lapped or tied",
    "Most missing",
  ],
];

function ofKind({ bars, clashes }: CheckResult, [kind, heading, amount]: (typeof KINDS)[number]): Section {
  const found = clashes.filter((clash) => clash.kind === kind).sort((a, b) => b.depth - a.depth);
  const hostOf = (clash: ModelClash) => clash.bars.map((index) => bars[index]!.host).find(Boolean);
  const members = [...groupBy(found, hostOf)];
  const rows = members.map(([host, group]) => {
    const { depth, point } = group[0]!;
    const member = host ? memberTitle(host) : "In no member";
    return [
      String(group.length),
      member,
      printQuantity(Number(depth.toFixed(1)), "mm"),
      point.map(Math.round).join(", "),
    ];
  });
  return tableSection(`${heading}:`, ["Count", "Member", amount, "At x, y, z"], rows, "member");
}

function brokenRules({ rules }: CheckResult): Section {
  const kinds = [...groupBy(rules, ({ code }) => code).values()].sort((a, b) => b.length - a.length);
  const rows = kinds.map((group) => {
    const { code, clause, member } = group[0]!;
    const more = new Set(group.map((rule) => rule.member)).size - 1;
    return [String(group.length), code, clause, `${memberTitle(member)}${more > 0 ? `, and ${more} more` : ""}`];
  });
  const heading = "Detailing rules that are broken, which change the exit status only with --strict:";
  return tableSection(heading, ["Count", "Rule", "Clause", "Member"], rows, "rule");
}

export function checkSummary(model: string, result: CheckResult, totals: CheckReport["totals"]): string[] {
  const counts = `${counted(totals.overlap, "overlap")}, ${totals.cover} with too little cover, ${counted(totals.spacing, "tight gap")}`;
  const broken = result.rules.length > 0 ? `; ${counted(result.rules.length, "broken rule")}` : "";
  return onScreen([
    `${model}: ${counted(totals.bars, "bar")} checked; ${result.clashes.length > 0 ? counts : "no clash"}${broken}.`,
    ...KINDS.map((kind) => ofKind(result, kind)),
    brokenRules(result),
    findingSection("About the check:", result.findings),
  ]);
}
