import { errorsOf, type Finding, hasError, traitsOf } from "../../calc/finding.ts";
import { groupBy } from "../group-by.ts";
import type { EndAtColumn } from "../layout/column/column-unit.ts";
import type {
  BeamRequest,
  CarriedEnd,
  CarriedEndDesign,
  EndRequest,
  Host,
  HostDesign,
  Joint,
} from "../layout/request.ts";
import { SYSTEMS } from "../systems/registry.ts";
import type { ConnectionSystem } from "../systems/system.ts";

export interface Option {
  readonly system: ConnectionSystem;
  readonly unit: string;
}

/** What the choice of units asks again and again. */
export interface Verdicts {
  /** By closed formulas alone. */
  isRuledOut(beam: BeamRequest, option: Option): boolean;
  /** The errors in the beam. */
  beamFaults(beam: BeamRequest, option: Option, drop: number): readonly Finding[];
  /** How the host takes a unit by itself, if it may lower it at will. */
  alone(host: Host, end: EndRequest, option: Option): Pick<CarriedEndDesign, "drop" | "findings">;
  /** The host's design for ends whose systems design it in the same way. */
  hostFor(host: Host, choices: readonly UnitChoice[]): HostDesign;
}

/** An end, with the options that are left for it. The first is the one in hand. */
export interface UnitChoice {
  readonly end: EndRequest;
  readonly options: readonly Option[];
  /** The host's design with that unit in it, and this end's share of it. */
  readonly host?: HostDesign;
  readonly inHost?: CarriedEndDesign;
  /** Where no option serves. */
  readonly failure?: Failure;
}

export interface Failure {
  /** The failed end comes first. The others are those that share its support. */
  readonly joint: Joint;
  readonly inBeam: boolean;
}

const NO_HOST = { drop: 0, findings: [] };

/** The units that might serve an end, in the order to try them. One that is too weak comes only if all are. */
export function optionsFor(end: EndRequest, host: Host | undefined): Option[] {
  const systems = SYSTEMS.filter(
    (system) => system.applies(end, host) && (end.unit ? system.units.includes(end.unit) : !system.onRequest),
  );
  return systems.flatMap((system) => {
    const strongEnough = system.units.filter((unit) => system.capacity(unit, end.beam.rules) >= end.beam.load);
    const units = end.unit ? [end.unit] : strongEnough;
    return (units.length > 0 ? units : system.units.slice(-1)).map((unit) => ({ system, unit }));
  });
}

function fails({ inHost }: UnitChoice): boolean {
  return inHost !== undefined && hasError(inHost.findings);
}

export function carriedEnd(
  end: EndRequest,
  { system, unit }: Option,
  allowsDrop: CarriedEnd["allowsDrop"],
): EndAtColumn {
  return { end, unit, allowsDrop, columnUnit: system.columnUnit?.(unit, end.beam) };
}

/** Designs the host for each end's unit in hand. Systems that share a way of designing it are designed together. */
export function intoHost(host: Host | undefined, choices: readonly UnitChoice[], verdicts: Verdicts): UnitChoice[] {
  const designed = new Map<UnitChoice, UnitChoice>();
  for (const [designHost, group] of groupBy(choices, ({ options }) => options[0]!.system.designHost)) {
    if (!host || !designHost) continue;
    const design = verdicts.hostFor(host, group);
    for (const [i, choice] of group.entries())
      designed.set(choice, { ...choice, host: design, inHost: design.carried[i] });
  }
  return choices.map((choice) => designed.get(choice) ?? choice);
}

function fromFirst({ end, options }: UnitChoice, serves: (option: Option) => boolean): UnitChoice | undefined {
  const first = options.findIndex(serves);
  return first < 0 ? undefined : { end, options: options.slice(first) };
}

function firstInBeam(choice: UnitChoice, verdicts: Verdicts): UnitChoice | undefined {
  return fromFirst(choice, (option) => verdicts.beamFaults(choice.end.beam, option, 0).length === 0);
}

/** The support is asked first: it fails quickly on its size, which spares laying out a beam for nothing. */
function faultsAlone(host: Host | undefined, end: EndRequest, option: Option, verdicts: Verdicts): readonly Finding[] {
  const { drop, findings } = host && option.system.designHost ? verdicts.alone(host, end, option) : NO_HOST;
  if (hasError(findings)) return errorsOf(findings);
  const faults = verdicts.beamFaults(end.beam, option, 0);
  return faults.length > 0 ? faults : verdicts.beamFaults(end.beam, option, drop);
}

/** The first option that passes in the beam and, by itself, in the host. */
function firstAlone(host: Host | undefined, choice: UnitChoice, verdicts: Verdicts): UnitChoice | undefined {
  const { end } = choice;
  return fromFirst(
    choice,
    (option) => !verdicts.isRuledOut(end.beam, option) && faultsAlone(host, end, option, verdicts).length === 0,
  );
}

/** Gives failing ends their next unit for as long as that leaves fewer of them. */
function together(host: Host | undefined, choices: readonly UnitChoice[], verdicts: Verdicts): UnitChoice[] {
  const designed = intoHost(host, choices, verdicts);
  const failing = designed.filter(fails);
  for (const { end, options } of failing) {
    const next = firstAlone(host, { end, options: options.slice(1) }, verdicts);
    if (!next) continue;
    const changed = choices.map((other) => (other.end === end ? next : other));
    const stillFailing = intoHost(host, changed, verdicts).filter(fails);
    if (stillFailing.length < failing.length) return together(host, changed, verdicts);
  }
  return designed;
}

/** A unit for each end that some system serves, in no set order. */
export function chooseUnits({ host, ends }: Joint, verdicts: Verdicts): UnitChoice[] {
  const failed: UnitChoice[] = [];
  function failAlone(choice: UnitChoice, inBeam: boolean): UnitChoice[] {
    const failure = { joint: { host, ends: [choice.end] }, inBeam };
    failed.push(...intoHost(host, [{ ...choice, failure }], verdicts));
    return [];
  }

  // Each end takes the smallest unit that carries its load and passes in its beam.
  const served = ends.map((end) => ({ end, options: optionsFor(end, host) })).filter(({ options }) => options[0]);
  const inBeams = served.flatMap((choice) => firstInBeam(choice, verdicts) ?? failAlone(choice, true));
  let choices = intoHost(host, inBeams, verdicts);

  // If the support fails, each takes the first that the support holds alone, and a later one where that helps.
  if (choices.some(fails)) {
    const alone = choices.flatMap((choice) => firstAlone(host, choice, verdicts) ?? failAlone(choice, false));
    choices = together(host, alone, verdicts);
  }

  // Of ends that pass alone but not together, the least loaded gives way, and the rest are solved again without it.
  while (choices.some(fails)) {
    const loser = choices.filter(fails).reduce((a, b) => (b.end.beam.load <= a.end.beam.load ? b : a));
    const rest = choices.filter((choice) => choice !== loser);
    failed.push({
      ...loser,
      failure: { joint: { host, ends: [loser, ...rest].map(({ end }) => end) }, inBeam: false },
    });
    choices = together(host, rest, verdicts);
  }
  // A mended end must find room beside those that pass already.
  const beside = choices.map(({ end }) => end);
  const withNeighbours = ({ joint, inBeam }: Failure): Failure => ({
    joint: joint.ends.length > 1 ? joint : { host, ends: [...joint.ends, ...beside] },
    inBeam,
  });
  return [...failed.map((choice) => ({ ...choice, failure: withNeighbours(choice.failure!) })), ...choices];
}

/** Each system's units in turn, as far as the first whose faults no larger unit would mend. */
function firstLikely(
  end: EndRequest,
  host: Host | undefined,
  verdicts: Verdicts,
  faultsOf: (option: Option) => readonly Finding[],
): UnitChoice | undefined {
  const givenUp = new Set<ConnectionSystem>();
  return fromFirst({ end, options: optionsFor(end, host) }, (option) => {
    if (givenUp.has(option.system) || verdicts.isRuledOut(end.beam, option)) return false;
    const faults = faultsOf(option);
    if (faults.length > 0 && !faults.some((fault) => traitsOf(fault).mendedBy === "unit")) givenUp.add(option.system);
    return faults.length === 0;
  });
}

/** The same in the beam alone, with the unit at its standard level. */
export function likelyInBeam(end: EndRequest, host: Host | undefined, verdicts: Verdicts): Option | undefined {
  return firstLikely(end, host, verdicts, (option) => verdicts.beamFaults(end.beam, option, 0))?.options[0];
}

export function isRuledOut(end: EndRequest, host: Host | undefined, verdicts: Verdicts): boolean {
  return optionsFor(end, host).every((option) => verdicts.isRuledOut(end.beam, option));
}

/** Whether every end of a joint would get a unit. It tries fewer units than `chooseUnits`, so it may say no in vain. */
export function allPass({ host, ends }: Joint, verdicts: Verdicts): boolean {
  if (ends.some((end) => isRuledOut(end, host, verdicts))) return false;
  const choices: UnitChoice[] = [];
  for (const end of ends) {
    const choice = firstLikely(end, host, verdicts, (option) => faultsAlone(host, end, option, verdicts));
    if (!choice) return false;
    choices.push(choice);
  }
  return ends.length === 1 || !intoHost(host, choices, verdicts).some(fails);
}
