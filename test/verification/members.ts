import { basicAnchorageLength, bondStrength } from "../../calc/ec2/bond.ts";
import { type ConcreteClass, concreteClass } from "../../calc/ec2/concrete.ts";
import * as ec2 from "../../calc/ec2/shear.ts";
import * as bending from "../../calc/span/bending.ts";
import { durableCover, fireSizes } from "../../calc/span/cover.ts";
import * as ledge from "../../calc/span/ledge.ts";
import * as lifting from "../../calc/span/lifting.ts";
import { cracked, E_S, evenBand, rootOf } from "../../calc/span/section.ts";
import * as service from "../../calc/span/service.ts";
import * as shear from "../../calc/span/shear.ts";
import { evenLoad, forcesAt, UNIT_WEIGHT } from "../../calc/span/statics.ts";
import { rows, type Source } from "./row.ts";

const f_yd = 500 / 1.15;
const classOf = (f_ck: number) => ({ ...concreteClass("C30/37")!, f_ck }) satisfies ConcreteClass;
const strengths = (f_ck: number, alpha_cc = 0.85) => ({ concrete: classOf(f_ck), f_cd: (alpha_cc * f_ck) / 1.5, f_yd });
const f_ctm = (f_ck: number) => 0.3 * f_ck ** (2 / 3);
const rectangle = (b: number, h = 2000) => [evenBand(b, 0, h)];
const tee = (b: number, h_f: number, b_w: number, h = 2000) => [evenBand(b, 0, h_f), evenBand(b_w, h_f, h)];
const layers = (...pairs: [number, number][]) => pairs.map(([A_s, d]) => ({ A_s, d }));

const TCC = "Concrete Centre TCC11";
const BRITISH = "α_cc = 0.85, and z ≤ 0.95 d";

function british(bands, f_ck: number, kNm: number, d: number, { d_2 = 50, deepest = 0.6 } = {}) {
  const M_Ed = kNm * 1e6;
  const needed = bending.steelNeeded(bands, { M_Ed, d, d_2 }, strengths(f_ck), deepest);
  const z = Math.min(needed.z, 0.95 * d);
  return { ...needed, z, A_s: bending.bendingSteel({ M_c: needed.M_c, z, M_Ed, d, d_2, f_yd }) };
}

const least = (f_ck: number, b_t: number, d: number) =>
  bending.leastBendingSteel({ f_ctm: f_ctm(f_ck), f_yk: 500, b_t, d });
const M_Rd = (bands, bars, basis) => bending.resistance(bands, bars, basis).M_Rd / 1e6;

const light = () => british(rectangle(300), 45, 163, 455);
const wide = () => british(rectangle(450), 28, 73.3, 342.5);
const doubly = () => british(rectangle(400), 35, 354.4, 352.5, { d_2: 41, deepest: 0.55 });
const deep = () => british(rectangle(300), 25, 618.1, 652, { d_2: 38, deepest: 0.5 });
const smallTee = () => british(tee(900, 100, 300), 40, 283, 399);
const largeTee = () => british(tee(1300, 125, 400), 30, 1188.8, 545);
const intoWeb = () => british(tee(750, 125, 350), 25, 882.574, 600);

const BENDING = [
  ...rows("JRC Handbook 2, Annex B", [
    [
      "A_s",
      933,
      "mm²",
      () => bending.steelNeeded(rectangle(1000), { M_Ed: 62.78e6, d: 170, d_2: 30 }, strengths(20, 1)).A_s,
    ],
  ]),
  ...rows(
    `${TCC}, 300 wide, 163 kNm`,
    [
      ["z", 430.2, "mm", () => light().z],
      ["A_s", 871.4, "mm²", () => light().A_s],
      ["A_s,min", 269.4, "mm²", () => least(45, 300, 455)],
    ],
    BRITISH,
  ),
  ...rows(
    `${TCC}, 450 wide, 73.3 kNm`,
    [
      ["z", 325.4, "mm", () => wide().z],
      ["A_s", 518.1, "mm²", () => wide().A_s],
      ["A_s,min", 221.7, "mm²", () => least(28, 450, 342.5)],
    ],
    BRITISH,
  ),
  ...rows(
    `${TCC}, 400 wide, 354.4 kNm`,
    [
      ["z", 275, "mm", () => doubly().z],
      ["A_s", 2949, "mm²", () => doubly().A_s],
      ["A_s2", 124.4, "mm²", () => doubly().A_s2],
    ],
    "x ≤ 0.55 d",
  ),
  ...rows(
    `${TCC}, 300 wide, 618.1 kNm`,
    [
      ["z", 521.6, "mm", () => deep().z],
      ["A_s", 2699, "mm²", () => deep().A_s],
      ["A_s2", 154.7, "mm²", () => deep().A_s2],
    ],
    "x ≤ 0.5 d",
  ),
  ...rows(
    `${TCC}, T, 283 kNm`,
    [
      ["x", 45.54, "mm", () => smallTee().x],
      ["z", 379.1, "mm", () => smallTee().z],
      ["A_s", 1717, "mm²", () => smallTee().A_s],
    ],
    BRITISH,
  ),
  ...rows(
    `${TCC}, T, 1188.8 kNm`,
    [
      ["x", 137.2, "mm", () => largeTee().x],
      ["z", 490.1, "mm", () => largeTee().z],
      ["A_s", 5579, "mm²", () => largeTee().A_s],
    ],
    BRITISH,
  ),
  ...rows("EngineeringTools, T with the block in its web", [
    ["x", 253.7, "mm", () => intoWeb().x],
    ["A_s", 3944, "mm²", () => intoWeb().A_s],
  ]),
  ...rows("EngineeringTools, T with three layers", [
    [
      "M_Rd",
      563.1,
      "kNm",
      () => M_Rd(tee(900, 120, 300, 600), layers([1963.5, 550], [402.12, 45], [628.32, 505]), strengths(25)),
    ],
  ]),
  ...rows("mento, 200×600", [
    ["M_Rd", 174.2, "kNm", () => M_Rd(rectangle(200, 600), layers([804.25, 560]), strengths(25))],
  ]),
  ...rows(
    "eurocodeapplied.com, 1000×600",
    [["M_Rd", 268.7, "kNm", () => M_Rd(rectangle(1000, 600), layers([1206.4, 526], [75.4, 68]), strengths(25, 1))]],
    "The source has the parabola-rectangle law",
    0.01,
  ),
  ...rows("structuralguide.com, 225 wide", [["A_s,min", 118.5, "mm²", () => least(20, 225, 405)]]),
  ...rows("calculocivil.com, 300×300", [
    [
      "A_s,min against cracks",
      92,
      "mm²",
      () => service.leastCrackSteel({ k_c: 0.4, k: 1, f_ctm: f_ctm(25), A_ct: 45_000, sigma_s: 500 }),
    ],
    ["A_s,max", 3600, "mm²", () => bending.mostSteel({ A_c: 90_000 })],
  ]),
  ...rows("Blueprints, (9.2) and (9.3)", [
    ["a_l", 205.6, "mm", () => bending.shift({ z: 250, theta: 30, alpha: 85 })],
    ["F_E", 660, "kN", () => bending.forceAtSupport({ V_Ed: -200, a_l: 200, z: 250, N_Ed: 500 })],
  ]),
];

const OWN = "No published example: a second calculation made for this project";
const span = (L: number, w: number) => ({ L, lines: [evenLoad(w, 0, L)], points: [] });
const a_l = () => bending.shift({ z: 630, theta: shear.angleOf(2.5), alpha: 90 });
const cutOff = () => rootOf((x) => forcesAt(span(10_000, 60), x).M - 1963.5 * f_yd * 630, 0, 5000);
const l_bd = () =>
  basicAnchorageLength({
    phi: 25,
    sigma_sd: f_yd,
    f_bd: bondStrength({ eta_1: 1, eta_2: 1, f_ctd: (0.7 * f_ctm(35)) / 1.5 }),
  });

const CURTAILMENT = rows(
  "Curtailment of 6Ø25 to 4Ø25, over 10 m",
  [
    ["x where four suffice", 2341, "mm", cutOff],
    ["a_l", 787.5, "mm", a_l],
    ["l_bd", 806.2, "mm", l_bd],
    ["x of the bars' ends", 746.9, "mm", () => cutOff() - a_l() - l_bd()],
    ["F_E", 375, "kN", () => bending.forceAtSupport({ V_Ed: 300, a_l: a_l(), z: 630, N_Ed: 0 })],
  ],
  OWN,
);

function web(b_w: number, d: number, f_ck: number, kN: number) {
  const z = 0.9 * d;
  const struts = (theta: number) =>
    ec2.shearCompressionResistance({
      alpha_cw: 1,
      b_w,
      z,
      nu_1: ec2.shearStrengthFactor({ f_ck }),
      f_cd: f_ck / 1.5,
      theta,
    });
  const cot = shear.flattestThatHolds((kN * 1e3) / struts(45), 2.5);
  const theta = shear.angleOf(cot);
  return {
    cot,
    V_Rd_max: struts(theta) / 1e3,
    links: (V = kN) => 1e3 * ec2.stirrupsNeeded({ V_Ed: V * 1e3, z, f_yd, theta }),
    least: 1e3 * ec2.leastStirrups({ f_ck, f_yk: 500, b_w }),
    V_Rd_c: (A_sl: number) =>
      shear.concreteShearResistance({
        gamma_c: 1.5,
        k: shear.depthFactor({ d }),
        rho_l: A_sl / (b_w * d),
        f_ck,
        b_w,
        d,
      }) / 1e3,
    V_Rd_s: (a_sw: number) => shear.linkResistance({ a_sw, z, f_yd, theta }) / 1e3,
  };
}

const [worked, flat, steep, mento] = [
  web(300, 392, 30, 164.5),
  web(250, 650, 50, 365.7),
  web(350, 560, 25, 759.6),
  web(200, 560, 25, 350),
];
const AT_D = "Links for the shear at d from the face. Saddlebar takes no such relief";
const meanShear = (forcesAt(span(10_000, 155), 1000).M - forcesAt(span(10_000, 155), 0).M) / 1000;
const inFlange = () => shear.flangeShear({ V_Ed: meanShear, z: 657.56, b_out: 675, b_eff: 1750, h_f: 150 });

const SHEAR = [
  ...rows("Concrete Centre, Worked Examples 4.1.6", [
    ["A_sw/s", 429, "mm²/m", () => worked.links()],
    ["Least A_sw/s", 263, "mm²/m", () => worked.least],
    ["s_l,max", 294, "mm", () => ec2.largestStirrupSpacing({ d: 392 })],
    ["v_Rd,max", 3.64, "MPa", () => (1e3 * worked.V_Rd_max) / (300 * 0.9 * 392)],
  ]),
  ...rows("European Concrete Platform, Example 6.4", [
    [
      "V_Rd,s",
      380,
      "kN",
      () => shear.linkResistance({ a_sw: 226 / 150, z: 500, f_yd: 391, theta: shear.angleOf(1.29) }) / 1e3,
    ],
  ]),
  ...rows("JRC, Bridge Design 5.2.2.7", [["V_Rd,c", 198, "kN", () => web(1000, 360, 35, 100).V_Rd_c(1848)]]),
  ...rows(`${TCC}, 365.7 kN`, [
    ["cot θ", 2.5, "", () => flat.cot],
    ["V_Rd,max", 806.9, "kN", () => flat.V_Rd_max],
    ["V_Rd,c", 127.4, "kN", () => flat.V_Rd_c(2412.74)],
    ["Least A_sw/s", 282.8, "mm²/m", () => flat.least],
  ]),
  ...rows(`${TCC}, 365.7 kN`, [["A_sw/s", 537, "mm²/m", () => flat.links(341.455)]], AT_D),
  ...rows(`${TCC}, 759.6 kN`, [
    ["cot θ", 1.348, "", () => steep.cot],
    ["V_Rd,max", 759.6, "kN", () => steep.V_Rd_max],
    ["V_Rd,c", 87.26, "kN", () => steep.V_Rd_c(981.75)],
  ]),
  ...rows(`${TCC}, 759.6 kN`, [["A_sw/s", 2511, "mm²/m", () => steep.links(742.072)]], AT_D),
  ...rows("mento, 350 kN", [
    ["A_sw/s", 753.3, "mm²/m", () => mento.links()],
    ["V_Rd,s", 105.1, "kN", () => mento.V_Rd_s(56.55 / 250)],
    ["Least A_sw/s", 160, "mm²/m", () => mento.least],
  ]),
  ...rows("SOFiSTiK benchmark DCE-EN10", [
    ["ΔF_d", 409.4, "kN", () => inFlange() * 150],
    ["v_Ed", 2.72, "MPa", inFlange],
  ]),
];

function twisted(b_w: number, h: number, cot: number, t_ef = shear.wallThickness({ b_w, h, a: 0 })) {
  return {
    t_ef,
    A_k: shear.enclosedArea({ b_w, h, t_ef }),
    u_k: shear.enclosedPerimeter({ b_w, h, t_ef }),
    theta: shear.angleOf(cot),
    f_yd,
  };
}

const beam = { ...twisted(400, 600, 2.5), T_Ed: 55e6, nu: ec2.shearStrengthFactor({ f_ck: 28 }) };
const T_Rd_max = shear.torsionResistance({ ...beam, f_cd: (0.85 * 28) / 1.5 });
const box = { T_Ed: 700e6, A_k: 1_080_000, u_k: 4300, theta: shear.angleOf(2.14), f_yd };
const book = { ...twisted(300, 500, 2, 94), nu: 0.616, f_cd: 17 };
const bookShear = ec2.shearCompressionResistance({ ...book, alpha_cw: 1, b_w: 300, z: 400, nu_1: book.nu });

const TORSION = [
  ...rows("structville.com, 400×600 in torsion", [
    ["t_ef", 120, "mm", () => beam.t_ef],
    ["A_k", 134_400, "mm²", () => beam.A_k],
    ["u_k", 1520, "mm", () => beam.u_k],
    ["T_Rd,max", 94.02, "kNm", () => T_Rd_max / 1e6],
    [
      "(6.29)",
      0.99,
      "",
      () => shear.strutInteraction({ T_Ed: 55e6, T_Rd_max, V_Ed: 225, V_Rd_max: web(400, 450, 28, 225).V_Rd_max }),
    ],
    ["A_sl", 1788, "mm²", () => shear.torsionBars(beam)],
    ["A_sw/s of a leg", 188, "mm²/m", () => 1e3 * shear.torsionLinks(beam)],
  ]),
  ...rows("European Concrete Platform, Example 6.6", [
    ["A_sw/s of a leg", 348, "mm²/m", () => 1e3 * shear.torsionLinks(box)],
    ["A_sl", 6855, "mm²", () => shear.torsionBars(box)],
  ]),
  ...rows(
    "European Concrete Platform, Example 6.7",
    [
      ["A_k", 83_636, "mm²", () => book.A_k],
      ["V_Rd,max", 504, "kN", () => bookShear / 1e3],
      ["T_Rd,max", 66, "kNm", () => shear.torsionResistance(book) / 1e6],
      ["T beside 350 kN", 20, "kNm", () => (shear.torsionResistance(book) / 1e6) * (1 - 350e3 / bookShear)],
    ],
    "With the book's ν = 0.616",
    0.01,
  ),
];

function slenderness(f_ck: number, bd: number, A_s: number, A_s2 = 0) {
  const [rule, inputs] = service.basicSlenderness(f_ck, A_s / bd, A_s2 / bd);
  return rule(inputs);
}

const sagging = (epsilon_cs: number) =>
  service.deflectionOf(
    {
      bands: rectangle(300, 600),
      layers: layers([1963.5, 545]),
      E_c_eff: service.concreteModulus({ f_ck: 35 }) / 3,
      f_ctm: f_ctm(35),
      epsilon_cs,
    },
    7000,
    (x) => forcesAt(span(7000, 30), x).M,
  );

function cracks(b: number, h: number, bars: [number, number][], { M_qp, alpha_e, ...rest }) {
  const [[A_s, d]] = bars as [[number, number]];
  const { x, I } = cracked(rectangle(b, h), layers(...bars), alpha_e);
  const sigma_s = service.steelStress({ alpha_e, M_qp, d, x, I_cr: I });
  const h_c_ef = service.tensionDepth({ h, d, x });
  return {
    x,
    sigma_s,
    h_c_ef,
    ...width({ alpha_e: rest.in79 ?? alpha_e, ...rest, sigma_s, rho_p: A_s / (b * h_c_ef) }),
  };
}

function width(inputs) {
  const s_r_max = service.crackSpacing(inputs);
  return { s_r_max, w_k: service.crackWidth({ ...inputs, s_r_max, E_s: E_S }) };
}

const example = cracks(
  400,
  600,
  [
    [2712, 548],
    [452, 46],
  ],
  { M_qp: 300e6, alpha_e: 15, c: 40, phi: 24, k_t: 0.6, f_ctm: 2.9 },
);
const tall = cracks(250, 750, [[1472.62, 687.5]], {
  M_qp: 186.072e6,
  alpha_e: 7,
  in79: 5.6785,
  c: 50,
  phi: 25,
  k_t: 0.4,
  f_ctm: f_ctm(40),
});
const strip = width({
  c: 35,
  phi: 16,
  rho_p: 603.186 / (400 * 86),
  sigma_s: 175.74,
  k_t: 0.4,
  f_ctm: f_ctm(25),
  alpha_e: E_S / service.concreteModulus({ f_ck: 25 }),
});

const SERVICE = [
  ...rows(`${TCC}, 7 m`, [["Basic l/d", 30.86, "", () => slenderness(28, 450 * 342.5, 518.141)]]),
  ...rows(`${TCC}, 8 m`, [
    ["Basic l/d", 15.68, "", () => slenderness(50, 300 * 394, 1894.3)],
    ["7/L", 0.875, "", () => service.longSpanFactor({ L: 8000 })],
  ]),
  ...rows(`${TCC}, T, 7.5 m`, [
    ["Basic l/d", 14.55, "", () => slenderness(25, 300 * 547, 2070.77, 226.195)],
    [
      "Factors for flange and span",
      0.84,
      "",
      () => service.flangeFactor({ b_eff: 600, b_w: 300 }) * service.longSpanFactor({ L: 7500 }),
    ],
  ]),
  ...rows("Blueprints, (7.19) and (7.21)", [
    ["ζ", 0.875, "", () => service.crackedShare({ beta: 0.5, M_cr: 200, M: 400 })],
    [
      "1/r_cs",
      0.0005,
      "1/mm",
      () => service.shrinkageCurvature({ epsilon_cs: 3e-4, alpha_e: E_S / 30_000, S: 50_000, I: 200_000 }),
    ],
  ]),
  ...rows(
    "Deflection of 300×600 over 7 m",
    [
      ["M_cr", 86.32, "kNm", () => sagging(0).M_cr / 1e6],
      ["Deflection", 21.68, "mm", () => sagging(4e-4).deflection],
      ["With no shrinkage", 16.98, "mm", () => sagging(0).deflection],
    ],
    OWN,
    0.01,
  ),
  ...rows(
    "European Concrete Platform, Example 7.3",
    [["w_k", 0.184, "mm", () => example.w_k]],
    "α_e = 15 and k_t = 0.6 are recalled",
    0.01,
  ),
  ...rows("XC, after calculocivil.com", [
    ["s_r,max", 274.1, "mm", () => strip.s_r_max],
    ["w_k", 0.1517, "mm", () => strip.w_k],
  ]),
  ...rows("EngineeringTools, cracks in 250×750", [
    ["x", 200.4, "mm", () => tall.x],
    ["σ_s", 203.6, "MPa", () => tall.sigma_s],
    ["h_c,ef", 156.3, "mm", () => tall.h_c_ef],
    ["s_r,max", 282.7, "mm", () => tall.s_r_max],
    ["w_k", 0.2239, "mm", () => tall.w_k],
  ]),
];

function corbel({ f_ck, b, d, ...load }) {
  const a_x = ledge.ledgeNode({ F: load.F, b, sigma_Rd: (1 - f_ck / 250) * strengths(f_ck).f_cd });
  const z_0 = ledge.ledgeLeverArm({ d, a_x, a_c: load.a_c });
  return { a_x, z_0, tie: ledge.ledgeTie({ F: load.F, H: load.H, a_c: load.a_c, a_x, z_0 }) };
}

const low = corbel({ F: 625e3, H: 125e3, b: 500, d: 450, a_c: 200, f_ck: 40 });
const high = corbel({ F: 900e3, H: 0, b: 450, d: 675, a_c: 160, f_ck: 60 });
const hanger = (a_c: number) => 1e3 * ledge.ledgeHanger({ F: 120e3, b: 1000, a_c, d_link: 255, f_yd });
const G = UNIT_WEIGHT * 300 * 600 * 7000;

const LEDGES_AND_LIFTING = [
  ...rows(
    "Concrete Centre, Strut-and-tie Models 5.4",
    [
      ["a_x", 65.5, "mm", () => low.a_x],
      ["z_0", 430, "mm", () => low.z_0],
      ["Tie", 466, "kN", () => low.tie / 1e3],
      ["A_s", 1072, "mm²", () => low.tie / f_yd],
    ],
    "The book rounds the node's depth",
    0.01,
  ),
  ...rows("British Precast, Worked Example 9", [
    ["Tie", 360, "kN", () => high.tie / 1e3],
    ["A_s", 828, "mm²", () => high.tie / f_yd],
  ]),
  ...rows(
    "Hangers for 120 kN/m on a ledge",
    [
      ["With no lever", 276, "mm²/m", () => hanger(0)],
      ["In the near leg", 432.9, "mm²/m", () => hanger(145)],
    ],
    OWN,
  ),
  ...rows(
    "Lifting 300×600, 7 m long",
    [
      ["Weight", 31.5, "kN", () => G / 1e3],
      [
        "Anchor, out of the mould",
        19.4,
        "kN",
        () => lifting.anchorAtDemoulding({ G, q_adh: 1e-3, A_f: 300 * 7000, beta: 30 }) / 1e3,
      ],
      ["Anchor, on the crane", 23.64, "kN", () => lifting.anchorAtCrane({ G, psi: 1.3, beta: 30 }) / 1e3],
      ["Overhang", 1450, "mm", () => lifting.BALANCED_OVERHANG * 7000],
      ["Hogging", 6.148, "kNm", () => lifting.overhangMoment({ gamma_G: 1, psi: 1.3, G, l: 7000, a: 1450 }) / 1e6],
    ],
    OWN,
  ),
];

const FIRE_PAIRS = {
  R30: "80/25 120/20 160/15 200/15",
  R60: "120/40 160/35 200/30 300/25",
  R90: "150/55 200/45 300/40 400/35",
  R120: "200/65 240/60 300/55 500/50",
  R180: "240/80 300/70 400/65 600/60",
  R240: "280/90 350/80 500/75 700/70",
};
const IN_S4 = { X0: 10, XC1: 15, XC2: 25, XC3: 25, XC4: 30, XD1: 35, XS1: 35, XD2: 40, XS2: 40, XD3: 45, XS3: 45 };

const TABLES = [
  ...rows(
    "EN 1992-1-2 Table 5.5",
    Object.entries(FIRE_PAIRS).flatMap(([fire, pairs]) =>
      pairs.split(" ").map((pair): Figure => {
        const [b, a] = pair.split("/").map(Number);
        return [`a in ${fire}, ${b} wide`, a!, "mm", () => fireSizes(fire as "R30", b!, concreteClass("C30/37")!).a];
      }),
    ),
  ),
  ...rows(
    "EC2 Table 4.4N",
    Object.entries(IN_S4).map(
      ([exposure, cover]): Figure => [
        `c_min,dur in ${exposure}, S4`,
        cover,
        "mm",
        () => durableCover(exposure as "X0", 4),
      ],
    ),
  ),
];

export const MEMBERS: Source = {
  source: "Whole beams: worked examples, spreadsheets and open libraries, most of them read second-hand",
  rows: [...BENDING, ...CURTAILMENT, ...SHEAR, ...TORSION, ...SERVICE, ...LEDGES_AND_LIFTING, ...TABLES],
};
