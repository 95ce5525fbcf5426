import type { Underlay } from "../../calc/ec2/net-bearing.ts";
import { directionToLocal, type Frame } from "../frame.ts";
import { centreOf, sizeOf, snap } from "../solid/outline.ts";
import { boundsOf, polygonArea, type Rectangle } from "../solid/polygon.ts";
import { rectangle } from "../solid/solid.ts";
import { type Box, clipToBox, normalOf, piercings, type Triangle, trianglesIn } from "../solid/triangles.ts";
import { dot, norm, type Vec2, Z } from "../vector.ts";
import type { Body, Support } from "./beam-end.ts";
import { soffitRange } from "./beam-shape.ts";
import type { Tip } from "./beams.ts";
import { mayBeConcrete, type Neighbour } from "./neighbourhood.ts";

type Bearing = Extract<Support, { kind: "bearing" }>;

interface Seat {
  readonly neighbour: Neighbour;
  readonly triangles: readonly Triangle[];
  /** Those of them that make the seat. */
  readonly faces: readonly Triangle[];
  readonly patch: Rectangle;
  readonly level: number;
  /** The level of the body's underside there. */
  readonly bottom: number;
}

/** Room under the soffit for a pad that is not modelled, and how far a seat may reach into a recess or the beam. */
const PAD_ROOM = 50;
const SINKING = 50;

/** A seat begins this near to the end face, and is followed this far. */
const SEAT_START = 300;
const SEAT_REACH = 600;
const LEAST_SEAT = 30;

const THICKEST_PAD = 80;

/** A support's edge is measured this far in from the sides of the contact, so that a chamfer does not count. */
const CHAMFER = 25;

/** Timber and all else that is neither concrete nor steel gets the rules of the weakest in EC2 Table 10.3. */
const MATERIALS: Readonly<Record<Body["substance"], Underlay["material"]>> = {
  concrete: "concrete",
  steel: "steel",
  timber: "masonry",
  other: "masonry",
  unknown: "unknown",
};

/** The space, in the frame at the face, in which the top of a seat would lie. */
function seatZone({ modelled }: Tip): Box {
  const soffit = -(modelled.nib?.height ?? modelled.section.height);
  const [left, right] = soffitRange(modelled);
  return { min: [0, left, soffit - PAD_ROOM], max: [modelled.nib?.length ?? SEAT_REACH, right, soffit + SINKING] };
}

/** What the end, or its nib, rests on. */
export function bearingUnder(tip: Tip, neighbours: readonly Neighbour[]): Bearing | undefined {
  const zone = seatZone(tip);
  // A pad comes before the corbel under it, and before a small fitting beside it.
  const seat = largestOnTop(neighbours.flatMap((neighbour) => seatOn(neighbour, tip.faceFrame, zone) ?? []));
  if (!seat) return undefined;

  let [carrier, contact, softPad]: [Seat | undefined, Rectangle, number] = [seat, seat.patch, 0];
  let others = neighbours;
  while (carrier && isThin(carrier.neighbour)) {
    const pad: Seat = carrier;
    const { substance } = pad.neighbour.body;
    if (substance !== "steel" && substance !== "concrete") softPad += pad.level - pad.bottom;
    others = others.filter((other) => other !== pad.neighbour);
    const below: Box = {
      min: [zone.min[0], zone.min[1], pad.bottom - PAD_ROOM],
      max: [zone.max[0], zone.max[1], pad.bottom + SINKING],
    };
    const seats = others.flatMap((other) => seatOn(other, tip.faceFrame, below) ?? []);
    contact = shared(contact, pad.patch);
    carrier = largestOnTop(seats.filter(({ patch }) => overlap(patch, contact)));
  }
  const under = carrier && underlayOf(carrier, contact, zone);
  const id = seat.neighbour.body.id;
  return { kind: "bearing", id, on: kindOf(seat), patch: contact, under, softPad: snap(softPad) };
}

function isThin({ bounds }: Neighbour): boolean {
  return bounds.max[2] - bounds.min[2] <= THICKEST_PAD;
}

function largestOnTop(seats: readonly Seat[]): Seat | undefined {
  const liesOn = (upper: Seat, lower: Seat): boolean =>
    upper.level > lower.level + 0.5 && overlap(upper.patch, lower.patch);
  const uppermost = seats.filter((seat) => !seats.some((other) => liesOn(other, seat)));
  const area = ({ patch }: Seat): number => polygonArea(rectangle(patch.min, patch.max));
  return uppermost.sort((a, b) => area(b) - area(a))[0];
}

function shared(a: Rectangle, b: Rectangle): Rectangle {
  return {
    min: [Math.max(a.min[0], b.min[0]), Math.max(a.min[1], b.min[1])],
    max: [Math.min(a.max[0], b.max[0]), Math.min(a.max[1], b.max[1])],
  };
}

function overlap(a: Rectangle, b: Rectangle): boolean {
  const { min, max } = shared(a, b);
  return min[0] < max[0] && min[1] < max[1];
}

function shapeOf(seat: Seat): Underlay["shape"] {
  const kind = kindOf(seat);
  if (kind === "column" || kind === "corbel") return kind;
  if (kind === "beam") return "ledge";
  if (kind === "pocket") return seat.neighbour.body.kind === "column" ? "column" : "wall";
  return risesAbove(seat) && mayBeConcrete(seat.neighbour.body) ? "corbel" : "wall";
}

function risesAbove({ triangles, level }: Seat): boolean {
  return triangles.flat().some((corner) => corner[2] > level + PAD_ROOM);
}

/** A round or a skew support reaches as far as it does under both sides of the contact. */
function underlayOf(seat: Seat, contact: Rectangle, zone: Box): Bearing["under"] {
  const { min, max } = shared(contact, seat.patch);
  const inset = Math.min(CHAMFER, (max[1] - min[1]) / 4);
  const reaches = [min[1] + inset, max[1] - inset].map((y) => {
    const strip: Box = { min: [0, y - 0.01, seat.bottom], max: [zone.max[0], y + 0.01, seat.level + 1] };
    return seat.faces.flatMap((face) => clipToBox(face, strip).map(([x]) => x));
  });
  const { id, substance } = seat.neighbour.body;
  return {
    id,
    shape: shapeOf(seat),
    material: MATERIALS[substance],
    from: snap(Math.max(...reaches.map((xs) => Math.min(seat.patch.max[0], ...xs)))),
    to: snap(Math.min(...reaches.map((xs) => Math.max(seat.patch.min[0], ...xs)))),
    sides: [min[1], max[1]],
  };
}

function seatOn(neighbour: Neighbour, frame: Frame, zone: Box): Seat | undefined {
  if (!mayHaveSeat(neighbour, frame, zone)) return undefined;
  const triangles = trianglesIn(frame, neighbour.body.mesh);
  const up = directionToLocal(frame, Z);
  const soffit = zone.min[2] + PAD_ROOM;
  const corners: Vec2[] = [];
  const faces: Triangle[] = [];
  let level = -Infinity;
  let bottom = Infinity;
  for (const triangle of triangles) {
    const normal = normalOf(triangle);
    if (Math.abs(dot(normal, up)) < 0.85 * norm(normal)) continue;
    const face = clipToBox(triangle, zone);
    const plan = face.map(([x, y]): Vec2 => [x, y]);
    if (Math.abs(polygonArea(plan)) < 25) continue;
    const [x, y] = [0, 1].map((axis) => plan.reduce((sum, point) => sum + point[axis]!, 0) / plan.length);
    const levels = piercings(triangles, [x!, y!, 0], 2);
    const top = Math.max(...face.map((corner) => corner[2]));
    // An underside has no body below it, and a joint between two items has more of it on top.
    const carries = levels[0]! < Math.min(soffit, ...face.map((corner) => corner[2])) - 1;
    const isCovered = !isOpenAbove(levels, top);
    if (!carries || isCovered) continue;
    corners.push(...plan);
    faces.push(triangle);
    level = Math.max(level, top);
    bottom = Math.min(bottom, levels[0]!);
  }
  const { min, max } = boundsOf(corners);
  if (!(min[0] <= SEAT_START && Math.min(...sizeOf(corners)) >= LEAST_SEAT)) return undefined;
  const patch: Rectangle = { min: [snap(min[0]), snap(min[1])], max: [snap(max[0]), snap(max[1])] };
  return { neighbour, triangles, faces, patch, level, bottom };
}

/** Going up from a face, the body is entered and left in pairs, as the roof of a pocket is. */
function isOpenAbove(levels: readonly number[], top: number): boolean {
  const distinct = levels.filter((z, i) => z > top + 1 && !(z - levels[i - 1]! < 0.5));
  return distinct.length % 2 === 0;
}

/** A quick test in the world: a seat needs a body below the soffit, and a corner near its level. */
function mayHaveSeat({ body, bounds }: Neighbour, frame: Frame, zone: Box): boolean {
  const rise = frame.x[2] * zone.max[0];
  const low = frame.origin[2] + frame.z[2] * zone.min[2] + Math.min(0, rise);
  const high = frame.origin[2] + frame.z[2] * zone.max[2] + Math.max(0, rise);
  if (bounds.min[2] > high - SINKING - 1 || bounds.max[2] < low) return false;
  const { positions, indices } = body.mesh;
  for (let i = 0; i < indices.length; i += 3) {
    const a = positions[3 * indices[i]! + 2]!;
    const b = positions[3 * indices[i + 1]! + 2]!;
    const c = positions[3 * indices[i + 2]! + 2]!;
    const [bottom, top] = [Math.min(a, b, c), Math.max(a, b, c)];
    const isColumnSide = body.kind === "column" && top - bottom > 500;
    if (top >= low && bottom <= high && !isColumnSide) return true;
  }
  return false;
}

function kindOf(seat: Seat): Bearing["on"] {
  const { neighbour, triangles, patch, level } = seat;
  const corners = triangles.flat();
  const plan = sizeOf(corners.map(([x, y]): Vec2 => [x, y]));
  const height = neighbour.bounds.max[2] - neighbour.bounds.min[2];
  const across = piercings(triangles, [...centreOf([patch.min, patch.max]), level + PAD_ROOM], 1);
  const hasCheek = risesAbove(seat) && across.length > 0;
  if (neighbour.beam) return "beam";
  if (hasCheek) return "pocket";
  if (neighbour.body.kind === "column") return risesAbove(seat) ? "corbel" : "column";
  if (Math.max(...plan) <= 1200 && height <= 1000) return height <= THICKEST_PAD ? "pad" : "corbel";
  if (height > 1000) return "wall";
  return neighbour.body.kind === "beam" && !mayBeConcrete(neighbour.body) ? "beam" : "other";
}
