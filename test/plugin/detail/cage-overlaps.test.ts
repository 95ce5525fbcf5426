import { describe, expect, it } from "vitest";
import { barPoints } from "../../../geometry/bar/bar.ts";
import { straightBar } from "../../../geometry/bar/bender.ts";
import type { Cage } from "../../../geometry/cage/cage.ts";
import { ROLES } from "../../../geometry/cage/roles.ts";
import { toParent } from "../../../geometry/frame.ts";
import type { Joint } from "../../../geometry/layout/request.ts";
import type { EndSolution } from "../../../geometry/pieces/outcome.ts";
import { box } from "../../../geometry/solid/solid.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import type { Vec3 } from "../../../geometry/vector.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { NO_TABLE } from "../../../plugin/input/loads/table.ts";
import type { FrameDescription } from "../../../samples/description.ts";
import { codesOf, endOf, LEVEL, messageOf, open, overlapsBetween, portal, solverWith, tee } from "./frames.ts";

async function solvedBy(frame: FrameDescription, solve: Solver["solve"], inputs = {}) {
  const { model, survey } = await open(frame);
  return new Detailer(model, survey, solverWith(solve)).detail({ load: 150, ...inputs });
}

describe("a short beam", () => {
  const solver = new Solver();

  it("is solved from its more loaded end, and the other end is laid round that", async () => {
    const asked: Joint["ends"][number]["beam"][] = [];
    function solve(joint: Joint) {
      asked.push(joint.ends[0]!.beam);
      return solver.solve(joint);
    }
    const rows = [{ origin: "row 1", keys: { tag: "B1" }, end: "end", value: 222e3, findings: [] }];
    const detailing = await solvedBy(portal({ section: { width: 300, height: 450 } }, 1700), solve, {
      load: 220,
      table: { ...NO_TABLE, rows },
    });
    const heavy = endOf(detailing, "B1", "end").cages[0]!.placed.cage;
    expect(asked.slice(2).map(({ load, short }) => [load, short?.length, short?.opposite.length])).toEqual([
      [222e3, 1700, 0],
      [220e3, 1700, heavy.parts.length],
    ]);
    expect(detailing.ends.map((end) => end.status)).not.toContain("failed");
    expect(overlapsBetween(detailing.cages)).toEqual([]);
  });

  it.each([1000, 1300, 2000])("of %i mm keeps what passes apart and inside its cover", async (length) => {
    const { ends, cages } = await solvedBy(portal({}, length), (joint) => solver.solve(joint));
    const passed = cages.filter(({ failed }) => !failed);
    expect(overlapsBetween(passed)).toEqual([]);
    for (const { cage } of passed.filter(({ cage }) => cage.place === "beam-end")) {
      const points = cage.parts.flatMap((part) => (part.kind === "bar" ? barPoints(part.bar, 1) : []));
      expect(Math.max(...points.map(([x]) => x))).toBeLessThanOrEqual(length - 30);
    }
    if (length === 1000) expect(ends.map((end) => end.status)).toContain("failed");
    if (length === 2000) expect(passed).toHaveLength(4);
  });
});

/** A solver that knows nothing of other cages, so that only the last check stands between it and a wrong pass. */
describe("the last check of the building", () => {
  function cageOf(place: Cage["place"], bars: readonly (readonly [Vec3, Vec3])[]): Cage {
    const role = Object.values(ROLES)[0]!;
    const parts = bars.map(
      ([from, to], i) => ({ kind: "bar", id: `${i}`, role, bar: straightBar(16, from, to) }) as const,
    );
    const concrete = { body: box([0, 0, 0], [1, 1, 1]), voids: [], cover: 30 };
    const empty = { guides: [], existing: [], replaces: [], levels: [], truss: [], clashes: [] };
    return { title: place, place, parts, concrete, ...empty };
  }

  /** A bar of this reach along each beam, and in the column a bar under each end that runs this far down. */
  function naive(reach: number, down: number) {
    const beamCage = cageOf("beam-end", [
      [
        [50, 10, -400],
        [reach, 0, -400],
      ],
    ]);
    return ({ ends }: Joint): EndSolution[] => {
      const feet = ends.map(
        ({ frame }) => [toParent(frame, [-80, 0, -100]), toParent(frame, [-80, 0, -down])] as const,
      );
      const hostCage = cageOf("column", feet);
      const common = { system: "naive", unit: "U", calculations: [], findings: [], duties: [], beamCage, hostCage };
      return ends.map((_, i) => ({ ...common, hostPartIds: [`${i}`] }));
    };
  }

  it("fails both ends of a beam whose cages overlap", async () => {
    const { ends, cages } = await solvedBy(portal({}, 2000), naive(1200, 500));
    expect(ends.map(codesOf)).toEqual([["cages-overlap"], ["cages-overlap"]]);
    expect(messageOf(ends[0]!, "cages-overlap")).toMatch(/serves the end of .*B1.*too short/);
    expect(cages.filter(({ failed }) => !failed)).toEqual([]);
    expect((await solvedBy(portal({}, 2500), naive(1200, 500))).ends.map(codesOf)).toEqual([[], []]);
  });

  it("fails a cage that lacks cover to the far end", async () => {
    const frame = { ...portal({}, 1220), columns: portal().columns.slice(0, 1) };
    expect(codesOf((await solvedBy(frame, naive(1200, 500))).ends[0]!)).toEqual(["beam-too-short"]);
  });

  it("fails the ends of two joints that meet in a column, and solves the column without them", async () => {
    const frame = tee();
    const east = frame.beams[0]!;
    const lower = ([x, y]: Vec3): Vec3 => [x, y, LEVEL - 1600];
    const below = { ...east, tag: "Low", from: lower(east.from), to: lower(east.to) };
    const detailing = await solvedBy({ ...frame, beams: [...frame.beams, below] }, naive(1000, 1800));
    const failed = detailing.ends.filter((end) => end.status === "failed");
    expect(failed.map((end) => end.beam.tag)).toEqual(["E", "E", "Low", "Low"]);
    expect(messageOf(failed[0]!, "cages-overlap")).toMatch(/in the column runs 16\.0 mm into .*Low/);
    const inMiddle = detailing.cages.filter(({ host, failed }) => host.tag === "M" && !failed);
    expect(inMiddle.map(({ cage }) => cage.parts.length)).toEqual([2]);
    expect(failed[0]!.cages[1]!.placed.cage).toMatchObject({ parts: [{}], clashes: [{ kind: "overlap" }] });
  });
});
