import { type Bar, placeBar } from "../bar/bar.ts";
import type { Frame } from "../frame.ts";
import { type Mesh, placeSolid, type Solid } from "../solid/solid.ts";

/** What a part is for. Each system declares its own, so that nothing downstream keeps a list of them. */
export interface Role {
  /** `Front saddle` */
  readonly name: string;
  /** `#rrggbb` */
  readonly colour: string;
  /** Decides the part's class and predefined type in IFC. */
  readonly kind: "main" | "anchoring" | "shear" | "ligature" | "fastener" | "accessory";
}

interface PartBase {
  /** Unique in its cage, and the same from run to run: `front-saddle/2`. The GlobalId derives from it. */
  readonly id: string;
  readonly role: Role;
  /** The id of the check that calls for it. */
  readonly check?: string;
  /** The ids of the parts that it is screwed, welded or slid into. Their overlap is meant. */
  readonly joins?: readonly string[];
}

export interface BarPart extends PartBase {
  readonly kind: "bar";
  /** The true centre line. A closed link's leaves its plane, so that its ends pass each other. */
  readonly bar: Bar;
  /** Where that is not how it leaves the bender: the flat bar, lying where the link lies. */
  readonly asBent?: Bar;
  /** It comes welded to a unit: a bar in the model, but not one for the bender. */
  readonly supplied?: boolean;
}

/** A thing to order: `Threaded bar M12 8.8 × 650`. */
export interface Article {
  readonly name: string;
  readonly count: number;
}

export interface HardwarePart extends PartBase {
  readonly kind: "hardware";
  readonly name: string;
  readonly solids: readonly Solid[];
  /** Empty for a part that comes with another. */
  readonly articles: readonly Article[];
  readonly needsCover?: boolean;
  /** An envelope, such as a box or a recess: kept clear, but not solid steel. */
  readonly hollow?: boolean;
}

export type Part = BarPart | HardwarePart;

/** A bar that is there before a cage is laid: one of the model's, or a long bar of the piece. One that has no centre line there is known by its mesh. */
export type ExistingBar = {
  /** The GlobalId, with `/n` added where one element stands for several bars. */
  readonly id: string;
  readonly globalId: string;
  /** Its tag in the model, which the bars of one set share. */
  readonly mark?: string;
  /** Set for a prestressing strand or tendon, which never counts as a ribbed bar. */
  readonly tendon?: true;
  /** Of a tendon's steel, in mm², where the model states it. Its wires do not fill its diameter. */
  readonly area?: number;
  /** Set for a long bar of the piece itself, which is in no model yet. */
  readonly ofPiece?: true;
} & ({ readonly bar: Bar; readonly mesh?: undefined } | { readonly mesh: Mesh; readonly bar?: undefined });

/** The bar that is marked, scheduled, weighed and dimensioned. */
export function bentBar(part: BarPart): Bar {
  return part.asBent ?? part.bar;
}

export function placePart<P extends Part>(part: P, frame: Frame): P {
  if (part.kind !== "bar") return { ...part, solids: part.solids.map((solid) => placeSolid(solid, frame)) };
  const bar = placeBar(part.bar, frame);
  return part.asBent ? { ...part, bar, asBent: placeBar(part.asBent, frame) } : { ...part, bar };
}

/** The bars among these parts, for a cage that must keep clear of them. */
export function asExisting(parts: readonly Part[], prefix = ""): ExistingBar[] {
  return parts.flatMap((part) =>
    part.kind === "bar" ? { id: prefix + part.id, globalId: part.id, bar: part.bar } : [],
  );
}
