import type { Strengths } from "../../../calc/ec2/materials.ts";
import { tangentAt } from "../../bar/bar.ts";
import type { BarPart, ExistingBar, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { Rules } from "../../cage/rules.ts";
import { allClosings } from "../../layout/beam/stirrups.ts";
import { hoopLap } from "../../layout/column/rings.ts";
import { layTies, owedFor } from "../../layout/column/ties.ts";
import { stirrupsWithin } from "../../layout/existing.ts";
import { namedBars } from "../../layout/finish-cage.ts";
import { holdingBars } from "../../layout/holding-bars.ts";
import { DIMENSION_STEP } from "../../layout/link.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import { hasRoom, type PlacedLink, stepsDown, withClearance } from "../../layout/placing.ts";
import type { Host } from "../../layout/request.ts";
import { steelworkIn } from "../../review/steelwork.ts";
import { rectangle } from "../../solid/solid.ts";
import { LAYOUT_SAG, SAME_BAR } from "../../tolerances.ts";
import { type Interval, levelOn } from "../../vector.ts";
import { HOST_STIRRUP } from "./hangers.ts";

export interface HostRoom {
  readonly host: Host;
  readonly rules: Rules;
  readonly cover: number;
  readonly strengths: Strengths;
  /** The boxes' length of the member. */
  readonly extent: Interval;
  /** All that stays in the member, the model's bars included. */
  readonly inCage: readonly (Part | ExistingBar)[];
  readonly replaced: readonly ExistingBar[];
}

/** A stirrup that makes way is put back no further from the boxes than this. */
const BESIDE_BOXES = 450;

const HOLDING_BAR = 12;

/** One like each that makes way, as near its place as there is room. */
function stirrupsBeside({ host, rules, cover, replaced }: HostRoom, obstacles: Obstacles): BarPart[] {
  const placed: PlacedLink[] = [];
  for (const { bar, bounds, level } of steelworkIn({ axis: "x", bars: namedBars(replaced) }).links) {
    const diameter = Math.ceil(bar.diameter - SAME_BAR);
    const [min, max] = [bounds.min.map((at) => at - diameter / 2), bounds.max.map((at) => at + diameter / 2)];
    const shapes = allClosings(
      rectangle([min[0]!, min[1]!], [max[0]!, max[1]!]),
      { diameter, bendingLimits: rules.bendingLimits },
      obstacles,
      { touches: true },
    );
    const near: Interval = [
      Math.max(host.from + cover + 2 * diameter, level - BESIDE_BOXES),
      Math.min(host.to - cover - 2 * diameter, level + BESIDE_BOXES),
    ];
    for (const at of stepsDown(near, DIMENSION_STEP).sort((a, b) => Math.abs(a - level) - Math.abs(b - level))) {
      const shape = shapes.find((shape) => hasRoom({ shape, level: at }, placed, rules.aggregate));
      if (!shape) continue;
      placed.push({ shape, level: at });
      break;
    }
  }
  return placed.map(({ shape, level }, i) => ({
    kind: "bar",
    id: `stirrup/${i + 1}`,
    role: ROLES.stirrup,
    ...shape.at("x", level),
  }));
}

/** The links that the member gets from us: ties beside a box in a column, and in a beam those that the boxes displace. */
export function hostLinks(room: HostRoom): BarPart[] {
  const { host, rules, cover, inCage, extent } = room;
  const member =
    host.kind === "beam"
      ? ({ axis: "x", outline: host.section.outline } as const)
      : ({ axis: "z", outline: host.outline } as const);
  const own = stirrupsWithin(
    inCage.filter((item) => "globalId" in item),
    member,
    [host.from, host.to],
  );
  const hangers = inCage.filter((item) => "role" in item && item.role.kind === "anchoring");
  const across = namedBars(hangers).map(({ id, bar }) => {
    const path = bar.path.filter(
      (segment) => segment.kind === "straight" && Math.abs(levelOn(member.axis, tangentAt(segment, "to"))) < 0.3,
    );
    return { id, globalId: id, bar: { ...bar, path } };
  });
  // Our links are tried a little thinner so that they may touch the main bars, and the clearance makes up for that.
  const kept = withClearance([...own, ...across], rules.aggregate + 2 * LAYOUT_SAG);
  const obstacles = new Obstacles(member.axis, [...inCage, ...kept]);
  const lapOf = (diameter: number): number => (host.kind === "column" ? hoopLap(host, room.strengths, diameter) : 0);
  const links =
    host.kind === "beam"
      ? stirrupsBeside(room, obstacles)
      : layTies({
          spec: { host, cover, diameter: HOST_STIRRUP },
          rules,
          lapOf,
          extent,
          inCage,
          placed: [],
          obstacles,
          owed: owedFor(host, room.replaced),
        }).parts;
  const holding = {
    axis: member.axis,
    name: "holding-bar",
    role: ROLES.holdingBar,
    diameter: HOLDING_BAR,
    aggregate: rules.aggregate,
  };
  return [...links, ...holdingBars(links, inCage, { ...holding, extent: [host.from + cover, host.to - cover] })];
}
