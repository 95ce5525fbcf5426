import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { roundDown } from "../../../calc/quantity.ts";
import type { Outstand, SpanBasis } from "../../../calc/span/basis.ts";
import { outstandNeeds } from "../../../calc/span/check-outstands.ts";
import type { LinkSteel } from "../../../calc/span/steel.ts";
import { densityOf } from "../../../calc/span/steel.ts";
import type { Web } from "../../../calc/span/web.ts";
import type { BarPart, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { Ring } from "../../layout/beam/end-zone.ts";
import { allClosings } from "../../layout/beam/stirrups.ts";
import { besideUBars, obstaclesToLinks } from "../../layout/beam/web-links.ts";
import { namedBars } from "../../layout/finish-cage.ts";
import { DIMENSION_STEP, RIB_ROOM } from "../../layout/link.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import { Candidate } from "../../layout/placing.ts";
import { areTied, emptyCorners } from "../../review/links.ts";
import { gapsOver } from "../../review/member.ts";
import { type Link, steelworkIn } from "../../review/steelwork.ts";
import type { Rectangle } from "../../solid/polygon.ts";
import { rectangle } from "../../solid/solid.ts";
import type { Interval } from "../../vector.ts";
import { holdersFor } from "./holders.ts";
import { linkSteelOf, linksIn } from "./measure.ts";
import { coveredVoids, type SpanRequest } from "./request.ts";
import { bareZone, ringsOfFlanges } from "./sizing.ts";

const WIDEST_SPACING = 200;

/** A link that stands nearer than this to another of its flange is not worth tying. */
const NEAREST = 30;

/** From the centre line, where a link that serves one side may stop. */
const STOPS = [50, 75, 100, 125, 150, 175, 200];

/** It takes in the web's corner bar, and has room for its bend behind that. */
const INTO_WEB = 90;

/** A link's hooks pass each other, so it may lie this much further from the stirrup that it touches. */
const PLAY = 16;

/** Links that serve one side, for where the unit is in the way of one through flange and web. */
function halvesOf({ min, max }: Ring, side: 1 | -1, webWidth: number): Rectangle[] {
  const stops = STOPS.filter((y) => y <= webWidth / 2 - INTO_WEB);
  return stops.map((y): Rectangle => (side > 0 ? { min: [y, min[1]], max } : { min, max: [-y, max[1]] }));
}

function spansWeb({ min, max }: Rectangle, { section }: SpanRequest): boolean {
  return max[1] - min[1] > 0.6 * section.height;
}

/** A link, and where it stands. */
interface Laid extends Pick<BarPart, "bar" | "asBent"> {
  readonly level: number;
}

const NAME = "end-flange-link";

function asParts(links: readonly Laid[]): BarPart[] {
  return links.map(({ bar, asBent }, i) => ({
    kind: "bar",
    id: `${NAME}/${i + 1}`,
    role: ROLES.flangeLink,
    bar,
    asBent,
  }));
}

export interface EndSteel {
  /** The two cages. */
  readonly inEnds: readonly (readonly Part[])[];
  /** With the span's own links. */
  readonly inBeam: readonly Part[];
  readonly diameter: number;
  readonly web: Web;
  /** The factor on the steel that a flange needs. */
  readonly margin: number;
}

/** Links of one outline along a cage, and by how much they fall short: in gaps that are too wide, or in steel. */
interface Row {
  readonly links: readonly Laid[];
  readonly shortfall: number;
}

/** Gives the flanges and ledges beside an end's cage the links that it has not laid itself. */
class EndFlanges {
  readonly laid: Laid[] = [];
  readonly #request: SpanRequest;
  readonly #basis: SpanBasis;
  readonly #steel: EndSteel;
  #obstacles?: Obstacles;

  constructor(request: SpanRequest, basis: SpanBasis, steel: EndSteel) {
    this.#request = request;
    this.#basis = basis;
    this.#steel = steel;
  }

  /** One link through flange and web. Where the unit is in its way, one for each side. */
  serve(ring: Ring, cage: readonly Link[], isStart: boolean): void {
    const { outstands, b_w } = this.#basis.section;
    const served = outstands.filter(({ from, to }) => -ring.max[1] > from && -ring.max[1] < to);
    const stirrups = cage.filter(({ bounds }) => spansWeb(bounds, this.#request));
    if (stirrups.length === 0) return;
    const [first, last] = this.#basis.fullDepth;
    const zone: Interval = isStart ? [first, stirrups.at(-1)!.level] : [stirrups[0]!.level, last];

    for (const outstand of served) {
      let best: Row | undefined;
      for (const outline of [ring, ...halvesOf(ring, outstand.side, b_w)]) {
        const row = this.#row(outline, outstand, stirrups, zone);
        if ((!best || row.shortfall < best.shortfall) && this.#canBeHeld(row.links)) best = row;
        if (best?.shortfall === 0) break;
      }
      this.laid.push(...(best?.links ?? []));
    }
  }

  #row(outline: Rectangle, outstand: Outstand, stirrups: readonly Link[], zone: Interval): Row {
    const { diameter, inBeam, web, margin } = this.#steel;
    const index = this.#basis.section.outstands.indexOf(outstand);
    const standing = linksIn([...inBeam, ...asParts(this.laid)]).filter(
      ({ level }) => level > zone[0] - 500 && level < zone[1] + 500,
    );
    const needs = outstandNeeds(this.#basis, web, outstand, zone);
    const links: Laid[] = [];
    const placesNow = (): LinkSteel[] => {
      const all = [...standing, ...linksIn(asParts(links))].sort((a, b) => a.level - b.level);
      return linkSteelOf(all, this.#request.section, this.#basis).filter(({ outstands }) => outstands[index]! > 0);
    };
    /** The stretches that lack a link, the worst first. */
    function lacking(): { on: Interval; by: number }[] {
      const places = placesNow();
      const density = densityOf(places, ({ outstands }) => outstands[index]!);
      const extent: Interval = [zone[0] - WIDEST_SPACING / 4, zone[1] + WIDEST_SPACING / 4];
      const gaps = gapsOver(
        WIDEST_SPACING + PLAY,
        places.map(({ x }) => x),
        extent,
      );
      const weak = needs.map(({ on, needed }) => ({ on, by: 1 - density(...on) / (margin * needed) }));
      return [
        ...gaps.map((on) => ({ on, by: (on[1] - on[0]) / WIDEST_SPACING })),
        ...weak.filter(({ by }) => by > 0).sort((a, b) => b.by - a.by),
      ];
    }
    if (lacking().length === 0) return { links, shortfall: 0 };

    // Each link is two bars thick where its hooks pass, on either side of its level.
    const apart = 3 * diameter + leastClearSpacing(diameter, this.#request.rules.aggregate);
    const alongside = standing.filter(
      ({ bounds: { min, max } }) =>
        Math.abs(max[1] - outline.max[1]) < NEAREST &&
        min[0] < outline.max[0] &&
        max[0] > outline.min[0] &&
        !spansWeb({ min, max }, this.#request),
    );
    const free = this.#freePlaces(outline, stirrups, standing, zone).filter(({ level }) =>
      alongside.every((other) => Math.abs(other.level - level) >= apart),
    );
    for (let added = true; added; ) {
      const levels = placesNow().map(({ x }) => x);
      const roomAt = (level: number): number => Math.min(...levels.map((x) => Math.abs(x - level)));
      const left = free.filter(
        ({ level }) => roomAt(level) >= NEAREST && links.every((other) => Math.abs(other.level - level) >= apart),
      );
      const next = lacking()
        .map(({ on }) => bestIn(on, left, roomAt))
        .find(Boolean);
      added = next !== undefined && links.push(next) > 0;
    }
    links.sort((a, b) => a.level - b.level);
    return { links, shortfall: lacking().reduce((sum, { by }) => sum + by, 0) };
  }

  /** Against each stirrup, and else in the middle of a gap between two that leaves the concrete room. */
  #freePlaces({ min, max }: Rectangle, stirrups: readonly Link[], standing: readonly Link[], zone: Interval): Laid[] {
    const { diameter, inBeam } = this.#steel;
    const { rules, length } = this.#request;
    const [first, last] = this.#basis.fullDepth;
    this.#obstacles ??= obstaclesToLinks(
      bareZone(this.#request),
      inBeam.filter((part) => linksIn([part]).length === 0),
    );
    const obstacles = this.#obstacles;
    const others = new Obstacles("x", [
      ...standing.map(({ id, bar }) => ({ id, globalId: id, bar })),
      ...besideUBars(inBeam, rules.aggregate),
      coveredVoids(this.#request),
    ]);
    const closings = (bendingLimits: boolean): Candidate[] =>
      allClosings(rectangle(min, max), { diameter, bendingLimits }, obstacles);
    const kept = closings(rules.bendingLimits);
    const shapes = (kept.length > 0 ? kept : closings(false)).map(
      (shape) => [shape, new Candidate(shape.flat, others)] as const,
    );
    const linkAt = (level: number): Laid | undefined => {
      const isCovered = Math.min(level - first, last - level) >= rules.cover + 2 * diameter;
      const [shape] = (isCovered && shapes.find((pair) => pair.every((each) => each.fits(level)))) || [];
      return shape && { ...shape.at("x", level), level };
    };
    // A half joint's hangers stand in bundles, which are thicker than their levels show.
    const margin = this.#request.ends.some(({ beam }) => beam.nib) ? RIB_ROOM : 0;
    const isClear = (level: number, { level: other, bar }: Link): boolean =>
      Math.abs(other - level) >= bar.diameter + diameter + leastClearSpacing(bar.diameter, rules.aggregate) + margin;

    function tiedTo(stirrup: Link): Laid | undefined {
      const x = stirrup.level;
      const inwards = x < length / 2 ? 1 : -1;
      for (let gap = 0; gap <= PLAY; gap++) {
        for (const side of [inwards, -inwards]) {
          const level = Math.round(x + side * ((stirrup.bar.diameter + diameter) / 2 + gap));
          const leavesRoom = standing.every((other) => (other.level - x) * side < 1 || isClear(level, other));
          const link = leavesRoom ? linkAt(level) : undefined;
          if (link && areTied([stirrup, { ...stirrup, id: "", bar: link.bar }], [stirrup.id, ""])) return link;
        }
      }
      return undefined;
    }
    const stops = [zone[0], ...standing.map(({ level }) => level).filter((x) => x > zone[0] && x < zone[1]), zone[1]];
    const middles = stops.slice(1).map((to, i) => roundDown((stops[i]! + to) / 2, DIMENSION_STEP));
    const alone = middles.filter((level) => standing.every((other) => isClear(level, other)));
    return [...stirrups.flatMap((stirrup) => tiedTo(stirrup) ?? []), ...alone.flatMap((level) => linkAt(level) ?? [])];
  }

  /** Whether a bar finds room in each of their corners. */
  #canBeHeld(row: readonly Laid[]): boolean {
    if (row.length === 0) return true;
    const { inBeam } = this.#steel;
    const links = asParts([...this.laid, ...row]);
    const bars = namedBars([...inBeam, ...links, ...holdersFor(this.#request, links, inBeam)]);
    const steelwork = steelworkIn({ axis: "x", bars });
    const own = steelwork.links.filter(({ id }) => id.startsWith(NAME));
    return emptyCorners("x", { ...steelwork, links: own }).length === 0;
  }
}

/** In a long gap, the last that keeps the widest spacing. Otherwise the one with the most room. */
function bestIn([from, to]: Interval, free: readonly Laid[], roomAt: (level: number) => number): Laid | undefined {
  const inside = free.filter(({ level }) => level > from && level < to);
  const inReach =
    to - from > 2 * WIDEST_SPACING + PLAY ? inside.filter(({ level }) => level <= from + WIDEST_SPACING) : [];
  if (inReach.length > 0) return inReach.reduce((a, b) => (b.level > a.level ? b : a));
  return inside.toSorted((a, b) => roomAt(b.level) - roomAt(a.level))[0];
}

/** Where an end's cage has too few links for a flange or a ledge, more are tied to its stirrups here. */
export function endFlangeLinks(request: SpanRequest, basis: SpanBasis, steel: EndSteel): BarPart[] {
  const flanges = new EndFlanges(request, basis, steel);
  for (const [side, cage] of steel.inEnds.entries()) {
    for (const ring of ringsOfFlanges(request, steel.diameter)) flanges.serve(ring, linksIn(cage), side === 0);
  }
  return asParts(flanges.laid);
}
