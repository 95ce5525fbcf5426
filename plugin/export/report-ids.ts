import type { Cage } from "../../geometry/cage/cage.ts";
import { toParent } from "../../geometry/frame.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import { groupLeaders, partGlobalIds } from "../ifc/global-id.ts";
import type { IfcOptions } from "../ifc/write/write-ifc.ts";
import type { DetailedEnd, Detailing, PlacedCage } from "../model/detailing.ts";
import { memoised } from "../words/patterns.ts";
import type { ReportClash, ReportRule } from "./report-types.ts";

/** To a thousandth, which hides the last bits of a double. */
export function tidy(value: number): number {
  return Math.round(value * 1000) / 1000 + 0;
}

export function tidyPoint([x, y, z]: Vec3): Vec3 {
  return [tidy(x), tidy(y), tidy(z)];
}

/** `idOf` gives the member's own id for a bar that has none. */
export function reportRules({ cage, frame }: PlacedCage, member: string, idOf: (bar: string) => string): ReportRule[] {
  return (cage.rules ?? []).map(({ code, clause, bars, point, message }) => ({
    code,
    clause,
    bars: [...new Set(bars.map(idOf))].filter((id) => id !== member),
    member,
    point: tidyPoint(toParent(frame, point)),
    message,
  }));
}

/** The cage of a short beam knows the parts at the other end by their ids with this before them. */
const OPPOSITE = "opposite/";

interface CageIndex {
  /** For each part, the part whose GlobalId stands for it. */
  readonly leaders: ReadonlyMap<string, string>;
  /** The leaders of the bars, for each choice of parts. */
  readonly bars: Map<readonly string[] | undefined, readonly string[]>;
}

/** Names bars and clashes by the GlobalIds that they have in the IFC which is written with the same options. */
export class WrittenIds {
  readonly #marks: Detailing["marks"];
  readonly #beamCages: ReadonlyMap<number, PlacedCage[]>;
  readonly #options: IfcOptions;
  readonly #globalId = partGlobalIds();
  readonly #indexOf = memoised((cage: Cage): CageIndex => {
    const own = () => new Map(cage.parts.map(({ id }) => [id, id]));
    return { leaders: this.#options.groupBars ? groupLeaders(cage, this.#marks) : own(), bars: new Map() };
  });

  constructor({ marks, cages }: Detailing, options: IfcOptions) {
    this.#marks = marks;
    const inBeams = cages.filter(({ cage }) => cage.place === "beam-end");
    this.#beamCages = groupBy(inBeams, ({ host }) => host.expressId);
    this.#options = options;
  }

  isWritten(placed: PlacedCage): boolean {
    return !placed.failed || this.#options.keepFailed === true;
  }

  /** The GlobalId of one of a cage's own parts, if that is written. */
  partOf(placed: PlacedCage, partId: string): string[] {
    return this.isWritten(placed) ? [this.#idIn(placed, partId)] : [];
  }

  barsOf(end: Pick<DetailedEnd, "cages">): string[] {
    const ids: string[] = [];
    for (const { placed, partIds } of end.cages) {
      if (!this.isWritten(placed)) continue;
      for (const partId of this.#barIds(placed.cage, partIds)) ids.push(this.#globalId(placed.id, partId));
    }
    return ids;
  }

  /** Nothing is to be removed for a cage that failed. */
  barsToRemove(end: DetailedEnd): string[] {
    const replaced = end.cages.flatMap(({ placed: { cage, failed } }) =>
      failed ? [] : cage.existing.filter((bar) => cage.replaces.includes(bar.id)),
    );
    return [...new Set(replaced.map((bar) => bar.globalId))];
  }

  clashesOf(placed: PlacedCage): ReportClash[] {
    if (!this.isWritten(placed)) return [];
    return placed.cage.clashes.map(({ kind, a, b, depth, point }) => ({
      kind,
      a: this.#idIn(placed, a),
      b: this.#idIn(placed, b),
      depth: tidy(depth),
      point: tidyPoint(toParent(placed.frame, point)),
    }));
  }

  rulesOf(placed: PlacedCage): ReportRule[] {
    if (!this.isWritten(placed)) return [];
    return reportRules(placed, placed.host.globalId, (bar) => this.#idIn(placed, bar));
  }

  #idIn(placed: PlacedCage, partId: string): string {
    const { id, cage, host } = placed;
    if (partId.startsWith(OPPOSITE)) {
      const opposite = this.#beamCages.get(host.expressId)?.find((other) => other !== placed && this.isWritten(other));
      if (opposite) return this.#idIn(opposite, partId.slice(OPPOSITE.length));
    }
    const leader = this.#indexOf(cage).leaders.get(partId);
    if (leader !== undefined) return this.#globalId(id, leader);
    return cage.existing.find((bar) => bar.id === partId)?.globalId ?? host.globalId;
  }

  #barIds(cage: Cage, partIds: readonly string[] | undefined): readonly string[] {
    const { leaders, bars } = this.#indexOf(cage);
    if (!bars.has(partIds)) {
      const chosen = cage.parts.filter((part) => part.kind === "bar" && (!partIds || partIds.includes(part.id)));
      bars.set(partIds, [...new Set(chosen.map((part) => leaders.get(part.id)!))]);
    }
    return bars.get(partIds)!;
  }
}
