import { type Finding, note, warning } from "../../calc/finding.ts";
import { printQuantity } from "../../calc/quantity.ts";
import { isSmallHole, openingsOf } from "../../geometry/layout/beam/openings.ts";
import { farFrame } from "../../geometry/pieces/beam/request.ts";
import { boundsOf, containsPoint, distanceToOutline, polygonArea } from "../../geometry/solid/polygon.ts";
import { snapPrism } from "../../geometry/solid/snap.ts";
import { type Prism, placePrism } from "../../geometry/solid/solid.ts";
import { type Box, boxOf, trianglesIn } from "../../geometry/solid/triangles.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import type { FramedBeam } from "../load-path/framing.ts";
import { shortName } from "../model/names.ts";

// Which beams the design of a span holds for.

/** What is missing this near an end, or its notch, is the matter of that end's cage. */
const AT_END = 400;

/** Less is a film that a join left, or a rib. */
const LEAST_BULGE = 25;

/** EC2 5.3.1(3). */
const DEEP_BEAM = 3;

const KEEPS = "It keeps its end cages.";

/** In the frame of its start, each once. */
export function voidsOfBeam({ ends: [start, end] }: FramedBeam): Prism[] {
  const { length } = start;
  const near = start.voids.filter(
    (prism) => boxOf(prism).min[0] < length / 2 && boxOf(prism).min[0] < length - (end.nib?.length ?? 0),
  );
  const far = end.voids.map((prism) => snapPrism(placePrism(prism, farFrame(length))));
  const reached = Math.max(length / 2, ...near.map((prism) => boxOf(prism).max[0] - 1));
  return [
    ...near,
    ...(start.midVoids ?? []),
    ...far.filter((prism) => boxOf(prism).min[0] >= length / 2 || boxOf(prism).max[0] > reached + 2),
  ];
}

/** An opening that matters ends the design. A small hole is kept clear of, and is checked. */
export function sectionFindings(
  { ends: [start, end] }: FramedBeam,
  voids: readonly Prism[],
): { refusal?: Finding; findings: Finding[] } {
  const { section, length } = start;
  const [ours, theirs] = [boundsOf(section.outline), boundsOf(end.section.outline)];
  const differences = [
    ours.min[0] + theirs.max[0],
    ours.max[0] + theirs.min[0],
    ours.min[1] - theirs.min[1],
    (polygonArea(section.outline) - polygonArea(end.section.outline)) / section.height,
  ];
  if (differences.some((difference) => Math.abs(difference) > 1)) {
    return {
      refusal: warning(
        "span-section",
        `The beam's two ends have different sections, so its span is not designed. ${KEEPS}`,
      ),
      findings: [],
    };
  }
  const inSpan = openingsOf(voids).filter(
    ({ min, max }) => max[0] > AT_END + (start.nib?.length ?? 0) && min[0] < length - AT_END - (end.nib?.length ?? 0),
  );

  const where = ({ min, max }: Box): string => `from ${Math.round(min[0])} to ${Math.round(max[0])} mm from its start`;
  const large = inSpan.find((opening) => !isSmallHole(opening, section));
  if (large) {
    return {
      refusal: warning(
        "span-section",
        `The beam has an opening, a notch or a taper ${where(large)}, so its span is not designed. ${KEEPS}`,
      ),
      findings: [],
    };
  }
  const holes = `The web has ${inSpan.length === 1 ? "a small hole" : `${inSpan.length} small holes, the first`}`;
  return {
    findings: inSpan[0]
      ? [
          note(
            "opening",
            `${holes} ${where(inSpan[0])}. Bars must keep their cover there, and the web is checked beside each.`,
          ),
        ]
      : [],
  };
}

/** x where the beam has concrete outside the section of its ends, as a ridge, a belly or a corbel has. */
function bulgeOf({ mesh, ends: [{ frame, section, length }] }: FramedBeam): number | undefined {
  const isOutside = ([x, y, z]: Vec3): boolean =>
    x > AT_END &&
    x < length - AT_END &&
    !containsPoint(section.outline, [y, z]) &&
    distanceToOutline(section.outline, [y, z]) > LEAST_BULGE;
  return trianglesIn(frame, mesh).flat().find(isOutside)?.[0];
}

/** Why the span of a beam cannot be designed, whatever its load, if that is so. */
export function refusalOf(beam: FramedBeam, prestress: string | undefined): Finding | undefined {
  const { ends, system } = beam;
  const [{ length, section }] = ends;
  if (system !== "simple") {
    return warning(
      "span-not-simple",
      `The beam is ${system === "cantilever" ? "a cantilever, or has an end with no support" : "continuous"}. Only a simply supported span is designed. ${KEEPS}`,
    );
  }
  if (prestress)
    return warning("span-prestressed", `The beam ${prestress}, and a prestressed span is not designed. ${KEEPS}`);
  const bulge = bulgeOf(beam);
  if (bulge !== undefined) {
    const cause = `The beam's section is larger ${Math.round(bulge)} mm from its start than at its ends`;
    return warning("span-section", `${cause}, so its span is not designed. ${KEEPS}`);
  }
  if (length >= DEEP_BEAM * section.height) return undefined;
  const sizes = `${printQuantity(length, "mm")} long and ${printQuantity(section.height, "mm")} high`;
  return warning(
    "span-too-deep",
    `At ${sizes} it is a deep beam (EC2 5.3.1(3)), which needs a truss of its own. ${KEEPS}`,
  );
}

export function wallFindings({ wallUnder }: FramedBeam): Finding[] {
  if (!wallUnder) return [];
  const doubt = "If it holds the beam up, the top bars are too few: leave a gap over it.";
  return [warning("span-wall", `The wall ${shortName(wallUnder)} stands across under the span. ${doubt}`)];
}
