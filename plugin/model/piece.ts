import { groupBy } from "../../geometry/group-by.ts";
import type { DetailedBeam, DetailedEnd, DetailedPiece, Detailing, PlacedCage } from "./detailing.ts";

/** The pieces that are cast from one drawing. */
export interface PieceType {
  readonly mark: string;
  readonly pieces: readonly [DetailedPiece, ...DetailedPiece[]];
}

export function cageOfEnd({ cages }: DetailedEnd): PlacedCage | undefined {
  return cages.find(({ placed }) => placed.cage.place === "beam-end")?.placed;
}

/** Whether every bar of it is ours, and passes. */
export function canBeCast({ cages }: DetailedPiece): boolean {
  return cages.length > 0;
}

/** The pieces of a detailing, and the beams among them. */
export function withBeams(all: readonly DetailedPiece[] | undefined): Pick<Detailing, "pieces" | "beams"> {
  if (!all) return {};
  const isBeam = (piece: DetailedPiece): piece is DetailedBeam => piece.kind === "beam";
  return { pieces: all, beams: all.filter(isBeam) };
}

/** Its ends, the marked one first. */
export function endsAsMarked({ ends, marked }: DetailedPiece): readonly DetailedEnd[] {
  return marked ? ends.toReversed() : ends;
}

/** In the order of their marks. */
export function pieceTypesOf({ pieces = [] }: Pick<Detailing, "pieces">): PieceType[] {
  const marked = groupBy(
    pieces.filter(({ pieceMark }) => pieceMark),
    ({ pieceMark }) => pieceMark!,
  );
  const types = Array.from(marked, ([mark, alike]): PieceType => ({ mark, pieces: [alike[0]!, ...alike.slice(1)] }));
  return types.sort((a, b) => a.mark.length - b.mark.length || (a.mark < b.mark ? -1 : 1));
}
