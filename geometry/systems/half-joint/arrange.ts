import { governing, utilisation } from "../../../calc/check.ts";
import { coverOver } from "../../../calc/ec2/confinement.ts";
import { leastClearSpacing, standardMandrel } from "../../../calc/ec2/detailing.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import type { Basis } from "../../../calc/half-joint/basis.ts";
import { strutWidthAtBearing } from "../../../calc/half-joint/concrete-checks.ts";
import { checkHalfJoint, type PlacedSteel } from "../../../calc/half-joint/half-joint.ts";
import { stateLevelLinkArea, stateNibLinkForce } from "../../../calc/half-joint/links.ts";
import {
  highestLayer,
  type LoopLayers,
  type PlacedLoops,
  stateLengthInBeam,
  stateLoops,
} from "../../../calc/half-joint/loops.ts";
import { type Centroids, stateTruss, type Truss } from "../../../calc/half-joint/truss.ts";
import { roundUp } from "../../../calc/quantity.ts";
import { checksOf, type Sheet, scratchSheet } from "../../../calc/sheet.ts";
import type { EndZone, Ring } from "../../layout/beam/end-zone.ts";
import type { BottomBars } from "../../layout/beam/main-bars.ts";
import { DIMENSION_STEP, RIB_ROOM } from "../../layout/link.ts";
import { linkRectangle } from "../../layout/link-room.ts";
import { bendableIn, type Lane, leastPitch, widestMandrel } from "../../layout/u-bar.ts";
import {
  type FrontRow,
  frontRow,
  type HangerRows,
  hangerRows,
  type LinkSize,
  linksFor,
  type NibRow,
  nibRow,
} from "./rows.ts";
import { lanesOf, loopMandrel, type Taken } from "./u-bars.ts";

/** What follows from the size of the hangers. */
export interface HangerLayout {
  readonly basis: Basis;
  readonly endZone: EndZone;
  readonly hanger: LinkSize;
  readonly ring: Ring;
  readonly bottom: BottomBars;
}

export interface LoopChoice extends LinkSize {
  readonly layers: number;
}

/** The bars of the upright truss, with the centroids and the forces that belong to each other. */
export interface Arrangement extends HangerLayout {
  readonly truss: Truss;
  readonly hangers: HangerRows;
  readonly nibRing: Ring;
  readonly nibLinks: NibRow;
  readonly nibLinkForce: number;
  readonly loops: PlacedLoops;
  readonly loopLanes: readonly Lane[];
  /** z of each layer of level links. They lie in the lanes of the loops. */
  readonly levelLinks: { readonly diameter: number; readonly levels: readonly number[] };
  /** x of the loops' open ends. */
  readonly loopEnd: number;
}

export interface Trial {
  readonly centroids: Centroids;
  /** Absent where the nib has no room for a truss. */
  readonly arrangement?: Arrangement;
  /** The highest utilisation. */
  readonly worst: number;
}

/** The last rear hanger has this much of the loops beyond it. */
const PAST_LAST_HANGER = 50;

export function worstOn(sheet: Sheet): number {
  const check = governing(checksOf(sheet.finish()));
  return check ? utilisation(check) : 0;
}

export function steelOf({ hangers, loops, nibLinks, levelLinks: { diameter, levels } }: Arrangement): PlacedSteel {
  return {
    hangers: hangers.placed,
    loops,
    nibLinks: nibLinks.placed,
    levelLinks: { diameter, legs: levels.length * loops.legs },
  };
}

/** Two layers or more, evenly over the strut, of the thinnest bar that suffices. */
function levelLinksOf({ basis, endZone }: HangerLayout, truss: Truss, loops: LoopLayers): Arrangement["levelLinks"] {
  const needed = stateLevelLinkArea(scratchSheet(), basis, truss);
  const [low, high] = [highestLayer(loops) - basis.nibHeight, -2 * basis.cover];
  const options = endZone.request.rules.uBarDiameters.map((diameter) => {
    const most = Math.floor((high - low) / leastPitch(Math.max(diameter, loops.diameter), basis.aggregate)) - 1;
    const wanted = needed > 0 ? Math.max(2, Math.ceil(needed / (loops.legs * barArea(diameter)))) : 0;
    const count = Math.max(0, Math.min(most, wanted));
    return {
      diameter,
      levels: Array.from({ length: count }, (_, i) => Math.round(low + ((i + 1) * (high - low)) / (count + 1))),
    };
  });
  return (
    options.find(
      ({ diameter, levels }) => levels.length <= 4 && levels.length * loops.legs * barArea(diameter) >= needed,
    ) ?? options.at(-1)!
  );
}

/** The model's bars along the beam that lie too near the levels from `low` to `high` for a bar of ours beside them. */
export function takenByModel(
  { endZone, basis }: HangerLayout,
  diameter: number,
  [low, high]: readonly [number, number],
): Taken[] {
  return endZone.longBars.flatMap(({ at: [y, z], diameter: other }) => {
    const reach = (diameter + other) / 2 + leastClearSpacing(Math.max(diameter, other), basis.aggregate);
    return z > low - reach && z < high + reach ? [{ y, reach }] : [];
  });
}

/** Loops keep within the spread of the bearing's pressure, and off the round corners of the nib links. */
function layLoops(layout: HangerLayout, nibRing: Ring, choice: LoopChoice): [LoopLayers, Lane[]] | undefined {
  const { basis, ring } = layout;
  const { diameter, legs } = choice;
  const cover = coverOver(diameter, basis);
  const lowest = Math.max(cover, basis.nibHeight + nibRing.min[1] + nibRing.diameter + RIB_ROOM / 2) + diameter / 2;
  const pitch = leastPitch(diameter, basis.aggregate);
  const corner = Math.max(0, standardMandrel(nibRing.diameter) - diameter) / 2;
  const inLinks = Math.min(ring.max[0] - ring.diameter, nibRing.max[0] - nibRing.diameter - corner) - RIB_ROOM / 2;
  const stack = { ...choice, lowest, pitch, width: 0 };
  const taken = takenByModel(layout, diameter, [lowest - basis.nibHeight, highestLayer(stack) - basis.nibHeight]);
  const halfWidth = Math.min(inLinks, basis.width / 2 - cover, basis.b_p / 2 + lowest);
  const lanes = lanesOf({ halfWidth, diameter, legs, pitch, taken });
  return lanes && [{ ...stack, width: 2 * lanes.at(-1)![1] + diameter }, lanes];
}

function nibRingOf({ endZone, basis }: HangerLayout, diameter: number): Ring {
  const nib = { min: [-basis.width / 2, -basis.nibHeight], max: [basis.width / 2, 0] } as const;
  return {
    ...linkRectangle(endZone.request.section.outline, nib, { cover: coverOver(diameter, basis), diameter }),
    diameter,
  };
}

/** Adds front hangers, which moves their centroid and so the forces, until they suffice. */
function settle(
  { basis, hanger, bottom }: HangerLayout,
  d_1: number,
): { row: FrontRow; centroids: Centroids; truss?: Truss; sheet: Sheet } {
  const d_u = basis.options.bottomBarDepth ?? basis.height - bottom.depth;
  for (let count = linksFor(basis, basis.F_V, hanger); ; count++) {
    const row = frontRow(basis, hanger, count);
    const centroids = { d_1, e_h: row.e_h, d_u };
    const sheet = scratchSheet();
    const truss = stateTruss(sheet, basis, centroids);
    if (!truss || linksFor(basis, truss.F_ZV, hanger) <= count) return { row, centroids, truss, sheet };
  }
}

/** x of the last node that the loops pull on. The struts that anchor H_Ed back meet them at 45° from below. */
function lastNode(basis: Basis, truss: Truss, l_r: number): number {
  return basis.nibLength + truss.e_h + Math.max(l_r, truss.F_back > 0 ? truss.h_b : 0);
}

function finishLoops(
  basis: Basis,
  truss: Truss,
  [layers, lanes]: [LoopLayers, Lane[]],
  hangers: HangerRows,
): Pick<Arrangement, "loops" | "loopLanes" | "loopEnd"> {
  const scratch = scratchSheet();
  const loaded = stateLoops(scratch, basis, truss, layers);
  const node = lastNode(basis, truss, hangers.placed.l_r);
  const anchored = node + stateLengthInBeam(scratch, basis, layers, loaded.sigma_sd);
  const end = Math.max(anchored, hangers.rear.at(-1)! + PAST_LAST_HANGER);
  const tip = coverOver(layers.diameter, basis);
  const loopEnd = tip + roundUp(end - tip, DIMENSION_STEP);
  const mandrel = bendableIn(lanes, layers.diameter, loopMandrel(basis, loaded, widestMandrel(lanes, layers.diameter)));
  return { loops: { ...layers, mandrel, tail: loopEnd - node }, loopLanes: lanes, loopEnd };
}

/** x of the first and the last nib link, which leave the concrete room behind the loops' ends and before the hangers. */
export function nibLinkRange(
  { basis, hanger }: HangerLayout,
  hangers: HangerRows,
  sizes: { link: number; loop: number },
): { tip: number; last: number } {
  const clearOf = (other: number): number =>
    leastClearSpacing(Math.max(sizes.link, other), basis.aggregate) + sizes.link / 2;
  const face = hangers.front[0]! - (hanger.legs * hanger.diameter) / 4;
  const last = Math.min(basis.nibLength, face - clearOf(hanger.diameter));
  return { tip: coverOver(sizes.loop, basis) + sizes.loop + clearOf(sizes.loop) + sizes.link, last };
}

function arrangeWith(layout: HangerLayout, choice: LoopChoice, diameter: number): Trial | undefined {
  const { basis, ring, hanger } = layout;
  const nibRing = nibRingOf(layout, diameter);
  const laid = layLoops(layout, nibRing, choice);
  if (!laid) return undefined;
  const { row, centroids, truss, sheet } = settle(layout, (laid[0].lowest + highestLayer(laid[0])) / 2);
  // No truss at all is worse than any truss that fails.
  if (!truss) return { centroids, worst: 1000 + worstOn(sheet) };

  const hangers = hangerRows(basis, truss, ring, hanger, row, layout.endZone);
  const a_2 = strutWidthAtBearing({ ...truss, l_p: basis.l_p, V_C: basis.V_C, F_Ed: basis.load });
  const force = stateNibLinkForce(scratchSheet(), basis, truss, a_2);
  const range = nibLinkRange(layout, hangers, { link: diameter, loop: choice.diameter });
  const nibLinks = nibRow(basis, truss, { diameter, force, ...range });
  const loops = finishLoops(basis, truss, laid, hangers);
  const arrangement = {
    ...layout,
    ...loops,
    levelLinks: levelLinksOf(layout, truss, laid[0]),
    truss,
    hangers,
    nibRing,
    nibLinks,
    nibLinkForce: force,
  };
  checkHalfJoint(sheet, basis, truss, steelOf(arrangement));
  return { centroids, arrangement, worst: worstOn(sheet) };
}

export function nibLinksSuffice({ basis, nibLinks: { placed }, nibLinkForce }: Arrangement): boolean {
  return 2 * placed.count * barArea(placed.diameter) * basis.strengths.f_yd >= nibLinkForce;
}

/** With the thinnest nib links that suffice. None, if the nib is too narrow for these loops. */
export function arrange(
  layout: HangerLayout,
  choice: LoopChoice,
  nibLinkDiameters: readonly number[],
): Trial | undefined {
  let trial: Trial | undefined;
  for (const diameter of nibLinkDiameters) {
    trial = arrangeWith(layout, choice, diameter) ?? trial;
    if (!trial?.arrangement || nibLinksSuffice(trial.arrangement)) break;
  }
  return trial;
}
