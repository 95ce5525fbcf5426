import type { Code } from "../../calc/codes/codes.ts";
import { error, type Finding, traitsOf, warning } from "../../calc/finding.ts";
import { printNumber, roundUp } from "../../calc/quantity.ts";
import { straightBar } from "../bar/bender.ts";
import type { Cage } from "../cage/cage.ts";
import type { BrokenRule, Clash, Concrete } from "../cage/clash.ts";
import type { BarPart, ExistingBar, Part } from "../cage/part.ts";
import { ROLES } from "../cage/roles.ts";
import type { Rules } from "../cage/rules.ts";
import { coverBreaches, findClashes } from "../clash/find-clashes.ts";
import { groupBy } from "../group-by.ts";
import type { Member, NamedBar, Stresses } from "../review/member.ts";
import { review } from "../review/review.ts";
import type { Interval, Vec3 } from "../vector.ts";

export type CageDraft = Omit<Cage, "clashes" | "rules">;

export interface Reviewing {
  readonly rules: Rules;
  /** The length of member whose links this cage answers for. */
  readonly extent: Interval;
  readonly stresses?: Stresses;
  readonly sags?: Member["sags"];
  /** The bars of another cage of ours in the same member. */
  readonly neighbours?: readonly ExistingBar[];
}

export function namedBars(items: readonly (Part | ExistingBar)[]): NamedBar[] {
  return items.flatMap((item) => ("bar" in item && item.bar ? [{ id: item.id, bar: item.bar }] : []));
}

/** Every cage ends here: in the clash check, and in the review. */
export function finishCage(draft: CageDraft, { rules, extent, stresses, sags, neighbours = [] }: Reviewing): Cage {
  const { parts, guides } = draft;
  // A span checks the cover for bond on its sheet, since the cut ends of its long bars need none.
  const concrete = draft.place === "span" ? draft.concrete : { ...draft.concrete, allowance: rules.coverAllowance };

  const { aggregate, annex } = rules;
  const removed = draft.existing.filter((bar) => draft.replaces.includes(bar.id));
  const existing = [...draft.existing.filter((bar) => !removed.includes(bar)), ...neighbours];
  const found = findClashes({ parts, guides, existing, concrete, aggregate });

  const member: Member = {
    axis: draft.place === "column" ? "z" : "x",
    outline: concrete.body.profile,
    bars: namedBars([...parts, ...guides, ...existing]),
    hardware: parts.flatMap((part) => (part.kind === "hardware" && !part.hollow ? part.solids : [])),
    extents: extent[1] > extent[0] ? [extent] : [],
    beams: [extent],
    aggregate,
    annex,
    stresses,
    sags,
  };
  const ours = new Set(parts.map(({ id }) => id));
  const close = found.filter(({ kind }) => kind === "spacing");
  // A gap in the links is ours to answer for, whoever's bars bound it.
  const isOurs = ({ code, bars }: BrokenRule): boolean =>
    traitsOf({ code }).aboutGap === true || bars.some((id) => ours.has(id));
  const broken = review(member, { close, replacement: { removed: namedBars(removed), added: ours } }).filter(isOurs);
  const isBroken = ({ a, b }: Clash): boolean => broken.some(({ bars }) => bars.includes(a) && bars.includes(b));
  const clashes = found.filter((clash) => clash.kind !== "spacing" || isBroken(clash));
  const lapped = [...(stresses?.atLap?.keys() ?? [])];
  return { ...draft, ...withLongBarsAsGuides(draft), clashes, lapped, rules: broken };
}

/** Guides are drawn this far past the cage. */
export const GUIDE_OVERRUN = 300;

export function guideEnd(cageEnd: number): number {
  return roundUp(cageEnd + GUIDE_OVERRUN, 50);
}

/** A joint shows the long bars of its beam only as far as it runs, so that it is the same cage in beams of any length. */
function withLongBarsAsGuides({ parts, guides, existing }: CageDraft): Pick<Cage, "guides" | "existing"> {
  const longBars = existing.filter(({ ofPiece }) => ofPiece);
  if (longBars.length === 0) return { guides, existing };
  const xs = namedBars(parts).flatMap(({ bar }) => bar.path.map(({ to }) => to[0]));
  const [first, last] = [-guideEnd(-Math.min(...xs)), guideEnd(Math.max(...xs))];
  const clipped = ([x, y, z]: Vec3): Vec3 => [Math.min(last, Math.max(first, x)), y, z];
  const shown = longBars.map(({ id, bar }): BarPart => {
    const { from, to } = bar!.path[0]!;
    return { kind: "bar", id, role: ROLES.mainBar, bar: straightBar(bar!.diameter, clipped(from), clipped(to)) };
  });
  return { guides: [...guides, ...shown], existing: existing.filter(({ ofPiece }) => !ofPiece) };
}

/** The errors that `finishCage` would find in the cover of these parts, at a fraction of its cost. */
export function coverFaults(parts: readonly Part[], concrete: Concrete): Finding[] {
  const bare = { title: "", guides: [], existing: [], replaces: [], levels: [], truss: [] };
  return cageFindings({ ...bare, place: "beam-end", parts, concrete, clashes: coverBreaches(parts, concrete) });
}

function nameOf(cage: Cage, id: string): string {
  const part = cage.parts.find((candidate) => candidate.id === id) ?? cage.guides.find((guide) => guide.id === id);
  if (part) return part.role.name.toLowerCase();
  return cage.existing.some((bar) => bar.id === id) ? "existing bar" : "cage of the other end";
}

function describe(cage: Cage, clash: Clash, count: number): Finding {
  const a = nameOf(cage, clash.a);
  const b = nameOf(cage, clash.b);
  const depth = `${count > 1 ? "up to " : ""}${printNumber(Math.round(clash.depth * 10) / 10)} mm`;
  const where = `in the ${cage.place === "column" ? "column" : "beam"}${count > 1 ? `, at ${count} places` : ""}`;
  if (clash.kind === "overlap") return error("overlap", `The ${a} runs ${depth} into the ${b} ${where}.`);
  return error("cover", `The ${a} lacks ${depth} of cover ${where}.`);
}

/** One finding for each rule, by the first place where it is broken. */
function ruleFindings(cage: Cage, partIds?: readonly string[]): Finding[] {
  const isOthers = (id: string): boolean =>
    partIds !== undefined && !partIds.includes(id) && cage.parts.some((part) => part.id === id);
  const concerning = (cage.rules ?? []).filter(
    ({ bars }) => !bars.some(isOthers) || bars.some((id) => partIds?.includes(id)),
  );
  return [...groupBy(concerning, ({ code }) => code).values()].map(([first, ...more]) => {
    const { code, clause, message, bars } = first!;
    const names = [...new Set(bars.map((id) => nameOf(cage, id)))].join(" and ");
    const where = `${names && `${names} `}in the ${cage.place === "column" ? "column" : "beam"}`;
    return error(
      code as Code,
      `${message} (${clause}: ${where}${more.length > 0 ? `, at ${more.length + 1} places` : ""})`,
    );
  });
}

/** One finding for each kind of clash between two kinds of part, and for each broken rule. `partIds` keeps to the parts of one end. */
export function cageFindings(cage: Cage, partIds?: readonly string[]): Finding[] {
  const isOwn = ({ a, b }: Clash): boolean => !partIds || partIds.includes(a) || partIds.includes(b);
  const clashes = cage.clashes.filter((clash) => clash.kind !== "spacing" && isOwn(clash));
  const groups = groupBy(clashes, ({ kind, a, b }) => `${kind} ${nameOf(cage, a)} ${nameOf(cage, b)}`);
  const deepest = (a: Clash, b: Clash): Clash => (b.depth > a.depth ? b : a);
  const findings = [...groups.values()].map((group) => describe(cage, group.reduce(deepest), group.length));
  findings.push(...ruleFindings(cage, partIds));
  const shapeless = cage.existing.filter(({ bar }) => !bar).map(({ globalId }) => globalId);
  if (shapeless.length > 0) {
    const cause = `${shapeless.length} of the model's bars here are meshes in which no centre line is found, the first ${shapeless[0]}.`;
    findings.push(
      warning(
        "bars-without-centre-line",
        `${cause} They are kept clear of, but not counted or reviewed. Export them as swept solids.`,
      ),
    );
  }
  if (cage.replaces.length > 0) {
    const where = cage.place === "column" ? "column" : "beam";
    const message = `Remove the ${cage.replaces.length} existing stirrups of the ${where} that the new ones replace.`;
    findings.push(warning("remove-stirrups", `${message} They are still in the model: ${cage.replaces.join(", ")}.`));
  }
  return findings;
}

/** For a cage's title: `2 × BSF225 + BSF300`. */
export function countedNames(names: readonly string[]): string {
  const groups = [...groupBy(names, (name) => name)];
  const counted = groups.map(([name, { length }]) => (length > 1 ? `${length} × ${name}` : name));
  return counted.join(" + ");
}
