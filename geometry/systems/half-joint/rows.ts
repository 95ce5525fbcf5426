import { widestBetweenLegs } from "../../../calc/ec2/annex.ts";
import { coverOver } from "../../../calc/ec2/confinement.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { largestLegSpacing, largestStirrupSpacing, leastStirrups } from "../../../calc/ec2/shear.ts";
import type { Basis } from "../../../calc/half-joint/basis.ts";
import type { PlacedHangers, PlacedNibLinks, Row } from "../../../calc/half-joint/links.ts";
import { rearHangerDistance, type Truss } from "../../../calc/half-joint/truss.ts";
import { roundDown, roundUp } from "../../../calc/quantity.ts";
import type { EndZone, Ring } from "../../layout/beam/end-zone.ts";
import { DIMENSION_STEP } from "../../layout/link.ts";
import { stepsDown, widestGap } from "../../layout/placing.ts";
import { leastPitch } from "../../layout/u-bar.ts";

export interface LinkSize {
  readonly diameter: number;
  readonly legs: number;
}

export interface FrontRow extends Row {
  /** Of its centroid, behind the face of the notch. */
  readonly e_h: number;
}

/** x of the middle of the links at each position. */
export interface HangerRows {
  readonly placed: PlacedHangers;
  readonly front: readonly number[];
  /** Between the two rows, where those lie too far apart for EC2 9.2.2. */
  readonly between: readonly number[];
  readonly rear: readonly number[];
}

export interface NibRow {
  readonly placed: PlacedNibLinks;
  /** Those that cross the strut. */
  readonly positions: readonly number[];
  /** Towards the tip of a long nib. They are not counted. */
  readonly atTip: readonly number[];
}

/** One link alone would leave the tie to a single bar. */
const FEWEST_LINKS = 2;

/** Links that are further apart no longer act as one tie. */
const WIDEST_TIE_PITCH = 100;
const WIDEST_NIB_PITCH = 150;

/** How far a link may move to pass a hole. */
const ASIDE = Array.from({ length: 27 }, (_, i) => i * DIMENSION_STEP);

export function linksFor(basis: Basis, force: number, { diameter, legs }: LinkSize): number {
  return Math.max(FEWEST_LINKS, Math.ceil(force / (legs * barArea(diameter) * basis.strengths.f_yd)));
}

/** The fewest legs that keep the hangers within EC2 9.2.2(8). */
export function fewestLegs(basis: Basis): number {
  const d = basis.height - (basis.options.bottomBarDepth ?? 2 * basis.cover);
  const gaps =
    (basis.width - 2 * basis.cover) / Math.max(1, largestLegSpacing({ d, s_max: widestBetweenLegs(basis.annex) }));
  return 2 * Math.max(1, Math.ceil((gaps + 1) / 2));
}

function pitchOf(basis: Basis, size: LinkSize): number {
  // An inner link stands behind the passing end of the one before it.
  return leastPitch(size.diameter, basis.aggregate, size.legs > 2 ? size.legs : 1);
}

/** The widest pitch, in whole steps, at which a row is no longer than `length`. It may still be too long. */
function pitchWithin(length: number, count: number, least: number): number {
  return Math.max(least, Math.min(WIDEST_TIE_PITCH, roundDown(length / (count - 1), DIMENSION_STEP)));
}

function positionsAbout(middle: number, { count, pitch }: Row): number[] {
  return Array.from({ length: count }, (_, i) => middle + (i - (count - 1) / 2) * pitch);
}

/** Packed against the notch, or spread from there about the position that the user gives. */
export function frontRow(basis: Basis, size: LinkSize, count: number): FrontRow {
  const first = coverOver(size.diameter, basis) + (size.legs * size.diameter) / 4;
  const least = pitchOf(basis, size);
  const given = basis.options.hangerPosition;
  if (given === undefined) return { count, pitch: least, e_h: first + ((count - 1) * least) / 2 };
  return { count, pitch: pitchWithin(2 * (given - first), count, least), e_h: given };
}

/** What the beam asks of the links behind the notch, beyond the half joint's own truss. */
type Around = Pick<EndZone, "holes" | "request">;

function passesHoles(basis: Basis, size: LinkSize, { holes }: Around, x: number): boolean {
  const reach = basis.cover + (size.legs / 2 + 0.5) * size.diameter;
  return holes.every(({ min, max }) => x <= min[0] - reach || x >= max[0] + reach);
}

/** The least links, or those that the span asks for up to `last`, the last rear hanger. */
function linksBetween(
  basis: Basis,
  truss: Truss,
  size: LinkSize,
  around: Around,
  [from, to, last]: readonly [number, number, number],
): number[] {
  const least = leastStirrups({ f_ck: basis.concrete.f_ck, f_yk: basis.steel.f_yk, b_w: basis.width });
  const byDepth = largestStirrupSpacing({ d: basis.height - truss.d_u });
  const pitch = pitchOf(basis, size);
  const widest = Math.max(2 * pitch, Math.min(byDepth, (size.legs * barArea(size.diameter)) / least));
  const asked = Math.ceil(((around.request.outerLegSteel ?? 0) * (last - basis.nibLength)) / barArea(size.diameter));
  const gaps = Math.max(
    Math.ceil((to - from) / (widest - 1)),
    Math.min(asked + 1, Math.floor((to - from) / (pitch + 1))),
  );
  const places: number[] = [];
  for (let i = 1; i < gaps; i++) {
    const even = Math.round(from + (i * (to - from)) / gaps);
    const fits = (x: number): boolean =>
      passesHoles(basis, size, around, x) && x >= (places.at(-1) ?? from) + pitch && x <= to - pitch;
    const place = ASIDE.flatMap((shift) => [even - shift, even + shift]).find(fits);
    if (place !== undefined) places.push(place);
  }
  return places;
}

export function hangerRows(
  basis: Basis,
  truss: Truss,
  ring: Ring,
  size: LinkSize,
  row: FrontRow,
  around: Around,
): HangerRows {
  const { F_V, H_Ed } = basis;
  const least = pitchOf(basis, size);
  const count = linksFor(basis, F_V, size);
  const clearOfFront = ((row.count - 1) * row.pitch) / 2 + least;
  const wanted = rearHangerDistance({ h_b: truss.h_b, F_ZH: truss.F_ZH, H_Ed, F_V });
  const nearest = roundUp(Math.max(wanted, clearOfFront + ((count - 1) * least) / 2), DIMENSION_STEP);
  const usual = pitchWithin(Math.min(truss.h_b, 2 * (nearest - clearOfFront)), count, least);
  const rearAt = (l_r: number, pitch: number): number[] =>
    positionsAbout(basis.nibLength + row.e_h + l_r, { count, pitch });
  // Where a hole is in its way, the rear row closes up and moves on.
  const options = ASIDE.flatMap((shift) =>
    stepsDown([least, usual], DIMENSION_STEP).map((pitch) => ({ l_r: nearest + 2 * shift, pitch })),
  );
  const passes = ({ l_r, pitch }: (typeof options)[number]): boolean =>
    rearAt(l_r, pitch).every((x) => passesHoles(basis, size, around, x));
  const { l_r, pitch } = options.find(passes) ?? { l_r: nearest, pitch: usual };

  const front = positionsAbout(basis.nibLength + row.e_h, row);
  const rear = rearAt(l_r, pitch);
  const between = linksBetween(basis, truss, size, around, [front.at(-1)!, rear[0]!, rear.at(-1)!]);
  const spacing = widestGap([basis.nibLength, ...front, ...between, ...rear]);
  const legSpacing = (2 * ring.max[0] - size.diameter) / (size.legs - 1);
  return { placed: { ...size, front: row, rear: { count, pitch }, l_r, spacing, legSpacing }, front, between, rear };
}

/** From node 1 on, within `tip` to `last`: as many as the force needs, or as find room. */
export function nibRow(
  basis: Basis,
  truss: Truss,
  links: { diameter: number; force: number; tip: number; last: number },
): NibRow {
  const { diameter, force, tip } = links;
  const first = roundUp(Math.max(tip, truss.x_1), DIMENSION_STEP);
  const length = Math.max(0, links.last - first);
  const most = Math.floor(length / leastPitch(diameter, basis.aggregate)) + 1;
  const needed = Math.max(linksFor(basis, force, { diameter, legs: 2 }), Math.ceil(length / WIDEST_NIB_PITCH) + 1);
  const count = Math.min(most, needed);
  const pitch = count > 1 ? roundDown(length / (count - 1), DIMENSION_STEP) : 0;
  const atTip = Math.floor((first - tip) / WIDEST_NIB_PITCH);
  return {
    placed: { diameter, count, pitch },
    positions: Array.from({ length: count }, (_, i) => first + i * pitch),
    atTip: Array.from({ length: atTip }, (_, i) => first - (atTip - i) * WIDEST_NIB_PITCH),
  };
}
