import type { Actions } from "../../../calc/span/actions.ts";
import type { SpanOptions } from "../../../calc/span/options.ts";
import { turnActions } from "../../../calc/span/recast.ts";
import type { Cage } from "../../cage/cage.ts";
import { asExisting, type BarPart, type ExistingBar, type Part, placePart } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { type Frame, toParent } from "../../frame.ts";
import { withCover } from "../../layout/beam/openings.ts";
import type { BeamRequest } from "../../layout/request.ts";
import { centroidOf } from "../../solid/outline.ts";
import { boundsOf, polygonArea } from "../../solid/polygon.ts";
import { box, type Prism, placePrism } from "../../solid/solid.ts";
import { boxOf } from "../../solid/triangles.ts";
import { add, type Interval, scale, type Vec3, Z } from "../../vector.ts";

/** An end, in its own frame, with the connection that serves it. */
export interface SpanEnd {
  readonly beam: BeamRequest;
  readonly system: string;
  readonly unit: string;
}

/** All that a whole beam depends on, in the frame of its first end. */
export interface SpanRequest extends Pick<BeamRequest, "section" | "concrete" | "rules"> {
  readonly ends: readonly [SpanEnd, SpanEnd];
  readonly length: number;
  /** Without the notches of dapped ends. */
  readonly voids: readonly Prism[];
  readonly actions: Actions;
  readonly options: SpanOptions;
}

/** What is in the beam before its span is laid. */
export interface Setting {
  /** Each in its own end's frame. */
  readonly cages: readonly [Cage, Cage];
  /** The force, in N, for which each end asks that the bottom bars be anchored at it. */
  readonly toAnchor: readonly [number, number];
  /** The BB boxes of the beams that it carries. */
  readonly boxes: readonly Part[];
}

/** The frame of one end, as seen from the other. */
export function farFrame(length: number): Frame {
  return { origin: [length, 0, 0], x: [-1, 0, 0], y: [0, -1, 0], z: Z };
}

export function turnParts<P extends Part>(parts: readonly P[], length: number): P[] {
  return parts.map((part) => placePart(part, farFrame(length)));
}

/** Gives parts ids that no other cage of the piece has. */
export function prefixed<P extends Part>(prefix: string, parts: readonly P[]): P[] {
  return parts.map((part) => ({ ...part, id: prefix + part.id, joins: part.joins?.map((id) => prefix + id) }));
}

export const END_PREFIXES = ["start/", "end/"] as const;

const END_PARTS = new WeakMap<Setting, readonly [Part[], Part[]]>();

/** Both cages in the frame of the first end. A setting belongs to one length of beam. */
export function endParts(setting: Setting, length: number): readonly [Part[], Part[]] {
  const [first, last] = setting.cages;
  if (!END_PARTS.has(setting))
    END_PARTS.set(setting, [
      prefixed(END_PREFIXES[0], first.parts),
      prefixed(END_PREFIXES[1], turnParts(last.parts, length)),
    ]);
  return END_PARTS.get(setting)!;
}

/** As the joints are laid round them. */
export function asLongBars(parts: readonly BarPart[]): ExistingBar[] {
  return asExisting(parts).map((bar) => ({ ...bar, ofPiece: true }));
}

/** Between the end faces, or the notches of dapped ends. */
export function fullDepthOf({ ends: [first, last], length }: SpanRequest): Interval {
  return [first.beam.nib?.length ?? 0, length - (last.beam.nib?.length ?? 0)];
}

/** With the notches. */
export function allVoids({ ends, length, voids }: SpanRequest): Prism[] {
  const notches = ends.flatMap(({ beam: { nib, section } }, i) => {
    if (!nib) return [];
    const { min, max } = boundsOf(section.outline);
    const notch = box([0, min[0], min[1]], [nib.length, max[0], -nib.height]);
    return i === 0 ? notch : placePrism(notch, farFrame(length));
  });
  return [...notches, ...voids];
}

/** The voids as things that bars must keep clear of. */
export function voidParts(request: SpanRequest): Part[] {
  return [{ kind: "hardware", id: "voids", role: ROLES.recess, name: "", solids: allVoids(request), articles: [] }];
}

/** Each void, grown by the cover. */
export function coveredVoids({ voids, rules: { cover } }: SpanRequest): Part {
  return withCover(voids.map(boxOf), cover);
}

/** The concrete's volume and its centre. A notch is cut from the section, and takes no air with it. */
export function massOf(
  { section, ends, length, voids }: SpanRequest,
  areaBelow: (depth: number) => number,
): { volume: number; centre: Vec3 } {
  const { outline, height } = section;
  const pieces = [
    { volume: polygonArea(outline) * length, centre: [length / 2, ...centroidOf(outline)] as Vec3 },
    ...voids.map(({ frame, profile, depth }) => ({
      volume: -polygonArea(profile) * depth,
      centre: toParent(frame, [...centroidOf(profile), depth / 2]),
    })),
    ...ends.flatMap(({ beam: { nib } }, i) => {
      if (!nib) return [];
      const centre: Vec3 = [i === 0 ? nib.length / 2 : length - nib.length / 2, 0, -(height + nib.height) / 2];
      return { volume: -areaBelow(nib.height) * nib.length, centre };
    }),
  ];
  const volume = pieces.reduce((sum, piece) => sum + piece.volume, 0);
  return { volume, centre: pieces.map((piece) => scale(piece.centre, piece.volume / volume)).reduce(add) };
}

/** The same beam, seen from its other end. */
export function turnRequest({ concrete, ends, length, voids, actions, options }: SpanRequest): SpanRequest {
  const { section, rules } = ends[1].beam;
  const turned = voids.map((prism) => placePrism(prism, farFrame(length)));
  return {
    section,
    concrete,
    rules,
    ends: [ends[1], ends[0]],
    length,
    voids: turned,
    actions: turnActions(actions, length),
    options,
  };
}

export function turnSetting({ cages, toAnchor, boxes }: Setting, length: number): Setting {
  return { cages: [cages[1], cages[0]], toAnchor: [toAnchor[1], toAnchor[0]], boxes: turnParts(boxes, length) };
}

/** Bars are laid from the end that this picks, so that a beam which is turned end for end gets the same ones. */
export function isBackward({ ends: [first, last], actions, length }: SpanRequest): boolean {
  const traits = ({ beam: { load, nib, section } }: SpanEnd): number[] => [
    load,
    nib?.length ?? 0,
    nib?.height ?? 0,
    boundsOf(section.outline).max[0],
  ];
  const [ofFirst, ofLast] = [traits(first), traits(last)];
  const leaning = actions.sideLoads.reduce((sum, { from, to, P }) => sum + P * ((from + to) / length - 1), 0);
  const sideways = actions.sideLoads.reduce((sum, { P, y }) => sum + P * y, 0);
  const differences = [...ofLast.map((value, i) => value - ofFirst[i]!), leaning, sideways];
  return (differences.find((difference) => Math.abs(difference) > 0.5) ?? 0) > 0;
}
