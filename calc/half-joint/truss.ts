import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import { type Basis, MANUAL } from "./basis.ts";

/** Where the ties lie. */
export interface Centroids {
  /** Of the horizontal loops, above the underside of the nib. */
  readonly d_1: number;
  /** Of the front hangers, behind the face of the notch. */
  readonly e_h: number;
  /** Of the beam's bottom bars, above its underside. */
  readonly d_u: number;
}

export interface Truss extends Centroids {
  /** From the nib's tip to node 1. */
  readonly x_1: number;
  /** The strut from node 1 to node 2: its run, rise and angle. */
  readonly l_c: number;
  readonly h_c: number;
  readonly theta: number;
  /** The height of node 2. */
  readonly a_4: number;
  /** From the loops down to the bottom bars. */
  readonly h_b: number;
  readonly F_C: number;
  readonly F_ZH: number;
  readonly F_ZV: number;
  /** What anchoring H_Ed back adds to the front hangers. */
  readonly F_back: number;
}

export const LEAST_STRUT_ANGLE = 30;

/** Below this the notch is too shallow for a strut to rise from the foot of the hangers to the loops. */
const LEAST_RISE = 20;

const LENGTH = { unit: "mm", clause: MANUAL } as const;
const FORCE = { unit: "kN", clause: MANUAL } as const;

const nodeShift = formula({
  ...LENGTH,
  title: "Shift of node 1, as H_Ed acts below the loops",
  symbol: "Delta_e",
  expression: "d_1 * H_Ed / F_Ed",
  clause: "Equilibrium",
});

const nodePlace = formula({
  ...LENGTH,
  title: "From the nib's tip to node 1",
  symbol: "x_1",
  expression: "l_k - e_1 - Delta_e",
});

const strutRun = formula({ ...LENGTH, title: "Run of the strut", symbol: "l_c", expression: "e_1 + Delta_e + e_h" });

const roomAboveTie = formula({
  ...LENGTH,
  title: "From the loops to the top of node 2",
  symbol: "h_prime",
  expression: "h_k - d_1 - c",
});

const leastRoom = formula({
  ...LENGTH,
  title: "Least height in which node 2 can carry the strut",
  symbol: "h_min",
  expression: "sqrt(2 * V_C * l_c / (b * sigma_Rd))",
  clause: "EC2 6.5.4",
});

const nodeHeight = formula({
  ...LENGTH,
  title: "Height of node 2, stressed to σ_Rd",
  symbol: "a_4",
  expression: "h_prime - sqrt(h_prime^2 - h_min^2)",
});

const strutRise = formula({
  ...LENGTH,
  title: "Rise of the strut, no steeper than 2.5 in 1",
  symbol: "h_c",
  expression: "min(h_prime - a_4 / 2, 2.5 * l_c)",
  clause: `${MANUAL}, EC2 J.3(1)`,
});

const riseToTopBars = formula({
  ...strutRise.text,
  title: "Rise of the strut, no higher than the top bars and no steeper than 2.5 in 1",
  expression: "min(h_prime - a_4 / 2, h_k - d_1 - d_o, 2.5 * l_c)",
});

const strutAngle = formula({
  title: "Angle of the strut",
  symbol: "theta",
  expression: "atan(h_c / l_c)",
  unit: "°",
  clause: MANUAL,
});

const tieAboveChord = formula({
  ...LENGTH,
  title: "From the loops down to the bottom bars",
  symbol: "h_b",
  expression: "h - d_u - h_k + d_1",
});

const strutForce = formula({ ...FORCE, title: "Force in the strut", symbol: "F_C", expression: "V_C / sin(theta)" });

const tieForce = formula({
  ...FORCE,
  title: "Force in the horizontal loops",
  symbol: "F_ZH",
  expression: "V_C * l_c / h_c + H_Ed",
});

const backAnchorage = formula({
  ...FORCE,
  title: "Force from anchoring H_Ed back",
  symbol: "F_back",
  expression: "H_Ed * h_c / (h_c + h_b)",
});

const hangerForce = formula({
  ...FORCE,
  title: "Force in the front hangers",
  symbol: "F_ZV",
  expression: "F_V + F_back",
});

export const inclinedForce = formula({
  ...FORCE,
  title: "Force in the inclined bars",
  symbol: "F_ZS",
  expression: "F_S / sin(alpha)",
  clause: "Equilibrium",
});

export const rearHangerDistance = formula({
  ...LENGTH,
  title: "From the front hangers to where a strut from their foot balances the loops",
  symbol: "l_r_rqd",
  expression: `h_b * min((F_ZH - H_Ed) / F_V, cot(${LEAST_STRUT_ANGLE}))`,
  clause: "Equilibrium",
});

function stateRun(sheet: Sheet, basis: Basis, { d_1, e_h }: Centroids): Pick<Truss, "x_1" | "l_c"> {
  const { H_Ed, e_1, options } = basis;
  if (!options.horizontalLevel) sheet.assume("The horizontal load acts at the underside of the nib.");
  const Delta_e =
    options.horizontalLevel === "tie"
      ? sheet.given("No shift of node 1, as H_Ed acts at the loops", "Delta_e", 0, "mm", "Settings")
      : sheet.calc(nodeShift, { d_1, H_Ed, F_Ed: basis.load });
  const x_1 = sheet.calc(nodePlace, { l_k: basis.nibLength, e_1, Delta_e });
  const title = "Node 1 within the loops";
  sheet.check("node-1-place", title, { demand: basis.cover, capacity: x_1, unit: "mm", clause: "EC2 6.5.4(7)" });
  return { x_1, l_c: sheet.calc(strutRun, { e_1, Delta_e, e_h }) };
}

function stateRise(sheet: Sheet, basis: Basis, d_1: number, l_c: number): Pick<Truss, "a_4" | "h_c"> | undefined {
  const { nibHeight: h_k, V_C, sigma_Rd } = basis;
  const h_prime = sheet.calc(roomAboveTie, { h_k, d_1, c: basis.cover });
  const h_min = sheet.calc(leastRoom, { V_C, l_c, b: basis.width, sigma_Rd });
  const title = "Height of the nib for node 2";
  sheet.check("node-2", title, { demand: h_min, capacity: h_prime, unit: "mm", clause: "EC2 6.5.4" });
  if (h_min > h_prime) return undefined;
  const a_4 = sheet.calc(nodeHeight, { h_prime, h_min });
  const d_o = basis.options.topBarDepth;
  if (d_o === undefined) return { a_4, h_c: sheet.calc(strutRise, { h_prime, a_4, l_c }) };
  sheet.given("Depth to the top bars", "d_o", d_o, "mm", "Settings");
  return { a_4, h_c: sheet.calc(riseToTopBars, { h_prime, a_4, h_k, d_1, d_o, l_c }) };
}

function stateForces(
  sheet: Sheet,
  { V_C, F_V, H_Ed, options }: Basis,
  { l_c, h_c, h_b, theta }: Pick<Truss, "l_c" | "h_c" | "h_b" | "theta">,
): Pick<Truss, "F_C" | "F_ZH" | "F_ZV" | "F_back"> {
  sheet.step("Forces in the truss");
  const F_C = sheet.calc(strutForce, { V_C, theta });
  const F_ZH = sheet.calc(tieForce, { V_C, l_c, h_c, H_Ed });
  const F_back = options.backAnchorage
    ? sheet.calc(backAnchorage, { H_Ed, h_c, h_b })
    : sheet.given("H_Ed is not anchored back in the hangers", "F_back", 0, "kN", MANUAL);
  const F_ZV = sheet.calc(hangerForce, { F_V, F_back });
  for (const [key, force] of Object.entries({ F_C, F_ZH, F_ZV })) sheet.report(key, force, "kN");
  return { F_C, F_ZH, F_ZV, F_back };
}

/** Absent, with a failed check on the sheet, where the end has no room for a truss. */
export function stateTruss(sheet: Sheet, basis: Basis, centroids: Centroids): Truss | undefined {
  const { d_1, e_h, d_u } = centroids;
  sheet.step("Shape of the truss, with the bars at which the iteration ends");
  sheet.placed("Centroid of the loops, above the underside of the nib", "d_1", d_1);
  sheet.placed("Centroid of the front hangers, behind the notch", "e_h", e_h);
  sheet.placed("Centroid of the bottom bars, above the underside of the beam", "d_u", d_u);
  const h_b = sheet.calc(tieAboveChord, { h: basis.height, d_u, h_k: basis.nibHeight, d_1 });
  const deepEnough = h_b >= LEAST_RISE;
  if (!deepEnough) {
    sheet.check("notch-depth", "Depth of the notch", { ...LENGTH, demand: LEAST_RISE, capacity: h_b });
  }
  const { x_1, l_c } = stateRun(sheet, basis, centroids);
  sheet.report("l_c", l_c, "mm");
  const rise = stateRise(sheet, basis, d_1, l_c);
  if (!rise) return undefined;

  const { h_c } = rise;
  const theta = sheet.calc(strutAngle, { h_c, l_c });
  sheet.report("h_c", h_c, "mm");
  sheet.report("strut_angle", theta, "°");
  const title = "Least angle of the strut";
  sheet.check("strut-angle", title, { demand: LEAST_STRUT_ANGLE, capacity: theta, unit: "°", clause: MANUAL });
  if (!deepEnough || h_c <= 0) return undefined;
  const shape = { ...centroids, ...rise, x_1, l_c, theta, h_b };
  return { ...shape, ...stateForces(sheet, basis, shape) };
}
