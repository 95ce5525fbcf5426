import type { Action } from "../../calc/actions/action.ts";
import { weighted } from "../../calc/actions/action.ts";
import { isLedge } from "../../calc/span/basis.ts";
import type { LineLoad, Loading } from "../../calc/span/statics.ts";
import { evenLoad } from "../../calc/span/statics.ts";
import { meanOver } from "../../calc/span/steel.ts";
import { toLocal } from "../../geometry/frame.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { spanSection } from "../../geometry/pieces/beam/measure.ts";
import { snap } from "../../geometry/solid/outline.ts";
import { boundsOf, joined } from "../../geometry/solid/polygon.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { Interval, Vec3 } from "../../geometry/vector.ts";
import { stretchesBetween } from "./bearings.ts";
import type { LoadContact } from "./contacts.ts";
import { extentOf } from "./contacts.ts";
import type { FramedBeam } from "./framing.ts";
import type { PathElement } from "./path-element.ts";
import type { AddedLoad, StatedLoads } from "./stated-loads.ts";
import type { Transfer } from "./transfer.ts";

/** A load on a beam, in the frame of its start. It is spread evenly from `from` to `to`, which are equal for a point. */
export interface Strip {
  readonly from: number;
  readonly to: number;
  readonly action: Action;
}

/** A load that a beam bears, and where it enters the section. */
export interface Borne
  extends Strip,
    Partial<Pick<Transfer, "origin" | "end" | "doubts" | "area" | "inErection" | "isThroughSlab">> {
  /** A `seat` is the end of another beam. A body lies `along` the beam or stands on a `spot` of it. */
  readonly kind: "slab" | "seat" | "along" | "spot" | "added";
  readonly how: LoadContact["how"];
  /** From the web's centre line. */
  readonly y: number;
  /** Of a seat or a spot: the length of beam that it covers. */
  readonly breadth: number;
}

/** What covers this share of a beam lies along it, so that an even line load can stand for it. */
const MOST_OF_IT = 0.75;

export function coversMostOf({ ends }: FramedBeam, strips: readonly Pick<Strip, "from" | "to">[]): boolean {
  const covered = joined(
    strips.map(({ from, to }): Interval => [from, to]),
    0,
  );
  return covered.reduce((sum, [from, to]) => sum + to - from, 0) >= MOST_OF_IT * ends[0].length;
}

/** What is cast with the beam, or covers most of its top, does not twist it. */
function isCentred({ contact, how }: Transfer, { frame, section }: BeamEnd): boolean {
  if (!contact || how !== "top") return false;
  const { min, max } = extentOf(contact, frame);
  const half = section.webWidth / 2;
  return contact.isSunk || Math.min(max[1], half) - Math.max(min[1], -half) >= MOST_OF_IT * section.webWidth;
}

/** `beam` may be `modelled` in another size, whose ledges and faces take the same loads further out. */
function placed(transfer: Transfer, modelled: BeamEnd, beam: BeamEnd): Omit<Borne, "kind"> {
  const { line, how, action, origin, doubts, area, inErection, isThroughSlab, contact, end } = transfer;
  const [a, b] = line.map((point) => toLocal(modelled.frame, point)) as [Vec3, Vec3];
  const setback = toLocal(modelled.frame, beam.frame.origin)[0];
  const onBeam = (x: number): number => snap(Math.min(beam.length, Math.max(0, x - setback)));
  const { min, max } = boundsOf(modelled.section.outline);
  const middle = (a[1] + b[1]) / 2;
  const onSection = how === "box" && !end ? middle : Math.min(max[0], Math.max(min[0], middle));
  const y = isCentred(transfer, modelled) ? 0 : onSection;
  const widening = how === "top" ? 0 : (Math.sign(y) * (beam.section.webWidth - modelled.section.webWidth)) / 2;
  const extent = contact && !isThroughSlab && origin.acts !== "slab" ? extentOf(contact, modelled.frame) : undefined;
  return {
    from: onBeam(Math.min(a[0], b[0])),
    to: onBeam(Math.max(a[0], b[0])),
    y: snap(y + widening),
    breadth: end?.section.webWidth ?? (extent ? snap(extent.max[0] - extent.min[0]) : 0),
    ...{ how, action, origin, end, doubts, area, inErection, isThroughSlab },
  };
}

function added({ from, to, y, action }: AddedLoad, { section, length }: BeamEnd): Borne {
  const isOnLedge = spanSection(section, length).outstands.some(
    (each) => isLedge(each) && each.side === Math.sign(y) && Math.abs(y) > section.webWidth / 2,
  );
  const how = isOnLedge ? "ledge" : Math.abs(y) > section.width / 2 ? "box" : "top";
  return { kind: "added", from: Math.min(from, length), to: Math.min(to, length), y, how, action, breadth: 0 };
}

export function borneOn(
  element: PathElement,
  beam: FramedBeam,
  incoming: readonly Transfer[],
  stated: StatedLoads,
): Borne[] {
  const fromModel = [...groupBy(incoming, ({ origin, end }) => end ?? origin).values()].flatMap((transfers) => {
    const loads = transfers.map((transfer) => placed(transfer, element.ends![0], beam.ends[0]));
    const [{ end, origin }] = transfers as [Transfer];
    const kind = end ? "seat" : origin.acts === "slab" ? "slab" : coversMostOf(beam, loads) ? "along" : "spot";
    return loads.map((load): Borne => ({ ...load, kind }));
  });
  const all = [...fromModel, ...stated.onBeam(element).map((load) => added(load, beam.ends[0]))];
  return all.sort((a, b) => a.from - b.from || a.y - b.y);
}

/** `wall W1 and beam B2`, or the first and how many more. */
export function namesOf(loads: readonly Borne[]): string {
  const names = [...new Set(loads.map(({ origin }) => origin?.name ?? "addedLoads in the settings"))];
  return names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(" and ");
}

/** In N/mm. Like beams get equal loadings, and so share a design. */
const INTENSITY_STEP = 1e-6;

/** Stretches that overlap are added up, and neighbours of one intensity are joined. */
export function evenLoadsOf(
  strips: readonly { readonly from: number; readonly to: number; readonly P: number }[],
): LineLoad[] {
  const lines: LineLoad[] = [];
  for (const [from, to] of stretchesBetween(strips.flatMap(({ from, to }) => [from, to]))) {
    const w = INTENSITY_STEP * Math.round(meanOver(strips, from, to) / INTENSITY_STEP);
    const last = lines.at(-1);
    if (last?.to === from && Math.abs(last.w_1 - w) <= 1e-5 * Math.abs(w)) lines[lines.length - 1] = { ...last, to };
    else if (w !== 0) lines.push(evenLoad(w, from, to));
  }
  return lines;
}

/** One case of some loads, on a span between the end faces. */
export function loadingOf(L: number, strips: readonly Strip[], factors: Action): Loading {
  const loads = strips
    .map(({ from, to, action }) => ({ from, to, P: weighted(action, factors) }))
    .filter(({ P }) => P !== 0);
  const points = loads.filter(({ from, to }) => to - from < 1).map(({ from, P }) => ({ x: from, P: Math.round(P) }));
  return { L, lines: evenLoadsOf(loads.filter(({ from, to }) => to - from >= 1)), points };
}
