// The settings of a whole frame: its loads, and how they are combined.

import { z } from "zod";
import { CATEGORIES } from "../../calc/actions/action.ts";
import { COMBINATION_RULES } from "../../calc/actions/combination.ts";
import { CLASSES } from "./names.ts";
import type { Selector } from "./settings-fields.ts";
import { BEAM_KEYS, beamKeys, choice, flag, named, range } from "./settings-fields.ts";

const category = choice(
  CATEGORIES,
  "Of the variable load: a category of EN 1991-1-1, or snow. Default: `imposedCategory`",
);

const NEEDS_KEY = "needs a globalId, a tag, a name, a material, a storey or an ifcClass";

function picksSomething(entry: Selector): boolean {
  return BEAM_KEYS.some((key) => entry[key] !== undefined);
}

const floor = z.strictObject({
  ...beamKeys,
  gk: range(0, 100, "All that is permanent, the slab's own weight too, in kN/m²"),
  qk: range(0, 100, "The imposed load or the snow, in kN/m²"),
  category,
  selfWeight: range(0, 100, "The slab's own weight in kN/m², for the erection stage. Default: gk"),
  spans: z
    .union([z.enum(["X", "Y", "lengthwise", "crosswise"]), z.number().min(-360).max(360)])
    .optional()
    .describe(
      "The way that it spans: along the model's X or Y, along or across itself, or in degrees anticlockwise from X",
    ),
});

const LONGEST_BEAM = 100_000;

/** A smaller length along a beam, other than 0, is meant in metres. */
const SHORTEST_PLACE = 30;

function isInMillimetres(place = 0): boolean {
  return place === 0 || place >= SHORTEST_PLACE;
}

const addedLoad = z
  .strictObject({
    ...beamKeys,
    gk: range(0, 2000, "Permanent, in kN/m"),
    qk: range(0, 2000, "Variable, in kN/m"),
    from: range(0, LONGEST_BEAM, "Where gk and qk begin, in mm from the beam's start. Default: 0"),
    to: range(1, LONGEST_BEAM, "Where they stop. Default: at the beam's end"),
    pointLoad: z
      .strictObject({
        at: z.number().min(0).max(LONGEST_BEAM).describe("In mm from the beam's start"),
        Gk: range(0, 20_000, "Permanent, in kN"),
        Qk: range(0, 20_000, "Variable, in kN"),
      })
      .refine(({ Gk, Qk }) => (Gk ?? Qk) !== undefined, "needs Gk or Qk")
      .optional()
      .describe("A load at one place"),
    offset: range(-3000, 3000, "From the web's axis, in mm to the left as seen from the beam's start. Default: 0"),
    category,
  })
  .refine(picksSomething, NEEDS_KEY)
  .refine(({ gk, qk, pointLoad }) => (gk ?? qk ?? pointLoad) !== undefined, "needs gk, qk or a pointLoad")
  .refine(({ from = 0, to = Infinity }) => from < to, "needs its from before its to")
  .refine(
    ({ from, to, pointLoad }) => [from, to, pointLoad?.at].every(isInMillimetres),
    "has a place that looks like metres: give from, to and at in mm",
  );

const elementLoad = z
  .strictObject({
    ...beamKeys,
    unitWeight: range(0, 120, "Of its whole body, in kN/m³. Default: 25 for concrete, 78.5 for steel and 5 for timber"),
    Gk: range(0, 100_000, "The permanent load in kN, beyond any known weight and what is modelled on it"),
    Qk: range(0, 100_000, "The variable load in kN, likewise"),
    category,
    bears: flag("Whether a wall carries the slabs and beams that pass over it. Default: see the load path's page"),
  })
  .refine(picksSomething, NEEDS_KEY)
  .refine(
    ({ unitWeight, Gk, Qk, bears }) => (unitWeight ?? Gk ?? Qk ?? bears) !== undefined,
    "needs a unitWeight, Gk, Qk or bears",
  );

const prestress = z
  .strictObject({
    ...beamKeys,
    strand: z.string().trim().min(1).max(40).optional().describe("Such as Y1860S7-12.5"),
    stress: range(100, 2000, "In the bed, in MPa"),
    releaseConcrete: named(CLASSES).optional().describe("The class that the concrete has reached at release"),
    rows: z
      .array(
        z.strictObject({
          height: z.number().min(10).max(5000).describe("Above the soffit, in mm"),
          count: z.int().min(1).max(60).describe("Of strands"),
        }),
      )
      .optional()
      .describe("The rows of strands"),
  })
  .refine(picksSomething, NEEDS_KEY);

const liftingAnchor = z.strictObject({
  name: z.string().trim().min(1).max(80).describe("As the factory knows it"),
  capacity: z.number().min(1).max(2000).describe("In kN"),
  length: z.number().min(20).max(3000).describe("In mm"),
  diameter: z.number().min(4).max(200).describe("In mm"),
  leastEdge: z.number().min(0).max(3000).describe("From its axis to the nearest side, in mm"),
});

export const frameSettings = {
  floors: z
    .array(floor)
    .optional()
    .describe("The loads on slabs. An entry with no key picks all, and a later one goes over an earlier one"),
  addedLoads: z.array(addedLoad).optional().describe("Loads on beams, on top of the floors. The entries add up"),
  elementLoads: z
    .array(elementLoad)
    .optional()
    .describe(
      "The weights and loads of walls, columns, steel beams and other bodies. A later entry goes over an earlier one",
    ),
  combination: z
    .enum(COMBINATION_RULES)
    .optional()
    .describe("EN 1990 (6.10), or the worse of (6.10a) and (6.10b). Default: 6.10"),
  imposedCategory: choice(
    CATEGORIES,
    "Of variable loads that name none. Default: the floors' imposed category with the largest ψ₂, else E",
  ),
  imposedReductions: z
    .array(z.enum(["area", "storeys"]))
    .optional()
    .describe("α_A for beams, and α_n at the columns' feet. Default: neither"),
  loadFactors: z
    .strictObject({
      gamma_G: range(1, 2, "On permanent loads. Default: 1.35"),
      gamma_Q: range(1, 2, "On variable loads. Default: 1.5"),
      xi: range(0.8, 1, "ξ, in (6.10b). Default: the annex's"),
      constructionLoad: range(0, 10, "On slabs while they are laid, in kN/m². Default: 1"),
    })
    .optional()
    .describe("Values that replace those of EN 1990 and its annex"),
  frame: z
    .strictObject({ braced: flag("Walls or a core hold every floor sideways") })
    .optional()
    .describe("For whole columns, which are not designed"),
  prestress: z.array(prestress).optional().describe("The beams that are pretensioned. Their spans are not designed"),
  liftingAnchors: z.array(liftingAnchor).optional().describe("The factory's anchors. None is chosen"),
};
