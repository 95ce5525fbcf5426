import { type Finding, note, warning } from "../../calc/finding.ts";
import { type Bar, barLength, barMass, STEEL_DENSITY } from "../../geometry/bar/bar.ts";
import type { BrokenRule, Clash } from "../../geometry/cage/clash.ts";
import type { ExistingBar } from "../../geometry/cage/part.ts";
import { DEFAULT_RULES, type Rules } from "../../geometry/cage/rules.ts";
import { asDetailed, type ConcreteBody, checkBars } from "../../geometry/clash/check-bars.ts";
import { barsOfMesh } from "../../geometry/clash/tube.ts";
import { reviewedHosts } from "../../geometry/review/hosts.ts";
import { type HostReview, reviewModelBars } from "../../geometry/review/model-bars.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import { survey } from "../../geometry/survey/survey.ts";
import { mentionsSignatures } from "../ifc/earlier/ownership.ts";
import type { Element, Identity, Model, Project } from "../model/model.ts";
import { counted } from "../words/text.ts";

/** A whole `Rules` will do. What is left out takes its default. */
export type CheckOptions = Partial<Pick<Rules, "cover" | "columnCover" | "jointFaceCover" | "aggregate" | "annex">>;

/** `host` is the concrete member that holds most of the bar. */
export type CheckedBar = ExistingBar & { readonly host?: Identity };

/** In world mm. `a` is the GlobalId of a bar, and `b` that of a bar or, in a cover breach, of the member. */
export interface ModelClash extends Clash {
  /** Indices into the result's bars, since one GlobalId may stand for a set of them. */
  readonly bars: readonly number[];
}

/** In world mm. */
export interface ModelRule extends Omit<BrokenRule, "bars"> {
  /** Indices into the result's bars. There may be none, where steel is missing. */
  readonly bars: readonly number[];
  readonly member: Identity;
}

export interface CheckResult {
  readonly project: Project;
  readonly bars: readonly CheckedBar[];
  readonly clashes: readonly ModelClash[];
  /** The detailing rules that are broken, of those that need no load. */
  readonly rules: readonly ModelRule[];
  /** What was assumed, and what could not be checked. */
  readonly findings: readonly Finding[];
  /** No overlap and no cover breach. Tight spacing and broken rules are only warnings. */
  readonly passed: boolean;
}

const STRUCTURE = /^Ifc(Wall|Slab|Footing|Pile|\w+Foundation|Stair|Ramp)/;

/** Checks every bar of a model, ours or not. Read the model with `keepEarlierOutput`. */
export function checkModel(model: Model, options: CheckOptions = {}): CheckResult {
  const rules = {
    cover: options.cover ?? DEFAULT_RULES.cover,
    columnCover: options.columnCover ?? DEFAULT_RULES.columnCover,
    jointFaceCover: options.jointFaceCover ?? DEFAULT_RULES.jointFaceCover,
    aggregate: options.aggregate ?? DEFAULT_RULES.aggregate,
    annex: options.annex ?? DEFAULT_RULES.annex,
  };
  const { project } = model;
  if (model.bars.length === 0) {
    const findings = [
      warning("no-bars", "No reinforcing bars were found in the model, so nothing was checked."),
      ...model.findings,
    ];
    return { project, bars: [], clashes: [], rules: [], findings, passed: true };
  }

  const { ends } = survey(model.elements);
  const modelled = concreteBodies(model, ends, rules);
  // Only our own cages were laid out for an end face that the model may not have yet.
  const bodies = mentionsSignatures(model.source.bytes) ? modelled.map(asDetailed) : modelled;
  const found = checkBars(model.bars, bodies, rules);

  const identities = new Map(model.elements.map((element) => [element.id, element.identity]));
  const bars = model.bars.map((bar, i): CheckedBar => {
    const host = identities.get(found.hosts[i] ?? "");
    return host ? { ...bar, host } : bar;
  });
  const indices = new Map(bars.map((bar, i) => [bar.id, i]));
  const clashes = found.clashes.map((clash): ModelClash => {
    const a = indices.get(clash.a)!;
    if (clash.kind === "cover")
      return { ...clash, a: bars[a]!.globalId, b: identities.get(clash.b)!.globalId, bars: [a] };
    const b = indices.get(clash.b)!;
    return { ...clash, a: bars[a]!.globalId, b: bars[b]!.globalId, bars: [a, b] };
  });

  const hosts = new Set(found.hosts);
  const lengthened = bodies.filter((body, i) => body !== modelled[i] && hosts.has(body.id)).length;

  const held = model.bars.map((bar, i) => ({
    id: bar.id,
    tendon: bar.tendon,
    lines: centreLines(bar),
    holders: found.holders[i]!,
  }));
  const members = reviewedHosts(model.elements, ends, (id) => hosts.has(id));
  const reviews = reviewModelBars(members, held, found.clashes, rules);
  const broken = reviews.flatMap(({ id, rules }) =>
    rules.map((rule) => ({ ...rule, bars: rule.bars.map((bar) => indices.get(bar)!), member: identities.get(id)! })),
  );
  const scope = reviewScope(reviews, [...hosts].filter(Boolean).length);
  const findings = [assumptions(rules), scope, ...limits(bars, lengthened), ...model.findings];
  const passed = clashes.every((clash) => clash.kind === "spacing");
  return { project, bars, clashes, rules: broken, findings, passed };
}

function reviewScope(reviews: readonly HostReview[], hosts: number): Finding {
  const partial = reviews.filter(({ isWhole }) => !isWhole).length;
  const sentences = [
    `The detailing rules that need no load were run on ${reviews.length} of ${counted(hosts, "member")} with bars${reviews.length < hosts ? ": only straight beams and upright columns are reviewed" : ""}.`,
    ...(partial > 0
      ? [
          `In ${partial} of them main bars are missing, or a bar is not understood, so gaps between links and empty corners are not judged.`,
        ]
      : []),
  ];
  return note("review-scope", sentences.join(" "));
}

/** Of no known material, only a member of the structure is taken as concrete: not a proxy, a plate or a fitting. */
function holdsBars({ substance, kind, identity }: Element): boolean {
  return (
    substance === "concrete" || (substance === "unknown" && (kind !== "other" || STRUCTURE.test(identity.ifcClass)))
  );
}

function concreteBodies({ elements }: Model, ends: readonly BeamEnd[], rules: Required<CheckOptions>): ConcreteBody[] {
  const joints = new Map<string, BeamEnd[]>();
  for (const end of ends) {
    const grouted = end.support.kind === "column" || end.support.kind === "beam";
    if (grouted) joints.set(end.beamId, [...(joints.get(end.beamId) ?? []), end]);
  }
  return elements.filter(holdsBars).map(({ id, kind, mesh }) => ({
    id,
    mesh,
    cover: kind === "column" ? rules.columnCover : rules.cover,
    joints: joints.get(id) ?? [],
  }));
}

function assumptions({ cover, columnCover, jointFaceCover, aggregate }: Required<CheckOptions>): Finding {
  const atJoints = jointFaceCover === "bond" ? "one bar diameter" : `${jointFaceCover} mm`;
  return note(
    "check-rules",
    `Checked for ${columnCover} mm of cover in columns, ${cover} mm in other members and ${atJoints} at joint faces, and for ${aggregate} mm aggregate. These come from the settings, not from the model.`,
  );
}

function limits(bars: readonly CheckedBar[], lengthened: number): Finding[] {
  const findings: Finding[] = [];
  const among = (some: readonly CheckedBar[]): string =>
    `${some.length} of ${bars.length}, the first ${some[0]!.globalId}`;
  const loose = bars.filter((bar) => !bar.host);
  if (loose.length > 0) {
    findings.push(
      warning(
        "bars-without-host",
        `Some bars lie in no concrete member, so their cover cannot be measured: ${among(loose)}.`,
      ),
    );
  }
  const shapeless = bars.filter((bar) => centreLines(bar).length === 0);
  if (shapeless.length > 0) {
    const limit =
      "Their overlaps are measured on the surface and may be deeper than reported; their spacing and mass are left out.";
    findings.push(
      warning(
        "bars-without-centre-line",
        `Some bars are meshes with no centre line to be found: ${among(shapeless)}. ${limit}`,
      ),
    );
  }
  if (lengthened > 0) {
    const message = `Cover is measured to the end faces as detailed in beams that the model still has too short (${lengthened}). Lengthen them.`;
    findings.push(warning("beams-too-short", message));
  }
  return findings;
}

function centreLines(bar: ExistingBar): Bar[] {
  return bar.bar ? [bar.bar] : (barsOfMesh(bar.mesh) ?? []);
}

export interface CheckReport {
  readonly formatVersion: 1;
  readonly ends: readonly [];
  readonly clashes: readonly Clash[];
  /** `bars` and `member` are GlobalIds. */
  readonly rules: readonly (BrokenRule & { readonly member: string })[];
  readonly findings: readonly Finding[];
  /** The bars that were checked and their kg, then the clashes of each kind. */
  readonly totals: Readonly<Record<"bars" | "mass" | Clash["kind"], number>>;
}

/** What report.json holds after a check. */
export function checkReport(result: CheckResult): CheckReport {
  const totals = { bars: 0, mass: 0, overlap: 0, cover: 0, spacing: 0 };
  for (const bar of result.bars) {
    const lines = centreLines(bar);
    totals.bars += Math.max(1, lines.length);
    for (const line of lines) totals.mass += bar.area ? bar.area * barLength(line) * STEEL_DENSITY : barMass(line);
  }
  for (const clash of result.clashes) totals[clash.kind]++;
  const round = (mm: number): number => Math.round(mm * 100) / 100;
  const clashes = result.clashes.map(
    ({ kind, a, b, depth, point: [x, y, z] }): Clash => ({
      kind,
      a,
      b,
      depth: round(depth),
      point: [round(x), round(y), round(z)],
    }),
  );
  const rules = result.rules.map(({ code, clause, bars, member, point: [x, y, z], message }) => ({
    code,
    clause,
    bars: [...new Set(bars.map((i) => result.bars[i]!.globalId))],
    member: member.globalId,
    point: [round(x), round(y), round(z)] as const,
    message,
  }));
  return { formatVersion: 1, ends: [], clashes, rules, findings: result.findings, totals };
}
