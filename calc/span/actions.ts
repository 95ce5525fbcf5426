import { forcesAt, type Loading } from "./statics.ts";

/** At a station of an analysis: the largest moment, and the largest and the least shear. */
export interface Tabled {
  readonly x: number;
  readonly M: number;
  readonly V_max: number;
  readonly V_min: number;
}

/** A load that must be hung up into the web, or a local one on its top. It is spread from `from` to `to`. */
export interface SideLoad {
  readonly how: "box" | "ledge" | "top";
  readonly from: number;
  readonly to: number;
  readonly P: number;
  /** From the web's centre line. */
  readonly y: number;
  /** It comes from one bearing, so that only the links within its own length share it. */
  readonly isLocal?: boolean;
}

/** All that acts on a beam. x runs from its first end face, and the design holds for each of the cases. */
export interface Actions {
  /** x of the two reactions. */
  readonly supports: readonly [number, number];
  /** Each has its own x from the first support. */
  readonly loadings: readonly Loading[];
  readonly tables: readonly (readonly Tabled[])[];
  readonly sideLoads: readonly SideLoad[];
  /** Torques in the place of loads. Both ends are taken to be held against turning, so their shear is the torsion. */
  readonly twists: readonly Loading[];
  /** The same for the slabs of one side alone, while they are laid. Props or clamps take that. */
  readonly erection: readonly Loading[];
  /** The quasi-permanent load and the load in fire. With none, a share of the design load stands for them. */
  readonly lasting: readonly Loading[];
  readonly inFire: readonly Loading[];
  /** For the reader: where they come from. */
  readonly origin: string;
  readonly assumptions: readonly string[];
}

export interface Forces {
  readonly M: number;
  /** Sizes, with no sign. */
  readonly V: number;
  readonly T: number;
}

/**
 * What lies between two stations is not known, so these are bounds. Under loads that act downwards the moment stays
 * below both tangents, and the shear between its two values.
 */
function betweenStations(table: readonly Tabled[], x: number): { M: number; V: number } {
  const next = Math.max(
    1,
    table.findIndex((station, i) => station.x >= x || i === table.length - 1),
  );
  const [a, b] = [table[next - 1]!, table[next]!];
  const chord = b.x > a.x ? a.M + ((b.M - a.M) * (x - a.x)) / (b.x - a.x) : Math.max(a.M, b.M);
  const tangents = Math.min(a.M + a.V_max * (x - a.x), b.M + b.V_min * (x - b.x));
  return { M: Math.max(chord, tangents), V: Math.max(a.V_max, b.V_max, -a.V_min, -b.V_min) };
}

/** Either side of a section, so that the shear at a point load is the larger. */
const BESIDE = [-1e-3, 1e-3];

export function envelopeAt(actions: Actions, x: number): Forces {
  const [first, last] = actions.supports;
  let [M, V, T] = [0, 0, 0];
  for (const step of BESIDE) {
    const at = Math.min(last - 1e-3, Math.max(first, x + step));
    const cases = [
      ...actions.loadings.map((loading) => forcesAt(loading, at - first)),
      ...actions.tables.map((table) => betweenStations(table, at)),
    ];
    for (const forces of cases) [M, V] = [Math.max(M, forces.M), Math.max(V, Math.abs(forces.V))];
    for (const twist of actions.twists) T = Math.max(T, Math.abs(forcesAt(twist, at - first).V));
  }
  return { M, V, T };
}

/** The sections at which the forces may peak or jump. */
export function breaksOf({ supports, loadings, tables }: Actions): number[] {
  const points = loadings.flatMap((loading) => loading.points.map(({ x }) => supports[0] + x));
  return [...points, ...tables.flatMap((table) => table.map(({ x }) => x))];
}
