import { error, type Finding, note } from "../../../calc/finding.ts";
import { bottomBarAnchorage, calculateHalfJoint } from "../../../calc/half-joint/half-joint.ts";
import type { Concrete } from "../../cage/clash.ts";
import { reviewingOf } from "../../layout/beam/attempts.ts";
import { concreteOf, endZoneOf } from "../../layout/beam/end-zone.ts";
import { openingFindings, strutChecks } from "../../layout/beam/openings.ts";
import { cageFindings, finishCage } from "../../layout/finish-cage.ts";
import type { BeamDesign, BeamRequest, Duty } from "../../layout/request.ts";
import { box } from "../../solid/solid.ts";
import { type Arrangement, steelOf } from "./arrange.ts";
import type { Inclined } from "./inclined-bars.ts";
import { type Steelwork, steelworkOf } from "./parts.ts";
import { trussMembers } from "./truss-members.ts";

const CLASH_REMEDY = "A wider or higher nib, thinner bars, or moving the bars of the model would mend it.";

export function titleOf({ section, nib }: BeamRequest): string {
  const size = (...sides: number[]): string => sides.map(Math.round).join("×");
  const withNib = nib ? ` with a ${size(nib.height, nib.length)} nib` : "";
  return `Half joint in a ${size(section.width, section.height)} beam${withNib}`;
}

/** The notch is a void, and the tip of the nib is no grouted joint: it has the full cover. */
function dappedConcrete({ endZone, basis }: Arrangement): Concrete {
  const { body, voids, cover } = concreteOf(endZone);
  const ys = endZone.request.section.outline.map(([y]) => y);
  const notch = box([0, Math.min(...ys), -basis.height], [basis.nibLength, Math.max(...ys), -basis.nibHeight]);
  return { body, voids: [notch, ...voids], cover };
}

function layoutNotes({ bottom }: Arrangement, steelwork: Steelwork): Finding[] {
  const notes: Finding[] = [];
  if (steelwork.hasRightAngleHooks) {
    notes.push(
      note("stirrup-hooks", "Where 135° hooks would meet other bars, links close with 90° bends (EC2 Figure 8.5)."),
    );
  }
  if (bottom.origin === "assumed") {
    const message = `Room is kept for bottom corner bars Ø${bottom.bars[0]!.diameter}. Give the beam's own as mainBars in the settings.`;
    notes.push(note("main-bars-assumed", message));
  }
  return notes;
}

const FLANGE_LINKS: Duty = {
  kind: "flange-links",
  otherwise: note("flange-links", "The web carries the whole load. The flanges' own links are not part of this cage."),
};

/** Bends and places the bars, then runs the calculation and the clash check on the result. */
export function build(planned: Arrangement, inclined: Inclined | undefined): BeamDesign {
  const { basis, truss, hangers } = planned;
  const { request } = planned.endZone;
  const zone = hangers.rear.at(-1)! + planned.hanger.legs * planned.hanger.diameter + basis.aggregate;
  const endZone = endZoneOf(request, zone);
  const arrangement = { ...planned, endZone };
  const steelwork = steelworkOf(arrangement, inclined);
  const placedHangers = { ...hangers.placed, legSpacing: steelwork?.legSpacing ?? hangers.placed.legSpacing };
  const steel = { ...steelOf(arrangement), hangers: placedHangers, inclined: inclined?.placed };
  const calculation = calculateHalfJoint(titleOf(request), basis, { centroids: truss, steel });
  if (!steelwork) {
    const message =
      "The links are too small for their own bends and hooks. A larger nib or thinner links would mend it.";
    return { calculation, findings: [...calculation.findings, error("link-room", message)] };
  }

  const draft = {
    title: calculation.title,
    place: "beam-end" as const,
    parts: steelwork.parts,
    guides: steelwork.guides,
    existing: request.existing,
    replaces: endZone.replaced.map((bar) => bar.id),
    concrete: dappedConcrete(arrangement),
    levels: [],
    truss: trussMembers(basis, truss, steel),
  };
  // The nib is all truss, and its links are those that the strut needs.
  const reviewing = reviewingOf(endZone, steelwork.parts);
  const cage = finishCage(draft, { ...reviewing, extent: [basis.nibLength, reviewing.extent[1]] });
  const clashes = cageFindings(cage).map(
    (finding): Finding =>
      finding.severity === "error" ? { ...finding, message: `${finding.message} ${CLASH_REMEDY}` } : finding,
  );
  const nodes = Math.max(basis.nibLength + basis.height / 2, inclined?.foot ?? 0);
  const struts = Math.max(zone, arrangement.loopEnd - arrangement.loops.tail, inclined?.foot ?? 0);
  const openings = openingFindings(request, { nodes, struts, cage: steelwork.reach }, strutChecks(calculation));
  return {
    calculation,
    cage,
    findings: [...calculation.findings, ...openings, ...clashes, ...layoutNotes(arrangement, steelwork)],
    duties: [
      { kind: "anchor-bottom-bars", ...bottomBarAnchorage(basis, truss, placedHangers.l_r) },
      ...(request.section.flanges.length > 0 ? [FLANGE_LINKS] : []),
    ],
  };
}
