import { BALANCED_OVERHANG } from "../../../calc/span/lifting.ts";
import { straightBar } from "../../bar/bender.ts";
import type { ExistingBar, Part } from "../../cage/part.ts";
import { chordsOf, isFree, Obstacles } from "../../layout/obstacles.ts";
import type { Vec3 } from "../../vector.ts";
import type { Lifting } from "../piece.ts";
import type { SpanRequest } from "./request.ts";

/** Room for the shank and the foot of an anchor. */
const ROOM = { diameter: 50, depth: 300 };

/** The overhangs, as shares of the length, between which a point may move to find room. */
const OVERHANGS = [0.1, 0.3];
const STEP = 5;

export function liftingRoom({ section }: SpanRequest): Lifting["room"] {
  return { diameter: ROOM.diameter, depth: Math.min(ROOM.depth, Math.round(section.height / 2)) };
}

/** The room under a point, as a bar that others keep clear of. */
export function roomUnder(request: SpanRequest, [x, y]: Vec3): ExistingBar {
  const { diameter, depth } = liftingRoom(request);
  return { id: "lifting", globalId: "lifting", bar: straightBar(diameter, [x, y, 0], [x, y, -depth]) };
}

/** Two free points on the top, equally far from the centre of gravity, and as near as may be to where they balance the beam. */
export function liftingPoints(
  request: SpanRequest,
  centre: Vec3,
  inBeam: readonly (Part | ExistingBar)[],
): Lifting["points"] | undefined {
  const { length, section, rules } = request;
  const { diameter, depth } = liftingRoom(request);
  const obstacles = new Obstacles("x", inBeam);
  const [x, best] = [STEP * Math.round(centre[0] / STEP), STEP * Math.round(centre[1] / STEP)];
  const reach = (overhang: number): number => STEP * Math.round(((0.5 - overhang) * length) / STEP);
  const [far, near] = OVERHANGS.map(reach) as [number, number];
  const reaches = Array.from({ length: (far - near) / STEP + 1 }, (_, i) => near + i * STEP);
  const awkwardness = (each: number): number => Math.abs(each - reach(BALANCED_OVERHANG)) + (each % 50 === 0 ? 0 : 100);
  reaches.sort((a, b) => awkwardness(a) - awkwardness(b));
  // Over the centre of gravity the beam hangs level. A bar along the top may push the points aside.
  const across = Array.from({ length: 25 }, (_, i) => best + (i % 2 === 0 ? 1 : -1) * Math.ceil(i / 2) * STEP + 0);
  for (const y of across.filter((each) => Math.abs(each) <= section.webWidth / 2 - rules.cover - diameter / 2)) {
    const blocked = obstacles.blocking(chordsOf(straightBar(diameter, [y, 0, 0], [y, -depth, 0])));
    const found = reaches.find((each) => isFree(blocked, x - each) && isFree(blocked, x + each));
    if (found !== undefined)
      return [
        [x - found, y, 0],
        [x + found, y, 0],
      ];
  }
  return undefined;
}
