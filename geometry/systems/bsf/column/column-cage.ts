import type { Strengths } from "../../../../calc/ec2/materials.ts";
import type { Sheet } from "../../../../calc/sheet.ts";
import type { Cage } from "../../../cage/cage.ts";
import type { ExistingBar, Part } from "../../../cage/part.ts";
import type { Rules } from "../../../cage/rules.ts";
import { cornerBars, crossesStirrups, hoopLap } from "../../../layout/column/rings.ts";
import { owedFor } from "../../../layout/column/ties.ts";
import { longBars, stirrupsWithin } from "../../../layout/existing.ts";
import { countedNames, finishCage, GUIDE_OVERRUN } from "../../../layout/finish-cage.ts";
import type { ColumnHost } from "../../../layout/request.ts";
import type { Interval } from "../../../vector.ts";
import type { ColumnUnit } from "../../column-unit.ts";
import { inLine } from "./centre-links.ts";
import { columnConcrete, columnSize, type Insert, insertParts, recessTop, weldedBarsEnd } from "./insert.ts";
import { type Rods, rodParts } from "./rods.ts";
import type { StirrupPlan } from "./stack.ts";
import { type ColumnStirrups, layColumnStirrups } from "./stirrups.ts";
import { type TopAnchors, topAnchors } from "./top-anchors.ts";
import type { Demand } from "./zone-1.ts";

/** A unit whose own parts are checked. Its stirrups are yet to come. */
export interface Checked extends Demand {
  readonly unit: ColumnUnit;
  readonly rods: Rods;
  readonly sheet: Sheet;
  readonly strengths: Strengths;
  readonly F_H: number;
}

export interface Column {
  readonly host: ColumnHost;
  readonly cover: number;
  readonly rules: Rules;
}

export interface Laid {
  readonly cage: Cage;
  readonly stirrups: ColumnStirrups;
  readonly anchors: TopAnchors;
}

/** The horizontal force on one corner of the column: that of the heaviest unit in each line. */
export function pullOnCorner(units: readonly Pick<Checked, "insert" | "F_H">[]): number {
  const heaviest = (line: readonly Insert[]): number =>
    Math.max(...units.filter(({ insert }) => line.includes(insert)).map(({ F_H }) => F_H));
  return inLine(units.map(({ insert }) => insert)).reduce((sum, line) => sum + heaviest(line), 0);
}

export function hardwareOf(units: readonly Checked[]): Part[] {
  return [
    ...units.flatMap(({ insert }) => insertParts(insert)),
    ...[...new Set(units.map(({ rods }) => rods))].flatMap(rodParts),
  ];
}

export function layCage(column: Column, units: readonly Checked[], plan: StirrupPlan, anchorsInLine = false): Laid {
  const { host, cover, rules } = column;
  const { strengths } = units[0]!;
  const inserts = units.map((unit) => unit.insert);
  const hardware = hardwareOf(units);
  const top = Math.min(host.to - cover - plan.diameter, Math.max(...inserts.map(recessTop)) + 4 * plan.diameter);
  const extent: Interval = [Math.max(host.from + cover, Math.min(...inserts.map(weldedBarsEnd))), top];
  const guideSpan: Interval = [
    Math.max(host.from + cover, extent[0] - GUIDE_OVERRUN),
    Math.min(host.to - cover, top + GUIDE_OVERRUN),
  ];
  const hasOwnBars = longBars(host.existing, "z", host.outline).length > 0;
  const guides = hasOwnBars || guideSpan[0] >= guideSpan[1] ? [] : cornerBars(plan, rules.columnBarDiameter, guideSpan);

  const member = { axis: "z" as const, outline: host.outline };
  const ownTies = stirrupsWithin(host.existing, member, [host.from, host.to]);
  // A stirrup cannot pass an upright bar at any level, so it is laid regardless and the clash check names the bar.
  const passable = host.existing.filter((bar) => !crossesStirrups(bar, plan) && !ownTies.includes(bar));
  const upright = [...hardware, ...guides, ...passable];
  const pull = { strengths, annex: rules.annex, F_H: pullOnCorner(units), cornerBar: rules.columnBarDiameter };
  const anchors = topAnchors({ ...column, ...pull, demands: units, inCage: upright, inLine: anchorsInLine });

  function layInsteadOf(replaced: readonly ExistingBar[]): ColumnStirrups {
    const kept = ownTies.filter((bar) => !replaced.includes(bar));
    const owed = owedFor(host, replaced);
    const lapOf = (diameter: number): number => hoopLap(host, strengths, diameter);
    return layColumnStirrups(plan, units, {
      inCage: [...upright, ...anchors.parts, ...kept],
      ownTies: kept,
      extent,
      owed,
      lapOf,
    });
  }
  const inZone = stirrupsWithin(ownTies, member, extent);
  let stirrups = layInsteadOf(inZone);
  // The column's own stirrups stay below zone 1, so the centre stirrups are laid again to pass them.
  const zoneEnd = Math.min(top, ...stirrups.placed.rings.map((ring) => ring.z)) - 3 * plan.diameter - rules.aggregate;
  const replaced = stirrupsWithin(inZone, member, [zoneEnd, top]);
  if (replaced.length < inZone.length) stirrups = layInsteadOf(replaced);

  const draft = {
    title: `${countedNames(inserts.map(({ unit }) => unit.name))} in a ${columnSize(host)} column`,
    place: "column" as const,
    parts: [...hardware, ...anchors.parts, ...stirrups.shared, ...stirrups.lines.flatMap((line) => line.parts)],
    guides,
    existing: host.existing,
    replaces: replaced.map((bar) => bar.id),
    concrete: columnConcrete(host, cover),
    levels: inserts.map(({ unit, frame }) => ({ label: `${unit.name}: top of base plate`, point: frame.origin })),
    truss: [],
  };
  const cage = finishCage(draft, { rules, extent });
  const anchorsStopTies =
    !anchorsInLine && anchors.parts.length > 0 && cage.rules?.some(({ code }) => code === "tie-spacing");
  return anchorsStopTies ? layCage(column, units, plan, true) : { cage, stirrups, anchors };
}
