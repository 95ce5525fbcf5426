import { type Annex, hasKnownRules } from "../ec2/annex.ts";
import { formula } from "../formula.ts";

export const concreteShearResistance = formula({
  title: "Resistance with no links, for comparison",
  symbol: "V_Rd_c",
  expression: "max(0.18 / gamma_c * k * (100 * rho_l * f_ck)^(1 / 3), 0.035 * k^1.5 * sqrt(f_ck)) * b_w * d",
  unit: "kN",
  clause: "EC2 6.2.2 (6.2)",
});

export const depthFactor = formula({
  title: "Factor for the depth",
  symbol: "k",
  expression: "min(2, 1 + sqrt(200 / d))",
  unit: "",
  clause: "EC2 6.2.2(1)",
});

export const linkResistance = formula({
  title: "Resistance of the links",
  symbol: "V_Rd_s",
  expression: "a_sw * z * f_yd * cot(theta)",
  unit: "kN",
  clause: "EC2 6.2.3 (6.8)",
});

export const linksLeftForShear = formula({
  title: "Links left for the shear",
  symbol: "a_sw",
  expression: "a_all * max(0, 1 - (a_t + a_h) / a_leg)",
  unit: "mm²/m",
  clause: "EC2 6.3.2(2), 6.2.1(9)",
});

export const wallThickness = formula({
  title: "Wall of the equivalent hollow section",
  symbol: "t_ef",
  expression: "min(b_w / 2, max(b_w * h / (2 * (b_w + h)), 2 * a))",
  unit: "mm",
  clause: "EC2 6.3.2(1)",
});

export const enclosedArea = formula({
  title: "Area inside the wall's centre line",
  symbol: "A_k",
  expression: "(b_w - t_ef) * (h - t_ef)",
  unit: "mm²",
  clause: "EC2 6.3.2(1)",
});

export const enclosedPerimeter = formula({
  title: "Its perimeter",
  symbol: "u_k",
  expression: "2 * (b_w + h - 2 * t_ef)",
  unit: "mm",
  clause: "EC2 6.3.2(3)",
});

export const torsionResistance = formula({
  title: "Resistance of the struts to torsion",
  symbol: "T_Rd_max",
  expression: "2 * nu * f_cd * A_k * t_ef * sin(theta) * cos(theta)",
  unit: "kNm",
  clause: "EC2 6.3.2 (6.30)",
});

export const strutInteraction = formula({
  title: "Shear and torsion together",
  symbol: "eta",
  expression: "T_Ed / T_Rd_max + V_Ed / V_Rd_max",
  unit: "",
  clause: "EC2 6.3.2 (6.29)",
});

export const torsionLinks = formula({
  title: "Each outer leg, for torsion",
  symbol: "a_t",
  expression: "T_Ed / (2 * A_k * f_yd * cot(theta))",
  unit: "mm²/m",
  clause: "EC2 6.3.2 (6.26), (6.27)",
});

export const torsionBars = formula({
  title: "Bars along the beam, for torsion",
  symbol: "A_sl",
  expression: "T_Ed * u_k * cot(theta) / (2 * A_k * f_yd)",
  unit: "mm²",
  clause: "EC2 6.3.2 (6.28)",
});

export const flangeShear = formula({
  title: "Shear between web and flange",
  symbol: "v_Ed",
  expression: "V_Ed / z * b_out / b_eff / h_f",
  unit: "MPa",
  clause: "EC2 6.2.4 (6.20)",
});

export const flangeSteel = formula({
  title: "Steel across the flange",
  symbol: "a_sf_rqd",
  expression: "v_Ed * h_f / (f_yd * cot(theta_f))",
  unit: "mm²/m",
  clause: "EC2 6.2.4 (6.21)",
});

export const flangeStrut = formula({
  title: "Resistance of the flange's struts",
  symbol: "v_Rd_max",
  expression: "nu * f_cd * sin(theta_f) * cos(theta_f)",
  unit: "MPa",
  clause: "EC2 6.2.4 (6.22)",
});

/** cot θ of EC2 (6.7N), and the lower limits that three annexes are recalled to set. */
export function flattestStrut({ name }: Annex): { cot: number; isConfirmed: boolean } {
  const national = ({ DE: 1.2, AT: 5 / 3, PL: 2 } as Partial<Record<Annex["name"], number>>)[name];
  return { cot: national ?? 2.5, isConfirmed: hasKnownRules({ name }) };
}

/** In degrees. */
export function angleOf(cot: number): number {
  return (Math.atan(1 / cot) * 180) / Math.PI;
}

/** The largest cot θ at which struts that are used to this share at 45° still hold. Their use goes with 1 / sin 2θ. */
export function flattestThatHolds(shareAt45: number, limit: number): number {
  if (shareAt45 >= 1) return 1;
  return Math.min(limit, (1 + Math.sqrt(1 - shareAt45 ** 2)) / shareAt45);
}
