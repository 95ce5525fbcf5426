import { COLUMN_FRICTION } from "../../../calc/bsf/column.ts";
import { inUnit } from "../../../calc/quantity.ts";
import { ROLES } from "../../../geometry/cage/roles.ts";
import { boundsAt, enclose } from "../../../geometry/clash/bounds.ts";
import { directionToLocal, type Frame, relativeTo, toLocal, toParent } from "../../../geometry/frame.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import { detailedGap } from "../../../geometry/pieces/loaded-end.ts";
import { sizeOf } from "../../../geometry/solid/outline.ts";
import { placePrism, prismCorners, rectangle } from "../../../geometry/solid/solid.ts";
import type { Column } from "../../../geometry/survey/beam-end.ts";
import { DEGREE, type Vec3 } from "../../../geometry/vector.ts";
import type { DetailedEnd, Detailing } from "../../model/detailing.ts";
import type { ColumnSeat } from "../../model/load-path.ts";
import type { Identity } from "../../model/model.ts";
import { tidy } from "../report-ids.ts";
import type { ColumnSums, KnifeForces, OneSidedCase } from "../report-types.ts";

/** Ends on one column are at one level where each lies this near to the next, as they are then one joint. */
const ONE_LEVEL = 1500;

/** Practice for a bearing on a corbel, which EC2 J.3 leaves open. */
const BEARING_FRICTION = 0.2;

export type ColumnAxes = Pick<Column, "frame" | "outline" | "diameter">;

export interface EndOnColumn {
  readonly end: DetailedEnd;
  /** It rests on a corbel or on the head, with no knife. */
  readonly isResting: boolean;
  /** Absent where the end has no load. */
  readonly forces?: KnifeForces;
  readonly remark: string;
}

export interface ColumnLevel {
  readonly column: Identity;
  /** The world's z of the highest beam's top. */
  readonly level: number;
  readonly shaft: ColumnAxes;
  readonly ends: readonly EndOnColumn[];
  readonly sums: ColumnSums;
  readonly oneSided: { readonly M_x: OneSidedCase; readonly M_y: OneSidedCase };
}

/** Where the knife bears, in the end's frame. Undefined where no base plate was placed. */
function loadPoint({ cages, measured, calculations }: DetailedEnd): Vec3 | undefined {
  const { placed, partIds = [] } = cages.find((each) => each.placed.cage.place === "column") ?? {};
  const plate = placed?.cage.parts.find(({ id, role }) => role.name === ROLES.basePlate.name && partIds.includes(id));
  if (!placed || plate?.kind !== "hardware") return undefined;
  const fromEnd = relativeTo(measured.frame, placed.frame);
  const corners = plate.solids.flatMap((solid) =>
    solid.kind === "prism" ? prismCorners(placePrism(solid, fromEnd)) : [],
  );
  const { minX, maxX, maxZ } = enclose(corners.map(boundsAt));
  const behindFace = calculations.find(({ values }) => "load_point" in values)?.values.load_point;
  return [behindFace === undefined ? (minX + maxX) / 2 : maxX - behindFace, 0, maxZ];
}

function forcesAt(end: DetailedEnd, world: Vec3, column: Frame, friction: number): KnifeForces {
  const { frame } = end.measured;
  const [e_x, e_y] = toLocal(column, world);
  const [x, y] = directionToLocal(column, frame.x);
  const F_V = inUnit(end.load!.own ?? end.load!.value, "kN");
  const F_H = friction * F_V;
  const level = Math.hypot(x, y);
  return {
    z: tidy(world[2]),
    e_x: tidy(e_x),
    e_y: tidy(e_y),
    F_V: tidy(F_V),
    F_H: tidy(F_H),
    F_Hx: tidy((F_H * Math.abs(x)) / level),
    F_Hy: tidy((F_H * Math.abs(y)) / level),
    // A downward force at (e_x, e_y), by the right-hand rule.
    M_x: tidy((-F_V * e_y) / 1000),
    M_y: tidy((F_V * e_x) / 1000),
    T: tidy((F_H * Math.abs(e_x * y - e_y * x)) / level / 1000),
  };
}

function endOnColumn(end: DetailedEnd, column: Frame, seat: ColumnSeat | undefined): EndOnColumn {
  const { support, nib, frame } = end.measured;
  const isResting = seat !== undefined || nib !== undefined || support.kind !== "column";
  if (isResting && !seat)
    return { end, isResting, remark: "Meets the column with no knife and no bearing: not in the sums" };
  if (!end.load || (end.status === "skipped" && !seat)) return { end, isResting, remark: "Skipped: not in the sums" };
  const failed = end.status === "failed" && "FAILED";
  if (seat)
    return { end, isResting, forces: forcesAt(end, seat.point, column, BEARING_FRICTION), remark: failed || "" };
  const point = loadPoint(end);
  const forces = forcesAt(end, toParent(frame, point ?? [-detailedGap(end.measured), 0, 0]), column, COLUMN_FRICTION);
  const remarks = [failed, !point && "no unit is placed, so taken at the column's face"];
  return { end, isResting, forces, remark: remarks.filter(Boolean).join(": ") };
}

function sumOf(forces: readonly KnifeForces[], key: keyof ColumnSums): number {
  return tidy(forces.reduce((sum, each) => sum + each[key], 0));
}

/** Only the ends that bend the column one way are loaded: the way that gives the larger moment. */
function oneSided(forces: readonly KnifeForces[], key: "M_x" | "M_y"): OneSidedCase {
  const [positive, negative] = [1, -1].map((sense) => {
    const loaded = forces.filter((each) => sense * each[key] > 0);
    return { F_V: sumOf(loaded, "F_V"), M_x: sumOf(loaded, "M_x"), M_y: sumOf(loaded, "M_y") };
  }) as [OneSidedCase, OneSidedCase];
  return positive[key] >= -negative[key] ? positive : negative;
}

const levelOf = ({ measured }: DetailedEnd): number => measured.frame.origin[2];

function byLevel(ends: readonly DetailedEnd[]): DetailedEnd[][] {
  const levels: DetailedEnd[][] = [];
  for (const end of ends.toSorted((a, b) => levelOf(a) - levelOf(b))) {
    const last = levels.at(-1);
    if (last && levelOf(end) - levelOf(last.at(-1)!) <= ONE_LEVEL) last.push(end);
    else levels.push([end]);
  }
  return levels;
}

function columnLevel(together: readonly DetailedEnd[], seats: ReadonlyMap<string, ColumnSeat>): ColumnLevel[] {
  const seat = together.flatMap(({ id }) => seats.get(id) ?? [])[0];
  const [measured] = together.flatMap(({ measured: { support } }) => (support.kind === "column" ? support.column : []));
  const shaft: ColumnAxes | undefined =
    measured ?? (seat && { frame: seat.frame, outline: rectangle([0, 0], seat.sides) });
  if (!shaft) return [];
  const ends = together.map((end) => endOnColumn(end, shaft.frame, seats.get(end.id)));
  const forces = ends.flatMap((each) => each.forces ?? []);
  if (forces.length === 0) return [];
  const sum = (key: keyof ColumnSums): number => sumOf(forces, key);
  return [
    {
      column: seat?.column ?? together[0]!.support!,
      level: tidy(levelOf(together.at(-1)!)),
      shaft,
      ends,
      sums: { F_V: sum("F_V"), F_Hx: sum("F_Hx"), F_Hy: sum("F_Hy"), M_x: sum("M_x"), M_y: sum("M_y"), T: sum("T") },
      oneSided: { M_x: oneSided(forces, "M_x"), M_y: oneSided(forces, "M_y") },
    },
  ];
}

/** What the knives and the bearings put into each column at each of its levels, from the foot up (Memo 521 §1.5 and §2.6). */
export function columnLevels({ ends, loadPath }: Pick<Detailing, "ends" | "loadPath">): ColumnLevel[] {
  const seats = new Map(loadPath?.seats.map((seat) => [seat.endId, seat]));
  const carried = ends.filter(({ support, measured }) => support && measured.support.kind !== "none");
  const columns = groupBy(carried, ({ id, support }) => (seats.get(id)?.column ?? support!).expressId);
  return [...columns.values()].flatMap(byLevel).flatMap((level) => columnLevel(level, seats));
}

/** Its size along its own x and y. */
export function sidesOf({ outline }: ColumnAxes): [number, number] {
  const [x, y] = sizeOf(outline);
  return [tidy(x), tidy(y)];
}

/** In plan, anticlockwise from the model's X to the column's x. */
export function turnOf({ frame }: ColumnAxes): number {
  return tidy(Math.atan2(frame.x[1], frame.x[0]) / DEGREE + 360) % 360;
}
