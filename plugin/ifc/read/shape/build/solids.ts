import { frameAlong, toLocal, toParent } from "../../../../../geometry/frame.ts";
import { loft } from "../../../../../geometry/solid/loft.ts";
import { circleOutline, triangulated } from "../../../../../geometry/solid/polygon.ts";
import { type Mesh, rectangle } from "../../../../../geometry/solid/solid.ts";
import { faceOutwards } from "../../../../../geometry/solid/solid-mesh.ts";
import { normalOf } from "../../../../../geometry/solid/triangles.ts";
import { acrossOf, add, cross, norm, ORIGIN, type Vec2, type Vec3, X, Y } from "../../../../../geometry/vector.ts";
import type { Entity } from "../../../step/entity.ts";
import type { Value } from "../../../step/values.ts";
import type { CurveContext } from "../curve.ts";
import { CIRCLE_SIDES } from "../path.ts";
import { extruded, revolved, sectioned, sweptArea, sweptDisk } from "./sweeps.ts";

type Builder = (solid: Entity, context: CurveContext) => Mesh;

/** An outline, and the levels at which it stands, each with its scale about the middle. */
type Stack = readonly [outline: Vec2[], levels: readonly Vec2[], middle?: Vec2];

const circle = (radius: number): Vec2[] => circleOutline(2 * radius, CIRCLE_SIDES);
const upTo = (height: number, scaleAtTop: number): Vec2[] => [
  [0, 1],
  [height, scaleAtTop],
];

function primitive(stackOf: (a: number, b: number, c: number) => Stack): Builder {
  return (solid, { placements }) => {
    const [a = 0, b = 0, c = 0] = solid.values.slice(1).map((_, i) => solid.number(i + 1) * placements.mmPerUnit);
    const [outline, levels, [u, v] = [0, 0]] = stackOf(a, b, c);
    const frame = placements.axes(solid.entity(0));
    const place =
      (level: number, size: number) =>
      ([x, y]: Vec2) =>
        toParent(frame, [u + size * (x - u), v + size * (y - v), level]);
    return loft(levels.map(([level, size]) => ({ island: [outline], place: place(level, size) })));
  };
}

function sphere(radius: number): Stack {
  const angles = Array.from({ length: CIRCLE_SIDES / 2 + 1 }, (_, i) => (2 * Math.PI * i) / CIRCLE_SIDES);
  return [circle(radius), angles.map((angle) => [-radius * Math.cos(angle), Math.sin(angle)])];
}

/** The first IFC4 had the indices of normals, in threes, where its addenda have those of points. */
export function pointIndex(faceSet: Entity): readonly number[] {
  const list = faceSet.list(faceSet.type === "IFCPOLYGONALFACESET" ? 3 : 4);
  return typeof list[0] === "number" ? faceSet.asNumbers(list) : [];
}

function faceSet(solid: Entity, { placements }: CurveContext): Mesh {
  const points = placements.points(solid.entity(0));
  const indirect = pointIndex(solid);
  const loopOf = (loop: Value): number[] =>
    solid.asNumbers(loop).map((corner) => {
      const index = (indirect.length > 0 ? (indirect[corner - 1] ?? 0) : corner) - 1;
      if (!points[index]) throw solid.fault("has a face with a corner that is not among its points");
      return index;
    });
  const faces =
    solid.type === "IFCPOLYGONALFACESET"
      ? solid.entities(2).map((face) => [face.list(0), ...face.list(1)].map(loopOf))
      : solid.list(3).map((triangle) => [loopOf(triangle)]);
  const indices = faces.flatMap((loops) => trianglesOfFace(loops, points));
  const mesh = { positions: Float64Array.from(points.flat()), indices: Uint32Array.from(indices) };
  faceOutwards(mesh);
  return mesh;
}

function trianglesOfFace(loops: readonly number[][], points: readonly Vec3[]): number[] {
  const corners = loops.flat();
  if (corners.length === 3) return corners;
  const outline = loops[0]!.map((index) => points[index]!);
  const normal = outline
    .slice(2)
    .reduce((sum, to, i) => add(sum, normalOf([outline[0]!, outline[i + 1]!, to])), ORIGIN);
  if (norm(normal) === 0) return [];
  const plane = frameAlong(outline[0]!, normal, norm(cross(normal, X)) > norm(cross(normal, Y)) ? X : Y);
  const flat = (index: number): Vec2 => acrossOf("x", toLocal(plane, points[index]!));
  return triangulated(loops.map((loop) => loop.map(flat))).flatMap((triangle) => triangle.map((i) => corners[i]!));
}

const BUILDERS: Readonly<Record<string, Builder>> = {
  IFCEXTRUDEDAREASOLID: extruded,
  IFCEXTRUDEDAREASOLIDTAPERED: extruded,
  IFCREVOLVEDAREASOLID: revolved,
  IFCREVOLVEDAREASOLIDTAPERED: revolved,
  IFCSWEPTDISKSOLID: sweptDisk,
  IFCSWEPTDISKSOLIDPOLYGONAL: sweptDisk,
  IFCSURFACECURVESWEPTAREASOLID: sweptArea,
  IFCFIXEDREFERENCESWEPTAREASOLID: sweptArea,
  IFCDIRECTRIXDERIVEDREFERENCESWEPTAREASOLID: sweptArea,
  IFCSECTIONEDSPINE: sectioned,
  IFCSECTIONEDSOLIDHORIZONTAL: sectioned,
  IFCBLOCK: primitive((x, y, z) => [rectangle([0, 0], [x, y]), upTo(z, 1)]),
  IFCRECTANGULARPYRAMID: primitive((x, y, z) => [rectangle([0, 0], [x, y]), upTo(z, 0), [x / 2, y / 2]]),
  IFCRIGHTCIRCULARCYLINDER: primitive((height, radius) => [circle(radius), upTo(height, 1)]),
  IFCRIGHTCIRCULARCONE: primitive((height, radius) => [circle(radius), upTo(height, 0)]),
  IFCSPHERE: primitive(sphere),
  IFCTRIANGULATEDFACESET: faceSet,
  IFCTRIANGULATEDIRREGULARNETWORK: faceSet,
  IFCPOLYGONALFACESET: faceSet,
};

/** Meshes a solid that web-ifc passes over or gets wrong. In mm. */
export function buildSolid(solid: Entity, context: CurveContext): Mesh {
  const build = BUILDERS[solid.type];
  if (!build) throw solid.fault("is a kind of solid that is not read");
  const mesh = build(solid, context);
  if (mesh.indices.length === 0 || !mesh.positions.every(Number.isFinite)) throw solid.fault("gives no solid");
  return mesh;
}
