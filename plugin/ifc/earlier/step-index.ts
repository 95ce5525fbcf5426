import { StepFile } from "../step/step-file.ts";
import {
  ascii,
  CLOSE,
  COMMA,
  endOfString,
  HASH,
  isDigit,
  OPEN,
  QUOTE,
  SLASH,
  skipBlank,
  ZERO,
} from "../step/syntax.ts";

/** Bytes from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Past the string or the comment at `at`, or else past that byte. */
function step(bytes: Uint8Array, at: number): number {
  if (bytes[at] === QUOTE) return endOfString(bytes, at);
  return bytes[at] === SLASH ? Math.max(at + 1, skipBlank(bytes, at)) : at + 1;
}

/** The number that follows the `#` at `at`. */
function idAt(bytes: Uint8Array, at: number): number {
  let id = 0;
  for (let i = at + 1; isDigit(bytes[i]!); i++) id = 10 * id + bytes[i]! - ZERO;
  return id;
}

/**
 * Where the entities of a file and their attributes lie in its bytes, for changing some and leaving the rest as it is.
 * An entity is known by its place in the file, from 0. A damaged file gets an `InputError`.
 */
export class StepIndex extends StepFile {
  /** As it is spelled in the file, a character for each byte. */
  text(span: Span | undefined): string {
    return span ? ascii(this.bytes, span.start, span.end) : "";
  }

  /** The entity's first `most` attributes. */
  attributes(entity: number, most = Number.POSITIVE_INFINITY): Span[] {
    return this.items(this.spanAt(entity), most);
  }

  /** What stands between the commas of the first brackets in the span, without the blanks around it. */
  items({ start, end }: Span, most = Number.POSITIVE_INFINITY): Span[] {
    const { bytes } = this;
    const items: Span[] = [];
    let depth = 0;
    let first = start;
    let last = start;
    for (let at = skipBlank(bytes, start); at < end && items.length < most; at = skipBlank(bytes, last)) {
      const byte = bytes[at];
      const separates = depth === 1 && (byte === COMMA || byte === CLOSE);
      if (separates && first < last) items.push({ start: first, end: last });
      if (separates && byte === CLOSE) break;
      last = step(bytes, at);
      if (byte === OPEN) depth++;
      if (byte === CLOSE) depth--;
      if (separates || (byte === OPEN && depth === 1)) first = skipBlank(bytes, last);
    }
    return items;
  }

  isList(span: Span): boolean {
    return this.bytes[span.start] === OPEN;
  }

  /** The entities that are referred to in the span. That of a whole entity gives the entity itself first. */
  references({ start, end }: Span): number[] {
    const found: number[] = [];
    const { bytes } = this;
    for (let at = start; at < end; at = step(bytes, at)) {
      const entity = bytes[at] === HASH ? this.rowOf(idAt(bytes, at)) : -1;
      if (entity >= 0) found.push(entity);
    }
    return found;
  }

  /** The highest id that is defined or referred to. A reference to nothing must not come to mean an entity of ours. */
  highestMention(): number {
    let highest = 0;
    const { bytes } = this;
    const end = this.count > 0 ? this.spanAt(this.count - 1).end : 0;
    for (let at = 0; at < end; at = step(bytes, at)) {
      if (bytes[at] === HASH) highest = Math.max(highest, idAt(bytes, at));
    }
    return highest;
  }
}
