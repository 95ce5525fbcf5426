import { basename } from "node:path";
import type { Inputs } from "../detail/inputs.ts";
import { readSettings, type Settings } from "../input/settings.ts";
import { InputError } from "../input-error.ts";
import type { Job, NamedFile } from "../job/job.ts";
import { readInput, readLimited } from "./files.ts";
import type { InputFlags } from "./options.ts";

/** The files that a run reads, and so must never write. */
export function inputPaths(flags: InputFlags, model?: string): string[] {
  return [model, ...(flags.loads ?? []), flags.settings].filter((path) => path !== undefined);
}

export async function settingsIn({ settings: path }: InputFlags, job?: Job): Promise<Settings> {
  if (path === undefined) return job?.settings ?? {};
  return readSettings(await readLimited(path, "the settings file", "settings"), basename(path));
}

export async function loadsIn({ loads: paths }: InputFlags, job?: Job): Promise<readonly NamedFile[]> {
  if (paths === undefined) return job?.loads ?? [];
  const names = paths.map((path) => basename(path));
  const files = [];
  for (const [index, path] of paths.entries()) {
    // Namesakes from two folders are told apart by their paths.
    const name = new Set(names).size < names.length ? path : names[index]!;
    files.push({ name, bytes: await readLimited(path, "the loads table", "loads") });
  }
  return files;
}

/** Call it before the model is read, so that a slip is told at once. Files that the flags name replace the job's. */
export async function readInputs(flags: InputFlags, job?: Job): Promise<Inputs> {
  const { load, lineLoad, wholeBeams, remedies, concrete, annex, unit } = flags;
  const inputs = {
    load,
    lineLoad,
    wholeBeams,
    remedies,
    settings: await settingsIn(flags, job),
    choices: { concrete, annex, unit },
  };
  const files = await loadsIn(flags, job);
  if (files.length === 0) return inputs;
  const { readLoadsFiles } = await import("../input/loads/read-loads.ts");
  return { ...inputs, table: await readLoadsFiles(files, inputs.settings.loads) };
}

/** The reader knows only bytes, so the file's name is added to what it refuses. */
export async function withModel<Result>(
  path: string,
  open: (bytes: Uint8Array) => Promise<Result>,
  job?: Job,
): Promise<Result> {
  const bytes = job?.model.bytes ?? (await readInput(path, "the model"));
  try {
    return await open(bytes);
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${path}: ${cause.message}`, { cause }) : cause;
  }
}
