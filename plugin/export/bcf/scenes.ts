import { errorsOf, type Finding } from "../../../calc/finding.ts";
import type { Cage } from "../../../geometry/cage/cage.ts";
import type { Clash } from "../../../geometry/cage/clash.ts";
import { directionToLocal } from "../../../geometry/frame.ts";
import { prismAlongX } from "../../../geometry/solid/solid.ts";
import type { Vec3 } from "../../../geometry/vector.ts";
import type { DetailedEnd, PlacedCage } from "../../model/detailing.ts";
import { cageOfEnd } from "../../model/piece.ts";
import { pointsOf } from "../figure/cage-figure.ts";
import { pieceAround } from "../figure/concrete-figure.ts";
import { type Scene, snapshotOf } from "./snapshot.ts";
import type { Spot } from "./topic.ts";

/** The ids of a cage's parts, guides or existing bars, and a point in its frame. */
export interface Fault {
  readonly ids: readonly string[];
  readonly point?: Vec3;
}

export function faultOf(clashes: readonly Clash[]): Fault {
  return { ids: clashes.flatMap(({ a, b }) => [a, b]), point: clashes[0]?.point };
}

/** Draws what equal joints share only once. Each picture is seen from the camera of its topic's first spot. */
export class Snapshots {
  readonly #drawn = new Map<Cage | undefined, Map<string, Uint8Array>>();

  ofCage({ cage, frame }: PlacedCage, { ids, point }: Fault, spot: Spot): Uint8Array {
    const eye = directionToLocal(frame, spot.eye);
    return this.#once(cage, [eye.map(Math.round), ids, point], () => {
      const steel = [...cage.existing, ...cage.parts];
      const concrete = [pieceAround(cage.concrete.body, cage.parts.flatMap(pointsOf))];
      const atFault = [...cage.guides, ...steel].filter(({ id }) => ids.includes(id));
      return { eye, concrete, around: steel, atFault, point };
    });
  }

  /** The cage with the parts that these findings are about. Where there are none, it marks the end face. */
  ofEnd(end: DetailedEnd, findings: readonly Finding[], spot: Spot): Uint8Array {
    const codes = new Set(findings.map(({ code }) => code));
    for (const { placed, partIds } of end.cages) {
      const clashes = errorsOf(findings).length > 0 ? placed.cage.clashes.filter(({ kind }) => kind !== "spacing") : [];
      const failing = placed.cage.parts.filter(
        ({ id, check = "" }) => codes.has(check) && (partIds?.includes(id) ?? true),
      );
      const { ids, point } = faultOf(clashes.toSorted((a, b) => b.depth - a.depth));
      const all = [...ids, ...failing.map(({ id }) => id)];
      if (all.length > 0) return this.ofCage(placed, { ids: all, point }, spot);
    }
    const { frame, section } = end.measured;
    const point: Vec3 = [0, 0, -section.height / 2];
    const inBeam = cageOfEnd(end);
    if (inBeam) return this.ofCage(inBeam, { ids: [], point }, spot);
    const eye = directionToLocal(frame, spot.eye);
    const concrete = [prismAlongX(section.outline, 0, 2 * section.height)];
    const atFault = [{ solids: [prismAlongX(section.outline, 0, 1)] }];
    return this.#once(undefined, [section.outline], () => ({ eye, concrete, around: [], atFault, point }));
  }

  #once(cage: Cage | undefined, differences: unknown, scene: () => Scene): Uint8Array {
    const ofCage = this.#drawn.get(cage) ?? new Map<string, Uint8Array>();
    this.#drawn.set(cage, ofCage);
    const key = JSON.stringify(differences);
    if (!ofCage.has(key)) ofCage.set(key, snapshotOf(scene()));
    return ofCage.get(key)!;
  }
}
