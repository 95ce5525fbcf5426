export const EXPOSURES = ["X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"] as const;
export const FIRE_CLASSES = ["R30", "R60", "R90", "R120", "R180", "R240"] as const;

export type Exposure = (typeof EXPOSURES)[number];
export type FireClass = (typeof FIRE_CLASSES)[number];

/** The user's choices for a whole beam. The settings' schema describes each. */
export interface SpanOptions {
  readonly exposure?: Exposure;
  readonly fire?: FireClass;
  readonly designLife: 50 | 100;
  readonly qualityControl: boolean;
  readonly coverAllowance: number;
  readonly serviceShare: number;
  /** In N/mm. */
  readonly serviceLoad?: number;
  readonly crackWidth?: number;
  readonly partitions: boolean;
  readonly creep: number;
  /** In ‰. */
  readonly shrinkage: number;
  readonly ledgeShare: number;
  readonly heldAgainstTwist: boolean;
  readonly topShare: number;
  readonly supportShare: number;
  readonly skinBarsFrom: number;
  readonly stockLength: number;
  readonly liftingConcrete: string;
  readonly dynamicFactor: number;
  readonly slingAngle: number;
  /** In kN/m². */
  readonly adhesion: number;
}

export const DEFAULT_SPAN_OPTIONS: SpanOptions = {
  designLife: 50,
  qualityControl: false,
  coverAllowance: 10,
  serviceShare: 0.65,
  partitions: false,
  creep: 2,
  shrinkage: 0.4,
  ledgeShare: 1,
  heldAgainstTwist: false,
  topShare: 0,
  supportShare: 0.25,
  skinBarsFrom: 1000,
  stockLength: 12_000,
  liftingConcrete: "C16/20",
  dynamicFactor: 1.3,
  slingAngle: 30,
  adhesion: 1,
};
