import { toParent } from "../frame.ts";
import { boundsOf } from "../solid/polygon.ts";
import type { Mesh } from "../solid/solid.ts";
import { type Box, clipToBox, encloses, piercings, trianglesIn } from "../solid/triangles.ts";
import { distance } from "../vector.ts";
import { type Crossing, endsAt, OVERSHOOT, type Sight, sightOf, WIDEST_GAP } from "./approach.ts";
import { type BeamMeeting, beamBeside } from "./at-beam.ts";
import { byPreference, type ColumnMeeting, columnAtLevel, columnBeside } from "./at-column.ts";
import { gapDepth } from "./beam-shape.ts";
import type { Beam, Tip } from "./beams.ts";
import { mayBeConcrete, type Neighbour, type Neighbourhood } from "./neighbourhood.ts";

interface Overhang {
  readonly column: Neighbour;
  readonly how: "through" | "over";
  readonly length: number;
}

/** How far into the span the neighbours of an end are looked for. */
export const END_ZONE = 600;

/** How far from an end a column is looked for that makes it a cantilever. */
const LONGEST_CANTILEVER = 4000;

/** Smaller parts are embeds and fittings, not supports. */
const LEAST_MEMBER = 800;

/** At a greater skew the end only grazes the other beam. */
const GRAZING = 80;

/** The steps in which the distance to a member that does not carry the end is told. */
const CLEARANCES = [30, OVERSHOOT, WIDEST_GAP];

/** One end of a beam, and what lies about it. */
export class Surroundings {
  readonly owner: Neighbour;
  readonly beam: Beam;
  readonly tip: Tip;
  readonly sight: Sight;
  readonly near: readonly Neighbour[];
  readonly neighbourhood: Neighbourhood;

  constructor(neighbourhood: Neighbourhood, owner: Neighbour, tipIndex: 0 | 1) {
    this.neighbourhood = neighbourhood;
    this.owner = owner;
    this.beam = owner.beam!;
    this.tip = this.beam.tips[tipIndex];
    this.sight = sightOf(this.tip);
    this.near = this.around(END_ZONE);
  }

  /** Whether this end stops at or in an outline. One that reaches past the middle belongs to the other end. */
  stopsAt(crossing: Crossing): boolean {
    return endsAt(crossing) && -(crossing.gap + crossing.beyond) < this.beam.length;
  }

  column(): ColumnMeeting | undefined {
    const meetings: ColumnMeeting[] = [];
    for (const neighbour of this.near) {
      const meeting =
        neighbour.body.kind === "column" ? columnBeside(this.neighbourhood, this.sight, neighbour) : undefined;
      if (meeting && this.stopsAt(meeting.crossing)) meetings.push(meeting);
    }
    return meetings.sort(byPreference)[0];
  }

  /** A side before an end: two beams in line may both run into the same carrier. */
  otherBeam(): BeamMeeting | undefined {
    const rank = ({ face, crossing }: BeamMeeting): number =>
      (crossing.isOnCentreLine ? 0 : 2) + Number(face === "end");
    return this.near
      .flatMap((neighbour) => beamBeside(this.sight, neighbour) ?? [])
      .filter(({ crossing }) => this.stopsAt(crossing) && crossing.skew < GRAZING)
      .filter(({ crossing, face }) => crossing.isOnCentreLine || face === "side")
      .sort((a, b) => rank(a) - rank(b) || a.crossing.gap - b.crossing.gap)[0];
  }

  /** The nearest column that the beam passes through or over, on this half of it. */
  overhang(): Overhang | undefined {
    return this.passed(Math.min(LONGEST_CANTILEVER, this.beam.length / 2))[0];
  }

  /** The columns that the beam passes through or over and leaves behind within a distance, nearest first. */
  passed(reach: number): Overhang[] {
    const { sight, neighbourhood, tip } = this;
    const found = this.around(reach).flatMap((column): Overhang[] => {
      const [foot, head] = [column.bounds.min[2], column.bounds.max[2]];
      const level = Math.min(head - 1, sight.origin[2]);
      const crossing = foot < level ? columnAtLevel(neighbourhood, sight, column, level)?.crossing : undefined;
      if (!crossing?.isOnCentreLine || crossing.beyond >= -OVERSHOOT || -crossing.gap > reach) return [];
      const soffit = sight.soffit - crossing.beyond * tip.faceFrame.x[2];
      return [{ column, how: head > soffit + OVERSHOOT ? "through" : "over", length: -crossing.beyond }];
    });
    return found.sort((a, b) => a.length - b.length);
  }

  /** The sizeable bodies, other than measured beams, that the end lies in or comes within a distance of. */
  obstacles(within: number, wanted: (other: Neighbour) => boolean): Neighbour[] {
    return this.near
      .filter((other) => !other.beam && distance(other.bounds.min, other.bounds.max) >= LEAST_MEMBER && wanted(other))
      .filter(({ body }) => this.isInFront(body.mesh, within) || this.isInside(body.mesh));
  }

  /** A wall or the like that stands in a gap ahead, or that the end stops in. One that runs along the beam does not. */
  between(gap: number): Neighbour | undefined {
    const { faceFrame, modelled } = this.tip;
    const holds = ({ body }: Neighbour, x: number): boolean =>
      encloses(body.mesh, toParent(faceFrame, [x, 0, -0.6 * modelled.section.height])).byWinding;
    const probes = [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => -share * gap);
    return this.obstacles(gap, ({ body }) => body.kind !== "column").find(
      (other) => probes.some((x) => holds(other, x)) && !holds(other, END_ZONE),
    );
  }

  /** The column or beam that is nearest to the end face at its level, in front of it or aside, within the widest gap. */
  nearestMember(): { member: Neighbour; clear: number } | undefined {
    const { faceFrame, modelled } = this.tip;
    const { min, max } = boundsOf(modelled.section.outline);
    const zone = (reach: number): Box => ({
      min: [-reach, min[0] - reach, min[1] + 1],
      max: [reach, max[0] + reach, max[1] - 1],
    });
    const found = this.neighbourhood.near(faceFrame, zone(WIDEST_GAP)).flatMap((member) => {
      if (member === this.owner || member === this.owner.copy || member.body.kind === "other") return [];
      const triangles = trianglesIn(faceFrame, member.body.mesh);
      const isWithin = (reach: number): boolean => triangles.some((each) => clipToBox(each, zone(reach)).length > 0);
      const clear = CLEARANCES.find(isWithin);
      return clear === undefined ? [] : { member, clear };
    });
    return found.sort((a, b) => a.clear - b.clear)[0];
  }

  isBroken({ body, bounds, isBroken }: Neighbour): boolean {
    return (
      isBroken || (body.kind === "column" && mayBeConcrete(body) && !this.neighbourhood.columns.probe(body, bounds))
    );
  }

  private around(reach: number): Neighbour[] {
    const { width, height } = this.tip.modelled.section;
    const zone: Box = { min: [-WIDEST_GAP - 100, -width, -height - 100], max: [reach, width, 0] };
    return this.neighbourhood.near(this.tip.faceFrame, zone).filter((neighbour) => neighbour !== this.owner);
  }

  /** Whether a mesh has a face in the way of the middle of the web. */
  private isInFront(mesh: Mesh, within: number): boolean {
    const { webWidth, height } = this.tip.modelled.section;
    const zone: Box = { min: [-within, -webWidth / 4, -0.8 * height], max: [OVERSHOOT, webWidth / 4, -0.4 * height] };
    return trianglesIn(this.tip.faceFrame, mesh).some((triangle) => clipToBox(triangle, zone).length > 0);
  }

  private isInside(mesh: Mesh): boolean {
    const level = -gapDepth(this.tip.modelled.section);
    const levels = piercings(trianglesIn(this.tip.faceFrame, mesh), [0, 0, level], 2);
    return levels[0]! < level && levels.at(-1)! > level;
  }
}
