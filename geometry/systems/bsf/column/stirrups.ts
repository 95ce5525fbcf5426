import type { BarPart, ExistingBar, Role } from "../../../cage/part.ts";
import { ROLES } from "../../../cage/roles.ts";
import { layTies, type TieRequest } from "../../../layout/column/ties.ts";
import { namedBars } from "../../../layout/finish-cage.ts";
import { holdingBars } from "../../../layout/holding-bars.ts";
import { RIB_ROOM } from "../../../layout/link.ts";
import { Obstacles } from "../../../layout/obstacles.ts";
import { type PlacedLink, withClearance } from "../../../layout/placing.ts";
import { emptyCorners } from "../../../review/links.ts";
import { gapsOver } from "../../../review/member.ts";
import { linkArea } from "../../../review/review.ts";
import { steelworkIn } from "../../../review/steelwork.ts";
import { tieSpacingIn } from "../../../review/ties.ts";
import type { Interval } from "../../../vector.ts";
import { type CentreLinks, END_DISTANCE } from "./centre-links.ts";
import { weldedBarsEnd } from "./insert.ts";
import { type CentreLink, Stack, type StirrupPlan } from "./stack.ts";
import type { Demand, StirrupLevels } from "./zone-1.ts";

export interface ColumnStirrups {
  /** The zone-1 stirrups, the ties, and the bars that hold their corners. */
  readonly shared: readonly BarPart[];
  readonly lines: readonly { readonly line: CentreLinks; readonly parts: readonly BarPart[] }[];
  readonly placed: StirrupLevels;
  /** The lines whose welded bars go without a centre stirrup for longer than EC2 9.5.3 allows. */
  readonly unheld: readonly CentreLinks[];
}

const HOLDING_BAR = 12;

function isHeld(line: CentreLinks, links: readonly CentreLink[], { host, rules }: StirrupPlan): boolean {
  const levels = links.filter((link) => link.line === line).map(({ level }) => level);
  return line.inserts.every((insert) => {
    const largest = tieSpacingIn({ outline: host.outline, annex: rules.annex }, insert.unit.weldedBars.diameter);
    return gapsOver(largest, levels, [weldedBarsEnd(insert), insert.underside]).length === 0;
  });
}

/** `inCage` is all that the stirrups must pass. Of that, they keep a clear distance from the `ownTies`. */
export function layColumnStirrups(
  plan: StirrupPlan,
  demands: readonly Demand[],
  room: Pick<TieRequest, "inCage" | "extent" | "owed" | "lapOf"> & { readonly ownTies: readonly ExistingBar[] },
): ColumnStirrups {
  const { diameter, host, rules, cover } = plan;
  const obstacles = new Obstacles("z", [...room.inCage, ...withClearance(room.ownTies, rules.aggregate)]);
  const stack = new Stack(plan, demands, obstacles);
  const inserts = demands.map(({ insert }) => insert);
  const bottom = Math.max(Math.min(...inserts.map(weldedBarsEnd)) + END_DISTANCE, host.from + cover + 4 * diameter);
  const levels: Interval = [bottom, Math.max(...inserts.map(({ underside }) => underside)) - diameter / 2 - RIB_ROOM];
  const barOf = (link: PlacedLink, id: string, role: Role, check: string): BarPart => ({
    kind: "bar",
    id,
    role,
    check,
    ...link.shape.at("z", link.level),
  });
  const ringParts = (): BarPart[] =>
    stack.rings.map((ring, i) => barOf(ring, `zone-1-stirrup/${i + 1}`, ROLES.zoneStirrup, "zone-1"));
  const linkParts = (): BarPart[] =>
    stack.links.map((link, i) => barOf(link, `centre-stirrup/${i + 1}`, ROLES.centreStirrup, "column-tie"));

  if (plan.tiesFirst) stack.layHorizontalTies(levels);
  stack.layZones(levels);
  const owed = { ...room.owed, area: room.owed.area - linkArea({ axis: "z", outline: host.outline }, ringParts()) };
  const ties = layTies({
    ...room,
    spec: plan,
    rules,
    owed,
    obstacles,
    placed: stack.all,
    inCage: [...room.inCage, ...ringParts()],
  });
  stack.ties = ties.placed;
  stack.layCentreLinks(levels);
  stack.links.sort((a, b) => b.level - a.level);

  const holding = {
    axis: "z",
    diameter: HOLDING_BAR,
    aggregate: rules.aggregate,
    extent: [host.from + cover, host.to - cover],
  } as const;
  const round = [...ringParts(), ...ties.parts];
  const rearBars = holdingBars(linkParts(), [...room.inCage, ...round], {
    ...holding,
    name: "rear-bar",
    role: ROLES.rearBar,
  });
  const holders = holdingBars(round, [...room.inCage, ...linkParts(), ...rearBars], {
    ...holding,
    name: "holding-bar",
    role: ROLES.holdingBar,
  });

  // A stirrup with an empty corner holds nothing, so it is left out and not counted.
  const bars = namedBars([...room.inCage, ...ringParts(), ...linkParts(), ...rearBars, ...holders]);
  const loose = new Set(emptyCorners("z", steelworkIn({ axis: "z", bars })).map(({ link }) => link.id));
  const [rings, links] = [ringParts(), linkParts()];
  stack.rings = stack.rings.filter((_, i) => !loose.has(rings[i]!.id));
  stack.links = stack.links.filter((_, i) => !loose.has(links[i]!.id));
  const kept = linkParts();
  return {
    shared: [...ringParts(), ...ties.parts, ...rearBars, ...holders],
    lines: stack.lines.map((line) => ({ line, parts: kept.filter((_, i) => stack.links[i]!.line === line) })),
    placed: { rings: stack.rings, links: stack.links },
    unheld: stack.lines.filter((line) => !isHeld(line, stack.links, plan)),
  };
}
