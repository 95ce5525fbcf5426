import type { Action } from "../../calc/actions/action.ts";
import { CATEGORIES, surplusOf, times, together } from "../../calc/actions/action.ts";
import { UNIT_WEIGHT } from "../../calc/span/statics.ts";
import { IDENTITY, toLocal, toParent } from "../../geometry/frame.ts";
import { joined, polygonArea } from "../../geometry/solid/polygon.ts";
import type { Box } from "../../geometry/solid/triangles.ts";
import { boxRound, clipToBox, trianglesIn } from "../../geometry/solid/triangles.ts";
import { planOf } from "../../geometry/survey/resting.ts";
import type { Interval, Vec3 } from "../../geometry/vector.ts";
import { add, scale, subtract } from "../../geometry/vector.ts";
import type { Element } from "../model/model.ts";
import { bearingsOf, divided, LONGEST_BEARING, midwayIn, sharesOn } from "./bearings.ts";
import type { LoadContact } from "./contacts.ts";
import { contactArea, extentOf, levelOfContact, lineOf, STOREY } from "./contacts.ts";
import type { Framing } from "./framing.ts";
import type { PathElement } from "./path-element.ts";
import type { OwnLoads, StatedLoads } from "./stated-loads.ts";
import type { Bears } from "./strips.ts";
import { OVERHANG } from "./strips.ts";
import type { Doubts, Outflow, Transfer } from "./transfer.ts";
import { allDoubts, NO_DOUBTS, totalOf } from "./transfer.ts";

// Walls, columns and all other bodies that are neither measured beams nor slabs hand down all that they carry.

/** EN 1991-1-1 Tables A.3 and A.4, in N/mm³. */
const UNIT_WEIGHTS: Partial<Record<Element["substance"], number>> = {
  concrete: UNIT_WEIGHT,
  steel: 78.5e-6,
  timber: 5e-6,
};

/** In mm³. A smaller body of no known material is weighed as concrete. */
const SMALL_BODY = 6e7;

/** A body that fills this share of the box round it weighs the same all along. */
const FULL = 0.98;

const GIVE_IT = "Give it under elementLoads in the settings";

/** Absent where it is not known. A wall or a column of no known material is taken to be of concrete. */
function weightOf(body: PathElement, { unitWeight }: OwnLoads): number | undefined {
  if (body.acts === "fitting") return 0;
  const { substance } = body.element;
  // A wall of studs or of glazing is drawn solid, but is not.
  if (body.acts === "wall" && (body.isLight || substance === "steel") && unitWeight === undefined) return undefined;
  const mayBeCast = (substance === "unknown" && body.acts !== "body") || body.volume < SMALL_BODY;
  const weight = unitWeight ?? UNIT_WEIGHTS[substance] ?? (mayBeCast ? UNIT_WEIGHT : undefined);
  return weight === undefined ? undefined : weight * body.volume;
}

/** A column or a beam is there to carry something, so one that shows nothing on it has a load that is not known. */
function doubtsAbout(body: PathElement, own: OwnLoads, incoming: readonly Transfer[]): Doubts {
  const { acts, name } = body;
  if (acts === "foreign-beam" && !own.isStated && !incoming.some(({ area }) => area))
    return { load: `the load of ${name} is not known. ${GIVE_IT}` };
  if (acts === "column" && isBare(own, incoming))
    return { load: `the load of ${name} is not known, since no load is modelled on it. ${GIVE_IT}` };
  const isWeighed = own.isWeighed || weightOf(body, own) !== undefined;
  return isWeighed ? NO_DOUBTS : { weight: `the weight of ${name} is not known. ${GIVE_IT}` };
}

function isBare(own: OwnLoads, incoming: readonly Transfer[]): boolean {
  return !own.isStated && incoming.every((each) => each.isBare);
}

/** A landing brings under half the load of the heaviest storey, and does not count as one. */
function storeysOn(incoming: readonly Transfer[]): Action {
  const own = incoming.filter(({ storeys }) => !storeys);
  const above = incoming.find(({ storeys }) => storeys);
  const levelOf = ({ line }: Transfer): number => line[0][2];
  const levels = joined(
    own.map((each): Interval => [levelOf(each), levelOf(each)]),
    STOREY,
  );
  const loads = levels.map(([from, to]) => totalOf(own.filter((each) => levelOf(each) >= from && levelOf(each) <= to)));
  const counts = CATEGORIES.flatMap((category): Action[] => {
    const countAbove = above?.storeys?.[category] ?? 0;
    const meanAbove = countAbove > 0 ? (above?.action[category] ?? 0) / countAbove : 0;
    const sizes = [...loads.map((load) => load[category] ?? 0), ...Array<number>(countAbove).fill(meanAbove)];
    const count = sizes.filter((size) => size > 0 && size >= Math.max(...sizes) / 2).length;
    return count > 0 ? [{ [category]: count }] : [];
  });
  return together(counts);
}

/** How a body's own load lies along it, in shares. That of a gable lies towards its high end. */
function spreadOf({ plan: { frame, box }, element, volume }: PathElement): { at: Interval; share: number }[] {
  const whole: Interval = [box.min[0], box.max[0]];
  const [length, width, height] = subtract(box.max, box.min);
  if (height < STOREY || volume > FULL * length * width * height) return [{ at: whole, share: 1 }];
  const triangles = trianglesIn(frame, element.mesh);
  const slices = divided(whole, LONGEST_BEARING / 2).map((at) => {
    const slice: Box = { min: [at[0], box.min[1] - 1, box.min[2] - 1], max: [at[1], box.max[1] + 1, box.max[2] + 1] };
    return { at, volume: Math.abs(triangles.reduce((sum, each) => sum + volumeUnder(clipToBox(each, slice)), 0)) };
  });
  const total = slices.reduce((sum, slice) => sum + slice.volume, 0);
  return total > 0 ? slices.map(({ at, volume }) => ({ at, share: volume / total })) : [{ at: whole, share: 1 }];
}

/** Of the prism between a flat, convex face and z = 0. It is negative where the face looks down. */
function volumeUnder(corners: readonly Vec3[]): number {
  return corners.slice(2).reduce((sum, c, i) => {
    const [a, b] = [corners[0]!, corners[i + 1]!];
    return sum + (polygonArea(planOf([a, b, c])) * (a[2] + b[2] + c[2])) / 3;
  }, 0);
}

/** A column hands its load down at the middle of each contact, by their areas. */
function atPoints(contacts: readonly LoadContact[], action: Action): Pick<Transfer, "contact" | "line" | "action">[] {
  const area = contacts.reduce((sum, contact) => sum + contactArea(contact), 0);
  return contacts.map((contact) => {
    const { min, max } = extentOf(contact, IDENTITY);
    const point = scale(add(min, max), 0.5);
    return { contact, line: [point, point], action: times(action, contactArea(contact) / area) };
  });
}

/**
 * Anything else lies along a line, and each load goes down where it stands or to the bearings on either side. A beam
 * higher up takes the weight between itself and the next.
 */
function alongLine(
  body: PathElement,
  contacts: readonly LoadContact[],
  own: Action,
  incoming: readonly Transfer[],
): Pick<Transfer, "contact" | "line" | "action">[] {
  const { frame, box } = body.plan;
  function stretchOf(points: readonly Vec3[]): Interval {
    const xs = points.map((point) => toLocal(frame, point)[0]);
    return [Math.min(...xs), Math.max(Math.min(...xs) + 1, ...xs)];
  }
  const extents = new Map(contacts.map((contact) => [contact, extentOf(contact, frame)]));
  const lowest = Math.min(...contacts.map(levelOfContact));
  const isUpper = (contact: LoadContact): boolean =>
    contact.on.acts === "beam" && levelOfContact(contact) > lowest + STOREY;
  const upper = contacts.filter(isUpper).map((contact) => {
    const { min, max } = extents.get(contact)!;
    const at: Interval = [min[0], max[0]];
    const over = [...extents.values()].filter(
      (other) => other.max[2] > max[2] + STOREY && other.min[0] < midwayIn(at) && other.max[0] > midwayIn(at),
    );
    const height = Math.min(box.max[2], ...over.map((other) => other.max[2])) - max[2];
    const share = ((max[0] - min[0]) * height) / ((box.max[0] - box.min[0]) * (box.max[2] - box.min[2]));
    return { contact, at, line: lineOf(contact), action: times(own, share) };
  });
  const bearings = bearingsOf(
    contacts
      .filter((contact) => !isUpper(contact))
      .flatMap((contact) => joined(contact.patches.map(stretchOf), 1).map((at) => ({ contact, at }))),
  );
  const isEven = upper.length > 0 || contacts.every(({ on }) => on.acts !== "beam" && on.acts !== "slab");
  const spread = isEven ? [{ at: [box.min[0], box.max[0]] as const, share: 1 }] : spreadOf(body);
  const loads = [
    ...spread.map(({ at, share }) => ({ action: times(own, share), shares: sharesOn(bearings, at) })),
    ...upper.map(({ action, at }) => ({ action: times(action, -1), shares: sharesOn(bearings, at) })),
    ...incoming.map(({ action, line }) => ({ action, shares: sharesOn(bearings, stretchOf(line)) })),
  ];
  const atFoot = bearings.flatMap(({ at, contacts: sharing }, i) => {
    const action = together(
      loads.flatMap(({ action, shares }) => (shares[i] ? times(action, shares[i] / sharing.length) : [])),
    );
    return sharing.map((contact) => {
      const { min, max } = extents.get(contact)!;
      // A body that hangs has its weight at its own middle, and not at its fixings.
      const y = contact.how === "box" ? midwayIn([box.min[1], box.max[1]]) : midwayIn([min[1], max[1]]);
      const pointAt = (x: number): Vec3 => toParent(frame, [x, y, max[2]]);
      return { contact, action, line: [pointAt(at[0]), pointAt(at[1])] as const };
    });
  });
  return [...upper, ...atFoot];
}

/** A wall that is not known to bear relieves no beam of a body that spans over it. */
function carrying({ plan: { frame } }: PathElement, contacts: readonly LoadContact[], bears: Bears): LoadContact[] {
  const isSure = ({ on }: LoadContact): boolean =>
    on.acts !== "wall" || (bears(on) ?? on.element.substance === "concrete");
  const sure = contacts.filter(isSure);
  if (sure.length === contacts.length || sure.length === 0) return [...contacts];
  const held = boxRound(sure.flatMap(({ patches }) => patches.flat().map((point) => toLocal(frame, point))));
  const holdsAnEnd = (contact: LoadContact): boolean => {
    const { min, max } = extentOf(contact, frame);
    return bears(contact.on) !== false && (min[0] < held.min[0] - OVERHANG || max[0] > held.max[0] + OVERHANG);
  };
  return contacts.filter((contact) => isSure(contact) || holdsAnEnd(contact));
}

/** With no contact under it, a body is a foot. A load that the settings put on a body in mid-air is lost, which the balance shows. */
export function outflowOfBody(
  body: PathElement,
  { framing, stated }: { readonly framing: Framing; readonly stated: StatedLoads },
  incoming: readonly Transfer[],
): Outflow {
  const own = stated.onBody(body);
  const contacts = carrying(body, framing.under(body), (wall) => stated.bears(wall));
  const weights: Action = { permanent: weightOf(body, own) ?? 0 };
  const action = together([weights, own.added, totalOf(incoming)]);
  const carried = allDoubts(incoming.map(({ doubts }) => doubts));
  const storeys = body.acts === "column" ? storeysOn(incoming) : undefined;
  const total = { action, doubts: carried, storeys };
  if (contacts.length === 0) {
    const isLost = own.isStated && body.acts !== "column" && body.acts !== "wall" && !framing.contacts.isOnGround(body);
    return { transfers: [], ledger: { weights, added: own.added, feet: isLost ? undefined : action }, total };
  }

  const doubts = allDoubts([doubtsAbout(body, own, incoming), carried]);
  const parts = storeys
    ? atPoints(contacts, action)
    : alongLine(body, contacts, together([weights, own.added]), incoming);
  const transfers = parts.map((part): Transfer => {
    const { on, how } = part.contact!;
    // That a column's top storey carries nothing is no doubt about the storeys under it, unless they carry nothing too.
    const goesOn = storeys !== undefined && on.acts === "column";
    return {
      ...part,
      on,
      how,
      origin: body,
      storeys,
      doubts: goesOn ? carried : doubts,
      isBare: goesOn && isBare(own, incoming),
    };
  });
  return { transfers, ledger: { weights, added: own.added, twice: surplusOf(totalOf(transfers), action) }, total };
}
