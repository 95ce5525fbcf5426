import { describe, expect, test } from "vitest";
import { type AnnexName, type AnnexOptions, annex } from "../../calc/ec2/annex.ts";
import { bondCondition, stateFullLapFactor } from "../../calc/ec2/bond.ts";
import { CONCRETE_CLASSES, concreteClass } from "../../calc/ec2/concrete.ts";
import { leastMandrel } from "../../calc/ec2/detailing.ts";
import { stateMaterials } from "../../calc/ec2/materials.ts";
import { stateNu1 } from "../../calc/ec2/shear.ts";
import { stateNuPrime } from "../../calc/ec2/strut-and-tie.ts";
import { scratchSheet } from "../../calc/sheet.ts";

function under(name: AnnexName, options?: AnnexOptions, concrete = "C35/45") {
  const sheet = scratchSheet();
  const materials = {
    concrete: concreteClass(concrete)!,
    steel: { grade: "B500C", f_yk: 500 },
    annex: annex(name, options),
  };
  const strengths = stateMaterials(sheet, materials);
  const nu_1 = stateNu1(sheet, materials);
  const alpha_6 = stateFullLapFactor(sheet, materials.annex, 16);
  return { ...strengths, nu_1, alpha_6, unconfirmed: sheet.finish().unconfirmed };
}

describe("national parameters", () => {
  // By hand, for C35/45: α_cc × 35 / γ_c, and α_ct × 2.2 / γ_c.
  test.each([
    ["BSF", 19.833, 1.247, 0.516, 1.5, 0],
    ["EN", 23.333, 1.467, 0.516, 1.5, 0],
    ["NO", 19.833, 1.247, 0.516, 1.5, 0],
    ["UK", 19.833, 1.467, 0.516, 1.5, 0],
    ["DE", 19.833, 1.467, 0.75, 2, 2],
    ["AT", 23.333, 1.467, 0.516, 1.5, 1],
    ["PL", 25, 1.571, 0.516, 1.5, 1],
    ["IT", 19.833, 1.467, 0.5, 1.5, 0],
  ] as const)("%s", (name, f_cd, f_ctd, nu_1, alpha_6, unconfirmed) => {
    const found = under(name);
    expect([found.f_cd, found.f_ctd, found.nu_1, found.alpha_6].map((value) => Number(value.toFixed(3)))).toEqual([
      f_cd,
      f_ctd,
      nu_1,
      alpha_6,
    ]);
    expect(found.unconfirmed).toHaveLength(unconfirmed);
  });

  test("a value that the user gives is used, and is no longer flagged", () => {
    const found = under("PL", { overrides: { gamma_c: 1.5, alpha_ct: 0.85, nu_1: 0.5 } });
    expect(found.f_ctd).toBeCloseTo(1.2467, 4);
    expect([found.nu_1, found.unconfirmed]).toEqual([0.5, []]);
  });

  test("Italy fixes ν₁ and ν′ up to C70/85, counts on 450 MPa, and reduces γ_c only", () => {
    const factors = (concrete: string) => {
      const found = under("IT", {}, concrete);
      return [found.nu_1, stateNuPrime(scratchSheet(), found)].map((factor) => Number(factor.toFixed(3)));
    };
    // Above that, 0.6 (1 − 80/250) and 1 − 80/250.
    expect([factors("C70/85"), factors("C80/95")]).toEqual([
      [0.5, 0.83],
      [0.408, 0.68],
    ]);
    const precast = under("IT", { precastFactors: true });
    expect([precast.f_cd, precast.f_yd]).toEqual([(0.85 * 35) / 1.4, 450 / 1.15]);
  });

  test("precast factors apply, and are flagged under an annex that was not read", () => {
    const found = under("EN", { precastFactors: true });
    expect([found.f_cd, found.f_yd]).toEqual([25, 500 / 1.1]);
    expect(found.unconfirmed).toEqual([]);
    expect(under("UK", { precastFactors: true }).unconfirmed).toHaveLength(2);
  });

  test("bond counts on no more than C60/75", () => expect(under("EN", {}, "C90/105").f_ctd).toBeCloseTo(3.1 / 1.5));

  test.each([
    ["EN", 16, undefined, 64],
    ["EN", 20, undefined, 140],
    ["NO", 16, undefined, 50],
    ["DE", 16, 120, 160],
    ["DE", 16, 105, 240],
    ["DE", 16, 50, 320],
  ] as const)("least mandrel under %s for Ø%d with side cover %s", (name, phi, sideCover, mandrel) => {
    expect(leastMandrel(annex(name), { phi, sideCover })).toBe(mandrel);
  });
});

test("the concrete table follows the formulas of EC2 Table 3.1", () => {
  for (const { f_ck, f_ctm, f_ctk } of CONCRETE_CLASSES) {
    const exact = f_ck <= 50 ? 0.3 * f_ck ** (2 / 3) : 2.12 * Math.log(1 + (f_ck + 8) / 10);
    expect(Math.abs(f_ctm - exact)).toBeLessThan(0.051);
    expect(Math.abs(f_ctk - 0.7 * exact)).toBeLessThan(0.06);
  }
});

test.each([
  [250, 30, 1],
  [450, 199, 0.7],
  [450, 200, 1],
  [800, 299, 0.7],
  [800, 300, 1],
])("in a beam %d high, a bar at depth %d has η₁ = %d", (height, depth, eta_1) => {
  expect(bondCondition({ height, depth })).toBe(eta_1);
});
