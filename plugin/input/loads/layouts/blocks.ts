import { readUnit } from "../../../words/force-units.ts";
import { readQuantity } from "../../../words/numbers.ts";
import type { LoadsSettings } from "../../settings.ts";
import { type Cell, type Grid, textAt } from "../table.ts";
import { type Context, NO_CONTEXT, saysAnything, withTitle } from "./context.ts";
import { BEAM_FORCES_TITLE, TABLE_TITLE } from "./programs.ts";
import { headerAt, type Layout, type Table } from "./recognise.ts";
import { filledIn, hasNumber, type Line, linesOf, type Title, titlesOf } from "./titles.ts";
import { ABOUT_LOAD, isBeamTitle } from "./vocabulary.ts";

export interface DataLine extends Line {
  readonly context: Context;
}

/** The rows under one header. */
export interface Block<Kind extends Layout = Layout> {
  readonly grid: Grid;
  readonly layout: Kind;
  readonly headerRow: number;
  readonly width: number;
  readonly lines: DataLine[];
}

export interface Division {
  readonly blocks: readonly Block[];
  /** What the lines under the last row say. */
  readonly footer: Context;
  /** The headers, further down than one that is known, of tables that are not. */
  readonly unknown: readonly { readonly row: number; readonly titles: readonly Title[] }[];
}

interface OpenTable extends Table {
  readonly block: Block;
  context: Context;
}

const DITTO = /^(["〃„“”″»]|''|,,|-\s?["„”]\s?-|ditto|do\.|idem)$/i;

/** As many lines without a number as may be the titles of what follows. */
const MOST_PENDING = 12;

function valueColumns(layout: Layout): readonly Title[] {
  if (layout.kind === "mapping") return [layout.member];
  return layout.kind === "forces" ? layout.columns.shear! : layout.loads;
}

/** A title has its line to itself, or comes after a label. */
function isLone({ cells }: Line): boolean {
  const filled = new Set(filledIn(cells));
  return filled.size === 1 || (filled.size <= 3 && /:$/.test(String([...filled][0])));
}

function textOf(cells: readonly Cell[]): string {
  return [...new Set(filledIn(cells))].join(" ");
}

/** A title over tables that stand side by side is that of the one below it, or else of them all. */
function contextUnder(lines: readonly Line[], { from, to }: Pick<Table, "from" | "to">, context: Context): Context {
  const texts = lines.map(({ cells }) => textOf(cells.slice(from, to)) || textOf(cells));
  return texts.reduce(withTitle, context);
}

function withDittos(cells: readonly Cell[], above: Line | undefined): readonly Cell[] {
  const isDitto = (cell: Cell) => typeof cell === "string" && DITTO.test(cell);
  return cells.some(isDitto) ? cells.map((cell, at) => (isDitto(cell) ? (above?.cells[at] ?? "") : cell)) : cells;
}

function addLine(table: OpenTable, line: Line, isLast: boolean): void {
  const { block, from, to, context } = table;
  const own = from === 0 && isLast ? line.cells : line.cells.slice(from, isLast ? undefined : to);
  if (own.every((cell) => cell === "")) return;
  const above = block.lines.at(-1);
  const afterGap = above?.number !== line.number - 1;
  block.lines.push({ cells: withDittos(own, above), number: line.number, afterGap, context });
}

/** The titles of another table, whose rows must not pass for more of this one. */
function isOtherHeader({ cells, afterGap }: Line, { layout }: Table, header: readonly (readonly Cell[])[]): boolean {
  const filled = filledIn(cells);
  if (filled.length < 2 || textAt(cells, valueColumns(layout)[0]?.index) === "" || hasNumber(cells)) return false;
  if (layout.kind === "forces") return filled.length > 3;
  const isForceTitle = (cell: Cell) => ABOUT_LOAD.test(String(cell)) && !isBeamTitle(cell);
  const beginsAlike = afterGap && header.some((titles) => filledIn(titles)[0] === filled[0]);
  return (
    beginsAlike ||
    (filled.some(isBeamTitle) && valueColumns(layout).some(({ index }) => isForceTitle(cells[index] ?? "")))
  );
}

function isTitle(line: Line, { layout }: Table): boolean {
  if (!isLone(line)) return false;
  const text = textOf(line.cells);
  return saysAnything(text) || (layout.kind === "forces" && layout.program.caseInTitle?.test(text) === true);
}

function isTableTitle({ cells }: Line): boolean {
  return TABLE_TITLE.test(textAt(cells, 0));
}

/** Divides a grid into its tables. A header may come again further down, as it does on each printed page. */
export function divide(grid: Grid, settings: LoadsSettings, start: Context): Division {
  const lines = linesOf(grid.rows);
  const blocks: Block[] = [];
  const unknown: Division["unknown"][number][] = [];
  let open: OpenTable[] = [];
  let header: (readonly Cell[])[] = [];
  let inherited = start;
  let pending: Line[] = [];

  function begin(found: NonNullable<ReturnType<typeof headerAt>>, headerRow: number): void {
    open = found.tables.map((table) => {
      const block = { grid, layout: table.layout, headerRow, width: table.to - table.from, lines: [] };
      blocks.push(block);
      return { ...table, block, context: contextUnder(pending, table, inherited) };
    });
    inherited = open[0]!.context;
    pending = [];
  }

  for (let at = 0; at < lines.length; at++) {
    const line = lines[at]!;
    if (isTableTitle(line)) {
      // A program's next table is no more of the forces, and the rows of its last are no titles.
      if (open[0]?.layout.kind === "forces" && !BEAM_FORCES_TITLE.test(textOf(line.cells))) open = [];
      if (pending.some(isTableTitle)) pending = pending.slice(0, pending.findIndex(isTableTitle));
    }
    const isData = open.some(({ layout, from }) =>
      valueColumns(layout).some(({ index }) => readQuantity(line.cells[from + index] ?? "")),
    );
    const found = isData ? undefined : headerAt(lines, at, settings);
    const isUnitsRow = !isData && open.length > 0 && filledIn(line.cells).every((cell) => readUnit(String(cell)));
    const restated = isUnitsRow && headerAt(linesOf([...header, line.cells]), 0, settings);
    if (found) {
      header = found.rows;
      begin(found, line.number);
      at += header.length - 1;
    } else if (restated && restated.rows.length > header.length) {
      begin(restated, line.number);
    } else if (open.length === 0) {
      // The rows of a table that is not known are no titles of the next.
      if (unknown.length === 0 || isLone(line)) pending.push(line);
    } else if (!isData && isOtherHeader(line, open[0]!, header)) {
      unknown.push({ row: line.number, titles: titlesOf([line.cells]).filter(({ text }) => text !== "") });
      [open, pending] = [[], []];
    } else {
      if (isData && pending.length > 0) {
        for (const table of open) table.context = contextUnder(pending.filter(isLone), table, table.context);
        inherited = open[0]!.context;
        pending = [];
      }
      if (!isData && (isLone(line) || line.afterGap)) pending = [...pending.slice(1 - MOST_PENDING), line];
      if (!isData && isTitle(line, open[0]!)) continue;
      for (const table of open) addLine(table, line, table === open.at(-1));
    }
  }
  const footer = contextUnder(open.length > 0 ? pending.filter(isLone) : [], { from: 0, to: 0 }, NO_CONTEXT);
  return { blocks, footer, unknown };
}
