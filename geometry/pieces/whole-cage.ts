import type { Cage, ReferenceLevel } from "../cage/cage.ts";
import { type BarPart, type Part, placePart } from "../cage/part.ts";
import { type Frame, toLocal, toParent } from "../frame.ts";
import { placePrism } from "../solid/solid.ts";
import type { Lifting, Piece, Symmetry } from "./piece.ts";

/** A cage of a piece, as one of its symmetries has it. */
export interface NamedCage<Placed> {
  readonly name: string;
  readonly placed: Placed;
  readonly frame: Frame;
  readonly levels: readonly ReferenceLevel[];
}

/** All the cages of a piece as one. */
export interface WholeCage<Placed> {
  /** The id of each part begins with the name of its cage and a slash. */
  readonly cage: Cage;
  readonly cages: readonly NamedCage<Placed>[];
  /** For each bar, the part of its own cage that it is a copy of. */
  readonly originals: ReadonlyMap<BarPart, BarPart>;
  readonly lifting?: Lifting;
}

function liftingIn(frame: Frame, lifting: Lifting): Lifting {
  const [first, second] = lifting.points.map((point) => toLocal(frame, point)).sort((a, b) => a[0] - b[0]);
  return { ...lifting, centreOfGravity: toLocal(frame, lifting.centreOfGravity), points: [first!, second!] };
}

/** Of a piece that can be cast. */
export function wholeCage<Placed extends { readonly cage: Cage }>(
  piece: Piece<Placed>,
  symmetry: Symmetry,
): WholeCage<Placed> {
  const cages = symmetry.cages.map(({ name, index, frame }): NamedCage<Placed> => {
    const placed = piece.cages[index]!;
    const levels = placed.cage.levels.map(({ label, point }) => ({ label, point: toParent(frame, point) }));
    return { name, placed, frame, levels };
  });
  const originals = new Map<BarPart, BarPart>();
  const parts = cages.flatMap(({ name, placed, frame }) =>
    placed.cage.parts.map((part): Part => {
      const copy = { ...placePart(part, frame), id: `${name}/${part.id}` };
      if (part.kind === "bar" && copy.kind === "bar") originals.set(copy, part);
      return copy;
    }),
  );
  const own = cages.find(({ placed }) => placed === piece.cages[0])!;
  const voids = own.placed.cage.concrete.voids.map((hole) => placePrism(hole, own.frame));
  const cage: Cage = {
    ...own.placed.cage,
    parts,
    guides: [],
    existing: [],
    replaces: [],
    concrete: { body: symmetry.body, voids, cover: piece.cover },
    levels: cages.flatMap(({ levels }) => levels),
  };
  return { cage, cages, originals, lifting: piece.lifting && liftingIn(symmetry.frame, piece.lifting) };
}
