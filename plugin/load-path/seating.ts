import type { LineSupport } from "./bearings.ts";
import { midwayIn, sharesOn } from "./bearings.ts";
import type { LoadContact, LoadLine } from "./contacts.ts";
import type { StripRun, Strips } from "./strips.ts";
import { bearingLine, OVERHANG, spans } from "./strips.ts";

/** The part of a load that reaches one line on one member. */
export interface Share {
  readonly contact: LoadContact;
  readonly line: LoadLine;
  readonly share: number;
}

/** The load that has come to each bearing so far. */
export type Seating = Map<LineSupport, { readonly strips: Strips; readonly run: StripRun; share: number }>;

/** A load on a slab is carried by the strips within this of it. */
const SHARING = 600;

export function carriesAt(run: StripRun, x: number): boolean {
  const { bearings } = run;
  if (bearings.length === 0 || x < run.x[0] || x > run.x[1]) return false;
  const reach = spans(run) ? OVERHANG : 0;
  return x >= bearings[0]!.at[0] - reach && x <= bearings.at(-1)!.at[1] + reach;
}

export function seat(seating: Seating, strips: Strips, run: StripRun, bearing: LineSupport, load: number): void {
  if (load <= 0) return;
  if (!seating.has(bearing)) seating.set(bearing, { strips, run, share: 0 });
  seating.get(bearing)!.share += load;
}

/** Shares a load among the strips near it that carry at its place, if there are any. */
export function spreadOver(seating: Seating, strips: Strips, x: number, y: number, load: number): boolean {
  const near = strips.runs.filter((run) => Math.abs(midwayIn(run.y) - y) <= SHARING && carriesAt(run, x));
  const width = near.reduce((sum, run) => sum + run.y[1] - run.y[0], 0);
  for (const run of near) {
    for (const [i, part] of sharesOn(run.bearings, [x, x]).entries())
      seat(seating, strips, run, run.bearings[i]!, (part * load * (run.y[1] - run.y[0])) / width);
  }
  return near.length > 0;
}

export function sharesIn(seating: Seating): Share[] {
  return [...seating].flatMap(([bearing, { strips, run, share }]) =>
    bearing.contacts.map((contact) => ({
      contact,
      line: bearingLine(strips, run, bearing, contact),
      share: share / bearing.contacts.length,
    })),
  );
}
