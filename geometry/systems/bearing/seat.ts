import { eccentricityFindings } from "../../../calc/ec2/bearings.ts";
import type { Contact } from "../../../calc/ec2/net-bearing.ts";
import type { Finding } from "../../../calc/finding.ts";
import type { HardwarePart, Role } from "../../cage/part.ts";
import type { BeamRequest } from "../../layout/request.ts";
import { box, type Prism } from "../../solid/solid.ts";
import { boxOf } from "../../solid/triangles.ts";
import type { Section } from "../../survey/beam-end.ts";
import { SHORTFALL } from "../../tolerances.ts";
import { endCover } from "./u-bars.ts";

const DOWEL_HOLE: Role = { name: "Dowel hole", colour: "#b8c4cc", kind: "accessory" };

/** A larger or a farther upright hole is an opening in the web. */
const DOWEL = { size: 100, reach: 400 };

/** The bars keep this far from a dowel hole. Its grout covers them. */
const CLEAR_OF_HOLE = 5;

/** A small upright hole through the whole beam, by its end. */
export function isDowelHole(hole: Prism, { height, webWidth }: Section): boolean {
  const { min, max } = boxOf(hole);
  const isThrough = min[2] <= SHORTFALL - height && max[2] >= -SHORTFALL;
  const isInside = min[0] > SHORTFALL && Math.max(-min[1], max[1]) < webWidth / 2 - SHORTFALL;
  return isThrough && isInside && max[0] <= DOWEL.reach && Math.max(max[0] - min[0], max[1] - min[1]) <= DOWEL.size;
}

/** The room that is kept for each. It comes with the mould, so nothing is ordered. */
export function holeParts(holes: readonly Prism[]): HardwarePart[] {
  return holes.map(boxOf).map(({ min, max }, i) => ({
    kind: "hardware",
    id: `dowel-hole/${i + 1}`,
    role: DOWEL_HOLE,
    name: `Room for a dowel hole ${Math.round(max[0] - min[0])}×${Math.round(max[1] - min[1])}`,
    solids: [
      box(
        [min[0] - CLEAR_OF_HOLE, min[1] - CLEAR_OF_HOLE, min[2]],
        [max[0] + CLEAR_OF_HOLE, max[1] + CLEAR_OF_HOLE, max[2]],
      ),
    ],
    articles: [],
    hollow: true,
  }));
}

/** The part of the model's contact that lies under the web and on its support, evenly about the web's middle. */
export function seatOf(
  { bearing, plain, under, section, rules }: BeamRequest,
  holes: readonly Prism[],
): { seat: Contact; holeWidth: number; findings: Finding[] } {
  const { min, max } = bearing!;
  const [right, left] = under?.sides ?? [min[1], max[1]];
  const width = 2 * Math.min(section.webWidth / 2, left, -right);
  const sizes = holes.map(boxOf).map((hole) => [hole.max[0] - hole.min[0], hole.max[1] - hole.min[1]] as const);
  const holeWidth = sizes.reduce((sum, [, across]) => sum + across, 0);
  const { bedding, isolated, supportBendRadius } = rules.halfJoint;
  const isPad = plain!.kind === "pad";
  const seat: Contact = {
    from: Math.max(0, min[0]),
    to: max[0],
    width,
    holeArea: sizes.reduce((sum, [length, across]) => sum + length * across, 0),
    isPad,
    beamLength: plain!.beamLength,
    cover: endCover(rules),
    under,
    furthestEdge: isPad ? undefined : max[0],
    bedding,
    isolated,
    supportBendRadius,
  };
  const ifMissed = width <= holeWidth ? "Centre it under the web, and make it wider than any dowel hole." : undefined;
  return { seat, holeWidth, findings: eccentricityFindings(Math.abs(left + right) / 2, section.webWidth, ifMissed) };
}
