import type { Action } from "../../calc/actions/action.ts";
import { G_kOf, Q_kOf } from "../../calc/actions/action.ts";
import type { LoadCombination } from "../../calc/actions/combination.ts";
import { designValue, inFire, quasiPermanent } from "../../calc/actions/combination.ts";
import type { Finding } from "../../calc/finding.ts";
import { error, note, warning } from "../../calc/finding.ts";
import { printQuantity, roundUp } from "../../calc/quantity.ts";
import type { Actions, SideLoad } from "../../calc/span/actions.ts";
import { isLedge } from "../../calc/span/basis.ts";
import { governingLoadings } from "../../calc/span/recast.ts";
import type { Loading } from "../../calc/span/statics.ts";
import { loadFromReactions } from "../../calc/span/statics.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { spanSection } from "../../geometry/pieces/beam/measure.ts";
import type { SpanForces } from "../model/loads.ts";
import type { Entering } from "./across.ts";
import { entering, lineOnLedges, lineOnSlabs, torquesOf } from "./across.ts";
import type { LoadedBeam } from "./beam-loads.ts";
import { ownWeightOf, reactionOf } from "./beam-loads.ts";
import type { Borne } from "./borne.ts";
import { evenLoadsOf, loadingOf, namesOf } from "./borne.ts";
import { seatLength } from "./framing.ts";
import type { Jumps } from "./jumps.ts";
import { jumpsOf } from "./jumps.ts";
import type { StatedLoads } from "./stated-loads.ts";
import { doubtfulMoments, mendedTable, tableRefusal, tablesOf } from "./tables.ts";
import { firstOf, NO_DOUBTS, unknownIn } from "./transfer.ts";

/** All that is known of the load on one span, in N and mm. */
export interface KnownLoads {
  readonly loads: LoadedBeam;
  readonly stated: StatedLoads;
  readonly forces: readonly SpanForces[];
  /** The design reactions of its start and its end. */
  readonly reactions: readonly [number, number];
}

export interface SpanLoading {
  /** Between the end faces. Absent where the first of the findings says why the span cannot be designed. */
  readonly actions?: Actions;
  readonly findings: readonly Finding[];
}

/** A reaction that exceeds the span's load by more than this share comes from loads that are not known. */
const UNEXPLAINED = 1.1;

/** Tables round their figures. */
const ROUNDING = 1.005;

const FACTORED: Action = { factored: 1 };
const KEEPS = "It keeps its end cages.";

const kN = (force: number): string => printQuantity(force, "kN");

function unknownLoad({ doubts }: LoadedBeam): Finding | undefined {
  const unknown = unknownIn(doubts);
  if (!unknown) return undefined;
  const remedy = "Or give the beam's moments and shears in a loads table.";
  return warning("span-load-unknown", `The span is not designed: ${unknown}. ${remedy} ${KEEPS}`);
}

/** Two columns that clamp an end give it a moment, and press on it with a load that its cage is not laid for. */
function clampedEnd({ beam, borne }: LoadedBeam): Finding | undefined {
  const [first, last] = beam.ends.map(seatLength) as [number, number];
  const post = borne.find(
    ({ origin, from }) =>
      origin?.acts === "column" && ((first > 0 && from < first) || (last > 0 && from > beam.ends[0].length - last)),
  );
  if (!post) return undefined;
  const cause = `The beam's end is clamped between its support and ${post.origin!.name}, whose load passes through it`;
  return warning("span-not-simple", `${cause}. Only a simply supported span is designed. ${KEEPS}`);
}

function assumedLoad({ loads, forces }: KnownLoads): Finding {
  const stated =
    forces.length > 0
      ? "the table of its forces"
      : { line: "its line load", floors: "the load path", reactions: "" }[loads.basis];
  const cause = stated ? `The beam's reactions are larger than ${stated} gives` : "Only the beam's reactions are known";
  const beside = loads.onTop.length > 0 ? ", beside what it is seen to carry" : "";
  const taken = `${cause}, so its load is taken as the straight-line one that gives them${beside}.`;
  const doubt =
    "A load at mid-span would give twice the moment. Give a line load, or the moments and shears, to be sure.";
  return warning("span-load-assumed", `${taken} ${doubt}`);
}

/** A reaction that is given or edited goes before the load on the span, and may be less than that gives. */
function weakEnd({ loads, reactions }: KnownLoads, shears: readonly number[], source: string): Finding | undefined {
  const side = reactions.findIndex((R, i) => loads.ends[i]!.load && shears[i]! > ROUNDING * R);
  if (side < 0) return undefined;
  const cause = `${source} puts ${kN(shears[side]!)} on the beam's ${loads.beam.ends[side]!.end}, which is designed for ${kN(reactions[side]!)}.`;
  return error(
    "span-over-end",
    `${cause} Give that end ${kN(roundUp(shears[side]!, 1e3))} or more, or correct the load on the span.`,
  );
}

function onFlanges({
  borne,
  beam: {
    ends: [{ section }],
  },
}: LoadedBeam): Finding[] {
  const load = borne.find(({ how, y }) => how === "top" && Math.abs(y) > section.webWidth / 2);
  if (!load) return [];
  const cause = `The flange, beside the web, carries ${namesOf([load])} ${Math.round(load.from)} mm from the start.`;
  return [warning("span-flange-load", `${cause} It is not designed to carry that to the web: check it.`)];
}

/** A jump with no contact at its place may lie on a ledge, which would then lack its links. */
function unplacedJump({ loads, forces }: KnownLoads, { unexplained: [jump] }: Jumps): Finding | undefined {
  if (!jump) return undefined;
  const [{ section, length }] = loads.beam.ends;
  const cause = `${forces[0]!.origin} has a load of ${kN(jump.P)} at about ${Math.round((jump.from + jump.to) / 2)} mm from the start, where the model shows nothing on the beam.`;
  if (!spanSection(section, length).outstands.some(isLedge))
    return note("span-load-unplaced", `${cause} It is taken to stand on the top, over the web.`);
  return warning(
    "span-load-unplaced",
    `${cause} It may lie on a ledge, so the span is not designed. Model what stands there. ${KEEPS}`,
  );
}

/** The loads that hang on the links, each side's line loads added up. */
function sideLoadsOf(all: readonly Entering[], combinations: readonly LoadCombination[]): SideLoad[] {
  const loads = all
    .map(({ action, how, from, to, y, isLocal }) => ({
      how,
      from,
      to,
      y,
      P: designValue(action, combinations),
      isLocal,
    }))
    .filter(({ P }) => P > 0);
  const hung = groupBy(
    loads.filter(({ isLocal, how }) => !isLocal && how !== "top"),
    ({ how, y }) => `${how} ${y}`,
  );
  return [
    ...loads.filter(({ isLocal }) => isLocal).map((load) => ({ ...load, P: Math.round(load.P) })),
    ...[...hung.values()].flatMap((alike) =>
      evenLoadsOf(alike).map(({ from, to, w_1 }) => ({
        how: alike[0]!.how,
        from,
        to,
        y: alike[0]!.y,
        P: w_1 * (to - from),
      })),
    ),
  ];
}

/** The torques of the slabs on each side alone, as they are laid. Without their own weight, their whole load stands for it. */
function erectionOf({ beam, borne, combinations }: LoadedBeam, ofLine: readonly Entering[]): Loading[] {
  const known = borne.flatMap(({ from, to, y, inErection }) => (inErection ? { from, to, y, P: inErection } : []));
  const slabs =
    known.length > 0
      ? known
      : ofLine.map(({ from, to, y, action }) => ({ from, to, y, P: designValue(action, combinations) }));
  const sides = groupBy(
    slabs.filter(({ y }) => y !== 0),
    ({ y }) => Math.sign(y),
  );
  return Array.from(sides.values(), (side) =>
    loadingOf(
      beam.ends[0].length,
      side.map(({ from, to, y, P }) => ({ from, to, action: { factored: Math.abs(y) * P } })),
      FACTORED,
    ),
  );
}

/** From ψ, where the loads are known by their parts. Otherwise the span takes a share of its design load. */
function inService({ loads, stated }: KnownLoads, isKnown: boolean): Pick<Actions, "lasting" | "inFire"> {
  const { beam, options, onTop } = loads;
  const { serviceShare, serviceLoad } = options;
  const { length } = beam.ends[0];
  const hasParts = isKnown && loads.strips.some(({ action }) => G_kOf(action) + Q_kOf(action) > 0);
  if (serviceLoad === undefined && !hasParts) return { lasting: [], inFire: [] };
  const strips =
    serviceLoad === undefined
      ? loads.strips
      : [{ from: 0, to: length, action: { permanent: Math.max(serviceLoad * length, beam.weight) } }, ...onTop];
  const under = (factors: Action): Loading[] => [loadingOf(length, strips, factors)];
  return {
    lasting: under(quasiPermanent(stated.combining, serviceShare)),
    inFire: under(inFire(stated.combining, serviceShare)),
  };
}

function assumptionsOf({ borne }: LoadedBeam, onLedges: readonly Entering[]): string[] {
  const evenly =
    "The two ledges share the line load evenly. More on one of them would twist the beam and overload that ledge.";
  const overWeb = "Added loads with no offset stand on the top, over the web's axis.";
  return [
    ...(onLedges.length > 1 ? [evenly] : []),
    ...(borne.some(({ kind, y }) => kind === "added" && y === 0) ? [overWeb] : []),
  ];
}

function originOf({ loads, forces, stated }: KnownLoads, isImplied: boolean): string {
  const { line, basis, onTop } = loads;
  const ofLine = line && `${printQuantity(stated.designValue(line.action), "")} kN/m`;
  const source = forces.length > 0 ? "The analysis" : (ofLine ?? (basis === "floors" ? "The load path" : undefined));
  const main = !isImplied ? source : source ? `${source}, or what the reactions imply` : "Implied by the reactions";
  if (onTop.length === 0 || source === "The load path") return main!;
  return `${main}, and ${onTop.every(({ kind }) => kind === "seat") ? "the beams on it" : "what stands on it"}`;
}

/** In order: an analysis program's forces; a line load or the floors, with what else it carries; what its reactions imply. */
export function spanLoadingOf(known: KnownLoads): SpanLoading {
  const { loads, forces, reactions } = known;
  const { beam, basis, combinations, onTop } = loads;
  const [{ length }] = beam.ends;
  const asGiven = forces.flatMap((each) => tablesOf(each, length));
  const mended = asGiven.map((ways) => ways.map((table) => mendedTable(table) ?? table));
  const tables = mended.flat();
  const isTabled = tables.length > 0;
  const design = (action: Action): number => designValue(action, combinations);

  const local = onTop.filter(({ kind, from, to }) => kind !== "added" || from === to);
  const jumps = isTabled
    ? jumpsOf(mended, new Map(local.map((load) => [load, design(load.action)])), beam.weight / length)
    : undefined;
  const unplaced = jumps && unplacedJump(known, jumps);
  const shears = isTabled
    ? [Math.max(...tables.map((table) => table[0]!.V_max)), Math.max(...tables.map((table) => -table.at(-1)!.V_min))]
    : loads.reactions.map((action) => (basis === "reactions" ? 0 : design(action)));
  const refusal =
    clampedEnd(loads) ??
    (isTabled ? tableRefusal(beam, forces) : unknownLoad(loads)) ??
    weakEnd(known, shears, isTabled ? forces[0]!.origin : basis === "line" ? "The line load" : "The load path") ??
    (unplaced?.severity === "note" ? undefined : unplaced);
  if (refusal) return { findings: [refusal] };

  const carried = ([0, 1] as const).map((side) => design(reactionOf(beam, side, onTop)));
  const [first, last] = reactions.map((R, i) => Math.max(R - carried[i]!, beam.weight / 2)) as [number, number];
  // How much larger the reactions are than the load on the span explains.
  const excess = isTabled
    ? Math.max(...reactions) / Math.max(...shears)
    : Math.max(
        ...[first, last].map(
          (R, i) => R / (basis === "reactions" ? 0 : Math.max(shears[i]! - carried[i]!, beam.weight / 2)),
        ),
      );
  const isImplied = excess > ROUNDING;

  // No table can take from a beam its own weight, or the members on it.
  const strips = isTabled ? [{ ...ownWeightOf(beam), action: { factored: beam.weight } }, ...onTop] : loads.strips;
  const stated =
    isTabled || basis !== "reactions" ? combinations.map(({ factors }) => loadingOf(length, strips, factors)) : [];
  const points = onTop.map(({ from, to, action }) => ({ x: (from + to) / 2, P: Math.round(design(action)) }));
  const implied: Loading[] = isImplied
    ? [{ L: length, lines: [loadFromReactions(length, [first, last])], points, isImplied }]
    : [];

  const even = Math.max(jumps?.line ?? 0, isImplied ? (2 * Math.max(first, last)) / length : 0);
  const line = isTabled || isImplied ? { factored: even } : loads.line?.action;
  const onSlabs = line ? lineOnSlabs(loads, line) : [];
  const onLedges = line && onSlabs.length === 0 ? lineOnLedges(loads, line) : [];
  const raised = (load: Borne): Borne =>
    jumps?.atContacts.has(load) ? { ...load, action: { factored: jumps.atContacts.get(load)! } } : load;
  const across = [
    ...entering(beam, loads.borne.filter(({ kind }) => !line || kind !== "slab").map(raised)),
    ...onSlabs,
    ...onLedges,
  ];
  const actions: Actions = {
    supports: [0, length],
    loadings: [...governingLoadings(stated), ...implied],
    tables,
    sideLoads: sideLoadsOf(across, combinations),
    twists: governingLoadings(torquesOf(across, combinations).map((torques) => loadingOf(length, torques, FACTORED))),
    erection: erectionOf(loads, onSlabs),
    ...inService(known, !isTabled && !isImplied),
    origin: originOf(known, isImplied),
    assumptions: assumptionsOf(loads, onLedges),
  };

  const unsure = local.filter(({ doubts = NO_DOUBTS, how }) => how !== "top" && firstOf(doubts));
  const shared =
    isTabled &&
    unsure.some((a) => unsure.some((b) => a.origin !== b.origin && Math.abs(a.from - b.from) < a.breadth + b.breadth));
  const findings = [
    ...(excess > UNEXPLAINED ? [assumedLoad(known)] : []),
    ...(tables.some((table, i) => table !== asGiven.flat()[i]) ? [doubtfulMoments(forces)] : []),
    ...forces.flatMap((each) => each.findings),
    ...onFlanges(loads),
    ...(unplaced ? [unplaced] : []),
    ...(shared
      ? [
          warning(
            "span-load-unknown",
            `The table's load is shared evenly among ${namesOf(unsure)}, whose own loads are not known. Give them their loads.`,
          ),
        ]
      : []),
    ...(!isTabled && loads.doubts.statics
      ? [warning("span-load-unknown", `The load on the span may be too small: ${loads.doubts.statics}.`)]
      : []),
  ];
  return { actions, findings };
}
