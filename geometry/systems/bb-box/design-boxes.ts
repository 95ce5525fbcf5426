import { stateMaterials } from "../../../calc/ec2/materials.ts";
import { errorsOf, type Finding, hasError, is, traitsOf } from "../../../calc/finding.ts";
import { type Calculation, scratchSheet } from "../../../calc/sheet.ts";
import { straightBar } from "../../bar/bender.ts";
import type { Concrete } from "../../cage/clash.ts";
import type { BarPart, ExistingBar, Part } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import type { Rules } from "../../cage/rules.ts";
import { findClashes } from "../../clash/find-clashes.ts";
import { toParent } from "../../frame.ts";
import { stressIn } from "../../layout/beam/attempts.ts";
import { levelsOf } from "../../layout/beam/stirrups.ts";
import { cornerBars } from "../../layout/column/rings.ts";
import { longBars, stirrupsWithin } from "../../layout/existing.ts";
import { cageFindings, countedNames, finishCage, namedBars } from "../../layout/finish-cage.ts";
import { RIB_ROOM } from "../../layout/link.ts";
import { cornerInset } from "../../layout/link-room.ts";
import { areTwins, LARGEST_ALIGNMENT } from "../../layout/opposite-units.ts";
import type { CarriedEnd, CarriedEndDesign, Depth, Host, HostDesign } from "../../layout/request.ts";
import { nearestToPassing } from "../../layout/search.ts";
import { steelworkIn } from "../../review/steelwork.ts";
import { prismAlongX } from "../../solid/solid.ts";
import type { Interval } from "../../vector.ts";
import { columnConcrete, columnSize } from "../bsf/column/insert.ts";
import { checkBox, type LaidBox } from "./check-box.ts";
import { type BoxHangers, HOST_STIRRUP, hangersFor } from "./hangers.ts";
import { hostLinks } from "./host-links.ts";
import { boxParts, floorOf, type PlacedBox, placeBox } from "./placed-box.ts";
import { fitRods } from "./rods.ts";

/** The member's own bars are shown this far from a box's centre. */
const BESIDE_BOX = 600;

/** Lowers a box to the level of an opposite one, so that the two can share their threaded bars. */
function placeBoxes(host: Host, carried: readonly CarriedEnd[], lowered: number): PlacedBox[] {
  const standard = carried.map((carried, i) => placeBox(host, carried, i, lowered));
  return standard.map((box, i) => {
    const twin = standard.find((other) => areTwins(box, other));
    const drop = twin ? Math.round(10 * (floorOf(box) - floorOf(twin))) / 10 : 0;
    return drop > 0 && drop <= LARGEST_ALIGNMENT && box.carried.allowsDrop(lowered + drop)
      ? placeBox(host, box.carried, i, lowered + drop)
      : box;
  });
}

/** The size of a beam's own stirrups, or the usual one. */
function stirrupOf({ existing }: Host): number {
  const { links } = steelworkIn({ axis: "x", bars: namedBars(existing) });
  return Math.max(HOST_STIRRUP, ...links.map(({ bar }) => bar.diameter));
}

/** The member's corner bars, unless the model has bars of its own there. */
function guidesFor(host: Host, boxes: readonly PlacedBox[], rules: Rules, cover: number): BarPart[] {
  const stations = boxes.map((box) => (host.kind === "beam" ? box.frame.origin[0] : floorOf(box)));
  const from = Math.max(host.from + cover, Math.min(...stations) - BESIDE_BOX);
  const to = Math.min(host.to - cover, Math.max(...stations) + BESIDE_BOX);
  if (from >= to) return [];
  if (host.kind === "column") {
    const hasOwn = longBars(host.existing, "z", host.outline).length > 0;
    return hasOwn ? [] : cornerBars({ host, cover, diameter: HOST_STIRRUP }, rules.columnBarDiameter, [from, to]);
  }
  if (longBars(host.existing, "x", host.section.outline).length > 0) return [];
  const diameter = rules.topBarDiameter;
  const inset = cover + cornerInset(stirrupOf(host), diameter);
  return [-1, 1].map((side, i) => {
    const y = side * (host.section.webWidth / 2 - inset);
    return {
      kind: "bar",
      id: `top-bar/${i + 1}`,
      role: ROLES.cornerBar,
      bar: straightBar(diameter, [from, y, -inset], [to, y, -inset]),
    };
  });
}

/** The member's own stirrups that would cross a box or its hangers. */
function stirrupsInTheWay(host: Host, boxes: readonly PlacedBox[], beside: number): ExistingBar[] {
  const found = boxes.flatMap((placed) => {
    const { frame, block, box } = placed;
    if (host.kind === "column") {
      return stirrupsWithin(host.existing, { axis: "z", outline: host.outline }, [
        floorOf(placed) - block.height - 30,
        frame.origin[2],
      ]);
    }
    const half = block.diameter / 2 + Math.max(...box.hangers) + RIB_ROOM + beside;
    const xs = [-half, half].flatMap((y) => [0, block.to].map((x) => toParent(frame, [x, y, 0])[0]));
    return stirrupsWithin(host.existing, { axis: "x", outline: host.section.outline }, [
      Math.min(...xs),
      Math.max(...xs),
    ]);
  });
  return [...new Set(found)];
}

/** Where we answer for the member's links: beside the boxes in a column, and in a beam between the stirrups that stay. */
function extentOf(host: Host, boxes: readonly PlacedBox[], replaced: readonly ExistingBar[], cover: number): Interval {
  if (host.kind === "column") {
    const top = Math.min(host.to - cover - HOST_STIRRUP, Math.max(...boxes.map(({ frame }) => frame.origin[2])));
    return [Math.max(host.from + cover, Math.min(...boxes.map((box) => floorOf(box) - box.block.height - 30))), top];
  }
  const [gone, all] = [levelsOf(replaced), levelsOf(host.existing)];
  if (gone.length === 0) return [0, 0];
  return [
    all.findLast((level) => level < gone[0]!) ?? gone[0]!,
    all.find((level) => level > gone.at(-1)!) ?? gone.at(-1)!,
  ];
}

function concreteOf(host: Host, cover: number): Concrete {
  if (host.kind === "column") return columnConcrete(host, cover);
  return { body: prismAlongX(host.section.outline, host.from, host.to), voids: host.voids, cover };
}

interface Move {
  readonly lowered: number;
  /** A beam's own stirrups make way for this much further on each side of the hangers' legs. */
  readonly beside: number;
}

/** Where every box fails whatever its hangers, none are laid until the design is wanted in full. */
function layBoxes(host: Host, carried: readonly CarriedEnd[], move: Move, depth: Depth): HostDesign {
  const { lowered, beside } = move;
  const { rules } = carried[0]!.end.beam;
  const covers = carried.map(({ end }) => end.beam.rules[host.kind === "beam" ? "cover" : "columnCover"]);
  const cover = Math.max(...covers, (host.kind === "beam" && host.cover) || 0);
  const hostName =
    host.kind === "beam"
      ? `a ${Math.round(host.section.width)}×${Math.round(host.section.height)} beam`
      : `a ${columnSize(host)} column`;
  const boxes = placeBoxes(host, carried, lowered);
  const guides = guidesFor(host, boxes, rules, cover);
  const replaced = stirrupsInTheWay(host, boxes, beside);
  const existing = host.existing.filter((bar) => !replaced.includes(bar));

  const parts: Part[] = boxes.flatMap(boxParts);
  const rods = fitRods(boxes, parts, cover);
  parts.push(...[...new Set(rods)].flatMap((pair) => pair.parts));
  const materialsOf = ({ carried }: PlacedBox) => ({
    concrete: host.concrete,
    steel: rules.steel,
    annex: carried.end.beam.rules.annex,
  });
  const check = (laid: LaidBox, all: readonly LaidBox[]): Calculation =>
    checkBox(laid, { host, hostName, materials: materialsOf(laid.placed), cover, all });
  if (depth === "verdict") {
    const bare = boxes.map((placed, i): LaidBox => ({ placed, rods: rods[i]! }));
    const verdicts = bare.map((laid): CarriedEndDesign => {
      const calculation = check(laid, bare);
      const findings = calculation.findings.filter((finding) => !is(finding, "hanger-room"));
      return { drop: laid.placed.drop, calculation, findings, partIds: [] };
    });
    if (verdicts.every(({ findings }) => hasError(findings))) return { carried: verdicts, stoppedEarly: true };
  }
  const topLayer =
    cover + (host.kind === "beam" ? cornerInset(stirrupOf(host), rules.topBarDiameter) + rules.topBarDiameter / 2 : 0);
  const draft = {
    title: `${countedNames(boxes.map(({ box }) => `${box.unit.name} BB box`))} in ${hostName}`,
    place: host.kind === "beam" ? ("supporting-beam" as const) : ("column" as const),
    parts,
    guides,
    existing: host.existing,
    replaces: replaced.map((bar) => bar.id),
    concrete: concreteOf(host, cover),
    levels: boxes.map(({ box, frame, block }) => ({
      label: `${box.unit.name}: floor of BB box`,
      point: toParent(frame, [0, 0, block.level]),
    })),
    truss: [],
  };
  const strengths = stateMaterials(scratchSheet(), materialsOf(boxes[0]!));
  const inBend = new Map<string, number>();
  function faults(hangers: BoxHangers): number {
    // Most that fail do so here, at a fraction of the cost of the review.
    if (findClashes({ parts: hangers.parts, concrete: draft.concrete }).length > 0) return 1;
    const stresses = { strengths, inBend: new Map([...inBend, ...stressIn(hangers.parts, hangers.stress)]) };
    const trial = finishCage(
      { ...draft, parts: [...parts, ...hangers.parts], existing, replaces: [] },
      { rules, extent: [0, 0], stresses },
    );
    return errorsOf(
      cageFindings(
        trial,
        hangers.parts.map(({ id }) => id),
      ),
    ).length;
  }
  const all = boxes.map((placed, i): LaidBox => {
    const strengths = stateMaterials(scratchSheet(), materialsOf(placed));
    const hangers = hangersFor(placed, {
      strengths,
      cover,
      rules,
      faults,
      topLayer,
      parts,
      guides,
      existing,
    });
    parts.push(...(hangers?.parts ?? []));
    for (const { id } of hangers?.parts ?? []) inBend.set(id, hangers!.stress.sigma_sd);
    return { placed, rods: rods[i]!, hangers };
  });

  const extent = extentOf(host, boxes, replaced, cover);
  const links = hostLinks({
    host,
    rules,
    cover,
    strengths,
    extent,
    inCage: [...parts, ...guides, ...existing],
    replaced,
  });
  parts.push(...links);
  const cage = finishCage(draft, { rules, extent, stresses: { strengths, inBend } });
  const designs = all.map((laid) => {
    const calculation = check(laid, all);
    const own = parts.filter(
      (part) => part.id.startsWith(`${laid.placed.id}/`) || laid.rods.parts.some((rod) => rod === part),
    );
    const partIds = [...own, ...links].map((part) => part.id);
    return {
      drop: laid.placed.drop,
      calculation,
      findings: [...calculation.findings, ...cageFindings(cage, partIds)],
      partIds,
    };
  });
  return { cage, carried: designs };
}

/** Lower boxes give the hangers' legs room for their bends. */
const LOWERINGS = [0, 50, 100, 150];

/** Stirrups whose hooks meet the hangers' bends, or their tails, are put back with the hooks turned. */
const CLEARINGS = [0, 200, 750];

/** Solves the BB boxes of one joint together: their levels, their threaded bars, and hangers that pass each other. */
export function designBoxes(host: Host, carried: readonly CarriedEnd[], depth: Depth): HostDesign {
  const errors = (design: HostDesign): Finding[] => errorsOf(design.carried.flatMap(({ findings }) => findings));
  function* designs(): Generator<HostDesign> {
    const widths = host.kind === "beam" && host.existing.length > 0 ? CLEARINGS : [0];
    for (const { lowered, beside } of widths.flatMap((beside) => LOWERINGS.map((lowered) => ({ lowered, beside })))) {
      if (lowered > 0 && !carried.every(({ allowsDrop }) => allowsDrop(lowered))) continue;
      const design = layBoxes(host, carried, { lowered, beside }, "verdict");
      yield design;
      if (
        errors(design).some(
          (fault) => ["size", "unit"].includes(traitsOf(fault).mendedBy ?? "") || is(fault, "support-threaded-bar"),
        )
      )
        return;
    }
  }
  // Where none passes, the first is shown.
  const design = nearestToPassing(designs(), (each) => Math.min(1, errors(each).length))!;
  return design.stoppedEarly && depth === "full" ? layBoxes(host, carried, { lowered: 0, beside: 0 }, depth) : design;
}
