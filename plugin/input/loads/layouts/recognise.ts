import { memoised } from "../../../words/patterns.ts";
import { fold } from "../../../words/text.ts";
import type { LoadsSettings } from "../../settings.ts";
import { type Cell, textAt } from "../table.ts";
import {
  keyColumns,
  type LoadColumn,
  type OwnHeader,
  ownHeader,
  pointColumns,
  withOtherColumns,
} from "./own-header.ts";
import { PROGRAMS, type Program, type Role } from "./programs.ts";
import { filledIn, hasNumber, headerDepth, type Line, type Title, titled, titlesOf } from "./titles.ts";
import { isQualifier, nameOf } from "./vocabulary.ts";

/** An analysis program's table of internal forces. */
export interface ForcesHeader {
  readonly kind: "forces";
  readonly name: string;
  readonly program: Program;
  /** A role may have several columns, of which a row fills one. */
  readonly columns: Readonly<Partial<Record<Role, readonly Title[]>>>;
  /** The coordinates of the member's two nodes. */
  readonly line?: readonly (readonly Title[])[];
  /** Forces under titles that the program does not have. */
  readonly others: readonly Title[];
}

/** Says which beam each analysis member is. */
export interface MappingHeader {
  readonly kind: "mapping";
  readonly name: string;
  readonly member: Title;
  readonly keys: OwnHeader["keys"];
  readonly direction?: Title;
}

export type Layout = OwnHeader | ForcesHeader | MappingHeader;

/** A table under a header. Others may stand beside it. */
export interface Table {
  readonly layout: Layout;
  /** Its columns in the grid. */
  readonly from: number;
  readonly to: number;
}

export const MAPPED = "mapped in the settings";

const whole = memoised((pattern: string) => new RegExp(`^(${pattern})$`));

function forcesHeader(program: Program, given: ForcesHeader["columns"], titles: readonly Title[]): ForcesHeader {
  const globalId = titles.filter(({ names }) => /^(ifc)?(globalid|guid)$/.test(names[0]!));
  const columns = { ...given, globalId };
  const points = ["start|begin|i|1", "end|j|2"].map((end) => pointColumns(titles, `(${end})#|#(${end})`));
  const used = new Set(Object.values(columns).flat());
  const others = titles.filter((title) => !used.has(title) && title.unit?.kind === "force");
  const line = points.every(Boolean) ? (points as Title[][]) : undefined;
  return { kind: "forces", name: program.name, program, columns, line, others };
}

function programHeader(
  program: Program,
  titles: readonly Title[],
  firstRow: readonly Cell[],
): ForcesHeader | undefined {
  if (!titled(titles, whole(program.titles.shear!))) return undefined;
  if (program.otherMembers && titled(titles, whole(program.otherMembers))) return undefined;
  const columns: Partial<Record<Role, Title[]>> = {};
  for (const [role, pattern] of Object.entries(program.titles)) {
    const found = titles.filter((title) => titled([title], whole(pattern)));
    if (found.length > 0) columns[role as Role] = found;
  }
  // Its three words are in the user's language.
  const compound = titles.filter(({ bare }) => /^[^/]+\/[^/]+\/[^/]+$/.test(bare));
  if (compound.length > 0 && program.needs[0]![0] === "compound") columns.compound = compound;
  const isComplete = columns.shear!.length === 1 && program.needs.every((roles) => roles.some((role) => columns[role]));
  const hasOwnEnds = program.firstEnd?.test(textAt(firstRow, columns.end?.[0]?.index)) ?? true;
  return isComplete && hasOwnEnds ? forcesHeader(program, columns, titles) : undefined;
}

/** Nothing unless the header has every title that the settings name. */
function mappedHeader(titles: readonly Title[], { columns: wanted }: LoadsSettings): Layout | undefined {
  if (!wanted) return undefined;
  const found: Partial<Record<keyof typeof wanted, Title>> = {};
  for (const [role, text] of Object.entries(wanted)) {
    if (text === undefined) continue;
    const exact = titles.filter((title) => fold(title.text) === fold(text));
    const [title, second] =
      exact.length > 0 ? exact : titles.filter(({ names }) => names.includes(nameOf(text) || text));
    if (!title || second) return undefined;
    found[role as keyof typeof wanted] = title;
  }
  const { beam, storey, reaction, startReaction, endReaction, lineLoad, ...rest } = found;
  if (found.shear) {
    const entries = Object.entries({ ...rest, member: beam, storey }).filter(([, title]) => title);
    const signs = found.station ? "start-positive" : "both-positive";
    const program: Program = { name: MAPPED, titles: {}, needs: [], signs, areSignsLoose: !found.station };
    return forcesHeader(program, Object.fromEntries(entries.map(([role, title]) => [role, [title]])), titles);
  }
  const loads: (LoadColumn | undefined)[] = [
    reaction,
    startReaction && { ...startReaction, end: "start" },
    endReaction && { ...endReaction, end: "end" },
    lineLoad && { ...lineLoad, isLineLoad: true },
  ];
  return withOtherColumns(titles, {
    name: MAPPED,
    keys: [{ ...beam!, key: "beam" }, ...(storey ? [{ ...storey, key: "storey" as const }] : [])],
    loads: loads.filter((column) => column !== undefined),
    end: found.end,
    cases: found.case ? [found.case] : [],
    isUnsure: true,
  });
}

function mappingHeader(titles: readonly Title[]): MappingHeader | undefined {
  const member =
    titled(titles, /^(analysis|fem?)(member|element|bar|beam)?s?(id|no|nr|number|name|label)?$/) ??
    titled(titles, /^(member|elem|element|frame|bar|uniquename)s?(id|no|nr|number)?$/);
  if (!member) return undefined;
  const keys = keyColumns(titles.filter((title) => title !== member));
  const direction = titled(titles, /^direction$/);
  const known = new Set([member, direction, ...keys].map((title) => title?.index));
  const isKnown = ({ index, names }: Title) => known.has(index) || /^(|remarks?|comments?|notes?)$/.test(names[0]!);
  const isMapping = keys.some(({ key }) => key !== "storey") && titles.every(isKnown);
  return isMapping ? { kind: "mapping", name: "members to beams", member, keys, direction } : undefined;
}

/** What a table is, from its whole header. No column is read before that is known. */
function recognise(titles: readonly Title[], firstRow: readonly Cell[], settings: LoadsSettings): Layout | undefined {
  const mapped = mappedHeader(titles, settings);
  if (mapped) return mapped;
  for (const program of PROGRAMS) {
    const header = programHeader(program, titles, firstRow);
    if (header) return header;
  }
  // CSI's other tables hold joint reactions and applied loads, under titles that our own table has too.
  if (titled(titles, /^(uniquename|loadpat(tern)?)$/) && titled(titles, /^(outputcase|casetype|direction|dir)$/)) {
    return undefined;
  }
  return ownHeader(titles) ?? mappingHeader(titles);
}

/** Tables side by side begin with the same title, or have a blank column between them. */
function tablesOf(titles: readonly Title[], firstRow: readonly Cell[], settings: LoadsSettings): Table[] | undefined {
  const first = titles.find(({ text }) => text !== "");
  const later = titles.filter(({ text, index }) => text !== "" && index > first!.index);
  const repeats = later.filter(({ text }) => text === first!.text);
  const afterBlanks = later.filter(({ index }) => titles[index - 1]!.text === "");
  for (const cuts of [repeats, afterBlanks, undefined]) {
    if (cuts?.length === 0) continue;
    const starts = [0, ...(cuts ?? []).map(({ index }) => index)];
    const tables = starts.flatMap((from, at) => {
      const to = starts[at + 1] ?? titles.length;
      const own = titles.slice(from, to).map((title, index) => ({ ...title, index }));
      const layout = recognise(own, firstRow.slice(from), settings);
      return layout ? [{ layout, from, to }] : [];
    });
    if (tables.length === starts.length) return tables;
  }
  return undefined;
}

/** The header that begins at this line, if one does, and how many lines it has. */
export function headerAt(
  lines: readonly Line[],
  at: number,
  settings: LoadsSettings,
): { tables: Table[]; rows: (readonly Cell[])[] } | undefined {
  const rows = lines.slice(at, at + headerDepth(lines, at)).map(({ cells }) => cells);
  while (rows.length > 0) {
    const firstRow =
      lines.slice(at + rows.length, at + rows.length + 3).find(({ cells }) => hasNumber(cells))?.cells ?? [];
    const tables = rows.some((cells) => filledIn(cells).length > 1)
      ? tablesOf(titlesOf(rows), firstRow, settings)
      : undefined;
    if (tables) return { tables, rows };
    // The upper rows may stand alone only if the last is a mere remark. A short word may be a unit.
    const last = rows.pop()!;
    const bears = (cell: Cell, index: number) => isQualifier(cell) || String(cell).length <= 6 || !rows[0]?.[index];
    if (last.some((cell, index) => cell !== "" && bears(cell, index))) return undefined;
  }
  return undefined;
}

/** Each column that is read, with what it is read as. */
export function knownColumns(layout: Layout): (readonly [role: string, title: Title])[] {
  const as = (role: string, titles: readonly (Title | undefined)[] = []) =>
    titles.flatMap((title) => (title ? [[role, title] as const] : []));
  if (layout.kind === "mapping") return [...as("member", [layout.member]), ...as("beam", layout.keys)];
  if (layout.kind === "forces") {
    const roles = ["member", "compound", "storey", "station", "end", "node", "case", "shear", "moment"] as const;
    return roles.flatMap((role) => as(role === "compound" ? "member" : role, layout.columns[role]));
  }
  return [
    ...layout.keys.flatMap((title) => as(title.key === "storey" ? "storey" : "beam", [title])),
    ...as("place", layout.point),
    ...as("end", [layout.end]),
    ...as("case", layout.cases),
    ...layout.loads.flatMap((title) =>
      as(
        `${{ G_k: "permanent ", Q_k: "variable ", design: "" }[title.part ?? "design"]}${title.isLineLoad ? "line load" : "reaction"}`,
        [title],
      ),
    ),
    ...as("unit", [layout.unit, layout.forceUnit]),
  ];
}
