import { directionToParent } from "../../../geometry/frame.ts";
import { COINCIDENT } from "../../../geometry/tolerances.ts";
import { norm, normalise, subtract, type Vec3 } from "../../../geometry/vector.ts";
import type { Element } from "../../model/model.ts";
import type { Entity } from "../step/entity.ts";
import type { StepFile } from "../step/step-file.ts";
import { attempt, ifSound, Malformed } from "../step/syntax.ts";
import type { Describer, Description } from "./describe.ts";
import type { Relations } from "./relations.ts";
import type { Omission } from "./shape/assembler.ts";
import { readPath } from "./shape/curve.ts";
import { axisItems, bodyItems } from "./shape/representation.ts";
import type { Order, Shapes } from "./shape/shapes.ts";

const BEAMS = ["IfcBeam", "IfcBeamStandardCase"];
const COLUMNS = ["IfcColumn", "IfcColumnStandardCase"];

/** What a beam may rest on or run into. */
const OTHERS = [
  ...["IfcSlab", "IfcSlabStandardCase", "IfcSlabElementedCase"],
  ...["IfcWall", "IfcWallStandardCase", "IfcWallElementedCase"],
  ...["IfcMember", "IfcMemberStandardCase", "IfcPlate", "IfcPlateStandardCase"],
  ...["IfcFooting", "IfcPile", "IfcDeepFoundation", "IfcCaissonFoundation", "IfcBearing"],
  ...["IfcBuildingElementProxy", "IfcBuiltElement", "IfcBuildingElementPart", "IfcElementAssembly"],
  ...["IfcDiscreteAccessory", "IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcChimney"],
  ...["IfcRoof", "IfcCivilElement", "IfcProjectionElement"],
];

const CLASSES = new Map([...BEAMS, ...COLUMNS, ...OTHERS].map((name) => [name.toUpperCase(), name]));
const PART = "IFCBUILDINGELEMENTPART";

/** Uniting the solids of a beam or a column can take time with the square of their number. */
const MOST_SOLIDS = 1000;

export interface Reading {
  readonly file: StepFile;
  readonly relations: Relations;
  readonly shapes: Shapes;
  readonly describer: Describer;
}

/** An element whose mesh has been ordered. */
export interface Draft {
  readonly product: Entity;
  readonly kind: Element["kind"];
  readonly description: Description;
  /** Its shape may show it to be of another kind, of which more is read. */
  readonly describeAs: (kind: Element["kind"]) => Description;
  readonly geometry: Geometry | Malformed;
}

interface Geometry {
  readonly orders: readonly Order[];
  readonly directions: readonly Vec3[];
  readonly bodiless: readonly Omission[];
}

/** An element with its mesh, before it is known what it is part of and what it is shaped like. */
export interface Found {
  readonly element: Element;
  readonly as: (kind: Element["kind"]) => Element;
  readonly omissions: readonly Omission[];
  /** It is part of an assembly, or has parts. */
  readonly isPart: boolean;
}

/** An element with no mesh. Without a fault, it has no body at all. */
export interface Lost {
  readonly draft: Draft;
  readonly fault?: Malformed;
}

export function draftElements(reading: Reading): Draft[] {
  const { file, shapes, describer } = reading;
  const drafts: Draft[] = [];
  const absorbed = new Set([...reading.relations.projections.values()].flat());
  for (const id of file.idsOf(...CLASSES.keys())) {
    if (absorbed.has(id)) continue;
    const product = file.get(id);
    const ifcClass = CLASSES.get(product.type)!;
    const kind = BEAMS.includes(ifcClass) ? "beam" : COLUMNS.includes(ifcClass) ? "column" : "other";
    let parts: Entity[] = [];
    const geometry = attempt((): Geometry => {
      let orders = shapes.orderBody(product);
      if (kind !== "other" && (orders.length === 0 || bodyItems(product).length === 0)) {
        parts = bodyParts(product, reading);
        orders = parts.flatMap((part) => shapes.orderBody(part)).concat(orders);
      }
      if (kind !== "other" && orders.length > MOST_SOLIDS) throw product.fault(`has more than ${MOST_SOLIDS} solids`);
      const directions = orders.length > 0 ? directionsOf(product, reading) : [];
      return { orders, directions, bodiless: [product, ...parts].flatMap((one) => shapes.bodilessFeatures(one)) };
    });
    for (const part of parts) absorbed.add(part.id);

    const isEmpty = !(geometry instanceof Malformed) && geometry.orders.length === 0;
    if (isEmpty && (kind === "other" || isMadeOfMembers(product, reading))) continue;
    const describeAs = (as: Element["kind"]): Description => describer.describe(product, { ifcClass, kind: as, parts });
    drafts.push({ product, kind, description: describeAs(kind), describeAs, geometry });
  }
  return drafts.filter(({ product }) => !absorbed.has(product.id));
}

/** What is no load: the absence of matter, what is cast in, what sits in a wall, and what stands for the site. */
const WEIGHTLESS =
  /^IFC(OPENING|VOIDING|SURFACEFEATURE|VIRTUAL|SPACE|SPATIAL|ZONE|SITE|BUILDING|FACILITY|BRIDGE|ANNOTATION|GRID|ALIGNMENT|REFERENT|STRUCTURAL|DISTRIBUTIONPORT|REINFORCING|TENDON|(MECHANICAL)?FASTENER|DOOR|WINDOW|GEO|EARTHWORKS)/;

/** The products of every other class, which may stand on a beam or hang from it. */
export function draftFurnishings({ file, relations, shapes, describer }: Reading): Draft[] {
  return [...new Set([...relations.container.keys(), ...relations.whole.keys()])]
    .sort((a, b) => a - b)
    .flatMap((id) => {
      const type = file.typeOf(id);
      if (!type || CLASSES.has(type) || WEIGHTLESS.test(type)) return [];
      const product = file.get(id);
      const geometry = attempt((): Geometry => ({ orders: shapes.orderBody(product), directions: [], bodiless: [] }));
      if (!(geometry instanceof Malformed) && geometry.orders.length === 0) return [];
      const ifcClass = `Ifc${type[3]}${type.slice(4).toLowerCase()}`;
      const description = describer.describe(product, { ifcClass, kind: "other", parts: [] });
      return { product, kind: "other", description, describeAs: () => description, geometry };
    });
}

/** The parts that make up a member with no body of its own: its concrete, without the embeds and the insulation. */
function bodyParts(member: Entity, { file, relations, describer }: Reading): Entity[] {
  const ids = (relations.parts.get(member.id) ?? []).filter((id) => file.typeOf(id) === PART);
  const parts = ids.map((id) => file.get(id));
  for (const wanted of ["concrete", "unknown"]) {
    const chosen = parts.filter((part) => describer.substanceOf(part) === wanted);
    if (chosen.length > 0) return chosen;
  }
  return parts;
}

/** A beam that only groups other members is not missing anything. */
function isMadeOfMembers(member: Entity, { file, relations }: Reading): boolean {
  const parts = relations.parts.get(member.id) ?? [];
  return parts.some(
    (id) => id !== member.id && /^IFC(BEAM|COLUMN|MEMBER|BUILDINGELEMENTPROXY)/.test(file.typeOf(id) ?? ""),
  );
}

function directionsOf(product: Entity, reading: Reading): Vec3[] {
  const frame = reading.shapes.placements.of(product);
  // The axis only tells the start from the end, so the placement can stand in for one that cannot be read.
  const axis = ifSound(() => axisDirection(product, reading));
  const axes = [frame.x, frame.z, frame.y];
  return axis ? [normalise(directionToParent(frame, axis)), ...axes] : axes;
}

function axisDirection(product: Entity, { file, shapes }: Reading): Vec3 | undefined {
  const [item] = shapes.mappings.resolve(axisItems(product));
  if (!item) return undefined;
  const path = readPath(file.get(item.id), shapes);
  if (path.length === 0) return undefined;
  const run = directionToParent(item.frame, subtract(path.at(-1)!.to, path[0]!.from));
  return norm(run) > COINCIDENT ? run : undefined;
}

/** Gives each draft its mesh, once the shapes are meshed. */
export function meshElements(
  drafts: readonly Draft[],
  { shapes, relations }: Reading,
): { found: Found[]; lost: Lost[] } {
  const found: Found[] = [];
  const lost: Lost[] = [];
  const uniqueId = uniqueIds();
  for (const draft of drafts) {
    const { product, kind, description, describeAs, geometry } = draft;
    const body = geometry instanceof Malformed ? geometry : attempt(() => shapes.collect(geometry.orders));
    if (geometry instanceof Malformed || body instanceof Malformed || body.mesh.indices.length === 0) {
      lost.push({ draft, fault: body instanceof Malformed ? body : undefined });
      continue;
    }
    const { mesh } = body;
    const { directions } = geometry;
    const id = uniqueId(description.identity.globalId);
    const as = (other: Element["kind"]): Element => ({
      id,
      kind: other,
      mesh,
      directions,
      ...(other === kind ? description : describeAs(other)),
    });
    const isPart = relations.whole.has(product.id) || relations.parts.has(product.id);
    found.push({ element: as(kind), as, omissions: [...body.omissions, ...geometry.bodiless], isPart });
  }
  return { found, lost };
}

/** A GlobalId that comes again gets `~2`, `~3` and so on. */
export function uniqueIds(): (globalId: string) => string {
  const uses = new Map<string, number>();
  return (globalId) => {
    const use = (uses.get(globalId) ?? 0) + 1;
    uses.set(globalId, use);
    return use === 1 ? globalId : `${globalId}~${use}`;
  };
}
