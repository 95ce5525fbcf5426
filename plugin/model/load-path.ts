import type { Action } from "../../calc/actions/action.ts";
import type { Frame } from "../../geometry/frame.ts";
import type { Vec2, Vec3 } from "../../geometry/vector.ts";
import type { Identity } from "./model.ts";

/** What went into the load path and what came out of it, in N. */
export interface Balance {
  readonly floors: Action;
  /** Of beams, columns, walls and other bodies. */
  readonly weights: Action;
  readonly added: Action;
  /** From tables and options, in the place of the `replaced` loads. */
  readonly given: Action;
  readonly replaced: Action;
  /** Where two supports are each designed for the case in which the other yields. */
  readonly twice: Action;
  readonly feet: Action;
  /** What went in and reached no foot. */
  readonly lost: Action;
  readonly holds: boolean;
}

/** The load at the foot of a column, or of a wall that stands on nothing in the model. In N. */
export interface Foot {
  readonly identity: Identity;
  readonly isColumn: boolean;
  /** In the world: the middle of its foot. */
  readonly point: Vec3;
  /** With its own weight. */
  readonly action: Action;
  readonly N_Ed: number;
  /** The element that it stands on, if the model has one. */
  readonly on?: Identity;
  /** Why the load may be larger. */
  readonly doubt?: string;
}

/** The end of a beam that rests on a column, on its corbel or its head, with no unit. */
export interface ColumnSeat {
  readonly endId: string;
  readonly column: Identity;
  /** In the world: the middle of its bearing. */
  readonly point: Vec3;
  /** The column's own axes at its foot, and its sides along them. */
  readonly frame: Frame;
  readonly sides: Vec2;
}

export interface SlabInPlan {
  readonly identity: Identity;
  /** In the world: its outline and its openings. */
  readonly loops: readonly (readonly Vec2[])[];
  /** Along its span. Absent where that is not clear, or it has no load. */
  readonly direction?: Vec2;
  /** In N/mm². */
  readonly action?: Action;
}

export interface BeamInPlan {
  readonly identity: Identity;
  readonly line: readonly [Vec2, Vec2];
  /** The mean along it, in N/mm, with its own weight and without the members that it carries. */
  readonly action: Action;
  readonly w_Ed: number;
  /** The design reactions that its start and its end hand down. */
  readonly reactions: readonly [number, number];
  /** What bears on it: `12 slabs, wall W1`. */
  readonly carries: string;
}

export interface StoreyPlan {
  readonly name: string;
  readonly slabs: readonly SlabInPlan[];
  readonly beams: readonly BeamInPlan[];
  /** The columns and the walls that hold it. */
  readonly supports: readonly (readonly Vec2[])[];
}

/** The way of the loads from the floors to the feet. */
export interface LoadPath {
  readonly feet: readonly Foot[];
  readonly seats: readonly ColumnSeat[];
  /** Where any load is given by its characteristic parts. */
  readonly takedown?: {
    readonly balance: Balance;
    /** The factors, and all that is assumed. */
    readonly basis: readonly string[];
    /** From the top down. */
    readonly storeys: readonly StoreyPlan[];
  };
}
