import { COLUMN_FRICTION, checkRodPair } from "../bsf/column.ts";
import { checkAnchor, shareOfLoad } from "../connection/threaded-bars.ts";
import type { Strengths } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import { BB_CATALOGUE, type BbBox } from "./catalogue.ts";

export interface PlacedRods {
  /** They are screwed into the box on the member's other side. */
  readonly through: boolean;
  /** Absent where they run along the member. */
  readonly embedment?: Embedment;
}

/** From the anchor plates: to the face that the knife enters, and to the member's edges. */
interface Embedment {
  readonly h_ef: number;
  readonly above: number;
  readonly below: number;
  readonly left: number;
  readonly right: number;
}

const basicCone = formula({
  title: "Concrete cone of one anchor, in cracked concrete",
  symbol: "N_Rk_0",
  expression: "8.9 * sqrt(f_ck) * h_ef^1.5",
  unit: "kN",
  clause: "EN 1992-4 7.2.1.4",
});

const coneArea = formula({
  title: "Base of the cone, cut by the member's edges",
  symbol: "A_c",
  expression: "(min(c_1, 1.5 * h_ef) + min(c_2, 1.5 * h_ef)) * (min(c_3, 1.5 * h_ef) + s + min(c_4, 1.5 * h_ef))",
  unit: "mm²",
  clause: "EN 1992-4 7.2.1.4",
});

const coneResistance = formula({
  title: "Resistance of the cone",
  symbol: "N_Rd_c",
  expression: "N_Rk_0 * A_c / (3 * h_ef)^2 * min(1, 0.7 + 0.2 * c_min / h_ef) * min(1, 0.5 + h_ef / 200) / gamma_Mc",
  unit: "kN",
  clause: "EN 1992-4 7.2.1.4",
});

function checkCone(sheet: Sheet, anchors: { F_H: number; s: number; f_ck: number }, embedment: Embedment): void {
  const { F_H, s, f_ck } = anchors;
  const h_ef = sheet.placed("Face to anchor plates", "h_ef", embedment.h_ef);
  const edges = { c_1: embedment.above, c_2: embedment.below, c_3: embedment.left, c_4: embedment.right };
  const N_Rk_0 = sheet.calc(basicCone, { f_ck: Math.min(f_ck, 60), h_ef });
  const A_c = sheet.calc(coneArea, { ...edges, s, h_ef });
  sheet.check("cut-bar-anchorage", "Concrete cone of the threaded bars", {
    demand: F_H,
    capacity: sheet.calc(coneResistance, {
      N_Rk_0,
      A_c,
      h_ef,
      c_min: Math.min(...Object.values(edges)),
      gamma_Mc: 1.5,
    }),
    unit: "kN",
    clause: "EN 1992-4 7.2.1.4",
  });
  sheet.assume("No anchors share the cone but those of the BB boxes that are solved with this one.");
  sheet.flagUnconfirmed("The factors of the concrete cone (EN 1992-4), whose text was not at hand");
}

export function checkBoxRods(
  sheet: Sheet,
  box: BbBox,
  load: { F_V: number; strengths: Strengths },
  placed: PlacedRods,
): void {
  const { unit, rod: size, rodCount } = box;
  const { f_cd, concrete } = load.strengths;
  const { through, embedment } = placed;
  sheet.step(`Threaded bars, ${rodCount} × ${size.name}${through ? ", screwed into the opposite box" : ""}`);
  const F_H = sheet.calc(shareOfLoad, { mu: COLUMN_FRICTION, F_V: load.F_V });
  const s = rodCount === 2 ? BB_CATALOGUE.state(sheet, box, "bbRodSpacing", "s") : 0;
  if (rodCount === 2) checkRodPair(sheet, { unit, size, s, F_H, f_cd, through });
  else checkAnchor(sheet, { id: "support", size, force: F_H, f_cd, through });
  if (embedment) checkCone(sheet, { F_H, s, f_ck: concrete.f_ck }, embedment);
  else if (!through)
    sheet.warn(
      "assumed-dimension",
      `The threaded bars run along the supporting member. Its own bars must lap them for ${printQuantity(F_H, "kN")}.`,
    );
  BB_CATALOGUE.restsOn(
    sheet,
    box,
    ["bbBlockDiameter", "bbRodSpacing"],
    "A smaller block or closer threaded bars may fail.",
  );
}
