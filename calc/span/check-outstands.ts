import { mostUsed } from "../check.ts";
import { type Sheet, scratchSheet } from "../sheet.ts";
import type { Forces } from "./actions.ts";
import { envelopeAt } from "./actions.ts";
import type { Range } from "./basis.ts";
import { isLedge, type Outstand, type SpanBasis, type SpanInput } from "./basis.ts";
import { checkLedge, FRICTION, METRE, onLedge, stateLedge, TO_LINK_AXIS } from "./check-ledge.ts";
import { ledgeHanger } from "./ledge.ts";
import { areaOf, concreteAbove } from "./section.ts";
import { flangeStressFactor, leastCrackSteel, selfStressFactor } from "./service.ts";
import { flangeShear, flangeSteel, flangeStrut } from "./shear.ts";
import { densityOf, type LedgeTie, type LinkSteel, layerOf, type Midspan, meanOver, windowAt } from "./steel.ts";

type At = Forces & { readonly x: number };

interface Truss {
  readonly z: number;
  readonly nu: number;
}

/** The length of ledge whose links share a load. */
const LEDGE_SHARING = 400;

const LEDGE_STEP = 50;

/** No flange or ledge goes further without a link. */
const WIDEST_GAP = 450;

/** The flattest strut in a flange in compression (EC2 6.2.4(4)). */
const FLANGE_STRUT = 26.6;

/** What the worse of the two outer legs must hang up between two sections, in mm²/mm (EC2 6.2.1(9), 9.2.5). */
export function hangerAt(basis: SpanBasis, from: number, to: number): number {
  const {
    actions,
    section,
    cover,
    strengths: { f_yd },
  } = basis;
  if (actions.sideLoads.length === 0) return 0;
  const d_link = section.b_w - cover - TO_LINK_AXIS;
  const ledges = [1, -1].map((side) => ledgeHanger({ ...onLedge(basis, side, from, to), b: METRE, d_link, f_yd }));
  const boxes = meanOver(
    actions.sideLoads.filter(({ how }) => how === "box"),
    from,
    to,
  );
  return Math.max(...ledges) + boxes / 2 / f_yd;
}

function stateFlange(
  sheet: Sheet,
  { section, strengths }: SpanBasis,
  flange: Outstand,
  { V, z, nu }: Truss & { V: number },
): number {
  const b_eff = Math.max(section.b_w, section.effective[0]!.b_2);
  const h_f = flange.to - flange.from;
  const v_Ed = sheet.calc(flangeShear, { V_Ed: V, z, b_out: (b_eff - section.b_w) / 2, b_eff, h_f });
  const capacity = sheet.calc(flangeStrut, { nu, f_cd: strengths.f_cd, theta_f: FLANGE_STRUT });
  sheet.check("flange-struts", "Struts in the flange", { demand: v_Ed, capacity, unit: "MPa", clause: "EC2 6.2.4(4)" });
  return sheet.calc(flangeSteel, { v_Ed, h_f, f_yd: strengths.f_yd, theta_f: FLANGE_STRUT });
}

function stateOutstand(sheet: Sheet, basis: SpanBasis, outstand: Outstand, web: Truss, V: number, on: Range): number {
  if (!isLedge(outstand)) return stateFlange(sheet, basis, outstand, { ...web, V });
  const load = onLedge(basis, outstand.side, ...on);
  return load.F > 0 ? stateLedge(sheet, basis, outstand, load) : 0;
}

/** The stretches that begin or end between two sections, each with the steel that it needs across its top, in mm²/mm. */
export function outstandNeeds(
  basis: SpanBasis,
  web: Truss,
  outstand: Outstand,
  [from, to]: Range,
): { on: Range; needed: number }[] {
  const all = isLedge(outstand) ? ledgeStretches(basis, outstand) : [[from, to] as const];
  const V = Math.max(...[from, to].map((x) => envelopeAt(basis.actions, x).V));
  return all
    .filter((on) => on[0] < to && on[1] > from)
    .map((on) => ({ on, needed: stateOutstand(scratchSheet(), basis, outstand, web, V, on) }));
}

/** The most steel that an outstand needs across its top at a section, in mm²/mm. */
export function outstandSteelAt(basis: SpanBasis, web: Truss, { x, V }: At): number {
  const needs = basis.section.outstands.map((each) =>
    stateOutstand(scratchSheet(), basis, each, web, V, [x - 1, x + 1]),
  );
  return Math.max(0, ...needs);
}

/** Δx of EC2 6.2.4(3): half the way from the nearer support to the largest moment, and no more than lies between point loads. */
function flangeSharing({ actions: { supports, sideLoads }, x_M }: SpanBasis): number {
  const points = sideLoads.filter(({ isLocal }) => isLocal).map(({ from, to }) => (from + to) / 2);
  const apart = points.flatMap((x) => points.map((other) => Math.abs(other - x)).filter((gap) => gap > LEDGE_SHARING));
  return Math.max(LEDGE_SHARING, Math.min((x_M - supports[0]) / 2, (supports[1] - x_M) / 2, ...apart));
}

function nameOf(outstand: Outstand): string {
  return `${outstand.side > 0 ? "left" : "right"} ${isLedge(outstand) ? "ledge" : "flange"}`;
}

/** EC2 7.3.2(2), for the part of an outstand that is in tension just before the beam cracks. */
export function stateLeastAlong(sheet: Sheet, { section, concrete, steel }: SpanInput, outstand: Outstand): number {
  const whole = concreteAbove(section.bands, section.h);
  const neutral = whole.S / whole.A;
  const from = Math.max(outstand.from, neutral);
  if (outstand.to <= from) return 0;
  const { f_ctm } = concrete;
  const A_ct = outstand.width * (outstand.to - from);
  const F_cr = (A_ct * f_ctm * ((from + outstand.to) / 2 - neutral)) / (section.h - neutral);
  sheet.step(`Least bars along the ${nameOf(outstand)}`);
  const k_c = sheet.calc(flangeStressFactor, { F_cr, A_ct, f_ctm });
  const k = sheet.calc(selfStressFactor, { h: outstand.width });
  return sheet.calc(leastCrackSteel, { k_c, k, f_ctm, A_ct, sigma_s: steel.f_yk });
}

export function checkFlangeBars(sheet: Sheet, basis: SpanBasis, { sides }: Midspan): void {
  const whole = concreteAbove(basis.section.bands, basis.section.h);
  for (const outstand of basis.section.outstands) {
    const demand = stateLeastAlong(sheet, basis, outstand);
    if (demand === 0) continue;
    const top = Math.max(outstand.from, whole.S / whole.A);
    const inside = sides.filter(({ y, d, inWeb }) => !inWeb && y * outstand.side > 0 && d > top && d < outstand.to);
    sheet.check("flange-least-steel", `Least bars along the ${nameOf(outstand)}`, {
      demand,
      capacity: areaOf(inside.map(layerOf)),
      unit: "mm²",
      clause: "EC2 7.3.2(2)",
      sized: true,
    });
  }
}

function warnOfGaps(sheet: Sheet, name: string, places: readonly number[], [first, last]: Range): void {
  const stops = [first, ...places.filter((x) => x > first && x < last), last];
  const i = stops.findIndex((x, k) => x - (stops[k - 1] ?? x) > WIDEST_GAP);
  if (i < 0) return;
  const where = `from x = ${Math.round(stops[i - 1]!)} to ${Math.round(stops[i]!)} mm`;
  sheet.warn("flange-links", `The ${name} has no link ${where}. Reinforce it there yourself.`);
}

/** The stretches over which the links of a ledge must carry its load: all along it, and under each local load. */
export function ledgeStretches({ actions, length, fullDepth }: SpanBasis, { side }: Outstand): Range[] {
  const local = actions.sideLoads.filter(({ how, y, isLocal }) => isLocal && how === "ledge" && Math.sign(y) === side);
  const steps = Array.from({ length: Math.ceil(length / LEDGE_STEP) + 1 }, (_, i) => i * LEDGE_STEP);
  return [
    ...steps.map((x) => windowAt(x, LEDGE_SHARING, fullDepth)),
    ...local.map(({ from, to }): Range => [from, to]),
  ];
}

/** Each ledge and each flange, where its links are used the most. `linked` is as far as the web has links. */
export function checkOutstands(
  sheet: Sheet,
  basis: SpanBasis,
  web: Truss,
  links: readonly LinkSteel[],
  linked: Range,
): void {
  const sections = basis.sections.filter(({ x }) => x >= linked[0] && x <= linked[1]);

  for (const [i, outstand] of basis.section.outstands.entries()) {
    const name = nameOf(outstand);
    const places = links.filter(({ outstands }) => outstands[i]! > 0).map(({ x }) => x);
    warnOfGaps(sheet, name, places, linked);
    if (!isLedge(outstand) && basis.section.effective[0]!.b_2 <= basis.section.b_w)
      sheet.assume("A flange on one side only, or one that is too thin for a link, takes no compression.");
    const density = densityOf(links, (link) => link.outstands[i]!);
    const sharing = flangeSharing(basis);
    const stretches = isLedge(outstand)
      ? ledgeStretches(basis, outstand)
      : sections.map(({ x }) => windowAt(x, sharing, linked));
    const uses = stretches.map((on) => {
      const inside = sections.filter(({ x }) => x >= on[0] && x <= on[1]);
      const V = inside.reduce((sum, each) => sum + each.V, 0) / Math.max(1, inside.length);
      return {
        on,
        V,
        demand: stateOutstand(scratchSheet(), basis, outstand, web, V, on),
        capacity: density(...on),
      };
    });
    const worst = mostUsed(uses);
    if (worst.demand === 0) continue;
    // The concrete is worst off under the largest load, wherever the links are.
    const heaviest = uses.reduce((a, b) => (b.demand > a.demand ? b : a));
    const stretch = ({ on }: typeof worst): string => `from x = ${Math.round(on[0])} to ${Math.round(on[1])} mm`;
    sheet.step(`The ${name}, ${stretch(heaviest)}`);
    stateOutstand(sheet, basis, outstand, web, heaviest.V, heaviest.on);
    const { demand, capacity } = worst;
    const title = `Links of the ${name} ${stretch(worst)}`;
    if (isLedge(outstand)) {
      sheet.assume(
        `Friction of ${FRICTION} times its load pulls at a ledge. The pressure under each bearing on it is not checked here.`,
      );
      sheet.check("ledge-tie", title, { demand, capacity, unit: "mm²/m", clause: "EC2 J.3", sized: true });
      const tiesIn = ([from, to]: Range): LedgeTie[] =>
        links.flatMap(({ x, ties }) => (x >= from && x <= to ? ties[i]! : []));
      checkLedge(sheet, basis, { ledge: outstand, name, nu: web.nu }, uses, tiesIn);
    } else {
      sheet.assume("The load on the top lies over the web. A flange is not designed to span sideways.");
      sheet.check("flange-steel", title, { demand, capacity, unit: "mm²/m", clause: "EC2 6.2.4", sized: true });
    }
  }
}
