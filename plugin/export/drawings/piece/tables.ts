import { is } from "../../../../calc/finding.ts";
import { printQuantity } from "../../../../calc/quantity.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import { SHORTFALL } from "../../../../geometry/tolerances.ts";
import type { DetailedPiece } from "../../../model/detailing.ts";
import { memberTitle } from "../../../model/names.ts";
import { cageOfEnd, endsAsMarked } from "../../../model/piece.ts";
import { counted } from "../../../words/text.ts";
import type { PieceLine } from "../../schedule/pieces.ts";
import { barTable, hardwareTable } from "../panel/contents.ts";
import { findingsOn, toleranceNotes } from "../panel/notes.ts";
import { PANEL_WIDTH, type Row, type Table } from "../panel/tables.ts";
import { wholeMm } from "../views/stations.ts";
import type { Subject } from "../views/subject.ts";
import { unitsOf } from "./form.ts";
import type { PieceView } from "./piece-view.ts";

const NOT_GIVEN = "not given";

function pieceTable(piece: PieceLine): Table {
  const { mark, pieces, volume, steel, bill } = piece;
  const { form, length, weight, concrete, exposure, cover, fire } = pieces[0];
  const grades = new Set(bill.bars.map((line) => line.mark.grade));
  const cells = [
    ["Form", `${form}, ${wholeMm(length)} long`, "Concrete", concrete],
    ["Volume", `${volume.toFixed(3)} m³`, "Exposure", exposure ?? NOT_GIVEN],
    ["Weight", `${Math.round(weight)} kg`, "Cover", `${cover} to the links`],
    [
      "Bars",
      `${steel.toFixed(1)} kg, ${Math.round(steel / volume)} kg/m³, ${[...grades].join(", ")}`,
      "Fire",
      fire ?? NOT_GIVEN,
    ],
  ];
  return {
    title: `Piece ${mark}: cast ${pieces.length}`,
    columns: [
      ["", 14],
      ["", 56],
      ["", 17],
      ["", 29],
    ],
    rows: cells.map((row) => ({ cells: row })),
    overflow: () => "… see pieces.csv.",
  };
}

function liftingNotes({ lifting }: PieceView): string[] {
  if (!lifting) return [];
  const { demand, slingAngle, dynamicFactor, room } = lifting;
  return [
    `Lift only at the two lifting points, with slings at most ${slingAngle}° from the vertical. Each anchor must take ${printQuantity(demand, "kN")}, which includes a dynamic factor of ${dynamicFactor} and no factor of safety. The factory chooses the anchors. Keep Ø${room.diameter} × ${room.depth} under each free of bars.`,
  ];
}

function generalNotes(whole: PieceView, { pieces }: PieceLine): string[] {
  const cages = whole.ends.map((end) => cageOfEnd(end)!);
  const faces = cages.flatMap(({ cage: { concrete } }, i) => {
    const { baseCover } = concrete;
    return baseCover === undefined || baseCover === concrete.cover
      ? []
      : `end ${i + 1} ${baseCover === "bond" ? "one bar diameter" : baseCover}`;
  });
  const types = new Set(pieces.flatMap(({ cages }) => cages.slice(1)).map(({ type }) => type));
  return [
    "Mark end 1 and the piece mark on the concrete.",
    ...liftingNotes(whole),
    ...(faces.length > 0 ? [`Cover at the grouted end faces: ${faces.join(", ")}.`] : []),
    ...toleranceNotes({ ...whole.cage, levels: unitsOf(whole) }),
    "Labels: number, Ø, [mark], spacing. Dimensions are in mm, to the centres of bars and to the ends of long ones, but in sections to the outsides of links. The ring on a chain is the end face or the top.",
    `The joints are drawn in more views on ${[...types].join(", ")}.${unitsOf(whole).length > 0 ? " Knives are not drawn. Sizes of a unit that the memos do not give are assumed: check the unit delivered." : ""}`,
  ];
}

/** Where each unit is set in the mould. */
function unitTable(whole: PieceView): Table {
  const { depth } = whole.cage.concrete.body;
  const rows = unitsOf(whole).map(({ name, label, point: [x, y, z] }): Row => {
    const isInEnd = name.startsWith("End") || x < SHORTFALL || x > depth - SHORTFALL;
    // The elevation is drawn from −y.
    const face = isInEnd ? "end" : y < 0 ? "near side" : "far side";
    return { cells: [name, label, face, `${wholeMm(x)}`, `${wholeMm(-z)}`] };
  });
  return {
    title: "Units in the mould",
    columns: [
      ["Unit", 12],
      ["Positioning point", 52],
      ["Face", 16],
      [">From end 1", 19],
      [">Below top", 17],
    ],
    rows,
    overflow: (count) => `… and ${count} more units: see the form.`,
  };
}

function warningsOf({ findings, ends }: DetailedPiece): string[] {
  const ofEnds = ends.flatMap((end) => findingsOn(cageOfEnd(end)!.cage, end));
  // The piece is drawn at its length as detailed, so nothing is to be cut off it. The ends' warnings stand in full.
  const warnings = [...findings, ...ofEnds].filter(
    (finding) =>
      (finding.severity !== "note" || is(finding, "erection-torsion")) &&
      !is(finding, "trim-beam") &&
      !is(finding, "span-end-warning"),
  );
  return [...new Set(warnings.map(({ message }) => message))];
}

function noteTable(whole: PieceView, piece: PieceLine): Table {
  const { pieces } = piece;
  const warnings = [...groupBy(pieces.flatMap(warningsOf), String)].sort(([, a], [, b]) => b.length - a.length);
  const alerts = warnings.map(([text, { length }]) => {
    const scope = length < pieces.length ? `For ${length} of the ${pieces.length} listed: ` : "";
    return { text: `WARNING. ${scope}${text}`, alert: true };
  });
  const notes = [...generalNotes(whole, piece).map((text) => ({ text, alert: false })), ...alerts];
  return {
    title: "Notes",
    columns: [
      ["", 7],
      ["", PANEL_WIDTH - 7],
    ],
    rows: notes.map(({ text, alert }, i): Row => ({ cells: [`${i + 1}`, text], alert })),
    overflow: (count) => `… and ${count} more notes and warnings: see this piece's DXF or the calculations.`,
  };
}

function beamTable({ mark, pieces }: PieceLine): Table {
  const rows = pieces.map((piece): Row => {
    const marked = endsAsMarked(piece)[0]!;
    return { cells: [memberTitle(piece.element), `${marked.measured.end}${marked.place ? `: ${marked.place}` : ""}`] };
  });
  return {
    title: `Applies to ${counted(pieces.length, pieces[0].kind)}`,
    columns: [
      ["Beam", 70],
      ["End 1 is its", 46],
    ],
    rows,
    overflow: (count) => `… and ${count} more. All are listed in this piece's DXF, and as ${mark} in report.json.`,
  };
}

export function pieceTables(piece: PieceLine, whole: PieceView, subject: Subject): Table[] {
  return [
    pieceTable(piece),
    barTable(subject, "piece"),
    { ...hardwareTable({ ...subject, cage: whole.cage }), title: "Embeds and knives for one piece" },
    unitTable(whole),
    noteTable(whole, piece),
    beamTable(piece),
  ];
}
