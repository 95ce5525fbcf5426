import type { Action } from "../../calc/actions/action.ts";
import { G_kOf, Q_kOf, times, weighted } from "../../calc/actions/action.ts";
import type { LoadCombination } from "../../calc/actions/combination.ts";
import { governingCombination } from "../../calc/actions/combination.ts";
import { isLedge } from "../../calc/span/basis.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { spanSection } from "../../geometry/pieces/beam/measure.ts";
import { snap } from "../../geometry/solid/outline.ts";
import type { LoadedBeam } from "./beam-loads.ts";
import type { Borne, Strip } from "./borne.ts";
import type { FramedBeam } from "./framing.ts";

// Where the loads on a beam enter its section, and how they twist it.

/** A load with its place across the section. A local one is spread over the length of beam whose links may share it. */
export interface Entering extends Strip, Pick<Borne, "how" | "y"> {
  readonly isLocal?: boolean;
}

/** Slabs that bear on less of one ledge than this share of the other leave a stretch that is loaded on one side only. */
const LIKE_LENGTHS = 0.8;

/** Half the least length that a point load is spread over. */
const LEAST_HALF = 50;

/** EC2 Figure 9.7 for a box. On a ledge the load spreads by the ledge's depth, and no further one way than the other. */
function localised({ ends: [{ section, length }] }: FramedBeam, load: Borne): Entering {
  const { how, y, action, breadth } = load;
  const isLocal = load.to - load.from < 1 || (load.kind === "spot" && breadth > 0 && breadth < section.height);
  if (!isLocal) return load;
  const ledge = Math.min(section.height, ...section.flanges.map(({ min, max }) => max[1] - min[1]));
  const spread = how === "box" ? Math.max(section.height, breadth + (2 * section.height) / 3) : breadth + ledge;
  const x = (load.from + load.to) / 2;
  const half = Math.min(spread / 2, Math.max(Math.min(x, length - x), breadth / 2, LEAST_HALF));
  return { how, y, action, isLocal, from: Math.max(0, x - half), to: Math.min(length, x + half) };
}

export function entering(beam: FramedBeam, loads: readonly Borne[]): Entering[] {
  return loads.map((load) => localised(beam, load));
}

/** What a line load has over the beam's own weight. */
function beyondOwnWeight({ beam }: LoadedBeam, line: Action): Action {
  const total = times(line, beam.ends[0].length);
  const part = total.permanent ? "permanent" : "factored";
  return { ...total, [part]: Math.max(0, (total[part] ?? 0) - beam.weight) };
}

/** A line load enters where the model's slabs bear, each side by its area of floor. Nowhere, if they do not show that. */
export function lineOnSlabs(loads: LoadedBeam, line: Action): Entering[] {
  const [{ section, length }] = loads.beam.ends;
  const ledges = spanSection(section, length).outstands.filter(isLedge);
  const slabs = loads.borne.filter(({ area, how }) => area && (how === "ledge") === ledges.length > 0);
  const sum = (some: readonly Borne[], of: (load: Borne) => number): number =>
    some.reduce((total, load) => total + of(load), 0);
  const sides = [...groupBy(slabs, ({ y }) => Math.sign(y)).values()];
  const lengths = sides.map((side) => sum(side, ({ from, to }) => to - from));
  const isUneven = ledges.length > 1 && Math.min(...lengths) < LIKE_LENGTHS * Math.max(...lengths);
  const rest = times(beyondOwnWeight(loads, line), ledges.length > 0 ? loads.options.ledgeShare : 1);
  return sides.map((side, i) => {
    const area = sum(side, (load) => load.area!);
    const mean = sum(side, (load) => load.area! * load.y) / area;
    const ledge = ledges.find((each) => each.side === Math.sign(mean));
    const y = ledge ? ledge.side * Math.max(Math.abs(mean), (section.webWidth + ledge.width) / 2) : mean;
    const share = isUneven ? Number(lengths[i] === Math.max(...lengths)) : 0;
    const action = times(rest, Math.max(share, area / sum(slabs, (load) => load.area!)));
    return { from: 0, to: length, y: snap(y), how: ledge ? "ledge" : "top", action };
  });
}

/** With no slab on a ledge in the model, the line load is taken to lie on the middle of each, in equal parts. */
export function lineOnLedges(loads: LoadedBeam, line: Action): Entering[] {
  const [{ section, length }] = loads.beam.ends;
  const ledges = spanSection(section, length).outstands.filter(isLedge);
  const action = times(beyondOwnWeight(loads, line), loads.options.ledgeShare / ledges.length);
  return ledges.map(({ side, width }) => ({
    how: "ledge",
    from: 0,
    to: length,
    action,
    y: (side * (section.webWidth + width)) / 2,
  }));
}

/** The torques of the loads, as factored actions: with all loaded, and with the variable loads on either side only. */
export function torquesOf(loads: readonly Entering[], combinations: readonly LoadCombination[]): Strip[][] {
  const eccentric = loads.filter(({ y }) => y !== 0);
  const emptied = eccentric.some(({ action }) => Q_kOf(action) > 0) ? [0, 1, -1] : [0];
  return emptied.map((side) =>
    eccentric.map(({ from, to, y, action }) => {
      const { factors } = governingCombination(action, combinations);
      const present = Math.sign(y) === side ? { permanent: G_kOf(action), factored: action.factored ?? 0 } : action;
      return { from, to, action: { factored: y * weighted(present, factors) } };
    }),
  );
}
