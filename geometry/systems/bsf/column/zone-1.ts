import { effectiveDistance } from "../../../../calc/bsf/column-stirrups.ts";
import { toLocal } from "../../../frame.ts";
import type { ColumnHost } from "../../../layout/request.ts";
import { boundsOf, type Rectangle } from "../../../solid/polygon.ts";
import { rectangle } from "../../../solid/solid.ts";
import type { CentreLinks } from "./centre-links.ts";
import { type Insert, rodLevel } from "./insert.ts";

/** What one unit asks of the stirrups. */
export interface Demand {
  readonly insert: Insert;
  readonly F_V: number;
  /** In mm²: of one leg of each zone-1 stirrup, and of the legs that take the horizontal force. */
  readonly splitting: number;
  readonly tie: number;
  readonly d_prime: number;
}

/** The stirrups that are placed so far. */
export interface StirrupLevels {
  readonly rings: readonly { readonly z: number; readonly outside: Rectangle }[];
  readonly links: readonly { readonly z: number; readonly line: CentreLinks }[];
}

/** The splitting force spreads over a height equal to the column's lesser side (EC2 Figure 6.25). */
export function zoneHeight(host: ColumnHost): number {
  const { min, max } = boundsOf(host.outline);
  return Math.min(max[0] - min[0], max[1] - min[1]);
}

/** A stirrup confines the concrete under a plate only if it goes round the plate's middle and both its sides. */
export function encloses({ min, max }: Rectangle, { frame, unit: { plate } }: Insert): boolean {
  const { origin, x, y } = frame;
  return ([0, 1] as const).every((axis) => {
    const middle = origin[axis] + (x[axis] * plate.length) / 2;
    const half = Math.abs(y[axis] * plate.width) / 2;
    return middle - half >= min[axis] && middle + half <= max[axis];
  });
}

/**
 * No stirrup counts for two units. So for each run of levels, the stirrups in it must serve all the units whose
 * zones lie wholly within it. This is the run, among those that hold `own`, where they come nearest to failing.
 */
export function tightestRun(
  own: Demand,
  all: readonly Demand[],
  placed: Pick<StirrupLevels, "rings">,
  height: number,
): { count: number; area: number; load: number } {
  let tightest = { count: 1, area: 0, load: 0 };
  const levels = all.map((demand) => demand.insert.underside);
  const rings = placed.rings.filter(({ outside }) => encloses(outside, own.insert));
  for (const top of levels.filter((level) => level >= own.insert.underside)) {
    for (const lowest of levels.filter((level) => level <= own.insert.underside)) {
      const within = all.filter(({ insert }) => insert.underside <= top && insert.underside >= lowest);
      const count = rings.filter(({ z }) => z < top && z >= lowest - height).length;
      const area = within.reduce((sum, demand) => sum + demand.splitting, 0);
      const load = within.reduce((sum, demand) => sum + demand.F_V, 0);
      if (area * tightest.count >= tightest.area * count) tightest = { count, area, load };
    }
  }
  return tightest;
}

/** The legs that run along the beam within 0.7 d′ of a unit's threaded bars, both below them and sideways. */
export function legsNear({ insert, d_prime }: Demand, placed: StirrupLevels, diameter: number): number {
  const reach = effectiveDistance({ d_prime });
  const isNear = (z: number): boolean => z < insert.underside && rodLevel(insert) - z <= reach;
  const inReach = (y: number): boolean => Math.abs(Math.abs(y) - diameter / 2 - insert.unit.rods.spacing / 2) <= reach;
  let legs = 0;
  for (const { outside } of placed.rings.filter(({ z, outside }) => isNear(z) && encloses(outside, insert))) {
    const across = rectangle(outside.min, outside.max).map(([x, y]) => toLocal(insert.frame, [x, y, 0])[1]);
    legs += [Math.min(...across), Math.max(...across)].filter(inReach).length;
  }
  const links = placed.links.filter(
    ({ z, line }) => isNear(z) && line.inserts.includes(insert) && inReach(line.halfWidth),
  );
  return legs + 2 * links.length;
}
