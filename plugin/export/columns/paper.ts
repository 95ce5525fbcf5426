import { groupBy } from "../../../geometry/group-by.ts";
import type { Detailing } from "../../model/detailing.ts";
import { memberTitle, shortName } from "../../model/names.ts";
import { type Block, heading, paragraph, type Row, table } from "../document/blocks.ts";
import { type ColumnLevel, columnLevels, sidesOf, turnOf } from "./knife-actions.ts";
import { type ActionRow, rowsAt } from "./table.ts";

/** A building with a load of its own at every end has too many for paper. */
const MOST_TABLES = 200;

const METHOD = [
  "These are the design loads of the knives and the bearings alone, for the engineer who designs the column (Memo 521 §1.5 and §2.6).",
  "x and y are the column's own axes through its centre, and z is up. F_V acts downwards at (e_x, e_y), where the knife",
  "bears on its plate, so M_x = −F_V × e_y and M_y = F_V × e_x. The friction F_H = 0.3 F_V, or 0.2 F_V at a bearing, acts along the beam, either way,",
  "so its parts F_Hx and F_Hy and its torque T are summed by size. A one-sided case loads only the knives that bend the",
  "column one way, and leaves the others empty, as in erection. The knife's play across its recess, up to 15 mm, is not included.",
].join(" ");

const FIGURES = ["e_x", "e_y", "F_V", "F_Hx", "F_Hy", "M_x", "M_y", "T"] as const;
const HEADINGS = ["ex mm", "ey mm", "FV kN", "±FHx kN", "±FHy kN", "Mx kNm", "My kNm", "±T kNm"];
const SUMS = { sum: "All ends", "one-sided M_x": "One-sided, for M_x", "one-sided M_y": "One-sided, for M_y" };

function printedRow({ kind, end, forces, remark }: ActionRow, named: boolean): Row {
  const beam = end && named ? `${shortName(end.beam)}, ${end.measured.end}` : "";
  const isEnd = kind === "knife" || kind === "bearing";
  const title = isEnd
    ? [beam, end?.unit ?? (kind === "bearing" && kind)].filter(Boolean).join(": ") || "Beam end"
    : SUMS[kind];
  const figures = FIGURES.map(
    (key) => forces[key]?.toFixed(key.startsWith("e") ? 0 : 1).replace(/^-(?=[0.]+$)/, "") ?? "",
  );
  const cells = [{ text: title, math: !isEnd }, ...figures, { text: remark, tone: "bad" as const }];
  return { cells, shaded: !isEnd };
}

function axesOf({ shaft }: ColumnLevel): string {
  const [x, y] = sidesOf(shaft).map(Math.round);
  const size = shaft.diameter ? `Ø${Math.round(shaft.diameter)}` : `${x} along x, ${y} along y`;
  return `${size}; x is turned ${Math.round(10 * turnOf(shaft)) / 10}° anticlockwise from the model's X`;
}

function likeness(at: ColumnLevel): string {
  const knives = at.ends.map(({ end, forces, remark }) => [
    end.unit,
    remark,
    FIGURES.map((key) => forces?.[key].toFixed(1)),
  ]);
  return axesOf(at) + knives.map(String).sort().join(";");
}

/** Levels that are loaded alike share a table. */
export function* columnBlocks(detailing: Detailing): Generator<Block> {
  const groups = [...groupBy(columnLevels(detailing), likeness).values()];
  if (groups.length === 0) return;
  yield heading(2, "Actions on the columns", { id: "columns", newPage: true });
  yield paragraph(METHOD, { math: true });
  if (groups.length > MOST_TABLES) {
    yield paragraph(`Of ${groups.length} tables, ${MOST_TABLES} are printed. All are in columns.csv.`, { bold: true });
  }
  const figures = HEADINGS.map((text) => [text, 9, "right"] as const);
  for (const [i, alike] of groups.slice(0, MOST_TABLES).entries()) {
    yield heading(3, `Column table ${i + 1}: ${axesOf(alike[0]!)}`);
    const rows = rowsAt(alike[0]!).map((row) => printedRow(row, alike.length === 1));
    yield table([["End", 21], ...figures, ["Remark", 15]], rows);
    const items = alike.map(({ column, level }) => `${memberTitle(column)}, beams at z = ${Math.round(level)}`);
    yield { kind: "list", items, columns: 2 };
  }
}
