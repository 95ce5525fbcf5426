import { MEASURE_STEP } from "../tolerances.ts";
import type { Vec2 } from "../vector.ts";
import { boundsOf, distanceToEdge, polygonArea } from "./polygon.ts";

const STEPS_PER_MM = Math.round(1 / MEASURE_STEP);

/** Moves the point where rounding tips over away from values such as 12.25, on which noise would decide. */
const TIE_BREAK = 0.037;

/** To the nearest measuring step, and never −0. */
export function snap(value: number): number {
  return (Math.sign(value) * Math.round(Math.abs(value) * STEPS_PER_MM + TIE_BREAK)) / STEPS_PER_MM + 0;
}

/** A length in a message. */
export function mm(length: number): string {
  return `${Math.round(length * 10) / 10} mm`;
}

export function shifted(polygon: readonly Vec2[], by: Vec2): Vec2[] {
  return polygon.map((point) => [point[0] + by[0], point[1] + by[1]]);
}

export function centreOf(points: readonly Vec2[]): Vec2 {
  const { min, max } = boundsOf(points);
  return [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
}

export function centroidOf(polygon: readonly Vec2[]): Vec2 {
  let [x, y] = [0, 0];
  for (const [a, b] of edgesOf(polygon)) {
    const weight = (a[0] * b[1] - b[0] * a[1]) / 6;
    x += (a[0] + b[0]) * weight;
    y += (a[1] + b[1]) * weight;
  }
  return [x / polygonArea(polygon), y / polygonArea(polygon)];
}

export function sizeOf(points: readonly Vec2[]): Vec2 {
  const { min, max } = boundsOf(points);
  return [max[0] - min[0], max[1] - min[1]];
}

export function edgesOf(polygon: readonly Vec2[]): [Vec2, Vec2][] {
  return polygon.map((point, i) => [point, polygon[(i + 1) % polygon.length]!]);
}

export function perimeterOf(polygon: readonly Vec2[]): number {
  return edgesOf(polygon).reduce((sum, [a, b]) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0);
}

/** Drops the points that lie on the line between their neighbours, the flattest first, so that true corners stay. */
export function cornersOf(polygon: readonly Vec2[]): Vec2[] {
  const points = [...polygon];
  for (const tolerance of [MEASURE_STEP / 100, MEASURE_STEP / 10, MEASURE_STEP / 2]) {
    for (let i = points.length - 1; i >= 0 && points.length > 2; i--) {
      const standOff = distanceToEdge(points.at(i - 1)!, points[(i + 1) % points.length]!, points[i]!);
      if (standOff < tolerance) points.splice(i, 1);
    }
  }
  return points;
}

/** The one spelling of a polygon: snapped corners, anticlockwise from the leftmost of the lowest. */
export function canonicalOutline(polygon: readonly Vec2[]): Vec2[] {
  const points = cornersOf(cornersOf(polygon).map((point): Vec2 => [snap(point[0]), snap(point[1])]));
  if (polygonArea(points) < 0) points.reverse();
  let first = 0;
  points.forEach((point, i) => {
    if ((point[1] - points[first]![1] || point[0] - points[first]![0]) < 0) first = i;
  });
  return [...points.slice(first), ...points.slice(0, first)];
}
