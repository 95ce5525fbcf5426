import { checkBearingEnd, overhangOf } from "../../../calc/bearing/bearing-end.ts";
import type { BearingBasis } from "../../../calc/bearing/loops.ts";
import { tailEndThatAnchors } from "../../../calc/connection/main-bars.ts";
import { stateStirrupDemand } from "../../../calc/connection/web.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { error } from "../../../calc/finding.ts";
import { roundUp } from "../../../calc/quantity.ts";
import { type Sheet, scratchSheet } from "../../../calc/sheet.ts";
import type { HardwarePart, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { stateWebAssumptions } from "../../layout/beam/assumptions.ts";
import { beamCage, besideMainBars, reliefOf, stressIn, withoutCage } from "../../layout/beam/attempts.ts";
import { type EndZone, type Ring, ringOf, topBars } from "../../layout/beam/end-zone.ts";
import { lapMainBars, noRoomForMainBars, type Tails } from "../../layout/beam/lap.ts";
import { BarRoom, mainBarGuides } from "../../layout/beam/main-bars.ts";
import { openingFindings, strutChecks } from "../../layout/beam/openings.ts";
import type { StirrupChoice } from "../../layout/beam/stirrups.ts";
import { layLinks, planLinks } from "../../layout/beam/web-links.ts";
import { cageFindings, guideEnd } from "../../layout/finish-cage.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import type { BeamDesign } from "../../layout/request.ts";
import { chooseUBars, uBarParts } from "./u-bars.ts";

/** An end whose bearing is checked. Its bars are yet to come. */
export interface Seated {
  readonly title: string;
  readonly sheet: Sheet;
  readonly basis: BearingBasis;
  readonly endZone: EndZone;
  readonly holes: readonly HardwarePart[];
}

interface Attempt {
  readonly choice: StirrupChoice;
  /** Whether the lowest U-bar lies on the main bars. */
  readonly tied: boolean;
}

const LEG_STEP = 50;
const LEVEL_STEP = 10;
const LONGEST_LEG = 3000;

/** How high the U-bars are taken to lie, and how far to lap, while the links and the main bars are chosen. */
interface Guess {
  readonly level: number;
  readonly lap: number;
}

const FIRST_GUESS: Guess = { level: 120, lap: 400 };

/** The links for the whole reaction run this far: over the bearing, and over the struts that fan from it. */
export function linkZone(face: number, height: number): number {
  return face + 0.75 * height;
}

function guessedTails({ basis, endZone }: Seated, ring: Ring, { level, lap }: Guess): Tails {
  const { F_Ed, height, strengths } = basis;
  const { face } = basis.net;
  return {
    points: [[ring.max[0], Math.min(level, height / 2) - height]],
    start: face,
    x_1: face,
    gapTo: () => 0,
    lengthFor: () => lap,
    F_V: F_Ed,
    overhang: overhangOf(basis),
    web: { V_Ed: F_Ed, b_w: endZone.request.section.webWidth - basis.holeWidth },
    strengths,
    w: reliefOf(endZone.request),
  };
}

/** One bottom leg of each link round the web, as far as the bearing's pressure has spread when it fills the web. */
function steelOverBearing(links: readonly Part[], { net }: BearingBasis, width: number): number {
  const reach = net.face + Math.max(0, width - net.b_1) / 2;
  const bars = links.flatMap((part) => (part.kind === "bar" && part.role === ROLES.stirrup ? part.bar : []));
  return bars.filter(({ path }) => path[0]!.from[0] <= reach).reduce((sum, bar) => sum + barArea(bar.diameter), 0);
}

/** Lays the main bars, the U-bars over them and the links, and then checks them as placed. */
export function layBearingCage(seated: Seated, attempt: Attempt, guess = FIRST_GUESS): BeamDesign {
  const { choice, tied } = attempt;
  const { title, basis, endZone, holes } = seated;
  const { face } = basis.net;
  const { request } = endZone;
  const { F_Ed, height, strengths } = basis;
  const sheet = seated.sheet.copy();
  const ring = ringOf(request, choice.diameter);
  const obstacles = new Obstacles("x", [...holes, ...besideMainBars(endZone)]);
  const tails = guessedTails(seated, ring, guess);
  const plan = planLinks(endZone, ring, { depth: -tails.points[0]![1], clearOf: basis.holeWidth / 2 }, obstacles);
  const lapped = lapMainBars(tails, endZone, new BarRoom(endZone, ring, obstacles, { inner: plan.inner }));
  if (!lapped) return withoutCage(sheet, noRoomForMainBars(endZone, "U-bars"));
  const { bottom } = lapped;
  const uBars = chooseUBars({ basis, section: request.section, rules: request.rules, ring, bottom, tied });
  const width = request.section.webWidth;
  if (!uBars) {
    const cause = `No U-bar fits inside the links of this ${Math.round(width)} mm web, between the main bars and half its depth.`;
    return withoutCage(sheet, error("bearing-room", `${cause} The web must be wider or deeper.`));
  }

  const { loops, bend, tie } = uBars;
  // A guess only grows, and there are few sets of U-bars, so this ends.
  const level = Math.max(guess.level, roundUp(height - tie.d, LEVEL_STEP));
  const lap = Math.max(guess.lap, roundUp(tie.lap, LEG_STEP) + LEG_STEP);
  if (level > guess.level || lap > guess.lap) return layBearingCage(seated, attempt, { level, lap });
  const back = loops.x - loops.diameter / 2;
  const shortest = back + roundUp(face + tie.lap - back, LEG_STEP);
  const sections = { ...tails, x_2: shortest, limit: LONGEST_LEG, z: tie.z };
  const tip = tailEndThatAnchors(bottom.groups, sections, strengths) ?? shortest;
  const reach = guideEnd(Math.max(tip, linkZone(face, height), request.short?.shared ? endZone.length / 2 : 0));
  const guides = [...topBars(endZone, ring, reach), ...mainBarGuides(endZone, bottom, reach)];
  const bars = uBarParts(uBars, height, tip);

  const links = layLinks(plan, {
    choice,
    demand: stateStirrupDemand(scratchSheet(), { V_Ed: F_Ed, width, ...tie }, strengths),
    // The first link stands over the bearing, where it holds the U-bars' bends.
    firstBy: (basis.net.edge + back) / 2,
    reach: linkZone(face, height),
    laps: { diameter: loops.diameter, length: tip - face, end: tip, shear: 1 },
    inCage: [...holes, ...bars, ...guides, ...endZone.kept, ...endZone.opposite],
  });
  const stress = new Map(stressIn(bars, tie));
  const parts = [...holes, ...bars, ...links.parts];
  const cage = beamCage(endZone, { title, parts, guides, levels: [] }, { strengths, atLap: stress, inBend: stress });

  const overBearing = steelOverBearing(links.parts, basis, width);
  const steel = {
    loops,
    bend,
    lap: [face, tip] as const,
    mainBars: bottom.groups,
    stirrups: links.placed,
    overBearing,
  };
  checkBearingEnd(sheet, basis, steel, { width, w: tails.w });
  const hasRightAngleHooks = links.stirrups?.hasRightAngleHooks ?? false;
  stateWebAssumptions(sheet, { request, steel: { ...steel, depths: lapped.depths }, lap: lapped, hasRightAngleHooks });
  const calculation = sheet.finish();
  const zone = { nodes: face + height / 2, struts: linkZone(face, height), cage: tip };
  const openings = openingFindings(request, zone, strutChecks(calculation));
  return {
    calculation,
    cage,
    duties: links.duties,
    findings: [...calculation.findings, ...openings, ...cageFindings(cage)],
  };
}
