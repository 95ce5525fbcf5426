import type { NearbyBars } from "../clash/nearby-bars.ts";
import { type Frame, IDENTITY, relativeTo, toLocal } from "../frame.ts";
import { groupBy } from "../group-by.ts";
import type { EndRequest, Joint } from "../layout/request.ts";
import { beamRequest, detailedGap, hostOf, type LoadedEnd } from "../pieces/loaded-end.ts";
import { snap } from "../solid/outline.ts";
import { compareNumbers, snapFrame } from "../solid/snap.ts";
import type { BeamEnd } from "../survey/beam-end.ts";
import { type HostView, hostKey, hostViews, withExistingBars } from "./host.ts";

/** Ends that follow each other this closely along their host are one joint. */
const JOINT_REACH = { column: 1500, beam: 1800 };

export interface PlacedJoint {
  /** Of the host's cage, in the world. */
  readonly frame: Frame;
  readonly joint: Joint;
  /** In the order of the joint's. */
  readonly ends: readonly LoadedEnd[];
}

function station(end: BeamEnd): number {
  const host = hostOf(end)!;
  if (host.kind === "column") return toLocal(host.column.frame, end.frame.origin)[2];
  return toLocal(host.beam.frame, end.frame.origin)[0];
}

function chains(ends: readonly BeamEnd[]): BeamEnd[][] {
  const reach = JOINT_REACH[hostOf(ends[0]!)!.kind];
  const groups: BeamEnd[][] = [];
  let previous = -Infinity;
  for (const { end, at } of ends.map((end) => ({ end, at: station(end) })).sort((a, b) => a.at - b.at)) {
    if (snap(at - previous) > reach) groups.push([]);
    groups.at(-1)!.push(end);
    previous = at;
  }
  return groups;
}

/** The ends whose cages meet in one host. An end that has no host is a group of its own. */
export function groupEnds(ends: readonly BeamEnd[]): BeamEnd[][] {
  const alone = ends.filter((end) => !hostOf(end)).map((end) => [end]);
  const byHost = groupBy(ends.filter(hostOf), (end) => hostOf(end)!.id);
  return [...byHost.values()].flatMap(chains).concat(alone);
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** What sets two ends apart besides their place, their load and their size. */
function particulars({ unit, concrete, measured, rules }: LoadedEnd): string {
  return JSON.stringify([unit, concrete.name, measured.section, measured.voids, rules]);
}

function compareParticulars(a: LoadedEnd, b: LoadedEnd): number {
  const sameChoices = a.unit === b.unit && a.concrete === b.concrete && a.rules === b.rules;
  const plain = a.measured.section === b.measured.section && a.measured.voids.length + b.measured.voids.length === 0;
  return sameChoices && plain ? 0 : compareText(particulars(a), particulars(b));
}

interface Seen {
  readonly end: LoadedEnd;
  readonly frame: Frame;
  readonly key: readonly number[];
}

interface Arrangement {
  readonly view: HostView;
  readonly seen: readonly Seen[];
}

/** The heaviest end comes first, then the highest, the deepest, and the one that points most along x. */
function arrange(view: HostView, ends: readonly LoadedEnd[]): Arrangement {
  const seen = ends.map((end): Seen => {
    const frame = snapFrame(relativeTo(view.frame, end.measured.frame));
    const { origin, x } = frame;
    const { height, width } = end.measured.section;
    const key = [-end.load, -origin[2], -height, -width, -x[0], -x[1], origin[0], origin[1], x[2]];
    return { end, frame, key };
  });
  seen.sort((a, b) => compareNumbers(a.key, b.key) || compareParticulars(a.end, b.end) || compareIds(a, b));
  return { view, seen };
}

function compareIds(a: Seen, b: Seen): number {
  return compareText(a.end.id, b.end.id);
}

function compareArrangements(a: Arrangement, b: Arrangement): number {
  function endByEnd(compare: (first: Seen, second: Seen) => number): number {
    return a.seen.reduce((order, seen, i) => order || compare(seen, b.seen[i]!), 0);
  }
  return (
    endByEnd((first, second) => compareNumbers(first.key, second.key)) ||
    endByEnd((first, second) => compareParticulars(first.end, second.end)) ||
    compareNumbers(hostKey(a.view.host()), hostKey(b.view.host())) ||
    endByEnd(compareIds)
  );
}

/**
 * The joint of one group of ends. Its frame and the order of its ends follow from its shape and its loads alone,
 * so equal joints are equal data wherever they stand and however they are turned.
 */
export function jointOf(ends: readonly LoadedEnd[], bars: NearbyBars): PlacedJoint {
  function request(end: LoadedEnd, frame: Frame): EndRequest {
    return { beam: beamRequest(end, bars), frame, gap: detailedGap(end.measured), ...(end.unit && { unit: end.unit }) };
  }
  const weakest = ends.map((end) => end.hostConcrete).reduce((a, b) => (b.f_ck < a.f_ck ? b : a));
  const views = hostViews(
    ends.map((end) => end.measured),
    weakest,
  );
  if (views.length === 0) {
    return { frame: ends[0]!.measured.frame, joint: { ends: ends.map((end) => request(end, IDENTITY)) }, ends };
  }
  const { view, seen } = views
    .map((each) => arrange(each, ends))
    .reduce((a, b) => (compareArrangements(b, a) < 0 ? b : a));
  const { hostCover } = ends[0]!;
  const host = { ...withExistingBars(view.host(), view.frame, bars, ends[0]!), ...(hostCover && { cover: hostCover }) };
  const joint = { host, ends: seen.map(({ end, frame }) => request(end, frame)) };
  return { frame: view.frame, joint, ends: seen.map(({ end }) => end) };
}
