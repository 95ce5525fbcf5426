import { LAP_LINKS } from "../../../calc/ec2/bond.ts";
import { coverOver } from "../../../calc/ec2/confinement.ts";
import { standardMandrel } from "../../../calc/ec2/detailing.ts";
import { largestStirrupSpacing } from "../../../calc/ec2/shear.ts";
import { roundDown } from "../../../calc/quantity.ts";
import { straightBar } from "../../bar/bender.ts";
import type { BarPart, Role } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { type Ring, topBars } from "../../layout/beam/end-zone.ts";
import { legSpacing } from "../../layout/beam/extra-links.ts";
import { withCover } from "../../layout/beam/openings.ts";
import { levelsOf, linkCandidates } from "../../layout/beam/stirrups.ts";
import { holdLinks } from "../../layout/beam/web-links.ts";
import { guideEnd } from "../../layout/finish-cage.ts";
import { DIMENSION_STEP, type Hook, type Link } from "../../layout/link.ts";
import { Obstacles } from "../../layout/obstacles.ts";
import { type Candidate, fillGaps, withClearance } from "../../layout/placing.ts";
import { bendableIn, uBar } from "../../layout/u-bar.ts";
import { rectangle } from "../../solid/solid.ts";
import type { Vec2 } from "../../vector.ts";
import type { Arrangement } from "./arrange.ts";
import type { Inclined } from "./inclined-bars.ts";

export interface Steelwork {
  readonly parts: readonly BarPart[];
  readonly guides: readonly BarPart[];
  /** x where the cage ends. */
  readonly reach: number;
  /** The widest distance between the hangers' legs. */
  readonly legSpacing: number;
  readonly hasRightAngleHooks: boolean;
}

type Numbering = (bars: readonly Link[]) => BarPart[];

/** Makes numbered parts of the bars of one kind. */
function kind(name: string, role: Role, check: string): Numbering {
  return (bars) => bars.map((bar, i) => ({ kind: "bar", id: `${name}/${i + 1}`, role, check, ...bar }));
}

const asFrontHangers = kind(
  "front-hanger",
  { name: "Front hanger", colour: "#d7301f", kind: "shear" },
  "front-hangers",
);
const asRearHangers = kind("rear-hanger", { name: "Rear hanger", colour: "#f28e1c", kind: "shear" }, "rear-hangers");
const asStirrups = kind("stirrup", ROLES.stirrup, "stirrup-spacing");
const asNibLinks = kind("nib-link", { name: "Nib link", colour: "#17a2a8", kind: "ligature" }, "nib-links");
const asLoops = kind("loop", { name: "Horizontal loop", colour: "#2ca25f", kind: "main" }, "loops");
const asLevelLinks = kind("level-link", { name: "Level link", colour: "#74c476", kind: "ligature" }, "level-links");
const asLapLinks = kind("lap-link", ROLES.lapLink, "stirrup-spacing");
const asInclinedBars = kind("inclined-bar", { name: "Inclined bar", colour: "#7b4fb3", kind: "shear" }, "inclined");

/** How far an inner hanger's legs may move from their even place, in the order that is tried. */
const LEG_SHIFTS = Array.from({ length: 25 }, (_, i) => (i % 2 === 0 ? 1 : -1) * Math.ceil(i / 2) * DIMENSION_STEP);

function loopParts({ basis, loops, loopLanes, loopEnd, levelLinks }: Arrangement): BarPart[] {
  function layer(diameter: number, mandrel: number, z: number): Link[] {
    const profile: Vec2[] = [
      [coverOver(diameter, basis) + diameter / 2, z],
      [loopEnd, z],
    ];
    return loopLanes.map((lane) => ({ bar: uBar(diameter, lane, profile, [bendableIn([lane], diameter, mandrel)]) }));
  }
  const levels = Array.from({ length: loops.layers }, (_, i) => loops.lowest + i * loops.pitch - basis.nibHeight);
  const { diameter } = levelLinks;
  return [
    ...asLoops(levels.flatMap((z) => layer(loops.diameter, loops.mandrel, z))),
    ...asLevelLinks(levelLinks.levels.flatMap((z) => layer(diameter, standardMandrel(diameter), z))),
  ];
}

function inclinedParts({ placed, lanes, profiles }: Inclined): BarPart[] {
  const mandrels = [placed.loopMandrel, placed.upperMandrel, placed.lowerMandrel].filter((size) => size !== undefined);
  const bars = profiles.flatMap((profile) =>
    lanes.map((lane) => ({ bar: uBar(placed.diameter, lane, profile, mandrels) })),
  );
  return asInclinedBars(bars);
}

function guidesOf({ basis, endZone, ring, nibRing, bottom }: Arrangement, reach: number): BarPart[] {
  const to = Math.min(guideEnd(reach), endZone.length - basis.cover);
  const from = basis.nibLength + basis.cover;
  const role = bottom.origin === "assumed" ? ROLES.cornerBar : ROLES.mainBar;
  const below = (bottom.origin === "model" ? [] : bottom.bars).map(({ at: [y, z], diameter }, i): BarPart => {
    const bar = straightBar(diameter, [from, y, z], [to, y, z]);
    return { kind: "bar", id: `main-bar/${i + 1}`, role, bar };
  });
  return [...topBars(endZone, { ...ring, diameter: Math.max(ring.diameter, nibRing.diameter) }, to), ...below];
}

/** The ways to close one size of link. */
class Closings {
  readonly #hooked: Candidate[];
  readonly #bent: Candidate[];
  hasRightAngleHooks = false;

  constructor(
    { min, max, diameter }: Ring,
    { endZone }: Arrangement,
    obstacles: Obstacles,
    passes: Hook["passes"] = 1,
  ) {
    const size = { diameter, bendingLimits: endZone.request.rules.bendingLimits };
    this.#hooked = linkCandidates(rectangle(min, max), size, { angle: 135, passes }, obstacles);
    this.#bent = linkCandidates(rectangle(min, max), size, { angle: 90, passes }, obstacles);
  }

  get canBeBent(): boolean {
    return this.#hooked.length + this.#bent.length > 0;
  }

  fits(x: number): boolean {
    return [...this.#hooked, ...this.#bent].some((shape) => shape.fits(x));
  }

  /** Links that close alike can lie closest. One that finds no room is laid regardless, for the clash check. */
  at(x: number, row: readonly number[] = [x]): Link {
    const shapes = [...this.#hooked, ...this.#bent];
    const shape =
      shapes.find((shape) => row.every((at) => shape.fits(at))) ?? shapes.find((shape) => shape.fits(x)) ?? shapes[0]!;
    this.hasRightAngleHooks ||= this.#bent.includes(shape);
    return shape.at("x", x);
  }
}

/** The outer link and the narrower ones that stand against it, each with its offset along the beam. */
function hangerLinks(
  arrangement: Arrangement,
  obstacles: Obstacles,
): { link: Closings; half: number; offset: number }[] {
  const { ring, hanger, hangers } = arrangement;
  const positions = [...hangers.front, ...hangers.between, ...hangers.rear];
  const count = hanger.legs / 2;
  return Array.from({ length: count }, (_, i) => {
    const offset = (2 * i - (count - 1) / 2) * ring.diameter;
    const even = roundDown(ring.max[0] - i * hangers.placed.legSpacing, DIMENSION_STEP / 2);
    const linkOf = (half: number): Closings =>
      new Closings({ ...ring, min: [-half, ring.min[1]], max: [half, ring.max[1]] }, arrangement, obstacles);
    for (const half of i === 0 ? [] : LEG_SHIFTS.map((shift) => even + shift)) {
      if (half > ring.max[0] - standardMandrel(ring.diameter)) continue;
      const link = linkOf(half);
      if (positions.every((x) => link.fits(x + offset))) return { link, half, offset };
    }
    return { link: linkOf(even), half: even, offset };
  });
}

/** The widest spacing of the links over the tails of our bars: closer where thick bars lap (EC2 8.7.4.1). */
const OVER_LAPS = { thin: 200, thick: 75 };

/** x of the links from the last hanger to the end of the cage, wherever the model has none. */
function overTails(
  { basis, endZone, hangers, truss, loops }: Arrangement,
  inclined: Inclined | undefined,
  reach: number,
  isFree: (x: number) => boolean,
): number[] {
  const isThick = Math.max(inclined?.placed.diameter ?? 0, loops.diameter) >= LAP_LINKS.from;
  const spacing = Math.min(
    OVER_LAPS[isThick ? "thick" : "thin"],
    largestStirrupSpacing({ d: basis.height - truss.d_u }),
  );
  const end = Math.min(reach + spacing / 2, (endZone.request.short ? endZone.length / 2 : Infinity) - basis.cover);
  const positions: number[] = [];
  fillGaps(
    levelsOf(endZone.stirrupsInSpan),
    [hangers.rear.at(-1)!, end],
    spacing,
    (x) => isFree(x) && positions.push(x) > 0,
  );
  return positions;
}

/** None, if a link is too small for its own bends and hooks. */
export function steelworkOf(arrangement: Arrangement, inclined: Inclined | undefined): Steelwork | undefined {
  const { basis, endZone, hangers, nibLinks } = arrangement;
  const uBars = [...loopParts(arrangement), ...(inclined ? inclinedParts(inclined) : [])];
  const reach = Math.max(arrangement.loopEnd, inclined?.end ?? 0);
  const guides = guidesOf(arrangement, reach);
  const obstacles = new Obstacles("x", [
    ...uBars,
    ...guides,
    ...endZone.kept,
    ...withClearance(endZone.stirrupsInSpan, arrangement.basis.aggregate),
    withCover(endZone.holes, basis.cover),
    ...endZone.opposite,
  ]);
  const nibLink = new Closings(arrangement.nibRing, arrangement, obstacles, -1);
  const bundle = hangerLinks(arrangement, obstacles);
  const links = [nibLink, ...bundle.map(({ link }) => link)];
  if (!links.every((link) => link.canBeBent)) return undefined;

  function row(numbered: Numbering, positions: readonly number[]): BarPart[] {
    return numbered(
      positions.flatMap((x) =>
        bundle.map(({ link, offset }) =>
          link.at(
            x + offset,
            positions.map((at) => at + offset),
          ),
        ),
      ),
    );
  }
  const isFree = (x: number): boolean => bundle.every(({ link, offset }) => link.fits(x + offset));
  const inNib = [...nibLinks.atTip, ...nibLinks.positions];
  const rows = [
    ...row(asFrontHangers, hangers.front),
    ...row(asStirrups, hangers.between),
    ...row(asRearHangers, hangers.rear),
  ];
  const inBeam = [...rows, ...row(asLapLinks, overTails(arrangement, inclined, reach, isFree))];
  const nibLinkParts = asNibLinks(inNib.map((x) => nibLink.at(x, inNib)));
  const inCage = [...uBars, ...guides, ...endZone.kept, ...endZone.opposite];
  const inBeamHolders = holdLinks(endZone, inBeam, [...inCage, ...nibLinkParts], {
    from: basis.nibLength + basis.cover,
  });
  const inNibHolders = holdLinks(endZone, nibLinkParts, [...inCage, ...inBeam, ...inBeamHolders], {
    name: "nib-holding-bar",
  });
  return {
    parts: [...inBeam, ...uBars, ...nibLinkParts, ...inBeamHolders, ...inNibHolders],
    guides,
    reach,
    legSpacing: legSpacing(
      bundle.map(({ half }) => half),
      arrangement.ring.diameter,
    ),
    hasRightAngleHooks: links.some((link) => link.hasRightAngleHooks),
  };
}
