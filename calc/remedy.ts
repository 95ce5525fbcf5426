/** What is changed at one end, over the loads and the settings. In kN and mm. */
export interface Edit {
  readonly load?: number;
  /** `auto` releases a unit that a table or the settings force. */
  readonly unit?: string;
  readonly cover?: number;
  readonly concrete?: string;
  readonly stirrupDiameters?: readonly number[];
  readonly mainBars?: BarSet;
  /** Of the end's support. */
  readonly columnCover?: number;
  readonly columnConcrete?: string;
  readonly columnStirrupDiameters?: readonly number[];
}

/** By the id of the end. */
export type Edits = Readonly<Record<string, Edit>>;

interface Size {
  readonly width: number;
  readonly height: number;
}

interface BarSet {
  readonly count: number;
  readonly diameter: number;
  readonly bundle?: 1 | 2;
}

/** One change of what the user gives, in kN and mm. */
export type RemedyValue =
  | { readonly kind: "unit"; readonly value: string }
  /** `members` are those that are weaker today. */
  | { readonly kind: "concrete"; readonly value: string; readonly members: readonly ("beam" | "support")[] }
  | { readonly kind: "load" | "cover" | "columnCover"; readonly value: number }
  | { readonly kind: "stirrupDiameters" | "columnStirrupDiameters"; readonly value: readonly number[] }
  | { readonly kind: "mainBars"; readonly value: BarSet }
  /** Of the loads that are given for the beam. The beams that it carries keep theirs. */
  | { readonly kind: "loadShare"; readonly value: number }
  /** A rectangle, which is the web of a flanged beam. */
  | { readonly kind: "beam"; readonly value: Size & { readonly nibHeight?: number } }
  | { readonly kind: "supportingBeam"; readonly value: Size }
  /** The depth lies along the beam. */
  | { readonly kind: "column"; readonly value: { readonly width: number; readonly depth: number } }
  /** The beam is solid for so many mm from this end. */
  | { readonly kind: "opening"; readonly value: number }
  /** The model's own bars in this member are what fails. */
  | { readonly kind: "bars"; readonly value: "beam" | "support" };

/** A change with which the piece and its neighbours were solved again: the failure was gone, and no other came. */
export type Remedy = RemedyValue & {
  /** As the finding's message has it: `a load of 180 kN`. */
  readonly text: string;
  /** They carry it out, over the edits that the run had. Absent where the model or the loads must change. */
  readonly edits?: Edits;
  /** It mends only the beam. The end passes once its `support` is changed too. */
  readonly partial?: true;
  readonly support?: Remedy;
};
