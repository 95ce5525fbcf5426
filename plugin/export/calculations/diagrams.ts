import { inUnit } from "../../../calc/quantity.ts";
import type { Station } from "../../../geometry/pieces/beam/span-design.ts";
import type { Vec2 } from "../../../geometry/vector.ts";
import type { DetailedBeam } from "../../model/detailing.ts";
import { TONES } from "../document/blocks.ts";
import { type Page, PENS, type Pen, type Shape, type Text } from "../figure/figure.ts";

type Force = Exclude<keyof Station, "x">;

interface Diagram {
  readonly title: string;
  readonly unit: "kNm" | "kN";
  /** The first is the demand, which is shaded. */
  readonly curves: readonly { readonly force: Force; readonly label: string; readonly pen: Pen }[];
}

// In mm of paper.
const WIDTH = 184;
const PLOT = { left: 12, width: 168, height: 34 };
const BELOW = 8;
const ABOVE = 8;
const TEXT = 2.4;

const DEMAND: Pen = { ...PENS.tie, colour: "#1d4ed8", width: 0.35 };
const RESISTANCE: Pen = { ...PENS.tie, colour: TONES.good, width: 0.55 };
const SHADE: Pen = { ...DEMAND, width: 0, fill: "#dbe7fb" };
const GRID: Pen = { ...PENS.edge, colour: "#d0d4d9" };

/** From the bottom of the page up. */
const DIAGRAMS: readonly Diagram[] = [
  {
    title: "Shear",
    unit: "kN",
    curves: [
      { force: "V_Ed", label: "V_Ed, as a size", pen: DEMAND },
      { force: "V_Rd", label: "V_Rd", pen: RESISTANCE },
    ],
  },
  {
    title: "Moment",
    unit: "kNm",
    curves: [
      { force: "M_Ed", label: "M_Ed", pen: DEMAND },
      { force: "M_shifted", label: "Shifted by a_l", pen: { ...DEMAND, dashed: true } },
      { force: "M_Rd", label: "M_Rd", pen: RESISTANCE },
    ],
  },
];

/** Multiples of 1, 2 or 5 times a power of ten, from 0 to `most` or just past it. */
function ticksTo(most: number, count: number): number[] {
  const power = 10 ** Math.floor(Math.log10(most / count));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each * count >= most)!;
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, i) => Number((i * step).toPrecision(6)));
}

function label(text: string, at: Vec2, more: Partial<Text> = {}): Shape {
  return { kind: "text", text, at, size: TEXT, math: true, pen: PENS.text, ...more };
}

/** The runs of neighbouring stations that have this force. */
function runsOf(stations: readonly Station[], force: Force): Station[][] {
  const runs: Station[][] = [[]];
  for (const station of stations) {
    if (station[force] === undefined) runs.push([]);
    else runs.at(-1)!.push(station);
  }
  return runs.filter((run) => run.length > 1);
}

function shapesOf({ title, unit, curves }: Diagram, { stations, length }: DetailedBeam, base: number): Shape[] {
  const sizeOf = (station: Station, force: Force): number => inUnit(station[force] ?? 0, unit);
  const largest = Math.max(1, ...curves.flatMap(({ force }) => stations.map((station) => sizeOf(station, force))));
  const levels = ticksTo(largest, 5);
  const [first, last] = [Math.min(0, stations[0]!.x), Math.max(length, stations.at(-1)!.x)];
  const place = (x: number, value: number): Vec2 => [
    PLOT.left + (PLOT.width * (x - first)) / (last - first),
    base + (PLOT.height * value) / levels.at(-1)!,
  ];
  const pointsOf = (run: readonly Station[], force: Force) => run.map((each) => place(each.x, sizeOf(each, force)));
  const shaded = [place(stations[0]!.x, 0), ...pointsOf(stations, curves[0]!.force), place(stations.at(-1)!.x, 0)];
  const grid = levels.flatMap((value): Shape[] => [
    { kind: "line", points: [place(first, value), place(last, value)], pen: value === 0 ? PENS.concrete : GRID },
    label(`${value}`, place(first, value), { align: "right", nudge: [-1.5, 0] }),
  ]);
  const along = ticksTo(length, 12)
    .filter((x) => x <= length)
    .flatMap((x): Shape[] => [
      { kind: "line", points: [place(x, 0), place(x, levels.at(-1)!)], pen: GRID },
      label(`${x}`, place(x, 0), { align: "centre", nudge: [0, -2.5] }),
    ]);
  const top = base + PLOT.height + ABOVE / 2;
  const drawn = curves.flatMap(({ force, label: text, pen }, i): Shape[] => {
    const lines = runsOf(stations, force).map((run): Shape => ({ kind: "line", points: pointsOf(run, force), pen }));
    const x = 80 + 35 * i;
    const key: Vec2[] = [x, x + 6].map((end) => [end, top]);
    return lines.length > 0 ? [...lines, { kind: "line", points: key, pen }, label(text, [x + 7.5, top])] : [];
  });
  const heading = label(`${title} in ${unit}, by x in mm from the start`, [PLOT.left, top], { bold: true });
  return [{ kind: "polygon", points: shaded, pen: SHADE }, ...along, ...grid, ...drawn, heading];
}

/** Of a beam that has stations. */
export function spanDiagrams(beam: DetailedBeam): Page {
  const height = BELOW + PLOT.height + ABOVE;
  const shapes = DIAGRAMS.flatMap((diagram, i) => shapesOf(diagram, beam, BELOW + i * height));
  return { width: WIDTH, height: DIAGRAMS.length * height, shapes };
}
