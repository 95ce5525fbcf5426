import type { Strengths } from "../../../calc/ec2/materials.ts";
import { placeBar } from "../../bar/bar.ts";
import { type BarPart, type ExistingBar, type Part, placePart, type Role } from "../../cage/part.ts";
import type { Rules } from "../../cage/rules.ts";
import { invert } from "../../frame.ts";
import { RIB_ROOM } from "../../layout/link.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import { HANGER_SPLAYS, type Hangers, layHangers } from "../../layout/saddles/hangers.ts";
import type { NestRequest } from "../../layout/saddles/nest.ts";
import { saddleBar } from "../../layout/saddles/saddle.ts";
import { nearestToPassing } from "../../layout/search.ts";
import type { PlacedBox } from "./placed-box.ts";

export interface BoxHangers extends Hangers {
  readonly parts: readonly BarPart[];
}

export interface HangerRoom {
  readonly strengths: Strengths;
  readonly cover: number;
  readonly rules: Rules;
  /** The checks that every cage gets, on these hangers. */
  readonly faults: (hangers: BoxHangers) => number;
  /** From the member's top to the underside of its stirrups and top bars, which the tails pass beneath. */
  readonly topLayer: number;
  readonly parts: readonly Part[];
  readonly guides: readonly BarPart[];
  readonly existing: readonly ExistingBar[];
}

const HANGER: Role = { name: "Hanger", colour: "#e7298a", kind: "anchoring" };

/** The supporting member's own stirrups, for which room is kept. */
export const HOST_STIRRUP = 10;

/** Hangers that lie no further than the joint's tolerance behind the load still carry it evenly. */
const OFF_THE_LOAD = 10;

const MANDREL_STEP = 25;

/** The strut in a hanger's bend is taken to spread over no more than this beside each leg. */
const STRUT_SPREAD = 100;

/** The tails may have to pass under the member's own bars. */
const LOWERINGS = [0, 20, 40, 60];

/** Across the member's top is the maker's way. In a narrow beam the tails run along it, or else turn down. */
const SHAPES = [
  ...across("bundle", false),
  { splay: 0, lie: "bundle", flat: true, turnDown: false } as const,
  ...across("apart", false),
  ...across("bundle", true),
  ...across("apart", true),
];

function across(
  lie: NestRequest["lie"],
  turnDown: boolean,
): { splay: number; lie: typeof lie; flat: boolean; turnDown: boolean }[] {
  return HANGER_SPLAYS.map((splay) => ({ splay, lie, flat: false, turnDown }));
}

/** Hangers under a box. They are spread and lowered until they pass the others. */
export function hangersFor(placed: PlacedBox, room: HangerRoom): BoxHangers | undefined {
  const { id, box, block, frame } = placed;
  const { cover, rules } = room;
  const toBox = invert(frame);
  const obstacles = new Obstacles(
    "x",
    [...room.parts, ...room.guides].map((part) => placePart(part, toBox)),
  );
  for (const { bar } of room.existing) if (bar) obstacles.addBar(placeBar(bar, toBox));
  const halfWidth = Math.min(placed.left, placed.right);
  const recess = box.unit.knifeThickness + 2 * box.unit.eccentricity;
  const acrossTop = Math.max(1, 2 * Math.min(halfWidth, block.diameter / 2 + STRUT_SPREAD) - recess);
  // Each of the two bends has the concrete between the face and as far again behind the hangers.
  const alongTop = 4 * Math.min(box.unit.loadPoint, STRUT_SPREAD);

  const insideStirrups = cover + HOST_STIRRUP + RIB_ROOM + 0.6 * box.hangers.reduce((sum, diameter) => sum + diameter);

  function* attempts(): Generator<Hangers> {
    for (const { splay, lie, flat, turnDown } of SHAPES) {
      if (flat && insideStirrups > box.unit.loadPoint + OFF_THE_LOAD) continue;
      for (const lowering of LOWERINGS) {
        const request: Parameters<typeof layHangers>[0] = {
          set: { id: "hanger", diameters: box.hangers, force: placed.F_V, b_eff: flat ? alongTop : acrossTop },
          strengths: room.strengths,
          block,
          centroid: flat ? Math.max(box.unit.loadPoint, insideStirrups) : box.unit.loadPoint,
          halfWidth,
          mandrelStep: MANDREL_STEP,
          lie,
          aggregate: rules.aggregate,
          splay,
          flat,
          heading: 1,
          level: -room.topLayer - lowering - RIB_ROOM - Math.max(...box.hangers) / 2,
          allows: ([y], radius) => y + radius + cover <= halfWidth,
        };
        const far = flat ? halfWidth - cover : placed.depth - cover - (turnDown ? HOST_STIRRUP + RIB_ROOM : 0);
        const hangers = layHangers(request, {
          height: placed.height,
          extent: [cover, far],
          obstacles,
          turnDown,
          bendingLimits: rules.bendingLimits,
        });
        if (hangers) yield hangers;
      }
    }
  }
  function withParts(hangers: Hangers): BoxHangers {
    const common = { kind: "bar", role: HANGER, check: "hanger-saddles", joins: [`${id}/block`] } as const;
    const bars = hangers.saddles.map((saddle) => placeBar(saddleBar(saddle), frame));
    return { parts: bars.map((bar, i) => ({ ...common, id: `${id}/hanger/${i + 1}`, bar })), ...hangers };
  }
  const nearest = nearestToPassing(attempts(), (each) =>
    each.anchored ? Math.min(1, room.faults(withParts(each))) : 2,
  );
  return nearest && withParts(nearest);
}
