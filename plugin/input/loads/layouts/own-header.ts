import { NAMED_FORCES, readUnit, type StatedUnit } from "../../../words/force-units.ts";
import { kindOfCase } from "../../../words/load-cases.ts";
import type { BeamKeys, EndName } from "../table.ts";
import { type Title, titled } from "./titles.ts";
import {
  ABOUT_LOAD,
  CASE_TITLE,
  END_TITLES,
  END_WORDS,
  keyOf,
  nameOf,
  readEnd,
  tokens,
  UNIT_TITLES,
  words,
} from "./vocabulary.ts";

export interface LoadColumn extends Title {
  readonly end?: EndName;
  readonly isLineLoad?: boolean;
  /** Its title says that it is factored. */
  readonly isDesign?: boolean;
  /** It holds one of the two characteristic parts of the load. */
  readonly part?: "G_k" | "Q_k";
}

/** A column of forces that is not read as the load, and is weighed against it. */
export interface OtherColumn extends LoadColumn {
  readonly role: "horizontal" | "moment" | "torsion" | "part" | "force";
}

/** A table of reactions. */
export interface OwnHeader {
  readonly kind: "reactions";
  readonly name: string;
  readonly keys: readonly (Title & { readonly key: keyof BeamKeys })[];
  readonly point?: readonly Title[];
  readonly loads: readonly LoadColumn[];
  readonly end?: Title;
  /** Of the connection, or of the load. */
  readonly unit?: Title;
  readonly forceUnit?: Title;
  readonly warning?: Title;
  /** The columns that name a load case, a combination or a limit state. */
  readonly cases: readonly Title[];
  readonly others: readonly OtherColumn[];
  /** The columns that are left, where a cell may still say "Dead" or "SLS". */
  readonly texts: readonly Title[];
  /** Its loads are totals, which may or may not be factored. */
  readonly isUnsure?: boolean;
}

const LOAD_TITLES = words(`load loads reaction reactions force shear shearforce reactionforce v ved vd vz vzed f fv fved
  fvd fed fd fz r red rd rz last kraft querkraft auflagerkraft reaksjon reaktion charge carico reakcja`);
const LINE_TITLES =
  /^(lineload|udl|(uniform(ly)?)?(distributed|uniform)load|linienlast|streckenlast|linjelast|[wqp]e?d)$/;
const FILLERS = words("design uls ultimate factored max maximum vertical support beam total at in of the value");
const DESIGN = /design|uls|ultimate|(?<!un)factored|^(start|end)?[vfrwqp][vz]?e?d(start|end)?$/;

const ROLES: readonly (readonly [OtherColumn["role"], RegExp])[] = [
  ["torsion", /torsion|^(te?d|m[xt](ed)?)$/],
  ["moment", /moment|^m[yz]?(e?d)?$/],
  [
    "horizontal",
    /horizont|axial|lateral|tension|normal(force|kraft)|^([hn][xy]?(e?d|sd|u)|h[xy]|[fr][hxy](e?d)?|vy(ed)?)$/,
  ],
];

/** `Load 1` and `Reaction left` may be load cases, or either end. They count for both. */
function endInTitle(parts: readonly string[]): EndName | undefined {
  const named = parts.filter((part) => END_WORDS.has(part));
  if (named.length === 1) return /\d/.test(named[0]!) ? undefined : END_WORDS.get(named[0]!);
  const others = named.filter((part) => part !== "end");
  return others.length === 1 ? END_WORDS.get(others[0]!) : undefined;
}

/** One title, or two for the same thing: `Reaction V_Ed`. */
function namesLoad(parts: readonly string[]): boolean {
  const known = (some: readonly string[]) => LOAD_TITLES.has(some.join(""));
  return known(parts) || parts.some((_, at) => known(parts.slice(0, at)) && known(parts.slice(at)));
}

/** A title as a column of forces, and the words that say which force. */
function parsed(title: Title): LoadColumn & { readonly core: readonly string[] } {
  const all = tokens(title.bare).flatMap((part) => (/^[rv][abij]$/.test(part) ? [...part] : [part]));
  // A lone N is the normal force.
  const word = title.unit || all.join("") === "n" ? undefined : all.findLast((part) => NAMED_FORCES.has(part));
  const unit = title.unit ?? readUnit(word === "kn" ? "kN" : (word ?? ""));
  const parts = all.filter((part) => part !== word && !FILLERS.has(part));
  const core = parts.filter((part) => !END_WORDS.has(part) && !/^(\d+|left|right)$/.test(part));
  const isDesign = DESIGN.test(all.filter((part) => part !== word).join(""));
  return { ...title, unit, core, end: endInTitle(parts), isDesign };
}

function isOf(kind: StatedUnit["kind"], { unit }: Title): boolean {
  return (unit?.kind ?? kind) === kind;
}

function loadColumn(title: Title): LoadColumn | undefined {
  const column = parsed(title);
  const { core, unit } = column;
  // `N/A` is a cell of some table's row, and no force in N at end A.
  if (/^n\/a$/i.test(title.text)) return undefined;
  // R_d is a reaction, but V_Rd is a resistance.
  if (/^[vf]v?rd$/.test(core.join(""))) return undefined;
  const isNamedLine = LINE_TITLES.test(core.join(""));
  if (unit?.kind === "line" || (isNamedLine && !unit && core.join("").length > 2)) {
    const isLoad =
      isNamedLine || namesLoad(core) || /^[wp]?$/.test(core.join("")) || (column.isDesign && core[0] === "q");
    return isLoad ? { ...column, end: undefined, isLineLoad: true } : undefined;
  }
  const isLoad = core.length > 0 ? namesLoad(core) : unit !== undefined && !/^(t|kgs?)$/i.test(unit.name);
  return isLoad && isOf("force", column) ? column : undefined;
}

export function isLoadTitle(title: Title): boolean {
  return loadColumn(title) !== undefined;
}

/** Columns called only `ULS`, beside its parts, or `Start` and `End`, hold the loads. */
function bareColumns(titles: readonly Title[]): LoadColumn[] {
  const design = titles.map(parsed).filter((each) => each.isDesign && each.core.length === 0 && isOf("force", each));
  if (design.some(({ end }) => end) || (design.length > 0 && titles.some(isPart))) return design;
  const columns = titles.flatMap((title) => {
    const end = /^\d/.test(title.text) ? undefined : readEnd(title.text);
    return end && end !== "both" ? [{ ...title, end }] : [];
  });
  return columns.length === 2 && columns[0]!.end !== columns[1]!.end ? columns : [];
}

/** A column each of exactly `Gk` and `Qk`, both of forces or both of line loads. Without a unit, a small letter means a line load. */
function characteristicColumns(titles: readonly Title[]): LoadColumn[] {
  const columns = titles.flatMap((title): LoadColumn[] => {
    const [, letter] = /^([gq])[ _,]?k$/i.exec(title.bare.trim()) ?? [];
    const kind = title.unit?.kind ?? (letter === letter?.toLowerCase() ? "line" : "force");
    if (!letter || (kind !== "line" && kind !== "force")) return [];
    return [{ ...title, part: /g/i.test(letter) ? "G_k" : "Q_k", isLineLoad: kind === "line", isDesign: true }];
  });
  const [first, second] = columns;
  return columns.length === 2 && first!.part !== second!.part && first!.isLineLoad === second!.isLineLoad
    ? columns
    : [];
}

/** Without a start column, `End reaction` is the reaction at any end. */
function withGeneralEnds<Column extends LoadColumn>(columns: readonly Column[]): Column[] {
  const hasStart = columns.some(({ end }) => end === "start");
  const endWords = ({ bare }: Title) => tokens(bare).filter((part) => END_WORDS.has(part));
  return columns.map((column) =>
    !hasStart && endWords(column).join() === "end" ? { ...column, end: undefined } : column,
  );
}

export function isPart({ bare }: Title): boolean {
  return ABOUT_LOAD.test(bare) && !/^min|min(imum)?$/i.test(bare) && kindOfCase(bare) === "part";
}

function roleOf(column: ReturnType<typeof parsed>, loads: readonly LoadColumn[]): OtherColumn["role"] | undefined {
  const core = column.core.join("");
  const isForce = column.unit?.kind === "force";
  if (/capacit|resist|allow|weight|mass|[vfrmn]rd/.test(core) || column.unit?.kind === "length") return undefined;
  // H and N may be a height and a count, unless they have a force's unit or stand beside V.
  if (/^[hn]$/.test(core)) return isForce || loads.some(({ bare }) => /^v/i.test(bare)) ? "horizontal" : undefined;
  if (core === "t" && column.unit?.kind === "moment") return "torsion";
  const role = ROLES.find(([, pattern]) => pattern.test(core))?.[0];
  if (role || column.unit?.kind === "moment") return role;
  if (isPart(column)) return "part";
  const isUntitled = column.text === "" && loads.some(({ index }) => index < column.index);
  return isForce || isUntitled || ABOUT_LOAD.test(column.text) ? "force" : undefined;
}

/** Completes a header whose keys and loads are settled, by giving every other column its part. */
export function withOtherColumns(
  titles: readonly Title[],
  header: Pick<OwnHeader, "name" | "keys" | "loads"> & Partial<OwnHeader>,
): OwnHeader {
  const { keys, loads, point = [] } = header;
  const taken = new Set([...keys, ...loads, ...point, header.end, ...(header.cases ?? [])].map((each) => each?.index));
  function take(wanted: (name: string) => boolean, most = 1): Title[] {
    const found = titles.filter(({ index, text }) => !taken.has(index) && wanted(nameOf(text))).slice(0, most);
    for (const { index } of found) taken.add(index);
    return found;
  }
  const [forceUnit] = take((name) => /^(force|load|reaction)units?$|^units?of(force|load|measure)|^uom$/.test(name));
  const [unit] = take((name) => UNIT_TITLES.has(name.replace(/^beam/, "")));
  const end = header.end ?? take((name) => END_TITLES.has(name.replace(/^beam/, "")))[0];
  const [warning] = take((name) => name === "warning");
  const cases = [...(header.cases ?? []), ...take((name) => CASE_TITLE.test(name), titles.length)];
  const rest = take((name) => !keyOf(name), titles.length).map(parsed);
  const others = rest.flatMap((column) => {
    const role = roleOf(column, loads);
    return role ? [{ ...column, role }] : [];
  });
  const texts = rest.filter(({ index, text }) => text === "" || !others.some((other) => other.index === index));
  return { ...header, kind: "reactions", forceUnit, unit, end, warning, cases, others: withGeneralEnds(others), texts };
}

/** The three columns of a point, whose titles fit `pattern` with # for the axis. */
export function pointColumns(titles: readonly Title[], pattern: string): Title[] | undefined {
  const columns = [..."xyz"].flatMap(
    (axis) => titled(titles, new RegExp(`^(${pattern.replaceAll("#", axis)})$`)) ?? [],
  );
  return columns.length === 3 && columns.every((column) => isOf("length", column)) ? columns : undefined;
}

export function keyColumns(titles: readonly Title[]): OwnHeader["keys"] {
  const keys = titles.flatMap((title) => {
    const key = keyOf(title.unit ? "" : title.names[0]!);
    return key ? [{ ...title, key }] : [];
  });
  // Beside a better key, `No.` and `ID` are most likely a running number.
  const telling = keys.filter(({ names }) => !/^(id|no|nr|number)$/.test(names[0]!));
  return telling.some(({ key }) => key !== "storey") ? telling : keys;
}

/** In an analysis program's table, `Load` is the case, and the forces stand beside it. */
function isCaseNumber({ loads, others }: OwnHeader): boolean {
  const components = others.filter(({ role }) => role !== "part" && role !== "force");
  const hasShear = [...loads, ...others].some(({ names }) => /shear|^v[yz23]$|^fz$/.test(names[0]!));
  return hasShear && components.length > 0 && loads.some(({ text }) => /^load$/i.test(text));
}

/** Nothing unless there are titles for the beam or its place, and one for a load or a unit. */
export function ownHeader(titles: readonly Title[]): OwnHeader | undefined {
  const named = keyColumns(titles);
  const point =
    titled(titles, /^(global|coord[a-z]*)?z/) && pointColumns(titles, "(global|coord[a-z]*)?#(coord[a-z]*)?");
  if (!point && named.every(({ key }) => key === "storey")) return undefined;
  // Beside coordinates, a bare number is the node's.
  const keys = point ? named.filter(({ names }) => !/^(id|no|nr|number)$/.test(names[0]!)) : named;
  const found = titles.flatMap((title) => loadColumn(title) ?? []);
  const bare = found.every(({ isLineLoad }) => isLineLoad) ? bareColumns(titles) : [];
  const design = withGeneralEnds([...found, ...bare]);
  const loads = design.length > 0 ? design : characteristicColumns(titles);
  const isRevit = titled(titles, /^(start|end)reactiontotal$/) !== undefined;
  const name = isRevit ? "Revit schedule" : "Saddlebar";
  const header = withOtherColumns(titles, { name, keys, point, loads, isUnsure: isRevit });
  if (loads.length > 0) return isCaseNumber(header) ? undefined : header;
  // A table of units alone has no other column: that might hold loads under a title that we do not know.
  const hasOther = [...header.others, ...header.texts, ...header.cases].some(({ text }) => text !== "");
  return header.unit && !hasOther ? header : undefined;
}
