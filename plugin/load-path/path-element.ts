import { is } from "../../calc/finding.ts";
import type { Frame } from "../../geometry/frame.ts";
import { frameAlong, toLocal, toParent } from "../../geometry/frame.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { sideDirection } from "../../geometry/solid/axes.ts";
import { centreOf, edgesOf, sizeOf } from "../../geometry/solid/outline.ts";
import { boundsOf, containsPoint } from "../../geometry/solid/polygon.ts";
import type { Mesh } from "../../geometry/solid/solid.ts";
import { volumeOf } from "../../geometry/solid/solid-mesh.ts";
import type { Box } from "../../geometry/solid/triangles.ts";
import { boundsIn, encloses, FURTHEST, meshBounds, placedBox, trianglesIn } from "../../geometry/solid/triangles.ts";
import type { BeamEnd, Survey } from "../../geometry/survey/beam-end.ts";
import { mayBeConcrete } from "../../geometry/survey/neighbourhood.ts";
import type { Face, Shelf } from "../../geometry/survey/resting.ts";
import { levelFace, levelFacesOf, planOf } from "../../geometry/survey/resting.ts";
import type { Vec2, Vec3 } from "../../geometry/vector.ts";
import { cross, norm, subtract, Y, Z } from "../../geometry/vector.ts";
import type { Element } from "../model/model.ts";
import { memberName } from "../model/names.ts";

/**
 * What an element does with a load. A `beam` is one that the survey has measured, and a `foreign-beam` any other, such
 * as one of steel. A `fitting` is a pad, a strip or an embed: it weighs nothing, but may pass a load on.
 */
export type Acting = "beam" | "column" | "slab" | "wall" | "foreign-beam" | "body" | "fitting";

/** A shelf of a beam says where in the section a load enters. */
export interface NamedShelf extends Shelf {
  readonly how: "top" | "ledge";
}

/** Room for a pad or for mortar between a member and what rests on it. */
export const BEDDING = 90;

/** In mm³: 0.5 kN of steel. A fitting is also short, or as thin as a rod or a strip. */
const FITTING = { volume: 6.4e6, length: 800, thickness: 50 };

const SLAB_CLASS = /^Ifc(Slab|Roof|Stair|Ramp|Covering)/;
const PLANK_CLASS = /^Ifc(Beam|Member|Plate|BuildingElementP|BuiltElement|ElementAssembly)/;

/** A slab that is no longer than this is a corbel or a plinth. Under another class a plank must be longer still. */
const SHORTEST = { slab: 800, plank: 2400 };
const DEEPEST_PLANK = 1000;
const LOWEST_WALL = 1000;

/** The materials of partitions, glazing and linings. */
const LIGHT = /glas|glaz|gyps|gips|plaster|drywall|stud|insul|dämm|isol/i;

/** A layer of one of these may be what carries in a wall that is lined with the others. */
const MASONRY = /mason|brick|block|stone|mauer|ziegel|stein|tegl/i;

/** An edge of a section that is narrower or steeper is a chamfer. */
const SHELF = { width: 25, slope: 0.6 };

/** An element of the model as the load path sees it. What is costly is measured when it is first asked for. */
export class PathElement {
  readonly element: Element;
  readonly bounds: Box;
  /** Of a `beam`. */
  readonly ends?: readonly [start: BeamEnd, end: BeamEnd];
  readonly acts: Acting;
  #plan?: { readonly frame: Frame; readonly box: Box };
  #faces?: ReturnType<typeof levelFacesOf>;
  #shelves?: readonly NamedShelf[];

  constructor(element: Element, bounds: Box, ends?: readonly [BeamEnd, BeamEnd]) {
    this.element = element;
    this.bounds = bounds;
    this.ends = ends;
    this.acts = ends ? "beam" : this.#actingByShape();
  }

  get id(): string {
    return this.element.id;
  }

  get name(): string {
    return memberName(this.element.identity);
  }

  /** In mm³. */
  get volume(): number {
    return Math.abs(volumeOf(this.element.mesh));
  }

  /** A lining, a partition or glazing, which may touch what lies above it but carries none of it. */
  get isLight(): boolean {
    const { identity, substance } = this.element;
    if (/^Ifc(Covering|CurtainWall)/.test(identity.ifcClass)) return true;
    if (substance === "concrete" || (this.acts !== "wall" && this.acts !== "body")) return false;
    const material = identity.material;
    return LIGHT.test(material) && !MASONRY.test(material);
  }

  /** A frame whose x runs along it, and the box round it there. A beam's are those of its start, as detailed. */
  get plan(): { readonly frame: Frame; readonly box: Box } {
    this.#plan ??= this.ends ? planOfBeam(this.ends[0]) : planOfBody(this.element.mesh, this.bounds);
    return this.#plan;
  }

  /** The middle of its foot, with its own axes there and its sides along them. A corbel higher up has no say. */
  get foot(): { readonly frame: Frame; readonly sides: Vec2 } {
    const { frame, box } = this.plan;
    const corners = trianglesIn(frame, this.element.mesh)
      .flat()
      .filter(([, , z]) => z < box.min[2] + BEDDING);
    const plan = planOf(corners);
    return { frame: { ...frame, origin: toParent(frame, [...centreOf(plan), box.min[2]]) }, sides: sizeOf(plan) };
  }

  get undersides(): readonly Face[] {
    if (!this.ends) return this.#levelFaces().down;
    const { frame, box } = this.plan;
    return [faceIn(frame, box.max[0], [box.min[1], box.min[2]], [box.max[1], box.min[2]])];
  }

  get shelves(): readonly NamedShelf[] {
    const holds = (point: Vec3): boolean => this.holds(point);
    this.#shelves ??= this.ends
      ? shelvesOfBeam(this.ends[0]).map((shelf) => ({ ...shelf, holds }))
      : this.#levelFaces().up.map((face) => ({ ...face, holds, how: "top" }));
    return this.#shelves;
  }

  holds(point: Vec3): boolean {
    if (!this.ends) return encloses(this.element.mesh, point).byWinding;
    return this.ends.every(({ frame, section, nib }) => {
      const [x, y, z] = toLocal(frame, point);
      const isInNotch = nib !== undefined && x < nib.length && z < -nib.height;
      return x >= 0 && !isInNotch && containsPoint(section.outline, [y, z]);
    });
  }

  #levelFaces(): ReturnType<typeof levelFacesOf> {
    this.#faces ??= levelFacesOf(this.element.mesh);
    return this.#faces;
  }

  #actingByShape(): Acting {
    const { kind, identity } = this.element;
    const sides = subtract(this.bounds.max, this.bounds.min);
    const [thinnest, middling, longest] = sides.toSorted((a, b) => a - b) as [number, number, number];
    const isThin = middling <= FITTING.thickness || (sides[2] === thinnest && thinnest <= FITTING.thickness);
    if ((longest < FITTING.length || isThin) && this.volume < FITTING.volume) return "fitting";
    if (kind === "column") return "column";
    if (/^Ifc(Curtain)?Wall/i.test(identity.ifcClass)) return "wall";
    if (SLAB_CLASS.test(identity.ifcClass)) return Math.max(sides[0], sides[1]) > SHORTEST.slab ? "slab" : "body";
    const [length, width, height] = subtract(this.plan.box.max, this.plan.box.min);
    const isFlat = length >= SHORTEST.plank && height <= DEEPEST_PLANK && width >= 1.5 * height;
    const isLeftOutPlank = kind === "beam" && length > SHORTEST.slab && height <= DEEPEST_PLANK && width >= height;
    const isConcrete = mayBeConcrete(this.element);
    if (isConcrete && PLANK_CLASS.test(identity.ifcClass) && (isFlat || isLeftOutPlank)) return "slab";
    if (height >= Math.max(LOWEST_WALL, 3 * width) && length >= 3 * width) return "wall";
    const isBar = length >= Math.max(FITTING.length, 3 * height);
    return isBar && (kind === "beam" || identity.ifcClass.startsWith("IfcMember")) ? "foreign-beam" : "body";
  }
}

function planOfBeam({ frame, section, length }: BeamEnd): PathElement["plan"] {
  const { min, max } = boundsOf(section.outline);
  return { frame, box: { min: [0, ...min], max: [length, ...max] } };
}

function planOfBody(mesh: Mesh, bounds: Box): PathElement["plan"] {
  const side = sideDirection(mesh) ?? Y;
  const [first, second] = [cross(side, Z), side].map((x) => {
    const frame = frameAlong(bounds.min, x);
    return { frame, box: boundsIn(frame, mesh) };
  }) as [PathElement["plan"], PathElement["plan"]];
  const lengthOf = ({ box }: PathElement["plan"]): number => box.max[0] - box.min[0];
  return lengthOf(second) > lengthOf(first) + 1 ? second : first;
}

/** An edge of a section, swept along the beam. */
function faceIn(frame: Frame, length: number, a: Vec2, b: Vec2): Face {
  const corners: Vec3[] = [
    [0, ...a],
    [length, ...a],
    [length, ...b],
    [0, ...b],
  ];
  return levelFace(corners.map((corner) => toParent(frame, corner)));
}

function shelvesOfBeam({ frame, section, length }: BeamEnd): Omit<NamedShelf, "holds">[] {
  // The outline runs anticlockwise, so an edge that looks up runs towards −y.
  const upward = edgesOf(section.outline).filter(
    ([a, b]) => a[0] - b[0] >= SHELF.width && Math.abs(a[1] - b[1]) <= SHELF.slope * (a[0] - b[0]),
  );
  return upward.map(([a, b]) => ({
    ...faceIn(frame, length, a, b),
    how: Math.max(a[1], b[1]) < -BEDDING ? "ledge" : "top",
  }));
}

/** The elements of a model that may carry or be carried, by their ids. A beam that is drawn twice counts once. */
export function pathElementsOf(elements: readonly Element[], { ends, leftOut }: Survey): Map<string, PathElement> {
  const endsOf = groupBy(ends, ({ beamId }) => beamId);
  const copies = new Set(leftOut.filter(({ finding }) => is(finding, "duplicate-beam")).map(({ id }) => id));
  const found = new Map<string, PathElement>();
  for (const element of elements) {
    const bounds = meshBounds(element.mesh);
    if (copies.has(element.id) || !(norm(bounds.min) + norm(bounds.max) < 2 * FURTHEST)) continue;
    const [start, end] = endsOf.get(element.id) ?? [];
    // A joint with no model has a beam with one end.
    if (start && !end) continue;
    const asDetailed = start && placedBox(planOfBeam(start).box, start.frame);
    found.set(element.id, new PathElement(element, asDetailed ?? bounds, start && [start, end!]));
  }
  return found;
}
