import { printQuantity } from "../../calc/quantity.ts";
import type { Edit, Edits } from "../../calc/remedy.ts";
import { distance, type Vec3 } from "../../geometry/vector.ts";
import { partsOfKey } from "../detail/cage-key.ts";
import type { DetailedEnd, Detailing } from "../model/detailing.ts";
import { endTitle, memberTitle } from "../model/names.ts";
import type { ClashItem } from "./clash-items.ts";

/** In the order in which they are listed. */
export const CHANGE_KINDS = [
  "gone",
  "added",
  "reversed",
  "status",
  "unit",
  "load",
  "moved",
  "cage",
  "piece",
  "clash-new",
  "clash-gone",
] as const;

export interface Change {
  readonly kind: (typeof CHANGE_KINDS)[number];
  readonly subject: string;
  readonly text: string;
  /** The id of an end that the new revision has. */
  readonly end?: string;
}

export interface Revision {
  /** The name of the model that it replaced. */
  readonly from: string;
  readonly changes: readonly Change[];
}

/** What is known of a model before anything is designed. */
export interface ModelOutline {
  /** The GlobalIds of its members. */
  readonly members: readonly string[];
  /** Where each end lies, by its id. */
  readonly ends: ReadonlyMap<string, Vec3>;
}

/** In mm. */
const LEAST_MOVE = 1;

/** Two models of one project may share a member or two. Revisions of one model share half of the smaller. */
export function isRevision(before: ModelOutline, after: ModelOutline): boolean {
  const known = new Set(before.members);
  const shared = after.members.filter((id) => known.has(id)).length;
  return shared > 0 && 2 * shared >= Math.min(before.members.length, after.members.length);
}

function otherEnd(id: string): string {
  return id.replace(/(start|end)$/, (end) => (end === "start" ? "end" : "start"));
}

/** For each end that is still there, its id now. That is the other end's where the beam has been drawn the other way. */
export function followEnds(before: ModelOutline, after: ModelOutline): Map<string, string> {
  const followed = new Map<string, string>();
  for (const [id, was] of before.ends) {
    const [now, farNow, farWas] = [after.ends.get(id), after.ends.get(otherEnd(id)), before.ends.get(otherEnd(id))];
    if (!now || !farNow || !farWas) continue;
    const isReversed =
      distance(was, farNow) + distance(farWas, now) < distance(was, now) + distance(farWas, farNow) - 1;
    followed.set(id, isReversed ? otherEnd(id) : id);
  }
  return followed;
}

export function carriedEdits(edits: Edits, followed: ReadonlyMap<string, string>): Edits {
  return Object.fromEntries(
    Object.entries(edits).flatMap(([id, edit]) => (followed.has(id) ? [[followed.get(id)!, edit]] : [])),
  );
}

function cageKeys({ cages }: DetailedEnd): string[] {
  return cages.map(({ placed }) => partsOfKey(placed.typeKey ?? placed.type));
}

function changesOfEnd(was: DetailedEnd, now: DetailedEnd): Change[] {
  const changes: Change[] = [];
  const add = (kind: Change["kind"], text: string) => changes.push({ kind, subject: endTitle(now), text, end: now.id });
  function compare(kind: Change["kind"], read: (end: DetailedEnd) => string | undefined): void {
    if (read(was) !== read(now)) add(kind, `${read(was) ?? "none"} → ${read(now) ?? "none"}`);
  }
  if (was.id !== now.id) {
    add(
      "reversed",
      `It was the ${was.measured.end}. Edits have followed it. Check loads that are given by start and end.`,
    );
  }
  compare("status", ({ status }) => status);
  compare("unit", ({ unit }) => unit);
  compare("load", ({ load }) => load && printQuantity(load.value, "kN"));
  const moved = distance(was.measured.frame.origin, now.measured.frame.origin);
  if (moved >= LEAST_MOVE) add("moved", `By ${Math.round(moved)} mm`);
  const [earlier, present] = [cageKeys(was), cageKeys(now)];
  const others = now.cages.filter((_, i) => present[i] !== earlier[i]);
  if (others.length > 0) add("cage", others.map(({ placed }) => `${placed.type}: ${placed.cage.title}`).join("; "));
  return changes;
}

function goneEnd(subject: string, edit: Edit = {}): Change {
  const values = Object.entries(edit).map(([key, value]) => `${key} ${value}`);
  return { kind: "gone", subject, text: values.length > 0 ? `Its edit is dropped: ${values.join(", ")}` : "" };
}

/** For when the ends have not been designed, and have only their ids. */
export function droppedEdits(edits: Edits, followed: ReadonlyMap<string, string>): Change[] {
  return Object.entries(edits).flatMap(([id, edit]) => (followed.has(id) ? [] : [goneEnd(id, edit)]));
}

/** `edits` are those of the earlier revision. */
export function endChanges(
  before: Detailing,
  after: Detailing,
  followed: ReadonlyMap<string, string>,
  edits: Edits,
): Change[] {
  const present = new Map(after.ends.map((end) => [end.id, end]));
  const changes = before.ends.flatMap((was): Change[] => {
    const now = present.get(followed.get(was.id) ?? "");
    if (now) return changesOfEnd(was, now);
    return [goneEnd(endTitle(was), edits[was.id])];
  });
  const known = new Set(followed.values());
  for (const end of after.ends.filter(({ id }) => !known.has(id))) {
    changes.push({ kind: "added", subject: endTitle(end), text: [end.status, end.unit].join(" ").trim(), end: end.id });
  }
  return changes;
}

export function pieceChanges({ pieces: before = [] }: Detailing, { pieces: after = [] }: Detailing): Change[] {
  const earlier = new Map(before.map((piece) => [piece.id, piece]));
  return after.flatMap((now): Change[] => {
    const was = earlier.get(now.id);
    if (!was || was.pieceKey === now.pieceKey) return [];
    const text = `${was.pieceMark ? `It was ${was.pieceMark}` : "It had no piece"}, and ${now.pieceMark ? `is now another, marked ${now.pieceMark}` : "now has none"}`;
    return [{ kind: "piece", subject: memberTitle(now.element), text, end: now.ends[0]?.id }];
  });
}

export function clashChanges(before: readonly ClashItem[], after: readonly ClashItem[]): Change[] {
  function onlyIn(some: readonly ClashItem[], others: readonly ClashItem[], kind: Change["kind"]): Change[] {
    const keys = new Set(others.map(({ key }) => key));
    return some
      .filter(({ key }) => !keys.has(key))
      .map((item) => ({
        kind,
        subject: item.member ? memberTitle(item.member) : "No member",
        text: `${item.rule?.code ?? item.kind}: ${item.marks.join(" and ")}`,
      }));
  }
  return [...onlyIn(after, before, "clash-new"), ...onlyIn(before, after, "clash-gone")];
}
