import { bondCondition, stateFullLap, statePlainAnchorage } from "../../../calc/ec2/bond.ts";
import { crushingMandrel, standardMandrel } from "../../../calc/ec2/detailing.ts";
import { areaOfBars, barArea, barStress, tieArea } from "../../../calc/ec2/materials.ts";
import { printQuantity, roundDown, roundUp } from "../../../calc/quantity.ts";
import { type Sheet, scratchSheet } from "../../../calc/sheet.ts";
import type { SpanBasis } from "../../../calc/span/basis.ts";
import type { BarPart, Part } from "../../cage/part.ts";
import { findClashes } from "../../clash/find-clashes.ts";
import { ringOf } from "../../layout/beam/end-zone.ts";
import { pastLedgeLinks } from "../../layout/beam/extra-links.ts";
import { RIB_ROOM } from "../../layout/link.ts";
import type { BeamRequest } from "../../layout/request.ts";
import { bendableIn, leastPitch, uBar } from "../../layout/u-bar.ts";
import { SPAN_ROLES } from "./long-bars.ts";

/** Level U-bars at the foot of a dapped end, which anchor the bottom bars at its front hangers and lap with them. */
export interface Loops {
  readonly count: number;
  readonly diameter: number;
  readonly mandrel: number;
  /** Between the layers, and the depth of the highest. */
  readonly pitch: number;
  readonly depth: number;
  /** From the outside of a leg's centre to the side face. */
  readonly side: number;
  /** The straight leg, and its clear distance from the bottom bars. */
  readonly leg: number;
  readonly gap: number;
}

export interface LaidLoops {
  readonly loops: Loops;
  /** In the end's frame. */
  readonly parts: readonly BarPart[];
}

/** Thicker bars would need links of their own over the lap. */
const DIAMETERS = [10, 12, 16];
const MOST_LAYERS = 5;
const NARROWINGS = [0, 5, 10, 20, 30, 45, 60];
const LIFTS = [0, 10, 20, 35, 50];

function stateNeeds(sheet: Sheet, { strengths, section }: SpanBasis, F: number, loops: Omit<Loops, "mandrel" | "leg">) {
  const { count, diameter: phi, pitch, side, depth, gap } = loops;
  const { f_cd, f_ctd, f_yd, annex } = strengths;
  const A_s_rqd = sheet.calc(tieArea, { F, f_yd });
  const A_s = sheet.calc(areaOfBars, { n: 2 * count, phi });
  const mandrel = sheet.calc(crushingMandrel, {
    F_bt: F / (2 * count),
    a_b: count > 1 ? Math.min(side, pitch / 2) : side,
    phi,
    f_cd,
  });
  const bar = {
    phi,
    sigma_sd: sheet.calc(barStress, { F, A_s }),
    eta_1: bondCondition({ height: section.h, depth }),
    f_ctd,
  };
  return { A_s_rqd, A_s, mandrel, leg: gap + stateFullLap(sheet, annex, { phi, ...statePlainAnchorage(sheet, bar) }) };
}

export function checkLoops(
  sheet: Sheet,
  basis: SpanBasis,
  { F, where }: { F: number; where: string },
  loops: Loops | undefined,
): void {
  sheet.step(`Loops that anchor the bottom bars at the ${where}`);
  sheet.given("Force at the front hangers", "F", F, "kN", "The half joint");
  if (!loops) {
    const cause = `No loops find room to anchor the bottom bars for ${printQuantity(F, "kN")} at the ${where}.`;
    sheet.fail("span-dap-anchorage", `${cause} Widen the web, or anchor the bars with end plates.`);
    return;
  }
  const needs = stateNeeds(sheet, basis, F, loops);
  const check = (title: string, demand: number, capacity: number, unit: "mm" | "mm²", clause: string) =>
    sheet.check("span-dap-anchorage", `${title} at the ${where}`, { demand, capacity, unit, clause, sized: true });
  check("Steel of the loops", needs.A_s_rqd, needs.A_s, "mm²", "EC2 6.5.3");
  check("Mandrel of the loops, for their whole force", needs.mandrel, loops.mandrel, "mm", "EC2 8.3(3)");
  check("Lap of the loops, with their gap", needs.leg, loops.leg, "mm", "EC2 8.7.2, 8.7.3");
}

/** `inEnd` holds the end's cage and the beam's bars, in the end's frame. `bottom` is the top of the bottom bars. */
export function layLoops(
  beam: BeamRequest,
  basis: SpanBasis,
  F: number,
  { inEnd, bottom, link }: { inEnd: readonly Part[]; bottom: number; link: number },
): LaidLoops | undefined {
  const { rules, section, nib } = beam;
  const counts = Array.from({ length: MOST_LAYERS }, (_, i) => i + 1);
  const sizes = counts.flatMap((count) => DIAMETERS.map((diameter) => ({ count, diameter })));
  const enough = sizes.filter(({ count, diameter }) => 2 * count * barArea(diameter) * basis.strengths.f_yd >= F);
  const front = (nib?.length ?? 0) + rules.cover;
  const inside = ringOf(beam, link).max[0] - link - RIB_ROOM / 2;

  function loopsOf(
    { count, diameter }: (typeof sizes)[number],
    narrowing: number,
    lift: number,
  ): LaidLoops | undefined {
    const y = roundDown(inside - narrowing, 2.5) - diameter / 2;
    const pitch = leastPitch(diameter, rules.aggregate) + (count > 1 ? 15 : 0);
    const lowest = bottom + leastPitch(Math.max(diameter, 32), rules.aggregate) - 32 + diameter / 2 + lift;
    const levels: number[] = [];
    for (let z = lowest; levels.length < count; z = levels.at(-1)! + pitch)
      levels.push(pastLedgeLinks(beam, z, diameter));
    const highest = levels.at(-1)!;
    const stack = {
      count,
      diameter,
      pitch,
      depth: -highest,
      side: section.webWidth / 2 - y,
      gap: highest - diameter / 2 - bottom + narrowing,
    };
    const needs = stateNeeds(scratchSheet(), basis, F, stack);
    const least = Math.max(standardMandrel(diameter), roundUp(needs.mandrel, 5));
    if (least > 2 * y - diameter || highest > -(nib?.height ?? 0) - rules.cover) return undefined;
    const mandrel = bendableIn([[-y, y]], diameter, least);
    const reach = roundUp(needs.leg + mandrel / 2 + diameter, 50);
    const parts = levels.map((z, i): BarPart => {
      const bar = uBar(
        diameter,
        [-y, y],
        [
          [front + diameter / 2, z],
          [front + reach, z],
        ],
        [mandrel],
      );
      return { kind: "bar", id: `bottom-loop/${i + 1}`, role: SPAN_ROLES.loop, check: "span-dap-anchorage", bar };
    });
    return { loops: { ...stack, mandrel, leg: reach - mandrel / 2 - diameter }, parts };
  }

  const guides = inEnd.filter((part) => part.kind === "bar");
  for (const each of enough) {
    for (const lift of LIFTS) {
      for (const narrowing of NARROWINGS) {
        const laid = loopsOf(each, narrowing, lift);
        if (laid && findClashes({ parts: laid.parts, guides, aggregate: rules.aggregate }).length === 0) return laid;
      }
    }
  }
  return undefined;
}
