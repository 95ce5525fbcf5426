import { distanceToEdge } from "../../../../geometry/solid/polygon.ts";
import type { Vec2 } from "../../../../geometry/vector.ts";
import { pointsRound, type Shape } from "../../figure/figure.ts";

/** Where the labels of a view stand. */
export type Side = "top" | "right";

/** A straight piece of what is drawn, with half its thickness. */
export interface Stroke {
  readonly from: Vec2;
  readonly to: Vec2;
  readonly half: number;
}

/** In mm: the step between the points that are tried, the room round one that is enough, and a chord's sag. */
const STEP = 35;
const CLEAR = 14;
const SAG = 2;
const MOST_TRIED = 48;

/** What keeping away from other leaders, and nearness to the labels, are worth against a mm of room. */
const APART = 5;
const PULL = 0.004;

export function strokesOf(shape: Shape): Stroke[] {
  if (shape.kind === "text" || shape.kind === "dimension") return [];
  if (shape.kind === "circle" && !shape.thickness)
    return [{ from: shape.centre, to: shape.centre, half: shape.radius }];
  const half = (shape.thickness ?? 0) / 2;
  const through = (points: readonly Vec2[]): Stroke[] =>
    points.slice(1).map((to, i) => ({ from: points[i]!, to, half }));
  if ("points" in shape) return through(shape.kind === "line" ? shape.points : [...shape.points, shape.points[0]!]);
  const sweep = shape.kind === "arc" ? shape.sweep : 2 * Math.PI;
  return through(pointsRound(shape, Math.ceil(sweep * Math.sqrt(shape.radius / (8 * SAG)))));
}

function pointsOn(strokes: readonly Stroke[]): Vec2[] {
  const points: Vec2[] = [];
  for (const { from, to } of strokes) {
    const count = Math.max(1, Math.round(Math.hypot(to[0] - from[0], to[1] - from[1]) / STEP));
    for (let i = 0.5; i < count; i++) {
      points.push([from[0] + (i / count) * (to[0] - from[0]), from[1] + (i / count) * (to[1] - from[1])]);
    }
  }
  const stride = Math.ceil(points.length / MOST_TRIED);
  return points.filter((_, i) => i % stride === 0);
}

/** Negative where the point lies on one of the strokes. */
function roomAt(point: Vec2, strokes: readonly Stroke[]): number {
  let room = CLEAR;
  for (const { from, to, half } of strokes) room = Math.min(room, distanceToEdge(from, to, point) - half);
  return room;
}

export function isHiddenBy(own: readonly Stroke[], others: readonly Stroke[]): boolean {
  return pointsOn(own).every((point) => roomAt(point, others) < 0);
}

/** The point that stands clearest of all else, and of the leaders so far, so that a leader means one thing. */
export function anchorOf(own: readonly Stroke[], others: readonly Stroke[], taken: readonly Vec2[], side: Side): Vec2 {
  const [along, out] = side === "top" ? ([0, 1] as const) : ([1, 0] as const);
  const hopes = pointsOn(own).map((point) => {
    const apart = taken.reduce((least, other) => Math.min(least, Math.abs(other[along] - point[along])), STEP);
    return { point, bonus: APART * Math.sqrt(apart) + PULL * point[out] };
  });
  let best = { point: hopes[0]!.point, score: -Infinity };
  for (const { point, bonus } of hopes.sort((a, b) => b.bonus - a.bonus)) {
    if (bonus + CLEAR <= best.score) break;
    const score = bonus + roomAt(point, others);
    if (score > best.score) best = { point, score };
  }
  return best.point;
}
