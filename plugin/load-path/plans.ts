import { times } from "../../calc/actions/action.ts";
import { designValue } from "../../calc/actions/combination.ts";
import { toParent } from "../../geometry/frame.ts";
import { shifted } from "../../geometry/solid/outline.ts";
import { joined } from "../../geometry/solid/polygon.ts";
import { rectangle } from "../../geometry/solid/solid.ts";
import { planOf } from "../../geometry/survey/resting.ts";
import type { Interval, Vec2 } from "../../geometry/vector.ts";
import type { BeamInPlan, SlabInPlan, StoreyPlan } from "../model/load-path.ts";
import { shortName } from "../model/names.ts";
import { counted, listed } from "../words/text.ts";
import type { LoadedBeam } from "./beam-loads.ts";
import type { Strip } from "./borne.ts";
import type { PathElement } from "./path-element.ts";
import { footprintOf } from "./strips.ts";
import type { PathSources, Takedown } from "./takedown.ts";
import { totalOf } from "./transfer.ts";

/** Beams whose tops lie within this of the next are on one floor. */
const ONE_FLOOR = 1200;

function carriedBy({ borne }: LoadedBeam): string {
  const origins = [
    ...new Set(borne.flatMap(({ origin, from, to, kind }) => (origin && (kind !== "slab" || from < to) ? origin : []))),
  ];
  const slabs = origins.filter(({ acts }) => acts === "slab");
  const others = origins.filter(({ acts }) => acts !== "slab").map(({ element }) => shortName(element.identity));
  const added = borne.some(({ kind }) => kind === "added");
  return [
    slabs.length > 0 && counted(slabs.length, "slab"),
    others.length > 0 && listed(others, 4),
    added && "added loads",
  ]
    .filter(Boolean)
    .join(", ");
}

function beamInPlan(loads: LoadedBeam): BeamInPlan {
  const { beam, strips, onTop, handed, combinations } = loads;
  const local = new Set<Strip>(onTop.filter(({ kind, from, to }) => kind !== "added" || from === to));
  const action = times(totalOf(strips.filter((strip) => !local.has(strip))), 1 / beam.ends[0].length);
  return {
    identity: beam.identity,
    line: planOf(beam.ends.map(({ frame }) => frame.origin)) as [Vec2, Vec2],
    action,
    w_Ed: designValue(action, combinations),
    reactions: [designValue(handed[0], combinations), designValue(handed[1], combinations)],
    carries: carriedBy(loads),
  };
}

function slabInPlan(slab: PathElement, { floors, stated }: PathSources): SlabInPlan {
  const load = stated.onSlab(slab);
  const floor = load && floors.of(slab);
  const [x, y] = slab.bounds.min;
  return {
    identity: slab.element.identity,
    loops: (floor?.footprint ?? footprintOf(slab)).map((loop) => shifted(loop, [x, y])),
    direction: floor?.direction && [floor.direction[0], floor.direction[1]],
    action: load?.action,
  };
}

function outlineOfFoot({ foot: { frame, sides } }: PathElement): Vec2[] {
  const corners = rectangle([-sides[0] / 2, -sides[1] / 2], [sides[0] / 2, sides[1] / 2]);
  return planOf(corners.map((corner) => toParent(frame, [...corner, 0])));
}

/** One for each level of beams, from the top down. */
export function storeyPlans(takedown: Takedown): StoreyPlan[] {
  const { framing, floors } = takedown.sources;
  const topOf = ({ bounds }: PathElement): number => bounds.max[2];
  const all = [...framing.elements.values()];
  const levels = joined(
    all.filter(({ ends }) => ends).map((beam): Interval => [topOf(beam), topOf(beam)]),
    ONE_FLOOR,
  );
  return levels.reverse().map(([low, high]) => {
    const level = all.filter((each) => topOf(each) >= low - ONE_FLOOR / 2 && topOf(each) <= high + ONE_FLOOR / 2);
    const beams = level.flatMap(({ id }) => takedown.beam(id) ?? []);
    const holds = ({ acts, bounds }: PathElement): boolean =>
      (acts === "column" || acts === "wall") && bounds.min[2] < low - ONE_FLOOR && bounds.max[2] > low - ONE_FLOOR;
    const storey = beams[0]!.beam.identity.storey?.name;
    return {
      name: `${storey ? `${storey}, ` : ""}z = ${Math.round(high)}`,
      slabs: level
        .filter((each) => each.acts === "slab" && !floors.isTopping(each))
        .map((slab) => slabInPlan(slab, takedown.sources)),
      beams: beams.map(beamInPlan),
      supports: all.filter(holds).map(outlineOfFoot),
    };
  });
}
