import { type Bar, barPoints, bodyDiameter } from "../bar/bar.ts";
import type { ExistingBar, Part } from "../cage/part.ts";
import { boundsOf, containsPoint, convexHull, distanceToEdge, turn } from "../solid/polygon.ts";
import { type Mesh, prismCorners, type Solid } from "../solid/solid.ts";
import { COINCIDENT, LAYOUT_SAG } from "../tolerances.ts";
import { type Axis, acrossOf, along, type Interval, levelOn, norm, subtract, type Vec2, type Vec3 } from "../vector.ts";

/** A line with a radius in the plane, that takes up an interval of the axis. */
interface Piece {
  readonly a: Vec2;
  readonly b: Vec2;
  readonly radius: number;
  readonly from: number;
  readonly to: number;
  /** The inside of a solid, whose edges are pieces of their own. */
  readonly fill: readonly Vec2[] | undefined;
}

type Stretch = [from: number, to: number];

/** A line that slants to the axis is cut into pieces of this length, so that it blocks only where it is. */
const SLANT_STEP = 25;

/** The same for the sloping side of a link, which other links lie against. */
const RISE_STEP = 2;

function inSteps(from: Vec3, to: Vec3, rise: number): Vec3[] {
  const count = Math.max(1, Math.ceil(Math.abs(to[2] - from[2]) / rise));
  const step = subtract(to, from);
  const points = [from];
  for (let i = 1; i <= count; i++) points.push(along(from, step, i / count));
  return points;
}

function lineToLine(a: Vec2, b: Vec2, c: Vec2, d: Vec2): number {
  if (turn(c, d, a) * turn(c, d, b) < 0 && turn(a, b, c) * turn(a, b, d) < 0) return 0;
  return Math.min(distanceToEdge(c, d, a), distanceToEdge(c, d, b), distanceToEdge(a, b, c), distanceToEdge(a, b, d));
}

/** A short stretch of a bar that is drawn in or near the plane z = 0, with the levels that it takes up. */
export type Chord = Omit<Piece, "fill">;

export function chordsOf(flat: Bar): Chord[] {
  const chords: Chord[] = [];
  for (const segment of flat.path) {
    const radius = flat.diameter / 2 + (segment.kind === "arc" ? LAYOUT_SAG : -COINCIDENT);
    const points =
      segment.kind === "arc"
        ? barPoints({ diameter: 0, path: [segment] }, LAYOUT_SAG)
        : inSteps(segment.from, segment.to, RISE_STEP);
    for (let i = 1; i < points.length; i++) {
      const a = points[i - 1]!;
      const b = points[i]!;
      chords.push({ a: [a[0], a[1]], b: [b[0], b[1]], radius, from: Math.min(a[2], b[2]), to: Math.max(a[2], b[2]) });
    }
  }
  return chords;
}

/** Pieces that follow each other lie together, so this many share one box that is looked at first. */
const BATCH = 8;

/** What is already in a cage, seen along an axis: it tells where along that axis a flat bar can stand. */
export class Obstacles {
  readonly #axis: Axis;
  readonly #pieces: Piece[] = [];
  /** Four numbers for each piece: its bounds in the plane. */
  readonly #bounds: number[] = [];
  /** The same for each batch. */
  readonly #batches: number[] = [];

  constructor(axis: Axis, things: Iterable<Part | ExistingBar> = []) {
    this.#axis = axis;
    this.add(things);
  }

  add(things: Iterable<Part | ExistingBar>): void {
    for (const thing of things) {
      if ("solids" in thing) for (const solid of thing.solids) this.#addSolid(solid);
      else if (thing.bar) this.addBar(thing.bar);
      else this.#addMesh(thing.mesh);
    }
  }

  addBar(bar: Bar): void {
    for (const segment of bar.path) {
      const points = barPoints({ diameter: bar.diameter, path: [segment] }, LAYOUT_SAG);
      const radius = bodyDiameter(bar) / 2 + (segment.kind === "arc" ? LAYOUT_SAG : 0);
      for (let i = 1; i < points.length; i++) this.#addLine(points[i - 1]!, points[i]!, radius);
    }
  }

  /** Where along the axis a flat bar would come nearer to something than `clear`. */
  blocking(flat: readonly Chord[], clear = 0): Interval[] {
    const blocked: Stretch[] = [];
    for (const chord of flat) this.#collect(chord, clear, blocked);
    return merged(blocked);
  }

  /** Where along the axis a straight bar that runs along it through this point would touch something. */
  blockingAt(point: Vec2, radius: number): Interval[] {
    return this.blocking([{ a: point, b: point, radius, from: 0, to: 0 }]);
  }

  #collect(chord: Chord, clear: number, blocked: Stretch[]): void {
    const { a, b } = chord;
    const radius = chord.radius + clear;
    const minU = Math.min(a[0], b[0]) - radius;
    const minV = Math.min(a[1], b[1]) - radius;
    const maxU = Math.max(a[0], b[0]) + radius;
    const maxV = Math.max(a[1], b[1]) + radius;
    const batches = this.#batches;
    const bounds = this.#bounds;
    for (let k = 0; k < batches.length; k += 4) {
      if (batches[k]! > maxU || batches[k + 1]! > maxV || batches[k + 2]! < minU || batches[k + 3]! < minV) continue;
      const end = Math.min(bounds.length, (k + 4) * BATCH);
      for (let i = k * BATCH; i < end; i += 4) {
        if (bounds[i]! > maxU || bounds[i + 1]! > maxV || bounds[i + 2]! < minU || bounds[i + 3]! < minV) continue;
        const piece = this.#pieces[i / 4]!;
        const touching = radius + piece.radius;
        const from = piece.from - chord.to;
        const to = piece.to - chord.from;
        const last = blocked[blocked.length - 1];
        if (last && from - touching >= last[0] && to + touching <= last[1]) continue;
        const apart = piece.fill && containsPoint(piece.fill, a) ? 0 : lineToLine(a, b, piece.a, piece.b);
        if (apart >= touching) continue;
        const reach = Math.sqrt(touching * touching - apart * apart);
        if (last && from - reach <= last[1] && to + reach >= last[0]) {
          last[0] = Math.min(last[0], from - reach);
          last[1] = Math.max(last[1], to + reach);
        } else blocked.push([from - reach, to + reach]);
      }
    }
  }

  #push(piece: Piece, min: Vec2, max: Vec2): void {
    const { radius } = piece;
    if (this.#pieces.length % BATCH === 0) this.#batches.push(Infinity, Infinity, -Infinity, -Infinity);
    this.#pieces.push(piece);
    this.#bounds.push(min[0] - radius, min[1] - radius, max[0] + radius, max[1] + radius);
    const batches = this.#batches;
    const k = batches.length - 4;
    for (let axis = 0; axis < 2; axis++) {
      batches[k + axis] = Math.min(batches[k + axis]!, min[axis]! - radius);
      batches[k + 2 + axis] = Math.max(batches[k + 2 + axis]!, max[axis]! + radius);
    }
  }

  #pushLine(a: Vec2, b: Vec2, radius: number, from: number, to: number): void {
    const min: Vec2 = [Math.min(a[0], b[0]), Math.min(a[1], b[1])];
    this.#push({ a, b, radius, from, to, fill: undefined }, min, [Math.max(a[0], b[0]), Math.max(a[1], b[1])]);
  }

  #addLine(start: Vec3, end: Vec3, radius: number): void {
    const step = subtract(end, start);
    const across = acrossOf(this.#axis, step);
    const slant = Math.min(Math.abs(levelOn(this.#axis, step)), Math.abs(across[0]) + Math.abs(across[1]));
    const count = Math.max(
      1,
      Math.ceil(slant / (slant < SLANT_STEP && radius > 0 && norm(step) > 4 * SLANT_STEP ? RISE_STEP : SLANT_STEP)),
    );
    let p = start;
    for (let i = 1; i <= count; i++) {
      const q = i === count ? end : along(start, step, i / count);
      const from = Math.min(levelOn(this.#axis, p), levelOn(this.#axis, q));
      this.#pushLine(
        acrossOf(this.#axis, p),
        acrossOf(this.#axis, q),
        radius,
        from,
        Math.max(levelOn(this.#axis, p), levelOn(this.#axis, q)),
      );
      p = q;
    }
  }

  #addSolid(solid: Solid): void {
    if (solid.kind === "rod") {
      this.#addLine(solid.from, solid.to, solid.diameter / 2);
      return;
    }
    const corners = prismCorners(solid);
    const levels = corners.map((corner) => levelOn(this.#axis, corner));
    const from = Math.min(...levels);
    const to = Math.max(...levels);
    const hull = convexHull(corners.map((corner) => acrossOf(this.#axis, corner)));
    const { min, max } = boundsOf(hull);
    this.#push({ a: hull[0]!, b: hull[0]!, radius: 0, from, to, fill: hull }, min, max);
    for (const [i, a] of hull.entries()) this.#pushLine(a, hull[(i + 1) % hull.length]!, 0, from, to);
  }

  #addMesh({ positions, indices }: Mesh): void {
    const vertex = (at: number): Vec3 => {
      const i = 3 * indices[at]!;
      return [positions[i]!, positions[i + 1]!, positions[i + 2]!];
    };
    for (let at = 0; at < indices.length; at += 3) {
      this.#addLine(vertex(at), vertex(at + 1), 0);
      this.#addLine(vertex(at + 1), vertex(at + 2), 0);
    }
  }
}

function merged(stretches: Stretch[]): Interval[] {
  const result: Stretch[] = [];
  for (const stretch of stretches.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && stretch[0] <= last[1]) last[1] = Math.max(last[1], stretch[1]);
    else result.push(stretch);
  }
  return result;
}

/** Whether the stretch from `from` to `to` meets none of the intervals. */
export function isFree(blocked: readonly Interval[], from: number, to = from): boolean {
  for (const interval of blocked) if (to > interval[0] + COINCIDENT && from < interval[1] - COINCIDENT) return false;
  return true;
}
