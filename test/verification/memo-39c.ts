import { checkShearCompression } from "../../calc/connection/web.ts";
import { barArea, tieArea } from "../../calc/ec2/materials.ts";
import { stirrupsNeeded } from "../../calc/ec2/shear.ts";
import { stockLength } from "../../calc/older-units/anchorage.ts";
import { checkBolts, checkSplitting } from "../../calc/older-units/column.ts";
import { checkWeld, stateStressArea } from "../../calc/older-units/fixings.ts";
import { crossBarArea, leastDepth } from "../../calc/older-units/front-bars.ts";
import { scratchSheet } from "../../calc/sheet.ts";
import { barLength } from "../../geometry/bar/bar.ts";
import { Bender } from "../../geometry/bar/bender.ts";
import { X } from "../../geometry/vector.ts";
import { read } from "./bsf-basis.ts";
import { memoExample, row } from "./older-units-basis.ts";
import type { Source } from "./row.ts";

const { basis, forces, start, steel, mandrels, tails, horizontal, column } = memoExample("BCC800", {
  width: 300,
  height: 800,
  c_d: 54,
  bonded: 600,
});
const { R_CO, R_CU, strengths } = basis;
const { f_yd } = strengths;

const bolts = read((sheet) => checkBolts(sheet, basis, forces, false));
const splitting = read((sheet) => checkSplitting(sheet, basis, { count: 2, diameter: 12 }));
const weld = read((sheet) => checkWeld(sheet, { id: "any", phi: 16, f_yd, length: 0 }));
const depth = (phi_m: number) => () => leastDepth({ Y_0: 55, h_unit: 370, phi_m, h_tails: 3 * 35 + 15 + 25 });
const struts = read((sheet) => checkShearCompression(sheet, { V_Ed: R_CO, b_w: basis.b_eff, z: 650 }, strengths));

/** A front bar with the memo's straight leg and 483 mm tail. */
const bar = (leg: number, mandrel: number) => () =>
  barLength(
    new Bender(32, [0, 0, 0], [0, 0, -1])
      .straight(leg)
      .bend(X, Math.PI / 2, mandrel)
      .straight(483)
      .finish(),
  );

const OWN_AREA = "λ is taken over the stirrup's area. EC2 takes it over the anchored bar's.";
const INSIDE = "The bend is measured along its inside, not its centre line.";
const LOWER = `${INSIDE} The sum leaves out one of its two 35 mm.`;

export const MEMO_39C: Source = {
  source: "Memo 39c, reinforcement design for BCC 800",
  rows: [
    row("§1.4", "f_cd", "MPa", 30, () => start.line("f_cd")),
    row("§1.4", "f_ctd", "MPa", 1.8, () => start.line("f_ctd")),
    row("§1.4", "f_bd", "MPa", 4.05, () => tails.line("f_bd")),
    row("§1.4", "Strength of a threaded bar", "MPa", 512, () => horizontal.line("f_yd_t")),
    row("§1.4", "Strength of a weld", "MPa", 262, () => weld.line("f_vw_d")),
    ...[
      [10, 58],
      [12, 84],
      [16, 157],
      [20, 245],
      [24, 353],
      [30, 561],
      [33, 694],
    ].map(([d, area]) => row("§1.4", `Stress area of M${d}`, "mm²", area!, () => stateStressArea(scratchSheet(), d!))),
    row("§1.4", "Stress area of M36", "mm²", [835, 817, "The coarse pitch of M36 is 4 mm."], () =>
      stateStressArea(scratchSheet(), 36),
    ),
    row("§2.1", "l_CO / 2", "mm", 85, () => start.line("x_CO")),
    row("§2.1", "d_1", "mm", 155, () => start.line("d_1")),
    row("§2.1", "d_2", "mm", 443, () => start.line("d_2")),
    row("§2.1", "d_1 / d_2", "", 0.349579891, () => start.values.d1_d2!, 1e-9),
    row("§2.1", "R_CU", "kN", 280, () => start.values.R_CU!),
    row("§2.1", "R_CO", "kN", 1080, () => start.values.R_CO!),
    row("§2.1", "l_CU", "mm", 93, () => start.values.l_CU!),
    row("§2.2.1", "Front steel needed", "mm²", 2483, () => steel.demand("front-bars")),
    row("§2.2.1", "Front steel, 4Ø32", "mm²", 3216, () => steel.capacity("front-bars")),
    row("§2.2.2", "Stress in the front bars", "MPa", 335, () => steel.line("sigma_sd")),
    row("§2.2.2", "Mandrel with cross bars", "mm", 224, () => mandrels.line("phi_m_bar")),
    row("§2.2.2", "Mandrel without cross bars", "mm", 269, () => mandrels.line("phi_m_min")),
    row("§2.2.3", "Least depth without cross bars", "mm", [725, 710, "The sum is 710, rounded up."], depth(270)),
    row("§2.2.3", "Least depth with cross bars", "mm", [700, 687, "The sum is 687, rounded up."], depth(224)),
    row("§2.2.3", "Cross bars", "mm²", 991, () => crossBarArea({ R_CO, f_yd })),
    row("§2.2.4", "l_b,rqd", "mm", 662, () => tails.line("l_b_rqd")),
    row("§2.2.4", "l_b,min", "mm", 320, () => tails.line("l_b_min")),
    row(
      "§2.2.4",
      "α₂",
      "",
      [1, 0.897, "A straight bar has c_d − Ø, not c_d − 3Ø. The print is on the safe side."],
      () => tails.line("alpha_2"),
    ),
    row("§2.2.4", "α₃", "", [0.813, 0.984, OWN_AREA], () => tails.line("alpha_3")),
    row(
      "§2.2.4",
      "l_bd",
      "mm",
      [538, 584, "0.897 × 0.984 × 662. §2.2.5 goes on with 483, which is shorter still."],
      () => tails.line("l_bd"),
    ),
    row("§2.2.5", "Upper bar on an 820 mandrel", "mm", [1532, 1557, INSIDE], bar(405, 820)),
    row("§2.2.5", "Lower bar on an 820 mandrel", "mm", [1567, 1627, LOWER], bar(475, 820)),
    row(
      "§2.2.5",
      "Upper bar on a 220 mandrel",
      "mm",
      [1061, 1086, `${INSIDE} 220 is under the least mandrel of 224.`],
      bar(405, 220),
    ),
    row("§2.2.5", "Lower bar on a 220 mandrel", "mm", [1096, 1156, LOWER], bar(475, 220)),
    row("§2.2.5", "Length from 12 m for 1567", "mm", 1713, () => stockLength(1567)),
    row("§2.2.5", "Length from 12 m for 1096", "mm", 1200, () => stockLength(1096)),
    row("§2.3.1", "F_H", "kN", 240, () => horizontal.line("F_H")),
    row("§2.3.1", "Threaded bar needed", "mm²", 469, () => horizontal.demand("horizontal-bar")),
    row("§2.3.1", "Stress in the M30", "MPa", 428, () => horizontal.line("sigma_sd")),
    row("§2.3.2", "f_bd of the thread", "MPa", 2.84, () => horizontal.line("f_bd")),
    row("§2.3.2", "l_b,rqd", "mm", 1130, () => horizontal.line("l_b_rqd")),
    row("§2.3.2", "l_b,min", "mm", 339, () => horizontal.line("l_b_min")),
    row("§2.3.2", "α₂", "", [1, 0.8, "As in §2.2.4."], () => horizontal.line("alpha_2")),
    row("§2.3.2", "α₃", "", [0.813, 0.98, OWN_AREA], () => horizontal.line("alpha_3")),
    row("§2.3.2", "l_bd", "mm", [919, 886, "0.8 × 0.98 × 1130: the two errors nearly cancel."], () =>
      horizontal.line("l_bd"),
    ),
    row("§2.3.2", "Length from 12 m for 919", "mm", 923, () => stockLength(919), 0),
    row("§2.4.1", "Moment on the column unit", "kNm", 15.04, () => column.line("M")),
    row("§2.4.1", "Force in the upper bolt", "kN", 37.6, () => column.line("S")),
    row("§2.4.1", "Force in the lower bolt", "kN", 202, () => column.line("S_u")),
    row("§2.4.1", "Stress in the M24", "MPa", 572, () => bolts.line("sigma_sd")),
    row(
      "§2.4.1",
      "Resistance of the M24",
      "kN",
      [
        180.7,
        203.3,
        "At the memo's 512 MPa the bolt fails, yet the memo accepts it. It passes by EC3's 0.9 f_u / γ_M2, with a note.",
      ],
      () => bolts.capacity("lower-threaded-bar"),
    ),
    row("§3.1", "Rear stirrups", "mm²", 644, () => tieArea({ F: R_CU, f_yd })),
    row(
      "§3.2",
      "Spacing of Ø12 stirrups",
      "mm",
      64,
      () => (2 * barArea(12)) / stirrupsNeeded({ V_Ed: R_CO, z: 700, f_yd, theta: 45 }),
    ),
    row(
      "§3.3",
      "V_Rd,max",
      "kN",
      [1181, 959, "1181 needs z = 800, not 650. The 300×800 beam fails under its 1080 kN."],
      () => struts.values.V_Rd_max!,
    ),
    row("§3.4", "Splitting force", "kN", 160, () => splitting.line("T")),
    row("§3.4", "Stirrups for splitting", "mm²", 368, () => splitting.demand("splitting")),
  ],
};
