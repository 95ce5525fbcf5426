import type { BeamBasis } from "../../../calc/bsf/beam-end.ts";
import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import type { BarPart } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { type EndZone, insideRing, type Ring } from "../../layout/beam/end-zone.ts";
import type { Block } from "../../layout/hardware.ts";
import type { Obstacles } from "../../layout/obstacles.ts";
import { HANGER_SPLAYS, type Hangers, layHangers } from "../../layout/saddles/hangers.ts";
import type { Nest } from "../../layout/saddles/nest.ts";
import { saddleBar } from "../../layout/saddles/saddle.ts";
import type { Vec2 } from "../../vector.ts";

export interface RearSaddles extends Hangers {
  readonly nest: Nest;
  readonly parts: readonly BarPart[];
  readonly intoSpan: boolean;
}

export interface RearRoom {
  readonly basis: BeamBasis;
  readonly endZone: EndZone;
  readonly ring: Ring;
  readonly block: Block;
  /** All that is in the cage so far, and the bars among it that run its whole length at the top. */
  readonly obstacles: Obstacles;
  readonly topBars: Obstacles;
}

const MANDREL_STEP = 25;

/** Saddles that keep their distance anchor as single bars. A bundle needs less depth. */
const WAYS = (["apart", "bundle"] as const).flatMap((lie) => HANGER_SPLAYS.map((splay) => ({ lie, splay })));

/** The ways to lay the rear saddles, the plainest first: tails as the rules ask, then spread, then turned round. */
export function* rearSaddleLayouts({
  basis,
  endZone,
  ring,
  block,
  obstacles,
  topBars,
}: RearRoom): Generator<RearSaddles> {
  const { unit, strengths, b_eff, width, height } = basis;
  const { cover, rearTails, aggregate, bendingLimits } = endZone.request.rules;
  const request = {
    set: { id: "rear" as const, diameters: unit.rearSaddles, force: basis.R_VU, b_eff },
    strengths,
    block,
    centroid: unit.rearSaddleX,
    halfWidth: width / 2,
    mandrelStep: MANDREL_STEP,
    aggregate,
    level: ring.max[1] - ring.diameter - 1 - Math.max(...unit.rearSaddles) / 2,
    allows(tail: Vec2, radius: number): boolean {
      const sides: Vec2[] = [tail, [-tail[0], tail[1]]];
      return (
        insideRing(ring, tail, radius + 1) &&
        sides.every((side) => topBars.blockingAt(side, radius + leastClearSpacing(2 * radius, aggregate)).length === 0)
      );
    },
  };
  for (const heading of rearTails === "to-end" ? ([-1, 1] as const) : ([1] as const)) {
    for (const { lie, splay } of WAYS) {
      const hangers = layHangers(
        { ...request, heading, splay, lie },
        { height, extent: [cover, endZone.length - cover], obstacles, bendingLimits },
      );
      if (!hangers) continue;
      const parts = hangers.saddles.map(saddleBar).map((bar, i): BarPart => {
        const id = `rear-saddle/${i + 1}`;
        return {
          kind: "bar",
          id,
          role: ROLES.rearSaddle,
          check: "rear-saddles",
          bar,
          joins: ["rear-block"],
        };
      });
      yield { ...hangers, parts, intoSpan: heading > 0 };
    }
  }
}
