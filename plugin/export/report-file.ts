import type { Calculation } from "../../calc/sheet.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { IfcOptions } from "../ifc/write/write-ifc.ts";
import type { DetailedEnd, Detailing } from "../model/detailing.ts";
import { memoised } from "../words/patterns.ts";
import { reportColumns } from "./columns/report.ts";
import { chunksOf, type OutputFile, type Piece } from "./output-file.ts";
import { calculated, inspectedEnd, placedDesign, reportBeams, reportHead, reportTotals } from "./report.ts";
import { WrittenIds } from "./report-ids.ts";
import type { ReportClash } from "./report-types.ts";

/** An object's JSON without its braces, so that it can be joined to another's. */
function fields(object: object): string {
  return JSON.stringify(object).slice(1, -1);
}

/** A list with one item on each line, which suits diff and grep. */
function* listOf<Item extends object>(
  name: string,
  items: Iterable<Item>,
  print: (item: Item) => [string, Piece?] = whole,
): Generator<Piece> {
  let separator = "";
  yield `,\n"${name}":[`;
  for (const item of items) {
    const [text, rest] = print(item);
    yield `${separator}\n${text}`;
    if (rest) yield rest;
    separator = ",";
  }
  yield separator ? "\n]" : "]";
}

function whole(item: object): [string] {
  return [JSON.stringify(item)];
}

/** Prints the last fields of an end, and its closing brace. Only what several ends share is kept. */
function calculationPrinter(ends: readonly DetailedEnd[]): (calculations: readonly Calculation[]) => Piece {
  const users = groupBy(ends, ({ calculations }) => calculations);
  const print = (calculations: readonly Calculation[]): Piece =>
    new TextEncoder().encode(`${fields(calculated(calculations))}}`);
  const printOnce = memoised(print);
  return (calculations) => (users.get(calculations)!.length > 1 ? printOnce(calculations) : print(calculations));
}

function* headPieces(detailing: Detailing): Generator<Piece> {
  const { findings, leftOut, ...head } = reportHead(detailing);
  yield `{${fields(head)}`;
  yield* listOf("findings", findings);
  yield* listOf("leftOut", leftOut);
}

function* detailPieces(detailing: Detailing, options: IfcOptions): Generator<Piece> {
  const ids = new WrittenIds(detailing, options);
  const printCalculations = calculationPrinter(detailing.ends);
  function printEnd(end: DetailedEnd): [string, Piece] {
    return [`{${fields(inspectedEnd(end))},${fields(placedDesign(end, ids))},`, printCalculations(end.calculations)];
  }
  function* clashes(): Generator<ReportClash> {
    for (const placed of detailing.cages) yield* ids.clashesOf(placed);
  }
  yield* headPieces(detailing);
  yield* listOf("ends", detailing.ends, printEnd);
  if (detailing.beams) yield* listOf("beams", reportBeams(detailing.beams, ids));
  yield* listOf("clashes", clashes());
  const rules = detailing.cages.flatMap((placed) => ids.rulesOf(placed));
  yield* listOf("rules", rules);
  yield* listOf("columns", reportColumns(detailing));
  yield `,\n"totals":${JSON.stringify(reportTotals(detailing, options))}}\n`;
}

function* inspectPieces(detailing: Detailing): Generator<Piece> {
  yield* headPieces(detailing);
  yield* listOf("ends", detailing.ends, (end) => whole(inspectedEnd(end)));
  yield "}\n";
}

/** The JSON of `detailReport`, made as it is read. */
export function reportFile(detailing: Detailing, options: IfcOptions = {}): OutputFile {
  return { name: "report.json", chunks: chunksOf(detailPieces(detailing, options)) };
}

/** The JSON of `inspectReport`, made as it is read. */
export function inspectChunks(detailing: Detailing): Iterable<Uint8Array> {
  return chunksOf(inspectPieces(detailing));
}
