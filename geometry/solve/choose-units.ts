import { errorsOf, type Finding, hasError } from "../../calc/finding.ts";
import { groupBy } from "../group-by.ts";
import type { EndRequest, Host, Joint } from "../layout/request.ts";
import { SYSTEMS } from "../systems/registry.ts";
import type { Designs, EndWithUnit, UnitOption } from "./designs.ts";

/** An end with the unit in hand, and the options that come after that. */
export interface UnitChoice extends EndWithUnit {
  readonly later: readonly UnitOption[];
  /** The ends that its host is designed for, itself among them. Absent where its system designs no host. */
  readonly group?: readonly EndWithUnit[];
  readonly failsInHost?: boolean;
}

/** The units that might serve an end, in the order to try them. One that is too weak comes only if all are. */
export function optionsFor(end: EndRequest, host: Host | undefined): UnitOption[] {
  const systems = SYSTEMS.filter(
    (system) => system.applies(end, host) && (end.unit ? system.units.includes(end.unit) : !system.onRequest),
  );
  return systems.flatMap((system) => {
    const strongEnough = system.units.filter((unit) => system.capacity(unit, end.beam.rules) >= end.beam.load);
    const units = end.unit ? [end.unit] : strongEnough;
    return (units.length > 0 ? units : system.units.slice(-1)).map((unit) => ({ system, unit }));
  });
}

function fails({ failsInHost }: UnitChoice): boolean {
  return failsInHost === true;
}

/** Systems that share a way of designing the host are designed together. */
function groupsIn(host: Host | undefined, choices: readonly UnitChoice[]): UnitChoice[][] {
  const inHost = host ? choices.filter(({ option }) => option.system.designHost) : [];
  return [...groupBy(inHost, ({ option }) => option.system.designHost).values()];
}

/** Designs the host for each end's unit in hand. */
export function intoHost(host: Host | undefined, choices: readonly UnitChoice[], designs: Designs): UnitChoice[] {
  const designed = new Map<UnitChoice, UnitChoice>();
  for (const group of groupsIn(host, choices)) {
    for (const [i, { findings }] of designs.host(host!, group).carried.entries())
      designed.set(group[i]!, { ...group[i]!, group, failsInHost: hasError(findings) });
  }
  return choices.map((choice) => designed.get(choice) ?? choice);
}

export function firstThatServes(
  end: EndRequest,
  options: readonly UnitOption[],
  serves: (option: UnitOption) => boolean,
): UnitChoice | undefined {
  const first = options.findIndex(serves);
  return first < 0 ? undefined : { end, option: options[first]!, later: options.slice(first + 1) };
}

/** The support is asked first: it fails quickly on its size, which spares laying out a beam for nothing. */
export function faultsAlone(host: Host | undefined, { end, option }: EndWithUnit, designs: Designs): Finding[] {
  const { drop = 0, findings = [] } = host && option.system.designHost ? designs.alone(host, { end, option }) : {};
  if (hasError(findings)) return errorsOf(findings);
  const faults = designs.beamFaults(end.beam, option, 0);
  return faults.length > 0 ? faults : designs.beamFaults(end.beam, option, drop);
}

/** The first option that passes in the beam and, by itself, in the host. */
function firstAlone(
  host: Host | undefined,
  end: EndRequest,
  options: readonly UnitOption[],
  designs: Designs,
): UnitChoice | undefined {
  const serves = (option: UnitOption): boolean =>
    !designs.isRuledOut(end.beam, option) && faultsAlone(host, { end, option }, designs).length === 0;
  return firstThatServes(end, options, serves);
}

/** Gives failing ends their next unit for as long as that leaves fewer of them. */
function together(host: Host | undefined, choices: readonly UnitChoice[], designs: Designs): UnitChoice[] {
  const designed = intoHost(host, choices, designs);
  const failing = designed.filter(fails);
  for (const { end, later } of failing) {
    const next = firstAlone(host, end, later, designs);
    if (!next) continue;
    const changed = choices.map((other) => (other.end === end ? next : other));
    const stillFailing = intoHost(host, changed, designs).filter(fails);
    if (stillFailing.length < failing.length) return together(host, changed, designs);
  }
  return designed;
}

/** A unit for each end that some system serves, in no set order. One that fails keeps the unit to show. */
export function chooseUnits({ host, ends }: Joint, designs: Designs): UnitChoice[] {
  const failed: UnitChoice[] = [];
  function failAlone({ end, option, later }: UnitChoice): UnitChoice[] {
    failed.push({ end, option, later, group: groupsIn(host, [{ end, option, later }])[0] });
    return [];
  }

  // Each end takes the smallest unit that carries its load and passes in its beam.
  const inBeams = ends.flatMap((end) => {
    const options = optionsFor(end, host);
    const passing = firstThatServes(end, options, (option) => designs.beamFaults(end.beam, option, 0).length === 0);
    return passing ?? (options[0] ? failAlone({ end, option: options[0], later: [] }) : []);
  });
  let choices = intoHost(host, inBeams, designs);

  // If the support fails, each takes the first that the support holds alone, and a later one where that helps.
  if (choices.some(fails)) {
    const alone = choices.flatMap(
      (choice) => firstAlone(host, choice.end, [choice.option, ...choice.later], designs) ?? failAlone(choice),
    );
    choices = together(host, alone, designs);
  }

  // Of ends that pass alone but not together, the least loaded gives way, and the rest are solved again without it.
  while (choices.some(fails)) {
    const loser = choices.filter(fails).reduce((a, b) => (b.end.beam.load <= a.end.beam.load ? b : a));
    failed.push(loser);
    choices = together(
      host,
      choices.filter((choice) => choice !== loser),
      designs,
    );
  }
  return [...failed, ...choices];
}
