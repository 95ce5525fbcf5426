import { checkPlainBearing } from "../ec2/bearings.ts";
import { coverOver } from "../ec2/confinement.ts";
import { type Materials, type Strengths, stateMaterials } from "../ec2/materials.ts";
import { type Contact, stateDutyOfSupport, stateNetLength } from "../ec2/net-bearing.ts";
import { nodeStrength, stateNuPrime, stateOneTieFactor } from "../ec2/strut-and-tie.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import type { EndSizes } from "./option-errors.ts";
import type { HalfJointOptions } from "./options.ts";

export const MANUAL = "B10+ manual";

export interface Measure {
  readonly value: number;
  readonly source: "Settings" | "Model" | "Assumed";
}

export interface Bearing {
  readonly width: Measure;
  readonly length: Measure;
  /** From the face of the notch to its middle. */
  readonly distance: Measure;
  /** What the model says of the bearing and of what carries it. */
  readonly seat?: Pick<Contact, "under" | "isPad"> & { readonly softPad: number };
}

export interface HalfJointInput extends Materials, EndSizes {
  readonly bearing: Bearing;
  readonly cover: number;
  readonly coverAllowance: number;
  readonly beamLength?: number;
  readonly aggregate: number;
  readonly options: HalfJointOptions;
}

/** What is known before any bar is placed. */
export interface Basis extends HalfJointInput {
  readonly strengths: Strengths;
  readonly H_Ed: number;
  /** The parts of the reaction that the hangers, the inclined bars and the nib's strut carry. */
  readonly F_V: number;
  readonly F_S: number;
  readonly V_C: number;
  readonly b_p: number;
  readonly l_p: number;
  readonly e_1: number;
  /** The strength of both nodes. */
  readonly sigma_Rd: number;
}

/** For the tolerances of an end whose beam is not known. */
const USUAL_LENGTH = 6000;

const restraintForce = formula({
  title: "Horizontal load from restraint",
  symbol: "H_Ed",
  expression: "k_H * F_Ed",
  unit: "kN",
  clause: `${MANUAL}, Loading`,
});

const verticalShare = formula({
  title: "Load that the hangers lift",
  symbol: "F_V",
  expression: "(F_Ed - F_1_Ed) * (1 - s)",
  unit: "kN",
  clause: MANUAL,
});

const inclinedShare = formula({
  ...verticalShare.text,
  title: "Load that the inclined bars lift",
  symbol: "F_S",
  expression: "(F_Ed - F_1_Ed) * s",
});

const strutLoad = formula({
  ...verticalShare.text,
  title: "Load on the nib's strut",
  symbol: "V_C",
  expression: "F_V + F_1_Ed",
});

const bearingStress = formula({
  title: "Stress on the bearing",
  symbol: "sigma_ld",
  expression: "F_Ed / (l_p * b_p)",
  unit: "MPa",
  clause: MANUAL,
});

type Sizes = Pick<Basis, "b_p" | "l_p" | "e_1">;

function stateSizes(sheet: Sheet, input: HalfJointInput): Sizes {
  const { bearing, options } = input;
  sheet.step("Beam, nib and bearing");
  sheet.given("Width of the web and the nib", "b", input.width, "mm", "Input");
  sheet.given("Height of the beam", "h", input.height, "mm", "Input");
  sheet.given("Height of the nib", "h_k", input.nibHeight, "mm", "Input");
  sheet.given("Length of the nib", "l_k", input.nibLength, "mm", "Input");
  sheet.given("Cover", "c", input.cover, "mm", "Settings");
  if (options.plateThickness) sheet.given("Thickness of the bearing", "d_p", options.plateThickness, "mm", "Settings");
  return {
    b_p: sheet.given("Width of the bearing", "b_p", bearing.width.value, "mm", bearing.width.source),
    l_p: sheet.given("Length of the bearing", "l_p", bearing.length.value, "mm", bearing.length.source),
    e_1: sheet.given("From the notch to the reaction", "e_1", bearing.distance.value, "mm", bearing.distance.source),
  };
}

function stateHorizontalLoad(sheet: Sheet, { load: F_Ed, options, annex }: HalfJointInput): number {
  if (options.horizontal === undefined) {
    sheet.assume("No horizontal load is given, so 0.2 F_Ed is taken to pull on the bearing.");
    return sheet.calc(restraintForce, { k_H: 0.2, F_Ed });
  }
  const k_H = annex.name === "AT" ? 0.1 : 0.2;
  if (options.horizontal < restraintForce({ k_H, F_Ed }) - 1) {
    const message = `The horizontal load is less than the ${k_H} F_Ed that is recommended for restraint at the bearing.`;
    sheet.note("low-horizontal-load", message);
  }
  return sheet.given("Horizontal load", "H_Ed", options.horizontal, "kN", "Settings");
}

function stateLoads(sheet: Sheet, input: HalfJointInput): Pick<Basis, "H_Ed" | "F_V" | "F_S" | "V_C"> {
  const { loadNearSupport, inclinedShare: share } = input.options;
  sheet.step("Loads");
  const F_Ed = sheet.given("Design reaction", "F_Ed", input.load, "kN", "Input");
  const H_Ed = stateHorizontalLoad(sheet, input);
  const nearSource = loadNearSupport === undefined ? "Assumed" : "Settings";
  const F_1_Ed = sheet.given("Load near the support, not hung up", "F_1_Ed", loadNearSupport ?? 0, "kN", nearSource);
  const s = sheet.given(
    "Share of the inclined bars",
    "s",
    share ?? 0,
    "",
    share === undefined ? "Assumed" : "Settings",
  );
  if (share === undefined) {
    sheet.assume("No inclined share is given, so the hangers lift all the load. Inclined bars would narrow the crack.");
  }
  const F_V = sheet.calc(verticalShare, { F_Ed, F_1_Ed, s });
  const F_S = s > 0 ? sheet.calc(inclinedShare, { F_Ed, F_1_Ed, s }) : 0;
  return { H_Ed, F_V, F_S, V_C: sheet.calc(strutLoad, { F_V, F_1_Ed }) };
}

function warnOfBearing(sheet: Sheet, { bearing, nibLength, cover }: HalfJointInput): void {
  const { width, length, distance } = bearing;
  if ([width, length, distance].some(({ source }) => source === "Assumed")) {
    const taken = `${width.value} mm wide and ${length.value} mm long, with its middle ${distance.value} mm from the notch`;
    sheet.assume(`The bearing is ${taken}.`);
    const message = `The bearing is not fully known, and is taken as ${taken}. Give the plate and the load distance.`;
    sheet.warn("assumed-bearing", message);
  }
  if (nibLength - distance.value - length.value / 2 < cover) {
    const message = `The bearing reaches into the cover at the nib's tip, which no loop holds and which may spall (EC2 10.9.5). Keep it ${cover} mm from the tip.`;
    sheet.warn("bearing-at-tip", message);
  }
}

/** Checks the net bearing. What the support's edge takes off it moves the reaction towards the nib's tip. */
function stateNetBearing(sheet: Sheet, input: HalfJointInput, sizes: Sizes, strengths: Strengths, loop: number): Sizes {
  const { nibLength, bearing, options } = input;
  const from = nibLength - sizes.e_1 - sizes.l_p / 2;
  const contact: Contact = {
    ...options,
    from,
    to: from + sizes.l_p,
    width: sizes.b_p,
    holeArea: 0,
    isPad: bearing.seat?.isPad ?? false,
    under: bearing.seat?.under,
    furthestEdge: nibLength,
    beamLength: input.beamLength ?? USUAL_LENGTH,
    cover: coverOver(loop, input),
  };
  const net = stateNetLength(sheet, contact, input.load, strengths);
  if (!net) return sizes;
  checkPlainBearing(sheet, net);
  if (bearing.seat) stateDutyOfSupport(sheet, contact, net);
  if (net.edge >= contact.to) return sizes;
  const source = "EC2 10.9.4.7";
  return {
    b_p: sizes.b_p,
    l_p: sheet.given("Length of the bearing, up to x_e", "l_p", net.edge - from, "mm", source),
    e_1: sheet.given("From the notch to its middle", "e_1", nibLength - (from + net.edge) / 2, "mm", source),
  };
}

/** `loop` is the diameter of the horizontal loops, once that is known. */
export function stateBasis(sheet: Sheet, input: HalfJointInput, loop = 0): Basis {
  const whole = stateSizes(sheet, input);
  const loads = stateLoads(sheet, input);
  const strengths = stateMaterials(sheet, input);
  warnOfBearing(sheet, input);
  sheet.assume("The load is static and acts in the middle of the web. Crack widths and fatigue are not checked.");

  sheet.step("Bearing");
  const sizes = stateNetBearing(sheet, input, whole, strengths, loop);
  const k = stateOneTieFactor(sheet, input.annex);
  const sigma_Rd = sheet.calc(
    nodeStrength,
    { k, nu_prime: stateNuPrime(sheet, input), f_cd: strengths.f_cd },
    { symbol: "sigma_Rd", clause: "EC2 6.5.4 (6.61)" },
  );
  const demand = sheet.calc(bearingStress, { F_Ed: input.load, l_p: sizes.l_p, b_p: sizes.b_p });
  sheet.check("bearing", "Bearing stress", { demand, capacity: sigma_Rd, unit: "MPa", clause: "EC2 6.5.4" });
  return { ...input, ...sizes, ...loads, strengths, sigma_Rd };
}
