// The kinds of field that the settings are made of.

import { z } from "zod";
import type { NameList } from "./names.ts";
import { nameList } from "./names.ts";

export function range(least: number, most: number, description: string) {
  return z.number().min(least).max(most).optional().describe(description);
}

export function count(least: number, most: number, description: string) {
  return z.int().min(least).max(most).optional().describe(description);
}

export function flag(description: string) {
  return z.boolean().optional().describe(description);
}

export function choice<const Value extends string>(values: readonly [Value, ...Value[]], description: string) {
  return named(nameList(description, values)).optional().describe(description);
}

export function named<Name extends string>(list: NameList<Name>) {
  const respell = (value: unknown) => (typeof value === "string" ? (list.find(value) ?? value) : value);
  return z.preprocess(respell, z.enum(list.names));
}

export function patterns(description: string) {
  const pattern = z.string().min(1).max(500);
  return z
    .union([pattern, z.array(pattern)])
    .optional()
    .describe(`${description}: one or a list. * stands for any text`);
}

export const beamKeys = {
  globalId: patterns("GlobalId, in its exact letter case"),
  tag: patterns("Tag or piece mark"),
  name: patterns("Name"),
  material: patterns("Material's name"),
  storey: patterns("Storey's name"),
  ifcClass: patterns("IFC class, such as IfcWall*"),
};

export const selector = z.strictObject(beamKeys);

export const BEAM_KEYS = Object.keys(beamKeys) as BeamKey[];

export type Selector = z.output<typeof selector>;
export type BeamKey = keyof Selector;
