import { times } from "../../calc/actions/action.ts";
import { coverFor } from "../../calc/span/cover.ts";
import { DEFAULT_RULES } from "../../geometry/cage/rules.ts";
import { type Limits, type RequestChange, resizedEnds } from "../../geometry/explain/change.ts";
import { groupBy } from "../../geometry/group-by.ts";
import type { BeamPiece } from "../../geometry/pieces/beam/beam-piece.ts";
import { BEAM } from "../../geometry/pieces/beam/kind.ts";
import type { LoadedEnd } from "../../geometry/pieces/loaded-end.ts";
import { endId } from "../../geometry/pieces/loaded-end.ts";
import type { Building, BuildingRequest } from "../../geometry/solve/building.ts";
import type { BeamEnd, Survey } from "../../geometry/survey/beam-end.ts";
import { type AssignedLoads, assignLoads, type EndLoad } from "../input/loads/assign-loads.ts";
import { EDITED } from "../input/loads/claims.ts";
import { withDesignLoads } from "../input/loads/table.ts";
import { createResolver, type Resolver } from "../input/resolver.ts";
import { createSelection } from "../input/selection.ts";
import type { Given, LoadedBeam } from "../load-path/beam-loads.ts";
import { loadOfEnd } from "../load-path/end-loads.ts";
import { Floors } from "../load-path/floors.ts";
import { type Framing, reframed } from "../load-path/framing.ts";
import type { PathResult } from "../load-path/result.ts";
import { resultOf, withImbalance } from "../load-path/result.ts";
import { StatedLoads } from "../load-path/stated-loads.ts";
import { beamsByFloors, Takedown } from "../load-path/takedown.ts";
import type { SpanCase, SpanForces } from "../model/loads.ts";
import type { Element, Identity, Model } from "../model/model.ts";
import type { Inputs } from "./inputs.ts";
import { type EndContext, type PreparedEnd, prepareEnd } from "./prepare-end.ts";
import type { PrestressSources } from "./prestress.ts";
import { goesToSolver } from "./verdict.ts";
import { type PreparedBeam, prepareBeam } from "./whole-beams.ts";

/** A model need not come from a file. */
export type Members = Omit<Model, "source">;

/** All that follows from the model alone. */
export interface Measured {
  readonly model: Members;
  readonly survey: Survey;
  readonly elements: ReadonlyMap<string, Element>;
  readonly ids: ReadonlyMap<Identity, string>;
  readonly framing: Framing;
  readonly places: EndContext["places"];
  readonly building: Building;
}

/** Ends and beams as they are before any design. Beams are prepared only where they are wanted whole. */
export interface Prepared {
  /** By id. */
  readonly ends: ReadonlyMap<string, PreparedEnd>;
  readonly beams: readonly PreparedBeam[];
}

export function buildingRequest({ ends, beams }: Prepared): BuildingRequest {
  const spans = new Map(beams.map(({ framed, wanted }) => [framed.ends[0].beamId, wanted]));
  const measured = Array.from(ends.values(), ({ request }) => request.measured);
  return {
    ends: new Map(Array.from(ends, ([id, end]) => [id, goesToSolver(end) ? end.request : undefined])),
    pieces: Array.from(
      groupBy(measured, ({ beamId }) => beamId),
      ([id, own]): BeamPiece => ({ kind: BEAM.name, id, ends: own, span: spans.get(id) }),
    ),
  };
}

function scaledForces(forces: readonly SpanForces[], by: number): SpanForces[] {
  const scaledCase = (each: SpanCase): SpanCase => ({
    ...each,
    stations: each.stations.map((station) => ({ ...station, moment: by * station.moment, shear: by * station.shear })),
  });
  return forces.map((table) => ({ ...table, cases: table.cases.map(scaledCase) }));
}

/** The way from the user's inputs to the solver's request. A remedy is tried by taking it again with a change. */
export class Requests {
  readonly resolver: Resolver;
  readonly loads: AssignedLoads;
  readonly path: PathResult;
  readonly prepared: Prepared;
  readonly #measured: Measured;
  readonly #inputs: Inputs;
  readonly #given: ReadonlyMap<string, EndLoad>;
  readonly #endsOf: ReadonlyMap<string, readonly BeamEnd[]>;
  readonly #takedown: Takedown;
  readonly #isByFloors: (beamId: string) => boolean;
  readonly #prestress: PrestressSources;

  constructor(measured: Measured, inputs: Inputs) {
    const { model, survey, framing } = measured;
    const { lineLoad, load, settings = {}, choices } = inputs;
    this.#measured = measured;
    this.#inputs = inputs;
    this.resolver = createResolver(settings, choices);
    const stated = new StatedLoads(this.resolver.settings, this.resolver.general.rules.annex.name);
    const table = inputs.table && withDesignLoads(inputs.table, stated);
    const isByFloors = beamsByFloors(framing, stated, inputs);
    const prestressed = createSelection(this.resolver.settings.prestress ?? []);
    this.#isByFloors = isByFloors;
    this.#prestress = {
      modelBars: measured.building.modelBars,
      modelHasTendons: model.bars.some(({ tendon }) => tendon),
      isPicked: (beam) => prestressed(beam).length > 0,
    };
    this.loads = assignLoads(survey.ends, { ...model, table, lineLoad, load, isByFloors });
    this.#given = new Map(survey.ends.map((end, i) => [endId(end), this.loads.ends[i]!]));
    this.#endsOf = groupBy(survey.ends, ({ beamId }) => beamId);
    const floors = new Floors(framing, stated);
    this.#takedown = new Takedown({ framing, floors, stated, givenFor: (id) => this.#givenFor(id, {}) });
    this.path = resultOf(this.#takedown);
    this.prepared = this.#prepare([...this.#endsOf.keys()], {}, this.#takedown);
  }

  /** With other beams in the place of some, by their ids. */
  withBeams(others: ReadonlyMap<string, PreparedBeam>): Prepared {
    const ends = [...others.values()].flatMap(({ ends }) => ends.map((end) => [end.facts.id, end] as const));
    const beams = this.prepared.beams.map((beam) => others.get(beam.framed.ends[0].beamId) ?? beam);
    return { ends: new Map([...this.prepared.ends, ...ends]), beams };
  }

  /** The beams that a change reaches, and those under them that then get another load. */
  changed(change: RequestChange): Prepared {
    const { edits = {}, members = {} } = change;
    const { building } = this.#measured;
    const beamOf = (id: string): string => this.prepared.ends.get(id)!.request.measured.beamId;
    const recast = Object.keys(edits).flatMap((id) => (edits[id]!.concrete || edits[id]!.cover ? beamOf(id) : []));
    const hosted = [...recast, ...Object.keys(members)].flatMap((id) => building.hostedBy(id));
    const ownBeams = Object.keys(members).filter((id) => this.#endsOf.has(id));
    const reached = [...ownBeams, ...[...Object.keys(edits), ...hosted].map(beamOf)];
    const takedown = this.#takedownWith(change, reached);
    const loaded = [...takedown.outflows.keys()].flatMap(({ id, ends }) => (ends ? id : []));
    return this.#prepare([...new Set([...reached, ...loaded])], change, takedown);
  }

  endsWith(change: RequestChange, beamIds: readonly string[]): Map<string, LoadedEnd> {
    const ends = this.#prepareEnds(beamIds, change, this.#takedownWith(change, beamIds));
    return new Map(Array.from(ends, ([id, { request }]) => [id, request]));
  }

  limitsAt(id: string): Limits {
    const { request, spanOptions, leastLoad = 0, facts } = this.prepared.ends.get(id)!;
    const { measured, concrete, hostConcrete } = request;
    const table = this.loads.spans.get(measured.beamId);
    const isForSpan =
      this.#inputs.wholeBeams && (table?.forces.length || this.#inputs.lineLoad || this.#isByFloors(measured.beamId));
    const beam = { concrete, width: measured.section.webWidth, usual: DEFAULT_RULES.cover };
    const column = { ...beam, concrete: hostConcrete, usual: DEFAULT_RULES.columnCover };
    return {
      leastLoad,
      hasSpanLoad: Boolean(["line-load", "floors"].includes(facts.load?.source ?? "") || table?.lineLoad || isForSpan),
      cover: coverFor(spanOptions, beam),
      columnCover: spanOptions.fire ? undefined : coverFor(spanOptions, column),
    };
  }

  #takedownWith(change: RequestChange, beamIds: readonly string[]): Takedown {
    const earlier = this.#takedown;
    return new Takedown({ ...earlier.sources, givenFor: (id) => this.#givenFor(id, change) }, { earlier, beamIds });
  }

  #prepare(beamIds: readonly string[], change: RequestChange, takedown: Takedown): Prepared {
    const ends = this.#prepareEnds(beamIds, change, takedown);
    const whole = this.#inputs.wholeBeams ? beamIds.flatMap((id) => takedown.beam(id) ?? []) : [];
    return { ends, beams: whole.map((loads) => this.#beam(loads, ends)) };
  }

  #prepareEnds(beamIds: readonly string[], change: RequestChange, takedown: Takedown): Map<string, PreparedEnd> {
    const { edits = {}, members = {} } = change;
    const forEnd: Resolver["forEnd"] = (beam, side, unit) => {
      const id = this.#measured.ids.get(beam)!;
      const concrete = members[id]?.concrete;
      return this.resolver.forEnd(beam, side, unit, concrete ? { concrete } : edits[endId({ beamId: id, end: side })]);
    };
    const context = {
      ...this.#measured,
      resolver: { ...this.resolver, forEnd },
      prestress: this.#prestress,
      wholeBeams: this.#inputs.wholeBeams,
    };

    const ends = new Map<string, PreparedEnd>();
    for (const measured of beamIds.flatMap(
      (id) => takedown.beam(id)?.beam.ends ?? resizedEnds(this.#endsOf.get(id)!, change),
    )) {
      const load = loadOfEnd(takedown, measured, this.#givenAt(measured, change));
      const end = prepareEnd(measured, withImbalance(load, this.path), context);
      const [beam = false, support = false] = [measured.beamId, measured.support.id ?? ""].map(
        (id) => members[id]?.redrawn,
      );
      ends.set(
        end.facts.id,
        beam || support ? { ...end, request: { ...end.request, redrawn: { beam, support } } } : end,
      );
    }
    return ends;
  }

  #givenAt(end: BeamEnd, { edits, members }: RequestChange): EndLoad {
    const id = endId(end);
    const given = this.#given.get(id)!;
    const edited = edits?.[id]?.load;
    if (edited) return { ...given, load: { value: 1e3 * edited, source: "file", origin: EDITED } };
    if (!given.load || !members) return given;
    const share = members[end.beamId]?.loadShare ?? 1;
    const { value, action } = given.load;
    return { ...given, load: { ...given.load, value: share * value, action: action && times(action, share) } };
  }

  #givenFor(beamId: string, change: RequestChange): Given {
    const modelled = this.#measured.framing.beams.get(beamId)!;
    const beam = reframed(modelled, resizedEnds(modelled.ends, change));
    const share = change.members?.[beamId]?.loadShare ?? 1;
    const isByFloors = this.#isByFloors(beamId);
    const tabled = this.loads.spans.get(beamId)?.lineLoad;
    const w = tabled?.value ?? (isByFloors ? undefined : this.#inputs.lineLoad);
    return {
      beam,
      ends: [this.#givenAt(beam.ends[0], change), this.#givenAt(beam.ends[1], change)],
      line: w ? { action: times(tabled?.action ?? { factored: w }, share), isTabled: tabled !== undefined } : undefined,
      isByFloors,
      share,
      options: this.resolver.forEnd(beam.identity, "start").spanOptions,
    };
  }

  #beam(loads: LoadedBeam, prepared: Prepared["ends"]): PreparedBeam {
    const [start, end] = loads.beam.ends;
    const forces = this.loads.spans.get(start.beamId)?.forces ?? [];
    return prepareBeam({
      loads,
      stated: this.#takedown.sources.stated,
      forces: loads.share === 1 ? forces : scaledForces(forces, loads.share),
      ends: [prepared.get(endId(start))!, prepared.get(endId(end))!],
    });
  }
}
