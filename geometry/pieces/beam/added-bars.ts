import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import type { SpanBasis } from "../../../calc/span/basis.ts";
import { resistance } from "../../../calc/span/bending.ts";
import { shiftedMoment } from "../../../calc/span/check-along.ts";
import { layerOf } from "../../../calc/span/steel.ts";
import type { Interval, Vec2 } from "../../vector.ts";
import { atMidspan, bondLengths, inSteps, type Lanes, LENGTH_STEP, type LongBar } from "./long-bars.ts";
import type { SpanRequest } from "./request.ts";
import { type Sized, size } from "./sizing.ts";

// The bars that the ends know nothing of. They stop before the end cages, or pass where those leave room.

export interface Room {
  readonly request: SpanRequest;
  readonly basis: SpanBasis;
  readonly lanes: Lanes;
}

const MOST_LAYERS = 4;
const SEARCH_STEP = 5;

/** M_Rd at a section of a beam that is longer than the stock, where a curtailed bar may serve one half only. */
function resistanceAt({ request, basis }: Room, { bars, bending }: Sized, x: number): number {
  const layers = bars.flatMap((bar) => {
    if (bar.kind !== "bottom") return [];
    const runsThrough = bar.to - bar.from > request.options.stockLength;
    const share = runsThrough ? 1 : Math.min(1, Math.min(x - bar.from, bar.to - x) / bondLengths(bar, basis).l_bd);
    return share > 0 ? { A_s: share * barArea(bar.diameter), d: -atMidspan(bar, request).at[1] } : [];
  });
  return resistance(basis.section.effective, [...layers, ...bending.compression], basis.strengths).M_Rd;
}

/** Where the bars so far fall short of the shifted moment. If only cracks or sag ask for more, that is the middle. */
function stretchInNeed(room: Room, sized: Sized): Interval | undefined {
  const { request, basis } = room;
  const { midspan, bending, web, bars, errors } = sized;
  const { stockLength } = request.options;
  const isCutToStock =
    bars.some(({ from, to }) => Math.abs(to - from - stockLength) < 1) && request.length > stockLength;
  if (errors.length === 0 && !isCutToStock) return undefined;
  const layers = [...midspan.bottom.map(layerOf), ...bending.compression];
  const { M_Rd } = resistance(basis.section.effective, layers, basis.strengths);
  const served = errors.length > 0 ? Math.min(M_Rd, 0.8 * basis.M_Ed) : M_Rd;
  const short = basis.sections.filter((at) => {
    const M = shiftedMoment(basis, web, at);
    return M > served || (isCutToStock && M > resistanceAt(room, sized, at.x));
  });
  return short[0] && [Math.min(short[0].x, basis.x_M), Math.max(short.at(-1)!.x, basis.x_M)];
}

/** The lowest free place for a pair, or for one bar in the middle. An upper layer stands over the bars of the first. */
function nextBars(
  { request, basis, lanes }: Room,
  sized: Sized,
  [from, to]: Interval,
  single: boolean,
): LongBar[] | undefined {
  const bottom = sized.bars.filter(({ kind }) => kind === "bottom");
  const diameter = Math.max(...bottom.map((bar) => bar.diameter));
  const lowest = Math.min(...bottom.map(({ at }) => at[1]));
  const outer = Math.max(...bottom.map(({ at }) => at[0]));
  const pitch = diameter + leastClearSpacing(diameter, request.rules.aggregate);
  const { stockLength } = request.options;
  const raised = bottom.some(({ from, to }) => to - from > stockLength) ? diameter : 0;
  const { l_bd } = bondLengths({ diameter, at: [0, lowest] }, basis);
  const between = Array.from({ length: Math.floor(outer / SEARCH_STEP) }, (_, i) => outer - i * SEARCH_STEP);
  const across = [...bottom.map(({ at }) => at[0]).sort((a, b) => b - a), ...between].filter((y) => y >= pitch / 2);
  for (let [layer, z] = [0, lowest]; layer < MOST_LAYERS; z += pitch + (layer++ === 0 ? raised : 0)) {
    // A layer steps over the top of a ledge's links.
    while (layer > 0 && lanes.meetsLink({ at: [0, z], diameter })) z += SEARCH_STEP;
    for (const y of single ? [0, ...across] : [...across, 0]) {
      const places = (y === 0 ? [0] : [-y, y]).map((side): Vec2 => [side, z]);
      const free = places.map((at) => lanes.freeFor({ at, diameter }));
      if (!free.every((stretch) => stretch !== undefined)) continue;
      const start = Math.max(from - l_bd - LENGTH_STEP.other / 2, ...free.map((stretch) => stretch[0]));
      const end = Math.min(to + l_bd + LENGTH_STEP.other / 2, ...free.map((stretch) => stretch[1]));
      const over = Math.max(0, end - start - stockLength) / 2;
      const reaches = (ends: { from: number; to: number }): boolean =>
        ends.from <= from - 10 * diameter && ends.to >= to + 10 * diameter;
      const centred = inSteps([start + over, end - over], LENGTH_STEP.other);
      // A curtailed bar is never lapped. Where the stock is too short, it serves one half and the next bar the other.
      const first = start < request.length - end ? start : end - stockLength;
      const oneSided = over > 0 ? { from: first, to: first + stockLength } : undefined;
      const ends = reaches(centred) ? centred : oneSided;
      const bars = ends && places.map((at): LongBar => ({ kind: "bottom", diameter, at, ...ends }));
      if (bars?.every((bar) => !lanes.meetsLink(atMidspan(bar, request)))) return bars;
    }
  }
  return undefined;
}

/** Adds curtailed bottom bars until the span has enough, or no more find room. */
export function withCurtailedBars(room: Room, through: Sized): Sized {
  const { request, basis, lanes } = room;
  let sized = through;
  while (!request.rules.mainBars) {
    const inNeed = stretchInNeed(room, sized);
    if (!inNeed) return sized;
    const lacking = sized.bending.A_s - sized.midspan.A_s;
    const added = nextBars(room, sized, inNeed, lacking < 0.8 * barArea(sized.midspan.bottom[0]!.phi));
    const next = added && size(request, basis, [...sized.bars, ...added]);
    if (!next || next.midspan.A_s <= sized.midspan.A_s) return sized;
    lanes.add([...added, ...added.map((bar) => atMidspan(bar, request))]);
    sized = next;
  }
  return sized;
}
