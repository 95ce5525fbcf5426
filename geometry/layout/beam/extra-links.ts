import { coverOver } from "../../../calc/ec2/confinement.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { warning } from "../../../calc/finding.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import type { BarPart, ExistingBar, Part, Role } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { emptyCorners } from "../../review/links.ts";
import { gapsOver } from "../../review/member.ts";
import { steelworkIn } from "../../review/steelwork.ts";
import type { Rectangle } from "../../solid/polygon.ts";
import { rectangle } from "../../solid/solid.ts";
import type { Store } from "../../store.ts";
import type { Interval, Vec2 } from "../../vector.ts";
import { namedBars } from "../finish-cage.ts";
import { closedLink, DIMENSION_STEP, type LinkBar, outerRadius, placeLink } from "../link.ts";
import { linkRectangle } from "../link-room.ts";
import type { Obstacles } from "../obstacles.ts";
import { against, type Candidate, fillGaps, hasRoom, levelFrame, type PlacedLink } from "../placing.ts";
import type { BeamRequest } from "../request.ts";
import type { EndZone, Ring } from "./end-zone.ts";
import { allClosings, type Stirrups } from "./stirrups.ts";

/** The spacing of the links that carry the stirrups out into a flange or a ledge. */
const FLANGE_LINK_SPACING = 200;

/** The thickest link of a ledge that room is kept for. */
const LEDGE_LINK = 12;

/** No two links further apart than this can be in each other's way. */
const LINK_REACH = 150;

/** From the centre of a saddle's leg to the outside of an inner stirrup, with room for a Ø25 in that one's corner. */
const ROOM_BESIDE_SADDLES = 80;

/** The least that leaves a bar in the corners of two stirrups, one inside the other. */
const BETWEEN_RINGS = 50;

/**
 * The inner stirrups that a wide web needs to keep its legs within `largest` of each other (EC2 9.2.2(8)). They
 * pass outside `clearOf`, the distance from the centre line to the outermost tail. `halfWidth` is the outer stirrup's at its
 * widest.
 */
export function innerRings(ring: Ring, largest: number, clearOf: number, halfWidth = ring.max[0]): Ring[] {
  const outerLeg = halfWidth - ring.diameter / 2;
  if (2 * outerLeg <= largest) return [];
  const count = Math.ceil(((2 * outerLeg) / largest - 1) / 2);
  const step = DIMENSION_STEP / 2;
  const roomy = Math.min(clearOf + ROOM_BESIDE_SADDLES, ring.max[0] - BETWEEN_RINGS, largest / 2);
  const first = roundUp(Math.max(clearOf + outerRadius(ring.diameter), roomy, outerLeg / (2 * count + 1)), step);
  const halfWidths = Array.from({ length: count }, (_, i) =>
    roundDown(first + ((ring.max[0] - first) * i) / count, step),
  );
  return halfWidths
    .filter((half) => half < ring.max[0] - 2 * ring.diameter)
    .map((half) => ({ min: [-half, ring.min[1]], max: [half, ring.max[1]], diameter: ring.diameter }));
}

/** The widest distance between neighbouring legs of stirrups that lie one inside another. */
export function legSpacing(halfWidths: readonly number[], diameter: number): number {
  const legs = halfWidths.map((half) => half - diameter / 2).sort((a, b) => a - b);
  return Math.max(...legs.map((leg, i) => leg - (legs[i - 1] ?? -leg)));
}

export interface FlangeRing extends Ring {
  readonly spacing: number;
}

/** A flange of the full height is a part of the web that is not counted. Its legs too lie within `largest`. */
export function flangeRings({ request: { section, rules } }: EndZone, web: Ring, largest: number): FlangeRing[] {
  const { diameter } = web;
  return section.flanges.flatMap((flange) => {
    const { min, max } = linkRectangle(section.outline, flange, { cover: coverOver(diameter, rules), diameter });
    const isWholeHeight = flange.max[1] - flange.min[1] > 0.9 * section.height;
    const count = isWholeHeight ? Math.max(1, Math.ceil((max[0] - web.max[0]) / (largest - DIMENSION_STEP))) : 1;
    return Array.from({ length: count }, (_, i): FlangeRing => {
      const inset = roundDown(((max[0] - web.max[0]) * i) / count, DIMENSION_STEP / 2);
      // Those within the outermost only add legs.
      const spacing = i > 0 ? Math.max(largest, FLANGE_LINK_SPACING) : FLANGE_LINK_SPACING;
      return { min: [min[0] + inset, min[1]], max: [max[0] - inset, max[1]], diameter, spacing };
    });
  });
}

/** The lowest level from `z` up at which a bar along the web passes the top legs of the ledges' links. */
export function pastLedgeLinks(
  { section, rules }: Pick<BeamRequest, "section" | "rules">,
  z: number,
  diameter: number,
): number {
  const thickest = Math.min(LEDGE_LINK, rules.stirrupDiameters.at(-1)!);
  const reach = diameter / 2 + leastClearSpacing(diameter, rules.aggregate) / 4;
  const tops = section.flanges.map(({ max }) => max[1] - rules.cover);
  const met = tops.find((top) => z < top + reach && z > top - thickest - reach);
  return met === undefined ? z : Math.ceil(met + reach);
}

/** Keeps the main bars off links that are placed after them. */
export function reserve(obstacles: Obstacles, rings: readonly Ring[]): void {
  for (const ring of rings) {
    const link = closedLink(
      rectangle(ring.min, ring.max),
      { ...ring, bendingLimits: false },
      { corner: 2, angle: 90, passes: 1 },
    );
    if (link) obstacles.addBar(placeLink(link, levelFrame("x", 0)).asBent!);
  }
}

interface LinkKind {
  readonly name: string;
  readonly role: Role;
  readonly spacing: number;
  readonly check?: string;
  /** The first may stand a whole spacing behind the first stirrup, and not half. */
  readonly mayStartLate?: boolean;
}

/** Ties further links to the web's stirrups, so that the two leave one gap for the concrete and not two. */
export class ExtraLinks {
  readonly parts: BarPart[] = [];
  readonly #stirrups: readonly PlacedLink[];
  readonly #placed: PlacedLink[];
  readonly #tiedAt = new Map<PlacedLink, number>();
  readonly #shapes = new Map<string, Candidate[]>();
  readonly #size: LinkBar;
  readonly #aggregate: number;
  readonly #obstacles: Obstacles;
  readonly #store: Store;
  readonly #levels: ReadonlySet<number>;

  constructor({ placed }: Stirrups, { request, store }: EndZone, obstacles: Obstacles) {
    const { bendingLimits, aggregate } = request.rules;
    this.#store = store;
    this.#levels = new Set(placed.map(({ level }) => level));
    this.#stirrups = placed;
    this.#placed = [...placed];
    this.#size = { diameter: placed[0]!.shape.diameter, bendingLimits };
    this.#aggregate = aggregate;
    this.#obstacles = obstacles;
  }

  shapes(outside: readonly Vec2[]): Candidate[] {
    return allClosings(outside, this.#size, this.#obstacles, { store: this.#store });
  }

  /** Lays one of these against the stirrup at `x`, if there is one and it has room. */
  tieTo(x: number, shapes: readonly Candidate[]): PlacedLink | undefined {
    if (!this.#levels.has(x)) return undefined;
    const set = this.#stirrups.filter(({ level }) => level >= x && level <= x + this.#size.diameter);
    // A single stirrup may have a link on each side: three bars are still a bundle (EC2 8.9.1(2)).
    const tied = set.length === 1 ? [...set, ...this.#placed.filter((link) => this.#tiedAt.get(link) === x)] : set;
    if (tied.length > 2) return undefined;
    // The first stirrup stands at the cover.
    for (const side of x === this.#stirrups[0]!.level ? ([1] as const) : ([-1, 1] as const)) {
      for (const shape of shapes) {
        const link = { shape, level: against(shape, set.at(side > 0 ? -1 : 0)!, side) };
        if (!hasRoom(link, this.#placed, this.#aggregate, tied)) continue;
        this.#placed.push(link);
        this.#tiedAt.set(link, x);
        return link;
      }
    }
    return undefined;
  }

  #standAlone(level: number, shapes: readonly Candidate[]): PlacedLink | undefined {
    const near = this.#placed.filter((other) => Math.abs(other.level - level) < LINK_REACH);
    const shape = shapes.find((shape) => hasRoom({ shape, level }, near, this.#aggregate));
    if (shape) this.#placed.push({ shape, level });
    return shape && this.#placed.at(-1);
  }

  /** Returns whether the links found room at no more than this spacing. If not, none is laid. */
  add(outside: Rectangle, kind: LinkKind): boolean {
    const key = `${outside.min} ${outside.max}`;
    const shapes = this.#shapes.get(key) ?? this.shapes(rectangle(outside.min, outside.max));
    this.#shapes.set(key, shapes);
    const [first, last] = [this.#stirrups[0]!.level, this.#stirrups.at(-1)!.level];
    const extent: Interval = [first - (kind.mayStartLate ? 0 : kind.spacing / 2), last + kind.spacing / 2];
    const before = this.#placed.length;
    const levels = (): number[] => this.#placed.slice(before).map(({ level }) => level);
    const within = (x: number): boolean => x >= first && x <= last;
    // A link may stand on either side of its stirrup.
    fillGaps(
      [],
      extent,
      kind.spacing - 3 * this.#size.diameter,
      (x) => within(x) && this.tieTo(x, shapes) !== undefined,
    );
    fillGaps(levels(), extent, kind.spacing, (x) => within(x) && this.#standAlone(x, shapes) !== undefined, true);
    if (gapsOver(kind.spacing, levels(), extent).length > 0) {
      this.#placed.length = before;
      return false;
    }
    const { name, role, check } = kind;
    for (const [i, { shape, level }] of this.#placed
      .slice(before)
      .sort((a, b) => a.level - b.level)
      .entries()) {
      this.parts.push({ kind: "bar", id: `${name}/${i + 1}`, role, check, ...shape.at("x", level) });
    }
    return true;
  }

  /** One link through flange and web. Where the unit is in its way, one on each side that stops at `clearOf`. */
  addFlange(flange: FlangeRing, index: number, web: { readonly ring: Ring; readonly clearOf: number }): boolean {
    const kind = { name: `flange-link-${index + 1}`, role: ROLES.flangeLink, spacing: flange.spacing };
    // The front saddles take up the first 100 mm or so.
    const add = (outside: Rectangle, name: string): boolean =>
      [false, true].some((mayStartLate) => this.add(outside, { ...kind, name, mayStartLate }));
    if (add(flange, kind.name)) return true;
    const inner = web.clearOf + flange.diameter;
    const reach = (tip: number): number => tip - roundDown(tip - inner, DIMENSION_STEP);
    const sides: [string, Rectangle][] = [];
    if (flange.max[0] > web.ring.max[0])
      sides.push(["left", { min: [reach(flange.max[0]), flange.min[1]], max: flange.max }]);
    if (flange.min[0] < web.ring.min[0])
      sides.push(["right", { min: flange.min, max: [-reach(-flange.min[0]), flange.max[1]] }]);
    const placed = sides.map(([side, half]) => add(half, `${kind.name}-${side}`));
    return placed.every(Boolean);
  }
}

export const NO_FLANGE_LINKS = warning(
  "flange-links",
  "No closed link fits a flange of the beam beside the unit, so none is drawn there. Reinforce that flange yourself.",
);

/** The runs of flange links in which one has no bar in a corner. */
export function looseFlangeLinks(links: readonly BarPart[], others: readonly (Part | ExistingBar)[]): BarPart[] {
  const inFlanges = links.filter(({ role }) => role === ROLES.flangeLink);
  if (inFlanges.length === 0) return [];
  const runOf = (id: string): string => id.split("/")[0]!;
  const empty = emptyCorners("x", steelworkIn({ axis: "x", bars: namedBars([...others, ...inFlanges]) }));
  return inFlanges.filter(({ id }) => empty.some(({ link }) => runOf(link.id) === runOf(id)));
}
