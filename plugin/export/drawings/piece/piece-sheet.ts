import type { BarPart } from "../../../../geometry/cage/part.ts";
import { ROLES } from "../../../../geometry/cage/roles.ts";
import type { Rectangle } from "../../../../geometry/solid/polygon.ts";
import type { Detailing } from "../../../model/detailing.ts";
import { cageOfEnd } from "../../../model/piece.ts";
import type { Shape } from "../../figure/figure.ts";
import type { Lettering } from "../../figure/text.ts";
import type { PieceLine } from "../../schedule/pieces.ts";
import { pourTables } from "../panel/tables.ts";
import type { Titles } from "../panel/title-block.ts";
import { frameOf, type Paper, panelOf, roomOf, type Sheet } from "../paper.ts";
import { arrangeViews } from "../views/arrange.ts";
import type { Cut } from "../views/cuts.ts";
import { wholeMm } from "../views/stations.ts";
import { type Subject, subjectOf } from "../views/subject.ts";
import type { CageView, CageViews } from "../views/views.ts";
import { cageElevation, spanCuts, spanSection } from "./cage-views.ts";
import { boxDetails, endDetail, haveLikeLoops } from "./details.ts";
import { formViews } from "./form.ts";
import { type PieceView, pieceView } from "./piece-view.ts";
import { barShapes, shapesHeight } from "./shapes.ts";
import { pieceTables } from "./tables.ts";

/** `ratios` are those of the whole beam, and `details` those of its ends and sections. */
const PAPERS: readonly (Paper & { readonly details: readonly number[] })[] = [
  { name: "A2", width: 594, height: 420, ratios: [10, 20, 25], details: [10, 15] },
  { name: "A1", width: 841, height: 594, ratios: [10, 20, 25, 50], details: [10, 15, 20] },
  { name: "A0", width: 1189, height: 841, ratios: [20, 25, 50, 100, 200], details: [10, 20, 25, 50, 100] },
];

const BETWEEN = 6;

interface PieceViews {
  readonly whole: CageViews;
  readonly details: CageViews;
}

/** As cast: a knife is slid in later. */
function subjectFrom({ cage, marks }: PieceView): Subject {
  const subject = subjectOf({ ...cage, parts: cage.parts.filter(({ role }) => role.name !== ROLES.knife.name) }, marks);
  return { ...subject, piece: cage.concrete.body, range: [0, cage.concrete.body.depth] };
}

/** Seen from its other end, each mark keeps its colour. */
function inColoursOf(first: Subject, subject: Subject): Subject {
  const keyIn = ({ marks }: Subject, part: BarPart): string => `${part.role.name} ${marks.get(part)!.mark}`;
  const colours = new Map(first.bars.map((part) => [keyIn(first, part), first.colours.get(part)!]));
  return { ...subject, colours: new Map(subject.bars.map((part) => [part, colours.get(keyIn(subject, part))!])) };
}

function* sectionLetters(): Generator<string> {
  for (let i = 0; ; i++) yield String.fromCharCode("A".charCodeAt(0) + (i % 26)) + (Math.floor(i / 26) || "");
}

function viewsOf(subject: Subject, whole: PieceView, fromOtherEnd: () => Subject): PieceViews {
  const letters = sectionLetters();
  const [first, second] = whole.ends.map((end) => cageOfEnd(end)!.cage);
  const alike = first === second && haveLikeLoops(subject);
  const near = endDetail(subject, alike ? "Ends 1 and 2" : "End 1", letters);
  const cuts = spanCuts(subject).map((slice): Cut => ({ letter: letters.next().value, slice }));
  const boxes = boxDetails(subject, whole.boxes, letters);
  const far = alike ? [] : endDetail(inColoursOf(subject, fromOtherEnd()), "End 2, from the other side", letters);
  const [form, plan] = formViews(subject, whole);
  const cage = cageElevation(subject, whole, cuts);
  const [detail, next, ...others] = [...near, ...cuts.map((cut) => spanSection(subject, cut)), ...boxes, ...far] as [
    CageView,
    CageView,
    ...CageView[],
  ];
  return {
    whole: { pair: [form, plan], stacked: true, beneath: [cage], others: [] },
    details: { pair: [detail, next], stacked: false, others },
  };
}

function above({ min, max }: Rectangle, bottom: number, top: number): Rectangle {
  return { min: [min[0], bottom], max: [max[0], top] };
}

/** On the smallest paper that holds them, with the details as large as can be. */
function fitted(
  views: PieceViews,
  { bill }: PieceLine,
): { paper: Paper; ratio: number; detail: number; shapes: Shape[] } {
  for (const paper of PAPERS) {
    const room = roomOf(paper);
    const foot = room.min[1] + shapesHeight(bill.bars, room);
    const wholes = paper.ratios.map((ratio) => ({
      ratio,
      upper: arrangeViews(views.whole, ratio, above(room, foot, room.max[1])),
    }));
    for (const detail of paper.details) {
      for (const { ratio, upper } of wholes) {
        const lower = upper && arrangeViews(views.details, detail, above(room, foot, upper.bottom - BETWEEN));
        if (upper && lower)
          return { paper, ratio, detail, shapes: [...upper.shapes, ...lower.shapes, ...barShapes(bill.bars, room)] };
      }
    }
  }
  throw new RangeError("The views of a piece fit on no paper");
}

/** One sheet with all that the factory needs to tie and cast a piece. */
export function drawPiece(
  piece: PieceLine,
  marks: Detailing["marks"],
  common: Omit<Titles, "type" | "title" | "scale">,
  lettering: Lettering,
): Sheet {
  const [first] = piece.pieces;
  const whole = pieceView(first, marks, first.marked!);
  const subject = subjectFrom(whole);
  const views = viewsOf(subject, whole, () => subjectFrom(pieceView(first, marks, 1 - first.marked!)));
  const { paper, ratio, detail, shapes } = fitted(views, piece);
  const panel = pourTables(pieceTables(piece, whole, subject), [panelOf(paper)], lettering);
  const titles = {
    ...common,
    type: piece.mark,
    typeLabel: "Piece mark",
    title: `${piece.pieces.length} × ${first.kind} ${first.form}, ${wholeMm(first.length)} long`,
    scale: `${[...new Set([ratio, detail])].map((each) => `1:${each}`).join(", ")} on ${paper.name}`,
  };
  const { width, height } = paper;
  return {
    width,
    height,
    ratio,
    rest: panel.rest,
    shapes: [...shapes, ...panel.shapes, ...frameOf(paper, titles, lettering)],
  };
}
