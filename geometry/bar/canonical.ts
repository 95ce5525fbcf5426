import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { type Frame, invert, toLocal } from "../frame.ts";
import { compareNumbers } from "../solid/snap.ts";
import { SAME_BAR } from "../tolerances.ts";
import { along, cross, distance, dot, norm, normalise, subtract, type Vec3, X, Y } from "../vector.ts";
import { type Bar, placeBar, pointOnArc, reversedSegment, type Segment, segmentLength, tangentAt } from "./bar.ts";

export interface CanonicalForm {
  /** Equal for congruent bars. It is stored in models, so the way it is made must not change. */
  readonly key: string;
  /** Starts at the origin along x, and first bends towards y. */
  readonly bar: Bar;
  /** Places `bar` where the given bar lies, which may run the other way. */
  readonly frame: Frame;
}

/** Directions that differ by less, in radians, are one. */
const PARALLEL = 1e-5;

/** Moves the edges of the rounding off the halves and quarters that real dimensions fall on. */
const GRID_SHIFT = 0.5137;

const KEY_BYTES = 8;

export function canonicalForm(bar: Bar): CanonicalForm {
  const path = joinSegments(bar.path);
  const forwards = describe(path, bar.diameter);
  const backwards = describe(reversed(path), bar.diameter);
  const turned = compareNumbers(backwards.numbers, forwards.numbers) < 0;
  const { frame, numbers } = turned ? backwards : forwards;
  const digest = sha256(new Uint8Array(Int32Array.from(numbers).buffer));
  return {
    key: bytesToHex(digest.subarray(0, KEY_BYTES)),
    // Made on demand: most bars turn out to have a key that is known already.
    get bar(): Bar {
      return placeBar(turned ? { diameter: bar.diameter, path: reversed(bar.path) } : bar, invert(frame));
    },
    frame,
  };
}

/** The same line with each run of straights, and each run of arcs on one circle, as one segment. */
export function joinSegments(path: readonly Segment[]): Segment[] {
  const joined: Segment[] = [];
  for (const segment of path) {
    const last = joined.at(-1);
    const both = last && join(last, segment);
    if (both) joined[joined.length - 1] = both;
    else joined.push(segment);
  }
  return joined;
}

function join(a: Segment, b: Segment): Segment | undefined {
  if (a.kind === "straight" && b.kind === "straight") {
    return distance(tangentAt(a, "to"), tangentAt(b, "from")) < PARALLEL ? { ...a, to: b.to } : undefined;
  }
  if (a.kind !== "arc" || b.kind !== "arc") return undefined;
  const oneCircle = distance(a.axis, b.axis) < PARALLEL && distance(a.centre, b.centre) < PARALLEL * a.radius;
  return oneCircle ? { ...a, to: b.to, angle: a.angle + b.angle } : undefined;
}

function reversed(path: readonly Segment[]): Segment[] {
  return path.toReversed().map(reversedSegment);
}

/** The bar in whole steps of SAME_BAR, as seen from its own start. */
function describe(path: readonly Segment[], diameter: number): { frame: Frame; numbers: number[] } {
  const frame = startFrame(path);
  const numbers = [inSteps(diameter)];

  for (const segment of path) {
    // The length is negated so that a bar starts with its longer end.
    numbers.push(segment.kind === "arc" ? 1 : 0, -inSteps(segmentLength(segment)));
    addPoint(numbers, toLocal(frame, segment.to));
    if (segment.kind === "straight") continue;
    addPoint(numbers, toLocal(frame, pointOnArc(segment, Math.min(segment.angle / 2, Math.PI / 2))));
  }
  return { frame, numbers };
}

function addPoint(numbers: number[], point: Vec3): void {
  numbers.push(inSteps(point[0]), inSteps(point[1]), inSteps(point[2]));
}

function inSteps(length: number): number {
  return Math.floor(length / SAME_BAR + GRID_SHIFT);
}

function startFrame(path: readonly Segment[]): Frame {
  const origin = path[0]!.from;
  const x = tangentAt(path[0]!, "from");

  let side = squareTo(x, Math.abs(x[1]) < 0.9 ? Y : X);
  for (const segment of path) {
    const aside = squareTo(x, subtract(segment.kind === "arc" ? segment.centre : segment.to, origin));
    if (norm(aside) < SAME_BAR / 10) continue;
    side = aside;
    break;
  }
  const y = normalise(side);
  return { origin, x, y, z: cross(x, y) };
}

function squareTo(axis: Vec3, direction: Vec3): Vec3 {
  return along(direction, axis, -dot(direction, axis));
}
