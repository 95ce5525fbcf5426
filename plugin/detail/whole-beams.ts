import { error, type Finding, guarded, hasError, note, warning } from "../../calc/finding.ts";
import { UNIT_WEIGHT } from "../../calc/span/statics.ts";
import { type BeamPiece, formOf, symmetriesOf } from "../../geometry/pieces/beam/beam-piece.ts";
import { BEAM } from "../../geometry/pieces/beam/kind.ts";
import type { SpanDesign } from "../../geometry/pieces/beam/span-design.ts";
import { endId } from "../../geometry/pieces/loaded-end.ts";
import type { PieceDesign } from "../../geometry/pieces/piece.ts";
import type { FramedBeam } from "../load-path/framing.ts";
import type { KnownLoads } from "../load-path/span-load.ts";
import { spanLoadingOf } from "../load-path/span-load.ts";
import type { DetailedBeam, DetailedEnd, PlacedCage } from "../model/detailing.ts";
import { endName } from "../model/names.ts";
import { cageOfEnd } from "../model/piece.ts";
import type { PreparedEnd } from "./prepare-end.ts";
import { refusalOf, sectionFindings, voidsOfBeam, wallFindings } from "./span-scope.ts";
import { statusOf } from "./verdict.ts";

/** All that is known of a whole beam before it is designed. */
export interface PreparedBeam {
  readonly framed: FramedBeam;
  readonly ends: readonly [PreparedEnd, PreparedEnd];
  /** The ids of the ends that hang in it. */
  readonly hung: readonly string[];
  /** Absent where the first of the findings says why not. */
  readonly wanted?: BeamPiece["span"];
  readonly findings: readonly Finding[];
}

export interface BeamSources extends Pick<KnownLoads, "loads" | "stated" | "forces"> {
  readonly ends: PreparedBeam["ends"];
}

/** In kg/mm³. */
const DENSITY = 2500e-9;

const UNLIKE_SETTINGS = warning(
  "span-settings",
  "The beam's ends have different settings for exposure, fire or span. The span is designed for those of its start: give them to both ends.",
);

export function prepareBeam(sources: BeamSources): PreparedBeam {
  const { loads, ends } = sources;
  return {
    framed: loads.beam,
    hung: loads.borne.flatMap(({ how, end }) => (how === "box" && end ? endId(end) : [])),
    ends,
    ...guarded("this beam", () => spanOf(sources), refused),
  };
}

type PreparedSpan = Pick<PreparedBeam, "wanted" | "findings">;

function refused(finding: Finding): PreparedSpan {
  return { findings: [finding] };
}

function spanOf(sources: BeamSources): PreparedSpan {
  const {
    ends,
    loads: { beam: framed },
  } = sources;
  if (!ends[0].included) return refused(note("filtered-out", "The filters in the settings leave this beam out."));
  const voids = voidsOfBeam(framed);
  const section = sectionFindings(framed, voids);
  const refusal = refusalOf(framed, (ends[0].prestress ?? ends[1].prestress)?.sign) ?? section.refusal;
  if (refusal) return refused(refusal);

  const options = ends[0].spanOptions;
  const { actions, findings } = spanLoadingOf({ ...sources, reactions: [ends[0].request.load, ends[1].request.load] });
  if (!actions) return { findings };
  const doubts = JSON.stringify(options) === JSON.stringify(ends[1].spanOptions) ? [] : [UNLIKE_SETTINGS];
  return {
    wanted: { voids, options, actions },
    findings: [...findings, ...doubts, ...section.findings, ...wallFindings(framed)],
  };
}

/** What the ends say of the whole. The first of an end's own reasons is repeated. */
function endFindings(ends: readonly DetailedEnd[]): Finding[] {
  const reasonOf = ({ findings }: DetailedEnd, severity?: Finding["severity"]) =>
    findings.find((each) => !severity || each.severity === severity)?.message ?? "";
  const failed = ends
    .filter(({ status }) => status === "failed")
    .map((end) => error("span-end-failed", `Its ${end.measured.end} fails. ${reasonOf(end, "error")}`));
  const skipped = ends
    .filter(({ status }) => status === "skipped")
    .map((end) =>
      warning(
        "span-end-skipped",
        `Its ${end.measured.end} is not detailed, so its span is not designed. ${reasonOf(end)}`,
      ),
    );
  const codes = new Set(
    ends.flatMap(({ status, findings }) =>
      status === "warning" ? findings.filter(({ severity }) => severity === "warning").map(({ code }) => code) : [],
    ),
  );
  return [
    ...skipped,
    ...failed,
    ...(codes.size > 0 ? [warning("span-end-warning", `See the warnings at its ends: ${[...codes].join(", ")}.`)] : []),
  ];
}

/** A girder cannot be cast as drawn while a box is missing from it. */
function missingBoxes(hung: readonly string[], ends: ReadonlyMap<string, DetailedEnd>): Finding[] {
  const [first, ...more] = hung
    .map((id) => ends.get(id)!)
    .filter(({ status }) => status === "failed" || status === "skipped");
  if (!first) return [];
  const which = `${endName(first)}${more.length > 0 ? `, and for ${more.length} more` : ""}`;
  return [warning("span-box-missing", `The piece has no box for ${which}, which is not detailed. Do not cast it yet.`)];
}

/** What has been placed in the building. */
export interface Placed {
  readonly ends: ReadonlyMap<string, DetailedEnd>;
  /** By the express id of their host. */
  readonly boxes: ReadonlyMap<number, readonly PlacedCage[]>;
}

/** A beam can be cast if every bar of it is ours, and passes. */
function asCast(beam: DetailedBeam, boxes: readonly PlacedCage[] = []): DetailedBeam {
  const { status, span, ends } = beam;
  const own = [span, ...ends.map(cageOfEnd)].flatMap((placed) => (placed && !placed.failed ? placed : []));
  if (status === "failed" || status === "skipped" || own.length < 3) return beam;
  const symmetries = symmetriesOf(
    [ends[0].measured, ends[1].measured],
    boxes.map(({ frame }) => frame),
  );
  return { ...beam, boxes, cages: [...own, ...boxes], symmetries };
}

export function detailedBeam(
  { framed, hung, ends: [first, last], wanted, findings: prepared }: PreparedBeam,
  placed: Placed,
  design: (PieceDesign & Partial<SpanDesign>) | undefined,
  span: PlacedCage | undefined,
): DetailedBeam {
  const [{ beamId, frame, section, length }] = framed.ends;
  const ends = [placed.ends.get(first.facts.id)!, placed.ends.get(last.facts.id)!] as const;
  const known = wanted ? [...prepared, ...missingBoxes(hung, placed.ends)] : prepared;
  const isTried = wanted !== undefined && ends.every(({ status }) => status !== "skipped");
  const ofEnds = endFindings(ends);
  const findings = isTried ? [...(design?.findings ?? []), ...known, ...ofEnds] : wanted ? ofEnds : known;
  const volume = design?.volume ?? framed.weight / UNIT_WEIGHT;
  const { concrete } = [first.request, last.request].reduce((a, b) => (b.concrete.f_ck > a.concrete.f_ck ? b : a));
  const beam: DetailedBeam = {
    kind: BEAM.name,
    id: beamId,
    element: framed.identity,
    beam: framed.identity,
    form: formOf(section),
    cages: [],
    symmetries: [],
    frame,
    section,
    length,
    status: isTried || hasError(prepared) ? statusOf(findings) : "skipped",
    findings,
    ends,
    calculation: design?.calculation,
    span,
    linkZones: design?.linkZones ?? [],
    stations: design?.stations ?? [],
    lifting: design?.lifting,
    volume,
    weight: DENSITY * volume,
    concrete: concrete.name,
    exposure: first.spanOptions.exposure,
    cover: Math.max(first.request.rules.cover, last.request.rules.cover),
    fire: first.spanOptions.fire,
  };
  return asCast(beam, placed.boxes.get(framed.identity.expressId));
}
