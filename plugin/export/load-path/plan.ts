import { centroidOf } from "../../../geometry/solid/outline.ts";
import { boundsOf, polygonArea } from "../../../geometry/solid/polygon.ts";
import type { Vec2 } from "../../../geometry/vector.ts";
import { distanceInPlane } from "../../../geometry/vector.ts";
import type { BeamInPlan, StoreyPlan } from "../../model/load-path.ts";
import { shortName } from "../../model/names.ts";
import type { Page, Pen, Shape } from "../figure/figure.ts";
import { PENS, polar } from "../figure/figure.ts";
import { wholeKN } from "./wording.ts";

// In mm of paper.
const PAPER = { width: 184, height: 150, margin: 7 };
const TEXT = 1.9;

const SLAB: Pen = { ...PENS.edge, colour: "#b4b4b4", fill: "#f1f3f5" };
const UNLOADED: Pen = { ...SLAB, fill: "#fde8d7" };
const OPENING: Pen = { ...SLAB, fill: "#ffffff" };
const BEAM: Pen = { ...PENS.concrete, width: 0.6 };
const SUPPORT: Pen = { ...PENS.concrete, width: 0, fill: "#222222" };
const SPAN: Pen = { ...PENS.dimension, colour: "#777777", width: 0.18 };
const REACTION: Pen = { ...PENS.text, colour: "#1d4ed8" };

/** A beam that is shorter on paper is left to the table. */
const SHORTEST_LABELLED = 16;

function spanMark(points: readonly Vec2[], [dx, dy]: Vec2): Shape[] {
  const angle = Math.atan2(dy, dx);
  const reaches = points.map(([x, y]) => x * dx + y * dy);
  const half = Math.min(6, (Math.max(...reaches) - Math.min(...reaches)) / 5);
  const [from, to] = [-half, half].map((length) => polar(centroidOf(points), angle, length)) as [Vec2, Vec2];
  return [
    { kind: "line", points: [polar(from, angle + 0.45, 1.3), from, to, polar(to, angle + 0.45, -1.3)], pen: SPAN },
  ];
}

function beamShapes({ identity, w_Ed, reactions }: BeamInPlan, [start, end]: readonly Vec2[]): Shape[] {
  const line: Shape = { kind: "line", points: [start!, end!], pen: BEAM };
  const length = distanceInPlane(start!, end!);
  if (length < SHORTEST_LABELLED) return [line];
  const way = Math.atan2(end![1] - start![1], end![0] - start![0]);
  // Text reads from the bottom or from the right.
  const angle = way > Math.PI / 2 + 0.01 ? way - Math.PI : way <= 0.01 - Math.PI / 2 ? way + Math.PI : way;
  function label(text: string, along: number, aside: number, pen: Pen): Shape {
    const at = polar(polar(start!, way, along), angle + Math.PI / 2, aside);
    return { kind: "text", text, at, size: TEXT, align: "centre", angle, pen };
  }
  return [
    line,
    label(`${shortName(identity).slice(0, 12)}: ${w_Ed.toFixed(1)}`, length / 2, 1.7, PENS.text),
    label(wholeKN(reactions[0]), 4.5, -1.7, REACTION),
    label(wholeKN(reactions[1]), length - 4.5, -1.7, REACTION),
  ];
}

export function loadPlan({ slabs, beams, supports }: StoreyPlan): Page {
  const { min, max } = boundsOf([
    ...beams.flatMap(({ line }) => line),
    ...slabs.flatMap(({ loops }) => loops.flat()),
    ...supports.flat(),
  ]);
  const [width, height] = [max[0] - min[0], max[1] - min[1]];
  const by = Math.min((PAPER.width - 2 * PAPER.margin) / width, (PAPER.height - 2 * PAPER.margin) / height, 1 / 50);
  const left = (PAPER.width - by * width) / 2;
  const onPaper = (points: readonly Vec2[]): Vec2[] =>
    points.map(([x, y]) => [left + by * (x - min[0]), PAPER.margin + by * (y - min[1])]);
  const floors = slabs.flatMap(({ loops, direction }): Shape[] =>
    loops.map((loop) => ({
      kind: "polygon",
      points: onPaper(loop),
      pen: polygonArea(loop) < 0 ? OPENING : direction ? SLAB : UNLOADED,
    })),
  );
  const shapes: Shape[] = [
    ...floors,
    ...slabs.flatMap(({ loops, direction }) => (direction && loops[0] ? spanMark(onPaper(loops[0]), direction) : [])),
    ...supports.map((outline): Shape => ({ kind: "polygon", points: onPaper(outline), pen: SUPPORT })),
    ...beams.flatMap((beam) => beamShapes(beam, onPaper(beam.line))),
  ];
  return { width: PAPER.width, height: by * height + 2 * PAPER.margin, shapes };
}
