import { error, type Finding, warning } from "../finding.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import { tieArea } from "./materials.ts";
import { splittingForce } from "./strut-and-tie.ts";

/** How a bearing passes its load: concrete on concrete, or through mortar, a pad or steel (EC2 10.9.5.2(2)). */
export type Bedding = "dry" | "bedded";

/** What the user may say of any bearing. */
export interface BearingOptions {
  readonly bedding?: Bedding;
  /** The beam is not tied into a floor (EC2 10.9.5.3). */
  readonly isolated?: boolean;
  /** The inner radius on which the tie of a corbel or a ledge bends down. 0 stands for level loops. */
  readonly supportBendRadius?: number;
}

/** Over f_cd. EC2 10.9.5.2(2) allows 0.4, but 10.9.4.3(3) only this. */
export const DRY_STRENGTH = 0.3;

const STRENGTH = { dry: DRY_STRENGTH, bedded: 0.85 };

const bearingStrength = formula({
  title: "Bearing strength",
  symbol: "f_Rd",
  expression: "k * f_cd",
  unit: "MPa",
  clause: "EC2 10.9.4.3(3), 10.9.5.2(2)",
});

/** a₁ of EC2 Table 10.2 for a beam, by the bearing stress over f_cd. */
export function leastNetLength(relativeStress: number): number {
  if (relativeStress <= 0.15) return 90;
  return relativeStress <= 0.4 ? 110 : 140;
}

/** A reaction that lies further off the middle of the web than this part of its width twists the beam. */
const LARGEST_ECCENTRICITY = 0.05;

/** `ifMissed` is given where the bearing misses the middle of the web, and says what would mend that. */
export function eccentricityFindings(eccentricity: number, webWidth: number, ifMissed?: string): Finding[] {
  const aside = `The bearing lies ${Math.round(eccentricity)} mm off the middle of the web`;
  if (ifMissed) return [error("eccentric-bearing", `${aside}, which it misses. ${ifMissed}`)];
  const isOff = eccentricity > LARGEST_ECCENTRICITY * webWidth;
  return isOff ? [warning("eccentric-bearing", `${aside}. The torsion from that is not designed for.`)] : [];
}

export interface PlainBearing {
  readonly sigma_Ed: number;
  /** Of the weaker member. */
  readonly f_cd: number;
  /** The net length a₁. */
  readonly length: number;
  readonly bedding?: Bedding;
  /** Says in words what the contact has lost. */
  readonly losses: string;
}

/** A bearing of unknown kind is taken as bedded, with a warning where a dry one would fail. */
export function checkPlainBearing(sheet: Sheet, { sigma_Ed, f_cd, length, bedding, losses }: PlainBearing): void {
  const capacity = sheet.calc(bearingStrength, { k: STRENGTH[bedding ?? "bedded"], f_cd });
  const holds = sheet.check("bearing-pressure", `Stress on a ${bedding ?? "bedded"} bearing`, {
    demand: sigma_Ed,
    capacity,
    unit: "MPa",
    clause: "EC2 10.9.5.2",
  });
  if (holds && !bedding && sigma_Ed > STRENGTH.dry * f_cd) {
    const stress = printQuantity(sigma_Ed, "MPa");
    sheet.warn(
      "bearing-pressure",
      `A dry bearing would fail under ${stress}. The pass rests on a bedding that is that strong: give bedding in the settings.`,
    );
  }
  if (bedding === "bedded") sheet.assume("The bedding itself is strong enough for the bearing stress.");
  const least = sheet.given(
    "Least net length at that stress",
    "a_1",
    leastNetLength(sigma_Ed / f_cd),
    "mm",
    "EC2 Table 10.2",
  );
  const lengths = { demand: least, capacity: length, unit: "mm", clause: "EC2 10.9.5.2" } as const;
  sheet.check("bearing-net-length", "Net length of the bearing", lengths, `${losses} A longer bearing would mend it.`);
}

export const softPadForce = formula({
  title: "Tension from the spreading of a soft pad",
  symbol: "T_pad",
  expression: "0.25 * t / h * F_Ed",
  unit: "kN",
  clause: "EC2 10.9.4.3 (10.5)",
});

export interface Spreading {
  readonly F_Ed: number;
  readonly f_yd: number;
  /** Of the web, and of the bearing under it. */
  readonly b: number;
  readonly b_1: number;
  /** Of a soft pad, or 0. */
  readonly t: number;
}

/**
 * The tension across the beam, against the area of the links' bottom legs and of the loops' closed ends.
 * A loop is anchored before its middle, so it is free there. Only the links lie near enough to the soffit for a pad.
 */
export function checkSpreading(sheet: Sheet, load: Spreading, steel: { links: number; loops: number }): void {
  const { F_Ed, f_yd, b, b_1, t } = load;
  if (b_1 >= b && t === 0) return;
  sheet.step("Tension across the beam, over the bearing");
  const area = { unit: "mm²", sized: true } as const;
  const links = sheet.given("Bottom legs of the links there", "A_s_w", steel.links, "mm²", "As placed");
  const loops = sheet.given("Closed ends of the loops", "A_s_l", steel.loops, "mm²", "As placed");
  const T_pad = t > 0 ? sheet.calc(softPadForce, { t, h: b_1, F_Ed }) : 0;
  if (t > 0) {
    const demand = sheet.calc(tieArea, { F: T_pad, f_yd });
    sheet.check("pad-steel", "Steel across a soft pad", {
      ...area,
      demand,
      capacity: links,
      clause: "EC2 10.9.4.3(5)",
    });
  }
  const T = sheet.calc(splittingForce, { b, a: Math.min(b, b_1), F: F_Ed });
  sheet.check("bearing-splitting", "Steel against sideways splitting", {
    ...area,
    demand: sheet.calc(tieArea, { F: T + T_pad, f_yd }),
    capacity: links + loops,
    clause: "EC2 6.7(4), 10.9.4.3(4)",
  });
}
