import { type Finding, warning } from "../../../calc/finding.ts";
import type { Bar } from "../../../geometry/bar/bar.ts";
import type { ExistingBar } from "../../../geometry/cage/part.ts";
import { steelOf } from "../../../geometry/clash/steel.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { Unread } from "../../../geometry/survey/unread.ts";
import type { BarFacts } from "./bar-facts.ts";
import { isSameSize, nominalSize } from "./bar-size.ts";

/** A bar of the model, and what was assumed of its size. */
export interface SizedBar {
  readonly bar: ExistingBar;
  readonly doubt?: string;
}

/** Gives a bar, which is as it is drawn, its nominal size, or marks it as a tendon. */
export function sizedBar(drawn: ExistingBar, facts: BarFacts): SizedBar {
  const { isStrand, area } = facts;
  if (isStrand) return { bar: { ...drawn, tendon: true, ...(area && { area }) } };
  if (!drawn.bar) return { bar: drawn };
  const { diameter: drawnDiameter, path } = drawn.bar;
  const { diameter, doubt } = nominalSize(drawnDiameter, facts);
  const bar: Bar = isSameSize(diameter, drawnDiameter) ? { diameter, path } : { diameter, drawnDiameter, path };
  return { bar: { ...drawn, bar }, doubt };
}

/** Each assumption is told once for the model, and at every end that such a bar comes near. */
export function sizeDoubts(sized: readonly SizedBar[]): { findings: Finding[]; unread: Unread[] } {
  const doubtful = sized.filter(({ doubt }) => doubt);
  const findings: Finding[] = [];
  const unread: Unread[] = [];
  for (const [doubt, alike] of groupBy(doubtful, ({ doubt }) => doubt)) {
    const which = `The model has ${alike.length}, the first ${alike[0]!.bar.globalId}.`;
    const mend = "Export their nominal size, as NominalDiameter or in a property called Size.";
    const finding = warning("bar-size-assumed", `Bars ${doubt}. ${which} ${mend}`);
    findings.push(finding);
    for (const { bar } of alike) {
      const { minX, minY, minZ, maxX, maxY, maxZ } = steelOf(bar, 0).bounds;
      unread.push({ reach: { min: [minX, minY, minZ], max: [maxX, maxY, maxZ] }, nearby: { zone: "cage", finding } });
    }
  }
  return { findings, unread };
}
