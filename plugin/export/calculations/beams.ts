import { passes, printUtilisation, utilisation } from "../../../calc/check.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { DetailedBeam } from "../../model/detailing.ts";
import { counted } from "../../words/text.ts";
import { type Block, heading, paragraph, type Row, row, table } from "../document/blocks.ts";
import { memberLabel } from "../document/front-matter.ts";
import { spanDiagrams } from "./diagrams.ts";
import { calculationIndex, ORDER } from "./groups.ts";
import { findingBullet, STATUSES } from "./summary.ts";
import { governingCheck } from "./wording.ts";
import { workingBlocks } from "./working.ts";

/** Beams with the same span design and findings. */
export interface BeamGroup {
  /** `S1` */
  readonly name: string;
  readonly beams: readonly DetailedBeam[];
  readonly first: DetailedBeam;
}

const DIAGRAMS =
  "Moment and shear along the beam, against the resistance of the bars as placed. Where no resistance is drawn, the end's own calculation holds.";

export function groupBeams(beams: readonly DetailedBeam[]): BeamGroup[] {
  const indexOf = calculationIndex();
  const sorted = ORDER.flatMap((each) => beams.filter(({ status }) => status === each));
  const alike = groupBy(sorted, ({ status, calculation, pieceMark, findings }) =>
    JSON.stringify([status, calculation && indexOf(calculation), pieceMark, findings]),
  );
  return Array.from(alike.values(), (members, i) => ({ name: `S${i + 1}`, beams: members, first: members[0]! }));
}

function summaryRow({ name, beams, first }: BeamGroup): Row {
  const { status, pieceMark = "", section, length, calculation } = first;
  const check = calculation && governingCheck([calculation]);
  const isExplained = check && (status !== "failed" || !passes(check));
  const governing = isExplained ? `${printUtilisation(utilisation(check))}  ${check.title}` : "See its findings";
  return row(
    { text: name, link: `span-${name}` },
    String(beams.length),
    STATUSES[status],
    pieceMark,
    [section.width, section.height, length].map(Math.round).join("×"),
    { text: governing, math: true, tone: status === "failed" ? "bad" : "plain" },
  );
}

/** `listed` are the first of `count` groups. */
export function* beamSummaryBlocks(listed: readonly BeamGroup[], count: number): Generator<Block> {
  if (count === 0) return;
  yield heading(2, "Summary of whole beams");
  if (listed.length < count) {
    const which = `Of the ${count} spans, the first ${listed.length} are printed here, failed ones first.`;
    yield paragraph(`${which} All are in calculations.html.`, { bold: true });
  }
  const columns = [
    ["Span", 7],
    ["Beams", 8, "right"],
    ["Status", 10],
    ["Piece", 8],
    ["Size", 20],
    ["Governing check", 47],
  ] as const;
  yield table(columns, listed.map(summaryRow));
}

export function* spanBlocks(groups: readonly BeamGroup[]): Generator<Block> {
  for (const { name, beams, first } of groups) {
    const { calculation, status, pieceMark, findings, stations } = first;
    const title = `${name}: ${calculation?.title ?? "Span not designed"}`;
    yield heading(2, title, { id: `span-${name}`, newPage: calculation !== undefined });
    const { text, tone } = STATUSES[status];
    const piece = pieceMark ? `, cast as piece ${pieceMark}` : "";
    yield paragraph(`${text}: ${counted(beams.length, "beam")}${piece}.`, { tone, bold: true });
    yield* findings.map(findingBullet);
    if (stations.length > 0) {
      yield { kind: "picture", picture: spanDiagrams(first), title: DIAGRAMS };
      yield paragraph(DIAGRAMS, { tone: "quiet" });
    }
    if (calculation) yield* workingBlocks(calculation, name);
    yield heading(3, `The beams of ${name}`);
    yield { kind: "list", items: beams.map(({ beam }) => memberLabel(beam)), columns: 2 };
  }
}
