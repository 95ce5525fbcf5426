import type { Finding } from "../../calc/finding.ts";
import type { ExistingBar } from "../../geometry/cage/part.ts";
import type { Body } from "../../geometry/survey/beam-end.ts";
import type { Unread } from "../../geometry/survey/unread.ts";
import type { Vec2, Vec3 } from "../../geometry/vector.ts";

export type Schema = "IFC2X3" | "IFC4" | "IFC4X3";

/** How an element is known to the user and in the file. */
export interface Identity {
  readonly globalId: string;
  readonly expressId: number;
  /** `IfcBeam` */
  readonly ifcClass: string;
  readonly name: string;
  readonly tag: string;
  /** Piece and assembly marks from its properties, by which a loads table may name it. */
  readonly marks: readonly string[];
  /** The one among them that people know it by, where that is not its tag. */
  readonly mark?: string;
  /** Set where the file calls it something else, such as a proxy. */
  readonly shapedLike?: "beam" | "column";
  /** `Level 1, B/2 to B/3` */
  readonly place?: string;
  readonly material: string;
  /** The spatial element that contains it, or the assembly that it is part of. */
  readonly storey?: { readonly expressId: number; readonly name: string };
}

/** In N, downwards on the support. `origin` names the property or the reaction that it was read from. */
export interface ModelLoad {
  readonly value: number;
  readonly origin: string;
}

/** Its `id` is the GlobalId, with a suffix where the file uses one twice. */
export interface Element extends Body {
  readonly identity: Identity;
  /** The name of an EC2 class, where the model gives one. */
  readonly concreteClass?: string;
  /** Where it gives none: the weakest that a name may mean. No stronger one is assumed. */
  readonly hintedClass?: string;
  /** Doubts about its material or class, which every end that depends on it repeats. */
  readonly findings: readonly Finding[];
  /** Reactions from a beam's properties. */
  readonly loads: { readonly start?: ModelLoad; readonly end?: ModelLoad };
  /** The sizes of the horizontal reactions among them. */
  readonly horizontal?: Element["loads"];
}

/** A structural reaction, at a point in world mm. */
export interface PointReaction extends ModelLoad {
  readonly point: Vec3;
  /** Its unit or its load factors are taken on trust, as `origin` says. */
  readonly assumed?: boolean;
  /** The size of its horizontal part, in N. */
  readonly horizontal?: number;
}

export interface Project {
  readonly name: string;
  readonly number: string;
  readonly author: string;
  readonly revision: string;
}

/** What the writer needs to add to the file. */
export interface SourceFile {
  /** The STEP text, unzipped and in single bytes, less any earlier output of ours. Otherwise byte for byte. */
  readonly bytes: Uint8Array;
  readonly schema: Schema;
  readonly mmPerUnit: number;
  readonly radiansPerUnit: number;
  readonly highestId: number;
  /** The Body subcontext, else the Model context. The writer adds one to a file that has none. */
  readonly contextId?: number;
  /** A spatial element for the cages of members that have none. */
  readonly fallbackContainerId?: number;
  /** Those of the output that was taken out. The writer keeps the ones that no bar has any more. */
  readonly earlierMarks?: EarlierMarks;
  readonly earlierTypes?: EarlierTypes;
}

/** The marks of an earlier run, by the key of the bar's shape. */
export type EarlierMarks = ReadonlyMap<string, string>;

/** The cage types of all earlier runs, by the key of the cage's parts. */
export type EarlierTypes = ReadonlyMap<string, string>;

/** What places are named by. */
export interface Landmarks {
  /** Of the grids' axes, in plan: `B/3`. */
  readonly crossings: readonly { readonly name: string; readonly point: Vec2 }[];
  /** The storeys whose beams lie on several floors, so that a place needs its level too. */
  readonly tallStoreys: readonly number[];
}

export interface Model {
  readonly source: SourceFile;
  readonly project: Project;
  /** Beams, columns and what a beam may rest on, in the file's order. */
  readonly elements: readonly Element[];
  /** The products of all other classes, such as plant and ducts. They may load a member, but hold none. */
  readonly furnishings?: readonly Element[];
  /** Beams and columns whose geometry is missing or broken. */
  readonly unreadable: readonly { readonly identity: Identity; readonly finding: Finding }[];
  /** The cuts, parts, elements and bars that cannot be read, for the ends within their reach. */
  readonly unread?: readonly Unread[];
  /** In world mm, one for each physical bar. */
  readonly bars: readonly ExistingBar[];
  readonly reactions: readonly PointReaction[];
  readonly landmarks?: Landmarks;
  readonly earlierMarks: EarlierMarks;
  readonly earlierTypes?: EarlierTypes;
  /** About the file as a whole. */
  readonly findings: readonly Finding[];
}
