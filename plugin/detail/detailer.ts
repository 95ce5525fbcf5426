import { type Finding, warning } from "../../calc/finding.ts";
import type { SolvedModel } from "../../geometry/explain/change.ts";
import { remedyFor } from "../../geometry/explain/explain.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { endId } from "../../geometry/pieces/loaded-end.ts";
import { Building } from "../../geometry/solve/building.ts";
import { Solution } from "../../geometry/solve/solution.ts";
import type { Solver } from "../../geometry/solve/solver.ts";
import type { BeamEnd, Survey } from "../../geometry/survey/beam-end.ts";
import { Framing } from "../load-path/framing.ts";
import type { DetailedEnd, DetailedPiece, Detailing } from "../model/detailing.ts";
import type { Identity } from "../model/model.ts";
import { endName } from "../model/names.ts";
import { canBeCast, withBeams } from "../model/piece.ts";
import { Places } from "../model/place.ts";
import type { Inputs, OnProgress } from "./inputs.ts";
import { leftOutOf } from "./left-out.ts";
import { asLikeBeams, raisedBeams } from "./like-beams.ts";
import { assignMarks } from "./marks.ts";
import { withPieceMarks } from "./piece-marks.ts";
import { placeEnds, placeSpans } from "./place-cages.ts";
import { buildingRequest, type Measured, type Members, type Prepared, Requests } from "./requests.ts";
import { inspectionVerdict } from "./verdict.ts";
import { detailedBeam } from "./whole-beams.ts";

const NO_ENDS = warning("no-beam-ends", "The model has no concrete beams, so there is nothing to detail.");

interface Run {
  readonly solution: Solution;
  readonly result: Omit<Detailing, "project" | "loads" | "loadPath" | "leftOut" | "findings">;
}

/** The pipeline for one measured model. It keeps what it has solved, so a second run works out only what changed. */
export class Detailer<Source extends Members = Members> {
  readonly model: Source;
  readonly survey: Survey;
  readonly #measured: Measured;
  readonly #leftOut: Detailing["leftOut"];
  /** Of the last run, unless that wanted no remedies. */
  #solved?: SolvedModel;

  constructor(model: Source, survey: Survey, solver?: Solver) {
    this.model = model;
    this.survey = survey;
    this.#leftOut = leftOutOf(model, survey);
    const elements = new Map(model.elements.map((element) => [element.id, element]));
    const beamOf = ({ beamId }: BeamEnd): Identity => elements.get(beamId)!.identity;
    const ends = new Map(survey.ends.map((end) => [endId(end), end]));
    const places = new Map<string, string>();
    const landmarks = model.landmarks && new Places(model.landmarks);
    if (landmarks)
      for (const [id, end] of ends) places.set(id, landmarks.ofPoint(end.frame.origin, beamOf(end).storey));
    const nameOf = (id: string): string =>
      endName({ beam: beamOf(ends.get(id)!), measured: ends.get(id)!, place: places.get(id) });
    const building = new Building(survey.ends, model.bars, nameOf, solver);
    const ids = new Map(model.elements.map(({ id, identity }) => [identity, id]));
    this.#measured = { model, survey, elements, ids, places, building, framing: new Framing(model, survey) };
  }

  /** The ends with no design. A status says whether the end could be detailed. */
  inspect(inputs: Inputs = {}): Detailing {
    const requests = new Requests(this.#measured, inputs);
    const ends = Array.from(requests.prepared.ends.values(), (end) => ({
      ...end.facts,
      ...inspectionVerdict(end),
      calculations: [],
      cages: [],
    }));
    return { ...this.#common(requests, inputs), ends, cages: [], marks: new Map() };
  }

  detail(inputs: Inputs = {}, onProgress?: OnProgress): Detailing {
    const requests = new Requests(this.#measured, inputs);
    const common = this.#common(requests, inputs);
    const run = (prepared: Prepared): Run => this.#run(prepared, inputs, onProgress);
    const own = run(requests.prepared);
    const grouped =
      inputs.wholeBeams && inputs.settings?.likeBeams === "worst-load" && this.#grouped(requests, own, run);
    const ofOwn = { ...common, ...own.result };
    const detailing = grouped ? asLikeBeams(ofOwn, { ...common, ...grouped.result }) : ofOwn;
    this.#solved = inputs.remedies === false ? undefined : solvedModel(this.model, requests, (grouped || own).solution);
    return inputs.deferRemedies ? detailing : this.withRemedies(detailing);
  }

  /** What would mend an end or a piece that failed in the last run. Absent where its findings say all that is known. */
  remedyOf(endOrPieceId: string): Finding | undefined {
    return this.#solved && remedyFor(this.#solved, endOrPieceId);
  }

  /** Completes the last run, whose remedies were deferred. */
  withRemedies(detailing: Detailing): Detailing {
    const withRemedy = <Subject extends DetailedEnd | DetailedPiece>(subject: Subject): Subject => {
      const remedy = subject.status === "failed" && this.remedyOf(subject.id);
      return remedy ? { ...subject, findings: [...subject.findings, remedy] } : subject;
    };
    const ends = new Map(detailing.ends.map((end) => [end.id, withRemedy(end)]));
    const pieces = detailing.pieces?.map((piece) => ({
      ...withRemedy(piece),
      ends: piece.ends.map(({ id }) => ends.get(id)!),
    }));
    return { ...detailing, ends: [...ends.values()], ...withBeams(pieces) };
  }

  #run(prepared: Prepared, { wholeBeams }: Inputs, onProgress?: OnProgress): Run {
    const request = buildingRequest(prepared);
    const total = [...request.ends.values()].filter(Boolean).length;
    const onEnds = (done: number) => onProgress?.({ stage: "design", done, total });
    onEnds(0);
    const solution = new Solution(this.#measured.building).solve(request, onEnds);

    const { earlierMarks, earlierTypes } = this.model;
    const { ends, cages: ofJoints } = placeEnds([...prepared.ends.values()], solution, earlierTypes);
    const spans = placeSpans(prepared.beams, solution, earlierTypes);
    const cages = [...ofJoints, ...spans.values()];
    const marks = assignMarks(cages, earlierMarks);
    if (!wholeBeams) return { solution, result: { ends, cages, marks } };
    const boxes = cages.filter(({ cage, failed }) => cage.place === "supporting-beam" && !failed);
    const placed = {
      ends: new Map(ends.map((end) => [end.id, end])),
      boxes: groupBy(boxes, ({ host }) => host.expressId),
    };
    const pieces = prepared.beams.map((beam) =>
      detailedBeam(beam, placed, solution.designOf(beam.framed.ends[0].beamId), spans.get(beam)),
    );
    return { solution, result: { ends, cages, marks, ...withBeams(withPieceMarks(pieces, marks, earlierTypes)) } };
  }

  /** Like beams with their group's worst load. One whose own support cannot take that goes back to its own. */
  #grouped(requests: Requests, own: Run, run: (prepared: Prepared) => Run): Run {
    const raised = raisedBeams(requests.prepared.beams, own.result.pieces!);
    const grouped = run(requests.withBeams(raised));
    const failing = grouped.result.pieces!.filter((piece) => !canBeCast(piece));
    return failing.filter(({ id }) => raised.delete(id)).length > 0 ? run(requests.withBeams(raised)) : grouped;
  }

  #common({ resolver, loads, path }: Requests, { settings }: Inputs): Omit<Detailing, keyof Run["result"]> {
    const { model, survey } = this;
    const beams = model.elements.filter((element) => element.kind === "beam").map((element) => element.identity);
    const findings: Finding[] = model.findings.concat(
      survey.ends.length === 0 ? [NO_ENDS] : [],
      survey.findings ?? [],
      resolver.unmatched(beams),
      loads.findings,
      path.findings,
    );
    const titles = Object.entries(settings?.project ?? {}).filter(([, text]) => text !== undefined);
    const project = { ...model.project, ...Object.fromEntries(titles) };
    return { project, loads: loads.readings, loadPath: path.summary, leftOut: this.#leftOut, findings };
  }
}

function solvedModel({ elements }: Members, requests: Requests, solution: Solution): SolvedModel {
  return {
    solution,
    bodies: elements,
    limitsAt: (id) => requests.limitsAt(id),
    requestFor: (change) => buildingRequest(requests.changed(change)),
    endsWith: (change, beamIds) => requests.endsWith(change, beamIds),
  };
}
