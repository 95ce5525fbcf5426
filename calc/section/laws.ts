import type { ConcreteClass } from "../ec2/concrete.ts";

// Stress and strain are positive in compression, as in EC2 Figure 3.3. Strains are ratios.

/** `epsilon_c` and `epsilon_cu` are ε_c2 and ε_cu2 for the parabola, and otherwise ε_c3 and ε_cu3. */
type Crushing = Readonly<{ f_cd: number; epsilon_c: number; epsilon_cu: number }>;
type Parabola = Crushing & Readonly<{ kind: "parabola"; n: number }>;
type Block = Crushing & Readonly<{ kind: "block"; lambda: number; eta: number; narrows: boolean }>;
type Elastic = Readonly<{ kind: "elastic"; E: number; tension: boolean }>;

/** A top branch that would reach k × f_d at ε_uk, and ends at ε_ud. For strand, k is f_pk / f_p0.1k. */
type Inclined = Readonly<{ k: number; epsilon_uk: number; epsilon_ud: number }>;

/** Bars (EC2 3.2.7) with f_d = f_yd, or strand (3.3.6) with f_d = f_pd. A horizontal branch has no strain limit. */
type Steel = Readonly<{ kind: "steel"; E: number; f_d: number; inclined?: Inclined }>;

export type ConcreteLaw = Parabola | Block | Elastic;
export type BarLaw = Steel | Elastic;
type Grade = Readonly<{ concrete: ConcreteClass; f_cd: number }>;

/** EC2 Table 3.1 as printed, by f_ck. The table gives ε_cu2 the same values as ε_cu3. */
const ABOVE_C50: Readonly<Record<number, { n: number; epsilon_c: number }>> = {
  55: { n: 1.75, epsilon_c: 0.0022 },
  60: { n: 1.6, epsilon_c: 0.0023 },
  70: { n: 1.45, epsilon_c: 0.0024 },
  80: { n: 1.4, epsilon_c: 0.0025 },
  90: { n: 1.4, epsilon_c: 0.0026 },
};

/** EC2 3.1.7(1). A class that Table 3.1 lacks gives a law that the solver refuses. */
export function parabolaRectangle({ concrete, f_cd }: Grade): Parabola {
  const row = concrete.f_ck <= 50 ? { n: 2, epsilon_c: 0.002 } : ABOVE_C50[concrete.f_ck];
  return { kind: "parabola", f_cd, n: Number.NaN, epsilon_c: Number.NaN, ...row, epsilon_cu: concrete.epsilon_cu3 };
}

/** EC2 3.1.7(2). The bilinear diagram is the parabola with n = 1. */
export function bilinear({ concrete, f_cd }: Grade): Parabola {
  return { kind: "parabola", f_cd, n: 1, epsilon_c: concrete.epsilon_c3, epsilon_cu: concrete.epsilon_cu3 };
}

/** EC2 3.1.7(3). `narrows` takes off the 10 % of its Note, for a zone that narrows towards the compressed face. */
export function rectangularBlock({ concrete, f_cd, narrows }: Grade & { readonly narrows: boolean }): Block {
  const above50 = Math.max(0, concrete.f_ck - 50);
  const strains = { epsilon_c: concrete.epsilon_c3, epsilon_cu: concrete.epsilon_cu3 };
  return { kind: "block", f_cd, lambda: 0.8 - above50 / 400, eta: 1 - above50 / 200, narrows, ...strains };
}

/** The strains at which a law changes its formula. A block is λx deep with the face at ε_cu, and else less. */
export function kinksOf(law: ConcreteLaw): number[] {
  if (law.kind === "block") return [(1 - law.lambda) * law.epsilon_cu];
  return law.kind === "parabola" ? [0, law.epsilon_c] : [0];
}

/** A law runs on past its strain limit, so that a search can cross the limit. The solver checks the limit. */
export function stressOf(law: ConcreteLaw | BarLaw, epsilon: number): number {
  if (law.kind === "elastic") return law.E * (law.tension ? epsilon : Math.max(0, epsilon));
  if (law.kind === "block") return epsilon <= kinksOf(law)[0]! ? 0 : (law.narrows ? 0.9 : 1) * law.eta * law.f_cd;
  if (law.kind === "parabola") {
    const share = Math.max(0, Math.min(1, epsilon / law.epsilon_c));
    return law.f_cd * (1 - (1 - share) ** law.n);
  }
  const { E, f_d, inclined } = law;
  const pastYield = Math.abs(epsilon) - f_d / E;
  if (pastYield <= 0) return E * epsilon;
  const gain = inclined ? ((inclined.k - 1) * pastYield) / (inclined.epsilon_uk - f_d / E) : 0;
  return Math.sign(epsilon) * f_d * (1 + gain);
}

export function arePositive(...values: number[]): boolean {
  return values.every((value) => Number.isFinite(value) && value > 0);
}

export function isSound(law: ConcreteLaw | BarLaw): boolean {
  if (law.kind === "elastic") return arePositive(law.E);
  if (law.kind === "steel") {
    if (!law.inclined) return arePositive(law.E, law.f_d);
    const { k, epsilon_uk, epsilon_ud } = law.inclined;
    return arePositive(law.E, law.f_d, k, epsilon_ud - law.f_d / law.E) && k >= 1 && epsilon_ud <= epsilon_uk;
  }
  const shape = law.kind === "block" ? [law.lambda, 1 - law.lambda, law.eta] : [law.n];
  return arePositive(law.f_cd, law.epsilon_c, law.epsilon_cu, ...shape) && law.epsilon_c <= law.epsilon_cu;
}
