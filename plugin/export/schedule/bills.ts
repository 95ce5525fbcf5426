import type { Cage } from "../../../geometry/cage/cage.ts";
import type { Article } from "../../../geometry/cage/part.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import { compareMarks } from "../../detail/marks.ts";
import type { BarMark, Detailing, PlacedCage } from "../../model/detailing.ts";
import type { Identity } from "../../model/model.ts";
import { memoised } from "../../words/patterns.ts";

export interface BarLine {
  readonly mark: BarMark;
  readonly count: number;
  readonly roles: readonly string[];
}

/** What goes into a cage, a member or the project. Bars are in the order of their marks, articles of their names. */
export interface Bill {
  readonly bars: readonly BarLine[];
  readonly articles: readonly Article[];
}

export interface Member {
  readonly host: Identity;
  /** Of its cages. */
  readonly types: readonly string[];
  /** Members with the same contents share one object. */
  readonly bill: Bill;
}

/** All that is scheduled. The cages of failed ends are not. */
export interface Schedule {
  readonly members: readonly Member[];
  readonly total: Bill;
}

export function scheduleOf({ cages, marks }: Detailing): Schedule {
  let count = 0;
  const entryOf = memoised((cage: Cage) => ({ bill: cageBill(cage, marks), index: count++ }));
  const byCages = new Map<string, Bill>();
  const byContents = new Map<string, Bill>();
  const uses = new Map<Bill, number>();

  function billOf(placed: readonly PlacedCage[]): Bill {
    const entries = placed.map(({ cage }) => entryOf(cage));
    const key = entries.map((entry) => entry.index).join();
    if (!byCages.has(key)) {
      const bill = sumBills(entries.map((entry) => [entry.bill, 1]));
      const contents = JSON.stringify([bill.bars.map((bar) => [bar.mark.mark, bar.count, bar.roles]), bill.articles]);
      if (!byContents.has(contents)) byContents.set(contents, bill);
      byCages.set(key, byContents.get(contents)!);
    }
    return byCages.get(key)!;
  }

  const good = cages.filter((placed) => !placed.failed);
  const members = [...groupBy(good, (placed) => placed.host.expressId).values()].map((placed): Member => {
    const bill = billOf(placed);
    uses.set(bill, (uses.get(bill) ?? 0) + 1);
    return { host: placed[0]!.host, types: placed.map((each) => each.type), bill };
  });
  return { members, total: sumBills(uses) };
}

export function cageBill(cage: Cage, marks: Detailing["marks"]): Bill {
  const bars: BarLine[] = [];
  const articles: Article[] = [];
  for (const part of cage.parts) {
    if (part.kind === "hardware") articles.push(...part.articles);
    else bars.push({ mark: marks.get(part)!, count: 1, roles: [part.role.name] });
  }
  return sumBills([[{ bars, articles }, 1]]);
}

export function sumBills(bills: Iterable<readonly [Bill, number]>): Bill {
  const bars = new Map<BarMark, BarLine>();
  const articles = new Map<string, number>();
  for (const [bill, times] of bills) {
    for (const { mark, count, roles } of bill.bars) {
      const before = bars.get(mark) ?? { count: 0, roles: [] };
      bars.set(mark, { mark, count: before.count + count * times, roles: [...new Set([...before.roles, ...roles])] });
    }
    for (const { name, count } of bill.articles) articles.set(name, (articles.get(name) ?? 0) + count * times);
  }
  return {
    bars: [...bars.values()].sort((a, b) => compareMarks(a.mark, b.mark)),
    articles: [...articles.keys()].sort().map((name) => ({ name, count: articles.get(name)! })),
  };
}

export function forBender(lines: readonly BarLine[]): BarLine[] {
  return lines.filter((line) => !line.mark.supplied);
}

export function supplied(lines: readonly BarLine[]): BarLine[] {
  return lines.filter((line) => line.mark.supplied);
}

export interface Sum {
  readonly count: number;
  /** In m. */
  readonly length: number;
  /** In kg. */
  readonly mass: number;
}

export function sumOf(lines: readonly BarLine[]): Sum {
  const sum = { count: 0, length: 0, mass: 0 };
  for (const { mark, count } of lines) {
    sum.count += count;
    sum.length += (count * mark.shape.cutLength) / 1000;
    sum.mass += count * mark.mass;
  }
  return sum;
}
