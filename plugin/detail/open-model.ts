import { survey } from "../../geometry/survey/survey.ts";
import type { ReadOptions } from "../ifc/read/read-model.ts";
import type { Model } from "../model/model.ts";
import { Detailer } from "./detailer.ts";
import type { OnProgress } from "./inputs.ts";

export interface OpenOptions extends Omit<ReadOptions, "onProgress"> {
  readonly onProgress?: OnProgress;
}

/** The IFC engine is loaded here, so that what needs no model starts without it. */
export async function loadModel(bytes: Uint8Array, { onProgress, ...options }: OpenOptions = {}): Promise<Model> {
  onProgress?.({ stage: "read", done: 0, total: 1 });
  const { readModel } = await import("../ifc/read/read-model.ts");
  return readModel(bytes, { ...options, onProgress: (done, total) => onProgress?.({ stage: "read", done, total }) });
}

/** Reads and measures a model. The detailer can then be run as often as the loads or the settings change. */
export async function openModel(bytes: Uint8Array, options: OpenOptions = {}): Promise<Detailer<Model>> {
  const model = await loadModel(bytes, options);
  const total = model.elements.length;
  options.onProgress?.({ stage: "survey", done: 0, total });
  const detailer = new Detailer(model, survey(model.elements, model.unread));
  options.onProgress?.({ stage: "survey", done: total, total });
  return detailer;
}
