import { furthestLinkPastLap, leastBetweenLaps, STAGGER } from "../../../calc/ec2/bond.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import type { SpanBasis } from "../../../calc/span/basis.ts";
import { groupBy } from "../../group-by.ts";
import { encloses } from "../../review/laps.ts";
import { CHORD_DEPTH } from "../../review/splices.ts";
import type { Link } from "../../review/steelwork.ts";
import { distanceInPlane, type Interval } from "../../vector.ts";
import { atMidspan, bondLengths, inSteps, LENGTH_STEP, type LongBar, lapSide } from "./long-bars.ts";
import type { SpanRequest } from "./request.ts";

export interface Lapped {
  readonly bars: readonly LongBar[];
  readonly laps: readonly { readonly from: number; readonly to: number; readonly diameter: number }[];
}

/** A lap begins this far from an end's cage. */
const LAP_ROOM = 300;

/** Bars within this many diameters of each other, one above the other, are in each other's way at a lap. */
const NEXT_LAYER = 3.5;

/** The widest spacing of links, as a share of the height. A lap in compression may have to grow by that. */
const TO_NEXT_LINK = 0.7;

function isInTop({ at }: LongBar, { section }: SpanRequest): boolean {
  return -at[1] < CHORD_DEPTH * section.height;
}

/** Whether the middle piece of `bar` would run into the end pieces of `other`, which must therefore lap first. */
function liesInside(other: LongBar, bar: LongBar, request: SpanRequest): boolean {
  const rise = lapSide(bar, request) * (other.at[1] - bar.at[1]);
  const reach = NEXT_LAYER * Math.max(bar.diameter, other.diameter);
  const isOver = Math.abs(other.at[0] - bar.at[0]) < leastBetweenLaps(bar.diameter) + bar.diameter;
  return other.kind === bar.kind && isOver && rise > bar.diameter / 2 && rise < reach;
}

/** EC2 8.7.2(3), (4), for bottom bars that lap in one section. `present` are all that pass it. */
function mayLapTogether(lapping: readonly LongBar[], present: readonly LongBar[], request: SpanRequest): boolean {
  const placesOf = (bar: LongBar) => [bar.at, atMidspan(bar, request).at];
  function areApart(a: LongBar, b: LongBar): boolean {
    const distances = placesOf(a).flatMap((one) => placesOf(b).map((other) => distanceInPlane(one, other)));
    return Math.min(...distances) - a.diameter >= leastBetweenLaps(a.diameter);
  }
  const isOneLayer = present.every(({ at, diameter }) => Math.abs(at[1] - present[0]!.at[1]) < diameter / 2);
  const isSpaced = lapping.every((a, i) => lapping.slice(i + 1).every((b) => areApart(a, b)));
  return isSpaced && (isOneLayer || lapping.length <= STAGGER.share * present.length);
}

/** For each long bar, the section in which it laps, counted from the end. Mirrored bars share one where they may. */
function sectionsOf(
  long: readonly LongBar[],
  request: SpanRequest,
  presentIn: (section: number) => LongBar[],
): Map<LongBar, number> {
  const sections = new Map<LongBar, number>();
  function place(bars: readonly LongBar[]): void {
    const inner = [...sections].filter(([other]) => bars.some((bar) => liesInside(other, bar, request)));
    const first = Math.max(0, ...inner.map(([, section]) => section + 1));
    const lappingIn = (section: number) => long.filter((bar) => bar.kind === "bottom" && sections.get(bar) === section);
    const fits = (section: number): boolean =>
      bars[0]!.kind !== "bottom" || mayLapTogether([...lappingIn(section), ...bars], presentIn(section), request);
    const found = Array.from({ length: long.length }, (_, i) => first + i).find(fits);
    if (found === undefined && bars.length > 1) for (const bar of bars) place([bar]);
    else for (const bar of bars) sections.set(bar, found ?? first);
  }
  const inwards = (bar: LongBar): number => lapSide(bar, request) * bar.at[1];
  const inOrder = long.toSorted((a, b) => inwards(b) - inwards(a) || Math.abs(b.at[0]) - Math.abs(a.at[0]));
  const mirrored = groupBy(inOrder, ({ kind, at }) => `${kind} ${Math.round(Math.abs(at[0]))} ${at[1]}`);
  for (const pair of mirrored.values()) place(pair);
  return sections;
}

/**
 * Cuts each bar that is longer than the stock into three, with the laps as near the ends as their stagger allows. The
 * middle piece lies against the other two, on their inner side. Laps that find no room are left for the review to name.
 */
export function withLaps(bars: readonly LongBar[], request: SpanRequest, basis: SpanBasis, clear: Interval): Lapped {
  const { length, options, section } = request;
  const step = LENGTH_STEP.other;
  const long = bars.filter(({ from, to }) => to - from > options.stockLength);
  const lapOf = (bar: LongBar): number => roundUp(bondLengths(bar, basis).l_0, step);
  const first = Math.max(Math.max(clear[0], length - clear[1]) + LAP_ROOM, (length - options.stockLength) / 2);
  // Each lap may come out a step longer, and begin half a step later.
  const longestLap = (kind: LongBar["kind"]): number =>
    Math.max(0, ...long.filter((bar) => bar.kind === kind).map(lapOf)) + step;
  const startOf = (kind: LongBar["kind"], index: number): number =>
    first + index * roundUp((1 + STAGGER.gap) * longestLap(kind), step);
  function presentIn(index: number): LongBar[] {
    const x = startOf("bottom", index) + longestLap("bottom") / 2 - step;
    return bars.filter(({ kind, from, to }) => kind === "bottom" && from < x && to > length - x);
  }
  const sections = sectionsOf(long, request, presentIn);

  const pieces = long.map((bar) => {
    const spare = isInTop(bar, request) ? roundUp(TO_NEXT_LINK * section.height, step) : 0;
    const start = Math.min(startOf(bar.kind, sections.get(bar)!) + spare, length / 2 - lapOf(bar) - LAP_ROOM);
    const middle = inSteps([start, length - start], step);
    const head = { ...bar, to: bar.from + roundUp(middle.from + lapOf(bar) - bar.from, step) };
    const tail = { ...bar, from: bar.to - roundUp(bar.to - middle.to + lapOf(bar), step) };
    const laps = [
      { ...bar, from: middle.from, to: head.to },
      { ...bar, from: tail.from, to: middle.to },
    ];
    return { bars: [head, { ...atMidspan(bar, request), ...middle }, tail], laps };
  });
  return {
    bars: [...bars.filter((bar) => !long.includes(bar)), ...pieces.flatMap((piece) => piece.bars)],
    laps: pieces.flatMap(({ laps }) => laps),
  };
}

/** EC2 8.7.4.2: each lap in the top is lengthened until its ends lie just short of a link. */
export function upToLinks({ bars, laps }: Lapped, request: SpanRequest, links: readonly Link[]): LongBar[] {
  const step = LENGTH_STEP.through;
  return bars.map((bar) => {
    if (!isInTop(bar, request)) return bar;
    const levels = links.filter((link) => encloses(link, bar)).map(({ level }) => level);
    const reach = furthestLinkPastLap(bar.diameter);
    const growth = (toLink: number): number =>
      toLink > reach && toLink < request.section.height ? roundDown(toLink - reach / 2, step) : 0;
    const back = Math.min(...levels.map((level) => bar.from - level).filter((gap) => gap >= 0));
    const on = Math.min(...levels.map((level) => level - bar.to).filter((gap) => gap >= 0));
    return {
      ...bar,
      from: bar.from - (laps.some(({ from }) => from === bar.from) ? growth(back) : 0),
      to: bar.to + (laps.some(({ to }) => to === bar.to) ? growth(on) : 0),
    };
  });
}
