import fc from "fast-check";
import { placeBar } from "../../../geometry/bar/bar.ts";
import { translation } from "../../../geometry/frame.ts";
import type { Vec2 } from "../../../geometry/vector.ts";
import type { Inputs } from "../../../plugin/detail/inputs.ts";
import { loadModel } from "../../../plugin/detail/open-model.ts";
import { writeIfc } from "../../../plugin/ifc/write/write-ifc.ts";
import { readLoadsTable } from "../../../plugin/input/loads/read-loads.ts";
import type { Detailing } from "../../../plugin/model/detailing.ts";
import type { Model } from "../../../plugin/model/model.ts";
import type { BeamDescription, FrameDescription } from "../../../samples/description.ts";
import { squareColumn } from "../../../samples/layout.ts";
import { bytesOf, LEVEL, open, utf8 } from "../detail/frames.ts";

const SHAPES = ["rectangle", "T", "inverted T", "L", "I"] as const;

export interface TestBeam {
  readonly shape?: (typeof SHAPES)[number];
  readonly web: number;
  readonly height: number;
  readonly length: number;
  readonly dapped?: boolean;
  /** The length of the pads on which it lies, on the heads of its columns. */
  readonly pads?: number;
  /** Beams that hang in its side, at these distances from its start. */
  readonly carried?: readonly number[];
  readonly more?: Partial<BeamDescription>;
}

const OUTSTAND = 150;
const COLUMN = 700;
export const CARRIED_LENGTH = 4000;

export function outlineOf({ shape = "rectangle", web, height }: TestBeam): Vec2[] {
  const side = (ledge: boolean, flange: boolean): Vec2[] => {
    const [inner, outer] = [web / 2, web / 2 + OUTSTAND];
    const foot: Vec2[] = [
      [outer, -height],
      [outer, 200 - height],
      [inner, 200 - height],
    ];
    const head: Vec2[] = [
      [inner, -150],
      [outer, -150],
      [outer, 0],
    ];
    return [...(ledge ? foot : [[inner, -height] as Vec2]), ...(flange ? head : [[inner, 0] as Vec2])];
  };
  const [ledges, flanges] = [shape === "inverted T" || shape === "I", shape === "T" || shape === "I"];
  const right = side(ledges, flanges).map(([y, z]): Vec2 => [-y, z]);
  return [...side(ledges || shape === "L", flanges), ...right.reverse()];
}

function bearingsUnder({ web, height, length, pads: pad = 0 }: TestBeam): Pick<FrameDescription, "columns" | "blocks"> {
  const top = LEVEL - height - 10;
  const pads = [60, length - 60 - pad].map((x) => ({
    name: "Bearing pad",
    material: "Neoprene",
    min: [x, 30 - web / 2, top] as const,
    max: [x + pad, web / 2 - 30, top + 10] as const,
  }));
  return {
    columns: [
      squareColumn("C1", [pad - 200, 0], COLUMN, top),
      squareColumn("C2", [length - pad + 200, 0], COLUMN, top),
    ],
    blocks: pads,
  };
}

/** B1 runs along X from the origin, between two columns or, with dapped ends, on their corbels. */
export function frameOf(beam: TestBeam): FrameDescription {
  if (beam.pads) return { ...frameOf({ ...beam, pads: 0 }), ...bearingsUnder(beam) };
  const { web, height, length, dapped, carried = [] } = beam;
  const nib = { height: 10 * Math.round(height / 19), length: 280 };
  const reach = 20 + COLUMN / 2;
  const corbels = [-20, length - 240].map((x) => ({
    name: "Corbel",
    min: [x, -web / 2, LEVEL - nib.height - 300] as const,
    max: [x + 260, web / 2, LEVEL - nib.height] as const,
  }));
  const side = web / 2 + 20;
  const section = (beam.shape ?? "rectangle") === "rectangle" ? { width: web, height } : { outline: outlineOf(beam) };
  return {
    columns: [
      squareColumn("C1", [-reach, 0], COLUMN, LEVEL),
      squareColumn("C2", [length + reach, 0], COLUMN, LEVEL),
      ...carried.map((x, i) => squareColumn(`K${i}`, [x, side + CARRIED_LENGTH + 220], 400, LEVEL)),
    ],
    beams: [
      {
        tag: "B1",
        section,
        from: [0, 0, LEVEL],
        to: [length, 0, LEVEL],
        ...(dapped && { daps: { start: nib, end: nib } }),
        ...beam.more,
      },
      ...carried.map(
        (x, i): BeamDescription => ({
          tag: `S${i}`,
          section: { width: 300, height: 450 },
          from: [x, side, LEVEL],
          to: [x, side + CARRIED_LENGTH, LEVEL],
        }),
      ),
    ],
    blocks: dapped ? corbels : [],
  };
}

export const tableOf = (...rows: string[]) => readLoadsTable(utf8(rows.join("\n")), "loads.csv");

export const beamOf = ({ beams }: Detailing, tag = "B1") => beams!.find(({ beam }) => beam.tag === tag)!;

export async function detailed(beam: TestBeam, inputs: Inputs) {
  const detailer = await open(frameOf(beam));
  const detailing = detailer.detail({ wholeBeams: true, ...inputs });
  return { detailer, detailing, beam: beamOf(detailing) };
}

/** The bars that the written file has inside B1, in its frame. */
export async function writtenBars({ source }: Model, detailing: Detailing, { web, length }: TestBeam) {
  const { bars } = await loadModel(bytesOf(writeIfc(source, detailing)), { keepEarlierOutput: true });
  const isInside = ([x, y]: readonly number[]) => x! > 0 && x! < length && Math.abs(y!) < web / 2 + OUTSTAND;
  return bars
    .map(({ bar }) => placeBar(bar!, translation([0, 0, -LEVEL])))
    .filter(({ path }) => path.every(({ from, to }) => isInside(from) && isInside(to)));
}

/** Beams of usual proportions, under loads from light to more than they can carry. */
export function seededBeams(count: number, seed: number) {
  const step = (min: number, max: number, by: number) =>
    fc.integer({ min: min / by, max: max / by }).map((n) => n * by);
  const drawn = fc.record({
    kind: fc.constantFrom(...SHAPES, "rectangle", "dapped", "girder"),
    web: step(300, 500, 50),
    height: step(500, 1100, 50),
    slenderness: step(7, 16, 1),
    // M / (b h² f_ck), in thousandths.
    moment: step(20, 130, 5),
    f_ck: fc.constantFrom(35, 45),
    at: step(20, 50, 5),
    fire: fc.constantFrom(undefined, undefined, "R60", "R120"),
  });
  return fc.sample(fc.noBias(drawn), { numRuns: count, seed }).map((each) => {
    const { kind, web, height, f_ck, fire } = each;
    const length = Math.min(15_000, height * each.slenderness);
    const carried = kind === "girder" ? [50 * Math.round((each.at * length) / 5000)] : [];
    const shape = kind === "dapped" || kind === "girder" ? "rectangle" : kind;
    const beam: TestBeam = { shape, web, height, length, dapped: kind === "dapped", carried };
    const ofMoment = (8e-3 * each.moment * web * height ** 2 * f_ck) / length ** 2;
    const lineLoad = Math.ceil(Math.min(ofMoment, (3.2 * web * height) / length));
    const settings = { concrete: f_ck === 35 ? "C35/45" : "C45/55", fire };
    return { beam, f_ck, inputs: { lineLoad, settings } };
  });
}
