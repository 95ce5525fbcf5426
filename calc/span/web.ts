import { barArea } from "../ec2/materials.ts";
import {
  largestStirrupSpacing,
  leastStirrups,
  shearCompressionResistance,
  stateNu1,
  stirrupsNeeded,
} from "../ec2/shear.ts";
import { printQuantity, roundDown, roundUp } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import { scratchSheet } from "../sheet.ts";
import type { Forces } from "./actions.ts";
import type { Range, SpanBasis } from "./basis.ts";
import { hangerAt } from "./check-outstands.ts";
import type { Bending } from "./check-section.ts";
import {
  angleOf,
  concreteShearResistance,
  depthFactor,
  enclosedArea,
  enclosedPerimeter,
  flattestStrut,
  flattestThatHolds,
  strutInteraction,
  torsionLinks,
  torsionResistance,
  wallThickness,
} from "./shear.ts";
import type { Midspan } from "./steel.ts";

/** The truss in the web. */
export interface Web {
  readonly d: number;
  readonly z: number;
  readonly cot: number;
  /** ν of EC2 (6.6N). */
  readonly nu: number;
  readonly V_Rd_max: number;
  readonly T_Rd_max: number;
  readonly A_k: number;
  readonly u_k: number;
  /** In mm²/mm. */
  readonly leastLinks: number;
  readonly largestSpacing: number;
}

/** EC2 9.2.1.2(3), in diameters of the bar that is held. */
const HELD_EVERY = 15;

/** Finds the flattest strut that holds, no flatter than `cotLimit`, and checks it. */
export function stateWeb(
  sheet: Sheet,
  basis: SpanBasis,
  bars: Midspan,
  { compression }: Bending,
  cotLimit = Number.POSITIVE_INFINITY,
): Web {
  const { section, strengths, V_Ed, T_Ed, concrete, annex } = basis;
  const { b_w, h } = section;
  const { f_cd } = strengths;
  const { f_ck } = concrete;
  const { d } = bars;
  sheet.step(T_Ed > 0 ? "Struts, in shear and torsion" : "Struts, in shear");
  const z = sheet.given("Lever arm", "z", 0.9 * d, "mm", "0.9 d, EC2 6.2.3(1)");
  const rho_l = Math.min(0.02, bars.A_s / (b_w * d));
  sheet.calc(concreteShearResistance, { gamma_c: annex.gamma_c, k: depthFactor({ d }), rho_l, f_ck, b_w, d });
  const nu_1 = stateNu1(sheet, basis);
  const nu = Math.min(nu_1, 0.6 * (1 - f_ck / 250));
  const shear = { alpha_cw: 1, b_w, z, nu_1, f_cd };
  const wall = { b_w, h, a: Math.min(...bars.bottom.map(({ a }) => a)) };
  const t_ef = T_Ed > 0 ? sheet.calc(wallThickness, wall) : wallThickness(wall);
  const A_k = T_Ed > 0 ? sheet.calc(enclosedArea, { b_w, h, t_ef }) : enclosedArea({ b_w, h, t_ef });
  const torsion = { nu, f_cd, A_k, t_ef };

  const at45 = {
    V_Rd_max: shearCompressionResistance({ ...shear, theta: 45 }),
    T_Rd_max: torsionResistance({ ...torsion, theta: 45 }),
  };
  const flattest = flattestStrut(annex);
  if (!flattest.isConfirmed) sheet.flagUnconfirmed(`cot θ ≤ ${printQuantity(flattest.cot, "")} (annex ${annex.name})`);
  const cot = roundDown(
    flattestThatHolds(strutInteraction({ T_Ed, V_Ed, ...at45 }), Math.min(cotLimit, flattest.cot)),
    0.05,
  );
  const theta = sheet.given(
    `Strut angle, cot θ = ${printQuantity(cot, "")}`,
    "theta",
    angleOf(cot),
    "°",
    "EC2 6.2.3 (6.7N)",
  );
  const V_Rd_max = sheet.calc(shearCompressionResistance, { ...shear, theta });
  sheet.report("cot_theta", cot, "");
  sheet.report("V_Rd_max", V_Rd_max, "kN");
  sheet.check("span-struts", "Struts in shear", { demand: V_Ed, capacity: V_Rd_max, unit: "kN", clause: "EC2 6.2.3" });

  const spacings = [sheet.calc(largestStirrupSpacing, { d })];
  const T_Rd_max = (T_Ed > 0 ? sheet : scratchSheet()).calc(torsionResistance, { ...torsion, theta });
  if (T_Ed > 0) {
    const demand = sheet.calc(strutInteraction, { T_Ed, V_Ed, T_Rd_max, V_Rd_max });
    sheet.check("span-torsion", "Struts in shear and torsion", {
      demand,
      capacity: 1,
      unit: "",
      clause: "EC2 6.3.2(4)",
    });
    spacings.push(
      sheet.given("Largest spacing in torsion", "s_max", Math.min((b_w + h) / 4, b_w), "mm", "EC2 9.2.3(3)"),
    );
    const twist = `The loads twist the beam by up to ${printQuantity(T_Ed, "kNm")}, and its links and bars are designed for that.`;
    sheet.warn(
      "torsion",
      `${twist} Its connections are not: a knife, a nib or a bearing is designed for no torsion. Hold both ends against turning, also during erection.`,
    );
  }
  if (compression.length > 0) {
    const thinnest = Math.min(...bars.top.map(({ phi }) => phi));
    spacings.push(
      sheet.given("Largest spacing round the compression bars", "s_max", HELD_EVERY * thinnest, "mm", "EC2 9.2.1.2(3)"),
    );
  }
  const leastLinks = sheet.calc(leastStirrups, { f_ck, f_yk: basis.steel.f_yk, b_w });
  const u_k = enclosedPerimeter({ b_w, h, t_ef });
  return { d, z, cot, nu, V_Rd_max, T_Rd_max, A_k, u_k, leastLinks, largestSpacing: Math.min(...spacings) };
}

/** The widest spacing that serves a section, for links of this size with so many legs. */
export function spacingNeeded(
  basis: SpanBasis,
  web: Web,
  at: Forces & { readonly x: number },
  link: { diameter: number; legs: number },
): number {
  const { f_yd } = basis.strengths;
  const theta = angleOf(web.cot);
  const shear = stirrupsNeeded({ V_Ed: at.V, z: web.z, f_yd, theta }) / link.legs;
  const outerLeg =
    shear + torsionLinks({ T_Ed: at.T, A_k: web.A_k, f_yd, theta }) + hangerAt(basis, at.x - 1, at.x + 1);
  const eachLeg = Math.max(outerLeg, web.leastLinks / link.legs);
  return Math.min(web.largestSpacing, barArea(link.diameter) / eachLeg);
}

/** From the cover to the axis of a corner bar, before link and bar are chosen. */
const TO_BAR_AXIS = 32;

/** In mm²/mm. Ends that are asked for nearly the same then share one design. */
const LEG_STEP = 0.02;

/** What torsion and hung loads need of an outer leg in an end's zone, at its 45°. Nothing, if the beam is not twisted. */
export function outerLegAtEnd(basis: SpanBasis, [from, to]: Range): number {
  if (basis.T_Ed === 0) return 0;
  const { b_w, h } = basis.section;
  const A_k = enclosedArea({ b_w, h, t_ef: wallThickness({ b_w, h, a: basis.cover + TO_BAR_AXIS }) });
  const T_Ed = Math.max(0, ...basis.sections.filter(({ x }) => x >= from && x <= to).map(({ T }) => T));
  const a_t = torsionLinks({ T_Ed, A_k, f_yd: basis.strengths.f_yd, theta: 45 });
  return roundUp(a_t + hangerAt(basis, from, to), LEG_STEP);
}
