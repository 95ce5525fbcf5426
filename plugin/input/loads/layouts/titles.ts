import { readUnit, type StatedUnit } from "../../../words/force-units.ts";
import { readQuantity } from "../../../words/numbers.ts";
import type { Cell } from "../table.ts";
import { isQualifier, isTextTitle, nameOf } from "./vocabulary.ts";

/** A row that is not blank. */
export interface Line {
  readonly cells: readonly Cell[];
  /** Counted from 1. */
  readonly number: number;
  readonly afterGap: boolean;
}

/** What all the rows of a header say of one column. */
export interface Title {
  readonly index: number;
  /** `Forces [kN] Vz` */
  readonly text: string;
  /** `Forces Vz` */
  readonly bare: string;
  /** `forcesvz`, and then that of its lowest row, `vz`. */
  readonly names: readonly string[];
  readonly unit?: StatedUnit;
}

const MOST_HEADER_ROWS = 4;
const LONGEST_TITLE = 100;

/** What a row of units has under a column that has none. */
const NO_UNIT = /^[[(]?\s*(-*|–|text|unitless|yes\/no)\s*[\])]?$/i;

export function linesOf(rows: readonly (readonly Cell[])[]): Line[] {
  const lines: Line[] = [];
  for (const [index, cells] of rows.entries()) {
    if (cells.every((cell) => cell === "")) continue;
    lines.push({ cells, number: index + 1, afterGap: lines.at(-1)?.number !== index });
  }
  return lines;
}

export function filledIn(cells: readonly Cell[]): Cell[] {
  return cells.filter((cell) => cell !== "");
}

export function hasNumber(cells: readonly Cell[]): boolean {
  return cells.some((cell) => readQuantity(cell));
}

/** `Fy (kN)`, `Fy kN` and `Mz kN m`. A unit by itself is a title, as `N` is. */
function withoutUnit(text: string): { bare: string; unit?: StatedUnit } {
  let unit: StatedUnit | undefined;
  const bare = text.replace(/[([][^()[\]]*[)\]]/g, (bracket) => {
    const named = readUnit(bracket);
    unit = named ?? unit;
    return named ? " " : bracket;
  });
  if (unit) return { bare: bare.trim(), unit };
  for (const pattern of [/^(.+)[\s_,]+(\S+ \S+)$/, /^(.+)[\s_,]+(\S+)$/]) {
    const [, before, last = ""] = pattern.exec(text) ?? [];
    unit = readUnit(last);
    if (unit) return { bare: before!, unit };
  }
  return { bare: text };
}

function titleOf(parts: readonly string[], index: number): Title {
  let unit: StatedUnit | undefined;
  const bares = parts.flatMap((part, row) => {
    // Under `Forces [kN]`, N is the normal force.
    const named = row > 0 ? readUnit(part) : undefined;
    const alone = unit && part.length === 1 && named?.scale !== unit.scale ? undefined : named;
    const split = alone ? { bare: "", unit: alone } : withoutUnit(part);
    unit = split.unit ?? unit;
    return split.bare || [];
  });
  const names = bares.length > 1 ? [bares.join(" "), bares.at(-1)!] : [bares.join()];
  return { index, text: parts.join(" "), bare: bares.join(" "), names: names.map(nameOf), unit };
}

function firstFilled(cells: readonly Cell[]): number {
  return cells.findIndex((cell) => cell !== "");
}

/** A row that only groups the columns under it: `ULS` over two of them, and `SLS` over two more. */
function isGroupRow(upper: readonly Cell[], lower: readonly Cell[]): boolean {
  return firstFilled(upper) > firstFilled(lower) && filledIn(upper).every(isQualifier);
}

/** A row that goes on with the titles above it. A row of data would name a beam. */
function isSubRow(upper: readonly Cell[], lower: readonly Cell[]): boolean {
  const first = firstFilled(upper);
  const isSilent = (cell: Cell, index: number) =>
    NO_UNIT.test(String(cell)) || cell === upper[index] || /^n[or]\.?$/i.test(String(cell));
  if (filledIn(upper).length < 2) return false;
  // The first column may hold forces too. A single letter there could still be a beam.
  const isUnit = (cell: Cell) => String(cell).length > 1 && readUnit(String(cell)) !== undefined;
  const mayGoOn = (cell: Cell, at: number) => at > first || (at === first && isUnit(cell));
  return lower.every((cell, at) => isSilent(cell, at) || (mayGoOn(cell, at) && !isTextTitle(upper[at] ?? "", upper)));
}

/** How many lines from this one on may be one header. */
export function headerDepth(lines: readonly Line[], at: number): number {
  let [main, depth] = [lines[at]!.cells, 1];
  for (const { cells } of lines.slice(at + 1, at + MOST_HEADER_ROWS)) {
    const isGrouped = isGroupRow(main, cells);
    if (!(isGrouped || isSubRow(main, cells)) || hasNumber(cells)) break;
    if (isGrouped) main = cells;
    depth++;
  }
  return depth;
}

/** Joins the rows of a header. A title also covers the blanks to its right, where the row below divides it. */
export function titlesOf(rows: readonly (readonly Cell[])[]): Title[] {
  const width = Math.max(...rows.map((cells) => cells.length));
  let columns: string[][] = Array.from({ length: width }, () => []);
  for (const [at, cells] of rows.entries()) {
    const isGrouped = at > 0 && isGroupRow(rows[at - 1]!, cells);
    let covering: string[] = [];
    columns = columns.map((above, index) => {
      const text = String(cells[index] ?? "").replace(/\s+/g, " ");
      const isBlank = NO_UNIT.test(text) || text.length > LONGEST_TITLE || text === above.at(-1);
      if (isBlank || above.length > 0) covering = isBlank ? [] : above;
      if (isBlank) return above;
      return isGrouped && isTextTitle(text, cells) ? [text] : [...covering, text];
    });
  }
  return columns.map(titleOf);
}

/** The first column whose title is one of some names. */
export function titled(titles: readonly Title[], pattern: RegExp): Title | undefined {
  return titles.find(({ names }) => names.some((name) => pattern.test(name)));
}
