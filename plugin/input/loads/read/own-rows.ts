import { error, type Finding, hasCode, note, warning } from "../../../../calc/finding.ts";
import type { Vec3 } from "../../../../geometry/vector.ts";
import { InputError } from "../../../input-error.ts";
import { readUnit, type StatedUnit } from "../../../words/force-units.ts";
import {
  bothReadings,
  commonMark,
  type DecimalMark,
  forceOf,
  type Readings,
  readNumber,
} from "../../../words/numbers.ts";
import { memoised } from "../../../words/patterns.ts";
import { quote } from "../../../words/text.ts";
import { UNITS } from "../../names.ts";
import { fitsAny } from "../../selection.ts";
import type { LoadsSettings } from "../../settings-schema.ts";
import type { Block } from "../layouts/blocks.ts";
import type { Context } from "../layouts/context.ts";
import type { LoadColumn, OwnHeader } from "../layouts/own-header.ts";
import type { Title } from "../layouts/titles.ts";
import { readEnd } from "../layouts/vocabulary.ts";
import { sizeFinding } from "../load-checks.ts";
import { type Cell, type LoadCase, type LoadRow, textAt } from "../table.ts";
import { forceUnitOf, markOf, pointReader, type Surroundings } from "./meaning.ts";
import { furtherActions, weighOthers } from "./other-columns.ts";
import { caseOfLoad, caseReader } from "./own-cases.ts";
import { type KeyedLine, keyedLines, namesBeam } from "./own-keys.ts";

/** A load cell that is not yet read, because the whole grid settles the decimal mark. */
interface Entry {
  readonly row: LoadRow;
  readonly header: OwnHeader;
  readonly cells: readonly Cell[];
  readonly column?: LoadColumn;
  readonly readings?: Readings;
  /** Newtons in its unit, for a line load over one metre. */
  readonly scale: number;
}

/** Every field is there from the start, since a spread that adds one makes an object that is slow and large. */
const BLANK_ROW: Record<keyof LoadRow, undefined> = {
  file: undefined,
  origin: undefined,
  keys: undefined,
  point: undefined,
  end: undefined,
  value: undefined,
  isLineLoad: undefined,
  parts: undefined,
  action: undefined,
  horizontal: undefined,
  unit: undefined,
  loadCase: undefined,
  findings: undefined,
};

/** An unquoted `1,200` in a file with commas between its cells would read as 1. */
export function shiftedCells(cells: readonly Cell[], { grid, width, layout }: Block, origin: string): Finding[] {
  const { separator } = grid;
  if (!separator || cells.length <= width) return [];
  const isSplit = ({ index }: LoadColumn) => /^-?[\d. ]+,\d/.test(`${cells[index]}${separator}${cells[index + 1]}`);
  const isShifted = cells.slice(width).some((cell) => cell !== "");
  if (!isShifted && !(layout.kind === "reactions" && layout.loads.some(isSplit))) return [];
  const remedy = `Put quotes around any number or name that holds ${quote(separator)}.`;
  return [error("bad-row", `${origin} has more cells than the header. ${remedy}`)];
}

/** What a row says besides its loads. */
function rowOf(line: KeyedLine, block: Block<OwnHeader>, file: number, point: Vec3 | undefined): LoadRow {
  const { cells, keys, doubt } = line;
  const { layout } = block;
  const origin = `${block.grid.name}, row ${line.number}`;
  const findings = [...shiftedCells(cells, block, origin), ...(doubt ? [doubt] : [])];
  const endText = textAt(cells, layout.end?.index);
  const end = readEnd(endText);
  if (!end) {
    const message = `${origin}: the end ${quote(endText)} is not understood. Write start, end or both.`;
    findings.push(error("bad-end", message));
  }
  // People use a column called Unit for the connection, and for kN.
  const [unitText, forceText] = [textAt(cells, layout.unit?.index), textAt(cells, layout.forceUnit?.index)];
  const unit = UNITS.find(unitText);
  if (!unit && !readUnit(unitText) && !/^(auto|-|)$/i.test(unitText)) {
    findings.push(error("bad-unit", `${origin}: ${UNITS.refusal(unitText)}`));
  }
  if (forceText && !readUnit(forceText))
    findings.push(error("bad-load", `${origin}: ${quote(forceText)} is no unit of force.`));
  const warned = textAt(cells, layout.warning?.index);
  if (!/^(-|no|none|false|0|)$/i.test(warned)) findings.push(warning("load-row-warning", warned));
  return { ...BLANK_ROW, file, origin, keys, point, end: end === "both" ? undefined : end, unit, findings };
}

/** In a column of units, or with no title beside the load. */
function unitInRow(
  cells: readonly Cell[],
  { forceUnit, unit, texts }: OwnHeader,
  column: LoadColumn,
): StatedUnit | undefined {
  const beside = texts.find(({ index, text }) => index === column.index + 1 && /^(units?)?$/i.test(text));
  const unitIn = (title: Title | undefined) => title && readUnit(textAt(cells, title.index));
  return unitIn(beside) ?? unitIn(forceUnit) ?? unitIn(unit);
}

function entriesOf(block: Block<OwnHeader>, around: Surroundings): Entry[] {
  const { layout: header, grid } = block;
  const { account } = around;
  const ownCase = caseReader(block);
  const pointMark = header.point && markOf([block], () => header.point!, account.settings);
  const pointIn = header.point && pointReader(header.point, block, pointMark, account);
  const unitOf = memoised((context: Context) => memoised((column: LoadColumn) => forceUnitOf(column, context, around)));
  const caseOf = memoised((context: Context) =>
    memoised((column: LoadColumn) =>
      memoised((own: LoadCase | undefined) => caseOfLoad(own, column, header, context, around)),
    ),
  );

  function entryOf(row: LoadRow, { cells, context, number }: KeyedLine, column: LoadColumn): Entry {
    const { isLineLoad } = column;
    const kind = isLineLoad ? "line" : "force";
    let readings = readNumber(cells[column.index]!, kind);
    const inRow = unitInRow(cells, header, column);
    const own = readings?.unit ?? (inRow?.kind === kind || !isLineLoad ? inRow : undefined);
    const { unit, isAssumed, findings } = own ? { unit: own, isAssumed: false, findings: [] } : unitOf(context)(column);
    // A line load that names no unit is in kN/m only in a table of kN.
    if (unit.kind !== kind && !(isLineLoad && unit.scale === 1e3)) readings = undefined;
    account.units.add(`${unit.name}${unit.kind === kind ? "" : "/m"}${isAssumed ? " (assumed)" : ""}`);
    const loadCase = caseOf(context)(column)(ownCase(cells));
    account.countLoad(grid.name, number);
    const end = isLineLoad ? undefined : (column.end ?? row.end);
    const all = findings.length > 0 ? [...row.findings, ...findings] : row.findings;
    const scale = unit.kind === "line" ? unit.scale * 1e3 : unit.scale;
    return { row: { ...row, end, isLineLoad, loadCase, findings: all }, header, cells, column, readings, scale };
  }

  return keyedLines(block, account).flatMap((line) => {
    const { cells } = line;
    const point = pointIn?.(cells);
    const row = rowOf(line, block, account.index, point);
    const given = header.loads.filter(({ index }) => textAt(cells, index) !== "");
    // One part of a load is nothing without the other, so a blank beside it is a fault.
    const filled = given[0]?.part ? header.loads : given;
    if (!point && !namesBeam(row.keys) && filled.some(({ index }) => readNumber(cells[index]!))) {
      throw new InputError(`${row.origin} has a force, but its coordinates are not three plain numbers.`);
    }
    const entries = filled.map((column) => entryOf(row, line, column));
    // A unit or a fault is the whole row's, even where only one of its load cells is filled.
    const saysMore = row.unit !== undefined || row.findings.some((finding) => finding !== line.doubt);
    const isCovered = entries.some((entry) => entry.row.end === row.end);
    return saysMore && !isCovered ? [...entries, { row, header, cells, scale: 1 }] : entries;
  });
}

function readLoad(
  { row, cells, column, readings, scale }: Entry,
  mark?: DecimalMark,
): { value?: number; finding?: Finding } {
  if (!column || hasCode(row.findings, "bad-row")) return {};
  const value = readings && forceOf(readings, scale, mark);
  // A single action may well be small, zero or upwards. Its size serves only as a check on the design load.
  if (row.loadCase?.kind === "part") return { value: value ?? 0 };
  const subject = `${row.origin}: the load ${quote(textAt(cells, column.index))}`;
  if (!readings) {
    const units = column.isLineLoad ? "kN/m or kip/ft" : "kN or kip";
    return { finding: error("bad-load", `${subject} is not a number in a unit such as ${units}.`) };
  }
  if (value === undefined || !Number.isFinite(value)) {
    return { finding: error("ambiguous-load", `${subject} ${bothReadings(readings)}`) };
  }
  if (value < 0) {
    const cause = `${subject} is an uplift, which the connection cannot carry.`;
    return { finding: error("uplift", `${cause} If it acts downwards, write it without the sign.`) };
  }
  // A line load is judged by the reactions that it gives.
  const finding = column.isLineLoad || column.part ? undefined : sizeFinding(value, subject);
  return finding?.severity === "error" ? { finding } : { value, finding };
}

function finish(entry: Entry, mark: DecimalMark | undefined, { designCases = [] }: LoadsSettings): LoadRow {
  const { row, header, cells, column, scale } = entry;
  const { value, finding } = readLoad(entry, mark);
  const findings = finding ? [...row.findings, finding] : row.findings;
  if (row.isLineLoad) return { ...row, value: value && value / 1e3, findings };
  if (!value || column!.part || row.loadCase?.kind === "part" || header.others.length === 0)
    return { ...row, value, findings };
  const others = weighOthers(header, { origin: row.origin, cells, end: row.end, value, scale }, mark);
  const name = `${column!.text} = ${others.sumOf?.join(" + ")}`;
  const isSum = others.sumOf && row.loadCase?.kind !== "design" && !fitsAny(designCases, name);
  const loadCase: LoadCase | undefined = isSum ? { name, kind: "part" } : row.loadCase;
  return {
    ...row,
    value: others.value,
    loadCase,
    horizontal: others.horizontal,
    findings: [...findings, ...others.findings],
  };
}

/** The two cells of a row that gives G_k and Q_k make one load. */
function withPartsJoined(entries: readonly Entry[], rows: readonly LoadRow[]): LoadRow[] {
  return rows.flatMap((row, i) => {
    const { column, header, cells } = entries[i]!;
    if (!column?.part) return row;
    if (column !== header.loads[0]) return [];
    const other = rows[i + 1]!;
    const further = furtherActions(header, row.origin, cells);
    const findings = [...new Set([...row.findings, ...other.findings, ...further])];
    if (row.value === undefined || other.value === undefined || further.length > 0)
      return { ...row, value: undefined, findings };
    const [G_k, Q_k] = column.part === "G_k" ? [row.value, other.value] : [other.value, row.value];
    const size = row.isLineLoad ? undefined : sizeFinding(G_k + Q_k, `${row.origin}: the sum of Gk and Qk`);
    return { ...row, value: G_k + Q_k, parts: { G_k, Q_k }, findings: size ? [...findings, size] : findings };
  });
}

function headerFindings({ layout: { loads, others }, grid, headerRow }: Block<OwnHeader>): Finding[] {
  const origin = `${grid.name}, row ${headerRow}`;
  const titles = loads.map(({ text }) => quote(text)).join(", ");
  const overlap = !loads[0]?.part && new Set(loads.map(({ end }) => end)).size < loads.length;
  const unused = others.filter(
    ({ text, role }) => (role === "part" || role === "force") && /load|reaction|kn\b/i.test(text),
  );
  return [
    ...(overlap ? [note("load-columns", `${origin}: each end takes the largest of its columns among ${titles}.`)] : []),
    ...unused.map(({ text }) =>
      warning("load-column-unused", `${origin}: the column ${quote(text)} is not read as a design reaction.`),
    ),
  ];
}

/** The tables of reactions in one grid. */
export function ownRows(blocks: readonly Block<OwnHeader>[], around: Surroundings): LoadRow[] {
  const { settings, findings } = around.account;
  for (const block of blocks) findings.push(...headerFindings(block));
  const entries = blocks.flatMap((block) => entriesOf(block, around));
  const numbers = entries.flatMap(({ readings, scale }) => (readings ? [{ readings, scale }] : []));
  const mark = settings.decimalMark ?? commonMark(numbers);
  const rows = withPartsJoined(
    entries,
    entries.map((entry) => finish(entry, mark, settings)),
  );
  for (const { loadCase } of rows) around.account.noteCase(loadCase);
  return rows;
}
