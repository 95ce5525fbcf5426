import { type Arc, type Bar, barPoints, pointOnArc, tangentAt } from "../../../geometry/bar/bar.ts";
import { joinSegments } from "../../../geometry/bar/canonical.ts";
import { type BendingShape, outerReach } from "../../../geometry/bar/shape.ts";
import { legLetter } from "../../../geometry/bar/shape-code.ts";
import { boundsOf } from "../../../geometry/solid/polygon.ts";
import { SAME_BAR } from "../../../geometry/tolerances.ts";
import { along, cross, dot, normalise, scale, subtract, type Vec2, type Vec3, X, Y } from "../../../geometry/vector.ts";
import type { BarMark } from "../../model/detailing.ts";
import { type Figure, type Page, PENS, polar, type Shape, type Text } from "../figure/figure.ts";
import { fitViews } from "../figure/layout.ts";
import { drawBar, facing, project, projectAll, towardsEye, type View } from "../figure/projection.ts";
import { rounded } from "./wording.ts";

const TEXT = 2.5;
const OFFSET = 1.8;

/** From 1:8 down, in steps of 4 %. */
const SCALES = Array.from({ length: 120 }, (_, i) => 0.125 * 0.96 ** i);

/** The shapes whose codes have a letter for each leg, in order. */
const LETTERED_BY_LEG = ["00", "11", "12", "21", "23", "99"];

interface Sketched {
  readonly bar: Bar;
  readonly shape: BendingShape;
  readonly arcs: readonly Arc[];
}

/** A bar with its outer dimensions, within `room` mm of paper. One that is not flat has a view for two of its planes. */
export function barSketch({ bar, shape }: Pick<BarMark, "bar" | "shape">, room: Vec2): Page {
  const sketched = { bar, shape, arcs: joinSegments(bar.path).filter((segment) => segment.kind === "arc") };
  const figures = viewsOf(sketched).map((view) => drawView(sketched, view));
  return fitViews(figures, room, SCALES);
}

/** The first view lays the longest leg of its plane level, at the bottom. The second stands the same way up. */
function viewsOf(sketched: Sketched): View[] {
  const { shape, arcs } = sketched;
  if (!arcs[0]) return [{ right: X, up: Y }];
  const turned = arcs.find((arc) => Math.abs(dot(arc.axis, arcs[0]!.axis)) < 0.999);
  const candidates = shape.flat ? shape.legs : shape.legs.slice(0, 1);
  const longest = Math.max(...candidates.map((leg) => leg.outer));
  const level = candidates.findIndex((leg) => leg.outer > longest - SAME_BAR);
  const { heading, outwards } = legOf(sketched, level);
  const first = { right: heading, up: scale(outwards, -1) };
  if (!turned) return [first];
  const up = normalise(subtract(pointOnArc(turned, turned.angle / 2), turned.centre));
  return [first, { right: cross(up, turned.axis), up }];
}

interface LegLine {
  /** The ends of the straight. */
  readonly from: Vec3;
  readonly to: Vec3;
  readonly heading: Vec3;
  /** Away from the centre of a bend beside it: one that lies in the view, if there is a view. */
  readonly outwards: Vec3;
}

function legOf({ bar, arcs }: Sketched, i: number, view?: View): LegLine {
  const [before, after] = [arcs[i - 1], arcs[i]];
  const from = before?.to ?? bar.path[0]!.from;
  const to = after?.from ?? bar.path.at(-1)!.to;
  const heading = before ? tangentAt(before, "to") : tangentAt(bar.path[0]!, "from");
  const beside = [before, after].find((arc) => arc && (!view || facing(view, arc.axis) !== 0));
  return { from, to, heading, outwards: beside ? cross(heading, beside.axis) : scale(Y, -1) };
}

function drawView(sketched: Sketched, view: View): Figure {
  const { bar, shape, arcs } = sketched;
  const inPlane = (i: number): boolean => arcs[i] !== undefined && facing(view, arcs[i].axis) !== 0;
  const legs = shape.legs.map((_, i) => i).filter((i) => shape.flat || inPlane(i - 1) || inPlane(i));
  const straights = legs.map((i) => ({ kind: "straight" as const, ...legOf(sketched, i) }));
  const front = [
    ...arcs.filter((_, i) => inPlane(i)),
    ...straights.filter((_, at) => shape.legs[legs[at]!]!.straight > 0),
  ];
  const next = arcs.filter((_, i) => !inPlane(i) && (legs.includes(i) || legs.includes(i + 1)));
  const lines = [
    ...drawBar({ ...bar, path: next }, view, PENS.behind),
    ...front.flatMap((segment) => drawBar({ ...bar, path: [segment] }, view, PENS.bar)),
  ];
  const bends = shape.code === "99" ? arcs.flatMap((_, i) => (inPlane(i) ? bendLabel(sketched, i, view) : [])) : [];
  const labels = withoutRepeats([...dimensions(sketched, legs, view), ...bends]);
  return [...lines, ...endTicks(sketched, view), ...labels, ...spread(sketched, legs, view)];
}

function isClosed({ flat, bends }: BendingShape): boolean {
  return flat && bends.reduce((sum, bend) => sum + bend.angle, 0) > 400;
}

/** Where a link laps itself, its ends would not show otherwise. */
function endTicks({ bar, shape }: Sketched, view: View): Shape[] {
  if (!isClosed(shape)) return [];
  return (["from", "to"] as const).map((end): Shape => {
    const segment = bar.path.at(end === "from" ? 0 : -1)!;
    const across = cross(tangentAt(segment, end), towardsEye(view));
    const points = [-1.3, 1.3].map((side) => project(view, along(segment[end], across, side * bar.diameter)));
    return { kind: "line", points, pen: { ...PENS.bar, width: 0.25 } };
  });
}

/** The outer width over the tails of a saddle, by which the splay of its legs is checked. */
function spread({ bar, shape }: Sketched, legs: readonly number[], view: View): Shape[] {
  const ends = [bar.path[0]!.from, bar.path.at(-1)!.to].map((end) => project(view, end));
  const { min, max } = boundsOf(ends);
  if (shape.flat || legs.includes(0) || max[1] - min[1] > SAME_BAR) return [];
  const half = bar.diameter / 2;
  const width = String(rounded(max[0] - min[0] + bar.diameter));
  return [dimension([max[0] + half, min[1] - half], [min[0] - half, min[1] - half], OFFSET, width)];
}

function dimensions(sketched: Sketched, legs: readonly number[], view: View): Shape[] {
  const { code, dimensions: sizes, legs: all } = sketched.shape;
  const named = (letter: string): string => `${letter} ${rounded(sizes[letter]!)}`;
  const leg = (i: number, letter: string): Shape => legDimension(sketched, i, view, named(letter));
  const closed = isClosed(sketched.shape);
  if (LETTERED_BY_LEG.includes(code)) {
    const tail = (i: number): boolean => closed && (i === 0 || i === all.length - 1);
    const radius = code === "12" ? [inside(sketched.arcs[0]!, view, named("R"))] : [];
    const tails = closed ? [tailLabel(sketched, view, `${named("A")}, ${named(legLetter(all.length - 1))}`)] : [];
    return [...legs.filter((i) => !tail(i)).map((i) => leg(i, legLetter(i))), ...radius, ...tails];
  }
  const { min, max } = boundsOf(projectAll(view, barPoints(sketched.bar, SAME_BAR)));
  const half = sketched.bar.diameter / 2;
  const [left, right, bottom, top] = [min[0] - half, max[0] + half, min[1] - half, max[1] + half];
  const height = (letter: string): Shape => dimension([right, top], [right, bottom], OFFSET, named(letter));
  if (code === "13") return [leg(0, "A"), height("B"), leg(1, "C")];
  if (code === "75") return [height("A"), label([left, (top + bottom) / 2], Math.PI, `lap ${named("B")}`)];
  const overall = [dimension([right, bottom], [left, bottom], OFFSET, named("A")), height("B")];
  return [...overall, code === "33" ? leg(0, "C") : tailLabel(sketched, view, `C = ${named("D")}`)];
}

function dimension(from: Vec2, to: Vec2, offset: number, text: string): Shape {
  return { kind: "dimension", from, to, offset, text, size: TEXT, pen: PENS.dimension };
}

function legDimension(sketched: Sketched, i: number, view: View, text: string): Shape {
  const { bends, diameter } = sketched.shape;
  const { from, to, heading, outwards } = legOf(sketched, i, view);
  const onFace = (point: Vec3, reach: number): Vec2 =>
    project(view, along(along(point, heading, reach), outwards, diameter / 2));
  const toLeft = dot(cross(heading, outwards), cross(view.right, view.up)) > 0;
  const [start, end] = [onFace(from, -outerReach(bends[i - 1], diameter)), onFace(to, outerReach(bends[i], diameter))];
  return dimension(start, end, toLeft ? OFFSET : -OFFSET, text);
}

/** A text just off a point, on the side that `direction` points to. */
function label(at: Vec2, direction: number, text: string): Text {
  const side = Math.cos(direction);
  const align = side > 0.3 ? "left" : side < -0.3 ? "right" : "centre";
  return { kind: "text", text, at, nudge: polar([0, 0], direction, 0.9 * TEXT), align, size: TEXT, pen: PENS.text };
}

function bendDirection(arc: Arc, view: View): { at: Vec2; outwards: number } {
  const at = project(view, pointOnArc(arc, arc.angle / 2));
  const centre = project(view, arc.centre);
  return { at, outwards: Math.atan2(at[1] - centre[1], at[0] - centre[0]) };
}

function inside(arc: Arc, view: View, text: string): Text {
  const { at, outwards } = bendDirection(arc, view);
  return label(at, outwards + Math.PI, text);
}

/** The hooks of a link are too short for dimension lines, so their lengths stand outside their corner. */
function tailLabel({ arcs }: Sketched, view: View, text: string): Text {
  const [x, y] = project(view, arcs[0]!.centre);
  const middle = boundsOf(arcs.map((arc) => project(view, arc.centre)));
  const [right, above] = [2 * x > middle.min[0] + middle.max[0], 2 * y > middle.min[1] + middle.max[1]];
  const at: Vec2 = [x + (right ? 1 : -1) * arcs[0]!.radius, y];
  return { ...label(at, right ? 0 : Math.PI, `ends ${text}`), nudge: [right ? 7.5 : -7.5, above ? -1 : 1] };
}

/** A link's bends are listed beside the sketch, which has no room for them. */
function bendLabel({ shape, arcs }: Sketched, i: number, view: View): Text[] {
  if (isClosed(shape)) return [];
  const { angle, mandrel } = shape.bends[i]!;
  const text = `${rounded(angle, 1)}°${shape.mandrels.length > 1 ? ` on Ø${rounded(mandrel)}` : ""}`;
  if (rounded(angle) <= 90) return [inside(arcs[i]!, view, text)];
  const { at, outwards } = bendDirection(arcs[i]!, view);
  return [{ ...label(at, outwards, text), nudge: polar([0, 0], outwards, 1.5 * TEXT) }];
}

/** The two sides of a saddle fall on each other in its side view. Their letters are then given together. */
function withoutRepeats(labels: readonly Shape[]): Shape[] {
  const kept = new Map<string, Shape>();
  for (const shape of labels) {
    const points = shape.kind === "dimension" ? [shape.from, shape.to] : shape.kind === "text" ? [shape.at] : [];
    const key = points
      .map((point) => point.map((value) => rounded(value)).join())
      .sort()
      .join();
    const before = kept.get(key);
    const both = before?.kind === "dimension" && shape.kind === "dimension";
    kept.set(key, both ? { ...before, text: `${before.text.split(" ")[0]} = ${shape.text}` } : shape);
  }
  return [...kept.values()];
}
