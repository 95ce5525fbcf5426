import type { Edit } from "../../calc/remedy.ts";
import type { DesignOptions, Settings } from "../../plugin/component/index.ts";

/** The form of a joint with no model, in kN, mm, percent and degrees. */
export interface Joint extends Pick<Edit, "stirrupDiameters" | "columnStirrupDiameters" | "mainBars"> {
  readonly load: number;
  /** Makes it a whole beam, whose line load then stands in for the load. */
  readonly span?: number;
  readonly lineLoad?: number;
  readonly beamWidth: number;
  readonly beamHeight: number;
  readonly support: "column" | "supportingBeam" | "nib";
  readonly columnWidth: number;
  readonly columnDepth: number;
  readonly carrierWidth: number;
  readonly carrierHeight: number;
  readonly nibHeight: number;
  readonly nibLength: number;
  readonly plateWidth?: number;
  readonly plateLength?: number;
  readonly loadDistance?: number;
  readonly horizontal?: number;
  readonly inclined?: number;
  readonly angle?: number;
  readonly cover?: number;
  readonly concrete?: string;
  readonly annex?: string;
  readonly unit?: string;
  readonly columnCover?: number;
  readonly columnConcrete?: string;
  /** The end of the model that it is a trial of, and why that fails. */
  readonly from?: { readonly id: string; readonly title: string; readonly failure?: string };
}

export const FIRST_JOINT: Joint = {
  load: 200,
  beamWidth: 350,
  beamHeight: 600,
  support: "column",
  columnWidth: 400,
  columnDepth: 400,
  carrierWidth: 500,
  carrierHeight: 800,
  nibHeight: 350,
  nibLength: 200,
};

const FIRST_SPAN = 6000;

/** In kN/m, rounded down: that which gives a whole beam these reactions. */
function lineLoadFor(load: number, span: number): number {
  return Math.floor((20_000 * load) / span) / 10;
}

export function withSpan(joint: Joint, isWhole: boolean): Joint {
  return {
    ...joint,
    span: isWhole ? FIRST_SPAN : undefined,
    lineLoad: isWhole ? lineLoadFor(joint.load, FIRST_SPAN) : undefined,
  };
}

/** Differs between joints that need the camera in different places. */
export function outline({ support, beamHeight, columnDepth, carrierHeight, span }: Joint): string {
  return [support, beamHeight, columnDepth, carrierHeight, span].join();
}

function halfJointOf(joint: Joint): Settings["halfJoint"] {
  const { plateWidth, plateLength, loadDistance, horizontal, inclined, angle: inclinedAngle } = joint;
  const inclinedShare = inclined === undefined ? undefined : inclined / 100;
  const given = Object.entries({ plateWidth, plateLength, loadDistance, horizontal, inclinedShare, inclinedAngle });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

export function designOptions(joint: Joint, settings: Settings = {}): DesignOptions {
  const { load, span, lineLoad, support, concrete, annex, unit, cover = settings.cover } = joint;
  const { columnCover = settings.columnCover, columnConcrete = settings.columnConcrete } = joint;
  const supports = {
    column: { width: joint.columnWidth, depth: joint.columnDepth },
    supportingBeam: { width: joint.carrierWidth, height: joint.carrierHeight },
    nib: { height: joint.nibHeight, length: joint.nibLength },
  };
  const halfJoint = { ...settings.halfJoint, ...(support === "nib" && halfJointOf(joint)) };
  // What picks the beams of a model has nothing to say about this joint.
  const { filters: _filters, ends: _ends, ...general } = settings;
  const { stirrupDiameters, columnStirrupDiameters, mainBars } = { ...settings, ...joint };
  const bars = { stirrupDiameters, columnStirrupDiameters, mainBars } as Settings;
  return {
    ...(span && lineLoad ? { span, lineLoad } : { load }),
    beam: { width: joint.beamWidth, height: joint.beamHeight },
    [support]: supports[support],
    concrete,
    annex,
    unit,
    settings: { ...general, ...bars, cover, columnCover, columnConcrete, halfJoint },
  };
}
