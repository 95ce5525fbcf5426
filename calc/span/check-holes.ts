import { mostUsed } from "../check.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import { envelopeAt } from "./actions.ts";
import type { Hole, Range, SpanBasis } from "./basis.ts";
import { resistance } from "./bending.ts";
import type { Band, Layer } from "./section.ts";
import { angleOf } from "./shear.ts";

type Struts = Readonly<Record<"z" | "cot" | "V_Rd_max" | "T_Rd_max", number>>;

/** The struts that cross a section are a band z cos θ wide. The holes in it take their own size off that. */
export const strutLeftByHoles = formula({
  title: "Share of the struts that the holes leave",
  symbol: "k_h",
  expression: "max(0.01, 1 - a / (z * cos(theta)))",
  unit: "",
  clause: "EC2 6.2.3(3), 6.5.2",
});

function middleOf({ along }: Hole): number {
  return (along[0] + along[1]) / 2;
}

function sizeOf({ along, depths }: Hole): number {
  return Math.max(along[1] - along[0], depths[1] - depths[0]);
}

/** The section with no concrete at all between two depths. */
function cutBy(bands: readonly Band[], [top, bottom]: Range): Band[] {
  return bands.flatMap((band) => {
    const widthAt = (depth: number): number =>
      band.b_1 + ((band.b_2 - band.b_1) * (depth - band.from)) / (band.to - band.from);
    const stops = [band.from, ...[top, bottom].filter((depth) => depth > band.from && depth < band.to), band.to];
    return stops.slice(1).map((to, i) => {
      const from = stops[i]!;
      const isCut = from >= top && to <= bottom;
      return { from, to, b_1: isCut ? 0 : widthAt(from), b_2: isCut ? 0 : widthAt(to) };
    });
  });
}

/** A hole at a section with this share of the largest moment weakens the section that the bars are sized on. */
const NEAR_LARGEST = 0.9;

/** The concrete that takes compression at the largest moment. */
export function bandsInBending({ holes, section, actions, M_Ed }: SpanBasis): readonly Band[] {
  const near = holes.filter((hole) => envelopeAt(actions, middleOf(hole)).M >= NEAR_LARGEST * M_Ed);
  return near.reduce((bands: readonly Band[], { depths }) => cutBy(bands, depths), section.effective);
}

/** The share of the struts' strength that shear and torsion use, as in a solid web. */
function strutUse({ actions }: SpanBasis, web: Struts, x: number): number {
  const { V, T } = envelopeAt(actions, x);
  return V / web.V_Rd_max + T / web.T_Rd_max;
}

/** The web beside its holes. The links there are checked as they lie, with all others. */
export function checkHoles(sheet: Sheet, basis: SpanBasis, web: Struts, layersAt: (x: number) => Layer[]): void {
  const { holes, section, strengths, actions } = basis;
  if (holes.length === 0) return;
  const theta = angleOf(web.cot);
  const struts = holes.map((hole) => {
    const x = middleOf(hole);
    const inBand = holes.filter((other) => middleOf(other) >= x && middleOf(other) < x + web.z * web.cot);
    const a = inBand.reduce((sum, each) => sum + sizeOf(each), 0);
    const demand = Math.max(...inBand.flatMap(({ along }) => along.map((at) => strutUse(basis, web, at))));
    return { x, a, demand, capacity: strutLeftByHoles({ a, z: web.z, theta }) };
  });
  const { x, a, demand } = mostUsed(struts);
  sheet.step(`The web beside its ${holes.length === 1 ? "hole" : `${holes.length} holes`}`);
  sheet.given("The holes that one band of struts passes, together", "a", a, "mm", "The model");
  sheet.check("hole-struts", `Struts beside the hole at x = ${Math.round(x)} mm`, {
    demand,
    capacity: sheet.calc(strutLeftByHoles, { a, z: web.z, theta }),
    unit: "",
    clause: "EC2 6.2.3(3), 6.3.2(4)",
  });

  // The pull of the shear acts on the bars alone, and is checked with them. The concrete carries the moment as it is.
  const sections = holes.map((hole) => {
    const { M } = envelopeAt(actions, middleOf(hole));
    const { M_Rd } = resistance(cutBy(section.effective, hole.depths), layersAt(middleOf(hole)), strengths);
    return { x: middleOf(hole), demand: M, capacity: M_Rd };
  });
  const worst = mostUsed(sections);
  sheet.check("hole-bending", `Bending through the hole at x = ${Math.round(worst.x)} mm`, {
    demand: worst.demand,
    capacity: worst.capacity,
    unit: "kNm",
    clause: "EC2 6.1",
    sized: true,
  });
}
