import { bsfUnit } from "../../../calc/bsf/catalogue.ts";
import type { Joint } from "../../../geometry/layout/request.ts";
import type { EndSolution } from "../../../geometry/pieces/outcome.ts";
import { columnJoint, EXAMPLES, errorsOf, type TestBeam } from "../test-joints.ts";

/** Mulberry32. */
export function seeded(seed: number) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
}

export interface SweptJoint {
  joint: Joint;
  /** No section is smaller than Memo 521's example for its unit. */
  roomy: boolean;
  description: string;
}

/**
 * One to four beams, each with a unit of its own, a load of 50 to 100 % of that unit's capacity and a section from the
 * least to twice that. Every other joint keeps to sections from the memo's examples up. The column is square, 0 to
 * 200 mm larger than both the widest beam and the memo's column.
 */
export function sweptJoints(count: number, seed: number): SweptJoint[] {
  const random = seeded(seed);
  const between = (low: number, high: number, step: number) =>
    low + step * Math.floor(random() * ((high - low) / step + 1));
  return Array.from({ length: count }, (_, index) => {
    const faces = [0, 1, 2, 3].map((face) => ({ face, order: random() })).sort((a, b) => a.order - b.order);
    const picks = faces.slice(0, between(1, 4, 1)).map(({ face }) => {
      const example = EXAMPLES[between(0, 4, 1)]!;
      const { leastWidth, leastHeight, capacity } = bsfUnit(example.unit);
      const from = index % 2 === 0 ? example.size : [leastWidth, leastHeight];
      const size = [leastWidth, leastHeight].map((least, i) => between(from[i]!, Math.max(from[i]!, 2 * least), 10));
      const kN = Math.round((capacity / 1000) * (0.5 + random() / 2));
      const beam: TestBeam = { kN, size: [size[0]!, size[1]!], face, unit: example.unit, concrete: "C45/55" };
      return { beam, example };
    });
    const least = Math.max(...picks.flatMap(({ beam, example }) => [beam.size[0], example.column.size]));
    const size = Math.ceil(least / 50) * 50 + between(0, 200, 50);
    const beams = picks.map(({ beam }) => (index % 4 < 2 ? beam : { ...beam, concrete: "C35/45" }));
    return {
      joint: columnJoint({ size, concrete: "C45/55" }, beams),
      roomy: picks.every(({ beam, example }) => beam.size[0] >= example.size[0] && beam.size[1] >= example.size[1]),
      description: `column ${size}: ${beams.map((b) => `${b.unit} ${b.kN} kN ${b.size.join("×")} ${b.concrete} face ${b.face}`).join("; ")}`,
    };
  });
}

/** The checks that depend on load, section and concrete alone. Any other failure counts against the layout. */
const CALCULATION =
  /^(unit-capacity|beam-width|beam-height|shear-compression|base-plate|welded-bar-length|column-concrete|.*-anchor-.*|.*-threaded-bar)$/;

export const passesCalculation = (solutions: readonly EndSolution[]) =>
  solutions.every((solution) => !errorsOf(solution).some(({ code }) => CALCULATION.test(code)));

export const isBuildable = (solutions: readonly EndSolution[]) =>
  solutions.every((solution) => errorsOf(solution).length === 0);
