import type { FlatMesh, IfcAPI, PlacedGeometry } from "web-ifc";
import type { Frame } from "../../../../geometry/frame.ts";
import type { Mesh } from "../../../../geometry/solid/solid.ts";
import { faceOutwards, mergeMeshes, type PlacedMesh } from "../../../../geometry/solid/solid-mesh.ts";
import type { Vec3 } from "../../../../geometry/vector.ts";
import { CIRCLE_SIDES } from "./path.ts";

export interface MesherOptions {
  /** The path or URL of web-ifc's wasm file, or of its folder. Node finds it unaided. */
  readonly wasmPath?: string;
  /** Loads web-ifc in place of `import`, for a host that knows a quicker way. */
  readonly loadWebIfc?: () => typeof import("web-ifc");
  /** Counts the distinct shapes, whose meshing takes most of the time. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** web-ifc counts a circle's first point twice. */
const CIRCLE_SEGMENTS = CIRCLE_SIDES + 1;

const BATCH = 200;

/** Past this, the shapes that are left get no mesh, so that a file of nothing but crashes ends too. */
const MOST_CRASHES = 50;

/** web-ifc gives a position and a normal for each vertex. */
const VERTEX_STRIDE = 6;

/** Meshes the products of an IFC text, in mm and Z up. One that gives no triangles, or crashes web-ifc, is absent. */
export async function meshProducts(
  text: Uint8Array,
  ids: readonly number[],
  options: MesherOptions,
): Promise<Map<number, Mesh>> {
  const meshes = new Map<number, Mesh>();
  let done = 0;
  // After a crash the batch is tried again one by one, to find the shape that caused it.
  let singlyUntil = 0;
  for (let crashes = 0; done < ids.length && crashes < MOST_CRASHES; crashes++) {
    const api = await startWebIfc(options);
    const model = api.OpenModel(text, { CIRCLE_SEGMENTS, TAPE_SIZE: Math.min(2 * text.length + 65_536, 2 ** 26) });
    if (model < 0) throw new Error("web-ifc could not open the shapes extracted from the model");
    let crashed = false;
    while (done < ids.length && !crashed) {
      const batch = ids.slice(done, done + (done < singlyUntil ? 1 : BATCH));
      crashed = !meshBatch(api, model, batch, meshes);
      if (crashed && batch.length > 1) singlyUntil = done + batch.length;
      else done += batch.length;
      options.onProgress?.(done, ids.length);
    }
    // The memory of a crashed instance is not to be touched. It goes with the instance.
    if (!crashed) api.Dispose();
  }
  return meshes;
}

/** A bundler gives the file a name of its own, so the path may be the file's. */
function wasmFile(path: string, name: string): string {
  if (/\.wasm($|\?)|^(data|blob):/.test(path)) return path;
  return `${path}${/[\\/]$|^$/.test(path) ? "" : "/"}${name}`;
}

async function startWebIfc({ wasmPath, loadWebIfc }: MesherOptions): Promise<IfcAPI> {
  const { IfcAPI, LogLevel } = loadWebIfc?.() ?? (await import("web-ifc"));
  const api = new IfcAPI();
  await api.Init(wasmPath === undefined ? undefined : (name) => wasmFile(wasmPath, name), true);
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  return api;
}

/** False if web-ifc crashed. It throws traps, aborts and bare C++ exceptions alike. */
function meshBatch(api: IfcAPI, model: number, ids: number[], meshes: Map<number, Mesh>): boolean {
  try {
    api.StreamMeshes(model, ids, (flat) => {
      const mesh = meshOf(api, model, flat);
      if (mesh.indices.length > 0 && mesh.positions.every(Number.isFinite)) meshes.set(flat.expressID, mesh);
    });
    return true;
  } catch {
    return false;
  }
}

function meshOf(api: IfcAPI, model: number, { geometries }: FlatMesh): Mesh {
  const pieces: PlacedMesh[] = [];
  for (let index = 0; index < geometries.size(); index++) pieces.push(pieceOf(api, model, geometries.get(index)));
  return mergeMeshes(pieces);
}

function pieceOf(api: IfcAPI, model: number, placed: PlacedGeometry): PlacedMesh {
  const geometry = api.GetGeometry(model, placed.geometryExpressID);
  const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
  geometry.delete();

  const positions = new Float64Array((vertices.length / VERTEX_STRIDE) * 3);
  for (let at = 0; at < positions.length; at++) positions[at] = vertices[2 * at - (at % 3)]!;
  const mesh = { positions, indices };
  faceOutwards(mesh);
  return { mesh, frame: frameOf(placed.flatTransformation) };
}

/** web-ifc's matrix leads to metres with Y up. */
function frameOf(matrix: readonly number[]): Frame {
  const column = (at: number): Vec3 => [matrix[at]! * 1000, matrix[at + 2]! * -1000, matrix[at + 1]! * 1000];
  return { x: column(0), y: column(4), z: column(8), origin: column(12) };
}
