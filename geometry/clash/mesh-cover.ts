import { SHORTFALL } from "../tolerances.ts";
import { add, along, DEGREE, distance, dot, normalise, scale, subtract, type Vec3, Z } from "../vector.ts";
import { boundsAt, boundsReach, search, type Tree, within } from "./bounds.ts";
import { closestApproach, deepestContact } from "./distance.ts";
import type { Holder } from "./hosts.ts";
import type { Contact } from "./penetration.ts";
import { halves, middleOf } from "./piece.ts";
import { extreme, type Hull, opposite, reach, type Shape } from "./shape.ts";
import type { Steel } from "./steel.ts";

/** A concrete body of the model. */
export interface Member extends Holder {
  readonly cover: number;
  /** The end faces that are grouted: each as the direction out of it, and how far the body extends that way. */
  readonly jointEnds: readonly { readonly outwards: Vec3; readonly extent: number }[];
}

export interface Structure {
  readonly members: Tree<Member>;
  /** Cover at a grouted end, and at a face that other concrete lies against. `bond` is the bar's diameter. */
  readonly jointCover: number | "bond";
  /** Whether bars run from one member into the other, so that the face between them is no face at all. */
  readonly castTogether: (a: Member, b: Member) => boolean;
}

export interface MemberBreach extends Contact {
  readonly member: Member;
}

/** One triangle of a member's surface, and what one bar must keep from it. */
interface Face {
  readonly triangle: Hull;
  readonly member: Member;
  readonly cover: number;
  readonly jointCover: number;
}

/** What lies against a face is looked for this many mm beyond it, */
const BEYOND = 1;

/** and at this pitch along a bar. */
const FACE_PITCH = 100;

const SQUARE_END = Math.cos(20 * DEGREE);

/** A face that lies more nearly along a tendon is a side, and no end. */
const SKEW_END = Math.cos(60 * DEGREE);

/** Where a bar's cover falls shortest of what the members that it lies in call for. */
export function meshCoverBreach(
  steel: Steel,
  holders: readonly Member[],
  structure: Structure,
): MemberBreach | undefined {
  const [host] = holders;
  if (!host) return strayBreach(steel, structure);
  const inHost = suspectsIn(steel, host, structure);
  // What its host alone covers well gains nothing from a slab or a column that overlaps the host.
  const others = holders.slice(1).filter((other) => inHost.length > 0 || other.cover > host.cover);
  const suspects = [...inHost, ...others.flatMap((other) => suspectsIn(steel, other, structure))];
  let worst: MemberBreach | undefined;
  for (const { shape, face, most } of suspects.sort((a, b) => b.most - a.most)) {
    const floor = worst ? worst.depth + SHORTFALL / 10 : SHORTFALL;
    if (most <= floor) break;
    const contact = breachAt(shape, face, floor, structure);
    if (contact) worst = { ...contact, member: face.member };
  }
  return worst;
}

/** The shapes that come too near the plane of a face, each with the most that its cover can fall short there. */
function suspectsIn(steel: Steel, member: Member, structure: Structure): { shape: Shape; face: Face; most: number }[] {
  const atJoint = structure.jointCover === "bond" ? steel.diameter || member.cover : structure.jointCover;
  const jointCover = Math.min(member.cover, atJoint);
  const suspects = [];
  for (const { shape: triangle, bounds } of member.volume.trianglesNear(steel.bounds, member.cover - SHORTFALL)) {
    if (isCutOffIn(steel, triangle, member)) continue;
    const cover = onJointEnd(triangle, member) ? jointCover : member.cover;
    const normal = triangle.normals[0]!;
    const limit = dot(normal, triangle.corners[0]!) - cover;
    if (boundsReach(steel.bounds, normal) - limit <= SHORTFALL) continue;
    const face = { triangle, member, cover, jointCover };
    for (const { shape, bounds: near } of steel.shapes) {
      const most = within(near, bounds, cover - SHORTFALL) ? reach(shape, normal) - limit : 0;
      if (most > SHORTFALL) suspects.push({ shape, face, most });
    }
  }
  return suspects;
}

/** A bar in an opening, or lying against a member, has no cover at all. One far from any may be in unmodelled concrete. */
function strayBreach({ bounds, shapes, diameter }: Steel, { members }: Structure): MemberBreach | undefined {
  const [member] = search(members, bounds, 0);
  if (!member || !shapes[0]) return undefined;
  return { member, depth: member.cover + diameter, point: extreme(shapes[0].shape, Z) };
}

function isCutOffIn({ cutEnds = [] }: Steel, { normals, corners }: Hull, { cover }: Member): boolean {
  const normal = normals[0]!;
  return cutEnds.some(
    ({ point, outwards }) =>
      dot(normal, outwards) > SKEW_END && Math.abs(dot(subtract(point, corners[0]!), normal)) <= cover,
  );
}

function onJointEnd(triangle: Hull, { jointEnds }: Member): boolean {
  return jointEnds.some(
    ({ outwards, extent }) =>
      dot(triangle.normals[0]!, outwards) > SQUARE_END && reach(triangle, outwards) > extent - BEYOND,
  );
}

/** Other concrete may hide part of a face, so a long piece is followed along it until a bare spot is found. */
function breachAt(shape: Shape, face: Face, floor: number, structure: Structure): Contact | undefined {
  const { triangle, cover } = face;
  if (triangle.normals.some((n) => reach(triangle, n) + reach(shape, opposite(n)) + cover <= floor)) return undefined;
  if (shape.kind === "hull" || shape.length <= FACE_PITCH) {
    const needed = coverAt(spotFacing(shape, triangle), face, structure);
    return needed === undefined ? undefined : contactWith(shape, triangle, needed, floor);
  }
  if (coverAt(spotFacing(shape, triangle), face, structure) === cover) {
    const contact = contactWith(shape, triangle, cover, floor);
    if (!contact || coverAt(contact.point, face, structure) === cover) return contact;
  }
  const [first, second] = halves(shape);
  const contact = breachAt(first, face, floor, structure);
  return breachAt(second, face, contact ? contact.depth + SHORTFALL / 10 : floor, structure) ?? contact;
}

/** Where the centre line passes through the triangle's plane, or else where the steel comes nearest to it. */
function spotFacing(shape: Shape, { normals, corners }: Hull): Vec3 {
  const normal = normals[0]!;
  if (shape.kind === "hull") return extreme(shape, normal);
  const from = dot(subtract(shape.from, corners[0]!), normal);
  const to = dot(subtract(shape.to, corners[0]!), normal);
  if (from * to < 0) return along(shape.from, subtract(shape.to, shape.from), from / (from - to));
  if (Math.abs(from - to) < SHORTFALL) return middleOf(shape);
  return Math.abs(from) < Math.abs(to) ? shape.from : shape.to;
}

/** The cover that is needed where the face is nearest to a point. None where the concrete goes on beyond it. */
function coverAt(point: Vec3, { triangle, member, cover, jointCover }: Face, structure: Structure): number | undefined {
  const foot = nearestOn(triangle, point);
  const centre = scale(triangle.corners.reduce(add), 1 / 3);
  // A foot on the edge of the triangle would look along the next face, not beyond this one.
  const inset = distance(foot, centre) > BEYOND ? along(foot, normalise(subtract(centre, foot)), BEYOND) : centre;
  const beyond = along(inset, triangle.normals[0]!, BEYOND);
  const against = search(structure.members, boundsAt(beyond), 0).filter((other) => other.volume.contains(beyond));
  if (against.length === 0) return cover;
  return against.some((other) => other === member || structure.castTogether(member, other)) ? undefined : jointCover;
}

function contactWith(shape: Shape, triangle: Hull, cover: number, floor: number): Contact | undefined {
  const normal = triangle.normals[0]!;
  const point = extreme(shape, normal);
  const clear = dot(subtract(triangle.corners[0]!, point), normal);
  if (clear < 0 || !over(triangle, point)) return deepestContact(shape, triangle, { margin: cover, floor });
  return cover - clear > floor ? { depth: cover - clear, point } : undefined;
}

/** Whether a point's foot on the triangle's plane lies inside it. */
function over({ normals, corners }: Hull, point: Vec3): boolean {
  return corners.every((corner, i) => dot(subtract(point, corner), normals[i + 2]!) <= 0);
}

function nearestOn(triangle: Hull, point: Vec3): Vec3 {
  const { normals, corners } = triangle;
  if (over(triangle, point)) return along(point, normals[0]!, dot(subtract(corners[0]!, point), normals[0]!));
  const feet = corners.map((from, i) => {
    const to = corners[(i + 1) % 3]!;
    return along(from, subtract(to, from), closestApproach(from, to, point, point).s);
  });
  return feet.reduce((best, foot) => (distance(foot, point) < distance(best, point) ? foot : best));
}
