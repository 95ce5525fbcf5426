import type { Code } from "../codes/codes.ts";
import { bondStrength, bundleDiameter, GOOD_BOND, sizeFactor, stateBond } from "../ec2/bond.ts";
import type { Strengths } from "../ec2/materials.ts";
import { shearTension } from "../ec2/shear.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";

/** Bottom bars of one kind. */
export interface BarGroup {
  /** Of bundles, or of single bars. */
  readonly count: number;
  readonly bundle: number;
  readonly diameter: number;
  /** x of the bars' ends. A bar that runs on through the span ends at infinity. */
  readonly from: number;
  readonly to: number;
}

export interface TailSections {
  /** x where the last tail leaves its bend, and where the first one ends. */
  readonly x_1: number;
  readonly x_2: number;
  readonly F_V: number;
  readonly R_VO: number;
  /** From the load point to the end face. */
  readonly overhang: number;
  readonly z: number;
  /** The line load that is known to lie on the beam, in N/mm. */
  readonly w?: number;
}

export const bendingMoment = formula({
  title: "Moment, with no relief from the load on the span",
  symbol: "M",
  expression: "F_V * (x + e)",
  unit: "kNm",
  clause: "Memo 521 §3.2(5)",
});

const relievedMoment = formula({
  ...bendingMoment.text,
  title: "Moment, with the relief from the line load",
  expression: "F_V * (x + e) - w * x^2 / 2",
});

const relievedShear = formula({
  title: "Shear there",
  symbol: "V_Ed",
  expression: "abs(F_V - w * x)",
  unit: "kN",
  clause: "Equilibrium",
});

export const chordTension = formula({
  title: "Tension in the bottom bars",
  symbol: "S",
  expression: "M / z + Delta_Ftd",
  unit: "kN",
  clause: "EC2 6.2.3(7)",
});

const anchoredForce = formula({
  title: "Force anchored in the main bars",
  symbol: "F_b",
  expression: "n * min(pi * phi_n * f_bd * l, pi * phi_n^2 / 4 * f_yd)",
  unit: "kN",
  clause: "Memo 521 §3.2(5)",
});

export function describeBars(groups: readonly BarGroup[]): string {
  const described = groups.map(
    ({ count, bundle, diameter }) => `${count * bundle}Ø${diameter}${bundle > 1 ? ` in bundles of ${bundle}` : ""}`,
  );
  return described.join(" + ");
}

interface Bonded extends BarGroup {
  readonly phi_n: number;
  readonly f_bd: number;
}

function stateBonded(sheet: Sheet, group: BarGroup, f_ctd: number): Bonded {
  const { diameter: phi, bundle: n_b } = group;
  const phi_n = n_b > 1 ? sheet.calc(bundleDiameter, { phi, n_b }) : phi;
  // The bottom bars of a beam that is cast upright are in good bond.
  return { ...group, phi_n, f_bd: stateBond(sheet, { eta_1: GOOD_BOND, phi: phi_n, f_ctd }) };
}

function bondedLength(group: BarGroup, x: number): number {
  return Math.max(0, Math.min(x - group.from, group.to - x));
}

/** The step by which tails are lengthened. */
const TAIL_STEP = 50;

/** The first x, from `x_2` on to `limit`, where the tails may end because the main bars have taken over. */
export function tailEndThatAnchors(
  groups: readonly BarGroup[],
  sections: Omit<TailSections, "x_1" | "R_VO"> & { readonly limit: number },
  { f_ctd, f_yd }: Strengths,
): number | undefined {
  const { F_V, z, overhang: e, w = 0 } = sections;
  const bonded = groups.map((group) => {
    const phi_n = bundleDiameter({ phi: group.diameter, n_b: group.bundle });
    return { group, phi_n, f_bd: bondStrength({ eta_1: GOOD_BOND, eta_2: sizeFactor({ phi: phi_n }), f_ctd }) };
  });
  let shortfall = Number.POSITIVE_INFINITY;
  for (let x = sections.x_2; x <= sections.limit; x += TAIL_STEP) {
    const Delta_Ftd = shearTension({ V_Ed: relievedShear({ F_V, w, x }), theta: 45, alpha: 90 });
    let left = chordTension({ M: relievedMoment({ F_V, x, e, w }), z, Delta_Ftd });
    for (const { group, phi_n, f_bd } of bonded) {
      left -= anchoredForce({ n: group.count, phi_n, f_bd, l: bondedLength(group, x), f_yd });
    }
    if (left <= 0) return x;
    // Once the moment grows faster than the bond, longer tails do not help.
    if (left >= shortfall && groups.every((group) => group.from < x - TAIL_STEP)) return undefined;
    shortfall = left;
  }
  return undefined;
}

export function checkMainBars(
  sheet: Sheet,
  groups: readonly BarGroup[],
  sections: TailSections,
  { f_ctd, f_yd }: Strengths,
): void {
  const { F_V, R_VO, z, overhang: e, w } = sections;
  sheet.step(`Anchorage of the main bars, ${describeBars(groups)}`);
  const bonded = groups.map((group) => stateBonded(sheet, group, f_ctd));

  function checkSection(id: Code, where: string, x: number, forces: { V_Ed: number; tails: number }): void {
    sheet.placed(`Section ${where}`, "x", x);
    const M = w ? sheet.calc(relievedMoment, { F_V, x, e, w }) : sheet.calc(bendingMoment, { F_V, x, e });
    const V_Ed = w && forces.tails === 0 ? sheet.calc(relievedShear, { F_V, w, x }) : forces.V_Ed;
    const Delta_Ftd = sheet.calc(shearTension, { V_Ed, theta: 45, alpha: 90 });
    const demand = sheet.calc(chordTension, { M, z, Delta_Ftd });
    let capacity = forces.tails;
    if (forces.tails > 0) sheet.given("Force anchored in the tails", "F_tails", forces.tails, "kN", "R_VO");
    for (const group of bonded) {
      const { count: n, phi_n, f_bd } = group;
      capacity += sheet.calc(anchoredForce, { n, phi_n, f_bd, l: bondedLength(group, x), f_yd });
    }
    const holds = sheet.check(id, `Bottom bars ${where}`, {
      demand,
      capacity,
      unit: "kN",
      clause: "Memo 521 §3.2(5)",
      sized: true,
    });
    if (holds || forces.tails > 0) return;
    const area = Math.ceil(demand / f_yd);
    const perimeter = Math.ceil(
      demand / (Math.min(...bonded.map(({ f_bd }) => f_bd)) * (x - Math.min(...groups.map(({ from }) => from)))),
    );
    const needed = `at least ${area} mm² and ${perimeter} mm of perimeter in all, running on well past x = ${Math.round(x)} mm`;
    sheet.fail("main-bars", `The beam needs more bottom bars at this end: ${needed}.`);
  }

  checkSection("main-bars-at-bend", "where the tails begin", sections.x_1, { V_Ed: R_VO, tails: R_VO });
  checkSection("main-bars-at-tail-end", "where the tails end", sections.x_2, { V_Ed: F_V, tails: 0 });
}

/** The steel of a span, by the rectangular stress block. Past the usual limit the rest needs top steel, `A_s2`. */
export function spanSteel(
  span: { M: number; b: number; d: number },
  { f_cd, f_yd }: Strengths,
): { A_s: number; A_s2: number } {
  const { M, b, d } = span;
  const M_lim = Math.min(M, 0.295 * b * d ** 2 * f_cd);
  const z = d * Math.min(0.95, (1 + Math.sqrt(1 - (2 * M_lim) / (b * d ** 2 * f_cd))) / 2);
  const couple = (M - M_lim) / (0.85 * d);
  return { A_s: (M_lim / z + couple) / f_yd, A_s2: couple / f_yd };
}
