import { type BarGroup, checkMainBars } from "../connection/main-bars.ts";
import {
  checkLapStirrups,
  checkShearCompression,
  checkStirrups,
  type Depths,
  type EndWithUnit,
  type PlacedStirrups,
  stateLeverArm,
  stateStirrupDemand,
} from "../connection/web.ts";
import { areaOfBars, barArea, type Strengths, stateMaterials, tieArea } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import { stateStockLength } from "./anchorage.ts";
import type { OlderUnit } from "./catalogue.ts";
import { type Reactions, stateEquilibrium } from "./equilibrium.ts";
import {
  checkBends,
  checkFrontSteel,
  type PlacedBends,
  type PlacedTails,
  stateMandrels,
  stateTailLength,
} from "./front-bars.ts";
import { anchorDepth, FRICTION, stateHorizontalAnchor } from "./horizontal.ts";

/** §1.4 of both memos: C45/55 with α_cc = α_ct = 1. */
export const MEMO_STRENGTHS = { f_cd: 30, f_ctd: 1.8 };

export interface BeamInput extends EndWithUnit<OlderUnit> {
  /** The least web that holds the front bars inside the stirrups. */
  readonly leastWidth: number;
  /** From the top of the beam to the top of the unit, `drop` included. */
  readonly Y_0: number;
}

/** What is known before any bar is placed. */
export interface BeamBasis extends BeamInput, Reactions {
  readonly strengths: Strengths;
  readonly b_eff: number;
}

/** The figures of the bars as they are placed, on which the checks are run. */
export interface PlacedSteel {
  readonly bends: PlacedBends;
  /** `lap` is the shortest straight tail. It runs from `x_1`, or before, to `x_2` or beyond. */
  readonly tails: Omit<PlacedTails, "stirrupsWithin"> & Readonly<Record<"lap" | "x_1" | "x_2", number>>;
  readonly cutLengths: readonly number[];
  /** Where the horizontal anchor leaves the unit, the length in concrete, and the whole. */
  readonly anchor: { readonly from: number; readonly bonded: number; readonly length: number };
  readonly mainBars: readonly BarGroup[];
  readonly depths: Depths;
  readonly stirrups: PlacedStirrups;
  readonly stirrupPositions: readonly number[];
  /** Where the stirrups must reach. */
  readonly stirrupZone: number;
  /** Two-leg stirrups of the same size, beside those for shear. */
  readonly rearStirrups: number;
}

const webBesideUnit = formula({
  title: "Width of the web beside the unit",
  symbol: "b_w",
  expression: "b_beam - b_unit",
  unit: "mm",
  clause: "Memos 39c and 22e §3.3",
});

/** The memos' F_H x_1 / z, with x_1 taken from the top face. */
const leverWithFriction = formula({
  title: "Lever of F_V at the end face, with the moment of F_H",
  symbol: "e",
  expression: "a_1 - a_2 + mu * x_H",
  unit: "mm",
  clause: "Memo 39c §2.2.4, Memo 22e §2.2.2",
});

function leverInputs(basis: BeamBasis): Parameters<typeof leverWithFriction>[0] {
  return { a_1: basis.unit.loadToRear, a_2: basis.unit.boxLength, mu: FRICTION, x_H: anchorDepth(basis) };
}

export function overhang(basis: BeamBasis): number {
  return leverWithFriction(leverInputs(basis));
}

/** Says so on the sheet where the strengths are not those that the memo's own figures rest on. */
export function compareWithMemo(sheet: Sheet, unit: OlderUnit, { f_cd, f_ctd, concrete, annex }: Strengths): void {
  if (Math.abs(f_cd - MEMO_STRENGTHS.f_cd) + Math.abs(f_ctd - MEMO_STRENGTHS.f_ctd) < 1e-9) return;
  const own = `f_cd = ${printQuantity(f_cd, "MPa")} and f_ctd = ${printQuantity(f_ctd, "MPa")}`;
  sheet.assume(
    `${unit.memo} works with C45/55 and α_cc = α_ct = 1.0 (annex EN): f_cd = 30 MPa and f_ctd = 1.8 MPa. ` +
      `Here ${concrete.name} and annex ${annex.name} give ${own}, so the figures differ from the memo's.`,
  );
}

function checkFit(sheet: Sheet, { unit, load, width, leastWidth, height, drop }: BeamInput): void {
  const { name, memo } = unit;
  const clause = `${memo} §1.3`;
  sheet.check("unit-capacity", `Capacity of ${name}`, { clause, demand: load, capacity: unit.capacity, unit: "kN" });
  sheet.check("beam-width", `Width for the front bars of ${name}`, {
    demand: Math.max(leastWidth, unit.lostWidth + 1),
    capacity: width,
    unit: "mm",
    clause: "As placed",
  });
  sheet.check("beam-height", `Height that keeps ${name} and its bars from being torn out`, {
    demand: unit.leastHeight + drop,
    capacity: height,
    unit: "mm",
    clause: unit.clauses.depth,
  });
}

/** None, where the unit finds no equilibrium. A check on the sheet then fails. */
export function stateBasis(sheet: Sheet, input: BeamInput): BeamBasis | undefined {
  const { unit, F_V } = input;
  sheet.step("Load, beam and unit");
  sheet.given("Design reaction", "F_Ed", input.load, "kN", "Input");
  sheet.given("Load that the bars are designed for", "F_V", F_V, "kN", F_V === input.load ? "Input" : "Settings");
  const b_beam = sheet.given("Width of the web", "b_beam", input.width, "mm", "Input");
  sheet.given("Height of the beam", "h", input.height, "mm", "Input");
  sheet.placed("Top of the beam to top of the unit", "Y_0", input.Y_0);
  const lost = unit.state(sheet, "lostWidth", "b_unit");
  const b_eff = sheet.calc(webBesideUnit, { b_beam, b_unit: Math.max(lost, unit.boxWidth) });
  checkFit(sheet, input);
  unit.stateAssumed(sheet);
  sheet.assume(`The load is static, with friction of at most 0.3 F_V along the beam (${unit.memo} §1.3).`);
  sheet.assume(
    `The load acts ${unit.loadToRear - unit.boxLength} mm in front of the unit, with no tolerance added. ` +
      "Where the knife is run out further, raise the catalogue dimension loadToRear.",
  );

  const strengths = stateMaterials(sheet, input);
  compareWithMemo(sheet, unit, strengths);
  const reactions = stateEquilibrium(sheet, unit, { F_V, f_cd: strengths.f_cd });
  return reactions && { ...input, ...reactions, strengths, b_eff };
}

/** One leg of each stirrup from `x` on. */
function stirrupsFrom(x: number, { stirrups, stirrupPositions }: PlacedSteel): (length: number) => number {
  const area = (stirrups.legs / 2) * barArea(stirrups.diameter);
  return (length) => area * stirrupPositions.filter((at) => at >= x && at <= x + length).length;
}

function checkFrontBars(sheet: Sheet, basis: BeamBasis, placed: PlacedSteel): void {
  const { tails } = placed;
  sheet.step("Front bars");
  const sigma_sd = checkFrontSteel(sheet, basis);
  checkBends(sheet, basis, stateMandrels(sheet, basis, sigma_sd), placed.bends);
  sheet.step("Anchorage of the front bars");
  sheet.check("front-anchorage", "Straight tails of the front bars", {
    demand: stateTailLength(sheet, basis, sigma_sd, { ...tails, stirrupsWithin: stirrupsFrom(tails.x_1, placed) }),
    capacity: tails.lap,
    unit: "mm",
    clause: `${basis.unit.clauses.anchorage}, EC2 8.4`,
  });
  for (const [i, length] of placed.cutLengths.entries()) stateStockLength(sheet, `front row ${i + 1}`, length);
}

function checkWeb(sheet: Sheet, basis: BeamBasis, placed: PlacedSteel): number {
  const { unit, strengths, R_CO, R_CU } = basis;
  sheet.step("Shear compression");
  const { d, z } = stateLeverArm(sheet, placed.depths);
  checkShearCompression(sheet, { V_Ed: R_CO, b_w: basis.b_eff, z }, strengths);

  sheet.step("Stirrups");
  checkStirrups(sheet, stateStirrupDemand(sheet, { V_Ed: R_CO, width: basis.width, d, z }, strengths), placed.stirrups);
  const zone = { demand: placed.stirrupZone, capacity: placed.stirrups.reach, clause: `${unit.memo} §3.2` };
  sheet.check("stirrup-zone", "Length with stirrups", { ...zone, unit: "mm" });

  checkLapStirrups(sheet, { V_Ed: basis.F_V, z, f_yd: strengths.f_yd }, placed.stirrups);

  sheet.step("Stirrups at the rear of the unit, besides those for shear");
  const clause = `${unit.memo} §3.1`;
  const demand = sheet.calc(tieArea, { F: R_CU, f_yd: strengths.f_yd }, { clause });
  const capacity = sheet.calc(areaOfBars, { n: 2 * placed.rearStirrups, phi: placed.stirrups.diameter });
  sheet.check("rear-stirrups", "Rear stirrups", { demand, capacity, unit: "mm²", clause });
  return z;
}

/** §2.2, §2.3 and §3.1 to §3.3 of the unit's memo, on the bars as placed. */
export function checkBeamEnd(sheet: Sheet, basis: BeamBasis, placed: PlacedSteel): void {
  const { anchor, tails } = placed;
  checkFrontBars(sheet, basis, placed);
  sheet.check("horizontal-anchorage", "Length of the horizontal anchor behind the unit", {
    demand: stateHorizontalAnchor(sheet, basis, stirrupsFrom(anchor.from, placed)),
    capacity: anchor.bonded,
    unit: "mm",
    clause: `${basis.unit.memo} §2.3.2, EC2 8.4`,
  });
  stateStockLength(sheet, "the horizontal anchor", anchor.length);
  const z = checkWeb(sheet, basis, placed);

  if (placed.mainBars.length === 0) return;
  sheet.step("Moment on the main bars");
  const lever = sheet.calc(leverWithFriction, leverInputs(basis));
  const sections = { x_1: tails.x_1, x_2: tails.x_2, F_V: basis.F_V, R_VO: basis.R_CO, overhang: lever, z, w: basis.w };
  checkMainBars(sheet, placed.mainBars, sections, basis.strengths);
}
