import { straightBar } from "../../bar/bender.ts";
import type { BarPart, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { smallHoles, withCover } from "../../layout/beam/openings.ts";
import { holdingBars } from "../../layout/holding-bars.ts";
import { add, type Vec3 } from "../../vector.ts";
import type { SpanRequest } from "./request.ts";

const HOLDING_BAR = 10;

/** From a cut to the nearest link. */
const BUTT_ROOM = 30;

/** The bars for the corners that are still empty. They carry nothing, so one that is too long is cut between two links. */
export function holdersFor(request: SpanRequest, links: readonly BarPart[], inBeam: readonly Part[]): BarPart[] {
  const { cover, aggregate } = request.rules;
  const { stockLength } = request.options;
  const kind = { name: "holding-bar", role: ROLES.holdingBar, diameter: HOLDING_BAR, aggregate };
  const found = holdingBars(links, [...inBeam, withCover(smallHoles(request), cover)], {
    ...kind,
    axis: "x",
    extent: [cover, request.length - cover],
  });
  const levels = links.map(({ bar }) => bar.path[0]!.from[0]);
  const bars = found.flatMap(({ bar }) => {
    const { from, to } = bar.path[0]!;
    if (to[0] - from[0] <= stockLength) return bar;
    const lengths = Array.from({ length: stockLength / 100 }, (_, i) => stockLength - 50 * i);
    const isBetweenLinks = (length: number) => levels.every((x) => Math.abs(x - from[0] - length) > BUTT_ROOM);
    const cut: Vec3 = [from[0] + (lengths.find(isBetweenLinks) ?? stockLength), from[1], from[2]];
    return [straightBar(HOLDING_BAR, from, cut), straightBar(HOLDING_BAR, add(cut, [HOLDING_BAR, 0, 0]), to)];
  });
  return bars.map((bar, i) => ({ kind: "bar", id: `${kind.name}/${i + 1}`, role: kind.role, bar }));
}
