import type { Cage } from "../../../../geometry/cage/cage.ts";
import type { Lifting } from "../../../../geometry/pieces/piece.ts";
import { type NamedCage, wholeCage } from "../../../../geometry/pieces/whole-cage.ts";
import type { DetailedEnd, DetailedPiece, Detailing, PlacedCage } from "../../../model/detailing.ts";
import { endsAsMarked } from "../../../model/piece.ts";
import type { UnitLevel } from "../units.ts";

/** The BB boxes of one joint in a girder, with their hangers and stirrups. */
export interface BoxCage extends NamedCage<PlacedCage> {
  /** Named `U1`, `U2` and so on along the piece. */
  readonly units: readonly UnitLevel[];
}

/** A piece as it is drawn from one of its ends. */
export interface PieceView {
  /** Its levels are the ends'. */
  readonly cage: Cage;
  readonly marks: Detailing["marks"];
  readonly ends: readonly DetailedEnd[];
  readonly boxes: readonly BoxCage[];
  readonly lifting?: Lifting;
}

export function pieceView(piece: DetailedPiece, barMarks: Detailing["marks"], symmetry: number): PieceView {
  const { cage, cages, originals, lifting } = wholeCage(piece, piece.symmetries[symmetry]!);
  const isBox = ({ placed }: NamedCage<PlacedCage>): boolean => placed.cage.place === "supporting-beam";
  let count = 0;
  const boxes = cages.filter(isBox).map((box) => {
    const levels = box.levels.toSorted(({ point: a }, { point: b }) => Math.round(a[0] - b[0]) || a[1] - b[1]);
    return { ...box, units: levels.map((level) => ({ ...level, name: `U${++count}` })) };
  });
  return {
    cage: { ...cage, levels: cages.flatMap((each) => (isBox(each) ? [] : each.levels)) },
    marks: new Map(Array.from(originals, ([copy, part]) => [copy, barMarks.get(part)!])),
    ends: endsAsMarked({ ...piece, marked: symmetry }),
    boxes,
    lifting,
  };
}
