import type { Part } from "../../../../geometry/cage/part.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import type { Rectangle } from "../../../../geometry/solid/polygon.ts";
import { X, Y, Z } from "../../../../geometry/vector.ts";
import type { Shape } from "../../figure/figure.ts";
import { figureBounds } from "../../figure/layout.ts";
import { project, VIEWS } from "../../figure/projection.ts";
import { faceOf, type UnitLevel, unitLevels } from "../units.ts";
import type { Side } from "./anchors.ts";
import { type Callout, calloutsOf } from "./callouts.ts";
import {
  barChains,
  type Chain,
  chain,
  endChains,
  levelChains,
  sectionChains,
  tailChains,
  unitChains,
  voidChains,
  withoutRole,
} from "./chains.ts";
import { type Cut, chooseCuts } from "./cuts.ts";
import { type Scene, sceneOf, sceneShapes } from "./scene.ts";
import { wholeMm } from "./stations.ts";
import type { Subject } from "./subject.ts";

/** A view and all that is said about it, in the cage's mm. It does not depend on the scale. */
export interface CageView {
  readonly title: string;
  readonly subtitle: string;
  readonly shapes: readonly Shape[];
  readonly bounds: Rectangle;
  readonly side: Side;
  readonly callouts: readonly Callout[];
  readonly below: readonly Chain[];
  readonly left: readonly Chain[];
  /** What stands at its right, top, left and bottom. */
  readonly faces: readonly string[];
}

export interface CageViews {
  /** Two views along the member, which are set in line with each other. */
  readonly pair: readonly [CageView, CageView];
  readonly stacked: boolean;
  /** More of them, under a stacked pair. */
  readonly beneath?: readonly CageView[];
  readonly others: readonly CageView[];
}

type Lettered = Pick<CageView, "title" | "side" | "callouts"> & Partial<Omit<CageView, "shapes" | "bounds">>;

export function viewOf(subject: Subject, scene: Scene, lettered: Lettered): CageView {
  const shapes = sceneShapes(subject, scene);
  return { subtitle: "", below: [], left: [], faces: [], ...lettered, shapes, bounds: figureBounds(shapes) };
}

/** Units at one height share a label, as their leaders would lie on each other. */
function levelCallouts({ cage }: Subject, { view }: Scene): Callout[] {
  const placeOf = ({ point }: UnitLevel): string =>
    `${wholeMm(point[2])} ${cage.place === "column" ? "" : wholeMm(point[0])}`;
  return [...groupBy(unitLevels(cage), placeOf).values()].map((units) => {
    const { point, label } = units[0]!;
    const names = units.map((unit) => unit.name).join(", ");
    return { text: `${names || label} at ${signed(point[2])}`, at: project(view, point), kind: "level" };
  });
}

function signed(value: number): string {
  return `${wholeMm(value)}`.replace("-", "−");
}

export function cutCallouts(cuts: readonly Cut[], { outline }: Scene, side: Side): Callout[] {
  return cuts.map(({ letter, slice: [, station] }) =>
    side === "top"
      ? { text: `←${letter}`, at: [station, outline.min[1]], kind: "cut" }
      : { text: `↓${letter}`, at: [outline.min[0], station], kind: "cut" },
  );
}

const FACES = ["1", "2", "3", "4"];

const IN_PLAN = ["right", "above", "left", "below"];

/** `Face 1: U1`. A beam's plan has leaders round it, so its faces are named under it, if they have a unit. */
function faceNames({ cage }: Subject): string[] {
  return FACES.map((face, i) => {
    const units = unitLevels(cage).filter((unit) => faceOf(cage, unit) === face);
    const names = units.map((unit) => unit.name).join(", ");
    if (cage.place === "column") return `Face ${face}${names && `: ${names}`}`;
    return names && `face ${face} (${IN_PLAN[i]}): ${names}`;
  });
}

/** The units of a round column that lie between its four faces. */
function skewCallouts({ cage }: Subject, { view }: Scene): Callout[] {
  const skew = unitLevels(cage).filter((unit) => !FACES.includes(faceOf(cage, unit)));
  return skew.map((unit) => ({ text: `${unit.name}: face ${faceOf(cage, unit)}`, at: project(view, unit.point) }));
}

export function facesOf({ outline }: Scene, way: 0 | 1): number[] {
  return [outline.min[way], outline.max[way]];
}

export function sectionOf(subject: Subject, { letter, slice }: Cut): CageView {
  const { place } = subject.cage;
  const scene = sceneOf(subject, { view: place === "column" ? VIEWS.plan : VIEWS.section, slice });
  const seen = {
    column: "face 1 right",
    "supporting-beam": "face 2 right",
    "beam-end": "towards the end",
    span: "towards the start",
  }[place];
  const [from, to] = slice.map(signed);
  return viewOf(subject, scene, {
    title: `Section ${letter}–${letter}`,
    subtitle: `from ${to} to ${from}, ${seen}`,
    side: "right",
    callouts: calloutsOf(subject, scene, { names: ["bars"], side: "right", brief: true }),
    below: sectionChains(subject, scene, "right"),
    left: sectionChains(subject, scene, "up"),
  });
}

/** A bar that runs through several sections is dimensioned in the first. */
function sectionsOf(subject: Subject, cuts: readonly Cut[]): CageView[] {
  const given = new Set<string>();
  function fresh(chains: readonly Chain[], edge: string): Chain[] {
    const keyOf = ({ caption, stations }: Chain): string => `${edge} ${caption} ${stations}`;
    const kept = chains.filter((row) => row.caption === "" || !given.has(keyOf(row)));
    for (const row of kept) given.add(keyOf(row));
    return kept;
  }
  return cuts.map((cut) => {
    const section = sectionOf(subject, cut);
    return { ...section, below: fresh(section.below, "below"), left: fresh(section.left, "left") };
  });
}

function beamViews(subject: Subject, cuts: readonly Cut[]): CageViews {
  const isEnd = subject.cage.place === "beam-end";
  const [side, top] = [sceneOf(subject, { view: VIEWS.elevation }), sceneOf(subject, { view: VIEWS.plan })];
  const tailed = subject.bars.filter((part) => !subject.links.has(part));
  const heights = barChains(subject, tailed, Z, 0).map(withoutRole);
  const datum: Callout[] = isEnd ? [] : [{ text: "Datum", at: [0, 0], kind: "level" }];
  const levels = [...datum, ...levelCallouts(subject, side)];
  const elevation = viewOf(subject, side, {
    title: "Elevation",
    subtitle: isEnd ? "" : "on face 4, face 3 left",
    side: "top",
    callouts: calloutsOf(subject, side, { names: ["bars"], side: "top", fixed: levels }),
    below: [
      ...barChains(subject, subject.bars, X, 0),
      ...voidChains(subject, X),
      ...(isEnd ? tailChains(subject) : []),
    ],
    left: [...levelChains(subject), ...heights, ...voidChains(subject, Z), chain("", facesOf(side, 1))],
  });
  const plan = viewOf(subject, top, {
    title: "Plan",
    subtitle: isEnd ? "" : faceNames(subject).filter(Boolean).join("; "),
    side: "top",
    callouts: calloutsOf(subject, top, {
      names: ["hardware", "pieces", "others"],
      side: "top",
      fixed: cutCallouts(cuts, top, "top"),
    }),

    below: isEnd ? [] : [...unitChains(subject, X, [], 0), ...endChains(subject)],
    left: [...(isEnd ? unitChains(subject, Y, facesOf(top, 1)) : []), chain("", facesOf(top, 1))],
  });
  return { pair: [elevation, plan], stacked: true, others: sectionsOf(subject, cuts) };
}

/** All the units from above, without the stirrups that would hide them. */
function unitPlan(subject: Subject): CageView {
  const shows = (part: Part): boolean => part.kind === "hardware" || !subject.links.has(part);
  const heights = subject.cage.levels.map(({ point }) => point[2]);
  const slice = [subject.range[0], Math.min(subject.range[1], Math.max(subject.range[0], ...heights) + 1)] as const;
  const scene = sceneOf(subject, { view: VIEWS.plan, slice, shows });
  return viewOf(subject, scene, {
    title: "Plan of the units",
    subtitle: "stirrups not shown",
    side: "right",
    callouts: skewCallouts(subject, scene),
    faces: faceNames(subject),
    below: [...unitChains(subject, X, facesOf(scene, 0)), chain("", facesOf(scene, 0))],
    left: [...unitChains(subject, Y, facesOf(scene, 1)), chain("", facesOf(scene, 1))],
  });
}

function columnViews(subject: Subject, cuts: readonly Cut[]): CageViews {
  const [front, side] = [sceneOf(subject, { view: VIEWS.elevation }), sceneOf(subject, { view: VIEWS.section })];
  const ofBars = viewOf(subject, front, {
    title: "Elevation on face 4",
    subtitle: "face 1 right",
    side: "right",
    callouts: calloutsOf(subject, front, { names: ["bars"], side: "right", fixed: cutCallouts(cuts, front, "right") }),
    below: [chain("", facesOf(front, 0))],
    left: barChains(subject, subject.bars, Z, 0),
  });
  const datum: Callout = { text: "Datum 0", at: [side.outline.max[0], 0], kind: "level" };
  const levels = [datum, ...levelCallouts(subject, side)];
  const ofUnits = viewOf(subject, side, {
    title: "Elevation on face 1",
    subtitle: "face 2 right",
    side: "right",
    callouts: calloutsOf(subject, side, { names: ["hardware", "others"], side: "right", fixed: levels }),
    below: [chain("", facesOf(side, 0))],
    left: [...levelChains(subject), ...voidChains(subject, Z), ...endChains(subject)],
  });
  const others = [unitPlan(subject), ...sectionsOf(subject, cuts)];
  return { pair: [ofBars, ofUnits], stacked: false, others };
}

export function viewsOf(subject: Subject): CageViews {
  const cuts = chooseCuts(subject);
  return subject.cage.place === "column" ? columnViews(subject, cuts) : beamViews(subject, cuts);
}
