import { mostUsed } from "../check.ts";
import { barArea } from "../ec2/materials.ts";
import type { Sheet } from "../sheet.ts";
import { envelopeAt } from "./actions.ts";
import type { Range, SpanBasis } from "./basis.ts";
import { angleOf, torsionBars } from "./shear.ts";
import { anchoredStress, type LongSteel } from "./steel.ts";
import type { Web } from "./web.ts";

/** A section of a twisted beam, with the strut at which its links hold. */
export interface Twisted {
  readonly x: number;
  readonly T: number;
  readonly cot: number;
}

/** EC2 9.2.3(4). */
export const TORSION_BAR_SPACING = 350;

/** A bar lies along the link if its axis is no further than this inside the cover. */
const ALONG_LINK = 55;

/** Where one bar stops and another takes its place, the two leave up to this between their ends. */
const BETWEEN_ENDS = 100;

/** A box and its hangers stand in the web's side, and no bar along it passes nearer than this to its load. */
const BESIDE_BOX = 300;

/** The top's half of the pull along the beam. The compression that bending gives there is not taken off it. */
export function upperPull({ strengths: { f_yd } }: SpanBasis, { u_k, A_k }: Web, { T, cot }: Twisted): number {
  return (torsionBars({ T_Ed: T, u_k, A_k, f_yd, theta: angleOf(cot) }) * f_yd) / 2;
}

/** The force that the bars in the upper half of the web can take at a section, as far as they are anchored. */
export function upperAnchored(basis: SpanBasis, bars: readonly LongSteel[], x: number): number {
  const upper = bars.filter(({ d, inWeb }) => inWeb && d < basis.section.h / 2 + 1);
  return upper.reduce((sum, bar) => sum + barArea(bar.phi) * anchoredStress(bar, x, basis), 0);
}

/** Between the axes of neighbouring bars, all round the web's link. */
function widestRoundLink({ section: { b_w, h }, cover }: SpanBasis, bars: readonly LongSteel[], x: number): number {
  const here = bars.filter(({ from, to, inWeb }) => inWeb && from - BETWEEN_ENDS <= x && to + BETWEEN_ENDS >= x);
  const ring = here.filter(({ y, d }) => Math.min(b_w / 2 - Math.abs(y), d, h - d) <= cover + ALONG_LINK);
  const bearingOf = ({ y, d }: LongSteel): number => Math.atan2(d - h / 2, y);
  ring.sort((a, b) => bearingOf(a) - bearingOf(b));
  if (ring.length < 2) return 2 * (b_w + h);
  return Math.max(...ring.map(({ y, d }, i) => Math.hypot(y - ring.at(i - 1)!.y, d - ring.at(i - 1)!.d)));
}

/** The upper bars and the spacing of all. The lower bars take their half together with the moment. */
export function checkTorsionBars(
  sheet: Sheet,
  basis: SpanBasis,
  web: Web,
  { bars, own }: Record<"bars" | "own", readonly LongSteel[]>,
  sections: readonly Twisted[],
): void {
  // The upper bars of an end's cage have the unit's forces to carry.
  const uses = sections.map((at) => ({
    at,
    demand: upperPull(basis, web, at),
    capacity: upperAnchored(basis, own, at.x),
  }));
  const { at, demand, capacity } = mostUsed(uses);
  const where = `at x = ${Math.round(at.x)} mm`;
  sheet.step(`Bars along the beam in torsion, where the upper ones are used the most: ${where}`);
  const T_Ed = sheet.given("Torsion there", "T_Ed", at.T, "kNm", "The loads beside the web's axis");
  sheet.calc(torsionBars, { T_Ed, u_k: web.u_k, A_k: web.A_k, f_yd: basis.strengths.f_yd, theta: angleOf(at.cot) });
  sheet.given("The top's half of their force", "F", demand, "kN", "EC2 6.3.2(3)");
  sheet.check("span-torsion-bars", `Upper bars in torsion, as far as they are anchored ${where}`, {
    demand,
    capacity,
    unit: "kN",
    clause: "EC2 6.3.2(3), 8.4",
    sized: true,
  });
  sheet.assume("What holds the beam against turning acts on its full section, within z/2 of each end face or notch.");

  const boxes = basis.actions.sideLoads.filter(({ how }) => how === "box");
  if (boxes.length > 0)
    sheet.assume("The side bars for torsion may stop at a box, where their spacing is not checked.");
  const clear = sections.filter(({ x }) => boxes.every(({ from, to }) => x < from - BESIDE_BOX || x > to + BESIDE_BOX));
  const gaps = clear.map(({ x }) => ({ x, gap: widestRoundLink(basis, bars, x) }));
  const [widest] = gaps.sort((a, b) => b.gap - a.gap);
  if (!widest) return;
  sheet.check("span-torsion-spacing", `Spacing of the bars round the link at x = ${Math.round(widest.x)} mm`, {
    demand: widest.gap,
    capacity: TORSION_BAR_SPACING,
    unit: "mm",
    clause: "EC2 9.2.3(4)",
  });
}

/** The sections at which the first struts of the torsion reach the bars along the beam: z/2 from each end. */
export function firstPulled({ actions, T_Ed }: SpanBasis, { z }: Web, [start, end]: Range): SpanBasis["sections"] {
  return T_Ed > 0 ? [start + z / 2, end - z / 2].map((x) => ({ x, ...envelopeAt(actions, x) })) : [];
}
