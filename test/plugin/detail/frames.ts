import { placePart } from "../../../geometry/cage/part.ts";
import { findClashes } from "../../../geometry/clash/find-clashes.ts";
import type { Joint } from "../../../geometry/layout/request.ts";
import type { EndSolution } from "../../../geometry/pieces/outcome.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { openModel } from "../../../plugin/detail/open-model.ts";
import type { Detailing, PlacedCage } from "../../../plugin/model/detailing.ts";
import type { BeamDescription, FileOptions, FrameDescription } from "../../../samples/description.ts";
import { frameBytes } from "../../../samples/frame-ifc.ts";
import { between, squareColumn } from "../../../samples/layout.ts";

export const LEVEL = 3600;
export const SECTION = { width: 300, height: 500 };

export const open = (frame: FrameDescription, options?: FileOptions) => openModel(frameBytes(frame, options));

/** Beam B1, of this length, between the 400 columns C1 and C2. */
export function portal(beam: Partial<BeamDescription> = {}, length = 6000): FrameDescription {
  const columns = [squareColumn("C1", [0, 0], 400, LEVEL), squareColumn("C2", [length + 440, 0], 400, LEVEL)] as const;
  return { columns, beams: [{ tag: "B1", section: SECTION, ...between(...columns, LEVEL), ...beam }] };
}

/** Beams E, N and W, which start at the column M and end at columns of their own. */
export function tee(): FrameDescription {
  const middle = { ...squareColumn("M", [0, 0], 500, LEVEL), section: { width: 500, depth: 450 } };
  const outer = [
    squareColumn("E", [6000, 0], 400, LEVEL),
    squareColumn("N", [0, 6000], 400, LEVEL),
    squareColumn("W", [-6000, 0], 400, LEVEL),
  ];
  const beams = outer.map((column) => ({ tag: column.tag, section: SECTION, ...between(middle, column, LEVEL) }));
  return { columns: [middle, ...outer.map((column) => ({ ...column, tag: `C${column.tag}` }))], beams };
}

export const endOf = ({ ends }: Detailing, tag: string, end: "start" | "end" = "start") =>
  ends.find((each) => each.beam.tag === tag && each.measured.end === end)!;

export const codesOf = (end: { findings: readonly { code: string }[] }) => end.findings.map(({ code }) => code);

export const messageOf = (end: { findings: readonly { code: string; message: string }[] }, code: string) =>
  end.findings.find((finding) => finding.code === code)?.message;

export const utf8 = (text: string) => new TextEncoder().encode(text);

export const bytesOf = (chunks: Iterable<Uint8Array>) => Buffer.concat([...chunks]);

/** Every bar against every bar of the other cages, in the world, with no shortcut. */
export function overlapsBetween(cages: readonly PlacedCage[]) {
  const parts = cages.flatMap(({ cage, frame }, i) =>
    cage.parts.flatMap((part) => (part.kind === "bar" ? { ...placePart(part, frame), id: `${i} ${part.id}` } : [])),
  );
  return findClashes({ parts }).filter(({ a, b }) => Number.parseInt(a, 10) !== Number.parseInt(b, 10));
}

/** A solver whose joints go through `solve`, which is also handed the real one's answer to call. */
export function solverWith(solve: (joint: Joint, real: () => readonly EndSolution[]) => readonly EndSolution[]) {
  const solver = new Solver();
  const real = solver.solve.bind(solver);
  const known = new WeakMap<Joint, readonly EndSolution[]>();
  solver.solve = (joint, depth) => {
    if (!known.has(joint))
      known.set(
        joint,
        solve(joint, () => real(joint, depth)),
      );
    return known.get(joint)!;
  };
  return solver;
}
