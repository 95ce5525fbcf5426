import type { Finding } from "../../calc/finding.ts";
import { compareNumbers } from "../solid/snap.ts";
import { type Crossing, OVERSHOOT, WIDEST_GAP } from "./approach.ts";
import { type BeamMeeting, beamBeside, supportingBeam } from "./at-beam.ts";
import { type ColumnMeeting, columnAtLevel, columnSupport } from "./at-column.ts";
import { GAP_TOLERANCE, NOMINAL_GAP } from "./beam-end.ts";
import { bearingUnder } from "./bearing.ts";
import { buildOf } from "./build.ts";
import { mayBeConcrete, type Neighbour, type Neighbourhood } from "./neighbourhood.ts";
import * as reasons from "./reasons.ts";
import { END_ZONE, Surroundings } from "./surroundings.ts";

const WIDEST_JOINT = NOMINAL_GAP + GAP_TOLERANCE;

/** Up to this skew, beams that meet end to end are in line. */
const IN_LINE = 30;

/** A column that holds less of the unit's depth gives way to a beam that lies on it. */
const LEAST_HOLD = 100;

const THINNEST_WALL = 80;

/** Decides what each end of a beam meets: the start, then the end. */
export function supportsOf(neighbourhood: Neighbourhood, owner: Neighbour): reasons.Verdict[] {
  const ends = [new Surroundings(neighbourhood, owner, 0), new Surroundings(neighbourhood, owner, 1)] as const;
  const verdicts = ends.map(decide);
  const passed = ends[0].passed(ends[0].beam.length - END_ZONE).filter(({ how }) => how === "through");
  if (passed.length === 0) return verdicts;
  const finding = reasons.throughColumns(passed.map(({ column }) => column));
  return verdicts.map(({ support, findings }) => ({
    support,
    findings: "gap" in support ? [...findings, finding] : findings,
  }));
}

function decide(end: Surroundings): reasons.Verdict {
  const { nib } = end.tip.modelled;
  const bearing = bearingUnder(end.tip, end.near);
  const column = end.column();
  const reach = column ? -column.crossing.gap : 0;
  // Where a column is split at the soffit and the beam runs into the upper piece, it does not lie on the lower.
  const isSplit = bearing?.on === "column" && column && reach >= (bearing.patch?.max[0] ?? 0) - 1;
  if (bearing && !isSplit) {
    const seat = end.near.find(({ body }) => body.id === bearing.id)!;
    return nib ? { support: bearing, findings: [] } : reasons.resting(bearing, seat);
  }
  // A notch that lies wholly inside the column goes with the length that is cut off.
  if (nib && !(reach > 0 && reach + NOMINAL_GAP >= nib.length)) return reasons.unseatedNib();
  if (column && isPlainJoint(column)) return atColumn(end, column);

  const beam = end.otherBeam();
  const isAtColumn = column && !(beam?.face === "side" && standsInFront(beam.crossing, column));
  if (!column && !beam) return unsupported(end);
  const clear = isAtColumn ? column.crossing.gap : beam?.face === "side" ? beam.crossing.gap : WIDEST_GAP;
  const obstacle = clear > WIDEST_JOINT ? foreignMember(end, clear) : undefined;
  if (obstacle) return obstacle;
  const wall = wallInTheWay(end, isAtColumn ? column.crossing : beam!.crossing, !isAtColumn && beam!.face === "end");
  if (wall) return reasons.against(wall, wall.body.substance);
  return isAtColumn ? atColumn(end, column) : atBeam(end, beam!);
}

function atColumn({ neighbourhood, sight, near }: Surroundings, column: ColumnMeeting): reasons.Verdict {
  if (column.isThinWalled) return reasons.against(column.neighbour, "steel");
  const head = column.neighbour.bounds.max[2];
  const isUpper = (other: Neighbour): boolean =>
    Math.abs(other.bounds.min[2] - head) <= WIDEST_JOINT &&
    columnAtLevel(neighbourhood, sight, other, other.bounds.min[2] + 1)?.crossing.isOnCentreLine === true;
  const upper = head < sight.top - WIDEST_JOINT ? near.find(isUpper) : undefined;
  const findings = upper ? [reasons.spliced(upper, sight.top - head)] : [];
  return { support: columnSupport(neighbourhood, sight, column), findings };
}

function atBeam(end: Surroundings, meeting: BeamMeeting): reasons.Verdict {
  const { neighbour, beam, face, crossing } = meeting;
  const other = new Surroundings(end.neighbourhood, neighbour, meeting.nearTip);
  const overhang = end.overhang();
  if (face === "end" && crossing.skew <= IN_LINE) {
    const isTheirCantilever = other.overhang() !== undefined;
    if (overhang && !isTheirCantilever) return reasons.carrying(neighbour);
    if (overhang || !isTheirCantilever) return reasons.butting(neighbour);
  } else if (meeting.fromTip < END_ZONE) {
    const mutual = beamBeside(other.sight, end.owner)?.crossing;
    if (mutual && other.stopsAt(mutual) && carries([end, crossing], [other, mutual])) {
      return reasons.carrying(neighbour);
    }
  }
  neighbour.carrier ??= supportingBeam(beam);
  const { carrier } = neighbour;
  const { gap, skew, offset } = crossing;
  const findings: Finding[] = overhang ? [reasons.mayCarry(neighbour, overhang.column)] : [];
  return { support: { kind: "beam", id: carrier.id, beam: carrier, face, gap, skew, offset }, findings };
}

/** An end belongs to a wall that stands between it and another member, or squarely ahead where that one is aside. */
function wallInTheWay(
  end: Surroundings,
  { gap, isOnCentreLine }: Crossing,
  isEndToEnd: boolean,
): Neighbour | undefined {
  if (!isEndToEnd && isOnCentreLine && gap <= WIDEST_JOINT) return undefined;
  const wall = end.between(Math.max(isOnCentreLine ? 0 : WIDEST_JOINT, gap));
  // Grout or insulation in a gap carries nothing, but masonry between two beams may.
  return wall && !isThin(wall) && (isEndToEnd || mayBeConcrete(wall.body)) ? wall : undefined;
}

function isThin({ body }: Neighbour): boolean {
  const build = buildOf(body.mesh);
  return !build || Math.min(build.length, ...build.sides) < THINNEST_WALL;
}

function isPlainJoint({ crossing, hold }: ColumnMeeting): boolean {
  return crossing.gap <= WIDEST_JOINT && crossing.isOnCentreLine && hold >= LEAST_HOLD;
}

function standsInFront(beam: Crossing, { crossing, hold }: ColumnMeeting): boolean {
  if (!beam.isOnCentreLine) return false;
  return !crossing.isOnCentreLine || beam.gap < crossing.gap + (hold < LEAST_HOLD ? OVERSHOOT : -OVERSHOOT);
}

type Contender = readonly [Surroundings, Crossing];

/** At a corner the carrier is the beam that is held there, else the one that runs past, the deeper, the shorter. */
function carries(mine: Contender, theirs: Contender): boolean {
  const claims = ([end, way]: Contender): number[] => [
    Number(end.column() !== undefined || bearingUnder(end.tip, end.near) !== undefined),
    Number(end.overhang() !== undefined),
    Number(way.beyond <= 1),
    Number(!way.isOnCentreLine),
    end.tip.modelled.section.height,
    -Math.round(end.beam.length),
    -end.owner.order,
  ];
  return compareNumbers(claims(mine), claims(theirs)) > 0;
}

function isForeign({ body }: Neighbour): boolean {
  return body.substance === "steel" || body.substance === "timber";
}

/** A column or beam in the end's way that is broken, or of steel or timber. */
function foreignMember(end: Surroundings, within: number): reasons.Verdict | undefined {
  const [member] = end.obstacles(
    within,
    (other) => other.body.kind !== "other" && (isForeign(other) || end.isBroken(other)),
  );
  if (!member) return undefined;
  return isForeign(member) ? reasons.against(member, member.body.substance) : reasons.atBroken(member);
}

function unsupported(end: Surroundings): reasons.Verdict {
  const overhang = end.overhang();
  if (overhang && overhang.length <= END_ZONE) return reasons.passing(overhang.column, overhang.how, overhang.length);
  const touched = end.obstacles(OVERSHOOT, ({ body }) => body.kind !== "column" || !mayBeConcrete(body));
  // Formwork and fittings stand between an end and the concrete that it really meets.
  const concrete = touched.find(({ body, isBroken }) => body.kind === "beam" && mayBeConcrete(body) && !isBroken);
  const foreign = concrete ? undefined : foreignMember(end, WIDEST_GAP);
  if (foreign) return foreign;
  const other = concrete ?? touched[0];
  if (other) return reasons.against(other, other.body.substance);
  if (overhang) return reasons.cantilever(overhang.column, overhang.length);
  const nearest = end.nearestMember();
  if (!nearest) return reasons.free();
  const { member, clear } = nearest;
  const isMet = member.body.kind === "column" && isForeign(member) && clear <= OVERSHOOT;
  return isMet ? reasons.against(member, member.body.substance) : reasons.missing(member, clear);
}
