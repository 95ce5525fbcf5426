import { type Frame, IDENTITY } from "../../../../geometry/frame.ts";
import { memoised } from "../../../words/patterns.ts";
import type { Entity } from "../../step/entity.ts";
import type { StepFile } from "../../step/step-file.ts";
import { pointIndex } from "./build/solids.ts";
import type { Mappings, PlacedItem } from "./representation.ts";

/** What a shape is made of: every solid and half space in it, and how they combine. */
export type Operand =
  | { readonly kind: "solid"; readonly id: number; readonly suitsWebIfc: boolean }
  | { readonly kind: "half-space"; readonly id: number; readonly suitsWebIfc: boolean }
  | { readonly kind: "placed"; readonly frame: Frame; readonly operand: Operand; readonly suitsWebIfc: boolean }
  | Combination;

export interface Combination {
  readonly kind: "union" | "intersection" | "difference";
  readonly operands: readonly Operand[];
  /** Whether web-ifc knows all of it. It passes over what it does not, with no word. */
  readonly suitsWebIfc: boolean;
}

const OPERATORS = { UNION: "union", INTERSECTION: "intersection", DIFFERENCE: "difference" } as const;

const SHELLS = /^IFC((FACETED|ADVANCED)BREP|CLOSEDSHELL|(FACE|SHELL)BASEDSURFACEMODEL)$/;

export function combined(kind: Combination["kind"], operands: readonly Operand[]): Operand {
  if (operands.length === 1) return operands[0]!;
  return { kind, operands, suitsWebIfc: kind !== "intersection" && operands.every(({ suitsWebIfc }) => suitsWebIfc) };
}

/** Takes representation items apart. They must be free of loops, as `Extract` makes sure. */
export class Operands {
  readonly #file: StepFile;
  readonly #mappings: Mappings;
  readonly of: (id: number) => Operand = memoised((id) => this.#read(id));

  constructor(file: StepFile, mappings: Mappings) {
    this.#file = file;
    this.#mappings = mappings;
  }

  placed({ id, frame }: PlacedItem): Operand {
    const operand = this.of(id);
    return frame === IDENTITY ? operand : { kind: "placed", frame, operand, suitsWebIfc: operand.suitsWebIfc };
  }

  #read(id: number): Operand {
    const type = this.#file.typeOf(id) ?? "";
    if (SHELLS.test(type)) return { kind: "solid", id, suitsWebIfc: true };
    if (type.includes("HALFSPACE")) {
      const suitsWebIfc = type !== "IFCBOXEDHALFSPACE" && this.#file.get(id).entity(0).type === "IFCPLANE";
      return { kind: "half-space", id, suitsWebIfc };
    }
    if (type === "IFCMAPPEDITEM")
      return combined(
        "union",
        this.#mappings.resolve([id]).map((item) => this.placed(item)),
      );
    const item = this.#file.get(id);
    if (type === "IFCCSGSOLID") return combined("union", [this.of(item.entity(0).id)]);
    if (type.endsWith("BREPWITHVOIDS")) {
      const shells = [item.entity(0).id, ...item.references(1)].map((shell) => this.of(shell));
      return { kind: "difference", operands: shells, suitsWebIfc: false };
    }
    if (!type.startsWith("IFCBOOLEAN")) return { kind: "solid", id, suitsWebIfc: isPlainSolid(item) };
    const kind = OPERATORS[item.text(0) as keyof typeof OPERATORS];
    const [first, second] = [item.reference(1), item.reference(2)];
    if (!kind || first === undefined || second === undefined) throw item.fault("lacks an operator or an operand");
    const [before, next] = [this.of(first), this.of(second)];
    const isChain = before.kind === kind && before.suitsWebIfc;
    return combined(kind, isChain ? [...before.operands, next] : [before, next]);
  }
}

function isPlainSolid(solid: Entity): boolean {
  if (/^IFC(TRIANGULATED|POLYGONAL)FACESET$/.test(solid.type)) return pointIndex(solid).length === 0;
  if (solid.type !== "IFCEXTRUDEDAREASOLID") return false;
  const profile = solid.entity(0);
  if (profile.type === "IFCRECTANGLEPROFILEDEF" || profile.type === "IFCCIRCLEPROFILEDEF") return true;
  const isDrawn = /^IFCARBITRARY(CLOSEDPROFILEDEF|PROFILEDEFWITHVOIDS)$/.test(profile.type);
  return isDrawn && [profile.entity(2), ...profile.entities(3)].every(isPlainCurve);
}

function isPlainCurve(curve: Entity): boolean {
  if (curve.type === "IFCCOMPOSITECURVE") return curve.entities(0).every((segment) => isPlainCurve(segment.entity(2)));
  if (curve.type === "IFCTRIMMEDCURVE") return /^IFC(LINE|CIRCLE)$/.test(curve.entity(0).type);
  return /^IFC(POLYLINE|INDEXEDPOLYCURVE|CIRCLE)$/.test(curve.type);
}
