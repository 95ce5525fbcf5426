import type { DetailedPiece, Detailing } from "../../model/detailing.ts";
import { pieceTypesOf } from "../../model/piece.ts";
import { CONCRETE_SET, PIECE_SET, PRECAST_SET } from "../earlier/labels.ts";
import { StepIndex } from "../earlier/step-index.ts";
import { ifSound } from "../step/syntax.ts";
import { real } from "../step/write-values.ts";
import type { Addition } from "./addition.ts";
import { asLabel, kilogram, property, sharedSet } from "./properties.ts";
import type { Relationships } from "./relationships.ts";

/** The elements that have a standard set already, as `name id`. An element may not have two sets of one name. */
function setsInSource({ source }: Addition): Set<string> {
  const file = new StepIndex(source.bytes);
  const taken = new Set<string>();
  for (const id of file.idsOf("IFCRELDEFINESBYPROPERTIES")) {
    const found = ifSound(() => {
      const relation = file.get(id);
      const names = relation.entities(5).map((set) => set.text(2));
      const standard = names.filter((name) => name === PRECAST_SET || name === CONCRETE_SET);
      return standard.flatMap((name) => relation.references(4).map((element) => `${name} ${element}`));
    });
    for (const key of found ?? []) taken.add(key);
  }
  return taken;
}

function labels(values: Readonly<Record<string, string | undefined>>): string[] {
  return Object.entries(values).flatMap(([name, value]) => (value ? property(name, asLabel(value)) : []));
}

function setsOf(ifc: Addition, piece: DetailedPiece): [name: string, properties: () => string[]][] {
  const { pieceMark, marked, concrete, exposure, fire, weight } = piece;
  const own = (): string[] => [
    ...labels({
      PieceMark: pieceMark,
      MarkedEnd: marked ? "end" : "start",
      StrengthClass: concrete,
      ExposureClass: exposure,
      FireClass: fire,
    }),
    property("Weight", `IFCMASSMEASURE(${real(weight, 1)})`, kilogram(ifc)),
  ];
  // IFC2X3's set for concrete has no such properties.
  const classes = (): string[] => labels({ StrengthClass: concrete, ExposureClass: exposure });
  return [
    [PIECE_SET, own],
    // Nor has its set for precast elements a piece mark, but a designation of the type.
    [PRECAST_SET, () => labels({ [ifc.schema === "IFC2X3" ? "TypeDesignator" : "PieceMark"]: pieceMark })],
    ...(ifc.schema === "IFC2X3" ? [] : [[CONCRETE_SET, classes] as [string, () => string[]]]),
  ];
}

/** Gives each marked piece its mark, in property sets that only refer to it. */
export function relatePieces(ifc: Addition, detailing: Pick<Detailing, "pieces">, relationships: Relationships): void {
  const pieces = pieceTypesOf(detailing).flatMap((type) => type.pieces);
  if (pieces.length === 0) return;
  const taken = setsInSource(ifc);
  for (const piece of pieces) {
    const { expressId } = piece.element;
    for (const [name, properties] of setsOf(ifc, piece)) {
      if (taken.has(`${name} ${expressId}`)) continue;
      const to = sharedSet(ifc, name, `${piece.pieceMark} ${name === PIECE_SET && piece.marked !== 0}`, properties);
      relationships.add({ kind: "properties", to }, { ids: [expressId], offset: 0 });
    }
  }
}
