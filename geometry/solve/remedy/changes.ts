import type { ConcreteClass } from "../../../calc/ec2/concrete.ts";
import type { BeamRequest, EndRequest, Host, Joint } from "../../layout/request.ts";
import { boundsOf } from "../../solid/polygon.ts";
import type { Section } from "../../survey/beam-end.ts";
import { rectangularSection } from "../../survey/section.ts";
import { along, type Vec2 } from "../../vector.ts";

/** In mm. */
const SIZE_STEP = 10;

/** Changes the beam at this end, and at the end that it is laid round. */
export function withBeam(end: EndRequest, change: (beam: BeamRequest) => Partial<BeamRequest>): EndRequest {
  const leader = end.leader && { ...end.leader, end: withBeam(end.leader.end, change), isChanged: true as const };
  return { ...end, leader, beam: { ...end.beam, ...change(end.beam) } };
}

type Shaped = Pick<BeamRequest, "section" | "nib">;

/** A nib grows with the beam, so that the notch stays as deep. */
export function inSection({ section, nib }: Shaped, { width, height }: Pick<Section, "width" | "height">): Shaped {
  return {
    section: rectangularSection(width, height),
    nib: nib && { ...nib, height: nib.height + height - section.height },
  };
}

/** By so many steps. Another section would have other bars in it. */
export function resized(end: EndRequest, wider: number, deeper: number): EndRequest {
  const grown = (size: number, steps: number): number =>
    steps === 0 ? size : (Math.floor(size / SIZE_STEP) + steps) * SIZE_STEP;
  return withBeam(end, (beam) => {
    const { webWidth, height } = beam.section;
    return { ...inSection(beam, { width: grown(webWidth, wider), height: grown(height, deeper) }), existing: [] };
  });
}

function movedOut(end: EndRequest, by: number): EndRequest {
  return { ...end, frame: { ...end.frame, origin: along(end.frame.origin, end.frame.x, by) } };
}

/** The joint with its column grown by `by` in both directions, and its beams moved out with the faces. */
export function inLargerColumn(
  host: Extract<Host, { kind: "column" }>,
  ends: readonly EndRequest[],
  by: number,
): Joint {
  const { min, max } = boundsOf(host.outline);
  const outline = host.outline.map(
    ([x, y]): Vec2 => [x * (1 + by / (max[0] - min[0])), y * (1 + by / (max[1] - min[1]))],
  );
  return {
    host: { ...host, outline, diameter: host.diameter && host.diameter + by, existing: [], voids: [] },
    ends: ends.map((end) => movedOut(end, by / 2)),
  };
}

export function inLargerGirder(
  host: Extract<Host, { kind: "beam" }>,
  ends: readonly EndRequest[],
  { width, height }: { readonly width: number; readonly height: number },
): Joint {
  const wider = width - host.section.webWidth;
  const moved = ends.map((end) => movedOut(end, Math.abs(end.frame.x[1]) > 0.5 ? wider / 2 : 0));
  return { host: { ...host, section: rectangularSection(width, height), existing: [], voids: [] }, ends: moved };
}

export function atLeast(own: ConcreteClass, wanted: ConcreteClass): ConcreteClass {
  return own.f_ck > wanted.f_ck ? own : wanted;
}

export function inConcrete(end: EndRequest, wanted: ConcreteClass): EndRequest {
  return withBeam(end, ({ concrete }) => ({ concrete: atLeast(concrete, wanted) }));
}

export function underLoad(end: EndRequest, kN: number): EndRequest {
  return { ...end, beam: { ...end.beam, load: kN * 1000 } };
}

/** Without its span, openings, bars and far end. Most of the failed ends of a model then have one of a few beams. */
export function likeOthers(end: EndRequest): EndRequest {
  const beam = { ...end.beam, span: undefined, short: undefined, voids: [], existing: [] };
  return { ...end, leader: undefined, beam };
}
