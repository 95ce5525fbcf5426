import { COLUMN_FRICTION } from "../../calc/bsf/column.ts";
import { checkSaddleSteel } from "../../calc/connection/saddles.ts";
import { anchorResistance, type Thread } from "../../calc/connection/threaded-bars.ts";
import { barPoints } from "../../geometry/bar/bar.ts";
import { Solver } from "../../geometry/solve/solver.ts";
import { columnJoint, EXAMPLES, valuesOf } from "../geometry/test-joints.ts";
import { type Example, example, perUnit, read } from "./bsf-basis.ts";
import type { Source } from "./row.ts";

const steel = (e: Example, id: "front" | "rear") =>
  read((sheet) => checkSaddleSteel(sheet, e.saddles(id), e.strengths));
const nominal = (e: Example) => read((sheet) => example(e.index, sheet)).values;
const rods = (count: number, size: Thread) => (count * anchorResistance(size, Number.POSITIVE_INFINITY)) / 1e3;

const solver = new Solver();

/** The example beam at the unit's full load, as the product lays it out. */
function laid(e: Example) {
  const { column, size, unit } = EXAMPLES[e.index]!;
  const [solution] = solver.solve(columnJoint(column, [{ kN: e.F_V / 1e3, size, unit }]));
  const bar = (id: string) =>
    solution!.beamCage!.parts.flatMap((part) => (part.id === id && part.kind === "bar" ? [part.bar] : []))[0]!;
  const [front, rear] = [bar("front-saddle/1"), bar("rear-saddle/1")];
  const top = Math.max(...barPoints(front, 0.01).map(([, , z]) => z)) + front.diameter / 2;
  const bottom = Math.min(...barPoints(rear, 0.01).map(([, , z]) => z)) - rear.diameter / 2;
  const overBlock = (saddle: typeof front) =>
    saddle.path.flatMap((s) => (s.kind === "arc" ? [s.radius - saddle.diameter / 2] : []))[1]!;
  return {
    solution: solution!,
    values: valuesOf(solution!),
    Y: top - bottom,
    frontRadius: overBlock(front),
    rearRadius: overBlock(rear),
  };
}

const REAR_ANCHOR = "Memo 521 anchors the rear block for 0.2 F_V";

export const MEMO_551: Source = {
  source: "Memo 551, BSF: a short guide to BSF sliding inserts",
  rows: [
    ...perUnit("Table 1", "capacity", "kN", [225, 300, 450, 700, 1100], (e) => e.unit.capacity / 1e3),
    ...perUnit("Table 1", "least width", "mm", [190, 190, 190, 310, 310], (e) => e.unit.leastWidth),
    ...perUnit("Table 1", "least height", "mm", [370, 420, 440, 500, 590], (e) => e.unit.leastHeight),
    ...perUnit(
      "Table 1",
      "Y over the saddles as drawn (the table allows for ribs)",
      "mm",
      [306, 349, 369, 424, 518],
      (e) => laid(e).Y,
      15,
    ),
    ...perUnit("Table 2", "R_VO", "kN", [327, 456.4, 660.7, 1068, 1557], (e) => nominal(e).R_VO_nominal!),
    ...perUnit("Table 2", "R_VU", "kN", [102, 156.4, 210.7, 368, 457], (e) => nominal(e).R_VU_nominal!),
    ...perUnit("Table 3", "R_VO", "kN", [340.2, 475.3, 681.7, 1103, 1587], (e) => laid(e).values.R_VO),
    ...perUnit("Table 3", "R_VU", "kN", [115.2, 175.3, 231.7, 403, 487], (e) => laid(e).values.R_VU),
    ...perUnit("Table 4", "A_s needed", "mm²", [782, 1093, 1567, 2536, 3648], (e) =>
      steel(e, "front").demand("front-saddles"),
    ),
    ...perUnit("Table 4", "A_s provided", "mm²", [804, 1206, 1608, 2940, 3920], (e) =>
      steel(e, "front").capacity("front-saddles"),
    ),
    ...perUnit("Table 5", "A_s needed", "mm²", [265, 403, 533, 926, 1120], (e) =>
      steel(e, "rear").demand("rear-saddles"),
    ),
    ...perUnit("Table 5", "A_s provided", "mm²", [312, 452, 804, 1030, 1206], (e) =>
      steel(e, "rear").capacity("rear-saddles"),
    ),
    ...perUnit("Table 6", "top radius", "mm", [38, 38, 38, 87.5, 87.5], (e) => laid(e).frontRadius),
    ...perUnit(
      "Table 6",
      "bottom radius",
      "mm",
      [
        [125, 200, "The two bends touch, and as a group EC2 (8.1) needs Ø376"],
        175,
        225,
        [225, 300, "The bends touch, and EC2 (8.1) is applied to the group"],
        [250, 425, "The bends touch, and EC2 (8.1) is applied to the group"],
      ],
      (e) => laid(e).values.mandrel_front / 2,
    ),
    ...perUnit("Table 7", "bottom radius", "mm", [38, 38, 38, 38, 50], (e) => laid(e).rearRadius),
    ...perUnit(
      "Table 7",
      "top radius",
      "mm",
      [
        [50, 62.5, "EC2 (8.1) needs Ø106"],
        [80, 75, "Ø142 is needed; mandrels go in steps of 25"],
        [75, 87.5, "EC2 (8.1) needs Ø155"],
        [100, 112.5, "EC2 (8.1) needs Ø210"],
        100,
      ],
      (e) => laid(e).values.mandrel_rear / 2,
    ),
    ...perUnit("Table 8", "R_HO", "kN", [45, 60, 90, 140, 330], (e) => (e.unit.friction.frontAnchor * e.F_V) / 1e3),
    ...perUnit("Table 8", "front bars' capacity", "kN", [96, 96, 96, 180, 406], (e) => rods(2, e.unit.frontRod)),
    ...perUnit(
      "Table 8",
      "R_HU",
      "kN",
      [[22.5, 45, REAR_ANCHOR], [30, 60, REAR_ANCHOR], [45, 90, REAR_ANCHOR], [70, 140, REAR_ANCHOR], 165],
      (e) => (e.unit.friction.rearAnchor * e.F_V) / 1e3,
    ),
    ...perUnit("Table 8", "rear bar's capacity", "kN", [90, 90, 90, 141, 203], (e) => rods(1, e.unit.rearRod)),
    ...perUnit("Table 9", "force", "kN", [67.5, 90, 135, 210, 330], (e) => (COLUMN_FRICTION * e.F_V) / 1e3),
    ...perUnit("Table 9", "capacity", "kN", [96, 96, 180, 282, 406], (e) => rods(2, e.unit.columnRod)),
    ...perUnit("Table 10", "bar diameter", "mm", [20, 20, 25, 25, 32], (e) => e.unit.weldedBarDiameter),
    ...perUnit("Table 10", "bar length", "mm", [600, 600, 600, 790, 690], (e) => e.unit.weldedBarLength),
    ...perUnit("Table 10", "plate depth", "mm", [110, 110, 125, 150, 200], (e) => e.unit.plateLength),
    ...perUnit(
      "Table 10",
      "plate width",
      "mm",
      [[100, 110, "Memo 521 has 110, and its strains need it"], 150, 180, 200, 250],
      (e) => e.unit.plateWidth,
    ),
    ...perUnit("Table 10", "plate thickness", "mm", [20, 25, 30, 40, 60], (e) => e.unit.plateThickness),
    ...perUnit(
      "Table 12",
      "Y_0, as drawn in the beam",
      "mm",
      [100, 100, 100, 125, 125],
      (e) => -laid(e).solution.beamCage!.levels[0]!.point[2],
    ),
    ...perUnit(
      "Table 12",
      "Y + Y_0, as drawn in the column",
      "mm",
      [295, 335, 350, 405, 485],
      (e) => -laid(e).solution.hostCage!.levels[0]!.point[2],
    ),
  ],
};
