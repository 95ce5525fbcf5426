import { eccentricityFindings } from "../../../calc/ec2/bearings.ts";
import { error, type Finding, note } from "../../../calc/finding.ts";
import type { Bearing, Measure } from "../../../calc/half-joint/basis.ts";
import { roundDown } from "../../../calc/quantity.ts";
import { DIMENSION_STEP } from "../../layout/link.ts";
import type { BeamRequest } from "../../layout/request.ts";
import type { Nib } from "../../survey/beam-end.ts";
import { SHORTFALL } from "../../tolerances.ts";

/** An assumed bearing stays this far inside the cover. */
const EDGE_MARGIN = 10;

/** A patch that is smaller than this either way carries nothing. */
const LEAST_PATCH = 20;

interface Patch {
  readonly width: number;
  readonly length: number;
  /** x of its middle. */
  readonly middle: number;
  readonly eccentricity: number;
}

/** The part of the model's bearing that lies under the nib, evenly about the middle of the web. */
function patchOf({ bearing, under, section }: BeamRequest, nib: Nib): Patch | undefined {
  if (!bearing) return undefined;
  const [from, to] = [Math.max(0, bearing.min[0]), Math.min(nib.length, bearing.max[0])];
  const half = section.webWidth / 2;
  const sides = under?.sides ?? [bearing.min[1], bearing.max[1]];
  const [right, left] = [Math.max(-half, sides[0]), Math.min(half, sides[1])];
  if (to - from < LEAST_PATCH) return undefined;
  const width = 2 * Math.min(left, -right);
  return { width, length: to - from, middle: (from + to) / 2, eccentricity: Math.abs(left + right) / 2 };
}

function firstOf(given: number | undefined, modelled: number | undefined, assumed: number): Measure {
  if (given !== undefined) return { value: given, source: "Settings" };
  return modelled === undefined ? { value: assumed, source: "Assumed" } : { value: modelled, source: "Model" };
}

/** What is left of `size` inside the margins, but no less than half of it. */
function inside(size: number, cover: number): number {
  return Math.max(size / 2, roundDown(size - 2 * (cover + EDGE_MARGIN), DIMENSION_STEP));
}

function patchFindings(request: BeamRequest, bearing: Bearing, patch: Patch): Finding[] {
  const misses = bearing.width.source === "Model" && patch.width < LEAST_PATCH;
  const ifMissed = misses ? "Centre it, or give the plate in the settings." : undefined;
  const findings = eccentricityFindings(patch.eccentricity, request.section.webWidth, ifMissed);
  if (bearing.length.source === "Model" && bearing.length.value < patch.length - SHORTFALL) {
    const counted = `${Math.round(bearing.length.value)} mm of the bearing's ${Math.round(patch.length)} mm are counted`;
    findings.push(
      note(
        "bearing-length",
        `Only the middle ${counted}, less what the support's edge takes. Keep the load off the cover at the nib's tip.`,
      ),
    );
  }
  return findings;
}

/** Each measure comes from the settings, else from the model, else it is assumed. */
export function bearingOf(request: BeamRequest, nib: Nib): { bearing: Bearing; findings: Finding[] } {
  const { halfJoint: options, cover } = request.rules;
  const { under, softPad = 0 } = request;
  const patch = patchOf(request, nib);
  const distance = firstOf(options.loadDistance, patch && nib.length - patch.middle, nib.length / 2);
  const middle = nib.length - distance.value;
  const room = 2 * Math.min(middle, distance.value);
  // Trimmed at both edges, so that the reaction stays where the model has it.
  const modelled = patch && Math.min(patch.length, room, Math.max(2 * (middle - cover), LEAST_PATCH));
  const bearing = {
    width: firstOf(options.plateWidth, patch?.width, inside(request.section.webWidth, cover)),
    length: firstOf(options.plateLength, modelled, inside(room, cover)),
    distance,
    seat: patch && { under, softPad, isPad: softPad > 0 || !under },
  };
  const findings = patch ? patchFindings(request, bearing, patch) : [];
  if (bearing.length.value > room + SHORTFALL) {
    const plate = `A bearing ${bearing.length.value} mm long, with its middle ${distance.value} mm from the notch,`;
    const message = `${plate} does not lie under a nib ${nib.length} mm long. Shorten it to ${room} mm, or move it.`;
    findings.push(error("bearing-outside-nib", message));
  }
  return { bearing, findings };
}
