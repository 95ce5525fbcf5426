import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { barPoints } from "../../../geometry/bar/bar.ts";
import { toLocal, toParent } from "../../../geometry/frame.ts";
import type { Joint } from "../../../geometry/layout/request.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { distance, ORIGIN } from "../../../geometry/vector.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { BODY_SPELLINGS, type FileOptions, type FrameDescription } from "../../../samples/description.ts";
import { between, squareColumn } from "../../../samples/layout.ts";
import { turnedAboutZ } from "../../../samples/members.ts";
import { LEVEL, open, portal, SECTION, solverWith, tee } from "./frames.ts";

/** The joints that the solver is handed. */
async function jointsOf(frame: FrameDescription, options?: FileOptions) {
  const joints: Joint[] = [];
  function solve(joint: Joint) {
    joints.push(joint);
    return joint.ends.map(() => ({ calculations: [], findings: [], duties: [], hostPartIds: [] }));
  }
  const { model, survey } = await open(frame, options);
  new Detailer(model, survey, solverWith(solve)).detail({ load: 150 });
  return joints;
}

const spellings = fc.record({
  schema: fc.constantFrom("IFC2X3", "IFC4", "IFC4X3"),
  lengthUnit: fc.constantFrom("mm", "cm", "m", "feet"),
  angleUnit: fc.constantFrom("radian", "degree"),
  body: fc.constantFrom(...BODY_SPELLINGS),
  rotation: fc.integer({ min: 0, max: 3599 }).map((tenths) => tenths / 10),
  origin: fc.tuple(fc.integer({ min: -2e9, max: 2e9 }), fc.integer({ min: 0, max: 2e9 }), fc.nat(1e5)),
});

/** A main beam that carries secondary beams at these distances from its start. */
function carrying(stations: readonly number[]): FrameDescription {
  const frame = portal({ section: { width: 400, height: 700 } }, 9000);
  const secondaries = stations.map((at, i) => ({
    tag: `S${i}`,
    section: SECTION,
    from: [220 + at, 220, LEVEL] as const,
    to: [220 + at, 5000, LEVEL] as const,
  }));
  return { ...frame, beams: [...frame.beams, ...secondaries] };
}

describe("joints", () => {
  it("chain the ends at a column that lie within 1.5 m of each other", async () => {
    const columns = [squareColumn("C1", [0, 0], 400, 12000), squareColumn("C2", [6000, 0], 400, 12000)] as const;
    const beams = [3000, 4400, 5800, 7400].map((top) => ({
      tag: `B${top}`,
      section: SECTION,
      ...between(...columns, top),
    }));
    const joints = await jointsOf({ columns, beams });
    const levels = joints.map(({ ends }) => ends.map(({ frame }) => frame.origin[2]));
    expect(levels).toEqual([[0, -1400, -2800], [0, -1400, -2800], [0], [0]]);
    expect(joints[0]!.host).toMatchObject({ from: -4800, to: 1000 });
    expect(joints[0]).toEqual(joints[1]);
    expect(joints[2]).toEqual(joints[3]);
  });

  it("chain the ends on a beam that lie within 1.8 m, and are equal at either end of it", async () => {
    const joints = (await jointsOf(carrying([1000, 4000, 4700, 8000]))).filter(({ host }) => host?.kind === "beam");
    const ranges = joints.map(({ host, ends }) => [ends.length, host!.to - host!.from]);
    expect(ranges).toEqual([
      [1, 1000 + 1800],
      [2, 1800 + 700 + 1800],
      [1, 1000 + 1800],
    ]);
    const [first, , last] = joints;
    expect(first!.ends).toEqual(last!.ends);
    expect([first!.host!.from, first!.host!.to]).toEqual([-last!.host!.to, -last!.host!.from]);
  });

  it("carry the gap as detailed", async () => {
    const joints = await jointsOf(portal({ from: [0, 0, LEVEL], to: [6215, 0, LEVEL] }));
    expect(joints.map(({ ends: [end] }) => [end!.gap, ...end!.frame.origin])).toEqual([
      [20, 220, 0, 0],
      [25, 225, 0, 0],
    ]);
  });

  it("are the same data however a frame is moved, turned, spelt or ordered", async () => {
    const round = { ...squareColumn("R", [0, -6000], 400, LEVEL), section: { diameter: 500 } };
    const toRound = {
      tag: "S",
      section: { width: 250, height: 450 },
      ...between(tee().columns[0]!, round, LEVEL - 200),
    };
    const frames = [
      { columns: [...tee().columns, round], beams: [...tee().beams, toRound] },
      carrying([1000, 4000, 4700]),
    ];
    const printed = (joints: Joint[]) => joints.map((joint) => JSON.stringify(joint)).sort();
    for (const frame of frames) {
      const expected = printed(await jointsOf(frame));
      const reversed = { ...frame, beams: frame.beams.toReversed() };
      const property = fc.asyncProperty(spellings, fc.constantFrom(frame, reversed), async (options, ordered) => {
        expect(printed(await jointsOf(ordered, options))).toEqual(expected);
      });
      await fc.assert(property, { seed: 521, numRuns: 12, endOnFailure: true });
    }
  });
});

describe("bars", () => {
  const solver = new Solver();

  async function barsOnSite(options: FileOptions) {
    const { model, survey } = await open(tee(), options);
    const { cages, marks } = new Detailer(model, survey, solver).detail({ load: 150 });
    const site = turnedAboutZ(options.origin ?? ORIGIN, options.rotation);
    return cages.flatMap(({ id, cage, frame }) =>
      cage.parts
        .filter((part) => part.kind === "bar")
        .map((part) => ({
          name: `${id} ${part.id} ${marks.get(part)!.mark}`,
          points: barPoints(part.bar, 5).map((point) => toLocal(site, toParent(frame, point))),
        })),
    );
  }

  it("keep their ids, marks and places in the building when it is moved, turned or spelt another way", async () => {
    const expected = await barsOnSite({});
    expect(expected.length).toBeGreaterThan(100);
    const property = fc.asyncProperty(spellings, async (options) => {
      const bars = await barsOnSite(options);
      expect(bars.map(({ name }) => name)).toEqual(expected.map(({ name }) => name));
      const shifts = bars.flatMap(({ points }, i) =>
        points.map((point, k) => distance(point, expected[i]!.points[k]!)),
      );
      expect(Math.max(...shifts)).toBeLessThan(0.1);
    });
    await fc.assert(property, { seed: 551, numRuns: 12, endOnFailure: true });
  });
});
