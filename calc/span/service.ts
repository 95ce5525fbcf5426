import { formula } from "../formula.ts";
import { type Band, cracked, E_S, type Elastic, heightOf, type Layer, uncracked } from "./section.ts";

export const concreteModulus = formula({
  title: "Modulus of the concrete",
  symbol: "E_cm",
  expression: "22000 * ((f_ck + 8) / 10)^0.3",
  unit: "MPa",
  clause: "EC2 Table 3.1",
});

export const steelStress = formula({
  title: "Stress in the bottom bars",
  symbol: "sigma_s",
  expression: "alpha_e * M_qp * (d - x) / I_cr",
  unit: "MPa",
  clause: "Cracked section",
});

export const tensionDepth = formula({
  title: "Depth of the concrete round the bars",
  symbol: "h_c_ef",
  expression: "min(2.5 * (h - d), (h - x) / 3, h / 2)",
  unit: "mm",
  clause: "EC2 7.3.2(3)",
});

export const crackSpacing = formula({
  title: "Largest spacing of cracks",
  symbol: "s_r_max",
  expression: "3.4 * c + 0.17 * phi / rho_p",
  unit: "mm",
  clause: "EC2 7.3.4 (7.11)",
});

export const wideCrackSpacing = formula({
  ...crackSpacing.text,
  title: "Largest spacing of cracks, between bars that lie far apart",
  expression: "1.3 * (h - x)",
  clause: "EC2 7.3.4 (7.14)",
});

export const crackWidth = formula({
  title: "Crack width",
  symbol: "w_k",
  expression: "s_r_max * max(sigma_s - k_t * f_ctm / rho_p * (1 + alpha_e * rho_p), 0.6 * sigma_s) / E_s",
  unit: "mm",
  clause: "EC2 7.3.4 (7.8), (7.9)",
});

export const leastCrackSteel = formula({
  title: "Least steel against cracking",
  symbol: "A_s_min",
  expression: "k_c * k * f_ctm * A_ct / sigma_s",
  unit: "mm²",
  clause: "EC2 7.3.2 (7.1)",
});

export const selfStressFactor = formula({
  title: "Factor for the web's height or the flange's width",
  symbol: "k",
  expression: "min(1, max(0.65, 1 - 0.35 * (h - 300) / 500))",
  unit: "",
  clause: "EC2 7.3.2(2)",
});

export const flangeStressFactor = formula({
  title: "Factor for the stresses in a flange",
  symbol: "k_c",
  expression: "max(0.5, 0.9 * F_cr / (A_ct * f_ctm))",
  unit: "",
  clause: "EC2 7.3.2 (7.3)",
});

export const concreteStress = formula({
  title: "Stress in the concrete at first loading",
  symbol: "sigma_c",
  expression: "M * x / I_cr",
  unit: "MPa",
  clause: "Cracked section",
});

export const nonLinearCreep = formula({
  title: "Creep coefficient, above 0.45 f_ck",
  symbol: "creep_nl",
  expression: "creep * 2.71828^(1.5 * (sigma_c / f_ck - 0.45))",
  unit: "",
  clause: "EC2 7.2(3), 3.1.4 (3.7)",
});

const lightSlenderness = formula({
  title: "Basic ratio of span to depth",
  symbol: "lambda_0",
  expression: "11 + 1.5 * sqrt(f_ck) * rho_0 / rho + 3.2 * sqrt(f_ck) * (rho_0 / rho - 1)^1.5",
  unit: "",
  clause: "EC2 7.4.2 (7.16a)",
});

const heavySlenderness = formula({
  ...lightSlenderness.text,
  expression: "11 + 1.5 * sqrt(f_ck) * rho_0 / (rho - rho_prime) + sqrt(f_ck * rho_prime / rho_0) / 12",
  clause: "EC2 7.4.2 (7.16b)",
});

/** The formula of EC2 (7.16) that holds for this ratio of steel, and its inputs. */
export function basicSlenderness(f_ck: number, rho: number, rho_prime: number) {
  const rho_0 = Math.sqrt(f_ck) / 1000;
  const rule: typeof heavySlenderness = rho <= rho_0 ? lightSlenderness : heavySlenderness;
  return [rule, { f_ck, rho_0, rho, rho_prime }] as const;
}

export const flangeFactor = formula({
  title: "Factor for a wide flange",
  symbol: "k_f",
  expression: "max(0.8, 1.1 - 0.1 * b_eff / b_w)",
  unit: "",
  clause: "EC2 7.4.2(2)",
});

export const longSpanFactor = formula({
  title: "Factor for a long span under partitions",
  symbol: "k_l",
  expression: "min(1, 7000 / L)",
  unit: "",
  clause: "EC2 7.4.2(2)",
});

export const largestSlenderness = formula({
  title: "Largest ratio of span to depth",
  symbol: "lambda_max",
  expression: "lambda_0 * k_f * k_l * min(k_max, 310 / sigma_s)",
  unit: "",
  clause: "EC2 7.4.2(2)",
});

export const crackedShare = formula({
  title: "Share of the cracked state",
  symbol: "zeta",
  expression: "1 - beta * (M_cr / M)^2",
  unit: "",
  clause: "EC2 7.4.3 (7.19)",
});

export const shrinkageCurvature = formula({
  title: "Curvature from shrinkage",
  symbol: "kappa_cs",
  expression: "epsilon_cs * alpha_e * S / I",
  unit: "",
  clause: "EC2 7.4.3 (7.21)",
});

export interface LongTerm {
  readonly bands: readonly Band[];
  readonly layers: readonly Layer[];
  /** With creep. */
  readonly E_c_eff: number;
  readonly f_ctm: number;
  readonly epsilon_cs: number;
}

/** EC2 7.4.3(3), for a sustained load. */
const SUSTAINED = 0.5;
const STEPS = 100;

/** At mid-span, by EC2 7.4.3(7): the curvature of each section, times the moment of a unit load. */
export function deflectionOf(
  section: LongTerm,
  L: number,
  momentAt: (x: number) => number,
): { M_cr: number; deflection: number } {
  const { bands, layers, E_c_eff, f_ctm, epsilon_cs } = section;
  const alpha_e = E_S / E_c_eff;
  const [whole, open] = [uncracked(bands, layers, alpha_e), cracked(bands, layers, alpha_e)];
  const M_cr = (f_ctm * whole.I) / (heightOf(bands) - whole.x);
  const curvature = (M: number, { S, I }: Elastic) =>
    M / (E_c_eff * I) + shrinkageCurvature({ epsilon_cs, alpha_e, S, I });
  let deflection = 0;
  for (let i = 0; i < STEPS; i++) {
    const x = ((i + 0.5) * L) / STEPS;
    const M = momentAt(x);
    const zeta = M > M_cr ? crackedShare({ beta: SUSTAINED, M_cr, M }) : 0;
    const mean = zeta * curvature(M, open) + (1 - zeta) * curvature(M, whole);
    deflection += (mean * Math.min(x, L - x) * L) / (2 * STEPS);
  }
  return { M_cr, deflection };
}
