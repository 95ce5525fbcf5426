import { standardMandrel } from "../../../calc/ec2/detailing.ts";
import { tangentAt } from "../../../geometry/bar/bar.ts";
import { joinSegments } from "../../../geometry/bar/canonical.ts";
import { LARGEST_MANDREL } from "../../../geometry/bar/limits.ts";
import { needsTwoOperations, operationsOf } from "../../../geometry/bar/operations.ts";
import { type BendingShape, bendingShape, outerReach } from "../../../geometry/bar/shape.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import { SAME_BAR } from "../../../geometry/tolerances.ts";
import { scale } from "../../../geometry/vector.ts";
import type { BarMark, Detailing } from "../../model/detailing.ts";
import type { Project } from "../../model/model.ts";
import { counted } from "../../words/text.ts";
import { leftOutStatement } from "../document/front-matter.ts";
import { inPlaceOf, type OutputFile, streamedFile } from "../output-file.ts";
import { type BarLine, forBender, scheduleOf, sumOf } from "./bills.ts";
import { MASS_DECIMALS } from "./columns.ts";
import { pieceLines } from "./pieces.ts";
import { rounded, signedAngles } from "./wording.ts";

interface Geometry {
  readonly kind: "BF2D" | "BF3D";
  readonly mandrel: number;
  readonly fields: readonly string[];
}

export const FIRST_OPERATION_FILE = "schedule-first-operation.abs";

/**
 * A BVBS record for each of the bender's marks, with its count in the whole project. A shop delivers what a record
 * says, so the bars that a machine cannot finish are in a file of their own.
 */
export function scheduleBvbs(detailing: Detailing): OutputFile[] {
  const lines = forBender(scheduleOf(detailing).total.bars);
  const unfinished = lines.filter(({ mark }) => needsTwoOperations(mark.shape));
  const finished = lines.filter((line) => !unfinished.includes(line));
  const records = (some: readonly BarLine[]): string[] => some.map((line) => record(line, detailing.project));
  const main =
    finished.length > 0
      ? streamedFile("schedule.abs", records(finished))
      : inPlaceOf("schedule.abs", `no bar is scheduled that a machine can finish. ${leftOutStatement(detailing)}`);
  if (unfinished.length === 0) return [main];
  const count = counted(sumOf(unfinished).count, "bar");
  const note = `${FIRST_OPERATION_FILE} holds ${count} that schedule.abs does not. They need a second bending: see the schedule.`;
  return [main, { ...streamedFile(FIRST_OPERATION_FILE, records(unfinished)), note }];
}

/** The same bars again, with a file for each piece mark that holds the bars of all its pieces. */
export function piecesBvbs(detailing: Detailing): OutputFile[] {
  return pieceLines(detailing).flatMap(({ mark, pieces, bill }) => {
    const lines = forBender(bill.bars).map((line) => ({ ...line, count: line.count * pieces.length }));
    const byFile = groupBy(lines, (line) => (needsTwoOperations(line.mark.shape) ? `${mark}-first-operation` : mark));
    return Array.from(byFile, ([stem, some]) =>
      streamedFile(
        `pieces/${stem}.abs`,
        some.map((line) => record(line, detailing.project, mark)),
      ),
    );
  });
}

function geometryOf(mark: BarMark): Geometry {
  const { shape } = mark;
  if (needsTwoOperations(shape)) return flatGeometry(bendingShape(operationsOf(shape).first));
  return shape.flat ? flatGeometry(shape) : spaceGeometry(mark);
}

function record({ mark, count }: BarLine, project: Project, pieceMark?: string): string {
  const { shape } = mark;
  const { kind, mandrel, fields } = geometryOf(mark);
  const header = [
    `j${ascii(project.number || project.name)}`,
    // The drawing's name is printed on the bundle's tag.
    `r${[pieceMark, needsTwoOperations(shape) && "OPERATION 1 OF 2"].filter(Boolean).join(" ") || "schedule"}`,
    `i${ascii(project.revision)}`,
    `p${mark.mark}`,
    `l${rounded(shape.cutLength)}`,
    `n${count}`,
    `e${mark.mass.toFixed(MASS_DECIMALS)}`,
    `d${shape.diameter}`,
    `g${ascii(mark.grade)}`,
    `s${rounded(mandrel, 1)}`,
    `v${ascii(project.author)}`,
  ];
  const body = `${kind}@H${header.join("@")}@G${fields.join("@")}@C`;
  let sum = 0;
  for (const character of body) sum += character.charCodeAt(0);
  return `${body}${96 - (sum % 32)}@\r\n`;
}

/** Accents are dropped. Anything else outside ASCII, and the separator, shows as a question mark. */
function ascii(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\s/g, " ")
    .replace(/[^ -?A-~]/gu, "?");
}

/** A bend on the header's mandrel is a corner between two legs. Any other is an arc with a radius of its own. */
function flatGeometry(shape: BendingShape): Geometry {
  const { diameter, legs, bends } = shape;
  const onMandrels = bends.filter((bend) => rounded(bend.mandrel) <= LARGEST_MANDREL && rounded(bend.angle, 1) <= 180);
  const mandrel =
    onMandrels.length > 0 ? Math.min(...onMandrels.map((bend) => bend.mandrel)) : standardMandrel(diameter);
  const corners = bends.map((bend) =>
    onMandrels.includes(bend) && bend.mandrel - mandrel < SAME_BAR ? bend : undefined,
  );
  const angles = signedAngles(shape).map((angle) => rounded(angle, 1));
  const fields = legs.flatMap(({ straight }, i) => {
    const length = rounded(straight + outerReach(corners[i - 1], diameter) + outerReach(corners[i], diameter));
    const leg = length > 0 ? [`l${length}`, `w${corners[i] ? angles[i] : 0}`] : [];
    const arc = corners[i] ? undefined : bends[i];
    return arc ? [...leg, `r${rounded(arc.mandrel / 2, 1)}`, `w${angles[i]}`, "w0"] : leg;
  });
  return { kind: "BF2D", mandrel, fields };
}

/** A vector for each leg, from corner to corner of the centre line. */
function spaceGeometry({ bar, shape }: BarMark): Geometry {
  const arcs = joinSegments(bar.path).filter((segment) => segment.kind === "arc");
  const setbacks = arcs.map((arc) => arc.radius * Math.tan(arc.angle / 2));
  const fields = shape.legs.flatMap(({ straight }, i) => {
    const direction = i === 0 ? tangentAt(arcs[0]!, "from") : tangentAt(arcs[i - 1]!, "to");
    const [x, y, z] = scale(direction, straight + (setbacks[i - 1] ?? 0) + (setbacks[i] ?? 0));
    return [`x${rounded(x)}`, `y${rounded(y)}`, `z${rounded(z)}`];
  });
  return { kind: "BF3D", mandrel: shape.mandrels[0]!, fields };
}
