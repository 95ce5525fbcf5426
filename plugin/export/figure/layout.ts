import { boundsOf, type Rectangle } from "../../../geometry/solid/polygon.ts";
import type { Vec2 } from "../../../geometry/vector.ts";
import {
  type Dimension,
  type Figure,
  type Page,
  type Primitive,
  pointsRound,
  polar,
  type Shape,
  type Text,
} from "./figure.ts";
import { textCorners } from "./text.ts";

/** Scales a figure about its origin, and then moves it. */
export function placeFigure(figure: Figure, scale: number, by: Vec2 = [0, 0]): Shape[] {
  const place = ([x, y]: Vec2): Vec2 => [x * scale + by[0], y * scale + by[1]];
  return figure.map((original): Shape => {
    const shape = original.thickness ? { ...original, thickness: original.thickness * scale } : original;
    if (shape.kind === "text") return { ...shape, at: place(shape.at) };
    if (shape.kind === "dimension") return { ...shape, from: place(shape.from), to: place(shape.to) };
    if ("points" in shape) return { ...shape, points: shape.points.map(place) };
    return { ...shape, centre: place(shape.centre), radius: shape.radius * scale };
  });
}

/** A figure on paper, with each dimension and each ringed number as its lines and its text. */
export function primitivesOf(figure: Figure): Primitive[] {
  return figure.flatMap((shape) => {
    if (shape.kind === "dimension") return drawDimension(shape);
    return shape.kind === "text" && shape.ringed ? [drawRing(shape), shape] : shape;
  });
}

function drawRing({ at, nudge = [0, 0], size, pen }: Text): Primitive {
  const ring = { layer: pen.layer, colour: pen.colour, width: 0.13, fill: "#ffffff" };
  return { kind: "circle", centre: [at[0] + nudge[0], at[1] + nudge[1]], radius: 0.72 * size, pen: ring };
}

const TICK = 0.6;

function drawDimension({ from, to, offset, text, size, pen }: Dimension): Primitive[] {
  const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const outwards = heading + (offset < 0 ? -Math.PI : Math.PI) / 2;
  const out = (point: Vec2, extra = 0): Vec2 => polar(point, outwards, Math.abs(offset) + extra);
  const line = (...points: Vec2[]): Primitive => ({ kind: "line", points, pen });
  const ends = [from, to].flatMap((end) => [
    line(polar(end, outwards, TICK), out(end, TICK)),
    line(polar(out(end), heading + Math.PI / 4, -TICK), polar(out(end), heading + Math.PI / 4, TICK)),
  ]);
  // Text is read from the bottom or from the right.
  const upright = Math.cos(heading - 0.01) > 0 ? heading : heading + Math.PI;
  const at = out([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], 0.5 * size + 0.4);
  return [line(out(from), out(to)), ...ends, { kind: "text", text, at, size, align: "centre", angle: upright, pen }];
}

const ARC_SAMPLES = 16;

function extremes(shape: Primitive): readonly Vec2[] {
  if (shape.kind === "text") return textCorners(shape);
  return "points" in shape ? shape.points : pointsRound(shape, ARC_SAMPLES);
}

/** Of a figure on paper, with its texts. */
export function figureBounds(figure: Figure): Rectangle {
  return boundsOf(primitivesOf(figure).flatMap(extremes));
}

const GAP = 5;
const BORDER = 0.8;

/** Views at one scale, measured for a row. */
interface Row {
  readonly views: readonly Figure[];
  readonly bounds: readonly Rectangle[];
  readonly width: number;
  readonly height: number;
}

function rowOf(figures: readonly Figure[], scale: number): Row {
  const views = figures.map((view) => placeFigure(view, scale));
  const bounds = views.map(figureBounds);
  const height = Math.max(...bounds.map(({ min, max }) => max[1] - min[1])) + 2 * BORDER;
  const width = bounds.reduce((x, { min, max }) => x + (max[0] - min[0] + GAP), BORDER) - GAP + BORDER;
  return { views, bounds, width, height };
}

/** The views side by side, centred on one level, as a page that just holds them. */
function pageOf({ views, bounds, width, height }: Row): Page {
  let x = BORDER;
  const shapes = views.flatMap((view, i) => {
    const { min, max } = bounds[i]!;
    const placed = placeFigure(view, 1, [x - min[0], (height - min[1] - max[1]) / 2]);
    x += max[0] - min[0] + GAP;
    return placed;
  });
  return { width, height, shapes };
}

/** The views in a row, at the largest of these falling scales that fits the room, or else at the last. */
export function fitViews(views: readonly Figure[], room: Vec2, scales: readonly number[]): Page & { scale: number } {
  let [low, high] = [0, scales.length - 1];
  let fitting: Row | undefined;
  while (low < high) {
    const middle = (low + high) >> 1;
    const row = rowOf(views, scales[middle]!);
    if (row.width <= room[0] && row.height <= room[1]) [high, fitting] = [middle, row];
    else low = middle + 1;
  }
  const scale = scales[low]!;
  return { ...pageOf(fitting ?? rowOf(views, scale)), scale };
}
