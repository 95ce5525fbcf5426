import { arePositive, type BarLaw, type ConcreteLaw, isSound, kinksOf, stressOf } from "./laws.ts";
import { crossingsAt, type Edge, type Point, polygonOf, turned } from "./polygon.ts";

/** `prestrain` is the bar's stretch, positive, while the concrete beside it has no strain. */
export type SectionBar = Readonly<{ y: number; z: number; A: number; law: BarLaw; prestrain?: number }>;

export interface CrossSection {
  /** A simple polygon, either way round, with any origin. */
  readonly outline: readonly Point[];
  readonly law: ConcreteLaw;
  readonly bars: readonly SectionBar[];
  /** Whether the concrete's stress at each bar's centre is taken off over the bar's area. */
  readonly displaced: "deducted" | "ignored";
}

/** About the centroid of the outline. Positive N compresses; positive M_y compresses the +z side, M_z the +y side. */
export type Forces = Readonly<{ N: number; M_y: number; M_z: number }>;

/** The shortening at (y, z) from the centroid of the outline is ε_0 + κ_y × z + κ_z × y. */
export type StrainPlane = Readonly<{ epsilon_0: number; kappa_y: number; kappa_z: number }>;

/** A refusal holds no number, so that it cannot be read as a resistance. */
export interface Refusal {
  readonly refused: "bad-input" | "beyond-limits" | "needs-moment" | "block-narrows" | "no-convergence";
}

/** A section that has been checked, with its edges and bars measured from its centroid. */
export type Centred = Omit<CrossSection, "outline"> & Readonly<{ edges: readonly Edge[]; centroid: Point }>;

/** Gauss-Legendre places and weights on 0 to 1: exact for n = 1 and 2, and within 0.01 % for n down to 1.4. */
const GAUSS = [
  [0.046910077030668, 0.118463442528095],
  [0.230765344947158, 0.239314335249683],
  [0.5, 0.284444444444444],
  [0.769234655052842, 0.239314335249683],
  [0.953089922969332, 0.118463442528095],
] as const;

export function centred({ outline, law, bars, displaced }: CrossSection): Centred | undefined {
  const polygon = polygonOf(outline);
  if (!polygon || !isSound(law)) return undefined;
  const { edges, centroid } = polygon;
  const moved = bars.map((bar) => ({ ...bar, y: bar.y - centroid[0], z: bar.z - centroid[1] }));
  function isSoundBar({ y, z, A, law, prestrain = 0 }: SectionBar): boolean {
    const isInside = crossingsAt(edges, z).filter((crossing) => crossing < y).length % 2 === 1;
    return isInside && arePositive(A) && isSound(law) && prestrain >= 0 && prestrain < stretchLimit(law);
  }
  return moved.every(isSoundBar) ? { edges, centroid, law, bars: moved, displaced } : undefined;
}

/** A law without a strain limit is followed to a strain of 1, so that every search has an end. */
export function stretchLimit(law: BarLaw): number {
  return law.kind === "steel" && law.inclined ? law.inclined.epsilon_ud : 1;
}

export function strainAt({ epsilon_0, kappa_y, kappa_z }: StrainPlane, [y, z]: Point): number {
  return epsilon_0 + kappa_y * z + kappa_z * y;
}

/** By Green's theorem, in axes u along the neutral axis and v across it, where the stress depends on v alone. */
function concreteForces({ edges, law }: Centred, plane: StrainPlane): Forces {
  const angle = Math.atan2(plane.kappa_z, plane.kappa_y);
  let [N, M_u, M_v] = [0, 0, 0];
  for (const [from, to] of edges) {
    const [[u_1, v_1], [u_2, v_2]] = [turned(from, angle), turned(to, angle)];
    const epsilon_1 = strainAt(plane, from);
    const rise = strainAt(plane, to) - epsilon_1;
    const kinks = kinksOf(law).map((kink) => (kink - epsilon_1) / rise);
    let start = 0;
    for (const end of [...kinks.filter((t) => t > 0 && t < 1).sort((a, b) => a - b), 1]) {
      for (const [place, weight] of GAUSS) {
        const t = start + place * (end - start);
        const u = u_1 + t * (u_2 - u_1);
        const force = stressOf(law, epsilon_1 + t * rise) * u * (v_2 - v_1) * (end - start) * weight;
        N += force;
        M_u += force * (v_1 + t * (v_2 - v_1));
        M_v += (force * u) / 2;
      }
      start = end;
    }
  }
  const [M_z, M_y] = turned([M_v, M_u], -angle);
  return { N, M_y, M_z };
}

export function integrate(section: Centred, plane: StrainPlane): Forces {
  let { N, M_y, M_z } = concreteForces(section, plane);
  for (const { y, z, A, law, prestrain = 0 } of section.bars) {
    const epsilon = strainAt(plane, [y, z]);
    const displaced = section.displaced === "ignored" ? 0 : stressOf(section.law, epsilon);
    const force = A * (stressOf(law, epsilon - prestrain) - displaced);
    N += force;
    M_y += force * z;
    M_z += force * y;
  }
  return { N, M_y, M_z };
}

/** A plane and its forces, the extreme stresses in the concrete, and each bar's. Compression is positive. */
export interface SectionState extends Forces {
  readonly plane: StrainPlane;
  readonly centroid: Point;
  readonly sigma_c: Readonly<{ min: number; max: number }>;
  /** In the order of the section's bars. */
  readonly sigma_s: readonly number[];
}

export function stateAt(section: Centred, plane: StrainPlane): SectionState {
  const corners = section.edges.map(([corner]) => stressOf(section.law, strainAt(plane, corner)));
  const sigma_c = { min: Math.min(...corners), max: Math.max(...corners) };
  const sigma_s = section.bars.map(({ y, z, law, prestrain = 0 }) =>
    stressOf(law, strainAt(plane, [y, z]) - prestrain),
  );
  return { ...integrate(section, plane), plane, centroid: section.centroid, sigma_c, sigma_s };
}

/** The forces of any strain plane. They are no resistance: the strain limits are not checked. */
export function forcesOf(section: CrossSection, plane: StrainPlane): SectionState | Refusal {
  const checked = centred(section);
  return checked && Number.isFinite(strainAt(plane, [1, 1])) ? stateAt(checked, plane) : { refused: "bad-input" };
}
