import type { Detailing } from "../../model/detailing.ts";
import { counted } from "../../words/text.ts";
import { actionRows } from "../columns/table.ts";
import { chunksOf, type OutputFile, type Piece } from "../output-file.ts";
import { ACTION_COLUMNS } from "./action-columns.ts";
import { type Bill, type Member, type Schedule, scheduleOf } from "./bills.ts";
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
  const table = { columns: barColumns(schedule), linesOf: (bill: Bill) => bill.bars };
  return csvFile("schedule.csv", schedule, table, options);
}

/** A row for each member and article. */
export function hardwareCsv(detailing: Detailing, options: CsvOptions = {}): OutputFile {
  const schedule = scheduleOf(detailing);
  const table = { columns: HARDWARE_COLUMNS, linesOf: hardwareLines };
  return csvFile("hardware.csv", schedule, table, options);
}

interface Table<Line> {
  readonly columns: readonly Column<Line>[];
  readonly linesOf: (bill: Bill) => readonly Line[];
}

function csvFile<Line>(
  name: string,
  { members, total }: Schedule,
  table: Table<Line>,
  options: CsvOptions,
): OutputFile {
  return notedIfEmpty({ name, chunks: chunksOf(rows(members, table, options)) }, table.linesOf(total));
}

function notedIfEmpty(file: OutputFile, listed: readonly unknown[]): OutputFile {
  return listed.length > 0 ? file : { ...file, note: `${file.name} has only its headings: there is nothing to list.` };
}

/** A row for each item. */
function tableCsv<Row>(
  name: string,
  columns: readonly Column<Row>[],
  items: readonly Row[],
  { csv }: CsvOptions,
): OutputFile {
  const separator = csv?.semicolons ? ";" : ",";
  function* lines(): Generator<Piece> {
    yield `${BYTE_ORDER_MARK}${columns.map(({ id }) => id).join(separator)}\r\n`;
    for (const item of items) yield `${columns.map(({ value }) => field(value(item), separator)).join(separator)}\r\n`;
  }
  return notedIfEmpty({ name, chunks: chunksOf(lines()) }, items);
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

function* rows<Line>(
  members: readonly Member[],
  { columns, linesOf }: Table<Line>,
  { csv }: CsvOptions,
): Generator<Piece> {
  const separator = csv?.semicolons ? ";" : ",";
  function fields<Row>(of: readonly Column<Row>[], row: Row): string {
    return of.map(({ value }) => field(value(row), separator)).join(separator);
  }

  yield `${BYTE_ORDER_MARK}${[...MEMBER_COLUMNS, ...columns].map(({ id }) => id).join(separator)}\r\n`;
  const encoder = new TextEncoder();
  const tailOf = (line: Line): Uint8Array => encoder.encode(`${separator}${fields(columns, line)}\r\n`);
  const tails = new Map<Bill, Uint8Array[]>();
  for (const member of members) {
    const { bill } = member;
    const known = tails.get(bill) ?? linesOf(bill).map(tailOf);
    tails.set(bill, known);
    const head = encoder.encode(fields(MEMBER_COLUMNS, member));
    for (const tail of known) {
      yield head;
      yield tail;
    }
  }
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
