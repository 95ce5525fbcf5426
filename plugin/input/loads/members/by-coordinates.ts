import { toLocal } from "../../../../geometry/frame.ts";
import { planIndex } from "../../../../geometry/solid/plan-index.ts";
import { boxRound, grown } from "../../../../geometry/solid/triangles.ts";
import type { BeamEnd } from "../../../../geometry/survey/beam-end.ts";
import { REACTION_AT_FACE, REACTION_REACH } from "../../../../geometry/tolerances.ts";
import type { Vec3 } from "../../../../geometry/vector.ts";
import type { Beams } from "../beams.ts";
import { isOnAxis } from "../reactions.ts";

type Line = readonly [Vec3, Vec3];

/** Where a member's two nodes lie along a beam, in mm from the face of its start. */
export interface Stretch {
  readonly beamId: string;
  readonly along: readonly [number, number];
}

function stretchOn(start: BeamEnd, line: Line): Stretch[] {
  const [first, last] = [toLocal(start.frame, line[0]), toLocal(start.frame, line[1])];
  const overlap = Math.min(Math.max(first[0], last[0]), start.length) - Math.max(Math.min(first[0], last[0]), 0);
  const isOn = isOnAxis(start, first) && isOnAxis(start, last) && overlap > REACTION_AT_FACE;
  return isOn ? [{ beamId: start.beamId, along: [first[0], last[0]] }] : [];
}

/** Finds the beams along which a member lies. */
export function lineMatcher({ endsOf }: Beams): (line: Line) => Stretch[] {
  const beams = [...endsOf.values()];
  const axes = beams.map((ends) => boxRound(ends.map(({ frame }) => frame.origin)));
  const meeting = planIndex(axes.map((box) => grown(box, REACTION_REACH)));
  return (line) => meeting(boxRound(line)).flatMap((index) => stretchOn(beams[index]![0]!, line));
}
