import type { ConcreteClass } from "../../calc/ec2/concrete.ts";
import { roundUp } from "../../calc/quantity.ts";
import type { ExistingBar } from "../cage/part.ts";
import type { Rules } from "../cage/rules.ts";
import type { NearbyBars } from "../clash/nearby-bars.ts";
import type { BeamRequest, SpanLoad } from "../layout/request.ts";
import { snap } from "../solid/outline.ts";
import { boundsOf } from "../solid/polygon.ts";
import { type BeamEnd, GAP_TOLERANCE, NOMINAL_GAP, type Support } from "../survey/beam-end.ts";

/** How far into the span the model's own bars are looked for. */
const BEAM_RANGE = 3000;

/** A beam end with all that has been decided about it. */
export interface LoadedEnd {
  /** As `endId` gives it. */
  readonly id: string;
  readonly measured: BeamEnd;
  /** In N. */
  readonly load: number;
  readonly span?: SpanLoad;
  readonly unit?: string;
  readonly plain?: BeamRequest["plain"];
  readonly under?: BeamRequest["under"];
  readonly concrete: ConcreteClass;
  readonly hostConcrete: ConcreteClass;
  /** Of a supporting beam, whose settings may differ from those of the end. */
  readonly hostCover?: number;
  readonly rules: Rules;
  /** The members in which the model's bars are passed over, since a remedy would have them drawn again. */
  readonly redrawn?: { readonly beam: boolean; readonly support: boolean };
  /** From step 2: the long bars of its own piece, in its frame, and those of its host, in the world. */
  readonly longBars?: readonly ExistingBar[];
  readonly hostBars?: readonly ExistingBar[];
  /** From step 2 as well: what its piece asks of its links. */
  readonly outerLegSteel?: number;
  readonly confinement?: Confinement;
}

/** What an end's request gains where its piece is too short for its cages to be laid apart. */
export interface Confinement extends Required<Pick<BeamRequest, "short" | "voids">> {
  /** Its cage is laid first, and the other end's round it. */
  readonly leads: boolean;
}

export type HostSupport = Extract<Support, { kind: "column" | "beam" }>;

export function endId({ beamId, end }: Pick<BeamEnd, "beamId" | "end">): string {
  return `${beamId}/${end}`;
}

/** The support that gets a cage. That of a dapped end gets none. */
export function hostOf({ support, nib }: BeamEnd): HostSupport | undefined {
  return !nib && (support.kind === "column" || support.kind === "beam") ? support : undefined;
}

/** A beam's length is rounded up to this, so that ends of nearly equal beams are solved once. */
const LENGTH_STEP = 1000;

/** What a plain bearing needs to know of an end that rests on its support with no notch. */
export function plainSeat({ support, nib, length }: BeamEnd): BeamRequest["plain"] {
  if (nib || support.kind !== "bearing" || !support.patch) return undefined;
  const kind = support.on === "pad" ? "pad" : support.on === "wall" || support.on === "other" ? "unknown" : "precast";
  return { kind, beamLength: Math.ceil(length / LENGTH_STEP) * LENGTH_STEP };
}

export function detailedGap(end: BeamEnd): number {
  const host = hostOf(end);
  if (!host) return 0;
  const gap = snap(host.gap);
  return Math.abs(gap - NOMINAL_GAP) <= GAP_TOLERANCE ? gap : NOMINAL_GAP;
}

/** Without `bars`, the model's are passed over. */
export function beamRequest(end: LoadedEnd, bars?: NearbyBars): BeamRequest {
  const { measured, load, span, longBars, outerLegSteel, plain, concrete, rules, confinement } = end;
  const { section, nib, support } = measured;
  const { voids } = confinement ?? measured;
  const { min, max } = boundsOf(section.outline);
  const maxX = Math.min(BEAM_RANGE, measured.length);
  const range = { minX: 0, minY: min[0], minZ: min[1], maxX, maxY: max[0], maxZ: max[1] };
  const modelled = bars && !end.redrawn?.beam ? bars.within(measured.frame, range) : [];
  const existing = longBars ? [...modelled, ...longBars] : modelled;
  const bearing = support.kind === "bearing" ? support.patch : undefined;
  return {
    load,
    span,
    section,
    voids,
    short: confinement?.short,
    ...(nib && { nib, beamLength: roundUp(measured.length, LENGTH_STEP) }),
    ...(bearing && { bearing, under: end.under, softPad: support.kind === "bearing" ? support.softPad : 0 }),
    ...(plain && { plain }),
    concrete,
    existing,
    rules,
    ...(outerLegSteel ? { outerLegSteel } : {}),
  };
}
