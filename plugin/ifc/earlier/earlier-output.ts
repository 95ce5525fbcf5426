import type { EarlierMarks, EarlierTypes } from "../../model/model.ts";
import { partGlobalId } from "../global-id.ts";
import type { Entity } from "../step/entity.ts";
import { ifSound } from "../step/syntax.ts";
import { list } from "../step/write-values.ts";
import { BAR_SET, MARK, RETIRED_SET, SHAPE_KEY, TYPES_SET } from "./labels.ts";
import { survivors } from "./leftovers.ts";
import { mentionsSignatures, ourEntities, signedEntities } from "./ownership.ts";
import { type Span, StepIndex } from "./step-index.ts";

const CARRIAGE_RETURN = 13;
const LINE_FEED = 10;

interface Edit extends Span {
  readonly replacement: string;
}

interface Numbers {
  readonly marks: EarlierMarks;
  readonly types: EarlierTypes;
}

/**
 * The file as it would be had we never added to it, and the bar marks and cage types that we gave. Our entities are known by their
 * GlobalIds, not by their place, so the file may have been through another tool.
 */
export function withoutEarlierOutput(bytes: Uint8Array): Numbers & { bytes: Uint8Array } {
  if (!mentionsSignatures(bytes)) return { bytes, marks: new Map(), types: new Map() };
  const index = new StepIndex(bytes);
  const signed = signedEntities(index);
  if (signed.length === 0) return { bytes, marks: new Map(), types: new Map() };
  const { stays, links } = survivors(index, ourEntities(index, signed));
  const edits = [
    ...removals(index, stays),
    ...links.flatMap((link) => shortenedLists(index, link, stays)),
    ...signed.filter((entity) => stays[entity]).map((entity) => handedOver(index, entity)),
  ];
  return { bytes: edited(bytes, edits), ...numbersIn(index, signed) };
}

/** Each entity goes with the line end that the writer put after it. */
function removals(index: StepIndex, stays: Uint8Array): Edit[] {
  const runs: { start: number; end: number; replacement: "" }[] = [];
  for (let entity = 0; entity < index.count; entity++) {
    if (stays[entity]) continue;
    let { start, end } = index.spanAt(entity);
    if (index.bytes[end] === CARRIAGE_RETURN) end++;
    if (index.bytes[end] === LINE_FEED) end++;
    const last = runs.at(-1);
    if (last?.end === start) last.end = end;
    else runs.push({ start, end, replacement: "" });
  }
  return runs;
}

function shortenedLists(index: StepIndex, link: number, stays: Uint8Array): Edit[] {
  const isWhole = (span: Span): boolean => index.references(span).every((entity) => stays[entity]);
  return index
    .attributes(link)
    .filter((span) => index.isList(span) && !isWhole(span))
    .map((span) => {
      const members = index.items(span).filter(isWhole);
      return { ...span, replacement: list(members.map((member) => index.text(member))) };
    });
}

/** What the user's entities depend on becomes theirs. It needs a new GlobalId, since this run writes the old one again. */
function handedOver(index: StepIndex, entity: number): Edit {
  const quoted = index.attributes(entity, 1)[0]!;
  const globalId = partGlobalId(`left in a file of ${index.bytes.length} bytes`, index.text(quoted));
  return { ...quoted, replacement: `'${globalId}'` };
}

function edited(bytes: Uint8Array, edits: Edit[]): Uint8Array {
  const growth = edits.reduce((sum, { start, end, replacement }) => sum + replacement.length - (end - start), 0);
  const result = new Uint8Array(bytes.length + growth);
  let read = 0;
  let written = 0;
  for (const { start, end, replacement } of edits.sort((a, b) => a.start - b.start)) {
    result.set(bytes.subarray(read, start), written);
    written += start - read;
    for (let i = 0; i < replacement.length; i++) result[written++] = replacement.charCodeAt(i);
    read = end;
  }
  result.set(bytes.subarray(read), written);
  return result;
}

/** Key and number, of each mark or type that a property set of ours holds. */
function numbersOfSet(set: Entity): [string, string][] {
  const name = set.text(2);
  if (name !== BAR_SET && name !== RETIRED_SET && name !== TYPES_SET) return [];
  const values = new Map(set.entities(4).map((property) => [property.text(0), property.text(2)]));
  if (name !== BAR_SET) return Array.from(values, ([mark, key]) => [key, mark]);
  return [[values.get(SHAPE_KEY) ?? "", values.get(MARK) ?? ""]];
}

function numbersIn(index: StepIndex, signed: readonly number[]): Numbers {
  const marks = new Map<string, string>();
  const types = new Map<string, string>();
  for (const entity of signed) {
    if (index.typeAt(entity) !== "IFCPROPERTYSET") continue;
    const found = ifSound(() => {
      const set = index.get(index.idAt(entity));
      return { into: set.text(2) === TYPES_SET ? types : marks, numbers: numbersOfSet(set) };
    });
    // The bars of a damaged set are still replaced, and get a new mark.
    if (!found) continue;
    for (const [key, number] of found.numbers) if (key && number) found.into.set(key, number);
  }
  return { marks, types };
}
