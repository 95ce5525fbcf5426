import { type Finding, warning } from "../../../calc/finding.ts";
import type { Element, Identity } from "../../model/model.ts";
import { isPlaceholder } from "../../model/names.ts";
import { memoised } from "../../words/patterns.ts";
import type { Entity } from "../step/entity.ts";
import type { StepFile } from "../step/step-file.ts";
import { attempt, ifSound, Malformed } from "../step/syntax.ts";
import { type BeamLoads, loadReader } from "./loads/beam-loads.ts";
import { type Evidence, Judge } from "./material/judge.ts";
import { type Material, materialReader } from "./material/materials.ts";
import type { Properties, Property } from "./properties.ts";
import { lineage, type Relations } from "./relations.ts";
import type { Units } from "./units.ts";

export type Description = Pick<
  Element,
  "identity" | "substance" | "concreteClass" | "hintedClass" | "findings" | "loads" | "horizontal"
>;

interface Role {
  readonly ifcClass: string;
  readonly kind: Element["kind"];
  /** The parts that make up its body, if it has none of its own. */
  readonly parts: readonly Entity[];
}

const MARK_KEY =
  /^((piece|part|assembly|castunit|element|type|precast)?(mark|pos|position)(number|no)?|reference|piecenumber|kennzeichen|positionsnummer|merk|merke|littera|repere|marca|标记|编号)$/;

const SPATIAL = /^IFC(BUILDINGSTOREY|BUILDING|SITE|SPACE|FACILITY\w*|BRIDGE\w*)$/;

/** Reads all but the geometry of an element. */
export class Describer {
  readonly #file: StepFile;
  readonly #relations: Relations;
  readonly #properties: Properties;
  readonly #judge: Judge;
  readonly #materials: (id: number) => readonly Material[];
  readonly #loads: (properties: readonly Property[]) => BeamLoads;
  readonly #nameOf = memoised((id: number) => this.#file.get(id).text(2));
  readonly #assembly = memoised((id: number) => ({
    tag: this.#file.get(id).text(7),
    properties: this.#properties.of(id),
  }));

  constructor(file: StepFile, relations: Relations, properties: Properties, units: Units) {
    this.#file = file;
    this.#relations = relations;
    this.#properties = properties;
    this.#judge = new Judge(units);
    this.#materials = materialReader(file, properties);
    this.#loads = loadReader(units);
  }

  substanceOf(part: Entity): Element["substance"] {
    return this.describe(part, { ifcClass: "", kind: "other", parts: [] }).substance;
  }

  /** The mark of an assembly, which is that of its cast unit. */
  unitMark(id: number): string | undefined {
    const assembly = ifSound(() => this.#assembly(id));
    if (!assembly) return undefined;
    const { tag, properties } = assembly;
    return markOf(tag, properties) ?? (isPlaceholder(tag) ? undefined : tag);
  }

  describe(product: Entity, { ifcClass, kind, parts }: Role): Description {
    const faults: Finding[] = [];
    function orElse<T>(fallback: T, read: () => T): T {
      const result = attempt(read);
      if (!(result instanceof Malformed)) return result;
      const message = `Part of what the file says of this element, maybe its class or load, is lost: ${result.message}.`;
      faults.push(warning("unreadable-properties", message));
      return fallback;
    }

    const hosts = lineage(this.#relations, product.id);
    const wholes = hosts.slice(1).filter((id) => this.#file.typeOf(id) === "IFCELEMENTASSEMBLY");
    // Nothing is designed in other elements, and there are many of them, so their properties are left unread.
    const isMember = kind !== "other";
    const own = isMember ? orElse([], () => this.#properties.of(product.id)) : [];
    const assemblies = isMember ? orElse([], () => wholes.map(this.#assembly)) : [];
    const properties = own.concat(assemblies.flatMap((assembly) => assembly.properties));
    const materials = orElse([], () => this.#materialsOf(product, parts, wholes));
    const evidence: Evidence = {
      kind,
      names: orElse([], () => this.#namesOf(product, isMember ? wholes : [])),
      materials,
      properties,
    };

    const verdict = orElse(undefined, () => this.#judge.judge(evidence)) ?? this.#judge.judge(withNamesOnly(evidence));
    const carries = kind === "beam" && ["concrete", "unknown"].includes(verdict.substance);
    const loads = carries ? orElse(undefined, () => this.#loads(own)) : undefined;
    const marks = properties.filter(({ key }) => MARK_KEY.test(key)).map(({ value }) => String(value));
    const identity: Identity = {
      globalId: product.text(0),
      expressId: product.id,
      ifcClass,
      name: product.text(2),
      tag: product.text(7),
      marks: [...new Set(marks.concat(assemblies.map(({ tag }) => tag)))].filter(Boolean),
      mark: markOf(product.text(7), properties),
      material: [...new Set(materials.map(({ name }) => name))].filter(Boolean).join(", "),
      storey: orElse(undefined, () => this.#storeyOf(hosts)),
    };
    const findings = [...verdict.findings, ...(loads?.findings ?? []), ...faults];
    const { substance, concreteClass, hintedClass } = verdict;
    return {
      identity,
      substance,
      concreteClass,
      hintedClass,
      findings,
      loads: loads?.loads ?? {},
      horizontal: loads?.horizontal,
    };
  }

  #namesOf(product: Entity, wholes: readonly number[]): string[] {
    const typeNames = (this.#relations.type.get(product.id) ?? []).map(this.#nameOf);
    return [product.text(2), ...typeNames, product.text(4), product.text(3), ...wholes.map(this.#nameOf)].filter(
      Boolean,
    );
  }

  /** Its parts', else its own, else its type's, else its assembly's. */
  #materialsOf(product: Entity, parts: readonly Entity[], wholes: readonly number[]): readonly Material[] {
    const associated = (id: number): Material[] => (this.#relations.materials.get(id) ?? []).flatMap(this.#materials);
    const isNamed = ({ name }: Material): boolean => name !== "" && !/^<?unnamed>?$/i.test(name);
    const ownOrType = (id: number): Material[] => {
      const own = associated(id);
      return own.some(isNamed) ? own : own.concat((this.#relations.type.get(id) ?? []).flatMap(associated));
    };
    const found = [product, ...parts].flatMap(({ id }) => ownOrType(id));
    return found.length > 0 ? found : wholes.flatMap(ownOrType);
  }

  #storeyOf(hosts: readonly number[]): Identity["storey"] {
    const containers = hosts.flatMap((host) => this.#relations.container.get(host) ?? []);
    const expressId = [...containers, ...hosts].find((id) => SPATIAL.test(this.#file.typeOf(id) ?? ""));
    return expressId === undefined ? undefined : { expressId, name: this.#nameOf(expressId) };
  }
}

/** Revit's tag is an internal number, and its `Reference` the name of a type. */
function markOf(tag: string, properties: readonly Property[]): string | undefined {
  if (!isPlaceholder(tag) && !/^\d+$/.test(tag)) return undefined;
  const marks = properties.filter(({ key }) => MARK_KEY.test(key) && !/^(reference|type)/.test(key));
  return marks.map(({ value }) => String(value)).find((mark) => !isPlaceholder(mark));
}

function withNamesOnly(evidence: Evidence): Evidence {
  const materials = evidence.materials.map((material) => ({ ...material, properties: [] }));
  return { ...evidence, materials, properties: [] };
}
