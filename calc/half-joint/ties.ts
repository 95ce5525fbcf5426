import { forcePerBar } from "../connection/threaded-bars.ts";
import { bondCondition, GOOD_BOND, POOR_BOND } from "../ec2/bond.ts";
import { crushingMandrel, leastClearSpacing, leastMandrel, standardMandrel } from "../ec2/detailing.ts";
import { areaOfBars, sourceOf, tieArea } from "../ec2/materials.ts";
import { formula } from "../formula.ts";
import type { Sheet } from "../sheet.ts";
import type { Basis } from "./basis.ts";
import type { MandrelRule } from "./options.ts";

/** Bars of one kind: `id` begins the ids of their checks, and `name` goes into the titles. */
export interface Tie<Id = "front-hangers" | "rear-hangers" | "nib-links" | "loops" | "inclined"> {
  readonly id: Id;
  readonly name: string;
  readonly diameter: number;
}

export interface Bend extends Tie<"loops" | `inclined-${"loop" | "upper" | "lower"}`> {
  readonly rule: MandrelRule | undefined;
  /** In one leg, where the bend begins. */
  readonly force: number;
  /** From the bar's centre to the face, and to the next bar's centre, both square to the plane of the bend. */
  readonly toFace: number;
  readonly toNext?: number;
}

/** The closed end of a U-bar. */
export interface Loop extends Bend {
  readonly f_bd: number;
  /** Along a leg, from over the bearing's inner edge to the outside of the loop. */
  readonly reach: number;
}

const forceAtLoop = formula({
  title: "Force that bond leaves where the loop begins",
  symbol: "F_bt",
  expression: "max(0, F_leg - pi * phi * f_bd * max(0, l_b - phi_m / 2 - phi))",
  unit: "kN",
  clause: "EC2 8.3(3)",
});

const bendStrength = formula({
  title: "Strength inside a bend, at most that of C55/67",
  symbol: "f_cd",
  expression: "f_cd * 55 / f_ck",
  unit: "MPa",
  clause: "EC2 8.3(3)",
});

const bendDistance = formula({
  title: "To the face, or half-way to the next bar",
  symbol: "a_b",
  expression: "min(a_face, s / 2)",
  unit: "mm",
  clause: "EC2 8.3(3)",
});

const clearDistance = formula({
  title: "Clear distance",
  symbol: "a",
  expression: "s - t",
  unit: "mm",
  clause: "As placed",
});

export function describeLayers(bars: { layers: number; legs: number; diameter: number }): string {
  return `${bars.layers} ${bars.layers > 1 ? "layers" : "layer"} of ${bars.legs} legs Ø${bars.diameter}`;
}

export function stateLegForce(sheet: Sheet, F: number, n: number): number {
  return sheet.calc(forcePerBar, { F, n }, { title: "Force in one leg", symbol: "F_leg" });
}

/** Returns the area of the `legs`. */
export function checkSteel(sheet: Sheet, basis: Basis, tie: Tie, load: { force: number; legs: number }): number {
  const demand = sheet.calc(tieArea, { F: load.force, f_yd: basis.strengths.f_yd });
  const capacity = sheet.calc(areaOfBars, { n: load.legs, phi: tie.diameter });
  sheet.check(tie.id, `Steel in the ${tie.name}`, { demand, capacity, unit: "mm²", clause: "EC2 6.5.3" });
  return capacity;
}

/** `bundle` bars stand side by side at each `pitch`. */
export function checkSpacing(sheet: Sheet, basis: Basis, tie: Tie, row: { pitch: number; bundle?: number }): void {
  const { pitch, bundle = 1 } = row;
  sheet.check(`${tie.id}-spacing`, `Clear spacing of the ${tie.name}`, {
    demand: leastClearSpacing(tie.diameter * Math.sqrt(bundle), basis.aggregate),
    capacity: sheet.calc(clearDistance, { s: pitch, t: bundle * tie.diameter }),
    unit: "mm",
    clause: "EC2 8.2",
  });
}

/** η₁ of a bar at `depth` below the top. */
export function bondAt(sheet: Sheet, basis: Basis, place: "nib" | "beam", depth: number): number {
  const given = place === "nib" ? basis.options.bondInNib : basis.options.bondInBeam;
  if (given) return given === "good" ? GOOD_BOND : POOR_BOND;
  sheet.assume("The beam is cast upright, which decides the bond conditions (EC2 Figure 8.2).");
  return bondCondition({ height: place === "nib" ? basis.nibHeight : basis.height, depth });
}

function stateCrushingMandrel(sheet: Sheet, { strengths, concrete: { f_ck } }: Basis, bend: Bend): number {
  const a_b =
    bend.toNext === undefined
      ? sheet.placed("From the bar's centre to the face", "a_b", bend.toFace)
      : sheet.calc(bendDistance, { a_face: bend.toFace, s: bend.toNext });
  const f_cd = f_ck > 55 ? sheet.calc(bendStrength, { f_cd: strengths.f_cd, f_ck }) : strengths.f_cd;
  return sheet.calc(crushingMandrel, { F_bt: bend.force, a_b, phi: bend.diameter, f_cd });
}

/** The least mandrel under the bend's rule, and the one that would spare the concrete. */
export function stateMandrel(sheet: Sheet, basis: Basis, bend: Bend): { least: number; forConcrete: number } {
  const { diameter: phi, rule = "formula" } = bend;
  const sideCover = rule === "table" ? bend.toFace - phi / 2 : undefined;
  const tabled = Math.max(standardMandrel(phi), leastMandrel(basis.annex, { phi, sideCover }));
  const source = `EC2 8.3(2), ${sourceOf(sheet, basis.annex, "mandrel")}`;
  sheet.given(`Tabled mandrel of the ${bend.name}`, "phi_m_bar", tabled, "mm", source);
  // Only Germany's table allows for the concrete too.
  if (rule === "table" && basis.annex.rules === "DE") return { least: tabled, forConcrete: tabled };
  const forConcrete = stateCrushingMandrel(sheet, basis, bend);
  return { least: rule === "formula" ? Math.max(tabled, forConcrete) : tabled, forConcrete };
}

export function checkMandrel(sheet: Sheet, basis: Basis, bend: Bend, capacity: number): void {
  const { least: demand, forConcrete } = stateMandrel(sheet, basis, bend);
  const passed = sheet.check(`${bend.id}-mandrel`, `Mandrel of the ${bend.name}`, {
    demand,
    capacity,
    unit: "mm",
    clause: "EC2 8.3",
  });
  if (!passed || forConcrete <= capacity) return;
  const needed = `EC2 (8.1) asks for ${Math.ceil(forConcrete)} mm unless 8.3(3) waives it`;
  const message = `The mandrel of the ${bend.name} is ${capacity} mm by the rule in the settings. ${needed}: check that, or choose "formula".`;
  sheet.warn("tight-bend", message);
}

/** The bend of a loop on this mandrel, with the force that the straight before it has not yet shed. */
export function stateLoopBend(sheet: Sheet, loop: Loop, phi_m: number): Bend {
  const { force: F_leg, diameter: phi, f_bd, reach: l_b } = loop;
  return { ...loop, force: sheet.calc(forceAtLoop, { F_leg, phi, f_bd, l_b, phi_m }) };
}
