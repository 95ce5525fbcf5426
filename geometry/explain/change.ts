import type { Edits } from "../../calc/remedy.ts";
import { toLocal, toParent } from "../frame.ts";
import { hostOf, type LoadedEnd } from "../pieces/loaded-end.ts";
import { sizeOf } from "../solid/outline.ts";
import { snapPrism } from "../solid/snap.ts";
import type { Prism } from "../solid/solid.ts";
import { boxOf } from "../solid/triangles.ts";
import type { BuildingRequest } from "../solve/building.ts";
import type { Solution } from "../solve/solution.ts";
import type { BeamEnd, Body, Section, Support } from "../survey/beam-end.ts";
import { sectionOf } from "../survey/section.ts";
import { along, type Vec2, type Vec3, X } from "../vector.ts";

/** What only the model or the loads can change in a member. */
export interface MemberChange {
  /** In mm. A column grows by `wider` each way. */
  readonly wider?: number;
  readonly deeper?: number;
  /** The model's bars in it are drawn again to suit, as they must be in another size. */
  readonly redrawn?: boolean;
  /** The openings that begin within this distance of an end are closed. */
  readonly solid?: { readonly at: BeamEnd["end"]; readonly within: number };
  readonly loadShare?: number;
  /** For a girder that has no ends to edit. */
  readonly concrete?: string;
}

/** A remedy as the solver's request takes it. */
export interface RequestChange {
  readonly edits?: Edits;
  /** By the member's id. */
  readonly members?: Readonly<Record<string, MemberChange>>;
}

/** What a remedy must keep to at an end. In N and mm. */
export interface Limits {
  /** The beam's own weight as a design load, and the beams that it carries. */
  readonly leastLoad: number;
  /** The load along its span is known, so its reaction cannot be lowered by itself. */
  readonly hasSpanLoad: boolean;
  /** What the exposure and the fire class ask for, or else the usual. Absent in a column in fire, which is not known. */
  readonly cover: number;
  readonly columnCover?: number;
}

/** A solved building, and the way from the user's inputs to its request. */
export interface SolvedModel {
  readonly solution: Solution;
  readonly bodies: readonly Body[];
  requestFor(change: RequestChange): BuildingRequest;
  /** The ends of only these beams as changed, whether or not their inputs would let them go to the solver. */
  endsWith(change: RequestChange, beamIds: readonly string[]): ReadonlyMap<string, LoadedEnd>;
  limitsAt(endId: string): Limits;
}

/** A corner this near to a face moves with it, so that chamfers keep their size. */
const AT_FACE = 36;

type Move = (point: Vec3) => Vec3;

/** A beam grows at its sides and its soffit. Its ledges keep their width and their level, and its holes their place. */
export function growthOf({ webWidth, height }: Section, { wider = 0, deeper = 0 }: MemberChange): Move {
  return ([x, y, z]) => [
    x,
    Math.abs(y) > webWidth / 2 - AT_FACE ? y + (Math.sign(y) * wider) / 2 : y,
    z < AT_FACE - height ? z - deeper : z,
  ];
}

function movedPrism({ frame, profile, depth }: Prism, move: Move): Prism {
  const at = (level: number): Vec3[] =>
    profile.map((point) => toLocal(frame, move(toParent(frame, [...point, level]))));
  const [base, top] = [at(0), at(depth)];
  const from = Math.min(...base.map(([, , level]) => level));
  return snapPrism({
    kind: "prism",
    frame: { ...frame, origin: along(frame.origin, frame.z, from) },
    profile: base.map(([u, v]) => [u, v]),
    depth: Math.max(...top.map(([, , level]) => level)) - from,
  });
}

function grownSection(section: Section, { wider = 0, deeper = 0 }: MemberChange): Section {
  if (wider + deeper === 0) return section;
  const move = growthOf(section, { wider, deeper });
  return sectionOf(section.outline.map(([y, z]) => move([0, y, z])).map(([, y, z]) => [y, z]));
}

function grownSupport(support: Support, change: MemberChange | undefined): Support {
  if (change && support.kind === "beam") {
    const { section, voids } = support.beam;
    const moved = voids.map((hole) => movedPrism(hole, growthOf(section, change)));
    return { ...support, beam: { ...support.beam, section: grownSection(section, change), voids: moved } };
  }
  if (!change?.wider || support.kind !== "column") return support;
  const { outline, diameter, voids } = support.column;
  const [alongX, alongY] = sizeOf(outline).map((size) => 1 + change.wider! / size) as [number, number];
  const column = {
    ...support.column,
    outline: outline.map(([x, y]): Vec2 => [alongX * x, alongY * y]),
    diameter: diameter && diameter + change.wider,
    voids: voids.map((hole) => movedPrism(hole, ([x, y, z]) => [alongX * x, alongY * y, z])),
  };
  return { ...support, column };
}

/** How far an end face moves back where its host grows. */
function setbackOf(end: BeamEnd, members: NonNullable<RequestChange["members"]>): number {
  const host = hostOf(end);
  return host && (host.kind === "column" || host.face === "side") ? (members[host.id]?.wider ?? 0) / 2 : 0;
}

/** The ends of one beam, as the survey would find them in the changed model. A bearing stays as it is. */
export function resizedEnds(ends: readonly BeamEnd[], { members = {} }: RequestChange): BeamEnd[] {
  const shortening = ends.reduce((sum, end) => sum + setbackOf(end, members), 0);
  return ends.map((end) => {
    const { frame, section, nib, support } = end;
    const [own = {}, ofSupport] = [members[end.beamId], members[support.id ?? ""]];
    if (!own.wider && !own.deeper && !own.solid && !ofSupport && shortening === 0) return end;
    const setback = setbackOf(end, members);
    const move: Move = (point) => along(growthOf(section, own)(point), X, -setback);
    function isKept(hole: Prism): boolean {
      const { min, max } = boxOf(hole);
      return !own.solid || (own.solid.at === end.end ? min[0] : end.length - max[0]) >= own.solid.within;
    }
    return {
      ...end,
      frame: { ...frame, origin: along(frame.origin, frame.x, setback) },
      section: grownSection(section, own),
      length: end.length - shortening,
      voids: end.voids.filter(isKept).map((hole) => movedPrism(hole, move)),
      midVoids: end.midVoids?.filter(isKept).map((hole) => movedPrism(hole, move)),
      // A nib grows with the beam, so that the notch stays as deep.
      nib: nib && { ...nib, height: nib.height + (own.deeper ?? 0) },
      support: grownSupport(support, ofSupport),
    };
  });
}
