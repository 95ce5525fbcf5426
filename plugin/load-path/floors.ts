import { simpleShares } from "../../calc/actions/shares.ts";
import { printNumber } from "../../calc/quantity.ts";
import type { Frame } from "../../geometry/frame.ts";
import { toLocal, toParent } from "../../geometry/frame.ts";
import { containsPoint, distanceToEdge } from "../../geometry/solid/polygon.ts";
import type { Region } from "../../geometry/solid/region.ts";
import { regionArea } from "../../geometry/solid/region.ts";
import { rectangle } from "../../geometry/solid/solid.ts";
import { boxesMeet, boxRound, grown, JOG } from "../../geometry/solid/triangles.ts";
import { planOf } from "../../geometry/survey/resting.ts";
import type { Interval, Vec3 } from "../../geometry/vector.ts";
import { add, dot, scale } from "../../geometry/vector.ts";
import { memoised } from "../words/patterns.ts";
import type { LineSupport } from "./bearings.ts";
import { bearingsOf, cutUp, divided, LONGEST_BEARING, midwayIn, sharesOn } from "./bearings.ts";
import type { LoadContact, LoadLine } from "./contacts.ts";
import { contactArea, FIXING, lineOf, SAME_WAY } from "./contacts.ts";
import type { Framing } from "./framing.ts";
import type { Neighbours } from "./infill.ts";
import { infillOf, WIDEST_INFILL } from "./infill.ts";
import { BEDDING, type PathElement } from "./path-element.ts";
import type { Seating, Share } from "./seating.ts";
import { carriesAt, seat, sharesIn, spreadOver } from "./seating.ts";
import type { StatedLoads } from "./stated-loads.ts";
import type { Bears, StripRun, Strips } from "./strips.ts";
import { bearsInSpan, footprintOf, heldShare, OVERHANG, outlineIn, spans, stripsOf } from "./strips.ts";

/** A slab as it carries its floor. */
export interface Floor {
  readonly footprint: Region;
  /** Along its span, in the world. Absent where that is not clear. */
  readonly direction?: Vec3;
  /** In mm²: its own, and that which it takes on over the members and in the gaps beside it. */
  readonly area: number;
  readonly infill: number;
  /** The shares are areas here. */
  readonly shares: readonly Share[];

  readonly passedOver: readonly LoadContact[];
  /** The beams that an end of it stops against, with no bearing. */
  readonly abutted: readonly PathElement[];
  /** Why the shares may be wrong. */
  readonly doubt?: string;
}

/** A slab that is no wider spans lengthwise, whatever else it touches. */
const NARROW_PLANK = 1300;

/** The shares of a slab that must lie between bearings one way, and may not the other, for its span to be clear. */
const HELD = { along: 0.5, across: 0.25 };

/** The longest trimmer. Its supports are looked for in steps, at a level above the soffit. */
const TRIMMER = { length: 5000, step: 100, level: 50 };

/** In mm². Less floor with no bearing is a sliver at an edge. */
const SLIVER = 1e5;

const SAY_SPAN = "Say which way it spans, with spans in its entry of floors";

/** Works out which members carry each part of each slab. */
export class Floors {
  readonly #framing: Framing;
  readonly #stated: StatedLoads;
  readonly #bears: Bears = (wall) => this.#stated.bears(wall);
  readonly #footprintOf = memoised(footprintOf);
  readonly #stripsOf = memoised((slab: PathElement) => this.#cut(slab));
  readonly of = memoised((slab: PathElement) => this.#floorOf(slab));

  constructor(framing: Framing, stated: StatedLoads) {
    this.#framing = framing;
    this.#stated = stated;
  }

  /** A screed or a topping, which lies on other slabs. */
  isTopping(slab: PathElement): boolean {
    const onSlabs = this.#framing.under(slab).filter(({ on }) => on.acts === "slab");
    return (
      onSlabs.length > 0 &&
      onSlabs.reduce((sum, each) => sum + contactArea(each), 0) > regionArea(this.#footprintOf(slab)) / 2
    );
  }

  /** Where a load goes that stands on a slab, along a line no longer than a bearing. Nowhere, if nothing holds the slab. */
  sharesAt(slab: PathElement, line: LoadLine): Share[] {
    const point = scale(add(...line), 0.5);
    const { strips, isClear } = this.#stripsOf(slab);
    const isCounted = (contact: LoadContact): boolean =>
      bearsInSpan(contact, false, this.#bears) || !strips.passedOver.includes(contact);
    const [straightDown] = bearingsOf(
      this.#bearing(slab)
        .filter((contact) => covers(contact, point) && isCounted(contact))
        .map((contact) => ({ contact, at: [0, 1] })),
    );
    if (straightDown) return [{ contact: straightDown.contacts[0]!, line, share: 1 }];
    const seating: Seating = new Map();
    const [x, y] = toLocal(strips.frame, point);
    const isHeld = isClear && (spreadOver(seating, strips, x, y, 1) || this.#trim(seating, strips, x, y, 1));
    return isHeld ? sharesIn(seating) : this.#nearest(slab, point, 1);
  }

  /** A trimmer of steel that is seen to rest on nothing is no bearing, and its planks are taken to hang as any others. */
  #bearing(slab: PathElement): LoadContact[] {
    return this.#framing
      .under(slab)
      .filter(({ on }) => on.acts !== "foreign-beam" || this.#framing.under(on).length > 0)
      .filter(({ on }) => on.acts !== "wall" || this.#bears(on) !== false);
  }

  #cut(slab: PathElement): { readonly strips: Strips; readonly isClear: boolean } {
    const footprint = this.#footprintOf(slab);
    const along = (direction: Vec3): Strips => stripsOf(slab, footprint, this.#bearing(slab), direction, this.#bears);
    const stated = this.#stated.directionOf(slab);
    const { frame, box } = slab.plan;
    const lengthwise = along(stated ?? frame.x);
    if (stated || this.isTopping(slab)) return { strips: lengthwise, isClear: true };
    const crosswise = along(frame.y);
    const [first, second] = [heldShare(lengthwise), heldShare(crosswise)];
    if (second >= HELD.along && first < HELD.across) return { strips: crosswise, isClear: true };
    const isNarrow = box.max[1] - box.min[1] <= NARROW_PLANK;
    return { strips: lengthwise, isClear: isNarrow || (first >= HELD.along && second < HELD.across) };
  }

  #neighbours(slab: PathElement, frame: Frame): Neighbours {
    const { min, max } = grown(slab.bounds, WIDEST_INFILL + OVERHANG);
    const [low, high] = [slab.bounds.min[2], slab.bounds.max[2]];
    const near = this.#framing.contacts.within({
      min: [min[0], min[1], low - BEDDING],
      max: [max[0], max[1], high - 1],
    });
    const slabs = near.filter((other) => other.acts === "slab" && other !== slab && other.bounds.max[2] > low + 1);
    const members = near.filter(({ acts }) => ["beam", "foreign-beam", "column", "wall"].includes(acts));
    return {
      slabs: slabs.map((other) => outlineIn(frame, other, this.#footprintOf(other))),
      members: members.map(({ plan }) => {
        const corners = rectangle([plan.box.min[0], plan.box.min[1]], [plan.box.max[0], plan.box.max[1]]);
        return [planOf(corners.map((corner) => toLocal(frame, toParent(plan.frame, [...corner, 0]))))];
      }),
    };
  }

  #floorOf(slab: PathElement): Floor {
    const footprint = this.#footprintOf(slab);
    const { strips, isClear } = this.#stripsOf(slab);
    const infill = infillOf(strips, this.#neighbours(slab, strips.frame));
    const seating: Seating = new Map();
    /** What no bearing and no trimmer is seen to hold goes to the nearest support. */
    const loose: { point: Vec3; area: number }[] = [];

    const carry = (run: StripRun, x: Interval, area: number): void => {
      const y = midwayIn(run.y);
      const parts = isClear && run.bearings.length > 0 ? [] : divided(x, LONGEST_BEARING);
      if (parts.length === 0 && !this.#alongRun(seating, strips, run, x, area)) parts.push(x);
      for (const at of parts.map(midwayIn)) {
        const isTrimmed = isClear && this.#trim(seating, strips, at, y, area / parts.length);
        if (!isTrimmed) loose.push({ point: toParent(strips.frame, [at, y, 0]), area: area / parts.length });
      }
    };
    for (const run of strips.runs) carry(run, run.x, (run.x[1] - run.x[0]) * (run.y[1] - run.y[0]));
    for (const { run, x, area, isBeside } of infill) {
      if (!(isClear && isBeside && spreadOver(seating, strips, x, midwayIn(run.y), area))) carry(run, [x, x], area);
    }

    const shares = [...sharesIn(seating), ...loose.flatMap(({ point, area }) => this.#nearest(slab, point, area))];
    const looseArea = loose.reduce((sum, { area }) => sum + area, 0);
    const orElse = this.#stated.directionOf(slab) ? "" : `. Or else: ${SAY_SPAN}`;
    const cause = isClear
      ? `${printNumber(looseArea / 1e6, 2)} m² of ${slab.name} has no bearing at one end, and no slab beside it that could hold that end. Model what holds it${orElse}`
      : `it is not clear which way ${slab.name} spans. ${SAY_SPAN}`;
    return {
      footprint,
      direction: isClear ? strips.frame.x : undefined,
      area: regionArea(footprint),
      infill: infill.reduce((sum, { area }) => sum + area, 0),
      shares,

      passedOver: strips.passedOver,
      abutted: this.#abutted(slab, strips),
      doubt: looseArea > SLIVER ? cause : undefined,
    };
  }

  #abutted(slab: PathElement, { frame, runs }: Strips): PathElement[] {
    const { bounds } = slab;
    const found = runs.flatMap(({ x, y, bearings }) => {
      const held = [bearings[0]?.at[0] ?? Infinity, bearings.at(-1)?.at[1] ?? Infinity];
      const freeEnds = x.filter((end, i) => bearings.length > 0 && Math.abs(end - held[i]!) > OVERHANG);
      return freeEnds.flatMap((end) => {
        const point = toParent(frame, [end, midwayIn(y), (bounds.max[2] - bounds.min[2]) / 2]);
        const isAtPoint = ({ plan }: PathElement): boolean =>
          Math.abs(dot(plan.frame.x, frame.x)) < SAME_WAY &&
          boxesMeet(grown(plan.box, FIXING.bracket), boxRound([toLocal(plan.frame, point)]));
        const near = this.#framing.contacts.within(grown(boxRound([point]), FIXING.bracket));
        return near.filter((other) => other.acts === "beam" && isAtPoint(other));
      });
    });
    // A plank's edge may lie past the end of the beam that it bears on.
    return [...new Set(found)].filter((beam) => this.#bearing(slab).every(({ on }) => on !== beam));
  }

  /**
   * An end that lies far from any bearing hangs on a trimmer, where there are slabs beside it to hold one, and else
   * cantilevers. Returns false where the run has nothing to cantilever from.
   */
  #alongRun(seating: Seating, strips: Strips, run: StripRun, x: Interval, area: number): boolean {
    const y = midwayIn(run.y);
    const overhangs = [run.bearings[0]!.at[0] - run.x[0], run.x[1] - run.bearings.at(-1)!.at[1]];
    const [first, last] = run.x.map((end, i): LineSupport[] => {
      const at = end + (i === 0 ? 1 : -1);
      const isTrimmed = overhangs[i]! > OVERHANG && this.#trim(new Map(), strips, at, y, 1);
      return isTrimmed ? [{ at: [at, at], contacts: [] }] : [];
    }) as [LineSupport[], LineSupport[]];
    const bearings = [...first, ...run.bearings, ...last];
    if (!spans({ ...run, bearings }) && Math.max(...overhangs) > OVERHANG) return false;
    // The floor past a bearing lies on the member itself, and has no lever.
    const onMember = (at: number): number =>
      at < run.bearings[0]!.at[0] && overhangs[0]! <= OVERHANG
        ? midwayIn(run.bearings[0]!.at)
        : at > run.bearings.at(-1)!.at[1] && overhangs[1]! <= OVERHANG
          ? midwayIn(run.bearings.at(-1)!.at)
          : at;
    for (const [i, part] of sharesOn(bearings, x[0] === x[1] ? [onMember(x[0]), onMember(x[0])] : x).entries()) {
      const bearing = bearings[i]!;
      if (bearing.contacts.length > 0) seat(seating, strips, run, bearing, part * area);
      else this.#trim(seating, strips, bearing.at[0], y, part * area);
    }
    return true;
  }

  /** Hands a load to the nearest strips on both sides that carry at its place. One side is enough at a notch. */
  #trim(seating: Seating, strips: Strips, x: number, y: number, load: number): boolean {
    const holders = [-1, 1].flatMap((sense) => this.#holder(strips.frame, x, y, sense) ?? []);
    if (holders.length < 2 && !(holders[0] && Math.abs(holders[0].offset) <= OVERHANG)) return false;
    for (const [i, part] of simpleShares(
      holders.map(({ offset }) => offset),
      0,
    ).entries()) {
      const holder = holders[i]!;
      spreadOver(seating, holder.strips, holder.x, holder.y, part * load);
    }
    return true;
  }

  #holder(
    frame: Frame,
    x: number,
    y: number,
    sense: number,
  ): { strips: Strips; x: number; y: number; offset: number } | undefined {
    let onSlab = 0;
    for (
      let offset = TRIMMER.step / 2;
      offset <= TRIMMER.length && offset - onSlab <= WIDEST_INFILL;
      offset += TRIMMER.step
    ) {
      const point = toParent(frame, [x, y + sense * offset, TRIMMER.level]);
      for (const slab of this.#framing.contacts.within(boxRound([point])).filter(({ acts }) => acts === "slab")) {
        const { strips, isClear } = this.#stripsOf(slab);
        const [u, v] = toLocal(strips.frame, point);
        const run = strips.runs.find((each) => each.y[0] <= v && v <= each.y[1] && each.x[0] <= u && u <= each.x[1]);
        if (run) onSlab = offset;
        if (run && isClear && carriesAt(run, u)) return { strips, x: u, y: v, offset: sense * offset };
      }
    }
    return undefined;
  }

  #nearest(slab: PathElement, [x, y]: Vec3, load: number): Share[] {
    let best: { contact: LoadContact; line: LoadLine; distance: number } | undefined;
    for (const { contact, line } of this.#linesUnder(slab)) {
      const distance = distanceToEdge([line[0][0], line[0][1]], [line[1][0], line[1][1]], [x, y]);
      if (!best || distance < best.distance) best = { contact, line, distance };
    }
    return best ? [{ contact: best.contact, line: best.line, share: load }] : [];
  }

  /** The bearings of a slab in short lengths. A doubtful wall counts only where there is nothing else, and then a beam beside it. */
  readonly #linesUnder = memoised((slab: PathElement) => {
    const all = this.#bearing(slab);
    const members = all.filter((contact) => bearsInSpan(contact, false, this.#bears));
    const nearest = [members, all].find((some) => some.length > 0) ?? this.#framing.contacts.beside(slab);
    return nearest.flatMap((contact) => cutUp(lineOf(contact)).map((line) => ({ contact, line })));
  });
}

function covers({ patches }: LoadContact, [x, y]: Vec3): boolean {
  return patches.some((patch) => containsPoint(planOf(patch), [x + JOG[0], y + JOG[1]]));
}
