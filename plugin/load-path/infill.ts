import { stretchesInside } from "../../geometry/solid/polygon.ts";
import type { Region } from "../../geometry/solid/region.ts";
import type { Interval, Vec2 } from "../../geometry/vector.ts";
import { divided, midwayIn, stretchesBetween } from "./bearings.ts";
import type { StripRun, Strips } from "./strips.ts";

// The floor that the slabs leave out: over the beams, round the columns and in the joints between planks.

/** An area of floor, in mm², that a run of a slab takes on at a place of its own. */
export interface Infill {
  readonly run: StripRun;
  readonly x: number;
  readonly area: number;
  /** It lies at the run's side, and not at its end. */
  readonly isBeside: boolean;
}

/** What lies at the level of a slab, in its frame. */
export interface Neighbours {
  readonly slabs: readonly Region[];
  /** The beams, walls and columns that a floor runs over or up to. */
  readonly members: readonly Region[];
}

/** A gap between two slabs that is no wider is floor, and each takes half of it. */
export const WIDEST_INFILL = 1000;

/** A member that begins no further from a slab's edge has floor over it. */
const TO_MEMBER = 300;

const SAMPLE = 600;

/** How far the floor goes on from a point of a slab's edge, along an axis and in one sense. */
function reachFrom(point: Vec2, axis: 0 | 1, sense: 1 | -1, { slabs, members }: Neighbours): number {
  function ahead(regions: readonly Region[]): Interval[] {
    const chords = regions.flatMap((region) => stretchesInside(region, axis === 0 ? 1 : 0, point[1 - axis]!));
    const distances = chords.map((chord) => chord.map((place) => sense * (place - point[axis])).sort((a, b) => a - b));
    return distances.flatMap(([near, far]): Interval[] => (far! > 1 ? [[Math.max(0, near!), far!]] : []));
  }
  const toSlab = Math.min(...ahead(slabs).map(([near]) => near));
  // A member that the line runs along does not bring floor with it.
  const crossed = ahead(members).filter(([near, far]) => near <= TO_MEMBER && far - near <= WIDEST_INFILL);
  const overMember = Math.max(0, ...crossed.map(([, far]) => far));
  return toSlab <= Math.max(WIDEST_INFILL, overMember + TO_MEMBER) ? toSlab / 2 : overMember;
}

/** The stretches of a run's side that the next strip of its own slab does not cover. */
function freeSide(run: StripRun, side: 0 | 1, { runs }: Strips): Interval[] {
  const next = runs.filter(({ y }) => Math.abs(y[1 - side]! - run.y[side]) < 0.02).map(({ x }) => x);
  const stops = next.flat().filter((x) => x > run.x[0] && x < run.x[1]);
  const isFree = (part: Interval): boolean => !next.some(([from, to]) => from < midwayIn(part) && to > midwayIn(part));
  return stretchesBetween([...run.x, ...stops]).filter(isFree);
}

export function infillOf(strips: Strips, neighbours: Neighbours): Infill[] {
  const withOwn = { ...neighbours, slabs: [...neighbours.slabs, strips.outline] };
  const isOwnHole = (point: Vec2, sense: 1 | -1): boolean =>
    stretchesInside(strips.outline, 0, point[0]).some((chord) => {
      const gap = sense * (chord[sense > 0 ? 0 : 1] - point[1]);
      return gap > 0.02 && gap <= WIDEST_INFILL;
    });
  const all = strips.runs.flatMap((run) => {
    const ends = run.x.map((x, i) => reachFrom([x, midwayIn(run.y)], 0, i === 0 ? -1 : 1, withOwn));
    const atEnds = run.x.map((x, i): Infill => ({ run, x, area: ends[i]! * (run.y[1] - run.y[0]), isBeside: false }));
    const beside = ([0, 1] as const).flatMap((side) =>
      freeSide(run, side, strips)
        .flatMap((free) => divided(free, SAMPLE))
        .map((part): Infill => {
          const [point, sense] = [[midwayIn(part), run.y[side]], side === 0 ? -1 : 1] as const;
          // The corners go with the sides, and a small hole has been filled from its ends.
          const corners = run.x.reduce((sum, x, i) => sum + (Math.abs(part[i]! - x) < 0.02 ? ends[i]! : 0), 0);
          const width = isOwnHole(point, sense) ? 0 : reachFrom(point, 1, sense, neighbours);
          return { run, x: point[0], area: width * (part[1] - part[0] + corners), isBeside: true };
        }),
    );
    return [...atEnds, ...beside];
  });
  return all.filter(({ area }) => area > 0);
}
