import { type Part, placePart } from "../../cage/part.ts";
import { relativeTo } from "../../frame.ts";
import { snap } from "../../solid/outline.ts";
import { boundsOf } from "../../solid/polygon.ts";
import { snapFrame } from "../../solid/snap.ts";
import { box, type Prism } from "../../solid/solid.ts";
import type { Store } from "../../store.ts";
import type { BeamEnd } from "../../survey/beam-end.ts";
import { type Confinement, hostOf } from "../loaded-end.ts";
import { cageReach, hasPassed, type Outcome, roomFor } from "../outcome.ts";
import type { PieceJoints, PieceRequest, Tools } from "../piece.ts";

/** Two cages that are laid out apart leave the concrete this much room. */
const BETWEEN_CAGES = 40;

const NO_PARTS: readonly Part[] = [];

/** Its own voids and the far end's notch, which the survey sees only in the shortest beams. */
function voidsOf({ section, length, voids }: BeamEnd, far: BeamEnd | undefined): readonly Prism[] {
  if (!far?.nib) return voids;
  const { min, max } = boundsOf(section.outline);
  const end = snap(length);
  return [...voids, box([end - far.nib.length, min[0], min[1]], [end, max[0], -far.nib.height])];
}

function isCrowded({ ends }: PieceRequest, own: PieceJoints["own"], store: Store): boolean {
  const reaches = own.map((outcome) => cageReach(store, outcome));
  const overruns = (outcome: Outcome | undefined, i: number): boolean =>
    outcome !== undefined && reaches[i]! > roomFor(outcome) - (ends[1 - i]?.nib?.length ?? 0);
  return reaches[0]! + (reaches[1] ?? 0) + BETWEEN_CAGES > ends[0]!.length || own.some(overruns);
}

/** The more loaded end has first choice. Of two equal ones it is that with the longer cage, and else the start. */
function firstToLay([start, end]: PieceJoints["own"], store: Store): number {
  const lead = (start?.end.load ?? 0) - (end?.end.load ?? 0) || cageReach(store, start) - cageReach(store, end);
  return lead >= 0 ? 0 : 1;
}

/**
 * Where the cages of a beam would meet, or pass its far end, one end is laid again within the beam's length. At the
 * next asking, the other is laid round it.
 */
export function confineEnds(piece: PieceRequest, { own }: PieceJoints, { store }: Tools): (Confinement | undefined)[] {
  const leader = own.findIndex((outcome) => outcome?.end.confinement?.leads);
  if (leader < 0 && !isCrowded(piece, own, store)) return [];

  function confinementAt(side: number, around?: Outcome): Confinement {
    const [end, far] = [piece.ends[side]!, piece.ends[1 - side]];
    const shared = far !== undefined && own[1 - side] !== undefined && hostOf(far) !== undefined;
    const cage = hasPassed(around) ? around!.solution.beamCage : undefined;
    const frame = far && snapFrame(relativeTo(end.frame, far.frame));
    const opposite =
      cage && frame
        ? store.once(`opposite ${store.idOf(cage)} ${store.numberOf(frame)}`, () =>
            cage.parts.map((part) => placePart(part, frame)),
          )
        : NO_PARTS;
    const leads = around === undefined;
    const known = own[side]?.end.confinement;
    if (known?.short.opposite === opposite) return known;
    return { short: { length: snap(end.length), opposite, shared }, voids: voidsOf(end, far), leads };
  }

  if (leader >= 0) return own.map((_, side) => confinementAt(side, side === leader ? undefined : own[leader]));
  const first = firstToLay(own, store);
  return own.map((_, side) => (side === first ? confinementAt(side) : undefined));
}
