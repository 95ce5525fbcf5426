import type { Action, Category } from "../../calc/actions/action.ts";
import { G_kOf, NO_ACTION, Q_kOf, surplusOf, times, together } from "../../calc/actions/action.ts";
import type { LoadCombination } from "../../calc/actions/combination.ts";
import { designCombinations, leastDesignValue } from "../../calc/actions/combination.ts";
import { areaFactor } from "../../calc/actions/reduction.ts";
import { continuousShares, simpleShares } from "../../calc/actions/shares.ts";
import type { SpanOptions } from "../../calc/span/options.ts";
import { joined } from "../../geometry/solid/polygon.ts";
import type { Interval } from "../../geometry/vector.ts";
import { add, scale } from "../../geometry/vector.ts";
import type { EndLoad } from "../input/loads/assign-loads.ts";
import { memberName } from "../model/names.ts";
import { divided, midwayIn } from "./bearings.ts";
import type { Borne, Strip } from "./borne.ts";
import { borneOn } from "./borne.ts";
import { extentOf, isHeld, lineOf } from "./contacts.ts";
import type { FramedBeam } from "./framing.ts";
import type { PathElement } from "./path-element.ts";
import type { StatedLoads } from "./stated-loads.ts";
import type { Doubts, Ledger, Outflow, Transfer } from "./transfer.ts";
import { allDoubts, NO_DOUBTS, totalOf } from "./transfer.ts";

/** What the user gives for one beam. */
export interface Given {
  readonly beam: FramedBeam;
  readonly ends: readonly [EndLoad, EndLoad];
  /** Per mm, the beam's own weight included. One from a table includes the `addedLoads` along the beam too. */
  readonly line?: { readonly action: Action; readonly isTabled: boolean };
  /** Its loads follow from the floors, unless it has a line load. */
  readonly isByFloors: boolean;
  /** A remedy tries a share of the floors' loads. */
  readonly share: number;
  readonly options: SpanOptions;
}

/** All that one beam carries. */
export interface LoadedBeam extends Given, Outflow {
  /** With `reactions`, nothing but those says what the span carries beyond the known loads. */
  readonly basis: "line" | "floors" | "reactions";
  readonly borne: readonly Borne[];
  /** Those that a line load stands for, or would. */
  readonly inLine: readonly Borne[];
  /** The others, which come on top of it. */
  readonly onTop: readonly Borne[];
  /** The load on the span: the line load and what comes on top, or else its own weight and all that it bears. */
  readonly strips: readonly Strip[];
  readonly combinations: readonly LoadCombination[];
  /** By statics from the strips. */
  readonly reactions: readonly [Action, Action];
  /** What each end hands to its support. A reaction that is given goes before statics. */
  readonly handed: readonly [Action, Action];
  readonly doubts: Doubts;
}

/** An analysis puts a support on its axis, up to this far behind the end face, and shares a load out from there. */
const TO_AXIS = 300;

/** A beam over several supports is worked out for loads in lengths of this. Supports closer than this are one. */
const STEP = 200;

function propPlaces({ props, ends: [{ frame }] }: FramedBeam): number[] {
  return props.map((contact) => {
    const { min, max } = extentOf(contact, frame);
    return (min[0] + max[0]) / 2;
  });
}

/** x of each end's reaction: the middle of its bearing, or else its face. */
function reactionPlaces({ ends }: FramedBeam, behind = 0): [number, number] {
  const [first, last] = ends.map(({ support }) =>
    support.kind === "bearing" && support.patch
      ? midwayIn([Math.max(0, support.patch.min[0]), support.patch.max[0]])
      : 0,
  ) as [number, number];
  return [first - behind, ends[0].length - last + behind];
}

/** The share of a load that goes to an end. What holds the beam between its ends may yield, and relieves them of nothing. */
export function shareOf(beam: FramedBeam, side: 0 | 1, { from, to }: Pick<Strip, "from" | "to">, behind = 0): number {
  const { ends, props } = beam;
  if (!isHeld(ends[side])) return 0;
  const [first, last] = reactionPlaces(beam, behind);
  const x = (from + to) / 2;
  if (isHeld(ends[1 - side]!)) {
    if (from === 0 && to === ends[0].length) return 0.5;
    return Math.min(1, Math.max(0, simpleShares([first, last], x)[side]!));
  }
  if (props.length === 0) return 1;
  // The beam overhangs its furthest support, and the lift from that is not counted on.
  const furthest = (side === 0 ? Math.max : Math.min)(...propPlaces(beam));
  const parts = divided([from, to], STEP);
  const root = side === 0 ? first : last;
  return (
    parts.reduce((sum, part) => sum + Math.max(0, (furthest - midwayIn(part)) / (furthest - root)), 0) / parts.length
  );
}

export function reactionOf(beam: FramedBeam, side: 0 | 1, strips: readonly Strip[]): Action {
  return together(strips.map((strip) => times(strip.action, shareOf(beam, side, strip))));
}

/** The reaction where any analysis might have put the supports. */
function leastReaction(beam: FramedBeam, side: 0 | 1, strips: readonly Strip[]): Action {
  const least = (strip: Strip): number => Math.min(shareOf(beam, side, strip), shareOf(beam, side, strip, TO_AXIS));
  return together(strips.map((strip) => times(strip.action, least(strip))));
}

export function ownWeightOf({ weight, ends: [{ length }] }: FramedBeam): Strip {
  return { from: 0, to: length, action: { permanent: weight } };
}

/** The load of a beam or a column is as certain as the model. Of any other only the permanent part is. */
export function isMember({ origin }: Borne): boolean {
  return origin?.acts === "column" || origin?.acts === "beam";
}

/** The least design reaction that an end can have: from the weights on the beam, and from the members that it carries. */
export function leastAt(
  { beam, borne }: Pick<LoadedBeam, "beam" | "borne">,
  side: 0 | 1,
  stated: StatedLoads,
): { readonly value: number; readonly G_k: number; readonly carried: number } {
  const members = leastReaction(beam, side, borne.filter(isMember));
  const G_k = G_kOf(leastReaction(beam, side, [ownWeightOf(beam), ...borne.filter((each) => !isMember(each))]));
  const carried = stated.designValue(members);
  return { value: leastDesignValue(stated.combining, G_k, carried), G_k, carried };
}

/** A line load stands for the floors, and for the partitions on them. It cannot be held against a wall of no known weight. */
function doubtsLeft({ doubts = NO_DOUBTS, isThroughSlab }: Borne): Doubts {
  return { load: doubts.load, statics: doubts.statics ?? (isThroughSlab ? undefined : doubts.weight) };
}

function ownDoubts({ identity, system, doubts }: FramedBeam, carriesMore: boolean): Doubts {
  const isUncertain = system === "continuous" || (system === "cantilever" && carriesMore);
  return isUncertain
    ? { statics: `${memberName(identity)} is a ${system} beam, so simple statics do not give its reactions`, ...doubts }
    : doubts;
}

/** α_A holds for a beam whose variable load is all from its own floors. */
function combinationsFor(borne: readonly Borne[], stated: StatedLoads): readonly LoadCombination[] {
  if (!stated.reductions.includes("area") || borne.some(({ kind, action }) => kind !== "slab" && Q_kOf(action) > 0))
    return stated.combinations;
  const areaWith = (category: Category): number =>
    borne.reduce((sum, { action, area = 0 }) => sum + (action[category] ? area / 1e6 : 0), 0);
  return designCombinations(stated.combining, (category) => areaFactor(stated.combining, category, areaWith(category)));
}

/** What holds a beam between its ends takes the reaction of a continuous beam. */
function onProps(element: PathElement, beam: FramedBeam, strips: readonly Strip[], doubts: Doubts): Transfer[] {
  if (beam.props.length === 0) return [];
  const places = propPlaces(beam);
  const held = reactionPlaces(beam).filter((_, side) => isHeld(beam.ends[side]!));
  const supports = joined(
    [...held, ...places].map((x): Interval => [x, x]),
    STEP,
  );
  const loads = strips.flatMap(({ from, to, action }) =>
    divided([from, to], STEP).map((part, _, parts) => ({
      action: times(action, 1 / parts.length),
      shares: continuousShares(supports.map(midwayIn), midwayIn(part)),
    })),
  );
  return beam.props.map((contact, i) => {
    const at = supports.findIndex(([, to]) => to >= places[i]!);
    const action = together(loads.map(({ action, shares }) => times(action, Math.max(0, shares[at]!))));
    const point = scale(add(...lineOf(contact)), 0.5);
    return { on: contact.on, how: contact.how, contact, line: [point, point], action, origin: element, doubts };
  });
}

export function isGivenReaction({ load }: EndLoad): boolean {
  return load !== undefined && load.source !== "line-load" && load.source !== "floors";
}

export function beamLoadsOf(
  element: PathElement,
  given: Given,
  incoming: readonly Transfer[],
  stated: StatedLoads,
): LoadedBeam {
  const { beam, line, share } = given;
  const { length } = beam.ends[0];
  const basis = line ? "line" : given.isByFloors ? "floors" : "reactions";
  const lightened = <Load extends Strip>(load: Load): Load =>
    basis === "floors" && share !== 1 ? { ...load, action: times(load.action, share) } : load;
  const borne = borneOn(element, beam, incoming, stated).map((load) => (load.kind === "seat" ? load : lightened(load)));
  const isInLine = ({ kind, from, to }: Borne): boolean =>
    kind === "slab" || kind === "along" || (kind === "added" && from < to && line?.isTabled === true);
  const [inLine, onTop] = [borne.filter(isInLine), borne.filter((load) => !isInLine(load))];
  const own = lightened(ownWeightOf(beam));
  const strips = line ? [{ from: 0, to: length, action: times(line.action, length) }, ...onTop] : [own, ...borne];
  const isPartition = ({ isThroughSlab, origin }: Borne): boolean => isThroughSlab === true && origin?.acts === "wall";
  const doubts = allDoubts([
    ownDoubts(beam, onTop.length > 0),
    ...borne.map((load) =>
      basis !== "floors" && (isInLine(load) || isPartition(load)) ? doubtsLeft(load) : load.doubts,
    ),
  ]);

  const reactions = [reactionOf(beam, 0, strips), reactionOf(beam, 1, strips)] as const;
  const handedAt = (side: 0 | 1): Action => {
    const { load } = given.ends[side];
    if (!load || !isHeld(beam.ends[side]) || !isGivenReaction(given.ends[side])) return reactions[side];
    const least = beam.system === "simple" ? leastAt({ beam, borne }, side, stated).value : 0;
    return load.action && load.value >= least ? load.action : { factored: Math.max(load.value, least) };
  };
  const handed = [handedAt(0), handedAt(1)] as const;
  const onward = allDoubts([
    doubts,
    beam.system === "cantilever" ? { statics: `${element.name} is a cantilever beam` } : undefined,
  ]);
  const unloaded = (): Doubts => ({
    statics: `${element.name} has no load, so only its weight and what is known on it are counted`,
  });
  const atSeats = beam.seats.flatMap((seat, side): Transfer[] => {
    if (!seat) return [];
    const { on, how, point, bracket } = seat;
    const ofEnd = given.ends[side]!;
    const onBracket = bracket &&
      on.ends && { load: `${element.name} stands on ${bracket.name} at the side of ${on.name}, which is not designed` };
    const all = allDoubts([onBracket, isGivenReaction(ofEnd) ? undefined : ofEnd.load ? onward : unloaded()]);
    const isBare = basis === "floors" && borne.length === 0 && !isGivenReaction(ofEnd);
    const [action, end] = [handed[side]!, beam.ends[side]];
    return [{ on, how, line: [point, point], action, origin: element, end, doubts: all, isBare }];
  });
  const unknown =
    basis === "reactions" && beam.props.length > 0
      ? { load: `${element.name} passes over it with a load that is not known` }
      : undefined;
  const props = onProps(element, beam, strips, allDoubts([unknown, onward]));

  const ledger: Ledger = {
    weights: own.action,
    added: totalOf(borne.filter(({ kind }) => kind === "added")),
    given: together([
      line ? strips[0]!.action : NO_ACTION,
      ...handed.filter((action, side) => action !== reactions[side]),
    ]),
    replaced: together([
      line ? totalOf([own, ...inLine]) : NO_ACTION,
      ...reactions.filter((action, side) => action !== handed[side]),
    ]),
    twice: beam.system === "simple" ? NO_ACTION : surplusOf(together([...reactions, totalOf(props)]), totalOf(strips)),
  };
  const combinations = combinationsFor(borne, stated);
  return {
    ...given,
    basis,
    borne,
    inLine,
    onTop,
    strips,
    combinations,
    reactions,
    handed,
    doubts,
    transfers: [...atSeats, ...props],
    ledger,
  };
}
