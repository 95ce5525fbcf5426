import { concatBytes } from "@noble/hashes/utils";
import type { Frame } from "../../../../geometry/frame.ts";
import { scale, type Vec3 } from "../../../../geometry/vector.ts";
import type { SourceFile } from "../../../model/model.ts";
import type { StepFile } from "../../step/step-file.ts";
import { Malformed } from "../../step/syntax.ts";
import { checkSoundness } from "./soundness.ts";

/** Representation items to be meshed together, less some openings, whose frames are in the items' own. */
export interface Shape {
  readonly items: readonly number[];
  readonly openings: readonly { readonly items: readonly number[]; readonly frame: Frame }[];
}

export type Measures = Pick<SourceFile, "schema" | "mmPerUnit" | "radiansPerUnit">;

/** A chain of cuts is one entity deeper for each cut. This also ends a loop. */
const DEEPEST = 500;

/** Entities in one shape, each counted as often as it is used. */
const HEAVIEST = 20_000_000;

/** What a cut or a union counts as, since it takes so much longer to mesh. */
const CUT_WEIGHT = 10_000;

const LINES_PER_CHUNK = 10_000;

interface Copy {
  readonly id: number;
  readonly weight: number;
}

/**
 * The IFC text that web-ifc is given: only the shapes that are wanted, checked, in one spelling and each at the
 * origin. So web-ifc never meets a loop, a missing entity, a grid placement or a far-off coordinate system.
 */
export class Extract {
  readonly #file: StepFile;
  readonly #measures: Measures;
  readonly #copies = new Map<number, Copy>();
  /** Equal entities are written once, so that equal shapes get one id and are meshed once. */
  readonly #idOfText = new Map<string, number>();
  readonly #chunks: Uint8Array[] = [];
  #lines: string[] = [];
  #weight = 0;
  readonly #context: number;
  readonly #origin: number;

  constructor(file: StepFile, measures: Measures) {
    this.#file = file;
    this.#measures = measures;
    this.#lines.push(
      "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');",
      `FILE_SCHEMA(('${measures.schema}'));ENDSEC;DATA;`,
    );
    const axes = this.#write(`IFCAXIS2PLACEMENT3D(#${this.#vector("IFCCARTESIANPOINT", [0, 0, 0])},$,$)`);
    this.#origin = this.#write(`IFCLOCALPLACEMENT($,#${axes})`);
    this.#context = this.#write(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#${axes},$)`);
    const length = this.#unit("LENGTHUNIT", "METRE", "LENGTH", measures.mmPerUnit / 1000);
    const angle = this.#unit("PLANEANGLEUNIT", "RADIAN", "DEGREE", measures.radiansPerUnit);
    const units = this.#write(`IFCUNITASSIGNMENT((#${length},#${angle}))`);
    this.#write(`IFCPROJECT('',$,$,$,$,$,$,(#${this.#context}),#${units})`);
  }

  /** The id to ask web-ifc for. Throws `Malformed` if the shape is broken. */
  add({ items, openings }: Shape): number {
    const voids = openings.map((opening) =>
      this.#product("IFCOPENINGELEMENT", opening.items, this.#placement(opening.frame), ""),
    );
    // Its name tells it from the same items with other openings.
    const product = this.#product("IFCBUILDINGELEMENTPROXY", items, this.#origin, voids.join());
    for (const opening of voids) this.#write(`IFCRELVOIDSELEMENT('',$,$,$,#${product},#${opening})`);
    return product;
  }

  finish(): Uint8Array {
    this.#lines.push("ENDSEC;END-ISO-10303-21;");
    this.#flush();
    return concatBytes(...this.#chunks);
  }

  #product(type: string, items: readonly number[], placement: number, name: string): number {
    this.#weight = 0;
    const list = items.map((id) => `#${this.#item(id)}`).join();
    const body = this.#write(`IFCSHAPEREPRESENTATION(#${this.#context},'Body',$,(${list}))`);
    const shape = this.#write(`IFCPRODUCTDEFINITIONSHAPE($,$,(#${body}))`);
    return this.#write(`${type}('',$,'${name}',$,$,#${placement},#${shape},$,$)`);
  }

  /** web-ifc meshes a shell only as part of a solid. */
  #item(id: number): number {
    const copy = this.#copy(id, 0);
    if (this.#file.typeOf(id) !== "IFCCLOSEDSHELL") return copy;
    const [face] = this.#file.get(id).references(0);
    const isAdvanced = face !== undefined && this.#file.typeOf(face) === "IFCADVANCEDFACE";
    return this.#write(`${isAdvanced ? "IFCADVANCEDBREP" : "IFCFACETEDBREP"}(#${copy})`);
  }

  #placement({ origin, x, z }: Frame): number {
    const point = this.#vector("IFCCARTESIANPOINT", scale(origin, 1 / this.#measures.mmPerUnit));
    const [axis, reference] = [this.#vector("IFCDIRECTION", z), this.#vector("IFCDIRECTION", x)];
    return this.#write(`IFCLOCALPLACEMENT($,#${this.#write(`IFCAXIS2PLACEMENT3D(#${point},#${axis},#${reference})`)})`);
  }

  #vector(type: string, vector: Vec3): number {
    return this.#write(`${type}((${vector.map((value) => value.toFixed(12)).join()}))`);
  }

  #unit(kind: string, base: string, name: string, size: number): number {
    const si = this.#write(`IFCSIUNIT(*,.${kind}.,$,.${base}.)`);
    if (size === 1) return si;
    const factor = this.#write(`IFCMEASUREWITHUNIT(IFCRATIOMEASURE(${size.toFixed(18)}),#${si})`);
    return this.#write(`IFCCONVERSIONBASEDUNIT($,.${kind}.,'${name}',#${factor})`);
  }

  #copy(id: number, depth: number): number {
    const copy = this.#copies.get(id) ?? this.#copyAnew(id, depth);
    this.#weight += copy.weight;
    if (this.#weight <= HEAVIEST) return copy.id;
    throw new Malformed(`#${id} is part of a shape of more than ${HEAVIEST} entities or ${HEAVIEST / CUT_WEIGHT} cuts`);
  }

  #copyAnew(id: number, depth: number): Copy {
    // Contexts do not bear on a shape, and a broken one should not spoil it.
    if (this.#file.typeOf(id)?.startsWith("IFCGEOMETRICREPRESENTATION")) return { id: this.#context, weight: 1 };
    const entity = this.#file.get(id);
    if (depth > DEEPEST) throw entity.fault(`is made of itself, or lies more than ${DEEPEST} entities deep`);
    checkSoundness(entity);
    const weightOutside = this.#weight;
    this.#weight = entity.type.startsWith("IFCBOOLEAN") ? CUT_WEIGHT : 1;
    const text = this.#file.respell(id, (inner) => this.#copy(inner, depth + 1));
    const copy = { id: this.#write(text), weight: this.#weight };
    this.#weight = weightOutside;
    this.#copies.set(id, copy);
    return copy;
  }

  #write(text: string): number {
    let id = this.#idOfText.get(text);
    if (id === undefined) {
      id = this.#idOfText.size + 1;
      this.#idOfText.set(text, id);
      if (this.#lines.push(`#${id}=${text};`) >= LINES_PER_CHUNK) this.#flush();
    }
    return id;
  }

  #flush(): void {
    this.#chunks.push(new TextEncoder().encode(`${this.#lines.join("\n")}\n`));
    this.#lines = [];
  }
}
