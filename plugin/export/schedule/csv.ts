import type { Detailing } from "../../model/detailing.ts";
import { memoised } from "../../words/patterns.ts";
import { counted } from "../../words/text.ts";
import { actionRows } from "../columns/table.ts";
import { chunksOf, type OutputFile, type Piece } from "../output-file.ts";
import { ACTION_COLUMNS } from "./action-columns.ts";
import { type Bill, type Schedule, scheduleOf } from "./bills.ts";
import {
  barColumns,
  type Column,
  HARDWARE_COLUMNS,
  hardwareLines,
  MASS_DECIMALS,
  MEMBER_COLUMNS,
  type Value,
} from "./columns.ts";
import { barListColumns, PIECE_COLUMNS, pieceLines } from "./pieces.ts";

export interface CsvOptions {
  /** Semicolons between the fields and decimal commas, as Excel expects in most of Europe. */
  readonly csv?: { readonly semicolons: boolean };
}

/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";

/** A row for each member and bar mark. */
export function scheduleCsv(detailing: Detailing, options: CsvOptions = {}): OutputFile {
  const schedule = scheduleOf(detailing);
  return membersCsv("schedule.csv", schedule, barColumns(schedule.total), ({ bars }) => bars, options);
}

/** A row for each member and article. */
export function hardwareCsv(detailing: Detailing, options: CsvOptions = {}): OutputFile {
  return membersCsv("hardware.csv", scheduleOf(detailing), HARDWARE_COLUMNS, hardwareLines, options);
}

/** A row for each line of each member's bill. */
function membersCsv<Line>(
  name: string,
  { members, total }: Schedule,
  columns: readonly Column<Line>[],
  linesOf: (bill: Bill) => readonly Line[],
  { csv }: CsvOptions,
): OutputFile {
  const separator = csv?.semicolons ? ";" : ",";
  const encoder = new TextEncoder();
  const tailOf = (line: Line): Uint8Array => encoder.encode(`${separator}${fields(columns, line, separator)}\r\n`);
  const tailsOf = memoised((bill: Bill) => linesOf(bill).map(tailOf));
  function* rows(): Generator<Piece> {
    yield header([...MEMBER_COLUMNS, ...columns], separator);
    for (const member of members) {
      const head = encoder.encode(fields(MEMBER_COLUMNS, member, separator));
      for (const tail of tailsOf(member.bill)) yield* [head, tail];
    }
  }
  return csvFile(name, rows(), linesOf(total));
}

function csvFile(name: string, rows: Iterable<Piece>, listed: readonly unknown[]): OutputFile {
  const file = { name, chunks: chunksOf(rows) };
  return listed.length > 0 ? file : { ...file, note: `${name} has only its headings: there is nothing to list.` };
}

function header(columns: readonly { readonly id: string }[], separator: string): string {
  return `${BYTE_ORDER_MARK}${columns.map(({ id }) => id).join(separator)}\r\n`;
}

function fields<Row>(columns: readonly Column<Row>[], row: Row, separator: string): string {
  return columns.map(({ value }) => field(value(row), separator)).join(separator);
}

/** A row for each item. */
function tableCsv<Row>(
  name: string,
  columns: readonly Column<Row>[],
  items: readonly Row[],
  { csv }: CsvOptions,
): OutputFile {
  const separator = csv?.semicolons ? ";" : ",";
  function* rows(): Generator<Piece> {
    yield header(columns, separator);
    for (const item of items) yield `${fields(columns, item, separator)}\r\n`;
  }
  return csvFile(name, rows(), items);
}

/** A row for each knife at a column, and for their sums. */
export function columnsCsv(detailing: Detailing, options: CsvOptions = {}): OutputFile {
  return tableCsv("columns.csv", ACTION_COLUMNS, actionRows(detailing), options);
}

/** The piece list, and a bar list for each piece mark. There are none without whole beams. */
export function piecesCsv(detailing: Detailing, options: CsvOptions = {}): OutputFile[] {
  if (!detailing.pieces) return [];
  const pieces = pieceLines(detailing);
  const lists = pieces.map((piece) =>
    tableCsv(`pieces/${piece.mark}.csv`, barListColumns(piece), piece.bill.bars, options),
  );
  const list = tableCsv("pieces.csv", PIECE_COLUMNS, pieces, options);
  const unmarked = detailing.pieces.filter(({ pieceMark }) => !pieceMark).length;
  const note = `pieces.csv lacks ${counted(unmarked, "beam")} with no whole cage of ours: report.json says why.`;
  return [unmarked > 0 ? { ...list, note } : list, ...lists];
}

/**
 * A spreadsheet that expects the other decimal sign takes ours for a thousands separator, and 9.787 kg for 9787.
 * `9787E-3` has no such sign. Those who ask for decimal commas get a fourth decimal, which no group of thousands has.
 */
function numeral(value: number, separator: string): string {
  if (Number.isInteger(value)) return String(value);
  if (separator === ";") return value.toFixed(MASS_DECIMALS + 1).replace(".", ",");
  return `${Math.round(value * 10 ** MASS_DECIMALS)}E-${MASS_DECIMALS}`;
}

function field(value: Value, separator: string): string {
  if (value === undefined) return "";
  if (typeof value === "number") return numeral(value, separator);
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\r\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
