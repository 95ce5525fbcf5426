import { standardMandrel } from "../../../calc/ec2/detailing.ts";
import { BEND_RADIUS } from "../../../calc/ec2/net-bearing.ts";
import { Sheet } from "../../../calc/sheet.ts";
import { type SpanBasis, stateBasis } from "../../../calc/span/basis.ts";
import { checkAlong, type Station } from "../../../calc/span/check-along.ts";
import { checkFire } from "../../../calc/span/check-fire.ts";
import { checkFlangeBars } from "../../../calc/span/check-outstands.ts";
import {
  checkBending,
  checkCover,
  checkSkin,
  checkSlenderness,
  checkTopBars,
} from "../../../calc/span/check-section.ts";
import { checkService } from "../../../calc/span/check-service.ts";
import { stateErection } from "../../../calc/span/erection.ts";
import { checkLifting } from "../../../calc/span/lifting.ts";
import { concreteAbove } from "../../../calc/span/section.ts";
import { UNIT_WEIGHT } from "../../../calc/span/statics.ts";
import type { LinkSteel } from "../../../calc/span/steel.ts";
import { describe, type LongSteel, midspanOf } from "../../../calc/span/steel.ts";
import { stateWeb } from "../../../calc/span/web.ts";
import { barLength } from "../../bar/bar.ts";
import type { ExistingBar, Part } from "../../cage/part.ts";
import { namedBars } from "../../layout/finish-cage.ts";
import type { Link } from "../../review/steelwork.ts";
import { DEGREE, type Interval } from "../../vector.ts";
import type { Lifting } from "../piece.ts";
import { checkLoops } from "./bottom-loops.ts";
import { type Layout, lastLinks } from "./lay-span.ts";
import { liftingPoints, liftingRoom } from "./lifting-points.ts";
import { inputOf, linkCoverOf, linkSteelOf, linksIn, longSteelOf, spanSection } from "./measure.ts";
import { endParts, massOf, type Setting, type SpanRequest, voidParts } from "./request.ts";
import type { SpanDesign } from "./span-design.ts";

export type Judgement = Pick<SpanDesign, "calculation" | "stations" | "lifting">;

/** The bars to judge: ours, or the model's. */
export interface Steel extends Layout {
  readonly existing?: readonly ExistingBar[];
}

/** The narrowest gap that an ordinary poker passes. */
const POKER = 60;

export function titleOf({ section, length }: SpanRequest): string {
  const { shape, width, height } = section;
  const kind = shape === "rectangle" || shape === "other" ? "" : ` ${shape}`;
  return `Span of a ${Math.round(width)}×${Math.round(height)}${kind} beam, ${Math.round(length)} long`;
}

export function massOfBeam(request: SpanRequest): ReturnType<typeof massOf> {
  const { bands, h } = spanSection(request.section, request.length);
  return massOf(request, (depth) => concreteAbove(bands, h).A - concreteAbove(bands, depth).A);
}

function checkPoker(sheet: Sheet, { x_M, section }: SpanBasis, bars: readonly LongSteel[]): void {
  const top = bars
    .filter(({ d, from, to, inWeb }) => inWeb && d < section.h / 4 && from <= x_M && to >= x_M)
    .sort((a, b) => a.y - b.y);
  const gaps = top.slice(1).map((bar, i) => bar.y - top[i]!.y - (bar.phi + top[i]!.phi) / 2);
  if (gaps.length === 0) return;
  sheet.check("span-poker-gap", "Gap between the top bars, for the poker", {
    demand: POKER,
    capacity: Math.max(...gaps),
    unit: "mm",
    clause: "EC2 8.2(3)",
  });
}

/** Spalling of the corner frees a right-angle bend, so EC2 Figure 9.6 does not recommend it in torsion. */
function warnOfOpenHooks(sheet: Sheet, links: readonly Link[]): void {
  const square = links.filter(({ turns }) => turns.length > 3 && turns[0]!.angle < 120 * DEGREE);
  if (square.length === 0) return;
  sheet.warn(
    "stirrup-hooks",
    `The beam is twisted, and ${square.length} of its links close with 90° bends, since 135° hooks find no room. EC2 9.2.3(1) wants hooks or a lap in torsion: weld or lap their ends, or hold the beam against twist.`,
  );
}

/** The beams on a ledge were checked with an assumed bend in its tie, before that was laid (EC2 10.9.4.7). */
function warnOfLedgeBends(sheet: Sheet, { actions, rules }: SpanRequest, links: readonly LinkSteel[]): void {
  const seats = actions.sideLoads.filter(({ how, isLocal }) => isLocal && how === "ledge");
  const under = links.filter(({ x }) => seats.some(({ from, to }) => x >= from && x <= to));
  const radius = Math.max(0, ...under.flatMap(({ ties }) => ties.flat().map(({ phi }) => standardMandrel(phi) / 2)));
  const assumed = rules.halfJoint.supportBendRadius ?? BEND_RADIUS.ledge;
  if (radius <= assumed) return;
  const cause = `The ledge's links bend on a radius of ${radius} mm, and the bearings on it count on ${assumed} mm`;
  sheet.warn("ledge-bend", `${cause}. Give halfJoint.supportBendRadius as ${radius} in the settings, and run again.`);
}

function stateLifting(
  sheet: Sheet,
  request: SpanRequest,
  basis: SpanBasis,
  bars: readonly LongSteel[],
  inBeam: readonly (Part | ExistingBar)[],
): Lifting | undefined {
  const { volume, centre } = massOfBeam(request);
  const points = liftingPoints(request, centre, [...inBeam, ...voidParts(request)]);
  if (!points) {
    sheet.warn(
      "lifting-room",
      "No two places about the centre of gravity are free for lifting anchors, so lifting is not checked. Move links for them, or lift the beam in slings.",
    );
    return undefined;
  }
  const demand = checkLifting(sheet, basis, bars, { G: UNIT_WEIGHT * volume, at: [points[0][0], points[1][0]] });
  const { slingAngle, dynamicFactor } = request.options;
  return { centreOfGravity: centre, points, room: liftingRoom(request), demand, slingAngle, dynamicFactor };
}

/** From where each end's own zone stops: a beam's height behind its face or its notch, or at its last link. */
function wholeWeb({ ends, length }: SpanRequest, between: Interval): Interval {
  const [first, last] = ends.map(({ beam }) => (beam.nib?.length ?? 0) + beam.section.height) as [number, number];
  return [Math.min(first, between[0]), Math.max(length - last, between[1])];
}

/** The span's calculation, on the bars as they lie in the whole piece. */
export function judge(request: SpanRequest, setting: Setting, steel: Steel): Judgement {
  const { section } = request;
  const sheet = new Sheet(titleOf(request));
  const basis = stateBasis(sheet, inputOf(request));
  const [inSpan, inEnds] = [[...steel.parts, ...(steel.existing ?? [])], endParts(setting, request.length).flat()];
  const inBeam = [...inSpan, ...inEnds];
  const links = linksIn(inBeam);
  const own = longSteelOf(namedBars(inSpan), request);
  const bars = [...own, ...longSteelOf(namedBars(inEnds), request)];
  // The ends' own bars stop short, and are no part of the section that carries the span.
  const midspan = midspanOf(own, basis);
  if (!midspan) {
    sheet.fail(
      "span-bending",
      `The beam has no bottom bar at x = ${Math.round(basis.x_M)} mm, where its moment is largest.`,
    );
    return { calculation: sheet.finish(), stations: [] };
  }
  const between = lastLinks(request, setting);
  const bending = checkBending(sheet, basis, midspan);
  checkTopBars(sheet, basis, midspan.top);
  checkSkin(sheet, basis, midspan);
  checkSlenderness(sheet, basis);
  checkFlangeBars(sheet, basis, midspan);
  if (!steel.existing) {
    checkPoker(sheet, basis, bars);
    const longest = Math.max(...steel.parts.map(({ bar }) => barLength(bar)));
    sheet.check("span-bar-length", "Longest bar", {
      demand: longest,
      capacity: request.options.stockLength,
      unit: "mm",
      clause: "Settings",
    });
  }
  const web = stateWeb(sheet, basis, midspan, bending, steel.cot);
  if (basis.T_Ed > 0) warnOfOpenHooks(sheet, links);
  const placed = {
    bars,
    own,
    links: linkSteelOf(links, section, basis),
    between,
    web: wholeWeb(request, between),
  };
  warnOfLedgeBends(sheet, request, placed.links);
  const stations: Station[] = checkAlong(sheet, { basis, web, steel: placed, midspan, bending });
  for (const [i, F] of setting.toAnchor.entries()) {
    if (F > 0 && !steel.existing) checkLoops(sheet, basis, { F, where: i === 0 ? "start" : "end" }, steel.loops[i]);
  }
  checkService(sheet, basis, midspan, bending);
  checkCover(sheet, basis, midspan, linkCoverOf(links, section, between) ?? { phi: 0, cover: basis.cover });
  checkFire(sheet, basis, midspan);
  stateErection(sheet, basis);
  const lifting = stateLifting(sheet, request, basis, bars, [...inBeam, ...setting.boxes]);
  if (steel.existing) {
    sheet.note(
      "span-own-bars",
      `The span is checked with the model's own bars, ${describe(midspan.bottom)} at the largest moment, and gets none of ours.`,
    );
  }
  return { calculation: sheet.finish(), stations, lifting };
}
