import { concreteClass } from "../../calc/ec2/concrete.ts";
import { placeBar } from "../../geometry/bar/bar.ts";
import { DEFAULT_RULES, type Rules } from "../../geometry/cage/rules.ts";
import { frameAlong } from "../../geometry/frame.ts";
import { closedLink } from "../../geometry/layout/link.ts";
import { levelFrame } from "../../geometry/layout/placing.ts";
import type { BeamRequest, EndRequest, Host, Joint } from "../../geometry/layout/request.ts";
import type { EndSolution } from "../../geometry/pieces/outcome.ts";
import { circleOutline } from "../../geometry/solid/polygon.ts";
import { rectangle } from "../../geometry/solid/solid.ts";
import { rectangularSection } from "../../geometry/survey/section.ts";
import type { Vec2 } from "../../geometry/vector.ts";

export interface TestBeam extends Partial<Omit<BeamRequest, "load" | "concrete" | "rules">> {
  kN: number;
  size: readonly [number, number];
  /** Quarter turns round the column. */
  face?: number;
  unit?: string;
  level?: number;
  offset?: number;
  concrete?: string;
  rules?: Partial<Rules>;
}

export interface TestColumn extends Partial<Pick<Host, "from" | "to" | "existing" | "voids">> {
  size: number | readonly [number, number];
  round?: boolean;
  concrete?: string;
}

export function beamRequest({ kN, size, concrete = "C35/45", rules, face, unit, level, offset, ...rest }: TestBeam) {
  return {
    load: kN * 1000,
    section: rectangularSection(...size),
    voids: [],
    existing: [],
    concrete: concreteClass(concrete)!,
    rules: rules ? { ...DEFAULT_RULES, ...rules } : DEFAULT_RULES,
    ...rest,
  };
}

export function columnJoint({ size, round, concrete = "C35/45", ...rest }: TestColumn, beams: TestBeam[]): Joint {
  const [x, y] = typeof size === "number" ? [size, size] : size;
  const host: Host = {
    kind: "column",
    outline: round ? circleOutline(x) : rectangle([-x / 2, -y / 2], [x / 2, y / 2]),
    diameter: round ? x : undefined,
    continuesAbove: false,
    from: -2000,
    to: 1000,
    voids: [],
    existing: [],
    concrete: concreteClass(concrete)!,
    ...rest,
  };
  const ends = beams.map((beam, i): EndRequest => {
    const face = beam.face ?? i;
    const [dx, dy] = [[1, 0, -1, 0][face]!, [0, 1, 0, -1][face]!];
    const offset = beam.offset ?? 0;
    const origin = [dx * (x / 2 + 20) - dy * offset, dy * (y / 2 + 20) + dx * offset, beam.level ?? 0] as const;
    return { beam: beamRequest(beam), frame: frameAlong(origin, [dx, dy, 0]), gap: 20, unit: beam.unit };
  });
  return { host, ends };
}

/** Beams that meet a supporting beam's sides (faces 1 and 3) or its end (face 2). */
export function beamJoint(size: readonly [number, number], beams: TestBeam[], concrete = "C35/45"): Joint {
  const atEnd = beams.some((beam) => beam.face === 2);
  const { ends } = columnJoint({ size: [atEnd ? 0 : 1000, size[0]] }, beams);
  const section = rectangularSection(...size);
  const member = { from: atEnd ? 0 : -1500, to: 1500, voids: [], existing: [], concrete: concreteClass(concrete)! };
  return { host: { kind: "beam", section, ...member }, ends };
}

export const errorsOf = (solution: EndSolution) => solution.findings.filter(({ severity }) => severity === "error");

export const valuesOf = (solution: EndSolution) => Object.assign({}, ...solution.calculations.map((c) => c.values));

/** Memo 521's example beams and columns. The BSF450 beam takes about 430 kN, not the unit's 450. */
export const EXAMPLES = [
  { unit: "BSF225", kN: 225, size: [300, 450], column: { size: 400 } },
  { unit: "BSF300", kN: 300, size: [300, 500], column: { size: 400 } },
  { unit: "BSF450", kN: 430, size: [350, 550], column: { size: 400 } },
  { unit: "BSF700", kN: 700, size: [550, 800], column: { size: 400 } },
  { unit: "BSF1100", kN: 1100, size: [700, 1000], column: { size: 500, concrete: "C45/55" } },
] as const;

/** A stirrup of the model's own, across a beam (`x`) or a column (`z`). */
export function modelLink(
  id: string,
  [min, max]: readonly [Vec2, Vec2],
  diameter: number,
  axis: "x" | "z",
  level: number,
) {
  const link = closedLink(
    rectangle(min, max),
    { diameter, bendingLimits: false },
    { corner: 2, angle: 135, passes: 1 },
  )!;
  return { id, globalId: id, bar: placeBar(link.asBent!, levelFrame(axis, level)) };
}
