import { effectiveDistance } from "../../../../calc/bsf/column-stirrups.ts";
import { leastClearSpacing } from "../../../../calc/ec2/detailing.ts";
import { barArea } from "../../../../calc/ec2/materials.ts";
import type { Rules } from "../../../cage/rules.ts";
import { type RingAt, type RingBar, Rings } from "../../../layout/column/rings.ts";
import { DIMENSION_STEP } from "../../../layout/link.ts";
import type { Obstacles } from "../../../layout/obstacles.ts";
import { against, type Candidate, hasRoom, type PlacedLink, stepsDown } from "../../../layout/placing.ts";
import type { Interval } from "../../../vector.ts";
import { CentreLinks, inLine } from "./centre-links.ts";
import { type Insert, recessTop, rodLevel } from "./insert.ts";
import { type Demand, encloses, legsNear, tightestRun, zoneHeight } from "./zone-1.ts";

export interface StirrupPlan extends RingBar {
  /** Zone-1 stirrups at each level. */
  readonly bundle: number;
  readonly rules: Rules;
  /** Within zone 1, centre stirrups lie only where the horizontal force needs them. That lets the others lie closer. */
  readonly sparse: boolean;
  /** The centre stirrups that take the horizontal force are laid before all others, where few levels are free. */
  readonly tiesFirst?: boolean;
}

interface Ring extends PlacedLink, RingAt {
  readonly z: number;
}

export interface CentreLink extends PlacedLink {
  readonly z: number;
  readonly line: CentreLinks;
}

/** Memo 521 §3.5.3. */
const USUAL_PITCH = 50;

const SPARSE_PITCH = 150;

/** About how far apart the levels of stirrups lie. A link is two diameters thick where its ends pass. */
export function pitchOf({ diameter, bundle, rules, sparse }: StirrupPlan, lines: number): number {
  const stack = (sparse ? 2 * bundle : 2 * bundle + lines) * diameter;
  return Math.max(USUAL_PITCH, stack + leastClearSpacing(diameter, rules.aggregate));
}

/** The stirrups of one joint, as they are laid from the highest plate down. */
export class Stack {
  rings: Ring[] = [];
  links: CentreLink[] = [];
  ties: readonly PlacedLink[] = [];
  readonly lines: readonly CentreLinks[];
  readonly #plan: StirrupPlan;
  readonly #demands: readonly Demand[];
  readonly #height: number;
  readonly #shapes: Rings;
  readonly #centreShapes: Map<CentreLinks, (z: number) => Candidate[]>;
  /** Known until the next stirrup is laid. */
  readonly #lacksRings = new Map<Demand, boolean>();

  constructor(plan: StirrupPlan, demands: readonly Demand[], obstacles: Obstacles) {
    this.#plan = plan;
    this.#demands = demands;
    this.#height = zoneHeight(plan.host);
    this.lines = inLine(demands.map(({ insert }) => insert)).map((members) => new CentreLinks(members, plan));
    this.#shapes = new Rings(plan, obstacles);
    this.#centreShapes = new Map(this.lines.map((line) => [line, line.shapes(obstacles)]));
  }

  get all(): PlacedLink[] {
    return [...this.rings, ...this.links, ...this.ties];
  }

  #hasRoom(link: PlacedLink, tiedTo: readonly PlacedLink[] = []): boolean {
    return hasRoom(link, this.all, this.#plan.rules.aggregate, tiedTo);
  }

  #lacksTie(demand: Demand, z: number): boolean {
    const { diameter } = this.#plan;
    const near = z < demand.insert.underside && rodLevel(demand.insert) - z <= effectiveDistance(demand);
    return near && legsNear(demand, this, diameter) * barArea(diameter) < demand.tie;
  }

  #wantsRing(demand: Demand, z: number): boolean {
    const height = this.#height;
    if (z > demand.insert.underside || z < demand.insert.underside - height) return this.#lacksTie(demand, z);
    if (!this.#lacksRings.has(demand)) {
      const { count, area } = tightestRun(demand, this.#demands, this, height);
      this.#lacksRings.set(demand, count * barArea(this.#plan.diameter) < area);
    }
    return this.#lacksRings.get(demand)! || this.#lacksTie(demand, z);
  }

  /** The first of these shapes that has room against the set, on one side of it. */
  #against(shapes: readonly Candidate[], set: readonly PlacedLink[], side: 1 | -1): PlacedLink | undefined {
    const links = shapes.map((shape) => ({
      shape,
      level: side * Math.max(...set.map((other) => side * against(shape, other, side))),
    }));
    return links.sort((a, b) => side * (a.level - b.level)).find((link) => this.#hasRoom(link, set));
  }

  /** Successive stirrups turn their hooks to opposite corners. Two at one level pass their ends away from each other. */
  #ringsAt(z: number, wanting: readonly Demand[]): Ring[] {
    const inserts = this.#demands.map(({ insert }) => insert);
    // A whole stirrup a little lower is better than a short one here.
    const shapes = this.#isWholeNear(z) ? this.#shapes.whole() : this.#shapes.short(recessesAt(z, inserts, this.#plan));
    if (!shapes[0] || !wanting.some(({ insert }) => encloses(shapes[0]!.outside, insert))) return [];
    const isPair = this.#plan.bundle > 1;
    const rises = ({ shape }: RingAt): boolean => shape.flat.thickness[1] > -shape.flat.thickness[0];
    const first = this.rings.length % 2;
    const uppers = isPair ? shapes.filter(rises) : [...shapes.slice(first), ...shapes.slice(0, first)];
    const upper = uppers.find(({ shape }) => this.#hasRoom({ shape, level: z }));
    if (!upper) return [];
    const set = [{ ...upper, level: z, z }];
    const lowers = isPair ? shapes.slice(0, 8).map(({ shape }) => shape) : [];
    const lower = this.#against(lowers, set, -1);
    return lower ? [...set, { ...lower, outside: upper.outside, z: lower.level }] : set;
  }

  #isWholeNear(z: number): boolean {
    const levels = stepsDown([z - USUAL_PITCH, z], DIMENSION_STEP);
    return this.#shapes.whole().some(({ shape }) => levels.some((level) => shape.fits(level)));
  }

  layHorizontalTies(levels: Interval): void {
    for (const z of stepsDown(levels, DIMENSION_STEP / 2)) {
      for (const line of this.lines.filter((each) => each.holdsBarAt(z) && this.#lineLacksTie(each, z))) {
        const shape = this.#centreShapes.get(line)!(z).find((shape) => this.#hasRoom({ shape, level: z }));
        if (!shape) continue;
        const upper = this.#addLink({ shape, level: z }, line);
        const lower = this.#against(this.#centreShapes.get(line)!(z), [upper], -1);
        if (lower && this.#lineLacksTie(line, lower.level)) this.#addLink(lower, line);
      }
    }
  }

  #lineLacksTie(line: CentreLinks, z: number): boolean {
    return this.#demands.some((demand) => line.inserts.includes(demand.insert) && this.#lacksTie(demand, z));
  }

  /** Zone-1 stirrups wherever a unit lacks some, with the centre stirrups against them. */
  layZones(levels: Interval): void {
    let next = levels[1];
    for (const z of stepsDown(levels, DIMENSION_STEP / 2)) {
      const wanting = z <= next ? this.#demands.filter((demand) => this.#wantsRing(demand, z)) : [];
      const rings = wanting.length > 0 ? this.#ringsAt(z, wanting) : [];
      if (rings.length === 0) continue;
      this.rings.push(...rings);
      this.#lacksRings.clear();
      const set: PlacedLink[] = [...rings];
      for (const line of this.lines) {
        const isNeeded = this.#lineLacksTie(line, z);
        const above = this.links.filter((link) => link.line === line && link.z > z);
        const last = Math.min(levels[1], ...above.map((link) => link.z));
        if (this.#plan.sparse && !isNeeded && last - z < SPARSE_PITCH) continue;
        const link = line.holdsBarAt(z) ? this.#against(this.#centreShapes.get(line)!(z), set, -1) : undefined;
        if (link) set.push(this.#addLink(link, line));
      }
      next = z - USUAL_PITCH;
    }
  }

  #addLink(link: PlacedLink, line: CentreLinks): CentreLink {
    this.links.push({ ...link, z: link.level, line });
    return this.links.at(-1)!;
  }

  /** Centre stirrups along the rest of the welded bars, as near the memo's pitch as the others leave room for. */
  layCentreLinks(levels: Interval): void {
    for (const level of stepsDown(levels, DIMENSION_STEP)) {
      for (const line of this.lines) {
        const isTaken = this.links.some((link) => link.line === line && Math.abs(link.level - level) < USUAL_PITCH);
        if (isTaken || !line.holdsBarAt(level)) continue;
        const shape = this.#centreShapes.get(line)!(level).find((shape) => this.#hasRoom({ shape, level }));
        if (shape) this.#addLink({ shape, level }, line);
      }
    }
  }
}

/** Those that a whole ring at this level would run into. */
function recessesAt(level: number, inserts: readonly Insert[], { diameter }: StirrupPlan) {
  return inserts
    .filter((insert) => level > insert.underside - diameter && level < recessTop(insert) + 2 * diameter)
    .map(({ frame, unit }) => ({ frame, plate: unit.plate }));
}
