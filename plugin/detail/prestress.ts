import { type Finding, hasCode, note, warning } from "../../calc/finding.ts";
import type { NearbyBars } from "../../geometry/clash/nearby-bars.ts";
import { bottomBars, hasTendons, longBars } from "../../geometry/layout/existing.ts";
import { modelBarsIn } from "../../geometry/pieces/beam/beam-piece.ts";
import type { BeamEnd } from "../../geometry/survey/beam-end.ts";
import type { Identity } from "../model/model.ts";

const PRESTRESSED =
  /pre-?(stress|tension)|post-?tension|spannbeton|vorgespannt|f[oö]rsp(ent|änd)|voorgespannen|précontraint|precompress|pretensad|sprężon|jännitet|预应力/i;

export interface Prestress {
  /** What shows it. It goes on from "The beam": `has tendons`. */
  readonly sign: string;
  /** Whether the model has ribbed bars in the bottom of the beam. */
  readonly hasBottomBars: boolean;
}

export interface PrestressSources {
  readonly modelBars: NearbyBars;
  readonly modelHasTendons: boolean;
  /** By the `prestress` list of the settings. */
  readonly isPicked: (beam: Identity) => boolean;
}

function signOf(end: BeamEnd, beam: Identity, sources: PrestressSources): string | undefined {
  const { modelBars, modelHasTendons, isPicked } = sources;
  if (modelHasTendons && hasTendons(modelBarsIn(end, modelBars).all, end.section)) return "has tendons";
  if (isPicked(beam)) return "is prestressed, as the settings say";
  if (hasCode(end.findings, "camber")) return "is cambered";
  return PRESTRESSED.test(`${beam.name} ${beam.material}`) ? "is named as prestressed" : undefined;
}

/** Nothing unless something shows the beam of this end to be prestressed. */
export function prestressAt(end: BeamEnd, beam: Identity, sources: PrestressSources): Prestress | undefined {
  const sign = signOf(end, beam, sources);
  if (!sign) return undefined;
  const ribbed = longBars(modelBarsIn(end, sources.modelBars).all, "x", end.section.outline);
  return { sign, hasBottomBars: bottomBars(ribbed, end.section).length > 0 };
}

/** Main bars that are only assumed are most likely not there in a prestressed beam. */
export function prestressFinding({ sign }: Prestress, areBarsAssumed: boolean): Finding {
  const cause = `The beam ${sign}. Strands and their anchorage are not designed`;
  if (!areBarsAssumed) return note("prestressed-end", `${cause}, so this end counts on its ribbed bottom bars alone.`);
  const doubt = "so this end holds only with the ribbed bottom bars that are assumed, which the beam may not have";
  const mend = "Add them, and model them or give them as mainBars in the settings; or check the strands by hand.";
  return warning("prestressed-end", `${cause}, ${doubt}. ${mend}`);
}
