import type { BeamBasis } from "../../../calc/bsf/beam-end.ts";
import { overhang } from "../../../calc/bsf/equilibrium.ts";
import { LEAST_TAIL, stateLap } from "../../../calc/connection/saddles.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import { straightBar } from "../../bar/bender.ts";
import type { BarPart } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { insideRing, type Ring } from "../../layout/beam/end-zone.ts";
import type { Tails } from "../../layout/beam/lap.ts";
import { bothSides, lapGap } from "../../layout/beam/main-bars.ts";
import type { Block } from "../../layout/hardware.ts";
import { DIMENSION_STEP, RIB_ROOM } from "../../layout/link.ts";
import { type Nest, nestSaddles, wholeTail } from "../../layout/saddles/nest.ts";
import { bendRadius, saddleBar, tailStart } from "../../layout/saddles/saddle.ts";
import { DEGREE, type Vec2 } from "../../vector.ts";

/** The moves that take the front tails past what is in their way. */
export interface TailMove {
  readonly splay: number;
  /** Above the lowest level that the stirrups allow. */
  readonly lift: number;
}

/** Between a tail and the stirrups. */
const TAIL_PLAY = 1;

/** The laps and mandrels that Memo 521 chooses go in these steps. */
const LAP_STEP = 50;
const MANDREL_STEP = 50;

export function nestFront(
  basis: BeamBasis,
  block: Block,
  { ring, aggregate }: { ring: Ring; aggregate: number },
  move: TailMove,
): Nest | undefined {
  const level = ring.min[1] + ring.diameter + TAIL_PLAY + Math.max(...basis.unit.frontSaddles) / 2 + move.lift;
  const allows = (tail: readonly [number, number], radius: number): boolean =>
    insideRing(ring, tail, radius + TAIL_PLAY);
  return nestSaddles({
    set: { id: "front", diameters: basis.unit.frontSaddles, force: basis.R_VO, b_eff: basis.b_eff },
    strengths: basis.strengths,
    block,
    centroid: basis.unit.frontSaddleX,
    halfWidth: basis.width / 2,
    mandrelStep: MANDREL_STEP,
    lie: "pairs",
    aggregate,
    withCrossBar: basis.unit.typicalMandrel,
    splay: move.splay,
    heading: 1,
    level,
    allows,
  });
}

export function frontParts(nest: Nest, tail: number): BarPart[] {
  return nest.saddles.map((saddle, i) => ({
    kind: "bar",
    id: `front-saddle/${i + 1}`,
    role: ROLES.frontSaddle,
    check: "front-saddles",
    bar: saddleBar({ ...saddle, tail }),
    joins: ["front-block"],
  }));
}

/** Degrees up the bend from the tail, in the order to try them. */
const CROSS_BAR_ANGLES = [45, 35, 25, 15];

/** A bar as thick as the saddles inside the innermost bend, as near its middle as it passes under the box (EC2 8.3(3)). */
export function crossBar(nest: Nest, ring: Ring, underBox: number): BarPart[] {
  if (!nest.needsCrossBar) return [];
  const saddle = nest.saddles.at(-1)!;
  const { diameter } = saddle;
  const [y, level] = nest.tails.at(-1)!;
  const radius = bendRadius(saddle);
  const places = CROSS_BAR_ANGLES.map((degrees): Vec2 => {
    const [sin, cos] = [Math.sin(degrees * DEGREE), Math.cos(degrees * DEGREE)];
    const inwards = diameter + RIB_ROOM;
    return [
      tailStart(saddle) - (radius - inwards) * sin,
      level + radius * (1 - cos) * Math.cos(saddle.splay * DEGREE) + inwards * cos,
    ];
  });
  const [x, z] = places.find(([, at]) => at + diameter / 2 + RIB_ROOM <= underBox) ?? places.at(-1)!;
  const half = roundDown(Math.min(y + LEAST_TAIL * diameter, ring.max[0] - ring.diameter - RIB_ROOM), DIMENSION_STEP);
  return [
    {
      kind: "bar",
      id: "cross-bar",
      role: ROLES.crossBar,
      check: "front-mandrel",
      bar: straightBar(diameter, [x, -half, z], [x, half, z]),
    },
  ];
}

export function highestTail(nest: Nest): number {
  return -Math.max(...nest.tails.map(([, z]) => z));
}

/** The straight tail that the lap alone needs. */
export function lapFor(basis: BeamBasis, nest: Nest, gap: number): number {
  const tails = { height: basis.height, depth: highestTail(nest), gap, inPairs: true };
  const lap = roundUp(stateLap(scratchSheet(), nest.stress, tails, basis.strengths), LAP_STEP);
  return wholeTail(nest.saddles[0]!, lap, roundUp);
}

export function tailsOf(basis: BeamBasis, nest: Nest): Tails {
  return {
    points: nest.tails,
    start: tailStart(nest.saddles[0]!),
    x_1: tailStart(nest.saddles.at(-1)!),
    gapTo: (bottom) =>
      lapGap(
        bottom,
        bothSides(nest.tails, 0).map(({ at }) => at),
        nest.stress.phi,
      ),
    lengthFor: (gap) => lapFor(basis, nest, gap),
    F_V: basis.F_V,
    overhang: overhang(basis.unit),
    web: { V_Ed: basis.R_VO, b_w: basis.b_eff },
    strengths: basis.strengths,
    w: basis.w ?? 0,
  };
}
