import { type BeamBasis, STIRRUPS_PAST_UNIT } from "../../../calc/bsf/beam-end.ts";
import {
  checkShearCompression,
  stateLeverArm,
  stateStirrupDemand,
  stateUBarDemand,
} from "../../../calc/connection/web.ts";
import type { Finding } from "../../../calc/finding.ts";
import { Sheet, scratchSheet } from "../../../calc/sheet.ts";
import type { Cage } from "../../cage/cage.ts";
import type { ExistingBar, Part } from "../../cage/part.ts";
import { beamCage, stressIn, titleOf, withoutCage } from "../../layout/beam/attempts.ts";
import { concreteOf, type EndZone, type Ring, topBars } from "../../layout/beam/end-zone.ts";
import { depthOfTails, type Lap, lapMainBars, lapWithoutBars, noRoomForMainBars } from "../../layout/beam/lap.ts";
import { BarRoom, bothSides, mainBarGuides } from "../../layout/beam/main-bars.ts";
import { openingFindings, strutChecks } from "../../layout/beam/openings.ts";
import type { StirrupChoice, Stirrups } from "../../layout/beam/stirrups.ts";
import { type LinkPlan, layLinks, planLinks } from "../../layout/beam/web-links.ts";
import { cageFindings, coverFaults, guideEnd } from "../../layout/finish-cage.ts";
import type { Obstacles } from "../../layout/obstacles.ts";
import type { BeamDesign, Depth, SpanLoad } from "../../layout/request.ts";
import { type Nest, reachOf } from "../../layout/saddles/nest.ts";
import type { BeamHardware } from "./beam-hardware.ts";
import { judge, type Layout } from "./beam-verdict.ts";
import { crossBar, frontParts, highestTail, tailsOf } from "./front-saddles.ts";
import type { RearSaddles } from "./rear-saddles.ts";
import { layUBars } from "./u-bars.ts";

/** The unit and its saddles in place: all that the rest of the cage is laid round. */
export interface UnitBars {
  readonly basis: BeamBasis;
  readonly endZone: EndZone;
  readonly hardware: BeamHardware;
  readonly ring: Ring;
  readonly front: Nest;
  readonly rear: RearSaddles;
  /** Seen along x. Main bars are yet to be placed, and the attempt adds to it. */
  readonly obstacles: Obstacles;
}

/** Where the tails lie close under the unit, a U-bar still serves this much height. */
const LEAST_U_BAR_ZONE = 50;

export function stirrupZone(basis: BeamBasis): number {
  return basis.unit.boxLength + STIRRUPS_PAST_UNIT;
}

export type Attempt = (choice: StirrupChoice, span: SpanLoad | undefined, depth: Depth) => BeamDesign;

interface Chosen {
  readonly choice: StirrupChoice;
  readonly plan: LinkPlan;
  readonly lap: Lap;
}

interface Laid {
  readonly layout: Layout;
  /** Absent where the attempt was given up for its cover. */
  readonly cage?: Cage;
}

/** Lays main bars, U-bars and stirrups round the saddles, then runs the clash check and the calculation on the result. */
export function attemptsRound(unitBars: UnitBars): Attempt {
  const { basis, endZone, ring, front, rear, obstacles } = unitBars;
  const tails = tailsOf(basis, front);
  const clearOf = Math.max(reachOf(front), reachOf(rear.nest));
  const plan = planLinks(endZone, ring, { depth: depthOfTails(tails), clearOf }, obstacles);
  const besideTails = { inner: plan.inner, tails: bothSides(front.tails, front.stress.phi) };
  const room = new BarRoom(endZone, ring, obstacles, besideTails);
  // A span only picks the main bars, and many pick the same.
  const known = new Map<string, Laid>();

  return (choice, span, depth) => {
    const request = { ...endZone.request, span };
    function designWith(lap: Lap): BeamDesign {
      const key = JSON.stringify([choice, lap.bottom, lap.placed]);
      const before = known.get(key);
      const laid =
        before && (before.cage || depth === "verdict") ? before : complete(unitBars, { choice, plan, lap }, depth);
      known.set(key, laid);
      return { ...judge({ ...laid.layout, request, lap }, request.load), cage: laid.cage, stoppedEarly: !laid.cage };
    }
    const lapped = lapMainBars(tails, { ...endZone, request }, room);
    if (lapped) return designWith(lapped);
    if (depth === "full") return designWith(lapWithoutBars(tails));
    const verdict = withoutCage(new Sheet(titleOf(basis.unit.name, request)), noRoomForMainBars(endZone));
    return { ...verdict, stoppedEarly: true };
  };
}

function complete(unitBars: UnitBars, { choice, plan, lap }: Chosen, depth: Depth): Laid {
  const { basis, endZone, hardware, ring, front, rear } = unitBars;
  const { request } = endZone;
  const lapsEnd = lap.placed.x_1 + lap.placed.lap;
  const reach = guideEnd(Math.max(lapsEnd, endZone.request.short?.shared ? endZone.length / 2 : 0));
  const guides = [...topBars(endZone, ring, reach), ...mainBarGuides(endZone, lap.bottom, reach)];
  const saddles = frontParts(front, lap.placed.lap);
  const parts: Part[] = [
    ...hardware.parts,
    ...saddles,
    ...crossBar(front, ring, hardware.rearBlock.level),
    ...rear.parts,
  ];
  const inCage = (): (Part | ExistingBar)[] => [...parts, ...guides, ...endZone.kept, ...endZone.opposite];

  const scratch = scratchSheet();
  const { d, z } = stateLeverArm(scratch, lap.depths);
  const needed = stateUBarDemand(scratch, { ...basis, mandrel: front.mandrel, z }, basis.strengths);
  const { level } = hardware.rearBlock;
  const zone = [Math.min(-highestTail(front), level - LEAST_U_BAR_ZONE), level] as const;
  const face = front.saddles[0]!.x - front.saddles[0]!.diameter / 2;
  const uBars =
    needed > 0 ? layUBars(basis, endZone, { needed, zone, front: face, ring, inCage: inCage() }) : undefined;
  parts.push(...(uBars?.parts ?? []));

  const demand = stateStirrupDemand(scratch, { V_Ed: basis.R_VO, width: basis.width, d, z }, basis.strengths);
  const lastSaddle = front.saddles.at(-1)!;
  // Up to there the front saddles are themselves the upright steel.
  const firstBy = lastSaddle.x + lastSaddle.diameter + choice.diameter;
  const laps = { diameter: front.stress.phi, length: lap.placed.lap, end: lapsEnd, shear: basis.F_V / basis.R_VO };
  // Links pass small holes only, and most of the work comes after the first of them.
  let uncovered: Finding[] = [];
  function areHopeless(stirrups: Stirrups): boolean {
    if (depth === "verdict" && request.voids.length > 0)
      uncovered = coverFaults([...parts, ...stirrups.parts], concreteOf(endZone));
    return uncovered.length > 0;
  }
  const links = layLinks(plan, {
    laps,
    choice,
    demand,
    firstBy,
    reach: stirrupZone(basis),
    inCage: inCage(),
    areHopeless,
  });

  checkShearCompression(scratch, { V_Ed: basis.R_VO, b_w: basis.width, z }, basis.strengths);
  const nodes = basis.unit.boxLength + request.rules.cover;
  const title = titleOf(basis.unit.name, request);
  const atLap = new Map(lap.bottom.bars.length > 0 ? stressIn(saddles, front.stress) : []);
  const inBend = new Map([...stressIn(saddles, front.stress), ...stressIn(rear.parts, rear.stress)]);
  const steel = { title, parts: [...parts, ...links.parts], guides, levels: hardware.levels };
  const cage =
    uncovered.length > 0 ? undefined : beamCage(endZone, steel, { strengths: basis.strengths, atLap, inBend });
  const layout = {
    title,
    request,
    input: basis,
    steel: {
      front: {
        ...lap.placed,
        set: front.set,
        mandrel: front.mandrel,
        crossBar: front.needsCrossBar ? front.stress.phi : undefined,
        depth: highestTail(front),
      },
      rear: rear.placed,
      mainBars: lap.bottom.groups,
      depths: lap.depths,
      stirrups: links.placed,
      midspan: links.stirrups?.midspan,
      uBars: uBars?.placed,
    },
    lap,
    rearTailsIntoSpan: rear.intoSpan,
    hasRightAngleHooks: links.stirrups?.hasRightAngleHooks ?? false,
    duties: links.duties,
    findings: [
      ...(lap.bottom.bars.length > 0 ? [] : [noRoomForMainBars(endZone)]),

      ...openingFindings(request, { nodes, struts: stirrupZone(basis), cage: lapsEnd }, strutChecks(scratch.finish())),
      ...(cage ? cageFindings(cage) : uncovered),
    ],
  };
  return { layout, cage };
}
