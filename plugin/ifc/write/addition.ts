import { IDENTITY } from "../../../geometry/frame.ts";
import { InputError } from "../../input-error.ts";
import type { SourceFile } from "../../model/model.ts";
import { memoised } from "../../words/patterns.ts";
import { APPLICATION, SIGNED } from "../earlier/labels.ts";
import { leftoverHistory, projectHash } from "../earlier/ownership.ts";
import { StepIndex } from "../earlier/step-index.ts";
import { combineHashes, type IdHash, partHash, signatureOf } from "../global-id.ts";
import { projectEntity } from "../read/source.ts";
import { declaredUnit } from "../read/units.ts";
import { ifSound } from "../step/syntax.ts";
import { real, text } from "../step/write-values.ts";
import { ByteSink } from "./byte-sink.ts";
import { Entities } from "./entities.ts";

const DECIMALS_OF_A_MM = 4;
const MM2_PER_M2 = 1e6;

/** The Description that declares the signatures of these cages. */
export function declaration(cages: readonly IdHash[]): string {
  return text(`${SIGNED} ${cages.map(signatureOf).join(" ")}`);
}

/** What we add to one file, in that file's schema, units and line ends. */
export class Addition extends Entities {
  readonly source: SourceFile;
  readonly sink: ByteSink;
  readonly lineEnd: string;
  /** Where in the source it goes. */
  readonly position: number;
  readonly projectId: number;
  readonly projectHash: IdHash;
  readonly hashOf: (partId: string) => IdHash = memoised(partHash);
  readonly #mm2PerUnit: number;
  readonly #historyId: number | undefined;

  constructor(source: SourceFile) {
    const { bytes, schema, mmPerUnit } = source;
    const index = new StepIndex(bytes);
    const { endOfData } = index;
    if (endOfData === undefined) throw new InputError("The IFC file is damaged: its data has no ENDSEC.");
    const sink = new ByteSink();
    const lineEnd = bytes[bytes.indexOf(10) - 1] === 13 ? "\r\n" : "\n";
    const firstId = Math.max(source.highestId, index.highestMention()) + 1;
    super({ schema, mmPerUnit, firstId, decimals: DECIMALS_OF_A_MM, write: (line) => sink.text(line + lineEnd) });
    this.source = source;
    this.sink = sink;
    this.lineEnd = lineEnd;
    this.position = endOfData;
    this.projectId = projectEntity(index).id;
    this.projectHash = projectHash(index);
    // A file with no area unit, or a broken one, gets square metres.
    this.#mm2PerUnit = MM2_PER_M2 * (ifSound(() => declaredUnit(projectEntity(index), "AREAUNIT")) ?? 1);
    this.#historyId = schema === "IFC2X3" ? leftoverHistory(index) : undefined;
  }

  /** The OwnerHistory attribute. */
  get owner(): string {
    if (this.schema !== "IFC2X3") return "$";
    return this.#historyId === undefined ? this.ownerHistory(APPLICATION) : `#${this.#historyId}`;
  }

  /** The GlobalId and the OwnerHistory of something that belongs to a cage, or else to the project. */
  root(partId: string, cage: IdHash = this.projectHash): string {
    return `'${combineHashes(cage, this.hashOf(partId))}',${this.owner}`;
  }

  /** To a tenth of a square millimetre. */
  area(mm2: number): string {
    return real(mm2 / this.#mm2PerUnit, 1 + Math.max(0, Math.ceil(Math.log10(this.#mm2PerUnit))));
  }

  /** A Body representation. */
  body(type: string, items: readonly string[]): string {
    const { contextId } = this.source;
    const context =
      contextId === undefined
        ? this.share(`IFCGEOMETRICREPRESENTATIONCONTEXT('${APPLICATION}','Model',3,1.E-05,${this.axes(IDENTITY)},$)`)
        : `#${contextId}`;
    return `IFCSHAPEREPRESENTATION(${context},'Body','${type}',(${items.join(",")}))`;
  }
}
