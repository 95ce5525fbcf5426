import { error, type Finding, note } from "../../calc/finding.ts";
import { type Frame, frameAlong, toParent } from "../frame.ts";
import { longAxis } from "../solid/axes.ts";
import { centreOf, sizeOf } from "../solid/outline.ts";
import { islandsOf, meanThickness, type Region } from "../solid/region.ts";
import { type PlacedShape, reversed, type Shape, Shapes, sectionAt } from "../solid/shape.ts";
import type { Box } from "../solid/triangles.ts";
import { along, DEGREE, distance, dot, ORIGIN, scale, type Vec3, X, Y } from "../vector.ts";
import type { Body, Section } from "./beam-end.ts";
import { type EndShape, EndShapes } from "./beam-shape.ts";
import { sectionOf } from "./section.ts";
import { startOfBody, withoutFilms } from "./slivers.ts";

/** One end of a beam, with the shape running away from it. */
export interface Tip extends PlacedShape {
  readonly modelled: EndShape;
  /** At the top centre of the web on the modelled face. */
  readonly faceFrame: Frame;
}

export interface Beam {
  readonly body: Body;
  readonly tips: readonly [Tip, Tip];
  /** Between the modelled faces. */
  readonly length: number;
}

/** Steeper than this, a member is a post or a brace. */
const STEEPEST = Math.sin(60 * DEGREE);
const SHORTEST = 500;
const THINNEST = 90;

/** A short body that is lower may be a lintel or a coupling beam. A higher one is a wall. */
const DEEPEST_STUB = 2000;

/** A section whose mean thickness is less is not of concrete. */
export const THIN_WALL = 40;

/** How far the middle of a beam may lie to one side of its ends. */
const BOW = 25;

export const BROKEN = "broken-geometry";

export function brokenMesh(fault: string): Finding {
  return error(BROKEN, `It cannot be measured: ${fault}. Export it again as a closed solid.`);
}

/** Measures the bodies that a model calls beams. */
export class Beams {
  readonly ends: EndShapes = new EndShapes();
  private readonly shapes = new Shapes();
  private readonly verdicts = new Map<Shape, Finding | Shape>();

  /** The beam, or why it is none. */
  measure(body: Body, bounds: Box): Beam | Finding {
    const axis = longAxis(body.mesh);
    if (!axis) return brokenMesh("its mesh has no volume");
    if (distance(bounds.min, bounds.max) < SHORTEST) return tooSmall();
    if (Math.abs(axis[2]) > STEEPEST) return upright(bounds);
    const placed = this.shapes.measure(body.mesh, frameAlong(bounds.min, fromStart(axis, body.directions)));
    if (!placed) return brokenMesh("its mesh is open or has no volume");
    const { frame, shape } = placed;
    if (!this.verdicts.has(shape)) {
      const turned = reversed(shape);
      this.verdicts.set(shape, whyNoBeam(shape, startOfBody(shape), shape.length - startOfBody(turned)) ?? turned);
    }
    const verdict = this.verdicts.get(shape)!;
    if ("code" in verdict) return verdict;
    const origin = toParent(frame, [shape.length, 0, 0]);
    const back = { origin, x: scale(frame.x, -1), y: scale(frame.y, -1), z: frame.z };
    const tips = [this.tip(frame, shape), this.tip(back, verdict)] as const;
    if (tips.some((tip) => tip.modelled.section.outline.length < 3)) return brokenMesh("an end has no cross-section");
    return { body, tips, length: shape.length - tips[0].modelled.face - tips[1].modelled.face };
  }

  private tip(frame: Frame, shape: Shape): Tip {
    const modelled = this.ends.asModelled(shape);
    return { frame, shape, modelled, faceFrame: frameAtFace(frame, modelled) };
  }
}

export function frameAtFace(frame: Frame, { face, origin }: EndShape): Frame {
  return { origin: toParent(frame, [face, origin[0], origin[1]]), x: frame.x, y: frame.y, z: frame.z };
}

function fromStart(axis: Vec3, directions: readonly Vec3[]): Vec3 {
  const guide = [...directions, X, Y].find((way) => Math.abs(dot(way, axis)) > 0.34 * Math.sqrt(dot(way, way)))!;
  return along(ORIGIN, axis, Math.sign(dot(guide, axis)));
}

function upright({ min, max }: Box): Finding {
  const [length, height] = [Math.max(max[0] - min[0], max[1] - min[1]), max[2] - min[2]];
  const isStub = height < DEEPEST_STUB && length >= SHORTEST;
  const form = isStub
    ? `is hardly longer than it is deep: ${Math.round(length)} by ${Math.round(height)} mm`
    : "stands upright, like a post, a wall panel or an embed";
  return note("not-a-beam", `It is modelled as a beam but ${form}.`);
}

function tooSmall(): Finding {
  return note("not-a-beam", `It is modelled as a beam but is under ${SHORTEST} mm long, like a pad or an embed.`);
}

/** Between `from` and `to` the shape is more than a sliver. */
function whyNoBeam(shape: Shape, from: number, to: number): Finding | undefined {
  const length = to - from;
  if (length < SHORTEST) return tooSmall();
  const drawn = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => sectionAt(shape, from + share * length));
  const sections = isThinWalled(drawn) ? drawn : drawn.map(withoutFilms);
  const [width, height] = sizeOf(sections.flat(2));
  const kind = otherKind({ length, width, height }, sections);
  if (kind) {
    const size = `${[length, width, height].map(Math.round).join(" × ")} mm (length × width × height)`;
    return note("not-a-beam", `It is modelled as a beam but has the shape of ${kind}: ${size}.`);
  }
  const [first, , middle, , last] = sections.map((section) => section.flat());
  const bow = Math.abs(centreOf(middle!)[0] - (centreOf(first!)[0] + centreOf(last!)[0]) / 2);
  const widening = Math.abs(sizeOf(middle!)[0] - (sizeOf(first!)[0] + sizeOf(last!)[0]) / 2);
  if (bow - widening / 2 > BOW) {
    return error("curved-beam", "It is curved or cranked in plan, and only straight beams can be detailed.");
  }
  return undefined;
}

function otherKind(
  { length, width, height }: Record<"length" | "width" | "height", number>,
  sections: readonly Region[],
): string | undefined {
  if (height >= DEEPEST_STUB && height >= 5 * width) return "a wall";
  if (width > height && sections.some((section) => (islandsOf(section)[0]?.length ?? 0) > 2)) {
    return "a hollow-core unit";
  }
  if (width >= 2000 || (width >= 600 && width > 4 * height)) return "a slab";
  if (Math.min(width, height) < THINNEST) return "a plate, a strip or an embed";
  if (length < 1.2 * Math.max(width, height)) return height >= DEEPEST_STUB ? "a wall" : "a pad or a block";
  if (width >= Math.max(700, height) && length <= 3 * width) return "a footing or a pile cap";
  if (isThinWalled(sections)) return "a thin-walled profile, as of steel";
  return height >= 800 && width <= 250 && isPanel(sections) ? "a wall panel" : undefined;
}

function isThinWalled(sections: readonly Region[]): boolean {
  return sections.every((section) => !(meanThickness(section) >= THIN_WALL));
}

/** Deep, and nowhere thick enough for a cage, with no flanges to make it a beam. A join may bite into a true beam. */
function isPanel(regions: readonly Region[]): boolean {
  const sections = regions.flatMap((region) => islandsOf(region)[0]?.slice(0, 1) ?? []).map(sectionOf);
  const deep = sections.filter(({ height }) => height >= 800);
  const isThin = ({ shape, height, webWidth }: Section): boolean =>
    shape !== "I" && shape !== "T" && webWidth <= 150 && height >= 6 * webWidth;
  return deep.length > 0 && deep.every(isThin);
}
