import { stateBasis } from "../../calc/bsf/beam-end.ts";
import { BSF_UNITS, bsfUnit } from "../../calc/bsf/catalogue.ts";
import type { SaddleSet } from "../../calc/connection/saddles.ts";
import { annex } from "../../calc/ec2/annex.ts";
import { concreteClass } from "../../calc/ec2/concrete.ts";
import { stateMaterials } from "../../calc/ec2/materials.ts";
import { printSymbol } from "../../calc/formula.ts";
import { inUnit } from "../../calc/quantity.ts";
import { checksOf, type Sheet, scratchSheet } from "../../calc/sheet.ts";
import type { Row } from "./row.ts";

export const materials = (concrete = "C35/45") => ({
  concrete: concreteClass(concrete)!,
  steel: { grade: "B500C", f_yk: 500 },
  annex: annex("BSF"),
});

export const strengths = (concrete?: string) => stateMaterials(scratchSheet(), materials(concrete));

/** Memo 521's example beams, Parts 3 to 7. */
const BEAMS = [
  { width: 300, height: 450, d: 376 },
  { width: 300, height: 500, d: 423 },
  { width: 350, height: 550, d: 465 },
  { width: 550, height: 800, d: 715 },
  { width: 700, height: 1000, d: 915 },
];

export function example(index: number, sheet = scratchSheet()) {
  const unit = bsfUnit(BSF_UNITS[index]!);
  const beam = BEAMS[index]!;
  const basis = stateBasis(sheet, { ...materials(), ...beam, unit, load: unit.capacity, F_V: unit.capacity, drop: 0 });
  const saddles = (id: "front" | "rear"): SaddleSet => {
    const diameters = id === "front" ? unit.frontSaddles : unit.rearSaddles;
    const legSpacing = (id === "front" ? unit.frontBlockDiameter : unit.rearBlockDiameter) + diameters[0]!;
    const force = id === "front" ? basis.R_VO : basis.R_VU;
    return { id, diameters, force, splay: 0, legSpacing, sideCover: (beam.width - legSpacing) / 2, b_eff: basis.b_eff };
  };
  return { ...basis, index, d: beam.d, z: 0.9 * beam.d, saddles };
}

export type Example = ReturnType<typeof example>;

/** Runs a part of the calculation, and reads its sheet as a checker would. */
export function read(run: (sheet: Sheet) => unknown) {
  const sheet = scratchSheet();
  run(sheet);
  const calculation = sheet.finish();
  const check = (id: string) => checksOf(calculation).find((candidate) => candidate.id === id)!;
  return {
    values: calculation.values,
    line(symbol: string, nth = 0) {
      const line = calculation.steps.flatMap((step) => step.lines).filter((l) => l.symbol === symbol)[nth];
      if (!line) throw new Error(`The sheet has no ${printSymbol(symbol)}`);
      return inUnit(line.value, line.unit);
    },
    demand: (id: string) => inUnit(check(id).demand, check(id).unit),
    capacity: (id: string) => inUnit(check(id).capacity, check(id).unit),
  };
}

export type Printed = number | null | readonly [printed: number, right: number, why: string];

/** A row for each unit. `x` in `where` stands for the memo's part, and null for a figure that it does not print. */
export function perUnit(
  where: string,
  quantity: string,
  unit: string,
  printed: readonly Printed[],
  computed: (example: Example) => number,
  within?: number,
): Row[] {
  return printed.flatMap((figure, index) => {
    if (figure === null) return [];
    const [value, right, why] = typeof figure === "number" ? [figure] : figure;
    const place = where.replace("x", String(index + 3));
    const row = {
      where: place,
      quantity: `${BSF_UNITS[index]}: ${quantity}`,
      unit,
      printed: value,
      right,
      why,
      within,
    };
    return [{ ...row, computed: () => computed(example(index)) }];
  });
}
