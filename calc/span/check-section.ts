import { warnOfDeepCover, warnOfLargeBars } from "../ec2/detailing.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import type { SpanBasis } from "./basis.ts";
import {
  bendingSteel,
  deepestAxis,
  leastBendingSteel,
  momentResistance,
  mostSteel,
  resistance,
  type SteelNeeded,
  steelNeeded,
} from "./bending.ts";
import { bandsInBending } from "./check-holes.ts";
import { durableCover, nominalCover, structuralClass } from "./cover.ts";
import { areaOf, concreteAbove, type Layer, upsideDown } from "./section.ts";
import { leastCrackSteel, selfStressFactor } from "./service.ts";
import { anchoredStress, describe, layerOf, type Midspan } from "./steel.ts";

export interface Bending extends SteelNeeded {
  /** The top bars, where the resistance counts on them. They must then be held against buckling. */
  readonly compression: readonly Layer[];
}

const USUAL_TOP_DEPTH = 50;

export function checkBending(sheet: Sheet, basis: SpanBasis, bars: Midspan): Bending {
  const { section, strengths, M_Ed, x_M, concrete, steel } = basis;
  const { d, A_s } = bars;
  sheet.step(`Bending, with ${describe(bars.bottom)} below and ${describe(bars.top)} above`);
  sheet.report("d", sheet.given("Effective depth", "d", d, "mm", "As placed"), "mm");
  sheet.report("As", sheet.given("Bottom steel", "A_s", A_s, "mm²", "As placed"), "mm²");
  const d_2 = bars.top.length > 0 ? Math.max(...bars.top.map((bar) => bar.d)) : USUAL_TOP_DEPTH;
  const bands = bandsInBending(basis);
  if (bands !== section.effective)
    sheet.assume("No concrete is counted at the level of the holes near the largest moment.");
  const needed = steelNeeded(bands, { M_Ed, d, d_2 }, strengths);
  const { M_c, z } = needed;
  sheet.report("As_rqd", sheet.calc(bendingSteel, { M_c, z, M_Ed, d, d_2, f_yd: strengths.f_yd }), "mm²");
  if (needed.A_s2 > 0) sheet.given("Compression steel needed", "A_s2_rqd", needed.A_s2, "mm²", "EC2 6.1");

  const anchored = (list: Midspan["top"]) =>
    list.map((bar) => ({ ...layerOf(bar), sigma_max: anchoredStress(bar, x_M, basis) }));
  const compression = needed.A_s2 > 0 ? anchored(bars.top) : [];
  const state = resistance(bands, [...anchored(bars.bottom), ...compression], strengths);
  sheet.given("Depth of the neutral axis", "x", state.x, "mm", `Equilibrium, and at most ${deepestAxis(strengths)} d`);
  const F_c = sheet.given("Force in the stress block", "F_c", state.F_c, "kN", "EC2 3.1.7(3)");
  const M_Rd = sheet.calc(momentResistance, { F_c, a_c: state.a_c, F_s2: state.F_s2, d_2: state.d_2, d: state.d });
  sheet.report("M_Rd", M_Rd, "kNm");
  sheet.check("span-bending", "Bending", { demand: M_Ed, capacity: M_Rd, unit: "kNm", clause: "EC2 6.1" });

  const whole = concreteAbove(section.bands, section.h);
  const neutral = whole.S / whole.A;
  const A_ct = whole.A - concreteAbove(section.bands, neutral).A;
  const { f_ctm } = concrete;
  const least = Math.max(
    sheet.calc(leastBendingSteel, { f_ctm, f_yk: steel.f_yk, b_t: A_ct / (section.h - neutral), d }),
    sheet.calc(leastCrackSteel, { k_c: 0.4, k: selfStressFactor({ h: section.h }), f_ctm, A_ct, sigma_s: steel.f_yk }),
  );
  const limits = { unit: "mm²", clause: "EC2 9.2.1.1", sized: true } as const;
  sheet.check("span-least-steel", "Least steel", { ...limits, demand: least, capacity: A_s });
  sheet.check("span-most-steel", "Most steel", {
    ...limits,
    demand: A_s,
    capacity: sheet.calc(mostSteel, { A_c: whole.A }),
  });
  return { ...needed, compression };
}

/** The resistance to a moment that puts the top bars in tension. */
export function hoggingResistance(
  { section }: SpanBasis,
  top: readonly Layer[],
  strengths: SpanBasis["strengths"],
): number {
  const layers = top.map((layer) => ({ ...layer, d: section.h - layer.d }));
  return resistance(upsideDown(section.effective), layers, strengths).M_Rd;
}

export function checkTopBars(sheet: Sheet, basis: SpanBasis, top: Midspan["top"]): void {
  const { topShare } = basis.options;
  if (topShare === 0) {
    sheet.assume("The ends are free to turn. If they are cast in, EC2 9.2.1.2(1) asks for a span.topShare of 0.15.");
    return;
  }
  sheet.check("span-top-steel", "Top bars, for a restraint that is not intended", {
    demand: topShare * basis.M_Ed,
    capacity: hoggingResistance(basis, top.map(layerOf), basis.strengths),
    unit: "kNm",
    clause: "EC2 9.2.1.2(1)",
    sized: true,
  });
}

/** EC2 7.3.3(3): along the sides of a deep web, between the main bars and the neutral axis. */
export function skinSteelNeeded({ section, options, concrete, steel }: SpanBasis): number {
  if (section.h < options.skinBarsFrom) return 0;
  return leastCrackSteel({
    k_c: 0.4,
    k: 0.5,
    f_ctm: concrete.f_ctm,
    A_ct: (section.b_w * section.h) / 2,
    sigma_s: steel.f_yk,
  });
}

export function checkSkin(sheet: Sheet, basis: SpanBasis, { sides }: Midspan): void {
  const demand = skinSteelNeeded(basis);
  if (demand === 0) return;
  const capacity = areaOf(sides.filter(({ inWeb, d }) => inWeb && d > basis.section.h / 3).map(layerOf));
  sheet.check("span-skin-steel", "Skin bars", { demand, capacity, unit: "mm²", clause: "EC2 7.3.3(3)", sized: true });
}

/** `link` is the links' diameter, and `cover` theirs. */
export function checkCover(
  sheet: Sheet,
  basis: SpanBasis,
  { bottom }: Midspan,
  link: { phi: number; cover: number },
): void {
  const { exposure, coverAllowance: Delta_c } = basis.options;
  sheet.step(exposure ? `Cover in ${exposure}` : "Cover for bond");
  let c_min_dur = 0;
  if (exposure) {
    const structural = structuralClass(exposure, basis.concrete, basis.options);
    c_min_dur = sheet.given(
      `Least cover in class S${structural}`,
      "c_min_dur",
      durableCover(exposure, structural),
      "mm",
      "EC2 Tables 4.3N, 4.4N",
    );
  } else sheet.assume("No exposure class is given, so the cover is not checked for durability.");
  warnOfDeepCover(sheet, link.cover);
  warnOfLargeBars(sheet, bottom);
  const worst = bottom.reduce((a, b) => (b.a - 1.5 * b.phi_n < a.a - 1.5 * a.phi_n ? b : a));
  const covers = [
    ["span-link-cover", "links", link.phi, link.cover],
    ["span-bar-cover", "main bars", worst.phi_n, worst.a - worst.phi / 2],
  ] as const;
  for (const [code, name, phi, capacity] of covers) {
    const demand = sheet.calc(nominalCover, { phi, c_min_dur, Delta_c }, { title: `Cover that the ${name} need` });
    sheet.check(code, `Cover of the ${name}`, { demand, capacity, unit: "mm", clause: "EC2 4.4.1" });
  }
}

const slendernessLimit = formula({
  title: "Largest span that needs no check of lateral buckling, in erection",
  symbol: "l_0t_max",
  expression: "70 * b / (h / b)^(1 / 3)",
  unit: "mm",
  clause: "EC2 5.9(3) (5.40b)",
});

/** h / b of EC2 (5.40b). */
const TALLEST = 3.5;

/** In use the floor is taken to hold the beam sideways. Nothing does while it is erected. */
export function checkSlenderness(sheet: Sheet, { section: { effective, b_w, h }, L }: SpanBasis): void {
  const b = Math.max(b_w, effective[0]!.b_2);
  if (L <= sheet.calc(slendernessLimit, { b, h }) && h <= TALLEST * b) return;
  const cause =
    "The beam is too slender for lateral buckling to be ignored while it is lifted and erected (EC2 5.9(3)).";
  sheet.warn("span-slender", `${cause} That is not checked here. Check it, brace the beam, or widen its top.`);
}
