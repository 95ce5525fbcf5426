import {
  basicAnchorageLength,
  bondStrength,
  coverFactorStraight,
  designAnchorageLength,
  leastTensionAnchorage,
  NO_CREDIT,
  sizeFactor,
} from "../ec2/bond.ts";
import { barArea } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";

/** Bars come in this length. */
const STOCK = 12_000;

/** EC2 Figure 8.4, for a bar that lies inside the stirrups but not in their corner. */
const K = 0.05;

/** EC2 (8.5): no α factors shorten an anchorage by more, so stirrups within this share of l_b,rqd always lie on it. */
const SHORTEST_SHARE = 0.7;

const confinementFactor = formula({
  title: "Factor for confinement by stirrups",
  symbol: "alpha_3",
  expression: "min(1, max(0.7, 1 - K * (Sigma_Ast - 0.25 * A_s) / A_s))",
  unit: "",
  clause: "EC2 Table 8.2",
});

const barsFromStock = formula({
  title: "Bars from one 12 m length",
  symbol: "n",
  expression: `max(1, floor(${STOCK} / l))`,
  unit: "",
  clause: "Memo 39c §2.2.5",
});

const lengthFromStock = formula({
  title: "Length that leaves no offcut",
  symbol: "l_cut",
  expression: `floor(${STOCK} / n)`,
  unit: "mm",
  clause: "Memo 39c §2.2.5",
});

/** The next length, from `l` up, that divides a 12 m bar. */
export function stockLength(l: number): number {
  return Math.max(l, lengthFromStock({ n: barsFromStock({ l: Math.ceil(l) }) }));
}

export function stateStockLength(sheet: Sheet, what: string, length: number): void {
  const l = sheet.placed(`Cut length of ${what}`, "l", length);
  sheet.calc(lengthFromStock, { n: sheet.calc(barsFromStock, { l }) });
}

export interface StraightBar {
  readonly phi: number;
  readonly sigma_sd: number;
  readonly eta_1: number;
  readonly f_ctd: number;
  readonly c_d: number;
  /** ΣA_st: the area of one leg of each stirrup on the first `length` of the anchorage. */
  readonly stirrupsWithin: (length: number) => number;
}

/** For sizing a bar before the stirrups are laid. */
export function noStirrups(): number {
  return 0;
}

/** l_bd of a straight bar in tension, with its α factors. */
export function stateAnchorageLength(sheet: Sheet, bar: StraightBar): number {
  const { phi, sigma_sd, eta_1, f_ctd } = bar;
  const f_bd = sheet.calc(bondStrength, { eta_1, eta_2: sizeFactor({ phi }), f_ctd });
  const l_b_rqd = sheet.calc(basicAnchorageLength, { phi, sigma_sd, f_bd });
  const l_b_min = sheet.calc(leastTensionAnchorage, { l_b_rqd, phi });
  const c_d = sheet.given("Cover, or half the clear spacing", "c_d", bar.c_d, "mm", "EC2 Figure 8.3");
  const alpha_2 = sheet.calc(coverFactorStraight, { c_d, phi });
  const stirrups = bar.stirrupsWithin(SHORTEST_SHARE * l_b_rqd);
  const Sigma_Ast = sheet.given(
    "Stirrups along the anchorage, one leg each",
    "Sigma_Ast",
    stirrups,
    "mm²",
    "As placed",
  );
  const alpha_3 = sheet.calc(confinementFactor, { K, Sigma_Ast, A_s: barArea(phi) });
  return sheet.calc(designAnchorageLength, { ...NO_CREDIT, alpha_2, alpha_3, l_b_rqd, l_b_min });
}
