import { groupBy } from "../../../geometry/group-by.ts";
import type { Detailing } from "../../model/detailing.ts";
import { shortName } from "../../model/names.ts";
import { endsAsMarked, type PieceType, pieceTypesOf } from "../../model/piece.ts";
import { type BarLine, type Bill, cageBill, sumBills, sumOf } from "./bills.ts";
import { barColumns, type Column, column, MASS_DECIMALS } from "./columns.ts";
import { rounded } from "./wording.ts";

const MM3_PER_M3 = 1e9;

/** A piece with what goes into one of it. */
export interface PieceLine extends PieceType {
  readonly bill: Bill;
  /** In m³. */
  readonly volume: number;
  /** Of its bars, in kg. */
  readonly steel: number;
}

export function pieceLines(detailing: Detailing): PieceLine[] {
  return pieceTypesOf(detailing).map((type) => {
    const [piece] = type.pieces;
    const bill = sumBills(piece.cages.map(({ cage }) => [cageBill(cage, detailing.marks), 1]));
    return { ...type, bill, volume: piece.volume / MM3_PER_M3, steel: sumOf(bill.bars).mass };
  });
}

function unitsOf({ pieces }: PieceType): string {
  return endsAsMarked(pieces[0])
    .map(({ unit }) => unit)
    .join(" / ");
}

function storeysOf({ pieces }: PieceType): string {
  const storeys = groupBy(pieces, ({ element }) => element.storey?.name ?? "");
  return Array.from(storeys, ([name, { length }]) => (name ? `${length} on ${name}` : `${length}`)).join("; ");
}

export const PIECE_COLUMNS: readonly Column<PieceLine>[] = [
  column("piece_mark", "Piece mark", 9, ({ mark }) => mark),
  column("count", "Count", 8, ({ pieces }) => pieces.length),
  column("section", "Section", 18, ({ pieces }) => pieces[0].form),
  column("length_mm", "Length (mm)", 10, ({ pieces }) => rounded(pieces[0].length)),
  column("ends", "Ends", 22, unitsOf),
  column("concrete", "Concrete", 10, ({ pieces }) => pieces[0].concrete),
  column("exposure", "Exposure", 10, ({ pieces }) => pieces[0].exposure),
  column("fire", "Fire", 8, ({ pieces }) => pieces[0].fire),
  column("cover_mm", "Cover (mm)", 8, ({ pieces }) => pieces[0].cover),
  column("volume_m3", "Volume of one (m³)", 11, ({ volume }) => rounded(volume, 3)),
  column("weight_kg", "Weight of one (kg)", 11, ({ pieces }) => rounded(pieces[0].weight)),
  column("bars", "Bars in one", 8, ({ bill }) => sumOf(bill.bars).count),
  column("steel_kg", "Bars in one (kg)", 11, ({ steel }) => rounded(steel, 1)),
  column("steel_kg_per_m3", "Bars (kg/m³)", 10, ({ steel, volume }) => rounded(steel / volume)),
  column("total_volume_m3", "Volume of all (m³)", 11, ({ volume, pieces }) => rounded(volume * pieces.length, 3)),
  column("total_weight_kg", "Weight of all (kg)", 11, ({ pieces }) => rounded(pieces[0].weight * pieces.length)),
  column("total_steel_kg", "Bars in all (kg)", 11, ({ steel, pieces }) => rounded(steel * pieces.length, 1)),
  column(
    "with_warnings",
    "With warnings",
    10,
    ({ pieces }) => pieces.filter(({ status }) => status === "warning").length,
  ),
  column("storeys", "Storeys", 40, storeysOf),
  column("beams", "Beams", 60, ({ pieces }) => pieces.map(({ element }) => shortName(element)).join("; ")),
];

/** `count` and `mass_kg` are those of one piece. */
export function barListColumns({ mark, pieces, bill }: PieceLine): Column<BarLine>[] {
  return [
    column("pieces", "Pieces", 8, () => pieces.length),
    column("piece_mark", "Piece mark", 9, () => mark),
    ...barColumns(bill),
    column("total_count", "Count in all", 9, ({ count }) => count * pieces.length),
    column("total_mass_kg", "Mass in all (kg)", 11, (line) =>
      rounded(line.mark.mass * line.count * pieces.length, MASS_DECIMALS),
    ),
  ];
}
