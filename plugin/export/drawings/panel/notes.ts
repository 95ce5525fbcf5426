import type { Code } from "../../../../calc/codes/codes.ts";
import type { Finding } from "../../../../calc/finding.ts";
import type { Calculation } from "../../../../calc/sheet.ts";
import type { Cage } from "../../../../geometry/cage/cage.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import { cageFindings } from "../../../../geometry/layout/finish-cage.ts";
import { SHORTFALL } from "../../../../geometry/tolerances.ts";
import type { DetailedEnd, Detailing } from "../../../model/detailing.ts";
import { counted } from "../../../words/text.ts";
import { pointsOf } from "../../figure/cage-figure.ts";
import type { CageType, Use } from "../cage-types.ts";
import { datumOf, unitFinder } from "../units.ts";
import { PANEL_WIDTH, type Table } from "./tables.ts";

export interface Note {
  readonly text: string;
  readonly warns: boolean;
  /** Absent where it holds for every member. */
  readonly only?: ReadonlySet<Use>;
}

/** Findings that belong on the support's sheet as well as on the beam's. */
const ABOUT_BOTH = new Set<string>(["concrete-assumed", "column-assumed", "unit-level"] satisfies Code[]);

/** It lists GlobalIds, so the sheet has its own words for it. */
const REMOVAL: Code = "remove-stirrups";

/** The support's own calculation tells which of an end's findings are about the support. */
export function findingsOn({ place }: Cage, { findings, calculations }: DetailedEnd): Finding[] {
  const ofSupport = new Set(calculations[1]?.findings.map((finding) => finding.message));
  const isOfSupport = ({ message }: Finding): boolean => ofSupport.has(message) || message.startsWith("Support: ");
  return findings.filter((finding) => ABOUT_BOTH.has(finding.code) || isOfSupport(finding) === (place !== "beam-end"));
}

function concreteOf(calculation: Calculation | undefined): string | undefined {
  return calculation?.steps.flatMap((step) => step.lines).find((line) => line.symbol === "f_ck")?.title;
}

/** A note that holds for only some of a joint's units names them. */
function notesOfUse(cage: Cage, { served }: Use, unitOf: ReturnType<typeof unitFinder>): Omit<Note, "only">[] {
  const all = served.flatMap(({ end, partIds }) => {
    const own = end.concrete && `Concrete ${end.concrete.name}`;
    const concrete = cage.place === "beam-end" ? own : concreteOf(end.calculations[1]);
    const findings = findingsOn(cage, end).filter((finding) => finding.code !== REMOVAL);
    return [
      ...(concrete ? [{ text: `${concrete}.`, warns: false, partIds }] : []),
      ...findings.map(({ message, severity }) => ({ text: message, warns: severity !== "note", partIds })),
    ];
  });
  return [...groupBy(all, (note) => note.text)].map(([text, alike]) => {
    const units = alike.length < served.length ? alike.map(({ partIds }) => unitOf(partIds)).sort() : [];
    return { text: units.length > 0 ? `${units.join(", ")}: ${text}` : text, warns: alike[0]!.warns };
  });
}

/** Memo 504 gives those of the BSF units. The beam's unit and the support's share them. */
export function toleranceNotes({ levels }: Cage): string[] {
  const units = [...new Set(levels.flatMap(({ label }) => /^BSF\d+(?![\d/])/.exec(label) ?? []))];
  if (units.length === 0) return [];
  const across = units.includes("BSF1100") ? (units.length > 1 ? "±2.5 (BSF1100: ±5)" : "±5") : "±2.5";
  return [
    `Tolerances (Memo 504): ±10 in height and ${across} across, for the beam's unit and the support's TOGETHER. Saddles ±5. Gap 20 ± 10.`,
  ];
}

function generalNotes(cage: Cage, marks: Detailing["marks"]): string[] {
  const { cover, baseCover } = cage.concrete;
  const grades = new Set(cage.parts.flatMap((part) => (part.kind === "bar" ? [marks.get(part)!.grade] : [])));
  const atFace = baseCover === "bond" ? "one bar diameter" : baseCover === cover ? undefined : baseCover;
  const covers = `Cover ${cover}${atFace === undefined ? "" : `; at the grouted end face ${atFace}: roughen it, and grout it within 28 days outdoors`}.`;
  const sticksOut = cage.place === "beam-end" && cage.parts.flatMap(pointsOf).some(([x]) => x < -SHORTFALL);
  const member = cage.place === "column" ? "column" : "beam";
  const datum = {
    "beam-end": "The ring on a chain is the end face or the top.",
    span: "The ring on a chain is the start face or the top.",
    column: `The ring on a chain is the datum: the ${datumOf(cage)}. Faces count anticlockwise from above.`,
    "supporting-beam":
      "The ring on a chain is the top, or the datum along the beam. Faces count anticlockwise from above.",
  }[cage.place];
  return [
    `Steel ${[...grades].join(", ")}. ${covers} Bend to the bar schedule.`,
    `Labels: number, Ø, [mark], spacing. Dimensions are in mm, to the centres of bars, but in sections to the outsides of links. Marks that share a chain are named in order from its ring. ${datum}`,
    `The ${member}'s own bars and stirrups are needed as well, and are not detailed here.`,
    ...toleranceNotes(cage),
    ...(sticksOut ? ["What stands out of the end face is drawn as erected, and not as cast."] : []),
    ...(cage.levels.length > 0
      ? ["Sizes of a unit that the memos do not give are assumed: check the unit delivered."]
      : []),
  ];
}

/** What holds for every member comes first, since the rest may be hundreds. Warnings lead each of the two. */
export function notesOf({ cage, uses }: CageType, marks: Detailing["marks"]): Note[] {
  const found = new Map<string, { warns: boolean; holders: Set<Use> }>();
  const ofCage = cageFindings(cage).filter((finding) => finding.code !== REMOVAL);
  const forAll = ofCage.map(({ message }) => ({ text: message, warns: true }));
  if (cage.replaces.length > 0) {
    const text = `Remove the ${counted(cage.replaces.length, "existing stirrup")} drawn dashed in red. report.json names them.`;
    forAll.push({ text, warns: true });
  }
  const unitOf = unitFinder(cage);
  for (const use of uses) {
    for (const { text, warns } of [...forAll, ...notesOfUse(cage, use, unitOf)]) {
      found.set(text, { warns, holders: (found.get(text)?.holders ?? new Set<Use>()).add(use) });
    }
  }
  const specific = [...found].map(
    ([text, { warns, holders }]): Note =>
      holders.size === uses.length ? { text, warns } : { text, warns, only: holders },
  );
  const general = generalNotes(cage, marks).map((text) => ({ text, warns: false }));
  const rank = ({ warns, only }: Note): number => (warns ? 0 : 1) + (only ? 2 : 0);
  return [...specific, ...general].sort((a: Note, b: Note) => rank(a) - rank(b));
}

export function noteTable(notes: readonly Note[], { uses }: CageType): Table {
  return {
    title: "Notes",
    columns: [
      ["", 7],
      ["", PANEL_WIDTH - 7],
    ],
    rows: notes.map(({ text, warns, only }, i) => {
      const scope = only ? `For ${only.size} of the ${uses.length} listed: ` : "";
      return { cells: [`${i + 1}`, `${warns ? "WARNING. " : ""}${scope}${text}`], alert: warns };
    }),
    overflow: (count) => {
      const warnings = notes.slice(-count).filter((note) => note.warns).length;
      return `… and ${count} more notes, ${warnings} of them warnings: see this type's DXF or the calculations.`;
    },
  };
}
