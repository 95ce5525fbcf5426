import { hasKnownRules } from "../ec2/annex.ts";
import type { Sheet } from "../sheet.ts";
import { type SpanBasis, serviceMomentAt, serviceMomentOf } from "./basis.ts";
import type { Bending } from "./check-section.ts";
import { widestCracks } from "./cover.ts";
import { concreteAbove, cracked, E_S, type Elastic } from "./section.ts";
import {
  basicSlenderness,
  concreteModulus,
  concreteStress,
  crackSpacing,
  crackWidth,
  deflectionOf,
  flangeFactor,
  largestSlenderness,
  longSpanFactor,
  nonLinearCreep,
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

/** k₁, k₂ and k₃ of EC2 7.2. */
const CONCRETE_LIMIT = 0.6;
const LINEAR_CREEP = 0.45;
const STEEL_LIMIT = 0.8;

/** γ_G, the smaller of the factors in a design load. */
const LOAD_FACTOR = 1.35;

/** The most that a low steel stress adds to the ratio of span to depth, where the sag or the annex gives cause for doubt. */
const CAUTIOUS_GAIN = 1.5;

/** EC2 7.4.2(2): b_eff / b_w above which a flange counts against the ratio. */
const WIDE_FLANGE = 3;

function characteristicMoment(basis: SpanBasis): number {
  return Math.max(basis.M_Ed / LOAD_FACTOR, serviceMomentOf(basis));
}

/** The steel is worst off after creep, and the concrete before it. */
function checkStresses(
  sheet: Sheet,
  basis: SpanBasis,
  crept: Record<"alpha_e" | "d" | "x" | "I_cr", number>,
  young: Elastic,
): void {
  sheet.step("Stresses under the characteristic load");
  sheet.assume(`The characteristic load is the design load over ${LOAD_FACTOR}.`);
  const M = sheet.given("Characteristic moment", "M", characteristicMoment(basis), "kNm", `M_Ed / ${LOAD_FACTOR}`);
  sheet.check("span-steel-stress", "Stress in the bottom bars", {
    demand: sheet.given(
      "Stress in the bottom bars",
      "sigma_s",
      steelStress({ ...crept, M_qp: M }),
      "MPa",
      "Cracked section",
    ),
    capacity: STEEL_LIMIT * basis.steel.f_yk,
    unit: "MPa",
    clause: "EC2 7.2(5)",
    sized: true,
  });
  const { exposure = "" } = basis.options;
  if (!/^X[DS]/.test(exposure)) return;
  const sigma_c = sheet.calc(concreteStress, { M, x: young.x, I_cr: young.I });
  const limit = CONCRETE_LIMIT * basis.concrete.f_ck;
  if (sigma_c <= limit) return;
  const cause = `Under the characteristic load the concrete has ${sigma_c.toFixed(1)} MPa, and in ${exposure} EC2 7.2(2) advises ${limit.toFixed(1)} at most, against cracks along the beam.`;
  sheet.warn(
    "span-concrete-stress",
    `${cause} Use a stronger concrete or a deeper beam, or give the top more cover or confining links.`,
  );
}

function checkCracks(
  sheet: Sheet,
  basis: SpanBasis,
  bars: Midspan,
  { x, sigma_s, E_cm, M_qp }: Record<"x" | "sigma_s" | "E_cm" | "M_qp", number>,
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
  const crack = { s_r_max, k_t: LONG_TERM, f_ctm: basis.concrete.f_ctm, rho_p, alpha_e: E_S / E_cm, E_s: E_S };
  const w_k = sheet.calc(crackWidth, { ...crack, sigma_s });
  sheet.report("w_k", w_k, "mm");
  const { lasting, frequent } = widestCracks(basis.options, basis.annex);
  const clause = frequent ? `EC2 7.3.1(5), annex ${basis.annex.name}` : "EC2 7.3.1, Table 7.1N";
  sheet.check("span-crack-width", "Crack width", { demand: w_k, capacity: lasting, unit: "mm", clause });
  if (basis.options.exposure === "XD3")
    sheet.assume("Any special measures against cracks in XD3 (EC2 7.3.1(7)) are taken apart from this design.");
  if (!frequent) return;
  sheet.flagUnconfirmed(
    `w_max = ${lasting} mm, and ${frequent} mm under the frequent load (annex ${basis.annex.name})`,
  );
  if (!basis.options.exposure)
    sheet.assume("With no exposure class, the crack limits are those of ordinary surroundings.");
  // The load in fire has ψ₁ on every part, so it is no less than the frequent one. Nor is the characteristic load.
  const isByParts = basis.actions.inFire.length > 0 && basis.options.serviceLoad === undefined;
  const M = isByParts ? serviceMomentOf(basis, "inFire") : characteristicMoment(basis);
  const M_fr = sheet.given("Frequent moment", "M_fr", M, "kNm", isByParts ? "G_k + ψ_1 Q_k" : "The characteristic one");
  const demand = sheet.calc(crackWidth, { ...crack, sigma_s: (sigma_s * M_fr) / M_qp });
  sheet.check("span-crack-width", "Crack width under the frequent load", {
    demand,
    capacity: frequent,
    unit: "mm",
    clause,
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
  const layers = [...bars.bottom, ...bars.top].map(layerOf);
  const young = cracked(section.effective, layers, E_S / E_cm);
  const sigma_c = sheet.calc(concreteStress, { M: M_qp, x: young.x, I_cr: young.I });
  const { f_ck } = concrete;
  const E_c_eff =
    E_cm / (1 + (sigma_c > LINEAR_CREEP * f_ck ? sheet.calc(nonLinearCreep, { creep, sigma_c, f_ck }) : creep));
  const alpha_e = sheet.given("Ratio of the moduli, with creep", "alpha_e", E_S / E_c_eff, "", "EC2 7.4.3 (7.20)");
  const open = cracked(section.effective, layers, alpha_e);
  const x = sheet.given("Depth of the neutral axis", "x", open.x, "mm", "Cracked section");
  const sigma_s = sheet.calc(steelStress, { alpha_e, M_qp, d, x, I_cr: open.I });
  checkCracks(sheet, basis, bars, { x, sigma_s, E_cm, M_qp });
  checkStresses(sheet, basis, { alpha_e, d, x, I_cr: open.I }, young);

  sheet.step("Deflection");
  const ratioOf = (area: number): number => area / (section.b_w * d);
  // Compression steel enters (7.16b) as a difference, which must stay well above zero.
  const rho = Math.max(ratioOf(needed.A_s), 1e-3);
  const lambda_0 = sheet.calc(...basicSlenderness(concrete.f_ck, rho, Math.min(ratioOf(needed.A_s2), rho / 2)));
  const b_eff = Math.max(section.b_w, section.effective[0]!.b_2);
  const longTerm = { bands: section.effective, layers, E_c_eff, f_ctm: concrete.f_ctm, epsilon_cs: shrinkage / 1000 };
  const { M_cr, deflection } = deflectionOf(longTerm, L, (x) => serviceMomentAt(basis, x));
  // All that the text allows is taken only where the deflection, worked out, bears it out.
  const sags = deflection > L / SPAN_OVER_SAG;
  const isFlanged = b_eff > (sags ? 1 : WIDE_FLANGE) * section.b_w;
  const k_f = isFlanged ? sheet.calc(flangeFactor, { b_eff, b_w: section.b_w }) : 1;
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
  const k_max = sags || !hasKnownRules(basis.annex) ? CAUTIOUS_GAIN : 310 / stress;
  const capacity = sheet.calc(largestSlenderness, { lambda_0, k_f, k_l, k_max, sigma_s: stress });
  const demand = sheet.given("Span over effective depth", "lambda", L / d, "", "As placed");
  if (!partitions) sheet.assume("The beam carries no partitions that its deflection could damage.");
  if (demand <= capacity || partitions) {
    sheet.check("span-deflection", "Deflection, by span to depth", { demand, capacity, unit: "", clause: "EC2 7.4.2" });
    if (demand <= capacity && sags) {
      const sag = `${Math.round(deflection)} mm, or L/${Math.round(L / deflection)}`;
      const cause = `The ratio of span to depth passes, which is all that EC2 asks, but the long-term deflection works out at ${sag}`;
      if (partitions) sheet.warn("span-sag", `${cause}, which may damage the partitions. Deepen the beam.`);
      else sheet.note("span-sag", `${cause}. Deepen the beam if that matters.`);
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
