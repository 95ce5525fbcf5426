// A second check of a span. It shares no code with the product, and takes other roads: fibres under the
// parabola-rectangle law, links counted where a crack cuts them, and the chord force of EC2 (6.18) for the shift rule.

type Point = readonly [number, number, number];

/** In the beam's frame: x from its start, z up from its top. */
export interface WrittenBar {
  readonly diameter: number;
  readonly path: readonly { kind: string; from: Point; to: Point; radius?: number; angle?: number }[];
}

export interface Loaded {
  readonly outline: readonly (readonly [number, number])[];
  readonly web: number;
  readonly f_ck: number;
  /** Those of the memos, unless given. */
  readonly factors?: typeof MEMOS;
  readonly length: number;
  readonly supports: readonly [number, number];
  /** In N/mm, on the beam's length, and the part of it that must be hung up from ledges. */
  readonly w: number;
  readonly hung: number;
  readonly points: readonly { x: number; P: number }[];
}

const MEMOS = { alpha_cc: 0.85, alpha_ct: 0.85, gamma_c: 1.5, f_yd: 500 / 1.15 };

const area = (diameter: number) => (Math.PI * diameter ** 2) / 4;
const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);
const lengthOf = ({ kind, from, to, radius, angle }: WrittenBar["path"][number]) =>
  kind === "arc" ? radius! * angle! : Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);

const strengthOf = ({ f_ck, factors = MEMOS }: Loaded) => (factors.alpha_cc * f_ck) / factors.gamma_c;

function forces({ supports: [a, b], length, w, points }: Loaded, x: number) {
  const first = Math.max(0, a);
  const left = (w * (length - 2 * first)) / 2 + sum(points.map((point) => (point.P * (b - point.x)) / (b - a)));
  const passed = points.filter((point) => point.x < x);
  return {
    M: left * (x - a) - (w * (x - first) ** 2) / 2 - sum(passed.map((point) => point.P * (x - point.x))),
    V: Math.abs(left - w * (x - first) - sum(passed.map(({ P }) => P))),
  };
}

/** Only what is symmetric about the web takes compression. */
function widthAt({ outline }: Loaded, depth: number): number {
  const sides = outline.flatMap(([y, z], i) => {
    const [y0, z0] = outline.at(i - 1)!;
    return z > -depth !== z0 > -depth ? Math.abs(y0 + ((y - y0) * (-depth - z0)) / (z - z0)) : [];
  });
  return 2 * Math.min(...sides);
}

/** The bars that cross a section, each with the stress that its shorter end can anchor. */
function barsAt(bars: readonly WrittenBar[], { f_ck, factors = MEMOS }: Loaded, h: number, x: number) {
  const f_ctd = (factors.alpha_ct * 0.7 * 0.3 * f_ck ** (2 / 3)) / factors.gamma_c;
  return bars.flatMap(({ diameter, path }) =>
    path.flatMap(({ kind, from, to }, i) => {
      const isAlong = kind === "straight" && Math.hypot(to[1] - from[1], to[2] - from[2]) < 1;
      if (!isAlong || (from[0] - x) * (to[0] - x) >= 0) return [];
      const before = sum(path.slice(0, i).map(lengthOf)) + Math.abs(x - from[0]);
      const bonded = Math.min(before, sum(path.map(lengthOf)) - before);
      const eta_1 = h + from[2] <= 250 || (h > 600 && -from[2] >= 300) ? 1 : 0.7;
      return {
        A: area(diameter),
        d: -from[2],
        limit: Math.min(factors.f_yd, (4 * 2.25 * eta_1 * f_ctd * bonded) / diameter),
      };
    }),
  );
}

function momentOfResistance(steel: ReturnType<typeof barsAt>, beam: Loaded, h: number): number {
  const f_cd = strengthOf(beam);
  function stateAt(axis: number) {
    const fibres = Array.from({ length: 40 }, (_, i) => {
      const d = ((i + 0.5) * axis) / 40;
      const strain = 0.0035 * (1 - d / axis);
      return { d, F: (-f_cd * (1 - Math.max(0, 1 - strain / 0.002) ** 2) * widthAt(beam, d) * axis) / 40 };
    });
    const inBars = steel.map(({ A, d, limit }) => ({
      d,
      F: A * Math.max(-limit, Math.min(limit, 700 * (d / axis - 1))),
    }));
    const all = [...fibres, ...inBars];
    return { N: sum(all.map(({ F }) => F)), M: sum(all.map(({ F, d }) => F * d)) };
  }
  let [low, high] = [0, h];
  while (high - low > 0.01) {
    if (stateAt((low + high) / 2).N > 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return stateAt(high).M;
}

/** The upright legs that join the two chords. */
function legsOf(bars: readonly WrittenBar[], h: number) {
  return bars.flatMap(({ diameter, path }) =>
    path
      .filter(({ kind, from, to }) => kind === "straight" && Math.abs(to[2] - from[2]) > h - 260)
      .map(({ from, to }) => ({ x: (from[0] + to[0]) / 2, A: area(diameter) })),
  );
}

/** A leg counts in full at the middle of a crack, and not at all a whole crack's length away. */
function legsAcross(legs: ReturnType<typeof legsOf>, x: number, crack: number): number {
  return sum(legs.map((leg) => leg.A * Math.max(0, 1 - Math.abs(leg.x - x) / crack)));
}

/** At every 100 mm between two sections: the largest of demand over resistance, at the strut angle that suits best. */
export function recheck(bars: readonly WrittenBar[], beam: Loaded, [from, to]: readonly [number, number]) {
  const h = -Math.min(...beam.outline.map(([, z]) => z));
  const legs = legsOf(bars, h);
  const xs = Array.from({ length: Math.floor((to - from) / 100) + 1 }, (_, i) => from + 100 * i);
  const M_max = Math.max(...[...xs, ...beam.points.map(({ x }) => x)].map((x) => forces(beam, x).M));
  const strut = 0.6 * (1 - beam.f_ck / 250) * strengthOf(beam);
  return xs.map((x) => {
    const { M, V } = forces(beam, x);
    const steel = barsAt(bars, beam, h, x);
    const low = steel.filter(({ d }) => d > 0.6 * h);
    const z = (0.9 * sum(low.map(({ A, d }) => A * d))) / sum(low.map(({ A }) => A));
    const M_Rd = momentOfResistance(steel, beam, h);
    const uses = Array.from({ length: 31 }, (_, i) => {
      const cot = 1 + i / 20;
      const perLength = ((beam.factors ?? MEMOS).f_yd * legsAcross(legs, x, z)) / z;
      return {
        bending: Math.min(M_max, M + (V * z * cot) / 2) / M_Rd,
        links: (V / (z * cot) + beam.hung) / perLength,
        struts: (V * (cot + 1 / cot)) / (beam.web * z * strut),
      };
    });
    const worstOf = (use: (typeof uses)[number]) => Math.max(use.bending, use.links, use.struts);
    const best = uses.reduce((a, b) => (worstOf(b) < worstOf(a) ? b : a));
    return { x, ...best, use: worstOf(best) };
  });
}

export interface Twist {
  /** In N mm: at the reactions, from where it falls to nothing at mid-span. */
  readonly T: number;
  /** What the outer leg beside the ledge hangs up, in N/mm. */
  readonly hung: number;
}

/** At a section near an end, with struts at 45°: the use of an outer leg and of the upper bars, and the bars' spacing. */
export function recheckTorsion(bars: readonly WrittenBar[], beam: Loaded, twist: Twist, x: number) {
  const h = -Math.min(...beam.outline.map(([, z]) => z));
  const { web, length } = beam;
  const wall = (web * h) / (2 * (web + h));
  const flow = (twist.T * Math.abs(1 - (2 * x) / length)) / (2 * (web - wall) * (h - wall));
  const z = 0.9 * (h - 70);
  const isInWeb = ({ path }: WrittenBar) => path.every(({ from }) => Math.abs(from[1]) < web / 2);
  const inWeb = bars.filter(isInWeb);
  const links = inWeb.filter(({ path }) => path.every(({ from }) => Math.abs(from[0] - path[0]!.from[0]) < 40));
  const outer = links.filter(({ path }) => path.some(({ from }) => from[1] > web / 2 - 60));
  const cut = legsOf(outer, h).filter((leg) => Math.abs(leg.x - x - 50) < z / 2);
  const eachLeg = (MEMOS.f_yd * sum(cut.map(({ A }) => A))) / 2 / z;

  // Only bars that go on into the span, or U-bars along a side: the others belong to the unit.
  const isOfSpan = ({ path }: WrittenBar) =>
    path.length === 1
      ? lengthOf(path[0]!) > length / 2
      : path.every(({ from }) => Math.abs(from[1] - path[0]!.from[1]) < 1);
  const upper = barsAt(inWeb.filter(isOfSpan), beam, h, x).filter(({ d }) => d <= h / 2 + 1);
  const crossing = inWeb.flatMap(({ path }) => path.filter(({ from, to }) => (from[0] - x) * (to[0] - x) < -1e4));
  const widestOf = (values: number[]) =>
    Math.max(...values.sort((a, b) => a - b).map((value, i) => value - (values[i - 1] ?? value)));
  const faces = [
    crossing.filter(({ from }) => from[2] > -85).map(({ from }) => from[1]),
    crossing.filter(({ from }) => from[2] < 85 - h).map(({ from }) => from[1]),
    ...[1, -1].map((side) => crossing.filter(({ from }) => side * from[1] > web / 2 - 85).map(({ from }) => from[2])),
  ];
  return {
    links: (forces(beam, x).V / z / 2 + flow + twist.hung) / eachLeg,
    upper: (flow * (web + h - 2 * wall)) / sum(upper.map(({ A, limit }) => A * limit)),
    spacing: Math.max(...faces.map(widestOf)),
  };
}
