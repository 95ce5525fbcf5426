import { expect, it } from "vitest";
import type { Joint } from "../../../geometry/layout/request.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { openModel } from "../../../plugin/detail/open-model.ts";
import { describeWithModels, modelBytes } from "../../models.ts";
import { codesOf, messageOf, overlapsBetween, solverWith } from "./frames.ts";

describeWithModels("detailing real models", () => {
  it("passes the 558 ends of revit-precast-10-storey at 150 kN, with a few types of cage", async () => {
    const { ends, cages } = (await openModel(modelBytes("revit-precast-10-storey.ifc"))).detail({ load: 150 });
    expect(ends).toHaveLength(558);
    expect(ends.filter((end) => end.status !== "warning" || end.cages.length !== 2)).toEqual([]);
    expect(ends.every((end) => codesOf(end).includes("trim-beam"))).toBe(true);
    expect(cages).toHaveLength(558 + 180);
    expect(new Set(cages.map(({ id }) => id)).size).toBe(cages.length);
    expect(new Set(cages.map(({ type }) => type)).size).toBeLessThan(20);
    const storey = ends[0]!.beam.storey?.name;
    const onStorey = ends.filter((end) => end.beam.storey?.name === storey);
    expect(overlapsBetween([...new Set(onStorey.flatMap((end) => end.cages.map(({ placed }) => placed)))])).toEqual([]);
  });

  it("tells the 36 ends of the ledge beams that 360 mm is too low for a unit, and what would pass", async () => {
    const { ends, leftOut } = (await openModel(modelBytes("tekla-ledge-beams.ifc"))).detail({ load: 150 });
    expect(ends).toHaveLength(36);
    for (const end of ends) {
      expect(end.status).toBe("failed");
      expect(messageOf(end, "beam-height")).toMatch(/370 mm.*360 mm/);
      expect(messageOf(end, "remedy")).toMatch(/height/);
    }
    expect(new Set(leftOut.map(({ finding }) => finding.code))).toContain("not-concrete");
  });

  it("hands the solver the bars of revit-frame-rebar, in the frames of their members", async () => {
    const joints: Joint[] = [];
    function solve(joint: Joint) {
      joints.push(joint);
      return joint.ends.map(() => ({ calculations: [], findings: [], duties: [], hostPartIds: [] }));
    }
    const { model, survey } = await openModel(modelBytes("revit-frame-rebar.ifc"));
    new Detailer(model, survey, solverWith(solve)).detail({ load: 50 });
    const beams = joints.flatMap(({ ends }) => ends.map(({ beam }) => beam));
    expect(beams).toHaveLength(50);
    for (const { existing } of beams) {
      // The stirrups of a beam of 200×350 lie within its section.
      const stirrups = existing.filter(({ bar }) =>
        bar?.path.every(({ to: [x, y, z] }) => x > 0 && x < 3010 && Math.abs(y) < 100 && z < 0 && z > -350),
      );
      expect(stirrups.length).toBeGreaterThan(3);
      expect(existing.length).toBeLessThan(model.bars.length / 10);
    }
    expect(joints.filter(({ host }) => host?.existing.length === 0)).toEqual([]);
  });
});
