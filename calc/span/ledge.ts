import { formula } from "../formula.ts";

// A ledge is a corbel, whose load F acts over a length b.

export const ledgeNode = formula({
  title: "Width of the node under the strut",
  symbol: "a_x",
  expression: "F / (b * sigma_Rd)",
  unit: "mm",
  clause: "EC2 6.5.4(4)b",
});

export const ledgeLeverArm = formula({
  title: "Lever arm in the ledge",
  symbol: "z_0",
  expression: "(d + sqrt(max(0, d^2 - 2 * a_x * (a_c + a_x / 2)))) / 2",
  unit: "mm",
  clause: "EC2 J.3",
});

/** Friction acts on the ledge's top, a_H above the tie, so the tie takes more than the friction itself. */
export const frictionAtTie = formula({
  title: "Friction on the ledge, as the tie feels it",
  symbol: "H",
  expression: "mu * F * (1 + a_H / z_0)",
  unit: "kN",
  clause: "EC2 J.3, Figure J.5",
});

export const ledgeTie = formula({
  title: "Tie in the top of the ledge",
  symbol: "F_t",
  expression: "F * max((a_c + a_x / 2) / z_0, 0.4) + H",
  unit: "kN",
  clause: "EC2 J.3(1)",
});

export const ledgeHanger = formula({
  title: "Hanger steel in the leg beside the ledge",
  symbol: "a_h",
  expression: "F / b * (1 + a_c / d_link) / f_yd",
  unit: "mm²/m",
  clause: "EC2 6.2.1(9)",
});

export const ledgeShear = formula({
  title: "Shear, reduced for a load near the support",
  symbol: "V_Ed",
  expression: "F * min(1, max(0.25, a_c / (2 * d)))",
  unit: "kN",
  clause: "EC2 6.2.2(6)",
});

/** The friction pulls on the section, which (6.2) takes off with k₁ = 0.15. */
export const ledgeShearResistance = formula({
  title: "Resistance with no secondary links, less the friction's pull",
  symbol: "V_Rd",
  expression: "V_Rd_c - 0.15 * mu * F * d / h_c",
  unit: "kN",
  clause: "EC2 6.2.2 (6.2)",
});

export const ledgeCrushing = formula({
  title: "Most shear, with no reduction",
  symbol: "V_Rd_max",
  expression: "0.5 * b * d * nu * f_cd",
  unit: "kN",
  clause: "EC2 6.2.2 (6.5)",
});
