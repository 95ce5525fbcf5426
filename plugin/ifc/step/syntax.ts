/** The characters and the lexical rules of ISO 10303-21, the text format that IFC files are written in. */

const code = (character: string): number => character.charCodeAt(0);

export const HASH = code("#");
export const QUOTE = code("'");
export const OPEN = code("(");
export const CLOSE = code(")");
export const COMMA = code(",");
export const SEMICOLON = code(";");
export const SLASH = code("/");
export const STAR = code("*");
const SPACE = code(" ");
export const ZERO = code("0");
const BACKSLASH = code("\\");
const LETTER_S = code("S");

/** A part of the file breaks the rules. It spoils the elements that depend on it, not the whole model. */
export class Malformed extends Error {
  override readonly name = "Malformed";
}

/** The result of `read`, or what is wrong with the part of the file that it reads. */
export function attempt<T>(read: () => T): T | Malformed {
  try {
    return read();
  } catch (fault) {
    if (fault instanceof Malformed) return fault;
    throw fault;
  }
}

/** The result of `read`, or nothing where the part of the file that it reads breaks the rules. */
export function ifSound<T>(read: () => T): T | undefined {
  const result = attempt(read);
  return result instanceof Malformed ? undefined : result;
}

export function isDigit(byte: number): boolean {
  return byte >= 48 && byte <= 57;
}

export function upperCase(byte: number): number {
  return byte >= 97 && byte <= 122 ? byte - 32 : byte;
}

/** Past the letters, digits and underscores at `at`. */
export function endOfWord(bytes: Uint8Array, at: number): number {
  for (; at < bytes.length; at++) {
    const byte = upperCase(bytes[at]!);
    if (!(byte >= 65 && byte <= 90) && !isDigit(byte) && byte !== 95) break;
  }
  return at;
}

/** Past white space and comments. */
export function skipBlank(bytes: Uint8Array, at: number): number {
  while (at < bytes.length) {
    const byte = bytes[at]!;
    if (byte <= SPACE) at++;
    else if (byte === SLASH && bytes[at + 1] === STAR) {
      at += 2;
      while (at < bytes.length && !(bytes[at] === STAR && bytes[at + 1] === SLASH)) at++;
      at = Math.min(at + 2, bytes.length);
    } else break;
  }
  return at;
}

/** Past a byte order mark, white space and comments. */
export function startOfText(bytes: Uint8Array): number {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return skipBlank(bytes, hasMark ? 3 : 0);
}

/** Past the closing quote of the string that opens at `at`. */
export function endOfString(bytes: Uint8Array, at: number): number {
  for (at++; at < bytes.length; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (bytes[at + 1] === QUOTE) at++;
    else if (!isSectionSign(bytes, at)) return at + 1;
  }
  return at;
}

/** § is written `\S\'`, and some exporters do not double that quote. */
function isSectionSign(bytes: Uint8Array, at: number): boolean {
  const escaped = bytes[at - 1] === BACKSLASH && bytes[at - 2] === LETTER_S && bytes[at - 3] === BACKSLASH;
  return escaped && bytes[at + 1] !== COMMA && bytes[at + 1] !== CLOSE;
}

/** The position of the semicolon that ends the statement, or the length of the file if none does. */
export function endOfStatement(bytes: Uint8Array, at: number): number {
  while (at < bytes.length) {
    const byte = bytes[at];
    if (byte === SEMICOLON) break;
    if (byte === QUOTE) at = endOfString(bytes, at);
    else if (byte === SLASH && bytes[at + 1] === STAR) at = skipBlank(bytes, at);
    else at++;
  }
  return at;
}

export function ascii(bytes: Uint8Array, from: number, to: number): string {
  let text = "";
  for (let at = from; at < to; at++) text += String.fromCharCode(bytes[at]!);
  return text;
}
