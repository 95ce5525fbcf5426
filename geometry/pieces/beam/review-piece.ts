import type { Strengths } from "../../../calc/ec2/materials.ts";
import type { MeasuredCage } from "../../cage/cage.ts";
import type { BrokenRule } from "../../cage/clash.ts";
import type { BarPart } from "../../cage/part.ts";
import { congestionOf } from "../../clash/congestion.ts";
import { groupBy } from "../../group-by.ts";
import { finishCage } from "../../layout/finish-cage.ts";
import { legsOf } from "../../review/links.ts";
import { prismAlongX } from "../../solid/solid.ts";
import { titleOf } from "./judge.ts";
import { lastLinks } from "./lay-span.ts";
import { SPAN_ROLES } from "./long-bars.ts";
import { allVoids, END_PREFIXES, endParts, type Setting, type SpanRequest } from "./request.ts";
import type { LinkZone } from "./span-design.ts";

/**
 * The span's cage, after the whole piece has been through the clash check and the review. Each other cage went through
 * the review with the bars that run its way, and with its forces known, so that verdict on those pairs stands.
 */
export function reviewPiece(
  request: SpanRequest,
  setting: Setting,
  parts: readonly BarPart[],
  through: ReadonlySet<string>,
  strengths: Strengths,
): MeasuredCage {
  const { section, rules } = request;
  const all = [...parts, ...endParts(setting, request.length).flat(), ...setting.boxes];
  const concrete = {
    body: prismAlongX(section.outline, 0, request.length),
    voids: allVoids(request),
    cover: rules.cover,
  };
  const draft = {
    title: titleOf(request),
    place: "span" as const,
    parts: all,
    guides: [],
    existing: [],
    replaces: [],
    concrete,
    levels: [],
    truss: [],
  };
  // The ends have checked the lengths of their laps. Here it only matters that a tail beside a bar is no bundle.
  const tails = setting.cages.flatMap(({ lapped = [] }, i) => lapped.map((id) => END_PREFIXES[i] + id));
  // The calculation counts on both legs of a top U-bar at yield, which its bend must bear.
  const loops = parts.filter(({ role }) => role === SPAN_ROLES.torsionLoop);
  const inBend = new Map(loops.map(({ id }) => [id, strengths.f_yd]));
  const stresses = { strengths, inBend, atLap: new Map(tails.map((id) => [id, 0])) };
  const piece = finishCage(draft, { rules, extent: lastLinks(request, setting), stresses, sags: true });
  const ours = new Set(parts.map(({ id }) => id));
  const isNew = (ids: readonly string[]): boolean =>
    ids.every((id) => ours.has(id)) || ids.some((id) => ours.has(id) && !through.has(id));
  const isOfEnd = ({ code, bars }: BrokenRule): boolean => code === "lap-length" && tails.includes(bars[0]!);
  const broken = (piece.rules ?? []).filter(
    (rule) => (isNew(rule.bars) && !isOfEnd(rule)) || rule.code === "link-spacing",
  );
  const clashes = piece.clashes.filter(({ kind, a, b }) => (kind === "spacing" ? isNew([a, b]) : ours.has(a)));
  const named = new Set([...clashes.map(({ b }) => b), ...broken.flatMap(({ bars }) => bars)]);
  const guides = all.filter((part): part is BarPart => part.kind === "bar" && !ours.has(part.id) && named.has(part.id));
  return { ...piece, parts, guides, clashes, lapped: [], rules: broken, congestion: congestionOf(draft) };
}

/** The runs of equal spacing among the span's links. */
export function zonesOf(request: SpanRequest, parts: readonly BarPart[]): LinkZone[] {
  const { outline } = request.section;
  const numberOf = (id: string): string => id.slice(id.indexOf("/"));
  const links = parts.filter(({ id }) => /^(link|inner-link-\d+|flange-link-\d+)\//.test(id));
  const places = [...groupBy(links, ({ id }) => numberOf(id)).values()]
    .map((set) => {
      const web = set.filter(({ role }) => role.kind === "shear");
      const flat = web[0]!.asBent ?? web[0]!.bar;
      const legs = web.reduce((sum, { bar }) => sum + legsOf(bar, outline).length, 0);
      return {
        x: Math.round(10 * flat.path[0]!.from[0]) / 10,
        diameter: flat.diameter,
        legs,
        ids: set.map(({ id }) => id),
      };
    })
    .sort((a, b) => a.x - b.x);
  const runs: (typeof places)[] = [];
  const gapAfter = (i: number): number => Math.round((places[i + 1]?.x ?? Number.NaN) - places[i]!.x);
  for (const [i, place] of places.entries()) {
    const run = runs.at(-1);
    // A link between two spacings goes with the first, unless that would leave a lone link with an odd gap.
    const goesOn =
      run &&
      (run.length > 1
        ? gapAfter(i - 1) === gapAfter(i - 2)
        : gapAfter(i - 1) === gapAfter(i) || i === places.length - 1);
    if (goesOn) run.push(place);
    else runs.push([place]);
  }
  return runs.map((run) => {
    const [{ x: from, diameter, legs }, to] = [run[0]!, run.at(-1)!.x];
    return {
      from,
      to,
      count: run.length,
      spacing: run.length > 1 ? Math.round((to - from) / (run.length - 1)) : 0,
      diameter,
      legs,
      partIds: run.flatMap(({ ids }) => ids),
    };
  });
}
