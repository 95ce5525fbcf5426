import { columnFireSizes } from "../../calc/ec2/column-fire.ts";
import { type ConcreteClass, concreteClass } from "../../calc/ec2/concrete.ts";
import type { Underlay } from "../../calc/ec2/net-bearing.ts";
import { error, type Finding, note } from "../../calc/finding.ts";
import { roundUp } from "../../calc/quantity.ts";
import { coverFor, durableCover, structuralClass } from "../../calc/span/cover.ts";
import type { SpanOptions } from "../../calc/span/options.ts";
import type { Rules } from "../../geometry/cage/rules.ts";
import { hostOf, type LoadedEnd } from "../../geometry/pieces/loaded-end.ts";
import { sizeOf } from "../../geometry/solid/outline.ts";
import type { BeamEnd, Column } from "../../geometry/survey/beam-end.ts";
import type { EndChoices, Resolver } from "../input/resolver.ts";
import type { Element } from "../model/model.ts";

/** What has been decided for an end. `rules` has the beam's own cover. */
interface Decided {
  readonly choices: EndChoices;
  readonly rules: Rules;
  readonly concrete: ConcreteClass;
  readonly hostConcrete?: ConcreteClass;
}

interface Context {
  readonly elements: ReadonlyMap<string, Element>;
  readonly resolver: Resolver;
  readonly wholeBeams?: boolean;
}

const COVER_STEP = 5;
const SIDES = ["start", "end"] as const;

/** c_min,dur + Δc_dev, or 0 with no exposure class. Each cage checks the cover that its bars need for bond. */
function exposureCover(options: SpanOptions, concrete: ConcreteClass): number {
  const { exposure, coverAllowance } = options;
  return exposure ? durableCover(exposure, structuralClass(exposure, concrete, options)) + coverAllowance : 0;
}

function tooSmall(member: string, key: string, given: number, needed: number, options: SpanOptions): Finding[] {
  if (given >= needed) return [];
  const classes = [options.exposure, options.fire].filter(Boolean).join(" and ");
  const cause = `The ${member} needs ${needed} mm of cover for ${classes}, and the settings give ${given} mm.`;
  return [error("class-cover", `${cause} Give a ${key} of ${needed} mm, or leave it out.`)];
}

/** The cover that puts the column's main bars deep enough, inside the thinnest stirrup. */
function columnInFire(
  { rules, spanOptions: { fire } }: EndChoices,
  column: Column,
  concrete: ConcreteClass,
): { cover: number; findings: Finding[] } {
  if (!fire) return { cover: 0, findings: [] };
  const width = Math.round(column.diameter ?? Math.min(...sizeOf(column.outline)));
  const entries = columnFireSizes(fire, concrete);
  const entry = entries.findLast(({ b_min }) => b_min <= width);
  if (!entry) {
    const message = entries[0]
      ? `The column is ${width} mm wide, and ${fire} needs ${Math.ceil(entries[0].b_min)} mm (EN 1992-1-2 Table 5.2a). Make it that wide.`
      : `EN 1992-1-2 Table 5.2a has no ${fire} column in ${concrete.name} at μ_fi = 0.7. Design it for fire by another method, and give its columnCover with no fire class.`;
    return { cover: 0, findings: [error("column-fire", message)] };
  }
  const bars = `${entry.needsEightBars ? "at least 8 " : ""}main bars with their axes ${Math.ceil(entry.a)} mm from its faces`;
  const taken = `Its cover is set for bars of Ø${rules.columnBarDiameter} or more (columnBarDiameter).`;
  const limits =
    "The table holds for a braced column with l_0,fi ≤ 3 m, e ≤ 0.15 h and A_s < 0.04 A_c, which is not checked.";
  const message = `For ${fire} the column needs ${bars} (EN 1992-1-2 Table 5.2a, μ_fi = 0.7). ${taken} ${limits}`;
  const cover = Math.ceil(entry.a - rules.columnStirrupDiameters[0]! - rules.columnBarDiameter / 2);
  return { cover, findings: [note("column-fire", message)] };
}

/** One object for each cover, so that equal ends still have the same rules. */
const WITH_COLUMN_COVER = new WeakMap<Rules, Map<number, Rules>>();

function withColumnCover(rules: Rules, columnCover: number): Rules {
  if (columnCover === rules.columnCover) return rules;
  const known = WITH_COLUMN_COVER.get(rules) ?? new Map<number, Rules>();
  if (!known.has(columnCover)) WITH_COLUMN_COVER.set(rules, known.set(columnCover, { ...rules, columnCover }));
  return known.get(columnCover)!;
}

function columnCoverOf({ rules, isColumnCoverGiven }: EndChoices, needed: number): number {
  return isColumnCoverGiven ? rules.columnCover : Math.max(rules.columnCover, roundUp(needed, COVER_STEP));
}

/** A beam whose cover is not given has what its classes ask for already. */
function beamFindings(member: string, choices: EndChoices, concrete: ConcreteClass, width: number): Finding[] {
  const { spanOptions: options, rules, isCoverGiven } = choices;
  if (!isCoverGiven) return [];
  const inFire = coverFor({ ...options, exposure: undefined }, { concrete, width, usual: 0 });
  return tooSmall(member, "cover", rules.cover, Math.max(exposureCover(options, concrete), inFire), options);
}

/** The class and the cover of what lies under a bearing. A class is never assumed for it. */
function underlayOf({ support, section }: BeamEnd, choices: EndChoices, context: Context): Underlay | undefined {
  if (support.kind !== "bearing" || !support.under) return undefined;
  const { id, ...measured } = support.under;
  const { kind, identity, concreteClass: modelled = "" } = context.elements.get(id)!;
  const atEnds = kind === "beam" ? SIDES.map((side) => context.resolver.forEnd(identity, side)) : [];
  const chosen =
    kind === "column" ? [choices.columnConcrete] : kind === "beam" ? atEnds.map((at) => at.concrete) : [undefined];
  const classes = chosen.map((each) => each?.concrete ?? concreteClass(modelled));
  const mayBeConcrete = measured.material === "concrete" || measured.material === "unknown";
  const isKnown = mayBeConcrete && !classes.includes(undefined);
  const concrete = isKnown ? classes.toSorted((a, b) => a!.f_ck - b!.f_ck)[0] : undefined;
  const likely = concrete ?? context.resolver.assumedConcrete;
  const beamCover = ({ rules, spanOptions, isCoverGiven }: EndChoices): number =>
    isCoverGiven
      ? rules.cover
      : coverFor(spanOptions, { concrete: likely, width: section.webWidth, usual: rules.cover });
  const cover =
    kind === "beam"
      ? Math.max(...atEnds.map(beamCover))
      : columnCoverOf(choices, exposureCover(choices.spanOptions, likely));
  return { ...measured, concrete, cover };
}

/** What the exposure and the fire class ask of an end's support, and what the end must know of that support. */
export function atSupport(
  end: BeamEnd,
  { choices, rules, concrete, hostConcrete = concrete }: Decided,
  context: Context,
): { request: Pick<LoadedEnd, "rules" | "under">; findings: Finding[] } {
  const host = hostOf(end);
  // A whole beam's cover is checked on its real bars.
  const findings = context.wholeBeams ? [] : beamFindings("beam", choices, concrete, end.section.webWidth);
  if (host?.kind === "column") {
    const fire = columnInFire(choices, host.column, hostConcrete);
    const needed = Math.max(exposureCover(choices.spanOptions, hostConcrete), fire.cover);
    const cover = columnCoverOf(choices, needed);
    findings.push(...fire.findings, ...tooSmall("column", "columnCover", cover, needed, choices.spanOptions));
    return { request: { rules: withColumnCover(rules, cover) }, findings };
  }
  if (host?.kind === "beam") {
    const { identity } = context.elements.get(host.id)!;
    const atEnds = SIDES.map((side) => context.resolver.forEnd(identity, side));
    const faults = atEnds.flatMap((at) =>
      beamFindings("supporting beam", at, hostConcrete, host.beam.section.webWidth),
    );
    findings.push(...faults.slice(0, 1));
  }
  return { request: { rules, under: underlayOf(end, choices, context) }, findings };
}
