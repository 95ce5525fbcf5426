/** What the program needs to know of a finding. It asks for these, and never looks at a code's spelling. */
export interface Traits {
  /** What could mend the error, where other `bars` might not. `room` is that inside thinner stirrups. */
  readonly mendedBy?: "bars" | "room" | "unit" | "size" | "cover" | "input";
  /** Its message says what would mend it. */
  readonly namesRemedy?: true;
  /** A rule that is broken where steel is missing, so that no bar of ours need be among those it names. */
  readonly aboutGap?: true;
  /** A doubt about what the model says, which lapses where the user gives this instead. */
  readonly about?: "class" | "load";
}

export type Declaration = readonly [meaning: string, traits?: Traits];
