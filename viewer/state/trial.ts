import { inUnit } from "../../calc/quantity.ts";
import { directionToLocal } from "../../geometry/frame.ts";
import { sizeOf } from "../../geometry/solid/outline.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { DetailedEnd } from "../../plugin/component/index.ts";
import { endTitle } from "../../plugin/model/names.ts";
import { governingError } from "./causes.ts";
import { FIRST_JOINT, type Joint } from "./joint.ts";
import type { Inputs } from "./work.ts";

function supportOf({ support, nib, frame }: BeamEnd): Partial<Joint> | undefined {
  if (nib) return { support: "nib", nibHeight: Math.round(nib.height), nibLength: Math.round(nib.length) };
  if (support.kind === "beam") {
    const { webWidth, height } = support.beam.section;
    return { support: "supportingBeam", carrierWidth: Math.round(webWidth), carrierHeight: Math.round(height) };
  }
  if (support.kind !== "column") return undefined;
  const sides = sizeOf(support.column.outline).map(Math.round);
  const [alongX, alongY] = directionToLocal(support.column.frame, frame.x);
  const [columnDepth, columnWidth] = Math.abs(alongX) >= Math.abs(alongY) ? sides : sides.reverse();
  return { support: "column", columnWidth, columnDepth };
}

/** The single joint with this end's data. Absent where the end has no load, or nothing that a unit could go into. */
export function jointOfEnd(end: DetailedEnd, inputs: Inputs): Joint | undefined {
  const { measured, load, cages } = end;
  const support = supportOf(measured);
  if (!support || !load || !(load.value > 0)) return undefined;
  const coverIn = (place: string) =>
    cages.find(({ placed }) => placed.cage.place === place)?.placed.cage.concrete.cover;
  const edit = inputs.edits?.[end.id];
  return {
    ...FIRST_JOINT,
    ...support,
    load: Math.ceil(inUnit(load.value, "kN") * 10 - 1e-6) / 10,
    beamWidth: Math.round(measured.section.webWidth),
    beamHeight: Math.round(measured.section.height),
    cover: coverIn("beam-end") ?? edit?.cover,
    columnCover: coverIn("column") ?? edit?.columnCover,
    concrete: end.concrete?.name,
    columnConcrete: end.supportConcrete,
    annex: inputs.annex,
    unit: end.forcedUnit,
    from: { id: end.id, title: endTitle(end), failure: governingError(end.findings)?.message },
  };
}
