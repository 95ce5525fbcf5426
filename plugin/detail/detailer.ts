import { type Finding, warning } from "../../calc/finding.ts";
import { Building, type BuildingSolution } from "../../geometry/solve/building/building.ts";
import { remedyOf } from "../../geometry/solve/building/solved-joints.ts";
import { WholeBeams } from "../../geometry/solve/building/whole-beams.ts";
import type { EndSolution, RemedyRequest } from "../../geometry/solve/solution.ts";
import type { Solver } from "../../geometry/solve/solver.ts";
import type { SpanDesign } from "../../geometry/span/span-design.ts";
import type { BeamEnd, Survey } from "../../geometry/survey/beam-end.ts";
import { assignLoads } from "../input/loads/assign-loads.ts";
import { createResolver } from "../input/resolver.ts";
import type { DetailedBeam, DetailedEnd, Detailing } from "../model/detailing.ts";
import type { SpanLoads } from "../model/loads.ts";
import type { Element, Identity, Model } from "../model/model.ts";
import { endName } from "../model/names.ts";
import { canBeCast } from "../model/piece.ts";
import { Places } from "../model/place.ts";
import { addUpLoads } from "./add-up-loads.ts";
import { type FramedBeam, framingOf } from "./framing.ts";
import type { Inputs, OnProgress } from "./inputs.ts";
import { leftOutOf } from "./left-out.ts";
import { asLikeBeams, raisedEnds } from "./like-beams.ts";
import { assignMarks } from "./marks.ts";
import { withPieceMarks } from "./piece-marks.ts";
import { placeCages, placeSpans } from "./place-cages.ts";
import { type PreparedEnd, prepareEnd } from "./prepare-end.ts";
import { detailVerdict, goesToSolver, inspectionVerdict } from "./verdict.ts";
import { detailedBeam, missingBoxes, type PreparedBeam, prepareBeam, withDutiesMet } from "./whole-beams.ts";

/** A model need not come from a file. */
export type Members = Omit<Model, "source">;

interface Prepared {
  readonly prepared: readonly PreparedEnd[];
  readonly spans: ReadonlyMap<string, SpanLoads>;
  readonly common: Pick<Detailing, "project" | "loads" | "leftOut" | "findings">;
}

interface FailedEnd {
  readonly solution: EndSolution;
  readonly prove: (remedy: Finding) => Finding;
}

const NO_CALCULATIONS: DetailedEnd["calculations"] = [];

const NO_ENDS = warning("no-beam-ends", "The model has no concrete beams, so there is nothing to detail.");

/** The pipeline for one measured model. It keeps what it has solved, so a second run works out only what changed. */
export class Detailer<Source extends Members = Members> {
  readonly model: Source;
  readonly survey: Survey;
  readonly #elements: ReadonlyMap<string, Element>;
  readonly #building: Building;
  readonly #framing: ReadonlyMap<string, FramedBeam>;
  readonly #leftOut: Detailing["leftOut"];
  #wholeBeams?: WholeBeams;
  /** Those of the last run, by the id of the end. */
  readonly #failures = new Map<string, FailedEnd>();
  /** The searches for the remedies of its failed spans, by the id of the beam. */
  #spanRemedies: ReadonlyMap<string, SpanDesign["findRemedy"]> = new Map();
  readonly #places = new Map<BeamEnd, string>();

  constructor(model: Source, survey: Survey, solver?: Pick<Solver, "solve">) {
    this.model = model;
    this.survey = survey;
    this.#elements = new Map(model.elements.map((element) => [element.id, element]));
    this.#building = new Building(survey.ends, model.bars, solver);
    this.#framing = framingOf(survey, this.#elements);
    this.#leftOut = leftOutOf(model, survey);
    if (!model.landmarks) return;
    const places = new Places(model.landmarks);
    for (const end of survey.ends) this.#places.set(end, places.ofPoint(end.frame.origin, this.#beamOf(end).storey));
  }

  /** The ends with no design. A status says whether the end could be detailed. */
  inspect(inputs: Inputs = {}): Detailing {
    const { prepared, common } = this.#prepare(inputs);
    const ends = prepared.map((end) => ({ ...end.facts, ...inspectionVerdict(end), calculations: [], cages: [] }));
    return { ...common, ends, cages: [], marks: new Map() };
  }

  detail(inputs: Inputs = {}, onProgress?: OnProgress): Detailing {
    const detailing = this.#detail(inputs, onProgress);
    return inputs.deferRemedies ? detailing : this.withRemedies(detailing);
  }

  /** What would mend an end or a span that failed in the last run. Absent where its findings say all that is known. */
  remedyOf(endOrBeamId: string, found?: ReadonlyMap<RemedyRequest, Finding | undefined>): Finding | undefined {
    const failure = this.#failures.get(endOrBeamId);
    if (!failure) return this.#spanRemedies.get(endOrBeamId)?.();
    const { request } = failure.solution.remedy!;
    const remedy = found?.has(request) ? found.get(request) : remedyOf(failure.solution);
    return remedy && failure.prove(remedy);
  }

  /** The different failures of the last run, each with a way to find its remedy here. */
  remedyRequests(): Map<RemedyRequest, () => Finding | undefined> {
    return new Map(
      [...this.#failures.values()].map(({ solution }) => [solution.remedy!.request, () => remedyOf(solution)]),
    );
  }

  /** Completes the last run, whose remedies were deferred. Those that are not among `found` are sought. */
  withRemedies(detailing: Detailing, found?: ReadonlyMap<RemedyRequest, Finding | undefined>): Detailing {
    if (this.#failures.size + this.#spanRemedies.size === 0) return detailing;
    const mended = new Map<string, DetailedEnd>();
    for (const end of detailing.ends) {
      const remedy = this.remedyOf(end.id, found);
      mended.set(end.id, remedy ? { ...end, findings: [...end.findings, remedy] } : end);
    }
    const beams = detailing.beams?.map((beam): DetailedBeam => {
      const [start, end] = beam.ends;
      const remedy = this.remedyOf(beam.id);
      const findings = remedy ? [...beam.findings, remedy] : beam.findings;
      return { ...beam, findings, ends: [mended.get(start.id)!, mended.get(end.id)!] };
    });
    return { ...detailing, ends: [...mended.values()], ...(beams && { beams }) };
  }

  #detail(inputs: Inputs, onProgress?: OnProgress): Detailing {
    const { prepared, spans, common } = this.#prepare(inputs);
    this.#spanRemedies = new Map();
    if (inputs.wholeBeams) return this.#detailBeams({ prepared, spans, common }, inputs, onProgress);
    const { ends, cages } = this.#placed(prepared, this.#building.solve(...this.#toSolve(prepared, onProgress)));
    return { ...common, ends, cages, marks: assignMarks(cages, this.model.earlierMarks) };
  }

  #detailBeams(
    { prepared, spans, common }: Prepared,
    { lineLoad, settings }: Inputs,
    onProgress?: OnProgress,
  ): Detailing {
    this.#wholeBeams ??= new WholeBeams(this.#building, this.model.bars);
    const solver = this.#wholeBeams;
    const tendons = new Set(this.model.bars.flatMap(({ id, tendon }) => (tendon ? id : [])));
    const hasTendons = (start: BeamEnd): boolean =>
      tendons.size > 0 && solver.ownBars(start).some(({ id }) => tendons.has(id));

    const run = (raised: ReadonlyMap<BeamEnd, PreparedEnd>): { beams: PreparedBeam[]; detailing: Detailing } => {
      const ofEnds = new Map(prepared.map((end) => [end.facts.measured, raised.get(end.facts.measured) ?? end]));
      const beams = [...this.#framing.values()].map((framed) =>
        prepareBeam(framed, { prepared: ofEnds, spans, lineLoad, hasTendons }),
      );
      const [loaded, options] = this.#toSolve([...ofEnds.values()], onProgress);
      const solved = solver.solve(
        loaded,
        beams.flatMap(({ wanted }) => wanted ?? []),
        options,
      );
      const placed = this.#placed([...ofEnds.values()], solved);
      const failed = [...solved.spans].filter(([, { findRemedy }]) => findRemedy);
      this.#spanRemedies = new Map(failed.map(([{ ends }, { findRemedy }]) => [ends[0].beamId, findRemedy]));
      const inSpans = placeSpans(beams, solved, this.model.earlierTypes);
      const ends = new Map(placed.ends.map((end) => [end.measured, end]));
      const detailed = beams.map((beam) => {
        const span = inSpans.get(beam);
        const [start, end] = beam.framed.ends.map((each) => withDutiesMet(ends.get(each)!, span)) as [
          DetailedEnd,
          DetailedEnd,
        ];
        ends.set(start.measured, start).set(end.measured, end);
        const findings = [...beam.findings, ...(beam.wanted ? missingBoxes(beam, ends) : [])];
        return detailedBeam({ ...beam, findings }, [start, end], beam.wanted && solved.spans.get(beam.wanted), span);
      });
      const cages = [...placed.cages, ...inSpans.values()];
      const marks = assignMarks(cages, this.model.earlierMarks);
      return {
        beams,
        detailing: {
          ...common,
          ends: [...ends.values()],
          beams: withPieceMarks(detailed, { cages, marks }, this.model.earlierTypes),
          cages,
          marks,
        },
      };
    };

    const own = run(new Map());
    if (settings?.likeBeams !== "worst-load") return own.detailing;
    const raised = raisedEnds(own.beams, own.detailing, (id) => Boolean(spans.get(id)?.forces.length));
    let grouped = run(raised).detailing;
    // A beam whose own support cannot take the group's load goes back to its own.
    const failing = grouped
      .beams!.filter((beam) => !canBeCast(beam))
      .flatMap(({ ends }) => ends.filter(({ measured }) => raised.delete(measured)));
    if (failing.length > 0) grouped = run(raised).detailing;
    return asLikeBeams(own.detailing, grouped);
  }

  #toSolve(prepared: readonly PreparedEnd[], onProgress?: OnProgress): Parameters<Building["solve"]> {
    const loaded = new Map(prepared.filter(goesToSolver).map(({ request }) => [request.measured, request]));
    const onEnds = (done: number) => onProgress?.({ stage: "design", done, total: loaded.size });
    onEnds(0);
    return [loaded, { nameOf: (end) => this.#nameOf(end), onEnds }];
  }

  #placed(prepared: readonly PreparedEnd[], solved: BuildingSolution): Pick<Detailing, "ends" | "cages"> {
    const { cages, ofEnds } = placeCages(prepared, solved, this.model.earlierTypes);
    this.#failures.clear();
    const ends = prepared.map((end, i): DetailedEnd => {
      const solution = solved.outcomes.get(end.facts.measured)?.solution;
      const { system, unit, calculations = NO_CALCULATIONS } = solution ?? {};
      const { id, beam, support, measured, place, load, concrete, supportConcrete, forcedUnit } = end.facts;
      const { status, findings } = detailVerdict(end, solution);
      if (solution?.remedy && status === "failed") {
        this.#failures.set(id, { solution, prove: (remedy) => solved.proveRemedy(measured, remedy) });
      }
      const cages = ofEnds[i]!;
      // Spelled out, since an object that begins with a spread is slow to make and slow to read.
      return {
        id,
        beam,
        support,
        measured,
        place,
        load,
        concrete,
        supportConcrete,
        forcedUnit,
        status,
        findings,
        system,
        unit,
        calculations,
        cages,
      };
    });
    return { ends, cages };
  }

  #prepare({ table, lineLoad, load, settings, choices, wholeBeams }: Inputs): Prepared {
    const { elements, reactions } = this.model;
    const { ends } = this.survey;
    const resolver = createResolver(settings, choices);
    const loads = assignLoads(ends, { elements, reactions, table, lineLoad, load });
    const added = addUpLoads(this.#framing, ends, loads.ends);
    const context = { elements: this.#elements, resolver, places: this.#places, wholeBeams };
    const beams = elements.filter((element) => element.kind === "beam").map((element) => element.identity);
    const findings: Finding[] = this.model.findings.concat(
      ends.length === 0 ? [NO_ENDS] : [],
      this.survey.findings ?? [],
      resolver.unmatched(beams),
      loads.findings,
    );
    const titles = Object.entries(settings?.project ?? {}).filter(([, text]) => text !== undefined);
    const project = { ...this.model.project, ...Object.fromEntries(titles) };
    return {
      prepared: ends.map((end, i) => prepareEnd(end, added[i]!, context)),
      spans: loads.spans,
      common: { project, loads: loads.readings, leftOut: this.#leftOut, findings },
    };
  }

  #beamOf({ beamId }: BeamEnd): Identity {
    return this.#elements.get(beamId)!.identity;
  }

  #nameOf(measured: BeamEnd): string {
    return endName({ beam: this.#beamOf(measured), measured, place: this.#places.get(measured) });
  }
}
