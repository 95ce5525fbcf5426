import type { BearingSteel } from "../../../calc/bearing/bearing-end.ts";
import { type BearingBasis, checkAnchorage, checkTie, type Loops, type Tie } from "../../../calc/bearing/loops.ts";
import { coverOver } from "../../../calc/ec2/confinement.ts";
import { leastClearSpacing, standardMandrel } from "../../../calc/ec2/detailing.ts";
import { errorCount } from "../../../calc/finding.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import { barThrough } from "../../bar/bender.ts";
import { leastStraight } from "../../bar/limits.ts";
import type { BarPart } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { Rules } from "../../cage/rules.ts";
import type { Ring } from "../../layout/beam/end-zone.ts";
import { pastLedgeLinks } from "../../layout/beam/extra-links.ts";
import type { BottomBars } from "../../layout/beam/main-bars.ts";
import { DIMENSION_STEP, RIB_ROOM } from "../../layout/link.ts";
import { nearestToPassing } from "../../layout/search.ts";
import type { Section } from "../../survey/beam-end.ts";
import type { Vec3 } from "../../vector.ts";

export interface UBars extends Pick<BearingSteel, "loops" | "bend"> {
  readonly tie: Tie;
  readonly errors: number;
}

interface Room {
  readonly basis: BearingBasis;
  readonly section: Section;
  readonly rules: Rules;
  readonly ring: Ring;
  readonly bottom: BottomBars;
  /** Whether the lowest is tied onto the main bars that it laps (EC2 8.2(4)), or lies clear above them. */
  readonly tied: boolean;
}

const MOST_LAYERS = 6;

/** Mandrels above the standard one go in these steps. */
const MANDREL_STEP = 10;

/** Clear between two layers. Closer ones would need a larger mandrel (EC2 8.3). */
const BETWEEN_LAYERS = 35;

function diametersOf(rules: Rules): number[] {
  return [...new Set([...rules.uBarDiameters, ...rules.stirrupDiameters])];
}

/** The bearing is checked before the U-bars are chosen, so they all keep the cover of the thickest. */
export function endCover(rules: Rules): number {
  return coverOver(Math.max(...diametersOf(rules)), rules);
}

/** They lie over the main bars, with their legs against the links. */
function loopsOf({ basis, section, rules, ring, bottom, tied }: Room, diameter: number, count: number): Loops {
  const thickest = Math.max(diameter, ...bottom.bars.map((bar) => bar.diameter));
  const top = basis.height + Math.max(...bottom.bars.map((bar) => bar.at[1] + bar.diameter / 2));
  const clear = leastClearSpacing(thickest, rules.aggregate);
  const first = tied ? Math.ceil(top + diameter / 2 + 1) : roundUp(top + clear + diameter / 2, DIMENSION_STEP);
  const pitch = roundUp(diameter + Math.max(clear, BETWEEN_LAYERS), DIMENSION_STEP);
  const levels: number[] = [];
  for (let level = first; levels.length < count; level = levels.at(-1)! + pitch)
    levels.push(basis.height + pastLedgeLinks({ section, rules }, level - basis.height, diameter));
  const y = (roundDown(2 * (ring.max[0] - ring.diameter - RIB_ROOM), DIMENSION_STEP) - diameter) / 2;
  const z = levels.at(-1)! - basis.height;
  const gaps = bottom.bars.map(
    ({ at, diameter: main }) => Math.hypot(Math.abs(at[0]) - y, at[1] - z) - (main + diameter) / 2,
  );
  return { diameter, levels, x: endCover(rules) + diameter / 2, y, gap: Math.min(...gaps) };
}

function judged(basis: BearingBasis, loops: Loops): UBars {
  const { diameter, x, y } = loops;
  const sheet = scratchSheet();
  const tie = checkTie(sheet, basis, loops);
  const room = Math.min(2 * y - leastStraight(diameter), 2 * (basis.net.edge - x)) - diameter;
  const standard = standardMandrel(diameter);
  const wanted = Math.min(roundUp(tie.mandrel, MANDREL_STEP), Math.floor(room));
  const bend = { mandrel: tie.mandrel <= standard ? standard : Math.max(standard, wanted), room };
  checkAnchorage(sheet, basis, loops, tie, bend);
  return { loops, bend, tie, errors: errorCount(sheet.finish()) };
}

/** The fewest and lightest U-bars that carry the tie and anchor it, in the lower half of the beam. None, if none fits. */
export function chooseUBars(room: Room): UBars | undefined {
  const { basis, rules } = room;
  const all = diametersOf(rules).flatMap((diameter) =>
    Array.from({ length: MOST_LAYERS }, (_, i) => loopsOf(room, diameter, i + 1)),
  );
  const fits = ({ diameter, levels, y }: Loops): boolean =>
    levels.at(-1)! <= basis.height / 2 && 2 * y >= standardMandrel(diameter) + diameter + leastStraight(diameter);
  // A detailer would sooner take the next size than tie another bar.
  const effort = ({ diameter, levels }: Loops): number => levels.length * (diameter ** 2 + 100);
  const tried = all
    .filter(fits)
    .sort((a, b) => effort(a) - effort(b))
    .map((loops) => judged(basis, loops));
  // Of those that fail, the strongest shows best what is lacking.
  return tried.find(({ errors }) => errors === 0) ?? nearestToPassing(tried.reverse(), ({ errors }) => errors);
}

export function uBarParts({ loops, bend }: UBars, height: number, tip: number): BarPart[] {
  const { diameter, x, y } = loops;
  return loops.levels.map((level, i) => {
    const z = level - height;
    const corners: Vec3[] = [
      [tip, -y, z],
      [x, -y, z],
      [x, y, z],
      [tip, y, z],
    ];
    return {
      kind: "bar",
      id: `u-bar/${i + 1}`,
      role: ROLES.uBar,
      check: "loops",
      bar: barThrough(diameter, corners, bend.mandrel),
    };
  });
}
