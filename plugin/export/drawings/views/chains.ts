import { type BarPart, bentBar } from "../../../../geometry/cage/part.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import { prismCorners } from "../../../../geometry/solid/solid.ts";
import { dot, type Vec3, Z } from "../../../../geometry/vector.ts";
import { unitLevels } from "../units.ts";
import type { Scene } from "./scene.ts";
import { distinctStations, outsideOf, type Range, reachAlong, reachOfBar, stationsOf, wholeMm } from "./stations.ts";
import { marksOf, type Subject, setsOf } from "./subject.ts";

/** A row of dimensions along one direction of a view. */
export interface Chain {
  readonly caption: string;
  /** Rising, in whole mm, with the datum among them. */
  readonly stations: readonly number[];
  /** The station that the chain starts from. It is drawn as a ring. */
  readonly datum?: number;
  readonly bold?: boolean;
}

export function chain(caption: string, stations: readonly number[], datum?: number): Chain {
  if (datum === undefined) return { caption, stations: distinctStations(stations) };
  return { caption, stations: distinctStations([datum, ...stations]), datum: wholeMm(datum) };
}

/** With only the marks in its caption. */
export function withoutRole(row: Chain): Chain {
  return { ...row, caption: row.caption.replace(/^[^[]*/, "") };
}

/** A straight bar along the direction is placed by its ends. */
function placesOf(part: BarPart, direction: Vec3): number[] {
  const bar = bentBar(part);
  const stations = stationsOf(bar, direction);
  return stations.length > 0 ? stations : [bar.path[0]!.from, bar.path.at(-1)!.to].map((end) => dot(end, direction));
}

/**
 * To the bars' centres. A mark that is set in several places has its own chain. The marks of a role that are set in
 * one place each share a chain, whose caption names them in the order of their distance from the datum.
 */
export function barChains(subject: Subject, bars: readonly BarPart[], direction: Vec3, datum: number): Chain[] {
  const toFix = bars.filter((part) => !part.supplied);
  return [...groupBy(toFix, (part) => part.role.name)].flatMap(([role, ofRole]) => {
    const marks = setsOf(subject, ofRole).map(({ mark, way, parts }) => ({
      mark: way ? `${mark}, ${way}` : mark,
      stations: distinctStations(parts.flatMap((part) => placesOf(part, direction))),
    }));
    const away = ({ stations }: (typeof marks)[number]): number => Math.abs(stations[0]! - datum);
    const sorted = marks.toSorted((a, b) => away(a) - away(b));
    const rows = groupBy(sorted, ({ stations }) => (stations.length > 1 ? `${stations}` : ""));
    return [...rows.values()].map((row) => {
      const stations = row.flatMap((each) => each.stations);
      const atOnePlace = [...groupBy(row, (each) => `${each.stations}`).values()];
      const names = atOnePlace.map((alike) => alike.map((each) => each.mark).join("+"));
      return chain(`${role} [${names.join(", ")}]`, stations, datum);
    });
  });
}

/** Across a section: links to their outsides, which shows their cover, and other bars to their centres. */
export function sectionChains(subject: Subject, scene: Scene, way: "right" | "up"): Chain[] {
  const direction = scene.view[way];
  const faces = [scene.outline.min, scene.outline.max].map((corner) => corner[way === "right" ? 0 : 1]);
  const shown = subject.bars.filter((part) => scene.parts.has(part) && !part.supplied);
  const links = shown.filter((part) => subject.links.has(part));
  const alike = groupBy(links, (part) => `${distinctStations(outsideOf(bentBar(part), direction))}`);
  const ofLinks = [...alike.values()].map((parts) =>
    chain(`[${marksOf(subject, parts)}]${way === "right" ? " outside" : ""}`, [
      ...faces,
      ...outsideOf(bentBar(parts[0]!), direction),
    ]),
  );
  const isHeight = dot(direction, Z) > 0;
  const others = isHeight ? [] : shown.filter((part) => !subject.links.has(part));
  const ofOthers = [...groupBy(others, (part) => part.role.name).values()].map((parts) =>
    chain(`[${marksOf(subject, parts)}]`, [...faces, ...parts.flatMap((part) => stationsOf(bentBar(part), direction))]),
  );
  return [...ofLinks, ...ofOthers.filter(({ stations }) => stations.length > 2), chain("", faces)];
}

/** One chain for each height at which units lie, so that no level has to be added up. */
export function levelChains({ cage }: Subject): Chain[] {
  const byHeight = groupBy(unitLevels(cage), ({ point }) => wholeMm(point[2]));
  return [...byHeight].map(([height, units]) => {
    const caption = `Ref. level ${units.map((unit) => unit.name).join(", ")}`.trim();
    return { ...chain(caption, [height], 0), bold: true };
  });
}

/** The units' centre lines between two faces. A unit that lies in one of those faces needs none. */
export function unitChains({ cage }: Subject, direction: Vec3, faces: readonly number[], datum?: number): Chain[] {
  const between = unitLevels(cage).filter(({ point }) =>
    faces.every((face) => wholeMm(dot(point, direction) - face) !== 0),
  );
  return [...groupBy(between, ({ point }) => wholeMm(dot(point, direction)))].map(([station, units]) =>
    chain(units.map((unit) => unit.name || "Unit").join(", "), [...faces, station], datum),
  );
}

/** Notches and openings, as far as they lie in the length of member that is shown. */
export function voidChains({ cage, axis, range, piece }: Subject, direction: Vec3): Chain[] {
  const overlaps = ([from, to]: Range): boolean => from < range[1] && to > range[0];
  const [low, high] = reachAlong(prismCorners(piece), direction);
  const near = cage.concrete.voids.map(prismCorners).filter((corners) => overlaps(reachAlong(corners, axis)));
  const edges = near.flatMap((corners) => reachAlong(corners, direction)).filter((edge) => edge > low && edge < high);
  return edges.length > 0 ? [chain("Notch, opening", edges, 0)] : [];
}

/** Where the bars end that run on into the member. */
export function tailChains(subject: Subject): Chain[] {
  const tails = subject.bars.filter((part) => !subject.links.has(part));
  const ends = tails.map((part) => reachOfBar(bentBar(part), subject.axis)[1]);
  return ends.length > 0 ? [chain("Bar end", [Math.max(...ends)], 0)] : [];
}

/** The member's own ends, where they are in view. */
export function endChains({ cage, axis, range }: Subject): Chain[] {
  const ends = reachAlong(prismCorners(cage.concrete.body), axis).filter((end, i) => wholeMm(end - range[i]!) === 0);
  return ends.length > 0 ? [chain("End of the member", ends, 0)] : [];
}
