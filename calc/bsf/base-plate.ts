import type { ConcreteClass } from "../ec2/concrete.ts";
import { barArea } from "../ec2/materials.ts";

export const E_S = 200_000;

/** The section just under the column's plate, across its width (Memo 521 §2.6). Compression is positive. */
export interface PlateSection {
  readonly length: number;
  readonly width: number;
  readonly barDiameter: number;
  /** From the plate's centre, across. */
  readonly barOffsets: readonly number[];
  readonly concrete: ConcreteClass;
  readonly f_cd: number;
  readonly f_yd: number;
}

/** The strains at the edge nearer to the knife and at the other. */
export interface StrainPlane {
  readonly max: number;
  readonly min: number;
}

export interface Resultant {
  readonly concreteForce: number;
  readonly concreteMoment: number;
  readonly N: number;
  readonly M: number;
}

export function strainAt(section: PlateSection, plane: StrainPlane, y: number): number {
  return (plane.max + plane.min) / 2 + ((plane.max - plane.min) * y) / section.width;
}

/** The bilinear diagram of EC2 Figure 3.4. */
export function concreteStress(section: PlateSection, strain: number): number {
  return section.f_cd * Math.min(1, Math.max(0, strain / section.concrete.epsilon_c3));
}

export function resultantOf(section: PlateSection, plane: StrainPlane): Resultant {
  const { width, length } = section;
  // The stress is linear between the edges and the places where the strain passes 0 and ε_c3.
  function placeOf(strain: number): number {
    const share = plane.max > plane.min ? (strain - plane.min) / (plane.max - plane.min) : 0;
    return width * (Math.min(1, Math.max(0, share)) - 0.5);
  }
  const edges = [-width / 2, placeOf(0), placeOf(section.concrete.epsilon_c3), width / 2];
  let concreteForce = 0;
  let concreteMoment = 0;
  for (let i = 0; i < 3; i++) {
    const y_a = edges[i]!;
    const y_b = edges[i + 1]!;
    const sigma_a = concreteStress(section, strainAt(section, plane, y_a));
    const sigma_b = concreteStress(section, strainAt(section, plane, y_b));
    const area = length * (y_b - y_a);
    concreteForce += (area * (sigma_a + sigma_b)) / 2;
    concreteMoment += (area * (sigma_a * (2 * y_a + y_b) + sigma_b * (y_a + 2 * y_b))) / 6;
  }
  let N = concreteForce;
  let M = concreteMoment;
  for (const y of section.barOffsets) {
    const stress = Math.max(-section.f_yd, Math.min(section.f_yd, E_S * strainAt(section, plane, y)));
    N += stress * barArea(section.barDiameter);
    M += stress * barArea(section.barDiameter) * y;
  }
  return { concreteForce, concreteMoment, N, M };
}

/** As a share of the range that is searched. */
const PRECISION = 2 ** -26;

/** Past so many chords the range is halved instead, which always ends. */
const MOST_CHORDS = 20;

/** The root of a rising function, by the Illinois method. The nearer end, if it has none. */
function rootOf(from: number, to: number, excess: (at: number) => number): number {
  let [low, high] = [from, to];
  let [below, above] = [excess(low), excess(high)];
  if (below >= 0) return low;
  if (above <= 0) return high;
  let last = 0;
  for (let step = 0; high - low > PRECISION * (to - from); step++) {
    const at = low + (high - low) * (step < MOST_CHORDS ? below / (below - above) : 0.5);
    const value = excess(at);
    if (value === 0) return at;
    if (value > 0) [high, above, below] = [at, value, last > 0 ? below / 2 : below];
    else [low, below, above] = [at, value, last < 0 ? above / 2 : above];
    last = value;
  }
  return (low + high) / 2;
}

/** The strain plane at failure (EC2 Figure 6.1) under a load at eccentricity `e`. */
export function ultimatePlane(section: PlateSection, e: number): StrainPlane {
  const { epsilon_c3, epsilon_cu3 } = section.concrete;
  // From 0 to 1 the plane turns from even compression about pivot C, and beyond that about the crushed edge.
  function planeAt(turn: number): StrainPlane {
    return { max: epsilon_c3 + Math.min(1, turn) * (epsilon_cu3 - epsilon_c3), min: epsilon_c3 * (1 - turn) };
  }
  const turn = rootOf(0, 3, (at) => {
    const { N, M } = resultantOf(section, planeAt(at));
    return M - N * e;
  });
  return planeAt(turn);
}

/** The strain plane under a load that is no larger than the resistance. */
export function strainsUnder(section: PlateSection, N: number, e: number): StrainPlane {
  const limit = section.concrete.epsilon_cu3;
  function planeWith(tilt: number): StrainPlane {
    const mean = rootOf(-limit, limit, (at) => resultantOf(section, { max: at + tilt, min: at - tilt }).N - N);
    return { max: mean + tilt, min: mean - tilt };
  }
  if (e === 0) return planeWith(0);
  return planeWith(rootOf(0, limit, (tilt) => resultantOf(section, planeWith(tilt)).M - N * e));
}
