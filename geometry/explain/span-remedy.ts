import { errorsOf, type Finding, hasCode, note, traitsOf } from "../../calc/finding.ts";
import { firstThatWorks } from "../bisect.ts";
import type { MainBars } from "../cage/rules.ts";
import type { PieceDesign } from "../pieces/piece.ts";
import { Search } from "./search.ts";
import { likelyBars, trialOf, withoutMainBars } from "./trial.ts";
import type { Failure, Offer } from "./ways.ts";
import {
  barWays,
  beamWays,
  concreteWay,
  coverWays,
  linkWays,
  listed,
  loadWay,
  redrawnWay,
  remediesOf,
} from "./ways.ts";

/** Each trial designs a whole beam, so the far steps are tried only if no near one serves. */
const STRIDES = { near: [0, 1, 3], far: [7, 12] };

const MOST_BAR_SETS = 3;

/** A span that is checked with the model's own bars. No formula tells what those can carry. */
function ofModelBars(search: Search): Offer[] {
  const { failure } = search;
  const load = loadWay(failure);
  const lighter = firstThatWorks(0, load.steps - 1, (step) => !trialOf(failure, load.at(step).change).fault);
  return [...search.firstOf([redrawnWay(failure, "beam")]), ...(lighter === undefined ? [] : [load.at(lighter)])];
}

function ofOurBars(search: Search, faults: readonly Finding[]): Offer[] {
  const { failure } = search;
  const { rules, id } = failure.end;
  const sets: MainBars[] = [];
  for (const set of rules.mainBars ? likelyBars(failure, {}, withoutMainBars) : [])
    if (sets.push(set) === MOST_BAR_SETS) break;
  const lacksCover = faults.some((fault) => traitsOf(fault).mendedBy === "cover");
  const covers = coverWays(
    failure,
    "beam",
    lacksCover ? Math.max(rules.cover + 5, failure.solved.limitsAt(id).cover) : undefined,
  );
  const offers = [linkWays(failure, "beam"), barWays(failure, sets), covers].flatMap((ways) => search.firstOf(ways));
  if (lacksCover && offers.length > 0) return offers;

  const ways = [...beamWays(failure).toReversed(), concreteWay(failure, ["beam"]), loadWay(failure)];
  const isLikely = ({ change }: Offer): boolean => !likelyBars(failure, change).next().done;
  const likely = ways.map((way) => firstThatWorks(0, way.steps - 1, (step) => isLikely(way.at(step))));
  const among = (strides: number[]): Offer[] => ways.flatMap((way, i) => search.proved(way, likely[i], strides) ?? []);
  offers.push(...among(STRIDES.near));
  return offers.length > 0 ? offers : among(STRIDES.far);
}

export function spanRemedy(failure: Failure, { findings }: PieceDesign): Finding {
  const search = new Search(failure);
  const offers = hasCode(findings, "span-own-bars") ? ofModelBars(search) : ofOurBars(search, errorsOf(findings));
  if (offers.length === 0)
    return note("span-remedy", "No other depth, width, class or load alone was found to make the span pass.");
  return { ...note("span-remedy", `The span would pass with ${listed(offers)}.`), remedies: remediesOf(offers) };
}
