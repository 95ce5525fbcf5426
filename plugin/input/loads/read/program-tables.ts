import { type Finding, note, warning } from "../../../../calc/finding.ts";
import { InputError } from "../../../input-error.ts";
import { listed, quote } from "../../../words/text.ts";
import type { Block, Division } from "../layouts/blocks.ts";
import { BEAM_FORCES_TITLE, OTHER_FORCES_TITLE, TABLE_TITLE } from "../layouts/programs.ts";
import { MAPPED } from "../layouts/recognise.ts";
import { type Grid, textAt } from "../table.ts";
import type { FileAccount } from "./file-account.ts";

// An analysis program's file holds many tables that are not ours. Their cells are never quoted: one is the licence.

interface TableTitle {
  readonly row: number;
  readonly text: string;
}

/** A table that is left out. */
export interface OtherTable {
  readonly grid: Grid;
  readonly row: number;
  /** The program's title shows that it holds no forces of beams. */
  readonly isHarmless: boolean;
}

const PROGRAMS_COLUMN = /^(unique ?name|output ?case|program ?name)$/i;

function tableTitles({ rows }: Grid): TableTitle[] {
  return rows.flatMap((cells, index) => {
    const text = textAt(cells, 0);
    return TABLE_TITLE.test(text) ? { row: index + 1, text } : [];
  });
}

/** Whether these are several tables of ETABS or SAP2000, be the beams' forces among them or not. */
export function areProgramsTables(grids: readonly Grid[]): boolean {
  const headers = grids.flatMap((grid) => tableTitles(grid).map(({ row }) => grid.rows.slice(row, row + 2).flat()));
  return headers.length > 1 && headers.flat().some((cell) => PROGRAMS_COLUMN.test(String(cell)));
}

/** Beside internal forces, a table with a label and an Fz is the program's too: joint reactions or applied loads. */
function isWanted({ layout, grid }: Block, title: TableTitle | undefined): boolean {
  if (layout.kind === "forces") return !OTHER_FORCES_TITLE.test(title?.text ?? grid.sheet ?? "");
  const hasKey = (wanted: string): boolean => layout.keys.some(({ key }) => key === wanted);
  // The program's tables have GUIDs and ends too, but no tags.
  if (title) return hasKey("tag") || (layout.name === MAPPED && layout.kind === "reactions");
  if (layout.kind === "mapping") return true;
  const namesEnds = layout.end !== undefined || layout.loads.some(({ end }) => end);
  return namesEnds || hasKey("tag") || hasKey("globalId");
}

/** Parts the tables in one grid of a program's file into those that are read, and the others. */
export function sortTables(grid: Grid, { blocks, unknown }: Division): { read: Block[]; others: OtherTable[] } {
  const titles = tableTitles(grid);
  const titleOver = (row: number): TableTitle | undefined => titles.findLast((title) => title.row <= row);
  const read = blocks.filter((block) => isWanted(block, titleOver(block.headerRow)));
  const readTitles = new Set(read.map(({ headerRow }) => titleOver(headerRow)));
  const titled = titles
    .filter((title) => !readTitles.has(title))
    .map(({ row, text }) => ({ grid, row, isHarmless: !BEAM_FORCES_TITLE.test(text) }));

  const headerRows = [
    ...blocks.filter((block) => !read.includes(block)).map(({ headerRow }) => headerRow),
    ...unknown.map(({ row }) => row),
    ...(blocks.length + titles.length === 0 ? [1] : []),
  ];
  const untitled = headerRows.filter((row) => !titleOver(row) || readTitles.has(titleOver(row)));
  return { read, others: [...titled, ...untitled.map((row) => ({ grid, row, isHarmless: false }))] };
}

/** One line for them all. It is a warning if one of them may hold the beams' loads, and names those first. */
export function otherTablesFinding(others: readonly OtherTable[], { name }: FileAccount): Finding[] {
  if (others.length === 0) return [];
  const doubtful = others.filter(({ isHarmless }) => !isHarmless);
  const places = [...doubtful, ...others].map(({ grid: { sheet }, row }) => {
    if (sheet === undefined) return `row ${row}`;
    return row > 1 ? `${quote(sheet)} row ${row}` : quote(sheet);
  });
  const where = listed([...new Set(places)]);
  const subject = others.length === 1 ? `the table at ${where} is` : `the ${others.length} tables at ${where} are`;
  const cause = `${name}: ${subject} not read. Of a program's tables, only the beams' internal forces are.`;
  if (doubtful.length === 0) return [note("sheet-unread", cause)];
  return [warning("sheet-unread", `${cause} If one holds loads of beams, give it as a file of its own.`)];
}

export function lacksBeamForces({ name }: FileAccount): InputError {
  const mend = 'Export those too: ETABS calls them "Element Forces - Beams", and SAP2000 "Element Forces - Frames".';
  return new InputError(
    `${name} holds an analysis program's tables, but none with the internal forces of beams. ${mend}`,
  );
}
