import fc from "fast-check";
import { ANNEX_NAMES, annex } from "../../../../calc/ec2/annex.ts";
import { concreteClass } from "../../../../calc/ec2/concrete.ts";
import type { HalfJointOptions } from "../../../../calc/half-joint/options.ts";
import { DEFAULT_RULES, type Rules } from "../../../../geometry/cage/rules.ts";
import type { BeamDesign, BeamRequest } from "../../../../geometry/layout/request.ts";
import { rectangularSection } from "../../../../geometry/survey/section.ts";
import { HALF_JOINT } from "../../../../geometry/systems/half-joint/system.ts";

export function design(request: BeamRequest): BeamDesign {
  return HALF_JOINT.designBeam(request, { unit: "half-joint", drop: 0 }, "verdict");
}

/** The sizes and loads of the B10+ manual's example. */
export function example(options: HalfJointOptions = {}, rules: Partial<Rules> = {}): BeamRequest {
  const plate = { plateWidth: 360, plateLength: 210, loadDistance: 160 };
  const halfJoint = { ...plate, horizontal: 40_000, inclinedShare: 0.3, inclinedAngle: 40, ...options };
  return {
    load: 200_000,
    section: rectangularSection(400, 660),
    nib: { height: 325, length: 300 },
    voids: [],
    existing: [],
    concrete: concreteClass("C45/55")!,
    rules: { ...DEFAULT_RULES, annex: annex("DE"), cover: 25, halfJoint, ...rules },
  };
}

/** The bars that the manual's example is given. */
export const MANUAL_BARS: HalfJointOptions = {
  hangerDiameter: 14,
  hangerLegs: 2,
  loopDiameter: 14,
  loopLegs: 2,
  loopMandrel: "table",
  inclinedDiameter: 12,
  inclinedLegs: 2,
  inclinedMandrel: "table",
  nibLinkDiameter: 8,
  loopsBearRest: true,
};

function steps(from: number, to: number, step: number): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min: 0, max: Math.round((to - from) / step) })).map((i) => from + i * step);
}

function sometimes<T>(value: fc.Arbitrary<T>): fc.Arbitrary<T | undefined> {
  return fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, value);
}

/** Ends of everyday proportions, with a mean shear stress in the nib of 0.4 to 2.4 MPa. */
export const anyEnd: fc.Arbitrary<BeamRequest> = fc
  .record({
    width: steps(250, 700, 10),
    height: steps(500, 1200, 10),
    nibShare: steps(0.45, 0.65, 0.01),
    nibLength: steps(200, 400, 10),
    stress: steps(0.4, 2.4, 0.05),
    cover: steps(25, 40, 5),
    concrete: fc.constantFrom("C30/37", "C35/45", "C45/55", "C60/75"),
    annexName: fc.constantFrom(...ANNEX_NAMES),
    near: sometimes(steps(0, 0.4, 0.1)),
    pull: sometimes(steps(0, 0.4, 0.1)),
    options: fc.record({
      inclinedShare: fc.oneof(fc.constant(undefined), steps(0.1, 0.7, 0.1)),
      inclinedAngle: sometimes(steps(25, 55, 5)),
      horizontalLevel: fc.constantFrom("bearing" as const, "tie" as const),
      backAnchorage: fc.boolean(),
      hangerPosition: sometimes(steps(80, 160, 10)),
    }),
  })
  .map((end) => {
    const nib = { height: Math.round(end.nibShare * end.height), length: end.nibLength };
    const load = Math.round(end.stress * end.width * nib.height);
    const loads = { loadNearSupport: end.near && end.near * load, horizontal: end.pull && end.pull * load };
    return {
      load,
      section: rectangularSection(end.width, end.height),
      nib,
      voids: [],
      existing: [],
      concrete: concreteClass(end.concrete)!,
      rules: {
        ...DEFAULT_RULES,
        annex: annex(end.annexName),
        cover: end.cover,
        halfJoint: { ...end.options, ...loads },
      },
    };
  });

export function errorsOf({ findings }: Pick<BeamDesign, "findings">): string[] {
  return findings.filter(({ severity }) => severity === "error").map(({ code }) => code);
}
