import type { Strengths } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import { type Band, concreteAbove, E_S, heightOf, type Layer, rootOf } from "./section.ts";

export type BendingStrengths = Pick<Strengths, "concrete" | "f_cd" | "f_yd">;

/** The forces in a section at its resistance, with their depths. */
export interface Resistance {
  readonly x: number;
  readonly F_c: number;
  readonly a_c: number;
  readonly F_s2: number;
  readonly d_2: number;
  readonly d: number;
  readonly M_Rd: number;
}

export const momentResistance = formula({
  title: "Moment of resistance",
  symbol: "M_Rd",
  expression: "F_c * (d - a_c) + F_s2 * (d - d_2)",
  unit: "kNm",
  clause: "EC2 6.1, 3.1.7(3)",
});

export const bendingSteel = formula({
  title: "Bottom steel needed",
  symbol: "A_s_rqd",
  expression: "(M_c / z + (M_Ed - M_c) / (d - d_2)) / f_yd",
  unit: "mm²",
  clause: "EC2 6.1",
});

export const leastBendingSteel = formula({
  title: "Least bottom steel",
  symbol: "A_s_min",
  expression: "max(0.26 * f_ctm / f_yk, 0.0013) * b_t * d",
  unit: "mm²",
  clause: "EC2 9.2.1.1 (9.1N)",
});

export const mostSteel = formula({
  title: "Most steel",
  symbol: "A_s_max",
  expression: "0.04 * A_c",
  unit: "mm²",
  clause: "EC2 9.2.1.1(3)",
});

export const shift = formula({
  title: "Shift of the moment curve",
  symbol: "a_l",
  expression: "z * (cot(theta) - cot(alpha)) / 2",
  unit: "mm",
  clause: "EC2 9.2.1.3 (9.2)",
});

export const forceAtSupport = formula({
  title: "Force to anchor at the support",
  symbol: "F_E",
  expression: "abs(V_Ed) * a_l / z + N_Ed",
  unit: "kN",
  clause: "EC2 9.2.1.4 (9.3)",
});

/**
 * x/d of EC2 5.6.3(2), which asks it only of plastic hinges. It is kept since a simple span has no second load path:
 * up to there the bars yield well before the concrete crushes, so an overload shows itself before the beam falls.
 */
export function deepestAxis({ concrete }: BendingStrengths): number {
  return concrete.f_ck <= 50 ? 0.45 : 0.35;
}

/** In mm: the noise of a model's coordinates. */
const SAME_WIDTH = 0.5;

/** The rectangular stress block of EC2 3.1.7(3): its force, that force's depth, and its own depth and stress. */
function stressBlock(bands: readonly Band[], x: number, { concrete, f_cd }: BendingStrengths) {
  const above50 = Math.max(0, concrete.f_ck - 50);
  const depth = (0.8 - above50 / 400) * x;
  // The Note to 3.1.7(3) holds for a taper, and for a web above ledges that the block reaches, however slight.
  const narrowsUpwards = bands.some(
    ({ from, b_1, b_2 }) => from < depth && bands[0]!.b_1 < Math.max(b_1, b_2) - SAME_WIDTH,
  );
  const stress = (1 - above50 / 200) * (narrowsUpwards ? 0.9 : 1) * f_cd;
  const { A, S } = concreteAbove(bands, depth);
  return { F_c: stress * A, a_c: A > 0 ? S / A : 0, depth, stress };
}

/** Tension is positive. A bar in the stress block gives only what it adds to the concrete that it displaces. */
function stressIn(
  layer: Omit<Layer, "A_s">,
  x: number,
  block: { depth: number; stress: number },
  strengths: BendingStrengths,
): number {
  const limit = Math.min(strengths.f_yd, layer.sigma_max ?? Number.POSITIVE_INFINITY);
  const elastic = (E_S * strengths.concrete.epsilon_cu3 * (layer.d - x)) / x;
  const stress = Math.max(-limit, Math.min(limit, elastic));
  return layer.d < block.depth ? Math.min(0, stress + block.stress) : stress;
}

/** By strain compatibility. Bottom steel that would take the neutral axis below `deepest` × d is not counted. */
export function resistance(
  bands: readonly Band[],
  layers: readonly Layer[],
  strengths: BendingStrengths,
  deepest = deepestAxis(strengths),
): Resistance {
  function stateAt(x: number) {
    const block = stressBlock(bands, x, strengths);
    let [F_s, M_s, F_s2, M_s2] = [0, 0, 0, 0];
    for (const layer of layers) {
      const force = layer.A_s * stressIn(layer, x, block, strengths);
      const tension = Math.max(0, force);
      const compression = tension - force;
      F_s += tension;
      M_s += tension * layer.d;
      F_s2 += compression;
      M_s2 += compression * layer.d;
    }
    return {
      x,
      F_c: block.F_c,
      a_c: block.a_c,
      F_s2,
      d_2: F_s2 > 0 ? M_s2 / F_s2 : 0,
      F_s,
      d: F_s > 0 ? M_s / F_s : 0,
    };
  }
  function unbalanced(x: number): number {
    const { F_c, F_s2, F_s } = stateAt(x);
    return F_c + F_s2 - F_s;
  }
  const balanced = stateAt(rootOf(unbalanced, 0, heightOf(bands)));
  const isTooDeep = balanced.d > 0 && balanced.x > deepest * balanced.d;
  const { x, F_c, a_c, F_s2, d_2 } = isTooDeep ? stateAt(deepest * balanced.d) : balanced;
  const forces = { F_c, a_c, F_s2, d_2, d: balanced.d };
  return { x, ...forces, M_Rd: Math.max(0, momentResistance(forces)) };
}

export interface SteelNeeded {
  readonly x: number;
  /** The moment that the concrete takes, and its lever arm. */
  readonly M_c: number;
  readonly z: number;
  readonly A_s: number;
  readonly A_s2: number;
}

/** With compression steel at `d_2` for what the concrete cannot take with its neutral axis at `deepest` × d. */
export function steelNeeded(
  bands: readonly Band[],
  { M_Ed, d, d_2 }: { readonly M_Ed: number; readonly d: number; readonly d_2: number },
  strengths: BendingStrengths,
  deepest = deepestAxis(strengths),
): SteelNeeded {
  function momentAt(x: number): number {
    const { F_c, a_c } = stressBlock(bands, x, strengths);
    return F_c * (d - a_c);
  }
  const x = rootOf((depth) => momentAt(depth) - M_Ed, 0, deepest * d);
  const block = stressBlock(bands, x, strengths);
  const M_c = Math.min(M_Ed, momentAt(deepest * d));
  const z = d - block.a_c;
  const sigma_s2 = Math.max(1, -stressIn({ d: d_2 }, x, block, strengths));
  const A_s = bendingSteel({ M_c, z, M_Ed, d, d_2, f_yd: strengths.f_yd });
  return { x, M_c, z, A_s, A_s2: (M_Ed - M_c) / (d - d_2) / sigma_s2 };
}
