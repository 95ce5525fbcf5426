import { type BarPart, bentBar } from "../../../../geometry/cage/part.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import { type Vec3, X, Y, Z } from "../../../../geometry/vector.ts";
import { VIEWS } from "../../figure/projection.ts";
import { type Callout, calloutsOf } from "../views/callouts.ts";
import { type Chain, chain, sectionChains } from "../views/chains.ts";
import type { Cut } from "../views/cuts.ts";
import { sceneOf } from "../views/scene.ts";
import { type Range, reachOfBar, stationsOf, wholeMm } from "../views/stations.ts";
import { markOf, marksOf, type Subject } from "../views/subject.ts";
import { type CageView, cutCallouts, facesOf, sectionOf, viewOf } from "../views/views.ts";
import { spanBars } from "./details.ts";
import { liftingRooms } from "./form.ts";
import type { PieceView } from "./piece-view.ts";

/** A section in the span shows this much to each side of a link. */
const MARGIN = 40;

const MOST_SPAN_CUTS = 4;

const reachOf = (part: BarPart): Range => reachOfBar(bentBar(part), X);
const stationOf = (link: BarPart): number => wholeMm(reachOf(link)[0]);

/** Links of one mark at one spacing. A link where the spacing changes counts with the run before it. */
function runsOf(links: readonly BarPart[]): BarPart[][] {
  const places = [...groupBy(links, stationOf)].sort(([a], [b]) => a - b);
  const runs: { spacing?: number; last: number; links: BarPart[] }[] = [];
  for (const [station, here] of places) {
    const run = runs.at(-1);
    const step = station - (run?.last ?? 0);
    if (run && Math.abs(step - (run.spacing ?? step)) <= 1) {
      runs[runs.length - 1] = { spacing: run.spacing ?? step, last: station, links: [...run.links, ...here] };
    } else runs.push({ last: station, links: here });
  }
  return runs.map((run) => run.links);
}

/** The span's links get a label for each run. */
function linkCallouts(subject: Subject, links: readonly BarPart[]): Callout[] {
  const runs = [...groupBy(links, (part) => markOf(subject, part)).values()].flatMap(runsOf);
  const taken = new Set<number>();
  return runs.map((run) => {
    const stations = [...new Set(run.map(stationOf))];
    const middle = stations.slice(stations.length >> 1);
    const x = middle.find((station) => !taken.has(station)) ?? middle[0]!;
    taken.add(x);
    const [bottom, top] = reachOfBar(bentBar(run[0]!), Z);
    const spacing = stations.length > 1 ? ` c/c ${stations[1]! - stations[0]!}` : "";
    const text = `${run.length} Ø${run[0]!.bar.diameter} [${markOf(subject, run[0]!)}]${spacing}`;
    return { text, at: [x, 0.35 * bottom + 0.65 * top] };
  });
}

/** A chain for each mark of the span's long bars, to their ends. */
function longBarChains(subject: Subject, bars: readonly BarPart[]): Chain[] {
  const alike = groupBy(bars, (part) => reachOf(part).map(wholeMm).join());
  return [...alike.values()].map((parts) =>
    chain(`[${marksOf(subject, parts)}]`, [...subject.range, ...reachOf(parts[0]!)], 0),
  );
}

/** A chain for the links of each role in the span, which the ends' last links lead into. */
function linkChains(subject: Subject, links: readonly BarPart[]): Chain[] {
  const alike = groupBy([...groupBy(links, ({ role }) => role.name).values()], (parts) =>
    [...new Set(parts.map(stationOf))].join(),
  );
  return [...alike.values()].map((roles) =>
    chain(`[${marksOf(subject, roles.flat())}]`, [...subject.range, ...roles[0]!.map(stationOf)], 0),
  );
}

/** One for each different set of bars that a section through a link of the span would show, the nearest to mid-span. */
export function spanCuts(subject: Subject): Range[] {
  const own = spanBars(subject);
  const long = own.filter((part) => !subject.links.has(part)).map((part) => ({ part, reach: reachOf(part) }));
  const middle = subject.range[1] / 2;
  const links = own.filter((part) => subject.links.has(part));
  const inBoxes = subject.bars.filter(({ id }) => id.startsWith("box-")).map(reachOf);
  const stations = [...new Set(links.map(stationOf))]
    .filter((x) => inBoxes.every(([from, to]) => x < from - 2 * MARGIN || x > to + 2 * MARGIN))
    .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle) || a - b);
  const looks = groupBy(stations, (x) => {
    const cut = long.filter(({ reach }) => reach[0] < x && x < reach[1]).map(({ part }) => part);
    const here = links.filter((link) => Math.abs(stationOf(link) - x) <= MARGIN);
    return [...cut, ...here]
      .map((part) => markOf(subject, part))
      .sort()
      .join();
  });
  const chosen = [...looks.values()].slice(0, MOST_SPAN_CUTS).map((alike) => alike[0]!);
  return (chosen.length > 0 ? chosen : [middle]).sort((a, b) => a - b).map((x) => [x - MARGIN, x + MARGIN]);
}

/** The whole cage from the side. It labels and places the span's bars, and leaves those of the ends to their details. */
export function cageElevation(subject: Subject, { lifting, boxes }: PieceView, cuts: readonly Cut[]): CageView {
  const scene = sceneOf(subject, { view: VIEWS.elevation });
  const own = spanBars(subject);
  const links = own.filter((part) => subject.links.has(part));
  const long = own.filter((part) => !subject.links.has(part));
  const places = [
    ...subject.range.map((x, i) => ({ name: `End ${i + 1}`, x })),
    ...boxes.map(({ units }) => ({ name: units.map(({ name }) => name).join(", "), x: units[0]!.point[0] })),
  ];
  const details = places.map(({ name, x }): Callout => ({ text: `${name}: see detail`, at: [x, 0], kind: "level" }));
  const fixed = [...details, ...cutCallouts(cuts, scene, "top"), ...linkCallouts(subject, links)];
  const view = viewOf(subject, scene, {
    title: "Cage",
    side: "top",
    callouts: calloutsOf({ ...subject, bars: long }, scene, { names: ["bars"], side: "top", fixed }),
    below: [...linkChains(subject, links), ...longBarChains(subject, long)],
    left: [chain("", facesOf(scene, 1))],
  });
  return lifting ? { ...view, shapes: [...view.shapes, ...liftingRooms(lifting)] } : view;
}

/** A chain for each layer of long bars, from the top down, which says how many of each mark lie in it. */
function layerChains(subject: Subject, long: readonly BarPart[], faces: readonly number[]): Chain[] {
  const at = (part: BarPart, direction: Vec3): number => wholeMm(reachOfBar(bentBar(part), direction)[0]);
  const layers = [...groupBy(long, (part) => at(part, Z))].sort(([a], [b]) => b - a);
  return layers.map(([z, bars]) => {
    const marks = Array.from(
      groupBy(bars, (part) => markOf(subject, part)),
      ([mark, alike]) => `${alike.length} [${mark}]`,
    );
    return chain(`${marks.join(" + ")} at −${-z}`, [...faces, ...bars.map((part) => at(part, Y))]);
  });
}

/** With the heights of the long bars, and the corners of a ledge or a flange. */
export function spanSection(subject: Subject, cut: Cut): CageView {
  const view = sectionOf(subject, cut);
  const scene = sceneOf(subject, { view: VIEWS.section, slice: cut.slice });
  const long = spanBars(subject).filter((part) => !subject.links.has(part) && scene.parts.has(part));
  const heights = chain("", [...facesOf(scene, 1), ...long.flatMap((part) => stationsOf(bentBar(part), Z))]);
  const { profile } = subject.cage.concrete.body;
  const corners = (way: 0 | 1): Chain[] =>
    profile.length > 4
      ? [
          chain(
            "Form",
            profile.map((corner) => corner[way]),
          ),
        ]
      : [];
  const ofLinks = sectionChains({ ...subject, bars: [...subject.links] }, scene, "right");
  return {
    ...view,
    subtitle: `at ${wholeMm((cut.slice[0] + cut.slice[1]) / 2)}, towards end 1`,
    below: ofLinks.toSpliced(-1, 0, ...layerChains(subject, long, facesOf(scene, 0)), ...corners(0)),
    left: view.left.toSpliced(-1, 0, heights, ...corners(1)),
  };
}
