import { toLocal } from "../frame.ts";
import { snap } from "../solid/outline.ts";
import { rectangle } from "../solid/solid.ts";
import { boxRound, clipToBox } from "../solid/triangles.ts";
import type { Vec2, Vec3 } from "../vector.ts";
import { type Crossing, crossingOf, inSight, type Sight } from "./approach.ts";
import type { SupportingBeam } from "./beam-end.ts";
import { voidsAlong } from "./beam-shape.ts";
import type { Beam } from "./beams.ts";
import type { Neighbour } from "./neighbourhood.ts";

export interface BeamMeeting {
  readonly neighbour: Neighbour;
  readonly beam: Beam;
  readonly crossing: Crossing;
  readonly face: "side" | "end";
  /** The other beam's end that is nearer, and how far the meeting lies from it. */
  readonly nearTip: 0 | 1;
  readonly fromTip: number;
}

/** Beams that share less of their depths pass over one another. */
const LEAST_SHARED_DEPTH = 100;

/** How the line of an end crosses another concrete beam at its own level, at any distance. */
export function beamBeside(sight: Sight, neighbour: Neighbour): BeamMeeting | undefined {
  const { beam } = neighbour;
  if (!beam) return undefined;
  const { faceFrame, modelled } = beam.tips[0];
  const along = Math.min(beam.length, Math.max(0, toLocal(faceFrame, sight.origin)[0]));
  const top = faceFrame.origin[2] + along * faceFrame.x[2];
  const [low, high] = [Math.max(sight.soffit - top, -modelled.section.height), Math.min(sight.top - top, 0)];
  if (high - low < LEAST_SHARED_DEPTH) return undefined;
  const [right, left] = widthBetween(modelled.section.outline, low + 1, high - 1);
  const footprint = inSight(sight, faceFrame, rectangle([0, right], [beam.length, left]));
  const met = crossingOf(sight, footprint);
  if (!met) return undefined;
  const face = met.edge % 2 === 0 ? "side" : "end";
  // Along a side, an offset from its middle would say nothing about the joint.
  const crossing = face === "side" ? { ...met, offset: 0 } : met;
  const nearTip = along > beam.length / 2 ? 1 : 0;
  return { neighbour, beam, crossing, face, nearTip, fromTip: nearTip ? beam.length - along : along };
}

/** A ledge in front of the arriving beam is the face that it meets. */
function widthBetween(outline: readonly Vec2[], low: number, high: number): Vec2 {
  const band = { min: [-1, -Infinity, low], max: [1, Infinity, high] } as const;
  const corners = outline.map(([y, z]): Vec3 => [0, y, z]);
  const { min, max } = boxRound(clipToBox(corners, band));
  return [min[1], max[1]];
}

/** With its section at the start, and all that the rest of it lacks of that. */
export function supportingBeam({ body, tips: [start], length }: Beam): SupportingBeam {
  const { faceFrame, shape, modelled } = start;
  const voids = voidsAlong(shape, modelled, length);
  return { id: body.id, frame: faceFrame, section: modelled.section, length: snap(length), voids };
}
