import type { Sheet } from "../sheet.ts";
import { type SpanBasis, serviceMomentAt, serviceMomentOf } from "./basis.ts";
import type { Bending } from "./check-section.ts";
import { widestCrack } from "./cover.ts";
import { concreteAbove, cracked, E_S } from "./section.ts";
import {
  basicSlenderness,
  concreteModulus,
  crackSpacing,
  crackWidth,
  deflectionOf,
  flangeFactor,
  largestSlenderness,
  longSpanFactor,
  steelStress,
  tensionDepth,
  wideCrackSpacing,
} from "./service.ts";
import { layerOf, type Midspan } from "./steel.ts";

/** EC2 7.3.4(2), for a load that lasts. */
const LONG_TERM = 0.4;

/** EC2 7.4.1(4). */
const SPAN_OVER_SAG = 250;

/** A roof whose snow is nearly twice its weight still has this share: G / (1.35 G + 1.5 Q). */
const LEAST_SERVICE_SHARE = 0.24;

function checkCracks(
  sheet: Sheet,
  basis: SpanBasis,
  bars: Midspan,
  { x, sigma_s, E_cm }: Record<"x" | "sigma_s" | "E_cm", number>,
): void {
  const { h, bands } = basis.section;
  const { bottom, d } = bars;
  const h_c_ef = sheet.calc(tensionDepth, { h, d, x });
  const A_c_eff = concreteAbove(bands, h).A - concreteAbove(bands, h - h_c_ef).A;
  const rho_p = sheet.given("Ratio of steel there", "rho_p", bars.A_s / A_c_eff, "", "EC2 7.3.4 (7.10)");
  const phi = bottom.reduce((sum, bar) => sum + bar.phi_n ** 2, 0) / bottom.reduce((sum, bar) => sum + bar.phi_n, 0);
  const c = h - Math.max(...bottom.map((bar) => bar.d + bar.phi / 2));
  const across = [...bottom, ...bars.sides]
    .filter((bar) => bar.d > h - Math.max(h_c_ef, c + phi))
    .map(({ y }) => y)
    .sort((a, b) => a - b);
  const isClose = across.every((y, i) => y - (across[i - 1] ?? y) <= 5 * (c + phi / 2));
  const close = sheet.calc(crackSpacing, { c, phi, rho_p });
  const s_r_max = isClose ? close : Math.max(close, sheet.calc(wideCrackSpacing, { h, x }));
  const w_k = sheet.calc(crackWidth, {
    s_r_max,
    sigma_s,
    k_t: LONG_TERM,
    f_ctm: basis.concrete.f_ctm,
    rho_p,
    alpha_e: E_S / E_cm,
    E_s: E_S,
  });
  sheet.report("w_k", w_k, "mm");
  const capacity = widestCrack(basis.options);
  if (basis.options.crackWidth === undefined) sheet.flagUnconfirmed(`w_max = ${capacity} mm (span.crackWidth)`);
  sheet.check("span-crack-width", "Crack width", {
    demand: w_k,
    capacity,
    unit: "mm",
    clause: "EC2 7.3.1, Table 7.1N",
  });
}

/** Cracks, and the ratio of span to depth. Where that is too large, the deflection is worked out instead. */
export function checkService(sheet: Sheet, basis: SpanBasis, bars: Midspan, needed: Bending): void {
  const { section, concrete, options, L } = basis;
  const { d } = bars;
  const { serviceShare, serviceLoad, creep, shrinkage, partitions } = options;
  const share = `${Math.round(100 * serviceShare)} % of the design load`;
  const byParts =
    basis.actions.lasting.length > 0 && `G_k + ψ_2 Q_k (EN 1990 (6.16b)), with ${share} where only that is given`;
  const origin =
    serviceLoad === undefined ? byParts || share : `${serviceLoad} kN/m, and for any beams that it carries ${share}`;
  sheet.assume(
    `The quasi-permanent load is ${origin}, and at least the beam's weight. The creep coefficient is ${creep}.`,
  );
  sheet.step("Cracks");
  const M_qp = sheet.given(
    "Quasi-permanent moment",
    "M_qp",
    serviceMomentOf(basis),
    "kNm",
    byParts && serviceLoad === undefined ? "EN 1990 (6.16b)" : "Settings",
  );
  if (M_qp < LEAST_SERVICE_SHARE * basis.M_Ed) {
    const cause = `The quasi-permanent moment is only ${Math.round((100 * M_qp) / basis.M_Ed)} % of the design moment`;
    sheet.warn("span-service-load", `${cause}, and cracks and deflection rest on it. Check the service load.`);
  }
  const E_cm = sheet.calc(concreteModulus, { f_ck: concrete.f_ck });
  const E_c_eff = E_cm / (1 + creep);
  const alpha_e = sheet.given("Ratio of the moduli, with creep", "alpha_e", E_S / E_c_eff, "", "EC2 7.4.3 (7.20)");
  const layers = [...bars.bottom, ...bars.top].map(layerOf);
  const open = cracked(section.effective, layers, alpha_e);
  const x = sheet.given("Depth of the neutral axis", "x", open.x, "mm", "Cracked section");
  const sigma_s = sheet.calc(steelStress, { alpha_e, M_qp, d, x, I_cr: open.I });
  checkCracks(sheet, basis, bars, { x, sigma_s, E_cm });

  sheet.step("Deflection");
  const ratioOf = (area: number): number => area / (section.b_w * d);
  // Compression steel enters (7.16b) as a difference, which must stay well above zero.
  const rho = Math.max(ratioOf(needed.A_s), 1e-3);
  const lambda_0 = sheet.calc(...basicSlenderness(concrete.f_ck, rho, Math.min(ratioOf(needed.A_s2), rho / 2)));
  const b_eff = Math.max(section.b_w, section.effective[0]!.b_2);
  const k_f = b_eff > section.b_w ? sheet.calc(flangeFactor, { b_eff, b_w: section.b_w }) : 1;
  const k_l = partitions ? sheet.calc(longSpanFactor, { L }) : 1;
  // (7.17) takes the service load as a share of the design load that may be less than ours.
  const byArea = (310 * basis.steel.f_yk * needed.A_s) / (500 * bars.A_s);
  const stress = sheet.given(
    "Steel stress: the larger of that above and (7.17)",
    "sigma_s",
    Math.max(sigma_s, byArea),
    "MPa",
    "EC2 7.4.2(2)",
  );
  const capacity = sheet.calc(largestSlenderness, { lambda_0, k_f, k_l, sigma_s: stress });
  const demand = sheet.given("Span over effective depth", "lambda", L / d, "", "As placed");
  if (!partitions) sheet.assume("The beam carries no partitions that its deflection could damage.");
  const longTerm = { bands: section.effective, layers, E_c_eff, f_ctm: concrete.f_ctm, epsilon_cs: shrinkage / 1000 };
  const { M_cr, deflection } = deflectionOf(longTerm, L, (x) => serviceMomentAt(basis, x));
  if (demand <= capacity || partitions) {
    sheet.check("span-deflection", "Deflection, by span to depth", { demand, capacity, unit: "", clause: "EC2 7.4.2" });
    if (demand <= capacity && deflection > L / SPAN_OVER_SAG) {
      const sag = `${Math.round(deflection)} mm, or L/${Math.round(L / deflection)}`;
      const cause = `The ratio of span to depth passes, which is all that EC2 asks, but the long-term deflection works out at ${sag}`;
      sheet.note("span-sag", `${cause}. Deepen the beam if that matters.`);
    }
    return;
  }
  sheet.assume(`The shrinkage is ${shrinkage} ‰, and the beam has no camber.`);
  sheet.given("Cracking moment", "M_cr", M_cr, "kNm", "Uncracked section");
  sheet.report("deflection", sheet.given("Long-term deflection", "u", deflection, "mm", "EC2 7.4.3(7)"), "mm");
  sheet.check("span-deflection", "Deflection, worked out", {
    demand: deflection,
    capacity: L / SPAN_OVER_SAG,
    unit: "mm",
    clause: "EC2 7.4.1(4)",
  });
}
