import { stateLeverArm, stateStirrupDemand } from "../../../calc/connection/web.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { type Finding, note } from "../../../calc/finding.ts";
import { type BeamBasis, checkBeamEnd, type PlacedSteel, stateBasis } from "../../../calc/older-units/beam-end.ts";
import { thickestBar } from "../../../calc/older-units/catalogue.ts";
import { crossBarArea } from "../../../calc/older-units/front-bars.ts";
import { Sheet, scratchSheet } from "../../../calc/sheet.ts";
import { straightBar } from "../../bar/bender.ts";
import type { BarPart, Part } from "../../cage/part.ts";
import { stateWebAssumptions, type WebLayout } from "../../layout/beam/assumptions.ts";
import { beamCage, besideMainBars, reliefOf, stressIn, titleOf } from "../../layout/beam/attempts.ts";
import { type EndZone, type Ring, topBars } from "../../layout/beam/end-zone.ts";
import { depthOfTails, type Lap, lapMainBars, lapWithoutBars, noRoomForMainBars } from "../../layout/beam/lap.ts";
import { BarRoom, bothSides, mainBarGuides } from "../../layout/beam/main-bars.ts";
import { openingFindings } from "../../layout/beam/openings.ts";
import type { StirrupChoice } from "../../layout/beam/stirrups.ts";
import { type LinkPlan, layLinks, planLinks, type WebLinks } from "../../layout/beam/web-links.ts";
import { cageFindings, guideEnd } from "../../layout/finish-cage.ts";
import { RIB_ROOM } from "../../layout/link.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import type { BeamDesign, Duty } from "../../layout/request.ts";
import { designLoad } from "../bsf/unit.ts";
import { layCrossBars } from "./cross-bars.ts";
import { type Front, type FrontParts, frontParts, placedTails, tailsOf } from "./front-bars.ts";
import { horizontalAnchor, unitParts } from "./hardware.ts";
import { layRearStirrups, REAR_STIRRUP } from "./rear-stirrups.ts";
import { type PlacedUnit, stirrupZone } from "./unit.ts";

/** The unit and its front bars in place: all that the rest of the cage is laid round. */
export interface UnitBars {
  readonly basis: BeamBasis;
  readonly endZone: EndZone;
  readonly ring: Ring;
  readonly front: Front;
  readonly choice: StirrupChoice;
  /** Whether bars are lengthened until they divide a 12 m bar. */
  readonly fromStock: boolean;
}

interface Layout extends WebLayout {
  readonly unitBars: UnitBars;
  readonly steel: PlacedSteel;
  readonly findings: readonly Finding[];
  readonly duties: readonly Duty[];
}

/** Runs the whole calculation on the bars as placed, for this load. */
function judge(layout: Layout, load: number): Omit<BeamDesign, "cage"> {
  const { unitBars, request } = layout;
  const { unit, setback } = unitBars.front.placedUnit;
  const sheet = new Sheet(titleOf(unit.name, request));
  const loaded = { ...request, load };
  const basis = stateBasis(sheet, { ...unitBars.basis, load, F_V: designLoad(unit, loaded), w: reliefOf(loaded) });
  if (basis) checkBeamEnd(sheet, basis, layout.steel);
  stateWebAssumptions(sheet, { ...layout, request: loaded });
  sheet.assume("Loose saddles are moved back from the memo's places as far as the clear spacing of EC2 8.2 asks.");
  if (setback > 0)
    sheet.assume(`The unit lies ${setback} mm behind the end face, which gives its first bars their cover.`);
  if (unitBars.fromStock)
    sheet.assume("Tails run on until their bars divide a 12 m length. The main bars get no help from that.");
  const calculation = sheet.finish();
  const findings = [...calculation.findings, ...layout.findings];
  return { calculation, findings, duties: layout.duties, placed: layout };
}

export function recheckOlderBeam({ cage, placed }: BeamDesign, load: number): BeamDesign {
  return { ...judge(placed as Layout, load), cage };
}

/** In a narrow beam the unit's nuts or saddles stand in the stirrups' corners, so the top bars begin behind them. */
function topBarsBehind(guides: readonly BarPart[], obstacles: Obstacles): { bars: BarPart[]; findings: Finding[] } {
  let begin = 0;
  const bars = guides.map((guide) => {
    const { diameter, path } = guide.bar;
    const { from, to } = path[0]!;
    const x = obstacles.blockingAt([from[1], from[2]], (diameter + RIB_ROOM) / 2).at(-1)?.[1] ?? 0;
    if (x <= from[0] || x >= to[0]) return guide;
    begin = Math.max(begin, Math.ceil(x));
    return { ...guide, bar: straightBar(diameter, [Math.ceil(x), from[1], from[2]], to) };
  });
  const message = `The unit's front bars stand in the stirrups' top corners. End the top bars ${begin} mm from the end face.`;
  return { bars, findings: begin > 0 ? [note("top-bars-short", message)] : [] };
}

function layWeb(unitBars: UnitBars, plan: LinkPlan, lap: Lap, tails: FrontParts, steel: readonly Part[]): WebLinks {
  const { basis, endZone, front, choice } = unitBars;
  const { placedUnit } = front;
  const inCage = [...steel, ...endZone.kept, ...endZone.opposite];
  const scratch = scratchSheet();
  const web = { V_Ed: basis.R_CO, width: basis.width, ...stateLeverArm(scratch, lap.depths) };
  return layLinks(plan, {
    choice,
    demand: stateStirrupDemand(scratch, web, basis.strengths),
    // Up to there the front bars are themselves the upright steel.
    firstBy: behindFrontBars(placedUnit) + choice.diameter,
    reach: stirrupZone(placedUnit),
    inCage,
    laps: {
      diameter: thickestBar(placedUnit.unit),
      length: tails.shortest,
      end: tails.end,
      shear: basis.F_V / basis.R_CO,
    },
    addTo: (laid, extra) => layRearStirrups({ placedUnit, basis, plan }, laid, extra),
  });
}

function behindFrontBars({ unit, setback }: PlacedUnit): number {
  return setback + Math.max(...unit.rows.map((row) => row.x + row.diameter));
}

/** Lays main bars, cross bars and stirrups round the front bars, then runs the clash check and the calculation. */
export function attempt(unitBars: UnitBars): BeamDesign {
  const { basis, endZone, ring, front, fromStock } = unitBars;
  const { request } = endZone;
  const { placedUnit, mandrel } = front;
  const tails = tailsOf(basis, front);
  const anchor = horizontalAnchor(placedUnit, basis, fromStock);
  const crossRun = {
    needed: Math.max(
      crossBarArea({ R_CO: basis.R_CO, f_yd: basis.strengths.f_yd }),
      barArea(thickestBar(placedUnit.unit)),
    ),
    bendingLimits: request.rules.bendingLimits,
    ring,
    aggregate: request.rules.aggregate,
  };
  const crossBars = mandrel < front.least.withoutCrossBars ? layCrossBars(front, crossRun) : undefined;
  const fixed = [...unitParts(placedUnit), anchor.part, ...(crossBars?.parts ?? [])];

  const shortest = frontParts(front, tails.lengthFor(0), false).parts;
  const obstacles = new Obstacles("x", [...fixed, ...shortest, ...besideMainBars(endZone)]);
  const clearOf = Math.max(...front.rows.map((row) => row.y));
  const plan = planLinks(endZone, ring, { depth: depthOfTails(tails), clearOf }, obstacles);
  const lapped = lapMainBars(
    tails,
    endZone,
    new BarRoom(endZone, ring, obstacles, {
      inner: plan.inner,
      tails: bothSides(tails.points, thickestBar(placedUnit.unit)),
    }),
  );
  const lap = lapped ?? lapWithoutBars(tails);
  const bars = frontParts(front, lap.placed.lap, fromStock);
  const parts = [...fixed, ...bars.parts];
  const end = Math.max(bars.end, anchor.placed.from + anchor.placed.bonded);
  const top = topBarsBehind(topBars(endZone, ring, guideEnd(end)), new Obstacles("x", parts));
  const guides = [...top.bars, ...mainBarGuides(endZone, lap.bottom, guideEnd(end))];
  const links = layWeb(unitBars, plan, lap, bars, [...parts, ...guides]);

  const { unit, Y_0, setback } = placedUnit;
  const cage = beamCage(
    endZone,
    {
      title: titleOf(unit.name, request),
      parts: [...parts, ...links.parts],
      guides,
      levels: [{ label: `${unit.name}: top of unit`, point: [setback, 0, -Y_0] }],
    },
    {
      strengths: basis.strengths,
      inBend: new Map(stressIn(bars.parts, front)),
      atLap: new Map(lapped && stressIn(bars.parts, front)),
    },
  );
  const highest = front.rows.at(-1)!;
  const steel: PlacedSteel = {
    bends: { mandrel, Y_0, h_tails: basis.height + highest.level + highest.diameter / 2, crossBars: crossBars?.placed },
    tails: { ...lap.placed, ...placedTails(front, lap.placed.gap), lap: bars.shortest },
    cutLengths: bars.cutLengths,
    anchor: anchor.placed,
    mainBars: lap.bottom.groups,
    depths: lap.depths,
    stirrups: links.placed,
    stirrupPositions: links.stirrups?.positions ?? [],
    stirrupZone: links.stirrups?.midspan ?? stirrupZone(placedUnit),
    rearStirrups: links.parts.filter((part) => part.role === REAR_STIRRUP).length,
  };
  const findings = [
    ...(lapped ? [] : [noRoomForMainBars(endZone, "front bars")]),
    ...top.findings,

    ...openingFindings(request, { nodes: stirrupZone(placedUnit), struts: stirrupZone(placedUnit), cage: end }, []),
    ...cageFindings(cage),
  ];
  const hasRightAngleHooks = links.stirrups?.hasRightAngleHooks ?? false;
  const layout = { unitBars, request, steel, lap, hasRightAngleHooks, findings, duties: links.duties };
  return { ...judge(layout, request.load), cage };
}
