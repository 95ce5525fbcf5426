import { type Finding, note, warning } from "../../calc/finding.ts";
import { mm } from "../solid/outline.ts";
import { WIDEST_GAP } from "./approach.ts";
import { GAP_TOLERANCE, NOMINAL_GAP, type Support } from "./beam-end.ts";
import { type Neighbour, nameOf } from "./neighbourhood.ts";

/** A support, and what the user must know about it. */
export interface Verdict {
  readonly support: Support;
  readonly findings: readonly Finding[];
}

type Unsupported = Extract<Support, { kind: "none" }>;
type Bearing = Extract<Support, { kind: "bearing" }>;

const SEATS: Record<Bearing["on"], string> = {
  column: "on top of a column",
  corbel: "on a corbel",
  pocket: "in a pocket",
  wall: "on a wall",
  beam: "on another beam",
  pad: "on a bearing pad",
  other: "on another element",
};

function none(why: Unsupported["why"], other: Neighbour | undefined, finding: Finding): Verdict {
  return { support: { kind: "none", why, ...(other && { id: other.body.id }) }, findings: [finding] };
}

export function resting(support: Bearing, seat: Neighbour): Verdict {
  const message = `The end rests ${SEATS[support.on]} and is not dapped, so it needs no connection. The support is ${nameOf(seat)}.`;
  return { support, findings: [note("rests-on-support", message)] };
}

export function free(): Verdict {
  const message = `The end is free: no column or beam lies within ${WIDEST_GAP} mm of it, and nothing lies under it.`;
  return none("free", undefined, note("free-end", message));
}

export function missing(member: Neighbour, clear: number): Verdict {
  const { substance } = member.body;
  const name =
    substance === "steel" || substance === "timber" ? `${nameOf(member)}, which is ${substance},` : nameOf(member);
  const message = `The end is free: ${name} lies within ${clear} mm of it, but the end does not run into it or rest on it.`;
  return none("free", undefined, note("free-end", message));
}

export function unseatedNib(): Verdict {
  const message = "The end is dapped, but nothing is modelled under its nib.";
  return none("free", undefined, note("no-bearing", message));
}

export function passing(column: Neighbour, how: "through" | "over", overhang: number): Verdict {
  const message = `The beam is continuous ${how} ${nameOf(column)} and ends ${mm(overhang)} beyond it.`;
  return none("continuous", column, note("continuous-beam", message));
}

export function cantilever(column: Neighbour, overhang: number): Verdict {
  const message = `The end is the free tip of a cantilever, ${mm(overhang)} beyond ${nameOf(column)}.`;
  return none("free", undefined, note("free-end", message));
}

export function butting(beam: Neighbour): Verdict {
  const message = `The beam continues as ${nameOf(beam)}, with no support where they meet.`;
  return none("continuous", beam, note("continuous-beam", message));
}

export function carrying(beam: Neighbour): Verdict {
  const message = `The end has no support of its own, and is taken to carry ${nameOf(beam)}, which meets it there.`;
  return none("free", beam, note("free-end", message));
}

export function against(other: Neighbour, substance: Neighbour["body"]["substance"]): Verdict {
  if (substance === "steel" || substance === "timber") {
    const message = `The end meets ${nameOf(other)}, which is ${substance}. A unit must be cast into concrete on both sides.`;
    return none(substance === "steel" ? "steel" : "other", other, note(`against-${substance}`, message));
  }
  const message = `The end meets ${nameOf(other)}, which is not a concrete column or beam, and does not rest on it.`;
  return none("other", other, note("against-other", message));
}

export function atBroken(other: Neighbour): Verdict {
  const message = `The end meets ${nameOf(other)}, whose mesh is broken. Export that again as a closed solid.`;
  return none("other", other, warning("broken-support", message));
}

export function mayCarry(beam: Neighbour, column: Neighbour): Finding {
  const doubt = `The beam cantilevers from ${nameOf(column)}, so it may carry ${nameOf(beam)}`;
  return warning("which-carries", `${doubt} and not hang from it as detailed. Check which carries which.`);
}

export function throughColumns(columns: readonly Neighbour[]): Finding {
  const names = columns.map(nameOf).join(" and ");
  const remedy = "Only its two ends are joints: split it there if it is cast in pieces.";
  return warning("passes-column", `The beam is modelled in one piece through ${names}. ${remedy}`);
}

export function trimBeam(gap: number, trim: number, supportKind: string): Finding {
  const modelled =
    gap < 0 ? `runs ${mm(-gap)} into the ${supportKind}` : `has a gap of ${mm(gap)} to the ${supportKind}`;
  const remedy = trim > 0 ? `cut ${mm(trim)} off this end` : `add ${mm(-trim)} to this end`;
  const rule = `The joint needs ${NOMINAL_GAP} ± ${GAP_TOLERANCE} mm and is detailed at ${NOMINAL_GAP} mm`;
  return warning("trim-beam", `The beam ${modelled}. ${rule}: ${remedy}.`);
}

export function spliced(upper: Neighbour, depth: number): Finding {
  return note(
    "column-splice",
    `The column is spliced ${mm(depth)} below the top of the beam, where ${nameOf(upper)} stands on it.`,
  );
}

export function copied(copy: Neighbour): Finding {
  return note("duplicate-beam", `The beam is modelled twice. Its copy, ${nameOf(copy)}, is left out.`);
}

export function cambered(camber: number): Finding {
  const message = `The beam is modelled with ${mm(camber)} of camber. It is detailed straight, as it lies in the mould.`;
  return warning("camber", message);
}
