import { Triangle as Facet, Vector3 } from "three";
import { IDENTITY, toLocal, toParent } from "../../../geometry/frame.ts";
import type { Mesh } from "../../../geometry/solid/solid.ts";
import { meshOf } from "../../../geometry/solid/solid-mesh.ts";
import { piercings, type Triangle, trianglesIn } from "../../../geometry/solid/triangles.ts";
import { add, along, distance, normalise, subtract, type Vec3 } from "../../../geometry/vector.ts";
import type { Scene } from "./contents.ts";
import { meshBox, vector } from "./space.ts";

/** In mm: how far from a bar a member may still be what covers it. */
const REACH = 1000;

/** In mm: a face that has concrete this far behind it is no surface. */
const BEYOND = 0.5;

/** In mm. It keeps a line that is sent through a body off the diagonals of its faces. */
const ASIDE: Vec3 = [0.0137, 0.0291, 0];

type Body = readonly Triangle[];

function holds(body: Body, point: Vec3): boolean {
  return piercings(body, add(point, ASIDE), 2).filter((level) => level > point[2]).length % 2 === 1;
}

/** The nearest point of the surface of `bodies` less `voids`. Where two bodies meet there is no surface. */
export function nearestFace(bodies: readonly Mesh[], voids: readonly Mesh[], point: Vec3): Vec3 | undefined {
  const bodyOf = (mesh: Mesh): Body => trianglesIn(IDENTITY, mesh);
  const [solid, missing] = [bodies.map(bodyOf), voids.map(bodyOf)];
  const isConcrete = (at: Vec3) => solid.some((body) => holds(body, at)) && !missing.some((body) => holds(body, at));
  if (!isConcrete(point)) return undefined;
  const feet = [...solid, ...missing]
    .flat()
    .map(
      ([a, b, c]): Vec3 =>
        new Facet(vector(a), vector(b), vector(c)).closestPointToPoint(vector(point), new Vector3()).toArray(),
    )
    .filter((foot) => distance(foot, point) > 0)
    .sort((a, b) => distance(a, point) - distance(b, point));
  return feet.find((foot) => !isConcrete(along(foot, normalise(subtract(foot, point)), BEYOND)));
}

/** A cage lies in its concrete as detailed, which may end short of the member as modelled. */
export function faceNear({ result, members }: Scene, cageId: string | undefined, point: Vec3): Vec3 | undefined {
  const placed = result.detailing?.cages.find(({ id }) => id === cageId);
  if (placed) {
    const { body, voids } = placed.cage.concrete;
    const found = nearestFace([meshOf(body)], voids.map(meshOf), toLocal(placed.frame, point));
    return found && toParent(placed.frame, found);
  }
  const near = members.map(({ mesh }) => mesh).filter((mesh) => meshBox(mesh).distanceToPoint(vector(point)) < REACH);
  return nearestFace(near, [], point);
}
