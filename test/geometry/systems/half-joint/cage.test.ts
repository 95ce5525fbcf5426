import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checksOf } from "../../../../calc/sheet.ts";
import { type Bar, barPoints, mandrelOf } from "../../../../geometry/bar/bar.ts";
import { straightBar } from "../../../../geometry/bar/bender.ts";
import type { Cage } from "../../../../geometry/cage/cage.ts";
import { bentBar } from "../../../../geometry/cage/part.ts";
import { IDENTITY } from "../../../../geometry/frame.ts";
import type { BeamRequest } from "../../../../geometry/layout/request.ts";
import { box } from "../../../../geometry/solid/solid.ts";
import { Solver } from "../../../../geometry/solve/solver.ts";
import { sectionOf } from "../../../../geometry/survey/section.ts";
import { distance, type Vec3 } from "../../../../geometry/vector.ts";
import { modelLink } from "../../test-joints.ts";
import { anyEnd, design, errorsOf, example, MANUAL_BARS } from "./ends.ts";

function barsOf(cage: Cage, name = ""): Bar[] {
  return cage.parts.flatMap((part) => (part.kind === "bar" && part.id.startsWith(name) ? [bentBar(part)] : []));
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** Measured from the faces of a rectangular dapped end, without the clash check. */
function coverOf(bar: Bar, { section, nib }: BeamRequest): number {
  // A straight bar's cut ends are flat, so along it the radius takes no cover.
  const inset = bar.path.length === 1 ? bar.diameter / 2 : 0;
  const points = barPoints(bar, 0.05).map(([x, y, z], i) => [x + (i === 0 ? inset : -inset), y, z]);
  const covers = points.map(([x, y, z]) => {
    const toNotch = Math.hypot(Math.max(0, x - nib!.length), Math.max(0, z + nib!.height));
    return Math.min(x, -z, section.height + z, section.width / 2 - Math.abs(y), toNotch);
  });
  return Math.min(...covers) - bar.diameter / 2;
}

/** What is left of the forces at each point where a member ends, with the loads put on. */
function nodesOf(cage: Cage, { load, nib, rules }: BeamRequest, e_1: number) {
  const nodes: { at: Vec3; x: number; z: number; forces: number }[] = [];
  function push(at: Vec3, x: number, z: number) {
    const node = nodes.find((other) => distance(other.at, at) < 1e-6);
    if (node) Object.assign(node, { x: node.x + x, z: node.z + z, forces: node.forces + 1 });
    else nodes.push({ at, x, z, forces: 1 });
  }
  for (const { from, to, force } of cage.truss) {
    const [x, z] = [0, 2].map((axis) => (force * (to[axis]! - from[axis]!)) / distance(from, to));
    push(from, x!, z!);
    push(to, -x!, -z!);
  }
  const { horizontal = 0.2 * load, horizontalLevel, loadNearSupport = 0 } = rules.halfJoint;
  const bearing: Vec3 = [nib!.length - e_1, 0, -nib!.height];
  const strut = cage.truss.find(({ label }) => label === "F_C")!;
  push(bearing, 0, load);
  push(horizontalLevel === "tie" ? strut.from : bearing, -horizontal, 0);
  push(strut.to, 0, -loadNearSupport);
  return nodes;
}

describe("a seeded sweep", () => {
  const ends = fc.sample(anyEnd, { seed: 7, numRuns: 100 }).map((request) => ({ request, ...design(request) }));
  const passing = ends.filter((end) => errorsOf(end).length === 0);

  it("builds most ends, and says what would mend the rest", () => {
    expect(passing.length).toBeGreaterThanOrEqual(83);
    for (const end of ends.filter((other) => !passing.includes(other))) {
      expect(end.findings.find(({ severity }) => severity === "error")!.message).toMatch(/would mend it|Move|Give/);
    }
  });

  it("holds every node in equilibrium", () => {
    for (const { request, cage, calculation } of passing) {
      const lines = calculation.steps.flatMap((step) => step.lines);
      const nodes = nodesOf(cage!, request, lines.findLast(({ symbol }) => symbol === "e_1")!.value);
      const rear = cage!.truss.find(({ label }) => label === "Rear hangers")!.from[0];
      const open = nodes.filter(({ forces, at }) => forces === 1 && at[0] > request.nib!.length);
      const closed = nodes.filter((node) => !open.includes(node));
      expect(closed.length).toBeGreaterThanOrEqual(6);
      expect(Math.max(...closed.map(({ x, z }) => Math.hypot(x, z)))).toBeLessThan(0.01);
      // Only chords and web struts end in the span, and they hand it the whole shear.
      expect(open.filter(({ at, z }) => at[0] <= rear && z === 0)).toEqual([]);
      const shear = open.reduce((sum, { z }) => sum + z, 0);
      expect(shear).toBeCloseTo(request.load - (request.rules.halfJoint.loadNearSupport ?? 0), 2);
    }
  });

  it("passes no cage that has a clash, lacks cover or is bent too tightly", () => {
    for (const { request, cage } of passing) {
      expect(cage!.clashes).toEqual([]);
      const bars = barsOf(cage!);
      const spare = bars.map((bar) => coverOf(bar, request) - Math.max(request.rules.cover, bar.diameter + 10));
      expect(Math.min(...spare)).toBeGreaterThan(-0.01);
      const tight = bars.filter(({ path, diameter }) => {
        return path.some((arc) => arc.kind === "arc" && mandrelOf(arc, diameter) < (diameter > 16 ? 7 : 4) * diameter);
      });
      expect(tight).toEqual([]);
    }
  });

  it("calculates with the bars as they are placed", () => {
    for (const { cage, calculation } of passing) {
      const strut = cage!.truss.find(({ label }) => label === "F_C")!;
      expect(mean(barsOf(cage!, "loop/").map((bar) => bar.path[0]!.from[2]))).toBeCloseTo(strut.from[2]);
      // A link's passing end, and an inner link behind it, lie off the nominal plane by less than a bar.
      const hangers = barsOf(cage!, "front-hanger/");
      expect(Math.abs(mean(hangers.map((bar) => bar.path[0]!.from[0])) - strut.to[0])).toBeLessThanOrEqual(
        hangers[0]!.diameter,
      );
      const names = {
        "loop/": "loops",
        "front-hanger/": "front-hangers",
        "rear-hanger/": "rear-hangers",
        "inclined-bar/": "inclined",
      };
      for (const [name, id] of Object.entries(names)) {
        const area = barsOf(cage!, name).reduce((sum, bar) => sum + (Math.PI * bar.diameter ** 2) / 2, 0);
        expect(checksOf(calculation).find((check) => check.id === id)?.capacity ?? 0).toBeCloseTo(area);
      }
    }
  });

  it("bends links and loops to outer dimensions in steps of 5 mm", () => {
    const bars = passing.flatMap(({ cage }) =>
      ["loop/", "front-hanger/", "nib-link/"].flatMap((name) => barsOf(cage!, name)),
    );
    const offStep = bars.flatMap((bar) => {
      const points = barPoints(bar, 0.01);
      const extent = (axis: number) =>
        Math.max(...points.map((p) => p[axis]!)) - Math.min(...points.map((p) => p[axis]!));
      // The open end of a loop adds no half diameter.
      const sizes = [extent(1) + bar.diameter, extent(0) > 1 ? extent(0) + bar.diameter / 2 : extent(2) + bar.diameter];
      return sizes.filter((size) => Math.abs(size - 5 * Math.round(size / 5)) > 0.05);
    });
    expect(offStep).toEqual([]);
  });
});

describe("the bearing", () => {
  const unset = { plateWidth: undefined, plateLength: undefined, loadDistance: undefined };
  const codes = (request: BeamRequest) => design(request).findings.map(({ code }) => code);

  it("comes from the settings before the model", () => {
    const bearing = { min: [100, -100], max: [200, 100] } as const;
    expect(design({ ...example(), bearing }).calculation.values.sigma_bearing).toBeCloseTo(200_000 / (360 * 210));
    expect(design({ ...example(unset), bearing }).calculation.values.sigma_bearing).toBeCloseTo(10);
    expect(codes({ ...example(unset), bearing })).not.toContain("assumed-bearing");
  });

  it("is kept off the tip and within the web where the model's support is larger", () => {
    const { calculation } = design({ ...example(unset), bearing: { min: [-50, -500], max: [280, 500] } });
    // 25 to 255 mm from the tip, less Δa₃ = 6000 / 2500.
    expect(calculation.values.sigma_bearing).toBeCloseTo(200_000 / (400 * 227.6));
  });

  it("is assumed with a warning, and refused where it misses the middle of the web", () => {
    expect(codes(example(unset))).toContain("assumed-bearing");
    const aside = { ...example(unset), bearing: { min: [50, 20], max: [250, 200] } as const };
    expect(errorsOf(design(aside))).toEqual(["eccentric-bearing"]);
  });
});

describe("the beam round the cage", () => {
  it("replaces the model's stirrups, and picks hangers that pass round its main bars", () => {
    const bars = [
      ...[400, 550, 1000, 1200, 1400, 1600].map(
        (x) =>
          modelLink(
            "",
            [
              [-175, -635],
              [175, -25],
            ],
            8,
            "x",
            x,
          ).bar,
      ),
      ...[-150, -50, 50, 150].map((y) => straightBar(20, [330, y, -616], [5000, y, -616])),
      ...[-155, 155].map((y) => straightBar(12, [30, y, -44], [5000, y, -44])),
    ];
    const result = design({ ...example(), existing: bars.map((bar, i) => ({ id: `${i}`, globalId: `${i}`, bar })) });
    expect(errorsOf(result)).toEqual([]);
    expect(result.cage).toMatchObject({ replaces: ["0", "1"], guides: [], clashes: [] });
    expect(barsOf(result.cage!, "front-hanger/")[0]!.diameter).toBe(8);
  });

  it("fails on an opening in the truss, and on a beam too short for the tails", () => {
    const voids = [box([420, -200, -560], [500, 200, -480])];
    expect(errorsOf(design({ ...example(MANUAL_BARS), voids }))).toContain("opening");
    expect(errorsOf(design({ ...example(MANUAL_BARS), short: { length: 900, opposite: [] } }))).toContain("cover");
  });

  it("designs the web of a beam with ledges", () => {
    const right = [
      [350, -660],
      [350, -460],
      [200, -460],
      [200, 0],
    ] as const;
    const section = sectionOf([...right, ...right.toReversed().map(([y, z]) => [-y, z] as const)]);
    const result = design({ ...example(), section });
    expect(errorsOf(result)).toEqual([]);
    expect(result.calculation.values.F_ZH).toBeCloseTo(design(example()).calculation.values.F_ZH!);
  });

  it("is chosen by the solver for a dapped end, with no host", () => {
    const [solution] = new Solver().solve({ ends: [{ beam: example(), frame: IDENTITY, gap: 20 }] });
    expect(solution).toMatchObject({ system: "half-joint", unit: "half-joint", hostPartIds: [] });
    expect(errorsOf(solution!)).toEqual([]);
  });
});
