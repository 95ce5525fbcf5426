import { type Frame, toParent } from "../frame.ts";
import { subtract, type Vec2, type Vec3 } from "../vector.ts";
import { straighten } from "./camber.ts";
import { snap } from "./outline.ts";
import { type Region, regionArea } from "./region.ts";
import { slice } from "./slice.ts";
import { type Mesh, rectangle } from "./solid.ts";
import { DRIFT, SAME_STATION, type Stretch, stretchesOf } from "./stretches.ts";
import { boundsIn, forEachLocal, mapCorners, type Triangle, trianglesIn } from "./triangles.ts";

/** A body along the x axis, from 0 to `length`, with its bounds centred on that axis. */
export interface Shape {
  readonly length: number;
  readonly stretches: readonly Stretch[];
  /** None where one cross-section tells all. */
  readonly triangles: readonly Triangle[];
  /** How far its middle rose above its chord. The rest of the shape is given straightened. */
  readonly camber: number;
}

export interface PlacedShape {
  readonly frame: Frame;
  readonly shape: Shape;
}

export function isPrism(shape: Shape): boolean {
  return shape.triangles.length === 0;
}

/** Measures meshes, and gives equal ones the same `Shape`, so that what follows from a shape is worked out once. */
export class Shapes {
  private readonly known = new Map<string, Shape | undefined>();

  /** Along the x axis of `axes`, whose origin should lie near the mesh. Undefined for an open or flat mesh. */
  measure(mesh: Mesh, axes: Frame): PlacedShape | undefined {
    const { start, size } = extentIn(axes, mesh);
    const frame = { ...axes, origin: toParent(axes, start) };
    if (isBox(mesh, frame, size)) {
      const [length, width, height] = [snap(size[0]), snap(size[1]), snap(size[2])];
      const profile = (): Region => [rectangle([-width / 2, -height / 2], [width / 2, height / 2])];
      return this.remember(`${length} ${width} ${height}`, frame, () => prism(length, profile()));
    }
    return this.remember(fingerprint(mesh, frame), frame, () => shapeOf(trianglesIn(frame, mesh), size[0]));
  }

  private remember(key: string, frame: Frame, make: () => Shape | undefined): PlacedShape | undefined {
    if (!this.known.has(key)) this.known.set(key, make());
    const shape = this.known.get(key);
    return shape && { frame, shape };
  }
}

export function extentIn(axes: Frame, mesh: Mesh): { start: Vec3; size: Vec3 } {
  const { min, max } = boundsIn(axes, mesh);
  return { start: [min[0], (min[1] + max[1]) / 2, (min[2] + max[2]) / 2], size: subtract(max, min) };
}

/** Twelve triangles between the corners of the bounds, two on each face. */
function isBox(mesh: Mesh, frame: Frame, [length, width, height]: Vec3): boolean {
  if (mesh.indices.length !== 36 || Math.min(length, width, height) < 1) return false;
  const corners: number[] = [];
  forEachLocal(mesh, frame, (x, y, z) => {
    const offX = Math.abs(Math.abs(x - length / 2) - length / 2);
    const off = offX + Math.abs(Math.abs(y) - width / 2) + Math.abs(Math.abs(z) - height / 2);
    if (off < DRIFT / 2) corners.push((x > length / 2 ? 1 : 0) | (y > 0 ? 2 : 0) | (z > 0 ? 4 : 0));
  });
  if (corners.length < 36) return false;
  const onFace = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 36; i += 3) {
    const all = corners[i]! & corners[i + 1]! & corners[i + 2]!;
    const any = corners[i]! | corners[i + 1]! | corners[i + 2]!;
    for (let axis = 0; axis < 3; axis++) {
      if (all & (1 << axis)) onFace[axis]!++;
      if (!(any & (1 << axis))) onFace[axis + 3]!++;
    }
  }
  return onFace.every((count) => count === 2);
}

/** The corners themselves, to a fiftieth of a millimetre, packed into text. */
function fingerprint(mesh: Mesh, frame: Frame): string {
  const values = new Int32Array(3 * mesh.indices.length);
  let at = 0;
  forEachLocal(mesh, frame, (x, y, z) => {
    values[at++] = Math.round(x * 50 + 0.13);
    values[at++] = Math.round(y * 50 + 0.13);
    values[at++] = Math.round(z * 50 + 0.13);
  });
  const codes = new Uint16Array(values.buffer);
  let text = "";
  for (let i = 0; i < codes.length; i += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, codes.subarray(i, i + 4096));
  }
  return text;
}

function prism(length: number, profile: Region): Shape {
  const stretches = [{ from: 0, to: length, first: profile, last: profile, slanted: [] }];
  return { length, stretches, triangles: [], camber: 0 };
}

function shapeOf(bent: readonly Triangle[], length: number): Shape | undefined {
  const { triangles, camber } = straighten(bent, length);
  const stretches = stretchesOf(triangles, length);
  if (!stretches || !isClosed(triangles, stretches, length)) return undefined;
  const isPlain = stretches.length === 1 && stretches[0]!.slanted.length === 0 && camber === 0;
  return isPlain ? prism(snap(length), stretches[0]!.first) : { length: snap(length), stretches, triangles, camber };
}

/** Cuts across the axis cannot see a missing end, so cut along it as well. */
function isClosed(triangles: readonly Triangle[], stretches: readonly Stretch[], length: number): boolean {
  if (length < 1 || !stretches.some(({ first, last }) => regionArea(first) + regionArea(last) > 0)) return false;
  const lengthwise = slice(triangles, 1, 0.37);
  return lengthwise !== undefined && (lengthwise.length > 0 || slice(triangles, 2, 0.37)?.length !== 0);
}

/** The same body seen from its other end: turned half round about z. */
export function reversed({ length, stretches, triangles, camber }: Shape): Shape {
  const turn = ([x, y, z]: Vec3): Vec3 => [length - x, -y, z];
  const mirror = (region: Region): Region => region.map((loop) => loop.map(([y, z]): Vec2 => [-y, z]).reverse());
  const turned = stretches.map(({ from, to, first, last, slanted }): Stretch => {
    const sections = { first: mirror(last), last: mirror(first) };
    return { from: snap(length - to), to: snap(length - from), ...sections, slanted: mapCorners(slanted, turn) };
  });
  return { length, stretches: turned.reverse(), triangles: mapCorners(triangles, turn), camber };
}

/** The cross-section at `x`, or at the nearer end. */
export function sectionAt(shape: Shape, x: number): Region {
  const stretch = shape.stretches.find(({ to }) => x < to) ?? shape.stretches.at(-1)!;
  if (stretch.slanted.length === 0 || x <= stretch.from + SAME_STATION) return stretch.first;
  if (x >= stretch.to - SAME_STATION) return stretch.last;
  return slice(shape.triangles, 0, x) ?? stretch.first;
}
