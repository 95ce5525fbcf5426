import { effectiveDistance } from "../../../../calc/bsf/column-stirrups.ts";
import type { Sheet } from "../../../../calc/sheet.ts";
import type { Rules } from "../../../cage/rules.ts";
import { toParent } from "../../../frame.ts";
import { endLength } from "../../../layout/column/anchor.ts";
import type { ColumnHost } from "../../../layout/request.ts";
import { boundsOf, reachWithin } from "../../../solid/polygon.ts";
import { boxOf } from "../../../solid/triangles.ts";
import { SHORTFALL } from "../../../tolerances.ts";
import { scale } from "../../../vector.ts";
import { depthBehind, type Insert, protrusion, recessTop, weldedBarsEnd } from "./insert.ts";
import { LEAST_D_PRIME, type Rods } from "./rods.ts";

const STRIPS = 8;

/** The mean length of the plate that lies on concrete. Its corners stand proud of a round or skew face. */
export function bearingLength({ frame, unit: { plate } }: Insert, host: ColumnHost): number {
  let total = 0;
  for (let i = 0; i < STRIPS; i++) {
    const rear = toParent(frame, [plate.length, plate.width * ((i + 0.5) / STRIPS - 0.5), 0]);
    total += Math.min(plate.length, reachWithin(host.outline, rear, scale(frame.x, -1)));
  }
  const mean = total / STRIPS;
  return plate.length - mean < SHORTFALL ? plate.length : Math.max(1, Math.floor(mean));
}

/** Whether the unit has room in the column, and concrete above, below and behind it. */
export function checkFit(
  sheet: Sheet,
  insert: Insert,
  rods: Pick<Rods, "d_prime">,
  column: { host: ColumnHost; cover: number; rules: Rules },
): void {
  const { host, cover } = column;
  const { unit, frame } = insert;
  const size = { unit: "mm", clause: "Memo 521 Table 4" } as const;
  const middle = toParent(frame, [unit.plate.length / 2, 0, 0]);
  const [left = 0, right = 0] = [1, -1].map((side) => reachWithin(host.outline, middle, scale(frame.y, side)));
  const offset = Math.round(Math.abs(left - right) / 2);
  const aside = offset > 0 ? `, which is ${offset} mm off the column's centre` : "";
  sheet.check("column-width", `Room beside the centre of ${unit.name}'s plate${aside}`, {
    ...size,
    demand: unit.plate.width / 2 + cover,
    capacity: Math.min(left, right),
  });
  sheet.check("column-depth", `Depth of the column for ${unit.name}`, {
    ...size,
    demand: unit.plate.length + LEAST_D_PRIME + endLength(unit.rods) + cover,
    capacity: depthBehind(insert, host),
  });
  sheet.check("column-foot", `Column below the plate, for the ${unit.weldedBars.loose ? "stirrups" : "welded bars"}`, {
    ...size,
    demand: unit.weldedBars.length + cover,
    capacity: insert.underside - host.from,
  });
  const lacking = Math.ceil(unit.weldedBars.length + cover - (insert.underside - host.from));
  if (lacking > 0 && host.continuesBelow) {
    const cause = `A splice of the column lies in the joint: the unit needs ${lacking} mm more of this length below its plate.`;
    sheet.fail("splice-in-joint", `${cause} Move the splice down by at least ${lacking} mm, or up above the beam.`);
  }

  if (offset > 0)
    sheet.note(
      "off-centre",
      `The unit lies ${offset} mm off the column's centre. The torsion that its friction causes is not designed.`,
    );
  findWeldedBarCover(sheet, insert, column);
  findLevel(sheet, insert, rods, host);
  findOpening(sheet, insert, column);
}

/** The maker welds the bars under the middle of the plate, and the stirrups must pass in front of them. */
function findWeldedBarCover(sheet: Sheet, { unit }: Insert, { cover, rules }: { cover: number; rules: Rules }): void {
  const behindFace = unit.plate.length / 2;
  const stirrup = rules.columnStirrupDiameters[0]!;
  const most = Math.floor(behindFace - unit.weldedBars.diameter / 2 - stirrup);
  if (unit.weldedBars.loose || cover <= most) return;
  const cause = `The welded bars of ${unit.name} lie ${behindFace} mm behind the column's face. That leaves a Ø${stirrup} stirrup in front of them at most ${most} mm of cover, and the column needs ${cover} mm.`;
  const remedy =
    "A larger unit has them deeper, if the beam has room for it. Else the cover must be less, as a stronger concrete or span.qualityControl may allow, or the beam must rest on a corbel.";
  sheet.fail("welded-bar-cover", `${cause} ${remedy}`);
}

function findLevel(sheet: Sheet, insert: Insert, rods: Pick<Rods, "d_prime">, host: ColumnHost): void {
  const proud = Math.ceil(protrusion(insert, host) - SHORTFALL);
  const above = Math.round(host.to - recessTop(insert));
  const anchorage = 10 * insert.carried.end.beam.rules.columnBarDiameter;
  const what = insert.unit.concreteAbove ? "cover of the upper anchor" : "knife";
  if (proud > 0 && host.continuesAbove) {
    const cause = `A splice of the column lies in the joint: the ${what} stands ${proud} mm above it.`;
    sheet.fail("splice-in-joint", `${cause} Move the splice up by at least ${proud} mm.`);
  } else if (proud > 0) {
    const cause = `The ${what} stands ${proud} mm above the top of the column, and the beam is too shallow to take it lower.`;
    sheet.fail("column-top", `${cause} Make the column that much taller.`);
  } else if (above < 0 || (!host.continuesAbove && above < effectiveDistance(rods) + anchorage)) {
    const where = above > 0 ? `is only ${above} mm below` : "is open at";
    const tension = "The horizontal force puts a tension of 0.7 F_H into the column's main bars";
    const message = `The recess ${where} the top of the column. ${tension}, and this cage anchors it there (Memo 521 §2.6). Run those bars to the top.`;
    sheet.warn("column-top", message);
  }
  if (proud <= 0 && above >= 0 && host.continuesAbove && above < effectiveDistance(rods) + anchorage) {
    const message = `The recess is ${above} mm below the top of this length of column. Its main bars may go on into the one above.`;
    sheet.note("column-splice", `${message} This cage anchors 0.7 F_H as if they did not.`);
  }
  if (insert.drop !== 0) {
    const moved = `${Math.abs(insert.drop)} mm ${insert.drop > 0 ? "below" : "above"} its standard level`;
    sheet.note(
      "unit-level",
      `The unit lies ${moved}, in the beam and in the column, to suit the column and its other units.`,
    );
  }
}

function findOpening(sheet: Sheet, insert: Insert, { host, cover }: { host: ColumnHost; cover: number }): void {
  const { frame } = insert;
  const { min, max } = boundsOf(host.outline);
  const skin = cover + SHORTFALL;
  const opening = host.voids.map(boxOf).find((piece) => {
    const inCore = [0, 1].every((axis) => piece.max[axis]! > min[axis]! + skin && piece.min[axis]! < max[axis]! - skin);
    return inCore && piece.max[2] > weldedBarsEnd(insert) && piece.min[2] < frame.origin[2] - SHORTFALL;
  });
  if (opening) {
    const below = Math.max(0, Math.round(frame.origin[2] - opening.max[2]));
    sheet.fail(
      "opening",
      `An opening cuts into the column ${below} mm below the base plate. The unit needs solid concrete along its welded bars.`,
    );
  }
}
