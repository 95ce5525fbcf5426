import { utilisation } from "../../calc/check.ts";
import { error, errorsOf, type Finding, hasError, note, traitsOf } from "../../calc/finding.ts";
import { type Calculation, checksOf } from "../../calc/sheet.ts";
import type { EndRequest, Host, Joint } from "../layout/request.ts";
import { SYSTEMS } from "../systems/registry.ts";
import { Cache } from "./cache.ts";
import {
  allPass,
  chooseUnits,
  type Failure,
  intoHost,
  isRuledOut,
  likelyInBeam,
  optionsFor,
  type UnitChoice,
} from "./choose-units.ts";
import { NO_REMEDY, remedyFor } from "./remedy/remedy.ts";
import type { Trials } from "./remedy/search.ts";
import { type EndSolution, partsToAvoid, type RemedyRequest } from "./solution.ts";

const NO_UNIT: EndSolution = { calculations: [], findings: [], hostPartIds: [] };

function unserved(end: EndRequest, host: Host | undefined): EndSolution {
  const servable = SYSTEMS.some((system) => system.applies(end, host));
  const findings =
    end.unit && servable
      ? [error("wrong-unit", `${end.unit} was asked for, but it cannot serve this kind of end.`)]
      : [];
  return { ...NO_UNIT, findings };
}

function withRemedy({ remedy: deferred, ...solution }: EndSolution): EndSolution {
  const remedy = deferred?.find();
  return remedy ? { ...solution, findings: [...solution.findings, remedy] } : solution;
}

interface Wanted {
  /** A failed end has `remedy`, in place of the finding that this would give. */
  readonly deferRemedies?: boolean;
  /** For a trial: each end gets the first unit that is likely in its beam, and the host is not designed. */
  readonly beamsOnly?: boolean;
}

/** Chooses units and solves their cages. It keeps what it has solved, so equal joints cost nothing. */
export class Solver {
  readonly #cache = new Cache();
  readonly #withRemedies: boolean;

  /** The search for what would mend a failed end solves other joints, so it can be left out. */
  constructor({ remedies = true }: { readonly remedies?: boolean } = {}) {
    this.#withRemedies = remedies;
  }

  solve(joint: Joint, { deferRemedies = false, beamsOnly = false }: Wanted = {}): readonly EndSolution[] {
    if (beamsOnly) return joint.ends.map((end) => this.#inBeam(end, joint.host));
    const solutions = this.#solutions(joint);
    return deferRemedies || !solutions.some(({ remedy }) => remedy) ? solutions : solutions.map(withRemedy);
  }

  #solutions(joint: Joint): readonly EndSolution[] {
    return this.#cache.forJoint("solution", joint, () => {
      const choices = chooseUnits(joint, this.#cache.ofBuilding);
      return joint.ends.map((end) => {
        const choice = choices.find((each) => each.end === end);
        return choice ? this.#solution(joint.host, choice) : unserved(end, joint.host);
      });
    });
  }

  #inBeam(end: EndRequest, host: Host | undefined): EndSolution {
    const option = likelyInBeam(end, host, this.#cache.ofBuilding) ?? optionsFor(end, host)[0];
    if (!option) return NO_UNIT;
    const { cage, findings } = this.#cache.design(end.beam, option, 0);
    return { ...NO_UNIT, system: option.system.name, unit: option.unit, findings, beamCage: cage };
  }

  #solution(host: Host | undefined, choice: UnitChoice): EndSolution {
    const { end, options, inHost, failure } = choice;
    const option = options[0]!;
    const beam = this.#cache.design(end.beam, option, inHost?.drop ?? 0);
    const findings = [...beam.findings, ...(inHost?.findings ?? [])];
    const calculations = inHost ? [beam.calculation, inHost.calculation] : [beam.calculation];
    return {
      system: option.system.name,
      unit: option.unit,
      calculations,
      findings: [...findings, ...this.#otherOptions(host, choice, findings)],
      ...(failure && this.#withRemedies && { remedy: this.#deferred(failure, findings, calculations) }),
      beamCage: beam.cage,
      hostCage: choice.host?.cage && this.#cache.cages.share(choice.host.cage),
      hostPartIds: inHost?.partIds ?? [],
    };
  }

  #trialsAt(host: Host | undefined): Trials {
    const verdicts = this.#cache.ofTrials;
    return {
      works: (joint) => allPass({ ...joint, ends: joint.ends.map((end) => this.#afterLeader(end)) }, verdicts),
      beamWorks: (end) => likelyInBeam(this.#afterLeader(end), host, verdicts) !== undefined,
      isRuledOut: (end) => isRuledOut(end, host, verdicts),
      share: (what, end, make) =>
        this.#cache.forBeam(`${what} ${optionsFor(end, host).map(({ unit }) => unit)} ${end.unit}`, end.beam, make),
    };
  }

  /** Where a short beam is changed, its other end is solved again, and this one is laid round the new cage. */
  #afterLeader(end: EndRequest): EndRequest {
    const { leader, beam } = end;
    if (!leader?.isChanged) return end;
    const [solution] = this.#solutions({ host: leader.host, ends: [leader.end] });
    return { ...end, beam: { ...beam, short: { ...beam.short!, opposite: partsToAvoid(solution, leader.frame) } } };
  }

  #deferred(
    failure: Failure,
    findings: readonly Finding[],
    calculations: readonly Calculation[],
  ): EndSolution["remedy"] {
    const forces = calculations.flatMap(checksOf).filter(({ unit, capacity }) => unit === "kN" && capacity > 0);
    const overload = Math.max(1, ...forces.map(utilisation));
    const namesRemedy = errorsOf(findings).some((fault) => traitsOf(fault).namesRemedy);
    return this.#cache.forJoint(`remedy ${failure.inBeam} ${overload} ${namesRemedy}`, failure.joint, () => {
      const request = { ...failure, overload, namesRemedy };
      let found: [Finding | undefined] | undefined;
      const find = (): Finding | undefined => {
        found ??= [this.remedyFor(request)];
        return found[0];
      };
      return { request, find };
    });
  }

  /** The same from any solver, whatever it has solved before. */
  remedyFor(request: RemedyRequest): Finding | undefined {
    const remedy = remedyFor(request, this.#trialsAt(request.joint.host));
    // That nothing general mends it is not worth saying where the failure names its own remedy.
    return remedy === NO_REMEDY && request.namesRemedy ? undefined : remedy;
  }

  /** Why the first option was passed over, and for a failed end why the other systems do not serve either. */
  #otherOptions(host: Host | undefined, { end, options: [used] }: UnitChoice, findings: readonly Finding[]): Finding[] {
    const options = optionsFor(end, host);
    const firsts = options.filter((option, i) => option.system !== options[i - 1]?.system);
    const tried = hasError(findings) ? firsts : firsts.slice(0, 1);
    const others = tried.filter(({ system, unit }) => system !== used!.system || unit !== used!.unit);
    return others.map((option) => {
      const fault =
        errorsOf(this.#cache.firstDesign(end.beam, option, 0).findings)[0] ??
        errorsOf(intoHost(host, [{ end, options: [option] }], this.#cache.ofTrials)[0]!.inHost?.findings ?? [])[0];
      const cause = fault?.message ?? "It clashes with the support's other units.";
      const name = option.system === used!.system ? option.unit : `${option.unit} (${option.system.name})`;
      return note("unit-not-used", `${name} was tried too, and does not serve. ${cause}`);
    });
  }
}
