import type { Nib } from "../geometry/survey/beam-end.ts";
import type { Vec2, Vec3 } from "../geometry/vector.ts";
import type { Schema } from "../plugin/model/model.ts";

/** A precast frame in plain words. All is in mm and degrees, Z up, whatever units the file is written in. */
export interface FrameDescription {
  readonly name?: string;
  readonly columns: readonly ColumnDescription[];
  readonly beams: readonly BeamDescription[];
  readonly blocks?: readonly BlockDescription[];
  /** Elevations. By default the lowest foot of a column and the top of each beam. */
  readonly levels?: readonly number[];
}

/**
 * The ways in which exporters spell one and the same body. `extrusion` runs along the member; `upwards` and
 * `sideways` run across a rectangular one, and along any other. IFC2X3 has no tessellation and gets a Brep of triangles.
 */
export const BODY_SPELLINGS = [
  "extrusion",
  "backwards",
  "upwards",
  "sideways",
  "mapped",
  "clipping",
  "brep",
  "tessellation",
  "items",
] as const;

export type BodySpelling = (typeof BODY_SPELLINGS)[number];

/** A number is written as an IfcReal. `{ type: "IfcForceMeasure", value }` names another type; forces are in N. */
export type PropertyValue = string | number | boolean | { readonly type: string; readonly value: number };

export interface MemberDescription {
  readonly tag?: string;
  readonly name?: string;
  /** `Concrete C45/55` by default; `null` for none. */
  readonly material?: string | null;
  /** By property set, then by name. */
  readonly properties?: Readonly<Record<string, Readonly<Record<string, PropertyValue>>>>;
  /** Over that of the file. */
  readonly body?: BodySpelling;
}

export interface ColumnDescription extends MemberDescription {
  readonly at: Vec2;
  /** 0 by default. */
  readonly foot?: number;
  readonly top: number;
  /** `width` is along X and `depth` along Y. */
  readonly section: { readonly width: number; readonly depth: number } | { readonly diameter: number };
  readonly rotation?: number;
}

/** A hole through the beam's width. Its centre lies `along` from the start and `below` the top. */
export type OpeningDescription = { readonly along: number; readonly below: number } & (
  | { readonly width: number; readonly height: number }
  | { readonly diameter: number }
);

export interface BeamDescription extends MemberDescription {
  /** The top centres of the two end faces. */
  readonly from: Vec3;
  readonly to: Vec3;
  /** An outline is (y, z), anticlockwise, with the origin at the top centre of the web: z is 0 or less. */
  readonly section: { readonly width: number; readonly height: number } | { readonly outline: readonly Vec2[] };
  /** Part of the body of a rectangular beam, and cut from any other by an IfcOpeningElement. */
  readonly daps?: { readonly start?: Nib; readonly end?: Nib };
  readonly openings?: readonly OpeningDescription[];
}

/** A corbel, a pad, a wall or a slab: a box along the axes. */
export interface BlockDescription extends MemberDescription {
  readonly min: Vec3;
  readonly max: Vec3;
  /** IfcBuildingElementProxy by default. */
  readonly ifcClass?:
    | "IfcBuildingElementProxy"
    | "IfcSlab"
    | "IfcWall"
    | "IfcCurtainWall"
    | "IfcCovering"
    | "IfcBeam"
    | "IfcMember"
    | "IfcPlate"
    | "IfcTank";
}

export const MM_PER_UNIT = { mm: 1, cm: 10, m: 1000, feet: 304.8 } as const;

export interface FileOptions {
  /** IFC4 by default. */
  readonly schema?: Schema;
  readonly lengthUnit?: keyof typeof MM_PER_UNIT;
  readonly angleUnit?: "radian" | "degree";
  readonly body?: BodySpelling;
  /** The site is turned about Z by `rotation`, then moved to `origin`. */
  readonly rotation?: number;
  readonly origin?: Vec3;
}

/** A row of a loads table. With no `end` it holds for both. */
export interface LoadRow {
  readonly tag: string;
  readonly end?: "start" | "end";
  readonly kN: number;
  readonly unit?: string;
}

export interface LoadedFrame extends FrameDescription {
  readonly loads: readonly LoadRow[];
}
