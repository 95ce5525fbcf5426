import { concreteClass } from "../../calc/ec2/concrete.ts";
import { errorsOf, type Finding, note } from "../../calc/finding.ts";
import { roundUp } from "../../calc/quantity.ts";
import { Solver } from "../../geometry/solve/solver.ts";
import { createResolver } from "../input/resolver.ts";
import type { Choices, Settings } from "../input/settings.ts";
import { InputError } from "../input-error.ts";
import type { DetailedEnd, Detailing } from "../model/detailing.ts";
import type { Element } from "../model/model.ts";
import { withBeams } from "../model/piece.ts";
import { Detailer } from "./detailer.ts";
import { type JointShape, loneJoint } from "./lone-joint.ts";
import { MODELLED } from "./prepare-end.ts";

/** In kN and mm. A half joint's plate, forces and inclined bars are among `choices.halfJoint`. */
export interface JointInputs extends JointShape {
  /** Either this, or a line load in kN/m with a span. */
  readonly load?: number;
  readonly lineLoad?: number;
  readonly settings?: Settings;
  readonly choices?: Choices;
  readonly remedies?: boolean;
}

export interface JointDesign {
  /** It has one end, or with a span one whole beam. */
  readonly detailing: Detailing;
  /** The beam and its support, to draw. */
  readonly elements: readonly Element[];
}

/** The square columns that are tried: from the memos' own, or the beam's width, and so much larger. */
const LEAST_SIDE = 400;
const ADDED_SIDES = [0, 100, 200, 400];

/** The strongest class that a column unit is made for. */
const STRONG_CLASS = concreteClass("C45/55")!;

const LARGEST_SIZE = 5000;

function requireSizes({ beam, column, supportingBeam, nib }: JointShape): void {
  const parts = Object.entries({ beam, column, "supporting beam": supportingBeam, nib });
  for (const [part, size] of parts) {
    for (const [name, value] of Object.entries(size ?? {})) {
      if (value >= 20 && value <= LARGEST_SIZE) continue;
      throw new InputError(`The ${part}'s ${name} must be from 20 to ${LARGEST_SIZE} mm, not ${value}.`);
    }
  }
  if ([column, supportingBeam, nib].filter(Boolean).length > 1) {
    throw new InputError("Give only one of a column, a supporting beam and a nib: each makes another kind of joint.");
  }
  if (nib && nib.height >= beam.height) {
    throw new InputError(`The nib's height of ${nib.height} mm must be less than the beam's ${beam.height} mm.`);
  }
}

const SPANS = [1000, 40_000] as const;

function requireLoad({ load, lineLoad, span, nib }: JointInputs): void {
  if (span === undefined && lineLoad === undefined) {
    if (load === undefined)
      throw new InputError("Give a load for one joint, or a span and a line load for a whole beam.");
    return;
  }
  if (span === undefined) throw new InputError("A line load needs a span: the length of the whole beam, in mm.");
  if (lineLoad === undefined) throw new InputError("A span needs a line load, in kN/m, self-weight included.");
  if (load !== undefined)
    throw new InputError("A whole beam's reactions follow from its line load. Leave out the load.");
  if (span < SPANS[0] || span > SPANS[1])
    throw new InputError(`The span must be from ${SPANS[0]} to ${SPANS[1]} mm, not ${span}.`);
  if (nib && 3 * nib.length > span)
    throw new InputError(`A span of ${span} mm is too short for two nibs of ${nib.length} mm.`);
}

function run(inputs: JointInputs, solver: Solver): JointDesign {
  const { load, lineLoad, span, choices, remedies } = inputs;
  // What picks beams by name has nothing to pick here.
  const settings = {
    ...inputs.settings,
    filters: undefined,
    ends: undefined,
    floors: undefined,
    addedLoads: undefined,
    elementLoads: undefined,
    prestress: undefined,
  };
  const { model, survey } = loneJoint(inputs, createResolver(settings, choices).assumedConcrete.name);
  const detailing = new Detailer(model, survey, solver).detail({
    load,
    lineLoad,
    wholeBeams: span !== undefined,
    settings,
    choices,
    remedies,
  });
  return { detailing: { ...detailing, leftOut: [] }, elements: model.elements };
}

function amended(design: JointDesign, change: (end: DetailedEnd) => Partial<DetailedEnd>): JointDesign {
  const ends = design.detailing.ends.map((end) => ({ ...end, ...change(end) }));
  const pieces = design.detailing.pieces?.map((piece) => ({ ...piece, ends }));
  return { ...design, detailing: { ...design.detailing, ends, ...withBeams(pieces) } };
}

function noted(design: JointDesign, finding: Finding): JointDesign {
  return amended(design, ({ findings }) => ({ findings: [...findings, finding] }));
}

function verdictOf({ detailing }: JointDesign): string {
  const { unit, findings } = detailing.ends[0]!;
  const errors = errorsOf(findings);
  return `${unit} ${errors.map((finding) => finding.code)}`;
}

/** The first column in which the end fares as well as in the most generous one. */
function inAssumedColumn(inputs: JointInputs, solver: Solver): JointDesign {
  const { general, assumedConcrete } = createResolver(inputs.settings, inputs.choices);
  const usual = general.columnConcrete?.concrete ?? assumedConcrete;
  const classIsGiven = (inputs.choices?.columnConcrete ?? inputs.settings?.columnConcrete) !== undefined;
  const classes = classIsGiven || usual.f_ck >= STRONG_CLASS.f_ck ? [usual] : [usual, STRONG_CLASS];
  const least = Math.max(LEAST_SIDE, roundUp(inputs.beam.width, 50));
  const trials = classes.flatMap(({ name }) => ADDED_SIDES.map((added) => ({ side: least + added, name })));

  function inColumn({ side, name }: (typeof trials)[number], given = inputs): JointDesign {
    const choices = { ...inputs.choices, columnConcrete: name };
    const design = run({ ...given, choices, column: { width: side, depth: side } }, solver);
    const message = `No column is given, so one of ${side}×${side} in ${name} is assumed. Check the real one with --column.`;
    return noted(design, note("column-assumed", message));
  }

  // The span has no say in the column, so one end alone is tried.
  const { span, lineLoad } = inputs;
  const alone = span && { span: undefined, lineLoad: undefined, load: (lineLoad! * span) / 2000 };
  const end = { ...inputs, ...alone, remedies: false };
  const best = verdictOf(inColumn(trials.at(-1)!, end));
  return inColumn(trials.find((trial) => verdictOf(inColumn(trial, end)) === best)!);
}

/** With no model, a class that nobody chose is the memos' own, which deserves a note but no warning. */
function withClassNoted(design: JointDesign): JointDesign {
  const { name, origin } = design.detailing.ends[0]!.concrete!;
  if (origin !== MODELLED) return design;
  const finding = note("concrete-assumed", `No concrete class is given, so ${name} is assumed.`);
  const assumed = amended(design, () => ({ concrete: { name, origin: "assumed" } }));
  return noted(assumed, finding);
}

/** One joint or one whole beam, with no model. Hand in the same solver again, and what has not changed is not worked out again. */
export function designJoint(inputs: JointInputs, solver: Solver = new Solver()): JointDesign {
  requireSizes(inputs);
  requireLoad(inputs);
  const hasSupport = inputs.column ?? inputs.supportingBeam ?? inputs.nib;
  const design = withClassNoted(hasSupport ? run(inputs, solver) : inAssumedColumn(inputs, solver));
  if (inputs.span) return design;
  return amended(design, ({ load }) => ({ load: load && { ...load, origin: "the load given" } }));
}
