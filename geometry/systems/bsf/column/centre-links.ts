import { roundDown, roundUp } from "../../../../calc/quantity.ts";
import { compose, type Frame, toLocal, toParent, translation } from "../../../frame.ts";
import { levelLinks, type RingBar } from "../../../layout/column/rings.ts";
import { DIMENSION_STEP, hookMandrel, narrowLink, outerRadius, placeLink, RIB_ROOM } from "../../../layout/link.ts";
import { hasCover } from "../../../layout/link-room.ts";
import type { Obstacles } from "../../../layout/obstacles.ts";
import { type Candidate, candidates } from "../../../layout/placing.ts";
import { OVERLAP } from "../../../tolerances.ts";
import { DEGREE, dot } from "../../../vector.ts";
import { depthBehind, type Insert, weldedBarsEnd } from "./insert.ts";

/** A link stays this far above the end of the bar that it holds. */
export const END_DISTANCE = 25;

/** The units whose welded bars one run of centre stirrups can enclose: those in line with each other. */
export function inLine(inserts: readonly Insert[]): Insert[][] {
  const lines: Insert[][] = [];
  for (const insert of inserts.toSorted((a, b) => b.underside - a.underside)) {
    const line = lines.find(([first]) => Math.abs(dot(first!.frame.x, insert.frame.x)) > Math.cos(10 * DEGREE));
    if (line) line.push(insert);
    else lines.push([insert]);
  }
  return lines;
}

/** The centre stirrups of one line of units (Memo 521 §2.6(5)). They run from its first unit's face to the rear. */
export class CentreLinks {
  readonly inserts: readonly Insert[];
  /** Half the outer width of a link. */
  readonly halfWidth: number;
  readonly #spec: RingBar;
  /** On the face, midway between the outermost welded bars, at level 0. */
  readonly #frame: Frame;
  readonly #front: number;
  readonly #rear: number;
  readonly #narrow: boolean;

  constructor(inserts: readonly Insert[], spec: RingBar) {
    const first = inserts[0]!;
    const face = compose(first.frame, translation([0, 0, -first.frame.origin[2]]));
    const bars = inserts.flatMap(({ frame, unit }) =>
      unit.weldedBars.offsets.map((y) => toLocal(face, toParent(frame, [unit.plate.length / 2, y, 0]))),
    );
    const [left, right] = [Math.min(...bars.map(([, y]) => y)), Math.max(...bars.map(([, y]) => y))];
    const radius = outerRadius(spec.diameter);
    this.inserts = inserts;
    this.#spec = spec;
    this.#frame = compose(face, translation([0, (left + right) / 2, 0]));
    this.#narrow = right - left <= OVERLAP;
    // A wide link is at least wide enough for its hooks.
    this.halfWidth = this.#narrow
      ? hookMandrel(spec) / 2 + spec.diameter
      : roundUp(Math.max((right - left) / 2 + radius, radius + 2.5 * spec.diameter), DIMENSION_STEP / 2);

    const depth = depthBehind(first, spec.host);
    const xs = bars.map(([x]) => x);
    this.#front = this.#covered(Math.max(spec.cover, Math.min(...xs) - radius), 1);
    const facing = inserts.some((insert) => dot(insert.frame.x, first.frame.x) < 0);
    const rear = this.#covered(Math.min(depth - spec.cover, facing ? Math.max(...xs) + radius : depth), -1);
    this.#rear = this.#front + roundDown(rear - this.#front, DIMENSION_STEP);
  }

  /** Whether a welded bar passes this level. */
  holdsBarAt(z: number): boolean {
    return this.inserts.some((insert) => z < insert.underside && z >= weldedBarsEnd(insert) + END_DISTANCE);
  }

  /** The links that may lie at a level. One stops short of an opposite unit only beside its recess and plate. */
  shapes(obstacles: Obstacles): (z: number) => Candidate[] {
    const first = this.inserts[0]!;
    const opposite = this.inserts.filter((insert) => dot(insert.frame.x, first.frame.x) < 0);
    const stops = opposite
      .map((insert) => toLocal(this.#frame, insert.frame.origin)[0] - insert.unit.plate.length - RIB_ROOM)
      .map((x) => this.#front + roundDown(x - this.#front, DIMENSION_STEP));
    const lowest = Math.min(...opposite.map(({ underside }) => underside));
    const whole = this.#endingAt(this.#rear, obstacles);
    let all: Candidate[] | undefined;
    return (z) => {
      if (z <= lowest) return whole;
      all ??= [...whole, ...stops.flatMap((rear) => this.#endingAt(rear, obstacles))];
      return all;
    };
  }

  #endingAt(rear: number, obstacles: Obstacles): Candidate[] {
    const links = this.#narrow
      ? ([-1, 1] as const).map((passes) => narrowLink([this.#front, rear], this.#spec, passes))
      : levelLinks({ min: [this.#front, -this.halfWidth], max: [rear, this.halfWidth] }, this.#spec);
    const placed = links.map((link) => link && placeLink(link, this.#frame));
    return candidates(placed, obstacles, { touches: this.#narrow });
  }

  /** Moves an end of the link inwards until its bends have their cover. */
  #covered(end: number, inwards: 1 | -1): number {
    const { host, cover, diameter } = this.#spec;
    const radius = outerRadius(diameter);
    for (let moved = 0; moved < 100; moved++) {
      const centres = [-1, 1].map((side) =>
        toParent(this.#frame, [end + inwards * (moved + radius), side * (this.halfWidth - radius), 0]),
      );
      if (centres.every(([x, y]) => hasCover(host.outline, [x, y], radius, cover))) return end + inwards * moved;
    }
    return end;
  }
}
