import { type Finding, warning } from "../../calc/finding.ts";
import { snap } from "../solid/outline.ts";
import { snapAngle } from "./approach.ts";
import { type BeamEnd, type Body, GAP_TOLERANCE, NOMINAL_GAP, type Support, type Survey } from "./beam-end.ts";
import { CAGE_REACH, voidsAlong } from "./beam-shape.ts";
import { frameAtFace, type Tip } from "./beams.ts";
import { type Neighbour, Neighbourhood } from "./neighbourhood.ts";
import { cambered, copied, trimBeam } from "./reasons.ts";
import { supportsOf } from "./supports.ts";
import { type Unread, withUnread } from "./unread.ts";

const ENDS = ["start", "end"] as const;

const NO_COLUMNS = warning(
  "no-columns",
  "The model has concrete beams but no columns at all. If they are in another file or were filtered out, export them with the beams.",
);

/** Measures the concrete beams among the bodies, and finds what each of their ends meets. */
export function survey(bodies: readonly Body[], unread: readonly Unread[] = []): Survey {
  const neighbourhood = new Neighbourhood(bodies);
  const ends = neighbourhood.neighbours.flatMap((neighbour) => endsOf(neighbour, neighbourhood));
  const lacksColumns = ends.length > 0 && !bodies.some(({ kind }) => kind === "column");
  return {
    ends: withUnread(ends, unread),
    leftOut: neighbourhood.leftOut,
    ...(lacksColumns && { findings: [NO_COLUMNS] }),
  };
}

function endsOf(owner: Neighbour, neighbourhood: Neighbourhood): BeamEnd[] {
  const { beam } = owner;
  if (!beam) return [];
  const verdicts = supportsOf(neighbourhood, owner);
  const trims = beam.tips.map((tip, i) => trimOf(tip, verdicts[i]!.support));
  const length = snap(beam.length - trims[0]! - trims[1]!);
  return beam.tips.map((tip, i): BeamEnd => {
    const { support } = verdicts[i]!;
    const trim = trims[i]!;
    const detailed = neighbourhood.beams.ends.asDetailed(tip.shape, trim);
    const midVoids = i === 0 ? voidsAlong(tip.shape, detailed, length, CAGE_REACH) : [];
    const findings: Finding[] = [...verdicts[i]!.findings];
    if (trim !== 0 && "gap" in support) findings.push(trimBeam(support.gap, trim, support.kind));
    if (tip.shape.camber > 0) findings.push(cambered(tip.shape.camber));
    if (owner.copy) findings.push(copied(owner.copy));
    return {
      beamId: owner.body.id,
      end: ENDS[i]!,
      frame: frameAtFace(tip.frame, detailed),
      section: detailed.section,
      length,
      slope: snapAngle(Math.asin(tip.frame.x[2])),
      voids: detailed.voids,
      ...(midVoids.length > 0 && { midVoids }),
      ...(detailed.nib && { nib: detailed.nib }),
      support,
      findings,
    };
  });
}

/** The length to cut off along the beam, or to add if negative. Gaps are measured level. */
function trimOf({ frame }: Tip, support: Support): number {
  if (!("gap" in support) || Math.abs(support.gap - NOMINAL_GAP) <= GAP_TOLERANCE) return 0;
  return snap((NOMINAL_GAP - support.gap) / Math.hypot(frame.x[0], frame.x[1]));
}
