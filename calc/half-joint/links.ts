import { widestBetweenLegs } from "../ec2/annex.ts";
import { coverOver, splittingInFreeStrut } from "../ec2/confinement.ts";

import { barArea } from "../ec2/materials.ts";
import { largestLegSpacing, largestStirrupSpacing, leastStirrups, legsPerLength } from "../ec2/shear.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import type { Basis } from "./basis.ts";
import { checkSpacing, checkSteel, type Tie } from "./ties.ts";
import { rearHangerDistance, type Truss } from "./truss.ts";

/** Evenly spaced links. */
export interface Row {
  readonly count: number;
  readonly pitch: number;
}

export interface PlacedHangers {
  readonly diameter: number;
  /** At each position. Each two are one closed link, and the links of a position touch. */
  readonly legs: number;
  readonly front: Row;
  readonly rear: Row;
  /** From the front row's centroid to the rear row's. */
  readonly l_r: number;
  /** The widest spacing along the beam, and between legs across it. */
  readonly spacing: number;
  readonly legSpacing: number;
}

export interface PlacedNibLinks extends Row {
  readonly diameter: number;
}

const strutLength = formula({
  title: "Length of the strut",
  symbol: "L",
  expression: "sqrt(l_c^2 + h_c^2)",
  unit: "mm",
  clause: "Geometry",
});

const strutWidthAtTop = formula({
  title: "Width of the strut at node 2",
  symbol: "a_3",
  expression: "a_4 / cos(theta)",
  unit: "mm",
  clause: "EC2 6.5.4",
});

const nibLinkForce = formula({
  title: "Force in the upright links, at least that in a corbel's",
  symbol: "F_td",
  expression: "max((T_1 + T_2) / cos(theta), 0.5 * F_Ed)",
  unit: "kN",
  clause: "EC2 6.5.3, J.3(3)",
});

const effectiveDepth = formula({
  title: "Effective depth",
  symbol: "d",
  expression: "h - d_u",
  unit: "mm",
  clause: "Geometry",
});

function describeRow({ count, pitch }: Row, diameter: number): string {
  return `${count}Ø${diameter}${count > 1 ? ` at ${pitch} mm` : ""}`;
}

/** `a_2` is the strut's width at node 1. */
export function stateNibLinkForce(sheet: Sheet, basis: Basis, truss: Truss, a_2: number): number {
  const { l_c, h_c, a_4, theta, F_C: F } = truss;
  const L = sheet.calc(strutLength, { l_c, h_c });
  const a_3 = sheet.calc(strutWidthAtTop, { a_4, theta });
  const T_1 = sheet.calc(splittingInFreeStrut, { a: a_2, L, F }, { title: "Splitting near node 1", symbol: "T_1" });
  const T_2 = sheet.calc(splittingInFreeStrut, { a: a_3, L, F }, { title: "Splitting near node 2", symbol: "T_2" });
  sheet.assume("The nib's splitting force follows EC2 6.5.3, as the B10+ manual does not print its own rule.");
  return sheet.calc(nibLinkForce, { T_1, T_2, theta, F_Ed: basis.load });
}

export function checkNibLinks(
  sheet: Sheet,
  basis: Basis,
  strut: { truss: Truss; a_2: number },
  links: PlacedNibLinks,
): void {
  sheet.step(`Nib links, ${describeRow(links, links.diameter)}`);
  const tie = { id: "nib-links", name: "nib links", diameter: links.diameter } as const;
  const force = stateNibLinkForce(sheet, basis, strut.truss, strut.a_2);
  sheet.report("F_td", force, "kN");
  checkSteel(sheet, basis, tie, { force, legs: 2 * links.count });
  if (links.count > 1) checkSpacing(sheet, basis, tie, links);
}

function checkLinkSpacing(sheet: Sheet, basis: Basis, truss: Truss, hangers: PlacedHangers): void {
  const { legs: n, diameter: phi, spacing: s } = hangers;
  sheet.step("Links from the notch to the last rear hanger");
  const d = sheet.calc(effectiveDepth, { h: basis.height, d_u: truss.d_u });
  sheet.check("least-stirrups", "Least links", {
    demand: sheet.calc(leastStirrups, { f_ck: basis.concrete.f_ck, f_yk: basis.steel.f_yk, b_w: basis.width }),
    capacity: sheet.calc(legsPerLength, { n, phi, s }),
    unit: "mm²/m",
    clause: "EC2 9.2.2(5)",
  });
  const along = { demand: s, capacity: sheet.calc(largestStirrupSpacing, { d }) };
  sheet.check("stirrup-spacing", "Spacing of the links", { ...along, unit: "mm", clause: "EC2 9.2.2(6)" });
  const across = {
    demand: hangers.legSpacing,
    capacity: sheet.calc(largestLegSpacing, { d, s_max: widestBetweenLegs(basis.annex) }),
  };
  sheet.check("leg-spacing", "Spacing of the hangers' legs", { ...across, unit: "mm", clause: "EC2 9.2.2(8)" });
}

const firstHangerCover = formula({
  title: "Cover of the first hanger at the face of the notch",
  symbol: "c_notch",
  expression: "e_h - ((n - 1) * s + t) / 2",
  unit: "mm",
  clause: "As placed",
});

export function checkHangers(sheet: Sheet, basis: Basis, truss: Truss, hangers: PlacedHangers): void {
  const { diameter, legs, front, rear } = hangers;
  const bundle = legs / 2;
  function checkRow(id: Tie["id"], name: string, row: Row, force: number): void {
    checkSteel(sheet, basis, { id, name, diameter }, { force, legs: legs * row.count });
    if (row.count > 1) checkSpacing(sheet, basis, { id, name, diameter }, { pitch: row.pitch, bundle });
  }

  sheet.step(`Front hangers, ${describeRow(front, diameter)}, of ${legs} legs`);
  checkRow("front-hangers", "front hangers", front, truss.F_ZV);
  if (basis.options.hangerPosition !== undefined) {
    const capacity = sheet.calc(firstHangerCover, {
      e_h: truss.e_h,
      n: front.count,
      s: front.pitch,
      t: bundle * diameter,
    });
    const title = "Cover of the front hangers";
    sheet.check("hanger-position", title, {
      demand: coverOver(diameter, basis),
      capacity,
      unit: "mm",
      clause: "EC2 4.4.1",
    });
  }

  sheet.step(`Rear hangers, ${describeRow(rear, diameter)}, of ${legs} legs`);
  sheet.assume("The rear hangers lift F_V once more, where the strut from the foot of the front ones meets the loops.");
  sheet.calc(rearHangerDistance, { h_b: truss.h_b, F_ZH: truss.F_ZH, H_Ed: basis.H_Ed, F_V: basis.F_V });
  sheet.placed("From the front hangers to the rear ones", "l_r", hangers.l_r);
  checkRow("rear-hangers", "rear hangers", rear, basis.F_V);
  checkLinkSpacing(sheet, basis, truss, hangers);
}

/** U-bars in the nib, above the horizontal loops. */
export interface PlacedLevelLinks {
  readonly diameter: number;
  readonly legs: number;
}

const levelLinkArea = formula({
  title: "Level links across a steep strut",
  symbol: "A_s_lnk",
  expression: "k_1 * F_ZH / f_yd",
  unit: "mm²",
  clause: "EC2 J.3(2)",
});

export function stateLevelLinkArea(
  sheet: Sheet,
  { nibHeight, strengths: { f_yd } }: Basis,
  { l_c, F_ZH }: Truss,
): number {
  const k_1 = sheet.given(
    "Their share, where l_c is no more than half of h_k",
    "k_1",
    l_c <= nibHeight / 2 ? 0.25 : 0,
    "",
    "EC2 J.3(2)",
  );
  return sheet.calc(levelLinkArea, { k_1, F_ZH, f_yd });
}

export function checkLevelLinks(sheet: Sheet, basis: Basis, truss: Truss, { diameter, legs }: PlacedLevelLinks): void {
  sheet.step("Level links in the nib");
  const demand = stateLevelLinkArea(sheet, basis, truss);
  const capacity = sheet.given(
    `Provided, ${legs} legs Ø${diameter}`,
    "A_s",
    legs * barArea(diameter),
    "mm²",
    "As placed",
  );
  // Where none is asked for, the loops themselves are the nib's level steel.
  const provided = demand > 0 ? capacity : truss.F_ZH / basis.strengths.f_yd;
  sheet.check("level-links", "Level links in the nib", {
    demand,
    capacity: provided,
    unit: "mm²",
    clause: "EC2 J.3(2)",
    sized: true,
  });
}
