import type { BlockDescription, FrameDescription } from "../../../samples/description.ts";
import { squareColumn } from "../../../samples/layout.ts";
import { LEVEL } from "../detail/frames.ts";
import { outlineOf } from "../span/beams.ts";

export const block = (tag: string, ifcClass, min: number[], max: number[], more = {}) =>
  ({ tag, ifcClass, min, max, ...more }) as BlockDescription;

export interface Grid {
  /** The columns' places. Beams run along X, and planks along Y. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly storeys?: number;
  /** Planks lie on the ledges of inverted-T beams, or else on the tops of rectangular ones. */
  readonly ledges?: boolean;
  readonly plankClass?: string;
}

export const WEB = 400;
export const HEIGHT = 700;
export const PLANK = 320;

/** In kN/m. */
export const weightOfBeam = (ledges?: boolean) => 25e-6 * (WEB * HEIGHT + (ledges ? 2 * 150 * 200 : 0));

/** Columns of 400 run the full height. `B1.0.2` is the beam of storey 1 on line 0 in bay 2. Planks stop at the beams' ends. */
export function building({
  xs,
  ys,
  storeys = 1,
  ledges,
  plankClass = "IfcSlab",
}: Grid): Required<Pick<FrameDescription, "columns" | "beams" | "blocks">> {
  const levels = Array.from({ length: storeys }, (_, i) => [i + 1, (i + 1) * LEVEL] as const);
  const bays = (places: readonly number[]) => places.slice(1).map((to, i) => [i, places[i]!, to] as const);
  const section = ledges
    ? { outline: outlineOf({ shape: "inverted T", web: WEB, height: HEIGHT, length: 0 }) }
    : { width: WEB, height: HEIGHT };
  const [setback, soffit] = ledges ? [WEB / 2 + 20, 210 - HEIGHT] : [20, 10];
  return {
    columns: xs.flatMap((x, i) => ys.map((y, j) => squareColumn(`C${j}.${i}`, [x, y], 400, storeys * LEVEL))),
    beams: levels.flatMap(([n, z]) =>
      ys.flatMap((y, j) =>
        bays(xs).map(([i, from, to]) => ({
          tag: `B${n}.${j}.${i}`,
          section,
          from: [from + 220, y, z] as const,
          to: [to - 220, y, z] as const,
        })),
      ),
    ),
    blocks: levels.flatMap(([n, z]) =>
      bays(ys).flatMap(([j, near, far]) =>
        bays(xs).flatMap(([i, from, to]) => {
          const count = Math.ceil((to - from - 440) / 1200);
          const edge = (k: number) => from + 220 + ((to - from - 440) * k) / count;
          return Array.from({ length: count }, (_, k) =>
            block(
              `P${n}.${j}.${i}.${k}`,
              plankClass,
              [edge(k), near + setback, z + soffit],
              [edge(k + 1), far - setback, z + soffit + PLANK],
            ),
          );
        }),
      ),
    ),
  };
}

export const OFFICE = { floors: [{ gk: 5, qk: 3, category: "B" }] } as const;

/** In kN, of both ends together. */
export function partsOn({ ends }, tag: string) {
  const own = ends.filter(({ beam }) => beam.tag === tag).map(({ load }) => load.action);
  const sum = (key: string) => own.reduce((total, action) => total + (action[key] ?? 0), 0) / 1e3;
  return { G: sum("permanent"), Q: sum("B") };
}
