import { error, type Finding, hasError, note, warning } from "../../../calc/finding.ts";
import { printQuantity } from "../../../calc/quantity.ts";
import type { BeamEnd } from "../../../geometry/survey/beam-end.ts";
import { InputError } from "../../input-error.ts";
import type { Load } from "../../model/detailing.ts";
import type { LoadsReading, SpanLoads } from "../../model/loads.ts";
import type { Element, ModelLoad, PointReaction } from "../../model/model.ts";
import type { Claim } from "./claim.ts";
import { claimsOfTable } from "./claims.ts";
import { sizeFinding } from "./load-checks.ts";
import { type EndReaction, reactionsByEnd } from "./reactions.ts";
import { halfOfLineLoad } from "./row-claims.ts";
import type { LoadsTable } from "./table.ts";

export interface LoadSources {
  /** The model's, so that a row for a beam which is left out is told from a row that matches nothing. */
  readonly elements: readonly Element[];
  readonly reactions?: readonly PointReaction[];
  readonly table?: LoadsTable;
  /** In kN/m. */
  readonly lineLoad?: number;
  /** In kN. */
  readonly load?: number;
  /** Whether the floors give a beam its load, where no table and nothing in the model does. */
  readonly isByFloors?: (beamId: string) => boolean;
}

/** Without a load, the findings say why. With an error among them the end has failed, and else it is skipped. */
export interface EndLoad {
  readonly load?: Load;
  /** The unit that the table asks for. */
  readonly unit?: string;
  /** The largest horizontal reaction, in the table or the model, that is too large to pass over. */
  readonly horizontal?: ModelLoad;
  readonly findings: readonly Finding[];
}

export interface AssignedLoads {
  /** In the order of the ends given. */
  readonly ends: readonly EndLoad[];
  /** By the beam's id, for each beam of whose span the table says anything. */
  readonly spans: ReadonlyMap<string, SpanLoads>;
  /** One for each file of the table. */
  readonly readings: readonly LoadsReading[];
  /** About the table: every row that is faulty or matches nothing. */
  readonly findings: readonly Finding[];
}

const NO_LOAD = warning(
  "no-load",
  "No load is given for this end. Give one in a loads table (--loads), as floors in the settings, or with --line-load or --load.",
);

const CANTILEVER = warning(
  "line-load-cantilever",
  "The beam's other end is free, so simple statics may not give this end's reaction. Give it in a loads table.",
);

/** The load path gives it its value. */
const BY_FLOORS: Load = { value: 0, source: "floors", origin: "the floors" };

/** Of the vertical reaction. */
const NOTABLE_HORIZONTAL = 0.1;

function fromTable({ largest, findings }: Claim, isCantilever: boolean): EndLoad | undefined {
  if (hasError(findings) || largest?.value === 0) return { findings };
  if (!largest) return undefined;
  const { value, origin, isLineLoad, action } = largest;
  const load: Load = {
    value,
    origin,
    source: isLineLoad ? "line-load" : "file",
    ...(action && !isLineLoad && { action }),
  };
  return { load, findings: isLineLoad && isCantilever ? [CANTILEVER, ...findings] : findings };
}

function fromModel(candidates: readonly ModelLoad[]): EndLoad | undefined {
  const uplift = candidates.find(({ value }) => value < 0);
  if (uplift) {
    const size = printQuantity(-uplift.value, "kN");
    const cause = `The model gives an uplift of ${size} (${uplift.origin}), which the connection cannot carry.`;
    return { findings: [error("uplift", `${cause} If the load acts downwards, give it in a loads table.`)] };
  }
  // Exporters write zero into a property that nobody has filled in.
  const [largest] = candidates.filter(({ value }) => value > 0).sort((a, b) => b.value - a.value);
  return largest && { load: { value: largest.value, source: "model", origin: largest.origin }, findings: [] };
}

function fromReactions(found: readonly EndReaction[]): EndLoad | undefined {
  const result = fromModel(found.map(({ reaction }) => reaction));
  const governing = found.find(({ reaction }) => reaction.value === result?.load?.value);
  if (!governing) return result;
  const { origin, assumed } = governing.reaction;
  const shared = `${origin} lies where several beam ends meet. Each is designed for all of it.`;
  const findings = [
    ...(assumed ? [warning("reaction-assumed", `The load is the ${origin}.`)] : []),
    ...(governing.shared ? [warning("shared-reaction", shared)] : []),
  ];
  return { ...result, findings };
}

/** An option is held to the same sizes as a cell. */
function checked(load: Load, subject: string, findings: readonly Finding[]): EndLoad {
  const size = sizeFinding(load.value, subject);
  if (!size) return { load, findings };
  return { load: size.severity === "error" ? undefined : load, findings: [size, ...findings] };
}

function fromOptions(end: BeamEnd, { lineLoad, load, isByFloors }: LoadSources, isCantilever: boolean): EndLoad {
  if (isByFloors?.(end.beamId)) return { load: BY_FLOORS, findings: [] };
  if (lineLoad !== undefined) {
    const { value, origin } = halfOfLineLoad(lineLoad, end);
    return checked({ value, source: "line-load", origin }, `The load of ${origin},`, isCantilever ? [CANTILEVER] : []);
  }
  if (load === undefined) return { findings: [NO_LOAD] };
  const origin = "the load given for all ends";
  return checked({ value: load * 1e3, source: "option", origin }, "The load given for all ends", []);
}

/** A structural reaction is weighed against its own vertical part too, since the two act together. */
function notableHorizontal(
  load: Load,
  others: readonly (ModelLoad | undefined)[],
  found: readonly EndReaction[],
): ModelLoad | undefined {
  const stated = found.flatMap(({ reaction: { value, origin, horizontal = 0 } }) => {
    const vertical = value > 0 ? Math.min(value, load.value) : load.value;
    return horizontal > NOTABLE_HORIZONTAL * vertical ? [{ value: horizontal, origin }] : [];
  });
  for (const other of others) {
    if (other && other.value > NOTABLE_HORIZONTAL * load.value) stated.push(other);
  }
  return stated.sort((a, b) => b.value - a.value)[0];
}

function requirePositive(title: string, value: number | undefined): void {
  if (value === undefined || (Number.isFinite(value) && value > 0)) return;
  throw new InputError(`The ${title} must be a number above zero, not ${value}.`);
}

/** The first source that speaks of an end decides: the table, a property, a reaction, the floors, the line load, the load. */
export function assignLoads(ends: readonly BeamEnd[], sources: LoadSources): AssignedLoads {
  requirePositive("load", sources.load);
  requirePositive("line load", sources.lineLoad);
  const elements = new Map(sources.elements.map((element) => [element.id, element]));
  const { claims, spans, readings, findings } = claimsOfTable(sources.table, ends, sources.elements);
  const reactions = reactionsByEnd(ends, sources.reactions ?? []);
  const freeEnds = ends.filter(({ support }) => support.kind === "none" && support.why === "free");
  const cantilevers = new Set(freeEnds.map((end) => end.beamId));
  const isCantilever = (end: BeamEnd) => cantilevers.has(end.beamId) && end.support.kind !== "none";

  function withoutTable(end: BeamEnd): EndLoad {
    const property = elements.get(end.beamId)?.loads[end.end];
    const result =
      fromModel(property ? [property] : []) ??
      fromReactions(reactions.get(end) ?? []) ??
      fromOptions(end, sources, isCantilever(end));
    if (property?.value !== 0) return result;
    const zero = note("zero-load", `The model's ${property.origin} is zero, which is taken as not given.`);
    return { ...result, findings: [zero, ...result.findings] };
  }

  function loadOf(end: BeamEnd): EndLoad {
    const claim = claims.get(end);
    if (!claim) return withoutTable(end);
    const result = fromTable(claim, isCantilever(end));
    if (result) return { load: result.load, unit: claim.unit?.name, findings: result.findings };
    const other = withoutTable(end);
    return { load: other.load, unit: claim.unit?.name, findings: [...claim.findings, ...other.findings] };
  }

  function withHorizontal(end: BeamEnd): EndLoad {
    const result = loadOf(end);
    const property = elements.get(end.beamId)?.horizontal?.[end.end];
    const stated = [property, claims.get(end)?.horizontal];
    const horizontal = result.load && notableHorizontal(result.load, stated, reactions.get(end) ?? []);
    return horizontal ? { ...result, horizontal } : result;
  }

  return { ends: ends.map(withHorizontal), spans, readings, findings };
}
