import { type Finding, guarded } from "../../../calc/finding.ts";
import type { Rectangle } from "../../../geometry/solid/polygon.ts";
import type { Detailing } from "../../model/detailing.ts";
import { leftOutStatement, statusCounts } from "../document/front-matter.ts";
import type { Page } from "../figure/figure.ts";
import type { Lettering } from "../figure/text.ts";
import { pieceLines } from "../schedule/pieces.ts";
import { type CageType, cageTypes } from "./cage-types.ts";
import { barTable, hardwareTable, levelTable } from "./panel/contents.ts";
import { memberTable } from "./panel/members.ts";
import { notesOf, noteTable } from "./panel/notes.ts";
import { PANEL_WIDTH, pourTables } from "./panel/tables.ts";
import type { Titles } from "./panel/title-block.ts";
import { BORDER, type Drawing, frameOf, INSET, type Paper, panelOf, roomOf, type Sheet } from "./paper.ts";
import { drawPiece } from "./piece/piece-sheet.ts";
import { SIZE, words } from "./style.ts";
import { type Arranged, arrangeViews } from "./views/arrange.ts";
import { subjectOf } from "./views/subject.ts";
import { type CageViews, viewsOf } from "./views/views.ts";

const A3: Paper = { name: "A3", width: 420, height: 297, ratios: [5, 10, 15, 20, 25, 50] };

/** Lettering does not shrink with the scale, so a joint with very many marks needs larger paper. */
const PAPERS: readonly Paper[] = [
  A3,
  { name: "A2", width: 594, height: 420, ratios: [10, 20, 25, 50] },
  { name: "A0", width: 1189, height: 841, ratios: [10, 20, 50, 100, 200] },
];

type Fitted = Arranged & { paper: Paper; ratio: number };

/** The PDF and the DXF show the same views. Only so many are kept for each result, since they are large. */
const KEPT = { most: 40, views: new WeakMap<Detailing["marks"], Map<CageType["cage"], Fitted>>() };

function fittedOnce(cage: CageType["cage"], marks: Detailing["marks"], make: () => Fitted): Fitted {
  const kept = KEPT.views.get(marks) ?? new Map<CageType["cage"], Fitted>();
  const views = kept.get(cage) ?? make();
  if (kept.size < KEPT.most) KEPT.views.set(marks, kept.set(cage, views));
  return views;
}

function fitted(views: CageViews): Fitted {
  for (const paper of PAPERS) {
    for (const ratio of paper.ratios) {
      const arranged = arrangeViews(views, ratio, roomOf(paper));
      if (arranged) return { ...arranged, paper, ratio };
    }
  }
  throw new RangeError("The views of a cage fit on no paper");
}

/** The panel, and then what the views leave free below them. */
function boxesOf(paper: Paper, viewsBottom: number): Rectangle[] {
  const box = (left: number, bottom: number, top: number): Rectangle => ({
    min: [left, bottom],
    max: [left + PANEL_WIDTH, top],
  });
  const { min, max } = roomOf(paper);
  const below = [min[0], max[0] - PANEL_WIDTH].map((left) => box(left, min[1], viewsBottom - INSET));
  return [panelOf(paper), ...below];
}

type Common = Pick<Titles, "project" | "leftOut" | "hasFailures">;

function commonTitles(detailing: Detailing): Common {
  const hasFailures = statusCounts(detailing).failed > 0;
  return { project: detailing.project, leftOut: leftOutStatement(detailing), hasFailures };
}

function drawSheet(
  type: CageType,
  marks: Detailing["marks"],
  titles: Common & Pick<Titles, "sheet">,
  lettering: Lettering,
): Sheet {
  const { cage, name } = type;
  const subject = subjectOf(cage, marks);
  const { paper, ratio, shapes, bottom } = fittedOnce(cage, marks, () => fitted(viewsOf(subject)));
  const notes = notesOf(type, marks);
  const tables = [
    barTable(subject),
    hardwareTable(subject),
    levelTable(cage),
    noteTable(notes, type),
    memberTable(type, notes),
  ];
  const panel = pourTables(tables, boxesOf(paper, bottom), lettering);
  const frame = frameOf(
    paper,
    { ...titles, type: name, title: cage.title, scale: `1:${ratio} on ${paper.name}` },
    lettering,
  );
  return {
    width: paper.width,
    height: paper.height,
    ratio,
    rest: panel.rest,
    shapes: [...shapes, ...panel.shapes, ...frame],
  };
}

type Draw = (titles: Common & Pick<Titles, "sheet">, lettering: Lettering) => Sheet;

/** One for each piece mark, and then for each type of joint cage that did not fail. */
export function drawingsOf(detailing: Detailing): Drawing[] {
  const pieces = pieceLines(detailing);
  const types = cageTypes(detailing);
  const common = commonTitles(detailing);
  const drawers = [
    ...pieces.map((piece): [string, Draw] => [piece.mark, (...on) => drawPiece(piece, detailing.marks, ...on)]),
    ...types.map((type): [string, Draw] => [type.name, (...on) => drawSheet(type, detailing.marks, ...on)]),
  ];
  return drawers.map(([type, draw], i) => {
    const titles = { ...common, sheet: `${i + 1} of ${drawers.length}` };
    function drawOrTell(lettering: Lettering): Sheet {
      const tell = ({ message }: Finding): Sheet =>
        noticeSheet({ ...titles, type, title: "Not drawn: do not cast" }, message, lettering);
      return guarded("this drawing", () => draw(titles, lettering), tell);
    }
    return { type, draw: drawOrTell };
  });
}

function noticeSheet(titles: Omit<Titles, "scale">, text: string, lettering: Lettering): Sheet {
  const notice = words(text, [3 * BORDER, A3.height - 3 * BORDER], { size: SIZE.heading, bold: true });
  const shapes = [notice, ...frameOf(A3, { ...titles, scale: "" }, lettering)];
  return { width: A3.width, height: A3.height, ratio: 1, rest: [], shapes };
}

/** Says why there are no drawings. */
export function emptySheet(detailing: Detailing, lettering: Lettering): Page {
  const titles = { ...commonTitles(detailing), type: "", title: "Nothing to draw", sheet: "1 of 1" };
  const reason = "No beam end passed, so there is nothing to draw. The calculations and report.json say why.";
  return noticeSheet(titles, reason, lettering);
}
