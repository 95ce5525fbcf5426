import { differenceOf, NO_ACTION, surplusOf, times, together } from "../../calc/actions/action.ts";
import { regionArea } from "../../geometry/solid/region.ts";
import type { Box } from "../../geometry/solid/triangles.ts";
import { grown } from "../../geometry/solid/triangles.ts";
import { reachInto } from "../../geometry/survey/resting.ts";
import { distance } from "../../geometry/vector.ts";
import { cutUp } from "./bearings.ts";
import type { LoadContact } from "./contacts.ts";
import { FIXING, lineOf } from "./contacts.ts";
import type { Floor, Floors } from "./floors.ts";
import type { Framing } from "./framing.ts";
import type { PathElement } from "./path-element.ts";
import type { FloorLoad } from "./stated-loads.ts";
import { footprintOf } from "./strips.ts";
import type { Doubts, Outflow, Transfer } from "./transfer.ts";
import { allDoubts, firstOf, NO_DOUBTS, totalOf } from "./transfer.ts";

interface Slabs {
  readonly framing: Framing;
  readonly floors: Floors;
}

const SAY_LOAD = "Give it gk and qk under floors in the settings";

/** A slab with no load says only where it bears, and roughly how much of its floor lies on each contact. */
function unloaded(slab: PathElement, contacts: readonly LoadContact[]): Transfer[] {
  const { min, max } = slab.plan.box;
  const lines = contacts.map(lineOf);
  const perLength = ((max[0] - min[0]) * (max[1] - min[1])) / lines.reduce((sum, line) => sum + distance(...line), 0);
  const doubts = { floor: `${slab.name} has no floor load. ${SAY_LOAD}` };
  return contacts.map((contact, i) => {
    const line = lines[i]!;
    return {
      on: contact.on,
      how: contact.how,
      contact,
      line,
      action: NO_ACTION,
      origin: slab,
      doubts,
      area: perLength * distance(...line),
    };
  });
}

/** A beam beside a slab whose span is not clear may be the one that carries it. */
function doubtsBeside(slab: PathElement, { contacts }: Framing, floor: string): Transfer[] {
  const beams = contacts.within(grown(slab.bounds, FIXING.cleat)).filter((other) => {
    const { frame, box } = other.plan;
    const { min, max } = grown(box, FIXING.cleat);
    const beside: Box = { min: [FIXING.cleat, min[1], box.min[2]], max: [box.max[0] - FIXING.cleat, max[1], max[2]] };
    return other.acts === "beam" && reachInto(slab.element.mesh, frame, beside);
  });
  return beams.map((on) => doubtOn(on, slab, { floor }));
}

function doubtOn(on: PathElement, slab: PathElement, doubts: Doubts): Transfer {
  const { origin } = on.plan.frame;
  return { on, how: "top", line: [origin, origin], action: NO_ACTION, origin: slab, doubts };
}

function ownTransfers(slab: PathElement, floor: Floor, load: FloorLoad, { framing, floors }: Slabs): Transfer[] {
  const doubts = allDoubts([{ floor: floor.doubt, statics: floors.isTopping(slab) ? undefined : load.doubt }]);
  const carried = floor.shares.map(({ contact, line, share: area }): Transfer => {
    const { on, how } = contact;
    return {
      on,
      how,
      contact,
      line,
      origin: slab,
      doubts,
      area,
      action: times(load.action, area),
      inErection: load.inErection * area,
    };
  });
  const passedOver = floor.passedOver.map((contact): Transfer => {
    const statics = `${slab.name} is taken to span over ${contact.on.name}, but may bear on it. Say which, with bears under elementLoads in the settings`;
    return {
      on: contact.on,
      how: contact.how,
      contact,
      line: lineOf(contact),
      origin: slab,
      action: NO_ACTION,
      doubts: { statics },
    };
  });
  const abutted = floor.abutted.map((on) =>
    doubtOn(on, slab, { statics: `${slab.name} stops against ${on.name} with no bearing, and may hang from it` }),
  );
  return [...carried, ...passedOver, ...abutted, ...(floor.doubt ? doubtsBeside(slab, framing, floor.doubt) : [])];
}

/** Furniture and fittings of no known weight belong to a floor's own loads. */
function isPartOfFloor({ origin, doubts, action }: Transfer): boolean {
  const weighsNothing = differenceOf(action, NO_ACTION) === 0;
  return weighsNothing && (origin.acts === "body" || !firstOf(doubts ?? NO_DOUBTS)) && !doubts?.load;
}

/** A slab on the ground needs no bearing. Any other load that reaches none is lost, which the balance shows. */
export function outflowOfSlab(
  slab: PathElement,
  slabs: Slabs,
  load: FloorLoad | undefined,
  incoming: readonly Transfer[],
): Outflow {
  const { framing, floors } = slabs;
  const contacts = framing.under(slab);
  const isOnBeams = contacts.some(({ on }) => on.acts === "beam");
  if (
    !isOnBeams &&
    framing.contacts.isOnGround(slab) &&
    contacts.every(({ isSunk, on }) => isSunk || on.acts === "body")
  ) {
    const own = load ? times(load.action, regionArea(footprintOf(slab))) : NO_ACTION;
    return { transfers: [], ledger: { floors: own, feet: together([own, totalOf(incoming)]) } };
  }
  const floor = load && floors.of(slab);
  const own = floor ? ownTransfers(slab, floor, load, slabs) : floors.isTopping(slab) ? [] : unloaded(slab, contacts);
  const passed = incoming
    .filter((each) => !isPartOfFloor(each))
    .flatMap(({ line, action, origin, doubts }) => {
      const parts = cutUp(line);
      return parts
        .flatMap((part) => floors.sharesAt(slab, part))
        .map(({ contact, line, share }): Transfer => {
          const { on, how } = contact;
          return {
            on,
            how,
            contact,
            line,
            origin,
            doubts,
            isThroughSlab: true,
            action: times(action, share / parts.length),
          };
        });
    });
  const transfers = [...own, ...passed];
  const ofFloor = floor ? times(load.action, floor.area + floor.infill) : NO_ACTION;
  return {
    transfers,
    ledger: { floors: ofFloor, twice: surplusOf(totalOf(transfers), together([ofFloor, totalOf(incoming)])) },
  };
}
