import type { Action } from "../../../calc/actions/action.ts";
import { G_kOf, Q_kOf } from "../../../calc/actions/action.ts";
import { inUnit } from "../../../calc/quantity.ts";
import type { Identity } from "../../model/model.ts";
import { shortName } from "../../model/names.ts";
import { sidesOf, turnOf } from "../columns/knife-actions.ts";
import type { ActionRow, FootRow } from "../columns/table.ts";
import { tidy } from "../report-ids.ts";
import type { KnifeForces } from "../report-types.ts";
import { type Column, column } from "./columns.ts";

type Line = ActionRow | FootRow;

function figure(key: keyof KnifeForces, unit: string, sign = ""): Column<Line> {
  return column(`${key}_${unit}`, `${sign}${key} (${unit})`, 11, ({ forces }) => forces[key]);
}

/** A cell that a foot's row leaves empty. */
function atLevel<Cell>(cell: (row: ActionRow) => Cell): (row: Line) => Cell | undefined {
  return (row) => (row.kind === "foot" ? undefined : cell(row));
}

function columnOf(row: Line): Identity {
  return row.kind === "foot" ? row.foot.identity : row.at.column;
}

/** An end has them only where all of its load is known by its parts. */
function characteristic(partOf: (action: Action) => number): (row: Line) => number | undefined {
  return (row) => {
    const action = row.kind === "foot" ? row.foot.action : row.forces.F_V ? row.end?.load?.action : undefined;
    return action && (row.kind === "foot" || !action.factored) ? tidy(inUnit(partOf(action), "kN")) : undefined;
  };
}

export const ACTION_COLUMNS: readonly Column<Line>[] = [
  column("place", "Place", 26, (row) => (row.kind === "foot" ? row.foot.identity.place : row.at.ends[0]!.end.place)),
  column("column", "Column (GlobalId)", 27, (row) => columnOf(row).globalId),
  column("column_mark", "Column", 14, (row) => shortName(columnOf(row))),
  column(
    "level_mm",
    "Top of beams (mm)",
    11,
    atLevel(({ at }) => at.level),
  ),
  column(
    "x_turn_deg",
    "From the model's X to x (°)",
    15,
    atLevel(({ at }) => turnOf(at.shaft)),
  ),
  column(
    "side_x_mm",
    "Side along x (mm)",
    11,
    atLevel(({ at }) => sidesOf(at.shaft)[0]),
  ),
  column(
    "side_y_mm",
    "Side along y (mm)",
    11,
    atLevel(({ at }) => sidesOf(at.shaft)[1]),
  ),
  column("row", "Row", 15, ({ kind }) => kind),
  column(
    "beam",
    "Beam (GlobalId)",
    27,
    atLevel(({ end }) => end?.beam.globalId),
  ),
  column(
    "beam_mark",
    "Beam",
    14,
    atLevel(({ end }) => end && shortName(end.beam)),
  ),
  column(
    "end",
    "End",
    8,
    atLevel(({ end }) => end?.measured.end),
  ),
  column(
    "unit",
    "Unit",
    11,
    atLevel(({ end }) => end?.unit),
  ),
  column(
    "status",
    "Status",
    10,
    atLevel(({ end }) => end?.status),
  ),
  ...(["z", "e_x", "e_y"] as const).map((key) => figure(key, "mm")),
  figure("F_V", "kN"),
  ...(["F_H", "F_Hx", "F_Hy"] as const).map((key) => figure(key, "kN", "±")),
  figure("M_x", "kNm"),
  figure("M_y", "kNm"),
  figure("T", "kNm", "±"),
  column("remark", "Remark", 50, ({ remark }) => remark),
  column("Gk_kN", "Gk (kN)", 11, characteristic(G_kOf)),
  column("Qk_kN", "Qk (kN)", 11, characteristic(Q_kOf)),
];
