import { InputError } from "../../input-error.ts";
import { Entity } from "./entity.ts";
import {
  ascii,
  CLOSE,
  endOfStatement,
  endOfString,
  endOfWord,
  HASH,
  isDigit,
  Malformed,
  OPEN,
  QUOTE,
  SEMICOLON,
  skipBlank,
  startOfText,
  upperCase,
  ZERO,
} from "./syntax.ts";
import { parseList, type Value } from "./values.ts";

const EQUALS = "=".charCodeAt(0);
const LINE_FEED = 10;
const LARGEST_ID = 2 ** 48;

/** IFC has under a thousand types, and the longest name has some fifty letters. */
const MOST_TYPES = 5000;
const LONGEST_NAME = 200;

/** Each entity has a row of: its type's number, and the positions of its `#`, its bracket and the byte after its `;`. */
const [TYPE, START, BRACKET, END] = [0, 1, 2, 3];
const ROW = 4;

/** So many parsed entities are kept: elements share their directions, and each is asked for its shapes twice. */
const KEPT = 1024;
/** In bytes of text. */
const LONGEST_KEPT = 1000;

function doubled<Numbers extends Float64Array | Uint32Array>(
  full: Numbers,
  Kind: new (length: number) => Numbers,
): Numbers {
  const grown = new Kind(2 * full.length);
  grown.set(full);
  return grown;
}

/**
 * An index of a STEP file, made in one pass. Entities are parsed only when they are asked for, which is many times
 * faster than fetching them from web-ifc, and a truncated or damaged file is noticed, which web-ifc does not do.
 */
export class StepFile {
  readonly bytes: Uint8Array;
  count = 0;
  highestId = 0;
  /** The position of the last ENDSEC. */
  endOfData: number | undefined;
  readonly #header = new Map<string, number>();
  readonly #typeNames: string[] = [];
  readonly #typeByHash = new Map<number, number>();
  #ids = new Float64Array(1024);
  #rows = new Uint32Array(1024 * ROW);
  /** The row of each id, plus one. Ids too sparse for an array go into the map. */
  #denseRows = new Int32Array(0);
  readonly #sparseRows = new Map<number, number>();
  readonly #recent = new Array<Entity | undefined>(KEPT);

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.#scan(startOfText(bytes));
    this.#indexIds();
  }

  /** The values of `FILE_SCHEMA` and the like. */
  header(name: string): Value[] {
    const at = this.#header.get(name);
    return at === undefined ? [] : parseList(this.bytes, at, name);
  }

  /** The entity's place in the file, from 0, or −1 if it is not there. */
  rowOf(id: number): number {
    return (this.#denseRows[id] ?? this.#sparseRows.get(id) ?? 0) - 1;
  }

  typeOf(id: number): string | undefined {
    const row = this.rowOf(id);
    return row < 0 ? undefined : this.typeAt(row);
  }

  typeAt(row: number): string {
    return this.#typeNames[this.#rows[row * ROW + TYPE]!]!;
  }

  idAt(row: number): number {
    return this.#ids[row]!;
  }

  /** From its `#` up to the byte after its `;`. */
  spanAt(row: number): { start: number; end: number } {
    return { start: this.#rows[row * ROW + START]!, end: this.#rows[row * ROW + END]! };
  }

  get(id: number): Entity {
    const row = this.rowOf(id);
    if (row < 0) throw new Malformed(`#${id} is referred to, but is not in the file`);
    const recent = this.#recent[row % KEPT];
    if (recent?.id === id) return recent;
    const entity = new Entity(this, id, this.typeAt(row), parseList(this.bytes, this.#rows[row * ROW + BRACKET]!, id));
    if (this.#rows[row * ROW + END]! - this.#rows[row * ROW + START]! < LONGEST_KEPT) this.#recent[row % KEPT] = entity;
    return entity;
  }

  /** An entity in capitals, with no blanks, its strings emptied and its references renumbered. It must parse. */
  respell(id: number, renumber: (id: number) => number): string {
    const { bytes } = this;
    let text = this.typeOf(id) ?? "";
    let at = this.#rows[this.rowOf(id) * ROW + BRACKET]!;
    for (let open = 0, started = false; open > 0 || !started; started = true) {
      at = skipBlank(bytes, at);
      const byte = bytes[at]!;
      if (byte === QUOTE) {
        text += "''";
        at = endOfString(bytes, at);
      } else if (byte === HASH) {
        let inner = 0;
        for (at++; isDigit(bytes[at]!); at++) inner = inner * 10 + (bytes[at]! - ZERO);
        text += `#${renumber(inner)}`;
      } else {
        open += byte === OPEN ? 1 : byte === CLOSE ? -1 : 0;
        text += String.fromCharCode(upperCase(byte));
        at++;
      }
    }
    return text;
  }

  /** In the file's order. */
  idsOf(...types: readonly string[]): number[] {
    const wanted = this.#typeNames.map((name) => types.includes(name));
    const ids: number[] = [];
    if (!wanted.includes(true)) return ids;
    for (let row = 0; row < this.count; row++) {
      if (wanted[this.#rows[row * ROW + TYPE]!]) ids.push(this.#ids[row]!);
    }
    return ids;
  }

  #scan(start: number): void {
    const { bytes } = this;
    let inData = false;
    for (let at = skipBlank(bytes, start); at < bytes.length; ) {
      const end = endOfStatement(bytes, at);
      if (end >= bytes.length) break;
      if (bytes[at] === HASH) {
        if (!inData) throw this.#damaged(at);
        this.#addEntity(at, end + 1);
      } else if (bytes[at] !== SEMICOLON) {
        const wordEnd = endOfWord(bytes, at);
        const word = ascii(bytes, at, Math.min(wordEnd, at + 40)).toUpperCase();
        if (inData && word !== "ENDSEC") throw this.#damaged(at);
        if (word === "END") return;
        if (word === "ENDSEC") this.endOfData = at;
        inData = word === "DATA";
        if (word.startsWith("FILE_")) this.#header.set(word, wordEnd);
      }
      at = skipBlank(bytes, end + 1);
    }
    throw new InputError("The IFC file is truncated: it stops before END-ISO-10303-21. Export or copy it again.");
  }

  #addEntity(from: number, to: number): void {
    const { bytes } = this;
    let id = 0;
    let at = from + 1;
    for (; isDigit(bytes[at]!); at++) id = id * 10 + (bytes[at]! - ZERO);
    if (at === from + 1 || id > LARGEST_ID) throw this.#damaged(from);
    at = skipBlank(bytes, at);
    const nameStart = skipBlank(bytes, at + 1);
    const nameEnd = endOfWord(bytes, nameStart);
    const bracket = skipBlank(bytes, nameEnd);
    if (bytes[at] !== EQUALS || bytes[bracket] !== OPEN) throw this.#damaged(from);

    if (this.count === this.#ids.length) {
      this.#ids = doubled(this.#ids, Float64Array);
      this.#rows = doubled(this.#rows, Uint32Array);
    }
    this.#ids[this.count] = id;
    const row = this.count++ * ROW;
    this.#rows[row + TYPE] = this.#typeNumber(nameStart, nameEnd);
    this.#rows[row + START] = from;
    this.#rows[row + BRACKET] = bracket;
    this.#rows[row + END] = to;
    this.highestId = Math.max(this.highestId, id);
  }

  /** Finds the type by a hash of its name, so that no string is made for each of millions of entities. */
  #typeNumber(from: number, to: number): number {
    const { bytes } = this;
    let hash = 0;
    for (let at = from; at < to; at++) hash = (Math.imul(hash, 131) + upperCase(bytes[at]!)) & 0x3fffffff;
    for (let known = this.#typeByHash.get(hash); known !== undefined; known = this.#typeByHash.get(++hash)) {
      const name = this.#typeNames[known]!;
      let same = name.length === to - from;
      for (let i = 0; same && i < name.length; i++) same = name.charCodeAt(i) === upperCase(bytes[from + i]!);
      if (same) return known;
    }
    if (this.#typeNames.length >= MOST_TYPES || to - from > LONGEST_NAME) throw this.#damaged(from);
    this.#typeByHash.set(hash, this.#typeNames.length);
    return this.#typeNames.push(ascii(bytes, from, to).toUpperCase()) - 1;
  }

  #indexIds(): void {
    this.#denseRows = new Int32Array(Math.min(this.highestId + 1, 32 * this.count + 1024));
    for (let row = 0; row < this.count; row++) {
      const id = this.#ids[row]!;
      if (this.rowOf(id) >= 0) throw new InputError(`The IFC file is damaged: it defines #${id} twice.`);
      if (id < this.#denseRows.length) this.#denseRows[id] = row + 1;
      else this.#sparseRows.set(id, row + 1);
    }
  }

  #damaged(at: number): InputError {
    let line = 1;
    for (let i = 0; i < at; i++) line += this.bytes[i] === LINE_FEED ? 1 : 0;
    return new InputError(`The IFC file is damaged at line ${line}: the text there is not an entity. Export it again.`);
  }
}
