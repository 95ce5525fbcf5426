import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import type { SpanBasis } from "../../../calc/span/basis.ts";
import type { BarPart, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { Ring } from "../../layout/beam/end-zone.ts";
import { allClosings } from "../../layout/beam/stirrups.ts";
import { namedBars } from "../../layout/finish-cage.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import type { Candidate } from "../../layout/placing.ts";
import { areTied, emptyCorners } from "../../review/links.ts";
import { type Link, steelworkIn } from "../../review/steelwork.ts";
import type { Rectangle } from "../../solid/polygon.ts";
import { rectangle } from "../../solid/solid.ts";
import { holdersFor } from "./holders.ts";
import { linkSteelOf, linksIn } from "./measure.ts";
import { coveredVoids, type SpanRequest } from "./request.ts";
import { ringsOfFlanges } from "./sizing.ts";

const WIDEST_SPACING = 200;
const NEAREST = 60;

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

type Laid = Pick<BarPart, "bar" | "asBent">;

const NAME = "end-flange-link";

function asParts(links: readonly Laid[]): BarPart[] {
  return links.map((link, i) => ({ kind: "bar", id: `${NAME}/${i + 1}`, role: ROLES.flangeLink, ...link }));
}

export interface EndSteel {
  /** The two cages. */
  readonly inEnds: readonly (readonly Part[])[];
  readonly inBeam: readonly Part[];
  readonly diameter: number;
  /** In mm²/mm. */
  readonly needed: number;
}

/** Where an end's cage has no links for a flange or a ledge, they are tied to its stirrups here. */
export function endFlangeLinks(request: SpanRequest, basis: SpanBasis, steel: EndSteel): BarPart[] {
  const { inEnds, inBeam, diameter, needed } = steel;
  const { section, rules } = request;
  const { outstands, b_w } = basis.section;
  if (outstands.length === 0) return [];
  const spacing = Math.min(WIDEST_SPACING, barArea(diameter) / needed);
  let obstacles: Obstacles | undefined;

  /** Against the stirrup, on the side of the span if it can be. Other links lie behind that, or leave the concrete room. */
  function tieTo(stirrup: Link, standing: readonly Link[], shapes: readonly Candidate[]): Laid | undefined {
    const x = stirrup.level;
    const inwards = x < request.length / 2 ? 1 : -1;
    const leavesRoom = (level: number, { level: other, bar }: Link): boolean =>
      (other - x) * Math.sign(level - x) < 1 ||
      Math.abs(other - level) >= bar.diameter + diameter + leastClearSpacing(bar.diameter, rules.aggregate);
    for (let gap = 0; gap <= PLAY; gap++) {
      for (const side of [inwards, -inwards]) {
        const level = Math.round(x + side * ((stirrup.bar.diameter + diameter) / 2 + gap));
        const isCovered = Math.min(level, request.length - level) >= rules.cover + 2 * diameter;
        const shape =
          isCovered && standing.every((other) => leavesRoom(level, other)) && shapes.find((each) => each.fits(level));
        const link = shape ? shape.at("x", level) : undefined;
        if (link && areTied([stirrup, { ...stirrup, id: "", bar: link.bar }], [stirrup.id, ""])) return link;
      }
    }
    return undefined;
  }

  /** Links of one shape along a cage. None, if they leave a gap. */
  function rowOf({ min, max }: Rectangle, standing: readonly Link[]): Laid[] | undefined {
    obstacles ??= new Obstacles("x", [...inBeam, coveredVoids(request)]);
    const shapes = allClosings(rectangle(min, max), { diameter, bendingLimits: rules.bendingLimits }, obstacles);
    const stirrups = standing.filter(({ bounds }) => bounds.max[1] - bounds.min[1] > 0.6 * section.height);
    const row: Laid[] = [];
    let last = stirrups[0]!.level - spacing / 2;
    for (const [i, stirrup] of stirrups.entries()) {
      const next = stirrups[i + 1]?.level ?? stirrup.level + spacing / 2;
      if (next - last <= spacing || (row.length > 0 && stirrup.level - last < NEAREST)) continue;
      if (stirrup.level - last > 2 * WIDEST_SPACING) return undefined;
      const link = tieTo(stirrup, standing, shapes);
      if (link && row.push(link)) last = stirrup.level;
    }
    return stirrups.at(-1)!.level - last > WIDEST_SPACING ? undefined : row;
  }

  /** Whether a bar finds room in each of their corners. */
  function canBeHeld(row: readonly Laid[]): boolean {
    const links = asParts(row);
    const bars = namedBars([...inBeam, ...links, ...holdersFor(request, links, inBeam)]);
    const steelwork = steelworkIn({ axis: "x", bars });
    const own = steelwork.links.filter(({ id }) => id.startsWith(NAME));
    return emptyCorners("x", { ...steelwork, links: own }).length === 0;
  }

  function firstRow(outlines: readonly Rectangle[], standing: readonly Link[]): Laid[] {
    for (const outline of outlines) {
      const row = rowOf(outline, standing);
      if (row && canBeHeld(row)) return row;
    }
    return [];
  }

  const links = inEnds.map(linksIn).flatMap((standing) => {
    const places = linkSteelOf(standing, section, basis);
    return ringsOfFlanges(request, diameter).flatMap((ring) => {
      const served = outstands.filter(({ from, to }) => -ring.max[1] > from && -ring.max[1] < to);
      const isLinked = places.some((place) => served.some((each) => place.outstands[outstands.indexOf(each)]! > 0));
      if (isLinked || !places.some(({ outerLeg }) => outerLeg > 0)) return [];
      return rowOf(ring, standing) ?? served.flatMap(({ side }) => firstRow(halvesOf(ring, side, b_w), standing));
    });
  });
  return asParts(links);
}
