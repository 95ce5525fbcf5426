import { error, type Finding, warning } from "../../../calc/finding.ts";
import { boxOf } from "../../solid/triangles.ts";
import { SHORTFALL } from "../../tolerances.ts";
import type { BeamRequest } from "../request.ts";

/** The struts of the end zone need a solid web, and a bar may miss an opening that a strut does not. */
export function openingFindings(
  request: BeamRequest,
  zone: { readonly struts: number; readonly cage: number },
): Finding[] {
  const { section, rules } = request;
  const skin = rules.cover + SHORTFALL;
  const side = section.webWidth / 2 - skin;
  const findings = request.voids.flatMap((piece) => {
    const { min, max } = boxOf(piece);
    const inCore = max[0] > skin && min[1] < side && max[1] > -side && min[2] < -skin && max[2] > skin - section.height;
    if (!inCore || min[0] > zone.cage + section.height) return [];
    const where = `An opening, notch or taper cuts into the web from ${Math.round(Math.max(0, min[0]))} to ${Math.round(max[0])} mm from the end`;
    if (min[0] >= zone.struts)
      return [
        warning(
          "opening",
          `${where}, near the laps. The beam is not checked there, and bars that run to ${Math.ceil(zone.cage)} mm need cover to it.`,
        ),
      ];
    return [
      error(
        "opening",
        `${where}. The design needs a solid web for the first ${Math.round(zone.struts)} mm, and its bars run on to ${Math.ceil(zone.cage)} mm: move it beyond their cover.`,
      ),
    ];
  });
  // One opening may be made of several convex pieces.
  return [...new Map(findings.map((finding) => [finding.message, finding])).values()];
}
