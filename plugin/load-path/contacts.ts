import type { SideLoad } from "../../calc/span/actions.ts";
import type { Frame } from "../../geometry/frame.ts";
import { toLocal, toParent } from "../../geometry/frame.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { planIndex } from "../../geometry/solid/plan-index.ts";
import { polygonArea } from "../../geometry/solid/polygon.ts";
import { rectangle } from "../../geometry/solid/solid.ts";
import type { Box } from "../../geometry/solid/triangles.ts";
import { boxesMeet, boxRound, grown } from "../../geometry/solid/triangles.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { Face } from "../../geometry/survey/resting.ts";
import { levelFace, patchOn, planOf, reachInto } from "../../geometry/survey/resting.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import { add, dot, scale } from "../../geometry/vector.ts";
import { BEDDING, type PathElement } from "./path-element.ts";

/** Where an element rests on another, in it or, as a `box`, hangs from it. */
export interface LoadContact {
  readonly on: PathElement;
  readonly how: SideLoad["how"];
  /** Convex, and in the world. */
  readonly patches: readonly (readonly Vec3[])[];
  /** The two are drawn into each other, as members that are cast together are. */
  readonly isSunk: boolean;
}

/** Room for a floor or a base plate under a column. */
const UNDER_COLUMN = 500;

/** Room for a cleat at the end of a beam, for the fixings of anything else, and for a beam that runs alongside. */
export const FIXING = { cleat: 150, bracket: 60, alongside: 5 };

/** Room for a screed that is not modelled, or for the insulation behind a panel. */
const FINISH = 300;

/** A wall that nothing else holds, such as a lintel, loads the floor up to this far under it. */
const HEADROOM = 3000;

/** An underside that lies no higher than this above another body's is level with it, and does not rest in it. */
const LEVEL = 25;

/** A cast-in item may stand this far out of its member. */
const PROUD = 100;

/** A body no longer than this that touches a column or a wall is a corbel of that. */
const LONGEST_CORBEL = 1200;

/** Nothing near a body on the ground reaches further down than this. */
const GROUND = { reach: 10_000, depth: 1000 };

/** Supports of one wall that lie further apart in height belong to different storeys. */
export const STOREY = 1500;

/** The cosine from which two members run the same way. */
export const SAME_WAY = 0.95;

export function contactArea({ patches }: LoadContact): number {
  return patches.reduce((sum, patch) => sum + Math.abs(polygonArea(planOf(patch))), 0);
}

/** The box round a contact, in a frame. */
export function extentOf({ patches }: LoadContact, frame: Frame): Box {
  return boxRound(patches.flatMap((patch) => patch.map((point) => toLocal(frame, point))));
}

/** Through the middle of a contact, along the member under it. */
export function lineOf(contact: LoadContact): LoadLine {
  const { frame } = contact.on.plan;
  const { min, max } = extentOf(contact, frame);
  const at = (x: number): Vec3 => toParent(frame, [x, (min[1] + max[1]) / 2, max[2]]);
  return [at(min[0]), at(max[0])];
}

export type LoadLine = readonly [Vec3, Vec3];

export function levelOfContact({ patches }: LoadContact): number {
  return patches[0]![0]![2];
}

function holdsUp(element: PathElement, beam: PathElement): boolean {
  return beam.ends?.some((end) => isHeld(end) && end.support.id === element.id) ?? false;
}

export function isHeld({ support }: BeamEnd): boolean {
  return support.kind !== "none" || (support.why !== "free" && support.why !== "continuous");
}

function restingOn(carrier: PathElement, undersides: readonly Face[], gap: number): LoadContact[] {
  const lowest = carrier.bounds.min[2] + Math.min(LEVEL, (carrier.bounds.max[2] - carrier.bounds.min[2]) / 2);
  const reach = grown(carrier.bounds, gap);
  const near = undersides.filter(({ bounds }) => boxesMeet(bounds, reach));
  if (near.length === 0) return [];
  const found = carrier.shelves.flatMap((shelf, i) =>
    near.flatMap((face) => {
      const patch = patchOn(shelf, face, gap, lowest);
      return patch ? { ...patch, how: shelf.how, key: shelf.how === "ledge" ? i : -1 } : [];
    }),
  );
  return Array.from(groupBy(found, ({ key }) => key).values(), (alike) => ({
    on: carrier,
    how: alike[0]!.how,
    patches: alike.map(({ corners }) => corners),
    isSunk: alike.some(({ isSunk }) => isSunk),
  }));
}

function hangingOn(carrier: PathElement, body: PathElement, reach = FIXING.bracket): LoadContact[] {
  const { frame, box } = carrier.plan;
  const isAlongside = carrier.acts === "beam" && Math.abs(dot(frame.x, body.plan.frame.x)) > SAME_WAY;
  const gap = body.acts !== "foreign-beam" ? reach : isAlongside ? FIXING.alongside : FIXING.cleat;
  const zone = grown(box, gap);
  // What lies past the end of a beam is at its support.
  const beside: Box = {
    min: [box.min[0] + 1, zone.min[1], zone.min[2]],
    max: [box.max[0] - 1, zone.max[1], zone.max[2]],
  };
  const touch = reachInto(body.element.mesh, frame, carrier.acts === "beam" ? beside : zone);
  if (!touch) return [];
  const y = Math.min(box.max[1], Math.max(box.min[1], (touch.min[1] + touch.max[1]) / 2));
  const patch = rectangle([touch.min[0], y - 1], [touch.max[0] + 1, y + 1]);
  const patches = [patch.map((corner) => toParent(frame, [...corner, touch.max[2]]))];
  return [{ on: carrier, how: "box", patches, isSunk: false }];
}

/** Finds what carries each element, from their bodies alone. */
export class Contacts {
  readonly #all: readonly PathElement[];
  readonly #meeting: (box: Box) => number[];

  constructor(all: readonly PathElement[]) {
    this.#all = all;
    this.#meeting = planIndex(all.map(({ bounds }) => bounds));
  }

  /** The elements whose bounds meet a box, in the model's order. */
  within(box: Box): PathElement[] {
    const level = this.#meeting(box).filter((i) => boxesMeet(this.#all[i]!.bounds, box));
    return level.sort((a, b) => a - b).map((i) => this.#all[i]!);
  }

  /** A stair or a ramp that rises from the ground does not lie on it. */
  isOnGround({ bounds, acts }: PathElement): boolean {
    const { min, max } = grown(bounds, GROUND.reach);
    const rises = acts === "slab" && bounds.max[2] - bounds.min[2] > STOREY;
    const level = rises ? bounds.max[2] : bounds.min[2];
    const below: Box = { min: [min[0], min[1], -Infinity], max: [max[0], max[1], level - GROUND.depth] };
    return !this.within(below).some(({ acts }) => acts === "column" || acts === "wall");
  }

  /** Whether it lies inside a larger member, whose weight then includes it. */
  isCastIn(body: PathElement): boolean {
    if (body.acts === "beam" || body.acts === "slab" || body.acts === "column") return false;
    const { min, max } = body.bounds;
    const middle = scale(add(min, max), 0.5);
    return this.within(boxRound([middle])).some((host) => {
      const room = grown(host.bounds, PROUD);
      const isInside = boxesMeet(room, boxRound([min])) && boxesMeet(room, boxRound([max]));
      return isInside && host.volume > 2 * body.volume && host.holds(middle);
    });
  }

  /** For a beam, whose ends the survey has seen to: the beams and the columns that it passes over. */
  under(body: PathElement): LoadContact[] {
    if (body.acts === "column") return this.#underColumn(body);
    const near = this.#near(body, BEDDING);
    const carriers = body.acts === "beam" ? near.filter((other) => mayProp(other, body)) : near;
    const resting = carriers.flatMap((carrier) => restingOn(carrier, body.undersides, BEDDING));
    if (body.acts === "beam" || body.acts === "slab") return resting;
    if (body.acts === "wall" && resting.some(({ on }) => on.acts === "beam"))
      return [...resting, ...beamsThrough(body, near, resting)];
    if (body.acts !== "foreign-beam" && (resting.length > 0 || this.isOnGround(body))) return resting;
    const holding = this.#holding(body, resting);
    if (body.acts === "foreign-beam") return [...resting, ...holding];
    return holding.some(({ on }) => on.acts === "beam") || isShort(body, holding)
      ? holding
      : this.#further(body, holding);
  }

  /** The beams that an element may hang from across its insulation. */
  beside(body: PathElement): LoadContact[] {
    const beams = this.within(grown(body.bounds, FINISH)).filter(({ acts }) => acts === "beam");
    return beams.flatMap((beam) => hangingOn(beam, body, FINISH));
  }

  /** For a body that touches no beam and no floor. The columns and walls beside it do not relieve a floor just under it. */
  #further(body: PathElement, holding: LoadContact[]): LoadContact[] {
    const onFinish = this.#firstBelow(body, FINISH);
    if (onFinish.length > 0) return onFinish;
    if (holding.length > 0 || body.acts !== "wall") return holding;
    const beside = this.beside(body);
    return beside.length > 0 ? beside : this.#firstBelow(body, HEADROOM);
  }

  #firstBelow(body: PathElement, gap: number): LoadContact[] {
    const all = this.#near(body, gap).flatMap((carrier) => restingOn(carrier, body.undersides, gap));
    const highest = Math.max(...all.map(levelOfContact));
    return all.filter((contact) => contact.on.acts === "beam" || levelOfContact(contact) > highest - BEDDING);
  }

  #near(body: PathElement, gap: number): PathElement[] {
    const { min, max } = body.bounds;
    const isPad = ({ acts, bounds }: PathElement): boolean =>
      acts === "fitting" && bounds.max[2] - bounds.min[2] < BEDDING;
    return this.within({ min: [min[0] + 1, min[1] + 1, min[2] - gap], max: [max[0] - 1, max[1] - 1, max[2]] }).filter(
      (other) =>
        other !== body && !isPad(other) && mayCarry(other, body) && (body.acts === "slab" || !holdsUp(body, other)),
    );
  }

  /** A column that has half its foot on one thing stands on that. Otherwise any beam under it takes it all. */
  #underColumn(column: PathElement): LoadContact[] {
    const near = this.#near(column, UNDER_COLUMN).filter(({ bounds }) => bounds.min[2] < column.bounds.min[2]);
    if (near.length === 0) return [];
    const foot = column.undersides.filter(({ bounds }) => bounds.min[2] < column.bounds.min[2] + LEVEL);
    const all = near.flatMap((carrier) => restingOn(carrier, foot, UNDER_COLUMN));
    const rigid = all.filter(({ on }) => on.acts !== "slab");
    const onBeams = rigid.filter(({ on }) => on.acts === "beam");
    const footArea = foot.reduce((sum, { corners }) => sum + polygonArea(planOf(corners)), 0);
    const isSeat = (contact: LoadContact): boolean =>
      contact.on.acts !== "beam" &&
      contactArea(contact) >= Math.min(footArea, planAreaOf(contact.on)) / 2 &&
      onBeams.every((other) => levelOfContact(other) < levelOfContact(contact) + BEDDING);
    const seats = rigid.filter(isSeat).sort((a, b) => Number(b.on.acts === "column") - Number(a.on.acts === "column"));
    return [seats.slice(0, 1), onBeams, rigid, all].find((some) => some.length > 0) ?? [];
  }

  /** The members that a body may hang from. */
  #holding(body: PathElement, resting: readonly LoadContact[]): LoadContact[] {
    const mayHold = (other: PathElement): boolean =>
      (other.acts === "beam" || other.acts === "column" || (other.acts === "wall" && body.acts !== "wall")) &&
      mayCarry(other, body) &&
      !holdsUp(body, other) &&
      resting.every(({ on }) => on !== other);
    const found = this.within(grown(body.bounds, FIXING.cleat))
      .filter(mayHold)
      .flatMap((other) => hangingOn(other, body));
    const { frame } = body.plan;
    const upright = found.filter(({ on }) => on.acts !== "beam");
    const corbelOf = upright.filter(({ on }) =>
      reachInto(body.element.mesh, on.plan.frame, grown(on.plan.box, FIXING.alongside)),
    );
    if (isShort(body, corbelOf)) return corbelOf;
    // A column or a wall that is merely near relieves no beam that holds the body at the same place.
    const onBeams = [...resting, ...found]
      .filter(({ on }) => on.acts === "beam")
      .map((contact) => extentOf(contact, frame));
    const isApart = (contact: LoadContact): boolean => {
      const { min, max } = extentOf(contact, frame);
      return onBeams.every(
        (other) => other.min[0] > max[0] + LONGEST_CORBEL / 2 || other.max[0] < min[0] - LONGEST_CORBEL / 2,
      );
    };
    return found.filter((contact) => contact.on.acts === "beam" || isApart(contact));
  }
}

function mayCarry(carrier: PathElement, body: PathElement): boolean {
  return !carrier.isLight || (carrier.acts === "wall" && body.acts === "wall" && body.isLight);
}

/** A corbel, or another small thing that is fixed to a column or a wall. */
function isShort({ plan: { box } }: PathElement, holding: readonly LoadContact[]): boolean {
  return holding.length > 0 && box.max[0] - box.min[0] <= LONGEST_CORBEL;
}

function planAreaOf({ plan: { box } }: PathElement): number {
  return (box.max[0] - box.min[0]) * (box.max[1] - box.min[1]);
}

function mayProp(other: PathElement, beam: PathElement): boolean {
  return (other.acts === "beam" || other.acts === "column") && !holdsUp(other, beam);
}

/** A wall on a beam may be drawn in one piece through the beams of the storeys above, each of which then carries its own. */
function beamsThrough(wall: PathElement, near: readonly PathElement[], found: readonly LoadContact[]): LoadContact[] {
  const { frame, box } = wall.plan;
  const inner = rectangle([box.min[0], box.min[1] + LEVEL], [box.max[0], box.max[1] - LEVEL]);
  return near.flatMap((beam) => {
    const top = beam.bounds.max[2];
    const isThrough = top > wall.bounds.min[2] + STOREY && top < wall.bounds.max[2] - BEDDING;
    const isAlong = beam.acts === "beam" && Math.abs(dot(beam.plan.frame.x, frame.x)) > SAME_WAY;
    if (!isAlong || !isThrough || found.some(({ on }) => on === beam)) return [];
    const cut = levelFace(inner.map((corner) => toParent(frame, [...corner, top - frame.origin[2]])));
    return restingOn(beam, [cut], BEDDING).map((contact) => ({ ...contact, isSunk: true }));
  });
}
