import { mainBarTension, stateTopAnchorage, type TopAnchorage } from "../../../../calc/bsf/column-ends.ts";
import { effectiveDistance } from "../../../../calc/bsf/column-stirrups.ts";
import { stateLap } from "../../../../calc/connection/saddles.ts";
import type { Annex } from "../../../../calc/ec2/annex.ts";
import { leastMandrel, standardMandrel } from "../../../../calc/ec2/detailing.ts";
import { barArea, type Strengths } from "../../../../calc/ec2/materials.ts";
import { roundDown, roundUp } from "../../../../calc/quantity.ts";
import { scratchSheet } from "../../../../calc/sheet.ts";
import { barThrough } from "../../../bar/bender.ts";
import { leastStraight } from "../../../bar/limits.ts";
import type { Clash } from "../../../cage/clash.ts";
import type { BarPart, ExistingBar, Part } from "../../../cage/part.ts";
import { ROLES } from "../../../cage/roles.ts";
import { findClashes } from "../../../clash/find-clashes.ts";
import { longBars } from "../../../layout/existing.ts";
import { namedBars } from "../../../layout/finish-cage.ts";
import { DIMENSION_STEP, RIB_ROOM } from "../../../layout/link.ts";
import { stepsDown } from "../../../layout/placing.ts";
import type { ColumnHost } from "../../../layout/request.ts";
import { type Run, steelworkIn } from "../../../review/steelwork.ts";
import { barsInCorners } from "../../../review/ties.ts";
import { distanceToOutline } from "../../../solid/polygon.ts";
import { COINCIDENT } from "../../../tolerances.ts";
import type { Vec2, Vec3 } from "../../../vector.ts";
import { columnConcrete, rodLevel } from "./insert.ts";
import type { Demand } from "./zone-1.ts";

export interface TopAnchors {
  readonly parts: readonly BarPart[];
  /** What anchors the tension above the threaded bars of a unit. */
  above(demand: Demand): TopAnchorage;
}

export interface TopRequest {
  readonly host: ColumnHost;
  readonly cover: number;
  readonly strengths: Strengths;
  readonly annex: Annex;
  readonly demands: readonly Demand[];
  /** On one corner. */
  readonly F_H: number;
  readonly inCage: readonly (Part | ExistingBar)[];
  /** The thinnest corner bar that the column may have. */
  readonly cornerBar: number;
  /** The legs lie towards each other, which suits ties along the sides. Otherwise they suit diagonal ones. */
  readonly inLine: boolean;
}

const DIAMETERS = [10, 12, 16, 20];
const MANDREL_STEP = 10;

/** The pairs of corners that two U-bars join: along two sides, along the other two, or across each other. */
const PAIRINGS = [
  [0, 1, 3, 2],
  [0, 3, 1, 2],
  [0, 2, 1, 3],
] as const;

/** The strut from the anchor meets the main bars this far above the threaded bars. */
function nodeLevel(demand: Demand): number {
  return rodLevel(demand.insert) + effectiveDistance(demand);
}

/** A leg touches its corner bar on the side that it is told, where the hooks round that bar leave room. */
function legBeside({ at: [x, y], diameter: corner }: Run, diameter: number, towards: Vec2): Vec2 {
  const share = ((corner + diameter) / 2 + COINCIDENT) / Math.hypot(towards[0] - x, towards[1] - y);
  return [x + share * (towards[0] - x), y + share * (towards[1] - y)];
}

/** Two inverted U-bars, on the least mandrel that anchors the force. None, if even a half circle does not. */
function uBars(
  request: TopRequest,
  legs: readonly Vec2[],
  diameter: number,
  crossing: boolean,
): TopAnchors | undefined {
  const { host, strengths, demands, F_H } = request;
  const spans = [0, 2].map((i) => [legs[i]!, legs[i + 1]!] as const);
  const widest = Math.min(...spans.map(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]))) - diameter;
  const top = host.to - request.cover - diameter / 2;
  const a_b = Math.min(...legs.map((leg) => distanceToOutline(host.outline, leg)));
  const anchorage = (mandrel: number, { insert }: Demand): TopAnchorage => {
    const bendStart = top - (crossing ? diameter + RIB_ROOM : 0) - (mandrel + diameter) / 2;
    return { diameter, l_b: Math.max(0, Math.floor(bendStart - rodLevel(insert))), bend: { mandrel, a_b } };
  };
  const square = stepsDown(
    [
      Math.max(standardMandrel(diameter), leastMandrel(request.annex, { phi: diameter })),
      roundDown(widest - leastStraight(diameter), MANDREL_STEP),
    ],
    MANDREL_STEP,
  );
  const suffices = (mandrel: number): boolean =>
    demands.every(
      (demand) => stateTopAnchorage(scratchSheet(), anchorage(mandrel, demand), strengths) >= mainBarTension({ F_H }),
    );
  const mandrel = square.findLast(suffices);
  if (mandrel === undefined) return undefined;

  const sigma_sd = mainBarTension({ F_H }) / (2 * barArea(diameter));
  const lap = stateLap(scratchSheet(), { phi: diameter, sigma_sd }, { height: 0, depth: 0, gap: 0 }, strengths);
  const length =
    roundUp(top - Math.min(...demands.map(({ insert }) => rodLevel(insert))) + lap + diameter / 2, DIMENSION_STEP) -
    diameter / 2;
  const parts = spans.map(([a, b], i): BarPart => {
    const z = top - (crossing ? i * (diameter + RIB_ROOM) : 0);
    const corners: Vec3[] = [
      [...a, z - length],
      [...a, z],
      [...b, z],
      [...b, z - length],
    ];
    return {
      kind: "bar",
      id: `top-anchor/${i + 1}`,
      role: ROLES.topAnchor,
      check: "top-anchorage",
      bar: barThrough(diameter, corners, mandrel),
    };
  });
  return { parts, above: (demand) => anchorage(mandrel, demand) };
}

/** U-bars over the top of the column, where its corner bars end too soon above a unit (Memo 521 §2.6(2)). */
export function topAnchors(request: TopRequest): TopAnchors {
  const { host, cover, strengths, F_H, inCage } = request;
  const ribbed = namedBars(inCage.filter((item) => !("tendon" in item)));
  const corners = barsInCorners(host, steelworkIn({ axis: "z", bars: ribbed }).runs).map((runs) =>
    runs.reduce((a, b) => (b.to > a.to ? b : a)),
  );
  const diameter = Math.round(Math.min(request.cornerBar, ...corners.map((run) => run.diameter)));
  const ownEnds = longBars(host.existing, "z", host.outline).length > 0 ? corners.map((run) => run.to) : [];
  const end = Math.min(host.to - cover, ...ownEnds);
  const byBond = (demand: Demand): TopAnchorage => ({
    diameter,
    l_b: Math.max(0, Math.floor(end - nodeLevel(demand))),
  });
  const demands = request.demands.filter(
    (demand) => stateTopAnchorage(scratchSheet(), byBond(demand), strengths) < mainBarTension({ F_H }),
  );
  if (demands.length === 0 || corners.length !== 4) return { parts: [], above: byBond };

  const round = corners.toSorted((a, b) => Math.atan2(a.at[1], a.at[0]) - Math.atan2(b.at[1], b.at[0]));
  const scene = {
    guides: [],
    existing: inCage.filter((item) => "globalId" in item),
    concrete: columnConcrete(host, cover),
  };
  const hardware = inCage.filter((item) => "kind" in item).filter((part) => part.role !== ROLES.cornerBar);
  for (const size of DIAMETERS) {
    for (const [i, pairing] of PAIRINGS.entries()) {
      const found = uBars(
        { ...request, demands },
        pairing.map((corner, k) =>
          legBeside(round[corner]!, size, round[request.inLine ? pairing[k ^ 1]! : (corner + 2) % 4]!.at),
        ),
        size,
        i === 2,
      );
      const isOwn = ({ a, b, kind }: Clash): boolean =>
        kind !== "spacing" && [a, b].some((id) => id.startsWith("top-anchor/"));
      if (!found || findClashes({ ...scene, parts: [...found.parts, ...hardware] }).some(isOwn)) continue;
      return {
        parts: found.parts,
        above: (demand) =>
          demands.some(({ insert }) => insert === demand.insert) ? found.above(demand) : byBond(demand),
      };
    }
  }
  return { parts: [], above: byBond };
}
