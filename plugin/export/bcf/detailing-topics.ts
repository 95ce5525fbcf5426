import { errorsOf, type Finding } from "../../../calc/finding.ts";
import type { Cage } from "../../../geometry/cage/cage.ts";
import { type Clash, CONCRETE } from "../../../geometry/cage/clash.ts";
import { directionToParent, toParent } from "../../../geometry/frame.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { IfcOptions } from "../../ifc/write/write-ifc.ts";
import { cageClashKey, cageRuleItems } from "../../job/clash-items.ts";
import type { DetailedEnd, Detailing, PlacedCage } from "../../model/detailing.ts";
import { endTitle, memberTitle } from "../../model/names.ts";
import { WrittenIds } from "../report-ids.ts";
import { type Fault, faultOf, Snapshots } from "./scenes.ts";
import { CLASH_EYE, CLASH_TITLES, clashAmount, clashGrade, groupLike, type Spot, type Topic } from "./topic.ts";

/** `options` are those given to the IFC writer, so that only what it wrote is selected. */
export function detailingTopics(detailing: Detailing, options: IfcOptions): Topic[] {
  const { ends, cages } = detailing;
  const written = new WrittenIds(detailing, options);
  const snapshots = new Snapshots();
  return [
    ...failedTopics(ends, written, snapshots),
    ...clashTopics(cages, written, snapshots),
    ...ruleTopics(cages, written, snapshots),
    ...warningTopics(ends, snapshots),
  ];
}

function endSpot(end: DetailedEnd, detail: string, parts: readonly string[] = []): Spot {
  const { frame, section } = end.measured;
  const size = Math.max(section.width, section.height);
  return {
    label: `${endTitle(end)} [${end.beam.globalId}]${detail && `: ${detail}`}`,
    point: toParent(frame, [0, 0, -section.height / 2]),
    eye: directionToParent(frame, [2.5 * size, -3.5 * size, 1.5 * size]),
    selected: [end.beam.globalId, ...(end.support ? [end.support.globalId] : []), ...parts],
    hidden: [],
  };
}

function failedTopics(ends: readonly DetailedEnd[], written: WrittenIds, snapshots: Snapshots): Topic[] {
  const errors = (end: DetailedEnd): Finding[] => errorsOf(end.findings);
  const codes = (end: DetailedEnd): string[] => [...new Set(errors(end).map(({ code }) => code))];
  const reasons = (end: DetailedEnd): string =>
    errors(end)
      .map(({ message }) => message)
      .join("\n");
  const parts = (end: DetailedEnd): string[] =>
    end.cages.flatMap(({ placed, partIds }) =>
      (partIds ?? placed.cage.parts.map(({ id }) => id)).flatMap((id) => written.partOf(placed, id)),
    );
  const failed = ends.filter(({ status }) => status === "failed");
  return groupLike(failed, [(end) => end.id, reasons, (end) => codes(end).join()]).map(([key, group]) => {
    const first = group[0]!;
    return {
      key: `failed ${key}`,
      title: `Failed: ${group.length === 1 ? endTitle(first) : `${group.length} beam ends`} (${codes(first).join(", ")})`,
      type: "Error",
      labels: codes(first),
      summary: reasons(first),
      spots: group.map((end) =>
        endSpot(end, reasons(end) === reasons(first) ? "" : reasons(end), end === first ? parts(end) : []),
      ),
      snapshot: snapshots.ofEnd(first, errors(first), endSpot(first, "")),
    };
  });
}

function warningTopics(ends: readonly DetailedEnd[], snapshots: Snapshots): Topic[] {
  const warnings = ends.flatMap((end) =>
    end.findings.filter(({ severity }) => severity === "warning").map((finding) => ({ end, ...finding })),
  );
  type Warning = (typeof warnings)[number];
  // Warnings that differ only in their figures are alike.
  const wording = ({ code, message }: Warning): string => `${code} ${message.replace(/[\d.]+/g, "")}`;
  return groupLike(warnings, [wording, ({ code }) => code]).map(([key, group]) => {
    const first = group[0]!;
    const count = new Set(group.map(({ end }) => end)).size;
    return {
      key: `warning ${key}`,
      title: `Warning: ${count === 1 ? endTitle(first.end) : `${count} beam ends`} (${first.code})`,
      type: "Warning",
      labels: [first.code],
      summary: first.message,
      spots: group.map(({ end, message }) => endSpot(end, message === first.message ? "" : message)),
      snapshot: snapshots.ofEnd(first.end, [first], endSpot(first.end, "")),
    };
  });
}

/** The clashes of one kind between two sorts of part, in a cage that may stand in many places. */
interface LikeClashes {
  readonly title: string;
  /** The deepest first. */
  readonly clashes: readonly Clash[];
  readonly places: readonly PlacedCage[];
}

function clashTopics(cages: readonly PlacedCage[], written: WrittenIds, snapshots: Snapshots): Topic[] {
  const clashing = cages.filter(({ cage }) => cage.clashes.length > 0);
  const like = [...groupBy(clashing, ({ cage }) => cage)].flatMap(([cage, placed]) => likeClashes(cage, placed));
  const inCage = ({ title, places }: LikeClashes): string => `${title} ${places[0]!.id}`;
  return groupLike(like, [inCage, ({ title }) => title]).map(([key, group]) => {
    const { title, clashes, places } = group[0]!;
    const spots = group.flatMap((each) => each.places.map((placed) => clashSpot(placed, each.clashes, written)));
    return {
      key: `clash ${key}`,
      title: group.length === 1 ? `${title} in ${places[0]!.cage.title}` : title,
      ...clashGrade(clashes[0]!.kind),
      summary: clashes.map((clash) => `${clash.a} and ${clash.b}: ${clashAmount(clash)}`).join("\n"),
      spots,
      snapshot: snapshots.ofCage(places[0]!, faultOf(clashes), spots[0]!),
    };
  });
}

function likeClashes(cage: Cage, places: readonly PlacedCage[]): LikeClashes[] {
  const roles = new Map([...cage.parts, ...cage.guides].map(({ id, role }) => [id, role.name]));
  const title = ({ kind, a, b }: Clash): string =>
    `${CLASH_TITLES[kind]}: ${roles.get(a)}${b === CONCRETE ? "" : ` and ${roles.get(b) ?? "Existing bar"}`}`;
  const deepestFirst = [...cage.clashes].sort((a, b) => b.depth - a.depth);
  return groupLike(deepestFirst, [title]).map(([key, clashes]) => ({ title: key, clashes, places }));
}

function clashSpot(placed: PlacedCage, clashes: readonly Clash[], written: WrittenIds): Spot {
  const fault = { ids: clashes.flatMap(({ a, b }) => [a, b]), point: clashes[0]!.point };
  return {
    ...cageSpot(placed, fault, clashAmount(clashes[0]!), written),
    reviewed: clashes.map((clash) => ({ key: cageClashKey(clash, placed), depth: clash.depth })),
  };
}

function ruleTopics(cages: readonly PlacedCage[], written: WrittenIds, snapshots: Snapshots): Topic[] {
  const broken = cages.flatMap((placed) =>
    cageRuleItems(placed).map((item, i) => ({ placed, item, ...placed.cage.rules![i]! })),
  );
  return groupLike(broken, [({ code, placed }) => `${code} ${placed.type}`, ({ code }) => code]).map(([key, group]) => {
    const { placed, code, clause, message, bars, point } = group[0]!;
    const spots = group.map((each) => ({
      ...cageSpot(each.placed, { ids: each.bars, point: each.point }, each.message, written),
      reviewed: [each.item],
    }));
    return {
      key: `rule ${key}`,
      title: `${clause} is not met${key === code ? "" : ` in ${placed.cage.title}`} (${code}, ${group.length})`,
      type: "Error",
      labels: [code],
      summary: message,
      spots,
      snapshot: snapshots.ofCage(placed, { ids: bars, point }, spots[0]!),
    };
  });
}

function cageSpot(placed: PlacedCage, fault: Required<Fault>, detail: string, written: WrittenIds): Spot {
  const { cage, host, frame } = placed;
  const ids = new Set(fault.ids);
  const parts = cage.parts.filter(({ id }) => ids.has(id)).flatMap(({ id }) => written.partOf(placed, id));
  const existing = cage.existing.filter(({ id }) => ids.has(id)).map(({ globalId }) => globalId);
  return {
    label: `${memberTitle(host)} [${host.globalId}]: ${detail}`,
    point: toParent(frame, fault.point),
    eye: directionToParent(frame, CLASH_EYE),
    selected: parts.length > 0 ? [...parts, ...existing] : [host.globalId, ...existing],
    hidden: parts.length > 0 ? [host.globalId] : [],
  };
}
