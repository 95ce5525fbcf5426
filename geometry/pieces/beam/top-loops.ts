import { crushingMandrel, standardMandrel } from "../../../calc/ec2/detailing.ts";
import { barArea, strengthInBend } from "../../../calc/ec2/materials.ts";
import { roundUp } from "../../../calc/quantity.ts";
import { firstPulled, upperAnchored, upperPull } from "../../../calc/span/check-torsion.ts";
import type { Web } from "../../../calc/span/web.ts";
import { Bender } from "../../bar/bender.ts";
import type { BarPart, Part } from "../../cage/part.ts";
import { findClashes } from "../../clash/find-clashes.ts";
import { ringOf } from "../../layout/beam/end-zone.ts";
import { RIB_ROOM } from "../../layout/link.ts";
import type { Room } from "./added-bars.ts";
import { bondLengths, LENGTH_STEP, SPAN_ROLES } from "./long-bars.ts";
import { longSteelOf } from "./measure.ts";
import { coveredVoids, fullDepthOf, prefixed, turnParts } from "./request.ts";

// Upright U-bars, one along each side of the web, where they pass the unit. Their bends anchor the torsion's upper pull.

/** Thicker bars would need links of their own over the lap. */
const DIAMETERS = [8, 10, 12, 16];
const LEGS = 4;
const NARROWINGS = [0, 20, 40, 60];
const DEPTH_STEP = 10;

/** The upper leg lies at least this far inside the cover, below the link and its corner bar. */
const BELOW_CORNER = 45;

interface End {
  readonly side: 0 | 1;
  readonly web: Web;
  readonly link: number;
  /** The span's bars, and all that is in the beam. Both are in its frame, as the result is. */
  readonly own: readonly BarPart[];
  readonly inBeam: readonly Part[];
}

/** The largest force that the straight bars leave unanchored near an end, and how far from its face they fall short. */
function shortfall({ request, basis }: Room, { side, web, own }: End): { F: number; reach: number } {
  const bars = longSteelOf(own, request);
  const fromFace = (x: number): number => (side === 0 ? x : request.length - x);
  const first = firstPulled(basis, web, fullDepthOf(request))[side]!;
  // Only a knife is sure to lay links for struts at 45°. Those of other ends may have to be as flat as the span's.
  const { nib, plain } = request.ends[side].beam;
  const cot = nib || plain ? web.cot : 1;
  const near = [first, ...basis.sections].filter(
    ({ x }) => fromFace(x) >= fromFace(first.x) && Math.abs(x - first.x) <= 2 * web.z,
  );
  const lacks = near.map((at) => ({
    x: at.x,
    F: upperPull(basis, web, { ...at, cot }) - upperAnchored(basis, bars, at.x),
  }));
  const short = lacks.filter(({ F }) => F > 0);
  return { F: Math.max(0, ...short.map(({ F }) => F)), reach: Math.max(0, ...short.map(({ x }) => fromFace(x))) };
}

/** None where the straight bars are enough, or no U-bar finds room. The calculation then says what is lacking. */
export function topLoops(room: Room, end: End): BarPart[] {
  const { request, basis } = room;
  if (basis.T_Ed === 0) return [];
  const { F, reach } = shortfall(room, end);
  if (F === 0) return [];
  const { cover, aggregate } = request.rules;
  const { section, strengths } = basis;
  const { nib } = request.ends[end.side].beam;
  const guides = end.inBeam.filter((part) => part.kind === "bar");
  const hardware = [...end.inBeam.filter((part) => part.kind !== "bar"), coveredVoids(request)];

  function loopAt(phi: number, y: number, depth: number): BarPart | undefined {
    const bend = {
      F_bt: barArea(phi) * strengths.f_yd,
      a_b: Math.min(Math.abs(y), section.b_w / 2 - Math.abs(y)),
      phi,
    };
    const mandrel = Math.max(
      standardMandrel(phi),
      roundUp(crushingMandrel({ ...bend, f_cd: strengthInBend(strengths) }), 5),
    );
    if (depth + mandrel + phi > Math.min(section.h / 2, (nib?.height ?? section.h) - cover - phi)) return undefined;
    const tip = roundUp(reach + bondLengths({ diameter: phi, at: [y, -depth] }, basis).l_0, LENGTH_STEP.other) + cover;
    const leg = tip - cover - phi - mandrel / 2;
    const bender = new Bender(phi, [tip, y, -depth], [-1, 0, 0]).straight(leg);
    const bar = bender.bend([0, 0, -1], Math.PI, mandrel).straight(leg).finish();
    const id = `top-loop/${y > 0 ? 2 : 1}`;
    const loop: BarPart = { kind: "bar", id, role: SPAN_ROLES.torsionLoop, check: "span-torsion-bars", bar };
    return end.side === 0 ? prefixed("start-", [loop])[0] : prefixed("end-", turnParts([loop], request.length))[0];
  }

  function firstFree(phi: number, side: number): BarPart | undefined {
    const outermost = ringOf(request, end.link).max[0] - end.link - (phi + RIB_ROOM) / 2;
    for (const narrowing of NARROWINGS.filter((each) => each < outermost / 2)) {
      for (let depth = cover + BELOW_CORNER; ; depth += DEPTH_STEP) {
        const loop = loopAt(phi, side * (outermost - narrowing), depth);
        if (!loop) break;
        const clashes = findClashes({ parts: [loop, ...hardware], guides, aggregate });
        if (clashes.every(({ a, b }) => a !== loop.id && b !== loop.id)) return loop;
      }
    }
    return undefined;
  }

  // Thinner ones may still do, where the links allow a steeper strut than F was found for.
  const enough = DIAMETERS.filter((each) => LEGS * barArea(each) * strengths.f_yd >= F);
  for (const phi of [...enough, ...DIAMETERS.filter((each) => !enough.includes(each)).reverse()]) {
    const [right, left] = [-1, 1].map((side) => firstFree(phi, side));
    if (right && left) return [right, left];
  }
  return [];
}
