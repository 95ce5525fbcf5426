import { BEAM } from "./beam/kind.ts";
import type { PieceKind, PieceRequest } from "./piece.ts";

const KINDS: readonly PieceKind[] = [BEAM];

export function kindOf({ kind }: PieceRequest): PieceKind {
  return KINDS.find(({ name }) => name === kind)!;
}
