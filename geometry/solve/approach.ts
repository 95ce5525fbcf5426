import { error, type Finding, warning } from "../../calc/finding.ts";
import { directionToParent, frameAlong } from "../frame.ts";
import { detailedGap, type HostSupport, hostOf } from "../pieces/loaded-end.ts";
import type { BeamEnd } from "../survey/beam-end.ts";
import { gapDepth } from "../survey/beam-shape.ts";
import { DEGREE, dot, type Vec3 } from "../vector.ts";

/** In degrees. The memos design a knife that is level and square to its support. */
const LIMITS = { skew: 5, slope: 3 };
const SQUARE = 0.5;

/** Mesh noise must not put an end that is drawn at a limit over it. */
function inHundredths(angle: number): number {
  return Math.round(Math.abs(angle) * 100) / 100;
}

/** Out of the support's face. The skew has no sign, so the turn that ends nearer to an axis of the host is taken. */
function faceNormal(end: BeamEnd, host: HostSupport): Vec3 {
  const axes = host.kind === "column" ? host.column.frame : host.beam.frame;
  const plan = frameAlong(end.frame.origin, [end.frame.x[0], end.frame.x[1], 0]);
  const turned = (angle: number): Vec3 => directionToParent(plan, [Math.cos(angle), Math.sin(angle), 0]);
  const alignment = (normal: Vec3): number => Math.max(Math.abs(dot(normal, axes.x)), Math.abs(dot(normal, axes.y)));
  const [left, right] = [turned(host.skew * DEGREE), turned(-host.skew * DEGREE)];
  return alignment(left) >= alignment(right) ? left : right;
}

/** At the nearest corner of an end face that is square to the beam's axis. */
function narrowestGap(end: BeamEnd, host: HostSupport): number {
  const normal = faceNormal(end, host);
  const measuredAt = -gapDepth(end.section);
  const leads = end.section.outline.map(([y, z]) => dot(normal, directionToParent(end.frame, [0, y, z - measuredAt])));
  return detailedGap(end) + Math.min(...leads);
}

/** Whether a beam meets its column or beam squarely enough for a knife. */
export function approachFindings(end: BeamEnd): Finding[] {
  const host = hostOf(end);
  if (!host) return [];
  const skew = inHundredths(host.skew);
  const slope = inHundredths(end.slope);
  const skewed = `is skewed by ${skew}° to the face of its ${host.kind}`;
  const sloped = `slopes by ${slope}°`;

  const refusals: Finding[] = [];
  if (skew > LIMITS.skew) {
    const offCentre = host.kind === "column" && host.column.diameter !== undefined;
    const remedy = offCentre
      ? `That comes of its lying ${Math.round(Math.abs(host.offset))} mm off the round column's centre: aim it at the centre.`
      : `Turn the ${host.kind}'s face square to the beam, or use another connection.`;
    refusals.push(error("skewed", `The beam ${skewed}, and the limit is ${LIMITS.skew}°. ${remedy}`));
  }
  if (slope > LIMITS.slope) {
    const remedy = "Level the beam at this end, or use another connection.";
    refusals.push(error("sloped", `The beam ${sloped}, and the limit is ${LIMITS.slope}°. ${remedy}`));
  }
  if (refusals.length > 0 || Math.max(skew, slope) <= SQUARE) return refusals;

  const how = [skew > SQUARE && skewed, slope > SQUARE && sloped].filter(Boolean).join(" and ");
  const cause = `The beam ${how}. Its end must be cast square to its own axis`;
  const gap = Math.floor(narrowestGap(end, host) * 10) / 10;
  if (gap > 0) return [warning("out-of-square", `${cause}, which leaves a gap of ${gap} mm at the nearest corner.`)];
  const remedy = `Lessen the angle, or widen the gap of ${detailedGap(end)} mm within its tolerance.`;
  return [error("corner-touches", `${cause}, and a corner then runs ${0 - gap} mm into the ${host.kind}. ${remedy}`)];
}
