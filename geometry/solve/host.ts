import type { ConcreteClass } from "../../calc/ec2/concrete.ts";
import { roundDown } from "../../calc/quantity.ts";
import { straightBar } from "../bar/bender.ts";
import type { ExistingBar } from "../cage/part.ts";
import { type Bounds, boundsAt, enclose } from "../clash/bounds.ts";
import type { NearbyBars } from "../clash/nearby-bars.ts";
import { type Frame, frameAlong, relativeTo, toLocal, toParent } from "../frame.ts";
import type { Host } from "../layout/request.ts";
import { hostOf, type LoadedEnd } from "../pieces/loaded-end.ts";
import { canonicalOutline, snap } from "../solid/outline.ts";
import { boundsOf, circleOutline, polygonArea } from "../solid/polygon.ts";
import { compareNumbers, snapPrism } from "../solid/snap.ts";
import { type Prism, placePrism, prismCorners } from "../solid/solid.ts";
import type { BeamEnd, Column, Section, SupportingBeam } from "../survey/beam-end.ts";
import { along, dot, scale, type Vec2, type Vec3 } from "../vector.ts";

/** How much of the host a joint knows of, beyond its outermost ends. What lies farther off cannot matter to it. */
const RANGE = { below: 2000, above: 1000, alongBeam: 1800 };

/** A column is taken to be held sideways at its foot, or this far below a joint. */
const STOREY = 3000;

/** One of the ways to lay the frame of a cage in its host. */
export interface HostView {
  /** In the world. */
  readonly frame: Frame;
  host(): Host;
}

function prismBounds(prism: Prism): Bounds {
  return enclose(prismCorners(prism).map(boundsAt));
}

function voidKey(prism: Prism): number[] {
  return Object.values(prismBounds(prism));
}

/** `member` is the frame that the voids are given in, as seen from the cage. */
function voidsWithin(voids: readonly Prism[], member: Frame, meets: (bounds: Bounds) => boolean): Prism[] {
  return voids
    .map((prism) => snapPrism(placePrism(prism, member)))
    .filter((prism) => meets(prismBounds(prism)))
    .sort((a, b) => compareNumbers(voidKey(a), voidKey(b)));
}

function columnViews(ends: readonly BeamEnd[], columns: readonly Column[], concrete: ConcreteClass): HostView[] {
  // Where the shaft changes between the levels of a joint, its smaller outline is the safe one.
  const column = columns.reduce((a, b) => (polygonArea(b.outline) < polygonArea(a.outline) ? b : a));
  const { x, y, z } = column.frame;
  const levels = ends.map((end) => toLocal(column.frame, end.frame.origin)[2]);
  const top = Math.max(...levels);
  const origin = along(column.frame.origin, z, top);
  const from = snap(Math.max(0, Math.min(...levels) - RANGE.below) - top);
  const to = snap(Math.min(column.height - top, RANGE.above));
  const storey = Math.max(1, Math.min(STOREY, roundDown(top, 100)));
  // A column that goes on past the range continues above, whatever stands on its top.
  const continuesAbove = to === RANGE.above || columns.every((each) => each.continuesAbove);
  const splice = column.continuesBelow && Math.min(...levels) < RANGE.below && { continuesBelow: true as const };
  const diameter = column.diameter === undefined ? undefined : snap(column.diameter);

  function hostIn(frame: Frame): Host {
    const shaft = relativeTo(frame, column.frame);
    const corners = column.outline.map(([u, v]) => toParent(shaft, [u, v, 0]));
    const outline = diameter ? circleOutline(diameter) : canonicalOutline(corners.map(([u, v]): Vec2 => [u, v]));
    const voids = voidsWithin(column.voids, shaft, ({ minZ, maxZ }) => maxZ > from && minZ < to);
    const round = diameter && { diameter };
    return {
      kind: "column",
      outline,
      ...round,
      ...splice,
      continuesAbove,
      storey,
      from,
      to,
      voids,
      concrete,
      existing: [],
    };
  }

  const directions = diameter ? ends.map((end) => end.frame.x) : [x, y, scale(x, -1), scale(y, -1)];
  return directions.map((direction) => {
    const frame = frameAlong(origin, along(direction, z, -dot(direction, z)), z);
    // A joint that looks alike from two sides is asked for its host more than once.
    let host: Host | undefined;
    return { frame, host: () => (host ??= hostIn(frame)) };
  });
}

/** The section as it looks from the start (`sense` 1) or from the other end (−1). */
function sectionSeen(section: Section, sense: 1 | -1): Section {
  const mirror = ([y, z]: Vec2): Vec2 => [sense * y + 0, z];
  const flanges = section.flanges.map(({ min, max }) => boundsOf([mirror(min), mirror(max)]));
  flanges.sort((a, b) => compareNumbers([...a.min, ...a.max], [...b.min, ...b.max]));
  return { ...section, outline: canonicalOutline(section.outline.map(mirror)), flanges };
}

function beamViews(ends: readonly BeamEnd[], beam: SupportingBeam, concrete: ConcreteClass): HostView[] {
  const stations = ends.map((end) => Math.min(beam.length, Math.max(0, toLocal(beam.frame, end.frame.origin)[0])));
  const middle = (Math.min(...stations) + Math.max(...stations)) / 2;
  const origin = along(beam.frame.origin, beam.frame.x, middle);
  const back = snap(middle - Math.max(0, Math.min(...stations) - RANGE.alongBeam));
  const ahead = snap(Math.min(beam.length, Math.max(...stations) + RANGE.alongBeam) - middle);

  return ([1, -1] as const).map((sense) => {
    const frame = frameAlong(origin, scale(beam.frame.x, sense), beam.frame.z);
    const [from, to] = sense === 1 ? [0 - back, ahead] : [0 - ahead, back];
    function host(): Host {
      const voids = voidsWithin(beam.voids, relativeTo(frame, beam.frame), (box) => box.maxX > from && box.minX < to);
      return { kind: "beam", section: sectionSeen(beam.section, sense), from, to, voids, concrete, existing: [] };
    }
    return { frame, host };
  });
}

/** Every frame that the cage of these ends' host could have. There is none where they have no host. */
export function hostViews(ends: readonly BeamEnd[], concrete: ConcreteClass): HostView[] {
  const supports = ends.map(hostOf);
  const [first] = supports;
  if (!first) return [];
  if (first.kind === "beam") return beamViews(ends, first.beam, concrete);
  const columns = supports.flatMap((support) => (support?.kind === "column" ? [support.column] : []));
  return columnViews(ends, columns, concrete);
}

/** Tells apart the views of one host, where the ends look alike in each. */
export function hostKey(host: Host): number[] {
  const outline = host.kind === "column" ? host.outline : host.section.outline;
  return [host.from, host.to, ...outline.flat(), ...host.voids.flatMap(voidKey)];
}

/** A straight bar of the world as far as it lies in the host, snapped so that equal joints are equal data. */
function inHost({ from, to }: Host, frame: Frame, longBar: ExistingBar): ExistingBar {
  const { bar } = longBar;
  const [first, last] = [bar!.path[0]!.from, bar!.path[0]!.to].map((point): Vec3 => {
    const [x, y, z] = toLocal(frame, point);
    return [snap(Math.min(to, Math.max(from, x))), snap(y), snap(z)];
  });
  return { ...longBar, mesh: undefined, bar: straightBar(bar!.diameter, first!, last!) };
}

export function withExistingBars(host: Host, frame: Frame, bars: NearbyBars, { hostBars, redrawn }: LoadedEnd): Host {
  const { from, to } = host;
  const { min, max } = boundsOf(host.kind === "column" ? host.outline : host.section.outline);
  const box =
    host.kind === "column"
      ? { minX: min[0], minY: min[1], minZ: from, maxX: max[0], maxY: max[1], maxZ: to }
      : { minX: from, minY: min[0], minZ: min[1], maxX: to, maxY: max[0], maxZ: max[1] };
  const modelled = redrawn?.support ? [] : bars.within(frame, box);
  return { ...host, existing: hostBars ? [...modelled, ...hostBars.map((bar) => inHost(host, frame, bar))] : modelled };
}
