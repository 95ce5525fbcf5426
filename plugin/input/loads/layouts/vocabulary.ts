import { kindOfCase } from "../../../words/load-cases.ts";
import { fold } from "../../../words/text.ts";
import type { BeamKeys, Cell, EndName } from "../table.ts";

// The words of our own table. Titles are compared without their spaces, accents and punctuation.

export function words(list: string): Set<string> {
  return new Set(list.split(/\s+/));
}

const KEY_TITLES: readonly (readonly [keyof BeamKeys, ReadonlySet<string>])[] = [
  ["globalId", words("globalid guid ifcguid ifcglobalid")],
  ["tag", words("tag ifctag mark piecemark assemblymark castunitmark merke littera marke repere")],
  ["name", words("name ifcname navn namn nom nome nazwa naam")],
  [
    "beam",
    words("beam element member id no nr number ref reference label bjelke balk balken trager poutre trave belka"),
  ],
  ["storey", words("storey story level floor etasje geschoss etage")],
];

export const END_TITLES = words("end ends side whichend startend startorend endstartend ende extremite");
export const UNIT_TITLES = words(
  "unit units connection connector connectiontype unittype bsf bsfunit knife enhet einheit",
);

export const CASE_TITLE = new RegExp(
  "^(load|loading|output|design|result|governing|critical|uls|sls)?" +
    "(cases?|comb[a-z]*|lc|lf|lk|co|pattern|action|situation|limitstate|state|ls|ulssls|slsuls|load(type|name|group)|" +
    "last(fall|tilfelle|art)|(last|lastfall)?komb[a-z]*|grenzzustand|grensetilstand|cas(decharges?)?|belastinggeval)" +
    "{1,3}(name|type|no|nr|number|id|label|title|description)?$",
);

export const END_WORDS: ReadonlyMap<string, EndName> = new Map([
  ...[...words("start begin a i 1 anfang debut")].map((word) => [word, "start"] as const),
  ...[...words("end b j 2 ende slutt fin")].map((word) => [word, "end"] as const),
]);

const BOTH_WORDS = words("both bothends all startend ab ij 12 begge beide");

/** A title that may be a force's, whether we know it or not. */
export const ABOUT_LOAD =
  /load|reaction|force|shear|kraft|auflager|kn\b|^(?!re[fv]|row)[vrf](?![a-z]{3})|^([gq]k?\d?|s?dl|ll|dead|live|s_?k|snow|sls|uls|total)\b/i;

export function tokens(cell: Cell): string[] {
  const spaced = String(cell).replace(/(?<=[a-z]{2})(?=[A-Z][a-z]|kN)|(?<=[a-z])(?=\d)/g, " ");
  const plain = fold(spaced)
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/\b([km]) n\b/, "$1n");
  return plain.match(/[\p{L}\d]+/gu) ?? [];
}

export function nameOf(cell: Cell): string {
  return tokens(cell).join("");
}

/** What a cell of the End column says. Nothing if it is not understood. */
export function readEnd(cell: Cell): EndName | "both" | undefined {
  if (cell === "start" || cell === "end") return cell;
  if (cell === "") return "both";
  // A sign or a decimal mark makes it another number than 1 or 2.
  if (/^-\d|\d[.,]\d*[1-9]/.test(String(cell))) return undefined;
  const parts = tokens(String(cell).replace(/[.,]0+$/, ""));
  if (BOTH_WORDS.has(parts.join(""))) return "both";
  const named = parts.length === 2 ? parts.filter((part) => part !== "end") : parts;
  return named.length === 1 ? END_WORDS.get(named[0]!) : undefined;
}

export function keyOf(name: string): keyof BeamKeys | undefined {
  const bare = name.replace(/^(beam|element|member)(?=.)/, "");
  return KEY_TITLES.find(([, titles]) => titles.has(bare))?.[0];
}

export function isBeamTitle(cell: Cell): boolean {
  return (keyOf(nameOf(cell)) ?? "storey") !== "storey";
}

/** Whether a title of this row is that of a column which holds no forces. `End` beside `Start` holds some. */
export function isTextTitle(cell: Cell, row: readonly Cell[]): boolean {
  const name = nameOf(cell);
  if (END_TITLES.has(name)) return !row.some((other) => readEnd(other) === "start");
  return keyOf(name) !== undefined || UNIT_TITLES.has(name) || CASE_TITLE.test(name);
}

/** Whether a cell above or below a title may change what its column means. */
export function isQualifier(cell: Cell): boolean {
  const text = String(cell);
  const bears = ABOUT_LOAD.test(text) || /moment|^(start|end|max|min)|^[[(]/i.test(text) || kindOfCase(text) !== "case";
  return bears && tokens(cell).length <= 5;
}
