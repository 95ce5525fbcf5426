import { utilisation } from "../../../calc/check.ts";
import { inUnit, roundUp } from "../../../calc/quantity.ts";
import { formulaLength } from "../../../geometry/bar/shape-code.ts";
import type { DetailedEnd, Detailing } from "../../model/detailing.ts";
import { memoised } from "../../words/patterns.ts";
import { findingText, governingCheck } from "../calculations/wording.ts";
import { actionRows } from "../columns/table.ts";
import { leftOutStatement, projectFields } from "../document/front-matter.ts";
import type { OutputFile } from "../output-file.ts";
import { ACTION_COLUMNS } from "./action-columns.ts";
import { type BarLine, type Bill, forBender, type Schedule, scheduleOf } from "./bills.ts";
import {
  barColumns,
  type Column,
  column,
  HARDWARE_COLUMNS,
  hardwareLines,
  MASS_DECIMALS,
  MEMBER_COLUMNS,
  type Value,
} from "./columns.ts";
import { PIECE_COLUMNS, pieceLines } from "./pieces.ts";
import { type DiameterSum, reconciliation, SCHEDULE_NOTES, steelByDiameter } from "./totals.ts";
import { rounded } from "./wording.ts";
import { type Worksheet, workbookBytes } from "./workbook.ts";

export function scheduleXlsx(detailing: Detailing): OutputFile {
  const schedule = scheduleOf(detailing);
  const { total } = schedule;
  const bars = barColumns(total);
  const sheets = [
    summarySheet(detailing, total),
    { name: "By member", columns: [...MEMBER_COLUMNS, ...bars], rows: memberRows(schedule, bars) },
    sheet("By mark", [...bars, FORMULA_COLUMN], forBender(total.bars)),
    sheet("By diameter", DIAMETER_COLUMNS, steelByDiameter(total)),
    sheet("Hardware", HARDWARE_COLUMNS, hardwareLines(total)),
    sheet("Ends", END_COLUMNS, detailing.ends),
    sheet("Columns", ACTION_COLUMNS, actionRows(detailing)),
    ...(detailing.pieces ? [sheet("Pieces", PIECE_COLUMNS, pieceLines(detailing))] : []),
  ];
  return { name: "schedule.xlsx", chunks: workbookBytes(sheets) };
}

function valuesOf<Row>(columns: readonly Column<Row>[], row: Row): Value[] {
  return columns.map(({ value }) => value(row));
}

function sheet<Row>(name: string, columns: readonly Column<Row>[], items: readonly Row[]): Worksheet {
  function* rows(): Generator<Value[]> {
    for (const item of items) yield valuesOf(columns, item);
  }
  return { name, columns, rows: rows() };
}

function summarySheet(detailing: Detailing, total: Bill): Worksheet {
  const headings = { "Bar schedule": 44, Count: 12, "Length (m)": 12, "Mass (kg)": 12 };
  const rows = [
    [leftOutStatement(detailing)],
    [],
    ...reconciliation(total).map(({ label, count, length, mass }) => [
      label,
      count,
      rounded(length, 3),
      rounded(mass, MASS_DECIMALS),
    ]),
    [],
    ...projectFields(detailing.project),
    [],
    ...SCHEDULE_NOTES.map((note) => [note]),
  ];
  return { name: "Summary", columns: Object.entries(headings).map(([heading, width]) => ({ heading, width })), rows };
}

function* memberRows({ members }: Schedule, columns: readonly Column<BarLine>[]): Generator<Value[]> {
  const linesOf = memoised(({ bars }: Bill) => bars.map((line) => valuesOf(columns, line)));
  for (const member of members) {
    const head = valuesOf(MEMBER_COLUMNS, member);
    for (const line of linesOf(member.bill)) yield head.concat(line);
  }
}

const FORMULA_COLUMN = column<BarLine>(
  "formula",
  "Length by the code's formula, for comparison (mm)",
  28,
  ({ mark }) => {
    const length = formulaLength(mark.shape, mark.shape.diameter);
    return length && rounded(length);
  },
);

const DIAMETER_COLUMNS: readonly Column<DiameterSum>[] = [
  column("diameter", "Diameter (mm)", 12, ({ diameter }) => diameter),
  column("grade", "Grade", 10, ({ grade }) => grade),
  column("count", "Count", 10, ({ count }) => count),
  column("length", "Length (m)", 13, ({ length }) => rounded(length, 3)),
  column("mass", "Mass (kg)", 13, ({ mass }) => rounded(mass, MASS_DECIMALS)),
];

const END_COLUMNS: readonly Column<DetailedEnd>[] = [
  column("storey", "Storey", 14, ({ beam }) => beam.storey?.name),
  column("beam", "Beam (GlobalId)", 27, ({ beam }) => beam.globalId),
  column("name", "Name", 28, ({ beam }) => beam.name),
  column("tag", "Tag", 12, ({ beam }) => beam.tag),
  column("end", "End", 8, ({ measured }) => measured.end),
  column("place", "Place", 30, ({ place }) => place),
  column("status", "Status", 10, ({ status }) => status),
  column("load", "Reaction (kN)", 11, ({ load }) => load && rounded(inUnit(load.value, "kN"), 3)),
  column("unit", "Unit", 12, ({ unit }) => unit),
  column("utilisation", "Governing utilisation", 13, ({ calculations }) => {
    const worst = governingCheck(calculations);
    return worst && roundUp(100 * utilisation(worst), 1) / 100;
  }),
  column("support", "Support (GlobalId)", 27, ({ support }) => support?.globalId),
  column("types", "Cage types", 12, ({ cages }) => cages.map(({ placed }) => placed.type).join(" ")),
  column("findings", "Findings", 100, ({ findings }) => findings.map(findingText).join(" ")),
];
