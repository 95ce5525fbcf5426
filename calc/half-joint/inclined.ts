import {
  basicAnchorageLength,
  designAnchorageLength,
  lapAcrossGap,
  leastTensionAnchorage,
  NO_CREDIT,
  stateBasicLength,
  stateBond,
  stateFullLap,
  widestLapGap,
} from "../ec2/bond.ts";
import { coverOver, shapeFactor } from "../ec2/confinement.ts";
import { barStress } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import type { Basis } from "./basis.ts";
import {
  type Bend,
  bondAt,
  checkMandrel,
  checkSpacing,
  checkSteel,
  describeLayers,
  type Loop,
  stateLegForce,
  stateLoopBend,
} from "./ties.ts";
import { inclinedForce, type Truss } from "./truss.ts";

/** U-bars whose loops lie at the top of the nib, and whose legs slope down to lap with the bottom bars. */
export interface InclinedBars {
  readonly diameter: number;
  /** In each layer. */
  readonly legs: number;
  readonly layers: number;
  readonly layerPitch: number;
  readonly angle: number;
  /** Below the top of the beam: the highest loop, the legs' centroid over node 1, and the highest tail. */
  readonly topDepth: number;
  readonly nodeDepth: number;
  readonly tailDepth: number;
  /** From the outermost leg's centre to the side, and between the closest legs. */
  readonly toSide: number;
  readonly pitch: number;
  /** Along a leg, from over the bearing's inner edge to the outside of the loop. */
  readonly reach: number;
  /** The largest clear distance from a tail to a bottom bar. */
  readonly gap: number;
}

export interface PlacedInclined extends InclinedBars {
  readonly loopMandrel: number;
  /** Absent where the loop lies in the slope, because a bend to the horizontal finds no room. */
  readonly upperMandrel?: number;
  readonly lowerMandrel: number;
  /** The straight after the lower bend. */
  readonly lap: number;
}

export interface LoadedInclined {
  readonly sigma_sd: number;
  readonly loop: Loop;
  readonly upper: Bend;
  readonly lower: Bend;
}

const TIE = { id: "inclined", name: "inclined bars" } as const;

const coverAtCorner = formula({
  title: "Cover to the corner of the notch",
  symbol: "c_corner",
  expression: "(h_k - d_s) * cos(alpha) - (l_k - x_1) * sin(alpha) - ((n - 1) * s + phi) / 2",
  unit: "mm",
  clause: "Geometry",
});

const forceInStack = formula({
  title: "Force in the bends that lie one inside another",
  symbol: "F_bt",
  expression: "n * F_leg",
  unit: "kN",
  clause: "EC2 8.3(3)",
});

export function stateInclined(sheet: Sheet, basis: Basis, bars: InclinedBars): LoadedInclined {
  const { diameter: phi, layers } = bars;
  const n = bars.legs * layers;
  const { inclinedAngle, inclinedMandrel: rule, inclinedLowerMandrel = rule } = basis.options;
  const source = inclinedAngle === undefined ? "Assumed" : "Settings";
  const alpha = sheet.given("Angle of the inclined bars", "alpha", bars.angle, "°", source);
  if (inclinedAngle === undefined) sheet.assume(`No angle is given for the inclined bars, so they lie at ${alpha}°.`);
  const F = sheet.calc(inclinedForce, { F_S: basis.F_S, alpha });
  sheet.report("F_ZS", F, "kN");
  const A_s = checkSteel(sheet, basis, { ...TIE, diameter: phi }, { force: F, legs: n });
  const sigma_sd = sheet.calc(barStress, { F, A_s });
  const leg = { diameter: phi, force: stateLegForce(sheet, F, n) };
  const f_bd = stateBond(sheet, {
    eta_1: bondAt(sheet, basis, "nib", bars.topDepth),
    phi,
    f_ctd: basis.strengths.f_ctd,
  });
  const force = layers > 1 ? sheet.calc(forceInStack, { n: layers, F_leg: leg.force }) : leg.force;
  const bend = { diameter: phi, force, toFace: bars.toSide, toNext: bars.pitch };
  return {
    sigma_sd,
    // The loop is what anchors these bars, so no setting waives (8.1) for it.
    loop: {
      ...leg,
      id: "inclined-loop",
      name: "inclined bars' loop",
      rule: "formula",
      toFace: bars.topDepth,
      toNext: layers > 1 ? bars.layerPitch : undefined,
      f_bd,
      reach: bars.reach,
    },
    upper: { ...bend, id: "inclined-upper", name: "inclined bars' upper bend", rule },
    lower: { ...bend, id: "inclined-lower", name: "inclined bars' lower bend", rule: inclinedLowerMandrel },
  };
}

export function stateInclinedLap(sheet: Sheet, basis: Basis, bars: InclinedBars, sigma_sd: number): number {
  const phi = bars.diameter;
  const eta_1 = bondAt(sheet, basis, "beam", bars.tailDepth);
  const l_b_rqd = stateBasicLength(sheet, { phi, sigma_sd, eta_1, f_ctd: basis.strengths.f_ctd });
  const l_0_rqd = stateFullLap(sheet, basis.annex, { phi, l_b_rqd });
  const as = { title: "Lap with the distance to the bottom bars added", symbol: "l_0" };
  return bars.gap > widestLapGap(phi) ? sheet.calc(lapAcrossGap, { l_0_rqd, a: bars.gap }, as) : l_0_rqd;
}

function checkLoop(sheet: Sheet, basis: Basis, { loop, sigma_sd }: LoadedInclined, mandrel: number): void {
  const { diameter: phi, f_bd } = loop;
  sheet.step("Anchorage of the inclined bars in the nib");
  const capacity = sheet.placed("From over the bearing's inner edge to the loop's end", "l_b", loop.reach);
  const l_b_rqd = sheet.calc(basicAnchorageLength, { phi, sigma_sd, f_bd });
  const l_b_min = sheet.calc(leastTensionAnchorage, { l_b_rqd, phi });
  const alpha_1 = sheet.given(
    "Factor for a loop",
    "alpha_1",
    shapeFactor(loop.toFace - phi / 2, phi),
    "",
    "EC2 Table 8.2",
  );
  const l_bd = sheet.calc(designAnchorageLength, { ...NO_CREDIT, alpha_1, l_b_rqd, l_b_min });
  const demand = basis.options.loopsBearRest ? l_b_min : l_bd;
  const holds = sheet.check("inclined-anchorage", "Anchorage of the inclined bars", {
    demand,
    capacity,
    unit: "mm",
    clause: "EC2 8.4.4",
  });
  if (holds && capacity < l_bd) {
    const lengths = `${Math.floor(capacity)} mm in the nib, less than l_bd = ${Math.ceil(l_bd)} mm`;
    sheet.warn(
      "inclined-anchorage",
      `The inclined bars have ${lengths}. By the settings, the rest of their force bears inside their loops.`,
    );
  }
  checkMandrel(sheet, basis, stateLoopBend(sheet, loop, mandrel), mandrel);
}

export function checkInclined(sheet: Sheet, basis: Basis, { x_1 }: Truss, bars: PlacedInclined): void {
  const { diameter: phi, angle: alpha, layers: n, layerPitch: s } = bars;
  sheet.step(`Inclined bars, ${describeLayers(bars)}`);
  const loaded = stateInclined(sheet, basis, bars);
  checkSpacing(sheet, basis, { ...TIE, diameter: phi }, { pitch: n > 1 ? Math.min(s, bars.pitch) : bars.pitch });
  const d_s = sheet.placed("Depth to the inclined bars over node 1", "d_s", bars.nodeDepth);
  sheet.check("inclined-cover", "Cover of the inclined bars at the corner of the notch", {
    demand: coverOver(phi, basis),
    capacity: sheet.calc(coverAtCorner, { h_k: basis.nibHeight, d_s, l_k: basis.nibLength, x_1, alpha, n, s, phi }),
    unit: "mm",
    clause: "EC2 4.4.1",
  });
  checkLoop(sheet, basis, loaded, bars.loopMandrel);

  sheet.step("Bends and lap of the inclined bars");
  if (bars.upperMandrel !== undefined) checkMandrel(sheet, basis, loaded.upper, bars.upperMandrel);
  checkMandrel(sheet, basis, loaded.lower, bars.lowerMandrel);
  const demand = stateInclinedLap(sheet, basis, bars, loaded.sigma_sd);
  const title = "Lap of the inclined bars with the bottom bars";
  sheet.check("inclined-lap", title, { demand, capacity: bars.lap, unit: "mm", clause: "EC2 8.7.3" });
}
