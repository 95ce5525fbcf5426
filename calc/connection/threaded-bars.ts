import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";

/** A grade 8.8 threaded bar with its nut and square anchor plate (Memo 521 Table 5). */
export interface Thread {
  readonly name: string;
  readonly diameter: number;
  readonly stressArea: number;
  readonly acrossFlats: number;
  readonly nutHeight: number;
  readonly plateSide: number;
  readonly plateThickness: number;
  /** Set where two bars share one plate: the width across that each has of it. */
  readonly sharedWidth?: number;
}

function thread(diameter: number, stressArea: number, nut: [number, number], plate: [number, number]): Thread {
  const [acrossFlats, nutHeight] = nut;
  const [plateSide, plateThickness] = plate;
  return { name: `M${diameter}`, diameter, stressArea, acrossFlats, nutHeight, plateSide, plateThickness };
}

export const THREADS = {
  M12: thread(12, 84, [19, 10], [50, 8]),
  M16: thread(16, 157, [24, 13], [70, 10]),
  M20: thread(20, 245, [30, 16], [90, 12]),
  M24: thread(24, 353, [36, 21.5], [110, 15]),
} as const;

/** The length that is screwed into a block or an insert. */
export function engagement(size: Thread): number {
  return 1.5 * size.diameter;
}

/** Memo 521 §1.2 and §1.3: grade 8.8 bars, and S355 plates. */
const STEEL = { f_u: 800, gamma_M2: 1.25, f_y: 355, gamma_M0: 1.1 };

const threadResistance = formula({
  title: "Tensile resistance of one threaded bar",
  symbol: "F_t_Rd",
  expression: "0.9 * f_u * A_s / gamma_M2",
  unit: "kN",
  clause: "EC3-1-8 Table 3.4, Memo 521 Table 5",
});

const plateNetArea = formula({
  title: "Bearing area of the anchor plate",
  symbol: "A_net",
  expression: "b * w - pi * phi^2 / 4",
  unit: "mm²",
  clause: "Memo 521 Table 5",
});

const plateStress = formula({
  title: "Concrete stress under the anchor plate",
  symbol: "sigma_c",
  expression: "F / A_net",
  unit: "MPa",
  clause: "Memo 521 Table 5",
});

const thicknessForCorner = formula({
  title: "Thickness for the plate's corner",
  symbol: "t_1",
  expression: "(sqrt(2) * b - NV) / 2 * sqrt(sigma_c * gamma_M0 / f_y)",
  unit: "mm",
  clause: "Memo 521 Table 5",
});

/** The memo's k is 3, for first yield, by which its own M20 plate is 0.3 mm too thin. A plate may yield: k is 2. */
export const thicknessForEdge = formula({
  title: "Thickness for the plate's edge, in plastic bending",
  symbol: "t_2",
  expression: "(b - NV) / 2 * sqrt(k * sigma_c * gamma_M0 / f_y)",
  unit: "mm",
  clause: "Memo 521 Table 5, EC3-1-1 6.2.5",
});

export const shareOfLoad = formula({
  title: "Horizontal force",
  symbol: "F_H",
  expression: "mu * F_V",
  unit: "kN",
  clause: "Memo 521 Table 7",
});

export const forcePerBar = formula({
  title: "Force in one bar",
  symbol: "F_t",
  expression: "F / n",
  unit: "kN",
  clause: "Equilibrium",
});

function plateOf(size: Thread): { b: number; w: number; phi: number } {
  return { b: size.plateSide, w: size.sharedWidth ?? size.plateSide, phi: size.diameter };
}

/** The largest force that both the bar and the concrete under its plate can take. */
export function anchorResistance(size: Thread, f_cd: number): number {
  const bearing = f_cd * plateNetArea(plateOf(size));
  return Math.min(threadResistance({ ...STEEL, A_s: size.stressArea }), bearing);
}

export interface Anchor {
  /** The start of its checks' ids: `front`. */
  readonly id: "front" | "rear" | "support" | "lower" | "upper";
  readonly size: Thread;
  /** In one bar. */
  readonly force: number;
  readonly f_cd: number;
  /** A through-bar is screwed into the opposite unit, and has no plate. */
  readonly through?: boolean;
}

export function checkAnchor(sheet: Sheet, { id, size, force, f_cd, through }: Anchor): void {
  const clause = "Memo 521 Table 5";
  const capacity = sheet.calc(threadResistance, { ...STEEL, A_s: size.stressArea });
  const bar = `${id} threaded bar ${size.name}`;
  sheet.check(`${id}-threaded-bar`, `Tension in the ${bar}`, { demand: force, capacity, unit: "kN", clause });
  if (through) return;

  const A_net = sheet.calc(plateNetArea, plateOf(size));
  const sigma_c = sheet.calc(plateStress, { F: force, A_net });
  const title = `Concrete under the plate of the ${bar}`;
  sheet.check(`${id}-anchor-bearing`, title, { demand: sigma_c, capacity: f_cd, unit: "MPa", clause });

  const plate = { ...STEEL, b: size.plateSide, NV: size.acrossFlats, sigma_c, k: 2 };
  sheet.check(`${id}-anchor-plate`, `Thickness of the plate of the ${bar}`, {
    demand: Math.max(sheet.calc(thicknessForCorner, plate), sheet.calc(thicknessForEdge, plate)),
    capacity: size.plateThickness,
    unit: "mm",
    clause,
  });
}
