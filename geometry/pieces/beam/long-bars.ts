import { bondCondition, stateFullLap, statePlainAnchorage } from "../../../calc/ec2/bond.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { roundDown } from "../../../calc/quantity.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import type { SpanBasis } from "../../../calc/span/basis.ts";
import { straightBar } from "../../bar/bender.ts";
import type { BarPart, Part, Role } from "../../cage/part.ts";
import type { Ring } from "../../layout/beam/end-zone.ts";
import { namedBars } from "../../layout/finish-cage.ts";
import { RIB_ROOM } from "../../layout/link.ts";
import { hasCover } from "../../layout/link-room.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import { gapsIn } from "../../review/member.ts";
import { clearBetween, type Run, steelworkIn } from "../../review/steelwork.ts";
import { COINCIDENT } from "../../tolerances.ts";
import type { Interval, Vec2 } from "../../vector.ts";
import { type SpanRequest, voidParts } from "./request.ts";

export const SPAN_ROLES = {
  bottom: { name: "Bottom bar", colour: "#b2182b", kind: "main" },
  top: { name: "Top bar", colour: "#e08214", kind: "main" },
  skin: { name: "Skin bar", colour: "#7fbc41", kind: "main" },
  flange: { name: "Flange bar", colour: "#c994c7", kind: "main" },
  link: { name: "Span link", colour: "#4393c3", kind: "shear" },
  loop: { name: "Bottom loop", colour: "#8c510a", kind: "anchoring" },
  torsionLoop: { name: "Top U-bar", colour: "#bf812d", kind: "anchoring" },
} as const satisfies Record<string, Role>;

const CHECKS = { bottom: "span-bending", top: "span-top-steel", skin: "span-skin-steel", flange: undefined } as const;

/** A straight bar along the beam. */
export interface LongBar {
  readonly kind: keyof typeof CHECKS;
  readonly diameter: number;
  readonly at: Vec2;
  readonly from: number;
  readonly to: number;
}

export type Place = Omit<LongBar, "from" | "to">;

/** Bars that run the whole length are cut in the first of these steps, and others in the second. */
export const LENGTH_STEP = { through: 10, other: 50 };

export function partsOf(bars: readonly LongBar[]): BarPart[] {
  const counts = new Map<string, number>();
  return bars.map(({ kind, diameter, at: [y, z], from, to }) => {
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    const bar = straightBar(diameter, [from, y, z], [to, y, z]);
    return {
      kind: "bar",
      id: `span/${kind}-bar/${counts.get(kind)}`,
      role: SPAN_ROLES[kind],
      check: CHECKS[kind],
      bar,
    };
  });
}

export function isLongBar({ role }: BarPart): boolean {
  return [SPAN_ROLES.bottom, SPAN_ROLES.top, SPAN_ROLES.skin, SPAN_ROLES.flange].some((each) => each === role);
}

/** The same stretch, shortened at both ends to a whole number of steps. */
export function inSteps([from, to]: Interval, step: number): { from: number; to: number } {
  const spare = to - from - roundDown(to - from, step);
  return { from: from + spare / 2, to: to - spare / 2 };
}

/** Finds how far a bar can run along the beam. */
export class Lanes {
  readonly #request: SpanRequest;
  readonly #voids: Obstacles;
  readonly #steel: Obstacles;
  readonly #rings: Ring[] = [];
  readonly #runs: Run[];

  constructor(request: SpanRequest, inBeam: readonly Part[] = []) {
    this.#request = request;
    this.#voids = new Obstacles("x", voidParts(request));
    this.#steel = new Obstacles("x", inBeam);
    this.#runs = [...steelworkIn({ axis: "x", bars: namedBars(inBeam) }).runs];
  }

  /** For links that will stand all along the beam. */
  reserve(rings: readonly Ring[]): void {
    this.#rings.push(...rings);
  }

  /** Whether a bar lies on the level at which one of those crosses the web. */
  meetsLink({ at: [, z], diameter }: Omit<Place, "kind">): boolean {
    return this.#rings.some(
      ({ max, diameter: link }) => Math.abs(max[1] - link / 2 - z) < (diameter + link + RIB_ROOM) / 2,
    );
  }

  add(bars: readonly LongBar[]): void {
    this.#runs.push(...steelworkIn({ axis: "x", bars: partsOf(bars) }).runs);
  }

  /** The free stretch that takes in the middle of the beam. */
  freeFor(place: Omit<Place, "kind">): Interval | undefined {
    const middle = this.#request.length / 2;
    return this.stretchesFor(place).find(([from, to]) => from < middle && to > middle);
  }

  /** With its cover to the voids, clear of all steel, and with room for the concrete beside other bars. */
  stretchesFor({ at, diameter }: Omit<Place, "kind">): Interval[] {
    const { length, rules } = this.#request;
    const { cover, aggregate } = rules;
    if (this.meetsLink({ at, diameter })) return [];
    const own = { at, diameter } as Run;
    const isNear = (run: Run) =>
      clearBetween(own, run) < leastClearSpacing(Math.max(diameter, run.diameter), aggregate) - COINCIDENT;
    // A bar's end is flat, so it needs no room for its radius at a void that it meets head on.
    const headOn = this.#voids.blockingAt(at, 0.1);
    const shortOf = ([from, to]: Interval): Interval => {
      const radius = headOn.some((each) => each[0] < to && each[1] > from) ? diameter / 2 - 0.1 : 0;
      return [from + radius, to - radius];
    };
    const blocked = [
      ...this.#voids.blockingAt(at, diameter / 2 + cover - 0.1).map(shortOf),
      ...this.#steel.blockingAt(at, diameter / 2),
      ...this.#runs.filter(isNear).map(({ from, to }): Interval => [from - cover, to + cover]),
    ];
    return gapsIn([cover, length - cover], blocked);
  }
}

/** l_bd and l_0 of a bar at yield. */
export function bondLengths(
  { diameter: phi, at }: Omit<Place, "kind">,
  { section, strengths }: SpanBasis,
): { l_bd: number; l_0: number } {
  const sheet = scratchSheet();
  const eta_1 = bondCondition({ height: section.h, depth: -at[1] });
  const { l_b_rqd, l_bd } = statePlainAnchorage(sheet, {
    phi,
    sigma_sd: strengths.f_yd,
    eta_1,
    f_ctd: strengths.f_ctd,
  });
  return { l_bd, l_0: stateFullLap(sheet, strengths.annex, { phi, l_b_rqd }) };
}

/** Whether a bar's middle piece lies above (1) or below (−1) its end pieces. */
export function lapSide({ at: [y, z], diameter }: LongBar, { section, rules }: SpanRequest): number {
  const inwards = z < -section.height / 2 ? 1 : -1;
  const cover = rules.cover + rules.stirrupDiameters[0]!;
  return hasCover(section.outline, [y, z + inwards * diameter], diameter / 2, cover) ? inwards : -inwards;
}

/** Where the bar will lie at mid-span, once it is lapped. */
export function atMidspan(bar: LongBar, request: SpanRequest): LongBar {
  if (bar.to - bar.from <= request.options.stockLength) return bar;
  return { ...bar, at: [bar.at[0], bar.at[1] + lapSide(bar, request) * bar.diameter] };
}
