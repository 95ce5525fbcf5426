import {
  type CrossSection,
  centred,
  type Forces,
  integrate,
  type Refusal,
  type SectionState,
  type StrainPlane,
  stateAt,
} from "./forces.ts";
import { risingRoot } from "./root.ts";
import { strainUsed } from "./ultimate.ts";

type Triple = readonly [number, number, number];

const triple = (at: (i: 0 | 1 | 2) => number): Triple => [at(0), at(1), at(2)];
const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const plus = (a: Triple, factor: number, b: Triple): Triple => triple((i) => a[i] + factor * b[i]);

/**
 * The state that carries the forces, for stresses in service and at release. No law's stress falls as its strain
 * grows, so the energy has one valley, and the BFGS method walks down it. A block is a law for failure only.
 */
export function equilibriumOf(section: CrossSection, { N, M_y, M_z }: Forces): SectionState | Refusal {
  const checked = centred(section);
  if (!checked || section.law.kind === "block" || !Number.isFinite(N + M_y + M_z)) return { refused: "bad-input" };
  // The section's reach makes the three unknowns strains, and the three residuals forces.
  const reach = Math.max(...checked.edges.map(([corner]) => Math.hypot(...corner)));
  const planeOf = (x: Triple): StrainPlane => ({ epsilon_0: x[0], kappa_y: x[1] / reach, kappa_z: x[2] / reach });
  const residualAt = (x: Triple): Triple => {
    const inner = integrate(checked, planeOf(x));
    return [inner.N - N, (inner.M_y - M_y) / reach, (inner.M_z - M_z) / reach];
  };
  let x: Triple = [0, 0, 0];
  let residual = residualAt(x);
  const tolerance = 1e-6 + 1e-9 * Math.hypot(...residual);
  let flexibility = [0, 1, 2].map((row) => triple((column) => (row === column ? 1e-9 : 0)));
  for (let i = 0; i < 200 && Math.hypot(...residual) > tolerance; i++) {
    const direction = triple((row) => -dot(flexibility[row]!, residual));
    const slope = (length: number): number => dot(direction, residualAt(plus(x, length, direction)));
    let far = 1;
    while (far < 1e12 && slope(far) < 0) far *= 4;
    const step = plus([0, 0, 0], risingRoot(slope, 0, far), direction);
    x = plus(x, 1, step);
    const change = plus(residualAt(x), -1, residual);
    residual = residualAt(x);
    const [work, guess] = [dot(step, change), triple((row) => dot(flexibility[row]!, change))];
    const lead = plus([0, 0, 0], (1 + dot(change, guess) / work) / work, step);
    const mixed = plus(lead, -1 / work, guess);
    flexibility = flexibility.map((row, j) => plus(plus(row, step[j]!, mixed), -guess[j]! / work, step));
  }
  if (!(Math.hypot(...residual) <= tolerance)) return { refused: "no-convergence" };
  return strainUsed(checked, planeOf(x)) <= 1 ? stateAt(checked, planeOf(x)) : { refused: "beyond-limits" };
}
