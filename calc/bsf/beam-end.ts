import { type BarGroup, checkMainBars } from "../connection/main-bars.ts";
import {
  checkBends,
  checkHangers,
  checkSaddleSteel,
  type PlacedHangers,
  type SaddleSet,
  stateLap,
  stateLeastMandrels,
} from "../connection/saddles.ts";
import { checkAnchor, forcePerBar, shareOfLoad } from "../connection/threaded-bars.ts";
import {
  checkLapStirrups,
  checkShearCompression,
  checkStirrups,
  checkUBars,
  type Depths,
  type EndWithUnit,
  type PlacedStirrups,
  type PlacedUBars,
  stateLeverArm,
  stateStirrupDemand,
  stateUBarDemand,
} from "../connection/web.ts";
import { type Strengths, stateMaterials } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import { BSF_CATALOGUE, type BsfUnit } from "./catalogue.ts";
import { overhang, type Reactions, stateEquilibrium } from "./equilibrium.ts";
import { checkOverrides } from "./overrides.ts";

/** Memo 521 §2.5.2: the stirrups run this far past the unit. */
export const STIRRUPS_PAST_UNIT = 200;

export type BeamInput = EndWithUnit<BsfUnit>;

/** What is known before any bar is placed. */
export interface BeamBasis extends BeamInput, Reactions {
  readonly strengths: Strengths;
  readonly b_eff: number;
}

/** The figures of the bars as they are placed, on which the checks are run. */
export interface PlacedSteel {
  readonly front: {
    readonly set: SaddleSet;
    readonly mandrel: number;
    /** The diameter of the cross bar inside the bends, if there is one. */
    readonly crossBar?: number;
    /** To the highest tail. */
    readonly depth: number;
    /** The shortest straight tail, and its largest clear distance to a main bar. */
    readonly lap: number;
    readonly gap: number;
    readonly x_1: number;
    readonly x_2: number;
  };
  readonly rear: PlacedHangers;
  readonly mainBars: readonly BarGroup[];
  readonly depths: Depths;
  readonly stirrups: PlacedStirrups;
  /** Where the stirrups must reach, if the middle of a short beam comes before the usual place. */
  readonly midspan?: number;
  readonly uBars?: PlacedUBars;
}

const webBesideBox = formula({
  title: "Width of the web beside the box",
  symbol: "b_eff",
  expression: "b_beam - b_unit",
  unit: "mm",
  clause: "Memo 521 §2.5.3",
});

function checkFit(sheet: Sheet, { unit, load, width, height, drop }: BeamInput): void {
  const clause = "Memo 551 Table 1";
  const title = `Capacity of ${unit.name}`;
  sheet.check("unit-capacity", title, { demand: load, capacity: unit.capacity, unit: "kN", clause });
  const size = { unit: "mm", clause } as const;
  sheet.check("beam-width", `Width for ${unit.name}`, { ...size, demand: unit.leastWidth, capacity: width });
  const demand = unit.leastHeight + drop;
  sheet.check("beam-height", `Height for ${unit.name}`, { ...size, demand, capacity: height });
}

export function stateBasis(sheet: Sheet, input: BeamInput): BeamBasis {
  const { unit, F_V } = input;
  sheet.step("Load, beam and unit");
  sheet.given("Design reaction", F_V === input.load ? "F_V" : "F_Ed", input.load, "kN", "Input");
  if (F_V !== input.load) sheet.given("The bars are designed for the unit's capacity", "F_V", F_V, "kN", "Settings");
  const b_beam = sheet.given("Width of the web", "b_beam", input.width, "mm", "Input");
  sheet.given("Height of the beam", "h", input.height, "mm", "Input");
  BSF_CATALOGUE.state(sheet, unit, "knifeTop", "Y_0");
  if (input.drop !== 0) sheet.placed("The unit is lowered by", "Delta_Y", input.drop);
  const b_unit = BSF_CATALOGUE.state(sheet, unit, "boxWidth", "b_unit");
  const b_eff = sheet.calc(webBesideBox, { b_beam, b_unit });
  checkFit(sheet, input);
  checkOverrides(sheet, unit);
  BSF_CATALOGUE.stateAssumed(sheet, unit);
  sheet.assume("The load is static and vertical, with friction of at most 0.3 F_V along the beam (Memo 521 §1.5).");

  const strengths = stateMaterials(sheet, input);
  return { ...input, ...stateEquilibrium(sheet, unit, F_V).worst, strengths, b_eff };
}

function checkFrontSaddles(sheet: Sheet, { strengths, unit, height }: BeamBasis, front: PlacedSteel["front"]): void {
  sheet.step("Front saddles");
  const stress = checkSaddleSteel(sheet, front.set, strengths);
  const least = stateLeastMandrels(sheet, front.set, stress, strengths);
  checkBends(
    sheet,
    front.set,
    { least, mandrel: front.mandrel, crossBar: front.crossBar, block: unit.frontBlockDiameter },
    strengths,
  );
  sheet.step("Lap of the front saddles");
  const demand = stateLap(sheet, stress, { height, depth: front.depth, gap: front.gap, inPairs: true }, strengths);
  sheet.report("l0", front.lap, "mm");
  sheet.check("lap", "Lap of the front saddles", { demand, capacity: front.lap, unit: "mm", clause: "EC2 8.7.3" });
}

function checkBlockAnchors(sheet: Sheet, { unit, F_V, strengths: { f_cd } }: BeamBasis): void {
  sheet.step(`Horizontal anchorage of the front block, 2 × ${unit.frontRod.name}`);
  const R_HO = sheet.calc(shareOfLoad, { mu: unit.friction.frontAnchor, F_V }, { symbol: "R_HO" });
  checkAnchor(sheet, { id: "front", size: unit.frontRod, force: sheet.calc(forcePerBar, { F: R_HO, n: 2 }), f_cd });
  sheet.step(`Horizontal anchorage of the rear block, 1 × ${unit.rearRod.name}`);
  const R_HU = sheet.calc(shareOfLoad, { mu: unit.friction.rearAnchor, F_V }, { symbol: "R_HU" });
  checkAnchor(sheet, { id: "rear", size: unit.rearRod, force: R_HU, f_cd });
}

/** Memo 521 §2.3 to §2.5, on the bars as placed. */
export function checkBeamEnd(sheet: Sheet, basis: BeamBasis, placed: PlacedSteel): void {
  const { unit, strengths, F_V, R_VO, R_VU, b } = basis;
  checkFrontSaddles(sheet, basis, placed.front);
  sheet.step("Rear saddles");
  checkHangers(sheet, placed.rear, unit.rearBlockDiameter, strengths);
  checkBlockAnchors(sheet, basis);

  sheet.step("Shear compression");
  const { d, z } = stateLeverArm(sheet, placed.depths);
  checkShearCompression(sheet, { V_Ed: R_VO, b_w: basis.b_eff, z }, strengths);

  sheet.step("Stirrups");
  checkStirrups(sheet, stateStirrupDemand(sheet, { V_Ed: R_VO, width: basis.width, d, z }, strengths), placed.stirrups);
  sheet.check("stirrup-zone", "Length with stirrups", {
    demand: Math.min(unit.boxLength + STIRRUPS_PAST_UNIT, placed.midspan ?? Number.POSITIVE_INFINITY),
    capacity: placed.stirrups.reach,
    unit: "mm",
    clause: "Memo 521 §2.5.2",
  });

  checkLapStirrups(sheet, { V_Ed: F_V, z, f_yd: strengths.f_yd }, placed.stirrups);

  sheet.step("Horizontal U-bars");
  const web = { R_VU, b, mandrel: placed.front.mandrel, z };
  checkUBars(sheet, { ...web, demand: stateUBarDemand(sheet, web, strengths) }, placed.uBars);

  if (placed.mainBars.length === 0) return;
  const { x_1, x_2 } = placed.front;
  checkMainBars(sheet, placed.mainBars, { x_1, x_2, F_V, R_VO, overhang: overhang(unit), z, w: basis.w }, strengths);
}
