import { leastClearSpacing } from "../../../calc/ec2/detailing.ts";
import { barArea } from "../../../calc/ec2/materials.ts";
import { roundDown } from "../../../calc/quantity.ts";
import type { BarPart, ExistingBar, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { Rules } from "../../cage/rules.ts";
import { legsOf } from "../../review/links.ts";
import { clustersOf, steelworkIn } from "../../review/steelwork.ts";
import { convexHull, polygonArea } from "../../solid/polygon.ts";
import { rectangle } from "../../solid/solid.ts";
import type { Box } from "../../solid/triangles.ts";
import { Store } from "../../store.ts";
import type { Section } from "../../survey/beam-end.ts";
import type { Interval, Vec2 } from "../../vector.ts";
import { namedBars } from "../finish-cage.ts";
import { closedLink, DIMENSION_STEP, type Hook, insetPolygon, type LinkBar } from "../link.ts";
import type { Obstacles } from "../obstacles.ts";
import { type Candidate, candidates, FlatShape, fillGaps, type PlacedLink, spread, stepsDown } from "../placing.ts";
import { type EndZone, insideRing, type Ring, ringOf } from "./end-zone.ts";

export interface StirrupChoice {
  readonly diameter: number;
  /** Stirrups side by side at each position. */
  readonly bundle: 1 | 2;
}

export interface Stirrups {
  readonly parts: readonly BarPart[];
  /** x of the first stirrup of each bundle: first those of the unit's zone, then those over the laps. */
  readonly positions: readonly number[];
  readonly overLaps: readonly number[];
  readonly placed: readonly PlacedLink[];
  /** Where the last one had to reach, if the middle of a short beam came first. */
  readonly midspan?: number;
  readonly hasRightAngleHooks: boolean;
}

/** Closer than this a detailer would rather take the next size. */
const EASY_SPACING = 60;

/** Wider than this the stirrups would no longer confine the unit, whatever the shear. */
const WIDEST_SPACING = 150;

/** A side of the outline that is shorter than this is a chamfer. */
const CHAMFER = 60;

function leastSpacing({ diameter, bundle }: StirrupChoice, rules: Rules): number {
  // Each is two diameters thick where its ends pass.
  return 2 * bundle * diameter + leastClearSpacing(diameter * Math.sqrt(bundle), rules.aggregate);
}

/** `needed` is in mm²/mm. */
function spacingFor({ diameter, bundle }: StirrupChoice, needed: number): number {
  return roundDown(Math.min(WIDEST_SPACING, (2 * bundle * barArea(diameter)) / needed), DIMENSION_STEP);
}

/** The area of the legs at each place where links stand together. */
function legAreas(bars: readonly (Part | ExistingBar)[], { outline }: Section): { level: number; area: number }[] {
  const { links } = steelworkIn({ axis: "x", bars: namedBars(bars) });
  return clustersOf(links, (a, b) => Math.abs(a.level - b.level) <= 2.5 * a.bar.diameter).map((set) => ({
    level: set[0]!.level,
    area: set.reduce((sum, { bar }) => sum + legsOf(bar, outline).length * barArea(bar.diameter), 0),
  }));
}

/** What the model's stirrups and ours give from the unit's last one to the end of the laps, in mm²/mm. */
export function steelOverLaps({ stirrupsInSpan, request }: EndZone, ours: Stirrups, end: number): number | undefined {
  const last = ours.positions.at(-1)!;
  if (end - LAP_END <= last) return undefined;
  const added = ours.parts.filter(({ role }) => role === ROLES.lapLink);
  const sets = legAreas([...stirrupsInSpan, ...added], request.section);
  const to = sets.find(({ level }) => level >= end - LAP_END)?.level ?? end;
  return sets.reduce((sum, { level, area }) => sum + (level <= to ? area : 0), 0) / (to - last);
}

/** What the model's stirrups that must make way give where they lie closest, in mm²/mm. Ours give no less. */
export function replacedSteel({ replaced, request }: EndZone): number {
  const sets = legAreas(replaced, request.section);
  return Math.max(0, ...sets.slice(1).map(({ level, area }, i) => area / Math.round(level - sets[i]!.level)));
}

/** The sizes that can give this much steel, in the order that a detailer would try them. */
export function stirrupChoices(forShear: number, endZone: EndZone): StirrupChoice[] {
  const { rules, section, outerLegSteel = 0 } = endZone.request;
  const needed = Math.max(forShear + 2 * outerLegSteel, replacedSteel(endZone));
  const extraLinks = section.flanges.length + Number(section.webWidth > 0.7 * section.height);
  const all = ([1, 2] as const).flatMap((bundle) => rules.stirrupDiameters.map((diameter) => ({ diameter, bundle })));
  const enclosed = (diameter: number): number =>
    endZone.longBars.filter((bar) => insideRing(ringOf(endZone.request, diameter), bar.at, bar.diameter / 2 - 1))
      .length;
  // Those that would press on bars which are already along the beam come last.
  const pressing = rules.stirrupDiameters.filter((each) => enclosed(each) < enclosed(rules.stirrupDiameters[0]!));
  function rank(choice: StirrupChoice): number {
    if (pressing.includes(choice.diameter)) return 4;
    if (choice.bundle > 1) return 3;
    if (choice.diameter > 12) return 2;
    const easy = Math.max(EASY_SPACING, leastSpacing(choice, rules) + 2 * extraLinks * choice.diameter);
    return spacingFor(choice, needed) >= easy ? 0 : 1;
  }
  const possible = all.filter((choice) => spacingFor(choice, needed) >= leastSpacing(choice, rules));
  possible.sort((a, b) => rank(a) - rank(b) || (rank(a) === 1 ? -1 : 1) * (a.diameter - b.diameter));
  return possible.length > 0 ? possible : all.slice(-1);
}

/** The four corners of a web with sloping sides, from the bottom left. None for any other section. */
function taperedWeb({ outline, flanges, width, webWidth }: Section): Vec2[] | undefined {
  const convex = polygonArea(convexHull(outline)) - polygonArea(outline) < 1;
  if (!convex || flanges.length > 0 || width - webWidth < 2 * DIMENSION_STEP) return undefined;
  if (outline.length !== 4) return undefined;
  const sides = outline.map(([y, z], i) => Math.hypot(y - outline.at(i - 1)![0], z - outline.at(i - 1)![1]));
  if (Math.min(...sides) <= CHAMFER) return undefined;
  const sums = outline.map(([y, z]) => y + z);
  const first = sums.indexOf(Math.min(...sums));
  return [...outline.slice(first), ...outline.slice(0, first)];
}

/** The outside of the web's stirrups, anticlockwise from the bottom left. */
export function stirrupOutline({ request }: EndZone, ring: Ring): Vec2[] {
  const tapered = taperedWeb(request.section);
  return tapered ? insetPolygon(tapered, request.rules.cover) : rectangle(ring.min, ring.max);
}

/** The top corners come first: there the hooks lie in the compression zone. */
const HOOK_CORNERS = [2, 3, 1, 0];

interface CandidateOptions {
  readonly touches?: boolean;
  /** Keeps the shapes for other cages. */
  readonly store?: Store;
}

export function linkCandidates(
  outside: readonly Vec2[],
  size: LinkBar,
  hook: Omit<Hook, "corner">,
  obstacles: Obstacles,
  { touches = false, store = new Store() }: CandidateOptions = {},
): Candidate[] {
  const shapes = store.once(
    `links ${outside} ${size.diameter} ${size.bendingLimits} ${hook.angle} ${hook.passes}`,
    () =>
      HOOK_CORNERS.flatMap((corner) => closedLink(outside, size, { ...hook, corner }) ?? []).map(
        (link) => new FlatShape(link),
      ),
  );
  return candidates(shapes, obstacles, { touches });
}

/** Every way to close a link, the better hooks first. */
export function allClosings(
  outside: readonly Vec2[],
  size: LinkBar,
  obstacles: Obstacles,
  options?: CandidateOptions,
): Candidate[] {
  return ([135, 90] as const).flatMap((angle) =>
    ([1, -1] as const).flatMap((passes) => linkCandidates(outside, size, { angle, passes }, obstacles, options)),
  );
}

export interface StirrupRun extends StirrupChoice {
  readonly outside: readonly Vec2[];
  /** In mm²/mm. */
  readonly needed: number;
  readonly largestSpacing: number;
  /** The first stirrup stands no further in than `firstBy`, and the last no nearer than `reach`. */
  readonly firstBy: number;
  readonly reach: number;
  /** x where the laps end, and the widest spacing of links over them. */
  readonly laps: { readonly end: number; readonly spacing: number };
}

/** The last link lies no further than this from the end of the laps. */
export const LAP_END = 50;

/** The stirrups that stand at one position. Two pass their ends away from each other. */
function stirrupSets(
  run: StirrupRun,
  { request, store }: EndZone,
  angle: Hook["angle"],
  obstacles: Obstacles,
): Candidate[][] {
  const size = { diameter: run.diameter, bendingLimits: request.rules.bendingLimits };
  const behind = linkCandidates(run.outside, size, { angle, passes: 1 }, obstacles, { store });
  if (run.bundle === 1) return behind.map((shape) => [shape]);
  return linkCandidates(run.outside, size, { angle, passes: -1 }, obstacles, { store }).map((shape, i) => [
    shape,
    behind[i]!,
  ]);
}

export function levelsOf(links: readonly (Part | ExistingBar)[]): number[] {
  return steelworkIn({ axis: "x", bars: namedBars(links) }).links.map(({ level }) => level);
}

/** The widest spacing of some links. The gap at a small hole counts at its mean with the gap on each side, since one crack crosses all three. */
export function spacingPast(holes: readonly Box[], positions: readonly number[]): number {
  const spacings = positions.slice(1).map((to, i) => {
    const from = positions[i]!;
    if (!holes.some(({ min }) => min[0] > from && min[0] < to)) return to - from;
    const about = positions.slice(Math.max(0, i - 1), i + 3);
    return Math.min(to - from, (about.at(-1)! - about[0]!) / (about.length - 1));
  });
  return Math.max(0, ...spacings);
}

/** Where a hole needs a wider gap, the links close up until they make up for it. */
function spreadPast(holes: readonly Box[], run: Parameters<typeof spread>[0]): number[] | undefined {
  const plain = spread(run);
  if (plain || holes.length === 0) return plain;
  const jumps = { over: holes.map(({ min }) => min[0]), widest: WIDEST_SPACING };
  const [least, wanted] = run.spacing;
  for (const closer of stepsDown([least, roundDown(wanted, DIMENSION_STEP)], DIMENSION_STEP)) {
    const positions = spread({ ...run, spacing: [least, closer], jumps });
    if (positions && spacingPast(holes, positions) <= wanted) return positions;
  }
  return undefined;
}

/** Shifts the stirrups within their spacing and turns their hooks until they pass all that is in the cage. */
export function layStirrups(endZone: EndZone, run: StirrupRun, obstacles: Obstacles): Stirrups | undefined {
  const { rules, short } = endZone.request;
  const { diameter, bundle, laps } = run;
  const least = leastSpacing(run, rules);
  const spacing = Math.max(least + DIMENSION_STEP - 1, Math.min(spacingFor(run, run.needed), run.largestSpacing));
  const endCover = rules.jointFaceCover === "bond" ? rules.cover : Math.max(rules.cover, rules.jointFaceCover);
  const start = endCover + (bundle - 0.5) * diameter;
  // Each end of a short beam serves its own half, and the two last stirrups are no more than a spacing apart.
  const lastBy = short?.shared
    ? (endZone.length - least - diameter) / 2
    : endZone.length - endCover - 2 * bundle * diameter;
  const middle = (wanted: number): number =>
    Math.min(lastBy - DIMENSION_STEP, short?.shared ? (endZone.length - wanted) / 2 : Infinity);
  const midspan = run.reach > middle(spacing) ? middle(spacing) : undefined;
  const reach = midspan ?? run.reach;
  const lapsEnd = short?.shared ? middle(laps.spacing) : Math.min(laps.end - LAP_END, middle(0));

  const hooked = stirrupSets(run, endZone, 135, obstacles);
  for (const sets of [() => hooked, () => [...hooked, ...stirrupSets(run, endZone, 90, obstacles)]]) {
    const allowed = sets();
    const fitsAt = (x: number) => (set: readonly Candidate[]) => set.every((shape, i) => shape.fits(x + i * diameter));
    const isFree = (x: number): boolean => allowed.some(fitsAt(x));
    const first: Interval = [start, Math.max(start + DIMENSION_STEP, run.firstBy)];
    const positions = spreadPast(endZone.holes, {
      first,
      last: [reach, Math.min(reach + spacing, lastBy)],
      spacing: [least, spacing],
      isFree,
    });
    if (!positions) continue;

    const last = positions.at(-1)!;
    const theirs = levelsOf(endZone.stirrupsInSpan);
    let overLaps: number[] | undefined = [];
    if (theirs.length > 0) {
      const add = (x: number): boolean =>
        x <= lastBy && isFree(x) && x - (overLaps!.at(-1) ?? last) >= least && overLaps!.push(x) > 0;
      fillGaps(theirs, [last, Math.min(laps.end, lastBy)], laps.spacing, add);
    } else if (last < lapsEnd) {
      const ends: Interval = [
        lapsEnd,
        Math.min(Math.max(lapsEnd + 2 * LAP_END, last + least + DIMENSION_STEP), lastBy),
      ];
      const pitch: Interval = [least, Math.max(least + DIMENSION_STEP, laps.spacing)];
      overLaps = spreadPast(endZone.holes, { first: [last, last], last: ends, spacing: pitch, isFree })?.slice(1);
    }
    if (!overLaps && allowed === hooked) continue;

    let hasRightAngleHooks = false;
    const placed = [...positions, ...(overLaps ?? [])].flatMap((x, i) => {
      // Neighbours turn their hooks to opposite sides, which spreads the crossing ends.
      const turned = i % 2 === 1 && allowed[1] ? [allowed[1], ...allowed] : allowed;
      const set = turned.find(fitsAt(x))!;
      hasRightAngleHooks ||= !hooked.includes(set);
      return set.map((shape, k) => ({ shape, level: x + k * diameter }));
    });
    const parts = placed.map(({ shape, level }, i): BarPart => {
      const inZone = i < bundle * positions.length;
      const kind = inZone ? { role: ROLES.stirrup, check: "stirrups" } : { role: ROLES.lapLink, check: "lap-stirrups" };
      const id = inZone ? `stirrup/${i + 1}` : `lap-link/${i + 1 - bundle * positions.length}`;
      return { kind: "bar", id, ...kind, ...shape.at("x", level) };
    });
    return { parts, positions, overLaps: overLaps ?? [], placed, midspan, hasRightAngleHooks };
  }
  return undefined;
}
