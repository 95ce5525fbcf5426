import {
  bondCondition,
  bundleDiameter,
  GOOD_BOND,
  lapAcrossGap,
  stateFullLap,
  statePlainAnchorage,
  widestLapGap,
} from "../ec2/bond.ts";
import { crushingMandrel, leastMandrel } from "../ec2/detailing.ts";
import { barArea, barStress, forceInLeg, type Strengths, sourceOf, strengthInBend, tieArea } from "../ec2/materials.ts";
import { crackedStrengthFactor, crackedStrutStrength } from "../ec2/strut-and-tie.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";

/** A set of saddles over one block. */
export interface SaddleSet {
  /** The start of its checks' ids: `front`. */
  readonly id: "front" | "rear" | "hanger";
  readonly diameters: readonly number[];
  readonly force: number;
  /** Degrees by which each leg leans out from the vertical. */
  readonly splay: number;
  /** Between the centres of a saddle's two legs, where they leave the block. */
  readonly legSpacing: number;
  /** From a tail to the side of the web. */
  readonly sideCover: number;
  /** Whether the legs touch as they enter their bends. */
  readonly inContact: boolean;
  /** The web's width less the box's. */
  readonly b_eff: number;
}

export interface SaddleStress {
  /** The largest diameter in the set, which governs bond and bending. */
  readonly phi: number;
  readonly sigma_sd: number;
}

const legForce = formula({
  title: "Force along the splayed legs",
  symbol: "F",
  expression: "R / cos(beta)",
  unit: "kN",
  clause: "Equilibrium",
});

const nodeMandrel = formula({
  title: "Mandrel for the node in the bend, strut at 45°",
  symbol: "phi_m_node",
  expression: "R / (b_eff * sigma_Rd_max * 0.5)",
  unit: "mm",
  clause: "Memo 521 §2.3",
});

const forceInGroup = formula({
  title: "Force in the legs that are in contact",
  symbol: "F_bt",
  expression: "sigma_sd * pi * phi_n^2 / 4",
  unit: "kN",
  clause: "EC2 8.3(3)",
});

const forceLeft = formula({
  title: "Force left on one side at the second bend",
  symbol: "F_bt",
  expression: "sigma_sd * pi * phi^2 / 4 * max(0, 1 - l_b / l_bd)",
  unit: "kN",
  clause: "EC2 8.3(3)",
});

const anchoredLength = formula({
  title: "Anchorage provided, as a length in good bond",
  symbol: "l_b",
  expression: "l_leg + eta_1 * l_tail",
  unit: "mm",
  clause: "EC2 8.4.2(2), 8.4.3(3)",
});

export function checkSaddleSteel(sheet: Sheet, set: SaddleSet, { f_yd }: Strengths): SaddleStress {
  const F = set.splay > 0 ? sheet.calc(legForce, { R: set.force, beta: set.splay }) : set.force;
  const demand = sheet.calc(tieArea, { F, f_yd }, { clause: "Memo 521 §2.3" });
  const area = set.diameters.reduce((sum, phi) => sum + 2 * barArea(phi), 0);
  const bars = set.diameters.map((phi) => `Ø${phi}`).join(" + ");
  const A_s = sheet.given(`Saddles ${bars}, two legs each`, "A_s", area, "mm²", "Memo 551");
  const title = `Steel in the ${set.id} saddles`;
  sheet.check(`${set.id}-saddles`, title, { demand, capacity: A_s, unit: "mm²", clause: "Memo 521 §2.3" });
  return { phi: Math.max(...set.diameters), sigma_sd: sheet.calc(barStress, { F, A_s }) };
}

/** a_b of EC2 8.3(3). */
function distanceToNeighbour(set: SaddleSet, phi: number): number {
  return Math.max(phi / 2, Math.min(set.legSpacing / 2, set.sideCover + phi / 2));
}

export function stateNodeMandrel(
  sheet: Sheet,
  set: Pick<SaddleSet, "force" | "b_eff">,
  { annex, concrete, f_cd }: Strengths,
): number {
  // The memo's rule has the recommended ν′ built in. An annex's or a user's lower value is on the safe side.
  const recommended = sheet.calc(crackedStrengthFactor, { f_ck: concrete.f_ck });
  const nu_prime = Math.min(recommended, annex.nu_prime ?? recommended);
  const sigma_Rd_max = sheet.calc(crackedStrutStrength, { nu_prime, f_cd });
  return sheet.calc(nodeMandrel, { R: set.force, b_eff: set.b_eff, sigma_Rd_max });
}

export interface LeastMandrels {
  /** With a cross bar inside the bends, and with none. */
  readonly withCrossBar: number;
  readonly plain: number;
}

/** Ø_n of the legs that lie side by side. */
function stateGroup(sheet: Sheet, { diameters, inContact }: SaddleSet): number {
  if (!inContact) return Math.max(...diameters);
  return sheet.given(
    "Equivalent diameter of the legs in contact",
    "phi_n",
    Math.hypot(...diameters),
    "mm",
    "EC2 8.9.1 (8.14)",
  );
}

/** The least mandrel of the 90° bends: the largest of the memo's node rule and the two rules of EC2 8.3. */
export function stateLeastMandrels(
  sheet: Sheet,
  set: SaddleSet,
  stress: SaddleStress,
  strengths: Strengths,
): LeastMandrels {
  const { annex } = strengths;
  const { phi } = stress;
  const forNode = stateNodeMandrel(sheet, set, strengths);
  sheet.report(`mandrel_${set.id}_min`, forNode, "mm");

  const F_bt = sheet.calc(forceInLeg, { ...stress });
  const a_b = distanceToNeighbour(set, phi);
  sheet.placed("Half the legs' spacing, or the distance to the side", "a_b", a_b);
  const inBend = { a_b, f_cd: strengthInBend(strengths) };
  const forLeg = sheet.calc(crushingMandrel, { F_bt, phi, ...inBend });
  let forGroup = forLeg;
  if (set.inContact) {
    const phi_n = stateGroup(sheet, set);
    const group = { F_bt: sheet.calc(forceInGroup, { sigma_sd: stress.sigma_sd, phi_n }), phi: phi_n, ...inBend };
    forGroup = sheet.calc(crushingMandrel, group, { title: "The same for the bends in contact, as one group" });
  }

  const source = `EC2 8.3(2), ${sourceOf(sheet, annex, "mandrel")}`;
  const forBar = leastMandrel(annex, { phi, sideCover: set.sideCover });
  sheet.given("Mandrel that spares the bar", "phi_m_bar", forBar, "mm", source);
  const withCrossBar = Math.max(forNode, forLeg, forBar);
  return { withCrossBar, plain: Math.max(withCrossBar, forGroup) };
}

export function checkBends(
  sheet: Sheet,
  set: SaddleSet,
  bends: { least: LeastMandrels; mandrel: number; block: number; crossBar?: number },
  { annex }: Strengths,
): void {
  if (bends.crossBar)
    sheet.given(
      "Cross bar inside the bends, which waives (8.1) for the group",
      "phi_c",
      bends.crossBar,
      "mm",
      "EC2 8.3(3)",
    );
  sheet.report(`mandrel_${set.id}`, bends.mandrel, "mm");
  sheet.check(`${set.id}-mandrel`, `Mandrel of the ${set.id} saddles' tails`, {
    demand: bends.crossBar ? bends.least.withCrossBar : bends.least.plain,
    capacity: bends.mandrel,
    unit: "mm",
    clause: "Memo 521 §2.3, EC2 8.3",
  });
  sheet.check(`${set.id}-block-mandrel`, `Bend round the ${set.id} block`, {
    demand: leastMandrel(annex, { phi: Math.max(...set.diameters) }),
    capacity: bends.block,
    unit: "mm",
    clause: "EC2 8.3(2)",
  });
}

export interface Tails {
  /** The beam's height, and the depth of the highest tail. */
  readonly height: number;
  readonly depth: number;
}

/** The lap that the front tails need. `gap` is the largest clear distance from a tail to its nearest main bar. */
export function stateLap(
  sheet: Sheet,
  stress: SaddleStress,
  tails: Tails & { gap: number; inPairs?: boolean },
  strengths: Strengths,
): number {
  const eta_1 = bondCondition(tails);
  const isBundle = tails.inPairs && eta_1 !== GOOD_BOND;
  const phi = isBundle ? sheet.calc(bundleDiameter, { phi: stress.phi, n_b: 2 }) : stress.phi;
  if (tails.inPairs && !isBundle)
    sheet.assume("Two bars one above the other in good bond are no bundle (EC2 8.9.1(4)).");
  const { l_b_rqd } = statePlainAnchorage(sheet, { ...stress, phi, eta_1, f_ctd: strengths.f_ctd });
  const l_0_rqd = stateFullLap(sheet, strengths.annex, { phi, l_b_rqd });
  sheet.report("lb_rqd", l_b_rqd, "mm");
  sheet.report("l0_min", l_0_rqd, "mm");
  return tails.gap > widestLapGap(stress.phi) ? sheet.calc(lapAcrossGap, { l_0_rqd, a: tails.gap }) : l_0_rqd;
}

/** Saddles that pass under a block, as they are placed. */
export interface PlacedHangers extends Tails {
  readonly set: SaddleSet & { readonly id: "rear" | "hanger" };
  readonly mandrel: number;
  /** The least lengths in the set: of the part steeper than 45°, of the rest, and of the straight after the bend. */
  readonly leg: number;
  readonly tail: number;
  readonly straight: number;
  /** Where the tails turn down again: how much of `tail` comes before that bend, and its mandrel. */
  readonly secondBend?: { readonly after: number; readonly mandrel: number };
}

/** A bend anchors only with this many diameters of straight bar beyond it (EC2 Figure 8.1). */
export const LEAST_TAIL = 5;

/** The anchorage length in good bond. Bars in contact anchor as a bundle (EC2 8.9.2). */
export function stateHangerAnchorage(
  sheet: Sheet,
  set: SaddleSet,
  { sigma_sd }: SaddleStress,
  { f_ctd }: Strengths,
): number {
  return statePlainAnchorage(sheet, { sigma_sd, phi: stateGroup(sheet, set), eta_1: GOOD_BOND, f_ctd }).l_bd;
}

export function checkHangerAnchorage(
  sheet: Sheet,
  { l_bd, stress, f_cd }: { readonly l_bd: number; readonly stress: SaddleStress; readonly f_cd: number },
  placed: PlacedHangers,
): void {
  const { id, diameters } = placed.set;
  const eta_1 = sheet.given("Bond condition of the tails", "eta_1", bondCondition(placed), "", "EC2 Figure 8.2");
  sheet.check(`${id}-anchorage`, `Anchorage of the ${id} saddles`, {
    demand: l_bd,
    capacity: sheet.calc(anchoredLength, { l_leg: placed.leg, eta_1, l_tail: placed.tail }),
    unit: "mm",
    clause: "EC2 8.4",
  });
  sheet.check(`${id}-tail`, `Straight beyond the bend of the ${id} saddles`, {
    demand: LEAST_TAIL * Math.max(...diameters),
    capacity: placed.straight,
    unit: "mm",
    clause: "EC2 Figure 8.1",
  });
  if (placed.secondBend) {
    const bonded = { l_leg: placed.leg, eta_1, l_tail: placed.secondBend.after };
    const l_b = sheet.calc(anchoredLength, bonded, { title: "Anchorage before the second bend" });
    const phi = placed.set.inContact ? Math.hypot(...diameters) : stress.phi;
    const F_bt = sheet.calc(forceLeft, { ...stress, phi, l_b, l_bd });
    sheet.check(`${id}-second-mandrel`, `Mandrel where the ${id} saddles turn down`, {
      demand: sheet.calc(crushingMandrel, {
        F_bt,
        a_b: distanceToNeighbour(placed.set, stress.phi),
        phi,
        f_cd,
      }),
      capacity: placed.secondBend.mandrel,
      unit: "mm",
      clause: "EC2 8.3(3)",
    });
  }
  sheet.assume(
    id === "rear"
      ? "The rear saddles are anchored from where they leave the block: the stirrups for R_VO lift what their legs shed. The memos do not check this."
      : "The hangers take the whole load up to their bends, and are anchored from there.",
  );
}

/** Steel, bends and anchorage. `block` is the diameter of the block that they pass under. */
export function checkHangers(sheet: Sheet, placed: PlacedHangers, block: number, strengths: Strengths): void {
  const stress = checkSaddleSteel(sheet, placed.set, strengths);
  const least = stateLeastMandrels(sheet, placed.set, stress, strengths);
  checkBends(sheet, placed.set, { least, mandrel: placed.mandrel, block }, strengths);
  const l_bd = stateHangerAnchorage(sheet, placed.set, stress, strengths);
  checkHangerAnchorage(sheet, { l_bd, stress, f_cd: strengthInBend(strengths) }, placed);
}
