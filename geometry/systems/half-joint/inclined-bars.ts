import { coverOver } from "../../../calc/ec2/confinement.ts";
import { leastClearSpacing, standardMandrel } from "../../../calc/ec2/detailing.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { checkNodes } from "../../../calc/half-joint/concrete-checks.ts";
import {
  checkInclined,
  type InclinedBars,
  type PlacedInclined,
  stateInclined,
  stateInclinedLap,
} from "../../../calc/half-joint/inclined.ts";
import { inclinedForce } from "../../../calc/half-joint/truss.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import { scratchSheet } from "../../../calc/sheet.ts";
import { leastStraight } from "../../bar/limits.ts";
import { lapGap } from "../../layout/beam/main-bars.ts";
import { DIMENSION_STEP, RIB_ROOM } from "../../layout/link.ts";
import { cornerInset } from "../../layout/link-room.ts";
import { nearestToPassing } from "../../layout/search.ts";
import { bendableIn, type Lane, leastPitch, setbackOf, widestMandrel } from "../../layout/u-bar.ts";
import { DEGREE, type Vec2 } from "../../vector.ts";
import { type Arrangement, nibLinkRange, takenByModel, worstOn } from "./arrange.ts";
import { type LinkSize, type NibRow, nibRow } from "./rows.ts";
import { bendMandrel, lanesOf, loopMandrel } from "./u-bars.ts";

export interface Inclined {
  readonly placed: PlacedInclined;
  readonly lanes: readonly Lane[];
  /** For each layer from the top, the corners of a leg's centre line as (x, z), from the loop to the tail's end. */
  readonly profiles: readonly (readonly Vec2[])[];
  /** x of the furthest lower bend, and of the furthest end. */
  readonly foot: number;
  readonly end: number;
  /** The highest utilisation. */
  readonly worst: number;
}

interface Choice extends LinkSize {
  readonly layers: number;
  readonly angle: number;
  /** Whether the loop is bent to the horizontal, or lies in the slope. */
  readonly bent: boolean;
}

/** A leg's centre line, as (x, z): level for `topLeg` up to `head`, then sloping for `length` down to `foot`. */
interface Slope {
  readonly topLeg: number;
  readonly head: Vec2;
  readonly length: number;
  readonly foot: Vec2;
}

const DIAMETERS = [10, 12, 16, 20, 25];
const LEGS = [2, 4, 6];
const LAYERS = [1, 2, 3];

/** 45° lies square to the crack from the corner. Flatter bars pass the corner of a long nib. */
const ANGLES = [45, 40, 35, 30, 25];

/** Legs that lie closer than this need a very large mandrel for their bends. */
const EASY_PITCH = 60;

function topDepthOf({ ring, nibRing }: Arrangement, diameter: number): number {
  return Math.max(ring.diameter - ring.max[1], nibRing.diameter - nibRing.max[1]) + (RIB_ROOM + diameter) / 2;
}

/** The legs pass between those of the horizontal loops, and inside the top corner bars. */
function lanesFor(arrangement: Arrangement, { diameter, legs }: Choice): Lane[] | undefined {
  const { basis, endZone, ring, nibRing, loops, loopLanes } = arrangement;
  const topBar = endZone.request.rules.topBarDiameter;
  const corner = ring.max[0] - cornerInset(Math.max(ring.diameter, nibRing.diameter), topBar) - topBar / 2;
  const insideCorners = corner - leastClearSpacing(Math.max(diameter, topBar), basis.aggregate);
  const top = -topDepthOf(arrangement, diameter);
  const taken = [
    ...loopLanes.flat().map((y) => ({ y, reach: (diameter + loops.diameter) / 2 + RIB_ROOM })),
    ...takenByModel(arrangement, diameter, [-basis.height / 2, top]),
  ];
  const halfWidth = Math.min(insideCorners, basis.b_p / 2 + loops.lowest);
  const pitch = Math.max(EASY_PITCH, leastPitch(diameter, basis.aggregate));
  return lanesOf({ halfWidth, diameter, legs, pitch, taken });
}

/** One layer's centre line from the loop to the lower bend, with its outer dimensions in whole steps. */
function slopeOf(arrangement: Arrangement, { diameter, angle: degrees, bent, layers }: Choice, layer: number): Slope {
  const { basis, truss, bottom } = arrangement;
  const angle = degrees * DEGREE;
  const pitch = leastPitch(diameter, basis.aggregate);
  const toOutside = setbackOf({ mandrel: 0, diameter, angle });
  const z = -topDepthOf(arrangement, diameter) - (layer * pitch) / (bent ? 1 : Math.cos(angle));
  const corner = truss.x_1 + ((layers - 1) / 2 - layer) * pitch * Math.tan(angle / 2);
  const topLeg = roundDown(corner - coverOver(diameter, basis) + toOutside, DIMENSION_STEP) - toOutside - diameter / 2;
  const head: Vec2 = [bent ? corner : coverOver(diameter, basis) + diameter / 2, z];

  // The tails lie above the bottom bars, which leaves the first layer to the user.
  const above = bottom.bars.map(
    ({ at, diameter: other }) =>
      at[1] + (other + diameter) / 2 + leastClearSpacing(Math.max(other, diameter), basis.aggregate),
  );
  // Rounding lifts a tail by up to a step, so the next one keeps that much further off.
  const level = Math.max(...above) + (layers - 1 - layer) * (pitch + DIMENSION_STEP);
  const ends = bent ? 2 * toOutside : toOutside + diameter / 2;
  const length = roundDown((z - level) / Math.sin(angle) + ends, DIMENSION_STEP) - ends;
  const foot: Vec2 = [head[0] + length * Math.cos(angle), z - length * Math.sin(angle)];
  return { head, foot, length, topLeg: bent ? topLeg : 0 };
}

function figuresOf(
  { basis, truss, bottom }: Arrangement,
  choice: Choice,
  lanes: readonly Lane[],
  slopes: readonly Slope[],
): InclinedBars {
  const { diameter, legs, layers, angle } = choice;
  const ys = lanes.flat();
  const innerEdge = basis.nibLength - basis.e_1 + basis.l_p / 2;
  const overNode = slopes.map(({ head }) => (truss.x_1 - head[0]) * Math.tan(angle * DEGREE) - head[1]);
  const reaches = slopes.map(({ head, topLeg }) => (innerEdge - head[0]) / Math.cos(angle * DEGREE) + topLeg);
  const tails = slopes.flatMap(({ foot }) => ys.map((y): Vec2 => [y, foot[1]]));
  return {
    diameter,
    legs,
    layers,
    angle,
    layerPitch: leastPitch(diameter, basis.aggregate),
    topDepth: -slopes[0]!.head[1],
    nodeDepth: overNode.reduce((sum, depth) => sum + depth) / layers,
    tailDepth: -slopes[0]!.foot[1],
    toSide: basis.width / 2 - ys.at(-1)!,
    pitch: Math.min(...ys.slice(1).map((y, i) => y - ys[i]!)),
    reach: Math.min(...reaches) + diameter / 2,
    gap: lapGap(bottom, tails, diameter),
  };
}

function profileOf({ head, foot, topLeg }: Slope, tail: number): Vec2[] {
  const fromHead: Vec2[] = [head, foot, [foot[0] + tail, foot[1]]];
  return topLeg > 0 ? [[head[0] - topLeg, head[1]], ...fromHead] : fromHead;
}

/** None, if the legs are too short for their bends. */
function lay(arrangement: Arrangement, choice: Choice, lanes: readonly Lane[]): Inclined | undefined {
  const { basis, truss } = arrangement;
  const { diameter, bent } = choice;
  const slopes = Array.from({ length: choice.layers }, (_, layer) => slopeOf(arrangement, choice, layer));
  const bars = figuresOf(arrangement, choice, lanes, slopes);
  const loaded = stateInclined(scratchSheet(), basis, bars);

  const setback = (mandrel: number): number => setbackOf({ mandrel, diameter, angle: choice.angle * DEGREE });
  const upperMandrel = bent ? bendMandrel(basis, loaded.upper) : undefined;
  const lowerMandrel = bendMandrel(basis, loaded.lower);
  const upperSetback = upperMandrel === undefined ? 0 : setback(upperMandrel);
  const straight = Math.min(...slopes.map(({ length }) => length)) - upperSetback - setback(lowerMandrel);
  const level = Math.min(...slopes.map(({ topLeg }) => topLeg)) - upperSetback;
  const forLoop = bent ? level : Math.min(straight, bars.reach - diameter / 2);
  const largest = Math.min(widestMandrel(lanes, diameter), roundDown(2 * forLoop - diameter, DIMENSION_STEP));
  if (straight < leastStraight(diameter) || largest < standardMandrel(diameter)) return undefined;
  const loop = bendableIn(lanes, diameter, loopMandrel(basis, loaded.loop, largest));
  if (forLoop - (loop + diameter) / 2 < (bent ? leastStraight(diameter) : 0)) return undefined;

  const needed = stateInclinedLap(scratchSheet(), basis, bars, loaded.sigma_sd);
  const tail = roundUp(needed + setback(lowerMandrel) + setback(0), DIMENSION_STEP) - setback(0);
  const mandrels = { loopMandrel: loop, upperMandrel, lowerMandrel };
  const placed = { ...bars, ...mandrels, lap: tail - setback(lowerMandrel) };
  const sheet = scratchSheet();
  checkNodes(sheet, basis, truss, choice.angle);
  checkInclined(sheet, basis, truss, placed);
  const foot = Math.max(...slopes.map((slope) => slope.foot[0]));
  const profiles = slopes.map((slope) => profileOf(slope, tail));
  return { placed, lanes, profiles, foot, end: foot + tail, worst: worstOn(sheet) };
}

/** For each angle the sizes that have the steel, or else the largest: the fewest layers and legs first. */
function choicesFor({ basis }: Arrangement): Choice[] {
  const { inclinedAngle, inclinedDiameter, inclinedLegs } = basis.options;
  const diameters = inclinedDiameter ? [inclinedDiameter] : DIAMETERS;
  const sizes = LAYERS.flatMap((layers) => {
    return (inclinedLegs ? [inclinedLegs] : LEGS).flatMap((legs) =>
      diameters.map((diameter) => ({ diameter, legs, layers })),
    );
  });
  return (inclinedAngle ? [inclinedAngle] : ANGLES).flatMap((angle) => {
    const needed = inclinedForce({ F_S: basis.F_S, alpha: angle }) / basis.strengths.f_yd;
    const enough = sizes.filter(({ diameter, legs, layers }) => layers * legs * barArea(diameter) >= needed);
    const tried = enough.length > 0 ? enough : sizes.slice(-1);
    return tried.flatMap((size) => [true, false].map((bent) => ({ ...size, angle, bent })));
  });
}

/** The first that passes, or else the nearest to it. None, if no inclined bar can be bent to fit. */
export function layInclined(arrangement: Arrangement): Inclined | undefined {
  function* attempts(): Generator<Inclined> {
    for (const choice of choicesFor(arrangement)) {
      const lanes = lanesFor(arrangement, choice);
      const inclined = lanes && lay(arrangement, choice, lanes);
      if (inclined) yield inclined;
    }
  }
  return nearestToPassing(attempts(), ({ worst }) => worst - 1);
}

/** The nib links, behind the inclined bars' loops and ending where steep bars would come down on them. */
export function nibRowUnder(arrangement: Arrangement, { placed }: Inclined): NibRow {
  const { basis, truss, hangers, loops, nibRing, nibLinkForce: force } = arrangement;
  const { diameter } = nibRing;
  const angle = placed.angle * DEGREE;
  const drop = -placed.nodeDepth - nibRing.min[1] - diameter / 2;
  const touching = ((placed.layers - 1) * placed.layerPitch + placed.diameter + diameter) / 2 + RIB_ROOM;
  const last = truss.x_1 + drop / Math.tan(angle) - touching / Math.sin(angle);
  const loop = Math.max(loops.diameter, placed.diameter + DIMENSION_STEP);
  const range = nibLinkRange(arrangement, hangers, { link: diameter, loop });
  return nibRow(basis, truss, { diameter, force, tip: range.tip, last: Math.min(last, range.last) });
}
