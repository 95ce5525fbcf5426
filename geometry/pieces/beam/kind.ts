import { error, errorsOf, type Finding } from "../../../calc/finding.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import { stateBasis } from "../../../calc/span/basis.ts";
import { type ExistingBar, placePart } from "../../cage/part.ts";
import type { MainBars } from "../../cage/rules.ts";
import { findClashes } from "../../clash/find-clashes.ts";
import { beamNumber } from "../../layout/request-keys.ts";
import { replayed } from "../../layout/search.ts";
import type { Store } from "../../store.ts";
import { hasPassed, type Outcome } from "../outcome.ts";
import type { PieceJoints, PieceKind, Plan, Tools } from "../piece.ts";
import { type BeamPiece, modelBarsIn, requestOf, settingOf } from "./beam-piece.ts";
import { checkOwnBars, designSpan, withoutBars } from "./design-span.ts";
import { type LongBar, partsOf } from "./long-bars.ts";
import { inputOf } from "./measure.ts";
import { type BarChoice, barsForEnds, planBars, turnBars } from "./plan-bars.ts";
import {
  asLongBars,
  isBackward,
  type Setting,
  type SpanEnd,
  type SpanRequest,
  turnRequest,
  turnSetting,
} from "./request.ts";
import { confineEnds } from "./short-beam.ts";
import { choices } from "./sizing.ts";
import type { SpanDesign } from "./span-design.ts";

interface BeamPlan extends Plan {
  readonly request: SpanRequest;
  /** Absent where the model has bars in the span, which are then checked. */
  readonly chosen?: BarChoice;
}

function requestKey(store: Store, request: SpanRequest): number {
  return store.numberOf(request, () => {
    const { ends, options, length, voids, actions } = request;
    const described = ends.map(({ beam, system, unit }) => `${beamNumber(store, beam)} ${system} ${unit}`);
    return `${described} ${store.numberOf(options)} ${JSON.stringify([length, voids, actions])}`;
  });
}

/** Of an end's cage only its parts matter, and which of them are lapped. */
function spanKey(store: Store, request: SpanRequest, setting: Setting, through: readonly LongBar[]): string {
  const ends = setting.cages.map(({ parts, lapped }) => `${store.numberOf(parts)} ${lapped}`);
  const inSpan = `${setting.toAnchor} ${store.numberOf(setting.boxes)} ${store.numberOf(through)}`;
  return `${requestKey(store, request)} ${ends} ${inSpan}`;
}

/** In the frame of the request. */
function barsFor(request: SpanRequest, tools: Tools): BarChoice {
  const { store } = tools;
  return store.once(`bars ${requestKey(store, request)}`, () => {
    if (isBackward(request)) {
      const { through, lapped, errors } = barsFor(turnRequest(request), tools);
      const turn = (bars?: readonly LongBar[]) => bars && turnBars(bars, request.length);
      return { through: turn(through), lapped: turn(lapped), errors };
    }
    return planBars(request, {
      end: ({ beam, system, unit }) => tools.designEnd(beam, system, unit),
      span: (setting, through) => laidSpan(store, request, setting, through),
    });
  });
}

/** Shares of the steel that is asked: for the span's own strut, and none. */
const LESS_AT_BEARINGS = [2 / 3, 0];

/**
 * A dowel's hole may leave a plain bearing no room for the links that torsion needs at 45°. Its shear is the span's, so
 * the span can check fewer links at a flatter strut instead. A knife's shear is larger, and that end cannot do so.
 */
function thatServes(request: SpanRequest, tools: Tools): SpanRequest {
  if (!request.ends.some(({ beam }) => beam.plain && beam.outerLegSteel)) return request;
  let nearest = request;
  for (const share of LESS_AT_BEARINGS) {
    const { through, errors } = barsFor(nearest, tools);
    if (errors.length === 0) break;
    const [first, last] = request.ends.map(({ beam, ...end }): SpanEnd => {
      const outerLegSteel = beam.plain && beam.outerLegSteel ? share * beam.outerLegSteel : beam.outerLegSteel;
      return { ...end, beam: { ...beam, outerLegSteel } };
    });
    const less: SpanRequest = { ...request, ends: [first!, last!] };
    if (!through || barsFor(less, tools).errors.length === 0) nearest = less;
  }
  return nearest;
}

/** Between end cages that were solved round the bars `through`. */
function laidSpan(store: Store, request: SpanRequest, setting: Setting, through: readonly LongBar[]): SpanDesign {
  const { length } = request;
  return store.once(`span ${spanKey(store, request, setting, through)}`, () =>
    isBackward(request)
      ? designSpan(turnRequest(request), turnSetting(setting, length), turnBars(through, length), true)
      : designSpan(request, setting, through),
  );
}

function faultWithBars(outcome: Outcome | undefined): Finding[] {
  if (!outcome || hasPassed(outcome)) return [];
  const fault = errorsOf(outcome.solution.findings)[0]?.message ?? "";
  return [error("span-bars-room", `Round the bars of the span, its ${outcome.end.measured.end} fails. ${fault}`)];
}

/** The model may have bars near the ends of a beam whose middle is empty. */
function clashesWithModel({ cage }: SpanDesign, existing: readonly ExistingBar[]): Finding[] {
  if (!cage || existing.length === 0) return [];
  const isOurs = (id: string): boolean => cage.parts.some((part) => part.id === id);
  const [first, ...more] = findClashes({ parts: cage.parts, existing }).filter(({ a, b }) => isOurs(a) !== isOurs(b));
  if (!first) return [];
  const where = `at x = ${Math.round(first.point[0])} mm${more.length > 0 ? `, and at ${more.length} more places` : ""}`;
  const cause = `The span's bars run into the model's bar ${isOurs(first.a) ? first.b : first.a} ${where}.`;
  return [error("overlap", `${cause} Take the model's bars out of the beam, or complete them.`)];
}

function passingEnds({ span }: BeamPiece, { own }: PieceJoints): readonly Outcome[] | undefined {
  return span && own.every(hasPassed) ? (own as Outcome[]) : undefined;
}

function barsOfModel({ end }: Outcome, { modelBars }: Tools): ReturnType<typeof modelBarsIn> {
  return end.redrawn?.beam ? { all: [], inSpan: false } : modelBarsIn(end.measured, modelBars);
}

export const BEAM: PieceKind<BeamPiece, BeamPlan> = {
  name: "beam",
  confine: confineEnds,

  chooseBars(piece, joints, tools) {
    const outcomes = passingEnds(piece, joints);
    if (!outcomes) return undefined;
    const asked = requestOf(piece, outcomes);
    if (barsOfModel(outcomes[0]!, tools).inSpan) return { request: asked };
    const request = thatServes(asked, tools);
    const chosen = barsFor(request, tools);
    const { through, lapped } = chosen;
    if (!through || !lapped) return { request, chosen };
    const inWorld = asLongBars(partsOf(lapped).map((part) => placePart(part, piece.ends[0]!.frame)));
    const outerLegSteel = request.ends.map(({ beam }) => beam.outerLegSteel);
    return { request, chosen, longBars: { atEnds: barsForEnds(through, request.length), outerLegSteel, inWorld } };
  },

  fill(piece, { request, chosen }, joints, tools) {
    const { store } = tools;
    if (chosen && !chosen.through)
      return store.once(`no bars ${requestKey(store, request)}`, () => withoutBars(request, chosen.errors));
    const outcomes = passingEnds(piece, joints);
    if (!outcomes) return chosen && withoutBars(request, joints.own.flatMap(faultWithBars));
    // Round the bars an end may have taken another unit, whose reaction lies elsewhere.
    const isSame = outcomes.every(({ solution }, i) => solution.unit === request.ends[i]!.unit);
    const present = isSame ? request : requestOf(piece, outcomes);
    const setting = settingOf(piece, joints);
    const isKept = ({ id }: ExistingBar): boolean => setting.cages.every(({ replaces }) => !replaces.includes(id));
    const existing = barsOfModel(outcomes[0]!, tools).all.filter(isKept);
    if (!chosen) return checkOwnBars(present, setting, existing);
    const design = laidSpan(store, present, setting, chosen.through!);
    const clashes = clashesWithModel(design, existing);
    return clashes.length > 0 ? { ...design, findings: [...design.findings, ...clashes] } : design;
  },

  likelyBars(piece, { own }, { store }) {
    const request = requestOf(piece, own as Outcome[]);
    function* passing(): Generator<MainBars> {
      for (const { set, errors } of choices(request, stateBasis(scratchSheet(), inputOf(request))))
        if (errors.length === 0) yield set;
    }
    return store.once(`likely bars ${requestKey(store, request)}`, () => replayed(passing()));
  },
};
