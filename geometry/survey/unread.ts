import type { Finding } from "../../calc/finding.ts";
import { groupBy } from "../group-by.ts";
import { planIndex } from "../solid/plan-index.ts";
import { type Box, boxesMeet, placedBox } from "../solid/triangles.ts";
import type { BeamEnd } from "./beam-end.ts";
import { CAGE_REACH } from "./beam-shape.ts";
import { END_ZONE } from "./surroundings.ts";

/** Something in the model that is not understood: a cut, a part, an element or a bar. */
export interface Unread {
  /** A box that holds it, in the world. Without one it may be anywhere. */
  readonly reach?: Box;
  /** Of a whole element, which may load a beam within its reach. */
  readonly name?: string;
  /** The member that it is part of or lies in, and what the ends of that member or on it are told. */
  readonly within?: { readonly bodyId: string; readonly finding: Finding };
  /** What any other end is told: one whose joint it may touch or, for a bar, whose cage. */
  readonly nearby?: { readonly zone: "joint" | "cage"; readonly finding: Finding };
}

/** One cause is enough to stop an end. The model's findings list the others. */
const MOST_AT_AN_END = 3;

/** How far a cage goes in the support: behind the end face, aside, below the beam's top and above it. */
const IN_COLUMN = { behind: 1000, aside: 500, below: 2000, above: 1000 };
const IN_BEAM = { ...IN_COLUMN, aside: 1500, below: 1500, above: 500 };

function zonesOf({ frame, section: { width, height }, length, support }: BeamEnd): Record<"joint" | "cage", Box[]> {
  const joint: Box = { min: [-END_ZONE, -width, -height - 100], max: [END_ZONE, width, 0] };
  const cage: Box[] = [{ min: [0, -width, -height], max: [Math.min(CAGE_REACH, length), width, 0] }];
  if ("gap" in support) {
    const { behind, aside, below, above } = support.kind === "column" ? IN_COLUMN : IN_BEAM;
    cage.push({ min: [-behind, -aside, -below], max: [0, aside, above] });
  }
  const placed = (boxes: readonly Box[]): Box[] => boxes.map((box) => placedBox(box, frame));
  return { joint: placed([joint]), cage: placed([joint, ...cage]) };
}

/** Names each thing that was not understood at every end that it could affect. */
export function withUnread(ends: readonly BeamEnd[], unread: readonly Unread[]): readonly BeamEnd[] {
  if (unread.length === 0) return ends;
  const located = unread.filter(({ reach }) => reach);
  const anywhere = unread.filter(({ reach }) => !reach);
  const meeting = planIndex(located.map(({ reach }) => reach!));
  const everywhere = anywhere.filter(({ nearby }) => nearby).slice(0, MOST_AT_AN_END);
  const inMembers = groupBy(
    anywhere.filter(({ nearby }) => !nearby),
    ({ within }) => within?.bodyId,
  );

  return ends.map((end) => {
    const zones = zonesOf(end);
    const hits = zones.cage.flatMap(meeting);
    const near = [...new Set(hits)].sort((a, b) => a - b).map((i) => located[i]!);
    const own = [end.beamId, end.support.id].flatMap((id) => inMembers.get(id)?.slice(0, MOST_AT_AN_END) ?? []);
    const told = [...near, ...own, ...everywhere].flatMap(({ reach, within, nearby }) => {
      const reaches = (zone: keyof typeof zones): boolean => !reach || zones[zone].some((box) => boxesMeet(box, reach));
      const isOwn = within && (within.bodyId === end.beamId || within.bodyId === end.support.id);
      if (isOwn) return reaches("cage") ? within.finding : [];
      return nearby && reaches(nearby.zone) ? nearby.finding : [];
    });
    const findings = [...new Set(told)];
    findings.sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
    return findings.length > 0 ? { ...end, findings: [...end.findings, ...findings.slice(0, MOST_AT_AN_END)] } : end;
  });
}
