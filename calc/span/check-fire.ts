import { highStrengthFactor } from "../ec2/column-fire.ts";
import { barArea } from "../ec2/materials.ts";
import type { Sheet } from "../sheet.ts";
import { type SpanBasis, serviceMomentOf } from "./basis.ts";
import { fireSizes } from "./cover.ts";
import { areaOf } from "./section.ts";
import { layerOf, type Midspan } from "./steel.ts";

/** A few bars above the rest make no second layer. */
const ONE_LAYER = 0.75;

/** η_fi, for which the tables of EN 1992-1-2 hold. */
const LOAD_IN_FIRE = 0.7;

/** EN 1992-1-2 4.5.2(2): from this axis distance the cover may fall off. */
const FALLS_OFF = 70;

/** EN 1992-1-2 6.4.2.1(3) gives no k for a stronger concrete. */
const STRONGEST = 80;

function stateHighStrength(sheet: Sheet, { concrete }: SpanBasis): void {
  const k = highStrengthFactor(concrete);
  if (k === 1) return;
  if (concrete.f_ck > STRONGEST) {
    const cause = `The fire tables do not hold for ${concrete.name}, which also needs measures against spalling (EN 1992-1-2 6.4.3, 6.2(2)).`;
    sheet.fail("fire-concrete", `${cause} Use C80/95 at most, or give no fire class and check fire by another method.`);
    return;
  }
  sheet.given("Factor on the table, for high-strength concrete", "k", k, "", "EN 1992-1-2 6.4.3, 6.4.2.1(3)");
  const cause = `${concrete.name} may spall in fire if its silica fume is 6 % of the cement or more (EN 1992-1-2 6.2).`;
  sheet.warn(
    "fire-spalling",
    `${cause} Keep below that, or add one of that clause's measures, such as polypropylene fibres.`,
  );
}

export function checkFire(sheet: Sheet, basis: SpanBasis, { bottom, A_s }: Midspan): void {
  const { options, section, concrete } = basis;
  const { fire } = options;
  if (!fire) {
    sheet.assume("No fire class is given, so fire is not checked.");
    return;
  }
  sheet.step(`Fire, ${fire}`);
  stateHighStrength(sheet, basis);
  const { b_min, a, a_sd } = fireSizes(fire, section.b_w, concrete);
  const table = { unit: "mm", clause: "EN 1992-1-2 Table 5.5" } as const;
  sheet.check("fire-width", "Width in fire", { ...table, demand: b_min, capacity: section.b_w });
  const mean = bottom.reduce((sum, bar) => sum + barArea(bar.phi) * bar.a, 0) / A_s;
  sheet.given("Mean axis distance of the bottom bars", "a_m", mean, "mm", "EN 1992-1-2 (5.5)");
  sheet.check("fire-axis-distance", "Axis distance in fire", { ...table, demand: a, capacity: mean });
  const lowest = Math.max(...bottom.map(({ d }) => d));
  const firstLayer = bottom.filter(({ d, phi }) => d > lowest - phi);
  const isOneLayer = areaOf(firstLayer.map(layerOf)) > ONE_LAYER * A_s;
  sheet.check("fire-axis-distance", "Axis distance of each bar in fire", {
    demand: Math.max(fireSizes("R30", section.b_w, concrete).a, firstLayer.length < bottom.length ? mean / 2 : 0),
    capacity: Math.min(...bottom.map((bar) => bar.a)),
    unit: "mm",
    clause: "EN 1992-1-2 5.2(17)",
  });
  const deepest = Math.max(...firstLayer.map((bar) => bar.a));
  if (deepest >= FALLS_OFF) {
    const cause = `The bottom bars' axis distance is ${Math.round(deepest)} mm, and from ${FALLS_OFF} mm the cover may fall off in fire (EN 1992-1-2 4.5.2(2)).`;
    sheet.warn(
      "fire-mesh",
      `${cause} Add a surface mesh of at least Ø4 at 100 mm, which is not drawn, or show by tests that it stays.`,
    );
  }
  if (isOneLayer && a_sd > a) {
    const capacity = Math.min(...bottom.map((bar) => bar.a_side));
    sheet.check("fire-corner-bars", "Corner bars in fire", { ...table, demand: a_sd, capacity });
  }
  sheet.assume("In fire the beam is heated on three sides, and carries at most 70 % of its design load.");
  if (serviceMomentOf(basis, "inFire") > LOAD_IN_FIRE * basis.M_Ed) {
    const cause = "The load in fire is over 70 % of the design load, and the fire table does not hold for that";
    sheet.warn("fire-load", `${cause} (EN 1992-1-2 5.2(4)). Check the axis distance for the real stress.`);
  }
  const outstands = section.outstands.length > 0 ? " Nor does it cover the ledges and flanges." : "";
  sheet.note(
    "fire-ends",
    `${fire} is checked for the span only. The table says nothing of a knife in its gap, a nib or a bearing: protect those.${outstands}`,
  );
}
