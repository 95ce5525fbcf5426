import Flatbush from "flatbush";
import { hasCode, is } from "../../calc/finding.ts";
import { UNIT_WEIGHT } from "../../calc/span/statics.ts";
import { toLocal, toParent } from "../../geometry/frame.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { centreOf } from "../../geometry/solid/outline.ts";
import { boundsOf, polygonArea, type Rectangle } from "../../geometry/solid/polygon.ts";
import { meshBounds, trianglesIn } from "../../geometry/solid/triangles.ts";
import type { BeamEnd, Survey } from "../../geometry/survey/beam-end.ts";
import { cross, dot, type Interval, type Vec3 } from "../../geometry/vector.ts";
import type { Element, Identity } from "../model/model.ts";
import { BEDDING, beamMeets, endMeets, FITTING, footMeets, wallAcross } from "./contact.ts";

/** Where the end of another beam puts its load, in the frame of the carrier's start. */
export interface Seat {
  readonly end: BeamEnd;
  readonly how: "box" | "top" | "ledge";
  readonly x: number;
  readonly y: number;
}

/** A beam, and what the model shows it to carry. */
export interface FramedBeam {
  readonly identity: Identity;
  readonly ends: readonly [start: BeamEnd, end: BeamEnd];
  /** In N, with no load factor. */
  readonly weight: number;
  readonly mesh: Element["mesh"];
  readonly seats: Seat[];
  /** What bears on it with a load that is not known: columns, and beams that have no seat on it. */
  readonly posts: Identity[];
  /** Whether these bear on it, or hold it up, the model does not say. */
  readonly crossWalls: { readonly identity: Identity; readonly stands: "on" | "under" }[];
  /** `continuous` where it has a support between its ends, or runs on as another beam. */
  system: "simple" | "cantilever" | "continuous";
}

export function isHeld({ support }: BeamEnd): boolean {
  return support.kind !== "none" || (support.why !== "free" && support.why !== "continuous");
}

function systemOf(ends: readonly BeamEnd[]): FramedBeam["system"] {
  const runsOn = ({ support, findings }: BeamEnd) =>
    (support.kind === "none" && support.why === "continuous") || hasCode(findings, "passes-column");
  if (ends.some(runsOn)) return "continuous";
  return ends.every(isHeld) ? "simple" : "cantilever";
}

/** In mm³, between the end faces as detailed. */
function volumeOf(ends: readonly BeamEnd[], { mesh }: Element): number {
  const { section, length, frame } = ends[0]!;
  const prism = polygonArea(section.outline) * length;
  if (ends.every(({ voids, midVoids, nib }) => voids.length === 0 && !midVoids && !nib)) return prism;
  const sixfold = trianglesIn(frame, mesh).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)), 0);
  return Math.abs(sixfold) / 6;
}

/** In the world: the middle of the patch that an end rests on, or the face that its knife enters. */
function loadPointOf({ frame, support, nib, section }: BeamEnd): Vec3 {
  if (support.kind !== "bearing") return frame.origin;
  const [x, y] = support.patch ? centreOf([support.patch.min, support.patch.max]) : [0, 0];
  return toParent(frame, [x, y, -(nib ?? section).height]);
}

function seatOn({ ends: [start] }: FramedBeam, end: BeamEnd): Seat {
  const [along, y, z] = toLocal(start.frame, loadPointOf(end));
  const x = Math.min(start.length, Math.max(0, along));
  if (end.support.kind === "bearing") return { end, x, y, how: z < -BEDDING ? "ledge" : "top" };
  const { min, max } = boundsOf(start.section.outline);
  return { end, x, y: Math.min(max[0], Math.max(min[0], y)), how: "box" };
}

/** The same beam in another size. */
export function reframed(beam: FramedBeam, [start, end]: readonly BeamEnd[]): FramedBeam {
  if (start === beam.ends[0] && end === beam.ends[1]) return beam;
  const prismOf = ({ section, length }: BeamEnd): number => polygonArea(section.outline) * length;
  const weight = beam.weight + UNIT_WEIGHT * (prismOf(start!) - prismOf(beam.ends[0]));
  const resized = { ...beam, ends: [start!, end!] as const, weight };
  return { ...resized, seats: beam.seats.map((seat) => seatOn(resized, seat.end)) };
}

/** The stretch between the supports: what stands over a seat goes straight down into it. */
function isInSpan({ ends }: FramedBeam, x: number): boolean {
  const [first, last] = ends.map(({ support }) => (support.kind === "bearing" ? (support.patch?.max[0] ?? 0) : 0));
  return x > first! && x < ends[0].length - last!;
}

function planBounds(points: readonly Vec3[]): Rectangle {
  return boundsOf(points.map(([x, y]) => [x, y]));
}

const endPointsOf = ({ ends }: FramedBeam): Vec3[] => ends.map(({ frame }) => frame.origin);

/** Finds the beams that may lie over or under the plan bounds of some points. */
function planSearch(beams: readonly FramedBeam[]): (points: readonly Vec3[]) => FramedBeam[] {
  const index = new Flatbush(beams.length);
  for (const beam of beams) {
    const { min, max } = planBounds(endPointsOf(beam));
    const reach = beam.ends[0].section.width + FITTING;
    index.add(min[0] - reach, min[1] - reach, max[0] + reach, max[1] + reach);
  }
  index.finish();
  return (points) => {
    const { min, max } = planBounds(points);
    return index.search(min[0], min[1], max[0], max[1]).map((i) => beams[i]!);
  };
}

/** How high above a beam's top a point lies, if its span covers the point in plan. */
function heightOver(beam: FramedBeam, point: Vec3): number | undefined {
  const { frame, section } = beam.ends[0];
  const [x, y, z] = toLocal(frame, point);
  const { min, max } = boundsOf(section.outline);
  return isInSpan(beam, x) && y >= min[0] && y <= max[0] ? z : undefined;
}

function carries(beam: FramedBeam, point: Vec3): boolean {
  const z = heightOver(beam, point);
  return z !== undefined && z <= BEDDING && z > BEDDING - beam.ends[0].section.height;
}

/** Whether one beam lies on another between its own ends, so that neither end tells what it puts there. */
function passesOver(upper: FramedBeam, lower: FramedBeam): boolean {
  if (upper === lower || lower.seats.some(({ end }) => upper.ends.includes(end))) return false;
  const [{ frame, length, section }] = upper.ends;
  const [from, to] = endPointsOf(upper).map((point) => toLocal(lower.ends[0].frame, point)[1]) as [number, number];
  if (from * to >= 0) return false;
  const x = (length * from) / (from - to);
  return isInSpan(upper, x) && carries(lower, toParent(frame, [x, 0, -section.height]));
}

/** An end that nothing is seen to hold, or a fitting that is no part of a column, may hang on a beam beside it. */
function mayHang({ support }: BeamEnd, elements: ReadonlyMap<string, Element>): boolean {
  if (support.kind === "none") return support.why !== "continuous";
  return isOnFitting(support) && elements.get(support.id)?.kind !== "column";
}

function isOnFitting(support: BeamEnd["support"]): boolean {
  return support.kind === "bearing" && (support.on === "pad" || support.on === "corbel");
}

/** Beams that carry a load, but have no ends in the survey. */
function unmeasuredBeams({ leftOut }: Survey, elements: ReadonlyMap<string, Element>): Element[] {
  const odd = leftOut.filter(({ finding }) => is(finding, "curved-beam")).map(({ id }) => elements.get(id)!);
  const isForeign = ({ kind, substance }: Element) => kind === "beam" && ["steel", "timber"].includes(substance);
  return [...odd, ...[...elements.values()].filter(isForeign)];
}

/** A quick test that spares the beams of other storeys a closer look. */
function isLevelWith({ ends: [{ frame, section }] }: FramedBeam, [low, high]: Interval): boolean {
  const reach = 1000;
  return low < frame.origin[2] + reach && high > frame.origin[2] - section.height - reach;
}

/** Who carries whom. It depends on the model alone, and not on the loads. */
export function framingOf(survey: Survey, elements: ReadonlyMap<string, Element>): Map<string, FramedBeam> {
  const { ends } = survey;
  const beams = new Map<string, FramedBeam>();
  for (const [id, [start, end]] of groupBy(ends, ({ beamId }) => beamId)) {
    if (!start || !end) continue;
    const element = elements.get(id)!;
    const pair = [start, end] as const;
    const weight = UNIT_WEIGHT * volumeOf(pair, element);
    beams.set(id, {
      identity: element.identity,
      mesh: element.mesh,
      ends: pair,
      weight,
      seats: [],
      posts: [],
      crossWalls: [],
      system: systemOf(pair),
    });
  }
  if (beams.size === 0) return beams;
  const beamsNear = planSearch([...beams.values()]);
  const beamUnder = (point: Vec3, own?: string) =>
    beamsNear([point]).find((beam) => beam.ends[0].beamId !== own && carries(beam, point));

  for (const end of ends) {
    const { support } = end;
    // A pad or a corbel that is an element of its own passes the load to the beam that it sits on.
    const named = support.kind === "beam" || support.kind === "bearing" ? beams.get(support.id) : undefined;
    const carrier = named ?? (isOnFitting(support) ? beamUnder(loadPointOf(end), end.beamId) : undefined);
    carrier?.seats.push(seatOn(carrier, end));
    if (carrier || !mayHang(end, elements)) continue;
    for (const beam of beamsNear([end.frame.origin])) {
      const holdsIt = beam.ends.some((each) => each.support.id === end.beamId);
      if (!holdsIt && endMeets(beam.ends, end)) beam.posts.push(elements.get(end.beamId)!.identity);
    }
  }
  for (const { mesh, identity } of unmeasuredBeams(survey, elements)) {
    const { min, max } = meshBounds(mesh);
    for (const beam of beamsNear([min, max])) if (beamMeets(beam.ends, mesh)) beam.posts.push(identity);
  }
  for (const { kind, mesh, identity } of elements.values()) {
    if (kind !== "column") continue;
    const { min, max } = meshBounds(mesh);
    const [x, y] = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
    const under = beamUnder([x, y, min[2]]);
    for (const beam of beamsNear([min, max])) {
      if (beam === under || footMeets(beam.ends, mesh, min[2])) beam.posts.push(identity);
    }
    const top: Vec3 = [x, y, max[2]];
    for (const beam of beamsNear([top])) {
      const z = heightOver(beam, top);
      const isProp = z !== undefined && z <= 0 && z >= -beam.ends[0].section.height - BEDDING;
      if (isProp && beam.system === "simple") beam.system = "continuous";
    }
  }
  for (const { mesh, identity } of elements.values()) {
    if (!identity.ifcClass.startsWith("IfcWall")) continue;
    const { min, max } = meshBounds(mesh);
    for (const beam of beamsNear([min, max]).filter((each) => isLevelWith(each, [min[2], max[2]]))) {
      const stands = wallAcross(beam.ends, mesh, { min, max });
      if (stands) beam.crossWalls.push({ identity, stands });
    }
  }
  for (const upper of beams.values()) {
    for (const lower of beamsNear(endPointsOf(upper)).filter((each) => passesOver(upper, each))) {
      lower.posts.push(upper.identity);
      if (upper.system === "simple") upper.system = "continuous";
    }
  }
  return beams;
}
