import { overhang } from "../../calc/bsf/equilibrium.ts";
import { bendingMoment, checkMainBars, chordTension } from "../../calc/connection/main-bars.ts";
import { checkSaddleSteel, stateLap, stateLeastMandrels } from "../../calc/connection/saddles.ts";
import { checkAnchor, shareOfLoad, THREADS, thicknessForEdge } from "../../calc/connection/threaded-bars.ts";
import {
  checkShearCompression,
  stateStirrupDemand,
  uBarLength,
  uBarsNeeded,
  uBarThreshold,
} from "../../calc/connection/web.ts";
import { basicAnchorageLength, bundleDiameter, stateBond } from "../../calc/ec2/bond.ts";
import { legsPerLength, shearTension } from "../../calc/ec2/shear.ts";
import { scratchSheet } from "../../calc/sheet.ts";
import { type Example, example, perUnit, read, strengths } from "./bsf-basis.ts";
import type { Row } from "./row.ts";

const equilibrium = (e: Example) => read((sheet) => example(e.index, sheet));

const saddles = (e: Example, id: "front" | "rear") =>
  read((sheet) => {
    const stress = checkSaddleSteel(sheet, e.saddles(id), e.strengths);
    stateLeastMandrels(sheet, e.saddles(id), stress, e.strengths);
    stateLap(sheet, stress, { height: e.height, depth: e.d, gap: 0 }, e.strengths);
  });

/** The examples' main bars, and the two sections that they check. */
const MAIN_BARS = [
  { count: 3, diameter: 25, x_1: 185, x_2: 1135, q: 0 },
  { count: 3, diameter: 25, x_1: 235, x_2: 1135, q: 50 },
  { count: 3, diameter: 32, x_1: 345, x_2: 1295, q: 100 },
  { count: 4, diameter: 32, x_1: 311, x_2: 1611, q: 0 },
  { count: 5, diameter: 32, x_1: 418, x_2: 1918, q: 0 },
];

function mainBars(e: Example) {
  const { count, diameter, x_1, x_2 } = MAIN_BARS[e.index]!;
  const group = { count, diameter, bundle: 2, from: 30, to: Number.POSITIVE_INFINITY };
  const sections = { x_1, x_2, F_V: e.F_V, R_VO: e.R_VO, overhang: overhang(e.unit), z: e.z };
  return read((sheet) => checkMainBars(sheet, [group], sections, e.strengths));
}

/** Two examples take relief from a load on the span. The product knows none, so it is applied here. */
function relieved(e: Example) {
  const { x_2: x, q } = MAIN_BARS[e.index]!;
  const M = bendingMoment({ F_V: e.F_V, x, e: overhang(e.unit) }) - (q * x ** 2) / 2;
  const Delta_Ftd = shearTension({ V_Ed: e.F_V - q * x, theta: 45, alpha: 90 });
  return { M: M / 1e6, S: chordTension({ M, z: e.z, Delta_Ftd }) / 1e3 };
}

function bundleLength(e: Example) {
  const phi = bundleDiameter({ phi: MAIN_BARS[e.index]!.diameter, n_b: 2 });
  const f_bd = stateBond(scratchSheet(), { eta_1: 1, phi, f_ctd: e.strengths.f_ctd });
  return basicAnchorageLength({ phi, sigma_sd: e.strengths.f_yd, f_bd });
}

const ETA_2 = "η₂ < 1 for a bundle over Ø32: 0.966 for 2Ø25, 0.867 for 2Ø32";
const eta2 = (printed: number, right: number) => [printed, right, ETA_2] as const;

const stirrups = (e: Example) =>
  stateStirrupDemand(scratchSheet(), { V_Ed: e.R_VO, width: e.width, d: e.d, z: e.z }, e.strengths);
const struts = (e: Example) =>
  read((sheet) => checkShearCompression(sheet, { V_Ed: e.R_VO, b_w: e.b_eff, z: e.z }, e.strengths));
const pick = (e: Example, values: number[]) => values[e.index]!;

const THREAD_ROWS = Object.values(THREADS).flatMap((size, i): Row[] => {
  const F = [48, 90, 141, 203][i]! * 1e3;
  const sheet = () => read((s) => checkAnchor(s, { id: "any", size, force: F, f_cd: 19.8 }));
  const plate = { b: size.plateSide, NV: size.acrossFlats, f_y: 355, gamma_M0: 1.1 };
  const row = (quantity: string, unit: string, printed: (number | null)[], computed: () => number): Row[] =>
    printed[i] === null
      ? []
      : [{ where: "Table 5", quantity: `${size.name}: ${quantity}`, unit, printed: printed[i]!, computed }];
  const rows = [
    ...row("F_cap", "kN", [48, 90, 141, 203], () => sheet().line("F_t_Rd")),
    ...row("A_net", "mm²", [2387, 4699, 7786, 11648], () => sheet().line("A_net")),
    ...row("σ_c", "MPa", [20.1, 19.1, 18.1, 17.4], () => sheet().line("sigma_c")),
    ...row("t_1", "mm", [6.5, null, 11.5, 13.9], () => sheet().line("t_1")),
    ...row("t_2, elastic", "mm", [6.7, null, 12.3, 14.9], () =>
      thicknessForEdge({ ...plate, k: 3, sigma_c: sheet().line("sigma_c") }),
    ),
  ];
  return rows;
});

export const MEMO_521_BEAM: Row[] = [
  ...["C35/45", "C45/55"].flatMap((name, i): Row[] => {
    const bond = () => stateBond(scratchSheet(), { eta_1: 1, phi: 16, f_ctd: strengths(name).f_ctd });
    const base = { where: "§1.3", unit: "MPa" };
    return [
      { ...base, quantity: `${name}: f_cd`, printed: [19.8, 25.5][i]!, computed: () => strengths(name).f_cd },
      { ...base, quantity: `${name}: f_ctd`, printed: [1.24, 1.53][i]!, computed: () => strengths(name).f_ctd },
      { ...base, quantity: `${name}: f_bd`, printed: [2.79, 3.4][i]!, within: 0.05, computed: bond },
    ];
  }),
  { where: "§1.3", quantity: "f_yd", unit: "MPa", printed: 435, computed: () => strengths().f_yd },
  ...THREAD_ROWS,

  ...perUnit("§x.1", "a, nominal", "mm", [115, 125, 152.5, 165, 206], (e) => equilibrium(e).line("a")),
  ...perUnit("§x.1", "b, nominal", "mm", [340, 330, 432.5, 420, 704], (e) => equilibrium(e).line("b")),
  ...perUnit("§x.1", "R_VO, nominal", "kN", [327, 456.4, 660.7, 1068, 1557], (e) => equilibrium(e).line("R_VO")),
  ...perUnit("§x.1", "R_VU, nominal", "kN", [102, 156.4, 210.7, 368, 457], (e) => equilibrium(e).line("R_VU")),
  ...perUnit("§x.1", "a", "mm", [130, 140, 167.5, 180, 221], (e) => e.a),
  ...perUnit("§x.1", "b", "mm", [330, 320, 422.5, 410, 694], (e) => e.b),
  ...perUnit("§x.1", "R_VO", "kN", [340.2, 475.3, 681.7, 1103, 1587], (e) => equilibrium(e).values.R_VO!),
  ...perUnit("§x.1", "R_VU", "kN", [115.2, 175.3, 231.7, 403, 487], (e) => equilibrium(e).values.R_VU!),

  ...perUnit("§x.2(1)", "front steel needed", "mm²", [782, 1093, 1567, 2536, 3648], (e) =>
    saddles(e, "front").demand("front-saddles"),
  ),
  ...perUnit("§x.2(1)", "front steel provided", "mm²", [804, 1206, 1608, 2940, 3920], (e) =>
    saddles(e, "front").capacity("front-saddles"),
  ),
  ...perUnit(
    "§x.2(1)",
    "its capacity",
    "kN",
    [349, 524, 699, 1278, 1705],
    (e) => (saddles(e, "front").line("A_s") * e.strengths.f_yd) / 1e3,
  ),
  ...perUnit(
    "§x.2(1)",
    "front mandrel",
    "mm",
    [247, 345, 430, 432, 485],
    (e) => saddles(e, "front").values.mandrel_front_min!,
  ),
  ...perUnit("§x.2(2)", "rear steel needed", "mm²", [265, 403, 533, 926, 1120], (e) =>
    saddles(e, "rear").demand("rear-saddles"),
  ),
  ...perUnit("§x.2(2)", "rear steel provided", "mm²", [312, 452, 804, 1030, 1206], (e) =>
    saddles(e, "rear").capacity("rear-saddles"),
  ),
  ...perUnit(
    "§x.2(2)",
    "its capacity",
    "kN",
    [135, 196, 350, 448, 524],
    (e) => (saddles(e, "rear").line("A_s") * e.strengths.f_yd) / 1e3,
    2,
  ),
  ...perUnit(
    "§x.2(2)",
    "rear mandrel",
    "mm",
    [84, 127, 146, 158, 149],
    (e) => saddles(e, "rear").values.mandrel_rear_min!,
  ),
  ...perUnit(
    "§x.2(2)",
    "rear mandrel chosen",
    "mm",
    [
      [100, 106, "EC2 (8.1) asks for more than the node rule, with a_b = 43"],
      null,
      [150, 155, "EC2 (8.1), with a_b = 46"],
      [200, 210, "EC2 (8.1), with a_b = 46"],
    ],
    (e) => saddles(e, "rear").line("phi_m_min"),
  ),
  ...perUnit("§x.2(3)", "σ_sd", "MPa", [423, 394, 424, 375, 405], (e) => saddles(e, "front").line("sigma_sd")),
  ...perUnit("§x.2(3)", "l_b,rqd", "mm", [606, 565, 608, 840, 907], (e) => saddles(e, "front").values.lb_rqd!),
  ...perUnit("§x.2(3)", "l_b,min", "mm", [182, 170, 182, 252, [269, 272, "0.3 × 907 is 272"]], (e) =>
    saddles(e, "front").line("l_b_min"),
  ),
  ...perUnit("§x.2(3)", "l_bd", "mm", [606, 565, 608, 840, 907], (e) => saddles(e, "front").line("l_bd")),
  ...perUnit("§x.2(4)", "l_0", "mm", [909, 848, 912, 1260, 1360], (e) => saddles(e, "front").values.l0_min!),

  ...perUnit("§x.2(5)", "Ø_n", "mm", [35, 35, 45, 45, 45], (e) => mainBars(e).line("phi_n"), 0.5),
  ...perUnit(
    "§x.2(5)",
    "L_n",
    "mm",
    [eta2(1392, 1418), eta2(1392, 1418), eta2(1776, 2022), eta2(1776, 2022), eta2(1776, 2022)],
    bundleLength,
  ),
  ...perUnit(
    "§x.2(5)",
    "main bars anchor, section 1",
    "kN",
    [eta2(142, 140), eta2(188, 185), eta2(372, 327), eta2(443, 389), eta2(765, 671)],
    (e) => mainBars(e).line("F_b"),
  ),
  ...perUnit(
    "§x.2(5)",
    "all anchored, section 1",
    "kN",
    [eta2(482.2, 480), eta2(663.3, 660), eta2(1053.7, 1009), eta2(1546, 1492), eta2(2352, 2258)],
    (e) => mainBars(e).capacity("main-bars-at-bend"),
  ),
  ...perUnit("§x.2(5)", "M, section 1", "kNm", [60.8, 96, 197, 291, 603], (e) => mainBars(e).line("M")),
  ...perUnit("§x.2(5)", "S, section 1", "kN", [350, 490, 812, 1004, 1526], (e) => mainBars(e).line("S")),
  ...perUnit(
    "§x.2(5)",
    "main bars anchor, section 2",
    "kN",
    [
      eta2(1017, 998),
      [1017, 998, `${ETA_2}. It only just meets S = 998`],
      [1497, 1313, `${ETA_2}. It is then under S = 1455, so the tails must be longer`],
      [2494, 2188, `${ETA_2}. It is then under S = 2218, so the tails must be longer`],
      [3723, 3266, `${ETA_2}. It is then under S = 3286, so the tails must be longer`],
    ],
    (e) => mainBars(e).capacity("main-bars-at-tail-end"),
  ),
  ...perUnit("§x.2(5)", "M, section 2", "kNm", [274.5, 334, 541, 1201, 2253], (e) => relieved(e).M),
  ...perUnit(
    "§x.2(5)",
    "S, section 2",
    "kN",
    [925, 998, 1455, 2218, [3531, 3286, "It adds R_VO / 2, where the other examples add F_V / 2"]],
    (e) => relieved(e).S,
  ),

  ...perUnit(
    "§x.3",
    "R_HO",
    "kN",
    [45, 60, 90, 140, 330],
    (e) => shareOfLoad({ mu: e.unit.friction.frontAnchor, F_V: e.F_V }) / 1e3,
  ),
  ...perUnit(
    "§x.3",
    "R_HU",
    "kN",
    [45, 60, 90, 140, 165],
    (e) => shareOfLoad({ mu: e.unit.friction.rearAnchor, F_V: e.F_V }) / 1e3,
  ),
  ...perUnit("§x.4.1", "stirrups needed", "mm²/m", [2311, 2870, 3745, 3940, 4430], (e) => stirrups(e).forShear * 1e3),
  ...perUnit(
    "§x.4.1",
    "stirrups chosen",
    "mm²/m",
    [2617, 3016, 3770, 4524, 4524],
    (e) => 1e3 * legsPerLength({ n: 2, phi: pick(e, [10, 12, 12, 12, 12]), s: pick(e, [60, 75, 60, 50, 50]) }),
  ),
  ...perUnit(
    "§x.4.2",
    "V_Rd,max",
    "kN",
    [466, 525, [662, 664, "It is under R_VO = 681.7: the example fails at full load"], 1643, 2692],
    (e) => struts(e).values.V_Rd_max!,
  ),
  ...perUnit(
    "§x.4.3",
    "height above which U-bars are needed",
    "mm",
    [[554, 566, "b is 330, not 320"], 610, 780, 766, 1109],
    (e) => uBarThreshold({ b: e.b, phi_m: pick(e, [250, 350, 450, 450, 500]) }) / 0.9 + 60,
  ),
  ...perUnit(
    "§x.4.3",
    "U-bars needed",
    "mm²/m",
    [378, 576, 630, 1439, 1037],
    (e) => 1e3 * uBarsNeeded({ R_VU: e.R_VU, z: pick(e, [700, 700, 845, 644, 1080]), f_yd: e.strengths.f_yd }),
  ),
  ...perUnit(
    "§x.4.3",
    "U-bars chosen",
    "mm²/m",
    [1130, 1130, 1130, 1507, 1507],
    (e) => 1e3 * legsPerLength({ n: 2, phi: 12, s: pick(e, [200, 200, 200, 150, 150]) }),
  ),
  ...perUnit(
    "§x.4.3",
    "length of the U-bars",
    "mm",
    [[800, 810, "b is 330, not 320"], 800, 900, [900, 890, "410 + 480 is 890"], [900, 1174, "b is 694, not 410"]],
    (e) => uBarLength({ b: e.b, phi: 12 }),
  ),
];
