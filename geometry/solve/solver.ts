import { error, errorsOf, type Finding, hasError, note } from "../../calc/finding.ts";
import type { Depth, EndRequest, Host, Joint } from "../layout/request.ts";
import { beamNumber, hostNumber } from "../layout/request-keys.ts";
import { type EndSolution, NO_UNIT } from "../pieces/outcome.ts";
import { Store } from "../store.ts";
import { SYSTEMS } from "../systems/registry.ts";
import { chooseUnits, optionsFor, type UnitChoice } from "./choose-units.ts";
import { Designs, type UnitOption } from "./designs.ts";

function unserved(end: EndRequest, host: Host | undefined): EndSolution {
  const servable = SYSTEMS.some((system) => system.applies(end, host));
  const findings =
    end.unit && servable
      ? [error("wrong-unit", `${end.unit} was asked for, but it cannot serve this kind of end.`)]
      : [];
  return { ...NO_UNIT, findings };
}

/** Chooses the units of a joint and solves their cages. It keeps what it has solved, so equal joints cost nothing. */
export class Solver {
  readonly store = new Store();
  readonly designs = new Designs(this.store);

  /** A `verdict` has the cages of the ends that pass, and an error for each that fails. */
  solve(joint: Joint, depth: Depth = "full"): readonly EndSolution[] {
    const { store } = this;
    const { host, ends } = joint;
    const described = ends.map(({ beam, ...rest }) => `${beamNumber(store, beam)}${JSON.stringify(rest)}`);
    const key = `${host ? hostNumber(store, host) : ""} ${described}`;
    return store.once(`joint ${depth} ${key}`, () => {
      const choices = store.once(`units ${key}`, () => {
        const chosen = chooseUnits(joint, this.designs);
        return ends.map((end) => chosen.find((choice) => choice.end === end));
      });
      return choices.map((choice, i) => (choice ? this.#solution(host, choice, depth) : unserved(ends[i]!, host)));
    });
  }

  #solution(host: Host | undefined, choice: UnitChoice, depth: Depth): EndSolution {
    const { end, option, group } = choice;
    const needsHost = depth === "full" || this.designs.beamFaults(end.beam, option, 0).length === 0;
    const ofHost = group && needsHost ? this.designs.host(host!, group, depth) : undefined;
    const inHost = ofHost?.carried[group!.findIndex((each) => each.end === end)];
    const beam = this.designs.beam(end.beam, option, inHost?.drop ?? 0, depth);
    const findings = [...beam.findings, ...(inHost?.findings ?? [])];
    return {
      system: option.system.name,
      unit: option.unit,
      calculations: inHost ? [beam.calculation, inHost.calculation] : [beam.calculation],
      findings: depth === "full" ? [...findings, ...this.#otherOptions(host, choice, findings)] : findings,
      duties: hasError(findings) ? [] : (beam.duties ?? []),
      beamCage: beam.cage,
      hostCage: ofHost?.cage,
      hostPartIds: inHost?.partIds ?? [],
    };
  }

  /** Why the first option was passed over, and for a failed end why the other systems do not serve either. */
  #otherOptions(host: Host | undefined, { end, option: used }: UnitChoice, findings: readonly Finding[]): Finding[] {
    const options = optionsFor(end, host);
    const firsts = options.filter((option, i) => option.system !== options[i - 1]?.system);
    const tried = hasError(findings) ? firsts : firsts.slice(0, 1);
    const others = tried.filter(({ system, unit }) => system !== used.system || unit !== used.unit);
    const faultInHost = (option: UnitOption): Finding | undefined =>
      host && option.system.designHost && errorsOf(this.designs.host(host, [{ end, option }]).carried[0]!.findings)[0];
    return others.map((option) => {
      const fault = this.designs.beamFaults(end.beam, option, 0)[0] ?? faultInHost(option);
      const cause = fault?.message ?? "It clashes with the support's other units.";
      const name = option.system === used.system ? option.unit : `${option.unit} (${option.system.name})`;
      return note("unit-not-used", `${name} was tried too, and does not serve. ${cause}`);
    });
  }
}
