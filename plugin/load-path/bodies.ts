import type { Action } from "../../calc/actions/action.ts";
import { CATEGORIES, NO_ACTION, surplusOf, times, together } from "../../calc/actions/action.ts";
import { UNIT_WEIGHT } from "../../calc/span/statics.ts";
import { IDENTITY, toLocal, toParent } from "../../geometry/frame.ts";
import { joined } from "../../geometry/solid/polygon.ts";
import type { Interval, Vec3 } from "../../geometry/vector.ts";
import { add, scale } from "../../geometry/vector.ts";
import type { Element } from "../model/model.ts";
import { bearingsOf, midwayIn, sharesOn } from "./bearings.ts";
import type { LoadContact } from "./contacts.ts";
import { contactArea, extentOf, levelOfContact, lineOf, STOREY } from "./contacts.ts";
import type { PathElement } from "./path-element.ts";
import type { OwnLoads } from "./stated-loads.ts";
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

const GIVE_IT = "Give it under elementLoads in the settings";

/** Absent where it is not known. A wall or a column of no known material is taken to be of concrete. */
function weightOf(body: PathElement, { unitWeight }: OwnLoads): number | undefined {
  if (body.acts === "fitting") return 0;
  const { substance } = body.element;
  const mayBeCast = (substance === "unknown" && body.acts !== "body") || body.volume < SMALL_BODY;
  const weight = unitWeight ?? UNIT_WEIGHTS[substance] ?? (mayBeCast ? UNIT_WEIGHT : undefined);
  return weight === undefined ? undefined : weight * body.volume;
}

/** A column or a beam is there to carry something, so one that shows nothing on it has a load that is not known. */
function doubtsAbout(body: PathElement, own: OwnLoads, incoming: readonly Transfer[]): Doubts {
  if (own.isStated) return NO_DOUBTS;
  const { acts, name } = body;
  if (acts === "foreign-beam" && !incoming.some(({ area }) => area))
    return { load: `the load of ${name} is not known. ${GIVE_IT}` };
  if (acts === "column" && incoming.length === 0)
    return { load: `the load of ${name} is not known, since nothing is modelled on it. ${GIVE_IT}` };
  return weightOf(body, own) === undefined ? { weight: `the weight of ${name} is not known. ${GIVE_IT}` } : NO_DOUBTS;
}

function storeysOn(incoming: readonly Transfer[]): Action {
  const own = incoming.filter(({ storeys }) => !storeys);
  const counts = CATEGORIES.flatMap((category): Action[] => {
    const levels = own.filter(({ action }) => action[category]).map(({ line }): Interval => [line[0][2], line[0][2]]);
    return levels.length > 0 ? [{ [category]: joined(levels, STOREY).length }] : [];
  });
  return together([...counts, incoming.find(({ storeys }) => storeys)?.storeys ?? NO_ACTION]);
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
  { plan: { frame, box } }: PathElement,
  contacts: readonly LoadContact[],
  own: Action,
  incoming: readonly Transfer[],
): Pick<Transfer, "contact" | "line" | "action">[] {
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
  const loads = [
    { action: own, shares: sharesOn(bearings, [box.min[0], box.max[0]]) },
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

/** With no contact under it, a body is a foot. */
export function outflowOfBody(
  body: PathElement,
  contacts: readonly LoadContact[],
  own: OwnLoads,
  incoming: readonly Transfer[],
): Outflow {
  const weights: Action = { permanent: weightOf(body, own) ?? 0 };
  const action = together([weights, own.added, totalOf(incoming)]);
  const carried = allDoubts(incoming.map(({ doubts }) => doubts));
  const storeys = body.acts === "column" ? storeysOn(incoming) : undefined;
  const total = { action, doubts: carried, storeys };
  if (contacts.length === 0) return { transfers: [], ledger: { weights, added: own.added, feet: action }, total };

  const doubts = allDoubts([doubtsAbout(body, own, incoming), carried]);
  const parts = storeys
    ? atPoints(contacts, action)
    : alongLine(body, contacts, together([weights, own.added]), incoming);
  const transfers = parts.map((part): Transfer => {
    const { on, how } = part.contact!;
    // That a column's top storey carries nothing is no doubt about the storeys under it.
    return { ...part, on, how, origin: body, storeys, doubts: storeys && on.acts === "column" ? carried : doubts };
  });
  return { transfers, ledger: { weights, added: own.added, twice: surplusOf(totalOf(transfers), action) }, total };
}
