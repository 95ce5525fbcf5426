import { type Frame, toParent } from "../../../../../geometry/frame.ts";
import { circleOutline, polygonArea } from "../../../../../geometry/solid/polygon.ts";
import type { Island } from "../../../../../geometry/solid/region.ts";
import { MEASURE_STEP } from "../../../../../geometry/tolerances.ts";
import { acrossOf, type Vec2 } from "../../../../../geometry/vector.ts";
import type { Entity } from "../../../step/entity.ts";
import { type CurveContext, readPath } from "../curve.ts";
import { CIRCLE_SIDES, flatPoints, joined, withoutPoints } from "../path.ts";
import { flangedLoops } from "./flanged-profile.ts";

/** Derived and composite profiles seldom nest at all. */
const DEEPEST = 8;

/** Between the segments of an outline. */
const WIDEST_GAP = 2;

/** In mm. A composite profile has several islands. */
export function readProfile(profile: Entity, context: CurveContext, depth = 0): Island[] {
  if (depth > DEEPEST) throw profile.fault("is made of itself");
  const inner = (part: Entity): Island[] => readProfile(part, context, depth + 1);
  switch (profile.type) {
    case "IFCCOMPOSITEPROFILEDEF":
      return profile.entities(2).flatMap(inner);
    case "IFCMIRROREDPROFILEDEF":
      return inner(profile.entity(2)).map((island) => island.map((loop) => loop.map(([x, y]): Vec2 => [-x, y])));
    case "IFCDERIVEDPROFILEDEF":
      return inner(profile.entity(2)).map((island) => placed(island, context.placements.operator(profile.entity(3))));
    default: {
      const island = islandOf(profile, context).map(withoutRepeats);
      if (!(Math.abs(polygonArea(island[0]!)) > 0)) throw profile.fault("has no area");
      return [island];
    }
  }
}

function islandOf(profile: Entity, context: CurveContext): Island {
  const { placements } = context;
  if (/^IFCARBITRARY(CLOSEDPROFILEDEF|PROFILEDEFWITHVOIDS)$/.test(profile.type)) {
    return [profile.entity(2), ...profile.entities(3)].map((curve) => curvePoints(curve, context));
  }
  if (profile.type === "IFCCENTERLINEPROFILEDEF") {
    return thickened(curvePoints(profile.entity(2), context), profile.number(3) * placements.mmPerUnit);
  }
  const loops = roundLoops(profile, placements.mmPerUnit) ?? flangedLoops(profile, context);
  if (!loops) throw profile.fault("is a kind of profile that is not read");
  return placed(loops, placements.axes(profile.optional(2)));
}

export function curvePoints(curve: Entity, context: CurveContext): Vec2[] {
  const path = joined(withoutPoints(readPath(curve, context)), WIDEST_GAP);
  if (!path?.length) throw curve.fault("has segments that do not meet");
  return flatPoints(path);
}

function roundLoops(profile: Entity, mmPerUnit: number): Vec2[][] | undefined {
  const length = (index: number): number => profile.number(index) * mmPerUnit;
  const ellipse = (a: number, b = a): Vec2[] => circleOutline(2, CIRCLE_SIDES).map(([x, y]) => [a * x, b * y]);
  if (profile.type === "IFCCIRCLEPROFILEDEF") return [ellipse(length(3))];
  if (profile.type === "IFCCIRCLEHOLLOWPROFILEDEF") return [ellipse(length(3)), ellipse(length(3) - length(4))];
  return profile.type === "IFCELLIPSEPROFILEDEF" ? [ellipse(length(3), length(4))] : undefined;
}

function placed(island: Island, frame: Frame): Island {
  return island.map((loop) => loop.map(([x, y]) => acrossOf("z", toParent(frame, [x, y, 0]))));
}

function isSame(a: Vec2, b: Vec2): boolean {
  return Math.hypot(a[0] - b[0], a[1] - b[1]) < MEASURE_STEP / 10;
}

function withoutRepeats(loop: readonly Vec2[]): Vec2[] {
  return loop.filter((point, i) => !isSame(point, loop[(i + 1) % loop.length]!));
}

/** A strip along a line, with mitred corners. A closed line gives an outline and a hole. */
function thickened(line: readonly Vec2[], thickness: number): Island {
  const isClosed = isSame(line[0]!, line.at(-1)!);
  const points = isClosed ? line.slice(1) : line;
  function leftOf(index: number): Vec2 {
    const from = isClosed ? index : Math.min(Math.max(index, 0), points.length - 2);
    const [a, b] = [points.at(from)!, points[(from + 1) % points.length]!];
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    return [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
  }
  const side = (offset: number): Vec2[] =>
    points.map(([x, y], i) => {
      const [before, after] = [leftOf(i - 1), leftOf(i)];
      const reach = offset / (1 + before[0] * after[0] + before[1] * after[1]);
      return [x + reach * (before[0] + after[0]), y + reach * (before[1] + after[1])];
    });
  const [right, left] = [side(-thickness / 2), side(thickness / 2)];
  if (!isClosed) return [[...right, ...left.reverse()]];
  return polygonArea(points) > 0 ? [right, left] : [left, right];
}
