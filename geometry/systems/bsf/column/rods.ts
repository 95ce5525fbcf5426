import { roundDown } from "../../../../calc/quantity.ts";
import { firstThatWorks } from "../../../bisect.ts";
import { type Part, placePart } from "../../../cage/part.ts";
import { toLocal, toParent } from "../../../frame.ts";
import {
  type Anchor,
  anchorParts,
  cornersOf,
  endLength,
  fixedLength,
  stretchesOf,
} from "../../../layout/column/anchor.ts";
import { collide, type Envelope, envelope } from "../../../layout/column/envelope.ts";
import { DIMENSION_STEP } from "../../../layout/link.ts";
import { hasCover } from "../../../layout/link-room.ts";
import { areTwins } from "../../../layout/opposite-units.ts";
import type { ColumnHost } from "../../../layout/request.ts";
import { OVERLAP } from "../../../tolerances.ts";
import { depthBehind, type Insert, rodLevel } from "./insert.ts";

/** The pair of threaded bars that anchors a unit. */
export interface Rods {
  /** The unit that they start from. Of two that share through-bars, it is the first. */
  readonly owner: Insert;
  /** The opposite unit, which through-bars end in. */
  readonly twin?: Insert;
  readonly length: number;
  readonly d_prime: number;
  /** They found no length at which they are clear of the other units, and covered. */
  readonly cramped: boolean;
}

/** The column, with the envelopes of its own upright bars. */
export interface Room {
  readonly host: ColumnHost;
  readonly cover: number;
  readonly bars: readonly Envelope[];
}

/** An anchor plate needs at least this much concrete between itself and the base plate. */
export const LEAST_D_PRIME = 50;

function anchorsOf({ unit }: Insert): Anchor[] {
  return unit.upperRods ? [unit.rods, unit.upperRods] : [unit.rods];
}

function startOf({ unit }: Insert, anchor = unit.rods): number {
  return unit.plate.length - fixedLength(anchor);
}

type Extent = Pick<Rods, "owner" | "twin" | "length">;

/** In the owner's frame. `length` is the lower anchor's, and an upper one ends with it. */
function placeOf(anchor: Anchor, { owner, twin, length }: Extent): { x: number; z: number; length: number } {
  const x = startOf(owner, anchor);
  const shorter = x - startOf(owner);
  const z = (anchor.height ?? 0) - owner.unit.plate.thickness / 2;
  if (shorter === 0) return { x, z, length };
  return { x, z, length: twin ? length - 2 * shorter : roundDown(length - shorter, DIMENSION_STEP) };
}

export function rodParts(rods: Rods): Part[] {
  const { owner, twin } = rods;
  return anchorsOf(owner).flatMap((anchor, i) => {
    const fixedTo = [...(i === 0 ? ["base-plate"] : []), ...(i > 0 || anchor.loop ? ["recess"] : [])];
    const parts = anchorParts(anchor, {
      ...placeOf(anchor, rods),
      id: `${owner.id}/threaded-bar${i > 0 ? "-upper" : ""}`,
      joins: (twin ? [owner, twin] : [owner]).flatMap(({ id }) => fixedTo.map((part) => `${id}/${part}`)),
      through: twin !== undefined,
    });
    return parts.map((part) => placePart(part, owner.frame));
  });
}

function envelopesOf(extent: Extent): Envelope[] {
  const { owner, twin } = extent;
  return anchorsOf(owner).flatMap((anchor) => {
    const { x, z, length } = placeOf(anchor, extent);
    return stretchesOf(anchor, owner.unit.plate.length, x + length, twin !== undefined).map(
      ([from, to, y, across, upright]) =>
        envelope(owner.frame, [from, y - across, z - upright], [to, y + across, z + upright]),
    );
  });
}

/** To the rear face, or as far as another unit lets them go. */
function anchored(owner: Insert, inTheWay: readonly Envelope[], { host, cover }: Room): Rods {
  const { plate, rods } = owner.unit;
  const start = startOf(owner);
  const dPrimeOf = (length: number): number => start + length - endLength(rods) - plate.length;
  function isCovered([x, y]: [number, number]): boolean {
    return [-1, 1].every((side) => {
      const [u, v] = toParent(owner.frame, [x, side * y, 0]);
      return hasCover(host.outline, [u, v], 0, cover);
    });
  }

  const longest = roundDown(depthBehind(owner, host) - cover - start, DIMENSION_STEP);
  // No shorter pair reaches further sideways or upright than the longest does.
  const swept = envelopesOf({ owner, length: longest }).map(({ frame, min, max }) =>
    envelope(frame, [plate.length, min[1], min[2]], max),
  );
  const near = inTheWay.filter((other) => collide(swept, [other]));
  // Shanks that pass at one length pass at every shorter one. Only the anchor plates must be tried at each.
  function shanksPass(cut: number): boolean {
    const all = near.length > 0 ? envelopesOf({ owner, length: longest - cut * DIMENSION_STEP }) : [];
    return !collide(
      all.filter(({ min }) => min[0] === plate.length),
      near,
    );
  }
  const mostCut = Math.floor((dPrimeOf(longest) - LEAST_D_PRIME) / DIMENSION_STEP);
  const leastCut = firstThatWorks(0, mostCut, shanksPass) ?? mostCut + 1;
  for (let length = longest - leastCut * DIMENSION_STEP; dPrimeOf(length) >= LEAST_D_PRIME; length -= DIMENSION_STEP) {
    if (near.length > 0 && collide(envelopesOf({ owner, length }), near)) continue;
    if (cornersOf(rods, start + length).every(isCovered)) {
      return { owner, length, d_prime: dPrimeOf(length), cramped: false };
    }
  }
  const length = Math.max(longest, 2 * endLength(rods) + fixedLength(rods));
  return { owner, length, d_prime: Math.max(0, dPrimeOf(length)), cramped: true };
}

function through(owner: Insert, twin: Insert, inTheWay: readonly Envelope[]): Rods {
  const between = toLocal(owner.frame, twin.frame.origin)[0] - owner.unit.plate.length - twin.unit.plate.length;
  const length = Math.max(0, between) + 2 * fixedLength(owner.unit.rods);
  const d_prime = Math.max(0, between + Math.min(owner.unit.plate.length, twin.unit.plate.length) / 2);
  return {
    owner,
    twin,
    length,
    d_prime,
    cramped: between < 0 || collide(envelopesOf({ owner, twin, length }), inTheWay),
  };
}

/** The threaded bars of each unit, in the units' order. Two that share through-bars get the same object. */
export function fitRods(inserts: readonly Insert[], room: Room): Rods[] {
  const all: Rods[] = [];
  for (const insert of inserts) {
    const others = inserts.filter((other) => other !== insert);
    const twin = others.find(
      (other) => areTwins(insert, other) && Math.abs(rodLevel(insert) - rodLevel(other)) <= OVERLAP,
    );
    const inTheWay = others.filter((other) => other !== twin).flatMap((other) => other.envelopes);
    const shared = all.find((rods) => rods.twin === insert);
    all.push(shared ?? (twin ? through(insert, twin, inTheWay) : anchored(insert, [...inTheWay, ...room.bars], room)));
  }
  return all;
}

export function rodsCollide(all: readonly Rods[]): boolean {
  const pairs = [...new Set(all)].map(envelopesOf);
  return pairs.some((some, i) => pairs.slice(i + 1).some((others) => collide(some, others)));
}
