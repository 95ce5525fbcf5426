import { InputError } from "../../input-error.ts";
import type { Model } from "../../model/model.ts";
import { memberName } from "../../model/names.ts";
import { withoutEarlierOutput } from "../earlier/earlier-output.ts";
import { StepFile } from "../step/step-file.ts";
import { Malformed } from "../step/syntax.ts";
import { schemaOf, unpack } from "../step/unpack.ts";
import { draftBars, finishBars } from "./bars.ts";
import { Describer } from "./describe.ts";
import { draftElements, draftFurnishings, meshElements } from "./elements.ts";
import { gapsIn } from "./gaps.ts";
import { locate } from "./landmarks.ts";
import { readReactions } from "./loads/point-reactions.ts";
import { joinCastUnits, sortByShape } from "./members.ts";
import { readProject } from "./project.ts";
import { Properties } from "./properties.ts";
import { readRelations } from "./relations.ts";
import type { MesherOptions } from "./shape/mesher.ts";
import { Shapes } from "./shape/shapes.ts";
import { sizeDoubts } from "./sized-bars.ts";
import { describeSource, projectEntity, unitFindings } from "./source.ts";
import { summary } from "./summary.ts";
import { unclassedBars } from "./unclassed-bars.ts";
import { readUnits } from "./units.ts";

export interface ReadOptions extends MesherOptions {
  /** Reads the bars of an earlier run as existing bars. Otherwise they are taken out, to be replaced. */
  readonly keepEarlierOutput?: boolean;
}

/** Reads an .ifc or .ifczip file. Throws an `InputError` at one that is unusable. */
export async function readModel(bytes: Uint8Array, options: ReadOptions = {}): Promise<Model> {
  const text = unpack(bytes);
  const earlier = options.keepEarlierOutput
    ? { bytes: text, marks: new Map(), types: new Map() }
    : withoutEarlierOutput(text);
  const file = new StepFile(earlier.bytes);
  try {
    const content = await readContent(file, options);
    const numbers = { earlierMarks: earlier.marks, earlierTypes: earlier.types };
    return { ...content, source: { ...content.source, ...numbers }, ...numbers };
  } catch (fault) {
    // A fault that no single element takes the blame for lies in what they all depend on.
    throw fault instanceof Malformed ? new InputError(`The IFC file is damaged: ${fault.message}.`) : fault;
  }
}

async function readContent(file: StepFile, options: ReadOptions): Promise<Omit<Model, "earlierMarks">> {
  const schema = schemaOf(file);
  const project = projectEntity(file);
  const units = readUnits(project);
  const source = describeSource(file, schema, units);
  const relations = readRelations(file);
  const properties = new Properties(file, relations);
  const shapes = new Shapes(file, relations, source);

  const describer = new Describer(file, relations, properties, units);
  const reading = { file, relations, shapes, describer };
  const elementDrafts = draftElements(reading);
  const furnishingDrafts = draftFurnishings(reading);
  const barDrafts = draftBars(file, shapes);
  await shapes.meshAll(options);
  const meshed = meshElements(elementDrafts, reading);
  const { found, doubtful } = sortByShape(joinCastUnits(meshed.found, reading), reading);
  const { landmarks, elements } = locate(
    file,
    shapes,
    found.map(({ element }) => element),
  );
  const gaps = gapsIn(
    found.map(({ omissions }, i) => ({ element: elements[i]!, omissions })),
    meshed.lost,
    shapes,
  );
  const furnishings = meshElements(furnishingDrafts, reading);
  const unseen = summary(
    "unreadable-elements",
    "Elements that might load a beam cannot be read, and are not seen",
    furnishings.lost.flatMap(({ draft, fault }) => (fault ? memberName(draft.description.identity) : [])),
  );
  const unsure = elements.filter(({ id }) => doubtful.has(id)).map(({ identity }) => memberName(identity));
  const shaped = summary(
    "unknown-material",
    "Elements shaped like beams or columns are of no known material, and are not taken as members",
    unsure,
  );
  const bars = finishBars(barDrafts, reading, elements, properties);
  const unclassed = unclassedBars(elements);
  const sized = [...bars.bars, ...unclassed.bars];
  const doubts = sizeDoubts(sized);
  const reactions = readReactions(file, shapes.placements, units);

  return {
    source,
    project: readProject(file, project, properties),
    elements,
    furnishings: furnishings.found.map(({ element }) => ({ ...element, id: `${element.id}/furnishing` })),
    landmarks,
    unreadable: gaps.unreadable,
    unread: [...gaps.unread, ...bars.unread, ...unclassed.unread, ...doubts.unread],
    bars: sized.map(({ bar }) => bar),
    reactions: reactions.reactions,
    findings: [
      ...unitFindings(units),
      ...gaps.findings,
      ...unseen,
      ...shaped,
      ...bars.findings,
      ...doubts.findings,
      ...reactions.findings,
    ],
  };
}
