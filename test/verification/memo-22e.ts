import { checkShearCompression } from "../../calc/connection/web.ts";
import { standardMandrel } from "../../calc/ec2/detailing.ts";
import { barArea, tieArea } from "../../calc/ec2/materials.ts";
import { stirrupsNeeded } from "../../calc/ec2/shear.ts";
import { checkLoops, checkSplitting } from "../../calc/older-units/column.ts";
import { checkWeld, weldStrength } from "../../calc/older-units/fixings.ts";
import { crossBarArea, leastDepth } from "../../calc/older-units/front-bars.ts";
import { read } from "./bsf-basis.ts";
import { memoExample, row } from "./older-units-basis.ts";
import type { Source } from "./row.ts";

const { basis, forces, start, steel, mandrels, tails, horizontal, column } = memoExample("BSF200/50", {
  width: 400,
  height: 700,
  c_d: 10,
  bonded: 400,
});
const { R_CO, R_CU, strengths } = basis;
const { f_yd } = strengths;

const loops = read((sheet) =>
  checkLoops(sheet, basis, forces, { mandrel: 90, length: 300, weldLength: 60, c_d: { lower: 138, upper: 138 } }),
);
const splitting = read((sheet) => checkSplitting(sheet, basis, { count: 2, diameter: 12 }));
const weld = (phi: number) => () =>
  read((sheet) => checkWeld(sheet, { id: "bar", phi, f_yd, length: 0 })).demand("bar-weld");
const depth = (phi_m: number) => () => leastDepth({ Y_0: 80, h_unit: 225, phi_m, h_tails: 22 + 15 + 25 });
const struts = read((sheet) => checkShearCompression(sheet, { V_Ed: R_CO, b_w: basis.b_eff, z: 550 }, strengths));

const POOR =
  "The bar lies within 300 mm of the top of a 700 mm beam, in poor bond (EC2 Figure 8.2). The memo takes good bond.";

export const MEMO_22E: Source = {
  source: "Memo 22e, reinforcement design for BSF 200/50",
  rows: [
    row("§1.4", "Strength of a weld on S275", "MPa", 233, () =>
      weldStrength({ f_u: 430, beta_w: 0.85, gamma_M2: 1.25 }),
    ),
    row("§2.1", "l_CO / 2", "mm", 78, () => start.line("x_CO")),
    row("§2.1", "d_1", "mm", 156, () => start.line("d_1")),
    row("§2.1", "d_2", "mm", 458, () => start.line("d_2")),
    row("§2.1", "d_1 / d_2", "", 0.3407376, () => start.values.d1_d2!, 1e-7),
    row("§2.1", "R_CU", "kN", 239, () => start.values.R_CU!),
    row("§2.1", "R_CO", "kN", 939, () => start.values.R_CO!),
    row("§2.1", "l_CU", "mm", 88, () => start.values.l_CU!),
    row("§2.2.1", "Front steel needed", "mm²", 2159, () => steel.demand("front-bars")),
    row("§2.2.1", "Front steel provided", "mm²", 2286, () => steel.capacity("front-bars")),
    row("§2.2.1", "Stress in the front bars", "MPa", 411, () => steel.line("sigma_sd")),
    row("§2.2.2", "l_b,rqd", "mm", 507, () => tails.line("l_b_rqd")),
    row("§2.2.2", "l_b,min", "mm", 200, () => tails.line("l_b_min")),
    row("§2.2.2", "α₂", "", 1, () => tails.line("alpha_2")),
    row("§2.2.2", "α₃", "", [0.94, 0.965, "λ is taken over the area of a Ø16, but the length is that of a Ø20."], () =>
      tails.line("alpha_3"),
    ),
    row("§2.2.2", "l_bd", "mm", [477, 489, "0.965 × 507."], () => tails.line("l_bd")),
    row(
      "§2.2.3",
      "Mandrel for Ø16 with cross bars",
      "mm",
      [112, 64, "EC2 Table 8.1N has 4Ø up to Ø16. The print is on the safe side."],
      () => standardMandrel(16),
    ),
    row("§2.2.3", "Mandrel for Ø20 with cross bars", "mm", 140, () => mandrels.line("phi_m_bar")),
    row(
      "§2.2.3",
      "Mandrel without cross bars",
      "mm",
      [
        939,
        322,
        "The inputs of 939, and of 1247 for Ø16, are not in the text at hand. This is EC2 (8.1) for Ø20 at the bars' 40 mm spacing, and is not on the safe side of the print.",
      ],
      () => mandrels.line("phi_m_min"),
    ),
    row("§2.2.4", "Least depth on a 1247 mandrel", "mm", 995, depth(1247)),
    row("§2.2.4", "Least depth with cross bars", "mm", 442, depth(140)),
    row("§2.2.4", "Cross bars", "mm²", 864, () => crossBarArea({ R_CO, f_yd })),
    row("§2.3.1", "F_H", "kN", 210, () => horizontal.line("F_H")),
    row("§2.3.1", "Horizontal steel needed", "mm²", [460, 483, "210 / 0.435."], () =>
      horizontal.demand("horizontal-bar"),
    ),
    row("§2.3.2", "l_b,rqd", "mm", [512, 737, POOR], () => horizontal.line("l_b_rqd")),
    row("§2.3.2", "l_b,min", "mm", 320, () => horizontal.line("l_b_min")),
    row("§2.3.2", "α₂", "", [1, 0.934, "A straight bar has c_d − Ø, not c_d − 3Ø, and Ø is 32, not 25."], () =>
      horizontal.line("alpha_2"),
    ),
    row("§2.3.2", "α₃", "", 0.99, () => horizontal.line("alpha_3")),
    row("§2.3.2", "l_bd", "mm", [507, 684, "0.934 × 0.994 × 737."], () => horizontal.line("l_bd")),
    row("§2.4.1", "Moment on the column unit", "kNm", [23.8, 24.15, "147 / 2 − 48 is 25.5, not 25."], () =>
      column.line("M"),
    ),
    row("§2.4.1", "Force in the upper anchor", "kN", [81.2, 82.4, "24150 / 293."], () => column.line("S")),
    row("§2.4.1", "Upper steel needed", "mm²", [187, 189.5, "82.4 / 0.435."], () => loops.demand("upper-loop")),
    row("§2.4.1", "Force in the lower anchor", "kN", [129, 127.6, "210 − 82.4. The memo writes F_V for F_H."], () =>
      column.line("S_u"),
    ),
    row("§2.4.1", "Lower steel needed", "mm²", [297, 293.3, "127.6 / 0.435."], () => loops.demand("lower-loop")),
    row("§2.5", "Weld on Ø16", "mm", 42, weld(16)),
    row("§2.5", "Weld on Ø20", "mm", 52, weld(20)),
    row("§2.5", "Weld on Ø25", "mm", 82, weld(25)),
    row("§2.5", "Weld on Ø32", "mm", 111, weld(32)),
    row("§3.1", "Rear stirrups", "mm²", 549, () => tieArea({ F: R_CU, f_yd })),
    row("§3.1", "Rear stirrups, as repeated", "mm²", [563, 549, "The line above has 549."], () =>
      tieArea({ F: R_CU, f_yd }),
    ),
    row(
      "§3.2",
      "R_CO, as repeated",
      "kN",
      [801, 939, "§2.1 has 939, and so has the formula below."],
      () => start.values.R_CO!,
    ),
    row(
      "§3.2",
      "Spacing of Ø12 stirrups",
      "mm",
      65,
      () => (2 * barArea(12)) / stirrupsNeeded({ V_Ed: R_CO, z: 620, f_yd, theta: 45 }),
    ),
    row(
      "§3.2",
      "Spacing of Ø12 stirrups in the 700 mm beam",
      "mm",
      [60, 57.6, "The stirrups are chosen for z = 620, but §3.3 gives this beam z = 550."],
      () => (2 * barArea(12)) / stirrupsNeeded({ V_Ed: R_CO, z: 550, f_yd, theta: 45 }),
    ),
    row("§3.3", "V_Rd,max", "kN", 1218, () => struts.values.V_Rd_max!),
    row("§3.4", "Splitting force", "kN", 140, () => splitting.line("T")),
    row("§3.4", "Stirrups for splitting", "mm²", 321, () => splitting.demand("splitting")),
  ],
};
