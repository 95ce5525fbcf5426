import { rectangle } from "../../../geometry/solid/solid.ts";
import type { Vec2 } from "../../../geometry/vector.ts";
import {
  type Block,
  type Cell,
  type Heading,
  isPicture,
  type Paper,
  type Row,
  SHADE,
  type Span,
  spanOf,
  type TableColumn,
  TONES,
} from "../document/blocks.ts";
import { PENS, type Shape, type Text } from "../figure/figure.ts";
import { placeFigure } from "../figure/layout.ts";
import { wrapText } from "../figure/text.ts";
import type { PdfPage } from "./pdf-file.ts";
import type { Typeface } from "./typeface.ts";

export const A4: Vec2 = [210, 297];
export const A4_LANDSCAPE: Vec2 = [297, 210];

const MARGIN = 13;
const FOOT = 16;
const PADDING = 0.9;
const LEADING = 1.28;
const SIZES = { 1: 6.2, 2: 4.2, 3: 3.2, body: 2.75, small: 2.3 };
const RULE = { layer: "Table", colour: "#b9bec5", width: 0.13 };

/** A band across the page that is never split. Its shapes hang from y = 0. */
interface Strip {
  readonly height: number;
  readonly shapes: readonly Shape[];
  /** It stays on the page of the next strip. */
  readonly keep?: boolean;
  /** Repeated above it at the top of a page. */
  readonly header?: Strip;
  readonly heading?: Heading;
}

interface Sheet {
  readonly shapes: Shape[];
  readonly bookmarks: string[];
  section: string;
}

/** Sets a document on numbered pages. */
export function paginate({ blocks, footer }: Paper, size: Vec2, typeface: Typeface): PdfPage[] {
  const [width, height] = size;
  const setter = new Setter(typeface, width - 2 * MARGIN);
  const sheets: Sheet[] = [];
  let section = "";
  let y = 0;
  let waiting: Strip[] = [];

  function place(strip: Strip): void {
    const sheet = sheets.at(-1)!;
    if (strip.heading?.level === 2) {
      section = strip.heading.text;
      sheet.bookmarks.push(section.replaceAll("×", "x").replace(/[^ -~]/g, "?"));
    }
    sheet.section ||= section;
    sheet.shapes.push(...placeFigure(strip.shapes, 1, [MARGIN, y]));
    y -= strip.height;
  }

  function flush(): void {
    const needed = waiting.reduce((sum, strip) => sum + strip.height, 0);
    if (y - needed < FOOT || waiting[0]!.heading?.newPage) {
      sheets.push({ shapes: [], bookmarks: [], section: "" });
      y = height - MARGIN;
      if (waiting[0]!.header) place(waiting[0]!.header);
    }
    for (const strip of waiting) place(strip);
    waiting = [];
  }

  for (const block of blocks) {
    for (const strip of setter.strips(block)) {
      waiting.push(strip);
      if (!strip.keep) flush();
    }
  }
  if (waiting.length > 0) flush();
  return sheets.map(({ shapes, bookmarks, section }, i) => {
    const foot = setter.footer(footer, `${section.slice(0, 60)} · page ${i + 1} of ${sheets.length}`);
    return { width, height, bookmarks, shapes: [...shapes, ...placeFigure(foot, 1, [MARGIN, FOOT - 5])] };
  });
}

/** More would not fit on a page. */
const MOST_LINES = 40;

/** Turns blocks into strips. */
class Setter {
  readonly #typeface: Typeface;
  readonly #width: number;

  constructor(typeface: Typeface, width: number) {
    this.#typeface = typeface;
    this.#width = width;
  }

  *strips(block: Block): Generator<Strip> {
    if (block.kind === "heading") {
      const size = SIZES[block.level];
      const lines = this.#lines({ text: block.text, bold: true }, size, 0, this.#width);
      const shapes = placeFigure(lines, 1, [0, -0.7 * size]);
      yield { height: (lines.length * LEADING + 1) * size, shapes, keep: true, heading: block };
    } else if (block.kind === "picture") {
      const { shapes, width, height } = block.picture;
      yield { height: height + 3, shapes: placeFigure(shapes, 1, [(this.#width - width) / 2, -height - 1.5]) };
    } else if (block.kind === "table") yield* this.#table(block.columns, block.rows);
    else if (block.kind === "list") yield* this.#list(block.items, block.columns);
    else yield* this.#paragraph(block, block.kind === "bullet");
  }

  footer(left: string, right: string): Shape[] {
    const [first] = this.#lines({ text: left, tone: "quiet" }, SIZES.small, 0, this.#width / 2);
    return [first!, { ...first!, text: right, at: [this.#width, first!.at[1]], align: "right" }];
  }

  #lines(span: Span, size: number, x: number, room: number): Text[] {
    const { bold, math } = span;
    const pen = { ...PENS.text, colour: TONES[span.tone ?? "plain"] };
    const lines = wrapText(this.#typeface, { ...span, size }, room);
    return lines.map(
      (text, i): Text => ({ kind: "text", text, at: [x, -(i + 0.5) * LEADING * size], size, bold, math, pen }),
    );
  }

  *#paragraph(span: Span, bulleted: boolean): Generator<Strip> {
    const indent = bulleted ? 3.5 : 0;
    const lines = this.#lines(span, SIZES.body, indent, this.#width - indent);
    const first = lines[0]!;
    for (const [i, line] of lines.entries()) {
      const dot: Text[] = bulleted && i === 0 ? [{ ...first, text: "•", at: [0.8, first.at[1]] }] : [];
      const gap = i === lines.length - 1 ? PADDING : 0;
      yield { height: LEADING * SIZES.body + gap, shapes: [...dot, { ...line, at: first.at }] };
    }
  }

  *#list(items: readonly string[], count: number): Generator<Strip> {
    const room = this.#width / count;
    for (let at = 0; at < items.length; at += count) {
      const cells = items
        .slice(at, at + count)
        .map((text, i) => cut(this.#lines({ text }, SIZES.small, i * room, room - 2 * PADDING)));
      const gap = at + count >= items.length ? 2 * PADDING : 0.2;
      yield {
        height: Math.max(...cells.map((lines) => lines.length)) * LEADING * SIZES.small + gap,
        shapes: cells.flat(),
      };
    }
  }

  *#table(columns: readonly TableColumn[], rows: readonly Row[]): Generator<Strip> {
    const cells = columns.map(({ heading }) => ({ text: heading, bold: true }));
    const header = cells.some(({ text }) => text) ? this.#row(columns, { cells, shaded: true }) : undefined;
    if (header) yield { ...header, keep: true };
    for (const [i, row] of rows.entries()) {
      const { height, shapes } = this.#row(columns, row);
      yield { height: height + (i === rows.length - 1 ? 2 : 0), shapes, header };
    }
  }

  #row(columns: readonly TableColumn[], { cells, shaded }: Row): Strip {
    const unit = this.#width / columns.reduce((sum, column) => sum + column.width, 0);
    let x = 0;
    const set = cells.map((cell, i) => {
      const { width, right } = columns[i]!;
      x += width * unit;
      return this.#cell(cell, [x - width * unit + PADDING, x - (right ? 2 : 1) * PADDING], right);
    });
    const height = Math.max(...set.map((cell) => cell.height)) + 2 * PADDING;
    const points = rectangle([0, -height], [this.#width, 0]);
    const shade: Shape[] = shaded ? [{ kind: "polygon", points, pen: { ...RULE, width: 0, fill: SHADE } }] : [];
    const content = set.flatMap((cell) => placeFigure(cell.shapes, 1, [0, -PADDING]));
    return { height, shapes: [...shade, ...content, { kind: "line", points: points.slice(0, 2), pen: RULE }] };
  }

  #cell(cell: Cell, [from, to]: Vec2, right?: boolean): Strip {
    if (isPicture(cell)) {
      const { shapes, width, height } = cell.picture;
      return { height, shapes: placeFigure(shapes, 1, [(from + to - width) / 2, -height]) };
    }
    const lines = cut(this.#lines(spanOf(cell), SIZES.body, right ? to : from, to - from));
    const shapes = right ? lines.map((line): Text => ({ ...line, align: "right" })) : lines;
    return { height: lines.length * LEADING * SIZES.body, shapes };
  }
}

function cut(lines: Text[]): Text[] {
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), { ...lines[MOST_LINES]!, text: "…" }] : lines;
}
