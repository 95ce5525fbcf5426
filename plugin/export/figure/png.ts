import { concatBytes } from "@noble/hashes/utils";
import { zlibSync } from "fflate";
import type { Vec2 } from "../../../geometry/vector.ts";
import { crc32 } from "../../ifc/step/unzip.ts";
import { type Page, pointsRound, type Shape, strokeWidth } from "./figure.ts";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [BIT_DEPTH, INDEXED_COLOUR] = [8, 3];
const CIRCLE_SIDES = 24;

/** In pixels. The corners of a thinner line need no filling. */
const THIN = 2;

/** Rows of palette indices from the top down, each after the zero that tells PNG it is not filtered. */
class Canvas {
  readonly rows: Uint8Array;
  readonly palette = ["#ffffff"];
  readonly #width: number;
  readonly #height: number;

  constructor({ width, height }: Page) {
    this.#width = width;
    this.#height = height;
    this.rows = new Uint8Array((width + 1) * height);
  }

  ink(colour: string): number {
    const known = this.palette.indexOf(colour);
    return known >= 0 ? known : this.palette.push(colour) - 1;
  }

  /** Of a convex polygon. */
  fill(points: readonly Vec2[], ink: number): void {
    let [low, high] = [Infinity, -Infinity];
    for (const point of points) {
      low = Math.min(low, point[1]);
      high = Math.max(high, point[1]);
    }
    for (let y = Math.max(0, Math.ceil(low)); y < Math.min(this.#height, high); y++) {
      let left = Infinity;
      let right = -Infinity;
      let from = points[points.length - 1]!;
      for (const to of points) {
        if (from[1] <= y !== to[1] <= y) {
          const x = from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
          left = Math.min(left, x);
          right = Math.max(right, x);
        }
        from = to;
      }
      if (right <= 0 || left >= this.#width) continue;
      const row = (this.#height - 1 - y) * (this.#width + 1) + 1;
      this.rows.fill(ink, row + Math.max(0, Math.ceil(left)), row + Math.min(this.#width, Math.ceil(right)));
    }
  }

  stroke(points: readonly Vec2[], width: number, ink: number): void {
    let before: Vec2 | undefined;
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1]!, points[i]!];
      const share = width / 2 / Math.hypot(to[0] - from[0], to[1] - from[1]);
      if (!Number.isFinite(share)) continue;
      const aside: Vec2 = [(from[1] - to[1]) * share, (to[0] - from[0]) * share];
      this.fill([moved(from, aside, 1), moved(to, aside, 1), moved(to, aside, -1), moved(from, aside, -1)], ink);
      if (before && width > THIN) {
        this.fill(
          [moved(from, before, 1), moved(from, aside, 1), moved(from, before, -1), moved(from, aside, -1)],
          ink,
        );
      }
      before = aside;
    }
  }
}

function moved(point: Vec2, by: Vec2, times: number): Vec2 {
  return [point[0] + times * by[0], point[1] + times * by[1]];
}

function paint(canvas: Canvas, shape: Shape): void {
  if (shape.kind === "text" || shape.kind === "dimension") throw new Error("A PNG cannot hold text");
  const { pen, kind } = shape;
  const points = "points" in shape ? shape.points : pointsRound(shape, CIRCLE_SIDES);
  if (pen.fill) canvas.fill(points, canvas.ink(pen.fill));
  canvas.stroke(kind === "polygon" ? [...points, points[0]!] : points, strokeWidth(shape), canvas.ink(pen.colour));
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = concatBytes(new TextEncoder().encode(type), Uint8Array.from(data));
  return concatBytes(Uint8Array.from(bigEndian(data.length)), body, Uint8Array.from(bigEndian(crc32(body))));
}

/** A page whose unit is the pixel, of convex shapes in at most 255 colours, with no text and no dashes. */
export function pngOf(page: Page): Uint8Array {
  const canvas = new Canvas(page);
  for (const shape of page.shapes) paint(canvas, shape);
  const channels = canvas.palette.flatMap((colour) => bigEndian(Number.parseInt(colour.slice(1), 16)).slice(1));
  return concatBytes(
    Uint8Array.from(SIGNATURE),
    chunk("IHDR", [...bigEndian(page.width), ...bigEndian(page.height), BIT_DEPTH, INDEXED_COLOUR, 0, 0, 0]),
    chunk("PLTE", channels),
    chunk("IDAT", zlibSync(canvas.rows, { level: 1 })),
    chunk("IEND", []),
  );
}
