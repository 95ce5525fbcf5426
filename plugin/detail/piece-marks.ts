import { type Finding, guarded } from "../../calc/finding.ts";
import { barPoints } from "../../geometry/bar/bar.ts";
import { type BarPart, bentBar, type Part } from "../../geometry/cage/part.ts";
import { boundsAt, enclose } from "../../geometry/clash/bounds.ts";
import type { Symmetry } from "../../geometry/pieces/piece.ts";
import { wholeCage } from "../../geometry/pieces/whole-cage.ts";
import { prismCorners, type Solid } from "../../geometry/solid/solid.ts";
import { Store } from "../../geometry/store.ts";
import { SHORTFALL } from "../../geometry/tolerances.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import type { BarMark, DetailedPiece, Detailing } from "../model/detailing.ts";
import type { EarlierTypes } from "../model/model.ts";
import { canBeCast } from "../model/piece.ts";
import { digest } from "./cage-key.ts";

const PIECE_MARK = /^P[1-9]\d{0,8}$/;
const KEY_BYTES = 10;

/** How far a chord may stand off a bend, where a bar's extent is measured. */
const SAG = 0.05;

/** In whole mm. The steps lie away from round figures, so that no rounding error crosses one. */
function inSteps(lengths: readonly number[]): string {
  return lengths.map((length) => Math.floor(length + 0.371)).join();
}

function pointsText(points: readonly Vec3[]): string {
  return points.map(inSteps).sort().join(" ");
}

function solidText(solid: Solid): string {
  return solid.kind === "rod"
    ? `${solid.diameter} ${pointsText([solid.from, solid.to])}`
    : pointsText(prismCorners(solid));
}

/** A link is the same link whether its hooks lie in the left corner or the right, as they do in a turned beam. */
function barText(part: BarPart, { key }: BarMark): string {
  const points = barPoints(bentBar(part), SAG);
  const bounds = enclose(points.map(boundsAt));
  const isLink = bounds.maxX - bounds.minX < SHORTFALL;
  const tips = [points[0]!, points.at(-1)!].map(([x, y, z]): Vec3 => [x, isLink ? 0 : y, z]);
  return `${key} ${inSteps(Object.values(bounds))} ${pointsText(tips)}`;
}

/** All that the factory makes, as seen in one way. Loads are no part of it. */
function keyIn(symmetry: Symmetry, piece: DetailedPiece, marks: Detailing["marks"]): string {
  const { cage, originals, lifting } = wholeCage(piece, symmetry);
  const partText = (part: Part): string =>
    part.kind === "bar"
      ? barText(part, marks.get(originals.get(part)!)!)
      : [part.name, ...part.solids.map(solidText).sort()].join(";");
  const lines = [
    materialsOf(piece),
    solidText(cage.concrete.body),
    ...cage.concrete.voids.map(solidText).sort(),
    pointsText(lifting?.points ?? []),
    ...cage.parts.map(partText).sort(),
  ];
  return `piece ${digest(lines, KEY_BYTES)}`;
}

function materialsOf({ concrete, exposure, cover, fire }: DetailedPiece): string {
  return [concrete, exposure, cover, fire].join();
}

/** The symmetry that gives the least key is the marked one, whichever way round the piece is modelled. */
function keyOf(piece: DetailedPiece, marks: Detailing["marks"], store: Store): { pieceKey: string; marked: number } {
  const cages = piece.symmetries[0]!.cages.map(
    ({ index, frame: { origin, x } }) => `${store.idOf(piece.cages[index]!.cage)} ${inSteps(origin)} ${x[0] > 0}`,
  );
  return store.once([...cages, piece.length, materialsOf(piece)].join(), () => {
    const keys = piece.symmetries.map((symmetry) => keyIn(symmetry, piece, marks));
    const pieceKey = keys.toSorted()[0]!;
    return { pieceKey, marked: keys.indexOf(pieceKey) };
  });
}

function failedWith(piece: DetailedPiece, fault: Finding): DetailedPiece {
  return { ...piece, status: "failed", findings: [...piece.findings, fault], cages: [], symmetries: [] };
}

/**
 * Pieces with the same concrete, units and bars share a mark. A piece keeps its mark from an earlier run, and new ones
 * follow the highest, so that an issued drawing never comes to mean another piece.
 */
export function withPieceMarks(
  pieces: readonly DetailedPiece[],
  barMarks: Detailing["marks"],
  earlier: EarlierTypes = new Map(),
): DetailedPiece[] {
  // A file that somebody has edited may hold anything, and one mark twice.
  const keyOfMark = new Map([...earlier].filter(([, mark]) => PIECE_MARK.test(mark)).map(([key, mark]) => [mark, key]));
  const marks = new Map(Array.from(keyOfMark, ([mark, key]) => [key, mark]));
  let highest = [...keyOfMark.keys()].reduce((most, mark) => Math.max(most, Number(mark.slice(1))), 0);
  const keys = new Store();
  function withMark(piece: DetailedPiece): DetailedPiece {
    const { pieceKey, marked } = keyOf(piece, barMarks, keys);
    if (!marks.has(pieceKey)) marks.set(pieceKey, `P${++highest}`);
    return { ...piece, pieceKey, marked, turned: marked > 0, pieceMark: marks.get(pieceKey) };
  }
  return pieces.map((piece) =>
    canBeCast(piece)
      ? guarded(
          "this piece's mark",
          () => withMark(piece),
          (fault) => failedWith(piece, fault),
        )
      : piece,
  );
}
