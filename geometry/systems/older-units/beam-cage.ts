import { error, errorCount, errorsOf, hasError, isBeyondLayout } from "../../../calc/finding.ts";
import { type BeamBasis, stateBasis } from "../../../calc/older-units/beam-end.ts";
import type { OlderUnitName } from "../../../calc/older-units/catalogue.ts";
import { Sheet } from "../../../calc/sheet.ts";
import { failsAtBest, liftsFor, refuseBlock, reliefOf, titleOf, withoutCage } from "../../layout/beam/attempts.ts";
import { type EndZone, endZoneOf, ringOf, withWorkingWeb } from "../../layout/beam/end-zone.ts";
import { stirrupChoices } from "../../layout/beam/stirrups.ts";
import type { BeamDesign, BeamRequest, Depth, Placing } from "../../layout/request.ts";
import { nearestToPassing } from "../../layout/search.ts";
import { designLoad } from "../bsf/unit.ts";
import { attempt } from "./beam-attempt.ts";
import { nestFront, TAIL_PLAY } from "./front-bars.ts";
import { type PlacedUnit, placeUnit, stirrupZone } from "./unit.ts";

/** A first guess at the depth of the tails' centroid, above the cover. */
const TAILS_ABOVE_COVER = 80;

/** For each size of stirrup: the tails as low as they go, then lifted over the bars that are in their way. */
function* cages(placedUnit: PlacedUnit, basis: BeamBasis, endZone: EndZone): Generator<BeamDesign> {
  const { request } = endZone;
  const { rules } = request;
  const z = Math.max(1, 0.9 * (basis.height - rules.cover - TAILS_ABOVE_COVER));
  // Bars that are longer than they need be could only meet the other end's cage, or an opening.
  const fromStock = !request.short && request.voids.length === 0;
  for (const choice of stirrupChoices(basis.R_CO / (z * basis.strengths.f_yd), endZone)) {
    const ring = ringOf(request, choice.diameter);
    for (const lift of liftsFor(endZone)) {
      const front = nestFront(placedUnit, basis, { ring, lift, aggregate: rules.aggregate });
      if (!front) continue;
      const design = attempt({ basis, endZone, ring, front, choice, fromStock });
      yield design;
      if (errorsOf(design.findings).some(isBeyondLayout)) return;
    }
  }
}

export function designOlderBeam(name: OlderUnitName, beam: BeamRequest, { drop }: Placing, depth: Depth): BeamDesign {
  const placedUnit = placeUnit(name, beam.rules, drop);
  const { unit, Y_0 } = placedUnit;
  const outermost = Math.max(...unit.rows.map((row) => row.y + row.diameter / 2));
  const request = withWorkingWeb(beam, 2 * outermost);
  const { rules, section, load, concrete } = request;
  const sheet = new Sheet(titleOf(name, request));
  const basis = stateBasis(sheet, {
    unit,
    load,
    F_V: designLoad(unit, request),
    width: section.webWidth,
    leastWidth: 2 * (outermost + TAIL_PLAY + rules.stirrupDiameters[0]! + rules.cover),
    height: section.height,
    Y_0,
    drop,
    w: reliefOf(request),
    concrete,
    steel: rules.steel,
    annex: rules.annex,
  });

  const noRoom = error("front-bar-room", "The front bars and their bends find no room inside the stirrups.");
  if (!basis || refuseBlock(sheet, request)) return withoutCage(sheet, noRoom);
  const web = { V_Ed: basis.R_CO, b_w: Math.max(0, basis.b_eff), strengths: basis.strengths };
  const hopeless = failsAtBest(sheet, request, web) || hasError(sheet.finish().findings);
  const verdict = withoutCage(sheet, noRoom);
  if (web.b_w === 0) return verdict;
  const attempts = (): Iterable<BeamDesign> => cages(placedUnit, basis, endZoneOf(request, stirrupZone(placedUnit)));
  if (hopeless && depth === "verdict") return { ...verdict, stoppedEarly: true };
  return nearestToPassing(attempts(), hopeless ? () => 0 : errorCount) ?? verdict;
}
