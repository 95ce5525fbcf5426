import { compose, type Frame, IDENTITY } from "../../../../geometry/frame.ts";
import { along, cross, dot, norm, normalise, scale, type Vec3, X, Y, Z } from "../../../../geometry/vector.ts";
import type { Entity } from "../../step/entity.ts";

/** The sine below which two directions are parallel. */
export const PARALLEL = 1e-9;

/** Reads points, directions and axes, in mm. */
export class Coordinates {
  readonly mmPerUnit: number;

  constructor(mmPerUnit: number) {
    this.mmPerUnit = mmPerUnit;
  }

  point(entity: Entity): Vec3 {
    if (entity.type !== "IFCCARTESIANPOINT") throw entity.fault("stands where a point should");
    return scale(vectorOf(entity, entity.numbers(0)), this.mmPerUnit);
  }

  /** An IfcCartesianPointList. */
  points(list: Entity): Vec3[] {
    return list.list(0).map((point) => scale(vectorOf(list, list.asNumbers(point)), this.mmPerUnit));
  }

  /** An IfcAxis2Placement, in two or three dimensions. */
  axes(entity: Entity | undefined): Frame {
    if (!entity) return IDENTITY;
    if (!/^IFCAXIS2PLACEMENT[23]D$/.test(entity.type)) throw entity.fault("is a kind of placement that is not read");
    const origin = this.point(entity.entity(0));
    const flat = entity.type.endsWith("2D");
    const z = flat ? Z : (directionOf(entity.optional(1)) ?? Z);
    const x = squareTo(z, directionOf(entity.optional(flat ? 1 : 2)));
    return { origin, x, y: cross(z, x), z };
  }

  /** Where an IfcMappedItem puts its source. */
  mapping(item: Entity): Frame {
    return compose(this.operator(item.entity(1)), this.axes(item.entity(0).optional(0)));
  }

  /** An IfcCartesianTransformationOperator. The axes carry its scale, and are left-handed if it mirrors. */
  operator(target: Entity): Frame {
    const solid = target.type.includes("3D");
    const z = (solid ? directionOf(target.optional(4)) : undefined) ?? Z;
    const x = squareTo(z, directionOf(target.optional(0)));
    const mirrors = dot(directionOf(target.optional(1)) ?? cross(z, x), cross(z, x)) < 0;
    const scaleX = target.optionalNumber(3) ?? 1;
    const scaleY = target.optionalNumber(solid ? 5 : 4) ?? scaleX;
    const scaleZ = target.optionalNumber(6) ?? scaleX;
    return {
      origin: this.point(target.entity(2)),
      x: scale(x, scaleX),
      y: scale(cross(z, x), mirrors ? -scaleY : scaleY),
      z: scale(z, scaleZ),
    };
  }
}

export function vectorOf(owner: Entity, [x, y, z = 0]: readonly number[]): Vec3 {
  if (x === undefined || y === undefined) throw owner.fault("has too few coordinates");
  return [x, y, z];
}

/** Of unit length. */
export function directionOf(entity: Entity | undefined): Vec3 | undefined {
  if (!entity) return undefined;
  const ratios = vectorOf(entity, entity.numbers(0));
  const length = norm(ratios);
  if (!(length > 0 && Number.isFinite(length))) throw entity.fault("has no direction");
  return scale(ratios, 1 / length);
}

/** The x axis for a z axis, by the schema's IfcFirstProjAxis. */
function squareTo(z: Vec3, wanted: Vec3 = X): Vec3 {
  const guide = [wanted, X].find((candidate) => norm(cross(candidate, z)) > PARALLEL) ?? Y;
  return normalise(along(guide, z, -dot(guide, z)));
}
