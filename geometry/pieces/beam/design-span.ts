import { error, errorCount, errorsOf, type Finding, hasCode, hasError, warning } from "../../../calc/finding.ts";
import { Sheet, scratchSheet } from "../../../calc/sheet.ts";
import { stateBasis } from "../../../calc/span/basis.ts";
import type { ExistingBar } from "../../cage/part.ts";
import { groupBy } from "../../group-by.ts";
import { cageFindings, namedBars } from "../../layout/finish-cage.ts";
import { review } from "../../review/review.ts";
import { type Judgement, judge, massOfBeam, titleOf } from "./judge.ts";
import { type Layout, type LinkMove, lastLinks, layLinks, type Skeleton, skeletonOf } from "./lay-span.ts";
import { liftingPoints, roomUnder } from "./lifting-points.ts";
import { isLongBar, type LongBar } from "./long-bars.ts";
import { inputOf } from "./measure.ts";
import { type Setting, type SpanRequest, turnParts, turnRequest, turnSetting } from "./request.ts";
import { reviewPiece, zonesOf } from "./review-piece.ts";
import { size } from "./sizing.ts";
import type { SpanDesign } from "./span-design.ts";

const NO_LINKS = error(
  "span-link-room",
  "No link can be bent round the span's bars, with its legs near enough to each other, or through a ledge or a flange.",
);

/** Steeper struts spare the bottom bars, and cost links. */
const STEEPER = [1.75, 1.25, 1];
const CLOSER = [1.25, 1.6, 2.2];

interface Attempt extends Judgement {
  readonly layout: Layout;
}

/** What a detailer would change after this failure, if anything. */
function nextMove(
  skeleton: Skeleton,
  move: LinkMove,
  { calculation: { findings }, layout }: Attempt,
): LinkMove | undefined {
  const errors = errorsOf(findings);
  const failsOn = (...codes: Parameters<typeof hasCode>[1][]) => codes.some((code) => hasCode(errors, code));
  if (!move.infill && failsOn("span-shear", "span-hangers")) return { ...move, infill: true };
  const cot = STEEPER.find((each) => each < layout.cot);
  if (cot && failsOn("span-tie", "span-torsion-bars", "hole-struts")) return { ...move, cot };
  if (failsOn("span-shear", "span-hangers", "span-least-links", "ledge-tie", "ledge-anchorage", "flange-steel")) {
    const closer = CLOSER.find((each) => each > move.closer);
    if (closer) return { ...move, closer };
    if (!move.doubled) return { ...move, closer: 1, doubled: true };
  }
  if (!hasCode(findings, "lifting-room") || move.keepFree.length > 0) return undefined;
  const { request, others, parts } = skeleton;
  const points = liftingPoints(request, massOfBeam(request).centre, [...others, ...parts]);
  return points && { ...move, keepFree: points.map((point) => roomUnder(request, point)) };
}

function bestAttempt(skeleton: Skeleton, setting: Setting): Attempt | undefined {
  const faults = ({ calculation, lifting }: Attempt): number => errorCount(calculation) + (lifting ? 0 : 0.5);
  let best: Attempt | undefined;
  let before = "";
  for (let move: LinkMove | undefined = { closer: 1, doubled: false, infill: false, keepFree: [] }; move; ) {
    const layout = layLinks(skeleton, move);
    if (!layout) break;
    const attempt = { ...judge(skeleton.request, setting, layout), layout };
    if (!best || faults(attempt) < faults(best)) best = attempt;
    // No link mends a section that is too weak, nor a fault in an end's cage, which stays as it was.
    const failures = JSON.stringify(errorsOf(attempt.calculation.findings));
    const isStuck: boolean =
      skeleton.sized.errors.length > 0 ||
      (hasError(attempt.calculation.findings) && failures === before && move.closer > 1);
    before = failures;
    move = isStuck ? undefined : nextMove(skeleton, move, attempt);
  }
  return best;
}

export function withoutBars(request: SpanRequest, findings: readonly Finding[]): SpanDesign {
  const sheet = new Sheet(titleOf(request));
  const { sections } = stateBasis(sheet, inputOf(request));
  const stations = sections.map(({ x, M, V }) => ({ x, M_Ed: M, M_shifted: M, V_Ed: V }));
  return { calculation: sheet.finish(), findings, linkZones: [], stations, volume: massOfBeam(request).volume };
}

/**
 * Lays the span between two end cages that were solved against the bars `through`. All three are given in the frame of
 * the end to lay from. With `turned`, the result is given from the other end.
 */
export function designSpan(
  request: SpanRequest,
  setting: Setting,
  through: readonly LongBar[],
  turned = false,
): SpanDesign {
  const basis = stateBasis(scratchSheet(), inputOf(request));
  const skeleton = skeletonOf(request, basis, setting, size(request, basis, through)!);
  const best = bestAttempt(skeleton, setting);
  const { length } = request;
  const [shown, around] = turned ? [turnRequest(request), turnSetting(setting, length)] : [request, setting];
  if (!best) return withoutBars(shown, [NO_LINKS]);
  const { parts, loops, cot } = best.layout;
  const layout: Layout = turned ? { parts: turnParts(parts, length), loops: [loops[1], loops[0]], cot } : best.layout;
  const { calculation, stations, lifting } = turned ? judge(shown, around, layout) : best;
  const isThrough = ({ bar }: (typeof parts)[number]) =>
    through.some(({ at }) => at[0] === bar.path[0]!.from[1] && at[1] === bar.path[0]!.from[2]);
  const known = new Set(parts.filter((part) => isLongBar(part) && isThrough(part)).map(({ id }) => id));
  const cage = reviewPiece(shown, around, layout.parts, known, basis.strengths);
  return {
    calculation,
    findings: [...calculation.findings, ...cageFindings(cage)],
    cage,
    linkZones: zonesOf(shown, layout.parts),
    stations,
    lifting,
    volume: massOfBeam(request).volume,
  };
}

/** The review's word on the model's own bars between the end cages. */
function reviewOwn(request: SpanRequest, setting: Setting, existing: readonly ExistingBar[]): Finding[] {
  const { section, rules } = request;
  const [from, to] = lastLinks(request, setting);
  const member = {
    axis: "x" as const,
    outline: section.outline,
    bars: namedBars(existing),
    hardware: [],
    extents: [],
    beams: [],
    sags: true,
  };
  const broken = review({ ...member, aggregate: rules.aggregate, annex: rules.annex }).filter(
    ({ point }) => point[0] > from && point[0] < to,
  );
  const findings = [...groupBy(broken, ({ code }) => code).values()].map(([first, ...more]): Finding => {
    const where = `the model's bars at x = ${Math.round(first!.point[0])} mm${more.length > 0 ? `, and at ${more.length} more places` : ""}`;
    return { severity: "error", code: first!.code, message: `${first!.message} (${first!.clause}: ${where})` };
  });
  const meshes = existing.filter(({ bar }) => !bar).length;
  const unread = `${meshes} of the model's bars in the beam are meshes in which no centre line is found, and are not counted.`;
  return meshes > 0 ? [...findings, warning("bars-without-centre-line", unread)] : findings;
}

/** Checks a span with the bars that the model has in it, at the strut angle that suits them best. */
export function checkOwnBars(request: SpanRequest, setting: Setting, existing: readonly ExistingBar[]): SpanDesign {
  let best: Judgement | undefined;
  for (const cot of [2.5, 2, 1.6, 1.3, 1]) {
    const judged = judge(request, setting, { parts: [], loops: [undefined, undefined], cot, existing });
    if (!best || errorCount(judged.calculation) < errorCount(best.calculation)) best = judged;
    if (!hasError(best.calculation.findings)) break;
  }
  return {
    ...best!,
    findings: [...best!.calculation.findings, ...reviewOwn(request, setting, existing)],
    linkZones: [],
    volume: massOfBeam(request).volume,
  };
}
