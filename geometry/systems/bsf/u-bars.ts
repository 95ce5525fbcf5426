import type { BeamBasis } from "../../../calc/bsf/beam-end.ts";
import { type PlacedUBars, uBarLength } from "../../../calc/connection/web.ts";
import { leastClearSpacing, standardMandrel } from "../../../calc/ec2/detailing.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import { barThrough, straightBar } from "../../bar/bender.ts";
import { leastStraight } from "../../bar/limits.ts";
import type { BarPart, ExistingBar, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { LEAST_RUN } from "../../clash/spacing.ts";
import type { EndZone, Ring } from "../../layout/beam/end-zone.ts";
import { flangeRings } from "../../layout/beam/extra-links.ts";
import { namedBars } from "../../layout/finish-cage.ts";
import { DIMENSION_STEP } from "../../layout/link.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import { Candidate, spread, widestGap } from "../../layout/placing.ts";
import { steelworkIn } from "../../review/steelwork.ts";
import { LAYOUT_SAG } from "../../tolerances.ts";
import type { Interval, Vec3 } from "../../vector.ts";

export interface UBarRun {
  /** In mm²/mm. */
  readonly needed: number;
  /** The levels that they serve: from the front tails up to the underside of the unit. */
  readonly zone: Interval;
  /** x of the first saddle's face, which they pass in front of. */
  readonly front: number;
  readonly ring: Ring;
  readonly inCage: readonly (Part | ExistingBar)[];
}

export interface UBars {
  readonly parts: readonly BarPart[];
  readonly placed: PlacedUBars;
}

/** The widest spacing in Memo 521's examples. */
const WIDEST_SPACING = 200;

/** From the stirrups. Legs that find no room against them pass inside the corner bars. */
const INSETS = [0, 55, 70];

function layWith(
  diameter: number,
  basis: BeamBasis,
  endZone: EndZone,
  run: UBarRun & { obstacles: Obstacles; inset: number },
): UBars | undefined {
  const { rules } = endZone.request;
  const cover = rules.jointFaceCover === "bond" ? diameter : rules.jointFaceCover;
  if (cover + diameter > run.front) return undefined;
  const x = run.front - Math.min(1, run.front - cover - diameter) - diameter / 2;
  const length = roundUp(uBarLength({ b: basis.b, phi: diameter }), DIMENSION_STEP);
  // The legs are tied to the inside of the stirrups.
  const y = (roundDown(2 * (run.ring.max[0] - run.ring.diameter - 1 - run.inset), DIMENSION_STEP) - diameter) / 2;
  if (2 * y < standardMandrel(diameter) + diameter + leastStraight(diameter)) return undefined;
  const tip = x - diameter / 2 + length;
  const corners: Vec3[] = [
    [tip, -y, 0],
    [x, -y, 0],
    [x, y, 0],
    [tip, y, 0],
  ];
  const bar = barThrough(diameter, corners, standardMandrel(diameter));
  const shape = new Candidate({ bar }, run.obstacles, { touches: true });

  const [bottom, top] = run.zone;
  const widest = Math.min(WIDEST_SPACING, (2 * barArea(diameter)) / run.needed);
  const count = Math.ceil((top - bottom) / widest);
  const even = (top - bottom) / count;
  // Each bar serves half a spacing on either side. Depths are measured downwards, so that the top bar comes first.
  for (const spacing of [Math.min(widest, roundUp(even, DIMENSION_STEP) + DIMENSION_STEP), widest]) {
    for (const from of [-top + even / 2 - DIMENSION_STEP, -top + diameter]) {
      const depths = spread({
        first: [from, -top + spacing / 2],
        last: [-bottom - spacing / 2, -bottom],
        spacing: [diameter + leastClearSpacing(diameter, rules.aggregate), spacing],
        isFree: (depth) => shape.fits(-depth - 1, -depth + 1),
      });
      if (!depths) continue;
      const parts = depths.map(
        (depth, i): BarPart => ({
          kind: "bar",
          id: `u-bar/${i + 1}`,
          role: ROLES.uBar,
          check: "u-bars",
          ...shape.at("z", -depth),
        }),
      );
      const served = Math.max(widestGap(depths), 2 * (depths[0]! + top), 2 * (-bottom - depths.at(-1)!));
      return { parts, placed: { diameter, spacing: served, length } };
    }
  }
  return undefined;
}

/** The thickest U-bars that pass between the end face and the first saddle. */
export function layUBars(basis: BeamBasis, endZone: EndZone, run: UBarRun): UBars | undefined {
  // A ledge's links cross the web, and U-bars keep off that level if they can.
  const ledges = flangeRings(endZone, run.ring, Number.POSITIVE_INFINITY).map(({ min, max, diameter }): ExistingBar => {
    const [x, z] = [run.front + LEAST_RUN * 2, max[1] - diameter / 2];
    return { id: "", globalId: "", bar: straightBar(diameter + 2 * DIMENSION_STEP, [x, min[0], z], [x, max[0], z]) };
  });
  const inCage = [...run.inCage, ...ledges];
  return (ledges.length > 0 && layAmong(basis, endZone, { ...run, inCage })) || layAmong(basis, endZone, run);
}

function layAmong(basis: BeamBasis, endZone: EndZone, run: UBarRun): UBars | undefined {
  const { uBarDiameters, aggregate } = endZone.request.rules;
  const obstacles = new Obstacles("z", run.inCage);
  for (const { diameter, at, from, to } of steelworkIn({ axis: "x", bars: namedBars(run.inCage) }).runs) {
    const clear = leastClearSpacing(diameter, aggregate) + 2 * LAYOUT_SAG;
    if (to - from >= LEAST_RUN) obstacles.addBar(straightBar(diameter + 2 * clear, [from, ...at], [to, ...at]));
  }
  for (const inset of INSETS) {
    for (const diameter of uBarDiameters.toReversed()) {
      const uBars = layWith(diameter, basis, endZone, { ...run, obstacles, inset });
      if (uBars) return uBars;
    }
  }
  return undefined;
}
