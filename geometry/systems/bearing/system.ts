import { checkSeat } from "../../../calc/bearing/seat.ts";
import { stateMaterials } from "../../../calc/ec2/materials.ts";
import { errorCount, hasError, rootCauses } from "../../../calc/finding.ts";
import { Sheet } from "../../../calc/sheet.ts";
import { titleOf } from "../../layout/beam/attempts.ts";
import { endZoneOf } from "../../layout/beam/end-zone.ts";
import { stirrupChoices } from "../../layout/beam/stirrups.ts";
import type { BeamDesign, BeamRequest } from "../../layout/request.ts";
import { nearestToPassing } from "../../layout/search.ts";
import type { ConnectionSystem } from "../system.ts";
import { layBearingCage, linkZone } from "./bearing-cage.ts";
import { holeParts, isDowelHole, seatOf } from "./seat.ts";

/** Sizes of link that are tried. */
const MOST_ATTEMPTS = 3;

function refused(sheet: Sheet): BeamDesign {
  const calculation = sheet.finish();
  return { calculation, findings: calculation.findings };
}

function designBearingEnd(beam: BeamRequest): BeamDesign {
  const { load, section, concrete, rules } = beam;
  const holes = beam.voids.filter((hole) => isDowelHole(hole, section));
  const voids = beam.voids.filter((hole) => !holes.includes(hole));
  // Nothing says that the end face is grouted, so it has the whole cover.
  const request = { ...beam, voids, rules: { ...rules, jointFaceCover: rules.cover } };
  const title = titleOf("Plain bearing", request).replace(" in ", " under ");
  const sheet = new Sheet(title);
  sheet.step("Load");
  const F_Ed = sheet.given("Design reaction", "F_Ed", load, "kN", "Input");
  const strengths = stateMaterials(sheet, { concrete, steel: rules.steel, annex: rules.annex });
  const { seat, holeWidth, findings } = seatOf(request, holes);
  for (const finding of findings) sheet.find(finding);
  if (holes.length > 0) {
    const message =
      "The upright hole at the end is taken as a dowel's, and the bars pass close to it. Grout it, since that is their cover.";
    sheet.warn("dowel-hole", `${message} The dowel is not designed.`);
  }
  const net = hasError(findings) ? undefined : checkSeat(sheet, seat, F_Ed, strengths);
  if (!net) return refused(sheet);

  const { height } = section;
  const basis = { F_Ed, height, net, holeWidth, softPad: beam.softPad ?? 0, strengths };
  const endZone = endZoneOf(request, linkZone(net.face, height));
  const seated = { title, sheet, basis, endZone, holes: holeParts(holes) };
  const choices = stirrupChoices(F_Ed / (0.7 * height * strengths.f_yd), endZone);
  function* cages(): Generator<BeamDesign> {
    const attempts = hasError(sheet.finish().findings) ? 1 : MOST_ATTEMPTS;
    for (const choice of choices.slice(0, attempts)) {
      for (const tied of [true, false]) yield layBearingCage(seated, { choice, tied });
    }
  }
  const design = nearestToPassing(cages(), errorCount)!;
  return { ...design, findings: rootCauses(design.findings) };
}

/** The end of a whole beam that rests on a pad, a corbel, a column or a wall, with no notch (EC2 10.9.5). */
export const PLAIN_BEARING: ConnectionSystem = {
  name: "bearing",
  units: ["bearing"],
  dimensions: [],
  applies: ({ beam }) => beam.plain !== undefined && beam.bearing !== undefined,
  // It is made to measure, so only its checks limit the load.
  capacity: () => Number.POSITIVE_INFINITY,
  designBeam: designBearingEnd,
};
