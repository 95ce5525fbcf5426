import { type Check, utilisation } from "../../../calc/check.ts";
import { error, type Finding, note, warning } from "../../../calc/finding.ts";
import { roundUp } from "../../../calc/quantity.ts";
import type { Calculation } from "../../../calc/sheet.ts";
import { checksOf } from "../../../calc/sheet.ts";
import { strutLeftByHoles } from "../../../calc/span/check-holes.ts";
import type { Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { clustersOf } from "../../review/steelwork.ts";
import type { Prism } from "../../solid/solid.ts";
import { box } from "../../solid/solid.ts";
import type { Box } from "../../solid/triangles.ts";
import { boxOf, boxRound, grown } from "../../solid/triangles.ts";
import type { Section } from "../../survey/beam-end.ts";
import { SHORTFALL } from "../../tolerances.ts";
import { DIMENSION_STEP } from "../link.ts";
import type { BeamRequest } from "../request.ts";

/** A hole for a pipe or a tie is no larger than this, nor than this share of the height. */
const SMALL_HOLE = { size: 100, share: 0.15 };

/** A small hole leaves this much web above and below it, for the cover, the links and the corner bars. */
const RIM = 100;

/** A round hole comes in many pieces. */
export function openingsOf(voids: readonly Prism[]): Box[] {
  const touch = (a: Box, b: Box): boolean =>
    [0, 1, 2].every((i) => a.min[i]! <= b.max[i]! + 1 && b.min[i]! <= a.max[i]! + 1);
  return clustersOf(voids.map(boxOf), touch).map((pieces) => boxRound(pieces.flatMap(({ min, max }) => [min, max])));
}

function sizeOfHole({ min, max }: Box): number {
  return Math.max(max[0] - min[0], max[2] - min[2]);
}

/** A hole at the level of a ledge is never small: a ledge's concrete carries its shear alone. */
export function isSmallHole(opening: Box, { height, flanges }: Section): boolean {
  const ledges = flanges.filter(({ max }) => max[1] < -RIM);
  if (ledges.some(({ min, max }) => opening.min[2] < max[1] && opening.max[2] > min[1])) return false;
  const largest = Math.min(SMALL_HOLE.size, SMALL_HOLE.share * height) + 1;
  return sizeOfHole(opening) <= largest && opening.max[2] <= -RIM && opening.min[2] >= RIM - height;
}

/** The sleeves and other small holes through the web, by rising x. */
export function smallHoles({ voids, section }: Pick<BeamRequest, "voids" | "section">): Box[] {
  const holes = openingsOf(voids).filter((opening) => isSmallHole(opening, section));
  return holes.sort((a, b) => a.min[0] - b.min[0]);
}

/** Each grown by the cover, as something that bars keep clear of. */
export function withCover(openings: readonly Box[], cover: number): Part {
  const solids = openings.map((opening) => grown(opening, cover)).map(({ min, max }) => box(min, max));
  return { kind: "hardware", id: "voids", role: ROLES.recess, name: "", solids, articles: [] };
}

/** How far from the end face a design reaches. */
export interface DesignedZone {
  /** Its nodes and its steelwork, among which there may be no hole at all. */
  readonly nodes: number;
  /** Its struts, which pass a small hole and no other. */
  readonly struts: number;
  readonly cage: number;
}

/** An end's struts lie at 45°, and their lever arm is at least this share of the height. */
const LEVER_ARM = 0.6;

function holeFinding(hole: Box, all: readonly Box[], { section }: BeamRequest, struts: readonly Check[]): Finding {
  const z = LEVER_ARM * section.height;
  const inStrut = all.filter(({ min }) => Math.abs(min[0] - hole.min[0]) < z);
  const a = inStrut.reduce((sum, each) => sum + sizeOfHole(each), 0);
  const left = strutLeftByHoles({ a, z, theta: 45 });
  const use = Math.max(...struts.map(utilisation)) / left;
  const where = `A hole of ${Math.round(sizeOfHole(hole))} mm, ${Math.round(hole.min[0])} mm from the end, leaves ${Math.floor(100 * left)} % of the web's struts`;
  if (use <= 1) return note("opening", `${where}, which are then used to ${use.toFixed(2)} at most.`);
  return error(
    "opening",
    `${where}, and that is too little for the reaction. Move it and any holes beside it towards the span, set them ${Math.ceil(z)} mm apart, or widen the web.`,
  );
}

/** The struts of the end zone need a solid web, and a bar may miss an opening that a strut does not. */
export function openingFindings(request: BeamRequest, zone: DesignedZone, struts: readonly Check[]): Finding[] {
  const { section, rules } = request;
  const skin = rules.cover + SHORTFALL;
  const side = section.webWidth / 2 - skin;
  const isInCore = ({ min, max }: Box): boolean =>
    max[0] > skin && min[1] < side && max[1] > -side && min[2] < -skin && max[2] > skin - section.height;
  const near = request.voids.filter((piece) => isInCore(boxOf(piece)));
  const openings = openingsOf(near).filter(({ min }) => min[0] <= zone.cage + section.height);
  const holes = openings.filter((opening) => isSmallHole(opening, section) && struts.length > 0);
  return openings.map((opening) => {
    const { min, max } = opening;
    const isHole = holes.includes(opening);
    if (isHole && min[0] >= zone.nodes) return holeFinding(opening, holes, request, struts);
    const where = `An opening, notch or taper cuts into the web from ${Math.round(Math.max(0, min[0]))} to ${Math.round(max[0])} mm from the end`;
    if (isHole) {
      const shift = roundUp(zone.nodes - min[0], DIMENSION_STEP);
      return error(
        "opening",
        `${where}. The design needs a solid web for the first ${Math.round(zone.nodes)} mm: move it by ${shift} mm or more.`,
      );
    }
    if (min[0] >= zone.struts) {
      const unchecked = `The beam is not checked there, and bars that run to ${Math.ceil(zone.cage)} mm need cover to it.`;
      return warning("opening", `${where}, near the laps. ${unchecked}`);
    }
    const needs = `The design needs a solid web for the first ${Math.round(zone.struts)} mm, and its bars run on to ${Math.ceil(zone.cage)} mm`;
    return error("opening", `${where}. ${needs}: move it beyond their cover.`);
  });
}

/** The checks of the web's struts on a sheet. */
export function strutChecks(calculation: Calculation): Check[] {
  return checksOf(calculation).filter(({ id }) => id === "shear-compression");
}
