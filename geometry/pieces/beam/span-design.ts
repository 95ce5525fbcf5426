import type { Calculation } from "../../../calc/sheet.ts";
import type { Station } from "../../../calc/span/check-along.ts";
import type { PieceDesign } from "../piece.ts";

export type { Station };

// All is in the frame of the beam's start: x runs along it from the end face, and z is 0 at its top.

/** A run of equal links in the span. `from` and `to` are the x of the first and the last. */
export interface LinkZone {
  readonly from: number;
  readonly to: number;
  /** Of places along the beam. Each may hold a set of links: the web's, inner ones and a flange's. */
  readonly count: number;
  readonly spacing: number;
  readonly diameter: number;
  /** Upright legs in the web at each place. */
  readonly legs: number;
  readonly partIds: readonly string[];
}

export interface SpanDesign extends PieceDesign {
  readonly calculation: Calculation;
  readonly linkZones: readonly LinkZone[];
  readonly stations: readonly Station[];
}
