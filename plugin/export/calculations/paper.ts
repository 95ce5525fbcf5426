import { utilisation } from "../../../calc/check.ts";
import { groupBy } from "../../../geometry/group-by.ts";
import type { Detailing } from "../../model/detailing.ts";
import { counted } from "../../words/text.ts";
import { columnBlocks } from "../columns/paper.ts";
import { type Block, heading, type Paper, paragraph } from "../document/blocks.ts";
import { paperFor } from "../document/front-matter.ts";
import { loadPathBlocks } from "../load-path/paper.ts";
import { beamSummaryBlocks, groupBeams, spanBlocks } from "./beams.ts";
import { type Design, groupEnds } from "./groups.ts";
import { cageSketch } from "./sketch.ts";
import { findingBullet, STATUSES, summaryBlocks } from "./summary.ts";
import { governingCheck, notDesignedIn, REVIEW_NOTE } from "./wording.ts";
import { workingBlocks } from "./working.ts";

/** A building with a load of its own at every end would otherwise run to tens of thousands of pages. */
const MOST_IN_FULL = 200;
const MOST_GROUPS = 1000;
/** A PDF prints so many spans, failed ones first, and leaves the rest to the HTML. */
const MOST_SPANS = 100;

/** Past `MOST_IN_FULL` designs, the least used lose their sketch. With `abridge` they are left to the HTML. */
export function calculationsPaper(detailing: Detailing, { abridge }: { readonly abridge: boolean }): Paper {
  const { groups, designs } = groupEnds(detailing.ends);
  const spans = groupBeams(detailing.beams ?? []);
  const printedSpans = abridge ? spans.slice(0, MOST_SPANS) : spans;
  const inFull = mostUtilised(designs);
  function* body(): Generator<Block> {
    yield paragraph(REVIEW_NOTE, { bold: true });
    yield paragraph(notDesignedIn(detailing));
    if (inFull.size < designs.length) {
      const which = `Of the ${designs.length} designs, the ${inFull.size} with the highest utilisation`;
      const rest = abridge ? "are printed here. All are in calculations.html." : "have a sketch.";
      yield paragraph(`${which} ${rest}`, { bold: true });
    }
    const listed = abridge ? groups.slice(0, MOST_GROUPS) : groups;
    if (listed.length < groups.length) {
      const which = `Of the ${groups.length} groups of ends, the first ${listed.length} are listed here, failed ones first.`;
      yield paragraph(`${which} All are in calculations.html.`, { bold: true });
    }
    yield* loadPathBlocks(detailing);
    yield* beamSummaryBlocks(printedSpans, spans.length);
    yield* summaryBlocks(detailing, listed);
    for (const design of designs) {
      if (inFull.has(design) || !abridge) yield* designBlocks(design, inFull.has(design));
    }
    yield* spanBlocks(printedSpans);
    yield* columnBlocks(detailing);
  }
  return paperFor(detailing, "Calculations", body());
}

function mostUtilised(designs: readonly Design[]): Set<Design> {
  const rated = designs.map((design) => {
    const worst = governingCheck([design.calculation]);
    return { design, ratio: worst ? utilisation(worst) : 0 };
  });
  const first = rated.sort((a, b) => b.ratio - a.ratio).slice(0, MOST_IN_FULL);
  return new Set(first.map(({ design }) => design));
}

function* designBlocks({ number, calculation, groups, placed }: Design, sketched: boolean): Generator<Block> {
  yield heading(2, `Design ${number}: ${calculation.title}`, { id: `design-${number}`, newPage: true });
  for (const [status, alike] of groupBy(groups, (group) => group.first.status)) {
    const count = alike.reduce((sum, group) => sum + group.ends.length, 0);
    const { text, tone } = STATUSES[status];
    const where = alike.map((group) => group.number).join(", ");
    yield paragraph(
      `${text}: ${counted(count, "end")}. For the ends, their sources and their findings, see group ${where}.`,
      { tone, bold: true },
    );
  }
  yield* calculation.findings.map(findingBullet);
  if (placed && sketched) {
    const title = placed.failed
      ? "The failed attempt. Do not build it."
      : `Cage ${placed.type}, as at the first of these ends.`;
    yield { kind: "picture", picture: cageSketch(placed.cage), title };
    yield paragraph(title, { tone: placed.failed ? "bad" : "quiet" });
  }
  yield* workingBlocks(calculation, `${number}`);
}
