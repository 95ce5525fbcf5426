import type { Action } from "../../../calc/actions/action.ts";
import { differenceOf, G_kOf, NO_ACTION, Q_kOf, times, together } from "../../../calc/actions/action.ts";
import type { Balance, LoadPath } from "../../model/load-path.ts";
import { memberName } from "../../model/names.ts";
import { counted } from "../../words/text.ts";

export function wholeKN(force: number): string {
  return String(Math.round(force / 1e3) + 0);
}

/** The rows of the balance that hold anything. */
export function balanceRows(balance: Balance): { readonly title: string; readonly action: Action }[] {
  const rows = [
    { title: "Floors", action: balance.floors },
    { title: "Beams, columns, walls and other bodies", action: balance.weights },
    { title: "Added loads", action: balance.added },
    { title: "Tables and options", action: balance.given },
    { title: "Less what those stand for", action: times(balance.replaced, -1) },
    { title: "Counted at two supports, as either may yield", action: balance.twice },
  ];
  return rows.filter(({ action }) => differenceOf(action, NO_ACTION) >= 500);
}

export function wentIn({ feet, lost }: Balance): Action {
  return together([feet, lost]);
}

function partsText(action: Action): string {
  const factored = action.factored ? `, and ${wholeKN(action.factored)} kN given as design loads` : "";
  return `Gk ${wholeKN(G_kOf(action))} kN, Qk ${wholeKN(Q_kOf(action))} kN${factored}`;
}

/** The load path in a few lines, each a name and a value. */
export function loadPathFacts({ feet, takedown }: LoadPath): (readonly [string, string])[] {
  if (!takedown) return [];
  const { balance, storeys } = takedown;
  const slabs = storeys.flatMap((storey) => storey.slabs);
  const loaded = slabs.filter(({ action }) => action);
  const unclear = loaded.filter(({ direction }) => !direction).length;
  const ofSlabs = [
    `${loaded.length} of ${slabs.length} have a load`,
    unclear > 0 && `the span of ${unclear} is not clear`,
  ];
  const lowest = feet.filter(({ on }) => !on).sort((a, b) => b.N_Ed - a.N_Ed);
  const columns = lowest.filter(({ isColumn }) => isColumn).length;
  const heaviest =
    lowest[0] && `; at most ${wholeKN(lowest[0].N_Ed)} kN, factored, under ${memberName(lowest[0].identity)}`;
  return [
    ["Slabs", ofSlabs.filter(Boolean).join(", and ")],
    ["Went in", partsText(wentIn(balance))],
    ["At the feet", partsText(balance.feet)],
    ["Balance", balance.holds ? "holds" : "FAILS"],
    ["Feet", `${counted(columns, "column")} and ${counted(lowest.length - columns, "wall")}${heaviest ?? ""}`],
  ];
}
