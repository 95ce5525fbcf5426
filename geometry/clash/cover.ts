import type { Concrete } from "../cage/clash.ts";
import { directionToParent, toParent } from "../frame.ts";
import { triangulated, turn } from "../solid/polygon.ts";
import type { Prism } from "../solid/solid.ts";
import { COINCIDENT, SHORTFALL } from "../tolerances.ts";
import { dot, normalise, type Vec2, type Vec3 } from "../vector.ts";
import { boundsReach } from "./bounds.ts";
import { deepestAmong } from "./distance.ts";
import type { Contact } from "./penetration.ts";
import { extreme, type Group, groupOf, opposite, prismHull, reach } from "./shape.ts";
import type { Steel } from "./steel.ts";

interface Plane {
  /** Out of the concrete. */
  readonly normal: Vec3;
  readonly offset: number;
}

/** A member as its convex hull, less convex voids. */
export interface Mould {
  readonly concrete: Concrete;
  readonly base: Plane;
  readonly faces: readonly Plane[];
  readonly voids: Group;
}

export function mouldOf(concrete: Concrete): Mould {
  const { frame, profile, depth } = concrete.body;
  const plane = (normal: Vec3, point: Vec3): Plane => ({ normal, offset: dot(normal, point) });
  const faces = [plane(frame.z, toParent(frame, [0, 0, depth]))];
  const voids = [...concrete.voids];
  for (const stretch of hullStretches(profile)) {
    const [from, to] = [stretch[0]!, stretch.at(-1)!];
    const normal = directionToParent(frame, normalise([to[1] - from[1], from[0] - to[0], 0]));
    faces.push(plane(normal, toParent(frame, [from[0], from[1], 0])));
    voids.push(...pocketPrisms(stretch, concrete.body));
  }
  const base = plane(opposite(frame.z), frame.origin);
  return { concrete, base, faces, voids: groupOf(voids.map(prismHull)) };
}

/** The outline cut at each point that lies on its convex hull. A stretch of more than two points is a pocket. */
function hullStretches(outline: readonly Vec2[]): Vec2[][] {
  const same = (a: Vec2, b: Vec2): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) < COINCIDENT;
  const points = outline.filter((point, i) => !same(point, outline.at(i - 1)!));
  const bounding = (a: Vec2, b: Vec2): boolean => points.every((point) => turn(a, b, point) > -COINCIDENT);
  const leftmost = points.reduce((best, point, i) => (point[0] < points[best]![0] ? i : best), 0);
  const stretches: Vec2[][] = [];
  let stretch = [points[leftmost]!];
  for (let step = 1; step <= points.length; step++) {
    const point = points[(leftmost + step) % points.length]!;
    stretch.push(point);
    if (!bounding(stretch[0]!, point)) continue;
    stretches.push(stretch);
    stretch = [point];
  }
  return stretches;
}

function pocketPrisms(stretch: readonly Vec2[], body: Prism): Prism[] {
  if (stretch.length < 3) return [];
  return triangulated([stretch]).map((corners) => ({ ...body, profile: corners.map((i) => stretch[i]!) }));
}

/** Where the cover falls shortest. Steel outside the concrete falls short by more than the whole cover. */
export function coverBreach(steel: Steel, { concrete, base, faces, voids }: Mould): Contact | undefined {
  const { cover, baseCover = cover } = concrete;
  let worst = pastPlane(steel, base, baseCover === "bond" ? steel.diameter || cover : baseCover, SHORTFALL);
  for (const face of faces) worst = pastPlane(steel, face, cover, worst?.depth ?? SHORTFALL) ?? worst;
  return deepestAmong(steel, voids, { margin: cover, floor: worst?.depth ?? SHORTFALL }) ?? worst;
}

function pastPlane(steel: Steel, { normal, offset }: Plane, cover: number, floor: number): Contact | undefined {
  const limit = offset - cover;
  if (boundsReach(steel.bounds, normal) - limit <= floor) return undefined;
  let worst: Contact | undefined;
  for (const { shape } of steel.shapes) {
    const depth = reach(shape, normal) - limit;
    if (depth > (worst?.depth ?? floor)) worst = { depth, point: extreme(shape, normal) };
  }
  return worst;
}
