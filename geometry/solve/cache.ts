import { errorsOf, hasError, traitsOf } from "../../calc/finding.ts";
import { roundUp } from "../../calc/quantity.ts";
import type { EndAtColumn } from "../layout/column/column-unit.ts";
import type {
  BeamDesign,
  BeamRequest,
  CarriedEndDesign,
  EndRequest,
  ForSpan,
  Host,
  HostDesign,
  Joint,
} from "../layout/request.ts";
import { inFull } from "../layout/search.ts";
import type { ConnectionSystem } from "../systems/system.ts";
import { carriedEnd, type Option, type UnitChoice, type Verdicts } from "./choose-units.ts";
import { CagePool, Numbering } from "./equal-data.ts";
import { HostDesigns } from "./host-designs.ts";

/** Bars are laid out for the load rounded up to this, in N, and are then checked for the load itself. */
const LAYOUT_STEP = { beam: 5000, column: 25_000 };

/** Each holds on to all the cages that it has tried. */
const MOST_DESIGNERS = 100;

function forLayout(beam: BeamRequest, step: number): BeamRequest {
  const load = roundUp(beam.load, step);
  return load > beam.load ? { ...beam, load } : beam;
}

/** A beam that fails at the standard level is not laid out again at a lower one. */
function carriedEnds(choices: readonly UnitChoice[], { beamFaults }: Verdicts): EndAtColumn[] {
  return choices.map(({ end, options: [option] }) =>
    carriedEnd(end, option!, (drop) => [0, drop].every((level) => beamFaults(end.beam, option!, level).length === 0)),
  );
}

function verdictOf({ carried }: HostDesign): HostDesign {
  const bare = ({ drop, calculation, findings }: CarriedEndDesign): CarriedEndDesign => ({
    drop,
    calculation: { ...calculation, steps: [] },
    findings: errorsOf(findings),
    partIds: [],
  });
  return { carried: carried.map(bare) };
}

/** With its cage, even if it fails. A unit that is too large for its host is drawn without the model's bars round it. */
function inFullDesign({ designHost }: ConnectionSystem, host: Host, ends: readonly EndAtColumn[]): HostDesign {
  const design = designHost!(host, ends);
  const isTooSmall = ({ findings }: CarriedEndDesign): boolean =>
    errorsOf(findings).some((fault) => traitsOf(fault).mendedBy === "size");
  if (!design.inFull || host.existing.length === 0 || !design.carried.every(isTooSmall)) return inFull(design);
  const bare = inFull(designHost!({ ...host, existing: [] }, ends));
  return bare.carried.every(isTooSmall) ? bare : inFull(design);
}

/** Everything that the solver works out only once, keyed by the data that it depends on. */
export class Cache {
  readonly cages = new CagePool();
  readonly #numbers = new Numbering();
  readonly #known = new Map<string, unknown>();
  readonly #designers = new Map<string, ForSpan>();
  readonly #hosts = new HostDesigns();
  readonly #triedHosts = new HostDesigns();

  /** For the ends of the building, whose designs are kept. */
  readonly ofBuilding: Verdicts = {
    isRuledOut: (beam, option) => this.#isRuledOut(beam, option),
    beamFaults: (beam, option, drop) => errorsOf(this.firstDesign(beam, option, drop).findings),
    alone: (host, end, option) =>
      this.#triedHost(host, [{ end, options: [option] }], [carriedEnd(end, option, () => true)]).carried[0]!,
    hostFor: (host, choices) => this.#sharedHost(host, choices) ?? this.#host(host, choices),
  };

  /** For the changed joints that are tried as remedies. Only the verdicts are kept, since there are so many. */
  readonly ofTrials: Verdicts = {
    ...this.ofBuilding,
    hostFor: (host, choices) => this.#triedHost(host, choices, carriedEnds(choices, this.ofTrials)),
    beamFaults: (beam, option, drop) => {
      const key = this.#beamKey(beam, option, drop);
      return this.#once(`faults ${key}`, () => {
        // A design for a load between two steps may be that of the step above, and a verdict must not depend on what is known.
        const known =
          forLayout(beam, LAYOUT_STEP.beam) === beam
            ? (this.#known.get(`first ${key}`) as BeamDesign | undefined)
            : undefined;
        return errorsOf((known ?? this.#designed(beam, option, drop)).findings);
      });
    },
  };

  forBeam<Result>(what: string, beam: BeamRequest, make: () => Result): Result {
    return this.#once(`beam ${what} ${this.#numbers.ofBeam(beam)}`, make);
  }

  forJoint<Result>(what: string, { host, ends }: Joint, make: () => Result): Result {
    return this.#once(`${what} ${this.#hostNumber(host)} ${ends.map((end) => this.#endKey(end))}`, make);
  }

  /** With its cage, even if it fails. */
  design(beam: BeamRequest, option: Option, drop: number): BeamDesign {
    return this.#once(`whole ${this.#beamKey(beam, option, drop)}`, () => {
      const design = inFull(this.firstDesign(beam, option, drop));
      return { ...design, cage: design.cage && this.cages.share(design.cage) };
    });
  }

  /** One that fails may have stopped early. */
  firstDesign(beam: BeamRequest, option: Option, drop: number): BeamDesign {
    return this.#once(`first ${this.#beamKey(beam, option, drop)}`, () => {
      const rounded = forLayout(beam, LAYOUT_STEP.beam);
      if (option.system.rechecks && rounded !== beam && !hasError(this.firstDesign(rounded, option, drop).findings)) {
        const { cage, recheck } = this.design(rounded, option, drop);
        const design = recheck?.(beam.load);
        if (design && !hasError(design.findings)) return { ...design, cage };
      }
      return this.#designed(beam, option, drop);
    });
  }

  #designed(beam: BeamRequest, option: Option, drop: number): BeamDesign {
    const { system, unit } = option;
    if (!system.beamDesigner) return system.designBeam(beam, { unit, drop });
    const key = `${this.#beamKey({ ...beam, span: undefined }, option, drop)} ${beam.span?.relief ?? 0}`;
    const designers = this.#designers;
    const designer = designers.get(key) ?? system.beamDesigner(beam, { unit, drop });
    // It goes back in as the latest, unless it throws.
    designers.delete(key);
    const design = designer(beam.span);
    designers.set(key, designer);
    if (designers.size > MOST_DESIGNERS) designers.delete(designers.keys().next().value!);
    return design;
  }

  /** The bars for the rounded loads, if they pass under those and under the true ones. */
  #sharedHost(host: Host, choices: readonly UnitChoice[]): HostDesign | undefined {
    if (!choices.every(({ options }) => options[0]!.system.rechecks && options[0]!.system.columnUnit)) return undefined;
    const ends = carriedEnds(choices, this.ofBuilding);
    const rounded = choices.map(({ end, options }) => ({
      end: { ...end, beam: forLayout(end.beam, LAYOUT_STEP.column) },
      options,
    }));
    const heavier = rounded.map(({ end, options }, i) => carriedEnd(end, options[0]!, ends[i]!.allowsDrop));
    const laid = this.#host(host, rounded, heavier);
    if (choices.every(({ end }, i) => end.beam === rounded[i]!.end.beam)) return laid;
    if (laid.carried.some(({ findings }) => hasError(findings))) return undefined;
    const carried = laid.recheck?.(ends);
    const passes = carried?.every(({ findings }) => !hasError(findings));
    return passes ? { cage: laid.cage, carried: carried! } : undefined;
  }

  #host(host: Host, choices: readonly UnitChoice[], carried = carriedEnds(choices, this.ofBuilding)): HostDesign {
    return this.#hosts.get(this.#hostKey(host, choices), carried, (ends) => {
      const design = inFullDesign(choices[0]!.options[0]!.system, host, ends);
      return { ...design, cage: design.cage && this.cages.share(design.cage) };
    });
  }

  #triedHost(host: Host, choices: readonly UnitChoice[], ends: readonly EndAtColumn[]): HostDesign {
    const key = this.#hostKey(host, choices);
    const { designHost } = choices[0]!.options[0]!.system;
    return this.#hosts.find(key, ends) ?? this.#triedHosts.get(key, ends, (each) => verdictOf(designHost!(host, each)));
  }

  #isRuledOut(beam: BeamRequest, { system, unit }: Option): boolean {
    const { rulesOut } = system;
    if (!rulesOut) return false;
    return this.forBeam(`ruled out ${system.name} ${unit}`, beam, () => rulesOut(beam, unit));
  }

  #hostNumber(host: Host | undefined): number | "" {
    return host ? this.#numbers.ofHost(host) : "";
  }

  #endKey({ beam, leader, ...rest }: EndRequest): string {
    const own = `${this.#numbers.ofBeam(beam)}${JSON.stringify(rest)}`;
    if (!leader) return own;
    return `${own} after ${this.#endKey(leader.end)} ${this.#hostNumber(leader.host)} ${this.#numbers.of(leader.frame)}`;
  }

  #hostKey(host: Host, choices: readonly UnitChoice[]): string {
    const ends = choices.map(
      ({ end: { beam, frame, gap }, options: [option] }) =>
        `${option!.system.name} ${option!.unit} ${beam.load} ${this.#numbers.of(beam.rules)} ${this.#numbers.of(frame)} ${gap}`,
    );
    return `${this.#numbers.ofHost(host)} ${ends.join()}`;
  }

  #beamKey(beam: BeamRequest, { system, unit }: Option, drop: number): string {
    // Systems that design the beam by one function share its designs.
    const method = this.#numbers.of(system.designBeam, () => system.name);
    return `${this.#numbers.ofBeam(beam)} ${method} ${unit} ${drop}`;
  }

  #once<Result>(key: string, make: () => Result): Result {
    if (!this.#known.has(key)) this.#known.set(key, make());
    return this.#known.get(key) as Result;
  }
}
