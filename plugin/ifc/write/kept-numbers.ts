import type { Detailing, PlacedCage } from "../../model/detailing.ts";
import { RETIRED_SET, TYPES_SET } from "../earlier/labels.ts";
import { label, list, text } from "../step/write-values.ts";
import { type Addition, declaration } from "./addition.ts";

/** The earlier marks that no bar of these cages has, as key and mark, in an order that a re-run repeats. */
function retiredMarks(ifc: Addition, cages: readonly PlacedCage[], marks: Detailing["marks"]): [string, string][] {
  const parts = [...new Set(cages.map(({ cage }) => cage))].flatMap((cage) => cage.parts);
  const live = new Set(parts.flatMap((part) => (part.kind === "bar" ? (marks.get(part) ?? []) : [])));
  const liveKeys = new Set(Array.from(live, ({ key }) => key));
  const liveMarks = new Set(Array.from(live, ({ mark }) => mark));
  const retired = [...(ifc.source.earlierMarks ?? [])].filter(
    ([key, mark]) => !liveKeys.has(key) && !liveMarks.has(mark),
  );
  return retired.sort(([a], [b]) => (a < b ? -1 : 1));
}

/** A property set of the project, with a property for each number that holds its key. */
function writeNumbers(ifc: Addition, name: string, numbers: readonly [string, string][]): void {
  const properties = numbers.map(([key, number]) =>
    ifc.add(`IFCPROPERTYSINGLEVALUE(${label(number)},$,IFCTEXT(${text(key)}),$)`),
  );
  if (properties.length === 0) return;
  const described = `'${name}',${declaration([ifc.projectHash])}`;
  const set = ifc.add(`IFCPROPERTYSET(${ifc.root(name)},${described},${list(properties)})`);
  ifc.add(`IFCRELDEFINESBYPROPERTIES(${ifc.root(`${name} of the project`)},$,$,(#${ifc.projectId}),${set})`);
}

/** So that no later run gives the number of a bar already bent to another shape. */
export function writeRetiredMarks(ifc: Addition, cages: readonly PlacedCage[], marks: Detailing["marks"]): void {
  writeNumbers(ifc, RETIRED_SET, retiredMarks(ifc, cages, marks));
}

/** Those of these cages and pieces and of all earlier runs, so that no later run gives a drawing's number to another. */
export function writeCageTypes(ifc: Addition, cages: readonly PlacedCage[], pieces: Detailing["pieces"] = []): void {
  const keys = new Map(Array.from(ifc.source.earlierTypes ?? [], ([key, type]) => [type, key]));
  for (const { type, typeKey } of cages) if (typeKey) keys.set(type, typeKey);
  for (const { pieceMark, pieceKey } of pieces) if (pieceMark && pieceKey) keys.set(pieceMark, pieceKey);
  const inOrder = [...keys].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
  writeNumbers(
    ifc,
    TYPES_SET,
    inOrder.map(([type, key]) => [key, type]),
  );
}
