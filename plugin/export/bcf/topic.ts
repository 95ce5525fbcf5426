import type { Clash } from "../../../geometry/cage/clash.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { Vec3 } from "../../../geometry/vector.ts";
import type { Reviewable } from "../../job/review.ts";

/** A place to look at, in world mm. */
export interface Spot {
  /** Its line in the topic's description. */
  readonly label: string;
  readonly point: Vec3;
  /** From the point towards the camera. */
  readonly eye: Vec3;
  /** GlobalIds. */
  readonly selected: readonly string[];
  /** The concrete that would hide what is selected. */
  readonly hidden: readonly string[];
  /** The clashes or broken rules that it stands for. */
  readonly reviewed?: readonly Reviewable[];
}

export interface Topic {
  /** Unique in a file. */
  readonly key: string;
  readonly title: string;
  readonly type: "Error" | "Warning" | "Clash";
  readonly labels: readonly string[];
  readonly summary: string;
  /** The worst first. */
  readonly spots: readonly Spot[];
  /** A PNG of the first spot. */
  readonly snapshot: Uint8Array;
}

/** Beyond this many topics of one sort nobody reads them, and a plain ZIP runs out of entries. */
const MOST_TOPICS = 1000;

/** Groups by the first of the keys, from fine to coarse, that gives few enough groups. */
export function groupLike<T>(items: readonly T[], keys: readonly ((item: T) => string)[]): [string, T[]][] {
  let groups = new Map<string, T[]>();
  for (const keyOf of keys) {
    groups = groupBy(items, keyOf);
    if (groups.size <= MOST_TOPICS) break;
  }
  return [...groups];
}

export const CLASH_TITLES: Readonly<Record<Clash["kind"], string>> = {
  overlap: "Overlap",
  cover: "Too little cover",
  spacing: "Tight spacing",
};

export function clashAmount({ kind, depth }: Clash): string {
  return `${depth.toFixed(1)} mm ${kind === "overlap" ? "deep" : "short"}`;
}

export function clashGrade(kind: Clash["kind"]): Pick<Topic, "type" | "labels"> {
  return { type: kind === "spacing" ? "Warning" : "Clash", labels: [kind] };
}

/** Oblique and from above, so that no bar along an axis hides another. */
export const CLASH_EYE: Vec3 = [450, -600, 400];
