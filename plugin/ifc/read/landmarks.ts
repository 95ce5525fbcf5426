import { barPoints } from "../../../geometry/bar/bar.ts";
import { toParent } from "../../../geometry/frame.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import { meshBounds } from "../../../geometry/solid/triangles.ts";
import { acrossOf, type Vec2 } from "../../../geometry/vector.ts";
import type { Element, Landmarks } from "../../model/model.ts";
import { memberName } from "../../model/names.ts";
import { Places } from "../../model/place.ts";
import type { Entity } from "../step/entity.ts";
import type { StepFile } from "../step/step-file.ts";
import { ifSound } from "../step/syntax.ts";
import { readPath } from "./shape/curve.ts";
import type { Shapes } from "./shape/shapes.ts";

type Crossing = Landmarks["crossings"][number];
type Chord = readonly [Vec2, Vec2];

interface Axis {
  readonly tag: string;
  readonly chords: readonly Chord[];
  /** How far it counts past its ends, since axes are often drawn short of one another. */
  readonly overrun: number;
}

/** Beams of one storey whose tops lie further apart are on several floors. */
const TALL_STOREY = 2000;

const AXIS_SAG = 50;
const STRAIGHT_OVERRUN = 10_000;

/** Pairs of chords that are tried in one file. A grid of 100 by 100 axes has 10,000. */
const MOST_PAIRS = 2_000_000;

/** The grids and storeys of the file, and its elements with the places that these give them. */
export function locate(
  file: StepFile,
  shapes: Shapes,
  found: readonly Element[],
): { landmarks: Landmarks; elements: Element[] } {
  const landmarks = { crossings: readCrossings(file, shapes), tallStoreys: tallStoreys(found) };
  const places = new Places(landmarks);
  const elements = found.map((element) => {
    const identity = { ...element.identity, place: places.ofMember(element.mesh, element.identity.storey) };
    return { ...element, identity, label: memberName(identity) };
  });
  return { landmarks, elements };
}

function tallStoreys(elements: readonly Element[]): number[] {
  const beams = elements.filter(({ kind, identity }) => kind === "beam" && identity.storey);
  return [...groupBy(beams, ({ identity }) => identity.storey!.expressId)].flatMap(([storey, ofStorey]) => {
    const tops = ofStorey.map(({ mesh }) => meshBounds(mesh).max[2]).sort((a, b) => a - b);
    return tops.at(-1)! - tops[0]! > TALL_STOREY ? storey : [];
  });
}

/** A grid only names places, so one that cannot be read is done without. */
function readCrossings(file: StepFile, shapes: Shapes): Crossing[] {
  // Exporters repeat the grid on every storey.
  const grids = new Map<string, Axis[][]>();
  for (const id of file.idsOf("IFCGRID")) {
    const families = ifSound(() => familiesOf(file.get(id), shapes));
    if (families) grids.set(JSON.stringify(families), families);
  }
  const crossings: Crossing[] = [];
  let pairs = 0;
  for (const [us = [], vs = [], ws = []] of grids.values()) {
    for (const [first, second] of [[us, vs] as const, [us, ws] as const, [vs, ws] as const]) {
      pairs += chordCount(first) * chordCount(second);
      if (pairs > MOST_PAIRS) return crossings;
      for (const a of first) for (const b of second) crossings.push(...crossingsOf(a, b));
    }
  }
  return crossings;
}

function chordCount(axes: readonly Axis[]): number {
  return axes.reduce((sum, { chords }) => sum + chords.length, 0);
}

function familiesOf(grid: Entity, shapes: Shapes): Axis[][] {
  const frame = shapes.placements.of(grid);
  function axisOf(axis: Entity): Axis[] {
    const path = ifSound(() => readPath(axis.entity(1), shapes));
    if (!path || !axis.text(0).trim()) return [];
    const points = barPoints({ diameter: 0, path }, AXIS_SAG).map((point) => acrossOf("z", toParent(frame, point)));
    const chords = points.slice(1).map((to, i): Chord => [points[i]!, to]);
    const overrun = axis.entity(1).type === "IFCLINE" ? Infinity : chords.length === 1 ? STRAIGHT_OVERRUN : AXIS_SAG;
    return [{ tag: axis.text(0).trim(), chords, overrun }];
  }
  return [7, 8, 9].map((index) => grid.entities(index).flatMap(axisOf));
}

function crossingsOf(a: Axis, b: Axis): Crossing[] {
  // The letter comes first, whichever way the grid is drawn.
  const name = /^\d/.test(a.tag) && !/^\d/.test(b.tag) ? `${b.tag}/${a.tag}` : `${a.tag}/${b.tag}`;
  return a.chords.flatMap(([p, p2]) =>
    b.chords.flatMap(([q, q2]): Crossing[] => {
      const u: Vec2 = [p2[0] - p[0], p2[1] - p[1]];
      const v: Vec2 = [q2[0] - q[0], q2[1] - q[1]];
      const area = u[0] * v[1] - u[1] * v[0];
      const alongA = ((q[0] - p[0]) * v[1] - (q[1] - p[1]) * v[0]) / area;
      const alongB = ((q[0] - p[0]) * u[1] - (q[1] - p[1]) * u[0]) / area;
      const isOn = (share: number, run: Vec2, overrun: number): boolean =>
        Number.isFinite(share) && (Math.abs(share - 0.5) - 0.5) * Math.hypot(...run) <= overrun;
      if (!isOn(alongA, u, a.overrun) || !isOn(alongB, v, b.overrun)) return [];
      return [{ name, point: [p[0] + alongA * u[0], p[1] + alongA * u[1]] }];
    }),
  );
}
