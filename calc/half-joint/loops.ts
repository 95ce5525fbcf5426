import {
  basicAnchorageLength,
  designAnchorageLength,
  leastTensionAnchorage,
  NO_CREDIT,
  stateBond,
  statePlainAnchorage,
} from "../ec2/bond.ts";
import { coverOver, pressureFactor, stateLoopFactor } from "../ec2/confinement.ts";
import { barStress } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import { type Basis, MANUAL } from "./basis.ts";
import {
  bondAt,
  checkMandrel,
  checkSpacing,
  checkSteel,
  describeLayers,
  type Loop,
  stateLegForce,
  stateLoopBend,
} from "./ties.ts";
import type { Truss } from "./truss.ts";

/** The horizontal U-bars, whose closed ends lie at the cover of the nib's tip. */
export interface LoopLayers {
  readonly diameter: number;
  /** In each layer. */
  readonly legs: number;
  readonly layers: number;
  readonly pitch: number;
  /** The lowest layer's centre, above the underside of the nib. */
  readonly lowest: number;
  /** Over the outermost legs. */
  readonly width: number;
}

export interface PlacedLoops extends LoopLayers {
  readonly mandrel: number;
  /** From the last node that they pull on to their ends. */
  readonly tail: number;
}

/** The loops with their share of the tie's force. */
export interface LoadedLoops extends Loop {
  readonly sigma_sd: number;
}

const TIE = { id: "loops", name: "horizontal loops" } as const;
const LENGTH = { unit: "mm", clause: "EC2 8.4.4" } as const;

const lengthOverBearing = formula({
  title: "From the bearing's inner edge to the end of the loops",
  symbol: "l_b",
  expression: "l_k - e_1 + l_p / 2 - c",
  unit: "mm",
  clause: "EC2 6.5.4(7)",
});

const transversePressure = formula({
  title: "Transverse pressure on the loops",
  symbol: "p",
  expression: "F_Ed / (l_p * max(b_p, b_loops))",
  unit: "MPa",
  clause: "EC2 Table 8.2",
});

const atDirectSupport = formula({
  title: "Anchorage length at a direct support",
  symbol: "l_bd_dir",
  expression: "max(2 / 3 * l_bd, 6.7 * phi)",
  unit: "mm",
  clause: `${MANUAL}, annex DE`,
});

export function highestLayer({ lowest, layers, pitch }: LoopLayers): number {
  return lowest + (layers - 1) * pitch;
}

export function stateLoops(sheet: Sheet, basis: Basis, { F_ZH: F }: Truss, loops: LoopLayers): LoadedLoops {
  const { diameter: phi, layers, pitch } = loops;
  const tie = { ...TIE, diameter: phi };
  const n = loops.legs * layers;
  const A_s = checkSteel(sheet, basis, tie, { force: F, legs: n });
  const depth = basis.nibHeight - highestLayer(loops);
  return {
    ...tie,
    rule: basis.options.loopMandrel,
    sigma_sd: sheet.calc(barStress, { F, A_s }),
    force: stateLegForce(sheet, F, n),
    f_bd: stateBond(sheet, { eta_1: bondAt(sheet, basis, "nib", depth), phi, f_ctd: basis.strengths.f_ctd }),
    reach: sheet.calc(lengthOverBearing, {
      l_k: basis.nibLength,
      e_1: basis.e_1,
      l_p: basis.l_p,
      c: coverOver(phi, basis),
    }),
    toFace: Math.min(loops.lowest, depth),
    toNext: layers > 1 ? pitch : undefined,
  };
}

/** The bearing's pressure spreads at 45° up to the lowest layer. */
function isUnderPressure(sheet: Sheet, basis: Basis, { width, lowest }: LoopLayers): boolean {
  const { options, nibLength, e_1, l_p, b_p, cover } = basis;
  const within = width <= b_p + 2 * lowest && nibLength - e_1 - l_p / 2 - lowest <= cover;
  if (within || !options.transversePressure) return within;
  sheet.assume("As the settings ask, transverse pressure is counted although the loops reach beyond its spread.");
  return true;
}

function stateLengthInNib(sheet: Sheet, basis: Basis, loops: LoopLayers, loaded: LoadedLoops): number {
  const { diameter: phi, sigma_sd, f_bd } = loaded;
  const l_b_rqd = sheet.calc(basicAnchorageLength, { phi, sigma_sd, f_bd });
  const l_b_min = sheet.calc(leastTensionAnchorage, { l_b_rqd, phi });
  const alpha_1 = stateLoopFactor(sheet, loaded.toFace - phi / 2, phi);
  const inputs = { ...NO_CREDIT, alpha_1, l_b_rqd, l_b_min };
  if (!isUnderPressure(sheet, basis, loops)) {
    return sheet.calc(designAnchorageLength, inputs, { title: "Anchorage length, with no transverse pressure" });
  }
  if (basis.annex.rules === "DE") {
    return sheet.calc(atDirectSupport, { l_bd: sheet.calc(designAnchorageLength, inputs), phi });
  }
  const p = sheet.calc(transversePressure, { F_Ed: basis.load, l_p: basis.l_p, b_p: basis.b_p, b_loops: loops.width });
  return sheet.calc(designAnchorageLength, { ...inputs, alpha_5: sheet.calc(pressureFactor, { p }) });
}

export function stateLengthInBeam(sheet: Sheet, basis: Basis, loops: LoopLayers, sigma_sd: number): number {
  const phi = loops.diameter;
  const eta_1 = bondAt(sheet, basis, "beam", basis.nibHeight - highestLayer(loops));
  return statePlainAnchorage(sheet, { phi, sigma_sd, eta_1, f_ctd: basis.strengths.f_ctd }).l_bd;
}

export function checkLoops(sheet: Sheet, basis: Basis, truss: Truss, loops: PlacedLoops): void {
  sheet.step(`Horizontal loops, ${describeLayers(loops)}, and their anchorage in the nib`);
  const loaded = stateLoops(sheet, basis, truss, loops);
  if (loops.layers > 1) checkSpacing(sheet, basis, { ...loaded, ...TIE }, { pitch: loops.pitch });
  sheet.check("loops-height", "Loops within the lower half of the nib", {
    demand: highestLayer(loops),
    capacity: basis.nibHeight / 2,
    unit: "mm",
    clause: "Assumed",
  });
  const inNib = stateLengthInNib(sheet, basis, loops, loaded);
  sheet.report("l_bd_nib", inNib, "mm");
  sheet.check("nib-anchorage", "Anchorage in the nib", { ...LENGTH, demand: inNib, capacity: loaded.reach });
  checkMandrel(sheet, basis, stateLoopBend(sheet, loaded, loops.mandrel), loops.mandrel);

  sheet.step("Anchorage of the horizontal loops in the beam");
  const inBeam = stateLengthInBeam(sheet, basis, loops, loaded.sigma_sd);
  sheet.report("l_bd_beam", inBeam, "mm");
  const title = "Anchorage behind the rear hangers";
  sheet.check("beam-anchorage", title, { ...LENGTH, demand: inBeam, capacity: loops.tail });
}
