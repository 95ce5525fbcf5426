import { printUtilisation } from "../check.ts";
import { stateNodeMandrel } from "../connection/saddles.ts";
import { bondCondition, stateBasicLength, stateFullLap, widestLapGap } from "../ec2/bond.ts";
import { crushingMandrel, leastMandrel, standardMandrel } from "../ec2/detailing.ts";
import { areaOfBars, barArea, barStress, type Strengths, sourceOf, strengthInBend, tieArea } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import { type Sheet, scratchSheet } from "../sheet.ts";
import { type StraightBar, stateAnchorageLength } from "./anchorage.ts";
import { type OlderUnit, thickestBar } from "./catalogue.ts";
import { checkWeld, stateStressArea } from "./fixings.ts";

/** The memos let the bends begin this far under the unit. */
export const UNDER_UNIT = 5;

/** Memo 39c §2.2.2. */
export const FEWEST_CROSS_BARS = 2;

export interface FrontBasis {
  readonly unit: OlderUnit;
  readonly R_CO: number;
  readonly strengths: Strengths;
  /** Of the web. */
  readonly width: number;
  readonly height: number;
  /** The web beside the unit. */
  readonly b_eff: number;
}

export interface Mandrels {
  /** The least that spares the bar, the concrete in one bend, and that and the node of all the bends. */
  readonly forBar: number;
  readonly forBend: number;
  readonly forConcrete: number;
  readonly withoutCrossBars: number;
}

export interface CrossBars {
  readonly count: number;
  readonly diameter: number;
}

/** From one metric thread to the next smaller, at these sizes. */
const THREAD_STEP = 3;

const forceInBar = formula({
  title: "Force in one bar",
  symbol: "F_bt",
  expression: "sigma_sd * A_s",
  unit: "kN",
  clause: "EC2 8.3(3)",
});

export const crossBarArea = formula({
  title: "Cross bars needed in the bend",
  symbol: "A_s_cross",
  expression: "0.4 * R_CO / f_yd",
  unit: "mm²",
  clause: "Memo 39c §2.2.2",
});

export const leastDepth = formula({
  title: "Least depth of the beam",
  symbol: "h_min",
  expression: `Y_0 + h_unit + ${UNDER_UNIT} + phi_m / 2 + h_tails`,
  unit: "mm",
  clause: "Memo 39c §2.2.3, Memo 22e §2.2.4",
});

const anchorageAcrossGap = formula({
  title: "Tail needed, with the distance to the main bars",
  symbol: "l_tail",
  expression: "l + a",
  unit: "mm",
  clause: "Memo 39c §2.2.4, Memo 22e §2.2.2",
});

/** Returns the stress in the bars. */
export function checkFrontSteel(sheet: Sheet, { unit, R_CO, strengths: { f_yd } }: FrontBasis): number {
  const { rows, fixings } = unit;
  const clause = `${unit.memo} §2.2.1`;
  const demand = sheet.calc(tieArea, { F: R_CO, f_yd }, { clause });
  const area = rows.reduce((sum, row) => sum + 2 * barArea(row.diameter), 0);
  const bars = rows.map((row) => `2Ø${row.diameter}`).join(" + ");
  const A_s = sheet.given(`Front bars, legs ${bars}`, "A_s", area, "mm²", clause);
  const steel = { demand, unit: "mm²", clause } as const;
  sheet.check("front-bars", "Steel in the front bars", { ...steel, capacity: A_s });
  const sigma_sd = sheet.calc(barStress, { F: R_CO, A_s });
  if (fixings.kind === "threaded") {
    const capacity = Math.min(A_s, 2 * rows.length * stateStressArea(sheet, fixings.threadDiameter));
    sheet.check("front-thread", "Steel in the front bars' threads", { ...steel, capacity });
    const smaller = 2 * rows.length * stateStressArea(scratchSheet(), fixings.threadDiameter - THREAD_STEP);
    const why = `With M${fixings.threadDiameter - THREAD_STEP} the threads would fail at ${printUtilisation(demand / smaller)}.`;
    if (demand > smaller) unit.restsOn(sheet, ["threadDiameter"], why);
  } else {
    const phi = rows.find((row) => row.fixing === "welded")!.diameter;
    checkWeld(sheet, { id: "front", phi, f_yd, length: fixings.weldLength });
    unit.restsOn(sheet, ["weldLength", "blockDiameter"], "Shorter welds or a smaller half-round steel may fail.");
  }
  return sigma_sd;
}

function sideCover({ unit, width }: FrontBasis): number {
  return width / 2 - Math.max(...unit.rows.map((row) => row.y + row.diameter / 2));
}

export function stateMandrels(sheet: Sheet, basis: FrontBasis, sigma_sd: number): Mandrels {
  const { unit, strengths } = basis;
  const { annex } = strengths;
  const phi = thickestBar(unit);
  const national = leastMandrel(annex, { phi, sideCover: sideCover(basis) });
  const source = `EC2 8.3(2), ${sourceOf(sheet, annex, "mandrel")}`;
  const forBar = Math.max(national, standardMandrel(phi));
  sheet.given("Mandrel that spares the bar", "phi_m_bar", forBar, "mm", source);

  const spacing = unit.state(sheet, "bendSpacing", "s");
  const a_b = Math.max(phi / 2, Math.min(spacing / 2, sideCover(basis) + phi / 2));
  sheet.given("Half that spacing, or the distance to the side", "a_b", a_b, "mm", "EC2 8.3(3)");
  const F_bt = sheet.calc(forceInBar, { sigma_sd, A_s: barArea(phi) });
  const inputs = { F_bt, a_b, phi, f_cd: strengthInBend(strengths) };
  const forBend = sheet.calc(crushingMandrel, inputs, { title: "Mandrel that spares the concrete in one bend" });
  const forNode = stateNodeMandrel(sheet, { force: basis.R_CO, b_eff: Math.max(1, basis.b_eff) }, strengths);
  const forConcrete = Math.max(forBend, forNode);
  sheet.report("mandrel_front_min", Math.max(forBar, forConcrete), "mm");
  const ownLimit =
    unit.crossBarsBelow &&
    sheet.given(
      "The memo asks for cross bars on any mandrel below",
      "phi_m_memo",
      unit.crossBarsBelow,
      "mm",
      unit.clauses.bends,
    );
  return { forBar, forBend, forConcrete, withoutCrossBars: Math.max(forConcrete, ownLimit ?? 0) };
}

export interface PlacedBends {
  readonly mandrel: number;
  /** From the top of the beam to the unit, and from the top of the highest tail to the underside of the beam. */
  readonly Y_0: number;
  readonly h_tails: number;
  readonly crossBars?: CrossBars;
}

export function checkBends(sheet: Sheet, basis: FrontBasis, least: Mandrels, placed: PlacedBends): void {
  const { unit, R_CO, height, strengths } = basis;
  const { mandrel, crossBars, Y_0, h_tails } = placed;
  const size = { unit: "mm", clause: `${unit.clauses.bends}, EC2 8.3` } as const;
  const needsCrossBars = mandrel < least.withoutCrossBars;
  sheet.report("mandrel_front", mandrel, "mm");
  sheet.check("front-mandrel", `Mandrel of the front bars, ${crossBars ? "with" : "without"} cross bars`, {
    ...size,
    demand: crossBars ? least.forBar : Math.max(least.forBar, least.forConcrete),
    capacity: mandrel,
  });
  if (unit.fixings.kind === "welded") {
    const phi = thickestBar(unit);
    const demand = Math.max(standardMandrel(phi), leastMandrel(strengths.annex, { phi }));
    const capacity = unit.fixings.block.diameter;
    sheet.check("front-block-mandrel", "Bend round the half-round steel", { ...size, demand, capacity });
  }
  if (needsCrossBars) {
    const clause = unit.clauses.bends;
    const demand = sheet.calc(crossBarArea, { R_CO, f_yd: strengths.f_yd }, { clause });
    const capacity = crossBars ? sheet.calc(areaOfBars, { n: crossBars.count, phi: crossBars.diameter }) : 0;
    sheet.check("cross-bars", "Cross bars in the bend", { demand, capacity, unit: "mm²", clause, sized: true });
  } else {
    sheet.check("cross-bars", "Mandrel that needs no cross bars", {
      ...size,
      demand: least.withoutCrossBars,
      capacity: mandrel,
    });
  }

  sheet.step("Least depth");
  const clause = unit.clauses.depth;
  const h_unit = unit.state(sheet, "boxHeight", "h_unit");
  sheet.placed("Top of the highest tail above the underside", "h_tails", h_tails);
  function stateDepth(title: string, phi_m: number): number {
    return sheet.calc(leastDepth, { Y_0, h_unit, phi_m, h_tails }, { title, clause });
  }
  stateDepth("Least depth without cross bars", Math.max(least.forBar, least.withoutCrossBars));
  stateDepth("Least depth with cross bars", least.forBar);
  const demand = stateDepth("Depth for the mandrel as placed", mandrel);
  sheet.check("least-depth", "Depth for the bends", { demand, capacity: height, unit: "mm", clause });
}

export interface PlacedTails extends Pick<StraightBar, "c_d" | "stirrupsWithin"> {
  /** To the highest tail. */
  readonly depth: number;
  /** The largest clear distance from a tail to its nearest main bar. */
  readonly gap: number;
}

/** The straight tail that is needed. As in the memos, no bond is counted along the bend. */
export function stateTailLength(sheet: Sheet, basis: FrontBasis, sigma_sd: number, tails: PlacedTails): number {
  const phi = thickestBar(basis.unit);
  const eta_1 = bondCondition({ height: basis.height, depth: tails.depth });
  const l_bd = stateAnchorageLength(sheet, { ...tails, phi, sigma_sd, eta_1, f_ctd: basis.strengths.f_ctd });
  sheet.report("lbd_front", l_bd, "mm");
  // The memos only anchor the tails. They hand their force to the main bars, which makes them a lap.
  const l_b_rqd = stateBasicLength(scratchSheet(), { phi, sigma_sd, eta_1, f_ctd: basis.strengths.f_ctd });
  const l = Math.max(l_bd, stateFullLap(sheet, basis.strengths.annex, { phi, l_b_rqd }));
  const thinnest = Math.min(...basis.unit.rows.map((row) => row.diameter));
  return tails.gap > widestLapGap(thinnest) ? sheet.calc(anchorageAcrossGap, { l, a: tails.gap }) : l;
}
