import { concatBytes } from "@noble/hashes/utils";
import { InputError } from "../../input-error.ts";
import type { Schema } from "../../model/model.ts";
import { LARGEST_FILE, tooLarge } from "./size-limit.ts";
import type { StepFile } from "./step-file.ts";
import { ascii, ifSound, startOfText } from "./syntax.ts";
import { unzipModel } from "./unzip.ts";

const MAGIC = "ISO-10303-21";
const SNIFFED = 1024;
const UTF_16_CHUNK = 1 << 22;

/** The STEP text of a model, unzipped and in single bytes. The very same array where it already is that. */
export function unpack(file: Uint8Array): Uint8Array {
  if (file.length > LARGEST_FILE) throw tooLarge("The file", file.length);
  const plain = ascii(file, 0, Math.min(2, file.length)) === "PK" ? unzipModel(file) : file;
  const encoding = wideEncoding(plain);
  const bytes = encoding ? narrow(plain, encoding) : plain;

  const start = startOfText(bytes);
  const opening = ascii(bytes, start, Math.min(start + SNIFFED, bytes.length));
  if (opening.toUpperCase().startsWith(MAGIC)) return bytes;
  throw new InputError(whatItIs(opening, plain));
}

function whatItIs(opening: string, bytes: Uint8Array): string {
  if (opening === "" && bytes[0] !== 0) return "The file is empty.";
  if (opening.startsWith("<") && /ifcxml|iso_10303_28/i.test(opening)) {
    return "The file is ifcXML, which is not read. Export the model as .ifc or .ifczip.";
  }
  if (opening.startsWith("version https://git-lfs")) return "The file is a Git LFS pointer, not the IFC model itself.";
  if (bytes.subarray(0, SNIFFED).some((byte) => byte < 9)) return "The file is binary, not an IFC model.";
  return `The file is not an IFC model: it does not begin with ${MAGIC}.`;
}

function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

/** What lies past ASCII becomes STEP's own escape, which every reader takes. */
function narrow(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let at = 0; at < bytes.length; at += UTF_16_CHUNK) {
    const text = decoder.decode(bytes.subarray(at, at + UTF_16_CHUNK), { stream: true });
    const escaped = text.replace(/[\u0080-\uffff]+/g, (run) => `\\X2\\${run.replace(/./gs, hex)}\\X0\\`);
    length += escaped.length;
    if (length > LARGEST_FILE) throw tooLarge("The file's text", length);
    chunks.push(new TextEncoder().encode(escaped));
  }
  return concatBytes(...chunks);
}

function hex(unit: string): string {
  return unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
}

/** Addenda, corrigenda and release candidates count as their schema. */
const SCHEMAS: readonly (readonly [RegExp, Schema])[] = [
  [/^IFC2X3(?!\d)/, "IFC2X3"],
  [/^IFC4X3(?!\d)/, "IFC4X3"],
  [/^IFC4(X[0-2])?(?![X\d])/, "IFC4"],
];

export function schemaOf(file: StepFile): Schema {
  const [name] = ifSound(() => file.header("FILE_SCHEMA"))?.flat() ?? [];
  if (typeof name !== "string") throw new InputError("The file's header names no schema, so it is not an IFC model.");
  const known = SCHEMAS.find(([pattern]) => pattern.test(name.trim().toUpperCase()));
  if (known) return known[1];
  throw new InputError(`The file's schema is ${name.slice(0, 60)}. Export the model as IFC2X3, IFC4 or IFC4X3.`);
}
