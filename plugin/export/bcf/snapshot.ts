import { barPoints } from "../../../geometry/bar/bar.ts";
import type { BarPart, ExistingBar, HardwarePart } from "../../../geometry/cage/part.ts";
import { IDENTITY } from "../../../geometry/frame.ts";
import { boundsOf, convexHull } from "../../../geometry/solid/polygon.ts";
import { type Mesh, type Prism, prismCorners } from "../../../geometry/solid/solid.ts";
import { trianglesIn } from "../../../geometry/solid/triangles.ts";
import { cross, normalise, type Vec2, type Vec3, Z } from "../../../geometry/vector.ts";
import type { Pen, Shape } from "../figure/figure.ts";
import { placeFigure } from "../figure/layout.ts";
import { pngOf } from "../figure/png.ts";
import { drawSolid, project, projectAll, type View } from "../figure/projection.ts";

type Steel = BarPart | ExistingBar | Pick<HardwarePart, "solids" | "hollow">;

/** What a snapshot shows, in any one frame whose z is up. */
export interface Scene {
  /** From the scene towards the camera. */
  readonly eye: Vec3;
  /** The picture holds the first, if there is one, and else the surroundings of `point`. */
  readonly concrete: readonly Prism[];
  /** In grey. */
  readonly around: readonly Steel[];
  /** In red, over the rest. */
  readonly atFault: readonly Steel[];
  /** It gets a ring. */
  readonly point?: Vec3;
}

/** In pixels. */
const [WIDTH, HEIGHT, MARGIN, RING] = [400, 300, 12, 16];

/** In mm: how far the picture reaches above and below a point that has no concrete. */
export const CLOSE_UP = 300;

const SAG = 1;

const pen = (colour: string, width: number, fill?: string): Pen => ({ layer: "", colour, width, fill });

const TONES = {
  around: { edge: "#6f7780", body: "#c3c9cf" },
  atFault: { edge: "#6b0d0d", body: "#e5322d" },
};

type Tone = (typeof TONES)[keyof typeof TONES];

/** A parallel projection from where the viewpoint's camera stands, as a PNG. */
export function snapshotOf({ eye, concrete, around, atFault, point }: Scene): Uint8Array {
  const right = normalise(cross(Z, eye));
  const view = { right, up: cross(normalise(eye), right) };
  const { min, max } = boundsOf(framed(view, concrete[0], point));
  const scale = Math.min((WIDTH - 2 * MARGIN) / (max[0] - min[0]), (HEIGHT - 2 * MARGIN) / (max[1] - min[1]));
  const shift: Vec2 = [(WIDTH - scale * (min[0] + max[0])) / 2, (HEIGHT - scale * (min[1] + max[1])) / 2];
  const shapes: Shape[] = [
    ...concrete.flatMap((prism) => drawSolid(prism, view, pen("#f1f0ec", 0, "#f1f0ec"))),
    ...concrete.flatMap((prism) => drawEdges(prism, view)),
    ...around.flatMap((steel) => drawSteel(steel, view, TONES.around, 1 / scale)),
    ...atFault.flatMap((steel) => drawSteel(steel, view, TONES.atFault, 1 / scale)),
  ];
  if (point)
    shapes.push({ kind: "circle", centre: project(view, point), radius: RING / scale, pen: pen("#111111", 2.5) });
  return pngOf({ width: WIDTH, height: HEIGHT, shapes: placeFigure(shapes, scale, shift) });
}

function framed(view: View, piece: Prism | undefined, point: Vec3 = [0, 0, 0]): Vec2[] {
  if (piece) return projectAll(view, prismCorners(piece));
  const [x, y] = project(view, point);
  return [-CLOSE_UP, CLOSE_UP].map((reach) => [x + reach, y + reach]);
}

/** The silhouette, and the two ends. */
function drawEdges(prism: Prism, view: View): Shape[] {
  const corners = projectAll(view, prismCorners(prism));
  const rings = [convexHull(corners), corners.slice(0, prism.profile.length), corners.slice(prism.profile.length)];
  return rings.map((points) => ({ kind: "polygon", points, pen: pen("#a8a59b", 1) }));
}

/** `pixel` is in mm. A bar has a dark edge, which tells it from those that it crosses. */
function drawSteel(steel: Steel, view: View, { edge, body }: Tone, pixel: number): Shape[] {
  if ("solids" in steel) {
    return steel.solids.flatMap((solid) => drawSolid(solid, view, pen(edge, 1, steel.hollow ? undefined : body)));
  }
  if (!steel.bar) return drawMesh(steel.mesh, view, pen(body, 0, body));
  const { diameter } = steel.bar;
  const points = projectAll(view, barPoints(steel.bar, SAG));
  return [
    { kind: "line", points, pen: pen(edge, 3), thickness: diameter + pixel },
    { kind: "line", points, pen: pen(body, 1.5), thickness: diameter - pixel },
  ];
}

function drawMesh(mesh: Mesh, view: View, pen: Pen): Shape[] {
  return trianglesIn(IDENTITY, mesh).map((corners) => ({ kind: "polygon", points: projectAll(view, corners), pen }));
}
