import { scratchSheet } from "../../../calc/sheet.ts";
import type { Actions } from "../../../calc/span/actions.ts";
import { stateBasis } from "../../../calc/span/basis.ts";
import type { SpanOptions } from "../../../calc/span/options.ts";
import { onSupports } from "../../../calc/span/recast.ts";
import { outerLegAtEnd } from "../../../calc/span/web.ts";
import { type ExistingBar, placePart } from "../../cage/part.ts";
import type { NearbyBars } from "../../clash/nearby-bars.ts";
import { type Frame, IDENTITY, relativeTo } from "../../frame.ts";
import { groupBy } from "../../group-by.ts";
import { boundsOf } from "../../solid/polygon.ts";
import { snapFrame } from "../../solid/snap.ts";
import { type Prism, prismAlongX } from "../../solid/solid.ts";
import type { BeamEnd, Section } from "../../survey/beam-end.ts";
import { systemNamed } from "../../systems/registry.ts";
import { beamRequest, detailedGap } from "../loaded-end.ts";
import { type EndSolution, hasPassed, type Outcome } from "../outcome.ts";
import type { PieceJoints, PieceRequest, Symmetry } from "../piece.ts";
import { inputOf } from "./measure.ts";
import { forceToAnchor } from "./plan-bars.ts";
import { farFrame, prefixed, type Setting, type SpanEnd, type SpanRequest } from "./request.ts";

/** All is in the frame of its start. */
export interface BeamPiece extends PieceRequest {
  /** Set where the beam is simply supported, and its span is to be designed. */
  readonly span?: {
    readonly voids: readonly Prism[];
    readonly options: SpanOptions;
    /** Between the end faces. Where the reactions act depends on the units. */
    readonly actions: Actions;
  };
}

/** x of an end's reaction, in its own frame. */
function reactionAt({ end: { measured } }: Outcome, { beam, system, unit }: SpanEnd): number {
  const { loadPoint } = systemNamed(system);
  if (loadPoint) return loadPoint(unit, beam) - detailedGap(measured);
  return beam.bearing ? (Math.max(0, beam.bearing.min[0]) + beam.bearing.max[0]) / 2 : 0;
}

/** The ends of a twisted beam are designed with the links that the torsion needs there. */
function askingForLinks(request: SpanRequest): SpanRequest {
  if (request.actions.twists.length === 0) return request;
  const basis = stateBasis(scratchSheet(), inputOf(request));
  const { length, section } = request;
  const [first, last] = request.ends.map((end, i): SpanEnd => {
    const outerLegSteel = outerLegAtEnd(basis, i === 0 ? [0, section.height] : [length - section.height, length]);
    return outerLegSteel > 0 ? { ...end, beam: { ...end.beam, outerLegSteel } } : end;
  });
  return { ...request, ends: [first!, last!] };
}

/** Where the two ends are given different covers or classes, the span takes the safer of each. */
export function requestOf({ ends: [start], span }: BeamPiece, outcomes: readonly Outcome[]): SpanRequest {
  const { length } = start!;
  const { voids, options } = span!;
  const { concrete } = outcomes.map(({ end }) => end).reduce((a, b) => (b.concrete.f_ck < a.concrete.f_ck ? b : a));
  const cover = Math.max(...outcomes.map(({ end }) => end.rules.cover));
  const [first, last] = outcomes.map(({ end, solution }): SpanEnd => {
    const rules = end.rules.cover === cover ? end.rules : { ...end.rules, cover };
    const beam = beamRequest({
      ...end,
      concrete,
      rules,
      longBars: undefined,
      outerLegSteel: undefined,
      confinement: undefined,
    });
    return { beam, system: solution.system!, unit: solution.unit! };
  }) as [SpanEnd, SpanEnd];
  const actions = onSupports(span!.actions, [reactionAt(outcomes[0]!, first), length - reactionAt(outcomes[1]!, last)]);
  const { section, rules } = first.beam;
  return askingForLinks({ section, concrete, rules, ends: [first, last], length, voids, actions, options });
}

export function settingOf({ ends: [start] }: BeamPiece, { own, carried }: PieceJoints): Setting {
  const [first, last] = own.map((outcome) => outcome!.solution) as [EndSolution, EndSolution];
  const joints = [...groupBy(carried.filter(hasPassed), ({ hostFrame }) => hostFrame).values()].map(([outcome]) => ({
    frame: snapFrame(relativeTo(start!.frame, outcome!.hostFrame)),
    parts: outcome!.solution.hostCage?.parts ?? [],
  }));
  joints.sort((a, b) => a.frame.origin[0] - b.frame.origin[0]);
  return {
    cages: [first.beamCage!, last.beamCage!],
    toAnchor: [forceToAnchor(first), forceToAnchor(last)],
    boxes: joints.flatMap(({ frame, parts }, i) =>
      prefixed(
        `joint-${i + 1}/`,
        parts.map((part) => placePart(part, frame)),
      ),
    ),
  };
}

/** The model's bars in a beam, and whether any of them lies in the middle half of its length. */
export function modelBarsIn(
  { frame, section, length }: BeamEnd,
  bars: NearbyBars,
): { readonly all: readonly ExistingBar[]; readonly inSpan: boolean } {
  const { min, max } = boundsOf(section.outline);
  const whole = { minX: 0, maxX: length, minY: min[0], maxY: max[0], minZ: min[1], maxZ: max[1] };
  const side = section.webWidth / 2;
  const middle = { minX: length / 4, maxX: (3 * length) / 4, minY: -side, maxY: side, minZ: -section.height, maxZ: 0 };
  return { all: bars.within(frame, whole), inSpan: bars.within(frame, middle).length > 0 };
}

/** `300×500 L` */
export function formOf({ width, height, shape }: Section): string {
  return `${Math.round(width)}×${Math.round(height)}${shape === "rectangle" ? "" : ` ${shape}`}`;
}

/** Seen from each end, for a piece whose cages are the span's, the start's, the end's, and boxes at these frames. */
export function symmetriesOf(ends: readonly [BeamEnd, BeamEnd], boxFrames: readonly Frame[]): Symmetry[] {
  const { length } = ends[0];
  const far = farFrame(length);
  return ends.map(({ section, frame: viewpoint }, side) => {
    const frame = side === 0 ? IDENTITY : far;
    const boxes = boxFrames.map((each, i) => ({ index: 3 + i, frame: relativeTo(viewpoint, each) }));
    boxes.sort((a, b) => a.frame.origin[0] - b.frame.origin[0]);
    const cages = [
      { name: "end-1", index: 1 + side, frame: IDENTITY },
      { name: "span", index: 0, frame },
      { name: "end-2", index: 2 - side, frame: far },
      ...boxes.map((each, i) => ({ name: `box-${i + 1}`, ...each })),
    ];
    return { frame, body: prismAlongX(section.outline, 0, length), cages };
  });
}
