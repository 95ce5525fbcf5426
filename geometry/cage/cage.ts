import type { Vec3 } from "../vector.ts";
import type { BrokenRule, Clash, Concrete, Congestion } from "./clash.ts";
import type { BarPart, ExistingBar, Part } from "./part.ts";

/** A point that places a unit in the mould (Memo 551, Reference levels in design). */
export interface ReferenceLevel {
  readonly label: string;
  readonly point: Vec3;
}

export interface TrussMember {
  readonly label: string;
  readonly from: Vec3;
  readonly to: Vec3;
  /** In N, tension positive. */
  readonly force: number;
}

/**
 * All that one joint puts into one member, in a frame whose z is up. In a beam, x runs along it: from the end face
 * into the span, with the origin at the top centre of the web. In a column, the origin is on its axis at the level
 * of the highest beam's top, and x and y run along its sides.
 */
export interface Cage {
  /** `BSF225 in a 300×450 beam` */
  readonly title: string;
  readonly place: "beam-end" | "column" | "supporting-beam" | "span";
  readonly parts: readonly Part[];
  /** The piece's long bars, or the user's where the model has none: kept clear and shown, but never written or scheduled. */
  readonly guides: readonly BarPart[];
  /** The model's own bars near the cage, in its frame. */
  readonly existing: readonly ExistingBar[];
  /** The ids of the existing stirrups that ours replace. */
  readonly replaces: readonly string[];
  readonly concrete: Concrete;
  readonly levels: readonly ReferenceLevel[];
  readonly truss: readonly TrussMember[];
  readonly clashes: readonly Clash[];
  /** The ids of the parts whose ends hand their force on to other bars. */
  readonly lapped?: readonly string[];
  /** What the review found. */
  readonly rules?: readonly BrokenRule[];
}

/** A cage that is shown to the user. Most are only attempts, and are never measured. */
export interface MeasuredCage extends Cage {
  readonly congestion: Congestion;
}
