import { toLocal } from "../../../geometry/frame.ts";
import { planIndex } from "../../../geometry/solid/plan-index.ts";
import { boxRound, grown } from "../../../geometry/solid/triangles.ts";
import type { BeamEnd } from "../../../geometry/survey/beam-end.ts";
import { REACTION_AT_FACE, REACTION_REACH } from "../../../geometry/tolerances.ts";
import type { Vec3 } from "../../../geometry/vector.ts";
import type { PointReaction } from "../../model/model.ts";

export interface EndReaction<Reaction = PointReaction> {
  readonly reaction: Reaction;
  /** It lies at a node that other ends share, so it may be their sum. */
  readonly shared: boolean;
}

/** Whether a point, in an end's frame, lies where an analysis model may have the beam's axis. */
export function isOnAxis({ section: { width, height } }: BeamEnd, [, y, z]: Vec3): boolean {
  return z >= -height - REACTION_AT_FACE && z <= REACTION_REACH / 2 && Math.abs(y) <= width / 2 + REACTION_AT_FACE;
}

/** Nothing if the point is off the beam's line. Else how far it lies from the end face. */
function distanceAlong(end: BeamEnd, point: Vec3): number | undefined {
  const local = toLocal(end.frame, point);
  const [x] = local;
  const alongBeam = x >= -REACTION_REACH && x <= Math.min(REACTION_REACH / 2, end.length / 4);
  return alongBeam && isOnAxis(end, local) ? Math.abs(x) : undefined;
}

/** A reaction at an end's face is that end's. One inside a support goes to every end that points at it. */
export function reactionsByEnd<Reaction extends { readonly point: Vec3 }>(
  ends: readonly BeamEnd[],
  reactions: readonly Reaction[],
): Map<BeamEnd, EndReaction<Reaction>[]> {
  const found = new Map<BeamEnd, EndReaction<Reaction>[]>();
  if (reactions.length === 0) return found;
  const meeting = planIndex(
    ends.map(({ frame, section }) => grown(boxRound([frame.origin]), REACTION_REACH + section.width + section.height)),
  );

  for (const reaction of reactions) {
    const near = meeting(boxRound([reaction.point])).flatMap((index) => {
      const distance = distanceAlong(ends[index]!, reaction.point);
      return distance === undefined ? [] : [{ end: ends[index]!, distance }];
    });
    const atFace = near.filter(({ distance }) => distance <= REACTION_AT_FACE);
    const owners = atFace.length > 0 ? atFace : near;
    for (const { end } of owners) {
      if (!found.has(end)) found.set(end, []);
      found.get(end)!.push({ reaction, shared: owners.length > 1 });
    }
  }
  return found;
}
