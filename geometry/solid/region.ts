import { difference, EndType, FillRule, inflatePaths, intersect, JoinType, type Path64, union } from "clipper2-ts";
import type { Vec2 } from "../vector.ts";
import { canonicalOutline, perimeterOf, sizeOf } from "./outline.ts";
import { containsPoint, convexHull, polygonArea, triangulated } from "./polygon.ts";

/** Part of a plane: anticlockwise outlines and the clockwise holes in them. */
export type Region = readonly (readonly Vec2[])[];

/** One outline, then its holes. */
export type Island = Region;

const GRID_PER_MM = 1000;

/** Anything thinner on average is mesh noise. */
const SLIVER = 0.25;

/** In offsets: the corners of wedges down to about one degree are kept. */
const SHARPEST_MITRE = 100;

const toPaths = (region: Region): Path64[] =>
  region
    .filter((loop) => loop.length >= 3)
    .map((loop) => loop.map(([x, y]) => ({ x: Math.round(x * GRID_PER_MM), y: Math.round(y * GRID_PER_MM) })));

const toRegion = (paths: Path64[]): Region =>
  paths.map((path) => path.map(({ x, y }): Vec2 => [x / GRID_PER_MM, y / GRID_PER_MM]));

/** What the loops wind round anticlockwise more often than clockwise. */
export function united(loops: Region): Region {
  return toRegion(union(toPaths(loops), FillRule.Positive));
}

export function without(region: Region, removed: Region): Region {
  return toRegion(difference(toPaths(region), toPaths(removed), FillRule.Positive));
}

function withoutThinner(paths: Path64[], thickness: number): Path64[] {
  const offset = (from: Path64[], by: number): Path64[] =>
    from.length > 0 ? inflatePaths(from, (by * GRID_PER_MM) / 2, JoinType.Miter, EndType.Polygon, SHARPEST_MITRE) : [];
  return offset(offset(paths, -thickness), thickness);
}

/** What a region has and another lacks, less the hairlines that noise leaves along the edges that they share. */
export function surplus(region: Region, other: Region): Island[] {
  const rough = difference(toPaths(region), toPaths(other), FillRule.Positive);
  return islandsOf(toRegion(withoutThinner(rough, SLIVER)));
}

/** Less all that is thinner than `thickness`. A region that has nothing so thin stays the same object. */
export function opened(region: Region, thickness: number): Region {
  const [loop = []] = region;
  if (region.length === 1 && loop.length <= 4 && meanThickness(region) >= thickness) return region;
  const stout = common(toRegion(withoutThinner(toPaths(region), thickness)), region);
  const [size, left] = [sizeOf(region.flat()), sizeOf(stout.flat())];
  const isWhole = regionArea(region) - regionArea(stout) < thickness && size.every((side, i) => side - left[i]! < 1);
  return isWhole ? region : stout;
}

export function common(a: Region, b: Region): Region {
  return toRegion(intersect(toPaths(a), toPaths(b), FillRule.Positive));
}

export function regionArea(region: Region): number {
  return region.reduce((sum, loop) => sum + polygonArea(loop), 0);
}

export function anticlockwise(loop: readonly Vec2[]): readonly Vec2[] {
  return polygonArea(loop) < 0 ? loop.toReversed() : loop;
}

/** Twice the area over the length of the outlines: the thickness, for anything plate-like. */
export function meanThickness(region: Region): number {
  return (2 * regionArea(region)) / region.reduce((sum, loop) => sum + perimeterOf(loop), 0);
}

/** Largest first, and without slivers. */
export function islandsOf(region: Region): Island[] {
  const outlines = region.filter((loop) => polygonArea(loop) > 0).sort((a, b) => polygonArea(b) - polygonArea(a));
  const islands = outlines.map((outline) => [outline]);
  for (const hole of region) {
    if (polygonArea(hole) >= 0 || meanThickness([hole.toReversed()]) < SLIVER) continue;
    islands.findLast(([outline]) => hole.some((point) => containsPoint(outline!, point)))?.push(hole);
  }
  return islands.filter((island) => meanThickness(island) >= SLIVER);
}

/** Convex polygons, in their canonical spelling, that cover the island. */
export function convexPieces(island: Island): Vec2[][] {
  const hull = convexHull(island[0]!);
  if (polygonArea(hull) - regionArea(island) <= 0.01 * regionArea(island)) return [convexOutline(hull)];
  const loops = island.map(canonicalOutline).filter((loop) => loop.length >= 3);
  const points = loops.flat();
  return triangulated(loops).map((corners) => canonicalOutline(corners.map((i) => points[i]!)));
}

/** The canonical hull. Snapping can dent a hull, so it is taken again afterwards. */
export function convexOutline(points: readonly Vec2[]): Vec2[] {
  return canonicalOutline(convexHull(canonicalOutline(convexHull(points))));
}
