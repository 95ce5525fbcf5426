import { CONCRETE_SET, PIECE_SET, PRECAST_SET } from "./labels.ts";
import { PART_CLASSES } from "./ownership.ts";
import type { StepIndex } from "./step-index.ts";

/** An entity that only says something about others, and so keeps none of them in the file by itself. */
interface Link {
  readonly entity: number;
  /** It has no meaning once one of these is gone. */
  readonly needs: readonly number[];
  /** It has no meaning once one of these lists is empty. */
  readonly lists: readonly (readonly number[])[];
  /** What it brings to the members of its lists: their property set, material, type or whole. */
  readonly brings: readonly number[];
}

function isLink(ifcClass: string): boolean {
  return ifcClass.startsWith("IFCREL") || ifcClass.startsWith("IFCPRESENTATIONLAYER") || ifcClass === "IFCSTYLEDITEM";
}

function linkOf(index: StepIndex, entity: number): Link {
  const attributes = index.attributes(entity);
  const referred = (spans: typeof attributes): number[] => spans.flatMap((span) => index.references(span));
  if (index.typeAt(entity) === "IFCSTYLEDITEM") {
    return { entity, needs: referred(attributes.slice(0, 1)), lists: [], brings: referred(attributes.slice(1)) };
  }
  const lists = attributes
    .filter((span) => index.isList(span))
    .map((span) => index.references(span))
    .filter((members) => members.length > 0);
  const singles = referred(attributes.filter((span) => !index.isList(span)));
  const isNeeded = (to: number): boolean =>
    PART_CLASSES.has(index.typeAt(to)) || (lists.length === 0 && index.typeAt(to) === "IFCELEMENTASSEMBLY");
  return { entity, needs: singles.filter(isNeeded), lists, brings: singles.filter((to) => !isNeeded(to)) };
}

const PIECE_SETS = new Set([PIECE_SET, PRECAST_SET, CONCRETE_SET].map((name) => `'${name}'`));

/** What we have noted about the project and its beams is of no use to the user's entities, though those stay. */
function isOurNote(index: StepIndex, { entity, lists, brings }: Link, ours: Uint8Array): boolean {
  if (ours[entity] !== 1) return false;
  const isPieceSet = (to: number): boolean =>
    index.typeAt(to) === "IFCPROPERTYSET" && PIECE_SETS.has(index.text(index.attributes(to, 3)[2]));
  return brings.some(isPieceSet) || (lists[0]?.length === 1 && index.typeAt(lists[0][0]!) === "IFCPROJECT");
}

/**
 * Which entities stay when ours go: the user's, and those of ours that the user's depend on. `links` are the ones
 * that stay but may list some that go.
 */
export function survivors(index: StepIndex, ours: Uint8Array): { stays: Uint8Array; links: number[] } {
  const stays = new Uint8Array(index.count);
  const keep = (root: number): void => {
    const stack = [root];
    for (let entity = stack.pop(); entity !== undefined; entity = stack.pop()) {
      if (stays[entity]) continue;
      stays[entity] = 1;
      for (const to of index.references(index.spanAt(entity))) if (ours[to] && !stays[to]) stack.push(to);
    }
  };

  let undecided: Link[] = [];
  for (let entity = 0; entity < index.count; entity++) {
    const touchesOurs = (): boolean => index.references(index.spanAt(entity)).some((to) => ours[to]);
    if (isLink(index.typeAt(entity)) && touchesOurs()) undecided.push(linkOf(index, entity));
    else if (!ours[entity]) keep(entity);
  }

  undecided = undecided.filter((link) => !isOurNote(index, link, ours));

  // A link that stays can give another its reason to: the user's bar keeps our assembly, and that its storey.
  const links: number[] = [];
  const isThere = (entity: number): boolean => stays[entity] === 1;
  for (let before = -1; before !== links.length; ) {
    before = links.length;
    undecided = undecided.filter(({ entity, needs, lists, brings }) => {
      if (!needs.every(isThere) || !lists.every((members) => members.some(isThere))) return true;
      stays[entity] = 1;
      links.push(entity);
      for (const to of brings) if (ours[to]) keep(to);
      return false;
    });
  }
  return { stays, links };
}
