import type { Rectangle } from "../../../geometry/solid/polygon.ts";
import { rectangle } from "../../../geometry/solid/solid.ts";
import type { Page, Shape } from "../figure/figure.ts";
import type { Lettering } from "../figure/text.ts";
import { PANEL_WIDTH, type Table } from "./panel/tables.ts";
import { TITLE_BLOCK_HEIGHT, type Titles, titleBlock } from "./panel/title-block.ts";
import { line, SHEET_PENS } from "./style.ts";

export interface Sheet extends Page {
  /** The views are at 1:`ratio`. */
  readonly ratio: number;
  /** The rows that found no room on it. */
  readonly rest: readonly Table[];
}

/** A sheet is drawn only when it is asked for, so that hundreds are never held at once. */
export interface Drawing {
  readonly type: string;
  draw(lettering: Lettering): Sheet;
}

export interface Paper {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly ratios: readonly number[];
}

export const BORDER = 8;
export const INSET = 2.5;

/** Where the panel starts. */
function divideOf({ width }: Paper): number {
  return width - BORDER - PANEL_WIDTH - 2 * INSET;
}

export function roomOf(paper: Paper): Rectangle {
  return { min: [BORDER + INSET, BORDER + INSET], max: [divideOf(paper) - INSET, paper.height - BORDER - INSET] };
}

export function frameOf(paper: Paper, titles: Titles, lettering: Lettering): Shape[] {
  const [divide, right, top] = [divideOf(paper), paper.width - BORDER, paper.height - BORDER];
  return [
    { kind: "polygon", points: rectangle([BORDER, BORDER], [right, top]), pen: SHEET_PENS.frame },
    line(SHEET_PENS.rule, [divide, BORDER], [divide, top]),
    ...titleBlock(titles, { min: [divide, BORDER], max: [right, BORDER + TITLE_BLOCK_HEIGHT] }, lettering),
  ];
}

/** Above the title block. */
export function panelOf(paper: Paper): Rectangle {
  const left = divideOf(paper) + INSET;
  return { min: [left, BORDER + TITLE_BLOCK_HEIGHT + 1], max: [left + PANEL_WIDTH, paper.height - BORDER] };
}
