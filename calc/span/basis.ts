import { hasKnownRules } from "../ec2/annex.ts";
import { type Materials, type Strengths, stateMaterials } from "../ec2/materials.ts";
import type { Sheet } from "../sheet.ts";
import { type Actions, breaksOf, envelopeAt, type Forces } from "./actions.ts";
import type { SpanOptions } from "./options.ts";
import { type Band, concreteAbove } from "./section.ts";
import { forcesAt, UNIT_WEIGHT } from "./statics.ts";

/** What stands out from the web on one side. */
export interface Outstand {
  readonly side: 1 | -1;
  readonly width: number;
  /** Depths of its top and its underside. */
  readonly from: number;
  readonly to: number;
}

export interface SpanSection {
  readonly h: number;
  readonly b_w: number;
  readonly bands: readonly Band[];
  /** What may take compression: as far as it is symmetric about the web, and within the effective width. */
  readonly effective: readonly Band[];
  readonly outstands: readonly Outstand[];
}

export type Range = readonly [number, number];

/** A small hole through the web: its place along the beam, and its depths below the top. */
export interface Hole {
  readonly along: Range;
  readonly depths: Range;
}

export interface SpanInput extends Materials {
  readonly section: SpanSection;
  /** Between the end faces. */
  readonly length: number;
  /** Between the end faces, or the notches of dapped ends. */
  readonly fullDepth: Range;
  readonly holes: readonly Hole[];
  readonly cover: number;
  readonly actions: Actions;
  readonly options: SpanOptions;
}

export interface SpanBasis extends SpanInput {
  readonly strengths: Strengths;
  /** Between the reactions. */
  readonly L: number;
  /** By rising x, from one reaction to the other. */
  readonly sections: readonly (Forces & { readonly x: number })[];
  readonly M_Ed: number;
  /** x of the largest moment. */
  readonly x_M: number;
  readonly V_Ed: number;
  readonly T_Ed: number;
}

/** The beam is checked at sections this far apart, and under each point load. */
const SECTION_STEP = 50;

/** In N mm. Less is what the tolerance of a bearing gives anyway. */
const LEAST_TORSION = 1e6;

export function isLedge({ from }: Outstand): boolean {
  return from > 1;
}

function sectionsOf({ actions, options }: SpanInput): SpanBasis["sections"] {
  const [first, last] = actions.supports;
  const start = Math.ceil(first / SECTION_STEP);
  const even = Array.from(
    { length: Math.floor(last / SECTION_STEP) - start + 1 },
    (_, i) => (start + i) * SECTION_STEP,
  );
  const inside = [first, (first + last) / 2, last, ...even, ...breaksOf(actions)].filter(
    (x) => x >= first && x <= last,
  );
  const sections = [...new Set(inside)].sort((a, b) => a - b).map((x) => ({ x, ...envelopeAt(actions, x) }));
  const isTwisted = !options.heldAgainstTwist && sections.some(({ T }) => T >= LEAST_TORSION);
  return isTwisted ? sections : sections.map((section) => ({ ...section, T: 0 }));
}

export function stateBasis(sheet: Sheet, input: SpanInput): SpanBasis {
  const { actions, section, annex } = input;
  const strengths = stateMaterials(sheet, input);
  const sections = sectionsOf(input);
  const peak = sections.reduce((a, b) => (b.M > a.M ? b : a));
  const largest = (force: "V" | "T"): number => Math.max(...sections.map((forces) => forces[force]));

  sheet.step("Span and forces");
  sheet.given("Web", "b_w", section.b_w, "mm", "The model");
  sheet.given("Height", "h", section.h, "mm", "The model");
  const L = sheet.given("Span between the reactions", "L", actions.supports[1] - actions.supports[0], "mm", "The ends");
  const M_Ed = sheet.given(`Largest moment, at x = ${Math.round(peak.x)} mm`, "M_Ed", peak.M, "kNm", actions.origin);
  const V_Ed = sheet.given("Largest shear", "V_Ed", largest("V"), "kN", actions.origin);
  const T_Ed = largest("T");
  if (T_Ed > 0)
    sheet.report("T_Ed", sheet.given("Largest torsion", "T_Ed", T_Ed, "kNm", "The loads beside the web's axis"), "kNm");
  sheet.report("span", L, "mm");
  sheet.report("M_Ed", M_Ed, "kNm");
  sheet.report("V_Ed", V_Ed, "kN");
  sheet.assume("The beam is simply supported, with no axial force, and is held against tipping and lateral buckling.");
  sheet.assume("No slab or topping acts with it. It is cast upright, and x runs from the face of its start.");
  for (const assumption of actions.assumptions) sheet.assume(assumption);
  if (input.options.heldAgainstTwist)
    sheet.assume("The settings say that the floor holds the beam against twist, so no torsion is designed.");
  if (!hasKnownRules(annex)) {
    sheet.flagUnconfirmed(
      `Least steel, spacings, cover, cracks and deflection by the recommended values (annex ${annex.name})`,
    );
  }
  return { ...input, strengths, L, sections, M_Ed, x_M: peak.x, V_Ed, T_Ed };
}

/** The quasi-permanent moment or that in fire, at x from the first support. No setting takes the beam's own weight off it. */
export function serviceMomentAt(
  { actions, options, section, L }: SpanBasis,
  x: number,
  when: "lasting" | "inFire" = "lasting",
): number {
  const ofWeight = (UNIT_WEIGHT * concreteAbove(section.bands, section.h).A * x * (L - x)) / 2;
  const known = actions[when].map((loading) => forcesAt(loading, x).M);
  return Math.max(
    ofWeight,
    ...(known.length > 0 ? known : [options.serviceShare * envelopeAt(actions, actions.supports[0] + x).M]),
  );
}

export function serviceMomentOf(basis: SpanBasis, when?: "lasting" | "inFire"): number {
  return Math.max(...[basis.x_M - basis.actions.supports[0], basis.L / 2].map((x) => serviceMomentAt(basis, x, when)));
}
