import type { Finding } from "../../calc/finding.ts";
import type { Calculation } from "../../calc/sheet.ts";
import type { Cage, MeasuredCage } from "../cage/cage.ts";
import type { ExistingBar } from "../cage/part.ts";
import type { MainBars } from "../cage/rules.ts";
import type { NearbyBars } from "../clash/nearby-bars.ts";
import type { Frame } from "../frame.ts";
import type { BeamDesign, BeamRequest } from "../layout/request.ts";
import type { Prism } from "../solid/solid.ts";
import type { Store } from "../store.ts";
import type { BeamEnd } from "../survey/beam-end.ts";
import type { Vec3 } from "../vector.ts";
import type { Confinement } from "./loaded-end.ts";
import type { Outcome } from "./outcome.ts";

/** A member that is cast in one pour, as it is asked of the solver. Each kind adds what its design needs. */
export interface PieceRequest {
  readonly kind: string;
  /** Its element's. */
  readonly id: string;
  /** Its own, where it is a beam. */
  readonly ends: readonly BeamEnd[];
}

/** The joints that are parts of a piece. */
export interface PieceJoints {
  /** In the order of its `ends`. One that has no load has no outcome. */
  readonly own: readonly (Outcome | undefined)[];
  /** The ends whose units are cast into it. */
  readonly carried: readonly Outcome[];
}

/** What the solver lends a kind of piece. */
export interface Tools {
  readonly store: Store;
  readonly modelBars: NearbyBars;
  /** The beam's side of an end, with the unit at its standard level. */
  designEnd(beam: BeamRequest, system: string, unit: string): BeamDesign;
}

/** What a piece has chosen in step 2. */
export interface Plan {
  /** Absent where none serve, or the model has its own. */
  readonly longBars?: {
    /** In the frame of each of its own ends. */
    readonly atEnds: readonly (readonly ExistingBar[])[];
    /** What the piece asks of the links of each. */
    readonly outerLegSteel?: readonly (number | undefined)[];
    /** For the joints that it hosts. */
    readonly inWorld: readonly ExistingBar[];
  };
}

export interface Lifting {
  readonly centreOfGravity: Vec3;
  /** On the top face. */
  readonly points: readonly [Vec3, Vec3];
  /** The upright cylinder under each point that is kept free of steel. */
  readonly room: { readonly diameter: number; readonly depth: number };
  /** Along the sling, on each anchor, in N. It includes the dynamic factor, and no factor of safety. */
  readonly demand: number;
  /** Degrees from the vertical. */
  readonly slingAngle: number;
  readonly dynamicFactor: number;
}

/** What step 4 makes of a piece, in its frame. */
export interface PieceDesign {
  readonly calculation?: Calculation;
  /** Those of the calculation and those of the layout. The piece fails if one is an error. */
  readonly findings: readonly Finding[];
  /** Its long bars and links, which meet its joints' duties. Absent where the model has bars, or none could be laid. */
  readonly cage?: MeasuredCage;
  readonly lifting?: Lifting;
  /** In mm³. */
  readonly volume?: number;
}

export interface PieceKind<Request extends PieceRequest = PieceRequest, Chosen extends Plan = Plan> {
  readonly name: string;
  /** What each of its own ends must know of the others. The solver asks again until nothing changes. */
  confine(piece: Request, joints: PieceJoints, tools: Tools): readonly (Confinement | undefined)[];
  /** Step 2. Nothing, where only its joints are wanted, or while one that it needs fails. */
  chooseBars(piece: Request, joints: PieceJoints, tools: Tools): Chosen | undefined;
  /** Step 4, once the joints are laid round the plan's bars. */
  fill(piece: Request, plan: Chosen, joints: PieceJoints, tools: Tools): PieceDesign | undefined;
  /** For remedies: the sets of long bars that pass by closed formulas, the handiest first. */
  likelyBars(piece: Request, joints: PieceJoints, tools: Tools): Iterable<MainBars>;
}

/** A way to look at a piece in which it may equal another: a beam has one from each end. */
export interface Symmetry {
  /** In the piece's frame. */
  readonly frame: Frame;
  /** The concrete, seen this way. */
  readonly body: Prism;
  /** `index` is among the piece's `cages`, and `frame` is in this one. */
  readonly cages: readonly { readonly name: string; readonly index: number; readonly frame: Frame }[];
}

/** What a factory casts. */
export interface Piece<Placed extends { readonly cage: Cage } = { readonly cage: Cage }> {
  readonly kind: string;
  /** In the world. */
  readonly frame: Frame;
  /** Between its end faces as detailed. */
  readonly length: number;
  /** `300×500 L` */
  readonly form: string;
  /** `C35/45` */
  readonly concrete: string;
  /** `XC1`, if the settings give one. */
  readonly exposure?: string;
  /** `R60`, if the settings give one. */
  readonly fire?: string;
  /** To the links. */
  readonly cover: number;
  /** In mm³. */
  readonly volume: number;
  readonly lifting?: Lifting;
  /** Its own cage, which has the long bars, and then those of its joints. Empty unless it can be cast. */
  readonly cages: readonly Placed[];
  /** The first is its own frame. Empty unless it can be cast. */
  readonly symmetries: readonly Symmetry[];
}
