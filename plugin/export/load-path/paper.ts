import type { Action } from "../../../calc/actions/action.ts";
import { CATEGORIES, G_kOf, Q_kOf } from "../../../calc/actions/action.ts";
import { printNumber } from "../../../calc/quantity.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { Detailing } from "../../model/detailing.ts";
import type { Balance, Foot, SlabInPlan, StoreyPlan } from "../../model/load-path.ts";
import { memberTitle, shortName } from "../../model/names.ts";
import { counted } from "../../words/text.ts";
import { footRemark } from "../columns/table.ts";
import type { Block, Row } from "../document/blocks.ts";
import { bullet, heading, paragraph, row, table } from "../document/blocks.ts";
import { loadPlan } from "./plan.ts";
import { balanceRows, wentIn, wholeKN } from "./wording.ts";

const KEY =
  "Each beam has its mark and its mean design line load in kN/m, without the members that it carries. Its design reactions in kN are blue. Half arrows show how the slabs span. An orange slab has no load, or its span is not clear.";

const FORCES = [
  ["Gk kN", 11, "right"],
  ["Qk kN", 11, "right"],
] as const;

function balanceBlocks(balance: Balance): Block[] {
  const rowOf = (title: string, action: Action, shaded = false): Row => ({
    cells: [title, wholeKN(G_kOf(action)), wholeKN(Q_kOf(action)), action.factored ? wholeKN(action.factored) : ""],
    shaded,
  });
  const rows = [
    ...balanceRows(balance).map(({ title, action }) => rowOf(title, action)),
    rowOf("Went in", wentIn(balance), true),
    rowOf("Reached the feet", balance.feet, true),
  ];
  const verdict = balance.holds ? "The loads balance." : "THE LOADS DO NOT BALANCE.";
  return [
    heading(3, "Balance"),
    table([["", 50], ...FORCES, ["Given as design loads, kN", 24, "right"]], rows),
    paragraph(verdict, { tone: balance.holds ? "good" : "bad", bold: true }),
  ];
}

function floorLoadsText({ slabs }: StoreyPlan): string {
  const textOf = ({ action }: SlabInPlan): string => {
    if (!action) return "no load";
    const category = CATEGORIES.find((each) => action[each]);
    const [gk, qk] = [G_kOf(action), Q_kOf(action)].map((load) => printNumber(1e3 * load, 4));
    return `gk ${gk} and qk ${qk} kN/m²${category ? ` (${category})` : ""}`;
  };
  return Array.from(groupBy(slabs, textOf), ([text, alike]) => `${counted(alike.length, "slab")} with ${text}`).join(
    "; ",
  );
}

function storeyBlocks(storey: StoreyPlan): Block[] {
  const rows = storey.beams.map(({ identity, action, w_Ed, reactions, carries }) => {
    const parts = [G_kOf(action), Q_kOf(action)].map((load) => (action.factored ? "" : load.toFixed(1)));
    return row(shortName(identity), ...parts, w_Ed.toFixed(1), ...reactions.map(wholeKN), carries || "Nothing");
  });
  const figures = ["gk kN/m", "qk kN/m", "Design kN/m", "Start kN", "End kN"].map(
    (text) => [text, 11, "right"] as const,
  );
  return [
    heading(3, `Load plan: ${storey.name}`, { newPage: true }),
    { kind: "picture", picture: loadPlan(storey), title: KEY },
    paragraph(KEY, { tone: "quiet" }),
    ...(storey.slabs.length > 0 ? [paragraph(`${floorLoadsText(storey)}.`)] : []),
    table([["Beam", 14], ...figures, ["It carries", 36]], rows),
  ];
}

function feetBlocks(feet: readonly Foot[]): Block[] {
  const rows = feet.map((foot) => {
    const { identity, point, action, N_Ed } = foot;
    const forces = [G_kOf(action), Q_kOf(action), N_Ed].map(wholeKN);
    return row(memberTitle(identity), `${Math.round(point[2]) + 0}`, ...forces, {
      text: footRemark(foot),
      tone: foot.doubt ? "bad" : "plain",
    });
  });
  return [
    heading(3, "Loads at the feet"),
    paragraph("Vertical loads, with each member's own weight. Qk is the plain sum of all variable loads."),
    table([["Column or wall", 36], ["z mm", 9, "right"], ...FORCES, ["Design kN", 12, "right"], ["Remark", 28]], rows),
  ];
}

/** Nothing, where no load is given by its characteristic parts. */
export function* loadPathBlocks({ loadPath }: Detailing): Generator<Block> {
  if (!loadPath?.takedown) return;
  const { balance, basis, storeys } = loadPath.takedown;
  yield heading(2, "Loads", { id: "loads" });
  for (const text of basis) yield bullet(text, { math: true });
  yield* balanceBlocks(balance);
  yield* feetBlocks(loadPath.feet.filter(({ on }) => !on));
  for (const storey of storeys) yield* storeyBlocks(storey);
}
