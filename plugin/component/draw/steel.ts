import {
  type BufferGeometry,
  Color,
  DoubleSide,
  Group,
  InstancedMesh,
  type Intersection,
  type Material,
  Matrix4,
  MeshBasicMaterial,
  MeshPhongMaterial,
  type Vector3,
} from "three";
import { memoised } from "../../words/patterns.ts";
import type { Display, PartSet, Selection } from "../api.ts";
import type { Fineness } from "./geometries.ts";
import { type Cluster, type Item, STRUT, TIE } from "./items.ts";
import type { Piece, Shape } from "./pieces.ts";

export interface Instance {
  readonly cluster: Cluster;
  readonly item: Item;
  readonly piece: Piece;
  readonly colour: string;
}

type Finish = "solid" | "hollow" | "faded" | "overlay" | "glow";

interface Batch {
  readonly shape: Shape;
  readonly finish: Finish;
  readonly instances: Instance[];
}

export interface SteelView {
  readonly clusters: readonly Cluster[];
  readonly selection: Selection;
  readonly display: Display;
  readonly origin: Vector3;
}

/** The first and the second part of a clash. No role has a colour near these. */
export const LIT = ["#00f0ff", "#b4ff00"] as const;

/** Past this many parts, they are seen from too far for their roundness to show. */
const MOST_FINE = 4000;

function materials(): Record<Finish, Material> {
  const seeThrough = { transparent: true, depthWrite: false };
  return {
    solid: new MeshPhongMaterial({ shininess: 40, specular: 0x333333, side: DoubleSide }),
    hollow: new MeshPhongMaterial({ ...seeThrough, opacity: 0.4 }),
    faded: new MeshPhongMaterial({ ...seeThrough, opacity: 0.2 }),
    overlay: new MeshBasicMaterial({ ...seeThrough, depthTest: false }),
    glow: new MeshBasicMaterial({ ...seeThrough, depthTest: false, opacity: 0.35 }),
  };
}

function finishOf({ role, hollow }: Item, isLit: boolean, { point }: Selection): Finish {
  if (point && !isLit) return "faded";
  if (role === STRUT || role === TIE) return "overlay";
  return hollow ? "hollow" : "solid";
}

function isHidden({ hiddenParts = [], isolated }: Display, { cage }: Cluster, { id }: Item): boolean {
  const holds = (set: PartSet) => set.cage === cage && (set.id ?? id) === id;
  return hiddenParts.some(holds) || (isolated !== undefined && !holds(isolated));
}

function batchesOf({ clusters, selection, display }: SteelView): Map<string, Batch> {
  const batches = new Map<string, Batch>();
  function add(finish: Finish, instance: Instance): void {
    const { shape } = instance.piece;
    const key = `${finish} ${shape.key}`;
    if (!batches.has(key)) batches.set(key, { shape, finish, instances: [] });
    batches.get(key)!.instances.push(instance);
  }
  const lit = selection.parts ?? [];
  for (const cluster of clusters) {
    for (const item of cluster.items) {
      const order = lit.findIndex(({ cage, id }) => cage === cluster.cage && id === item.id);
      if (order < 0 && (display.hiddenRoles.includes(item.role.name) || isHidden(display, cluster, item))) continue;
      const finish = finishOf(item, order >= 0, selection);
      const colour = order < 0 ? item.role.colour : LIT[order % LIT.length]!;
      for (const piece of item.pieces) {
        add(finish, { cluster, item, piece, colour });
        // What is lit also shows through what lies before it.
        if (order >= 0) add("glow", { cluster, item, piece, colour });
      }
    }
  }
  return batches;
}

/** Bars and hardware, with one draw call for each shape. A shape that stays in view keeps its geometry. */
export class Steel {
  readonly object = new Group();
  readonly #materials = materials();
  #geometries = new Map<string, BufferGeometry>();
  #meshes = new Map<string, InstancedMesh>();
  readonly #instances = new WeakMap<object, readonly Instance[]>();

  draw(view: SteelView): void {
    const count = view.clusters.reduce((sum, { items }) => sum + items.length, 0);
    const fineness: Fineness = count > MOST_FINE ? "coarse" : "fine";
    const geometries = new Map<string, BufferGeometry>();
    const meshes = new Map<string, InstancedMesh>();
    for (const [key, batch] of batchesOf(view)) {
      const shapeKey = `${fineness} ${batch.shape.key}`;
      const geometry = geometries.get(shapeKey) ?? this.#geometries.get(shapeKey) ?? batch.shape.geometry(fineness);
      geometries.set(shapeKey, geometry);
      const mesh = this.#meshFor(key, batch, geometry);
      this.#fill(mesh, batch.instances, view.origin);
      meshes.set(key, mesh);
    }
    this.#keepOnly(meshes, geometries);
  }

  instanceAt({ object, instanceId }: Intersection): Instance | undefined {
    return this.#instances.get(object)?.[instanceId ?? -1];
  }

  /** What lies inside a see-through part is picked before the part itself. */
  isSolid({ object }: Intersection): boolean {
    return (object as InstancedMesh).material === this.#materials.solid;
  }

  dispose(): void {
    this.#keepOnly(new Map(), new Map());
    for (const material of Object.values(this.#materials)) material.dispose();
  }

  #meshFor(key: string, { finish, instances }: Batch, geometry: BufferGeometry): InstancedMesh {
    const known = this.#meshes.get(key);
    if (known?.geometry === geometry && known.instanceMatrix.count >= instances.length) return known;
    const mesh = new InstancedMesh(geometry, this.#materials[finish], instances.length);
    mesh.frustumCulled = false;
    mesh.renderOrder = finish === "overlay" || finish === "glow" ? 2 : 0;
    return mesh;
  }

  #fill(mesh: InstancedMesh, instances: readonly Instance[], origin: Vector3): void {
    const toOrigin = new Matrix4().makeTranslation(origin.clone().negate());
    const matrix = new Matrix4();
    const colourOf = memoised((colour: string) => new Color(colour));
    instances.forEach(({ cluster, piece, colour }, i) => {
      mesh.setMatrixAt(i, matrix.multiplyMatrices(cluster.matrix, piece.matrix).premultiply(toOrigin));
      mesh.setColorAt(i, colourOf(colour));
    });
    mesh.count = instances.length;
    mesh.instanceMatrix.needsUpdate = true;
    mesh.instanceColor!.needsUpdate = true;
    mesh.boundingSphere = null;
    mesh.boundingBox = null;
    this.#instances.set(mesh, instances);
  }

  #keepOnly(meshes: Map<string, InstancedMesh>, geometries: Map<string, BufferGeometry>): void {
    for (const [key, mesh] of this.#meshes) if (meshes.get(key) !== mesh) mesh.dispose();
    for (const [key, geometry] of this.#geometries) if (!geometries.has(key)) geometry.dispose();
    this.object.clear();
    for (const mesh of meshes.values()) this.object.add(mesh);
    this.#meshes = meshes;
    this.#geometries = geometries;
  }
}
