import { canonicalOutline, shifted, sizeOf, snap } from "../solid/outline.ts";
import { boundsOf } from "../solid/polygon.ts";
import { common, islandsOf, type Region, regionArea } from "../solid/region.ts";
import { isPrism, type Shape, sectionAt } from "../solid/shape.ts";
import { type Prism, rectangle } from "../solid/solid.ts";
import { piercings } from "../solid/triangles.ts";
import { type Envelope, voidsOf } from "../solid/voids.ts";
import { MEASURE_STEP } from "../tolerances.ts";
import type { Vec2 } from "../vector.ts";
import type { Nib, Section } from "./beam-end.ts";
import { locateSection } from "./section.ts";
import { FILM, isSolidBehind, startOfBody, withoutFilms } from "./slivers.ts";

/** One end of a shape: the one at x = 0. */
export interface EndShape {
  readonly section: Section;
  /** The top centre of the web, as (y, z) of the shape. */
  readonly origin: Vec2;
  /** The x of the end face on the web's centre line, at the depth where the gap is measured. */
  readonly face: number;
  readonly nib?: Nib;
}

interface DetailedShape extends EndShape {
  readonly voids: readonly Prism[];
}

/** How far from an end openings and tapers are looked for. No cage is longer. */
export const CAGE_REACH = 3000;

/** A smaller section that runs further than this is the beam's own, not a notch. */
const LONGEST_NOTCH = 1000;

/** A shorter or shallower notch is a void, not a dap. */
const LEAST_DAP = 50;

/** Concrete that grows faster than this along the beam is the back of a notch, not a taper. */
const STEEP = 0.3;

/** A taper that ends thinner than this has come to a point, and its end is no section. */
const LEAST_SECTION = 100;

const GAP_DEPTH = 300;

/** The depth below the top at which the gap is measured. */
export function gapDepth(section: Section): number {
  return Math.min(GAP_DEPTH, 0.75 * section.height);
}

/** Measures the ends of shapes, each once. */
export class EndShapes {
  private readonly sections = new Map<string, Pick<EndShape, "section" | "origin">>();
  private readonly natural = new Map<Shape, EndShape>();
  private readonly trimmed = new Map<Shape, Map<number, DetailedShape>>();

  asModelled(shape: Shape): EndShape {
    let end = this.natural.get(shape);
    if (!end) {
      const start = startOfBody(shape);
      const located = this.sectionBehind(shape, start);
      end = isPrism(shape) ? { ...located, face: 0 } : { ...located, ...faceOf(shape, start, located) };
      this.natural.set(shape, end);
    }
    return end;
  }

  /** With `trim` cut off its face, or added to it if negative. */
  asDetailed(shape: Shape, trim: number): DetailedShape {
    const known = this.trimmed.get(shape) ?? new Map<number, DetailedShape>();
    this.trimmed.set(shape, known);
    if (!known.has(trim)) known.set(trim, this.trim(shape, trim));
    return known.get(trim)!;
  }

  private trim(shape: Shape, trim: number): DetailedShape {
    const modelled = this.asModelled(shape);
    const face = modelled.face + trim;
    const { section, origin } = trim > 0 ? this.sectionBehind(shape, face) : modelled;
    const nib = trim === 0 ? modelled.nib : undefined;
    const from = Math.max(face, modelled.face);
    const outline = shifted(section.outline, origin);
    const envelopes: Envelope[] = [{ from: from + (nib?.length ?? 0), to: face + CAGE_REACH, region: [outline] }];
    if (nib) {
      const aboveNotch = rectangle([-1e5, origin[1] - nib.height], [1e5, origin[1]]);
      envelopes.unshift({ from, to: from + nib.length, region: common([outline], [aboveNotch]) });
    }
    // What is open at the modelled face stays open through any length that is added.
    const mapX = (x: number): number => (x < from + 0.1 ? 0 : x - face);
    const voids = voidsOf(shape, envelopes, { mapX, origin });
    return { section, origin, face, voids, ...(nib && { nib }) };
  }

  private sectionBehind(shape: Shape, from: number): Pick<EndShape, "section" | "origin"> {
    const drawn = islandsOf(fullSection(shape, from))[0]?.[0] ?? [];
    const { max } = boundsOf(drawn);
    const outline = canonicalOutline(shifted(drawn, [-max[0], -max[1]]));
    const key = outline.join();
    if (!this.sections.has(key)) this.sections.set(key, locateSection(outline));
    const { section, origin } = this.sections.get(key)!;
    return { section, origin: [origin[0] + max[0], origin[1] + max[1]] };
  }
}

/** What a beam of this length lacks of its end's section, further than `margin` from both ends. */
export function voidsAlong(shape: Shape, { section, origin, face }: EndShape, length: number, margin = 0): Prism[] {
  if (length <= 2 * margin) return [];
  const envelope = { from: face + margin, to: face + length - margin, region: [shifted(section.outline, origin)] };
  return voidsOf(shape, [envelope], { mapX: (x) => x - face, origin });
}

/** The first cross-section behind any notch, chamfer or slanting cut. */
function fullSection(shape: Shape, from: number): Region {
  const reach = from + Math.min(LONGEST_NOTCH, (shape.length - from) / 2);
  const samples = shape.stretches
    .filter((stretch) => stretch.to > from && stretch.from <= reach)
    .flatMap((stretch) => [
      { x: Math.max(stretch.from, from), region: stretch.from < from ? sectionAt(shape, from) : stretch.first },
      { x: stretch.to, region: stretch.last },
    ])
    .map(({ x, region }) => ({ x, region: withoutFilms(region) }))
    .map((sample) => ({ ...sample, area: regionArea(sample.region) }));
  let full = samples[0];
  if (!full) return sectionAt(shape, from);
  for (let i = 1; i < samples.length; i++) {
    const [before, sample] = [samples[i - 1]!, samples[i]!];
    if (sample.area <= full.area || before.area < 0.999 * full.area) continue;
    const steep = sample.area - before.area > STEEP * (sample.x - before.x) * sizeOf(sample.region.flat())[0];
    const isTip = full.area < 0.5 * sample.area && Math.min(...sizeOf(full.region.flat())) < LEAST_SECTION;
    if (isTip || sample.x - from < LEAST_DAP || (steep && sample.area > 1.0001 * full.area)) {
      full = sample;
    } else if (before === full && sample.x === before.x) full = sample;
  }
  return full.region;
}

function faceOf(
  shape: Shape,
  start: number,
  { section, origin }: Pick<EndShape, "section" | "origin">,
): Pick<EndShape, "face" | "nib"> {
  const aside = Math.min(45, section.webWidth / 4);
  // Either side of the centre line as well, in case a recess for the unit is modelled there.
  const faceAt = (depth: number): number => {
    const [left, centre, right] = [-aside, 0, aside].map((y) => {
      const point: Vec2 = [origin[0] + y, origin[1] - depth];
      const faces = piercings(shape.triangles, [0, ...point], 0).map((x) => Math.max(x, start));
      return faces.find((x) => isSolidBehind(shape, x, point)) ?? Infinity;
    });
    return Math.min(centre!, (left! + right!) / 2);
  };
  const depthAt = (x: number, y: number): number => {
    const levels = piercings(shape.triangles, [x, origin[0] + y, 0], 2);
    const soffit = levels.find((z) => isSolidBehind(shape, x, [origin[0] + y, z + FILM]));
    return origin[1] - (soffit ?? origin[1]);
  };

  const [upper, lower] = [faceAt(Math.min(60, section.height / 4)), faceAt(section.height - 40)];
  if (Number.isFinite(lower) && lower - upper >= LEAST_DAP) {
    const sides = [-0.3 * section.webWidth, 0.3 * section.webWidth];
    const [near, far] = [0.15, 0.4].map((share) => sides.map((y) => depthAt(upper + share * (lower - upper), y)));
    const depths = [...near!, ...far!];
    const height = Math.min(...depths);
    const isLevel = Math.max(...depths) - height < 0.05 * (lower - upper) + 1;
    if (isLevel && height > 0 && section.height - height >= LEAST_DAP) {
      const face = faceAt(height / 2);
      const length = notchBack(faceAt, height) - face;
      if (length >= LEAST_DAP - MEASURE_STEP)
        return { face: snap(face), nib: { height: snap(height), length: snap(length) } };
    }
  }
  const face = [gapDepth(section), section.height / 2, section.height / 4].map(faceAt).find(Number.isFinite) ?? start;
  return { face: snap(face) };
}

/** Where the back of the notch, which may slant or be filleted, would meet the nib's soffit. A taper has no back. */
function notchBack(faceAt: (depth: number) => number, nibHeight: number): number {
  const [first, second] = [faceAt(nibHeight + 25), faceAt(nibHeight + 35)];
  return second - first < 10 / STEEP ? first - 2.5 * (second - first) : -Infinity;
}

/** The y range of the concrete that a support could touch from below. */
export function soffitRange({ section, nib }: EndShape): Vec2 {
  if (nib) return [-section.webWidth / 2, section.webWidth / 2];
  const { min, max } = boundsOf(section.outline.filter(([, z]) => z < LEAST_DAP - section.height));
  return [min[0], max[0]];
}
