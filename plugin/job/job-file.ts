import { strFromU8, strToU8, unzipSync, type Zippable, zipSync } from "fflate";
import * as z from "zod";
import { LARGEST_FILE, tooLarge } from "../ifc/step/size-limit.ts";
import { crc32 } from "../ifc/step/unzip.ts";
import { parseSettings } from "../input/settings.ts";
import { InputError } from "../input-error.ts";
import { type Job, jobOptionsSchema, type NamedFile } from "./job.ts";
import { CHANGE_KINDS } from "./revision.ts";

const FORMAT = "saddlebar-job";
const FORMAT_VERSION = 1;
const INDEX = "job.json";

/** Deflate expands no more than this, so a larger size in a header is false. */
const LARGEST_EXPANSION = 1100;

const text = z.string().optional();
const stored = z.strictObject({ name: z.string().min(1), path: z.string() });

const verdict = z.strictObject({
  accepted: z.strictObject({ depth: z.number(), message: text }).optional(),
  comment: text,
  date: z.iso.datetime({ offset: true }),
});

const change = z.strictObject({ kind: z.enum(CHANGE_KINDS), subject: z.string(), text: z.string(), end: text });

/** Strict, since a key that is passed over could be a load or a cover. Settings and edits are judged where they are used. */
const indexSchema = z.strictObject({
  format: z.literal(FORMAT),
  formatVersion: z.literal(FORMAT_VERSION),
  task: z.enum(["detail", "check"]).optional(),
  model: stored,
  loads: z.array(stored),
  options: jobOptionsSchema,
  settings: z.unknown().optional(),
  settingsName: text,
  edits: z.record(z.string(), z.looseObject({})).optional(),
  review: z
    .strictObject({
      verdicts: z.record(z.string(), verdict).optional(),
      tolerance: z.number().min(0).optional(),
      acknowledged: z.record(z.string(), z.array(z.string())).optional(),
    })
    .optional(),
  revision: z.strictObject({ from: z.string(), changes: z.array(change) }).optional(),
});

/** A zip of job.json and the user's files, byte for byte. The same job gives the same bytes. */
export function writeJob({ model, loads, ...rest }: Job): Uint8Array {
  const files: Zippable = {};
  function store({ name, bytes }: NamedFile, folder: string): z.output<typeof stored> {
    const path = `${folder}/${name.replace(/^.*[/\\]/, "")}`;
    files[path] = bytes;
    return { name, path };
  }
  const index = {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    model: store(model, "model"),
    loads: loads.map((file, i) => store(file, `loads/${i + 1}`)),
    ...rest,
  };
  files[INDEX] = strToU8(`${JSON.stringify(index, null, 2)}\n`);
  return zipSync(files, { level: 3, mtime: new Date(2000, 0, 1) });
}

/** The checksums in the zip's directory, which fflate neither checks nor gives. */
function checksumsIn(archive: Uint8Array): Set<number> {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  let end = archive.length - 22;
  while (view.getUint32(end, true) !== 0x06054b50) end--;
  const checksums = new Set<number>();
  for (let at = view.getUint32(end + 16, true); view.getUint32(at, true) === 0x02014b50; ) {
    checksums.add(view.getInt32(at + 16, true));
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  return checksums;
}

function entryOf(archive: Uint8Array, path: string): Uint8Array {
  const entries = unzipSync(archive, {
    filter({ name, originalSize }) {
      if (name !== path) return false;
      if (originalSize > LARGEST_EXPANSION * archive.length) throw new Error(`the size of ${path} is false`);
      if (originalSize > LARGEST_FILE) throw tooLarge(path, originalSize);
      return true;
    },
  });
  if (!Object.hasOwn(entries, path)) throw new Error(`it holds no ${path}`);
  if (!checksumsIn(archive).has(crc32(entries[path]!))) throw new Error(`the checksum of ${path} is wrong`);
  return entries[path]!;
}

function indexOf(archive: Uint8Array, fileName: string): z.output<typeof indexSchema> {
  const given = JSON.parse(strFromU8(entryOf(archive, INDEX)));
  if (given?.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${fileName} has format version ${given.formatVersion}, and this Saddlebar reads version ${FORMAT_VERSION}. Update Saddlebar.`,
    );
  }
  const { data, error } = indexSchema.safeParse(given);
  if (data) return data;
  const { path, message } = error.issues[0]!;
  throw new Error(`${[INDEX, ...path].join(", ")}: ${message}`);
}

export function readJob(archive: Uint8Array, fileName: string): Job {
  try {
    const { format: _format, formatVersion: _version, model, loads, settings, ...rest } = indexOf(archive, fileName);
    const file = ({ name, path }: typeof model): NamedFile => ({ name, bytes: entryOf(archive, path) });
    return {
      ...rest,
      model: file(model),
      loads: loads.map(file),
      settings: settings === undefined ? undefined : parseSettings(settings, `The settings in ${fileName}`),
    };
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new InputError(`${fileName} is not a Saddlebar job, or is damaged: ${reason}.`, { cause });
  }
}
