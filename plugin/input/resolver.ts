import { type AnnexName, type AnnexOptions, annex, highestYield } from "../../calc/ec2/annex.ts";
import { type ConcreteClass, concreteClass } from "../../calc/ec2/concrete.ts";
import { type Finding, warning } from "../../calc/finding.ts";
import type { Edit } from "../../calc/remedy.ts";
import { DEFAULT_SPAN_OPTIONS, type SpanOptions } from "../../calc/span/options.ts";
import { DEFAULT_RULES, type Rules } from "../../geometry/cage/rules.ts";
import type { Identity } from "../model/model.ts";
import { quote } from "../words/text.ts";
import { ANY_UNIT } from "./names.ts";
import { createSelection, hasPatterns, patternsOf, unmatchedPatterns } from "./selection.ts";
import { parseSettings } from "./settings.ts";
import type { Selector } from "./settings-fields.ts";
import { BEAM_KEYS } from "./settings-fields.ts";
import { type Choices, type Settings, yieldStrength } from "./settings-schema.ts";

const ASSUMED_CONCRETE = "C35/45";

export interface ChosenConcrete {
  readonly concrete: ConcreteClass;
  /** For the reader: `the settings`, `the settings for this end` or `the options`. */
  readonly origin: string;
}

export interface EndChoices {
  /** Equal choices give the same object. */
  readonly rules: Rules;
  readonly spanOptions: SpanOptions;
  /** If not, it follows from the exposure and the fire class. */
  readonly isCoverGiven: boolean;
  readonly isColumnCoverGiven: boolean;
  readonly unit?: string;
  /** The beam's. Where a class is absent, the model's holds, and else `assumedConcrete`. */
  readonly concrete?: ChosenConcrete;
  /** That of a column which carries the end. */
  readonly columnConcrete?: ChosenConcrete;
}

export interface Resolver {
  /** As validated. */
  readonly settings: Settings;
  /** What holds for an end that no entry of `ends` names. */
  readonly general: EndChoices;
  readonly assumedConcrete: ConcreteClass;
  /** `tableUnit` is the loads table's for this end. It gives way only to a unit in the settings' `ends`, and all to `edit`. */
  forEnd(beam: Identity, end: "start" | "end", tableUnit?: string, edit?: Edit): EndChoices;
  /** Whether a beam passes the filters. */
  includes(beam: Identity): boolean;
  /** A warning for each filter and each entry of `ends` that matches none of the model's beams. */
  unmatched(beams: readonly Identity[]): Finding[];
}

/** Later layers go over earlier ones. */
type Layers = readonly { readonly choices: Choices; readonly origin: string }[];

/** Later parts go over earlier ones, key by key. */
export function merged<Part extends object>(parts: readonly (Part | undefined)[]): Part {
  const entries = parts.flatMap((part) => Object.entries(part ?? {}));
  const given = entries.filter(([, value]) => value !== undefined);
  // In order of key, so that equal choices print alike.
  return Object.fromEntries(given.sort(([a], [b]) => Number(a > b) - Number(a < b))) as Part;
}

function annexOf(layers: readonly Choices[]): Rules["annex"] {
  const parts = layers.map((layer): (AnnexOptions & { name?: AnnexName }) | undefined =>
    typeof layer.annex === "string" ? { name: layer.annex } : layer.annex,
  );
  const { name = DEFAULT_RULES.annex.name, precastFactors } = merged(parts);
  return annex(name, { precastFactors, overrides: merged(parts.map((part) => part?.overrides)) });
}

function catalogueOf(layers: readonly Choices[]): Rules["catalogue"] {
  const catalogues = layers.map((layer) => layer.catalogue as Rules["catalogue"] | undefined);
  const units = Object.keys(merged(catalogues));
  return Object.fromEntries(units.map((unit) => [unit, merged(catalogues.map((catalogue) => catalogue?.[unit]))]));
}

function halfJointOf(layers: readonly Choices[]): Rules["halfJoint"] {
  const options = merged(layers.map((layer) => layer.halfJoint));
  for (const force of ["horizontal", "loadNearSupport"] as const) {
    if (options[force] !== undefined) options[force] *= 1e3;
  }
  return options;
}

function rising(diameters: readonly number[]): number[] {
  return [...new Set(diameters)].sort((a, b) => a - b);
}

function rulesOf(layers: readonly Choices[]): Rules {
  const given = merged(layers);
  const chosen = { ...DEFAULT_RULES, ...given };
  const annex = annexOf(layers);
  const usualGrade = annex.name === "IT" ? "B450C" : DEFAULT_RULES.steel.grade;
  const steel = { ...given.steel, grade: given.steel?.grade ?? usualGrade };
  const { mainBars } = given;
  return {
    annex,
    steel: { grade: steel.grade, f_yk: Math.min(yieldStrength(steel), highestYield(annex)) },
    cover: chosen.cover,
    columnCover: chosen.columnCover,
    coverAllowance: spanOptionsOf(layers).coverAllowance,
    jointFaceCover: chosen.jointFaceCover,
    aggregate: chosen.aggregate,
    stirrupDiameters: rising(chosen.stirrupDiameters),
    uBarDiameters: rising(chosen.uBarDiameters),
    columnStirrupDiameters: rising(chosen.columnStirrupDiameters),
    ...(mainBars && { mainBars: { count: mainBars.count, diameter: mainBars.diameter, bundle: mainBars.bundle ?? 1 } }),
    topBarDiameter: chosen.topBarDiameter,
    columnTakesMoment: chosen.columnTakesMoment,
    columnBarDiameter: chosen.columnBarDiameter,
    rearTails: chosen.rearTails,
    designFor: chosen.designFor,
    bendingLimits: given.bendingLimits ?? annex.name === "UK",
    catalogue: catalogueOf(layers),
    halfJoint: halfJointOf(layers),
  };
}

function spanOptionsOf(layers: readonly Choices[]): SpanOptions {
  const { exposure, fire } = merged(layers);
  return { ...DEFAULT_SPAN_OPTIONS, ...merged(layers.map((layer) => layer.span)), exposure, fire };
}

function concreteOf(layers: Layers, key: "concrete" | "columnConcrete"): ChosenConcrete | undefined {
  const layer = layers.findLast(({ choices }) => choices[key] !== undefined);
  return layer && { concrete: concreteClass(layer.choices[key]!)!, origin: layer.origin };
}

function unmatchedIn(settings: Settings, beams: readonly Identity[]): Finding[] {
  const findings: Finding[] = [];
  const isUnmatched = unmatchedPatterns(beams);
  for (const side of ["include", "exclude"] as const) {
    for (const key of BEAM_KEYS) {
      for (const pattern of patternsOf(settings.filters?.[side], key)) {
        if (!isUnmatched(key, pattern)) continue;
        const message = `The settings' filters.${side}.${key} ${quote(pattern)} matches no beam.`;
        findings.push(warning("filter-unmatched", message));
      }
    }
  }
  return [...findings, ...unmatchedEntries("ends", settings.ends ?? [], "beam", beams)];
}

/** A warning for each entry of a list in the settings that has a pattern which picks nothing. */
export function unmatchedEntries(
  list: string,
  entries: readonly Selector[],
  noun: string,
  among: readonly Identity[],
): Finding[] {
  const isUnmatched = unmatchedPatterns(among);
  const selection = createSelection(entries);
  const used = new Set(entries.length > 0 ? among.flatMap((each) => selection(each)) : []);
  return entries.flatMap((entry, index) => {
    const keys = BEAM_KEYS.flatMap((key) => patternsOf(entry, key).map((pattern) => ({ key, pattern })));
    const idle = used.has(index) ? keys.filter(({ key, pattern }) => isUnmatched(key, pattern)) : keys;
    if (idle.length === 0) return [];
    const names = idle.map(({ key, pattern }) => `${key} ${quote(pattern)}`).join(", ");
    return warning("setting-unmatched", `In the settings' ${list}[${index}], no ${noun} matches ${names}.`);
  });
}

/**
 * Single-end values go over `options` (the command line's), those over the general settings, and all over the model.
 * Both arguments are in kN and mm, and are validated.
 */
export function createResolver(givenSettings: Settings = {}, options: Choices = {}): Resolver {
  const settings = parseSettings(givenSettings);
  const base: Layers = [
    { choices: settings, origin: "the settings" },
    { choices: parseSettings(options, "The options"), origin: "the options" },
  ];
  const entries = settings.ends ?? [];
  const entriesFor = createSelection(entries);
  const knownRules = new Map<string, Rules>();
  const knownChoices = new Map<string, EndChoices>();

  function choicesWith(indices: readonly number[], tableUnit?: string, edit: Edit = {}): EndChoices {
    const own = [...indices.map((index) => entries[index]!), edit as Choices].map((choices) => ({
      choices,
      origin: "the settings for this end",
    }));
    const layers = [...base, { choices: { unit: tableUnit }, origin: "the loads table" }, ...own];
    const choices: Choices[] = layers.map((layer) => layer.choices);
    const rules = rulesOf(choices);
    const { unit } = merged(choices);
    const key = JSON.stringify(rules);
    if (!knownRules.has(key)) knownRules.set(key, rules);
    return {
      rules: knownRules.get(key)!,
      spanOptions: spanOptionsOf(choices),
      isCoverGiven: merged(choices).cover !== undefined,
      isColumnCoverGiven: merged(choices).columnCover !== undefined,
      unit: unit === ANY_UNIT ? undefined : unit,
      concrete: concreteOf(layers, "concrete"),
      // A single end's `concrete` is its beam's alone.
      columnConcrete: concreteOf(layers, "columnConcrete") ?? concreteOf(base, "concrete"),
    };
  }

  const { include = {}, exclude = {} } = settings.filters ?? {};
  const included = createSelection([include]);
  const excluded = createSelection(BEAM_KEYS.map((key) => ({ [key]: exclude[key] })).filter(hasPatterns));
  const includesAll = !hasPatterns(include);

  return {
    settings,
    general: choicesWith([]),
    assumedConcrete: concreteClass(settings.assumedConcrete ?? ASSUMED_CONCRETE)!,
    forEnd(beam, end, tableUnit, edit) {
      const indices = entriesFor(beam).filter((index) => [undefined, "both", end].includes(entries[index]!.end));
      const key = `${indices.join()} ${tableUnit} ${JSON.stringify(edit)}`;
      if (!knownChoices.has(key)) knownChoices.set(key, choicesWith(indices, tableUnit, edit));
      return knownChoices.get(key)!;
    },
    includes: (beam) => (includesAll || included(beam).length > 0) && excluded(beam).length === 0,
    unmatched: (beams) => unmatchedIn(settings, beams),
  };
}
