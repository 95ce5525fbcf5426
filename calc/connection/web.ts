import { widestBetweenLegs } from "../ec2/annex.ts";
import type { Materials, Strengths } from "../ec2/materials.ts";
import {
  largestLegSpacing,
  largestStirrupSpacing,
  leastStirrups,
  legsPerLength,
  shearCompressionResistance,
  stateNu1,
  stirrupsNeeded,
} from "../ec2/shear.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import { type Sheet, scratchSheet } from "../sheet.ts";

/** The memo's struts lie at 45°. */
const THETA = 45;

/** Memo 521 §2.5.2: beyond this, the lesser of the two lever arms counts. */
const LEVER_ARM_DEVIATION = 0.05;

/** The end of a beam that holds a unit of this kind. */
export interface EndWithUnit<Unit> extends Materials {
  readonly unit: Unit;
  /** The reaction, and the load that the bars are designed for, which may be the unit's capacity. */
  readonly load: number;
  readonly F_V: number;
  /** Of the web. */
  readonly width: number;
  readonly height: number;
  /** The line load that is known to lie on the beam, in N/mm. */
  readonly w?: number;
  /** How far the unit lies below its standard level. */
  readonly drop: number;
}

export interface Depths {
  /** To the centroids of the main bars and of the front tails. */
  readonly mainBars: number;
  readonly tails: number;
  /** Bars that are only assumed earn no credit for lying deeper than the tails. */
  readonly mainBarsKnown: boolean;
  /** The cover of the top bars. It is given under the German annex, which limits z by it. */
  readonly topCover?: number;
}

export interface PlacedStirrups {
  readonly diameter: number;
  /** Legs at each position: two, or four where the stirrups are doubled. */
  readonly legs: number;
  /** The widest spacing along the beam, and between legs across it. */
  readonly spacing: number;
  readonly legSpacing: number;
  /** x of the last one. */
  readonly reach: number;
  /** The widest spacing of ours from there on over the laps. Absent where the model has stirrups of its own there. */
  readonly overLaps?: number;
  /** Where it has: what they and ours give together over the laps, in mm²/mm. */
  readonly withOwn?: number;
  /** What the span has asked of each outer leg besides the shear, in mm²/mm. */
  readonly outerLegSteel?: number;
}

export interface PlacedUBars {
  readonly diameter: number;
  readonly spacing: number;
  readonly length: number;
}

export interface StirrupDemand {
  /** In mm²/mm. */
  readonly forShear: number;
  readonly least: number;
  readonly s_l_max: number;
  readonly s_t_max: number;
}

const leverArm = formula({
  title: "Lever arm",
  symbol: "z",
  expression: "0.9 * d",
  unit: "mm",
  clause: "EC2 6.2.3(1), Memo 521 §2.5.2",
});

const germanLeverArm = formula({
  ...leverArm.text,
  expression: "min(0.9 * d, max(d - 2 * c_v, d - c_v - 30))",
  clause: "EC2 6.2.3(1), annex DE",
});

export const uBarThreshold = formula({
  title: "Lever arm above which U-bars are needed",
  symbol: "z_lim",
  expression: "b + phi_m / 2",
  unit: "mm",
  clause: "Memo 521 §2.5.4",
});

export const uBarsNeeded = formula({
  title: "Horizontal steel needed",
  symbol: "a_sh_rqd",
  expression: "R_VU / (z * f_yd)",
  unit: "mm²/m",
  clause: "Memo 521 §2.5.4",
});

export const uBarLength = formula({
  title: "Length of the U-bars needed",
  symbol: "L",
  expression: "b + 40 * phi",
  unit: "mm",
  clause: "Memo 521 §3.4.3",
});

function countsMainBars({ mainBars, tails, mainBarsKnown }: Depths): boolean {
  return mainBarsKnown && Math.abs(mainBars - tails) <= LEVER_ARM_DEVIATION * Math.min(mainBars, tails);
}

function effectiveDepth(depths: Depths): number {
  return countsMainBars(depths) ? depths.mainBars : Math.min(depths.mainBars, depths.tails);
}

export function leverArmFor(depths: Depths): number {
  const d = effectiveDepth(depths);
  return depths.topCover === undefined ? leverArm({ d }) : germanLeverArm({ d, c_v: depths.topCover });
}

export function stateLeverArm(sheet: Sheet, depths: Depths): { d: number; z: number } {
  sheet.placed("Depth to the main bars", "d_main", depths.mainBars);
  sheet.placed("Depth to the front tails", "d_tails", depths.tails);
  const which = countsMainBars(depths) ? "the main bars', as the two are within 5 %" : "the lesser";
  const d = sheet.given(`Effective depth: ${which}`, "d", effectiveDepth(depths), "mm", "Memo 521 §2.5.2");
  const c_v = depths.topCover;
  const z = c_v === undefined ? sheet.calc(leverArm, { d }) : sheet.calc(germanLeverArm, { d, c_v });
  if (c_v !== undefined) sheet.flagUnconfirmed("The limit on z by the cover of the top bars (annex DE)");
  sheet.report("z", z, "mm");
  return { d, z };
}

/** The lever arm at which the web's struts just carry the shear. */
export function leverArmNeeded(web: { readonly V_Ed: number; readonly b_w: number }, strengths: Strengths): number {
  const struts = { alpha_cw: 1, nu_1: stateNu1(scratchSheet(), strengths), f_cd: strengths.f_cd, theta: THETA };
  return web.V_Ed / shearCompressionResistance({ ...struts, b_w: web.b_w, z: 1 });
}

export function stateStirrupDemand(
  sheet: Sheet,
  web: { readonly V_Ed: number; readonly width: number; readonly d: number; readonly z: number },
  { f_yd, concrete, steel, annex }: Strengths,
): StirrupDemand {
  const { V_Ed, d, z } = web;
  return {
    forShear: sheet.calc(stirrupsNeeded, { V_Ed, z, f_yd, theta: THETA }),
    least: sheet.calc(leastStirrups, { f_ck: concrete.f_ck, f_yk: steel.f_yk, b_w: web.width }),
    s_l_max: sheet.calc(largestStirrupSpacing, { d }),
    s_t_max: sheet.calc(largestLegSpacing, { d, s_max: widestBetweenLegs(annex) }),
  };
}

export function checkStirrups(sheet: Sheet, demand: StirrupDemand, placed: PlacedStirrups): void {
  const { legs: n, diameter: phi, spacing: s } = placed;
  const capacity = sheet.calc(legsPerLength, { n, phi, s }, { symbol: "a_sw" });
  sheet.report("Asw_s_rqd", demand.forShear, "mm²/m");
  sheet.report("Asw_s", capacity, "mm²/m");
  const steel = { capacity, unit: "mm²/m", sized: true } as const;
  sheet.check("stirrups", "Stirrups", { ...steel, demand: demand.forShear, clause: "EC2 6.2.3" });
  if (placed.outerLegSteel) {
    const a_leg = sheet.given(
      "Each outer leg, for torsion and hung loads",
      "a_leg",
      placed.outerLegSteel,
      "mm²/m",
      "The span",
    );
    const withTorsion = { ...steel, demand: demand.forShear + 2 * a_leg, clause: "EC2 6.3.2(2), 6.2.1(9)" };
    sheet.check("stirrups", "Stirrups, with torsion and hung loads", withTorsion);
  }
  sheet.check("least-stirrups", "Least stirrups", { ...steel, demand: demand.least, clause: "EC2 9.2.2(5)" });
  sheet.check("stirrup-spacing", "Spacing of the stirrups", {
    demand: s,
    capacity: demand.s_l_max,
    unit: "mm",
    clause: "EC2 9.2.2(6)",
  });
  sheet.check("leg-spacing", "Spacing of the stirrups' legs across the beam", {
    demand: placed.legSpacing,
    capacity: demand.s_t_max,
    unit: "mm",
    clause: "EC2 9.2.2(8)",
  });
}

/** Past the unit the shear is the reaction itself. */
export function checkLapStirrups(
  sheet: Sheet,
  web: { V_Ed: number; z: number; f_yd: number },
  placed: PlacedStirrups,
): void {
  sheet.step("Stirrups over the laps");
  const demand = sheet.calc(stirrupsNeeded, { ...web, theta: THETA });
  if (placed.overLaps === undefined) {
    sheet.assume("Past the unit the model's own stirrups carry the shear. Ours are added where the laps lack links.");
    if (placed.withOwn === undefined) return;
    sheet.given("Steel provided, with the model's own stirrups", "a_s", placed.withOwn, "mm²/m", "As placed");
    if (placed.withOwn >= demand) return;
    const [given, needed] = [placed.withOwn, demand].map((steel) => printQuantity(steel, "mm²/m"));
    const cause = `Over the laps, the model's own stirrups leave the beam ${given}, where the reaction needs ${needed} with struts at 45°.`;
    sheet.warn(
      "own-stirrups-light",
      `${cause} Add stirrups there, or check the shear and the bottom bars for flatter struts.`,
    );
    return;
  }
  const capacity = sheet.calc(legsPerLength, { n: placed.legs, phi: placed.diameter, s: placed.overLaps });
  sheet.check("lap-stirrups", "Stirrups over the laps", {
    demand,
    capacity,
    unit: "mm²/m",
    clause: "EC2 6.2.3",
    sized: true,
  });
}

export function checkShearCompression(
  sheet: Sheet,
  web: { readonly V_Ed: number; readonly b_w: number; readonly z: number },
  strengths: Strengths,
): boolean {
  const { V_Ed, b_w, z } = web;
  const nu_1 = stateNu1(sheet, strengths);
  const capacity = sheet.calc(shearCompressionResistance, {
    alpha_cw: 1,
    b_w,
    z,
    nu_1,
    f_cd: strengths.f_cd,
    theta: THETA,
  });
  sheet.report("V_Rd_max", capacity, "kN");
  return sheet.check("shear-compression", "Shear compression", {
    demand: V_Ed,
    capacity,
    unit: "kN",
    clause: "EC2 6.2.3",
  });
}

/** In mm²/mm, and 0 where the beam is too shallow to need any. */
export function stateUBarDemand(
  sheet: Sheet,
  web: { readonly R_VU: number; readonly b: number; readonly mandrel: number; readonly z: number },
  { f_yd }: Strengths,
): number {
  const { R_VU, b, z } = web;
  const needed = z > sheet.calc(uBarThreshold, { b, phi_m: web.mandrel });
  const demand = needed
    ? sheet.calc(uBarsNeeded, { R_VU, z, f_yd })
    : sheet.given("No U-bars are needed, as z is not above it", "a_sh_rqd", 0, "mm²/m", "Memo 521 §2.5.4");
  sheet.report("Ash_s_rqd", demand, "mm²/m");
  return demand;
}

export function checkUBars(
  sheet: Sheet,
  needed: { demand: number; b: number; z: number; mandrel: number },
  placed: PlacedUBars | undefined,
): void {
  const clause = "Memo 521 §2.5.4";
  if (needed.demand === 0) {
    const capacity = uBarThreshold({ b: needed.b, phi_m: needed.mandrel });
    sheet.check("u-bars", "Lever arm that needs no U-bars", { demand: needed.z, capacity, unit: "mm", clause });
    return;
  }
  const capacity = placed
    ? sheet.calc(legsPerLength, { n: 2, phi: placed.diameter, s: placed.spacing }, { symbol: "a_sh" })
    : 0;
  sheet.check("u-bars", "Horizontal U-bars", { demand: needed.demand, capacity, unit: "mm²/m", clause, sized: true });
  if (!placed) return;
  const demand = sheet.calc(uBarLength, { b: needed.b, phi: placed.diameter });
  sheet.check("u-bar-length", "Length of the U-bars", { demand, capacity: placed.length, unit: "mm", clause });
}
