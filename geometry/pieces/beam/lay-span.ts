import { barArea } from "../../../calc/ec2/materials.ts";
import type { SpanBasis } from "../../../calc/span/basis.ts";
import { outstandSteelAt } from "../../../calc/span/check-outstands.ts";
import { spacingNeeded, type Web } from "../../../calc/span/web.ts";
import type { BarPart, ExistingBar, Part } from "../../cage/part.ts";
import { obstaclesToLinks, spacingOverLaps } from "../../layout/beam/web-links.ts";
import { namedBars } from "../../layout/finish-cage.ts";
import type { Interval } from "../../vector.ts";
import { withCurtailedBars } from "./added-bars.ts";
import { type LaidLoops, layLoops } from "./bottom-loops.ts";
import { endFlangeLinks } from "./end-flange-links.ts";
import { faceBars } from "./face-bars.ts";
import { holdersFor } from "./holders.ts";
import { type Lapped, upToLinks, withLaps } from "./lap-bars.ts";
import { linkPlaces } from "./link-places.ts";
import { fitsAt, type LinkSets, linkSets } from "./link-sets.ts";
import { atMidspan, isLongBar, Lanes, partsOf } from "./long-bars.ts";
import { inputOf, linkSteelOf, linksIn, thickestLink } from "./measure.ts";
import { coveredVoids, endParts, prefixed, type Setting, type SpanRequest, turnParts } from "./request.ts";
import { bareZone, linkDiameterFor, ringsOfFlanges, type Sized, size } from "./sizing.ts";
import { topLoops } from "./top-loops.ts";

/** The span's bars, and what the calculation cannot measure from them. */
export interface Layout {
  readonly parts: readonly BarPart[];
  readonly loops: readonly [LaidLoops["loops"] | undefined, LaidLoops["loops"] | undefined];
  /** The flattest strut that the links are laid for. */
  readonly cot: number;
}

/** The bars along the beam, which stay the same while links are tried. */
export interface Skeleton {
  readonly request: SpanRequest;
  readonly basis: SpanBasis;
  readonly sized: Sized;
  readonly lapped: Lapped;
  readonly loops: readonly [LaidLoops | undefined, LaidLoops | undefined];
  readonly parts: readonly BarPart[];
  readonly inEnds: readonly (readonly Part[])[];
  /** The end cages and the boxes. */
  readonly others: readonly Part[];
  readonly between: Interval;
}

/** How the links are laid: for a strut no flatter than `cot`, and `closer` times as close as the sections ask. */
export interface LinkMove {
  readonly cot?: number;
  readonly closer: number;
  readonly doubled: boolean;
  /** More links between those of the end cages, which know nothing of torsion or of loads that hang on them. */
  readonly infill: boolean;
  readonly keepFree: readonly ExistingBar[];
}

const CLOSINGS_AT_BOXES = 12;

/** Thinner links would stand very close over the laps of such bars. */
const THICK_LAP = { bar: 32, link: 12 };

/** x of the last outer link of each end's cage. */
export function lastLinks(request: SpanRequest, setting: Setting): Interval {
  const input = inputOf(request);
  const [first, last] = endParts(setting, request.length).map((parts) =>
    linkSteelOf(linksIn(parts), request.section, input).filter(({ outerLeg }) => outerLeg > 0),
  );
  return [first!.at(-1)?.x ?? 0, last![0]?.x ?? request.length];
}

/** Between the innermost bars of the two ends. */
export function clearOfEnds({ length }: SpanRequest, setting: Setting, loops: readonly Part[] = []): Interval {
  const bars = namedBars([...endParts(setting, length).flat(), ...loops]);
  const xs = bars.flatMap(({ bar }) => bar.path.flatMap(({ from, to }) => [from[0], to[0]]));
  return [Math.max(0, ...xs.filter((x) => x < length / 2)), Math.min(length, ...xs.filter((x) => x > length / 2))];
}

/** Completes the bars that the ends were solved against. */
export function skeletonOf(request: SpanRequest, basis: SpanBasis, setting: Setting, through: Sized): Skeleton {
  const { length, ends } = request;
  const inEnds = endParts(setting, length);
  const others = [...inEnds.flat(), ...setting.boxes];
  const link = Math.max(thickestLink(others), linkDiameterFor(request, basis, through.web));
  const bottom = Math.max(
    ...through.bars.filter(({ kind }) => kind === "bottom").map(({ at, diameter }) => at[1] + diameter / 2),
  );
  const [first, last] = setting.toAnchor.map((F, i) => {
    const own = i === 0 ? partsOf(through.bars) : turnParts(partsOf(through.bars), length);
    return F > 0
      ? layLoops(ends[i]!.beam, basis, F, { inEnd: [...setting.cages[i]!.parts, ...own], bottom, link })
      : undefined;
  });
  const loops = [...prefixed("start-", first?.parts ?? []), ...prefixed("end-", turnParts(last?.parts ?? [], length))];

  const room = { request, basis, lanes: new Lanes(request, [...others, ...loops, ...partsOf(through.bars)]) };
  for (const each of [request.rules.stirrupDiameters[0]!, link]) room.lanes.reserve(ringsOfFlanges(request, each));
  room.lanes.add(through.bars.map((bar) => atMidspan(bar, request)));
  const sized = withCurtailedBars(room, through);
  const bars = [...sized.bars, ...faceBars(room, sized, link)];
  const own = partsOf(bars);
  const around = { web: sized.web, link, own, inBeam: [...others, ...loops, ...own] };
  loops.push(...([0, 1] as const).flatMap((side) => topLoops(room, { side, ...around })));
  const lapped = withLaps(bars, request, basis, clearOfEnds(request, setting, loops));
  return {
    request,
    basis,
    sized,
    lapped,
    loops: [first, last],
    parts: [...partsOf(lapped.bars), ...loops],
    inEnds,
    others,
    between: lastLinks(request, setting),
  };
}

/** One more link in each gap of an end's cage that is too wide for the span's forces, where it finds room. */
function infillLinks(
  { request, basis, inEnds }: Skeleton,
  web: Web,
  sets: LinkSets,
  laid: readonly BarPart[],
): BarPart[] {
  const taken = laid.map(({ bar }) => bar.path[0]!.from[0]);
  const isFree = (x: number): boolean => taken.every((other) => Math.abs(other - x) >= sets.pitch);
  const { section } = request;
  const links = inEnds.flatMap((parts) => {
    const places = linkSteelOf(linksIn(parts), section, basis).filter(({ outerLeg }) => outerLeg > 0);
    return places.slice(1).flatMap(({ x: to, outerLeg }, i) => {
      const from = places[i]!.x;
      // On a plain bearing, links stand past the last section of the span.
      const at = basis.sections.find(({ x }) => x >= (from + to) / 2) ?? basis.sections.at(-1)!;
      const needed = barArea(sets.diameter) / spacingNeeded(basis, { ...web, largestSpacing: Infinity }, at, sets);
      if (outerLeg / (to - from) >= needed) return [];
      const middle = 5 * Math.round((from + to) / 10);
      const levels = [0, 5, -5, 10, -10, 20, -20].map((shift) => middle + shift).filter((x) => x > from && x < to);
      const options = levels.flatMap((x) => sets.turns.map(([outer]) => ({ x, outer: outer! })));
      return options.find(({ x, outer }) => isFree(x) && outer.shape.fits(x)) ?? [];
    });
  });
  return links.map(({ x, outer: { role, check, shape } }, i) => ({
    kind: "bar",
    id: `end-link/${i + 1}`,
    role,
    check,
    ...shape.at("x", x),
  }));
}

/** None, if no link can be bent round the bars. */
export function layLinks(skeleton: Skeleton, move: LinkMove): Layout | undefined {
  const { request, basis, lapped, others, between } = skeleton;
  const { web } = move.cot ? size(request, basis, skeleton.sized.bars, move.cot)! : skeleton.sized;
  const inBeam = [...others, ...skeleton.parts];
  const obstacles = obstaclesToLinks(bareZone(request), inBeam);
  obstacles.add([coveredVoids(request), ...move.keepFree]);
  const { stirrupDiameters } = request.rules;
  // A box's hangers may lie in the way of hooks in both top corners.
  const ways = request.actions.sideLoads.some(({ how }) => how === "box") ? CLOSINGS_AT_BOXES : 2;
  const setsOf = (diameter: number, flangeDiameters: readonly number[]) =>
    linkSets(request, {
      diameter,
      flangeDiameters,
      ways,
      d: web.d,
      doubled: move.doubled,
      bars: lapped.bars,
      obstacles,
    });
  const thinnest = setsOf(stirrupDiameters[0]!, [stirrupDiameters[0]!]);
  if (!thinnest) return undefined;
  const forLaps = lapped.laps.some((lap) => lap.diameter >= THICK_LAP.bar) ? THICK_LAP.link : 0;
  const diameter = Math.max(
    linkDiameterFor(request, basis, web, thinnest.legs),
    stirrupDiameters.find((each) => each >= forLaps) ?? 0,
  );
  const inOutstands = basis.sections.map((at) => outstandSteelAt(basis, web, at));
  const keepsUp = (inFlange: number): boolean =>
    inFlange >= diameter ||
    basis.sections.every(
      (at, i) => inOutstands[i]! * spacingNeeded(basis, web, at, { ...thinnest, diameter }) <= barArea(inFlange),
    );
  const enough = stirrupDiameters.find(keepsUp)!;
  const inFlanges = stirrupDiameters.filter((each) => each <= enough).reverse();
  const sets = (diameter > thinnest.diameter && setsOf(diameter, inFlanges)) || thinnest;

  const needs = basis.sections.map((at, i) => {
    const laps = lapped.laps.filter(({ from, to }) => at.x >= from - 50 && at.x <= to + 50);
    const overLaps = laps.map((lap) =>
      lap.diameter < 20
        ? Number.POSITIVE_INFINITY
        : spacingOverLaps(sets.diameter, { diameter: lap.diameter, length: lap.to - lap.from }),
    );
    const spacing = Math.min(spacingNeeded(basis, web, at, sets), barArea(sets.flangeDiameter) / inOutstands[i]!);
    return { x: at.x, spacing: Math.min(spacing < web.largestSpacing ? spacing / move.closer : spacing, ...overLaps) };
  });
  const special = request.actions.sideLoads.filter(({ isLocal }) => isLocal).length + (lapped.laps.length > 0 ? 2 : 0);
  const mostZones = (request.length > 8000 ? 5 : 3) + 2 * special;
  const places = linkPlaces({
    between,
    needs,
    pitch: sets.pitch,
    mostZones,
    isFree: (x) => sets.turns.some((set) => fitsAt(set, x)),
  });
  const links = places.flatMap((x, i) => {
    const set = [sets.turns[i % 2]!, ...sets.turns].find((each) => fitsAt(each, x))!;
    return set.map(
      ({ name, role, check, shape, level }): BarPart => ({
        kind: "bar",
        id: `${name}/${i + 1}`,
        role,
        check,
        ...shape.at("x", x + level),
      }),
    );
  });
  if (move.infill) links.push(...infillLinks(skeleton, web, sets, links));
  const atEnds = { inEnds: skeleton.inEnds, inBeam: [...inBeam, ...links], diameter: sets.flangeDiameter, web };
  links.push(...endFlangeLinks(request, basis, { ...atEnds, margin: move.closer }));
  const long = partsOf(upToLinks(lapped, request, linksIn([...links, ...others])));
  const along = [...long, ...skeleton.parts.filter((part) => !isLongBar(part))];
  const parts = [...along, ...links, ...holdersFor(request, links, [...others, ...along])];
  return { parts, loops: [skeleton.loops[0]?.loops, skeleton.loops[1]?.loops], cot: web.cot };
}
