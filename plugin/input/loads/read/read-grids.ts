import { note } from "../../../../calc/finding.ts";
import { InputError } from "../../../input-error.ts";
import { areActionLetters } from "../../../words/load-cases.ts";
import { quote } from "../../../words/text.ts";
import { type Block, divide } from "../layouts/blocks.ts";
import { type Context, NO_CONTEXT, withTitle } from "../layouts/context.ts";
import { knownColumns, type Layout } from "../layouts/recognise.ts";
import type { Grid, LoadsTable } from "../table.ts";
import type { FileAccount } from "./file-account.ts";
import { ForceReader } from "./force-rows.ts";
import { mappingsIn } from "./mappings.ts";
import { ownRows } from "./own-rows.ts";
import { areProgramsTables, lacksBeamForces, otherTablesFinding, sortTables } from "./program-tables.ts";
import { safModel, safSheets } from "./saf-model.ts";
import { finishMembers } from "./signs.ts";
import { refusal, refuseInternalForces, refuseLostCase, tellUnreadTables, unreadSheet } from "./unread.ts";

function ofKind<Kind extends Layout["kind"]>(blocks: readonly Block[], kind: Kind) {
  return blocks.filter((block): block is Block<Extract<Layout, { kind: Kind }>> => block.layout.kind === kind);
}

/** A text file that holds one sheet of a program's export has that sheet's name. */
function contextOf({ sheet }: Grid, grids: readonly Grid[], { name }: FileAccount): Context {
  const context = sheet === undefined ? NO_CONTEXT : withTitle(NO_CONTEXT, sheet);
  const isAction = /^[gqdlws]$/i.test(sheet ?? "") && areActionLetters(grids.map((grid) => grid.sheet ?? ""));
  const loadCase = isAction ? ({ name: sheet!, kind: "part" } as const) : context.loadCase;
  return { ...context, loadCase, titles: [...context.titles, name.replace(/\.\w+$/, "")] };
}

/** The grids that may hold results. */
function visibleGrids(all: readonly Grid[], account: FileAccount): Grid[] {
  const filled = all.filter(({ rows }) => rows.some((cells) => cells.some((cell) => cell !== "")));
  if (filled.length === 0) throw new InputError(`${account.name} is empty.`);
  const model = safSheets(filled);
  const grids = filled.filter((grid) => grid.hidden !== "sheet" && !model.includes(grid));
  for (const { name, hidden, sheet } of filled) {
    if (hidden === "sheet") account.sheetsLeftOut.push(`${sheet} (hidden)`);
    const fate =
      hidden === "sheet" ? "is hidden, and is left out" : "has hidden rows or columns, which are read like the rest";
    if (hidden) account.findings.push(note("sheet-hidden", `${name} ${fate}.`));
  }
  if (grids.length > 0) return grids;
  const noResults =
    "holds a model and its applied loads, but no sheet ResultInternalForce1D. Export it with its results";
  throw new InputError(
    `${account.name} ${model.length > 0 ? noResults : "has only hidden sheets. Unhide the one to read"}.`,
  );
}

/** Recognises the tables of one file, and then reads them. */
export function readGrids(
  all: readonly Grid[],
  account: FileAccount,
): Pick<LoadsTable, "rows" | "members" | "mappings" | "doubts"> {
  const grids = visibleGrids(all, account);
  const divisions = grids.map((grid) => divide(grid, account.settings, contextOf(grid, grids, account)));
  const hasForces = divisions.some(({ blocks }) => ofKind(blocks, "forces").length > 0);
  const isProgramsOwn = hasForces || areProgramsTables(grids);
  const tables = divisions.map((division, index) =>
    isProgramsOwn ? sortTables(grids[index]!, division) : { read: division.blocks, others: [] },
  );
  const unread = grids.filter((_, index) => tables[index]!.read.length === 0);
  if (unread.length === grids.length) throw isProgramsOwn ? lacksBeamForces(account) : refusal(grids, account);
  if (hasForces) refuseLostCase(unread, grids);
  const others = tables.flatMap(({ others }) => others);
  account.sheetsLeftOut.push(...unread.map(({ sheet, name }) => sheet ?? name));
  account.findings.push(...otherTablesFinding(others, account));
  const forces = new ForceReader(account, safModel(all, account));

  const results = divisions.map((division, index) => {
    const blocks = tables[index]!.read;
    for (const block of ofKind(blocks, "reactions")) refuseInternalForces(block, account);
    if (!isProgramsOwn) tellUnreadTables(grids[index]!, division, account);
    for (const { layout } of blocks) {
      account.layouts.add(layout.name);
      for (const [role, { text }] of knownColumns(layout)) account.columns.add(`${role} ${quote(text)}`);
    }
    const around = { account, footer: division.footer };
    forces.read(ofKind(blocks, "forces"), around);
    return {
      rows: ownRows(ofKind(blocks, "reactions"), around),
      mappings: ofKind(blocks, "mapping").flatMap(mappingsIn),
    };
  });
  return {
    rows: results.flatMap(({ rows }) => rows),
    members: finishMembers(forces.drafts, account),
    mappings: results.flatMap(({ mappings }) => mappings),
    doubts: isProgramsOwn ? [] : unread.flatMap((grid) => unreadSheet(grid, account)),
  };
}
