import { stateLap } from "../../../calc/connection/saddles.ts";
import type { Strengths } from "../../../calc/ec2/materials.ts";
import { roundDown } from "../../../calc/quantity.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import { straightBar } from "../../bar/bender.ts";
import type { BarPart, ExistingBar } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { type Frame, toParent } from "../../frame.ts";
import { boundsOf, type Rectangle } from "../../solid/polygon.ts";
import { rectangle } from "../../solid/solid.ts";
import { OVERLAP } from "../../tolerances.ts";
import type { Interval, Vec2 } from "../../vector.ts";
import { insideRing } from "../beam/end-zone.ts";
import { longBars } from "../existing.ts";
import { closedLink, DIMENSION_STEP, hoop, type Link, type LinkBar, RIB_ROOM } from "../link.ts";
import { cornerInset, linkRectangle } from "../link-room.ts";
import type { Obstacles } from "../obstacles.ts";
import { type Candidate, candidates } from "../placing.ts";
import type { ColumnHost } from "../request.ts";

export interface RingSpec {
  readonly host: ColumnHost;
  readonly cover: number;
  readonly diameter: number;
}

export interface RingBar extends RingSpec, LinkBar {
  /** By how much a hoop's ends must lap. */
  readonly lap: number;
}

/** A stirrup round the column at one level. */
export interface RingAt {
  readonly shape: Candidate;
  readonly outside: Rectangle;
}

function hoopDiameter({ host, cover }: RingSpec): number | undefined {
  // The outline is a polygon inside the circle, and cover is measured to it.
  return host.diameter === undefined ? undefined : roundDown(host.diameter - 2 * cover - 2, DIMENSION_STEP);
}

function innerRectangle(spec: RingSpec): Rectangle {
  return linkRectangle(spec.host.outline, boundsOf(spec.host.outline), spec);
}

export function cornerPlaces(spec: RingSpec, diameter: number): Vec2[] {
  const round = hoopDiameter(spec);
  const inset = cornerInset(spec.diameter, diameter);
  const { min, max } = innerRectangle(spec);
  const half = round === undefined ? 0 : (round / 2 - spec.diameter - RIB_ROOM - diameter / 2) * Math.SQRT1_2;
  return round === undefined
    ? rectangle([min[0] + inset, min[1] + inset], [max[0] - inset, max[1] - inset])
    : rectangle([-half, -half], [half, half]);
}

/** The column's own bars, for which room is kept in the stirrups' corners. */
export function cornerBars(spec: RingSpec, diameter: number, [from, to]: Interval): BarPart[] {
  return cornerPlaces(spec, diameter).map(([x, y], i) => {
    return {
      kind: "bar",
      id: `corner-bar/${i + 1}`,
      role: ROLES.cornerBar,
      bar: straightBar(diameter, [x, y, from], [x, y, to]),
    };
  });
}

/** Whether one of the column's own upright bars lies in the line of its stirrups, or outside it. */
export function crossesStirrups(existing: ExistingBar, spec: RingSpec): boolean {
  const [bar] = longBars([existing], "z", spec.host.outline);
  if (!bar) return false;
  const radius = bar.diameter / 2 - OVERLAP;
  const round = hoopDiameter(spec);
  if (round !== undefined) return Math.hypot(...bar.at) + radius > round / 2 - spec.diameter;
  return !insideRing({ ...innerRectangle(spec), diameter: spec.diameter }, bar.at, radius);
}

/** Every way to close a level link, the better hooks first. Its passing end goes down where it can. */
export function levelLinks(outside: Rectangle, size: LinkBar): (Link | undefined)[] {
  const outline = rectangle(outside.min, outside.max);
  return ([135, 90] as const).flatMap((angle) =>
    ([-1, 1] as const).flatMap((passes) =>
      [0, 2, 1, 3].map((corner) => closedLink(outline, size, { corner, angle, passes })),
    ),
  );
}

/** The stirrups round a column: whole where they can be, and stopping short of a recess where one is in the way. */
export class Rings {
  readonly #spec: RingBar;
  readonly #obstacles: Obstacles;
  readonly #inner: Rectangle;
  readonly #shapes = new Map<string, RingAt[]>();
  #whole?: RingAt[];

  constructor(spec: RingBar, obstacles: Obstacles) {
    this.#spec = spec;
    this.#obstacles = obstacles;
    this.#inner = innerRectangle(spec);
  }

  whole(): RingAt[] {
    this.#whole ??= this.#wholeRings();
    return this.#whole;
  }

  #wholeRings(): RingAt[] {
    const round = hoopDiameter(this.#spec);
    if (round === undefined) return this.#round(this.#inner);
    const outside: Rectangle = { min: [-round / 2, -round / 2], max: [round / 2, round / 2] };
    return this.#round(outside, () => [hoop(round, this.#spec.diameter, this.#spec.lap)]);
  }

  /** Rings that stop behind the plates of the units which are in their way. */
  short(inTheWay: readonly Recess[]): RingAt[] {
    if (inTheWay.length === 0 || this.#spec.host.diameter !== undefined) return [];
    const min: [number, number] = [...this.#inner.min];
    const max: [number, number] = [...this.#inner.max];
    for (const { frame, plate } of inTheWay) {
      const axis = Math.abs(frame.x[0]) > Math.abs(frame.x[1]) ? 0 : 1;
      const back = [-1, 1].map((side) => toParent(frame, [plate.length + RIB_ROOM, (side * plate.width) / 2, 0])[axis]);
      if (frame.x[axis] > 0)
        min[axis] = max[axis] - roundDown(max[axis] - Math.max(min[axis], ...back), DIMENSION_STEP);
      else max[axis] = min[axis] + roundDown(Math.min(max[axis], ...back) - min[axis], DIMENSION_STEP);
    }
    return min[0] < max[0] && min[1] < max[1] ? this.#round({ min, max }) : [];
  }

  #round(outside: Rectangle, links = () => levelLinks(outside, this.#spec)): RingAt[] {
    const key = [...outside.min, ...outside.max].join();
    const rings =
      this.#shapes.get(key) ??
      candidates(links(), this.#obstacles, { touches: true }).map((shape) => ({ shape, outside }));
    this.#shapes.set(key, rings);
    return rings;
  }
}

/** A plate in the face of a column. The frame's x points into the column. */
interface Recess {
  readonly frame: Frame;
  readonly plate: { readonly length: number; readonly width: number };
}

/** A column may be cast lying or standing, so a hoop's lap is taken to be in poor bond. */
export function hoopLap(host: ColumnHost, strengths: Strengths, phi: number): number {
  return host.diameter
    ? stateLap(scratchSheet(), { phi, sigma_sd: strengths.f_yd }, { height: 1000, depth: 0, gap: 0 }, strengths)
    : 0;
}
