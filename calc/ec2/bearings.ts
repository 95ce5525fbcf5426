import { error, type Finding, warning } from "../finding.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
/** How a bearing passes its load: concrete on concrete, or through mortar, a pad or steel (EC2 10.9.5.2(2)). */
export type Bedding = "dry" | "bedded";

const STRENGTH = { dry: 0.4, bedded: 0.85 };

const bearingStrength = formula({
  title: "Bearing strength",
  symbol: "f_Rd",
  expression: "k * f_cd",
  unit: "MPa",
  clause: "EC2 10.9.5.2(2)",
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
  readonly f_cd: number;
  /** The net length a₁. */
  readonly length: number;
  readonly bedding?: Bedding;
}

/** A bearing of unknown kind is taken as bedded, with a warning where a dry one would fail. */
export function checkPlainBearing(sheet: Sheet, { sigma_Ed, f_cd, length, bedding }: PlainBearing): void {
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
  const least = sheet.given(
    "Least net length at that stress",
    "a_1",
    leastNetLength(sigma_Ed / f_cd),
    "mm",
    "EC2 Table 10.2",
  );
  sheet.check("bearing-net-length", "Net length of the bearing", {
    demand: least,
    capacity: length,
    unit: "mm",
    clause: "EC2 10.9.5.2",
  });
  sheet.flagUnconfirmed("The limits for bearings (EC2 10.9.5), whose text was not at hand");
}
