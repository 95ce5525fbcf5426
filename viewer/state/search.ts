import { fold } from "../../plugin/words/text.ts";

/** What a row can be found by. `text` and `storey` are folded. */
export interface Searchable {
  readonly text: string;
  readonly storey: string;
  /** GlobalIds. A short word would be found in some of them by chance. */
  readonly ids: string;
}

const SHORTEST_ID = 6;

export function searchable(words: readonly unknown[], storey: string | undefined, ids: readonly unknown[]): Searchable {
  return { text: fold(words.join(" ")), storey: fold(storey ?? ""), ids: ids.join(" ").toLowerCase() };
}

/** `B1` is not found in `B12`, nor `20` in `120`. */
function patternOf(word: string): RegExp {
  const literal = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`${/^\d/.test(word) ? "(?<!\\d)" : ""}${literal}${/\d$/.test(word) ? "(?!\\d)" : ""}`);
}

/** Every word must be found. A storey's whole name means that storey and no other. */
export function matcherOf(search: string, storeys: readonly string[]): (row: Searchable) => boolean {
  const padded = ` ${fold(search)} `;
  const named = storeys.map(fold).filter((name) => name && padded.includes(` ${name} `));
  const [storey] = named.sort((a, b) => b.length - a.length);
  const words = (storey ? padded.replace(` ${storey} `, " ") : padded).split(" ").filter(Boolean);
  const tests = words.map((word) => {
    const pattern = patternOf(word);
    return ({ text, ids }: Searchable) => pattern.test(text) || (word.length >= SHORTEST_ID && ids.includes(word));
  });
  return (row) => (storey === undefined || row.storey === storey) && tests.every((test) => test(row));
}

export const compareNames = new Intl.Collator("en", { numeric: true }).compare;

/** The names that occur, each once and in order. */
export function namesAmong(names: readonly (string | undefined)[]): string[] {
  return [...new Set(names.flatMap((name) => name || []))].sort(compareNames);
}
