import type { Bar } from "../../../../geometry/bar/bar.ts";
import { type BarPart, bentBar, type ExistingBar, type Part } from "../../../../geometry/cage/part.ts";
import { boundsOf, convexHull, distanceToEdge, type Rectangle } from "../../../../geometry/solid/polygon.ts";
import { SAME_BAR } from "../../../../geometry/tolerances.ts";
import { along, cross, dot, type Vec2, type Vec3 } from "../../../../geometry/vector.ts";
import { drawPart, withoutTwins } from "../../figure/cage-figure.ts";
import { drawConcrete } from "../../figure/concrete-figure.ts";
import { PENS, type Pen, type Polyline, type Shape } from "../../figure/figure.ts";
import { drawBar, project, projectAll, towardsEye, type View } from "../../figure/projection.ts";
import { line, SHEET_PENS, shaded } from "../style.ts";
import { clipBar, crossings } from "./clip.ts";
import { meshOutline } from "./mesh-outline.ts";
import { isLink, outsideOf, type Range, reachOfBar } from "./stations.ts";
import type { Subject } from "./subject.ts";

/** What one view shows, in the cage's mm. Only what appears in it has an entry. */
export interface Scene {
  readonly view: View;
  readonly concrete: readonly Shape[];
  readonly parts: ReadonlyMap<Part, readonly Shape[]>;
  readonly guides: ReadonlyMap<BarPart, readonly Shape[]>;
  readonly existing: readonly Shape[];
  readonly removed: readonly Shape[];
  /** Of the concrete alone. */
  readonly outline: Rectangle;
}

export interface SceneRequest {
  readonly view: View;
  /** For a section. */
  readonly slice?: Range;
  readonly shows?: (part: Part) => boolean;
}

/** In mm of concrete. */
const ZIGZAG = 18;

export function sceneOf(subject: Subject, { view, slice, shows = () => true }: SceneRequest): Scene {
  const { cage, axis } = subject;
  const range = slice ?? subject.range;

  function barShapes(bar: Bar, pen: Pen): Shape[] {
    const [from, to] = reachOfBar(bar, axis);
    if (to < range[0] || from > range[1]) return [];
    if (!slice && from >= range[0] && to <= range[1] && isLink(bar, axis)) return [edgeOn(bar, view, axis, pen)];
    const { whole, runs } = clipBar(bar, axis, range);
    const cutShort = runs.map((run) => runShape(projectAll(view, run), bar.diameter, pen));
    const lines = [...whole.flatMap((piece) => drawBar(piece, view, pen)), ...cutShort].map(straightened);
    const cut = slice ? crossings(bar, axis, slice[1]) : [];
    const dots = cut.map((point) => runShape([project(view, point)], bar.diameter, pen));
    return [...lines, ...dots];
  }

  function partShapes(part: Part): Shape[] {
    if (part.kind === "bar") {
      return barShapes(bentBar(part), { layer: part.role.name, colour: subject.colours.get(part)!, width: 0.05 });
    }
    const shapes = drawPart(part, { ...view, between: slice });
    return shapes.map((shape) => ({ ...shape, pen: { ...shape.pen, colour: shaded(shape.pen.colour, -0.5) } }));
  }

  function modelShapes({ bar, mesh }: ExistingBar, pen: Pen): Shape[] {
    return bar ? barShapes(bar, pen) : meshOutline(mesh, view, axis, range).map((points) => line(pen, ...points));
  }

  const replaced = new Set(cage.replaces);
  const [kept, gone] = [false, true].map((goes) => cage.existing.filter(({ id }) => replaced.has(id) === goes));
  const concrete = slice ? cutConcrete(subject, view, slice[1]) : brokenConcrete(subject, view);
  const edges = concrete.flatMap((shape) => ("points" in shape && shape.pen === PENS.concrete ? shape.points : []));
  return {
    view,
    concrete,
    parts: appearing(cage.parts.filter(shows), partShapes),
    guides: appearing(cage.guides, ({ bar }) => barShapes(bar, SHEET_PENS.guide)),
    existing: withoutTwins(kept!.flatMap((bar) => modelShapes(bar, SHEET_PENS.existing))),
    removed: slice ? [] : gone!.flatMap((bar) => modelShapes(bar, SHEET_PENS.removed).map(hairline)),
    outline: boundsOf(edges),
  };
}

/** From the back to the front: the bars of others, then links, hardware, and the bars that matter most. */
export function sceneShapes({ links }: Subject, scene: Scene): Shape[] {
  const rank = (part: Part): number => {
    if (part.kind === "hardware") return part.role.kind === "fastener" ? 2 : 0;
    return links.has(part) ? 1 : 3;
  };
  const parts = [...scene.parts].sort(([a], [b]) => rank(a) - rank(b)).flatMap(([, shapes]) => shapes);
  const guides = [...scene.guides.values()].flat();
  return [...scene.existing, ...withoutTwins(guides), ...scene.concrete, ...scene.removed, ...withoutTwins(parts)];
}

function appearing<Item>(items: readonly Item[], draw: (item: Item) => Shape[]): Map<Item, Shape[]> {
  return new Map(items.map((item) => [item, draw(item)] as const).filter(([, shapes]) => shapes.length > 0));
}

/** A length of bar through these points, which is a dot if it is seen end on. */
function runShape(points: readonly Vec2[], diameter: number, pen: Pen): Shape {
  const { min, max } = boundsOf(points);
  if (Math.hypot(max[0] - min[0], max[1] - min[1]) > SAME_BAR)
    return { kind: "line", points, pen, thickness: diameter };
  return { kind: "circle", centre: points[0]!, radius: diameter / 2, pen: { ...pen, dashed: false, fill: pen.colour } };
}

/** A link seen from the side is one stroke, from its outside to its outside. */
function edgeOn(bar: Bar, view: View, axis: Vec3, pen: Pen): Shape {
  const across = cross(axis, towardsEye(view));
  const start = bar.path[0]!.from;
  const ends = outsideOf(bar, across).map((end) => project(view, along(start, across, end - dot(start, across))));
  return { ...line(pen, ...ends), thickness: bar.diameter };
}

function hairline(shape: Shape): Shape {
  return { ...shape, thickness: undefined };
}

/** A bend that is seen edge on is one straight line, which must not double back on itself. */
function straightened(shape: Shape): Shape {
  if (shape.kind !== "line") return shape;
  const { min, max } = boundsOf(shape.points);
  const longer = max[0] - min[0] > max[1] - min[1] ? 0 : 1;
  const sorted = shape.points.toSorted((a, b) => a[longer] - b[longer]);
  const [from, to] = [sorted[0]!, sorted.at(-1)!];
  return sorted.every((point) => distanceToEdge(from, to, point) < SAME_BAR) ? { ...shape, points: [from, to] } : shape;
}

function cutConcrete({ cage, piece, axis }: Subject, view: View, station: number): Shape[] {
  const origin = along(piece.frame.origin, axis, station - dot(piece.frame.origin, axis) - SAME_BAR);
  const cut = { ...piece, frame: { ...piece.frame, origin }, depth: SAME_BAR };
  const shapes = drawConcrete(cage.concrete, cut, view);
  // A void may leave nothing at the cut, and the view still needs the member's size.
  return shapes.length > 0 ? shapes : drawConcrete({ ...cage.concrete, voids: [] }, cut, view);
}

/** The outline is left open where the member goes on, and closed with a break line. */
function brokenConcrete({ cage, piece }: Subject, view: View): Shape[] {
  const shapes = drawConcrete(cage.concrete, piece, view);
  const breaks = shapes.filter((shape): shape is Polyline => shape.pen.layer === "Breaks");
  const ends = breaks.map(({ points }) => convexHull(points) as [Vec2, Vec2]);
  const isBreak = (edge: readonly Vec2[]): boolean =>
    ends.some(([from, to]) => edge.every((point) => distanceToEdge(from, to, point) < SAME_BAR));
  const kept = shapes.flatMap((shape): Shape[] => {
    if (shape.pen.layer === "Breaks") return [];
    if (shape.kind !== "polygon" || shape.pen !== PENS.concrete) return [shape];
    const edges = shape.points.map((point, i) => [shape.points.at(i - 1)!, point]);
    return edges.filter((edge) => !isBreak(edge)).map((edge) => line(shape.pen, ...edge));
  });
  return [...kept, ...ends.map(([from, to]) => breakLine(from, to))];
}

function breakLine(from: Vec2, to: Vec2): Shape {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [x, y] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const at = (ahead: number, aside: number): Vec2 => {
    const [u, v] = [length / 2 + ahead * ZIGZAG, aside * ZIGZAG];
    return [from[0] + u * x - v * y, from[1] + u * y + v * x];
  };
  return line(SHEET_PENS.breakLine, from, at(-1, 0), at(-0.5, 1), at(0.5, -1), at(1, 0), to);
}
