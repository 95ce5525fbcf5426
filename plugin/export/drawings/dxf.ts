import type { Rectangle } from "../../../geometry/solid/polygon.ts";
import type { Detailing } from "../../model/detailing.ts";
import { leftOutStatement } from "../document/front-matter.ts";
import type { Shape } from "../figure/figure.ts";
import { inPlaceOf, type OutputFile, streamedFile } from "../output-file.ts";
import { dxfText } from "./dxf-text.ts";
import { PANEL_WIDTH, pourTables } from "./panel/tables.ts";
import type { Drawing, Sheet } from "./paper.ts";
import { drawingsOf } from "./sheet.ts";
import { ANY_FONT } from "./style.ts";

const BESIDE = 10;

/** A DXF has no edge, so the rows that the sheet has no room for stand to the right of it. */
function restBeside({ rest, width, height }: Sheet): readonly Shape[] {
  const box: Rectangle = { min: [width + BESIDE, -Infinity], max: [width + BESIDE + PANEL_WIDTH, height] };
  return pourTables(rest, [box], ANY_FONT).shapes;
}

function* contentsOf(drawing: Drawing): Generator<string> {
  const sheet = drawing.draw(ANY_FONT);
  yield dxfText({ ...sheet, shapes: sheet.shapes.concat(restBeside(sheet)) }, sheet.ratio);
}

/** Names that Windows keeps for its devices. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Safe on any disk, and different from those taken even where letter case is ignored. */
function fileStem(type: string, taken: Set<string>): string {
  const safe =
    type
      .replace(/[^\w-]/g, "_")
      .slice(0, 64)
      .replace(RESERVED, "$&_") || "type";
  let stem = safe;
  for (let copy = 2; taken.has(stem.toLowerCase()); copy++) stem = `${safe}-${copy}`;
  taken.add(stem.toLowerCase());
  return stem;
}

export function drawingsDxf(detailing: Detailing): OutputFile[] {
  const taken = new Set<string>();
  const drawings = drawingsOf(detailing);
  if (drawings.length === 0) return [inPlaceOf("DXF drawing", `no end passed. ${leftOutStatement(detailing)}`)];
  return drawings.map((drawing) => streamedFile(`drawings/${fileStem(drawing.type, taken)}.dxf`, contentsOf(drawing)));
}
