import { softPadForce } from "../ec2/bearings.ts";
import {
  bondCondition,
  designAnchorageLength,
  leastTensionAnchorage,
  NO_CREDIT,
  stateBasicLength,
  stateFullLap,
  widestLapGap,
} from "../ec2/bond.ts";
import { pressureFactor, stateLoopFactor } from "../ec2/confinement.ts";
import { crushingMandrel } from "../ec2/detailing.ts";
import { areaOfBars, barArea, barStress, type Strengths, strengthInBend, tieArea } from "../ec2/materials.ts";
import { leverArm } from "../ec2/shear.ts";
import { nodeStrength, stateNuPrime, stateOneTieFactor } from "../ec2/strut-and-tie.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import type { NetBearing } from "./seat.ts";

/** The least restraint that a bearing is designed for, as a share of its reaction. */
const FRICTION = 0.2;

export interface BearingBasis {
  readonly F_Ed: number;
  readonly height: number;
  readonly net: NetBearing;
  /** Of the dowel holes, across the beam. */
  readonly holeWidth: number;
  /** The thickness of a soft pad, or 0. */
  readonly softPad: number;
  readonly strengths: Strengths;
}

/** Horizontal U-bars, one above the other, with their closed ends at the end face. */
export interface Loops {
  readonly diameter: number;
  /** Above the soffit, rising. */
  readonly levels: readonly number[];
  /** Of the centre line: x of the closed end, and y of a leg. */
  readonly x: number;
  readonly y: number;
  /** The clear distance from the highest leg to the main bars. */
  readonly gap: number;
}

export interface Tie {
  readonly d: number;
  readonly z: number;
  readonly F_t: number;
  readonly sigma_sd: number;
  readonly l_b_rqd: number;
  /** What the concrete in the bends needs. */
  readonly mandrel: number;
  readonly lap: number;
}

const fanSlope = formula({
  title: "Run over rise of the struts that fan from the bearing, in a web at 45°",
  symbol: "k_A",
  expression: "0.5 + (a_1 / 2 + d_1) / z",
  unit: "",
  clause: "Equilibrium, EC2 9.2.1.4(2)",
});

const tieForce = formula({
  title: "Force in the tie, with friction at the soffit",
  symbol: "F_t",
  expression: "F_Ed * (k_A + mu * (1 + d_1 / z)) + T_pad",
  unit: "kN",
  clause: "EC2 9.2.1.4 (9.3)",
});

const strutStress = formula({
  title: "Stress where the struts meet the node",
  symbol: "sigma_c",
  expression: "F_Ed * (1 + k_A^2) / ((a_1 + 2 * d_1 * k_A) * b)",
  unit: "MPa",
  clause: "EC2 Figure 6.27",
});

const lengthInNode = formula({
  title: "Along the bar, from the bearing's inner edge to the middle of the loop",
  symbol: "l_b",
  expression: "x_e - x + y - (2 - pi / 2) * (phi_m + phi) / 2",
  unit: "mm",
  clause: "EC2 8.4.3(3), 9.2.1.4(3)",
});

function centroidOf({ levels }: Loops): number {
  return levels.reduce((sum, level) => sum + level, 0) / levels.length;
}

/** Sizes the tie and checks its steel and its node. The U-bars carry all of it: the main bars' ends are not counted. */
export function checkTie(sheet: Sheet, basis: BearingBasis, loops: Loops): Tie {
  const { F_Ed, height: h, net, strengths } = basis;
  const { diameter: phi, levels } = loops;
  sheet.step(`The tie: ${levels.length} U-bar${levels.length > 1 ? "s" : ""} Ø${phi}`);
  const d_1 = sheet.placed("Height of the U-bars' centroid", "d_1", centroidOf(loops));
  const z = sheet.calc(leverArm, { h, d_1 });
  const k_A = sheet.calc(fanSlope, { a_1: net.a_1, d_1, z });
  const T_pad = basis.softPad > 0 ? sheet.calc(softPadForce, { t: basis.softPad, h: net.a_1, F_Ed }) : 0;
  const F_t = sheet.calc(tieForce, { F_Ed, k_A, mu: FRICTION, d_1, z, T_pad });
  sheet.assume(`The bearing restrains the beam by no more than ${FRICTION} of its reaction.`);
  sheet.report("z", z, "mm");
  sheet.report("F_tie", F_t, "kN");
  const A_s = sheet.calc(areaOfBars, { n: 2 * levels.length, phi });
  const demand = sheet.calc(tieArea, { F: F_t, f_yd: strengths.f_yd });
  sheet.check("loops", "Steel in the U-bars", { demand, capacity: A_s, unit: "mm²", clause: "EC2 6.5.3", sized: true });

  const { annex } = strengths;
  const k = stateOneTieFactor(sheet, annex);
  sheet.check("bearing-node", "The node over the bearing", {
    demand: sheet.calc(strutStress, { F_Ed, k_A, a_1: net.a_1, d_1, b: net.b_1 - basis.holeWidth }),
    capacity: sheet.calc(nodeStrength, { k, nu_prime: stateNuPrime(sheet, strengths), f_cd: strengths.f_cd }),
    unit: "MPa",
    clause: "EC2 6.5.4",
  });

  sheet.step("Bond and bends of the U-bars");
  const sigma_sd = sheet.calc(barStress, { F: F_t, A_s });
  const eta_1 = bondCondition({ height: h, depth: h - levels.at(-1)! });
  const l_b_rqd = stateBasicLength(sheet, { phi, sigma_sd, eta_1, f_ctd: strengths.f_ctd });
  const a_b = Math.min(levels[0]!, ...levels.slice(1).map((level, i) => (level - levels[i]!) / 2));
  const mandrel = sheet.calc(crushingMandrel, {
    F_bt: sigma_sd * barArea(phi),
    a_b,
    phi,
    f_cd: strengthInBend(strengths),
  });
  const lap = stateFullLap(sheet, annex, { phi, l_b_rqd }) + (loops.gap > widestLapGap(phi) ? loops.gap : 0);
  return { d: h - d_1, z, F_t, sigma_sd, l_b_rqd, mandrel, lap };
}

/** `room` is the largest mandrel that fits between the legs, and behind the bearing's inner edge. */
export function checkAnchorage(
  sheet: Sheet,
  { net }: BearingBasis,
  loops: Loops,
  tie: Tie,
  bend: { mandrel: number; room: number },
): void {
  const { diameter: phi, x, y } = loops;
  const { l_b_rqd } = tie;
  const phi_m = sheet.placed("Mandrel", "phi_m", bend.mandrel);
  const mandrels = {
    demand: Math.max(tie.mandrel, phi_m),
    capacity: bend.room,
    unit: "mm",
    clause: "EC2 8.3",
  } as const;
  sheet.check("loops-mandrel", "Room for the U-bars' mandrel", mandrels);
  const alpha_1 = stateLoopFactor(sheet, loops.levels[0]! - phi / 2, phi);
  // The bearing presses only on legs that lie over it.
  const alpha_5 = 2 * y <= net.b_1 ? sheet.calc(pressureFactor, { p: net.sigma_Ed }) : 1;
  const l_b_min = sheet.calc(leastTensionAnchorage, { l_b_rqd, phi });
  sheet.check("bearing-anchorage", "Anchorage of the U-bars over the bearing", {
    demand: sheet.calc(designAnchorageLength, { ...NO_CREDIT, alpha_1, alpha_5, l_b_rqd, l_b_min }),
    capacity: sheet.calc(lengthInNode, { x_e: net.edge, x, y, phi_m, phi }),
    unit: "mm",
    clause: "EC2 8.4.4, 9.2.1.4",
  });
}
