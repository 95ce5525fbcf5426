import { sha256 } from "@noble/hashes/sha2";
import { utf8ToBytes } from "@noble/hashes/utils";
import type { Cage } from "../../geometry/cage/cage.ts";
import type { BarPart, Part } from "../../geometry/cage/part.ts";
import type { BarMark } from "../model/detailing.ts";
import { memoised } from "../words/patterns.ts";

/**
 * A GlobalId is 128 bits as 22 digits in base 64. That of a part is the exclusive or of two hashes, its cage's and
 * its own, so that a building needs a hash for each cage and each name of a part, not one for each bar.
 */
export type IdHash = Uint8Array;

export const GLOBAL_ID_LENGTH = 22;

/** A part leaves the last digits of its cage's hash as they are. By them a later run knows it from a user's copy. */
export const SIGNATURE_LENGTH = 10;

const DIGITS = utf8ToBytes("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$");

const NO_PART: IdHash = new Uint8Array(GLOBAL_ID_LENGTH);

function hash(name: string): IdHash {
  const digits = sha256(utf8ToBytes(name)).slice(0, GLOBAL_ID_LENGTH);
  for (let i = 0; i < GLOBAL_ID_LENGTH; i++) digits[i]! &= i === 0 ? 3 : 63;
  return digits;
}

export function cageHash(cageId: string): IdHash {
  return hash(`saddlebar cage ${cageId}`);
}

export function partHash(partId: string): IdHash {
  return hash(`saddlebar part ${partId}`).fill(0, -SIGNATURE_LENGTH);
}

/** How the GlobalId of every part of the cage ends. */
export function signatureOf(cage: IdHash): string {
  return combineHashes(cage, NO_PART).slice(-SIGNATURE_LENGTH);
}

/** Puts the GlobalId's characters into `target`, from `offset` on. */
export function writeGlobalId(cage: IdHash, part: IdHash, target: Uint8Array, offset: number): void {
  for (let i = 0; i < GLOBAL_ID_LENGTH; i++) target[offset + i] = DIGITS[cage[i]! ^ part[i]!]!;
}

export function combineHashes(cage: IdHash, part: IdHash): string {
  const codes = new Array<number>(GLOBAL_ID_LENGTH);
  for (let i = 0; i < GLOBAL_ID_LENGTH; i++) codes[i] = DIGITS[cage[i]! ^ part[i]!]!;
  return String.fromCharCode.apply(null, codes);
}

/** `cageId` is that of a `PlacedCage`. */
export function partGlobalId(cageId: string, partId: string): string {
  return combineHashes(cageHash(cageId), partHash(partId));
}

/** A `partGlobalId` for millions of calls, which hashes each cage and each part once. */
export function partGlobalIds(): (cageId: string, partId: string) => string {
  const ofCage = memoised(cageHash);
  const ofPart = memoised(partHash);
  return (cageId, partId) => combineHashes(ofCage(cageId), ofPart(partId));
}

/** The part id that stands for the cage as a whole: its IfcElementAssembly. */
export const WHOLE_CAGE = "(cage)";

function groupOf(part: Part, marks: ReadonlyMap<BarPart, BarMark>): string {
  if (part.kind === "bar") return `bars ${marks.get(part)?.key ?? part.id} ${part.role.name}`;
  return part.role.kind === "fastener" ? "fasteners" : "accessories";
}

/**
 * With grouped bars, the bars of one mark and one role in a cage are one element, which has the GlobalId of the first.
 * So are the cage's fasteners, and so are its accessories, which would else be most of the file.
 * Gives, for the id of each part, the id of the part whose GlobalId stands for it.
 */
export function groupLeaders(cage: Cage, marks: ReadonlyMap<BarPart, BarMark>): ReadonlyMap<string, string> {
  const firsts = new Map<string, string>();
  const leaders = new Map<string, string>();
  for (const part of cage.parts) {
    const group = groupOf(part, marks);
    if (!firsts.has(group)) firsts.set(group, part.id);
    leaders.set(part.id, firsts.get(group)!);
  }
  return leaders;
}
