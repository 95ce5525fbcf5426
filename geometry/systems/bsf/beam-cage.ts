import { type BeamBasis, stateBasis } from "../../../calc/bsf/beam-end.ts";
import {
  error,
  errorCount,
  errorsOf,
  hasCode,
  hasError,
  is,
  isBeyondLayout,
  rootCauses,
  traitsOf,
} from "../../../calc/finding.ts";
import { Sheet, scratchSheet } from "../../../calc/sheet.ts";
import type { BarPart } from "../../cage/part.ts";
import { findClashes } from "../../clash/find-clashes.ts";
import {
  besideMainBars,
  failsAtBest,
  liftsFor,
  refuseBlock,
  reliefOf,
  stressIn,
  titleOf,
  withoutCage,
} from "../../layout/beam/attempts.ts";
import {
  concreteOf,
  type EndZone,
  endZoneOf,
  oppositeBars,
  ringOf,
  topBars,
  withWorkingWeb,
} from "../../layout/beam/end-zone.ts";
import { type StirrupChoice, stirrupChoices } from "../../layout/beam/stirrups.ts";
import { coverFaults, namedBars } from "../../layout/finish-cage.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import type { BeamDesign, BeamRequest, ForSpan, Placing, SpanLoad } from "../../layout/request.ts";
import type { Nest } from "../../layout/saddles/nest.ts";
import { nearestToPassing, replayed } from "../../layout/search.ts";
import { reviewRuns } from "../../review/review.ts";
import type { Store } from "../../store.ts";
import { type Attempt, attemptsRound, stirrupZone, type UnitBars } from "./beam-attempt.ts";
import { beamHardware } from "./beam-hardware.ts";
import { crossBar, frontParts, lapFor, nestFront, type TailMove } from "./front-saddles.ts";
import { type RearSaddles, rearSaddleLayouts } from "./rear-saddles.ts";
import { designLoad, unitFor } from "./unit.ts";

const SPLAYS = [0, 3, 6, 9, 12, 16, 20];

/** Whole cages that are tried for each size of stirrup, and in all. */
const ATTEMPTS_PER_CHOICE = 3;
const MOST_ATTEMPTS = 9;

type Start = Pick<UnitBars, "basis" | "endZone" | "hardware">;

function tailMoves(endZone: EndZone): TailMove[] {
  return liftsFor(endZone).flatMap((lift) => SPLAYS.map((splay) => ({ splay, lift })));
}

/** A way to lay the saddles. */
interface SaddleLayout {
  /** False where their own bars clash. */
  readonly isClear: boolean;
  readonly splay: number;
  readonly attempt: Attempt;
}

type LayoutsInside = (stirrup: number) => Iterable<SaddleLayout>;

/** Those for one size of stirrup, the plainest first. */
function* saddleLayouts({ basis, endZone, hardware }: Start, stirrup: number): Generator<SaddleLayout> {
  const { rules, section } = endZone.request;
  const ring = ringOf(endZone.request, stirrup);
  const guides = topBars(endZone, ring, endZone.length);
  const existing = [...endZone.kept, ...oppositeBars(endZone)];
  const alongTop = new Obstacles("x", [...guides, ...endZone.kept.filter((bar) => bar.bar?.path.length === 1)]);
  const isClear = (parts: readonly BarPart[]): boolean =>
    findClashes({ parts: [...hardware.parts, ...parts], guides, existing }).length === 0;

  function crowdsOthers(tails: readonly BarPart[], { stress }: Nest): boolean {
    const stresses = { strengths: basis.strengths, atLap: new Map(stressIn(tails, stress)) };
    const member = {
      ...rules,
      axis: "x" as const,
      outline: section.outline,
      hardware: [],
      extents: [],
      beams: [],
      stresses,
    };
    const broken = reviewRuns({ ...member, bars: namedBars([...tails, ...existing]) });
    return broken.some(({ bars }) => bars.some((id) => stresses.atLap.has(id))) && isClear(tails);
  }

  for (const move of tailMoves(endZone)) {
    const front = nestFront(basis, hardware.frontBlock, { ring, aggregate: rules.aggregate }, move);
    if (!front) continue;
    const tails = frontParts(front, lapFor(basis, front, 0));
    const frontBars = [...tails, ...crossBar(front, ring, hardware.rearBlock.level)];
    if (existing.length > 0 && crowdsOthers(tails, front)) continue;
    const obstacles = new Obstacles("x", [...hardware.parts, ...frontBars, ...besideMainBars(endZone)]);
    let first: RearSaddles | undefined;
    let chosen: RearSaddles | undefined;
    let isFrontClear: boolean | undefined;
    for (const rear of rearSaddleLayouts({
      basis,
      endZone,
      ring,
      block: hardware.rearBlock,
      obstacles,
      topBars: alongTop,
    })) {
      first ??= rear;
      if (!rear.anchored) continue;
      if (isClear([...frontBars, ...rear.parts])) {
        chosen = rear;
        break;
      }
      // Where the front tails are at fault, no move of the rear ones helps.
      isFrontClear ??= isClear(frontBars);
      if (!isFrontClear || meetAtBottom(frontBars, rear)) break;
    }
    const rear = chosen ?? first;
    if (!rear) continue;
    obstacles.add(rear.parts);
    let begun: Attempt | undefined;
    const attempt: Attempt = (choice, span, depth) => {
      begun ??= attemptsRound({ basis, endZone, hardware, ring, front, rear, obstacles });
      return begun(choice, span, depth);
    };
    yield { isClear: chosen !== undefined, splay: front.set.splay, attempt };
  }
}

function meetAtBottom(front: readonly BarPart[], rear: RearSaddles): boolean {
  const level = rear.nest.saddles[0]!.block.level;
  return findClashes({ parts: rear.parts, guides: front }).some((clash) => clash.point[2] < level);
}

interface Moves {
  readonly choices: readonly StirrupChoice[];
  readonly layoutsInside: LayoutsInside;
  readonly perChoice: number;
}

type LayOut = (layout: SaddleLayout, choice: StirrupChoice) => BeamDesign;

/** A detailer's moves, in a fixed order, for as long as one of them might mend the last failure. */
function* cages({ choices, layoutsInside, perChoice }: Moves, layOut: LayOut): Generator<BeamDesign> {
  let fallback: Parameters<LayOut> | undefined;
  let tooThick = Number.POSITIVE_INFINITY;
  let left = MOST_ATTEMPTS;
  for (const choice of choices) {
    if (choice.diameter >= tooThick) continue;
    let attempts = 0;
    for (const layout of layoutsInside(choice.diameter)) {
      fallback ??= [layout, choice];
      if (!layout.isClear) continue;
      const design = layOut(layout, choice);
      yield design;
      const errors = errorsOf(design.findings);
      const onlyShear = errors.length === 1 && hasCode(errors, "shear-compression") && layout.splay === 0;
      if (onlyShear || errors.some(isBeyondLayout) || --left === 0) return;
      if (errors.some((fault) => traitsOf(fault).mendedBy === "room")) tooThick = choice.diameter;
      // A cage that passes, but leaves a flange bare, needs stirrups that lie further apart.
      if (++attempts === perChoice || errors.length === 0) break;
    }
    // Saddles that find no clear place inside these stirrups find none inside thicker ones.
    if (attempts === 0) tooThick = choice.diameter;
  }
  if (left === MOST_ATTEMPTS && fallback) yield layOut(...fallback);
}

function movesFor(start: Start): Moves {
  const { basis, endZone } = start;
  const z = 0.9 * (basis.height - endZone.request.rules.cover - 20 - 10 * (basis.unit.frontSaddles.length - 1));
  const known = new Map<number, Iterable<SaddleLayout>>();
  return {
    choices: stirrupChoices(basis.R_VO / (Math.max(z, 1) * basis.strengths.f_yd), endZone),
    perChoice: ATTEMPTS_PER_CHOICE * (liftsFor(endZone).length > 1 ? 2 : 1),
    layoutsInside(stirrup) {
      if (!known.has(stirrup)) known.set(stirrup, replayed(saddleLayouts(start, stirrup)));
      return known.get(stirrup)!;
    },
  };
}

function shortfallOf(design: BeamDesign): number {
  return errorCount(design) + (design.duties?.length ? 0.5 : 0);
}

/** Lays each attempt in full, but one that is no nearer to passing than an earlier one by its cover alone. */
function inFull(span: SpanLoad | undefined): LayOut {
  let nearest = Number.POSITIVE_INFINITY;
  return ({ attempt }, choice) => {
    const verdict = attempt(choice, span, "verdict");
    // Inner stirrups are not laid yet, so their spacing says nothing.
    const atLeast = errorsOf(verdict.findings).filter((fault) => !is(fault, "leg-spacing")).length;
    const isOutdone = verdict.stoppedEarly && hasCode(verdict.findings, "cover") && atLeast >= nearest;
    const design = isOutdone ? verdict : attempt(choice, span, "full");
    nearest = Math.min(nearest, shortfallOf(design));
    return design;
  };
}

function beforeBars(beam: BeamRequest, placing: Placing): { request: BeamRequest; sheet: Sheet; basis: BeamBasis } {
  const unit = unitFor(placing.unit, beam.rules);
  const request = withWorkingWeb(beam, unit.frontBlockDiameter + 2 * unit.frontSaddles[0]!);
  const { rules, section, load, concrete } = request;
  const size = { width: section.webWidth, height: section.height, drop: placing.drop };
  const sheet = new Sheet(titleOf(unit.name, request));
  const materials = { concrete, steel: rules.steel, annex: rules.annex };
  const basis = stateBasis(sheet, {
    ...size,
    ...materials,
    unit,
    load,
    F_V: designLoad(unit, request),
    w: reliefOf(request),
  });
  return { request, sheet, basis };
}

export function isHopeless(beam: BeamRequest, unit: string): boolean {
  const { request, sheet, basis } = beforeBars(beam, { unit, drop: 0 });
  const web = { V_Ed: basis.R_VO, b_w: basis.b_eff, strengths: basis.strengths };
  return hasError(sheet.finish().findings) || failsAtBest(scratchSheet(), request, web);
}

export function bsfBeamDesigner(beam: BeamRequest, placing: Placing, store?: Store): ForSpan {
  const { request, sheet, basis } = beforeBars(beam, placing);
  const { unit } = basis;
  const noRoom = error("saddle-room", "The saddles and their bends find no room inside the stirrups.");
  const shown = (design = withoutCage(sheet, noRoom)): BeamDesign => ({
    ...design,
    findings: rootCauses(design.findings),
  });
  if (refuseBlock(sheet, request) || basis.b_eff <= 0 || basis.height <= unit.knifeTop + unit.knifeHeight)
    return () => shown();

  const hardware = beamHardware(unit, placing.drop);
  const endZone = endZoneOf(request, stirrupZone(basis), store);
  const moves = movesFor({ basis, endZone, hardware });
  const firstCage = (span: SpanLoad | undefined): BeamDesign => {
    const choice = moves.choices[0]!;
    const [first] = moves.layoutsInside(choice.diameter);
    return shown(first?.attempt(choice, span, "full"));
  };
  const web = { V_Ed: basis.R_VO, b_w: basis.b_eff, strengths: basis.strengths };
  if (failsAtBest(scratchSheet(), request, web) || hasError(sheet.finish().findings)) {
    failsAtBest(sheet, request, web);
    return (span, depth) => (depth === "full" ? firstCage(span) : { ...shown(), stoppedEarly: true });
  }

  // No move of the bars gives the unit's own steel its cover.
  const uncovered = coverFaults(hardware.parts, concreteOf(endZone));
  return (span, depth) => {
    if (depth === "full") return shown(nearestToPassing(cages(moves, inFull(span)), shortfallOf));
    if (uncovered.length > 0) return { calculation: sheet.finish(), findings: uncovered, stoppedEarly: true };
    let stoppedEarly = false;
    const layOut: LayOut = ({ attempt }, choice) => {
      const each = attempt(choice, span, depth);
      stoppedEarly ||= each.stoppedEarly === true;
      return each;
    };
    const design = shown(nearestToPassing(cages(moves, layOut), shortfallOf));
    return { ...design, stoppedEarly: stoppedEarly && hasError(design.findings) };
  };
}
