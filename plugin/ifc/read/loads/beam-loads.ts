import { type Finding, note, warning } from "../../../../calc/finding.ts";
import type { Element, ModelLoad } from "../../../model/model.ts";
import { rulesOutDesign } from "../../../words/load-cases.ts";
import { anyOf, memoised, plain } from "../../../words/patterns.ts";
import { quote } from "../../../words/text.ts";
import { type Property, titleOf } from "../properties.ts";
import type { Units } from "../units.ts";
import { forceInProperty, isBareNumber, isStatedAsForce } from "./force.ts";
import { type LoadName, readLoadName } from "./load-names.ts";

export type BeamLoads = Pick<Element, "loads" | "horizontal" | "findings">;

interface Candidate extends ModelLoad {
  readonly end: LoadName["end"];
}

const NOT_FILLED_IN = /^(|-+|–|n\/?a|none|undefined|tbd|tbc)$/i;

const SET_OF_LOADS = anyOf({
  stems: "reaction reaktion reaksjon auflager schnittgr",
  words: "loads?(?!.?bearing) forces? lasten laster krafte krefter",
});

/** The forces in such a set are what a cast-in item can take. */
const SET_OF_FITTINGS = anyOf({
  stems: "lifting anchor anker insert fixing capacit resistan tragf",
  words: "lift hooks?",
});

/** R_d is a reaction to some, and a resistance in the Eurocodes. */
const MAY_BE_RESISTANCE = /^r[_, ]?d$/i;

function isAmongLoads({ set }: Property): boolean {
  return SET_OF_LOADS.test(plain(set));
}

/** Whether more than the letters of its name shows a property to be a load. */
function isEvident(property: Property, name: LoadName): boolean {
  return !name.doubt || isStatedAsForce(property, name) || (name.doubt === "letters" && isAmongLoads(property));
}

/** A number that may still be a load must not be passed over in silence. A colour may. */
function mayBeLoad(property: Property, name: LoadName): boolean {
  return isEvident(property, name) || (isBareNumber(property) && (name.doubt === "letters" || isAmongLoads(property)));
}

/** Gives the design reactions in a beam's properties. */
export function loadReader(units: Units): (properties: readonly Property[]) => BeamLoads {
  const nameOf = memoised(readLoadName);
  const isRuledOut = memoised(rulesOutDesign);

  function candidateOf(property: Property, name: LoadName, findings: Finding[]): Candidate[] {
    if (NOT_FILLED_IN.test(String(property.value)) || /BOOLEAN|LOGICAL/.test(property.type)) return [];
    const origin = `property ${titleOf(property)}`;
    const subject = `The ${origin} = ${quote(String(property.value))}`;
    if (name.meaning === "other" || isRuledOut(property.set)) {
      if (property.value !== 0) findings.push(note("load-not-used", `${subject} is not read as a design reaction.`));
      return [];
    }
    if (SET_OF_FITTINGS.test(plain(property.set)) && property.value !== 0) {
      const mend = "If it is the beam's reaction, move it to a set named for loads.";
      findings.push(
        warning("load-not-used", `${subject} is taken for what a fitting can carry, and is not used. ${mend}`),
      );
      return [];
    }
    const force =
      isEvident(property, name) || property.value === 0
        ? forceInProperty(property, name, units)
        : { refused: "has no unit, and its name alone does not show it to be a force" };
    if ("refused" in force) {
      const mend = 'Write it like "200 kN", or give the reaction in a loads table.';
      findings.push(warning("load-not-used", `${subject} ${force.refused}. It is not used. ${mend}`));
      return [];
    }
    if (force.assumed) findings.push(warning("load-unit-assumed", `${subject} ${force.assumed}.`));
    if (MAY_BE_RESISTANCE.test(property.name) && !isAmongLoads(property) && force.value !== 0) {
      const doubt =
        "is taken as the design reaction, though R_d may stand for a resistance. Call it Reaction if it is one.";
      findings.push(warning("load-assumed-factored", `${subject} ${doubt}`));
    }
    if (name.meaning === "total" && force.value !== 0) {
      findings.push(warning("load-assumed-factored", `${subject} is taken to include its load factors.`));
    }
    return [{ value: force.value, origin, end: name.end }];
  }

  /** The largest at each end, whichever way it acts. */
  function horizontalOf(named: readonly Property[], hasStart: boolean): Pick<Element, "horizontal"> {
    const stated = named.flatMap((property): Candidate[] => {
      const name = nameOf(property.name)!;
      if (!name.horizontal && !/horizont/i.test(property.set)) return [];
      const force = forceInProperty(property, name, units);
      if ("refused" in force) return [];
      return [{ value: Math.abs(force.value), origin: `property ${titleOf(property)}`, end: name.end }];
    });
    if (stated.length === 0) return {};
    const at = (end: LoadName["end"]) => governing(stated.filter((each) => !hasStart || (each.end ?? end) === end));
    return { horizontal: { start: at("start"), end: at("end") } };
  }

  return (properties) => {
    const findings: Finding[] = [];
    const named = properties.filter((property) => {
      const name = nameOf(property.name);
      return name && mayBeLoad(property, name);
    });
    const candidates = named.flatMap((property) => candidateOf(property, nameOf(property.name)!, findings));
    const at = (end: LoadName["end"]): ModelLoad | undefined =>
      governing(candidates.filter((candidate) => (candidate.end ?? end) === end));
    const [start, end] = [at("start"), at("end")];

    // With no property for the start, an `EndReaction` is the reaction at either end of the beam.
    const hasStart = named.some((property) => nameOf(property.name)!.end === "start");
    const horizontal = horizontalOf(named, hasStart);
    if (start || hasStart || !end?.value) return { loads: { start, end }, ...horizontal, findings };
    findings.push(note("load-both-ends", `The ${end.origin} is used at both ends, as no property names the start.`));
    return { loads: { start: end, end }, ...horizontal, findings };
  };
}

/** An uplift if there is one, so that it is reported. Else the largest. */
function governing(candidates: readonly Candidate[]): ModelLoad | undefined {
  const sorted = candidates.toSorted((a, b) => a.value - b.value);
  const chosen = sorted[0] && sorted[0].value < 0 ? sorted[0] : sorted.at(-1);
  return chosen && { value: chosen.value, origin: chosen.origin };
}
