import type { Actions, SideLoad, Tabled } from "./actions.ts";
import type { Loading } from "./statics.ts";
import { forcesAt } from "./statics.ts";
import { meanOver } from "./steel.ts";

// The same actions in another form: on other supports, from the other end, or as the envelope of several beams'.

type Cases = Pick<Actions, "loadings" | "twists" | "erection" | "lasting" | "inFire">;

function eachCase(make: (key: keyof Cases) => readonly Loading[]): Cases {
  return {
    loadings: make("loadings"),
    twists: make("twists"),
    erection: make("erection"),
    lasting: make("lasting"),
    inFire: make("inFire"),
  };
}

/** A table of a shorter span has too little moment: by its own shears it would hog at the beam's supports, which are pins. */
function tableOnSupports(table: readonly Tabled[], [first, last]: readonly [number, number]): Tabled[] {
  const [start, end] = [table[0]!, table.at(-1)!];
  const atStart = Math.max(0, start.V_max * (start.x - first) - start.M);
  const atEnd = Math.max(0, end.V_min * (end.x - last) - end.M);
  const liftAt = (x: number): number => atStart + ((atEnd - atStart) * (x - first)) / (last - first);
  return table.map((station) => ({ ...station, M: station.M + Math.max(0, liftAt(station.x)) }));
}

/** What lies over a bearing goes straight into it. */
function loadingOnSupports(
  { L: length, lines, points, isImplied }: Loading,
  [first, last]: readonly [number, number],
): Loading {
  const L = last - first;
  const inSpan = (x: number): number => Math.min(last, Math.max(first, x)) - first;
  const by = L / length;
  const moved = lines.map(({ from, to, w_1, w_2 }) =>
    isImplied
      ? { from: by * from, to: by * to, w_1: w_1 / by, w_2: w_2 / by }
      : { from: inSpan(from), to: inSpan(to), w_1, w_2 },
  );
  return {
    L,
    lines: moved.filter(({ from, to }) => to > from),
    points: points.map(({ x, P }) => ({ x: inSpan(x), P })),
  };
}

/** Actions that are given between the end faces, on the span between the reactions. */
export function onSupports(actions: Actions, supports: readonly [number, number]): Actions {
  return {
    ...actions,
    ...eachCase((key) => actions[key].map((loading) => loadingOnSupports(loading, supports))),
    supports,
    tables: actions.tables.map((table) => tableOnSupports(table, supports)),
  };
}

export function turnTable(table: readonly Tabled[], length: number): Tabled[] {
  return table.map(({ x, M, V_max, V_min }) => ({ x: length - x, M, V_max: -V_min, V_min: -V_max })).reverse();
}

function turnLoading(loading: Loading): Loading {
  const { L, lines, points } = loading;
  return {
    ...loading,
    lines: lines.map(({ from, to, w_1, w_2 }) => ({ from: L - to, to: L - from, w_1: w_2, w_2: w_1 })).reverse(),
    points: points.map(({ x, P }) => ({ x: L - x, P })).reverse(),
  };
}

/** As seen from the other end. Only the size of a torsion counts, so torques keep their signs. */
export function turnActions(actions: Actions, length: number): Actions {
  const { supports, tables, sideLoads } = actions;
  return {
    ...actions,
    ...eachCase((key) => actions[key].map(turnLoading)),
    supports: [length - supports[1], length - supports[0]],
    tables: tables.map((table) => turnTable(table, length)),
    sideLoads: sideLoads.map((load) => ({ ...load, from: length - load.to, to: length - load.from, y: -load.y })),
  };
}

const STATIONS = 48;

/** Of some loadings on one span, those that give the largest moment or shear anywhere. */
export function governingLoadings(loadings: readonly Loading[]): Loading[] {
  const loaded = loadings.filter(({ lines, points }) => lines.length + points.length > 0);
  if (loaded.length < 2) return loaded;
  const { L } = loaded[0]!;
  const even = Array.from({ length: STATIONS + 1 }, (_, i) => (L * i) / STATIONS);
  const breaks = loaded.flatMap(({ lines, points }) => [
    ...lines.map(({ to }) => to),
    ...points.flatMap(({ x }) => [x - 1e-3, x]),
  ]);
  const stations = [...new Set([...even, ...breaks])];
  const rated = loaded.map((loading) => {
    const sizes = stations.map((x) => forcesAt(loading, x)).flatMap(({ M, V }) => [Math.abs(M) / L, Math.abs(V)]);
    return { loading, sizes, total: sizes.reduce((sum, size) => sum + size, 0) };
  });
  const kept: typeof rated = [];
  for (const each of rated.sort((a, b) => b.total - a.total)) {
    const noise = (1e-6 * each.total) / each.sizes.length;
    if (each.sizes.some((size, i) => kept.every(({ sizes }) => size > sizes[i]! + noise))) kept.push(each);
  }
  return kept.map(({ loading }) => loading);
}

/** At each place the heaviest of the beams' line loads on one ledge or face, at the furthest of their arms. */
function heaviestOf(beams: readonly (readonly SideLoad[])[]): SideLoad[] {
  const all = beams.flat();
  const stops = [...new Set(all.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  const { how, y } = all.reduce((a, b) => (Math.abs(b.y) > Math.abs(a.y) ? b : a));
  return stops.slice(1).map((to, i) => {
    const from = stops[i]!;
    return { how, from, to, y, P: (to - from) * Math.max(...beams.map((loads) => meanOver(loads, from, to))) };
  });
}

/** For beams of one length and section, with no tables and no local side loads. The first gives the origin. */
export function envelopeOf(beams: readonly Actions[]): Actions {
  const placeOf = ({ how, y }: SideLoad): string => `${how} ${Math.sign(y)}`;
  const places = new Set(beams.flatMap(({ sideLoads }) => sideLoads.map(placeOf)));
  return {
    ...beams[0]!,
    ...eachCase((key) => governingLoadings(beams.flatMap((actions) => actions[key]))),
    sideLoads: [...places].flatMap((place) =>
      heaviestOf(beams.map(({ sideLoads }) => sideLoads.filter((load) => placeOf(load) === place))),
    ),
  };
}
