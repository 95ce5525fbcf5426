import { error, type Finding, warning } from "../../../calc/finding.ts";
import { type Box, boxRound, grown } from "../../../geometry/solid/triangles.ts";
import { mayBeConcrete } from "../../../geometry/survey/neighbourhood.ts";
import type { Unread } from "../../../geometry/survey/unread.ts";
import type { Element, Identity, Model } from "../../model/model.ts";
import { memberName } from "../../model/names.ts";
import type { Entity } from "../step/entity.ts";
import { ifSound } from "../step/syntax.ts";
import type { Lost } from "./elements.ts";
import type { Omission } from "./shape/assembler.ts";
import type { Shapes } from "./shape/shapes.ts";
import { summary } from "./summary.ts";

/** How far from its placement an element is taken to reach, where the file shows no more of it. */
const UNSEEN_REACH = 1500;

const EXPORT_AGAIN = "Mend it, or export it as a Brep or a tessellation.";

interface Flawed {
  readonly element: Element;
  readonly omissions: readonly Omission[];
}

/** All that could not be read of the elements, for the model as a whole and for the ends that it could affect. */
export function gapsIn(
  found: readonly Flawed[],
  lost: readonly Lost[],
  shapes: Shapes,
): Required<Pick<Model, "unreadable" | "unread" | "findings">> {
  const members = lost.filter(({ draft }) => draft.kind !== "other");
  const supports = lost.filter(({ draft }) => draft.kind === "other");
  const flaws = found.flatMap(({ element, omissions }) => omissions.map((omission) => ({ element, omission })));
  const listed = (identity: Identity, cause = ""): string => `${named(identity)}, where ${cause}`;
  return {
    unreadable: members.map((one) => ({ identity: one.draft.description.identity, finding: whyLost(one) })),
    unread: [
      ...flaws.map(({ element, omission }) => unreadPart(element, omission)),
      ...lost.flatMap((one) => unreadElement(one, shapes)),
    ],
    findings: [
      ...summary(
        "unreadable-elements",
        "Elements that a beam might rest on cannot be read, and are not seen",
        supports.map(({ draft, fault }) => listed(draft.description.identity, fault?.message)),
      ),
      ...summary(
        "unread-geometry",
        "Cuts or parts of elements cannot be read",
        flaws
          .filter(({ element }) => mayBeConcrete(element))
          .map(({ element, omission }) => listed(element.identity, omission.cause)),
      ),
    ],
  };
}

/** With its GlobalId, since what cannot be read cannot be seen either. */
function named(identity: Identity): string {
  return `${memberName(identity)} [${identity.globalId}]`;
}

function whyLost({ draft: { description }, fault }: Lost): Finding {
  const name = named(description.identity);
  if (!fault) return error("no-geometry", `The file has no body for ${name}. Export the model with its 3D geometry.`);
  return error("broken-geometry", `The geometry of ${name} cannot be read: ${fault.message}. ${EXPORT_AGAIN}`);
}

function unreadPart({ id, identity }: Element, { cause, reach }: Omission): Unread {
  const message = `A cut or a part of ${memberName(identity)} cannot be read, and may lie at this end: ${cause}. ${EXPORT_AGAIN}`;
  const nearby = reach && ({ zone: "joint", finding: warning("unread-geometry", message) } as const);
  return { reach, within: { bodyId: id, finding: error("unread-geometry", message) }, nearby };
}

function unreadElement({ draft: { product, description }, fault }: Lost, shapes: Shapes): Unread[] {
  const reach = shapes.reachOf(product) ?? roundPlacement(product, shapes);
  const cause = fault ? `cannot be read: ${fault.message}` : "has no body";
  const message = `The end may meet ${named(description.identity)}, which ${cause}. ${EXPORT_AGAIN}`;
  return reach
    ? [
        {
          reach,
          name: memberName(description.identity),
          nearby: { zone: "joint", finding: warning("broken-support", message) },
        },
      ]
    : [];
}

function roundPlacement(product: Entity, { placements }: Shapes): Box | undefined {
  const frame = ifSound(() => placements.of(product));
  return frame && grown(boxRound([frame.origin]), UNSEEN_REACH);
}
