import type { Identity } from "../model/model.ts";
import { memoised } from "../words/patterns.ts";
import { fold } from "../words/text.ts";
import type { BeamKey, Selector } from "./settings-fields.ts";
import { BEAM_KEYS } from "./settings-fields.ts";

export function patternsOf(selector: Selector | undefined, key: BeamKey): string[] {
  return [selector?.[key] ?? []].flat();
}

export function hasPatterns(selector: Selector): boolean {
  return BEAM_KEYS.some((key) => patternsOf(selector, key).length > 0);
}

function comparable(key: BeamKey, text: string): string {
  return key === "globalId" ? text.trim() : fold(text);
}

function valuesOf(beam: Identity, key: BeamKey): string[] {
  if (key === "tag") return [beam.tag, ...beam.marks].map(fold);
  return [comparable(key, key === "storey" ? (beam.storey?.name ?? "") : beam[key])];
}

/** `pieces` lie between the stars. Taking each at its first place needs no backtracking, as a RegExp would. */
function fits(pieces: readonly string[], value: string): boolean {
  if (!value.startsWith(pieces[0]!)) return false;
  let at = pieces[0]!.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = value.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return value.slice(at).endsWith(pieces.at(-1)!);
}

/** Whether a name fits one of some patterns, in any letter case. */
export function fitsAny(patterns: string | readonly string[], name: string): boolean {
  const value = fold(name);
  return [patterns]
    .flat()
    .map(fold)
    .some((pattern) => (pattern.includes("*") ? fits(pattern.split("*"), value) : pattern === value));
}

/** Finds the selectors that have a pattern, under one key, which a beam matches. */
function indexKey(selectors: readonly Selector[], key: BeamKey): (beam: Identity) => Set<number> {
  const exact = new Map<string, number[]>();
  const wild: { pieces: string[]; index: number }[] = [];
  selectors.forEach((selector, index) => {
    for (const pattern of patternsOf(selector, key).map((text) => comparable(key, text))) {
      if (pattern.includes("*")) wild.push({ pieces: pattern.split("*"), index });
      else if (exact.has(pattern)) exact.get(pattern)!.push(index);
      else exact.set(pattern, [index]);
    }
  });
  return (beam) => {
    const values = valuesOf(beam, key);
    const found = new Set(values.flatMap((value) => exact.get(value) ?? []));
    for (const { pieces, index } of wild) {
      if (values.some((value) => fits(pieces, value))) found.add(index);
    }
    return found;
  };
}

/** Gives the indices, rising, of the selectors that a beam matches in every key that they hold. */
export function createSelection(selectors: readonly Selector[]): (beam: Identity) => number[] {
  const keysOf = selectors.map((selector) => BEAM_KEYS.filter((key) => patternsOf(selector, key).length > 0));
  const finders = [...new Set(keysOf.flat())].map((key) => indexKey(selectors, key));
  return (beam) => {
    const hits = new Map<number, number>();
    for (const find of finders) {
      for (const index of find(beam)) hits.set(index, (hits.get(index) ?? 0) + 1);
    }
    return [...hits.keys()].filter((index) => hits.get(index) === keysOf[index]!.length).sort((a, b) => a - b);
  };
}

/** Tells whether a pattern matches none of these beams. */
export function unmatchedPatterns(beams: readonly Identity[]): (key: BeamKey, pattern: string) => boolean {
  const valuesUnder = memoised((key: BeamKey) => new Set(beams.flatMap((beam) => valuesOf(beam, key))));
  return (key, text) => {
    const values = valuesUnder(key);
    const pieces = comparable(key, text).split("*");
    return pieces.length === 1 ? !values.has(pieces[0]!) : ![...values].some((value) => fits(pieces, value));
  };
}
