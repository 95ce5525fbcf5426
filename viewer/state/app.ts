import {
  type Edit,
  type Edits,
  InputError,
  type Progress,
  type Result,
  type Saddlebar,
} from "../../plugin/component/index.ts";
import { ANY_UNIT } from "../../plugin/input/names.ts";
import { parseSettings } from "../../plugin/input/settings.ts";
import type { Review } from "../../plugin/job/review.ts";
import type { Stage } from "../scene/stage.ts";
import { Chosen } from "./chosen.ts";
import { ClashList } from "./clash-list.ts";
import { Dialog } from "./dialog.ts";
import { Exporting } from "./exporting.ts";
import { History } from "./history.ts";
import { designOptions, FIRST_JOINT, outline } from "./joint.ts";
import { LoadsOffer } from "./loads-offer.ts";
import { inViewerWords } from "./messages.ts";
import { Overview } from "./overview.ts";
import { Remedies } from "./remedies.ts";
import { Saving } from "./saving.ts";
import { spelledOut, withValue } from "./settings.ts";
import { EndsTable } from "./table.ts";
import type { Inputs, Mode, Work } from "./work.ts";

type Step = Pick<Work, "inputs" | "joint" | "review">;

/** In ms. A quick edit ends before its progress is first drawn, and so does not flicker. */
const NOTICE_INTERVAL = 300;

function messageOf(fault: unknown): string {
  if (fault instanceof InputError) return inViewerWords(fault.message);
  return `Saddlebar stopped by a fault of its own (${fault}). Please report it.`;
}

function withoutBlanks<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

function alike(ends: readonly string[], edit: Edit): Edits {
  return Object.fromEntries(ends.map((end) => [end, edit]));
}

function edited(work: Work, changes: Edits): Work {
  const edits = { ...work.inputs.edits };
  for (const [end, edit] of Object.entries(changes)) {
    edits[end] = withoutBlanks({ ...edits[end], ...edit });
    if (Object.keys(edits[end]).length === 0) delete edits[end];
  }
  return { ...work, inputs: { ...work.inputs, edits } };
}

/**
 * The state of the page. A change is kept only once it has been worked out, so the inputs on the screen are always
 * those of the result beside them.
 */
export class App {
  readonly saddlebar: Saddlebar;
  readonly stage: Stage;
  readonly table = new EndsTable();
  readonly clashes = new ClashList();
  readonly dialog = new Dialog(() => this.refresh());
  readonly chosen: Chosen;
  readonly overview: Overview;
  readonly remedies: Remedies;
  readonly saving: Saving;
  readonly exporting: Exporting;
  readonly offer: LoadsOffer;
  work: Work = { mode: "detail", inputs: {}, joint: FIRST_JOINT, review: {} };
  history = new History<Step>(this.work);
  /** The open tab of the list on the left, and that of the inspector. */
  tabs = { list: "Causes", end: "Checks" };
  busy?: { readonly title: string; progress?: Progress };
  error?: string;
  readonly #render: () => void;
  #queue: Promise<unknown> = Promise.resolve();
  #cancels = 0;

  constructor(saddlebar: Saddlebar, stage: Stage, render: () => void) {
    this.saddlebar = saddlebar;
    this.stage = stage;
    this.#render = render;
    this.chosen = new Chosen(this);
    this.overview = new Overview(this);
    this.remedies = new Remedies(this);
    this.saving = new Saving(this);
    this.exporting = new Exporting(this);
    this.offer = new LoadsOffer(this);
    stage.onHit = (hit) => this.chosen.hit(hit);
    stage.onChange = () => this.refresh();
    saddlebar.onProgress.add((progress) => {
      if (this.busy) this.busy.progress = progress;
    });
  }

  /** Absent on the start page. */
  get result(): Result | undefined {
    return this.work.model || this.work.mode === "design" ? this.saddlebar.result : undefined;
  }

  refresh(): void {
    if (this.result) this.overview.sync(this.chosen.ends);
    const { end } = this.chosen;
    if (end && !this.busy) void this.remedies.seek((this.tabs.end === "Span" && this.table.beamOf(end)) || end);
    this.#render();
  }

  /** A handler that changes what the page shows, and then draws it again. */
  refreshing(change: () => void): () => void {
    return () => {
      change();
      this.refresh();
    };
  }

  /** Runs tasks in turn, with progress. What goes wrong is shown in the page. */
  attempt(title: string, task: () => Promise<void>): Promise<unknown> {
    const cancels = this.#cancels;
    this.#queue = this.#queue.then(async () => {
      if (cancels !== this.#cancels) return;
      this.busy = { title };
      this.error = undefined;
      const running = task();
      const notice = setInterval(this.#render, NOTICE_INTERVAL);
      await running.catch((fault) => {
        if (fault?.name !== "AbortError") this.error = messageOf(fault);
      });
      clearInterval(notice);
      this.busy = undefined;
      this.refresh();
    });
    return this.#queue;
  }

  cancel(): void {
    this.#cancels++;
    this.saddlebar.cancel();
  }

  /** From a trial of one end, the way back leads to that end. */
  setMode(mode: Mode): void {
    void this.attempt(mode === "check" ? "Checking the bars" : "Designing", async () => {
      const tried = this.work.mode === "design" ? this.work.joint.from?.id : undefined;
      await this.adopt({ ...this.work, mode });
      if (mode !== "detail" || !this.table.all.some(({ end }) => end.id === tried)) return;
      this.tabs.list = "Ends";
      this.chosen.setEnds([tried!]);
    });
  }

  change(next: (work: Work) => Partial<Work>): Promise<unknown> {
    return this.attempt("Designing", async () => {
      await this.adopt({ ...this.work, ...next(this.work) });
      this.history.push(this.work);
    });
  }

  setReview(next: (review: Review) => Review): Promise<unknown> {
    return this.change(({ review }) => ({ review: next(review) }));
  }

  /** `undefined` goes back to the default. */
  setSetting(path: readonly string[], value: unknown): void {
    void this.change(({ inputs }) => {
      const settings = parseSettings(withValue(spelledOut(inputs.settings), path, value) ?? {});
      return { inputs: { ...inputs, settings } };
    });
  }

  setInputs(inputs: Partial<Inputs>): void {
    void this.change((work) => ({ inputs: { ...work.inputs, ...inputs } }));
  }

  /** A value that is `undefined` goes back to what the loads and the settings give. */
  edit(ends: readonly string[], edit: Edit): void {
    this.editEach(alike(ends, edit));
  }

  editEach(changes: Edits): void {
    void this.change((work) => edited(work, changes));
  }

  /** Takes back an edit of the unit. Where a table or the settings then force one, an edit sets that aside. */
  release(ends: readonly string[]): void {
    void this.attempt("Designing", async () => {
      await this.adopt(edited(this.work, alike(ends, { unit: undefined })));
      const forced = new Set(this.table.all.flatMap(({ end }) => (end.forcedUnit ? [end.id] : [])));
      const bound = ends.filter((id) => forced.has(id));
      if (bound.length > 0) await this.adopt(edited(this.work, alike(bound, { unit: ANY_UNIT })));
      this.history.push(this.work);
    });
  }

  canTravel(step: -1 | 1): boolean {
    return this.result !== undefined && this.history.peek(step) !== undefined;
  }

  /** Undo and redo. */
  travel(step: -1 | 1): void {
    void this.attempt("Designing", async () => {
      if (!this.canTravel(step)) return;
      const { inputs, joint, review } = this.history.peek(step)!;
      await this.adopt({ ...this.work, inputs, joint, review });
      this.history.move(step);
    });
  }

  /** Works it out, and then makes it the present. */
  async adopt(work: Work): Promise<void> {
    const before = this.work;
    const isNewModel = work.model !== before.model;
    const isNewView = isNewModel || work.mode !== before.mode;
    const isNewResult = isNewView || work.inputs !== before.inputs || work.joint !== before.joint;
    if (isNewResult) await this.#run(work);
    this.work = work;
    this.exporting.forget();
    this.saving.keep();
    if (isNewModel) this.history = new History<Step>(work);
    if (isNewView) this.#startLists(isNewModel);
    if (isNewResult) this.table.setResult(this.result?.detailing);
    this.clashes.update(this.result, work.review);
    if (isNewResult) this.chosen.follow(isNewView);
    if (isNewView) this.stage.start();
    else if (work.mode === "design" && outline(work.joint) !== outline(before.joint)) {
      // The panels go first, since they decide whether the whole beam is drawn.
      this.refresh();
      this.stage.look();
    }
  }

  #startLists(isNewModel: boolean): void {
    const isCheck = this.work.mode === "check";
    if (isNewModel) this.table.reset();
    this.clashes.reset();
    this.overview.showsCongestion = isCheck;
    this.tabs = { list: isCheck ? "Clashes" : "Causes", end: "Checks" };
  }

  async #run({ mode, model, inputs: { settingsName: _, ...options }, joint }: Work): Promise<void> {
    if (mode === "design") await this.saddlebar.design(designOptions(joint, options.settings));
    else if (!model) return;
    else if (mode === "check") await this.saddlebar.check(model.bytes, { settings: options.settings });
    else await this.saddlebar.detail(model.bytes, { ...withoutBlanks(options), name: model.name, deferRemedies: true });
  }
}
