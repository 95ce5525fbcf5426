import {
  checkHangerAnchorage,
  LEAST_TAIL,
  type PlacedHangers,
  type SaddleStress,
  stateHangerAnchorage,
} from "../../../calc/connection/saddles.ts";
import { bondCondition } from "../../../calc/ec2/bond.ts";
import { strengthInBend } from "../../../calc/ec2/materials.ts";
import { hasError } from "../../../calc/finding.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import { leastStraight, leastTail } from "../../bar/limits.ts";
import type { Interval, Vec2 } from "../../vector.ts";
import { DIMENSION_STEP, RIB_ROOM } from "../link.ts";
import type { Obstacles } from "../obstacles.ts";
import { type Nest, type NestRequest, nestSaddles, wholeTail } from "./nest.ts";
import { bendRadius, type Saddle, tailStart } from "./saddle.ts";

/** Saddles that pass under a block and are anchored in the top of their member. */
export interface Hangers {
  readonly stress: SaddleStress;
  readonly saddles: readonly Saddle[];
  readonly placed: PlacedHangers;
  readonly anchored: boolean;
}

export interface TailRoom {
  /** The member's top is at z = 0. */
  readonly height: number;
  /** Where a tail may end and still have its cover: along x, or along y if the saddles are flat. */
  readonly extent: Interval;
  /** Seen along x. */
  readonly obstacles: Obstacles;
  /** Tails that have too little room turn down again at the far side. */
  readonly turnDown?: boolean;
  readonly bendingLimits: boolean;
}

/** Degrees by which the legs are spread, in the order to try them. */
export const HANGER_SPLAYS = [0, 4, 8, 12, 16];

/** How far a tail can run from its bend before it meets something, or its cover. */
function roomForTail(saddle: Saddle, [y, z]: Vec2, { extent, obstacles }: TailRoom): number {
  if (saddle.flat) return extent[1] - y - bendRadius(saddle);
  const start = tailStart(saddle);
  const radius = (saddle.diameter + RIB_ROOM) / 2;
  const blocked = [...obstacles.blockingAt([y, z], radius), ...obstacles.blockingAt([-y, z], radius)];
  if (saddle.heading > 0) {
    const stops = blocked.filter(([, to]) => to > start).map(([from]) => from);
    return Math.min(extent[1], ...stops) - start;
  }
  const stops = blocked.filter(([from]) => from < start).map(([, to]) => to);
  return start - Math.max(extent[0], ...stops);
}

function bendLength(saddle: Saddle): number {
  return (bendRadius(saddle) * Math.PI) / 2;
}

/** The first half of the bend is steeper than 45°, so it is in good bond like the leg (EC2 Figure 8.2a). */
function steepLength(saddle: Saddle): number {
  return saddle.leg - bendRadius(saddle) + bendLength(saddle) / 2;
}

function returnBend({ block, diameter }: Saddle): number {
  return ((block.diameter + diameter) * Math.PI) / 4;
}

/** The saddle with its tail turned down within `room`, and `beyond` of bar after its steep part. */
function turnedDown(saddle: Saddle, room: number, beyond: number): Saddle {
  const outerRadius = saddle.block.diameter / 2 + saddle.diameter;
  const tail = Math.max(0, wholeTail(saddle, room, roundDown) - outerRadius);
  const left = Math.max(beyond - bendLength(saddle) / 2 - tail - returnBend(saddle), leastTail(saddle.diameter));
  return { ...saddle, tail, returnLeg: roundUp(left + outerRadius, DIMENSION_STEP) - outerRadius };
}

export function layHangers(
  request: NestRequest & { set: Pick<PlacedHangers["set"], "id"> },
  room: TailRoom,
): (Hangers & { nest: Nest }) | undefined {
  const nest = nestSaddles(request);
  if (!nest) return undefined;
  const { height, turnDown } = room;
  const sheet = scratchSheet();
  const l_bd = stateHangerAnchorage(sheet, nest.set, nest.stress, request.strengths);
  const depth = -Math.max(...nest.tails.map(([, z]) => z));
  const eta_1 = bondCondition({ height, depth });
  const rooms = nest.saddles.map((saddle, i) => roomForTail(saddle, nest.tails[i]!, room));
  // A hanger lifts its whole load to its bend. A rear saddle may shed some to the stirrups on the way.
  const leg = Math.min(
    ...nest.saddles.map((saddle) => (request.set.id === "rear" ? steepLength(saddle) : bendLength(saddle) / 2)),
  );
  const saddles = nest.saddles.map((saddle, i): Saddle => {
    // The nest keeps its order at the second bend: each saddle begins a pitch later, and turns a pitch sooner.
    const inside = 2 * Math.abs(saddle.x - nest.saddles[0]!.x);
    if (turnDown) return turnedDown(saddle, Math.min(rooms[0]! - inside, rooms[i]!), (l_bd - leg) / eta_1);
    // Where there is room, bend and tail anchor the bar without any help from its leg.
    const wanted = Math.max(l_bd / eta_1 - bendLength(saddle), 2 * LEAST_TAIL * saddle.diameter);
    return {
      ...saddle,
      tail: Math.max(0, Math.min(wholeTail(saddle, wanted, roundUp), wholeTail(saddle, rooms[i]!, roundDown))),
    };
  });
  const least = (lengthOf: (saddle: Saddle) => number): number => Math.min(...saddles.map(lengthOf));
  const toSecondBend = (saddle: Saddle): number => bendLength(saddle) / 2 + saddle.tail;
  const placed = {
    set: { ...nest.set, id: request.set.id },
    mandrel: nest.mandrel,
    height,
    depth,
    leg,
    tail: least(
      (saddle) => toSecondBend(saddle) + (saddle.returnLeg === undefined ? 0 : returnBend(saddle) + saddle.returnLeg),
    ),
    straight: least((saddle) => saddle.returnLeg ?? saddle.tail),
    secondBend: turnDown ? { after: least(toSecondBend), mandrel: request.block.diameter } : undefined,
  };
  checkHangerAnchorage(sheet, { l_bd, stress: nest.stress, f_cd: strengthInBend(request.strengths) }, placed);
  const shortest = (saddle: Saddle): number =>
    turnDown ? leastStraight(saddle.diameter) : room.bendingLimits ? leastTail(saddle.diameter) : 0;
  const anchored = !hasError(sheet.finish().findings) && saddles.every((saddle) => saddle.tail >= shortest(saddle));
  return { saddles, placed, anchored, stress: nest.stress, nest };
}
