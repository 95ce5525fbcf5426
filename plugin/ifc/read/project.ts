import type { Project } from "../../model/model.ts";
import { keyOf } from "../../words/patterns.ts";
import type { Entity } from "../step/entity.ts";
import type { StepFile } from "../step/step-file.ts";
import { ifSound } from "../step/syntax.ts";
import type { Properties } from "./properties.ts";

/** What authoring tools write where nobody has filled the field in. */
const PLACEHOLDER =
  /^(|undefined|unknown|unnamed|none|author|(default|ifc)?project(name|number)?|projekt(name|nummer)|numerodeproyecto|项目(名称|编号))$/;

/** The title block's fields. One that is missing or cannot be read is left empty. */
export function readProject(file: StepFile, project: Entity, properties: Properties): Project {
  const holders = [project.id, ...file.idsOf("IFCBUILDING", "IFCSITE")];
  const given = holders.flatMap((id) => ifSound(() => properties.of(id)) ?? []);
  const called = (key: RegExp): string[] => given.filter((one) => key.test(one.key)).map(({ value }) => String(value));
  // Where there is a LongName, the Name is the project's number.
  const [short, long] = [project.text(2), project.text(5)];
  const inHeader = ifSound(() => file.header("FILE_NAME")[2]);
  const authors = [inHeader].flat().filter((name) => typeof name === "string");
  return {
    name: first([long || short, ...called(/^projectname$/), short]),
    number: first([...called(/^project(number|no|id)$/), long && short]),
    author: first([...called(/^(project)?(author|designer)$/), ...authors, ifSound(() => owner(project)) ?? ""]),
    revision: first(called(/^(project|current|model)?rev(ision)?(number|no|index)?$/)),
  };
}

function first(texts: readonly string[]): string {
  return texts.find((text) => !PLACEHOLDER.test(keyOf(text)))?.trim() ?? "";
}

function owner(project: Entity): string {
  const person = project.optional(1)?.optional(0)?.optional(0);
  return person ? `${first([person.text(2)])} ${first([person.text(1)])}` : "";
}
