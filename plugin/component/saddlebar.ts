import { Component, type Components, type Disposable, Event, FragmentsManager } from "@thatopen/components";
import { Box3, Matrix4, type Vector3 } from "three";
import type { Finding } from "../../calc/finding.ts";
import type { Role } from "../../geometry/cage/part.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import type { CheckResult } from "../detail/check.ts";
import type { Progress } from "../detail/inputs.ts";
import { FONT_FILES } from "../export/pdf/typeface.ts";
import { InputError } from "../input-error.ts";
import type { ModelOutline } from "../job/revision.ts";
import type { Detailing } from "../model/detailing.ts";
import type * as api from "./api.ts";
import { Drawing } from "./draw/drawing.ts";
import { scenePoint } from "./draw/space.ts";
import { type Answer, Engine } from "./engine/engine.ts";
import type { Job, Task, Want } from "./engine/protocol.ts";

const UNMOVED = new Matrix4();

/** A worker would read a relative URL from the place of its own script. */
function absolute(path: string): string {
  return typeof document === "undefined" ? path : new URL(path || "./", document.baseURI).href;
}

function fontsOf({ fonts, fontPath }: api.Setup): api.Fonts | undefined {
  if (fonts) return { normal: absolute(fonts.normal), bold: absolute(fonts.bold) };
  if (fontPath === undefined) return undefined;
  const folder = fontPath.replace(/[^/]$/, "$&/");
  return { normal: absolute(folder + FONT_FILES.normal), bold: absolute(folder + FONT_FILES.bold) };
}

/** Details, checks and designs precast joints, and draws them in a That Open world. */
export class Saddlebar extends Component implements Disposable {
  static readonly uuid = "6f1c0b0e-52d7-4c58-9a43-7be2a1d5c930";

  readonly onProgress = new Event<Progress>();
  /** After each `detail`, `check` and `design`, once it is drawn. */
  readonly onResult = new Event<api.Result>();
  readonly onSelected = new Event<api.Selection>();
  readonly onDisposed = new Event<string>();

  #setup: api.Setup = {};
  #engine = this.#newEngine();
  #drawing?: Drawing;
  #enabled = true;
  #jobCount = 0;
  #shown?: { readonly job: Job; readonly model?: Uint8Array; readonly result: api.Result };
  #members: NonNullable<Answer["members"]> = [];
  #selection: api.Selection = {};
  #display: api.Display = { concrete: "hidden", markers: true, wholeJoint: false, hiddenRoles: [] };

  constructor(components: Components) {
    super(components);
    components.add(Saddlebar.uuid, this);
  }

  /** While it is false, nothing is drawn or picked. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    this.#enabled = enabled;
    this.#draw();
  }

  get result(): api.Result | undefined {
    return this.#shown?.result;
  }

  get selection(): api.Selection {
    return this.#selection;
  }

  get display(): api.Display {
    return this.#display;
  }

  /** Of the parts in view, hidden ones included: for a legend. */
  get roles(): readonly Role[] {
    return this.#drawing?.roles ?? [];
  }

  /** Replaces any earlier setup, and cancels what is running. */
  setup(setup: api.Setup): void {
    this.#release();
    const wasmPath = setup.wasmPath === undefined ? undefined : absolute(setup.wasmPath);
    this.#setup = { ...setup, wasmPath, fonts: fontsOf(setup) };
    this.#engine = this.#newEngine();
    this.#drawing = setup.world && new Drawing(setup.world, () => this.#coordination());
    this.#draw();
  }

  /** Given the same `model` object again, it works out only what the options have changed. */
  async detail(model: Uint8Array, options: api.DetailOptions = {}): Promise<Detailing> {
    return (await this.#run({ kind: "detail", options }, model)).detailing!;
  }

  /** Says how loads files would be read for this model. It designs nothing, and the last result stays. */
  async previewLoads(model: Uint8Array, options: api.PreviewOptions): Promise<api.LoadsPreview> {
    return (await this.#ask({ kind: "detail", options, id: ++this.#jobCount }, model, { kind: "preview" })).preview!;
  }

  /** The members and the ends of a model, to tell a revision of it by. It designs nothing, and the last result stays. */
  async outline(model: Uint8Array): Promise<ModelOutline> {
    return (await this.#ask({ kind: "detail", options: {}, id: ++this.#jobCount }, model, { kind: "outline" }))
      .outline!;
  }

  /** Clash-checks the bars that the model has. */
  async check(model: Uint8Array, options: api.CheckOptions = {}): Promise<CheckResult> {
    return (await this.#run({ kind: "check", options }, model)).check!;
  }

  /** One joint, with no model. It is drawn at the origin, and its end is selected. */
  async design(options: api.DesignOptions): Promise<Detailing> {
    return (await this.#run({ kind: "design", options })).detailing!;
  }

  /** Every call that has not ended rejects with an `AbortError`. The last result stays. */
  cancel(): void {
    this.#engine.cancel();
  }

  /** The library's `report` of the last result. After `design` or `check`, name that as the type argument. */
  async report<Kind extends keyof api.Reports = "detail">(options: api.ReportOptions = {}): Promise<api.Reports[Kind]> {
    return (await this.#askAgain({ kind: "report", options })).report as api.Reports[Kind];
  }

  /** report.json and the other files of the last result, as the command line writes them. */
  async export(options: api.ExportOptions = {}): Promise<readonly api.ExportedFile[]> {
    return (await this.#askAgain({ kind: "files", options })).files!;
  }

  /** The loads and settings of the last `detail`, edits included. */
  async exportInputs(): Promise<api.ExportedInputs> {
    return (await this.#askAgain({ kind: "inputs" })).inputs!;
  }

  /** What would mend a failed end or span of the last result. Absent where its own findings say all that is known. */
  async remedy(id: string): Promise<Finding | undefined> {
    if (!this.result?.detailing?.pieces?.some((piece) => piece.id === id)) this.#requireEnd(id);
    return (await this.#askAgain({ kind: "remedy", id })).remedy;
  }

  /** With no argument, it shows the whole model again. It never moves the camera. */
  select(selection: api.Selection = {}): void {
    if (selection.end !== undefined) this.#requireEnd(selection.end);
    this.#selection = selection;
    this.#draw();
    this.onSelected.trigger(selection);
  }

  show(display: Partial<api.Display>): void {
    this.#display = { ...this.#display, ...display };
    this.#draw();
  }

  /** What is drawn under the pointer. */
  pick(pointer: Pick<MouseEvent, "clientX" | "clientY">): api.Hit | undefined {
    return this.#drawing?.pick(pointer);
  }

  /** In the scene: around the selected end's cages, the selected clash, or else the model. */
  bounds(): Box3 {
    return this.#drawing?.bounds() ?? new Box3();
  }

  /** From the model's mm, with Z up. */
  toScene(point: Vec3): Vector3 {
    return scenePoint(point, this.#coordination());
  }

  dispose(): void {
    this.#release();
    this.#shown = undefined;
    this.#members = [];
    this.#selection = {};
    this.onDisposed.trigger(Saddlebar.uuid);
    for (const event of [this.onProgress, this.onResult, this.onSelected, this.onDisposed]) event.reset();
  }

  #requireEnd(end: string): void {
    if (!this.result?.detailing?.ends.some(({ id }) => id === end))
      throw new InputError(`The result has no end ${end}.`);
  }

  #newEngine(): Engine {
    return new Engine(this.#setup.createWorker, (progress) => this.onProgress.trigger(progress));
  }

  #release(): void {
    this.#engine.close();
    this.#drawing?.dispose();
    this.#drawing = undefined;
  }

  #coordination(): Matrix4 {
    const fragments = this.components.list.get(FragmentsManager.uuid) as FragmentsManager | undefined;
    return this.#setup.coordination ?? fragments?.baseCoordinationMatrix ?? UNMOVED;
  }

  #ask(job: Job, model: Uint8Array | undefined, want: Want): Promise<Answer> {
    const { wasmPath, fonts } = this.#setup;
    return this.#engine.ask({ job, want, model, wasmPath, fonts });
  }

  #askAgain(want: Want): Promise<Answer> {
    if (!this.#shown) throw new InputError("There is nothing to export yet. Call detail, check or design first.");
    return this.#ask(this.#shown.job, this.#shown.model, want);
  }

  async #run(task: Task, model?: Uint8Array): Promise<api.Result> {
    if (task.kind !== "design" && !(model instanceof Uint8Array)) {
      throw new InputError("The model must be a Uint8Array of an IFC file's bytes.");
    }
    const job: Job = { ...task, id: ++this.#jobCount };
    const { members, detailing, check } = await this.#ask(job, model, { kind: "result" });
    const result: api.Result =
      job.kind === "check" ? { kind: "check", check: check! } : { kind: job.kind, detailing: detailing! };
    const keepsEnd = this.#shown?.model === model && this.#shown?.job.kind === job.kind;
    const before = this.#selection;
    // A part or a clash may be gone from the new cages.
    const kept = keepsEnd ? before.end : undefined;
    this.#selection = { end: job.kind === "design" ? detailing!.ends[0]!.id : kept };
    this.#members = members ?? this.#members;
    this.#shown = { job, model, result };
    this.#draw();
    this.onResult.trigger(result);
    if (before.end !== this.#selection.end || before.parts || before.point) this.onSelected.trigger(this.#selection);
    return result;
  }

  #draw(): void {
    const result = this.#enabled ? this.result : undefined;
    this.#drawing?.draw(
      result && { result, members: this.#members, selection: this.#selection, display: this.#display },
    );
  }
}
