import type { Cage } from "../../../geometry/cage/cage.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { Detailing, PlacedCage } from "../../model/detailing.ts";
import type { SourceFile } from "../../model/model.ts";
import { cageHash } from "../global-id.ts";
import { list } from "../step/write-values.ts";
import { Addition } from "./addition.ts";
import { ASSEMBLY, CageText } from "./cage-text.ts";
import { elementsOf } from "./elements.ts";
import { writeCageTypes, writeRetiredMarks } from "./kept-numbers.ts";
import { cutsOf, writeOpenings } from "./openings.ts";
import { relatePieces } from "./pieces.ts";
import { hostSet } from "./properties.ts";
import { Relationships, writeRelationship } from "./relationships.ts";

export interface IfcOptions {
  /** One IfcReinforcingBar for each set of equal bars in a cage. */
  readonly groupBars?: boolean;
  /** Also writes the cages of failed ends, marked as failed. */
  readonly keepFailed?: boolean;
  /** Also writes the joints' gaps and recesses, as openings in the members. */
  readonly cutConcrete?: boolean;
}

/** The source, byte for byte, with the cages put in before its last ENDSEC. It is made as it is read. */
export function* writeIfc(
  source: SourceFile,
  detailing: Pick<Detailing, "cages" | "marks"> & Partial<Detailing>,
  { groupBars = false, keepFailed = false, cutConcrete = false }: IfcOptions = {},
): Iterable<Uint8Array> {
  const issued = detailing.cages.filter(({ failed }) => keepFailed || !failed);
  const cages = issued.filter(({ cage }) => cage.parts.length > 0);
  const ifc = new Addition(source);
  const relationships = new Relationships();
  const textOf = sharedTexts(cages, ({ cage, failed }) => {
    const elements = elementsOf(ifc, cage, { marks: detailing.marks, groupBars });
    return new CageText(ifc, elements, failed, relationships);
  });
  yield source.bytes.subarray(0, ifc.position);
  const byHost = groupBy(cages, ({ host }) => host.expressId);
  for (const hosted of byHost.values()) yield* writeHost(ifc, hosted, { textOf, relationships });
  relatePieces(ifc, detailing, relationships);
  yield* relationships.write(ifc);
  if (cutConcrete) yield* writeOpenings(ifc, cutsOf(detailing.ends ?? [], cages));
  writeRetiredMarks(ifc, cages, detailing.marks);
  writeCageTypes(ifc, issued, detailing.pieces);
  yield* ifc.sink.finish();
  yield source.bytes.subarray(ifc.position);
}

type TextOf = (placed: PlacedCage) => CageText;

/** Makes the text of equal cages once, and lets go of it after the last of them. */
function sharedTexts(cages: readonly PlacedCage[], make: TextOf): TextOf {
  const remaining = new Map<Cage, number>();
  for (const { cage } of cages) remaining.set(cage, (remaining.get(cage) ?? 0) + 1);
  const passed = new Map<Cage, CageText>();
  const failed = new Map<Cage, CageText>();
  return (placed) => {
    const { cage } = placed;
    const texts = placed.failed ? failed : passed;
    const text = texts.get(cage) ?? make(placed);
    remaining.set(cage, remaining.get(cage)! - 1);
    if (remaining.get(cage)! > 0) texts.set(cage, text);
    else texts.delete(cage);
    return text;
  };
}

/** The cages are assigned to their host, not aggregated under it: some viewers hide the body of what has parts. */
function* writeHost(
  ifc: Addition,
  cages: readonly PlacedCage[],
  { textOf, relationships }: { textOf: TextOf; relationships: Relationships },
): Generator<Uint8Array> {
  const { host } = cages[0]!;
  const hashes = cages.map((placed) => cageHash(placed.id));
  const written = cages.map((placed, i) => {
    const text = textOf(placed);
    return { firstId: text.write(placed, hashes[i]!), offsets: text.offsets };
  });
  const firstIds = written.map(({ firstId }) => firstId);
  const assemblies = list(firstIds.map((firstId) => `#${firstId + ASSEMBLY}`));
  ifc.add(`IFCRELASSIGNSTOPRODUCT(${ifc.root("(host)", hashes[0]!)},$,$,${assemblies},$,#${host.expressId})`);
  const container = host.storey?.expressId ?? ifc.source.fallbackContainerId;
  if (container !== undefined) {
    relationships.add({ kind: "container", to: `#${container}` }, { ids: firstIds, offset: ASSEMBLY });
  }
  const relation = { kind: "properties", to: hostSet(ifc, host, hashes) } as const;
  const members = written.map(({ firstId, offsets }) => ({ ids: offsets, offset: firstId }));
  yield* writeRelationship(ifc, relation, { root: ifc.root("(host properties)", hashes[0]!), members });
}
