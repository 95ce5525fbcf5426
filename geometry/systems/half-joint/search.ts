import { barArea } from "../../../calc/ec2/materials.ts";
import { error, errorCount, type Finding } from "../../../calc/finding.ts";
import type { Basis } from "../../../calc/half-joint/basis.ts";
import { calculateHalfJoint } from "../../../calc/half-joint/half-joint.ts";
import type { LoopLayers } from "../../../calc/half-joint/loops.ts";
import { MOST_LOOP_LAYERS } from "../../../calc/half-joint/option-errors.ts";
import { LEAST_STRUT_ANGLE } from "../../../calc/half-joint/truss.ts";
import type { MainBars } from "../../cage/rules.ts";
import { type EndZone, ringOf } from "../../layout/beam/end-zone.ts";
import { BarRoom, barsFromModel } from "../../layout/beam/main-bars.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import type { BeamDesign, Depth } from "../../layout/request.ts";
import { nearestToPassing } from "../../layout/search.ts";
import { arrange, type HangerLayout, nibLinksSuffice, steelOf, type Trial } from "./arrange.ts";
import { build, titleOf } from "./build.ts";
import { type Inclined, layInclined, nibRowUnder } from "./inclined-bars.ts";
import { fewestLegs, frontRow, type LinkSize, linksFor } from "./rows.ts";

/** A trial with its inclined bars, if it has any. */
interface Plan extends Trial {
  readonly inclined?: Inclined;
}

const LOOP_DIAMETERS = [8, 10, 12, 16, 20, 25];
const MOST_LEGS = 8;
const EASY_LEG_SPACING = 400;
const CORNER_BARS: MainBars = { count: 2, diameter: 20, bundle: 1 };

/** Fixing one more bar is as much trouble as this many mm² in it. */
const EFFORT_PER_BAR = 120;

/** A utilisation that no other size of hanger brings down to 1. */
const HOPELESS = 1.1;

/** Stands for the utilisation of bars that cannot be bent to fit. */
const NO_ROOM = 100;

/** Whole cages that are tried for each size of hanger. */
const CAGES_PER_HANGER = 4;

function effortOf(bars: number, diameter: number): number {
  // Thick bars need a far larger mandrel, and leave wider cracks at the corner.
  return bars * (barArea(diameter) + EFFORT_PER_BAR) * (diameter > 16 ? 1.5 : 1);
}

/** A tall stack costs lever arm, and legs far apart leave the middle of the nib without a tie. */
function effortOfLoops({ layers, legs, diameter, width }: LoopLayers): number {
  const awkward = Math.max(0, layers - 2) + (width / (legs - 1) > EASY_LEG_SPACING ? 2 : 0);
  return effortOf((layers * legs) / 2, diameter) * (1 + 0.2 * awkward);
}

function legCounts(given: number | undefined, fewest: number, most: number): number[] {
  if (given) return [given];
  return Array.from({ length: (Math.max(fewest, most) - fewest) / 2 + 1 }, (_, i) => fewest + 2 * i);
}

/** The handiest first. Then comes the one that packs nearest the notch, since it gives the steepest strut. */
function hangerSizes(basis: Basis, endZone: EndZone): LinkSize[] {
  const { hangerDiameter, hangerLegs } = basis.options;
  const diameters = hangerDiameter ? [hangerDiameter] : endZone.request.rules.stirrupDiameters;
  const fewest = Math.min(MOST_LEGS, fewestLegs(basis));
  const sizes = legCounts(hangerLegs, fewest, Math.min(MOST_LEGS, fewest + 2)).flatMap((legs) =>
    diameters.map((diameter) => ({ diameter, legs })),
  );
  const count = (size: LinkSize): number => linksFor(basis, basis.F_V, size);
  const effort = (size: LinkSize): number => effortOf(count(size), size.diameter);
  const length = (size: LinkSize): number => count(size) * frontRow({ ...basis, options: {} }, size, 1).pitch;
  sizes.sort((a, b) => a.legs - b.legs || effort(a) - effort(b));
  const tightest = sizes.toSorted((a, b) => length(a) - length(b));
  return [...new Set([sizes[0]!, tightest[0]!, ...sizes])];
}

function hangerLayout(basis: Basis, endZone: EndZone, hanger: LinkSize): HangerLayout | undefined {
  const { rules } = endZone.request;
  const ring = ringOf(endZone.request, hanger.diameter);
  const room = new BarRoom(endZone, ring, new Obstacles("x"));
  const bottom =
    barsFromModel(endZone) ?? room.place(rules.mainBars ?? CORNER_BARS, rules.mainBars ? "settings" : "assumed");
  return bottom && { basis, endZone, hanger, ring, bottom };
}

function nibLinkDiameters({ basis, endZone }: HangerLayout): readonly number[] {
  const given = basis.options.nibLinkDiameter;
  return given ? [given] : endZone.request.rules.stirrupDiameters;
}

/** For each size of loop, adds layers until it passes or the strut gets too flat. Those that pass come first. */
function trialsFor(layout: HangerLayout): Trial[] {
  const { loopDiameter, loopLegs, leastLoopLayers = 1 } = layout.basis.options;
  const trials: Trial[] = [];
  for (const legs of legCounts(loopLegs, 2, MOST_LEGS)) {
    for (const diameter of loopDiameter ? [loopDiameter] : LOOP_DIAMETERS) {
      for (let layers = leastLoopLayers; layers <= MOST_LOOP_LAYERS; layers++) {
        const trial = arrange(layout, { diameter, legs, layers }, nibLinkDiameters(layout));
        if (trial) trials.push(trial);
        if (!trial?.arrangement || trial.worst <= 1 || trial.arrangement.truss.theta < LEAST_STRUT_ANGLE) break;
        const { lowest, pitch } = trial.arrangement.loops;
        if (lowest + layers * pitch > layout.basis.nibHeight / 2) break;
      }
    }
  }
  const effort = ({ arrangement }: Trial): number => (arrangement ? effortOfLoops(arrangement.loops) : 0);
  return trials.sort((a, b) => Math.max(1, a.worst) - Math.max(1, b.worst) || effort(a) - effort(b));
}

/** Adds the inclined bars, and thicker nib links where those bars take the room of some. */
function withInclined(trial: Trial): Plan {
  const { arrangement } = trial;
  if (!arrangement || arrangement.basis.F_S === 0) return trial;
  const inclined = layInclined(arrangement);
  if (!inclined) return { ...trial, worst: Math.max(trial.worst, NO_ROOM) };
  const completed = { ...arrangement, nibLinks: nibRowUnder(arrangement, inclined) };
  const plan = { ...trial, arrangement: completed, inclined, worst: Math.max(trial.worst, inclined.worst) };
  if (nibLinksSuffice(completed)) return plan;
  const thicker = nibLinkDiameters(arrangement).filter((diameter) => diameter > arrangement.nibRing.diameter);
  const next = arrange(arrangement, arrangement.loops, thicker);
  return next && next.worst <= 1 ? withInclined(next) : { ...plan, worst: Math.max(plan.worst, HOPELESS) };
}

function designOf(basis: Basis, endZone: EndZone, plan: Plan): BeamDesign {
  const { arrangement, inclined, centroids } = plan;
  const complete = arrangement !== undefined && (basis.F_S === 0 || inclined !== undefined);
  if (complete && plan.worst <= 1) return build(arrangement, inclined);
  const steel = arrangement && { ...steelOf(arrangement), inclined: inclined?.placed };
  const calculation = calculateHalfJoint(titleOf(endZone.request), basis, { centroids, steel });
  const findings = [...calculation.findings];
  if (arrangement && !complete) {
    const remedy = "A wider nib and bearing, thinner inclined bars, or an inclined share of 0 would mend it.";
    findings.push(error("inclined-room", `The inclined bars find no room for their bends. ${remedy}`));
  }
  return { calculation, findings, stoppedEarly: complete };
}

/** Lower is nearer to a cage that can be built. */
function shortfall(design: BeamDesign): number {
  return errorCount(design) + (design.cage ? Math.min(0.5, design.cage.clashes.length / 100) : 100);
}

function noRoom(endZone: EndZone, hasBottomBars: boolean): Finding {
  if (hasBottomBars) {
    return error(
      "loop-room",
      "No horizontal loop can be bent within the nib's width. A wider nib and bearing, or thinner loops with fewer legs, would mend it.",
    );
  }
  const { count, diameter } = endZone.request.rules.mainBars ?? CORNER_BARS;
  return error(
    "main-bars-room",
    `${count}Ø${diameter} bottom bars find no room inside the hangers. A wider web or fewer bars would mend it.`,
  );
}

/** Those whose checks pass, for each size of hanger. If there is none, the one whose checks come nearest. */
function* plans(layouts: readonly HangerLayout[]): Generator<Plan> {
  const tried: Plan[] = [];
  for (const [i, layout] of layouts.entries()) {
    const trials = trialsFor(layout).filter((trial, rank) => rank === 0 || trial.worst <= 1);
    for (const trial of trials.slice(0, CAGES_PER_HANGER)) {
      const plan = withInclined(trial);
      tried.push(plan);
      if (plan.worst <= 1) yield plan;
    }
    // Where even the tightest hangers leave the checks far off, the others cannot help.
    if (i > 0 && tried.length > 0 && tried.every(({ worst }) => worst > HOPELESS)) break;
  }
  const nearest = nearestToPassing(tried, ({ worst }) => worst - 1);
  if (nearest && nearest.worst > 1) yield nearest;
}

export function searchCages(basis: Basis, endZone: EndZone, depth: Depth): BeamDesign {
  const layouts = hangerSizes(basis, endZone).flatMap((hanger) => hangerLayout(basis, endZone, hanger) ?? []);
  function* cages(): Generator<{ plan: Plan; design: BeamDesign }> {
    for (const plan of plans(layouts)) yield { plan, design: designOf(basis, endZone, plan) };
  }
  const { plan, design } = nearestToPassing(cages(), (each) => shortfall(each.design)) ?? {};
  // The cage of a plan that fails is drawn too, so that the user sees what was tried.
  if (design) return design.stoppedEarly && depth === "full" ? build(plan!.arrangement!, plan!.inclined) : design;
  const calculation = calculateHalfJoint(titleOf(endZone.request), basis);
  return { calculation, findings: [...calculation.findings, noRoom(endZone, layouts.length > 0)] };
}
