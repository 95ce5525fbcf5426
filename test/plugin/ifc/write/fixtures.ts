import { concatBytes } from "@noble/hashes/utils";
import { Bender, barThrough, straightBar } from "../../../../geometry/bar/bender.ts";
import type { Cage } from "../../../../geometry/cage/cage.ts";
import { type BarPart, type Part, placePart, type Role } from "../../../../geometry/cage/part.ts";
import { ROLES } from "../../../../geometry/cage/roles.ts";
import { frameAlong, translation } from "../../../../geometry/frame.ts";
import { box } from "../../../../geometry/solid/solid.ts";
import { DEGREE, X, Y, Z } from "../../../../geometry/vector.ts";
import { assignMarks } from "../../../../plugin/detail/marks.ts";
import { readModel } from "../../../../plugin/ifc/read/read-model.ts";
import { type IfcOptions, writeIfc } from "../../../../plugin/ifc/write/write-ifc.ts";
import type { PlacedCage } from "../../../../plugin/model/detailing.ts";
import type { FileOptions } from "../../../../samples/description.ts";
import { frameBytes } from "../../../../samples/frame-ifc.ts";
import { gridFrame } from "../../../../samples/grid-frame.ts";
import { passingLink } from "../../../geometry/bar/sample-bars.ts";

const part = (id: string, role: Role, bar: BarPart["bar"]): BarPart => ({ kind: "bar", id, role, bar });

/** Over the block by 180°, and into the span by 90° on a larger mandrel. */
const saddle = new Bender(12, [900, -44, -400], [-1, 0, 0])
  .straight(750)
  .bend(Z, 90 * DEGREE, 200)
  .straight(170)
  .bend(Y, 180 * DEGREE, 76)
  .straight(170)
  .bend(X, 90 * DEGREE, 200)
  .straight(750)
  .finish();

function stirrup(x: number) {
  const bender = new Bender(8, [x, 40, -110], [0, 1, 1]).straight(80).turn(X, 135 * DEGREE, 32);
  for (const side of [190, 380, 190]) bender.straight(side).turn(X, 90 * DEGREE, 32);
  return bender
    .straight(380)
    .turn(X, 135 * DEGREE, 32)
    .straight(80)
    .finish();
}

const hoop = new Bender(10, [1500, 0, -500], Y).turn(X, 400 * DEGREE, 440).finish();

const uBar = barThrough(
  10,
  [
    [800, -75, -280],
    [20, -75, -280],
    [20, 75, -280],
    [800, 75, -280],
  ],
  40,
);

export const PARTS: Part[] = [
  part("saddle", ROLES.frontSaddle, saddle),
  ...[0, 1, 2].map((i) => part(`stirrup/${i}`, ROLES.stirrup, stirrup(1000 + 100 * i))),
  part("hoop", ROLES.zoneStirrup, hoop),
  part("u-bar", ROLES.uBar, uBar),
  { ...part("welded", ROLES.weldedBar, straightBar(25, [1700, 0, -600], [1700, 0, 0])), supplied: true },
  {
    kind: "hardware",
    id: "rod",
    role: ROLES.threadedBar,
    name: "Threaded bar M20 × 650",
    solids: [{ kind: "rod", from: [0, 100, -50], to: [650, 100, -50], diameter: 20 }],
    articles: [{ name: "Threaded bar M20 × 650", count: 1 }],
  },
  {
    kind: "hardware",
    id: "box",
    role: ROLES.beamBox,
    name: "Box",
    solids: [box([0, -15, -250], [500, 15, -100])],
    articles: [],
    hollow: true,
  },
];

/** Of one mark, with their ends passing to different sides. */
export const PASSING_LINKS: Part[] = [1, -1].map((side) =>
  placePart({ ...part(`link/${side}`, ROLES.stirrup, uBar), ...passingLink(side) }, translation([0, 0, 100 * side])),
);

export function cageOf(parts: Part[], title = "Test cage"): Cage {
  const concrete = { body: box([0, -150, -450], [2000, 150, 0]), voids: [], cover: 30 };
  const guides = [part("guide", ROLES.mainBar, straightBar(32, [0, 0, -500], [2000, 0, -500]))];
  const nothing = { existing: [], replaces: [], levels: [], truss: [], clashes: [] };
  return { title, place: "beam-end", parts, guides, concrete, congestion: { steel: 0 }, ...nothing };
}

export const sourceBytes = (options: FileOptions = {}) => frameBytes(gridFrame({ ends: 4 }), options);

export interface Job extends IfcOptions {
  cage?: Cage;
  /** Changes the placed cages. */
  change?: (placed: PlacedCage, index: number) => Partial<PlacedCage>;
}

/** Puts the cage twice into each of the model's first two beams, each time askew in another way. */
export async function detailed(bytes: Uint8Array, { cage = cageOf(PARTS), change, ...options }: Job = {}) {
  const model = await readModel(bytes);
  const hosts = model.elements.filter((element) => element.kind === "beam").slice(0, 2);
  const cages = [0, 1, 2, 3].map((i): PlacedCage => {
    const host = hosts[(i >> 1) % hosts.length].identity;
    const frame = frameAlong([3000 * i, -4000 * i, 3600], [Math.cos(2 * i), Math.sin(2 * i), 0.1 * i]);
    const placed = { id: `${host.globalId}/${i}`, type: "B1", host, frame, cage, grade: "B500NC", failed: false };
    return { ...placed, ...change?.(placed, i) };
  });
  const marks = assignMarks(cages, model.earlierMarks);
  return { model, cages, marks, output: concatBytes(...writeIfc(model.source, { cages, marks }, options)) };
}

export const asText = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");
export const asBytes = (text: string) => new Uint8Array(Buffer.from(text, "latin1"));
