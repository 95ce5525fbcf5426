import { concreteClass } from "../../calc/ec2/concrete.ts";
import { placeBar } from "../../geometry/bar/bar.ts";
import { type RequestChange, resizedEnds } from "../../geometry/explain/change.ts";
import { remedyFor } from "../../geometry/explain/explain.ts";
import { translation } from "../../geometry/frame.ts";
import type { EndRequest, Host, Joint } from "../../geometry/layout/request.ts";
import { Building } from "../../geometry/solve/building.ts";
import { Solution } from "../../geometry/solve/solution.ts";
import { Solver } from "../../geometry/solve/solver.ts";

function supportOf(host: Host | undefined, { beam, frame, gap }: EndRequest) {
  if (!host) return { kind: "bearing", id: "host", on: "pad", patch: beam.bearing };
  const { from, to, voids } = host;
  const common = { kind: host.kind, id: "host", gap, skew: 0, offset: 0 };
  if (host.kind === "column")
    return { ...common, column: { ...host, id: "host", frame: translation([0, 0, from]), height: to - from } };
  const girder = { id: "host", frame: translation([from, 0, 0]), section: host.section, length: to - from, voids };
  return { ...common, beam: girder, face: Math.abs(frame.x[1]) > 0.5 ? "side" : "end" };
}

/** The solutions of a joint, each failed one with its remedy. The joint stands for a building of long beams. */
export function explained({ host, ends }: Joint, solver = new Solver()) {
  const measured = ends.map((end, i) => {
    const { section, voids, nib } = end.beam;
    const shape = { frame: end.frame, section, voids, nib, length: 8000, slope: 0, findings: [] };
    return { beamId: `${i}`, end: "start", support: supportOf(host, end), ...shape };
  });
  const inBeams = ends.flatMap(({ beam, frame }) =>
    beam.existing.map((each) => ({ ...each, bar: placeBar(each.bar, frame) })),
  );
  const building = new Building(measured, [...(host?.existing ?? []), ...inBeams], (id) => id, solver);

  function requestFor(change: RequestChange) {
    const { edits = {}, members = {} } = change;
    const loaded = ends.map(({ beam, unit }, i) => {
      const id = `${i}/start`;
      const { load, concrete, columnConcrete = members.host?.concrete, unit: editedUnit, ...rules } = edits[id] ?? {};
      return {
        id,
        measured: resizedEnds([measured[i]], change)[0],
        load: load ? 1e3 * load : beam.load,
        span: beam.span,
        plain: beam.plain,
        unit: editedUnit ?? unit,
        concrete: concreteClass(concrete ?? "") ?? beam.concrete,
        hostConcrete: concreteClass(columnConcrete ?? "") ?? (host ?? beam).concrete,
        rules: { ...beam.rules, ...rules },
        redrawn: { beam: members[i]?.redrawn, support: members.host?.redrawn },
      };
    });
    const byId = new Map(loaded.map((end) => [end.id, end]));
    const pieces = loaded.map((end) => ({ kind: "beam", id: end.measured.beamId, ends: [end.measured] }));
    return { ends: byId, pieces };
  }
  const limitsAt = () => ({ leastLoad: 0, hasSpanLoad: false, cover: 30, columnCover: 30 });
  const solved = {
    solution: new Solution(building).solve(requestFor({})),
    bodies: [],
    requestFor,
    endsWith: (change) => requestFor(change).ends,
    limitsAt,
  };
  return solver.solve({ host, ends }).map((solution, i) => {
    const remedy = remedyFor(solved, `${i}/start`);
    return remedy ? { ...solution, findings: [...solution.findings, remedy] } : solution;
  });
}
