import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import type { Calculation } from "../../../calc/sheet.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { DetailedEnd, PlacedCage, Status } from "../../model/detailing.ts";
import { memoised } from "../../words/patterns.ts";

/** A calculation that is printed once, however many ends use it. */
export interface Design {
  readonly number: number;
  readonly calculation: Calculation;
  readonly groups: readonly Group[];
  /** The cage of the first end that uses it. */
  readonly placed?: PlacedCage;
}

/** Ends with the same load, designs and findings. */
export interface Group {
  readonly number: number;
  readonly ends: readonly DetailedEnd[];
  readonly first: DetailedEnd;
  readonly designs: readonly Design[];
}

/** What needs attention comes first. */
export const ORDER: readonly Status[] = ["failed", "warning", "ok", "skipped"];

export function groupEnds(ends: readonly DetailedEnd[]): { groups: Group[]; designs: Design[] } {
  const indexOf = calculationIndex();
  const sorted = ORDER.flatMap((status) => ends.filter((end) => end.status === status));
  const alike = groupBy(sorted, ({ status, unit, load, concrete, calculations, findings }) =>
    JSON.stringify([status, unit, load?.value, load?.source, concrete, calculations.map(indexOf), findings]),
  );
  const designs = new Map<number, Design & { groups: Group[] }>();
  const groups = [...alike.values()].map((members, at): Group => {
    const first = members[0]!;
    const used = first.calculations.map((calculation, i) => {
      const index = indexOf(calculation);
      const placed = first.cages.find((each) => (each.placed.cage.place === "beam-end") === (i === 0))?.placed;
      if (!designs.has(index)) designs.set(index, { number: index + 1, calculation, groups: [], placed });
      return designs.get(index)!;
    });
    const group = { number: at + 1, ends: members, first, designs: used };
    for (const design of used) design.groups.push(group);
    return group;
  });
  return { groups, designs: [...designs.values()] };
}

/** Numbers calculations as they are met. Different joints often work out the same, and then share a number. */
export function calculationIndex(): (calculation: Calculation) => number {
  let count = 0;
  const numberOf = memoised<string, number>(() => count++);
  return memoised((calculation) => numberOf(bytesToHex(sha256(JSON.stringify(calculation)))));
}
