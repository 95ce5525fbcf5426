import { type BeamInput, checkBeamEnd, type PlacedSteel, stateBasis } from "../../../calc/bsf/beam-end.ts";
import { type Finding, note } from "../../../calc/finding.ts";
import { Sheet } from "../../../calc/sheet.ts";
import { stateWebAssumptions, type WebLayout } from "../../layout/beam/assumptions.ts";
import { reliefOf } from "../../layout/beam/attempts.ts";
import type { BeamDesign, Duty } from "../../layout/request.ts";
import { designLoad } from "./unit.ts";

/** What the calculation needs to know of a cage that is laid out. */
export interface Layout extends WebLayout {
  readonly title: string;
  readonly input: BeamInput;
  readonly steel: PlacedSteel;
  readonly rearTailsIntoSpan: boolean;
  /** Its clashes, and what found no room. */
  readonly findings: readonly Finding[];
  readonly duties: readonly Duty[];
}

const TAILS_TURNED = note(
  "rear-tails",
  "The rear saddles' tails find no room towards the beam's end, so they point into the span.",
);

function stateAssumptions(sheet: Sheet, layout: Layout): void {
  const { rearTailsIntoSpan, request } = layout;
  sheet.assume(`The tails of the rear saddles point ${rearTailsIntoSpan ? "into the span" : "to the beam's end"}.`);
  if (rearTailsIntoSpan && request.rules.rearTails === "to-end") sheet.find(TAILS_TURNED);
  stateWebAssumptions(sheet, layout);
}

/** Runs the whole calculation on the bars as placed, for this load. */
export function judge(layout: Layout, load: number): Omit<BeamDesign, "cage"> {
  const { input, steel } = layout;
  const sheet = new Sheet(layout.title);
  const request = { ...layout.request, load };
  const basis = stateBasis(sheet, { ...input, load, F_V: designLoad(input.unit, request), w: reliefOf(request) });
  checkBeamEnd(sheet, basis, {
    ...steel,
    front: { ...steel.front, set: { ...steel.front.set, force: basis.R_VO } },
    rear: { ...steel.rear, set: { ...steel.rear.set, force: basis.R_VU } },
  });
  stateAssumptions(sheet, { ...layout, request });
  const calculation = sheet.finish();
  return {
    calculation,
    findings: [...calculation.findings, ...layout.findings],
    duties: layout.duties,
    placed: layout,
  };
}

export function recheckBeam({ cage, placed }: BeamDesign, load: number): BeamDesign {
  return { ...judge(placed as Layout, load), cage };
}
