import { type Frame, toParent } from "../frame.ts";
import { sideDirection } from "../solid/axes.ts";
import { canonicalOutline, centreOf, centroidOf, edgesOf, shifted, sizeOf, snap } from "../solid/outline.ts";
import { boundsOf, circleOutline, polygonArea } from "../solid/polygon.ts";
import { islandsOf, meanThickness, type Region } from "../solid/region.ts";
import { type PlacedShape, type Shape, Shapes, sectionAt } from "../solid/shape.ts";
import { type Prism, placePrism, rectangle } from "../solid/solid.ts";
import type { Box } from "../solid/triangles.ts";
import { voidsOf } from "../solid/voids.ts";
import { cross, dot, ORIGIN, scale, type Vec2, type Vec3, X, Y, Z } from "../vector.ts";
import type { Body, Column } from "./beam-end.ts";
import { THIN_WALL } from "./beams.ts";

/** A column's cross-section, about its own centre. */
export interface Shaft {
  /** As (y, z) of the shape, which are x and y of the column. */
  readonly centre: Vec2;
  readonly outline: readonly Vec2[];
  /** What a beam meets: the outline without its chamfers and recesses. */
  readonly faces: readonly Vec2[];
  readonly diameter?: number;
  readonly isThinWalled: boolean;
  /** A dowel or a duct that is modelled as a column. */
  readonly isRod: boolean;
}

export type Splices = Pick<Column, "continuesAbove" | "continuesBelow">;

/** How far above and below a joint the shaft is told from corbels and heads. */
const SHAFT_REACH = 1500;
const LEAST_COLUMN = 100;
const LEAST_FACETS = 8;

/** A shape runs along its x axis, and a column up its z. */
const UPRIGHT: Frame = { origin: ORIGIN, x: Z, y: X, z: Y };

/** Measures columns, each when a beam first comes near it. */
export class Columns {
  private readonly shapes = new Shapes();
  private readonly probed = new Map<Body, PlacedShape | undefined>();
  private readonly oriented = new Map<Body, PlacedShape>();
  private readonly shafts = new Map<Region, Shaft | undefined>();
  private readonly voids = new Map<Shaft, readonly Prism[]>();
  private readonly columns = new Map<Body, Column[]>();

  /** Its shape runs upwards from its foot. Undefined for a broken mesh. */
  probe(body: Body, bounds: Box): PlacedShape | undefined {
    if (!this.probed.has(body)) {
      const side = sideDirection(body.mesh);
      this.probed.set(body, side && this.measure(body, bounds.min, side));
    }
    return this.probed.get(body);
  }

  /** The cross-section at a height above the foot. */
  sectionAt(shape: Shape, height: number): Shaft | undefined {
    return this.shaftOf(sectionAt(shape, height));
  }

  /** The section that prevails about a height, if that at the height only adds to it. */
  shaftAt(shape: Shape, height: number): Shaft | undefined {
    const here = this.sectionAt(shape, height);
    if (!here || shape.stretches.length === 1) return here;
    const lengths = new Map<string, { shaft: Shaft; length: number }>();
    for (const { from, to, first, slanted } of shape.stretches) {
      const length = Math.min(to, height + SHAFT_REACH) - Math.max(from, height - SHAFT_REACH);
      const shaft = length > 0 && slanted.length === 0 ? this.shaftOf(first) : undefined;
      if (!shaft || !fitsInside(shaft, here)) continue;
      const key = `${shaft.centre} ${shaft.outline}`;
      lengths.set(key, { shaft, length: length + (lengths.get(key)?.length ?? 0) });
    }
    return [...lengths.values()].sort((a, b) => b.length - a.length)[0]?.shaft ?? here;
  }

  /**
   * The first beam to meet a column decides which of its sides is x, so that its frame turns with the building.
   * Later joints with the same shaft get the same object.
   */
  column(body: Body, joint: { towards: Vec3; height: number; isShaft: boolean; splices: () => Splices }): Column {
    const { frame, shape } = this.orient(body, joint);
    const shaft = joint.isShaft ? this.shaftAt(shape, joint.height)! : this.sectionAt(shape, joint.height)!;
    const origin = toParent(frame, [0, ...shaft.centre]);
    const known = this.columns.get(body) ?? [];
    const same = known.find(
      (column) =>
        column.frame.origin.every((value, i) => value === origin[i]) &&
        (column.outline === shaft.outline || String(column.outline) === String(shaft.outline)),
    );
    if (same) return same;
    const column: Column = {
      id: body.id,
      frame: { origin, x: frame.y, y: frame.z, z: Z },
      outline: shaft.outline,
      ...(shaft.diameter && { diameter: shaft.diameter }),
      height: shape.length,
      voids: this.voidsOf(shape, shaft),
      ...joint.splices(),
    };
    this.columns.set(body, [...known, column]);
    return column;
  }

  private orient(body: Body, { towards, height }: { towards: Vec3; height: number }): PlacedShape {
    const known = this.oriented.get(body);
    if (known) return known;
    const probed = this.probed.get(body)!;
    const { origin, y, z } = probed.frame;
    const isRound = this.shaftAt(probed.shape, height)?.diameter !== undefined;
    // Leaning a little to the left settles a beam that arrives on the diagonal.
    const lean = (side: Vec3): number => dot(side, towards) + 0.01 * cross(towards, side)[2];
    const nearest = [y, z, scale(y, -1), scale(z, -1)].reduce((best, side) => (lean(side) > lean(best) ? side : best));
    const side = isRound ? towards : nearest;
    const placed = side === y ? probed : (this.measure(body, origin, side) ?? probed);
    this.oriented.set(body, placed);
    return placed;
  }

  private measure(body: Body, near: Vec3, side: Vec3): PlacedShape | undefined {
    return this.shapes.measure(body.mesh, { origin: near, x: Z, y: side, z: cross(Z, side) });
  }

  private shaftOf(region: Region): Shaft | undefined {
    if (!this.shafts.has(region)) this.shafts.set(region, shaftOf(region));
    return this.shafts.get(region);
  }

  private voidsOf(shape: Shape, shaft: Shaft): readonly Prism[] {
    if (!this.voids.has(shaft)) this.voids.set(shaft, shaftVoids(shape, shaft));
    return this.voids.get(shaft)!;
  }
}

function shaftOf(region: Region): Shaft | undefined {
  const island = islandsOf(region)[0];
  if (!island) return undefined;
  const drawn = island[0]!;
  const isThinWalled = meanThickness(island) < THIN_WALL;
  const isRod = Math.max(...sizeOf(drawn)) < LEAST_COLUMN;
  const circle = circleThrough(drawn);
  if (circle) {
    const outline = circleOutline(circle.diameter);
    return { ...circle, outline, faces: outline, isThinWalled, isRod };
  }
  const centre = centreOf(drawn);
  const outline = canonicalOutline(shifted(drawn, [-centre[0], -centre[1]]));
  const { min, max } = boundsOf(outline);
  const bounds = rectangle(min, max);
  const faces = polygonArea(outline) > 0.87 * polygonArea(bounds) ? bounds : outline;
  return { centre, outline, faces, isThinWalled, isRod };
}

/** Where all corners lie on one circle, at short steps. A chamfered square's do too, but at uneven ones. */
function circleThrough(outline: readonly Vec2[]): { centre: Vec2; diameter: number } | undefined {
  if (outline.length <= LEAST_FACETS) return undefined;
  const centre = centroidOf(outline);
  const radii = outline.map(([x, y]) => Math.hypot(x - centre[0], y - centre[1])).sort((a, b) => a - b);
  const radius = radii[radii.length >> 1]!;
  const isEven = edgesOf(outline).every(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]) < 0.75 * radius);
  const isRound = radii.at(-1)! - radii[0]! < 0.01 * radius;
  return isEven && isRound ? { centre, diameter: snap(2 * radius) } : undefined;
}

function fitsInside(inner: Shaft, outer: Shaft): boolean {
  const [innerSize, outerSize] = [sizeOf(inner.outline), sizeOf(outer.outline)];
  return [0, 1].every((i) => Math.abs(inner.centre[i]! - outer.centre[i]!) <= (outerSize[i]! - innerSize[i]!) / 2 + 1);
}

function shaftVoids(shape: Shape, { centre, outline, diameter }: Shaft): Prism[] {
  // What the facets of a round column cut off its circle is not missing.
  const whole = diameter ? circleOutline(diameter * Math.cos(Math.PI / LEAST_FACETS)) : outline;
  const envelope = { from: 0, to: shape.length, region: [shifted(whole, centre)] };
  return voidsOf(shape, [envelope], { mapX: (x) => x, origin: centre }).map((prism) => placePrism(prism, UPRIGHT));
}
