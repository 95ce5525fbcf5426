/** The nationally determined parameters that are plain numbers, each of which the user may override. */
interface NationalValues {
  readonly alpha_cc: number;
  readonly alpha_ct: number;
  /** α_ct as it enters the bond strength. */
  readonly alpha_ct_bond: number;
  readonly gamma_c: number;
  readonly gamma_s: number;
  /** Factor on the strength of a node that anchors one tie, EC2 (6.61). */
  readonly k_2: number;
  /** These three replace the annex's own rule when they are set. */
  readonly nu_1?: number;
  readonly nu_prime?: number;
  readonly alpha_6?: number;
}

export const ANNEX_NAMES = ["BSF", "EN", "NO", "UK", "DE", "AT", "PL", "IT"] as const;

export type AnnexName = (typeof ANNEX_NAMES)[number];

export type Parameter = keyof NationalValues | "mandrel";

export interface Annex extends NationalValues {
  readonly name: AnnexName;
  /** Germany has rules of its own for ν′, ν₁, α₆ and mandrels, and Norway for mandrels. */
  readonly rules: "EN" | "DE" | "NO";
  /** The parameters that no source at hand confirms. */
  readonly unconfirmed: readonly Parameter[];
  readonly overridden: readonly Parameter[];
}

const RECOMMENDED = { alpha_cc: 1, alpha_ct: 1, alpha_ct_bond: 1, gamma_c: 1.5, gamma_s: 1.15, k_2: 0.85 };
const REDUCED = { alpha_cc: 0.85, alpha_ct: 0.85, alpha_ct_bond: 0.85 };
const NODES: readonly Parameter[] = ["k_2", "nu_prime"];

/** docs/national-parameters.md names the source of each value that is confirmed. */
const PRESETS: Readonly<Record<AnnexName, Partial<Annex>>> = {
  BSF: REDUCED,
  EN: {},
  NO: { ...REDUCED, rules: "NO", unconfirmed: [...NODES, "mandrel"] },
  UK: { alpha_cc: 0.85, unconfirmed: NODES },
  DE: { ...REDUCED, alpha_ct_bond: 1, k_2: 0.75, rules: "DE", unconfirmed: ["alpha_ct_bond", "alpha_6"] },
  AT: { k_2: 0.9, unconfirmed: ["nu_1", "mandrel"] },
  PL: { gamma_c: 1.4, unconfirmed: ["nu_1", "nu_prime", "mandrel"] },
  IT: { alpha_cc: 0.85, nu_1: 0.5, nu_prime: 0.83 },
};

/** EC2 A.2.1: the reduced factors for precast members made under quality control, with reduced deviations. */
const PRECAST_FACTORS = { gamma_c: 1.4, gamma_s: 1.1 };

export interface AnnexOptions {
  readonly overrides?: Partial<NationalValues>;
  readonly precastFactors?: boolean;
}

export function annex(name: AnnexName, options: AnnexOptions = {}): Annex {
  const preset = { rules: "EN" as const, unconfirmed: [], ...RECOMMENDED, ...PRESETS[name] };
  const given = Object.entries(options.overrides ?? {}).filter(([, value]) => value !== undefined);
  const overrides: Partial<Record<Parameter, number>> = Object.fromEntries(given);
  // Bond follows α_ct, except where the annex sets it apart.
  if (overrides.alpha_ct !== undefined && preset.alpha_ct === preset.alpha_ct_bond) {
    overrides.alpha_ct_bond ??= overrides.alpha_ct;
  }
  const overridden = Object.keys(overrides) as Parameter[];
  const isDoubtful = options.precastFactors && !hasKnownRules({ name });
  const precast: Parameter[] = isDoubtful ? ["gamma_c", "gamma_s"] : [];
  // Italy reduces γ_c only.
  const reduced = name === "IT" ? { gamma_c: PRECAST_FACTORS.gamma_c } : PRECAST_FACTORS;
  return {
    ...preset,
    ...(options.precastFactors ? reduced : {}),
    ...overrides,
    name,
    overridden,
    unconfirmed: [...new Set([...preset.unconfirmed, ...precast])].filter((key) => !overridden.includes(key)),
  };
}

/** Whether the text of its rules was at hand: the recommended ones, or Italy's annex. */
export function hasKnownRules({ name }: Pick<Annex, "name">): boolean {
  return name === "EN" || name === "BSF" || name === "IT";
}

/** f_ck up to which Italy fixes ν₁ and ν′. Above it the recommended rules hold. */
export const STRONGEST_IN_ITALY = 70;

/** The number that replaces the rule for ν₁ or ν′ in this concrete, if there is one. */
export function fixedFactor(annex: Annex, key: "nu_1" | "nu_prime", f_ck: number): number | undefined {
  const lapses = annex.name === "IT" && f_ck > STRONGEST_IN_ITALY && !annex.overridden.includes(key);
  return lapses ? undefined : annex[key];
}

/** The most that counts of any steel, in MPa. */
export function highestYield({ name }: Annex): number {
  return name === "IT" ? 450 : Number.POSITIVE_INFINITY;
}

/** The most that EC2 9.2.2(8) allows between the legs of links, however deep the beam. */
export function widestBetweenLegs({ name }: Annex): number {
  return name === "IT" ? 300 : 600;
}
