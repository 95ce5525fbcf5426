import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import { type BearingOptions, DRY_STRENGTH, type PlainBearing } from "./bearings.ts";
import { type ConcreteClass, designCompressiveStrength } from "./concrete.ts";
import type { Strengths } from "./materials.ts";

/** What carries a bearing, under any pad. x runs from the beam's end face into the span. */
export interface Underlay {
  /** A corbel and a ledge hang their load on a tie. Under a column's head or a wall's it goes straight down. */
  readonly shape: "column" | "wall" | "corbel" | "ledge";
  readonly material: "concrete" | "steel" | "masonry" | "unknown";
  /** x of its edges, and y of its sides. `from` is 0 where it runs on behind the end face. */
  readonly from: number;
  readonly to: number;
  readonly sides: readonly [number, number];
  /** Absent where neither the model nor the settings give it. */
  readonly concrete?: ConcreteClass;
  readonly cover: number;
}

/** The contact under a beam's end or its nib. */
export interface Contact extends BearingOptions {
  readonly from: number;
  readonly to: number;
  readonly width: number;
  /** Of the dowel holes in it. */
  readonly holeArea: number;
  readonly isPad: boolean;
  readonly beamLength: number;
  /** At the beam's end face, to its level loops. */
  readonly cover: number;
  readonly under?: Underlay;
  /** Where the support is not measured: the x beyond which it cannot reach, if there is one. */
  readonly furthestEdge?: number;
}

export interface NetLength extends PlainBearing {
  readonly b_1: number;
  /** x of the net bearing's inner edge, and how much further the support would let it lie. */
  readonly edge: number;
  readonly spare: number;
}

/** a₂ of EC2 Table 10.3 under a beam, for each band of the stress over f_cd. */
const SUPPORT_EDGE = { steel: [5, 10, 15], strong: [10, 15, 25], weak: [20, 25, 35] } as const;
const STRESS_BANDS = [0.15, 0.4, Number.POSITIVE_INFINITY] as const;

/** The inner radius of a tie's bend on the least mandrel: of a Ø10 link in a ledge, and a Ø16 bar in a corbel. */
export const BEND_RADIUS = { ledge: 20, corbel: 32 };

/** EC2 10.9.5.2(3), for a bearing that is not bedded. */
const WIDEST = 600;

/** EC2 10.9.5.3(1). */
export const ISOLATED_EXTRA = 20;

/** f_cd of C25/30. A support of unknown class is not trusted with more. */
const MODEST_F_CD = (0.85 * 25) / 1.5;

const LENGTH = { unit: "mm", clause: "EC2 10.9.4.7, (10.6)" } as const;

const lengthTolerance = formula({
  title: "Allowance for the beam's length",
  symbol: "Delta_a3",
  expression: "l / 2500",
  unit: "mm",
  clause: "EC2 10.9.5.2(1)",
});

const precastTolerance = formula({
  title: "Allowance for the distance between the supports",
  symbol: "Delta_a2",
  expression: "min(30, max(10, l / 1200))",
  unit: "mm",
  clause: "EC2 Table 10.5",
});

const siteTolerance = formula({ ...precastTolerance.text, expression: "min(40, max(15, l / 1200 + 5))" });

const lostAtBeamEnd = formula({
  title: "Lost at the beam's end, with level loops",
  symbol: "d_3",
  expression: "max(15, c) + Delta_a3",
  unit: "mm",
  clause: "EC2 10.9.4.7, Table 10.4",
});

const lostAtSupportEdge = formula({
  ...LENGTH,
  title: "Lost at the support's edge",
  symbol: "d_2",
  expression: "max(a_2, c_2 + r_2) + Delta_a2",
});

const netLength = formula({ ...LENGTH, title: "Net length", symbol: "a_1", expression: "x_e - x_a" });

const netStress = formula({
  title: "Bearing stress",
  symbol: "sigma_Ed",
  expression: "F_Ed / (a_1 * b_1 - A_h)",
  unit: "MPa",
  clause: "EC2 10.9.5.2(1)",
});

function stateWeakerStrength(sheet: Sheet, { under }: Contact, { f_cd, concrete, annex }: Strengths): number {
  if (!under?.concrete || under.concrete.f_ck >= concrete.f_ck) return f_cd;
  const title = `Design strength of the support, ${under.concrete.name}`;
  const inputs = { alpha_cc: annex.alpha_cc, f_ck: under.concrete.f_ck, gamma_c: annex.gamma_c };
  return sheet.calc(designCompressiveStrength, inputs, { title, clause: "EC2 10.9.5.2(2)" });
}

function edgesOf(under: Underlay | undefined): readonly number[] {
  if (under?.material === "steel") return SUPPORT_EDGE.steel;
  return (under?.concrete?.f_ck ?? 0) >= 30 ? SUPPORT_EDGE.strong : SUPPORT_EDGE.weak;
}

/** The cover and the bend that lie in front of the support's tie, if it has one. */
function stateSupportTie(sheet: Sheet, { under, supportBendRadius }: Contact): { c_2: number; r_2: number } {
  if (!under || under.shape === "column" || under.shape === "wall" || under.material === "steel") {
    return { c_2: 0, r_2: 0 };
  }
  const r_2 = supportBendRadius ?? BEND_RADIUS[under.shape];
  const tie = r_2 > 0 ? `bends down on an inner radius of no more than ${r_2} mm` : "ends in level loops";
  sheet.assume(
    `The ${under.shape}'s tie has ${under.cover} mm of cover, and ${tie} (EC2 10.9.4.7). halfJoint.supportBendRadius in the settings gives another bend.`,
  );
  return { c_2: under.cover, r_2 };
}

function stateIsolation(sheet: Sheet, { isolated }: Contact): number {
  if (isolated) return sheet.given("Lost by an isolated beam", "a_iso", ISOLATED_EXTRA, "mm", "EC2 10.9.5.3");
  sheet.assume(
    `The beam is tied into a floor. An isolated one needs a bearing ${ISOLATED_EXTRA} mm longer (EC2 10.9.5.3): set halfJoint.isolated.`,
  );
  return 0;
}

/** Each member loses its own tolerance, as 10.9.4.7 has it. That is never less than the root sum of (10.6). */
export function stateNetLength(
  sheet: Sheet,
  contact: Contact,
  F_Ed: number,
  strengths: Strengths,
): NetLength | undefined {
  const { under, bedding, holeArea: A_h } = contact;
  const f_cd = stateWeakerStrength(sheet, contact, strengths);
  const isBedded = bedding ? bedding === "bedded" : contact.isPad;
  const width = isBedded ? contact.width : Math.min(contact.width, WIDEST);
  const b_1 = sheet.given("Width that counts", "b_1", width, "mm", "EC2 10.9.5.2(3)");
  const x_1 = sheet.placed("The contact begins at", "x_1", contact.from);
  const x_2 = sheet.placed("The contact ends at", "x_2", contact.to);
  const l = contact.beamLength;
  sheet.assume(`The bearing's tolerances are those of a beam up to ${l} mm long.`);
  const d_3 = sheet.calc(lostAtBeamEnd, { c: contact.cover, Delta_a3: sheet.calc(lengthTolerance, { l }) });
  const isPrecast = under && under.shape !== "wall" && under.material !== "masonry";
  const Delta_a2 = sheet.calc(isPrecast ? precastTolerance : siteTolerance, { l });
  const atSupport = { ...stateSupportTie(sheet, contact), Delta_a2 };
  const extra = stateIsolation(sheet, contact);
  const x_s = under?.to ?? contact.furthestEdge ?? Number.POSITIVE_INFINITY;

  function rangeWith(d_2: number): { x_a: number; x_e: number } {
    const rear = under && under.from > 0 ? under.from + d_2 : 0;
    return { x_a: Math.max(x_1, d_3, rear), x_e: Math.min(x_2, x_s - d_2) - extra };
  }
  function isInBand(a_2: number, band: number): boolean {
    const a_1 = netLength(rangeWith(lostAtSupportEdge({ ...atSupport, a_2 })));
    return F_Ed <= STRESS_BANDS[band]! * f_cd * (a_1 * b_1 - A_h);
  }
  const edges = edgesOf(under);
  const a_2 = edges.find(isInBand) ?? edges.at(-1)!;
  sheet.given("Ineffective at the support's edge", "a_2", a_2, "mm", "EC2 Table 10.3");
  const d_2 = sheet.calc(lostAtSupportEdge, { ...atSupport, a_2 });
  if (under) sheet.given(`The edge of the ${under.shape} lies at`, "x_s", x_s, "mm", "Model");
  else sheet.assume(`The support is not measured. Its edge lies at least ${Math.ceil(d_2)} mm beyond the net bearing.`);
  const { x_a, x_e } = rangeWith(d_2);
  sheet.given("The net bearing begins, clear of d₃, at", "x_a", x_a, "mm", LENGTH.clause);
  sheet.given("It ends, d₂ or more from the support's edge, at", "x_e", x_e, "mm", LENGTH.clause);
  const a_1 = sheet.calc(netLength, { x_a, x_e });

  const support = Number.isFinite(x_s)
    ? `, and ${Math.ceil(d_2)} mm from the support's edge at ${Math.round(x_s)} mm`
    : "";
  const losses = `The contact runs from ${Math.round(x_1)} to ${Math.round(x_2)} mm, and counts only ${Math.ceil(d_3)} mm or more from the beam's end${support}.`;
  if (a_1 <= 0 || a_1 * b_1 <= A_h) {
    sheet.fail("bearing-net-length", `${losses} Nothing is left of it. A longer bearing would mend it.`);
    return undefined;
  }
  const sigma_Ed = sheet.calc(netStress, { F_Ed, a_1, b_1, A_h });
  sheet.report("sigma_bearing", sigma_Ed, "MPa");
  sheet.report("a_1", a_1, "mm");
  if (under?.material === "masonry" && sigma_Ed > STRESS_BANDS[1] * f_cd) {
    const cause = `The stress of ${printQuantity(sigma_Ed, "MPa")} is over 0.4 f_cd, on a support that is neither concrete nor steel (EC2 Table 10.3).`;
    sheet.fail("padstone", `${cause} Put a concrete padstone under the bearing, or make the bearing larger.`);
  }
  return { length: a_1, b_1, edge: x_e, spare: x_s - d_2 - x_2, sigma_Ed, f_cd, bedding, losses };
}

/** A warning, unless the support is known to be of steel or of a concrete that would take the stress dry. */
export function stateDutyOfSupport(sheet: Sheet, { under, isPad }: Contact, { sigma_Ed, f_cd }: NetLength): void {
  const demand = `The support${isPad ? " and the pad" : ""} must take ${printQuantity(sigma_Ed, "MPa")}.`;
  const trusted = DRY_STRENGTH * (under?.concrete ? f_cd : Math.min(f_cd, MODEST_F_CD));
  const isKnown = under && under.material !== "masonry" && (under.material !== "unknown" || under.shape !== "wall");
  const unchecked = under?.concrete ? "Its own bars are not checked." : "Its strength is not known, and not checked.";
  const message = `${demand} ${under ? unchecked : "No support is found under the pad, so its edge is not checked."}`;
  if (isKnown && sigma_Ed <= trusted) sheet.note("support-unchecked", message);
  else sheet.warn("support-unchecked", message);
}
