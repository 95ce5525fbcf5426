import { CATEGORIES, differenceOf, G_kOf, NO_ACTION, Q_kOf, times, together } from "../../calc/actions/action.ts";
import { designCombinations, designValue } from "../../calc/actions/combination.ts";
import { storeyFactor } from "../../calc/actions/reduction.ts";
import type { Finding } from "../../calc/finding.ts";
import { error, warning } from "../../calc/finding.ts";
import { printNumber, printQuantity } from "../../calc/quantity.ts";
import { endId } from "../../geometry/pieces/loaded-end.ts";
import type { Balance, ColumnSeat, Foot, LoadPath } from "../model/load-path.ts";
import { listed } from "../words/text.ts";
import { isHeld } from "./contacts.ts";
import type { CountedLoad } from "./end-loads.ts";
import type { Framing } from "./framing.ts";
import type { PathElement } from "./path-element.ts";
import { storeyPlans } from "./plans.ts";
import type { StatedLoads } from "./stated-loads.ts";
import type { Takedown } from "./takedown.ts";
import type { Ledger, Outflow } from "./transfer.ts";
import { firstOf, LEDGER, NO_DOUBTS } from "./transfer.ts";

/** What a takedown says of the building as a whole. */
export interface PathResult {
  readonly summary: LoadPath;
  readonly findings: readonly Finding[];
  /** Set where the balance fails, and with it every load that comes from the floors. */
  readonly imbalance?: Finding;
}

/** The balance holds within this share of all loads, or so many N. Strips and outlines are measured apart. */
const BALANCE = { share: 1e-4, force: 100 };

function balanceOf({ outflows }: Takedown): Balance {
  const ledgers = Array.from(outflows.values(), ({ ledger }) => ledger);
  const entries = LEDGER.map((key) => [key, together(ledgers.flatMap((ledger) => ledger[key] ?? []))]);
  const sums = Object.fromEntries(entries) as Required<Ledger>;
  const cameIn = together([sums.floors, sums.weights, sums.added, sums.given, sums.twice]);
  const lost = together([cameIn, times(together([sums.feet, sums.replaced]), -1)]);
  const slack = Math.max(BALANCE.force, BALANCE.share * differenceOf(cameIn, NO_ACTION));
  return { ...sums, lost, holds: differenceOf(lost, NO_ACTION) <= slack };
}

/** The elements that hand on less than they get. */
function deadEnds({ outflows, sources: { framing } }: Takedown): string[] {
  const isDeadEnd = ([element, { transfers, ledger }]: [PathElement, Outflow]): boolean => {
    const beam = framing.beams.get(element.id);
    if (beam) return transfers.length === 0 || beam.ends.some((end, side) => isHeld(end) && !beam.seats[side]);
    const hasLoad = differenceOf(ledger.floors ?? ledger.added ?? NO_ACTION, NO_ACTION) > 0;
    return hasLoad && !ledger.feet && transfers.length === 0;
  };
  return [...outflows].filter(isDeadEnd).map(([{ name }]) => name);
}

function imbalanceOf(takedown: Takedown, { lost }: Balance): Finding {
  const sizes = `${printQuantity(G_kOf(lost), "kN")} of permanent load and ${printQuantity(Q_kOf(lost), "kN")} of variable load`;
  const names = deadEnds(takedown);
  const remedy =
    names.length > 0
      ? `Nothing is seen to carry ${listed(names, 4)}. Model the supports, or take their loads out of the settings.`
      : "Check what stands on slabs that have no bearing.";
  return error(
    "load-balance",
    `The loads do not balance: ${sizes}${lost.factored ? `, and ${printQuantity(lost.factored, "kN")} of design load,` : ""} reach no foot. ${remedy}`,
  );
}

function footOf(element: PathElement, { total, transfers }: Outflow, stated: StatedLoads): Foot {
  const { action, doubts = NO_DOUBTS, storeys = NO_ACTION } = total!;
  const combinations = stated.reductions.includes("storeys")
    ? designCombinations(stated.combining, (category) =>
        storeyFactor(stated.combining, category, storeys[category] ?? 0),
      )
    : stated.combinations;
  return {
    identity: element.element.identity,
    isColumn: element.acts === "column",
    point: element.foot.frame.origin,
    action,
    N_Ed: designValue(action, combinations),
    on: transfers[0]?.on.element.identity,
    doubt: firstOf(doubts),
  };
}

function seatsOnColumns({ beams }: Framing): ColumnSeat[] {
  return [...beams.values()].flatMap(({ ends, seats }) =>
    seats.flatMap((seat, side) => {
      if (seat?.on.acts !== "column" || ends[side]!.support.kind !== "bearing") return [];
      return { endId: endId(ends[side]!), column: seat.on.element.identity, point: seat.point, ...seat.on.foot };
    }),
  );
}

function basisOf(stated: StatedLoads, { floors, added, given }: Balance): string[] {
  const { annex, rule, gamma_G, gamma_Q, xi, psi } = stated.combining;
  const used = CATEGORIES.filter((category) => [floors, added, given].some((action) => action[category]));
  const expression = rule === "6.10" ? "(6.10)" : `the worse of (6.10a) and (6.10b), with ξ = ${printNumber(xi, 3)}`;
  const isRecommended = ["EN", "BSF", "UK", "NO"].includes(annex);
  const reduced = stated.reductions.map((each) => (each === "area" ? "by α_A on beams" : "by α_n at the feet"));
  return [
    `Loads are combined by EN 1990 ${expression}, with γ_G = ${gamma_G} and γ_Q = ${gamma_Q}. The imposed loads act as one, and either they or the snow lead.`,
    ...(isRecommended
      ? []
      : [
          `Unconfirmed: the factors of the annex ${annex}, for which the recommended ones stand. Give others as loadFactors in the settings.`,
        ]),
    ...(used.length > 0
      ? [
          `ψ_0, ψ_1 and ψ_2: ${used.map((category) => `${category} ${psi[category].join(", ")}`).join("; ")}. A variable load that names no category is of ${stated.category}.`,
        ]
      : []),
    reduced.length > 0
      ? `Imposed loads are reduced ${reduced.join(" and ")}, where they lead.`
      : "No imposed load is reduced for its area or for the number of storeys.",
    "Slabs span one way, simply supported from each bearing to the next. Continuity over a beam, which may add a quarter to its load, is not counted.",
    "A slab's weight is in its gk, which is per m² along its slope. So are its ceiling and its screed. The floor over beams, round columns and in gaps of up to 1 m goes to the slabs beside it. A plank that stops at an opening hangs on its neighbours.",
    "Concrete weighs 25 kN/m³, steel 78.5 and timber 5. Bodies of no known weight on a slab, other than walls, are part of its loads.",
    `In erection the slabs on one side carry their own weight, or else gk, and ${stated.constructionLoad} kN/m². Wind and other horizontal loads are not followed.`,
  ];
}

/** What a run should know, though it fails no end. */
function doubtsOfRun({ outflows, sources: { framing, floors, stated } }: Takedown): Finding[] {
  const all = [...outflows];
  const slabs = all.filter(([{ acts }, { ledger }]) => acts === "slab" && !ledger.feet).map(([slab]) => slab);
  const loaded = slabs.filter((slab) => stated.onSlab(slab));
  const isOnLoaded = (slab: PathElement): boolean =>
    framing.under(slab).some(({ on }) => on.acts === "slab" && stated.onSlab(on));
  const floating = all.filter(
    ([element, { ledger, total }]) =>
      total &&
      ledger.feet &&
      element.acts !== "body" &&
      element.acts !== "fitting" &&
      !framing.contacts.isOnGround(element),
  );
  const told = (cause: string, elements: readonly PathElement[]): Finding[] =>
    elements.length > 0
      ? [
          warning(
            "load-path",
            `${cause}: ${listed(
              elements.map(({ name }) => name),
              4,
            )}.`,
          ),
        ]
      : [];
  return [
    ...told(
      "No entry of floors in the settings gives gk and qk to these slabs",
      loaded.length > 0 ? slabs.filter((slab) => !stated.onSlab(slab) && !floors.isTopping(slab)) : [],
    ),
    ...told(
      "It is not clear how these slabs span. Say so with spans in their entry of floors, and model their bearings",
      loaded.filter((slab) => floors.of(slab).doubt),
    ),
    ...told(
      "These slabs lie on others, and the floor loads of both are counted",
      loaded.filter((slab) => floors.isTopping(slab) && isOnLoaded(slab)),
    ),
    ...told(
      "Nothing is modelled under these, so each is taken as a foot",
      floating.map(([element]) => element),
    ),
  ];
}

export function resultOf(takedown: Takedown): PathResult {
  const { framing, stated } = takedown.sources;
  const isFoot = ([{ acts }, { ledger }]: [PathElement, Outflow]): boolean =>
    acts === "column" || (acts === "wall" && ledger.feet !== undefined);
  const feet = [...takedown.outflows].filter(isFoot).map(([element, outflow]) => footOf(element, outflow, stated));
  const summary = {
    feet: feet.sort((a, b) => a.identity.expressId - b.identity.expressId),
    seats: seatsOnColumns(framing),
  };
  const unmatched = stated.unmatched([...takedown.outflows.keys()]);
  const hasParts = (beamId: string): boolean => {
    const { line, ends } = takedown.beam(beamId)!;
    return [line, ...ends.map(({ load }) => load)].some((each) => each?.action?.permanent !== undefined);
  };
  if (!stated.areGiven && ![...framing.beams.keys()].some(hasParts)) return { summary, findings: unmatched };
  const balance = balanceOf(takedown);
  const imbalance = balance.holds || !stated.areGiven ? undefined : imbalanceOf(takedown, balance);
  return {
    summary: { ...summary, takedown: { balance, basis: basisOf(stated, balance), storeys: storeyPlans(takedown) } },
    findings: [...(imbalance ? [imbalance] : []), ...unmatched, ...(stated.areGiven ? doubtsOfRun(takedown) : [])],
    imbalance,
  };
}

export function withImbalance(load: CountedLoad, { imbalance }: PathResult): CountedLoad {
  return imbalance && load.load?.source === "floors" ? { ...load, findings: [...load.findings, imbalance] } : load;
}
