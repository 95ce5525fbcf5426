import { checkCouple, checkTopAnchorage, type TopAnchorage } from "../../../../calc/bsf/column-ends.ts";
import { checkColumnStirrups, zone1Area } from "../../../../calc/bsf/column-stirrups.ts";
import { coverOver } from "../../../../calc/ec2/confinement.ts";
import { barArea, stateMaterials } from "../../../../calc/ec2/materials.ts";
import { error, errorsOf, type Finding, hasCode, hasError, is, rootCauses } from "../../../../calc/finding.ts";
import { Sheet } from "../../../../calc/sheet.ts";
import { findClashes } from "../../../clash/find-clashes.ts";
import { IDENTITY } from "../../../frame.ts";
import { type Envelope, envelope } from "../../../layout/column/envelope.ts";
import { cornerPlaces, hoopLap } from "../../../layout/column/rings.ts";
import { longBars } from "../../../layout/existing.ts";
import { cageFindings } from "../../../layout/finish-cage.ts";
import type { CarriedEndDesign, ColumnHost, Depth, Host, HostDesign } from "../../../layout/request.ts";
import { nearestToPassing } from "../../../layout/search.ts";
import { dot } from "../../../vector.ts";
import type { EndAtColumn } from "../../column-unit.ts";
import { inLine } from "./centre-links.ts";
import { type Checked, type Column, hardwareOf, type Laid, layCage, pullOnCorner } from "./column-cage.ts";
import { bearingLength, checkFit } from "./fit.ts";
import { columnSize, type Insert, placeInsert } from "./insert.ts";
import { type Arrangement, arrangements } from "./levels.ts";
import type { Rods } from "./rods.ts";
import { pitchOf, type StirrupPlan } from "./stack.ts";
import { legsNear, type StirrupLevels, tightestRun, zoneHeight } from "./zone-1.ts";

const USUAL_STIRRUP = 10;

/** The memo's examples fill at most this share of the zone with stirrups. */
const USUAL_SHARE = 0.72;

/** What the checks need to know of a unit's threaded bars. */
interface RodsAsPlaced {
  readonly d_prime: number;
  readonly through: boolean;
}

/** All of a laid cage that the loads do not change. */
interface PlacedCage extends Pick<StirrupLevels, "rings"> {
  readonly diameter: number;
  readonly units: readonly {
    readonly drop: number;
    readonly rods: RodsAsPlaced;
    readonly legs: number;
    readonly anchorage: TopAnchorage;
    readonly partIds: readonly string[];
    /** Those of the layout. */
    readonly findings: readonly Finding[];
  }[];
}

function asPlaced({ d_prime, twin }: Rods): RodsAsPlaced {
  return { d_prime, through: twin !== undefined };
}

function checkUnit(column: Column, insert: Insert, rods: RodsAsPlaced): Omit<Checked, "rods"> {
  const { host, cover } = column;
  const { unit } = insert;
  const sheet = new Sheet(`${unit.name} in a ${columnSize(host)} column`);
  sheet.step("Load and column");
  const F_V = sheet.given("Design load on the unit", "F_V", unit.F_V, "kN", "Input");
  checkFit(sheet, insert, rods, column);
  sheet.assume(
    `Cover in the column is ${cover} mm. Its own bars and stirrups, and its eccentric loads, are not designed.`,
  );
  const { annex } = insert.carried.end.beam.rules;
  const strengths = stateMaterials(sheet, { concrete: host.concrete, steel: column.rules.steel, annex });
  const F_H = unit.check(sheet, {
    strengths,
    bearingLength: bearingLength(insert, host),
    ...rods,
    gap: insert.carried.end.gap,
    toTop: host.to - insert.frame.origin[2],
  });
  const e = Math.round(Math.abs(dot(insert.frame.origin, insert.frame.x) + unit.plate.length / 2));
  checkCouple(sheet, { F_V, e, l: host.storey ?? -host.from }, column.rules.columnTakesMoment);
  const { f_yd } = strengths;
  return {
    insert,
    unit,
    F_V,
    sheet,
    strengths,
    F_H,
    splitting: zone1Area({ F_V, f_yd }),
    tie: F_H / f_yd,
    d_prime: rods.d_prime,
  };
}

/** The sizes of zone-1 stirrup in the order to try them: the lightest that keeps the zone short comes first. */
function stirrupPlans(column: Column, units: readonly Checked[]): StirrupPlan[] {
  const { host, rules } = column;
  const lines = inLine(units.map((unit) => unit.insert)).length;
  const height = zoneHeight(host);
  const together = units.map(({ insert }) =>
    units.filter((other) => Math.abs(other.insert.underside - insert.underside) < height),
  );
  const area = Math.max(...together.map((group) => group.reduce((sum, unit) => sum + unit.splitting, 0)));
  const plans = rules.columnStirrupDiameters.flatMap((diameter) => {
    const size = {
      ...column,
      cover: coverOver(diameter, { ...rules, cover: column.cover }),
      diameter,
      bendingLimits: rules.bendingLimits,
      lap: hoopLap(host, units[0]!.strengths, diameter),
    };
    return [1, 2].flatMap((bundle) => [false, true].map((sparse) => ({ ...size, bundle, sparse })));
  });
  const perLevel = (plan: StirrupPlan): number => plan.bundle * barArea(plan.diameter);
  const needs = (plan: StirrupPlan): number => (Math.ceil(area / perLevel(plan)) - 1) * pitchOf(plan, lines);
  // Ø16 leaves the welded bars of the small units no room, and the memo has a centre stirrup at every level.
  const effort = (plan: StirrupPlan): number =>
    perLevel(plan) * (plan.diameter > 12 ? 1.5 : 1) * (plan.sparse ? 1.5 : 1);
  const short = plans.filter((plan) => needs(plan) <= USUAL_SHARE * height).sort((a, b) => effort(a) - effort(b));
  const long = plans.filter((plan) => !short.includes(plan)).sort((a, b) => needs(a) - needs(b));
  const possible = [...short, ...long.filter((plan, i) => i === 0 || needs(plan) <= height)];
  // Stirrups thinner than the memo's come last. Their tighter corners pass bars that a model has drawn too far out.
  return possible.sort((a, b) => Number(a.diameter < USUAL_STIRRUP) - Number(b.diameter < USUAL_STIRRUP));
}

/** The model's bars, else the corner bars where the usual stirrups would put them. */
function uprightBars({ host, cover, rules }: Column): Envelope[] {
  const own = longBars(host.existing, "z", host.outline);
  const sizes = own.length > 0 ? [] : [USUAL_STIRRUP, USUAL_STIRRUP + 2];
  const corners = sizes.flatMap((diameter) => cornerPlaces({ host, cover, diameter }, rules.columnBarDiameter));
  const bars = [
    ...own,
    ...corners.map((at) => ({ at, diameter: rules.columnBarDiameter, from: host.from, to: host.to })),
  ];
  return bars.map(({ at: [x, y], diameter, from, to }) =>
    envelope(IDENTITY, [x - diameter / 2, y - diameter / 2, from], [x + diameter / 2, y + diameter / 2, to]),
  );
}

function placedCage(
  units: readonly Checked[],
  { diameter }: StirrupPlan,
  { cage, stirrups, anchors }: Laid,
): PlacedCage {
  const placed = units.map((checked) => {
    const { insert, rods } = checked;
    const own = stirrups.lines.find(({ line }) => line.inserts.includes(insert))!;
    const hardware = cage.parts.filter(
      ({ id }) => id.startsWith(`${insert.id}/`) || id.startsWith(`${rods.owner.id}/threaded-bar`),
    );
    const partIds = [...hardware, ...anchors.parts, ...stirrups.shared, ...own.parts].map((part) => part.id);
    const findings = cageFindings(cage, partIds);
    if (stirrups.unheld.includes(own.line)) {
      findings.push(error("centre-stirrups", "Centre stirrups find no room round the welded bars in the column."));
    }
    const legs = legsNear(checked, stirrups.placed, diameter);
    return { drop: insert.drop, rods: asPlaced(rods), legs, anchorage: anchors.above(checked), partIds, findings };
  });
  return { diameter, rings: stirrups.placed.rings.map(({ z, outside }) => ({ z, outside })), units: placed };
}

/** Completes each unit's sheet with the stirrups as placed. */
function judge(host: ColumnHost, units: readonly Omit<Checked, "rods">[], placed: PlacedCage): CarriedEndDesign[] {
  return units.map((checked, i) => {
    const { unit, F_V, F_H, strengths, d_prime } = checked;
    const { drop, legs, anchorage, partIds, findings } = placed.units[i]!;
    const sheet = checked.sheet.copy();
    const { count, load } = tightestRun(checked, units, placed, zoneHeight(host));
    const stirrups = { diameter: placed.diameter, count, sharedLoad: load, d_prime, legs };
    checkColumnStirrups(sheet, { F_V, F_H, f_yd: strengths.f_yd }, stirrups);
    unit.checkStirrups?.(sheet, strengths, stirrups);
    checkTopAnchorage(sheet, pullOnCorner(units), anchorage, strengths);
    const calculation = sheet.finish();
    // No stirrup can be laid round welded bars that lie in the cover, and saying so would only hide the cause.
    const isInCover = hasCode(calculation.findings, "welded-bar-cover");
    const all = isInCover ? checked.sheet.finish().findings : [...calculation.findings, ...findings];
    return { drop, calculation, findings: rootCauses(all), partIds };
  });
}

/** So many plans are tried again with the ties for the horizontal force laid first. */
const RETRIES_FOR_TIES = 2;

/** The cages for units that are in their places, for as long as other stirrups might mend the last failure. */
function* cages(column: Column, units: readonly Checked[]): Generator<HostDesign> {
  const isHopeless =
    units.some(({ sheet, rods }) => rods.cramped || hasError(sheet.finish().findings)) ||
    findClashes({ parts: hardwareOf(units) }).length > 0;
  let retries = RETRIES_FOR_TIES;
  function designWith(plan: StirrupPlan): HostDesign {
    const laid = layCage(column, units, plan);
    const placed = placedCage(units, plan, laid);
    return { cage: laid.cage, carried: judge(column.host, units, placed), placed };
  }
  for (const plan of stirrupPlans(column, units)) {
    const design = designWith(plan);
    yield design;
    const errors = errorsIn(design);
    if (isHopeless || (plan.diameter <= USUAL_STIRRUP && hasCode(errors, "top-anchorage"))) return;
    if (errors.every((fault) => is(fault, "column-tie")) && retries-- > 0)
      yield designWith({ ...plan, tiesFirst: true });
  }
}

function errorsIn({ carried }: HostDesign): Finding[] {
  return errorsOf(carried.flatMap(({ findings }) => findings));
}

function columnOf(host: Host, carried: readonly EndAtColumn[]): Column {
  if (host.kind !== "column") throw new TypeError("A column unit needs a column");
  const cover = Math.max(...carried.map(({ end }) => end.beam.rules.columnCover));
  return { host, cover, rules: carried[0]!.end.beam.rules };
}

export function recheckColumn(design: HostDesign, host: Host, carried: readonly EndAtColumn[]): HostDesign {
  const column = columnOf(host, carried);
  const placed = design.placed as PlacedCage;
  const units = placed.units.map(({ drop, rods }, i) =>
    checkUnit(column, placeInsert(carried[i]!, carried[i]!.columnUnit!, i, drop), rods),
  );
  return { ...design, carried: judge(column.host, units, placed) };
}

/** Solves all the units of a joint together: their levels, their threaded bars, and one set of stirrups for all. */
export function designColumn(host: Host, carried: readonly EndAtColumn[], depth: Depth): HostDesign {
  const column = columnOf(host, carried);
  const columnUnits = carried.map(({ columnUnit }) => columnUnit!);
  const levels = arrangements({ ...column, bars: uprightBars(column) }, carried, columnUnits);
  const checked = ({ inserts, rods }: Arrangement): Checked[] =>
    inserts.map((insert, i) => ({ ...checkUnit(column, insert, asPlaced(rods[i]!)), rods: rods[i]! }));
  const units = checked(levels.next().value);
  const own = units.map(({ insert, sheet }) => {
    const calculation = sheet.finish();
    return { drop: insert.drop, calculation, findings: calculation.findings, partIds: [] };
  });
  const faulty = own.map(({ findings }) => hasError(findings));

  function* attempts(): Generator<HostDesign> {
    yield* cages(column, units);
    if (!faulty.includes(true)) for (const other of levels) yield* cages(column, checked(other));
  }
  if (depth === "verdict" && faulty.every(Boolean)) return { carried: own, stoppedEarly: true };
  return nearestToPassing(attempts(), (design) => errorsIn(design).length)!;
}
