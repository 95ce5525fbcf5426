import { groupBy } from "../../../../geometry/group-by.ts";
import { memoised } from "../../../words/patterns.ts";
import type { Entity } from "../../step/entity.ts";
import type { StepFile } from "../../step/step-file.ts";
import type { Properties, Property } from "../properties.ts";

export interface Material {
  readonly name: string;
  /** Its description and category, and what its layer or constituent is called. */
  readonly labels: readonly string[];
  readonly profile: string;
  readonly properties: readonly Property[];
}

/** For each kind of set or usage, the attribute that leads towards the materials. */
const HOLDERS: Readonly<Record<string, number>> = {
  IFCMATERIALLIST: 0,
  IFCMATERIALLAYERSETUSAGE: 0,
  IFCMATERIALLAYERSET: 0,
  IFCMATERIALLAYER: 0,
  IFCMATERIALLAYERWITHOFFSETS: 0,
  IFCMATERIALPROFILESETUSAGE: 0,
  IFCMATERIALPROFILESETUSAGETAPERING: 0,
  IFCMATERIALPROFILESET: 2,
  IFCMATERIALPROFILE: 2,
  IFCMATERIALPROFILEWITHOFFSETS: 2,
  IFCMATERIALCONSTITUENTSET: 2,
  IFCMATERIALCONSTITUENT: 2,
};

/** A usage, its set, a layer, its material. This also ends a loop. */
const DEEPEST = 3;
const MOST_IN_A_SET = 100;

/** For each kind of a material's properties, the attribute that names the material. */
const OWNERS: Readonly<Record<string, number>> = {
  IFCMATERIALPROPERTIES: 3,
  IFCEXTENDEDMATERIALPROPERTIES: 0,
  IFCMECHANICALCONCRETEMATERIALPROPERTIES: 0,
  IFCMECHANICALSTEELMATERIALPROPERTIES: 0,
  IFCGENERALMATERIALPROPERTIES: 0,
};

/** IFC2X3 has attributes where later schemas have properties. */
const ATTRIBUTES: Readonly<Record<string, readonly [set: string, name: string, index: number, type: string]>> = {
  IFCMECHANICALCONCRETEMATERIALPROPERTIES: [
    "IfcMechanicalConcreteMaterialProperties",
    "CompressiveStrength",
    6,
    "IFCPRESSUREMEASURE",
  ],
  IFCMECHANICALSTEELMATERIALPROPERTIES: [
    "IfcMechanicalSteelMaterialProperties",
    "YieldStress",
    6,
    "IFCPRESSUREMEASURE",
  ],
  IFCGENERALMATERIALPROPERTIES: ["IfcGeneralMaterialProperties", "MassDensity", 3, "IFCMASSDENSITYMEASURE"],
};

/** Gives the materials behind what an IfcRelAssociatesMaterial points at. */
export function materialReader(file: StepFile, properties: Properties): (id: number) => readonly Material[] {
  let setsOfMaterial: Map<number | undefined, Entity[]> | undefined;

  const single = memoised((id: number): Material => {
    setsOfMaterial ??= propertySetsByMaterial(file);
    const material = file.get(id);
    return {
      name: material.text(0).trim(),
      labels: [material.text(1), material.text(2)],
      profile: "",
      properties: (setsOfMaterial.get(id) ?? []).flatMap((set) => propertiesIn(set, properties)),
    };
  });

  function resolve(id: number, depth: number): Material[] {
    if (file.typeOf(id) === "IFCMATERIAL") return [single(id)];
    const holder = file.get(id);
    const index = HOLDERS[holder.type];
    if (index === undefined || depth >= DEEPEST) throw holder.fault("stands where a material should");
    if (holder.list(index).length > MOST_IN_A_SET) throw holder.fault("has too many materials");
    const inner = holder.references(index).flatMap((next) => resolve(next, depth + 1));
    if (inner.length > MOST_IN_A_SET) throw holder.fault("has too many materials");
    if (holder.type === "IFCMATERIALCONSTITUENT") {
      return inner.map((material) => ({ ...material, labels: [...material.labels, holder.text(4), holder.text(0)] }));
    }
    if (!/^IFCMATERIALPROFILE(WITHOFFSETS)?$/.test(holder.type)) return inner;
    const profile = holder.optional(3)?.text(1) || holder.text(0);
    const [material = { name: "", labels: [], properties: [] }] = inner;
    return [{ ...material, labels: [...material.labels, holder.text(5)], profile }];
  }

  return memoised((id: number) => resolve(id, 0));
}

function propertySetsByMaterial(file: StepFile): Map<number | undefined, Entity[]> {
  const sets = file.idsOf(...Object.keys(OWNERS)).map((id) => file.get(id));
  return groupBy(sets, (set) => set.references(OWNERS[set.type]!)[0]);
}

function propertiesIn(set: Entity, properties: Properties): Property[] {
  if (set.type === "IFCMATERIALPROPERTIES") return properties.listedBy(set, 2, set.text(0));
  if (set.type === "IFCEXTENDEDMATERIALPROPERTIES") return properties.listedBy(set, 1, set.text(3));
  const [title, name, index, type] = ATTRIBUTES[set.type]!;
  return [{ set: title, name, key: name.toLowerCase(), type, value: set.optionalNumber(index) ?? "" }];
}
