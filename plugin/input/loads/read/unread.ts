import { warning } from "../../../../calc/finding.ts";
import { InputError } from "../../../input-error.ts";
import { readNumber, readQuantity } from "../../../words/numbers.ts";
import { quote } from "../../../words/text.ts";
import type { Block, Division } from "../layouts/blocks.ts";
import {
  headerFault,
  intendedHeader,
  mayHoldLoads,
  NEEDED_HEADER,
  positionColumns,
  suggestedMapping,
} from "../layouts/header-fault.ts";
import { keyColumns, type OwnHeader } from "../layouts/own-header.ts";
import { knownColumns } from "../layouts/recognise.ts";
import { filledIn, hasNumber, type Line, linesOf } from "../layouts/titles.ts";
import type { Cell, Grid, LoadsTable } from "../table.ts";
import type { FileAccount } from "./file-account.ts";
import { keysIn } from "./own-keys.ts";

// What is not read is refused, or told at the ends that it could affect.

export function refusal(grids: readonly Grid[], account: FileAccount): InputError {
  const { name, settings } = account;
  for (const grid of grids) {
    const titles = intendedHeader(linesOf(grid.rows));
    const mapping = titles && !settings.columns ? ` ${suggestedMapping(titles)}` : "";
    if (titles) return new InputError(`${grid.name} ${headerFault(titles, settings)}${mapping}`);
  }
  const first = quote(linesOf(grids[0]!.rows)[0]!.cells.join(" | "));
  return new InputError(`${name} has no header. ${NEEDED_HEADER}. It begins ${first}.`);
}

/** Shears of both signs along a member are internal forces. As reactions, half of them would be uplifts. */
export function refuseInternalForces({ grid, layout, lines }: Block<OwnHeader>, { settings }: FileAccount): void {
  const { station, node } = positionColumns(layout.texts);
  const position = station ?? node;
  if (!position || layout.end || layout.point || settings.columns) return;
  const isNegative = (cell: Cell | undefined) =>
    Object.values(readNumber(cell ?? "")?.values ?? {}).some((value) => value < 0);
  const isShear = ({ cells }: Line) =>
    readQuantity(cells[position.index] ?? "") && layout.loads.some(({ index }) => isNegative(cells[index]));
  if (!lines.some(isShear)) return;
  const titles = [...knownColumns(layout).map(([, title]) => title), ...layout.others, ...layout.texts];
  const sorted = titles.filter(({ text }) => text !== "").sort((a, b) => a.index - b.index);
  throw new InputError(`${grid.name} ${headerFault(sorted, settings)} ${suggestedMapping(sorted)}`);
}

/** `CO2 - 4.1 Members` and `CO1 - 4.1 Members` are one table for two cases. */
function seriesOf({ sheet = "" }: Grid): string {
  return sheet.replace(/^\w*\d+|[\d\s]/g, "");
}

/** A sheet of internal forces that is lost may be the one that governs any beam. */
export function refuseLostCase(unread: readonly Grid[], all: readonly Grid[]): void {
  const read = new Set(all.filter((grid) => !unread.includes(grid)).map(seriesOf));
  const lost = unread.find((grid) => seriesOf(grid) && read.has(seriesOf(grid)) && grid.rows.some(hasNumber));
  if (!lost) return;
  throw new InputError(
    `${lost.name} has not the header of the sheets like it. Mend it, or hide the sheet to leave it out.`,
  );
}

/** Of the tables in a grid of the user's own that has others. */
export function tellUnreadTables(grid: Grid, { unknown }: Division, { findings, settings }: FileAccount): void {
  for (const { row, titles } of unknown) {
    const table = `${grid.name}, row ${row}: the table that begins here`;
    if (titles.some(mayHoldLoads)) throw new InputError(`${table} ${headerFault(titles, settings)}`);
    findings.push(warning("sheet-unread", `${table} is not read. It ${headerFault(titles, settings)}`));
  }
}

/** In the user's own workbook, a sheet that may hold loads is also told at the beams that it names. */
export function unreadSheet(grid: Grid, account: FileAccount): LoadsTable["doubts"] {
  const lines = linesOf(grid.rows);
  const titles = intendedHeader(lines);
  const cause = titles
    ? `is not read. It ${headerFault(titles, account.settings)}`
    : `has no header, and is not read. ${NEEDED_HEADER}.`;
  const finding = warning("sheet-unread", `${grid.name} ${cause}`);
  account.findings.push(finding);
  if (titles && !titles.some(mayHoldLoads)) return [];
  const columns = keyColumns(titles ?? []);
  const keysOf = (cells: readonly Cell[]) =>
    columns.length > 0 ? keysIn(cells, columns) : { beam: String(filledIn(cells)[0]) };
  return lines.filter(({ cells }) => hasNumber(cells.slice(1))).map(({ cells }) => ({ keys: keysOf(cells), finding }));
}
