import { jsPDF } from "jspdf";
import { Solver } from "../../../../geometry/solve/solver.ts";
import { loadFont } from "../../../../plugin/cli/fonts.ts";
import { drawingsOf } from "../../../../plugin/export/drawings/sheet.ts";
import { Typeface } from "../../../../plugin/export/pdf/typeface.ts";
import { errorsOf } from "../../../geometry/test-joints.ts";
import { detailingOf, placed } from "../paper-fixtures.ts";

const typeface = await Typeface.embedIn(new jsPDF(), { loadFont });

/** The cages of the ends that pass, each once. */
export function solvedCages(joint) {
  const passed = new Solver().solve(joint).filter((solution) => errorsOf(solution).length === 0);
  return [...new Set(passed.flatMap(({ beamCage, hostCage }) => [beamCage, hostCage]).filter(Boolean))];
}

/** One type for each cage. */
export function typesOf(cages, project = {}) {
  return detailingOf(
    cages.map((cage, i) => placed(cage, { id: i + 1, type: `T${i + 1}` })),
    project,
  );
}

export const sheetsOf = (detailing) => drawingsOf(detailing).map((drawing) => drawing.draw(typeface));

export const textsOf = ({ shapes }) => shapes.filter((shape) => shape.kind === "text");

/** The ink of a text as the PDF prints it: from its descenders to its ascenders, at its real width. */
function inkOf(text) {
  const width = typeface.width({ ...text, text: typeface.printable(text.text) });
  const before = { left: 0, centre: 0.5, right: 1 }[text.align ?? "left"] * width;
  const [x, y] = text.at;
  const [down, up] = [0.57 * text.size, 0.42 * text.size];
  return text.angle
    ? { text: text.text, left: x - up, right: x + down, bottom: y - before, top: y - before + width }
    : { text: text.text, left: x - before, right: x - before + width, bottom: y - down, top: y + up };
}

const meet = (a, b) => a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;

/** Texts that lie on each other, on a bar, or outside the frame. */
export function faultsOf(sheet) {
  const inks = textsOf(sheet).map(inkOf);
  const bars = sheet.shapes.flatMap(({ points, thickness }) => {
    if (!thickness || !points) return [];
    const [xs, ys] = [0, 1].map((i) => points.map((point) => point[i]));
    return [
      { text: "a bar", left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) },
    ];
  });
  const off = inks.filter((ink) => Math.min(ink.left, ink.bottom, sheet.width - ink.right, sheet.height - ink.top) < 8);
  const lying = inks.flatMap((ink, i) =>
    [...inks.slice(i + 1), ...bars].filter((other) => meet(ink, other)).map((other) => `${ink.text} on ${other.text}`),
  );
  return [...off.map((ink) => `${ink.text} off the sheet`), ...lying];
}
