import type { Frame } from "../../geometry/frame.ts";
import { directionToLocal, frameAlong, toLocal, toParent } from "../../geometry/frame.ts";
import { cornersOf, shifted } from "../../geometry/solid/outline.ts";
import { boundsOf, convexHull, joined, polygonArea, stretchesInside } from "../../geometry/solid/polygon.ts";
import type { Region } from "../../geometry/solid/region.ts";
import { regionArea, united } from "../../geometry/solid/region.ts";
import { planOf } from "../../geometry/survey/resting.ts";
import type { Interval, Vec2, Vec3 } from "../../geometry/vector.ts";
import type { LineSupport } from "./bearings.ts";
import { bearingsOf, divided, midwayIn, stretchesBetween } from "./bearings.ts";
import type { LoadContact, LoadLine } from "./contacts.ts";
import { SAME_WAY } from "./contacts.ts";
import type { PathElement } from "./path-element.ts";

// A slab that spans one way, cut into strips along its span. x runs along the span, and y across it.

/** A length of one strip that no opening breaks. */
export interface StripRun {
  readonly x: Interval;
  readonly y: Interval;
  readonly bearings: readonly LineSupport[];
}

export interface Strips {
  /** Level, with x along the span. */
  readonly frame: Frame;
  readonly outline: Region;
  /** By rising y. */
  readonly runs: readonly StripRun[];
  /** Walls under the middle of it that are not counted on, but may bear. */
  readonly passedOver: readonly LoadContact[];
}

const WIDEST_STRIP = 600;

/** A slab no wider than this is a precast unit, which spans from end to end. */
export const WIDEST_PLANK = 2500;

/** A slab may stand this far past its bearing, or be notched this far, and needs no more to hold it. */
export const OVERHANG = 600;

/** The outline in plan, with its openings, about the corner of its bounds. */
export function footprintOf(slab: PathElement): Region {
  const [x, y] = slab.bounds.min;
  const faces = slab.shelves.map(({ corners }) => shifted(planOf(corners), [-x, -y]));
  const hull = convexHull(faces.flat());
  const isWhole = Math.abs(regionArea(faces) - polygonArea(hull)) < 1e-6 * polygonArea(hull);
  return (isWhole ? [hull] : united(faces)).map(cornersOf).filter((loop) => loop.length >= 3);
}

/** A slab's footprint as seen from a frame. */
export function outlineIn(frame: Frame, { bounds: { min } }: PathElement, footprint: Region): Region {
  return footprint.map((loop) => planOf(loop.map(([x, y]) => toLocal(frame, [min[0] + x, min[1] + y, 0]))));
}

/** Whether the first and the last bearing lie far enough apart to hold a span between them. */
export function spans({ bearings }: StripRun): boolean {
  return bearings.length > 1 && midwayIn(bearings.at(-1)!.at) - midwayIn(bearings[0]!.at) > OVERHANG / 2;
}

/** The share of the slab that lies on or between its bearings. */
export function heldShare({ runs }: Strips): number {
  const areaOver = (run: StripRun, [from, to]: Interval): number => (to - from) * (run.y[1] - run.y[0]);
  // The flange of a double tee is held by the stem beside it.
  const stems = runs.filter((run) => run.bearings.length === 2 && run.bearings[0]!.at[1] < run.bearings[1]!.at[0]);
  const held = runs.map((run) => {
    const isBeside = ({ y }: StripRun): boolean => Math.abs(midwayIn(y) - midwayIn(run.y)) <= OVERHANG;
    const holder = run.bearings.length > 0 ? run : stems.find(isBeside);
    if (!holder || !spans(holder)) return 0;
    const [from, to] = [holder.bearings[0]!.at[0], holder.bearings.at(-1)!.at[1]];
    return Math.max(0, areaOver(run, [Math.max(from, run.x[0]), Math.min(to, run.x[1])]));
  });
  return held.reduce((sum, area) => sum + area, 0) / runs.reduce((sum, run) => sum + areaOver(run, run.x), 0);
}

/** What the settings say of a wall: whether it carries what passes over it. */
export type Bears = (wall: PathElement) => boolean | undefined;

/** A wall may reach the soffit without carrying, and must not relieve the beams. One of concrete carries, except under a plank. */
export function bearsInSpan({ on }: LoadContact, isPlank: boolean, bears: Bears): boolean {
  if (on.acts === "wall") return bears(on) ?? (!isPlank && on.element.substance === "concrete");
  return on.acts !== "body" && on.acts !== "fitting";
}

function widthOf(patch: readonly Vec2[]): Interval {
  const { min, max } = boundsOf(patch);
  return [min[1], max[1]];
}

export function stripsOf(
  slab: PathElement,
  footprint: Region,
  contacts: readonly LoadContact[],
  direction: Vec3,
  bears: Bears,
): Strips {
  const frame = frameAlong(slab.bounds.min, direction);
  const outline = outlineIn(frame, slab, footprint);
  const { min, max } = boundsOf(outline.flat());
  const isPlank = max[1] - min[1] <= WIDEST_PLANK;
  // A plank is notched round a column, whether or not the model shows that.
  const supports = contacts
    .filter(({ on }) => !isPlank || on.acts !== "column")
    .map((contact) => {
      const patches = contact.patches.map((patch) => planOf(patch.map((point) => toLocal(frame, point))));
      return { contact, patches, bounds: boundsOf(patches.flat()) };
    });
  const stops = [
    ...outline.flat().map(([, y]) => y),
    ...supports.flatMap(({ patches }) => joined(patches.map(widthOf), 1).flat()),
  ];
  const passedOver = new Set<LoadContact>();

  function runsOf(y: Interval): StripRun[] {
    const level = midwayIn(y);
    const crossed = supports.filter(({ bounds }) => bounds.min[1] < level && bounds.max[1] > level);
    const held = crossed.flatMap(({ contact, patches }) =>
      joined(
        patches.flatMap((patch) => stretchesInside([patch], 1, level)),
        1,
      ).map((at) => ({ contact, at })),
    );
    return stretchesInside(outline, 1, level).map((x) => {
      const own = held.filter(({ at }) => midwayIn(at) > x[0] && midwayIn(at) < x[1]);
      const isInner = ([from, to]: Interval): boolean =>
        own.some(({ at }) => at[1] <= from) && own.some(({ at }) => at[0] >= to);
      const counted = own.filter(({ contact, at }) => bearsInSpan(contact, isPlank, bears) || !isInner(at));
      for (const each of own)
        if (!counted.includes(each) && each.contact.on.acts === "wall") passedOver.add(each.contact);
      return { x, y, bearings: bearingsOf(counted) };
    });
  }
  const runs = stretchesBetween(stops)
    .flatMap((band) => divided(band, WIDEST_STRIP))
    .flatMap(runsOf);
  return { frame, outline, runs, passedOver: [...passedOver] };
}

/** The line along which a bearing of a run takes its load, on the member under it. */
export function bearingLine(
  { frame }: Strips,
  { y }: StripRun,
  { at }: LineSupport,
  { on, patches }: LoadContact,
): LoadLine {
  const [x, z] = [midwayIn(at), patches[0]![0]![2] - frame.origin[2]];
  const [alongSpan, across] = directionToLocal(frame, on.plan.frame.x);
  const isLong = on.acts !== "slab" && on.acts !== "column";
  const isParallel = isLong && Math.abs(alongSpan) > SAME_WAY;
  const skew = isLong && !isParallel ? ((alongSpan / across) * (y[1] - y[0])) / 2 : 0;
  const [from, to]: [Vec3, Vec3] = isParallel
    ? [
        [at[0], midwayIn(y), z],
        [at[1], midwayIn(y), z],
      ]
    : [
        [x - skew, y[0], z],
        [x + skew, y[1], z],
      ];
  return [toParent(frame, from), toParent(frame, to)];
}
