import {
  type Centred,
  type CrossSection,
  centred,
  integrate,
  type Refusal,
  type SectionState,
  type StrainPlane,
  stateAt,
  strainAt,
  stretchLimit,
} from "./forces.ts";
import { kinksOf } from "./laws.ts";
import { crossingsAt, type Edge, turned } from "./polygon.ts";
import { risingRoot } from "./root.ts";

/** The state at failure. Every moment from 0 to M_Rd is resisted, measured in the direction that was asked for. */
export type Ultimate = SectionState & Readonly<{ M_Rd: number }>;

/** `angle` points to the compressed side, in radians from +z towards +y: 0 is for +M_y, and π/2 for +M_z. */
type Loading = Readonly<{ N: number; angle: number }>;

const QUARTER = Math.PI / 2;

/** The largest share that a plane uses of the limits A, B and C of EC2 Figure 6.1. It grows in step with the plane. */
export function strainUsed({ edges, law, bars }: Centred, plane: StrainPlane): number {
  const strains = edges.map(([corner]) => strainAt(plane, corner));
  const [top, bottom] = [Math.max(...strains), Math.min(...strains)];
  const A = bars.map((bar) => -strainAt(plane, [bar.y, bar.z]) / (stretchLimit(bar.law) - (bar.prestrain ?? 0)));
  if (law.kind === "elastic") return Math.max(...A, top, -bottom);
  const B = top / law.epsilon_cu;
  // Pivot C lies (1 - ε_c / ε_cu) × h below the most compressed fibre.
  const C = (top - (top - bottom) * (1 - law.epsilon_c / law.epsilon_cu)) / law.epsilon_c;
  return Math.max(...A, B, C, -bottom);
}

/** The planes at failure, from even stretch at a `tilt` of -π/2 to even shortening at π/2. */
function failurePlane(section: Centred, angle: number, tilt: number): StrainPlane {
  const reach = Math.max(...section.edges.map(([corner]) => Math.hypot(...corner)));
  const [kappa_z, kappa_y] = turned([0, Math.cos(tilt) / reach], -angle);
  const used = strainUsed(section, { epsilon_0: Math.sin(tilt), kappa_y, kappa_z });
  return { epsilon_0: Math.sin(tilt) / used, kappa_y: kappa_y / used, kappa_z: kappa_z / used };
}

function failureUnder(section: Centred, { N, angle }: Loading): SectionState {
  const excess = (tilt: number): number => integrate(section, failurePlane(section, angle, tilt)).N - N;
  return stateAt(section, failurePlane(section, angle, risingRoot(excess, -QUARTER, QUARTER)));
}

/** Whether the block is anywhere wider than it is nearer to the compressed face, judged at 50 depths. */
function narrowsToFace({ edges, law }: Centred, plane: StrainPlane): boolean {
  const angle = Math.atan2(plane.kappa_z, plane.kappa_y);
  const upright = edges.map(([from, to]): Edge => [turned(from, angle), turned(to, angle)]);
  const top = Math.max(...upright.map(([[, v]]) => v));
  const foot = (kinksOf(law)[0]! - plane.epsilon_0) / Math.hypot(plane.kappa_y, plane.kappa_z);
  const depth = top - Math.max(foot, Math.min(...upright.map(([[, v]]) => v)));
  const widths = Array.from({ length: 50 }, (_, i) => {
    const crossings = crossingsAt(upright, top - (depth * (i + 0.5)) / 50);
    return crossings.reduce((width, u, j) => width + (j % 2 === 0 ? -u : u), 0);
  });
  return widths.slice(1).some((width, i) => width > widths[i]! * (1 + 1e-6));
}

/** The forces under even strain; N_min is the tension. An elastic law has no strength, and is refused. */
export function axialLimits(section: CrossSection): Readonly<{ N_min: number; N_max: number }> | Refusal {
  const checked = centred(section);
  if (!checked || [section, ...section.bars].some(({ law }) => law.kind === "elastic")) return { refused: "bad-input" };
  const forceAt = (tilt: number): number => integrate(checked, failurePlane(checked, 0, tilt)).N;
  return { N_min: forceAt(-QUARTER), N_max: forceAt(QUARTER) };
}

function resistance(section: CrossSection, { N, angle }: Loading, find: typeof failureUnder): Ultimate | Refusal {
  const [checked, limits] = [centred(section), axialLimits(section)];
  if (!checked || "refused" in limits || !Number.isFinite(N + angle)) return { refused: "bad-input" };
  if (N <= limits.N_min || N >= limits.N_max) return { refused: "beyond-limits" };
  const [ahead, behind] = [find(checked, { N, angle }), find(checked, { N, angle: angle + Math.PI })];
  const along = ({ M_y, M_z }: SectionState): number => turned([M_z, M_y], angle)[1];
  const isBalanced = (state: SectionState): boolean => Math.abs(state.N - N) <= 1e-8 * (limits.N_max - limits.N_min);
  if (!isBalanced(ahead) || !isBalanced(behind)) return { refused: "no-convergence" };
  // An unsymmetric section may carry N only with some moment. A moment below M_Rd could then break it.
  if (along(ahead) <= 0 || along(behind) >= 0) return { refused: "needs-moment" };
  const isFullBlock = checked.law.kind === "block" && !checked.law.narrows;
  if (isFullBlock && narrowsToFace(checked, ahead.plane)) return { refused: "block-narrows" };
  return { ...ahead, M_Rd: along(ahead) };
}

/** With the neutral axis held square to `angle`. Something else must hold the moment that this leaves sideways. */
export function resistanceForAxis(section: CrossSection, loading: Loading): Ultimate | Refusal {
  return resistance(section, loading, failureUnder);
}

/** For a moment with atan2(M_z, M_y) = `angle`. The neutral axis turns until no moment is left sideways. */
export function resistanceForMoment(section: CrossSection, loading: Loading): Ultimate | Refusal {
  return resistance(section, loading, (checked, { N, angle }) => {
    function sideways(axis: number): number {
      const { M_y, M_z } = failureUnder(checked, { N, angle: axis });
      return turned([M_z, M_y], angle)[0] / Math.hypot(M_y, M_z);
    }
    const axis = risingRoot(sideways, angle - QUARTER, angle + QUARTER);
    // The moment jumps where the edge of a block passes a bar, and a jump is no root.
    return failureUnder(checked, { N, angle: Math.abs(sideways(axis)) < 1e-6 ? axis : Number.NaN });
  });
}
