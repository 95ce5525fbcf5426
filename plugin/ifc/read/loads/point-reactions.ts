import { type Finding, note } from "../../../../calc/finding.ts";
import { printQuantity } from "../../../../calc/quantity.ts";
import { compose, directionToParent, type Frame, toParent } from "../../../../geometry/frame.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import type { Vec3 } from "../../../../geometry/vector.ts";
import type { PointReaction } from "../../../model/model.ts";
import { type CaseKind, kindOfCase, namesService } from "../../../words/load-cases.ts";
import { memoised } from "../../../words/patterns.ts";
import { quote } from "../../../words/text.ts";
import type { Entity } from "../../step/entity.ts";
import type { StepFile } from "../../step/step-file.ts";
import { attempt, Malformed } from "../../step/syntax.ts";
import { link } from "../relations.ts";
import type { Placements } from "../shape/placement.ts";
import { summary } from "../summary.ts";
import type { Units } from "../units.ts";
import { bareForce, plausible } from "./force.ts";

interface Basis {
  readonly kind: CaseKind | "none";
  readonly title: string;
}

interface Found {
  readonly label: string;
  readonly point: Vec3;
  /** On the structure, in world axes and the file's unit. */
  readonly force: Vec3;
  readonly basis: Basis;
}

/** Of the vertical force. Less is not worth a warning. */
const NOTABLE_HORIZONTAL = 0.05;

/** In N. Solvers leave such crumbs where the force is zero. */
const NEGLIGIBLE = 1;

/** The design reactions of the file's analysis model. A support that pushes up is pressed down: that is positive. */
export function readReactions(
  file: StepFile,
  placements: Placements,
  units: Units,
): { reactions: PointReaction[]; findings: Finding[] } {
  const { found, unused } = findAll(file, placements);
  const reactions: PointReaction[] = [];
  const assumed: string[] = [];
  const horizontal: string[] = [];
  for (const atPoint of groupBy(found, ({ point }) => point.map(Math.round).join()).values()) {
    const chosen = designReactions(atPoint);
    if (chosen.length === 0) unused.push(`${atPoint[0]!.label}, which has load cases but no ultimate combination`);
    for (const { label, point, force, basis } of chosen) {
      const [x, y, z] = force;
      const scale = units.force ?? 1e3;
      if (Math.abs(z) * scale < NEGLIGIBLE) {
        const level = Math.hypot(x, y) * scale;
        if (level >= NEGLIGIBLE) reactions.push({ value: 0, origin: label + basis.title, point, horizontal: level });
        continue;
      }
      const vertical = units.force === undefined ? bareForce(z) : plausible(z * units.force);
      if ("refused" in vertical) {
        unused.push(`${label}, which ${vertical.refused}`);
        continue;
      }
      const doubts = [vertical.assumed, basis.kind !== "design" && "is taken to include its load factors"];
      const doubt = doubts.filter(Boolean).join(", and ");
      const origin = `${label}${basis.title}${doubt && `, which ${doubt}`}`;
      const ratio = Math.hypot(x, y) / Math.abs(z);
      const level = ratio * Math.abs(vertical.value);
      const more = { ...(doubt && { assumed: true }), ...(level >= NEGLIGIBLE && { horizontal: level }) };
      reactions.push({ value: vertical.value, origin, point, ...more });
      if (doubt) assumed.push(origin);
      if (ratio > NOTABLE_HORIZONTAL) horizontal.push(`${label}, ${printQuantity(level, "kN")}`);
    }
  }
  const findings = [
    ...summary("reactions-not-used", "Structural reactions that are not used", unused),
    ...summary("reactions-assumed", "Structural reactions that are read on an assumption", assumed),
    ...summary(
      "reactions-horizontal",
      "Only vertical forces are used. These reactions have a horizontal one",
      horizontal,
    ),
  ];
  if (file.idsOf("IFCSTRUCTURALCURVEREACTION").length > 0) {
    findings.push(
      note("member-forces-not-read", "The model's member forces (IfcStructuralCurveReaction) are not read."),
    );
  }
  return { reactions, findings };
}

function findAll(file: StepFile, placements: Placements): { found: Found[]; unused: string[] } {
  const found: Found[] = [];
  const unused: string[] = [];
  const ids = file.idsOf("IFCSTRUCTURALPOINTREACTION");
  if (ids.length === 0) return { found, unused };
  const nodes = link(file, "IFCRELCONNECTSSTRUCTURALACTIVITY", 5, 4);
  const groups = link(file, "IFCRELASSIGNSTOGROUP", 4, 6);
  const basisOfGroup = memoised((id: number) => basisOf(file.get(id)));

  for (const id of ids) {
    const result = attempt((): Found | undefined => {
      const reaction = file.get(id);
      const load = reaction.entity(7);
      if (!load.type.startsWith("IFCSTRUCTURALLOADSINGLEFORCE")) return undefined;
      const node = nodes.get(id)?.map((nodeId) => file.get(nodeId))[0];
      const given: Vec3 = [load.optionalNumber(1) ?? 0, load.optionalNumber(2) ?? 0, load.optionalNumber(3) ?? 0];
      const isLocal = reaction.text(8) === "LOCAL_COORDS";
      const bases = (groups.get(id) ?? []).map(basisOfGroup);
      return {
        label: `structural reaction ${reaction.text(2) ? quote(reaction.text(2)) : `#${id}`}`,
        point: locate(reaction, node, placements),
        force: isLocal ? directionToParent(localAxes(reaction, node, placements), given) : given,
        basis: bases.find(({ kind }) => kind !== "none") ?? { kind: "none", title: "" },
      };
    });
    if (result instanceof Malformed) unused.push(`structural reaction #${id}, where ${result.message}`);
    else if (result) found.push(result);
  }
  return { found, unused };
}

function locate(reaction: Entity, node: Entity | undefined, placements: Placements): Vec3 {
  const connection = node?.type === "IFCSTRUCTURALPOINTCONNECTION" ? [node] : [];
  for (const product of [reaction, ...connection]) {
    const items = product.optional(6)?.entities(2)[0]?.entities(3) ?? [];
    const point = items[0]?.type === "IFCVERTEXPOINT" ? items[0].entity(0) : items[0];
    if (point) return toParent(placements.of(product), placements.point(point));
  }
  const placed = [...connection, reaction].find((product) => product.reference(5) !== undefined);
  if (!placed) throw reaction.fault("has no position");
  return placements.of(placed).origin;
}

function localAxes(reaction: Entity, node: Entity | undefined, placements: Placements): Frame {
  if (!node) return placements.of(reaction);
  if (node.type !== "IFCSTRUCTURALPOINTCONNECTION") throw reaction.fault("is given in a member's own axes");
  return compose(placements.of(node), placements.axes(node.optional(8)));
}

function basisOf(group: Entity): Basis {
  const loads = group.type === "IFCSTRUCTURALRESULTGROUP" ? group.optional(6) : group;
  if (!loads?.type.startsWith("IFCSTRUCTURALLOAD")) return { kind: "none", title: "" };
  const words = `${loads.text(2)} ${loads.text(9)} ${group.text(2)}`;
  const isCombination = loads.text(5).startsWith("LOAD_COMBINATION");
  const title = ` of the ${isCombination ? "combination" : "load case"} ${quote(loads.text(2))}`;
  if (namesService(words)) return { kind: "part", title };
  const kind = kindOfCase(words);
  if (isCombination || kind === "design") return { kind: "design", title };
  const isOneAction = /^(PERMANENT|VARIABLE|EXTRAORDINARY)/.test(loads.text(6)) || /_[GQAW]$|_S$/.test(loads.text(7));
  return { kind: isOneAction ? "part" : kind, title };
}

/** Combinations if there are any. Load cases act together by factors that the file does not give, so only a sole one counts. */
function designReactions(atPoint: readonly Found[]): readonly Found[] {
  const combined = atPoint.filter(({ basis }) => basis.kind === "design");
  if (combined.length > 0) return combined;
  const bases = new Set(atPoint.map(({ basis }) => (basis.kind === "none" ? undefined : basis)));
  return bases.size === 1 && atPoint[0]!.basis.kind !== "part" ? atPoint : [];
}
