import { errorsOf, type Finding, hasError, traitsOf } from "../../calc/finding.ts";
import { roundUp } from "../../calc/quantity.ts";
import type {
  BeamDesign,
  BeamRequest,
  CarriedEnd,
  CarriedEndDesign,
  Depth,
  EndRequest,
  Host,
  HostDesign,
} from "../layout/request.ts";
import { beamNumber, hostNumber } from "../layout/request-keys.ts";
import type { Store } from "../store.ts";
import type { EndAtColumn } from "../systems/column-unit.ts";
import type { ConnectionSystem } from "../systems/system.ts";

/** Bars are laid out for the load rounded up to this, in N, and are then checked for the load itself. */
export const LAYOUT_STEP = { beam: 5000, column: 25_000 };

export interface UnitOption {
  readonly system: ConnectionSystem;
  readonly unit: string;
}

export interface EndWithUnit {
  readonly end: EndRequest;
  readonly option: UnitOption;
}

/** What a host asked of its ends' beams: whether that of this end passes with its unit so much lower. */
type Answer = readonly [end: number, drop: number, isAllowed: boolean];

/** It serves other beams too, if they give the same answers to all that it asked. */
interface AnsweredHost {
  readonly answers: readonly Answer[];
  readonly design: HostDesign;
}

function forLayout(beam: BeamRequest, step: number): BeamRequest {
  const load = roundUp(beam.load, step);
  return load > beam.load ? { ...beam, load } : beam;
}

function carriedEnd({ end, option: { system, unit } }: EndWithUnit, allowsDrop: CarriedEnd["allowsDrop"]): EndAtColumn {
  return { end, unit, allowsDrop, columnUnit: system.columnUnit?.(unit, end.beam) };
}

function allPass({ carried }: HostDesign): boolean {
  return carried.every(({ findings }) => !hasError(findings));
}

function isTooSmall({ carried }: HostDesign): boolean {
  return carried.every(({ findings }) => errorsOf(findings).some((fault) => traitsOf(fault).mendedBy === "size"));
}

/** The systems' designs of beam ends and of hosts, each made once. */
export class Designs {
  readonly store: Store;

  constructor(store: Store) {
    this.store = store;
  }

  /** By closed formulas alone. */
  isRuledOut(beam: BeamRequest, option: UnitOption): boolean {
    const { rulesOut } = option.system;
    if (!rulesOut) return false;
    return this.store.once(`ruled out ${this.#beamKey(beam, option, 0)}`, () => rulesOut(beam, option.unit));
  }

  beamFaults(beam: BeamRequest, option: UnitOption, drop: number): Finding[] {
    return errorsOf(this.beam(beam, option, drop).findings);
  }

  beam(beam: BeamRequest, option: UnitOption, drop: number, depth: Depth = "verdict"): BeamDesign {
    const key = this.#beamKey(beam, option, drop);
    const design = this.store.once(
      `beam ${key}`,
      () => this.#rechecked(beam, option, drop) ?? this.#laid(beam, option, drop, "verdict"),
    );
    if (depth === "verdict" || !design.stoppedEarly) return design;
    return this.store.once(`full beam ${key}`, () => this.#laid(beam, option, drop, depth));
  }

  /** How the host takes a unit by itself, if it may lower it at will. */
  alone(host: Host, end: EndWithUnit): CarriedEndDesign {
    return this.#laidHost(host, [end], [carriedEnd(end, () => true)], "verdict").carried[0]!;
  }

  /** For ends whose systems design the host in the same way. */
  host(host: Host, ends: readonly EndWithUnit[], depth: Depth = "verdict"): HostDesign {
    // A beam that fails at the standard level is not laid out again at a lower one.
    const passesAt = ({ end, option }: EndWithUnit, drop: number): boolean =>
      [0, drop].every((level) => this.beamFaults(end.beam, option, level).length === 0);
    const carried = ends.map((each) => carriedEnd(each, (drop) => passesAt(each, drop)));
    const design = this.#recheckedHost(host, ends, carried) ?? this.#laidHost(host, ends, carried, "verdict");
    if (depth === "verdict" || !design.stoppedEarly) return design;
    // A unit that is too large for its host is drawn without the model's bars round it.
    const mayBeBare = host.existing.length > 0 && isTooSmall(design);
    const bare = mayBeBare && this.#laidHost({ ...host, existing: [] }, ends, carried, depth);
    return bare && isTooSmall(bare) ? bare : this.#laidHost(host, ends, carried, depth);
  }

  /** The bars for the rounded load, if they pass under that and under the true one. */
  #rechecked(beam: BeamRequest, option: UnitOption, drop: number): BeamDesign | undefined {
    const { recheckBeam } = option.system;
    const rounded = forLayout(beam, LAYOUT_STEP.beam);
    if (!recheckBeam || rounded === beam) return undefined;
    const laid = this.beam(rounded, option, drop);
    const design = hasError(laid.findings) ? laid : recheckBeam(laid, beam.load);
    return hasError(design.findings) ? undefined : design;
  }

  #laid(beam: BeamRequest, option: UnitOption, drop: number, depth: Depth): BeamDesign {
    const { system, unit } = option;
    const { beamDesigner } = system;
    if (!beamDesigner) return system.designBeam(beam, { unit, drop }, depth);
    return this.store.resume(
      `${this.#beamKey({ ...beam, span: undefined }, option, drop)} ${beam.span?.relief ?? 0}`,
      () => beamDesigner(beam, { unit, drop }, this.store),
      (forSpan) => forSpan(beam.span, depth),
    );
  }

  /** As `#rechecked`, for a host. */
  #recheckedHost(host: Host, ends: readonly EndWithUnit[], carried: readonly EndAtColumn[]): HostDesign | undefined {
    const { recheckHost } = ends[0]!.option.system;
    const rounded = ends.map(({ end, option }) => ({
      end: { ...end, beam: forLayout(end.beam, LAYOUT_STEP.column) },
      option,
    }));
    if (!recheckHost || rounded.every(({ end }, i) => end.beam === ends[i]!.end.beam)) return undefined;
    const heavier = rounded.map((each, i) => carriedEnd(each, carried[i]!.allowsDrop));
    const laid = this.#laidHost(host, rounded, heavier, "verdict");
    const design = allPass(laid) ? recheckHost(laid, host, carried) : laid;
    return allPass(design) ? design : undefined;
  }

  #laidHost(host: Host, ends: readonly EndWithUnit[], carried: readonly EndAtColumn[], depth: Depth): HostDesign {
    const known = this.store.once<AnsweredHost[]>(`host ${depth} ${this.#hostKey(host, ends)}`, () => []);
    const agrees = ([end, drop, isAllowed]: Answer): boolean => carried[end]!.allowsDrop(drop) === isAllowed;
    const found = known.find(({ answers }) => answers.every(agrees));
    if (found) return found.design;
    const answers: Answer[] = [];
    const overheard = carried.map((end, i) => ({
      ...end,
      allowsDrop(drop: number): boolean {
        const isAllowed = end.allowsDrop(drop);
        answers.push([i, drop, isAllowed]);
        return isAllowed;
      },
    }));
    const design = ends[0]!.option.system.designHost!(host, overheard, depth);
    known.push({ answers, design });
    return design;
  }

  #hostKey(host: Host, ends: readonly EndWithUnit[]): string {
    const { store } = this;
    const described = ends.map(
      ({ end: { beam, frame, gap }, option: { system, unit } }) =>
        `${system.name} ${unit} ${beam.load} ${store.numberOf(beam.rules)} ${store.numberOf(frame)} ${gap}`,
    );
    return `${hostNumber(store, host)} ${described}`;
  }

  /** Systems that design the beam by one function share its designs. */
  #beamKey(beam: BeamRequest, { system, unit }: UnitOption, drop: number): string {
    return `${beamNumber(this.store, beam)} ${this.store.idOf(system.designBeam)} ${unit} ${drop}`;
  }
}
