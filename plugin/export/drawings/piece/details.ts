import { type BarPart, bentBar } from "../../../../geometry/cage/part.ts";
import { prismAlongX } from "../../../../geometry/solid/solid.ts";
import { X, Y, Z } from "../../../../geometry/vector.ts";
import { pointsOf } from "../../figure/cage-figure.ts";
import { VIEWS } from "../../figure/projection.ts";
import { calloutsOf } from "../views/callouts.ts";
import { barChains, levelChains, voidChains, withoutRole } from "../views/chains.ts";
import { type Cut, chooseCuts } from "../views/cuts.ts";
import { sceneOf } from "../views/scene.ts";
import { type Range, rangeOf, reachOfBar } from "../views/stations.ts";
import { markOf, type Subject } from "../views/subject.ts";
import { type CageView, cutCallouts, sectionOf, viewOf } from "../views/views.ts";
import type { BoxCage } from "./piece-view.ts";

/** A detail shows this much beyond its last bar. */
const BEYOND = 80;

/** A bar of the span that stays within this share of the piece's length from an end is drawn with that end. */
const END_SHARE = 1 / 3;

/** What one detail draws, labels and measures. */
interface Detail {
  readonly title: string;
  readonly subtitle: string;
  /** The name of its cage in the piece. */
  readonly name: string;
  readonly own: readonly BarPart[];
  /** x from which it is measured. */
  readonly datum: number;
}

function barsOf({ bars }: Subject, name: string): BarPart[] {
  return bars.filter(({ id }) => id.startsWith(`${name}/`));
}

/** The loops that anchor the span's bars at an end. */
function loopsAt(subject: Subject, end: 0 | 1): BarPart[] {
  const [face, length] = [subject.range[end], subject.range[1]];
  const isNear = (part: BarPart): boolean =>
    reachOfBar(bentBar(part), X).every((x) => Math.abs(x - face) < END_SHARE * length);
  return barsOf(subject, "span").filter((part) => !subject.links.has(part) && part.bar.path.length > 1 && isNear(part));
}

/** Those that no detail labels. */
export function spanBars(subject: Subject): BarPart[] {
  const loops = new Set([...loopsAt(subject, 0), ...loopsAt(subject, 1)]);
  return barsOf(subject, "span").filter((part) => !loops.has(part));
}

export function haveLikeLoops(subject: Subject): boolean {
  const textOf = (part: BarPart): string => `${markOf(subject, part)} ${Math.round(reachOfBar(part.bar, Z)[0])}`;
  const [first, second] = ([0, 1] as const).map((end) => loopsAt(subject, end).map(textOf).sort().join());
  return first === second;
}

function detailViews(subject: Subject, detail: Detail, letters: Iterator<string>): CageView[] {
  const { title, subtitle, name, own, datum } = detail;
  const { cage } = subject;
  const isEnd = name === "end-1";
  const parts = cage.parts.filter(({ id }) => id.startsWith("span/") || id.startsWith(`${name}/`));
  const drawn = [...own, ...parts.filter(({ id }) => !id.startsWith("span/"))];
  const [from, to] = rangeOf(drawn.flatMap(pointsOf).map(([x]) => x));
  const range: Range = [isEnd ? 0 : Math.max(0, from - BEYOND), Math.min(subject.range[1], to + BEYOND)];
  const levels = isEnd ? cage.levels.filter(({ point }) => point[0] < subject.range[1] / 2) : [];
  const shown: Subject = {
    ...subject,
    cage: { ...cage, place: "beam-end", parts, levels },
    piece: prismAlongX(cage.concrete.body.profile, ...range),
    range,
    bars: subject.bars.filter((part) => parts.includes(part)),
  };
  const labelled: Subject = { ...shown, bars: own, links: new Set(own.filter((part) => subject.links.has(part))) };
  const cuts = chooseCuts(labelled).map((cut): Cut => ({ ...cut, letter: letters.next().value }));
  const side = sceneOf(shown, { view: VIEWS.elevation });
  const tailed = own.filter((part) => !subject.links.has(part));
  const elevation = viewOf(shown, side, {
    title,
    subtitle,
    side: "top",
    callouts: calloutsOf(labelled, side, { names: ["bars"], side: "top", fixed: cutCallouts(cuts, side, "top") }),
    below: [...barChains(labelled, own, X, datum), ...(isEnd ? voidChains(shown, X) : [])],
    left: [...levelChains(shown), ...barChains(labelled, tailed, Z, 0).map(withoutRole), ...voidChains(shown, Z)],
  });
  const sections = cuts.map((cut) => sectionOf(shown, cut));
  if (!isEnd) {
    const towardsEnd = (view: CageView): CageView => ({ ...view, subtitle: view.subtitle.replace("the end", "end 1") });
    return [elevation, ...sections.map(towardsEnd)];
  }
  return [elevation, ...(levels.length === 0 ? [loopPlan(labelled, tailed, title)] : []), ...sections];
}

/** An end with no unit is held by flat loops, whose bends and order no section shows. */
function loopPlan(subject: Subject, loops: readonly BarPart[], title: string): CageView {
  const scene = sceneOf(subject, { view: VIEWS.plan, shows: (part) => part.kind === "bar" && loops.includes(part) });
  return viewOf(subject, scene, {
    title: `${title.split(",")[0]}: loops from above`,
    side: "top",
    callouts: calloutsOf(subject, scene, { names: ["bars"], side: "top", brief: true }),
    left: barChains(subject, loops, Y, scene.outline.min[1]).map(withoutRole),
  });
}

/** The end that `subject` is seen from, with the span's bars that run into it. */
export function endDetail(subject: Subject, title: string, letters: Iterator<string>): CageView[] {
  const own = [...barsOf(subject, "end-1"), ...loopsAt(subject, 0)];
  const subtitle = "measured from its own end face";
  return detailViews(subject, { title, subtitle, name: "end-1", own, datum: 0 }, letters);
}

/** One for each different cage of BB boxes, drawn where it first stands. */
export function boxDetails(subject: Subject, boxes: readonly BoxCage[], letters: Iterator<string>): CageView[] {
  const isLike = (a: BoxCage, b: BoxCage): boolean =>
    a.placed.cage === b.placed.cage && a.frame.x[0] * b.frame.x[0] > 0;
  return boxes.flatMap((box) => {
    const alike = boxes.filter((other) => isLike(box, other));
    if (alike[0] !== box) return [];
    const names = alike.map(({ units }) => units.map(({ name }) => name).join("+"));
    const [first] = box.units;
    const detail = {
      title: `At ${names.join(", ")}`,
      subtitle: `measured from the centre of ${first!.name}`,
      name: box.name,
      own: barsOf(subject, box.name),
      datum: first!.point[0],
    };
    return detailViews(subject, detail, letters);
  });
}
