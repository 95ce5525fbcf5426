import { utilisation } from "../check.ts";
import { bondCondition, statePlainAnchorage } from "../ec2/bond.ts";
import { nodeStrength, stateNuPrime, stateOneTieFactor } from "../ec2/strut-and-tie.ts";
import { type Sheet, scratchSheet } from "../sheet.ts";
import type { Outstand, Range, SpanBasis } from "./basis.ts";
import {
  frictionAtTie,
  ledgeCrushing,
  ledgeLeverArm,
  ledgeNode,
  ledgeShear,
  ledgeShearResistance,
  ledgeTie,
} from "./ledge.ts";
import { concreteShearResistance, depthFactor } from "./shear.ts";
import { type LedgeTie, meanOver } from "./steel.ts";

/** A ledge is worked out for a metre of its length. */
export const METRE = 1000;

/** Friction on the bearing, as a share of its load (EC2 J.3 and common practice). */
export const FRICTION = 0.2;

/** From the cover to the axis of a link, whose size is not known yet. */
export const TO_LINK_AXIS = 8;

/** In diameters: what two bends take off the length round the outside of a link. */
const IN_BENDS = 4;

export interface LedgeLoad {
  readonly F: number;
  readonly a_c: number;
  /** From the web's centre line. */
  readonly y: number;
}

/** A stretch of ledge, with the steel that its tie needs and has, in mm²/mm. */
export interface LedgeUse {
  readonly on: Range;
  readonly demand: number;
  readonly capacity: number;
}

/** The load on a metre of the ledge on one side, at its mean between two sections, and its arm to the hanger. */
export function onLedge(basis: SpanBasis, side: number, from: number, to: number): LedgeLoad {
  const { actions, section, cover, fullDepth, length } = basis;
  // A notch cuts the ledge off, and what lies over the notch bears on the ledge's end.
  const [first, last] = [from === fullDepth[0] ? 0 : from, to === fullDepth[1] ? length : to];
  const loads = actions.sideLoads.filter(
    (load) => load.how === "ledge" && Math.sign(load.y) === side && load.from < last && load.to > first,
  );
  const furthest = Math.max(section.b_w / 2, ...loads.map(({ y }) => Math.abs(y)));
  const F = (METRE * meanOver(loads, first, last) * (last - first)) / (to - from);
  return { F, a_c: furthest - section.b_w / 2 + cover + TO_LINK_AXIS, y: furthest };
}

function depthOf({ cover }: SpanBasis, { from, to }: Outstand): number {
  return to - from - cover - TO_LINK_AXIS;
}

/** Returns the steel that the tie needs, in mm²/mm. */
export function stateLedge(sheet: Sheet, basis: SpanBasis, ledge: Outstand, { F, a_c }: LedgeLoad): number {
  const { f_cd, f_yd } = basis.strengths;
  sheet.given("Load on a metre of the ledge", "F", F, "kN", "The loads");
  sheet.given("From the load to the hanger", "a_c", a_c, "mm", "The loads");
  const d = sheet.given("Depth to the tie", "d", depthOf(basis, ledge), "mm", "The model");
  // The node anchors the hanger.
  const node = { k: stateOneTieFactor(sheet, basis.annex), nu_prime: stateNuPrime(sheet, basis), f_cd };
  const a_x = sheet.calc(ledgeNode, { F, b: METRE, sigma_Rd: sheet.calc(nodeStrength, node) });
  const least = Math.sqrt(2 * a_x * (a_c + a_x / 2));
  sheet.check("ledge-depth", "Depth of the ledge", {
    demand: least,
    capacity: d,
    unit: "mm",
    clause: "EC2 J.3, 6.5.4",
  });
  const z_0 = Math.max(1, sheet.calc(ledgeLeverArm, { d, a_x, a_c }));
  sheet.check("ledge-strut", "Reach of the ledge's strut", {
    demand: a_c + a_x / 2,
    capacity: 2.5 * z_0,
    unit: "mm",
    clause: "EC2 6.2.3 (6.7N)",
  });
  // Moment over lever arm gives the same tie in both models. A strut steeper than 2.5 is counted at that slope.
  if (sheet.given("Slope of the strut", "tan_theta", z_0 / (a_c + a_x / 2), "", "EC2 J.3(1)") < 1)
    sheet.assume(
      "A ledge whose strut is flatter than 45° is no corbel (EC2 J.3(1)), and is checked as a cantilever in bending and shear.",
    );
  const H = sheet.calc(frictionAtTie, { mu: FRICTION, F, a_H: basis.cover + TO_LINK_AXIS, z_0 });
  return sheet.calc(ledgeTie, { F, a_c, a_x, z_0, H }) / METRE / f_yd;
}

/** The concrete carries the shear alone, which shows that the links of EC2 J.3(2) and (3) are not needed. */
function stateShear(
  sheet: Sheet,
  basis: SpanBasis,
  ledge: Outstand,
  { on, capacity: a_s }: LedgeUse,
): Omit<LedgeUse, "on"> {
  const { F, a_c } = onLedge(basis, ledge.side, ...on);
  const { f_ck } = basis.concrete;
  const d = Math.max(1, depthOf(basis, ledge));
  const section = {
    gamma_c: basis.annex.gamma_c,
    k: depthFactor({ d }),
    rho_l: Math.min(0.02, a_s / d),
    f_ck,
    b_w: METRE,
    d,
  };
  const V_Rd_c = sheet.calc(concreteShearResistance, section, { title: "Resistance of a metre of the ledge" });
  const capacity = sheet.calc(ledgeShearResistance, { V_Rd_c, mu: FRICTION, F, d, h_c: ledge.to - ledge.from });
  return { demand: sheet.calc(ledgeShear, { F, a_c, d }), capacity };
}

/** EC2 J.3(4). The bearing's size is not known, so the length counts from its middle, which is short of its inner edge. */
function stateAnchorage(
  sheet: Sheet,
  basis: SpanBasis,
  ledge: Outstand,
  { on, demand, capacity }: LedgeUse,
  { phi, tip, root, height }: LedgeTie,
): Omit<LedgeUse, "on"> {
  const { f_yd, f_ctd } = basis.strengths;
  const { y } = onLedge(basis, ledge.side, ...on);
  const sigma_sd = sheet.given(
    "Stress in the tie",
    "sigma_sd",
    f_yd * Math.min(1, demand / capacity),
    "MPa",
    "As placed",
  );
  const eta_1 = bondCondition({ height: basis.section.h, depth: ledge.from + basis.cover });
  const { l_bd } = statePlainAnchorage(sheet, { phi, sigma_sd, eta_1, f_ctd });
  const round = tip - y + height + tip - Math.max(0, root) - IN_BENDS * phi;
  return {
    demand: l_bd,
    capacity: sheet.placed("From the load, round the tip and back into the web", "l", y <= tip - phi / 2 ? round : 0),
  };
}

/** Each check on the stretch where it is the worst. `tiesIn` gives the links that serve a stretch. */
export function checkLedge(
  sheet: Sheet,
  basis: SpanBasis,
  { ledge, name, nu }: { readonly ledge: Outstand; readonly name: string; readonly nu: number },
  all: readonly LedgeUse[],
  tiesIn: (on: Range) => readonly LedgeTie[],
): void {
  const uses = all.filter(({ demand, capacity }) => demand > 0 && capacity > 0);
  function worstOf<Item>(items: readonly Item[], state: (on: Sheet, item: Item) => Omit<LedgeUse, "on">) {
    const ratios = items.map((item) => utilisation(state(scratchSheet(), item)));
    return items[ratios.indexOf(Math.max(...ratios))];
  }
  const where = ({ on }: LedgeUse): string => `the ${name} from x = ${Math.round(on[0])} to ${Math.round(on[1])} mm`;

  const sheared = worstOf(uses, (scratch, use) => stateShear(scratch, basis, ledge, use));
  if (!sheared) return;
  sheet.step(`Shear in ${where(sheared)}`);
  sheet.check("ledge-shear", `Shear in ${where(sheared)}, with no secondary links`, {
    ...stateShear(sheet, basis, ledge, sheared),
    unit: "kN",
    clause: "EC2 J.3(2), (3), 6.2.2(6)",
  });
  sheet.check("ledge-shear", `Crushing of the ${name} in shear`, {
    demand: Math.max(...uses.map(({ on }) => onLedge(basis, ledge.side, ...on).F)),
    capacity: sheet.calc(ledgeCrushing, { b: METRE, d: depthOf(basis, ledge), nu, f_cd: basis.strengths.f_cd }),
    unit: "kN",
    clause: "EC2 6.2.2(6)",
  });

  const tied = uses.flatMap((use) => tiesIn(use.on).map((tie) => ({ use, tie })));
  const shortest = worstOf(tied, (scratch, { use, tie }) => stateAnchorage(scratch, basis, ledge, use, tie));
  if (!shortest) return;
  sheet.step(`Anchorage of the tie in ${where(shortest.use)}`);
  sheet.assume("Where a ledge's link closes at the tip, its hook round the corner bar anchors the tie (EC2 8.5).");
  sheet.check("ledge-anchorage", `Anchorage of the tie beyond the load, in ${where(shortest.use)}`, {
    ...stateAnchorage(sheet, basis, ledge, shortest.use, shortest.tie),
    unit: "mm",
    clause: "EC2 J.3(4), 8.4",
  });
}
