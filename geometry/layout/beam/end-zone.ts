import { coverOver } from "../../../calc/ec2/confinement.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { roundDown } from "../../../calc/quantity.ts";
import { straightBar } from "../../bar/bender.ts";
import type { Concrete } from "../../cage/clash.ts";
import { asExisting, type BarPart, type ExistingBar, type Part, type Role } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { Rectangle } from "../../solid/polygon.ts";
import { prismAlongX } from "../../solid/solid.ts";
import type { Box } from "../../solid/triangles.ts";
import { Store } from "../../store.ts";
import { COINCIDENT } from "../../tolerances.ts";
import type { Vec2 } from "../../vector.ts";
import { type LongBar, longBars, stirrupsWithin } from "../existing.ts";
import { outerRadius } from "../link.ts";
import { cornerInset, linkRectangle } from "../link-room.ts";
import type { BeamRequest } from "../request.ts";
import { smallHoles } from "./openings.ts";

/** The concrete of a long beam is followed this far: beyond any cage. */
const LONG_BEAM = 6000;

/** A web is narrowed only if that leaves this much for links outside it. */
const LEAST_FLANGES = 150;

/** A beam end with what is already in it. */
export interface EndZone {
  readonly request: BeamRequest;
  readonly length: number;
  /** The model's stirrups that ours replace, and its other bars, which stay. */
  readonly replaced: readonly ExistingBar[];
  readonly kept: readonly ExistingBar[];
  readonly stirrupsInSpan: readonly ExistingBar[];
  readonly longBars: readonly LongBar[];
  readonly holes: readonly Box[];
  /** The cage of a short beam's other end. */
  readonly opposite: readonly Part[];
  /** For the shapes of links, which beams of one section share. */
  readonly store: Store;
}

/** The outside of the web's stirrups. */
export interface Ring extends Rectangle {
  readonly diameter: number;
}

/**
 * In a web that is much wider than it is high, steel and concrete far from the unit do not carry its load. So the web
 * is taken as `unitWidth` and half the height on each side, and the rest as a flange.
 */
export function withWorkingWeb(request: BeamRequest, unitWidth: number): BeamRequest {
  const { section } = request;
  const webWidth = roundDown(unitWidth + section.height, 10);
  if (section.webWidth <= webWidth + LEAST_FLANGES) return request;
  const whole: Rectangle = { min: [-section.webWidth / 2, -section.height], max: [section.webWidth / 2, 0] };
  return { ...request, section: { ...section, webWidth, flanges: [whole, ...section.flanges] } };
}

export function endZoneOf(request: BeamRequest, stirrupZone: number, store = new Store()): EndZone {
  const { existing, section, short, rules } = request;
  const reach = stirrupZone + leastClearSpacing(0, rules.aggregate) + 2 * rules.stirrupDiameters.at(-1)!;
  const member = { axis: "x" as const, outline: section.outline };
  const replaced = stirrupsWithin(existing, member, [0, reach]);
  const kept = existing.filter((bar) => !replaced.includes(bar));
  return {
    request,
    length: short?.length ?? LONG_BEAM,
    replaced,
    kept,
    stirrupsInSpan: stirrupsWithin(kept, member, [reach, Number.POSITIVE_INFINITY]),
    longBars: longBars(kept, "x", section.outline),
    holes: smallHoles(request),
    opposite: short?.opposite ?? [],
    store,
  };
}

export function oppositeBars(endZone: EndZone): ExistingBar[] {
  return asExisting(endZone.opposite, "opposite/");
}

export function concreteOf({ request, length }: EndZone): Concrete {
  const { section, voids, rules } = request;
  return { body: prismAlongX(section.outline, 0, length), voids, cover: rules.cover, baseCover: rules.jointFaceCover };
}

export function ringOf({ section, rules }: Pick<BeamRequest, "section" | "rules">, diameter: number): Ring {
  const web: Rectangle = { min: [-section.webWidth / 2, -section.height], max: [section.webWidth / 2, 0] };
  return { ...linkRectangle(section.outline, web, { cover: coverOver(diameter, rules), diameter }), diameter };
}

/** Whether a bar that runs along the beam through `point` lies inside the stirrups, their round corners included. */
export function insideRing(ring: Ring, [y, z]: Vec2, radius: number): boolean {
  const corner = outerRadius(ring.diameter);
  const beyondY = Math.abs(y) - (ring.max[0] - corner);
  const beyondZ = Math.max(z - (ring.max[1] - corner), ring.min[1] + corner - z);
  const beyond = beyondY > 0 && beyondZ > 0 ? Math.hypot(beyondY, beyondZ) : Math.max(beyondY, beyondZ);
  return beyond + radius <= corner - ring.diameter + COINCIDENT;
}

/** One of the user's bars, for which room is kept. */
export function guideAt(
  endZone: EndZone,
  bar: { id: string; role: Role; diameter: number; at: Vec2; to: number },
): BarPart {
  const { cover } = endZone.request.rules;
  const [y, z] = bar.at;
  const to = Math.min(bar.to, endZone.length - cover);
  const line = straightBar(bar.diameter, [cover, y, z], [to, y, z]);
  return { kind: "bar", id: bar.id, role: bar.role, bar: line };
}

/** The bars in the stirrups' top corners, unless the model has top bars of its own. */
export function topBars(endZone: EndZone, ring: Ring, to: number): BarPart[] {
  const { section, rules } = endZone.request;
  if (endZone.longBars.some((bar) => bar.at[1] > -section.height / 3)) return [];
  const diameter = rules.topBarDiameter;
  const inset = cornerInset(ring.diameter, diameter);
  return [-1, 1].map((side, i) => {
    const at: Vec2 = [side * (ring.max[0] - inset), ring.max[1] - inset];
    return guideAt(endZone, { id: `top-bar/${i + 1}`, role: ROLES.cornerBar, diameter, at, to });
  });
}
