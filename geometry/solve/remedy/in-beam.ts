import { CONCRETE_CLASSES, type ConcreteClass } from "../../../calc/ec2/concrete.ts";
import type { Remedy } from "../../../calc/remedy.ts";
import type { EndRequest } from "../../layout/request.ts";
import { inConcrete, likeOthers, resized, underLoad } from "./changes.ts";
import { boundary, nearestThatWorks, type Trials, type Works } from "./search.ts";

/** In steps of size: the most that the closed formulas may ask, and how much more the bars may need. */
const MOST_STEPS = 64;
const FOR_BARS = 20;

export const CLASSES: readonly ConcreteClass[] = CONCRETE_CLASSES.filter(({ f_ck }) => f_ck <= 60 && f_ck % 5 === 0);

type Change = (end: EndRequest, steps: number) => EndRequest;

type EndWorks = (end: EndRequest) => boolean;

/**
 * The count nearest to `first`, on the way to `last`, at which a like beam passes. The search begins where the closed
 * formulas no longer fail, and looks no farther than `reach` from there.
 */
function inLikeBeam(
  trials: Trials,
  end: EndRequest,
  { what, change, first, last, reach }: { what: string; change: Change; first: number; last: number; reach?: number },
): number | undefined {
  const like = likeOthers(end);
  return trials.share(what, like, () => {
    const mayWork: Works = (steps) => !trials.isRuledOut(change(like, steps));
    if (!mayWork(last)) return undefined;
    const likely = mayWork(first) ? first : boundary(first, last, mayWork);
    return nearestThatWorks(likely, reach ? likely + reach : last, (steps) => trials.beamWorks(change(like, steps)));
  });
}

/** The index in `CLASSES` of the weakest from `first` on that the beam could do with. */
export function likelyClass(trials: Trials, end: EndRequest, first: number): number | undefined {
  const change: Change = (each, i) => inConcrete(each, CLASSES[i]!);
  return inLikeBeam(trials, end, { what: `class ${first}`, change, first, last: CLASSES.length - 1 });
}

/** The most kN from `first` down to `last` that the beam could take. */
export function likelyLoad(trials: Trials, end: EndRequest, first: number, last: number): number | undefined {
  return inLikeBeam(trials, end, { what: `load ${first} ${last}`, change: underLoad, first, last });
}

export function beamRemedy({ beam: { section, nib } }: EndRequest, text: string): Remedy {
  const { width, height } = section;
  return { kind: "beam", value: { width, height, ...(nib && { nibHeight: nib.height }) }, text };
}

function likelySteps(
  trials: Trials,
  end: EndRequest,
  what: string,
  change: Change,
  last = MOST_STEPS,
): number | undefined {
  return inLikeBeam(trials, end, { what, change, first: 1, last, reach: FOR_BARS });
}

/** Where neither more width nor more height is enough: both, and then as little of each as will do. */
function bothWays(trials: Trials, end: EndRequest, works: EndWorks): EndRequest | undefined {
  const both = likelySteps(trials, end, "both", (each, steps) => resized(each, steps, steps));
  if (!both) return undefined;
  const wider = likelySteps(trials, end, "then wider", (each, steps) => resized(each, steps, both), both) ?? both;
  const deeper = likelySteps(trials, end, "then deeper", (each, steps) => resized(each, wider, steps), both) ?? both;
  const grown = (more: number): EndRequest => resized(end, wider + more, deeper + more);
  const more = nearestThatWorks(0, FOR_BARS, (steps) => works(grown(steps)));
  return more === undefined ? undefined : grown(more);
}

/** Each size is sought in a like beam, and then proved, or enlarged, at the end itself. */
export function sizeRemedies(trials: Trials, end: EndRequest, works: EndWorks): Remedy[] {
  function grown(what: string, change: Change): EndRequest | undefined {
    const likely = likelySteps(trials, end, what, change);
    const steps = likely && nearestThatWorks(likely, likely + FOR_BARS, (count) => works(change(end, count)));
    return steps ? change(end, steps) : undefined;
  }
  const web = end.beam.section.flanges.length > 0 ? "web" : "beam";
  const withNib = ({ beam: { nib } }: EndRequest): string =>
    nib ? `, the nib growing with it to ${Math.round(nib.height)} mm` : "";
  const wider = grown("wider", (each, steps) => resized(each, steps, 0));
  const deeper = grown("deeper", (each, steps) => resized(each, 0, steps));
  const both = wider || deeper ? undefined : bothWays(trials, end, works);
  return [
    wider && beamRemedy(wider, `a ${web} width of ${wider.beam.section.width} mm`),
    deeper && beamRemedy(deeper, `a beam height of ${deeper.beam.section.height} mm${withNib(deeper)}`),
    both && beamRemedy(both, `a ${web} of ${both.beam.section.width}×${both.beam.section.height} mm${withNib(both)}`),
  ].filter((remedy) => remedy !== undefined);
}
