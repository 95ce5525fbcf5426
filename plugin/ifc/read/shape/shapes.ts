import { compose, type Frame, IDENTITY, relativeTo } from "../../../../geometry/frame.ts";
import type { Mesh } from "../../../../geometry/solid/solid.ts";
import { mergeMeshes, type PlacedMesh } from "../../../../geometry/solid/solid-mesh.ts";
import { type Box, placedBox } from "../../../../geometry/solid/triangles.ts";
import { GROUTED } from "../../earlier/labels.ts";
import type { Entity } from "../../step/entity.ts";
import type { StepFile } from "../../step/step-file.ts";
import { attempt, ifSound, Malformed } from "../../step/syntax.ts";
import { lineage, type Relations } from "../relations.ts";
import { type Assembled, Assembler, type Omission, placeOmission } from "./assembler.ts";
import { Extract, type Measures, type Shape } from "./extract.ts";
import { type MesherOptions, meshProducts } from "./mesher.ts";
import { combined, type Operand, Operands } from "./operands.ts";
import { Placements } from "./placement.ts";
import { bodyItems, Mappings, type PlacedItem } from "./representation.ts";
import { roughBounds } from "./rough-bounds.ts";

/** A shape that waits to be meshed, and its place in the world. */
export interface Order {
  /** Equal shapes have the same. */
  readonly product: number;
  readonly operand: Operand;
  readonly frame: Frame;
  /** For messages. */
  readonly item: number;
}

/** Items that have no faces, and that exporters put into bodies all the same. */
const NOT_SOLID = /^IFC(BOUNDINGBOX|GEOMETRIC(CURVE)?SET|POLYLINE|\w+CURVE|CARTESIANPOINT|TEXTLITERAL\w*)$/;

/** Ten times round the Earth, in mm. */
const FARTHEST = 4e11;

/** Coordinates in the meshes of one element. */
const LARGEST_MESH = 60_000_000;

/** The geometry of a file. Meshes are first ordered, then made all at once, then collected. */
export class Shapes {
  readonly placements: Placements;
  readonly mappings: Mappings;
  readonly radiansPerUnit: number;
  readonly #file: StepFile;
  readonly #relations: Relations;
  readonly #extract: Extract;
  readonly #operands: Operands;
  readonly #assembler: Assembler;
  readonly #productOfItem = new Map<number, number>();
  /** Those that web-ifc is asked for. */
  readonly #products = new Set<number>();
  readonly #assembled = new Map<number, Assembled>();
  #meshes: ReadonlyMap<number, Mesh> = new Map();

  constructor(file: StepFile, relations: Relations, measures: Measures) {
    this.#file = file;
    this.#relations = relations;
    this.#extract = new Extract(file, measures);
    this.radiansPerUnit = measures.radiansPerUnit;
    this.placements = new Placements(file, measures.mmPerUnit);
    this.mappings = new Mappings(file, this.placements);
    this.#operands = new Operands(file, this.mappings);
    this.#assembler = new Assembler(file, this, (item) => this.#meshes.get(this.#productOfItem.get(item) ?? -1));
  }

  /** The solids and surfaces of a product's body, in the world. */
  solidsOf(product: Entity): PlacedItem[] {
    return this.#solids(bodyItems(product), this.placements.of(product));
  }

  /** A product's body and its projections, less its own openings and those of the elements that it is part of. */
  orderBody(product: Entity): Order[] {
    const openings = this.#openingsOf(product).filter((opening) => !cutsNothing(opening));
    return [product, ...this.#projectionsOf(product)].flatMap((part) => this.#orderPart(part, openings));
  }

  /** The openings and projections of a product that have no solid to cut or to add. */
  bodilessFeatures(product: Entity): Omission[] {
    return [...this.#openingsOf(product), ...this.#projectionsOf(product)]
      .filter((feature) => !cutsNothing(feature) && this.solidsOf(feature).length === 0)
      .map((feature) => ({ cause: feature.fault("has no body").message, reach: this.reachOf(feature) }));
  }

  /** Roughly where a product lies that cannot be meshed, if the file shows that. */
  reachOf(product: Entity): Box | undefined {
    return ifSound(() => {
      const shape = product.reference(6);
      const bounds = shape === undefined ? undefined : roughBounds(this.#file, this.placements, shape);
      return bounds && placedBox(bounds, this.placements.of(product));
    });
  }

  orderItem({ id, frame }: PlacedItem): Order {
    let product = this.#productOfItem.get(id);
    if (product === undefined) {
      product = this.#extract.add({ items: [id], openings: [] });
      this.#request(product, this.#operands.of(id), id);
      this.#productOfItem.set(id, product);
    }
    return { product, operand: this.#operands.of(id), frame, item: id };
  }

  async meshAll(options: MesherOptions): Promise<void> {
    this.#meshes = await meshProducts(this.#extract.finish(), [...this.#products], options);
  }

  /** In world mm. A body that lacks one of its items is broken, unless the file shows which part of it that spoils. */
  collect(orders: readonly Order[]): Assembled {
    let size = 0;
    const omissions: Omission[] = [];
    const pieces: PlacedMesh[] = [];
    for (const order of orders) {
      const { frame, item } = order;
      const shape = attempt(() => this.#assemble(order));
      if (shape instanceof Malformed) {
        const reach = roughBounds(this.#file, this.placements, item);
        if (!reach || (pieces.length === 0 && order === orders.at(-1))) throw shape;
        omissions.push(placeOmission({ cause: shape.message, reach }, frame));
        continue;
      }
      for (const omission of shape.omissions) omissions.push(placeOmission(omission, frame));
      size += shape.mesh.positions.length;
      if (size > LARGEST_MESH) throw new Malformed(`#${item} is part of a mesh that is too large`);
      pieces.push({ mesh: shape.mesh, frame });
    }
    const mesh = mergeMeshes(pieces);
    if (!mesh.positions.every(isOnEarth)) throw new Malformed("its coordinates are out of range");
    return { mesh, omissions };
  }

  #assemble({ product, operand, item }: Order): Assembled {
    const shape = this.#assembled.get(product) ?? this.#assembler.assemble(operand, item, this.#meshes.get(product));
    this.#assembled.set(product, shape);
    return shape;
  }

  #orderPart(part: Entity, voids: readonly Entity[]): Order[] {
    const solids = this.solidsOf(part);
    if (voids.length === 0 || solids.length === 0) return solids.map((solid) => this.orderItem(solid));
    const frame = this.placements.of(part);
    const shape: Shape = {
      items: bodyItems(part),
      openings: voids
        .map((opening) => ({ items: bodyItems(opening), frame: relativeTo(frame, this.placements.of(opening)) }))
        .filter(({ items }) => items.length > 0),
    };
    const product = this.#extract.add(shape);
    const placed = (items: readonly PlacedItem[]): Operand[] => items.map((item) => this.#operands.placed(item));
    const body = combined("union", placed(this.#solids(shape.items)));
    const cutters = shape.openings.flatMap((opening) => placed(this.#solids(opening.items, opening.frame)));
    const operand = combined("difference", [body, ...cutters]);
    this.#request(product, operand);
    return [{ product, operand, frame, item: solids[0]!.id }];
  }

  /** Each solid in a shape is meshed alone as well, to check the whole against. */
  #request(product: number, operand: Operand, item?: number): void {
    if (operand.suitsWebIfc && operand.kind !== "half-space") this.#products.add(product);
    const pending = [operand];
    for (const next of pending) {
      if (next.kind === "placed") pending.push(next.operand);
      else if ("operands" in next) pending.push(...next.operands);
      else if (next.kind === "solid" && next.id !== item && next.suitsWebIfc)
        this.orderItem({ id: next.id, frame: IDENTITY });
    }
  }

  #solids(items: readonly number[], frame?: Frame): PlacedItem[] {
    const solids = this.mappings.resolve(items).filter(({ id }) => !NOT_SOLID.test(this.#file.typeOf(id) ?? ""));
    return frame ? solids.map((item) => ({ id: item.id, frame: compose(frame, item.frame) })) : solids;
  }

  #openingsOf(product: Entity): Entity[] {
    const hosts = lineage(this.#relations, product.id);
    return hosts.flatMap((host) => this.#relations.openings.get(host) ?? []).map((id) => this.#file.get(id));
  }

  #projectionsOf(product: Entity): Entity[] {
    return (this.#relations.projections.get(product.id) ?? []).map((id) => this.#file.get(id));
  }
}

export function isOnEarth(coordinate: number): boolean {
  return Math.abs(coordinate) < FARTHEST;
}

/**
 * In IFC4's Reference View an opening is already cut from its host, and cutting it again can only spoil the mesh.
 * A recess of ours is filled on site.
 */
function cutsNothing(opening: Entity): boolean {
  if (opening.text(3) === GROUTED) return true;
  const shapes = opening.optional(6)?.entities(2) ?? [];
  return shapes.length > 0 && shapes.every((shape) => shape.text(1).toLowerCase() === "reference");
}
