import { coverFor } from "../../calc/span/cover.ts";
import { DEFAULT_RULES } from "../../geometry/cage/rules.ts";
import { type Limits, type RequestChange, resizedEnds } from "../../geometry/explain/change.ts";
import { groupBy } from "../../geometry/group-by.ts";
import { type BeamPiece, modelBarsIn } from "../../geometry/pieces/beam/beam-piece.ts";
import { BEAM } from "../../geometry/pieces/beam/kind.ts";
import type { LoadedEnd } from "../../geometry/pieces/loaded-end.ts";
import { endId } from "../../geometry/pieces/loaded-end.ts";
import type { Building, BuildingRequest } from "../../geometry/solve/building.ts";
import type { BeamEnd, Survey } from "../../geometry/survey/beam-end.ts";
import { type AssignedLoads, assignLoads, type EndLoad } from "../input/loads/assign-loads.ts";
import { EDITED } from "../input/loads/claims.ts";
import { createResolver, type Resolver } from "../input/resolver.ts";
import type { SpanCase, SpanLoads } from "../model/loads.ts";
import type { Element, Identity, Model } from "../model/model.ts";
import { Takedown } from "./add-up-loads.ts";
import { type FramedBeam, reframed } from "./framing.ts";
import type { Inputs } from "./inputs.ts";
import { type EndContext, type PreparedEnd, prepareEnd } from "./prepare-end.ts";
import { goesToSolver } from "./verdict.ts";
import { type BeamSources, type PreparedBeam, prepareBeam } from "./whole-beams.ts";

/** A model need not come from a file. */
export type Members = Omit<Model, "source">;

/** All that follows from the model alone. */
export interface Measured {
  readonly model: Members;
  readonly survey: Survey;
  readonly elements: ReadonlyMap<string, Element>;
  readonly ids: ReadonlyMap<Identity, string>;
  readonly framing: ReadonlyMap<string, FramedBeam>;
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

function scaledSpan({ forces, lineLoad }: SpanLoads, by: number): SpanLoads {
  const scaledCase = (each: SpanCase): SpanCase => ({
    ...each,
    stations: each.stations.map((station) => ({ ...station, moment: by * station.moment, shear: by * station.shear })),
  });
  return {
    forces: forces.map((table) => ({ ...table, cases: table.cases.map(scaledCase) })),
    lineLoad: lineLoad && { ...lineLoad, value: by * lineLoad.value },
  };
}

/** The way from the user's inputs to the solver's request. A remedy is tried by taking it again with a change. */
export class Requests {
  readonly resolver: Resolver;
  readonly loads: AssignedLoads;
  readonly prepared: Prepared;
  readonly #measured: Measured;
  readonly #inputs: Inputs;
  readonly #given: ReadonlyMap<string, EndLoad>;
  readonly #endsOf: ReadonlyMap<string, readonly BeamEnd[]>;
  /** By the id of an end: the beam that takes its load. */
  readonly #carriers = new Map<string, string>();

  constructor(measured: Measured, inputs: Inputs) {
    const { model, survey, framing } = measured;
    const { table, lineLoad, load, settings, choices } = inputs;
    this.#measured = measured;
    this.#inputs = inputs;
    this.resolver = createResolver(settings, choices);
    this.loads = assignLoads(survey.ends, { ...model, table, lineLoad, load });
    this.#given = new Map(survey.ends.map((end, i) => [endId(end), this.loads.ends[i]!]));
    this.#endsOf = groupBy(survey.ends, ({ beamId }) => beamId);
    for (const [id, { seats }] of framing) for (const { end } of seats) this.#carriers.set(endId(end), id);
    this.prepared = this.#prepare([...this.#endsOf.keys()], {});
  }

  /** With other ends in the place of some. */
  withEnds(others: ReadonlyMap<string, PreparedEnd>): Prepared {
    const ends = new Map([...this.prepared.ends, ...others]);
    return { ends, beams: this.prepared.beams.map(({ framed }) => this.#beam(framed, (end) => ends.get(endId(end))!)) };
  }

  /** The beams that a change reaches, and those under them that then get another load. */
  changed(change: RequestChange): Prepared {
    const { edits = {}, members = {} } = change;
    const { building } = this.#measured;
    const beamOf = (id: string): string => this.prepared.ends.get(id)!.request.measured.beamId;
    const recast = Object.keys(edits).flatMap((id) => (edits[id]!.concrete || edits[id]!.cover ? beamOf(id) : []));
    const hosted = [...recast, ...Object.keys(members)].flatMap((id) => building.hostedBy(id));
    const ownBeams = Object.keys(members).filter((id) => this.#endsOf.has(id));
    const reached = new Set([...ownBeams, ...[...Object.keys(edits), ...hosted].map(beamOf)]);
    for (;;) {
      const prepared = this.#prepare([...reached], change, this.prepared);
      const before = reached.size;
      for (const [id, { reaction }] of prepared.ends) {
        const carrier = this.#carriers.get(id);
        if (carrier && reaction !== this.prepared.ends.get(id)!.reaction) reached.add(carrier);
      }
      if (reached.size === before) return prepared;
    }
  }

  endsWith(change: RequestChange, beamIds: readonly string[]): Map<string, LoadedEnd> {
    const { ends } = this.#prepare(beamIds, change, this.prepared);
    return new Map(Array.from(ends, ([id, { request }]) => [id, request]));
  }

  limitsAt(id: string): Limits {
    const { request, spanOptions, leastLoad = 0, lineLoad } = this.prepared.ends.get(id)!;
    const { measured, concrete, hostConcrete } = request;
    const table = this.loads.spans.get(measured.beamId);
    const isForSpan = this.#inputs.wholeBeams && (table?.forces.length || this.#inputs.lineLoad);
    const beam = { concrete, width: measured.section.webWidth, usual: DEFAULT_RULES.cover };
    const column = { ...beam, concrete: hostConcrete, usual: DEFAULT_RULES.columnCover };
    return {
      leastLoad,
      hasSpanLoad: Boolean(lineLoad || table?.lineLoad || isForSpan),
      cover: coverFor(spanOptions, beam),
      columnCover: spanOptions.fire ? undefined : coverFor(spanOptions, column),
    };
  }

  /** `others` has the ends of all other beams. */
  #prepare(beamIds: readonly string[], change: RequestChange, others?: Prepared): Prepared {
    const { edits = {}, members = {} } = change;
    const { framing } = this.#measured;
    const resized = new Map(beamIds.map((id) => [id, resizedEnds(this.#endsOf.get(id)!, change)]));
    const framed = new Map<string, FramedBeam>();
    for (const [id, ends] of resized) if (framing.has(id)) framed.set(id, reframed(framing.get(id)!, ends));
    const takedown = new Takedown([...framed.values()], {
      beamOf: (id) => framed.get(id) ?? framing.get(id),
      givenAt: (end) => this.#givenAt(end, change),
      reactionAt: (end) => others?.ends.get(endId(end))?.reaction,
    });
    const forEnd: Resolver["forEnd"] = (beam, side, unit) => {
      const id = this.#measured.ids.get(beam)!;
      const concrete = members[id]?.concrete;
      return this.resolver.forEnd(beam, side, unit, concrete ? { concrete } : edits[endId({ beamId: id, end: side })]);
    };
    const context = { ...this.#measured, resolver: { ...this.resolver, forEnd }, wholeBeams: this.#inputs.wholeBeams };

    const ends = new Map<string, PreparedEnd>();
    for (const measured of [...resized.values()].flat()) {
      const end = prepareEnd(measured, takedown.loadOf(measured), context);
      const [beam = false, support = false] = [measured.beamId, measured.support.id ?? ""].map(
        (id) => members[id]?.redrawn,
      );
      ends.set(
        end.facts.id,
        beam || support ? { ...end, request: { ...end.request, redrawn: { beam, support } } } : end,
      );
    }
    const preparedAt = (end: BeamEnd): PreparedEnd => ends.get(endId(end)) ?? others!.ends.get(endId(end))!;
    const whole = this.#inputs.wholeBeams ? [...framed] : [];
    return { ends, beams: whole.map(([id, beam]) => this.#beam(beam, preparedAt, members[id]?.loadShare)) };
  }

  #givenAt(end: BeamEnd, { edits, members }: RequestChange): EndLoad {
    const id = endId(end);
    const given = this.#given.get(id)!;
    const edited = edits?.[id]?.load;
    if (edited) return { ...given, load: { value: 1e3 * edited, source: "file", origin: EDITED } };
    if (!given.load || !members) return given;
    const ofLength = given.load.source === "line-load" ? end.length / this.#endsOf.get(end.beamId)![0]!.length : 1;
    return {
      ...given,
      load: { ...given.load, value: given.load.value * ofLength * (members[end.beamId]?.loadShare ?? 1) },
    };
  }

  #beam(framed: FramedBeam, preparedAt: BeamSources["preparedAt"], share = 1): PreparedBeam {
    const { building } = this.#measured;
    const { lineLoad } = this.#inputs;
    const table = this.loads.spans.get(framed.ends[0].beamId);
    function hasTendons(start: BeamEnd): boolean {
      const { all, inSpan } = modelBarsIn(start, building.modelBars);
      return inSpan && all.some(({ tendon }) => tendon);
    }
    return prepareBeam(framed, {
      preparedAt,
      table: table && share !== 1 ? scaledSpan(table, share) : table,
      lineLoad: lineLoad && share * lineLoad,
      hasTendons,
    });
  }
}
