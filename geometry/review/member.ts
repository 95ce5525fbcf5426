import type { Code } from "../../calc/codes/codes.ts";
import type { Annex } from "../../calc/ec2/annex.ts";
import type { Strengths } from "../../calc/ec2/materials.ts";
import type { Bar } from "../bar/bar.ts";
import type { BrokenRule } from "../cage/clash.ts";
import type { Solid } from "../solid/solid.ts";
import { SHORTFALL } from "../tolerances.ts";
import type { Axis, Interval, Vec2, Vec3 } from "../vector.ts";

export interface NamedBar {
  readonly id: string;
  readonly bar: Bar;
}

/** The design stresses of the bars that carry a known force, by id, in MPa. They can only add to what is asked. */
export interface Stresses {
  readonly strengths: Strengths;
  /** Where the bar enters the bend that follows its bearing. */
  readonly inBend?: ReadonlyMap<string, number>;
  /** Where its straight ends begin, which must hand all of it on to other bars. */
  readonly atLap?: ReadonlyMap<string, number>;
}

/** All that the review sees: concrete, bars and hardware. A beam runs along x and a column along z, and z is up. */
export interface Member {
  readonly axis: Axis;
  readonly outline: readonly Vec2[];
  readonly bars: readonly NamedBar[];
  /** Solid steel, which a bar may be bent round. */
  readonly hardware: readonly Solid[];
  /** The lengths of the member whose links are judged. */
  readonly extents: readonly Interval[];
  /** In a column: the levels of the beams that meet it. */
  readonly beams: readonly Interval[];
  readonly aggregate: number;
  readonly annex: Annex;
  readonly stresses?: Stresses;
  /** Set for a beam that is known to be simply supported, so that its top bars are in compression. */
  readonly sags?: boolean;
  /** Set for a model's bars, of which nobody says which tails are loaded. One long enough to be a lap is taken for one. */
  readonly tailsMayLap?: boolean;
}

const CLAUSES = {
  "clear-spacing": "EC2 8.2",
  "bundle-size": "EC2 8.9.1",
  "bundle-diameters": "EC2 8.9.1(1)",
  "lapped-bundle": "EC2 8.9.3",
  "lap-length": "EC2 8.7.2, 8.7.3",
  "lap-links": "EC2 8.7.4.1",
  "lap-stagger": "EC2 8.7.2(4)",
  "lap-spacing": "EC2 8.7.2(3)",
  "lap-end-links": "EC2 8.7.4.2",
  "bend-mandrel": "EC2 8.3(2)",
  "bend-crushing": "EC2 8.3(3)",
  "bend-straight": "EC2 8.3, BS 8666",
  "link-spacing": "EC2 9.2.2(6)",
  "link-legs": "EC2 9.2.2(8)",
  "link-anchorage": "EC2 8.5",
  "link-corner": "EC2 8.5(1)",
  "tie-size": "EC2 9.5.3(1)",
  "tie-spacing": "EC2 9.5.3(3), (4), (6)",
  "replaced-steel": "EC2 6.2.3, 9.5.3",
} as const satisfies Partial<Record<Code, string>>;

export function broken(
  code: keyof typeof CLAUSES,
  bars: readonly Pick<NamedBar, "id">[],
  point: Vec3,
  message: string,
): BrokenRule {
  return { code, clause: CLAUSES[code], bars: [...new Set(bars.map(({ id }) => id))], point, message };
}

/** The stretches of an extent that are longer than `largest` and hold none of these levels. */
export function gapsOver(largest: number, levels: readonly number[], [from, to]: Interval): Interval[] {
  const stops = [from, ...levels.filter((level) => level > from && level < to).sort((a, b) => a - b), to];
  const gaps = stops.slice(1).map((stop, i): Interval => [stops[i]!, stop]);
  return gaps.filter(([low, high]) => high - low > largest + SHORTFALL);
}

/** What these stretches leave bare of an extent. */
export function gapsIn([from, to]: Interval, stretches: readonly Interval[]): Interval[] {
  const rest: Interval[] = [];
  let start = from;
  for (const [low, high] of stretches.toSorted((a, b) => a[0] - b[0])) {
    rest.push([start, Math.min(low, to)]);
    start = Math.max(start, high);
  }
  return [...rest, [start, to] as const].filter(([low, high]) => high > low);
}
