import { type Frame, frameAlong, IDENTITY, toParent, translation } from "../../geometry/frame.ts";
import { farFrame } from "../../geometry/pieces/beam/request.ts";
import { box, type Prism, placePrism, rectangle } from "../../geometry/solid/solid.ts";
import { joinMeshes, meshOf } from "../../geometry/solid/solid-mesh.ts";
import { type BeamEnd, type Nib, NOMINAL_GAP, type Support, type Survey } from "../../geometry/survey/beam-end.ts";
import { rectangularSection } from "../../geometry/survey/section.ts";
import { X } from "../../geometry/vector.ts";
import type { Element } from "../model/model.ts";
import type { Members } from "./requests.ts";

interface BeamSize {
  readonly width: number;
  readonly height: number;
}

/** `width` is across the beam. */
interface ColumnSize {
  readonly width: number;
  readonly depth: number;
}

export interface JointShape {
  readonly beam: BeamSize;
  readonly column?: ColumnSize;
  readonly supportingBeam?: BeamSize;
  readonly nib?: Nib;
  /** The length of a whole beam, with such a joint at both ends. */
  readonly span?: number;
}

/** The members run on so far that no cage is cut short. */
const LENGTH = { beam: 6000, columnBelow: 3000, columnAbove: 1000 };

/** Begins the id of a whole beam's second support. */
const FAR = "far-";

/** An end's frame in the world, and what the id of its support begins with. */
interface Side {
  readonly at: Frame;
  readonly prefix: string;
}

const SQUARE_ON = { gap: NOMINAL_GAP, skew: 0, offset: 0 };

function member(id: string, name: string, prisms: readonly Prism[]): Element {
  const kind = id.endsWith("column") ? "column" : "beam";
  const ifcClass = kind === "column" ? "IfcColumn" : "IfcBeam";
  const expressId = id === "beam" ? 1 : id.startsWith(FAR) ? 3 : 2;
  const identity = { globalId: id, expressId, ifcClass, name, tag: "", marks: [], material: "" };
  return {
    id,
    kind,
    substance: "concrete",
    mesh: joinMeshes(prisms.map(meshOf)),
    directions: [X],
    identity,
    findings: [],
    loads: {},
  };
}

function beamPrisms({ width, height }: BeamSize, nib?: Nib, span?: number): Prism[] {
  const notch = nib?.length ?? 0;
  const body = box([notch, -width / 2, -height], [span ? span - notch : LENGTH.beam, width / 2, 0]);
  if (!nib) return [body];
  const first = box([0, -width / 2, -nib.height], [notch, width / 2, 0]);
  return span ? [first, body, placePrism(first, farFrame(span))] : [first, body];
}

function atColumn({ width, depth }: ColumnSize, { at, prefix }: Side): { support: Support; host: Element } {
  const frame = translation(toParent(at, [-NOMINAL_GAP - depth / 2, 0, -LENGTH.columnBelow]));
  const outline = rectangle([-depth / 2, -width / 2], [depth / 2, width / 2]);
  const height = LENGTH.columnBelow + LENGTH.columnAbove;
  const host = member(`${prefix}column`, `Column ${width}×${depth}`, [
    { kind: "prism", frame, profile: outline, depth: height },
  ]);
  const column = { id: host.id, frame, outline, height, voids: [], continuesAbove: true };
  return { support: { kind: "column", id: host.id, column, ...SQUARE_ON }, host };
}

/** At the side of its middle, with the tops flush. */
function atBeam(size: BeamSize, { at, prefix }: Side): { support: Support; host: Element } {
  const frame: Frame = frameAlong(toParent(at, [-NOMINAL_GAP - size.width / 2, -LENGTH.beam / 2, 0]), at.y);
  const prisms = beamPrisms(size).map((prism) => placePrism(prism, frame));
  const host = member(`${prefix}supporting-beam`, `Supporting beam ${size.width}×${size.height}`, prisms);
  const section = rectangularSection(size.width, size.height);
  const beam = { id: host.id, frame, section, length: LENGTH.beam, voids: [] };
  return { support: { kind: "beam", id: host.id, beam, face: "side", ...SQUARE_ON }, host };
}

function supportOf({ column, supportingBeam }: JointShape, side: Side): { support: Support; host?: Element } {
  if (column) return atColumn(column, side);
  return supportingBeam ? atBeam(supportingBeam, side) : { support: { kind: "bearing", id: "bearing", on: "other" } };
}

/** A model of one beam end at the origin, running along X, and its support. With a span it has both ends. */
export function loneJoint(shape: JointShape, concreteClass: string): { model: Members; survey: Survey } {
  const { beam: size, nib, span } = shape;
  const beam = member("beam", `Beam ${size.width}×${size.height}`, beamPrisms(size, nib, span));
  const sides = [{ at: IDENTITY, prefix: "" }, ...(span ? [{ at: farFrame(span), prefix: FAR }] : [])];
  const supports = sides.map((side) => supportOf(shape, side));
  const section = rectangularSection(size.width, size.height);
  const ends = supports.map(
    ({ support }, i): BeamEnd => ({
      beamId: beam.id,
      end: i === 0 ? "start" : "end",
      frame: sides[i]!.at,
      section,
      length: span ?? LENGTH.beam,
      slope: 0,
      voids: [],
      nib,
      support,
      findings: [],
    }),
  );
  const model = {
    project: { name: "", number: "", author: "", revision: "" },
    elements: [beam, ...supports.flatMap(({ host }) => host ?? [])].map((element) => ({ ...element, concreteClass })),
    unreadable: [],
    bars: [],
    reactions: [],
    earlierMarks: new Map(),
    findings: [],
  };
  return { model, survey: { ends, leftOut: [] } };
}
