import { describe, expect, it } from "vitest";
import { concreteClass } from "../../../calc/ec2/concrete.ts";
import { checksOf } from "../../../calc/sheet.ts";
import { resistance } from "../../../calc/span/bending.ts";
import { fireSizes } from "../../../calc/span/cover.ts";
import { evenBand } from "../../../calc/span/section.ts";
import { codesOf } from "../detail/frames.ts";
import { detailed, type TestBeam } from "./beams.ts";

async function designed(shape: TestBeam, lineLoad: number, settings = {}) {
  const { beam } = await detailed(shape, { lineLoad, settings, deferRemedies: true });
  const lines = beam.calculation!.steps.flatMap((step) => step.lines);
  const codesWith = (wanted: string) =>
    beam.findings.filter(({ severity }) => severity === wanted).map(({ code }) => code);
  return {
    beam,
    errors: codesWith("error"),
    warnings: codesWith("warning"),
    checks: (id: string) => checksOf(beam.calculation!).filter((check) => check.id === id),
    values: (symbol: string) => lines.filter((line) => line.symbol === symbol).map(({ value }) => value),
    bars: (role: string) => beam.span!.cage.parts.filter((part) => part.role.name === role).map(({ bar }) => bar),
  };
}

const BEAM = { web: 400, height: 600, length: 5000 };

describe("laps", () => {
  it.each([
    [400, 1000, 14_000, 40],
    [450, 1200, 18_000, 45],
  ])("of a %i×%i beam are 2 Ø apart, or 0.3 l_0 along it", async (web, height, length, lineLoad) => {
    const { errors, bars, beam } = await designed({ web, height, length }, lineLoad);
    expect(errors).toEqual([]);
    const straights = bars("Bottom bar").map(({ diameter, path: [{ from, to }] }) => ({ diameter, from, to }));
    const laps = straights.flatMap((head) => {
      const isNext = ({ from }) => from[1] === head.from[1] && Math.abs(from[2] - head.from[2]) < head.diameter + 1;
      const next = straights.find((bar) => isNext(bar) && bar.from[0] > head.from[0] && bar.from[0] < head.to[0]);
      return next ? { y: head.from[1], z: head.from[2], phi: head.diameter, from: next.from[0], to: head.to[0] } : [];
    });
    expect(laps.length).toBeGreaterThanOrEqual(8);
    for (const a of laps) {
      const beside = laps.filter(
        (b) => b !== a && Math.max(a.from, b.from) - Math.min(a.to, b.to) < 0.3 * (a.to - a.from),
      );
      for (const b of beside) expect(Math.hypot(a.y - b.y, a.z - b.z) - a.phi).toBeGreaterThanOrEqual(2 * a.phi);
    }
    const links = bars("Span link").map(({ path }) => path[3].from[0]);
    for (const { diameter, path } of bars("Top bar").filter(({ path }) => path[0].from[0] > 100))
      expect(links.some((x) => x < path[0].from[0] + 10 && x > path[0].from[0] - 4 * diameter - 10)).toBe(true);
    expect(beam.calculation!.assumptions.join()).not.toContain("staggered");
  });
});

describe("what is left to the user warns, with its clause", () => {
  it.each([
    ["large-bars", { cover: 40, mainBars: { count: 3, diameter: 40 } }],
    ["large-bundles", { cover: 40, mainBars: { count: 4, diameter: 25, bundle: 2 } }],
    ["deep-cover", { cover: 75 }],
  ])("%s", async (code, settings) => {
    const { detailing } = await detailed(
      { web: 500, height: 800, length: 6000 },
      { lineLoad: 60, settings, deferRemedies: true },
    );
    expect(codesOf(detailing.ends[0]!)).toContain(code);
  });
});

describe("fire", () => {
  it("takes k on the axis distance, and 2 (k − 1) a on the width", () => {
    // R120 has 200/65 and 300/55. With k = 1.3 they are 239/84.5 and 333/71.5; with 1.1, 213/71.5 and 311/60.5.
    const sizes = (name: string, width: number) => fireSizes("R120", width, concreteClass(name)!);
    expect(sizes("C80/95", 333).a).toBeCloseTo(71.5);
    expect(sizes("C80/95", 333).b_min).toBeCloseTo(239);
    expect(sizes("C55/67", 311).a).toBeCloseTo(60.5);
    expect(sizes("C50/60", 300).a).toBe(55);
  });

  it("lays a C80/95 beam for that, warns of spalling, and refuses C90/105", async () => {
    const { errors, warnings, bars, checks } = await designed({ ...BEAM, pads: 350 }, 20, {
      fire: "R120",
      concrete: "C80/95",
    });
    expect([errors, warnings]).toEqual([[], expect.arrayContaining(["fire-spalling"])]);
    for (const { path } of bars("Bottom bar")) expect(600 + path[0].from[2]).toBeGreaterThanOrEqual(68);
    // Each bar has that of R30: 15 mm, times k.
    expect(checks("fire-axis-distance")[1]!.demand).toBeCloseTo(19.5);
    expect((await designed({ ...BEAM, pads: 350 }, 20, { fire: "R120", concrete: "C90/105" })).errors).toContain(
      "fire-concrete",
    );
  });

  it("warns of the surface mesh from an axis distance of 70 mm", async () => {
    const beam = { web: 500, height: 700, length: 7200, pads: 350 };
    expect((await designed(beam, 45, { fire: "R240" })).warnings).toContain("fire-mesh");
    expect((await designed(beam, 45, { fire: "R60" })).warnings).not.toContain("fire-mesh");
  });
});

describe("a ledge", () => {
  const LEDGED: TestBeam = { shape: "inverted T", web: 400, height: 800, length: 6000 };

  it("has its node at k₂ ν′ f_cd, carries its shear alone, and anchors its tie", async () => {
    const { errors, values, checks, bars } = await designed(LEDGED, 100);
    expect(errors).toEqual([]);
    expect(values("sigma_Rd_max")[0]).toBeCloseTo(0.85 * 0.82 * 25.5);
    // d = 162 and a_c = 113, so β = 0.349. v_min = 0.035 × 2^1.5 × √45, less 0.15 × 0.2 F over the depth of 200.
    const [F] = values("F");
    const [shear] = checks("ledge-shear");
    expect(shear!.demand / F!).toBeCloseTo(0.349, 2);
    expect(shear!.capacity / (0.664 * 162e3 - 0.0243 * F!)).toBeCloseTo(1, 2);
    // 45 to the tip, 140 down, and 320 back to the web's axis, less the bends.
    const phi = bars("Flange link")[0].diameter;
    expect(checks("ledge-anchorage")[0]!.capacity).toBeCloseTo(505 - 4 * phi, -1);
  });

  it("has the least bars of a flange in tension", async () => {
    // The centroid is 447.4 down, so the ledge's mean stress is 0.716 f_ctm, and k_c = 0.645.
    const [least] = (await designed(LEDGED, 100)).checks("flange-least-steel");
    expect(least!.demand).toBeCloseTo((0.645 * 3.8 * 150 * 200) / 500, 0);
  });

  const ledged = (width: number, depth: number): TestBeam => {
    const side = [
      [200 + width, -800],
      [200 + width, depth - 800],
      [200, depth - 800],
      [200, 0],
    ];
    const outline = [...side, ...side.map(([y, z]) => [-y!, z]).reverse()];
    return { ...LEDGED, more: { section: { outline } } as TestBeam["more"] };
  };

  it("that is large gets thicker bars", async () => {
    // 250 × 300 with k_c = 0.5 at least needs 285 mm², and 2Ø12 have 226.
    const { errors, bars } = await designed(ledged(250, 300), 80);
    expect([errors, bars("Flange bar")[0].diameter]).toEqual([[], 16]);
  });

  it("that is wide and thin is a cantilever, and fails where it would need links", async () => {
    const light = await designed(ledged(300, 170), 60);
    expect([light.errors, light.beam.calculation!.assumptions.join()]).toEqual([
      [],
      expect.stringContaining("cantilever"),
    ]);
    // 143 kN/m on d = 132, with β = 0.71, is 0.77 MPa, against v_min = 0.66.
    expect((await designed({ ...ledged(300, 170), length: 4000 }, 300)).errors).toContain("ledge-shear");
  });
});

describe("in service", () => {
  it("a beam under partitions warns of a sag over L/250", async () => {
    const { warnings } = await designed({ web: 400, height: 400, length: 7000 }, 30, { span: { partitions: true } });
    expect(warnings).toContain("span-sag");
  });

  it("the steel has 0.8 f_yk, the concrete warns in chlorides, and creep grows above 0.45 f_ck", async () => {
    // The column's cover in XD3 must leave room for the unit's welded bars.
    const inColumn = { columnConcrete: "C45/55", span: { qualityControl: true, coverAllowance: 0 } };
    const settings = { concrete: "C30/37", annex: "EN", ...inColumn };
    const beam = { web: 300, height: 600, length: 6000 };
    const { warnings, checks, values } = await designed(beam, 85, { ...settings, exposure: "XD3" });
    expect(checks("span-steel-stress")[0]!.capacity).toBe(400);
    expect(warnings).toContain("span-concrete-stress");
    const [sigma_c] = values("sigma_c");
    expect(sigma_c).toBeGreaterThan(13.5);
    expect(values("creep_nl")[0]).toBeCloseTo(2 * Math.exp(1.5 * (sigma_c! / 30 - 0.45)), 4);
    expect((await designed(beam, 85, { ...settings, exposure: "XC3" })).warnings).not.toContain("span-concrete-stress");
    expect((await designed(beam, 30, settings)).values("creep_nl")).toEqual([]);
  });
});

it("the stress block loses a tenth under any narrowing", () => {
  const strengths = { concrete: concreteClass("C30/37")!, f_cd: 20, f_yd: 435 };
  const tapered = [{ from: 0, to: 600, b_1: 300, b_2: 310 }];
  const depthOf = (bands) => resistance(bands, [{ A_s: 1000, d: 550 }], strengths).x;
  // 435 kN over 0.8 × 300 × 20, and over 0.8 × 300.7 × 18.
  expect(depthOf([evenBand(300, 0, 600)])).toBeCloseTo(90.6, 0);
  expect(depthOf(tapered)).toBeCloseTo(100.5, 0);
});

it("annex IT has legs 300 mm apart, 450 MPa and its own crack widths", async () => {
  const settings = { annex: "IT", exposure: "XC4" };
  const { beam, errors, values, checks } = await designed({ web: 500, height: 700, length: 7200 }, 60, settings);
  expect([errors, values("f_yk")]).toEqual([[], [450]]);
  expect(checks("span-crack-width").map(({ capacity }) => capacity)).toEqual([0.2, 0.3]);
  expect(beam.linkZones.map(({ legs }) => legs)).not.toContain(2);
});

it("top steel for restraint is asked only by the settings, and a deep web has k = 0.65", async () => {
  const beam = { web: 400, height: 800, length: 6000 };
  const free = await designed(beam, 40);
  expect([free.checks("span-top-steel"), free.beam.calculation!.unconfirmed.length]).toEqual([[], 1]);
  expect(free.values("A_s_min")[1]).toBeCloseTo((0.4 * 0.65 * 3.8 * 400 * 400) / 500, 0);
  const [held] = (await designed(beam, 40, { span: { topShare: 0.15 } })).checks("span-top-steel");
  expect(held!.demand / 1e6).toBeCloseTo(0.15 * free.beam.calculation!.values.M_Ed!);
});
