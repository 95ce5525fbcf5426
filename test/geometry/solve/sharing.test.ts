import fc from "fast-check";
import { expect, test } from "vitest";
import { hasError } from "../../../calc/finding.ts";
import { replayed } from "../../../geometry/layout/search.ts";

import { box, prismAlongX, rectangle } from "../../../geometry/solid/solid.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { BB_BOX } from "../../../geometry/systems/bb-box/system.ts";
import { BSF } from "../../../geometry/systems/bsf/system.ts";
import { SYSTEMS } from "../../../geometry/systems/registry.ts";
import { beamJoint, beamRequest, columnJoint } from "../test-joints.ts";

const SPANS = [2400, undefined, 300, 1500, 325, 6000].map((arm) => arm && { momentArm: arm, relief: 0 }) as never[];

const DEPTHS = ["verdict", "full"] as const;

const plain = ({ calculation, findings, cage }) => ({ calculation, findings, cage });

test.each(SYSTEMS.filter(({ beamDesigner }) => beamDesigner))(
  "$name gives each span the design that it gets alone",
  (system) => {
    const placing = { unit: system.units[0]!, drop: 0 };
    const nib = system.name === "half-joint" ? { height: 300, length: 250 } : undefined;
    const sizes = fc.tuple(fc.constantFrom(200, 250, 300, 400), fc.constantFrom(500, 600, 700));
    const property = fc.property(sizes, fc.constantFrom(60, 150, 200), (size, kN) => {
      const beam = beamRequest({ kN, size, nib });
      const forSpan = system.beamDesigner!({ ...beam, span: SPANS[0] }, placing);
      for (const span of SPANS) {
        expect(plain(forSpan(span, "full"))).toEqual(plain(system.designBeam({ ...beam, span }, placing, "full")));
      }
    });
    fc.assert(property, { seed: 21, numRuns: 4 });
  },
);

test("one solver gives each span its own main bars, and a known line load its own design", () => {
  const spans = [...SPANS, { momentArm: 1500, relief: 3e-4 }];
  const joints = spans.map((span) => columnJoint({ size: 400 }, [{ kN: 150, size: [300, 600], span }]));
  const solver = new Solver();
  const together = joints.map((joint) => solver.solve(joint)[0]!);
  expect(together).toEqual(joints.map((joint) => new Solver().solve(joint)[0]));
  const mainBars = together.map(({ findings }) => findings.find(({ code }) => code === "main-bars-assumed")!.message);
  expect(new Set(mainBars).size).toBeGreaterThan(2);
  expect(together[6]!.calculations).not.toEqual(together[3]!.calculations);
});

test("a beam whose threaded bar lacks cover to a notch fails at once, and in full too", () => {
  const notch = prismAlongX(rectangle([-200, -150], [200, 10]), 100, 900);
  const beam = beamRequest({ kN: 150, size: [300, 600], voids: [notch] });
  const [early, whole] = DEPTHS.map((depth) => BSF.designBeam(beam, { unit: "BSF225", drop: 0 }, depth));
  expect([early.stoppedEarly, early.cage, whole.cage.place]).toEqual([true, undefined, "beam-end"]);
  expect([early, whole].map(({ findings }) => hasError(findings))).toEqual([true, true]);
});

test("a cage that is given up at a sleeve has the verdict of the whole cage, and only faults that it has", () => {
  const sleeves = fc.tuple(fc.integer({ min: 8, max: 32 }), fc.integer({ min: 2, max: 10 }));
  const verdicts = new Set();
  const property = fc.property(sleeves, fc.constantFrom(150, 220), ([along, down], kN) => {
    const voids = [box([50 * along, -150, -50 * down - 50], [50 * along + 50, 150, -50 * down])];
    const beam = beamRequest({ kN, size: [300, 600], voids });
    const [early, whole] = DEPTHS.map((depth) => BSF.designBeam(beam, { unit: "BSF225", drop: 0 }, depth));
    expect(hasError(early.findings)).toBe(hasError(whole.findings));
    if (!early.stoppedEarly) expect(plain(early)).toEqual(plain(whole));
    expect(whole.cage).toBeDefined();
    verdicts.add(early.stoppedEarly);
  });
  fc.assert(property, { seed: 23, numRuns: 20 });
  expect(verdicts.size).toBe(2);
});

test("a BB box that stops before its hangers names only faults that the whole design has", () => {
  const sizes = fc.tuple(fc.constantFrom(150, 200, 300, 500), fc.constantFrom(250, 350, 500, 800));
  let stops = 0;
  const property = fc.property(sizes, fc.constantFrom(60, 220), (size, kN) => {
    const { host, ends } = beamJoint(size, [{ kN, size: [300, 600], face: 1 }]);
    const carried = [{ end: ends[0]!, unit: "BSF225", allowsDrop: () => true }];
    const [design, inFull] = DEPTHS.map((depth) => BB_BOX.designHost!(host!, carried, depth));
    if (!design.stoppedEarly) return;
    stops++;
    const [early, whole] = [design, inFull].map(({ carried }) => carried[0]!.findings);
    expect(hasError(early!)).toBe(true);
    expect(whole).toEqual(expect.arrayContaining([...early!]));
    expect(inFull.cage).toBeDefined();
  });
  fc.assert(property, { seed: 22, numRuns: 20 });
  expect(stops).toBeGreaterThan(3);
});

test("a replayed sequence makes each item once, and no sooner than it is reached", () => {
  const made: number[] = [];
  function* numbers() {
    for (const number of [1, 2, 3]) yield made[made.push(number) - 1];
  }
  const sequence = replayed(numbers());
  const [first] = sequence;
  expect([first, made]).toEqual([1, [1]]);
  expect([[...sequence], [...sequence], made]).toEqual(Array(3).fill([1, 2, 3]));
});
