import { leastTieDiameter, NEAR_BEAM } from "../../../calc/ec2/detailing.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { barPoints } from "../../bar/bar.ts";
import type { BarPart, ExistingBar, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { Rules } from "../../cage/rules.ts";
import { type Turn, turnsOf } from "../../review/bends-of.ts";
import { anchorageFault, holds } from "../../review/links.ts";
import { linkArea } from "../../review/review.ts";
import { clearBetween, type Run, steelworkIn } from "../../review/steelwork.ts";
import { barsInCorners, longBarSizes, tieSpacingIn } from "../../review/ties.ts";
import { LAYOUT_SAG, SAME_BAR, SHORTFALL } from "../../tolerances.ts";
import type { Interval } from "../../vector.ts";
import { namedBars } from "../finish-cage.ts";
import { crossTie, DIMENSION_STEP, hookMandrel, type Link, type LinkBar } from "../link.ts";
import { hasCover } from "../link-room.ts";
import type { Obstacles } from "../obstacles.ts";
import { type Candidate, candidates, fillGaps, hasRoom, type PlacedLink, stepsDown } from "../placing.ts";
import type { ColumnHost } from "../request.ts";
import { type RingSpec, Rings } from "./rings.ts";

export interface TieRequest {
  readonly spec: RingSpec;
  readonly rules: Rules;
  /** By how much the ends of a hoop of this size must lap. */
  readonly lapOf: (diameter: number) => number;
  readonly extent: Interval;
  /** All that stands in the column, and the links among it that are ours. */
  readonly inCage: readonly (Part | ExistingBar)[];
  readonly placed: readonly PlacedLink[];
  readonly obstacles: Obstacles;
  /** The model's ties that make way. Ours are no thinner, and with those placed they are no less steel. */
  readonly owed: { readonly area: number; readonly diameter: number };
}

function holdsCorner(turns: readonly Turn[], corner: readonly Run[]): boolean {
  return turns.some((turn) => corner.some((run) => holds("z", turn, run)));
}

/** Ties from one corner bar to another, the diagonals first since they hold a bar both ways. */
function crossTies(corners: readonly Run[][], size: LinkBar, { spec, obstacles }: TieRequest): Candidate[] {
  const pairs = corners.flatMap(([a], i) => corners.slice(i + 1).map(([b]) => [a!, b!] as const));
  const isCovered = ({ bar }: Link): boolean =>
    barPoints(bar, LAYOUT_SAG).every(([x, y]) =>
      hasCover(spec.host.outline, [x, y], bar.diameter / 2, spec.cover - SHORTFALL),
    );
  const links = pairs
    .filter(([a, b]) => clearBetween(a, b) > hookMandrel(size))
    .toSorted((p, q) => clearBetween(...q) - clearBetween(...p))
    .flatMap(([a, b]) => {
      const held = Math.max(a.diameter, b.diameter);
      // A whole step more may take the hooks into the cover.
      const ways = (side: 1 | -1): Link[] =>
        [DIMENSION_STEP, 1].map((step) => crossTie([a.at, b.at], held, size, side, step));
      return ([1, -1] as const).flatMap((side) => ways(side).find(isCovered) ?? []);
    });
  return candidates(links, obstacles, { touches: true });
}

/** Ties that hold every corner bar as EC2 9.5.3 asks near a beam: round the column, or across it beside a recess. */
export function layTies(request: TieRequest): { parts: BarPart[]; placed: PlacedLink[] } {
  const { spec, rules, extent, owed } = request;
  const { outline } = spec.host;
  const steelwork = steelworkIn({ axis: "z", bars: namedBars(request.inCage) });
  const corners = barsInCorners({ outline }, steelwork.runs);
  const sizes = longBarSizes(corners, steelwork.runs);
  const least = Math.max(owed.diameter, leastTieDiameter({ phi: Math.max(0, ...sizes) }));
  const diameter =
    [...rules.columnStirrupDiameters, spec.diameter].find((size) => size >= least - SAME_BAR) ?? spec.diameter;
  const size = { diameter, bendingLimits: rules.bendingLimits };
  const rings = new Rings({ ...spec, ...size, lap: request.lapOf(diameter) }, request.obstacles)
    .whole()
    .map(({ shape }) => shape);
  const across = crossTies(corners, size, request);
  const added: PlacedLink[] = [];

  function adder(shapes: readonly Candidate[], mayTouch = false): (level: number) => boolean {
    return (level) => {
      const others = [...request.placed, ...added];
      const shape = shapes.find((shape) => hasRoom({ shape, level }, others, rules.aggregate, mayTouch ? others : []));
      return shape !== undefined && added.push({ shape, level }) > 0;
    };
  }
  const fromTop = (levels: Interval): number[] => stepsDown(levels, DIMENSION_STEP);
  const addRing = adder(rings);
  // One lies close over the highest recess, where the column's own cannot go on.
  const isOverRecess = fromTop([extent[1] - 4 * diameter, extent[1]])
    .reverse()
    .some(addRing);

  const anchored = steelwork.links.filter((link) => !anchorageFault(link));
  const turns = new Map([...rings, ...across].map((shape) => [shape, turnsOf(shape.flat.link.bar).turns]));
  for (const corner of corners) {
    const largest = NEAR_BEAM * tieSpacingIn({ outline, annex: rules.annex }, Math.min(...sizes));
    const holding = (shape: Candidate): boolean => holdsCorner(turns.get(shape)!, corner);
    const standing = anchored.filter((link) => holdsCorner(link.turns, corner));
    const levels = (): number[] =>
      [...standing, ...added.filter(({ shape }) => holding(shape))].map(({ level }) => level);
    // A link's level is known only to its own thickness.
    for (const shapes of [rings, across]) fillGaps(levels(), extent, largest - diameter, adder(shapes.filter(holding)));
    // A diagonal only crosses the other links, so in a crowded joint it may lie close to them.
    fillGaps(levels(), extent, largest - diameter, adder(across.filter(holding), true));
  }
  const ringArea = (): number => added.filter(({ shape }) => rings.includes(shape)).length * barArea(diameter);
  for (const level of fromTop(extent)) if (ringArea() < owed.area) addRing(level);

  const parts = added.map(({ shape, level }, i): BarPart => {
    const role = rings.includes(shape) ? ROLES.tie : ROLES.crossTie;
    const named =
      i === 0 && isOverRecess ? { id: "top-stirrup", role: ROLES.topStirrup } : { id: `tie/${i + 1}`, role };
    return { kind: "bar", ...named, ...shape.at("z", level) };
  });
  return { parts, placed: added };
}

export function owedFor({ outline }: ColumnHost, replaced: readonly ExistingBar[]): TieRequest["owed"] {
  const removed = namedBars(replaced);
  return {
    area: linkArea({ axis: "z", outline }, removed),
    diameter: Math.max(0, ...removed.map(({ bar }) => bar.diameter)),
  };
}
