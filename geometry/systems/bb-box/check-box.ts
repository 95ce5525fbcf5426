import { BB_CATALOGUE } from "../../../calc/bb-box/catalogue.ts";
import { checkBoxRods } from "../../../calc/bb-box/checks.ts";
import { checkColumnConcrete } from "../../../calc/bsf/column.ts";
import { checkHangers } from "../../../calc/connection/saddles.ts";
import { type Materials, stateMaterials } from "../../../calc/ec2/materials.ts";
import { torsion } from "../../../calc/ec2/shear.ts";
import { note, warning } from "../../../calc/finding.ts";
import { printQuantity } from "../../../calc/quantity.ts";
import { type Calculation, Sheet } from "../../../calc/sheet.ts";
import { toParent } from "../../frame.ts";
import type { Host } from "../../layout/request.ts";
import { boxOf } from "../../solid/triangles.ts";
import { distance } from "../../vector.ts";
import type { BoxHangers } from "./hangers.ts";
import { floorOf, type PlacedBox } from "./placed-box.ts";
import type { BoxRods } from "./rods.ts";

export interface LaidBox {
  readonly placed: PlacedBox;
  readonly rods: BoxRods;
  readonly hangers?: BoxHangers;
}

export interface BoxContext {
  readonly host: Host;
  /** `a 500×800 beam` */
  readonly hostName: string;
  readonly materials: Materials;
  readonly cover: number;
  readonly all: readonly LaidBox[];
}

/** A torsion below this, in N mm, is balanced. */
const BALANCED = 1e5;

function checkFit(sheet: Sheet, { box, block, depth, height, left, right }: PlacedBox, cover: number): void {
  const { unit } = box;
  const bar = Math.max(...box.hangers);
  const size = { unit: "mm", clause: "Memo 551 Table 11" } as const;
  const under = Math.max(block.height + bar, box.rod.diameter / 2 + box.rod.plateSide / 2 + 2);
  sheet.check("box-height", "Concrete under the box", {
    ...size,
    demand: under + cover,
    capacity: height + block.level,
  });
  sheet.check("box-top", "Height above the box's floor", {
    ...size,
    demand: unit.recessHeight,
    capacity: -block.level,
  });
  sheet.check("box-depth", "Concrete behind the face", { ...size, demand: unit.plateLength + cover, capacity: depth });
  const beside = block.diameter / 2 + bar + cover;
  sheet.check("box-width", "Concrete beside the box's centre", {
    ...size,
    demand: beside,
    capacity: Math.min(left, right),
  });
}

/** Across the supporting beam, from its axis to the load. */
function armOf({ frame, box }: PlacedBox): number {
  return toParent(frame, [box.unit.loadPoint, 0, 0])[1];
}

function stateTorsion(sheet: Sheet, own: PlacedBox, all: readonly LaidBox[]): void {
  const e = Math.abs(armOf(own));
  if (own.F_V * e < BALANCED) return;
  sheet.step("Torsion in the supporting beam");
  const T_Ed = sheet.calc(torsion, { F_V: own.F_V, e });
  sheet.report("T_Ed", T_Ed, "kNm");
  const net = Math.abs(all.reduce((sum, { placed }) => sum + placed.F_V * armOf(placed), 0));
  const opposed = all.some(({ placed }) => armOf(placed) * armOf(own) < 0);
  const alone = `${printQuantity(T_Ed, "kNm")} (${printQuantity(own.F_V, "kN")} at ${Math.round(e)} mm from its axis)`;
  if (!opposed) {
    sheet.warn(
      "torsion",
      `The one-sided load twists the supporting beam by ${alone}. That torsion is not designed here.`,
    );
    return;
  }
  const both = `The loads on the two sides twist the supporting beam by ${printQuantity(net, "kNm")}; this side alone, as during erection, by ${alone}.`;
  sheet.find((net < BALANCED ? note : warning)("torsion", `${both} That torsion is not designed here.`));
}

/** The load hangs in the concrete round the box, so that must be solid. */
function findOpenings(sheet: Sheet, placed: PlacedBox, { host, cover }: BoxContext): void {
  const [x, y] = placed.frame.origin;
  const reach = placed.box.unit.recessHeight + cover;
  const opening = host.voids.find((piece) => {
    const { min, max } = boxOf(piece);
    const nearest = [x, y, floorOf(placed)].map((at, axis) => Math.max(min[axis]!, Math.min(max[axis]!, at)));
    const thin = [0, 1, 2].some((axis) => max[axis]! - min[axis]! < cover);
    return !thin && distance([nearest[0]!, nearest[1]!, nearest[2]!], [x, y, floorOf(placed)]) < reach;
  });
  if (opening)
    sheet.fail(
      "opening",
      `An opening or notch in the supporting member lies within ${reach} mm of the box's floor. Move it away.`,
    );
}

export function checkBox({ placed, rods, hangers }: LaidBox, context: BoxContext): Calculation {
  const { box, F_V, drop } = placed;
  const { host, cover } = context;
  const sheet = new Sheet(`${box.unit.name} BB box in ${context.hostName}`);
  sheet.step("Load and supporting member");
  sheet.given("Design load on the box", "F_V", F_V, "kN", "Input");
  checkFit(sheet, placed, cover);
  findOpenings(sheet, placed, context);
  BB_CATALOGUE.stateAssumed(sheet, box);
  sheet.assume(
    "The BB box has the size of the column box's recess, and its hangers are centred on the load to within 10 mm.",
  );
  sheet.assume(
    "The hangers' tails lie in the top of the supporting member. Memo 551 leaves their shape to the designer.",
  );
  sheet.assume(
    `Cover is ${cover} mm. The supporting member's own bars are not designed, and its stirrups must pass beside the box.`,
  );
  if (drop !== 0)
    sheet.note(
      "unit-level",
      `The unit is moved ${Math.abs(drop)} mm down, to meet the opposite box or to make room for the hangers.`,
    );

  const strengths = stateMaterials(sheet, context.materials);
  checkColumnConcrete(sheet, { unit: box.unit, F_V, strengths });
  sheet.step("Hangers");
  if (hangers) checkHangers(sheet, hangers.placed, box.bbBlockDiameter, strengths);
  else
    sheet.fail(
      "hanger-room",
      "The hangers and their bends find no room between the box and the top of the supporting member.",
    );
  checkBoxRods(sheet, box, { F_V, strengths }, rods);

  if (host.kind === "beam") {
    stateTorsion(sheet, placed, context.all);
  } else {
    const reason =
      "The column has too little concrete under the box for welded bars, so a BB box hangs the load from above it.";
    sheet.warn("bb-box-in-column", `${reason} Check that the column carries it from there.`);
  }
  return sheet.finish();
}
