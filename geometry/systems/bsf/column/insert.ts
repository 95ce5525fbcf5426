import { straightBar } from "../../../bar/bender.ts";
import type { Concrete } from "../../../cage/clash.ts";
import { type Part, placePart } from "../../../cage/part.ts";
import { ROLES } from "../../../cage/roles.ts";
import { type Frame, frameAlong, toParent, translation } from "../../../frame.ts";
import { type Envelope, envelope } from "../../../layout/column/envelope.ts";
import type { AnchoredUnit } from "../../../layout/opposite-units.ts";
import type { CarriedEnd, ColumnHost } from "../../../layout/request.ts";
import { boundsOf, reachWithin } from "../../../solid/polygon.ts";
import { box, type Solid } from "../../../solid/solid.ts";
import type { ColumnUnit } from "../../column-unit.ts";

/** A unit in its place in the column. */
export interface Insert extends AnchoredUnit {
  /** `unit-1`: the start of its parts' ids. */
  readonly id: string;
  readonly carried: CarriedEnd;
  readonly unit: ColumnUnit;
  readonly drop: number;
  /** The origin is on the column's face, at the middle of the plate's top. x points level into the column. */
  readonly frame: Frame;
  /** The level of the plate's underside. */
  readonly underside: number;
  /** Of recess, plate and welded bars. */
  readonly envelopes: readonly Envelope[];
}

/** `400×400`, or `Ø500`. */
export function columnSize(host: ColumnHost): string {
  if (host.diameter !== undefined) return `Ø${Math.round(host.diameter)}`;
  const { min, max } = boundsOf(host.outline);
  return `${Math.round(max[1] - min[1])}×${Math.round(max[0] - min[0])}`;
}

export function columnConcrete({ from, to, outline, voids }: ColumnHost, cover: number): Concrete {
  return {
    body: { kind: "prism", frame: translation([0, 0, from]), profile: outline, depth: to - from },
    voids,
    cover,
  };
}

export function placeInsert(carried: CarriedEnd, unit: ColumnUnit, index: number, drop: number): Insert {
  const { frame: end, gap } = carried.end;
  const { recess, plate, weldedBars } = unit;
  const frame = frameAlong(toParent(end, [-gap, 0, -unit.plateTop - drop]), [-end.x[0], -end.x[1], 0]);
  const x = plate.length / 2;
  const radius = weldedBars.diameter / 2;
  const bottom = -plate.thickness - weldedBars.length;
  const envelopes = [
    envelope(frame, [0, -recess.width / 2, 0], [plate.length, recess.width / 2, recess.height]),
    envelope(frame, [0, -plate.width / 2, -plate.thickness], [plate.length, plate.width / 2, 0]),
    ...weldedBars.offsets.map((y) =>
      envelope(frame, [x - radius, y - radius, bottom], [x + radius, y + radius, -plate.thickness]),
    ),
  ];
  const pattern = [unit.rods, unit.upperRods].flatMap((anchor) => [anchor?.size, anchor?.spacing, anchor?.height]);
  const rodPattern = unit.rods.loop ? undefined : pattern;
  const underside = frame.origin[2] - plate.thickness;
  return { id: `unit-${index + 1}`, carried, unit, drop, frame, underside, envelopes, rodPattern };
}

/** Recess, plate and welded bars. */
export function insertParts({ id, unit, frame, envelopes }: Insert): Part[] {
  const { plate, weldedBars } = unit;
  const [recess, base] = envelopes.slice(0, 2).map(({ min, max }) => [box(min, max)]) as [Solid[], Solid[]];
  const name = `${unit.name} column box`;
  const hardware: Part[] = [
    {
      kind: "hardware",
      id: `${id}/recess`,
      role: ROLES.recess,
      name,
      solids: recess,
      articles: [{ name, count: 1 }],
      hollow: true,
    },
    {
      kind: "hardware",
      id: `${id}/base-plate`,
      role: ROLES.basePlate,
      name: `Base plate ${plate.length}×${plate.width}×${plate.thickness}`,
      solids: base,
      articles: [],
      check: weldedBars.loose ? "column-unit-capacity" : "base-plate",
    },
  ];
  const x = plate.length / 2;
  const bars = weldedBars.offsets.map(
    (y, i): Part => ({
      kind: "bar",
      id: `${id}/welded-bar/${i + 1}`,
      role: weldedBars.loose ? ROLES.holdingBar : ROLES.weldedBar,
      check: weldedBars.loose ? "column-tie" : "welded-bar-length",
      bar: straightBar(weldedBars.diameter, [x, y, -plate.thickness], [x, y, -plate.thickness - weldedBars.length]),
      joins: [`${id}/base-plate`],
      supplied: !weldedBars.loose,
    }),
  );
  return [...hardware, ...bars].map((part) => placePart(part, frame));
}

export function recessTop(insert: Insert): number {
  return insert.frame.origin[2] + insert.unit.recess.height;
}

/** A recess is this much higher than its knife. At the top of a column that part of it may stand open. */
const HEADROOM = 30;

/** How far the knife, or the concrete that an upper anchor needs, stands above the top of the column. */
export function protrusion(insert: Insert, host: ColumnHost): number {
  const overAnchor = insert.frame.origin[2] + (insert.unit.concreteAbove ?? 0);
  return Math.max(recessTop(insert) - HEADROOM, overAnchor) - host.to;
}

export function rodLevel(insert: Insert): number {
  return insert.frame.origin[2] - insert.unit.plate.thickness / 2;
}

export function weldedBarsEnd(insert: Insert): number {
  return insert.underside - insert.unit.weldedBars.length;
}

/** From the face to the far side of the column, along the unit's centre line. */
export function depthBehind(insert: Insert, host: ColumnHost): number {
  return reachWithin(host.outline, insert.frame.origin, insert.frame.x);
}
