import { hasCode } from "../../calc/finding.ts";
import { UNIT_WEIGHT } from "../../calc/span/statics.ts";
import { toLocal, toParent } from "../../geometry/frame.ts";
import { centreOf } from "../../geometry/solid/outline.ts";
import { polygonArea } from "../../geometry/solid/polygon.ts";
import type { Box } from "../../geometry/solid/triangles.ts";
import { boxRound, clipToBox, grown } from "../../geometry/solid/triangles.ts";
import type { BeamEnd, Survey } from "../../geometry/survey/beam-end.ts";
import { reachInto } from "../../geometry/survey/resting.ts";
import type { Unread } from "../../geometry/survey/unread.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import { dot } from "../../geometry/vector.ts";
import type { Element, Identity, Model } from "../model/model.ts";
import { memoised } from "../words/patterns.ts";
import type { LoadContact } from "./contacts.ts";
import { Contacts, contactArea, extentOf, FIXING, isHeld, SAME_WAY } from "./contacts.ts";
import { BEDDING, type PathElement, pathElementsOf } from "./path-element.ts";
import type { Doubts } from "./transfer.ts";
import { NO_DOUBTS } from "./transfer.ts";

/** Where the end of a beam puts its load. */
export interface EndSeat {
  readonly on: PathElement;
  readonly how: LoadContact["how"];
  /** In the world. */
  readonly point: Vec3;
  /** The end stands on a corbel or a bracket that is an element of its own, and hangs from `on`. */
  readonly bracket?: PathElement;
}

/** A beam, and what the model shows to hold it. */
export interface FramedBeam {
  readonly identity: Identity;
  readonly ends: readonly [start: BeamEnd, end: BeamEnd];
  /** In N, with no load factor. */
  readonly weight: number;
  readonly mesh: Element["mesh"];
  /** Of its start and its end. Absent where nothing is seen to take the load. */
  readonly seats: readonly [EndSeat | undefined, EndSeat | undefined];
  /** What holds it up between its ends. */
  readonly props: readonly LoadContact[];
  /** `continuous` where it has a support between its ends, or runs on as another beam. */
  readonly system: "simple" | "cantilever" | "continuous";
  /** A wall that stands across under its span. Whether that holds it up, the model does not say. */
  readonly wallUnder?: Identity;
  /** What may load it, though no contact is found. */
  doubts: Doubts;
}

/** A smaller overlap with a beam is that of a neighbour. */
const LEAST_OVERLAP = 25;

/** What is found under a beam this near its end face is a part of that end's support. */
const AT_SUPPORT = 300;

/** A pad lies on a corbel, which hangs from a column. */
const MOST_FITTINGS = 4;

function systemOf(ends: readonly BeamEnd[], props: readonly LoadContact[]): FramedBeam["system"] {
  const runsOn = ({ support, findings }: BeamEnd) =>
    (support.kind === "none" && support.why === "continuous") || hasCode(findings, "passes-column");
  if (ends.some(runsOn)) return "continuous";
  if (!ends.every(isHeld)) return "cantilever";
  return props.length > 0 ? "continuous" : "simple";
}

/** In mm³, between the end faces as detailed. */
function volumeOfBeam(beam: PathElement, ends: readonly BeamEnd[]): number {
  const { section, length } = ends[0]!;
  const isPlain = ends.every(({ voids, midVoids, nib }) => voids.length === 0 && !midVoids && !nib);
  return isPlain ? polygonArea(section.outline) * length : beam.volume;
}

/** In the world: the middle of the patch that an end rests on, or the face that its knife enters. */
function loadPointOf({ frame, support, nib, section }: BeamEnd): Vec3 {
  if (support.kind !== "bearing") return frame.origin;
  const [x, y] = support.patch ? centreOf([support.patch.min, support.patch.max]) : [0, 0];
  return toParent(frame, [x, y, -(nib ?? section).height]);
}

/** How far from its face an end's own support reaches. */
export function seatLength({ support }: BeamEnd): number {
  return support.kind === "bearing" ? (support.patch?.max[0] ?? 0) : 0;
}

/** The same beam in another size. */
export function reframed(beam: FramedBeam, [start, end]: readonly BeamEnd[]): FramedBeam {
  if (start === beam.ends[0] && end === beam.ends[1]) return beam;
  const prismOf = ({ section, length }: BeamEnd): number => polygonArea(section.outline) * length;
  return {
    ...beam,
    ends: [start!, end!],
    weight: beam.weight + UNIT_WEIGHT * (prismOf(start!) - prismOf(beam.ends[0])),
  };
}

/** Who carries whom. It depends on the model alone, and not on the loads. */
export class Framing {
  readonly elements: ReadonlyMap<string, PathElement>;
  readonly contacts: Contacts;
  readonly beams = new Map<string, FramedBeam>();
  /** Each before what carries it, except in a ring of beams. Cast-in items are not among them. */
  readonly fromTop: readonly PathElement[];
  readonly #under = new Map<PathElement, readonly LoadContact[]>();
  readonly #found = memoised((element: PathElement) => this.contacts.under(element));

  constructor(model: Pick<Model, "elements" | "furnishings" | "unread">, survey: Survey) {
    this.elements = pathElementsOf([...model.elements, ...(model.furnishings ?? [])], survey);
    const all = [...this.elements.values()];
    this.contacts = new Contacts(all);
    const beams = all.filter(({ ends }) => ends);
    for (const beam of beams) this.beams.set(beam.id, this.#framed(beam));
    for (const beam of beams) this.#doubtWhereItMayHang(beam);
    for (const unread of model.unread ?? []) this.#doubtUnder(unread);
    const isCounted = (each: PathElement): boolean =>
      each.acts !== "fitting" && !this.#isFinish(each) && !this.contacts.isCastIn(each);
    this.fromTop = this.#sorted(all.filter(isCounted));
  }

  /** A ceiling or a screed is part of its slab's load. Roofing that lies straight on beams is a slab itself. */
  #isFinish(element: PathElement): boolean {
    if (element.acts !== "slab" || !element.isLight) return false;
    const under = this.#found(element);
    const isOnBeam = ({ on, isSunk }: LoadContact): boolean => !isSunk && on.acts.endsWith("beam");
    return !under.some(isOnBeam) || under.some(({ on }) => on.acts === "slab");
  }

  /** Of two elements that each seem to rest on the other, the one that reaches lower carries. */
  under(element: PathElement): readonly LoadContact[] {
    if (!this.#under.has(element)) {
      const carriesIt = ({ on }: LoadContact): boolean =>
        on.acts === "beam" ||
        on.bounds.min[2] < element.bounds.min[2] ||
        this.#found(on).every((back) => back.on !== element);
      this.#under.set(element, this.#found(element).filter(carriesIt));
    }
    return this.#under.get(element)!;
  }

  /** All that takes load from an element. */
  carriersOf(element: PathElement): PathElement[] {
    const beam = this.beams.get(element.id);
    return (beam ? [...beam.seats, ...beam.props] : this.under(element)).flatMap((each) => each?.on ?? []);
  }

  #framed(beam: PathElement): FramedBeam {
    const ends = beam.ends!;
    const { identity, mesh } = beam.element;
    const seats = [this.#seatOf(beam, ends[0]), this.#seatOf(beam, ends[1])] as const;
    const [first, last] = ends.map((end) => (isHeld(end) ? seatLength(end) + AT_SUPPORT : 0)) as [number, number];
    const isInSpan = ({ min, max }: Box): boolean => max[0] > first && min[0] < ends[0].length - last;
    const props = this.#found(beam).filter(
      (contact) => seats.every((seat) => seat?.on !== contact.on) && isInSpan(extentOf(contact, ends[0].frame)),
    );
    const weight = UNIT_WEIGHT * volumeOfBeam(beam, ends);
    const wallUnder = this.#wallsUnder(beam).find(({ touch }) => isInSpan(touch))?.wall.element.identity;
    return { identity, mesh, ends, weight, seats, props, system: systemOf(ends, props), wallUnder, doubts: NO_DOUBTS };
  }

  /** A pad or a corbel that is an element of its own passes the load to the member that holds it. */
  #seatOf(beam: PathElement, end: BeamEnd): EndSeat | undefined {
    const { support } = end;
    let on = isHeld(end) ? this.elements.get(support.id ?? "") : undefined;
    if (!on || (on.acts === "slab" && this.#found(on).some((contact) => contact.on === beam))) return undefined;
    const point = loadPointOf(end);
    let bracket: PathElement | undefined;
    const isFitted = support.kind === "bearing" && (support.on === "pad" || support.on === "corbel");
    for (let step = 0; isFitted && step < MOST_FITTINGS && (on.acts === "fitting" || on.acts === "body"); step++) {
      const under: LoadContact[] = this.#found(on).filter((contact) => contact.on !== beam);
      const [next] = under.sort((a, b) => contactArea(b) - contactArea(a));
      if (!next) break;
      if (next.how === "box" || next.isSunk) bracket = on;
      on = next.on;
    }
    const isLow = on.ends && toLocal(on.ends[0].frame, point)[2] < -BEDDING;
    const how = support.kind !== "bearing" || bracket ? "box" : isLow ? "ledge" : "top";
    return { on, how, point, bracket };
  }

  #wallsUnder(beam: PathElement): { wall: PathElement; touch: Box }[] {
    const { frame, box } = beam.plan;
    const isAcross = ({ plan, bounds }: PathElement): boolean =>
      Math.abs(dot(plan.frame.x, frame.x)) < Math.SQRT1_2 && bounds.min[2] < beam.bounds.min[2] - BEDDING;
    const { min, max } = grown(box, -LEAST_OVERLAP);
    const zone: Box = { min: [min[0], min[1], box.min[2] - BEDDING], max };
    const walls = this.contacts
      .within(grown(beam.bounds, BEDDING))
      .filter((each) => each.acts === "wall" && isAcross(each));
    return walls.flatMap((wall) => {
      const touch = reachInto(wall.element.mesh, frame, zone);
      return touch ? { wall, touch } : [];
    });
  }

  #doubt(beam: PathElement, doubts: Doubts): void {
    const framed = this.beams.get(beam.id)!;
    framed.doubts = { ...doubts, ...framed.doubts };
  }

  /** An end that nothing is seen to hold may hang on a beam beside it. */
  #doubtWhereItMayHang(beam: PathElement): void {
    for (const [i, { frame, nib, section, support }] of beam.ends!.entries()) {
      const on = this.beams.get(beam.id)!.seats[i]?.on;
      const isLoose = support.kind === "none" ? support.why !== "continuous" : on?.acts === "fitting";
      if (!isLoose) continue;
      const face = [0, -(nib ?? section).height].map((z) => toParent(frame, [0, 0, z]));
      for (const other of this.contacts.within(grown(boxRound(face), FIXING.cleat))) {
        if (!other.ends || other.ends.some((end) => end.support.id === beam.id)) continue;
        const { frame: along, box } = other.plan;
        const { min, max } = grown(box, FIXING.cleat);
        const zone: Box = { min: [0, min[1], box.min[2] + LEAST_OVERLAP], max: [box.max[0], max[1], max[2]] };
        const meets =
          clipToBox(
            face.map((point) => toLocal(along, point)),
            zone,
          ).length > 0;
        if (meets && Math.abs(dot(frame.x, along.x)) <= SAME_WAY)
          this.#doubt(other, { load: `${beam.name} may hang from ${other.name}, but has no joint or seat on it` });
      }
    }
  }

  #doubtUnder({ reach, name }: Unread): void {
    for (const beam of reach && name ? this.contacts.within(reach) : [])
      if (beam.ends) this.#doubt(beam, { statics: `${name} cannot be read, and may bear on ${beam.name}` });
  }

  /** Only beams can carry each other in a ring, so any other contact that closes one is dropped. */
  #sorted(elements: readonly PathElement[]): PathElement[] {
    const [open, done] = [new Set<PathElement>(), new Set<PathElement>()];
    const visit = (element: PathElement): void => {
      if (open.has(element) || done.has(element)) return;
      open.add(element);
      if (!element.ends)
        this.#under.set(
          element,
          this.under(element).filter(({ on }) => !open.has(on)),
        );
      for (const carrier of this.carriersOf(element)) visit(carrier);
      open.delete(element);
      done.add(element);
    };
    for (const element of elements.toSorted((a, b) => b.bounds.min[2] - a.bounds.min[2])) visit(element);
    return [...done].reverse();
  }
}
