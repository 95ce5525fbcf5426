import { type Box, boxRound, grown, placedBox } from "../../../../geometry/solid/triangles.ts";
import { ORIGIN, type Vec3 } from "../../../../geometry/vector.ts";
import type { Entity } from "../../step/entity.ts";
import type { StepFile } from "../../step/step-file.ts";
import { ifSound } from "../../step/syntax.ts";
import { Reference, type Value } from "../../step/values.ts";
import type { Coordinates } from "./coordinates.ts";

/** This also ends a loop. */
const DEEPEST = 24;

/** Their numbers are no lengths, and their points no part of a shape. */
const SHAPELESS = /^IFC(DIRECTION|VECTOR|GEOMETRICREPRESENTATION|STYLE)/;
const WITH_PARAMETERS = /SPLINE|BEZIER|TRIMMED|OPERATOR/;

function referencesIn(value: Value): number[] {
  if (value instanceof Reference) return [value.id];
  return Array.isArray(value) ? value.flatMap(referencesIn) : [];
}

/**
 * A generous box round geometry that cannot be meshed: the points that it names, widened by its sizes and moved by its
 * placements. What is missing from the file adds nothing. Undefined where it names no point at all.
 */
export function roughBounds(file: StepFile, coordinates: Coordinates, root: number): Box | undefined {
  const known = new Map<number, Box | undefined>();

  function boundsOf(id: number, depth: number): Box | undefined {
    if (!known.has(id) && depth <= DEEPEST) {
      known.set(id, undefined);
      const bounds = ifSound(() => measure(file.get(id), depth + 1));
      known.set(id, bounds);
    }
    return known.get(id);
  }

  function measure(entity: Entity, depth: number): Box | undefined {
    const { type, values } = entity;
    if (SHAPELESS.test(type)) return undefined;
    if (type === "IFCCARTESIANPOINT") return boxRound([coordinates.point(entity)]);
    if (type.startsWith("IFCCARTESIANPOINTLIST")) return boxRound(coordinates.points(entity));
    if (type === "IFCMAPPEDITEM") {
      const shown = boundsOf(entity.entity(0).entity(1).id, depth);
      return shown && placedBox(shown, coordinates.mapping(entity));
    }
    const ids = referencesIn(values);
    const position = ids.find((id) => file.typeOf(id)?.startsWith("IFCAXIS2PLACEMENT"));
    const inner = ids.flatMap((id) => (id === position ? [] : (boundsOf(id, depth) ?? [])));
    const corners: Vec3[] = inner.flatMap(({ min, max }) => [min, max]);
    if (corners.length === 0 && position === undefined) return undefined;
    const numbers = (type.includes("SWEPTDISK") ? values.slice(0, 2) : values).filter(
      (value) => typeof value === "number",
    );
    const size = WITH_PARAMETERS.test(type) ? 0 : Math.max(0, ...numbers.map(Math.abs)) * coordinates.mmPerUnit;
    const bounds = grown(boxRound(corners.length > 0 ? corners : [ORIGIN]), size);
    return position === undefined ? bounds : placedBox(bounds, coordinates.axes(file.get(position)));
  }

  const bounds = boundsOf(root, 0);
  return bounds && [...bounds.min, ...bounds.max].every(Number.isFinite) ? bounds : undefined;
}
