import { isRemedy } from "../../calc/finding.ts";
import type { DetailedEnd, Finding, Remedy, Result } from "../../plugin/component/index.ts";
import type { DetailedPiece } from "../../plugin/model/detailing.ts";
import type { Joint } from "./joint.ts";
import type { Page } from "./work.ts";

export type Subject = DetailedEnd | DetailedPiece;

/** With neither, the search has found nothing to add to the failure's own findings. */
interface Answer {
  readonly finding?: Finding;
  readonly wasStopped?: boolean;
}

/** Finds what would mend a failed end or span when it is opened, since each search solves a few dozen other joints. */
export class Remedies {
  isSearching = false;
  readonly #page: Page;
  readonly #answers = new WeakMap<Result, Map<string, Answer>>();

  constructor(page: Page) {
    this.#page = page;
  }

  /** Absent until the search has ended. */
  of({ id, status, findings }: Subject): Answer | undefined {
    const isDeferred = this.#page.result!.kind === "detail" && status === "failed";
    return isDeferred ? this.#ofResult().get(id) : { finding: findings.find(isRemedy) };
  }

  /** One search at a time, so that going down a list of failures leaves no queue of them behind. */
  async seek(subject: Subject): Promise<void> {
    if (this.isSearching || this.of(subject)) return;
    const answers = this.#ofResult();
    this.isSearching = true;
    const answer = await this.#page.saddlebar.remedy(subject.id).then(
      (finding) => ({ finding }),
      () => ({ wasStopped: true }),
    );
    answers.set(subject.id, answer);
    this.isSearching = false;
    this.#page.refresh();
  }

  retry({ id }: Subject): void {
    this.#ofResult().delete(id);
    this.#page.refresh();
  }

  #ofResult(): Map<string, Answer> {
    const result = this.#page.result!;
    if (!this.#answers.has(result)) this.#answers.set(result, new Map());
    return this.#answers.get(result)!;
  }
}

/** The form of a single joint with a remedy filled in. `end` is the one that the form gives or stands for. */
export function jointWith(joint: Joint, remedy: Remedy, end: DetailedEnd): Joint | undefined {
  // The form's class is the column's too, unless that has its own.
  const own = { ...joint, columnConcrete: end.supportConcrete };
  if (remedy.edits)
    return Object.assign(remedy.kind === "concrete" ? own : { ...joint }, ...Object.values(remedy.edits));
  switch (remedy.kind) {
    case "beam": {
      const { width, height, nibHeight = joint.nibHeight } = remedy.value;
      const resized = { ...joint, beamWidth: width, beamHeight: height, nibHeight };
      return remedy.support ? jointWith(resized, remedy.support, end) : resized;
    }
    case "column":
      return { ...joint, columnWidth: remedy.value.width, columnDepth: remedy.value.depth };
    case "supportingBeam":
      return { ...joint, carrierWidth: remedy.value.width, carrierHeight: remedy.value.height };
    case "concrete":
      return { ...joint, concrete: remedy.value };
    case "loadShare":
      return joint.lineLoad ? { ...joint, lineLoad: Number((remedy.value * joint.lineLoad).toFixed(3)) } : undefined;
    default:
      return undefined;
  }
}
