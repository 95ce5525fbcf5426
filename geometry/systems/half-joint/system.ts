import { error, type Finding, hasError } from "../../../calc/finding.ts";
import { stateBasis } from "../../../calc/half-joint/basis.ts";
import { optionErrors } from "../../../calc/half-joint/option-errors.ts";
import { Sheet, scratchSheet } from "../../../calc/sheet.ts";
import { endZoneOf } from "../../layout/beam/end-zone.ts";
import type { BeamDesign, BeamRequest, Depth, Placing } from "../../layout/request.ts";
import type { ConnectionSystem } from "../system.ts";
import { bearingOf } from "./bearing.ts";
import { titleOf } from "./build.ts";
import { searchCages } from "./search.ts";

function refuse(request: BeamRequest, findings: readonly Finding[]): BeamDesign {
  return { calculation: { ...new Sheet(titleOf(request)).finish(), findings }, findings };
}

function designHalfJoint(request: BeamRequest, _: Placing, depth: Depth): BeamDesign {
  const { load, section, nib, concrete, rules } = request;
  if (!nib)
    return refuse(request, [error("half-joint-nib", "A half joint needs a dapped end, and this end has no notch.")]);
  const sizes = { load, width: section.webWidth, height: section.height, nibHeight: nib.height, nibLength: nib.length };
  const errors = optionErrors(rules.halfJoint, sizes);
  if (errors.length > 0) return refuse(request, errors);
  const { bearing, findings } = bearingOf(request, nib);
  if (hasError(findings)) return refuse(request, findings);

  const { steel, annex, cover, coverAllowance, aggregate, halfJoint: options } = rules;
  const beam = { ...sizes, beamLength: request.beamLength, cover, coverAllowance, aggregate };
  const basis = stateBasis(scratchSheet(), { ...beam, bearing, concrete, steel, annex, options });
  const design = searchCages(basis, endZoneOf(request, nib.length), depth);
  return { ...design, findings: [...design.findings, ...findings] };
}

/** A dapped end on a bearing, by the combined strut-and-tie model of the B10+ manual. */
export const HALF_JOINT: ConnectionSystem = {
  name: "half-joint",
  units: ["half-joint"],
  dimensions: [],
  applies: (end) => end.beam.nib !== undefined,
  // It is made to measure, so only its checks limit the load.
  capacity: () => Number.POSITIVE_INFINITY,
  loadPoint: (_, beam) => beam.nib!.length - bearingOf(beam, beam.nib!).bearing.distance.value,
  designBeam: designHalfJoint,
  // It takes no account of the span.
  beamDesigner(beam, placing) {
    const designs: Partial<Record<Depth, BeamDesign>> = {};
    return (_, depth) => (designs[depth] ??= designHalfJoint(beam, placing, depth));
  },
};
