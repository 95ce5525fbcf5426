import type { Part } from "../../../../geometry/cage/part.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import type { Lifting } from "../../../../geometry/pieces/piece.ts";
import { rectangle } from "../../../../geometry/solid/solid.ts";
import { type Vec2, X, Y, Z } from "../../../../geometry/vector.ts";
import type { Pen, Shape } from "../../figure/figure.ts";
import { project, VIEWS, type View } from "../../figure/projection.ts";
import { line } from "../style.ts";
import type { Callout } from "../views/callouts.ts";
import { type Chain, chain, unitChains, voidChains } from "../views/chains.ts";
import { sceneOf } from "../views/scene.ts";
import { wholeMm } from "../views/stations.ts";
import type { Subject } from "../views/subject.ts";
import { type CageView, facesOf, viewOf } from "../views/views.ts";
import type { BoxCage, PieceView } from "./piece-view.ts";

const LIFTING: Pen = { layer: "Lifting", colour: "#111111", width: 0.25, dashed: true };
const SIGN: Pen = { layer: "Lifting", colour: "#111111", width: 0.25 };

/** Of the centre of gravity's sign, in mm of concrete. */
const RADIUS = 35;

const isEmbed = (part: Part): boolean => part.kind === "hardware";

/** The room under each lifting point, which the fixer must keep free. */
export function liftingRooms({ points, room }: Lifting): Shape[] {
  return points.map(([x, , z]): Shape => {
    const radius = room.diameter / 2;
    return { kind: "polygon", points: rectangle([x - radius, z - room.depth], [x + radius, z]), pen: LIFTING };
  });
}

function gravitySign({ centreOfGravity }: Lifting, view: View): Shape[] {
  const [x, y] = project(view, centreOfGravity);
  const reach = 1.5 * RADIUS;
  return [
    { kind: "circle", centre: [x, y], radius: RADIUS, pen: SIGN },
    line(SIGN, [x - reach, y], [x + reach, y]),
    line(SIGN, [x, y - reach], [x, y + reach]),
  ];
}

function liftingCallouts({ points, centreOfGravity }: Lifting): Callout[] {
  const at = (point: Lifting["centreOfGravity"]): Vec2 => project(VIEWS.elevation, point);
  return [
    ...points.map((point) => ({ text: "Lifting point", at: at(point) })),
    { text: "Centre of gravity", at: at(centreOfGravity) },
  ];
}

function endCallouts({ ends, cage }: PieceView): Callout[] {
  return ends.map((end, i): Callout => {
    const x = i * cage.concrete.body.depth;
    const name = i === 0 ? "END 1, MARKED" : "END 2";
    return { text: `${name}: ${end.unit}`, at: [x, 0], kind: "level" };
  });
}

/** Every unit of the piece: those of its ends, then its BB boxes. */
export function unitsOf({ cage, boxes }: PieceView): BoxCage["units"] {
  const middle = cage.concrete.body.depth / 2;
  const ofEnds = cage.levels.map((level) => ({ ...level, name: level.point[0] < middle ? "End 1" : "End 2" }));
  return [...ofEnds, ...boxes.flatMap(({ units }) => units)];
}

function levelChains(whole: PieceView): Chain[] {
  const heights = [...groupBy(unitsOf(whole), ({ point }) => wholeMm(point[2]))];
  return heights.map(([z, units]) => ({ ...chain(units.map(({ name }) => name).join(", "), [z], 0), bold: true }));
}

/** The concrete and what is cast into it, from the side and from above. All lengths are from the marked end. */
export function formViews(subject: Subject, whole: PieceView): [CageView, CageView] {
  const { lifting } = whole;
  const side = sceneOf(subject, { view: VIEWS.elevation, shows: isEmbed });
  const top = sceneOf(subject, { view: VIEWS.plan, shows: isEmbed });
  const length = facesOf(side, 0);
  const lifted = lifting ? [...lifting.points, lifting.centreOfGravity] : [];
  const boxes = whole.boxes.flatMap(({ units }) => units);
  const atBoxes = boxes.map(({ point }) => point[0]);
  const withEnds = (row: Chain): Chain => chain(row.caption, [...length, ...row.stations], 0);
  const elevation = viewOf(subject, side, {
    title: "Form and embeds",
    side: "top",
    callouts: [...endCallouts(whole), ...(lifting ? liftingCallouts(lifting) : [])],
    below: [
      ...voidChains(subject, X).map(withEnds),
      ...(boxes.length > 0 ? [chain("BB boxes", [...length, ...atBoxes], 0)] : []),
      ...(lifting ? [chain("Lifting", [...length, ...lifted.map(([x]) => x)], 0)] : []),
      { ...chain("", length, 0), bold: true },
    ],
    left: [...levelChains(whole), ...voidChains(subject, Z), chain("", facesOf(side, 1))],
  });
  const width = facesOf(top, 1);
  const plan = viewOf(subject, top, {
    title: "Form from above",
    side: "top",
    callouts: boxes.map(({ name, point }) => ({ text: name, at: project(VIEWS.plan, point) })),
    left: [
      ...unitChains(subject, Y, width).map((row) => ({ ...row, caption: "Units" })),
      ...voidChains(subject, Y).map((row) => chain("Opening", [...width, ...row.stations.filter((y) => y !== 0)])),
      ...(lifting ? [chain("Lifting", [...width, lifting.points[0][1]])] : []),
      chain("", width),
    ],
  });
  if (!lifting) return [elevation, plan];
  const rings = lifting.points.map(
    ([x, y]): Shape => ({ kind: "circle", centre: [x, y], radius: lifting.room.diameter / 2, pen: LIFTING }),
  );
  return [
    { ...elevation, shapes: [...elevation.shapes, ...liftingRooms(lifting), ...gravitySign(lifting, VIEWS.elevation)] },
    { ...plan, shapes: [...plan.shapes, ...rings, ...gravitySign(lifting, VIEWS.plan)] },
  ];
}
