import { toLocal, toParent } from "../frame.ts";
import { endId, hostOf } from "../pieces/loaded-end.ts";
import { box, placePrism } from "../solid/solid.ts";
import { type Box, boundsIn, boxesMeet, boxOf, grown, meshBounds } from "../solid/triangles.ts";
import type { BeamEnd, Body } from "../survey/beam-end.ts";
import { survey } from "../survey/survey.ts";
import { SHORTFALL } from "../tolerances.ts";
import type { Vec3 } from "../vector.ts";
import { distance } from "../vector.ts";
import { growthOf, type MemberChange, type SolvedModel } from "./change.ts";

/** From an end face outwards: where the survey looks for what the end meets. */
const IN_FRONT = 400;

/** Bodies that only touch a face do not meet it. */
const TOUCHING = 20;

/** The survey takes a beam to rest on what lies within this of its soffit. */
const UNDER = 60;

/** In the world: the room in front of an end, for a section grown by so much. It may take in what lies under the end. */
function roomAt({ frame, section }: BeamEnd, { wider = 0, deeper = 0 }: MemberChange, andUnder = false): Box {
  const side = (section.webWidth + wider) / 2 - TOUCHING;
  const bottom = (andUnder ? -UNDER : TOUCHING) - section.height - deeper;
  return boxOf(placePrism(box([-IN_FRONT, -side, bottom], [andUnder ? IN_FRONT : 0, side, -TOUCHING]), frame));
}

function grownBody(body: Body, { frame, section }: BeamEnd, change: MemberChange): Body {
  const move = growthOf(section, change);
  const positions = body.mesh.positions.slice();
  for (let i = 0; i < positions.length; i += 3) {
    const point: Vec3 = [positions[i]!, positions[i + 1]!, positions[i + 2]!];
    positions.set(toParent(frame, move(toLocal(frame, point))), i);
  }
  return { ...body, mesh: { ...body.mesh, positions } };
}

/** Whether a larger beam would still be found on its supports, and end where it does. Where it may meet more, it is surveyed again. */
export function keepsSupports({ bodies, solution }: SolvedModel, id: string, change: MemberChange): boolean {
  if (!change.wider && !change.deeper) return true;
  const { store } = solution.building;
  const ends = solution.pieces.get(id)?.ends.filter(hostOf) ?? [];
  const bounds = store.once(`bounds ${store.idOf(bodies)}`, () => bodies.map(({ mesh }) => meshBounds(mesh)));
  const within = (room: Box): Body[] => bodies.filter((body, i) => body.id !== id && boxesMeet(bounds[i]!, room));
  const reachesMore = (end: BeamEnd): boolean =>
    [false, true].some((under) => within(roomAt(end, change, under)).length > within(roomAt(end, {}, under)).length);
  const hasLedge = ({ frame, support }: BeamEnd): boolean => {
    const host = bodies.find((body) => body.id === support.id);
    return host !== undefined && boundsIn(frame, host.mesh).max[0] > 0;
  };
  const mayMeetMore = (end: BeamEnd): boolean => reachesMore(end) || (Boolean(change.deeper) && hasLedge(end));
  return ends.filter(mayMeetMore).every((end) =>
    store.once(`keeps ${store.idOf(end)} ${change.wider} ${change.deeper}`, () => {
      const beam = grownBody(bodies.find((body) => body.id === id)!, end, change);
      const surveyed = survey([beam, ...within(grown(roomAt(end, change, true), IN_FRONT))]);
      const found = surveyed.ends.find((each) => endId(each) === endId(end));
      const isOnHost = found?.support.kind === end.support.kind && found.support.id === end.support.id;
      return isOnHost && distance(found.frame.origin, end.frame.origin) < SHORTFALL;
    }),
  );
}
