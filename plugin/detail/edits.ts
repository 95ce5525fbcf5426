import type { Edit, Edits } from "../../calc/remedy.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { endId } from "../../geometry/pieces/loaded-end.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import { NO_TABLE } from "../input/loads/table.ts";
import { ANY_UNIT } from "../input/names.ts";
import { parseSettings, type Settings } from "../input/settings.ts";
import { InputError } from "../input-error.ts";
import { LARGEST_LOAD } from "../words/force-units.ts";
import type { Detailer } from "./detailer.ts";
import type { Inputs } from "./inputs.ts";

export type Opened = Pick<Detailer, "model" | "survey">;

interface EditedEnd {
  readonly measured: BeamEnd;
  readonly globalId: string;
  readonly edit: Edit;
}

function globalIdsOf({ model }: Opened): Map<string, string> {
  return new Map(model.elements.map(({ id, identity }) => [id, identity.globalId]));
}

function editedEnds(opened: Opened, edits: Edits): EditedEnd[] {
  const ends = new Map(opened.survey.ends.map((end) => [endId(end), end]));
  const globalIds = globalIdsOf(opened);
  const namesakes = groupBy(globalIds.values(), (globalId) => globalId);
  return Object.entries(edits).map(([id, edit]) => {
    const measured = ends.get(id);
    if (!measured) throw new InputError(`An edit names the end ${id}, which this model does not have.`);
    const globalId = globalIds.get(measured.beamId)!;
    if (namesakes.get(globalId)!.length > 1) {
      const cause = `Several elements have the GlobalId ${globalId}, so an edit of one would change them all.`;
      throw new InputError(`${cause} Give each its own in the model, or name them by tag in a loads table.`);
    }
    const { load } = edit;
    if (load !== undefined && !(Number.isFinite(load) && load > 0 && load <= LARGEST_LOAD)) {
      throw new InputError(`A load must be a number above 0 and up to ${LARGEST_LOAD} kN, not ${load}.`);
    }
    return { measured, globalId, edit };
  });
}

/** Ends that are changed alike share an entry. */
function editedSettings(settings: Settings, edited: readonly EditedEnd[]): Settings {
  const chosen = edited.flatMap(({ measured, globalId, edit: { load: _, ...choices } }) =>
    Object.values(choices).some((value) => value !== undefined) ? [{ globalId, end: measured.end, choices }] : [],
  );
  if (chosen.length === 0) return settings;
  const alike = groupBy(chosen, ({ end, choices }) => JSON.stringify([end, choices]));
  const entries = [...alike.values()].map((group) => {
    const { end, choices } = group[0]!;
    const isReleased = choices.unit === ANY_UNIT;
    const valid = parseSettings(isReleased ? { ...choices, unit: undefined } : choices, "An edit");
    return { globalId: group.map(({ globalId }) => globalId), end, ...valid, ...(isReleased && { unit: ANY_UNIT }) };
  });
  return { ...settings, ends: [...(settings.ends ?? []), ...entries] };
}

/** Edits become what a loads table and a settings file can say, so that they can be saved as those. */
export function withEdits(opened: Opened, inputs: Inputs, edits: Edits = {}): Inputs {
  if (Object.keys(edits).length === 0) return inputs;
  const edited = editedEnds(opened, edits);
  const loads = edited.flatMap(({ measured, edit: { load } }) =>
    load ? [[endId(measured), load * 1e3] as const] : [],
  );
  return {
    ...inputs,
    settings: editedSettings(inputs.settings ?? {}, edited),
    table: loads.length > 0 ? { ...(inputs.table ?? NO_TABLE), edits: new Map(loads) } : inputs.table,
  };
}
