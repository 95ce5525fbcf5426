import { checkSpreading, softPadForce } from "../ec2/bearings.ts";
import { barArea, tieArea } from "../ec2/materials.ts";
import { leverArm, shearCompressionResistance, stateNu1 } from "../ec2/shear.ts";
import { nodeStrength, stateNuPrime } from "../ec2/strut-and-tie.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import { type Basis, MANUAL } from "./basis.ts";
import type { PlacedHangers, PlacedNibLinks } from "./links.ts";
import type { PlacedLoops } from "./loops.ts";
import type { Truss } from "./truss.ts";

const STRESS = { unit: "MPa", clause: "EC2 6.5.4" } as const;

/** The inclined bars' share passes through the same node, and takes its part of the plate. */
export const strutWidthAtBearing = formula({
  title: "Width of the strut at node 1, on its share of the bearing",
  symbol: "a_2",
  expression: "(2 * d_1 * l_c / h_c + l_p * V_C / F_Ed) * sin(theta)",
  unit: "mm",
  clause: MANUAL,
});

const strutStress = formula({
  title: "Stress in the strut at node 1",
  symbol: "sigma_cd_1",
  expression: "F_C / (a_2 * b_p)",
  unit: "MPa",
  clause: MANUAL,
});

const chordForce = formula({
  title: "Compression in the top chord, from both trusses",
  symbol: "F_top",
  expression: "F_ZH - H_Ed + F_S * cot(alpha)",
  unit: "kN",
  clause: "Equilibrium",
});

const chordHeight = formula({
  title: "Height of the top chord, even about node 2",
  symbol: "a_top",
  expression: "2 * min(h_k - d_1 - h_c, h_c)",
  unit: "mm",
  clause: "Geometry",
});

const slabArea = formula({
  title: "Area that the slab adds, with a spread of 1 in 2",
  symbol: "A_slab",
  expression: "min(b_m - b, l_c) * min(h_p, a_top)",
  unit: "mm²",
  clause: "EC2 6.2.4(4)",
});

const chordStress = formula({
  ...STRESS,
  title: "Stress in the top chord",
  symbol: "sigma_top",
  expression: "F_top / (b * a_top + A_slab)",
});

const shearBehindNotch = formula({
  title: "Shear behind the notch",
  symbol: "V_Ed",
  expression: "F_Ed + F_back",
  unit: "kN",
  clause: "Equilibrium",
});

/** k₃ of EC2 (6.62), as recommended. */
const TWO_TIES = 0.75;

const footAngle = formula({
  title: "Angle of the strut from the hangers' foot",
  symbol: "beta",
  expression: "atan(h_b / l_r)",
  unit: "°",
  clause: "Geometry",
});

const footLength = formula({
  title: "Length of the node: the row of front hangers, no further than the notch",
  symbol: "l_n",
  expression: "min(n * s, 2 * e_h)",
  unit: "mm",
  clause: "EC2 Figure 6.27",
});

const footStress = formula({
  ...STRESS,
  title: "Stress in that strut, inside the hangers",
  symbol: "sigma_cd_3",
  expression: "F_ZV / (sin(beta) * (l_n * sin(beta) + 2 * d_u * cos(beta)) * (b - 2 * c))",
});

function stateSlab(sheet: Sheet, { options, width: b }: Basis, chord: { l_c: number; a_top: number }): number {
  if (!options.slabWidth || !options.slabHeight) return sheet.given("No slab is counted", "A_slab", 0, "mm²", "Input");
  const b_m = sheet.given("Width of the slab", "b_m", options.slabWidth, "mm", "Settings");
  const h_p = sheet.given("Height of the slab", "h_p", options.slabHeight, "mm", "Settings");
  sheet.assume(
    "The slab lies within the beam's height, reaches the nib's tip, and is tied to the web by its own bars.",
  );
  return sheet.calc(slabArea, { ...chord, b_m, b, h_p });
}

/** `alpha` is the angle of the inclined bars. Returns the width of the strut at node 1. */
export function checkNodes(sheet: Sheet, basis: Basis, truss: Truss, alpha = 90): number {
  const { l_p, b_p, V_C, H_Ed, F_S, sigma_Rd: capacity } = basis;
  const { d_1, l_c, h_c, theta, F_C, F_ZH } = truss;
  sheet.step("Strut and top chord");
  const a_2 = sheet.calc(strutWidthAtBearing, { d_1, l_c, h_c, l_p, V_C, F_Ed: basis.load, theta });
  const atNode = sheet.calc(strutStress, { F_C, a_2, b_p });
  sheet.check("strut", "Strut at node 1", { ...STRESS, demand: atNode, capacity });

  const F_top = sheet.calc(chordForce, { F_ZH, H_Ed, F_S, alpha });
  const a_top = sheet.calc(chordHeight, { h_k: basis.nibHeight, d_1, h_c });
  const A_slab = stateSlab(sheet, basis, { l_c, a_top });
  const inChord = sheet.calc(chordStress, { F_top, b: basis.width, a_top, A_slab });
  sheet.check("top-chord", "Top chord", { ...STRESS, demand: inChord, capacity });
  return a_2;
}

/** The node that anchors both the front hangers and the bottom bars. */
export function checkFootNode(sheet: Sheet, basis: Basis, truss: Truss, hangers: PlacedHangers): void {
  const { width: b, cover: c, strengths } = basis;
  sheet.step("The node at the foot of the front hangers");
  const beta = sheet.calc(footAngle, { h_b: truss.h_b, l_r: hangers.l_r });
  const l_n = sheet.calc(footLength, { n: hangers.front.count, s: hangers.front.pitch, e_h: truss.e_h });
  const k_3 = Math.min(TWO_TIES, basis.annex.k_2);
  const k = sheet.given("Factor for a node that anchors two ties", "k", k_3, "", "EC2 6.5.4(4)c");
  sheet.check("foot-node", "Node at the foot of the hangers", {
    ...STRESS,
    demand: sheet.calc(footStress, { F_ZV: truss.F_ZV, beta, l_n, d_u: truss.d_u, b, c }),
    capacity: sheet.calc(nodeStrength, { k, nu_prime: stateNuPrime(sheet, strengths), f_cd: strengths.f_cd }),
  });
}

/** A plate whose thickness is given may be a soft pad too. */
export function checkSpreadingInNib(
  sheet: Sheet,
  { load: F_Ed, width: b, b_p, l_p, bearing, options, strengths: { f_yd } }: Basis,
  { F_ZH }: Truss,
  { loops, nibLinks }: { readonly loops: PlacedLoops; readonly nibLinks: PlacedNibLinks },
): void {
  const t = options.plateThickness ?? bearing.seat?.softPad ?? 0;
  const inLayers = loops.layers * barArea(loops.diameter);
  // Loops that lie side by side do not cross the middle of the nib.
  const steel = { links: nibLinks.count * barArea(nibLinks.diameter), loops: loops.legs === 2 ? inLayers : 0 };
  checkSpreading(sheet, { F_Ed, f_yd, b, b_1: b_p, t }, steel);
  if (t === 0) return;
  const T_pad = sheet.calc(softPadForce, { t, h: l_p, F_Ed }, { title: "Tension along the beam, from a soft pad" });
  sheet.check("pad-steel", "Steel in the loops, with a soft pad", {
    demand: sheet.calc(tieArea, { F: F_ZH + T_pad, f_yd }),
    capacity: loops.legs * inLayers,
    unit: "mm²",
    clause: "EC2 10.9.4.3(5)",
    sized: true,
  });
}

export function checkShear(sheet: Sheet, basis: Basis, truss: Truss): void {
  const { load: F_Ed, width: b_w, strengths } = basis;
  sheet.step("Shear compression");
  const web = { alpha_cw: 1, b_w, nu_1: stateNu1(sheet, strengths), f_cd: strengths.f_cd };
  const check = { unit: "kN", clause: "EC2 6.2.3" } as const;

  // A strut flatter than 45° leaves the web less resistance, and a steeper one earns no credit.
  const z_k = sheet.calc(leverArm, { h: basis.nibHeight, d_1: truss.d_1 }, { title: "Lever arm in the nib" });
  const inNib = sheet.calc(shearCompressionResistance, { ...web, z: z_k, theta: Math.min(45, truss.theta) });
  const title = "Shear compression in the nib";
  sheet.check("nib-shear-compression", title, { ...check, demand: F_Ed, capacity: inNib });

  const demand = sheet.calc(shearBehindNotch, { F_Ed, F_back: truss.F_back });
  const z = sheet.calc(leverArm, { h: basis.height, d_1: truss.d_u }, { title: "Lever arm in the beam" });
  const capacity = sheet.calc(shearCompressionResistance, { ...web, z, theta: 45 });
  sheet.report("V_Rd_max", capacity, "kN");
  sheet.check("shear-compression", "Shear compression in the beam", { ...check, demand, capacity });
}
